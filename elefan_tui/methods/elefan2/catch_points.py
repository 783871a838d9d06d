"""The points of a length-converted catch curve, ordinary or seasonal."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats, Ints
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.methods.growth import Growth
from elefan_tui.plain_text import listed

NEAR_LINF = 0.95
FEW_FISH = 5
FEWEST_POINTS = 3


@dataclass(frozen=True, kw_only=True)
class CatchPoints:
    """A point bears the number of its length class (or age slice), from 1. Ages are relative, in years.

    `counts` are weighted and `fish` are not. `start` is the age at the lower limit, and `dt` the time
    to the upper one.
    """

    pooled: Pooled
    growth: Growth
    seasonal: bool
    numbers: Ints
    lengths: Floats
    counts: Floats
    fish: Floats
    age: Floats
    start: Floats
    dt: Floats
    near_linf: Bools
    notes: tuple[str, ...]

    @property
    def y(self) -> Floats:
        """ln(%N/dt)."""
        rate = self.counts / self.dt
        return np.asarray(np.log(rate) - np.log(rate.sum() / 100), dtype=np.float64)


def below_linf(pooled: Pooled, growth: Growth) -> tuple[Bools, list[str]]:
    """The classes that have an age, and a note if fish lie in the others."""
    aged = pooled.data.limits[1:] < growth.linf
    fish = pooled.fish
    if not fish[aged].any():
        raise InputError(
            f"No class with fish lies below Linf ({growth.linf:g}).",
            f"Enter Linf in the unit of the data, whose largest fish is {pooled.data.largest_length:g}.",
            field="linf",
        )
    lost = fish[~aged].sum()
    note = f"Classes that reach Linf are left out: {lost:g} fish ({lost / fish.sum():.1%})."
    return aged, [note] if lost else []


def catch_points(pooled: Pooled, growth: Growth) -> CatchPoints:
    """ln(100 (N/dt) / sum(N/dt)) against the relative age -ln(1 - L/Linf)/K at the midlength.

    dt is the time to grow through the class. C and WP are not used. Source: the 1987 guide, Table 12.
    """
    data, counts = pooled.data, pooled.counts
    aged, notes = below_linf(pooled, growth)
    kept = np.flatnonzero(aged & (counts > 0))
    if empty := np.setdiff1d(np.arange(kept[0], kept[-1]), kept).tolist():
        notes.append(f"Empty classes have no logarithm and are left out: No. {listed(n + 1 for n in empty)}.")
    ages = growth.relative_age(data.limits)
    return CatchPoints(
        pooled=pooled,
        growth=growth,
        seasonal=False,
        numbers=kept + 1,
        lengths=data.midlengths[kept],
        counts=counts[kept],
        fish=pooled.fish[kept],
        age=growth.relative_age(data.midlengths[kept]),
        start=ages[kept],
        dt=ages[kept + 1] - ages[kept],
        near_linf=data.limits[kept + 1] > NEAR_LINF * growth.linf,
        notes=(*pooled.notes, *notes),
    )


def seasonal_points(pooled: Pooled, growth: Growth) -> CatchPoints:
    """Cut every sample along growth curves born at equal intervals, and add up the slices of equal age.

    The curve through length L at time t was at zero at the time b with g(b) = g(t) + ln(1 - L/Linf)/K, so
    the age is t - b. A cut class is shared in proportion to time. After Pauly (1990).
    """
    data, used = pooled.data, pooled.used
    times = data.times[used, None]
    filled = np.flatnonzero((pooled.counts > 0) & (data.limits[1:] <= NEAR_LINF * growth.linf))
    _, notes = below_linf(pooled, growth)
    if len(filled) < FEWEST_POINTS:
        raise InputError("Too few classes are below 0.95 Linf for a seasonal catch curve.", "Check Linf.", field="linf")
    classes = slice(filled[0], filled[-1] + 1)
    limits = data.limits[filled[0] : filled[-1] + 2]
    ages = times - growth.time_of_clock(growth.clock(times) - growth.relative_age(limits))
    # The slices end at the age that every sample reaches, or the oldest would lack some samples' fish.
    cuts = np.linspace(ages[:, 0].min(), ages[:, -1].min(), len(limits))
    weighted = pooled.weighted[used, classes]
    counts, fish = _sliced(weighted, ages, cuts), _sliced(data.fish_measured.by_class[used, classes], ages, cuts)
    kept = np.flatnonzero(counts > 1e-12 * weighted.sum())
    if not kept.size:
        raise InputError(
            "The samples have no ages in common, which a seasonal catch curve needs.", "Use the ordinary catch curve."
        )
    notes.append("The points are slices of equal age, not length classes; they end below 0.95 Linf.")
    return CatchPoints(
        pooled=pooled,
        growth=growth,
        seasonal=True,
        numbers=kept + 1,
        lengths=_sliced(weighted * data.midlengths[classes], ages, cuts)[kept] / counts[kept],
        counts=counts[kept],
        fish=fish[kept],
        age=(cuts[kept] + cuts[kept + 1]) / 2,
        start=cuts[kept],
        dt=np.diff(cuts)[kept],
        near_linf=np.zeros(len(kept), dtype=np.bool_),
        notes=(*pooled.notes, *notes),
    )


def _sliced(counts: Floats, ages: Floats, cuts: Floats) -> Floats:
    """The sum over samples of the fish between each two cuts, given the ages at the class limits."""
    younger = np.pad(counts.cumsum(axis=1), ((0, 0), (1, 0)))
    return np.diff(np.sum([np.interp(cuts, *sample) for sample in zip(ages, younger, strict=True)], axis=0))
