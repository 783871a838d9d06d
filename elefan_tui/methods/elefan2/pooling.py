"""Choosing, weighting and pooling samples: the first step of every ELEFAN II routine."""

import math
from collections.abc import Collection
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats, Ints, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan0.pooling import weighted
from elefan_tui.methods.growth import Growth

EXCLUDED, INCLUDED, WINTER = 0, 1, 2


@dataclass(frozen=True)
class Pooling:
    """`samples` count from 1; None takes all. `weighting` is "none", "sqrt" or "percent"."""

    samples: tuple[int, ...] | None = None
    weighting: str = "none"
    by_time: bool = False
    merge_winter: bool = False


@dataclass(frozen=True)
class Pooled:
    """`weighted[sample, class]` is zero in excluded samples. `status` has the 1987 guide's codes."""

    data: LengthFrequencies
    pooling: Pooling
    status: Ints
    weighted: Floats
    notes: tuple[str, ...]

    @property
    def used(self) -> Bools:
        return np.asarray(self.status != EXCLUDED)

    @property
    def counts(self) -> Floats:
        """The pooled sample."""
        return np.asarray(self.weighted.sum(axis=0), dtype=np.float64)

    @property
    def fish(self) -> Floats:
        """The fish behind each class of the pooled sample, before weighting."""
        return np.asarray(self.data.fish_measured.by_class[self.used].sum(axis=0), dtype=np.float64)


def samples_of_years(data: LengthFrequencies, years: Collection[int]) -> tuple[int, ...]:
    """The numbers of the samples taken in these calendar years."""
    if data.dates is None:
        raise InputError(f"{data.name} has no sampling dates.", "Choose the samples by their numbers.")
    present = sorted({day.year for day in data.dates})
    if missing := sorted(set(years) - set(present)):
        raise InputError(
            f"{data.name} has no sample from {missing[0]}.",
            f"Its samples run from {present[0]} to {present[-1]}.",
            field="year",
        )
    return tuple(number for number, day in enumerate(data.dates, 1) if day.year in years)


def pool(data: LengthFrequencies, pooling: Pooling | None = None, growth: Growth | None = None) -> Pooled:
    """Weight the chosen samples, ready to be added up by class.

    By time, a sample is multiplied by 1 + 2 dt, dt being the years to the nearest chosen sample. With
    `merge_winter` and C > 1, the samples within one growth stop together count as one: their mean.
    Source: the 1987 guide, section 2.6.
    """
    pooling = pooling or Pooling()
    used = _chosen(data, pooling.samples)
    factors, status, notes = used.astype(np.float64), used.astype(np.int64), data.empty_sample_notes()
    notes += data.fish_measured.notes
    if (counted := data.as_counted()) is not data and used.sum() > 1 and pooling.weighting != "percent":
        notes.append("The percentages were converted to numbers of fish, so that a large sample counts for more.")
    if pooling.by_time and used.sum() > 1:
        gaps = np.diff(data.times[used])
        factors[used] *= 1 + 2 * np.minimum(np.append(np.inf, gaps), np.append(gaps, np.inf))
    if pooling.merge_winter:
        for members in _winters(data, used, growth):
            factors[members] /= len(members)
            status[members] = WINTER
        if WINTER not in status:
            notes.append("No two samples are in the same period without growth (C above 1), so none were merged.")
    if data.dates is not None and (years := float(np.ptp(data.times[used]))) > 1.5:
        notes.append(
            f"The pooled samples span {years:.1f} years, so the result is their average. "
            "Choose one year at a time to see a change."
        )
    return Pooled(data, pooling, status, weighted(counted.counts, pooling.weighting) * factors[:, None], tuple(notes))


def _chosen(data: LengthFrequencies, samples: tuple[int, ...] | None) -> Bools:
    used = np.asarray(data.counts.any(axis=1))
    if samples is not None:
        if strays := [number for number in samples if not 1 <= number <= data.sample_count]:
            raise InputError(f"There is no sample {strays[0]}.", f"Choose from 1 to {data.sample_count}.")
        used &= np.isin(np.arange(1, data.sample_count + 1), samples)
    if not used.any():
        raise InputError("The chosen samples hold no fish.", "Include at least one sample with fish in it.")
    return used


def _winters(data: LengthFrequencies, used: Bools, growth: Growth | None) -> list[Ints]:
    """The samples of each growth stop that has several. Growth stops within acos(1/C)/(2 pi) years of WP."""
    if growth is None or growth.c <= 1:
        return []
    since = data.times - growth.wp
    winter = np.round(since)
    stopped = used & (np.abs(since - winter) <= math.acos(1 / growth.c) / math.tau)
    groups = (np.flatnonzero(stopped & (winter == year)) for year in np.unique(winter[stopped]))
    return [members for members in groups if len(members) > 1]
