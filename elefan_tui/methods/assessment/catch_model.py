"""Total mortality and selection at a known growth: a catch curve that allows for seasons, pulses and year classes.

Fish differ in Linf. At the age a, in years of growing time, a fish has the length Linf_i (1 - exp(-K a)) and has died
at the rate M + F S(L). The sample of the growing time T holds, of each age, S times the survivors of those born at
T - a. Births follow a yearly pattern times the strength of each year class. Deaths run by the calendar and not by
growing time, but the difference depends only on the date of the sample and on the date of birth: the first drops out
of a sample's shares, and the second is part of the yearly pattern.

Each sample is fitted as shares, so its size need not follow the size of the stock. That is what makes the ordinary
catch curve too flat for short-lived stocks that recruit in pulses.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import linalg, special

from elefan_tui.data import Floats
from elefan_tui.methods.assessment.catches import USUAL_CLUMPING, Catches
from elefan_tui.methods.growth import Growth

LOG_Z_OVER_K, L50, LOG_WIDTH, LOG_CV, SHARED = range(5)  # the places of the parameters; lengths are shares of `scale`
YEAR_CLASS_MEMORY = 0.8  # the years in which the correlation of ln recruitment falls to 1/e
YEAR_CLASS_SDS = {0.25: 0.25, 0.5: 0.5, 0.85: 0.25}  # of ln recruitment, with their prior probabilities
TEMPERING = 0.5  # of the evidence, since no stock is as simple as the model
_HARMONIC_SDS = np.array([2.0, 1.0, 0.4])  # of the yearly pattern of ln births
_AGE_LIMITS = 0.6 * np.expm1(0.05 * np.arange(63))  # K times age; finest where fish grow fastest
_AGES, _AGE_STEPS = (_AGE_LIMITS[1:] + _AGE_LIMITS[:-1]) / 2, np.diff(_AGE_LIMITS)
_SIZES = np.linspace(0.6, 1.45, 35)  # each group's Linf over the mean
_SEASONS = (np.arange(48) + 0.5) / 48
_STRAYS = 0.002  # the share of fish that may be of any length
_MOST_KNOTS = 30
_COARSE_CLASSES = 4


@dataclass(frozen=True)
class Dome:
    """Selection falls from the length `start` as half of a normal curve with this standard deviation."""

    start: float = 0.0
    sd: float = math.inf

    def at(self, lengths: Floats) -> Floats:
        return np.asarray(np.exp(-0.5 * (np.maximum(lengths - self.start, 0) / self.sd) ** 2))


class CatchModel:
    """Without `pulsed`, births are even through the year. `m` shapes only the left side of the catch."""

    def __init__(self, catches: Catches, growth: Growth, m: float, dome: Dome, *, pulsed: bool) -> None:
        self.catches, self.growth, self.pulsed, self._m_over_k = catches, growth, pulsed, m / growth.k
        linf = growth.linf / catches.scale
        self._lengths = linf * -np.expm1(-_AGES)[:, None] * _SIZES
        self._dome = dome.at(self._lengths * catches.scale)
        # The spread that the groups lack: within a step of age, between groups, from K, and from measuring.
        left = linf * np.exp(-_AGES)
        blur = np.sqrt((left * _AGE_STEPS) ** 2 / 6 + (0.07 * left * _AGES) ** 2 + (0.015 * (linf - left)) ** 2 + 1e-4)
        below = special.ndtr((catches.limits[:, None] - self._lengths[:, None]) / blur[:, None, None])
        self._in_class = np.diff(below, axis=1)  # [age, class, group]
        births = growth.clock(catches.times)[:, None] - _AGE_LIMITS / growth.k
        harmonics = np.repeat(_HARMONIC_SDS, 2) if pulsed else np.empty(0)
        angles = math.tau * np.outer(_SEASONS, np.arange(1, len(harmonics) // 2 + 1))
        self._waves = np.stack([np.cos(angles), np.sin(angles)], axis=2).reshape(len(_SEASONS), -1)
        self._in_season = _shares_by_season(births)  # [sample, age, season]
        self._year_classes, covariance = _year_classes(births, growth.k, catches.year_class_sd)
        self.means = np.zeros(SHARED + len(harmonics) + len(covariance))
        self.means[:SHARED] = math.log(2 * self._m_over_k), catches.length_below(0.15), math.log(0.035), math.log(0.075)
        sds = np.concatenate([[1.2, 0.2, 0.8, 0.4], harmonics])
        self.precision = linalg.block_diag(np.diag(sds**-2.0), np.linalg.inv(covariance))
        self.patterned = SHARED + len(harmonics)

    def at(self, theta: Floats) -> "CatchFit":
        by_age = self._in_class @ self._catchable(theta)  # [age, class, the value and then its slopes]
        pattern = np.exp(self._waves @ theta[SHARED : self.patterned])
        strengths = np.exp(self._year_classes @ theta[self.patterned :])[:, :, None]
        born = strengths * (self._in_season @ np.column_stack([pattern, pattern[:, None] * self._waves]))
        born = np.concatenate([born, born[:, :, :1] * self._year_classes], axis=2)
        numbers = np.concatenate([np.tensordot(born[:, :, 0], by_age, 1), by_age[:, :, 0].T @ born[:, :, 1:]], axis=2)
        numbers /= numbers[:, :, :1].sum(axis=1, keepdims=True) + 1e-300
        shares, slopes = numbers[:, :, 0], numbers[:, :, 1:]
        slopes = slopes - shares[:, :, None] * slopes.sum(axis=1, keepdims=True)
        shares = (1 - _STRAYS) * shares + _STRAYS / shares.shape[1]
        away = theta - self.means
        cost = float(away @ self.precision @ away / 2 - (self.catches.effective * np.log(shares)).sum())
        return CatchFit(self, theta, cost, shares, (1 - _STRAYS) * slopes)

    def _catchable(self, theta: Floats) -> Floats:
        """[age, group]: selection times survivors, and then its slope with each shared parameter."""
        z_over_k, width, cv = np.exp(theta[[LOG_Z_OVER_K, LOG_WIDTH, LOG_CV]])
        f_over_k, place = z_over_k - self._m_over_k, (self._lengths - theta[L50]) / width
        rising = special.expit(place)
        selection = rising * self._dome
        log_slopes = np.stack([np.ones_like(place), (rising - 1) / width, (rising - 1) * place], axis=2)
        steps = log_slopes * (selection * _AGE_STEPS[:, None])[:, :, None]
        exposure = steps.cumsum(axis=0) - steps / 2
        scores = (np.log(_SIZES) / cv + cv / 2) / 2 + (_SIZES - 1) / cv / 2  # halfway from normal to lognormal
        logs = -(scores**2) / 2 - self._m_over_k * _AGES[:, None] - f_over_k * exposure[:, :, 0]
        found = np.ones((*place.shape, 1 + SHARED))
        found[:, :, 1 + LOG_Z_OVER_K] = -z_over_k * exposure[:, :, 0]
        found[:, :, 1 + L50 : 1 + LOG_CV] = log_slopes[:, :, 1:] - f_over_k * exposure[:, :, 1:]
        found[:, :, 1 + LOG_CV] = scores * (scores - cv / 2)
        return np.asarray(found * (np.exp(logs - logs.max()) * selection * _AGE_STEPS[:, None])[:, :, None])

    def fitted(self) -> "CatchFit":
        """From several values of L50, since a weak year class can look like the start of selection."""
        starts = np.tile(self.means, (3, 1))
        starts[:, L50] = [self.catches.length_below(share) for share in (0.04, 0.15, 0.45)]
        return min((self.at(theta).climbed() for theta in starts), key=lambda fit: fit.cost)

    def refitted(self, earlier: "CatchFit") -> "CatchFit":
        """From the selection of a fit at another growth, and from its loss of fish per unit of length."""
        theta, middle = self.means.copy(), self.catches.length_below(0.6) * self.catches.scale
        gaps = [max(each.growth.linf - middle, 0.15 * middle) for each in (self, earlier.model)]
        theta[:SHARED] = earlier.theta[:SHARED]
        theta[LOG_Z_OVER_K] += math.log(gaps[0] / gaps[1])
        return self.at(theta).climbed()


@dataclass(frozen=True, eq=False)
class CatchFit:
    """The model at `theta`. `cost` is minus the log of likelihood times prior."""

    model: CatchModel
    theta: Floats
    cost: float
    shares: Floats
    slopes: Floats

    @property
    def z(self) -> float:
        return self.model.growth.k * math.exp(self.theta[LOG_Z_OVER_K])

    @property
    def l50(self) -> float:
        """In the unit of the data; never quite 0."""
        return self.model.catches.scale * max(float(self.theta[L50]), 0.02)

    @property
    def pooled(self) -> tuple[Floats, Floats]:
        """The fish measured in each class, and the model's numbers, over all samples."""
        counts = self.model.catches.counts
        return counts.sum(axis=0), counts.sum(axis=1) @ self.shares

    @cached_property
    def curvature(self) -> Floats:
        fish = self.model.catches.effective.sum(axis=1, keepdims=True)
        weighted = (self.slopes * np.sqrt(fish / self.shares)[:, :, None]).reshape(-1, len(self.theta))
        return np.asarray(weighted.T @ weighted + self.model.precision)

    @cached_property
    def covariance(self) -> Floats:
        return np.asarray(np.linalg.inv(self.curvature), dtype=np.float64)

    @property
    def log_evidence(self) -> float:
        """By Laplace's approximation, and tempered."""
        complexity = float(np.linalg.slogdet(self.curvature)[1] - np.linalg.slogdet(self.model.precision)[1]) / 2
        return -TEMPERING * (self.cost + complexity)

    def climbed(self, most_steps: int = 30) -> "CatchFit":
        """Fisher scoring with damping. scipy's L-BFGS-B takes 3 to 9 times as long to reach the same cost."""
        fit, model, damping = self, self.model, 1.0
        for _ in range(most_steps):
            gradient = model.precision @ (fit.theta - model.means)
            gradient -= np.tensordot(model.catches.effective / fit.shares, fit.slopes, 2)
            step = -np.linalg.solve(fit.curvature + damping * model.precision, gradient)
            step /= max(1.0, float(np.abs(step[:SHARED] / [0.5, 0.1, 0.7, 0.5]).max()), float(np.abs(step).max()) / 2)
            if -step @ gradient * max(damping, 1.0) < 0.04:
                break
            trial = model.at(fit.theta + step)
            fit, damping = (trial, damping / 3) if trial.cost < fit.cost else (fit, max(8 * damping, 4.0))
        return fit

    def with_own_clumping(self) -> Catches:
        """The catches, with the correlation of fish in a sample that the misfit shows.

        It is measured on a few wide classes, since a haul shifts the sizes broadly, and so does a change in Z.
        """
        catches = self.model.catches
        fish = catches.counts.sum(axis=1, keepdims=True)
        wide = np.minimum((self.shares.cumsum(axis=1) - self.shares / 2) * _COARSE_CLASSES, _COARSE_CLASSES - 1)
        members = wide.astype(np.int64)[:, :, None] == np.arange(_COARSE_CLASSES)
        seen, expected = (np.einsum("sc,scw->sw", each, members) for each in (catches.counts / fish, self.shares))
        squares = ((seen - expected) ** 2 / np.maximum(expected, 0.02)).sum()
        fitted = len(self.theta) - float(np.trace(self.covariance @ self.model.precision))
        points = len(fish) * (_COARSE_CLASSES - 1)
        freedom = max(points - fitted / 2, 0.0)  # the wide classes hold only a part of what was fitted
        excess = max(squares - freedom * float((1 / fish).mean()), 0.0)
        return replace(catches, clumping=(excess + 3 * USUAL_CLUMPING) / (freedom + 3))


