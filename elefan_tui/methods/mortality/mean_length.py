"""Total mortality from the lengths of the fully caught fish, in a stock that does not change from year to year."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from elefan_tui.data import Bools, Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.regression import Line, fit_line

METHODS = {
    "beverton_holt": "Beverton-Holt",
    "ault_ehrhardt": "Ault-Ehrhardt",
    "jones_van_zalinge": "Jones-van Zalinge",
    "hoenig": "Hoenig's median",
}
_NEAR_LINF = 0.8  # above this share of Linf, a small error in Linf moves a point far
_THIN_TAIL = 0.01  # of the fish


@dataclass(frozen=True)
class CumulatedCatch:
    """ln(catch from a length up) against ln(Linf - that length). The slope of the `used` points is Z/K."""

    lengths: Floats
    x: Floats
    y: Floats
    used: Bools
    line: Line | None


@dataclass(frozen=True)
class MeanLengthZ:
    """`z` is per year, for each of METHODS; None where one has no answer. `se` is that of Beverton and Holt's."""

    fish: float
    mean: float
    median: float
    lmax: float
    z: dict[str, float | None]
    se: float
    cumulated: CumulatedCatch


def mean_length_z(
    limits: Floats, counts: Floats, fish: float, growth: Growth, lmax: float | None, to_length: float | None
) -> MeanLengthZ:
    """The classes start at L', and `fish` were measured in them. Lbar is their mean, and Lmed their median.

    Beverton and Holt (1956): Z = K (Linf - Lbar)/(Lbar - L').
    Hoenig's median: Z = K ln 2/ln((Linf - L')/(Linf - Lmed)).
    """
    linf, k, start = growth.linf, growth.k, float(limits[0])
    if (counts > 0).sum() < 2:
        raise InputError(
            f"Fewer than two classes from {start:g} up hold fish.", "Give a smaller --from-length.", field="from_length"
        )
    shares, midlengths = counts / counts.sum(), (limits[:-1] + limits[1:]) / 2
    mean = float(shares @ midlengths)
    if mean >= linf:
        raise InputError(
            f"The mean length from {start:g} up is {mean:.4g}, which is not below Linf ({linf:g}).",
            "Give a larger Linf, in the unit of the data.",
            field="linf",
        )
    below = np.append(0, shares.cumsum())
    middle = int(np.searchsorted(below, 0.5))
    median = float(np.interp(0.5, below[middle - 1 : middle + 1], limits[middle - 1 : middle + 1]))
    lmax = lmax or float(limits[np.flatnonzero(counts)[-1] + 1])
    cumulated = _cumulated(limits[:-1], counts, linf, to_length)
    z = {
        "beverton_holt": k * (linf - mean) / (mean - start),
        "ault_ehrhardt": ault_ehrhardt(growth, start, mean, lmax),
        "jones_van_zalinge": k * cumulated.line.slope if cumulated.line else None,
        "hoenig": k * math.log(2) / math.log((linf - start) / (linf - median)) if median < linf else None,
    }
    mean_se = math.sqrt(shares @ (midlengths - mean) ** 2 / max(fish - 1, 1))
    return MeanLengthZ(fish, mean, median, lmax, z, k * (linf - start) / (mean - start) ** 2 * mean_se, cumulated)


def ault_ehrhardt(growth: Growth, start: float, mean: float, lmax: float) -> float | None:
    """The Z at which the fish between L' and Lmax have this mean length (Ehrhardt and Ault 1992).

    With u = (Linf - Lmax)/(Linf - L') and q = Z/K: (Linf - Lbar)/(Linf - L') = q/(q + 1) (1 - u^(q+1))/(1 - u^q).
    This form of their equation has no root at Z = 0. With Lmax at Linf, it is that of Beverton and Holt.
    """
    untruncated = (growth.linf - mean) / (mean - start)
    if lmax >= growth.linf:
        return growth.k * untruncated
    log_u = math.log((growth.linf - lmax) / (growth.linf - start))

    def excess(q: float) -> float:
        expected = q / (q + 1) * math.expm1((q + 1) * log_u) / math.expm1(q * log_u)
        return expected - (growth.linf - mean) / (growth.linf - start)

    return growth.k * float(optimize.brentq(excess, 1e-6, 2 * untruncated + 1)) if excess(1e-6) < 0 else None


def _cumulated(lengths: Floats, counts: Floats, linf: float, to_length: float | None) -> CumulatedCatch:
    """Jones and van Zalinge (1981). Unless `to_length` says where to end, the unreliable last points are left out."""
    above = counts[::-1].cumsum()[::-1]
    possible = (lengths < linf) & (above > 0)
    lengths, above = lengths[possible], above[possible]
    if to_length is None:
        used = ((lengths <= _NEAR_LINF * linf) & (above >= _THIN_TAIL * above[0])) | (np.arange(len(lengths)) < 3)
    else:
        used = lengths <= to_length
    x, y = np.log(linf - lengths), np.log(above)
    line = fit_line(x[used], y[used]) if used.sum() > 1 else None
    return CumulatedCatch(lengths, x, y, used, line if line and line.slope > 1e-9 else None)
