"""The prior of the life history for the population model, from the fit of growth and what else is known."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.methods.ensemble.fit import EnsembleFit
from elefan_tui.methods.population import constants
from elefan_tui.methods.species.knowledge import Knowledge
from elefan_tui.methods.species.traits import Traits, places

_TAIL = 0.2  # the far tails of the draws would make a normal distribution too wide in its middle
_NORMAL_SHARE = 0.05  # of the prior stays normal, for a fit that lies beyond all the draws


@dataclass(frozen=True)
class Life:
    """`draws[draw, trait]` are ln of Linf, K, M and Lm50, with lengths in the unit of the data.

    The fit takes them as normal, with `means` and `covariance`. `reshaped` then corrects for their true shape.
    """

    means: Floats
    covariance: Floats
    season: tuple[float, float]
    draws: Floats

    @property
    def k_by_linf(self) -> float:
        return float(self.covariance[0, 1] / self.covariance[0, 0])

    @property
    def to_model(self) -> Floats:
        """The matrix from these departures to those of the model's Linf, M and Lm50, and last of K from its ridge.

        Lengths tell only of rates over K. So the model keeps K on its ridge, and its M takes up the rest of K's error.
        """
        off_ridge = np.array([-self.k_by_linf, 1, 0, 0])
        return np.array([[1, 0, 0, 0], [0, 0, 1, 0] - off_ridge, [0, 0, 0, 1], off_ridge])

    @cached_property
    def model_covariance(self) -> Floats:
        return self.to_model @ self.covariance @ self.to_model.T

    @cached_property
    def _model_draws(self) -> tuple[Floats, Floats]:
        """The draws as departures of the model, and their log density under the normal prior."""
        draws = (self.draws - self.means) @ self.to_model.T
        return draws, _log_density(draws, self.model_covariance)

    def reshaped(self, mean: Floats, covariance: Floats) -> tuple[float, Floats, Floats]:
        """From the posterior of the model's departures under the normal prior, to that under the draws.

        Growth often has a narrow peak and wide tails. The likelihood is the given posterior over the normal prior, and
        it weighs each draw. Returns ln of the factor on the evidence, the shift of the mean, and the new covariance.
        """
        draws, log_priors = self._model_draws
        away = draws - mean
        log_likelihoods = _log_density(away, covariance) - log_priors
        weights = (1 - _NORMAL_SHARE) * np.exp(np.minimum(log_likelihoods, 50)) / len(draws)
        factor = float(weights.sum()) + _NORMAL_SHARE
        shift = weights @ away / factor
        squares = ((away.T * weights) @ away + _NORMAL_SHARE * covariance) / factor
        return math.log(factor), shift, squares - np.outer(shift, shift)


def _log_density(departures: Floats, covariance: Floats) -> Floats:
    root = np.linalg.cholesky(covariance)
    return np.asarray(-((departures @ np.linalg.inv(root).T) ** 2).sum(axis=1) / 2 - np.log(root.diagonal()).sum())


def life_of(growth: EnsembleFit, traits: Traits) -> Life:
    """A normal distribution with the medians, the widths and the rank correlations of the draws."""
    random, count = np.random.default_rng(1), len(growth.draws["k"])

    def evenly() -> Floats:
        return (random.permutation(count) + 0.5) / count

    linf, k = (
        growth.draws[name] * np.exp(error * (growth.origin(name) == "given") * special.ndtri(evenly()))
        for name, error in constants.GIVEN_ERRORS.items()
    )
    others = (_predicted(name, growth.known, traits, linf, k, evenly(), evenly()) for name in ("m", "lm50"))
    logs = np.log([linf, k, *others])
    low, means, high = np.quantile(logs, [_TAIL, 0.5, 1 - _TAIL], axis=1)
    means[:2] = np.log([growth.growth.linf, growth.growth.k])
    sds = np.maximum((high - low) / (2 * special.ndtri(1 - _TAIL)), 1e-3)
    correlations = np.corrcoef(special.ndtri((logs.argsort(axis=1).argsort(axis=1) + 0.5) / count))
    correlations = 0.999 * correlations + 0.001 * np.eye(len(logs))
    return Life(means, correlations * np.outer(sds, sds), (growth.growth.c, growth.growth.wp), logs.T)


def _predicted(
    name: str, known: Knowledge, traits: Traits, linf: Floats, k: Floats, which: Floats, shares: Floats
) -> Floats:
    """M or Lm50 for each draw of growth. `which` choose a part of the mixture, and `shares` a quantile within it."""
    if (given := getattr(known, name)) is not None:
        return np.asarray(given * np.exp(getattr(known, f"{name}_error") * special.ndtri(shares)))
    weights, means, covariances = traits.given(("linf", "k"), np.log(np.column_stack([linf, k])))
    (place,), parts = places(name), (weights.cumsum(axis=1)[:, :-1] < which[:, None]).sum(axis=1)
    scatter = np.sqrt(covariances[parts, place, place]) * special.ndtri(shares)
    values = np.exp(means[np.arange(len(parts)), parts, place] + scatter)
    return np.asarray(np.clip(values, *np.outer(constants.MATURITY_LIMITS, linf)) if name == "lm50" else values)
