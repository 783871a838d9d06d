"""The posterior as a mixture of normal distributions.

The lengths can often be explained by heavy fishing or by a dome, and they seldom rule out very light fishing. No single
normal distribution has that shape. So the prior is cut into narrow parts, by the depth of the dome and the level of the
fishing. Each part is fitted by Laplace's approximation, and counts by its evidence.
"""

import math
from dataclasses import replace

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.population import cohort, constants
from elefan_tui.methods.population.constants import CALIBRATION, Calibration
from elefan_tui.methods.population.level import level_of
from elefan_tui.methods.population.model import Fit, Model, Noise, Population
from elefan_tui.methods.progress import Progress

_LEVEL_SD, _LEVEL_STEP, _LEVELS = 0.4, 0.75, range(-4, 3)  # of ln intensity: it runs from 0.05 to 4.5
_WHOLE_SD = 0.85  # of ln intensity, for the first fit
_NEGLIGIBLE = 7.0  # in log probability, behind the best part
_STARTS = (0.04, 0.15, 0.45)  # shares of the catch below L50, since a weak year class can look like selection
_CLEAR_FALL, _COLLAPSE_LEVELS, _DISTINCT = 2.0, (1, 2), 0.5  # the last is in ln F of the present
_COARSE_CLASSES = 4
_NOISE_ROUNDS, _MUCH_NOISIER = 2, 3.0


def log_weight(fit: Fit, calibration: Calibration = CALIBRATION) -> float:
    """ln of the prior probability of its part times its evidence, up to a constant."""
    fishing = fit.model.population.history.fishing
    of_dome = fishing.dome_chances[constants.DOME_DEPTHS.index(fit.model.depth)]
    return math.log(of_dome) + level_of(fit, calibration).log_prior + fit.log_evidence


def fitted_parts(population: Population, progress: Progress) -> list[Fit]:
    """Those that matter, the most probable first."""
    chances = population.history.fishing.dome_chances
    first = int(chances.argmax())
    found: list[Fit] = []
    nearest = {first: _with_own_noise(population, constants.DOME_DEPTHS[first])}
    for count, dome in enumerate(sorted(np.flatnonzero(chances).tolist(), key=lambda each: abs(each - first))):
        progress((count + 1) / (len(chances) + 1))
        start = nearest[min(nearest, key=lambda each: abs(each - dome))]
        levels = _by_level(start, constants.DOME_DEPTHS[dome], max(map(log_weight, found), default=-math.inf))
        nearest[dome] = max(levels, key=log_weight)
        found += [*levels, *_after_a_collapse(nearest[dome], levels)]
    found.sort(key=log_weight, reverse=True)
    return [each for each in found if log_weight(each) > log_weight(found[0]) - _NEGLIGIBLE]


def _by_level(start: Fit, depth: float, best: float) -> list[Fit]:
    """From the level of `start` outwards, for as long as the parts matter."""

    def fitted(step: int, near: Fit) -> Fit:
        theta = near.theta.copy()
        theta[cohort.DEPTH] = theta[cohort.DEPTH] if near.model.depth else math.log(depth or 1.0)
        return replace(near.model, depth=depth, level=_LEVEL_STEP * step, level_sd=_LEVEL_SD).at(theta).climbed()

    middle = int(np.clip(round(start.theta[cohort.INTENSITY] / _LEVEL_STEP), _LEVELS[0], _LEVELS[-1]))
    found = [fitted(middle, start)]
    for way in (-1, 1):
        step, fit = middle + way, found[0]
        while step in _LEVELS:
            before, fit = log_weight(fit), fitted(step, fit)
            found.append(fit)
            weight, best, step = log_weight(fit), max(best, *map(log_weight, found)), step + way
            if weight < before and 2 * weight - before < best - _NEGLIGIBLE:  # the next would fall by as much again
                break
    return found


