"""The population through the years, its likelihood, and the climb to an optimum.

    n(t, a) = N(a) season(t - a) exp(r(t - a) - integral of (F(t - a + u) - F) S(u) du from 0 to a)
    r(t) = ln(c s / (1 + (c - 1) s)) + year-class error,    s = the eggs a step earlier, over those without fishing
    sample(t, class) ~ Multinomial(sum over a of n(t, a) S(a) P(class | a), times the waves of the gear)
    ln landings(t) ~ Normal(ln(F(t) B(t)) + constant),    ln catch rate(t) ~ Normal(ln B(t) + constant)

N and F are those of the steady `Cohort`, and B is the weight that the gear can catch. Without landings, r has mean 0.
Each sample is fitted as shares, so its size need not follow that of the stock. Deaths run by the calendar and not by
growing time, but the difference is a part of the season of births. The form is that of LIME (Rudd and Thorson 2018).
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg, sparse, special

from elefan_tui.data import Floats
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.population import cohort, constants
from elefan_tui.methods.population.cohort import COUNT, Cohort, Schedule
from elefan_tui.methods.population.history import Fishing, History
from elefan_tui.methods.population.life import Life
from elefan_tui.methods.population.samples import Catches
from elefan_tui.methods.scoring import fisher_scoring

COMPENSATION = COUNT  # its place; the waves of season and gear, ln recruitment and the departures of ln F follow
NUDGE = 1e-5  # of each of the cohort's parameters, for its slopes
_LENGTHS = np.linspace(0, 1.5, 151)  # shares of the scale, at which the highest selection is looked for
_SEASONS = (np.arange(48) + 0.5) / 48
# The longest step in each of the cohort's parameters, and in any other.
_LONGEST_STEPS, _LONGEST_OTHER = np.array([0.15, 0.5, 0.3, 0.15, 0.5, 0.1, 0.7, 0.7, 0.3, 0.7, 0.5, 0.8]), 2.0


class Noise(NamedTuple):
    """The sizes of the errors that are estimated from the fit."""

    clumping: float = constants.CLUMPING
    year_class_sd: float = constants.YEAR_CLASS_SD
    wave_sd: float = constants.WAVE_SD


class Population:
    """All that does not change while it is fitted. Without `pulsed`, births are even through the year."""

    def __init__(self, catches: Catches, life: Life, fishing: Fishing, *, pulsed: bool) -> None:
        linf, k, m, _ = np.exp(life.means).tolist()
        self.catches, self.life, self.history = catches, life, History(catches.times, m, fishing)
        self.cohort = Cohort(linf / catches.scale, k, m, life.k_by_linf, (fishing.male_linf or linf) / linf)
        knots, sampled = (
            self.history.knots,
            Growth(linf, k, *life.season).clock(catches.times) if pulsed else catches.times,
        )
        times = np.append(sampled, knots if fishing.landings else [])
        self.season_sds = np.repeat(constants.SEASON_SDS, 2) if pulsed else np.empty(0)
        ends = np.cumsum([COMPENSATION + 1, len(self.season_sds), constants.WAVES + 1, len(knots), len(knots)]).tolist()
        self.seasons, self.waves, self.recruits, self.course = map(slice, ends[:-1], ends[1:])
        self.size = ends[-1]
        angles = math.tau * np.outer(_SEASONS, np.arange(1, len(self.season_sds) // 2 + 1))
        self.season_waves = np.stack([np.cos(angles), np.sin(angles)], axis=2).reshape(len(_SEASONS), -1)
        self.in_season = _shares_by_season(sampled[:, None] - self.cohort.age_limits)  # [sample, age, season]
        orders = np.arange(1, constants.WAVES + 1)
        waves = np.cos(np.pi * np.outer(catches.places, orders)) / np.sqrt(orders)
        self.gear_waves = np.column_stack([waves, np.log(catches.lengths)])  # [class, wave], and last the tilt
        self.born = self.history.weights_at(times[:, None] - self.cohort.ages)  # [time, age, knot]
        self.passed = _Passed(times, self.cohort.ages, knots)


@dataclass(frozen=True, eq=False)
class Model:
    """One part of the prior: a depth of the dome, and a level of ln intensity with its sd."""

    population: Population
    noise: Noise
    depth: float
    level: float
    level_sd: float

    @cached_property
    def prior(self) -> tuple[Floats, Floats]:
        """The means and the precision. Those of ln recruitment are among the residuals instead."""
        population, life, scale = self.population, self.population.life, self.population.catches.scale
        normals = {
            cohort.MALE_RATIO: (
                math.log(population.cohort.male_ratio),
                constants.MALE_LINF_ERROR[population.history.fishing.male_linf is not None],
            ),
            cohort.CV: (math.log(constants.CV_OF_LINF), constants.CV_OF_LINF_ERROR),
            cohort.L50: (population.catches.length_below(constants.L50_SHARE), constants.L50_SD),
            cohort.WIDTH: (math.log(constants.WIDTH), constants.WIDTH_ERROR),
            cohort.DEPTH: (math.log(self.depth or 1.0), constants.DOME_DEPTH_ERROR),
            cohort.DOME_START: (constants.DOME_START, constants.DOME_START_SD),
            cohort.DOME_WIDTH: (math.log(constants.DOME_WIDTH), constants.DOME_WIDTH_ERROR),
            cohort.EARLY_DEATHS: (constants.EARLY_DEATHS, constants.EARLY_DEATHS_SD),
            cohort.INTENSITY: (self.level, self.level_sd),
            COMPENSATION: (math.log(constants.COMPENSATION - 1), constants.COMPENSATION_ERROR),
        }
        own_means, own_sds = np.array([normals[place] for place in sorted(normals)]).T
        of_gear = [*[self.noise.wave_sd] * constants.WAVES, constants.TILT_SD * population.history.fishing.unlikeness]
        sds = np.concatenate([own_sds, population.season_sds, of_gear])
        course, course_precision = population.history.course_prior
        of_life = np.linalg.inv(life.model_covariance[:3, :3])
        means = np.zeros(population.size)
        means[: COMPENSATION + 1] = [*life.means[[0, 2, 3]] - np.log([scale, 1, scale]), *own_means]
        means[population.course] = course
        return means, linalg.block_diag(of_life, np.diag(sds**-2.0), np.zeros(course_precision.shape), course_precision)

    @cached_property
    def effective(self) -> Floats:
        """The counts, scaled down to the number of independent fish that each sample is worth."""
        counts = self.population.catches.counts
        return np.asarray(counts / (1 + self.noise.clumping * counts.sum(axis=1, keepdims=True)))

    @cached_property
    def year_class_whitener(self) -> Floats:
        return self.population.history.year_class_whitener(self.noise.year_class_sd)

    def at(self, theta: Floats) -> "Fit":
        population, (means, precision) = self.population, self.prior
        schedule = population.cohort.schedule(nudged(theta), has_dome=self.depth > 0)
        numbers, slopes = _departures(population, theta, schedule)
        samples = len(population.catches.times)
        shares, share_slopes = _shares(population, theta, schedule, numbers[:samples], slopes[:samples])
        eggs = catchable = None
        if population.history.landings is not None:
            eggs = _log_total(numbers[samples:], slopes[samples:], schedule.eggs / schedule.unfished[:, None])
            catchable = _log_total(numbers[samples:], slopes[samples:], schedule.catchable_weight)
        residuals = self._residuals(theta, eggs, catchable)
        away = theta - means
        value = float(away @ precision @ away + residuals[:, 0] @ residuals[:, 0]) / 2
        value -= float((self.effective * np.log(shares)).sum())
        return Fit(
            self, theta, value if math.isfinite(value) else math.inf, shares, share_slopes, residuals, schedule, eggs
        )

    def _residuals(self, theta: Floats, eggs: Floats | None, catchable: Floats | None) -> Floats:
        """Whitened; each row is a value followed by its slopes, as are those of `eggs` and `catchable`."""
        population, history = self.population, self.population.history
        own = np.column_stack([theta, np.eye(population.size)])
        recruits, found = own[population.recruits], []
        if eggs is not None and catchable is not None and history.landings is not None:
            earlier, extra = np.vstack([eggs[:1], eggs[:-1]]), math.exp(theta[COMPENSATION])
            crowding = extra * np.exp(earlier[:, :1])
            expected = earlier / (1 + crowding) + own[COMPENSATION] * (extra / (1 + extra) - crowding / (1 + crowding))
            expected[:, 0] = earlier[:, 0] + math.log1p(extra) - np.log1p(crowding[:, 0])
            recruits = recruits - expected
            # Without this, a stock that has all but vanished could follow any landings.
            lack = math.log(constants.FEWEST_SPAWNERS) - eggs[[0, -1], :1]
            too_few = np.column_stack([np.logaddexp(0, 2 * lack) / 2, -special.expit(2 * lack) * eggs[[0, -1], 1:]])
            found.append(too_few / constants.FEWEST_SPAWNERS_ERROR)
            # The steady F is the same in every year, so it is a part of the unknown scale.
            for series, modelled in (
                (history.landings, catchable + own[population.course]),
                (history.catch_rates, catchable),
            ):
                if series is not None:
                    misses = modelled[series.knots] - modelled[series.knots].mean(axis=0)
                    misses[:, 0] -= series.values - series.values.mean()
                    found.append(series.whitener @ misses)
        return np.vstack([self.year_class_whitener @ recruits, *found])


@dataclass(frozen=True, eq=False)
class Fit:
    """The model at `theta`. `value` is minus the log of likelihood times prior.

    `schedule` has a row for `theta`, and one for a nudge of each of the cohort's parameters. `log_depletion` has a row
    for each knot, with its value and its slopes; it is None without landings.
    """

    model: Model
    theta: Floats
    value: float
    shares: Floats
    slopes: Floats
    residuals: Floats
    schedule: Schedule
    log_depletion: Floats | None

    @cached_property
    def log_full_f(self) -> Floats:
        """For each row of the schedule: ln of the steady F at the length that the gear holds best."""
        lengths = np.tile(_LENGTHS, (COUNT + 1, 1))
        selection = self.model.population.cohort.selection(nudged(self.theta), lengths, has_dome=self.model.depth > 0)
        return np.asarray(np.log(self.schedule.f * selection.max(axis=1) + 1e-300))

    @cached_property
    def curvature(self) -> Floats:
        fish = self.model.effective.sum(axis=1, keepdims=True)
        weighted = (self.slopes * np.sqrt(fish / self.shares)[:, :, None]).reshape(-1, len(self.theta))
        return np.asarray(weighted.T @ weighted + self.residuals[:, 1:].T @ self.residuals[:, 1:] + self.model.prior[1])

    @cached_property
    def gradient(self) -> Floats:
        means, precision = self.model.prior
        of_lengths = np.tensordot(self.model.effective / self.shares, self.slopes, 2)
        return np.asarray(precision @ (self.theta - means) + self.residuals[:, 0] @ self.residuals[:, 1:] - of_lengths)

    @cached_property
    def covariance(self) -> Floats:
        return np.asarray(np.linalg.inv(self.curvature), dtype=np.float64)

    @cached_property
    def log_evidence(self) -> float:
        """By Laplace's approximation, up to a constant that all parts of the prior share."""
        return -self.value - float(np.linalg.slogdet(self.curvature)[1]) / 2

    def climbed(self, most_steps: int = 25, tolerance: float = 0.02) -> "Fit":
        longest = np.append(_LONGEST_STEPS, np.full(len(self.theta) - COUNT, _LONGEST_OTHER))

        def step_from(fit: Fit, damping: float) -> tuple[float, Callable[[], Fit]]:
            step = -np.linalg.solve(fit.curvature + np.diag(damping / longest**2), fit.gradient)
            step /= max(1.0, float(np.abs(step / longest).max()))
            return -float(step @ (fit.gradient + fit.curvature @ step / 2)), lambda: self.model.at(fit.theta + step)

        return fisher_scoring(self, step_from, most_steps, tolerance)


