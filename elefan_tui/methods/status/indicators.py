"""Length-based indicators. Sources: ICES (2015, WKLIFE V); Froese (2004)."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats

_ROUNDING = 1e-9  # so that a share which is exactly reached counts, whatever the frequencies were multiplied by


@dataclass(frozen=True)
class Criterion:
    """An indicator is good above `level`, or at it if `inclusive`. `aim` is what it stands for."""

    label: str
    level: float
    aim: str
    inclusive: bool = False

    def is_met(self, value: float) -> bool:
        if self.inclusive:
            return value >= self.level - _ROUNDING
        return value > self.level + _ROUNDING


CRITERIA = {
    "lc_over_lm50": Criterion("Lc/Lm50", 1.0, "protection of immature fish"),
    "l25_over_lm50": Criterion("L25/Lm50", 1.0, "protection of immature fish"),
    "lmax5_over_linf": Criterion("Lmax5/Linf", 0.8, "protection of large fish"),
    "pmega": Criterion("Pmega", 0.3, "protection of large fish"),
    "lmean_over_lopt": Criterion("Lmean/Lopt", 0.9, "the best yield"),
    "lmean_over_lfem": Criterion("Lmean/LF=M", 1.0, "F at or below M", inclusive=True),
}


def optimal_length(linf: float, m_over_k: float) -> float:
    """Lopt = 3 Linf/(3 + M/K), at which an unfished cohort has its greatest weight."""
    return 3 * linf / (3 + m_over_k)


def indicators(lengths: Floats, counts: Floats, linf: float, lm50: float, m_over_k: float) -> dict[str, float]:
    """For one year, on midlengths and without interpolation.

    Lc is the first class with half of the highest count, and Lmean the mean from Lc up. Lmax5 is the mean of the
    largest 5%. LF=M = (Linf + 2 Lc M/K)/(1 + 2 M/K). Pmat, Popt and Pmega are the shares of the fish from Lm50 up,
    within 10% of Lopt, and from 1.1 Lopt up.
    """
    shares, lopt = counts / counts.sum(), optimal_length(linf, m_over_k)
    below = shares.cumsum()
    first = int((shares >= shares.max() / 2 - _ROUNDING).argmax())
    lc, lmean = float(lengths[first]), float(np.average(lengths[first:], weights=shares[first:]))
    l25, l95 = (float(lengths[(below >= share - _ROUNDING).argmax()]) for share in (0.25, 0.95))
    lmax5 = float(np.average(lengths, weights=np.clip(below - 0.95, 0, shares)))
    lfem = (linf + 2 * m_over_k * lc) / (1 + 2 * m_over_k)
    relative = np.round(lengths / lopt, 9)
    return {
        "lc": lc,
        "l25": l25,
        "lmean": lmean,
        "l95": l95,
        "lmax5": lmax5,
        "lfem": lfem,
        "pmat": float(shares[lengths >= lm50].sum()),
        "popt": float(shares[(relative >= 0.9) & (relative < 1.1)].sum()),
        "pmega": float(shares[relative >= 1.1].sum()),
        "lc_over_lm50": lc / lm50,
        "l25_over_lm50": l25 / lm50,
        "lmax5_over_linf": lmax5 / linf,
        "lmean_over_lopt": lmean / lopt,
        "lmean_over_lfem": lmean / lfem,
    }