def _after_a_collapse(near: Fit, known: list[Fit]) -> list[Fit]:
    """Landings fall if the fishing does, or if the stock does. A climb from the first seldom finds the second."""
    population, found = near.model.population, list[Fit]()
    history = population.history
    if history.landings is None or history.fall < _CLEAR_FALL:
        return found
    logs = history.at_knots(history.landings)
    is_later, below_peak, theta = np.arange(len(logs)) > logs.argmax(), logs - logs.max(), near.theta.copy()
    theta[population.course], theta[population.recruits] = below_peak * ~is_later, below_peak * is_later
    theta[cohort.INTENSITY] = _LEVEL_STEP * _COLLAPSE_LEVELS[0]
    for step in _COLLAPSE_LEVELS:
        fit = replace(near.model, level=_LEVEL_STEP * step).at(theta).climbed()
        others = [each for each in known if each.model.level == fit.model.level]
        if any(abs(history.present @ (each.theta - fit.theta)[population.course]) < _DISTINCT for each in others):
            break
        found.append(fit)
        theta = fit.theta
    return found


def _with_own_noise(population: Population, depth: float) -> Fit:
    """Under the whole prior of the intensity."""
    model = Model(population, Noise(max(constants.CLUMPING, _least_clumping(population))), depth, 0.0, _WHOLE_SD)
    starts = np.tile(model.prior[0], (len(_STARTS), 1))
    starts[:, cohort.L50] = [population.catches.length_below(share) for share in _STARTS]
    if (landings := population.history.landings) is not None:
        logs = population.history.at_knots(landings)
        starts[:, population.course] = logs - np.average(landings.values, weights=np.exp(landings.values))
    fit = min((model.at(theta).climbed(5) for theta in starts), key=lambda each: each.value).climbed()
    for _ in range(_NOISE_ROUNDS):
        fit = replace(fit.model, noise=_noise_of(fit)).at(fit.theta).climbed()
    if fit.model.noise.clumping < _MUCH_NOISIER * model.noise.clumping:
        return fit
    # The first climb believed the samples too much, and may have bent the history to follow them.
    return min(fit, fit.model.at(starts[1]).climbed(), key=lambda each: each.value)


def _noise_of(fit: Fit) -> Noise:
    """Each variance as a sum of squares over its effective number (MacKay 1992), with its usual value as a prior."""
    population, noise = fit.model.population, fit.model.noise

    def sd(scores: Floats, slopes: Floats, present: float, usual: float, weight: float) -> float:
        number = max(len(scores) - float(((slopes @ fit.covariance) * slopes).sum()), 0.0)
        return math.sqrt((present**2 * float(scores @ scores) + weight * usual**2) / (number + weight))

    years, waves = (
        fit.residuals[: len(population.history.knots)],
        np.eye(population.size)[population.waves][:-1] / noise.wave_sd,
    )
    return Noise(
        max(_clumping(fit), _least_clumping(population)),
        sd(years[:, 0], years[:, 1:], noise.year_class_sd, constants.YEAR_CLASS_SD, constants.YEAR_CLASS_WEIGHT),
        sd(waves @ fit.theta, waves, noise.wave_sd, constants.WAVE_SD, constants.WAVE_WEIGHT),
    )


def _least_clumping(population: Population) -> float:
    return constants.LEAST_CLUMPING * population.history.fishing.unlikeness**2


def _clumping(fit: Fit) -> float:
    """It is measured on a few wide classes, since a haul shifts the sizes broadly, and so does a change in F."""
    counts = fit.model.population.catches.counts
    fish = counts.sum(axis=1, keepdims=True)
    wide = np.minimum((fit.shares.cumsum(axis=1) - fit.shares / 2) * _COARSE_CLASSES, _COARSE_CLASSES - 1)
    members = wide.astype(np.int64)[:, :, None] == np.arange(_COARSE_CLASSES)
    seen, expected = (np.einsum("sc,scw->sw", each, members) for each in (counts / fish, fit.shares))
    squares = ((seen - expected) ** 2 / np.maximum(expected, 0.02)).sum()
    weighted = fit.slopes * np.sqrt(fit.model.effective.sum(axis=1, keepdims=True) / fit.shares)[:, :, None]
    fitted = float(((weighted @ fit.covariance) * weighted).sum())
    freedom = max(len(fish) * (_COARSE_CLASSES - 1) - fitted / 2, 0.0)  # the wide classes hold only a part of the fit
    excess = max(squares - freedom * float((1 / fish).mean()), 0.0)
    return float(excess + constants.CLUMPING_WEIGHT * constants.CLUMPING) / (freedom + constants.CLUMPING_WEIGHT)