def nudged(theta: Floats) -> Floats:
    """The cohort's parameters, and then a row with a nudge of each."""
    return theta[:COUNT] + np.vstack([np.zeros(COUNT), NUDGE * np.eye(COUNT)])


def _departures(population: Population, theta: Floats, schedule: Schedule) -> tuple[Floats, Floats]:
    """[time, age]: the fish over those of the steady state; and the slopes of the logarithm of that."""
    relative_f, fished = np.exp(theta[population.course]), schedule.f[:, None] * schedule.exposure
    times, ages, _ = population.born.shape
    by_knot = population.passed.by_knot(fished[0])
    by_age = population.passed.by_age(relative_f - 1)
    slopes = np.zeros((times, ages, population.size))
    slopes[:, :, :COUNT] = -(by_age @ (fished[1:] - fished[0]).T) / NUDGE
    slopes[:, :, population.recruits], slopes[:, :, population.course] = population.born, -by_knot * relative_f
    logs = population.born @ theta[population.recruits] - by_knot @ (relative_f - 1)
    return np.exp(np.clip(logs, -300, 300)), slopes


def _shares(
    population: Population, theta: Floats, schedule: Schedule, numbers: Floats, slopes: Floats
) -> tuple[Floats, Floats]:
    """[sample, class], and the slopes of that. `slopes` are those of ln `numbers`."""
    limits, pattern = population.catches.limits, np.exp(population.season_waves @ theta[population.seasons])
    by_age = population.cohort.in_class(theta[cohort.LINF], limits) @ schedule.caught.transpose(1, 2, 0)
    longer = population.cohort.in_class(theta[cohort.LINF] + NUDGE, limits)
    by_age[:, :, 1 + cohort.LINF] = np.einsum("acg,ag->ac", longer, schedule.caught[1 + cohort.LINF])
    by_age *= np.exp(population.gear_waves @ theta[population.waves])[:, None]  # [age, class, row]
    born = population.in_season @ pattern
    slopes[:, :, population.seasons] = (
        population.in_season @ (pattern[:, None] * population.season_waves) / born[:, :, None]
    )
    fish = numbers * born
    caught = fish @ by_age[:, :, 0]
    changes = by_age[:, :, 0].T @ (fish[:, :, None] * slopes)
    changes[:, :, :COUNT] += np.tensordot(fish, by_age[:, :, 1:] - by_age[:, :, :1], 1) / NUDGE
    changes[:, :, population.waves] = caught[:, :, None] * population.gear_waves
    totals = caught.sum(axis=1, keepdims=True) + 1e-300
    shares, changes = caught / totals, changes / totals[:, :, None]
    changes -= shares[:, :, None] * changes.sum(axis=1, keepdims=True)
    return (1 - constants.STRAYS) * shares + constants.STRAYS / shares.shape[1], (1 - constants.STRAYS) * changes


