"""VPA III: a VPA on every monthly cohort, added up again by month and length."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats, Ints
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan3.by_length import MOST_IN_PLUS_GROUP
from elefan_tui.methods.elefan3.catch_equation import Mortality, Reconstruction, fish_years, reconstruct
from elefan_tui.methods.elefan3.one_cohort import SETTLED_WITHIN, TRIED_FACTORS
from elefan_tui.methods.elefan3.raising import month_label
from elefan_tui.methods.elefan3.slicing import OLDEST_SHARE, Slices
from elefan_tui.methods.elefan3.weighing import GRAMS_PER_TONNE

MONTH = 1 / 12


@dataclass(frozen=True)
class Estimate:
    """A value for each month, and the same with the terminal F doubled (`low`) and halved (`high`)."""

    value: Floats
    low: Floats
    high: Floats

    @property
    def settled(self) -> Bools:
        """Where the terminal F matters little. Never after the last such month with fish."""
        firm = self.high <= (1 + SETTLED_WITHIN) * self.value
        return firm & np.logical_or.accumulate((firm & (self.value > 0))[::-1])[::-1]


@dataclass(frozen=True)
class MonthlyCohort:
    """One cohort from the month in which it reaches the catch's lengths ("month 1") to its last catch.

    `population` is at the start of each month, and `biomass` the mean tonnes during it.
    """

    number: int
    born: int
    mortality: Mortality
    cut_by_start: bool
    cut_by_end: bool
    plus_group: bool
    months: Ints
    times: Floats
    lower: Floats
    upper: Floats
    catches: Floats
    population: Floats
    f: Floats
    biomass: Floats


@dataclass(frozen=True)
class MonthlyVpa:
    """`numbers[month, class]` is the mean stock during the month. Cohorts with a catch are numbered from 1."""

    slices: Slices
    mortality: Mortality
    reanalysed: Mapping[int, Mortality]
    rows: Ints
    found: Reconstruction
    mean_numbers: Floats
    numbers: Floats
    biomass: Estimate
    recruits: Estimate

    @property
    def f(self) -> Floats:
        """`[month, class]`, per year; NaN where there are no fish."""
        return _quotient(self.slices.catch.data.counts / MONTH, self.numbers)

    @property
    def class_biomass(self) -> Floats:
        return self.numbers * self.slices.catch.grams / GRAMS_PER_TONNE

    @property
    def mean_f(self) -> Floats:
        """Each month's catch over its mean biomass, per year."""
        return _quotient(self.slices.catch.tonnes / MONTH, self.biomass.value)

    def cohort(self, number: int) -> MonthlyCohort:
        _check_number(number, len(self.rows))
        slices, row, catch = self.slices, self.rows[number - 1], self.slices.catch
        last, observed = int(self.found.last[row]), slices.observed[row]
        first = int(((slices.upper[row] > slices.recruit_length) | (slices.catches[row] > 0)).argmax())
        cells = row, slice(max(first, int(observed.argmax())), last + 1)
        months, lower, upper = slices.month[cells], np.maximum(slices.lower[cells], 0), slices.upper[cells]
        pairs = zip((lower + upper) / 2, catch.grams[months], strict=True)
        grams = np.array([np.interp(length, catch.data.midlengths, weights) for length, weights in pairs])
        return MonthlyCohort(
            number=number,
            born=int(slices.births[row]),
            mortality=self.reanalysed.get(number, self.mortality),
            cut_by_start=bool(slices.month[row, first] < 0),
            cut_by_end=not observed[-1],
            plus_group=last == len(observed) - 1,
            months=catch.months[months],
            times=slices.times[cells],
            lower=lower,
            upper=upper,
            catches=slices.catches[cells],
            population=self.found.population[cells],
            f=self.found.f[cells],
            biomass=self.mean_numbers[cells] * grams / GRAMS_PER_TONNE,
        )

    def fullest_cohort(self) -> int:
        """The number of the cohort with the largest catch, among those that are not cut off if there are any."""
        slices = self.slices
        seen = slices.observed[:, -1] & ~((slices.upper > slices.recruit_length) & ~slices.observed).any(axis=1)
        return int(np.lexsort((slices.catches.sum(axis=1)[self.rows], seen[self.rows]))[-1]) + 1

    def month_index(self, month: int) -> int:
        months = self.slices.catch.months
        if not months[0] <= month <= months[-1]:
            raise InputError(
                f"{month_label(month)} is outside the analysis.",
                f"Choose a month from {month_label(months[0])} to {month_label(months[-1])}.",
            )
        return int(month - months[0])

    def remarks(self) -> tuple[list[str], list[str]]:
        """Warnings and notes on the analysis as a whole."""
        slices, catch = self.slices, self.slices.catch
        warnings, notes = list(catch.warnings), list(catch.notes)
        if not self.biomass.settled.any():
            warnings.append(
                "Every month's biomass depends on the terminal F. The series is too short, or F is too low."
            )
        share = slices.catches[:, -1].sum() / slices.catches.sum()
        largest = catch.data.limits[1:][catch.data.counts.any(axis=0)][-1]
        if largest > OLDEST_SHARE * slices.growth.linf and round(share, 3) > 0:
            (warnings if share > MOST_IN_PLUS_GROUP else notes).append(
                f"{share:.1%} of the catch is near or beyond Linf, and forms a plus group. Above about "
                f"{slices.lower[:, -1].mean():.3g}, length does not show the month of birth."
            )
        if slices.growth.c > 1:
            notes.append(
                "With C above 1, fish born while growth stops cannot be separated. They are added to the next cohort."
            )
        return warnings, notes


