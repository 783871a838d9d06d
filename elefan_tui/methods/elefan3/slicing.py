"""Cutting the catch at length into monthly cohorts along the growth curve."""

import math
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats, Ints
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan3.raising import CatchAtLength
from elefan_tui.methods.growth import Growth

OLDEST_SHARE = 0.95  # of Linf: above it, length no longer tells the month of birth
_OLDEST_AGE = 600  # months


@dataclass(frozen=True)
class Slices:
    """Arrays are `[cohort, age]`: cohorts in order of birth, and ages in calendar months since the month of birth.

    The oldest age is a plus group. `lower` and `upper` are the bounding curves on the date of the month's
    sample, and `month` is the index of that month in the catch: outside it where the data do not reach.
    `recruiting` is the share of the cohort that grows past `recruit_length` during the month.
    """

    catch: CatchAtLength
    growth: Growth
    recruit_length: float
    births: Ints
    month: Ints
    times: Floats
    lower: Floats
    upper: Floats
    recruiting: Floats
    catches: Floats

    @property
    def observed(self) -> Bools:
        return (self.month >= 0) & (self.month < len(self.catch.months))

    def by_month(self, values: Floats) -> Floats:
        """`values[cohort, age]` as `[month, age]`."""
        return values[_cells(len(self.catch.months), values.shape[1] - 1)]

    def by_class(self, numbers: Floats) -> Floats:
        """`numbers[cohort, age]` as `[month, class]`, without the fish that are too small for the catch.

        A cohort is spread evenly between its curves, and the plus group as its catch is. Fish that have outgrown
        the largest class caught are counted in it.
        """
        data, monthly, edges = self.catch.data, self.by_month(numbers), self.by_month(self.lower)
        filled = np.flatnonzero(data.counts.any(axis=0))
        limits = np.maximum(data.limits, self.recruit_length)
        limits[filled[-1] + 1 :] = np.inf
        spread = np.diff([np.interp(limits, *pair) for pair in zip(edges, _running(monthly[:, :-1]), strict=True)])
        oldest = data.counts * np.clip((data.limits[1:] - edges[:, -1:]) / np.diff(data.limits), 0, 1)
        oldest[~oldest.any(axis=1), filled[-1]] = 1.0
        return np.asarray(np.maximum(spread, 0) + monthly[:, -1:] * (oldest / oldest.sum(axis=1, keepdims=True)))


def slice_catch(catch: CatchAtLength, growth: Growth) -> Slices:
    """A cohort is the fish between the curves that start from length zero on the first of two successive months.

    A class that a curve cuts is shared in proportion, and the oldest cohort takes all above it, so every fish
    belongs to one cohort. With C > 1 the curves of winter births would cross the earlier ones: they are merged
    with them, which leaves those cohorts empty. Source: the 1988 guide, VPA III.
    """
    data, months = catch.data, len(catch.months)
    filled = np.flatnonzero(data.counts.any(axis=0))
    smallest, largest = float(data.limits[filled[0]]), float(data.limits[filled[-1] + 1])
    oldest = _oldest_age(growth, smallest, largest)
    calendar = catch.months[0] + np.arange(-oldest, months + oldest + 1)
    times = (calendar + 0.5) / 12
    times[oldest : oldest + months] = data.times
    clock = growth.clock(calendar / 12)
    origins = np.maximum.accumulate(clock)[: months + oldest + 1, None]
    place = np.arange(months + oldest)[:, None] + np.arange(oldest + 1)
    now = growth.clock(times)[place]
    lower, upper = growth.length_at_age(now - origins[1:]), growth.length_at_age(now - origins[:-1])
    lower[:, 0] = np.minimum(lower[:, 0], 0.0)
    cells = _cells(months, oldest)
    edges = np.column_stack([lower[cells], np.full(months, np.inf)])
    below = [np.interp(at, data.limits, total) for at, total in zip(edges, _running(data.counts), strict=True)]
    catches = np.zeros(place.shape)
    catches[cells] = np.maximum(np.diff(below), 0.0)
    grown = clock[place + 1] - growth.relative_age(smallest) - origins[:-1]
    recruited = np.maximum.accumulate(np.clip(grown / np.maximum(np.diff(origins, axis=0), 1e-12), 0, 1), axis=1)
    recruiting = np.diff(recruited, prepend=0.0)
    births = calendar[: months + oldest]
    return Slices(catch, growth, smallest, births, place - oldest, times[place], lower, upper, recruiting, catches)


def _oldest_age(growth: Growth, smallest: float, largest: float) -> int:
    """The months to the largest length caught or to 0.95 Linf, and at least those that recruiting can take."""
    if smallest >= OLDEST_SHARE * growth.linf:
        raise InputError(
            f"Linf ({growth.linf:g}) is too small for a catch whose lengths begin at {smallest:g}.",
            "Give Linf in the unit of the lengths.",
            field="linf",
        )
    young, old = map(float, 12 * growth.relative_age([smallest, min(largest, OLDEST_SHARE * growth.linf)]))
    if old > _OLDEST_AGE:
        raise InputError(
            f"With this Linf and K the largest fish are {old / 12:.0f} years old. That is too old for monthly cohorts.",
            "Check K, or use VPA II.",
            field="k",
        )
    return math.ceil(max(old, young + 2 + 12 * growth.c / math.pi))


def _cells(months: int, oldest: int) -> tuple[Ints, Ints]:
    ages = np.arange(oldest + 1)
    return np.arange(months)[:, None] + oldest - ages, ages


def _running(values: Floats) -> Floats:
    """Each row's running total, from zero."""
    return np.pad(np.cumsum(values, axis=1), ((0, 0), (1, 0)))
