"""The prior and the posterior of Linf and K on a grid, averaged over the forms of the model and their optima."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.special import expit, logsumexp

from elefan_tui.data import Floats, Ints
from elefan_tui.methods.ensemble.optima import FAULTS, Faults, Optimum
from elefan_tui.methods.ensemble.prior import GrowthPrior

LINF_STEPS, K_STEPS = 160, 280
DRAWS = 4000
MISREAD_CHANCE = 0.02  # that the modes are not the cohorts that they seem to be, however well they fit


@dataclass(frozen=True, eq=False)
class Grid:
    """Cells that are even in ln(Linf - base) and in ln K. Masses on it are logarithms, as [Linf, K]."""

    prior: GrowthPrior

    @cached_property
    def _edges(self) -> tuple[Floats, Floats]:
        bounds = self.prior.bounds
        excess, k = np.log(np.subtract(bounds.linf, self.prior.base)), np.log(bounds.k)
        return (
            np.linspace(excess[0], excess[1], LINF_STEPS + 1 if "linf" in bounds.varied else 2),
            np.linspace(k[0], k[1], K_STEPS + 1 if "k" in bounds.varied else 2),
        )

    @cached_property
    def linf(self) -> Floats:
        return self.prior.base + np.exp((self._edges[0][1:] + self._edges[0][:-1]) / 2)

    @cached_property
    def k(self) -> Floats:
        return np.exp((self._edges[1][1:] + self._edges[1][:-1]) / 2)

    @cached_property
    def by_case(self) -> Floats:
        """The prior, as a rule and with the large fish missing."""
        masses = np.array([self.prior.log_density(self.linf[:, None], self.k, case) for case in (False, True)])
        return np.asarray(masses - logsumexp(masses))

    @cached_property
    def masses(self) -> Floats:
        return np.asarray(np.logaddexp(*self.by_case))

    def log_gain_width(self, masses: Floats) -> float:
        """The width of the 95% interval of the log gain from the prior's base."""
        gains = np.log(np.outer(self.linf - self.prior.base, -np.expm1(-self.k)))
        limits = np.quantile(gains, [0.025, 0.975], weights=np.exp(masses - masses.max()), method="inverted_cdf")
        return float(np.ptp(limits))

    def draw(self, masses: Floats, random: np.random.Generator) -> tuple[Floats, Floats, Ints]:
        """Linf, K and the layer, from masses as [layer, Linf, K]. Evenly spread, so that the seed hardly matters."""
        by_k = np.exp(masses - masses.max()).transpose(2, 1, 0)
        below = np.cumsum(by_k)
        cells = np.searchsorted(below, (np.arange(DRAWS) + random.random(DRAWS)) / DRAWS * below[-1])
        columns, rows, layers = np.unravel_index(random.permutation(cells), by_k.shape)
        excess, k = (
            np.exp(edges[places] + (edges[1] - edges[0]) * random.random(DRAWS))
            for edges, places in zip(self._edges, (rows, columns), strict=True)
        )
        bounds = self.prior.bounds
        return np.clip(self.prior.base + excess, *bounds.linf), np.clip(k, *bounds.k), layers


def cohort_masses(grid: Grid, optima: Sequence[Optimum], temper: float, faults: Faults = FAULTS) -> Floats:
    """[optimum, Linf, K]: prior times likelihood, over the rival's evidence. Their sum is the Bayes factor.

    Where optima of one form overlap, only the highest counts, since they describe the same surface.
    """
    masses = np.array([each.log_likelihood(grid.linf[:, None], grid.k, temper, faults) for each in optima])
    forms = [(each.pulses, each.season is None, each.truncated) for each in optima]
    second = grid.prior.second_spawning_chance
    chances = {form: second if form[0] == 2 else 1 - second for form in forms}
    total = sum({form[:2]: chance for form, chance in chances.items()}.values())
    for form, chance in chances.items():
        own = np.array([each == form for each in forms])
        is_highest = masses[own].argmax(axis=0) == np.arange(own.sum())[:, None, None]
        masses[own] = np.where(is_highest, masses[own], -np.inf) + grid.by_case[int(form[2])] + math.log(chance / total)
    return masses


def averaged(grid: Grid, cohorts: Floats, log_factor: float) -> Floats:
    """The posterior from the lengths: the layers of `cohorts`, and last the rival, which leaves the prior as it is."""
    rival = MISREAD_CHANCE + float(expit(-log_factor))
    return np.concatenate([cohorts - logsumexp(cohorts) + math.log1p(-rival), [grid.masses + math.log(rival)]])
