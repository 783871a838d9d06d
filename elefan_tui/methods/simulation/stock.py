"""What is simulated: a stock, and a plan for sampling it."""

import math
from dataclasses import dataclass
from datetime import date, timedelta

from elefan_tui.errors import InputError, check_limits
from elefan_tui.methods.growth import Growth

MOST_FISH = 2_000_000  # in all samples together


def _check(field: str, label: str, value: float, low: float, high: float) -> None:
    check_limits(label, value, -math.inf, low, high, field)


@dataclass(frozen=True, kw_only=True)
class Stock:
    """Rates are per year, times are fractions of a year, and a cv is a standard deviation over its mean.

    Each fish has its own Linf and K: lognormal, with means `linf` and `k`. Births (at length zero) are normal
    around `spawning`, with standard deviation `spawning_sd`; `second_share` of them are around `second_spawning`
    instead. Each pulse of each year has a lognormal strength, and comes early or late by `timing_sd`. The gear
    keeps half of the fish at `l50` and three quarters at `l75`; `f` is the fishing mortality of those fully kept.
    """

    linf: float = 40.0
    k: float = 0.8
    c: float = 0.0
    wp: float = 0.0
    cv_linf: float = 0.07
    cv_k: float = 0.07
    spawning: float = 0.3
    spawning_sd: float = 0.07
    second_spawning: float = 0.8
    second_share: float = 0.0
    year_class_cv: float = 0.4
    timing_sd: float = 0.0
    m: float = 1.2
    f: float = 0.8
    l50: float = 12.0
    l75: float = 13.5

    def __post_init__(self) -> None:
        Growth(self.linf, self.k, self.c, self.wp)
        _check("cv_linf", "The variation in Linf", self.cv_linf, 0, 0.5)
        _check("cv_k", "The variation in K", self.cv_k, 0, 0.5)
        _check("spawning", "The time of spawning", self.spawning, 0, 1)
        _check("spawning_sd", "The spread of spawning", self.spawning_sd, 0, 0.5)
        _check("second_spawning", "The time of the second spawning", self.second_spawning, 0, 1)
        _check("second_share", "The share of the second spawning", self.second_share, 0, 1)
        _check("year_class_cv", "The variation between year classes", self.year_class_cv, 0, 3)
        _check("timing_sd", "The variation in the time of spawning", self.timing_sd, 0, 0.25)
        _check("m", "M", self.m, 0.02, 50)
        _check("f", "F", self.f, 0, 50)
        if not 0 <= self.l50 < self.linf:
            raise InputError(f"L50 cannot be {self.l50:g}.", f"Enter 0 to below Linf ({self.linf:g}).", field="l50")
        if not self.l50 <= self.l75 <= 2 * self.linf:
            raise InputError(
                f"L75 cannot be {self.l75:g}.",
                f"Enter a length a little above L50 ({self.l50:g}), or equal to it for a knife edge.",
                field="l75",
            )

    @property
    def growth(self) -> Growth:
        return Growth(self.linf, self.k, self.c, self.wp)

    @property
    def z(self) -> float:
        return self.m + self.f

    @property
    def e(self) -> float:
        return self.f / self.z


@dataclass(frozen=True, kw_only=True)
class Sampling:
    """`samples` of `fish` each, `months_apart`, from `first_date`.

    A sample is taken from `schools` schools. `schooling` is the correlation between the sizes of two fish of one
    school: at 0 every fish is an independent draw from the catch.
    """

    first_date: date = date(2020, 1, 15)
    samples: int = 12
    months_apart: int = 1
    fish: int = 400
    class_width: float = 1.0
    schools: int = 5
    schooling: float = 0.0

    def __post_init__(self) -> None:
        _check("first_date", "The first year", self.first_date.year, 1000, 9000)
        _check("samples", "The number of samples", self.samples, 1, 600)
        _check("months_apart", "The months between samples", self.months_apart, 1, 12)
        _check("fish", "The number of fish in a sample", self.fish, 1, min(MOST_FISH // self.samples, 100_000))
        _check("class_width", "The class interval", self.class_width, 0.001, 10_000)
        _check("schools", "The number of schools", self.schools, 1, 1000)
        _check("schooling", "Schooling", self.schooling, 0, 0.95)

    @property
    def dates(self) -> tuple[date, ...]:
        """The same day of each month, or the last day of a shorter one."""
        first = self.first_date
        months = (first.year * 12 + first.month + number * self.months_apart for number in range(self.samples))
        last_days = (date(month // 12, month % 12 + 1, 1) - timedelta(days=1) for month in months)
        return tuple(last.replace(day=min(first.day, last.day)) for last in last_days)
