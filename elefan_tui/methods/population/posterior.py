"""What the fitted population says: each figure is a mixture of normal distributions, on a nearly linear scale.

So medians, intervals and probabilities are computed exactly, and no seed moves them.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.methods.ensemble.fit import EnsembleFit
from elefan_tui.methods.parameter_grid import Range
from elefan_tui.methods.population import cohort
from elefan_tui.methods.population.cohort import COUNT
from elefan_tui.methods.population.constants import CALIBRATION, Calibration
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.population.landings import yearly_amounts
from elefan_tui.methods.population.level import level_of
from elefan_tui.methods.population.life import life_of
from elefan_tui.methods.population.model import NUDGE, Fit, Population, nudged
from elefan_tui.methods.population.samples import catches_of
from elefan_tui.methods.population.search import fitted_parts, log_weight
from elefan_tui.methods.progress import Progress, no_progress

_SMALLEST_LC = 0.02  # of the scale


def spr_from(score: Floats) -> Floats:
    """SPR is held as -ln(-ln SPR), which is nearly a straight line in ln F."""
    return np.asarray(np.exp(-_capped_exp(-score)))


def score_of(spr: Floats) -> Floats:
    return np.asarray(-np.log(-np.log(np.clip(spr, 1e-200, 1 - 1e-12))))


def _as_it_is(held: Floats) -> Floats:
    return held


def _capped_exp(held: Floats) -> Floats:
    return np.asarray(np.exp(np.minimum(held, 50)))


_FROM_HELD: dict[str, Callable[[Floats], Floats]] = {"spr": spr_from, "e": special.expit}
_FROM_HELD |= dict.fromkeys(("tilt", "wave", "early_deaths", "past", "by_gear", "by_history"), _as_it_is)


@dataclass(frozen=True, eq=False)
class Mixture:
    """One figure. `value_of` turns it from the scale of `means` and `sds` into its own, and is rising."""

    weights: Floats
    means: Floats
    sds: Floats
    value_of: Callable[[Floats], Floats]

    def share_below(self, held: Floats) -> Floats:
        return np.asarray(special.ndtr((held[..., None] - self.means) / self.sds) @ self.weights)

    def quantiles(self, shares: Floats | list[float]) -> Floats:
        points = np.sort(self.means + self.sds * np.linspace(-4, 4, 41)[:, None], axis=None)
        return self.value_of(
            np.interp(special.ndtri(shares), special.ndtri(self.share_below(points).clip(1e-12, 1 - 1e-12)), points)
        )

    @cached_property
    def median(self) -> float:
        return float(self.quantiles([0.5])[0])

    @cached_property
    def interval(self) -> Range:
        low, high = self.quantiles([0.025, 0.975]).tolist()
        return low, high


class Normal(NamedTuple):
    """Of a fit's parameters and the departure of ln K. The mean is `optimum` plus `shift`.

    The shift, and the factor on the fit's evidence, are for the true shape of the prior of the life history.
    """

    optimum: Floats
    shift: Floats
    covariance: Floats
    log_factor: float


@dataclass(frozen=True, eq=False)
class Part:
    """One fit. A figure of it is an array: the value, the slopes in the fit's parameters, and three more slopes.

    Those are in the departure of ln K from its ridge, and in the two errors of ln F for what the model lacks.
    """

    fit: Fit

    @cached_property
    def normal(self) -> Normal:
        """The data tell of K only through the prior that it shares with M and Linf."""
        fit, life = self.fit, self.fit.model.population.life
        prior, gain, of_life = life.model_covariance, np.zeros(len(fit.theta)), [cohort.LINF, cohort.M, cohort.LM50, -1]
        gain[:3] = np.linalg.solve(prior[:3, :3], prior[:3, 3])
        extended = np.vstack([np.eye(len(gain)), gain])
        departures, covariance = extended @ (fit.theta - fit.model.prior[0]), extended @ fit.covariance @ extended.T
        covariance[-1, -1] += max(prior[3, 3] - gain[:3] @ prior[:3, 3], 1e-12)
        fitted = covariance[np.ix_(of_life, of_life)]
        log_factor, shift, reshaped = life.reshaped(departures[of_life], fitted)
        following = np.linalg.solve(fitted, covariance[of_life]).T  # the other parameters, by regression
        covariance += following @ (reshaped - fitted) @ following.T
        return Normal(np.append(fit.theta, departures[-1]), following @ shift, covariance, log_factor)

    @cached_property
    def figures(self) -> dict[str, Floats]:
        """Of the present. `past` is the mean ln F of the last lifetime, less that of the present."""
        fit, population, mean = self.fit, self.fit.model.population, self.normal.optimum
        history, log_scale = population.history, math.log(population.catches.scale)
        own = np.column_stack([np.append(mean, [0, 0]), np.eye(len(mean) + 2)])
        off_ridge, by_gear, by_history = own[-3:]
        rows = nudged(fit.theta)
        present = self._log_relative_f(history.present[None])[0]
        schedule = population.cohort.schedule(rows, has_dome=self.has_dome, f=fit.schedule.f * math.exp(present[0]))
        spr = self._of_rows(score_of(schedule.spr))
        spr[1:] += spr[1 + cohort.INTENSITY] * present[1:]
        f = self._of_rows(fit.log_full_f) + present + off_ridge
        m = own[cohort.M] + off_ridge
        z = m + special.expit(f[0] - m[0]) * (f - m)
        z[0] = np.logaddexp(m[0], f[0])
        past = history.weights_at(history.period[1] - np.linspace(0, history.lifetime, 20)).mean(axis=0)
        found = {
            "linf": self._of_rows(rows[:, cohort.LINF] + log_scale),
            "k": self._of_rows(np.log(population.cohort.rate(rows[:, cohort.LINF]))) + off_ridge,
            "lm50": self._of_rows(rows[:, cohort.LM50] + log_scale),
            "lc": self._of_rows(np.log(np.maximum(rows[:, cohort.L50], _SMALLEST_LC)) + log_scale),
            "tilt": own[population.waves][-1],
            "wave": own[population.waves][0],
            "cv": own[cohort.CV],
            "male_ratio": own[cohort.MALE_RATIO],
            "early_deaths": own[cohort.EARLY_DEATHS],
            "past": (past - history.present) @ own[population.course],
        }
        found |= {"m": m, "f": f, "z": z, "e": f - m, "spr": spr, "by_gear": by_gear, "by_history": by_history}
        if fit.log_depletion is not None:
            found["depletion"] = self.depletion_at(history.present[None])[0]
        return found

    @property
    def has_dome(self) -> bool:
        return self.fit.model.depth > 0

    def spr_at(self, weights: Floats) -> Floats:
        """The score of SPR at the mean F of each row of weights on the knots."""
        fit, history = self.fit, self.fit.model.population.history
        log_f = self._log_relative_f(np.vstack([history.present, weights]))
        rates = fit.schedule.f[0] * np.exp(log_f[:, :1] + [0, NUDGE]).ravel()
        spr = fit.model.population.cohort.per_recruit(fit.theta[:COUNT], rates, has_dome=self.has_dome)[0]
        scores, nudged = score_of(spr).reshape(-1, 2).T
        slopes = np.minimum((nudged - scores) / NUDGE, -1e-6)
        # Every parameter acts as a change in F would, so its slope is that of the present, scaled.
        found = slopes[1:, None] * (self.figures["spr"] / slopes[0] + log_f[1:] - log_f[0])
        found[:, 0] = scores[1:]
        return np.asarray(found)

    def depletion_at(self, weights: Floats) -> Floats:
        """ln of the spawning biomass over the unfished. An error in ln F moves it by about its own logarithm."""
        assert self.fit.log_depletion is not None
        found = np.pad(weights @ self.fit.log_depletion, [(0, 0), (0, 3)])
        found[:, -2:] = np.clip(found[:, :1], -1, 0)
        return found

    def _log_relative_f(self, weights: Floats) -> Floats:
        """For each row of weights on the knots: ln of the mean F over the steady one."""
        course = self.fit.model.population.course
        shares = weights * np.exp(self.fit.theta[course])
        found = np.zeros((len(weights), len(self.fit.theta) + 4))
        found[:, 0], found[:, -2:] = np.log(shares.sum(axis=1)), 1
        found[:, 1:][:, course] = shares / shares.sum(axis=1, keepdims=True)
        return found

    def _of_rows(self, values: Floats) -> Floats:
        found = np.zeros(len(self.fit.theta) + 4)
        found[0], found[1 : COUNT + 1] = values[0], (values[1:] - values[0]) / NUDGE
        return found


@dataclass(frozen=True, eq=False)
class Posterior:
    """The most probable part is the first."""

    parts: tuple[Part, ...]
    calibration: Calibration = CALIBRATION

    @property
    def best(self) -> Fit:
        return self.parts[0].fit

    @property
    def population(self) -> Population:
        return self.best.model.population

    @cached_property
    def weights(self) -> Floats:
        logs = [log_weight(part.fit, self.calibration) + part.normal.log_factor for part in self.parts]
        return np.asarray(special.softmax(logs))

    @cached_property
    def figures(self) -> Mapping[str, Mixture]:
        """Those of `Part.figures`."""
        names = list(self.parts[0].figures)
        return dict(zip(names, self.mixtures(names, lambda part: np.array([*part.figures.values()])), strict=True))

    def mixtures(self, names: Sequence[str], figures_of: Callable[[Part], Floats]) -> list[Mixture]:
        """One for each row that `figures_of` gives. Its name sets its scale."""
        normals = [self._normal(part, figures_of(part)) for part in self.parts]
        means, variances = np.transpose([(mean, covariance.diagonal()) for mean, covariance in normals], (1, 2, 0))
        return [
            Mixture(self.weights, mean, np.sqrt(np.maximum(variance, 1e-12)), _FROM_HELD.get(name, _capped_exp))
            for name, mean, variance in zip(names, means, variances, strict=True)
        ]

    def draws(self, count: int) -> dict[str, Floats]:
        """Equally likely values of all the figures together, with the index of each one's `part`. Always the same."""
        names, random = list(self.parts[0].figures), np.random.default_rng(1)
        parts = random.permutation(np.searchsorted(self.weights.cumsum(), (np.arange(count) + 0.5) / count))
        held = np.zeros((count, len(names)))
        for index in np.unique(parts):
            part, own = self.parts[index], parts == index
            mean, covariance = self._normal(part, np.array([*part.figures.values()]))
            root = np.linalg.cholesky(covariance + 1e-8 * np.eye(len(names)))
            held[own] = mean + random.standard_normal((own.sum(), len(names))) @ root.T
        found = {name: _FROM_HELD.get(name, _capped_exp)(each) for name, each in zip(names, held.T, strict=True)}
        return found | {"part": parts}

    def probability_below(self, spr: float) -> float:
        return float(self.figures["spr"].share_below(score_of(np.array(spr))))

    @property
    def dome_chance(self) -> float:
        return float(self.weights @ [part.has_dome for part in self.parts])

    def _normal(self, part: Part, figures: Floats) -> tuple[Floats, Floats]:
        normal, level = part.normal, level_of(part.fit, self.calibration)
        slopes, by_errors = figures[:, 1:-2], figures[:, -2:]
        means = figures[:, 0] + slopes @ normal.shift + by_errors @ level.error_means
        return means, slopes @ normal.covariance @ slopes.T + by_errors @ level.error_covariance @ by_errors.T


def fit_population(
    data: LengthFrequencies, growth: EnsembleFit, fishing: Fishing, progress: Progress = no_progress
) -> Posterior:
    catches = catches_of(data, 0 if fishing.landings is None else int(yearly_amounts(fishing.landings)[0][-1]))
    life = life_of(growth, growth.known.traits(data))
    fits = fitted_parts(Population(catches, life, fishing, pulsed=data.dates is not None), progress)
    return Posterior(tuple(map(Part, fits)))
