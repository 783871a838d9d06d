"""How the spread of lengths about age changes with growth."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.methods.mpa.progression import Progression
from elefan_tui.methods.regression import fit_line

_SIGNIFICANT = 0.05


@dataclass(frozen=True)
class GeometricMeanLine:
    """`p` is the two-sided chance of so strong a correlation if there were none."""

    intercept: float
    slope: float
    r: float
    p: float


@dataclass(frozen=True, eq=False)
class Variation:
    """For each link: growth per year, and the mean C.V. of its ends (NaN without both sds). C.V.s are fractions."""

    rates: Floats
    cvs: Floats
    mean_cv: float | None
    line: GeometricMeanLine | None

    @property
    def declines(self) -> bool:
        """The guide's second hypothesis: a significant positive correlation, and a positive intercept."""
        line = self.line
        return line is not None and line.r > 0 and line.p < _SIGNIFICANT and line.intercept > 0

    @property
    def cv_linf(self) -> float | None:
        """The C.V. where growth has stopped: the intercept if the C.V. declines, and otherwise its mean."""
        return self.line.intercept if self.line and self.declines else self.mean_cv


def variation(progression: Progression) -> Variation:
    """The GM regression of C.V. on dL/dt: slope sign(r) sd(C.V.) / sd(dL/dt), through the means.

    Source: the 1988 guide, C.V. vs growth rate.
    """
    increments, links = progression.increments(), sorted(progression.links)
    rates = (increments.l2 - increments.l1) / (increments.t2 - increments.t1)
    each = {mode: progression.at(mode).cv for link in links for mode in link}
    cvs = np.array([[each[mode] for mode in link] for link in links], dtype=np.float64).mean(axis=1)
    known, usable = [cv for cv in each.values() if cv is not None], np.isfinite(cvs)
    return Variation(rates, cvs, float(np.mean(known)) if known else None, _gm_line(rates[usable], cvs[usable]))


def _gm_line(x: Floats, y: Floats) -> GeometricMeanLine | None:
    if len(x) < 3 or np.ptp(x) <= 1e-9 * np.abs(x).max() or np.ptp(y) <= 1e-9 * y.max():
        return None
    r = fit_line(x, y).r
    slope = float(np.sign(r) * y.std() / x.std())
    p = float(special.betainc((len(x) - 2) / 2, 0.5, 1 - r**2))
    return GeometricMeanLine(float(y.mean() - slope * x.mean()), slope, r, p)
