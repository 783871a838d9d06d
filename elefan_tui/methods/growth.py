"""The seasonally oscillating von Bertalanffy growth curve, shared by all programs."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats
from elefan_tui.errors import InputError

LOWEST_K, HIGHEST_K = 0.005, 100.0
HIGHEST_LINF = 1e6
HIGHEST_C = 3.0


@dataclass(frozen=True)
class Growth:
    """Linf (length unit of the data), K (per year), amplitude C and winter point WP (fraction of a year).

    Source: Pauly and Gaschütz (1979), as used in the 1987 and 1988 guides.
    """

    linf: float
    k: float
    c: float = 0.0
    wp: float = 0.0

    def __post_init__(self) -> None:
        if not 0 < self.linf <= HIGHEST_LINF:
            raise InputError(
                f"Linf cannot be {self.linf:g}.",
                "Enter a length near that of the largest fish.",
                field="linf",
            )
        if not LOWEST_K <= self.k <= HIGHEST_K:
            raise InputError(
                f"K cannot be {self.k:g}: it must be from {LOWEST_K:g} to {HIGHEST_K:g} a year.",
                "A first guess is 3 divided by the life span.",
                field="k",
            )
        if not 0 <= self.c <= HIGHEST_C:
            raise InputError(
                f"C cannot be {self.c:g}: it runs from 0 to {HIGHEST_C:g}.",
                "Enter 0 for no seasons, or 1 if growth stops in winter.",
                field="c",
            )
        if not 0 <= self.wp <= 1:
            raise InputError(
                f"WP cannot be {self.wp:g}.",
                "Enter the time of slowest growth as a fraction of the year, 0 to 1.",
                field="wp",
            )

    @property
    def phi_prime(self) -> float:
        """The growth performance index log10(K) + 2 log10(Linf), of Pauly and Munro (1984)."""
        return math.log10(self.k) + 2 * math.log10(self.linf)

    def as_row(self) -> Floats:
        """One row (Linf, K, C, WP), for the functions that take many curves."""
        return np.array([[self.linf, self.k, self.c, self.wp]], dtype=np.float64)

    def clock(self, time: ArrayLike) -> Floats:
        """Growing time g(t) = t + C/(2 pi) sin(2 pi (t - ts)), with ts = WP - 0.5; years."""
        years = np.asarray(time, dtype=np.float64)
        return years + self.c / math.tau * np.sin(math.tau * (years % 1 - self.wp + 0.5))

    def relative_age(self, length: ArrayLike) -> Floats:
        """-ln(1 - L/Linf)/K, in years of growing time; infinite at and above Linf."""
        left = 1 - np.asarray(length, dtype=np.float64) / self.linf
        return np.where(left > 0, -np.log(np.where(left > 0, left, 1.0)) / self.k, np.inf)

    def length_at_age(self, age: ArrayLike) -> Floats:
        """Linf (1 - exp(-K a)) for a relative age a; negative before the age is 0."""
        # The cap keeps very negative ages finite.
        return -self.linf * np.expm1(np.minimum(-self.k * np.asarray(age, dtype=np.float64), 50.0))

    def time_of_clock(self, growing_time: ArrayLike) -> Floats:
        """The time t at which g(t) has the given value: the last such time if C > 1. By bisection."""
        target = np.asarray(growing_time, dtype=np.float64)
        if self.c == 0:
            return target
        # g rises from each winter's lowest point, except for a dip that stays above the next such point.
        lowest = self.wp + (math.acos(1 / self.c) / math.tau if self.c > 1 else 0.0)
        low = lowest + np.floor(target - self.clock(lowest))
        high = low + 1
        # scipy's find_root takes 4 times as long for 400 values, and 1.3 times as long for 4,000.
        for _ in range(48):
            middle = (low + high) / 2
            below = self.clock(middle) <= target
            low, high = np.where(below, middle, low), np.where(below, high, middle)
        return np.asarray(low, dtype=np.float64)


@dataclass(frozen=True)
class Curve:
    """A growth curve pinned in time: it passes through `length` at `time` (a decimal year).

    L(t) = Linf (1 - exp(-K a(t))), with a(t) = -ln(1 - length/Linf)/K + g(t) - g(time).
    """

    growth: Growth
    time: float
    length: float

    def __post_init__(self) -> None:
        if not 0 <= self.length < self.growth.linf:
            raise InputError(
                f"The starting length ({self.length:g}) must lie from 0 to below Linf ({self.growth.linf:g}).",
                "Choose a smaller starting length or a larger Linf.",
                field="start_length",
            )

    @property
    def origin(self) -> float:
        """The growing time g at which the length is zero."""
        return float(self.growth.clock(self.time) - self.growth.relative_age(self.length))

    @property
    def birth(self) -> float:
        """The decimal year at which the length is zero (the last such time, if C > 1)."""
        return float(self.growth.time_of_clock(self.origin))

    @property
    def t_anchor(self) -> float:
        """The time of year, 0 to 1, at which the length is zero."""
        return self.birth % 1

    def age_at(self, time: ArrayLike) -> Floats:
        """a(t), in years of growing time."""
        return self.growth.clock(time) - self.origin

    def length_at(self, time: ArrayLike, older_by: int = 0) -> Floats:
        """The length of this cohort, or of the one born `older_by` years before it."""
        return self.growth.length_at_age(self.age_at(time) + older_by)
