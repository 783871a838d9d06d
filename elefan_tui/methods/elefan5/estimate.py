"""Growth parameters with their standard errors, and the reasons to doubt them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.growth import HIGHEST_C, HIGHEST_K, HIGHEST_LINF, LOWEST_K, Growth

_FAR_ABOVE = 1.5  # times the largest fish
_FAR_BELOW = 0.8
FIX_LINF = "Fix Linf from other evidence, or leave out outliers."


@dataclass(frozen=True)
class Estimate:
    """`errors` holds the standard error of each parameter that was fitted, by name; NaN if it cannot be had."""

    growth: Growth
    errors: Mapping[str, float]
    freedom: int

    @property
    def t_95(self) -> float:
        return float(special.stdtrit(self.freedom, 0.975))

    def interval(self, name: str) -> tuple[float, float]:
        """95% limits. Those of WP may pass the ends of the year."""
        value, reach = getattr(self.growth, name), self.t_95 * self.errors[name]
        return value - reach, value + reach

    def warnings(self, largest: float) -> Iterator[str]:
        if "linf" in self.errors:
            yield from linf_warnings(self.growth.linf, largest)
        if not all(map(math.isfinite, self.errors.values())):
            yield "The data are too few, or fit too poorly, to give standard errors."
        elif self.interval("k")[0] <= 0:
            yield "The 95% limits of K include 0: these data do not determine the growth curve."
        if "c" in self.errors and self.interval("c")[0] <= 0:
            yield "C does not differ clearly from 0, so WP means little. Use a fit without seasons."


def linf_warnings(linf: float, largest: float) -> Iterator[str]:
    if not _FAR_BELOW * largest <= linf <= _FAR_ABOVE * largest:
        side = "above" if linf > largest else "below"
        yield f"Linf ({linf:.4g}) is far {side} the largest fish ({largest:g}). Fix it from other evidence."


def check_linf(linf: float | None) -> None:
    """Refuse an impossible value for a Linf that is held fixed."""
    if linf is not None:
        Growth(linf, 1.0)


def checked_growth(linf: float, k: float, by_cosine: float = 0.0, by_sine: float = 0.0) -> Growth:
    """From fitted values, with C cos(2 pi ts) and C sin(2 pi ts). Refuses what is no growth curve."""
    if not (LOWEST_K <= k <= HIGHEST_K and 0 < linf <= HIGHEST_LINF):
        raise InputError(
            f"These data give no growth curve (Linf {linf:.4g}, K {k:.3g}).",
            "Check that most fish grew and that the times are right, or try another Linf.",
        )
    c, wp = amplitude_and_winter(by_cosine, by_sine)
    if c > HIGHEST_C:
        raise InputError(
            f"The seasonal change of growth is impossibly large (C {c:.3g}).", "Use a method without seasons."
        )
    return Growth(float(linf), float(k), c, wp)


def amplitude_and_winter(by_cosine: float, by_sine: float) -> tuple[float, float]:
    """C and WP = ts + 0.5 from C cos(2 pi ts) and C sin(2 pi ts)."""
    c = math.hypot(by_cosine, by_sine)
    return c, (math.atan2(by_sine, by_cosine) / math.tau + 0.5) % 1 if c else 0.0


def standard_errors(slopes: Floats, residuals: Floats) -> list[float]:
    """Of least squares: the roots of the diagonal of s^2 (J'J)^-1, J holding the derivatives by each parameter."""
    points, count = slopes.shape
    scales = np.linalg.norm(slopes, axis=0)
    if points <= count or not scales.all():
        return [math.nan] * count
    _, strengths, axes = np.linalg.svd(slopes / scales, full_matrices=False)
    if strengths[-1] < 1e-9 * strengths[0]:
        return [math.nan] * count
    variances = ((axes / strengths[:, None]) ** 2).sum(axis=0) * (residuals @ residuals) / (points - count)
    return [float(error) for error in np.sqrt(variances) / scales]


def free_parameters(fixed_linf: float | None, *, seasonal: bool) -> list[str]:
    names = ["linf", "k"] if fixed_linf is None else ["k"]
    return [*names, "c", "wp"] if seasonal else names
