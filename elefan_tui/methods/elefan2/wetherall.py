"""Linf and Z/K from the mean lengths of the fully selected fish."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elefan_tui.data import Floats, Ints
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.catch_points import FEWEST_POINTS
from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.methods.regression import Line, fit_line

_NUDGE = 1e-6
_BIAS = (
    "Fish differ in Linf, and the method follows the largest. So Linf is usually 5 to 15% too high, and Z/K too high "
    "as well."
)


@dataclass(frozen=True)
class Cutoffs:
    """For each class from the first to the last with fish: its lower limit L', Lmean - L' and the fish from it on."""

    pooled: Pooled
    numbers: Ints
    midlengths: Floats
    counts: Floats
    cutoff: Floats
    excess: Floats
    cumulative: Floats


@dataclass(frozen=True)
class Wetherall:
    cutoffs: Cutoffs
    first: int
    line: Line

    @property
    def linf(self) -> float:
        return -self.line.intercept / self.line.slope

    @property
    def z_over_k(self) -> float:
        return -(1 + self.line.slope) / self.line.slope

    @property
    def linf_se(self) -> float:
        return float(self._errors[0])

    @property
    def z_over_k_se(self) -> float:
        return float(self._errors[1])

    @cached_property
    def _errors(self) -> Floats:
        """The delta method on the fish in each class. The points share their fish, so their scatter says little."""
        points = self.cutoffs
        chosen = points.numbers >= self.first
        counts, fish = points.counts[chosen], points.pooled.fish[points.numbers[chosen] - 1]
        variance = np.zeros(2)
        for index in np.flatnonzero(counts):
            nudged = counts.copy()
            nudged[index] *= 1 + _NUDGE
            cumulative, means = _from_each_class(nudged, points.midlengths[chosen])
            moved = replace(self, line=fit_line(points.cutoff[chosen], means - points.cutoff[chosen], cumulative))
            slopes = np.array([moved.linf - self.linf, moved.z_over_k - self.z_over_k]) / _NUDGE
            variance += slopes**2 / max(fish[index], 1.0)
        return np.sqrt(variance)

    @property
    def warnings(self) -> tuple[str, ...]:
        largest = float(self.cutoffs.midlengths[-1])
        warnings = []
        if not 0.85 * largest <= self.linf <= 1.3 * largest:
            warnings.append(
                f"Linf ({self.linf:.4g}) is far from the largest animal ({largest:g}). Try another first class; "
                "the method fails if year classes show as separate peaks."
            )
        if self.first < self.cutoffs.numbers[self.cutoffs.counts.argmax()]:
            warnings.append("The first class lies left of the highest, where fish may escape the gear.")
        return (*warnings, _BIAS)


def cutoffs(pooled: Pooled) -> Cutoffs:
    """The points of the plot. Source: the 1987 guide, Table 15."""
    filled = np.flatnonzero(pooled.counts)
    kept = np.arange(filled[0], filled[-1] + 1)
    if len(filled) < FEWEST_POINTS:
        raise InputError("Wetherall's method needs fish in at least three classes.", "Use narrower classes.")
    counts, midlengths, lower = pooled.counts[kept], pooled.data.midlengths[kept], pooled.data.limits[kept]
    cumulative, means = _from_each_class(counts, midlengths)
    return Cutoffs(pooled, kept + 1, midlengths, counts, lower, means - lower, cumulative)


def _from_each_class(counts: Floats, midlengths: Floats) -> tuple[Floats, Floats]:
    """The number of fish from each class up, and their mean length."""
    cumulative = counts[::-1].cumsum()[::-1]
    return cumulative, (counts * midlengths)[::-1].cumsum()[::-1] / cumulative


def suggested_first(points: Cutoffs) -> int:
    """The class after the fullest, if that leaves three."""
    return int(points.numbers[min(int(points.counts.argmax()) + 1, len(points.numbers) - FEWEST_POINTS)])


def wetherall(points: Cutoffs, first: int | None = None) -> Wetherall:
    """Lmean - L' = a + b L', weighted by the cumulative count; Linf = a/-b and Z/K = (1 + b)/-b.

    `first` is a class number, from 1. Source: Wetherall (1986) as modified by Pauly (1986), in both guides.
    """
    first = suggested_first(points) if first is None else first
    lowest, highest = points.numbers[0], points.numbers[-FEWEST_POINTS]
    if not lowest <= first <= highest:
        raise InputError(
            f"The line cannot start at class {first}: it needs fish there, and three points.",
            f"Choose a class number (not a length) from {lowest} to {highest}.",
            field="first",
        )
    chosen = points.numbers >= first
    line = fit_line(points.cutoff[chosen], points.excess[chosen], points.cumulative[chosen])
    if not -1 + 1e-9 < line.slope < -1e-9:
        raise InputError(
            f"From class {first} the slope is {line.slope:.3g}; only one between -1 and 0 gives Linf and Z/K.",
            "Choose another first class, or pool a whole year of samples.",
            field="first",
        )
    return Wetherall(points, first, line)
