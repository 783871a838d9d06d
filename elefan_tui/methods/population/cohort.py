"""The life of one recruit under steady fishing. This is the whole model where nothing changes through the years.

    L(a, g) = g Linf (1 - exp(-K a))                    fish differ in Linf by the factor g
    S(L) = logistic((L - L50) / width) (1 - (1 - exp(-depth)) (1 - exp(-(max(L - start, 0) / dome width)^2)))
    M(a) = M (Lm50 / L(a))^c below Lm50, and M above it
    N(a, g) = share(g) exp(-integral of (M(u) + F S(L(u, g))) du from 0 to a)
    SPR = sum of N(a, g) mature(L) L^3 over the females, over the same at F = 0

Ages are in years of growing time. Sources: Hordyk et al. (2016) for the groups, and Goodyear (1993) for SPR.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.methods.population import constants
from elefan_tui.methods.status.ogives import LOGIT_95

# The places of the parameters; L50, DOME_START and EARLY_DEATHS are not logarithms. Lengths are shares of a scale.
LINF, M, LM50, MALE_RATIO, CV, L50, WIDTH, DEPTH, DOME_START, DOME_WIDTH, EARLY_DEATHS, INTENSITY, COUNT = range(13)
_AGE_STEPS = 56
_EVEN_AGES = 0.6  # over K: up to about this age the steps are even, and then they widen
_OLDEST = (9.0, 4.0)  # over M and over K; the later of these is the last age
_SMALLEST_GROUP, _LARGEST_GROUP, _GROUP_STEP = 0.62, 1.45, 0.028
_LEAST_EXPOSURE = 1e-3  # over M; it keeps F finite for a gear that catches no fish before it spawns
_FAR_SCORE = 7.0  # most limits are further than this from a group, and leaving them out saves time
_LEAST_ROOM = 0.15  # of Linf, for a dome that starts near it


class Schedule(NamedTuple):
    """For each row of parameters, by age. The sums are over the groups, for one recruit, and times the step of age.

    `caught[row, age, group]` is survivors times selection. `exposure` is the mean selection of the survivors, `f` the
    steady F, and `unfished` all the eggs without fishing.
    """

    caught: Floats
    exposure: Floats
    eggs: Floats
    catchable_weight: Floats
    f: Floats
    unfished: Floats

    @property
    def spr(self) -> Floats:
        return np.asarray(self.eggs.sum(axis=1) / self.unfished)


class _Unfished(NamedTuple):
    """[row, age, group]. `natural` is the survivors times the step of age, and `exposed` the selection met so far."""

    shares: Floats
    natural: Floats
    weights: Floats
    eggs: Floats
    selection: Floats
    exposed: Floats


@dataclass(frozen=True, eq=False)
class Cohort:
    """`linf`, `k` and `m` are central values. Another Linf has the K of the ridge with the slope `k_by_linf`."""

    linf: float
    k: float
    m: float
    k_by_linf: float
    male_ratio: float = 1.0

    @cached_property
    def age_limits(self) -> Floats:
        even, oldest = _EVEN_AGES / max(self.k, self.m / 2), max(_OLDEST[0] / self.m, _OLDEST[1] / self.k)
        return np.asarray(even * np.expm1(np.linspace(0, math.log1p(oldest / even), _AGE_STEPS + 1)))

    @cached_property
    def ages(self) -> Floats:
        return (self.age_limits[1:] + self.age_limits[:-1]) / 2

    @cached_property
    def steps(self) -> Floats:
        return np.diff(self.age_limits)

    @cached_property
    def groups(self) -> Floats:
        low, high = _SMALLEST_GROUP * min(self.male_ratio, 1), _LARGEST_GROUP * max(self.male_ratio, 1)
        return np.asarray(np.exp(np.arange(math.log(low), math.log(high), _GROUP_STEP)))

    def rate(self, log_linf: Floats) -> Floats:
        """K"""
        return np.asarray(self.k * np.exp(self.k_by_linf * (log_linf - math.log(self.linf))))

    def in_class(self, log_linf: float, limits: Floats) -> Floats:
        """[age, class, group]: the share of the fish in each class."""
        linf, grown = math.exp(log_linf), self.rate(np.array(log_linf)) * self.ages
        left, length = linf * np.exp(-grown), -linf * np.expm1(-grown)
        # The spread that the groups lack: within a step of age, from K, between two groups, and from measuring.
        variance = (left * grown) ** 2 * ((self.steps / self.ages) ** 2 / 6 + constants.CV_OF_K**2)
        variance += constants.MEASURING_ERROR**2 * (length**2 + 0.5)
        scores = (limits[:, None] - length[:, None, None] * self.groups) / np.sqrt(variance)[:, None, None]
        below, is_near = (scores > 0).astype(np.float64), np.abs(scores) < _FAR_SCORE
        below[is_near] = special.ndtr(scores[is_near])
        return np.asarray(np.diff(below, axis=1))

    def selection(self, rows: Floats, lengths: Floats, *, has_dome: bool) -> Floats:
        """`lengths[row, ...]`"""
        by_row = rows.T.reshape(COUNT, -1, *[1] * (lengths.ndim - 1))
        l50, start = by_row[[L50, DOME_START]]
        linf, width, depth, reach = np.exp(by_row[[LINF, WIDTH, DEPTH, DOME_WIDTH]])
        rising = special.expit((lengths - l50) / width)
        if not has_dome:
            return np.asarray(rising)
        full = l50 + LOGIT_95 * width
        room = np.hypot(np.maximum(linf - full, 0), _LEAST_ROOM * linf)
        beyond = np.maximum((lengths - full) / room - start, 0) / reach
        return np.asarray(rising * (1 - np.expm1(-depth) * np.expm1(-beyond * beyond)))

    def schedule(self, rows: Floats, *, has_dome: bool, f: Floats | None = None) -> Schedule:
        """Without `f`, it is the intensity over the selection that the average egg's mother has been exposed to."""
        life = self._unfished(rows, has_dome, 1.0)
        unfished = life.eggs.sum(axis=(1, 2)) + 1e-300
        if f is None:
            exposure = (life.eggs * life.exposed).sum(axis=(1, 2)) / unfished
            f = np.exp(rows[:, INTENSITY]) / (exposure + _LEAST_EXPOSURE / self.m)
        spared = np.exp(-np.minimum(f[:, None, None] * life.exposed, 200))
        alive = life.shares * spared
        caught = alive * life.selection
        by_age = caught.sum(axis=2) / (alive.sum(axis=2) + 1e-300) * self.steps
        caught *= life.natural
        weights = (caught * life.weights).sum(axis=2)
        return Schedule(caught, by_age, (life.eggs * spared).sum(axis=2), weights, f, unfished)

    def per_recruit(self, row: Floats, f: Floats, *, has_dome: bool, stretch: float = 1.0) -> tuple[Floats, Floats]:
        """SPR and yield at each F, for a mesh that is `stretch` times as large."""
        life = self._unfished(row[None], has_dome, stretch)
        steps = (life.selection * self.steps[:, None]).ravel()
        # The deaths within a step are exact, since a high F leaves few fish by the middle of it.
        before, within = np.exp(-np.outer(f, life.exposed.ravel() - steps / 2)), -np.expm1(-np.outer(f, steps))
        weights = (life.shares * life.natural * life.weights / self.steps[:, None]).ravel()
        spr = before * np.sqrt(1 - within) @ life.eggs.ravel() / (life.eggs.sum() + 1e-300)
        return spr, before * within @ weights

    def _unfished(self, rows: Floats, has_dome: bool, stretch: float) -> _Unfished:
        linf, m, lm50, cv, male_ratio = np.exp(rows[:, [LINF, M, LM50, CV, MALE_RATIO]].T)[:, :, None, None]
        mean_lengths = -linf * np.expm1(-self.rate(rows[:, LINF])[:, None] * self.ages)[:, :, None]
        lengths = mean_lengths * self.groups
        youth = np.log1p((lm50 / np.hypot(mean_lengths, lm50 / 4)) ** 4) / 4  # a smooth max(ln(Lm50 / L), 0)
        deaths = m * np.exp(rows[:, EARLY_DEATHS, None, None] * youth) * self.steps[:, None]
        natural, weights = np.exp(deaths / 2 - deaths.cumsum(axis=1)) * self.steps[:, None], lengths * lengths * lengths
        selection = self.selection(rows, lengths / stretch, has_dome=has_dome)
        exposed = selection * self.steps[:, None]
        females, males = _shares(self.groups, cv), _shares(self.groups / male_ratio, cv)
        mature = special.expit(LOGIT_95 * (lengths / lm50 - 1) / (constants.LM95_OVER_LM50 - 1))
        eggs = females * natural * weights * mature
        return _Unfished(females + males, natural, weights, eggs, selection, exposed.cumsum(axis=1) - exposed / 2)


def _shares(sizes: Floats, cv: Floats) -> Floats:
    """Halfway from a normal to a lognormal distribution with the mean 1, for groups that are even in the logarithm."""
    scores = (np.log(sizes) / cv + cv / 2 + (sizes - 1) / cv) / 2
    shares = np.exp(-(scores**2) / 2) * (1 + sizes) + 1e-200
    return np.asarray(shares / shares.sum(axis=-1, keepdims=True))
