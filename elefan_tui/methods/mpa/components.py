"""One sample, the normal components found in it, and how well they fit."""

import hashlib
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.errors import InputError

MOST_COMPONENTS = 20
CLEAR_SEPARATION = 2.0
_FEWEST_EXPECTED = 5.0


@dataclass(frozen=True, eq=False)
class Sample:
    """Sample `number` (from 1) of `data`; without a number, all samples summed."""

    data: LengthFrequencies
    number: int | None

    def __post_init__(self) -> None:
        if self.number is not None and not 1 <= self.number <= self.data.sample_count:
            raise InputError(f"There is no sample {self.number}.", f"Choose one from 1 to {self.data.sample_count}.")

    @cached_property
    def counts(self) -> Floats:
        if self.number is None:
            return np.asarray(self.data.as_counted().counts.sum(axis=0))
        return np.asarray(self.data.counts[self.number - 1])

    @cached_property
    def fish_per_unit(self) -> float:
        """The fish measured for each unit of frequency: 1 for counts."""
        fish = self.data.fish_measured.counts
        measured = fish.sum() if self.number is None else fish[self.number - 1].sum()
        return float(measured / self.counts.sum()) if self.counts.any() else 1.0

    @property
    def label(self) -> str:
        if self.number is None:
            return "all summed"
        return f"{self.number}, {self.data.dates[self.number - 1]}" if self.data.dates else str(self.number)

    @property
    def has_sampling_error(self) -> bool:
        """Whether the number of fish measured is known. Fish that were shared between classes vary less than counts."""
        return self.data.fish_measured.is_known and not (self.data.is_counted and (self.counts % 1).any())

    @cached_property
    def fingerprint(self) -> str:
        """Changes with the sample's date, classes or counts, and with nothing else in the file."""
        filled = self.counts > 0
        day = self.data.dates[self.number - 1] if self.data.dates and self.number else self.number
        parts = (day, self.data.class_width, self.data.midlengths[filled].tolist(), self.counts[filled].tolist())
        return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]

    def need_fish(self) -> None:
        if not self.counts.any():
            raise InputError(f"There are no fish in the sample ({self.label}).", "Choose another.")


@dataclass(frozen=True)
class Component:
    """A normal group of `population` fish. A typed one may have only its mean.

    `span` holds the first and last midlength of the classes behind its Bhattacharya line, and `r2` that line's fit.
    `mean_error` comes with a likelihood fit.
    """

    mean: float
    sd: float | None = None
    population: float | None = None
    span: tuple[float, float] | None = None
    r2: float | None = None
    mean_error: float | None = None

    def __post_init__(self) -> None:
        for name, value in (("mean", self.mean), ("standard deviation", self.sd), ("population", self.population)):
            if value is not None and not 1e-9 <= value < 1e40:
                raise InputError(f"A {name} cannot be {value:g}.", "Enter a value from 1e-09 to below 1e+40.")

    @property
    def cv(self) -> float | None:
        return None if self.sd is None else self.sd / self.mean

    def expected(self, lengths: ArrayLike, width: float) -> Floats:
        """Fish in classes of this width around these lengths: N x width x the normal density; 0 if N is unknown."""
        at = np.asarray(lengths, dtype=np.float64)
        if self.sd is None or self.population is None:
            return np.zeros_like(at)
        return (
            self.population * width / (self.sd * math.sqrt(math.tau)) * np.exp(-(((at - self.mean) / self.sd) ** 2) / 2)
        )


@dataclass(frozen=True)
class ChiSquare:
    value: float
    freedom: int
    p: float


@dataclass(frozen=True, eq=False)
class Separation:
    """The components of a sample, in the order in which they were found."""

    sample: Sample
    components: tuple[Component, ...] = ()

    def __post_init__(self) -> None:
        if len(self.components) > MOST_COMPONENTS:
            raise InputError(f"A sample can have at most {MOST_COMPONENTS} components.", "Take some away.")

    @property
    def ordered(self) -> list[Component]:
        return sorted(self.components, key=lambda component: component.mean)

    @property
    def is_complete(self) -> bool:
        """Whether expected frequencies can be computed."""
        return bool(self.components) and all(each.sd and each.population for each in self.components)

    @cached_property
    def expected(self) -> Floats:
        data = self.sample.data
        parts = (component.expected(data.midlengths, data.class_width) for component in self.components)
        return sum(parts, np.zeros(data.class_count))

    @cached_property
    def remaining(self) -> Floats:
        """What the components leave. The classes behind a line count as used up, and so do scraps of a fish."""
        counts, midlengths = self.sample.counts, self.sample.data.midlengths
        left = counts - self.expected
        for low, high in (component.span for component in self.components if component.span):
            left[(midlengths >= low) & (midlengths <= high)] = 0
        return np.where(left >= counts[counts > 0].min(initial=1 / self.sample.fish_per_unit) / 2, left, 0.0)

    def plus(self, component: Component) -> "Separation":
        return Separation(self.sample, (*self.components, component))

    def separation_indices(self) -> list[float | None]:
        """For each of `ordered`: its distance from the mean before it, over the mean of the two sds."""
        later = [2 * (b.mean - a.mean) / (a.sd + b.sd) if a.sd and b.sd else None for a, b in pairwise(self.ordered)]
        return [None, *later][: len(self.components)]

    def blended(self) -> list[int]:
        """The numbers (from 1) of components so much wider than the one before that they may hold several ages."""
        return [
            rank
            for rank, (a, b) in enumerate(pairwise(self.ordered), 2)
            if a.sd and b.sd and b.sd > 1.5 * a.sd and b.sd / b.mean > 1.3 * a.sd / a.mean
        ]

    def chi_square(self) -> ChiSquare | None:
        """Classes are joined until 5 fish are expected; each component costs 3 degrees of freedom.

        None if no degree of freedom is left, or the number of fish measured is not known.
        """
        if not self.is_complete or not self.sample.has_sampling_error:
            return None
        observed, expected = _joined(np.column_stack([self.sample.counts, self.expected]) * self.sample.fish_per_unit).T
        if (freedom := len(observed) - 3 * len(self.components)) < 1:
            return None
        value = float(((observed - expected) ** 2 / expected).sum())
        return ChiSquare(value, freedom, float(special.chdtrc(freedom, value)))


def _joined(classes: Iterable[Floats]) -> Floats:
    groups = [np.zeros(2)]
    for pair in classes:
        groups[-1] += pair
        if groups[-1][1] >= _FEWEST_EXPECTED:
            groups.append(np.zeros(2))
    if len(groups) > 1:
        rest = groups.pop()
        groups[-1] += rest
    return np.array(groups)