def _log_total(numbers: Floats, slopes: Floats, per_recruit: Floats) -> Floats:
    """For each time: ln of the sum over the ages of `numbers` times `per_recruit[row, age]`, and then its slopes."""
    parts = numbers * per_recruit[0]
    changes = (parts[:, None] @ slopes)[:, 0]
    changes[:, :COUNT] += numbers @ (per_recruit[1:] - per_recruit[0]).T / NUDGE
    totals = parts.sum(axis=1, keepdims=True) + 1e-300
    return np.column_stack([np.log(totals), changes / totals])


class _Passed:
    """The weight of each knot's F in what a fish of each time and age has met at each earlier age."""

    def __init__(self, times: Floats, ages: Floats, knots: Floats) -> None:
        now, then = np.tril_indices(len(ages))
        places = np.interp(times[:, None] - ages[now] + ages[then], knots, np.arange(len(knots)))
        lower, fish = (
            np.minimum(places.astype(np.int64), len(knots) - 2),
            np.arange(len(times))[:, None] * len(ages) + now,
        )
        # A fish has lived through only half of its present step of age.
        weights = (np.stack([1 - places + lower, places - lower]) * np.where(now == then, 0.5, 1.0)).ravel()
        fish, knot, age = (
            np.broadcast_to(each, (2, *places.shape)).ravel() for each in (fish, [lower, lower + 1], then)
        )
        self._shape = (len(times), len(ages), -1)
        count = len(times) * len(ages)
        self._by_knot = sparse.coo_array((weights, (fish * len(knots) + knot, age)), (count * len(knots), len(ages)))
        self._by_age = sparse.coo_array((weights, (fish * len(ages) + age, knot)), (count * len(ages), len(knots)))

    def by_knot(self, at_age: Floats) -> Floats:
        """[time, age, knot], summed over the earlier ages."""
        return np.asarray((self._by_knot @ at_age).reshape(self._shape))

    def by_age(self, at_knot: Floats) -> Floats:
        """[time, age, earlier age], summed over the knots."""
        return np.asarray((self._by_age @ at_knot).reshape(self._shape))


def _shares_by_season(births: Floats) -> Floats:
    """For each span between neighbouring times of birth, the share of it that lies in each part of the year."""
    count = len(_SEASONS)
    passed = np.floor(births)[:, :, None] + np.clip((births % 1)[:, :, None] * count - np.arange(count), 0, 1)
    return np.asarray(np.diff(passed, axis=1) / (count * np.diff(births, axis=1)[:, :, None]))
