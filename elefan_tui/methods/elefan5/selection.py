"""Which increments of a file an analysis uses."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats, Increments, Ints
from elefan_tui.errors import InputError
from elefan_tui.plain_text import listed

_SHORTEST_TIME = 1e-6  # years: half a minute
_FEW_DAYS = 14
_LEAST_SEASONAL_SHARE = 0.1  # of an increment


@dataclass(frozen=True, eq=False)
class ChosenIncrements:
    """The increments at `rows` (from 0) of `data`. `dropped` holds the numbers (from 1) that the user left out."""

    data: Increments
    rows: Ints
    dropped: frozenset[int] = frozenset()

    def __len__(self) -> int:
        return len(self.rows)

    @property
    def l1(self) -> Floats:
        return self.data.l1[self.rows]

    @property
    def l2(self) -> Floats:
        return self.data.l2[self.rows]

    @property
    def t1(self) -> Floats:
        return self.data.t1[self.rows]

    @property
    def t2(self) -> Floats:
        return self.data.t2[self.rows]

    @property
    def years(self) -> Floats:
        return self.t2 - self.t1

    @property
    def rates(self) -> Floats:
        """Growth in length per year."""
        return (self.l2 - self.l1) / self.years

    @property
    def mean_lengths(self) -> Floats:
        return (self.l1 + self.l2) / 2

    @property
    def largest(self) -> float:
        return float(max(self.l1.max(), self.l2.max()))

    def where(self, kept: Bools) -> "ChosenIncrements":
        return ChosenIncrements(self.data, self.rows[kept], self.dropped)

    def season_terms(self) -> Floats:
        """Two columns (x, y) such that the growing time is years + C (x cos 2 pi ts + y sin 2 pi ts)."""
        first, second = 2 * np.pi * (self.t1 % 1), 2 * np.pi * (self.t2 % 1)
        return np.column_stack([np.sin(second) - np.sin(first), np.cos(first) - np.cos(second)]) / (2 * np.pi)

    def need(self, fewest: int, what: str) -> None:
        if len(self) < fewest:
            raise InputError(
                f"{what} needs at least {fewest} increments, and has {len(self)}.",
                "Restore some of the dropped ones." if self.dropped else "Add more data.",
            )

    def shorter_than(self, days: float) -> list[int]:
        """The numbers of the increments with fewer days at large."""
        return [int(row) + 1 for row in self.rows[np.round(self.years * 365, 2) < days]]

    def rate_warnings(self) -> list[str]:
        """For the methods that divide by the time at large."""
        short = self.shorter_than(min(_FEW_DAYS, float(self.years.mean()) * 365 / 4)) if len(self) else []
        warning = (
            f"Some fish ({len(short)}) were caught again after only a few days. Their growth rates are mostly errors "
            "of measurement. Leave them out."
        )
        return [warning] if short else []

    def need_rising_rates(self) -> None:
        if self.rates.mean() <= 0:
            remedies = [*self.rate_warnings(), "Check that the two lengths are in order."]
            raise InputError("The mean growth rate of these fish is not above zero.", remedies[0])

    def need_seasons(self) -> None:
        """Refuse increments that cannot show C and WP."""
        if not self.data.dated:
            raise InputError(
                f"{self.data.name} gives the time between two lengths, but not the time of year.",
                "Seasons need both dates. Use Munro's or Fabens' method.",
            )
        self.need(5, "A seasonal fit")
        strengths = np.linalg.svd(np.column_stack([self.years, self.season_terms()]), compute_uv=False)
        if strengths[-1] < 1e-4 * strengths[0]:
            raise InputError(
                "The increments begin and end at too few times of the year to show seasons.",
                "Use Munro's or Fabens' method.",
            )
        # Even if growth stopped in winter, it would change such increments by less than their usual scatter.
        if np.quantile(np.hypot(*self.season_terms().T) / self.years, 0.9) < _LEAST_SEASONAL_SHARE:
            raise InputError(
                "Nearly all of these fish grew for whole years, through every season. So they cannot show seasons.",
                "Use Munro's or Fabens' method.",
            )

    def as_data(self) -> Increments:
        """The chosen increments as a data set of their own."""
        how = f"{len(self)} of {len(self.data.l1)} increments chosen"
        return self.data.derived(how, l1=self.l1, t1=self.t1, l2=self.l2, t2=self.t2)


def select(data: Increments, dropped: Collection[int] = ()) -> ChosenIncrements:
    """All increments but those numbered in `dropped` and those with no time between their lengths."""
    if strays := [number for number in dropped if not 1 <= number <= len(data.l1)]:
        raise InputError(f"There is no increment {strays[0]}.", f"They are numbered from 1 to {len(data.l1)}.")
    usable = data.t2 - data.t1 > _SHORTEST_TIME
    if not usable.any():
        raise InputError(
            f"No increment of {data.name} ends later than it begins.",
            "The dates of release and recapture may be in the wrong order.",
        )
    usable[[number - 1 for number in dropped]] = False
    return ChosenIncrements(data, np.flatnonzero(usable), frozenset(dropped))


def faults(data: Increments) -> list[str]:
    """Why `select` leaves increments out by itself."""
    years = data.t2 - data.t1
    kinds = {
        "Recapture before release": years < -_SHORTEST_TIME,
        "Zero days at large, so no growth rate": np.abs(years) <= _SHORTEST_TIME,
    }
    return [
        f"{kind}: {numbered(np.flatnonzero(found) + 1)} left out. Check the dates."
        for kind, found in kinds.items()
        if found.any()
    ]


def numbered(numbers: Iterable[int]) -> str:
    """Words such as "increments 3, 8 and 2 more"."""
    ordered = sorted(numbers)
    return f"increment{'s' if len(ordered) > 1 else ''} {listed(ordered)}"