def _shares_by_season(births: Floats) -> Floats:
    """For each span between neighbouring times of birth, the share of it that lies in each part of the year."""
    count = len(_SEASONS)
    passed = np.floor(births)[:, :, None] + np.clip((births % 1)[:, :, None] * count - np.arange(count), 0, 1)
    return np.asarray(np.diff(passed, axis=1) / (count * np.diff(births, axis=1)[:, :, None]))


def _year_classes(births: Floats, k: float, sd: float) -> tuple[Floats, Floats]:
    """Weights that interpolate ln recruitment between knots, as [sample, age, knot], and the knots' covariance."""
    last, first = births.max(), births[:, 0].min() - 4 / k - 1
    spacing = max(0.5, (last - first) / _MOST_KNOTS)
    knots = np.arange(last, first - spacing, -spacing)
    middles = (births[:, 1:] + births[:, :-1]) / 2
    weights = np.maximum(1 - np.abs(middles[:, :, None] - knots) / spacing, 0)
    variance = sd**2 * min(1.0, 2 * YEAR_CLASS_MEMORY / spacing)  # a wide step averages several years
    return weights, variance * np.exp(-np.abs(knots - knots[:, None]) / YEAR_CLASS_MEMORY)


def fit_catches(catches: Catches, growth: Growth, m: float, *, pulsed: bool) -> CatchFit:
    """With logistic selection. The clumping of the samples and the variation of year classes are estimated in turn."""
    fit = CatchModel(catches, growth, m, Dome(), pulsed=pulsed).fitted()

    def refitted(changed: Catches) -> CatchFit:
        return CatchModel(changed, growth, m, Dome(), pulsed=pulsed).at(fit.theta).climbed()

    fit = refitted(fit.with_own_clumping())
    catches, sds = fit.with_own_clumping(), np.array(list(YEAR_CLASS_SDS))
    evidence = [refitted(replace(catches, year_class_sd=sd)).log_evidence for sd in YEAR_CLASS_SDS]
    variance = special.softmax(evidence + np.log(list(YEAR_CLASS_SDS.values()))) @ sds**2
    return refitted(replace(catches, year_class_sd=math.sqrt(variance)))