def vpa_by_month(slices: Slices, mortality: Mortality, reanalysed: Mapping[int, Mortality] | None = None) -> MonthlyVpa:
    """VPA I in steps of a month on each cohort; `reanalysed` gives other values to cohorts, by number.

    A month's recruits are the fish that grow past the smallest length caught during it, and its biomass is the
    mean tonnes of all fish above that length. Source: the 1988 guide, VPA III.
    """
    rows, reanalysed = np.flatnonzero(slices.catches.any(axis=1)), dict(reanalysed or {})
    m, terminal_f = (np.full(len(slices.births), rate) for rate in (mortality.m, mortality.terminal_f))
    for number, own in reanalysed.items():
        _check_number(number, len(rows))
        m[rows[number - 1]], terminal_f[rows[number - 1]] = own.m, own.terminal_f
    years = np.append(np.full(slices.catches.shape[1] - 1, MONTH), np.inf)
    found = [reconstruct(slices.catches, years, m, terminal_f * factor) for factor in TRIED_FACTORS]
    means = [fish_years(tried.population, tried.f + m[:, None], years) / MONTH for tried in found]
    alive = _alive(slices, found[0].last)
    means = [mean * alive for mean in means]
    numbers = [slices.by_class(mean) for mean in means]
    biomass = Estimate(*((stock * slices.catch.grams).sum(axis=1) / GRAMS_PER_TONNE for stock in numbers))
    recruits = Estimate(*(slices.by_month(mean * slices.recruiting).sum(axis=1) for mean in means))
    return MonthlyVpa(slices, mortality, reanalysed, rows, found[0], means[0], numbers[0], biomass, recruits)


def _alive(slices: Slices, last: Ints) -> Bools:
    """A cohort counts up to its last catch, and on for as long as the fishery then stays closed.

    Once it is fished without being caught it is too rare to show in the samples. Carrying its survivors on, unfished,
    would inflate the biomass, and the more so the smaller the samples.
    """
    fishing = slices.catch.data.counts.sum(axis=1) > 0
    later = np.arange(slices.catches.shape[1]) > last[:, None]
    return ~np.logical_or.accumulate(later & fishing[slices.month.clip(0, len(fishing) - 1)], axis=1)


def _check_number(number: int, cohorts: int) -> None:
    if not 1 <= number <= cohorts:
        raise InputError(f"There is no cohort {number}.", f"Choose one from 1 to {cohorts}.")


def _quotient(top: Floats, bottom: Floats) -> Floats:
    return top / np.where(bottom > 1e-200, bottom, np.nan)
