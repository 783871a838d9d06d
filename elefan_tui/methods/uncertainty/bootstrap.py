"""The bootstrap: the fit repeated on resampled data, and intervals from the spread of the answers."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError, Stopped
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.search import Fit
from elefan_tui.methods.elefan2.analysis import Choices
from elefan_tui.methods.growth import Curve
from elefan_tui.methods.mixture.fit import MixtureFit
from elefan_tui.methods.parameter_grid import Bounds, Range
from elefan_tui.methods.progress import Progress, no_progress, on_all_cores
from elefan_tui.methods.uncertainty.mortality import rates
from elefan_tui.methods.uncertainty.refitting import bounds_for, refit_elefan, refit_mixture, windows_for
from elefan_tui.methods.uncertainty.resampling import FISH, TWO_STAGE, Scheme

FEWEST_RESAMPLES, MOST_RESAMPLES = 10, 100_000
FEWEST_SAMPLES_TO_DRAW = 4
TAILS = (0.025, 0.975)

_Draw = tuple[Curve, dict[str, float]]


@dataclass(frozen=True)
class Bootstrap:
    """`draws[name]` has a value for each of `curves`, NaN where a resample gave none; `estimates[name]` is the fit's.

    The names are linf, k, c, wp, phi_prime and z; with an M or a temperature in `choices`, also m, f and e.
    `asked` is above the number of curves if the run was stopped, or if some resamples could not be fitted.
    Each ELEFAN resample is restructured with one of `windows`, drawn at random, and searched within `bounds`.
    """

    fit: Fit | MixtureFit
    scheme: Scheme
    bounds: Bounds
    windows: range
    seed: int
    asked: int
    stopped: bool
    choices: Choices
    curves: tuple[Curve, ...]
    estimates: Mapping[str, float]
    draws: Mapping[str, Floats]

    @cached_property
    def intervals(self) -> dict[str, Range]:
        """95% percentile intervals, stretched if need be to hold the estimate.

        That of WP is measured around the estimate, so it runs below 0 or above 1 if it spans the New Year.
        """
        found = {}
        for name, estimate in self.estimates.items():
            draws = self._wp_draws() if name == "wp" else self.draws[name]
            if math.isfinite(estimate) and np.isfinite(draws).any():
                low, high = percentiles(draws[np.isfinite(draws)]).tolist()
                found[name] = (min(low, estimate), max(high, estimate))
        return found

    def _wp_draws(self) -> Floats:
        """Without seasons there is no winter point."""
        wp = self.estimates["wp"]
        seasonal = self.draws["wp"][self.draws["c"] > 0]
        return wp + (seasonal - wp + 0.5) % 1 - 0.5 if self.estimates["c"] and seasonal.size else np.array([wp])


def percentiles(draws: Floats) -> Floats:
    """The 2.5 and 97.5% points down the first axis, at rank p (n + 1): other rules cover too little if n is small."""
    return np.asarray(np.quantile(draws, TAILS, axis=0, method="weibull"), dtype=np.float64)


def check_resamples(resamples: int) -> None:
    if not FEWEST_RESAMPLES <= resamples <= MOST_RESAMPLES:
        raise InputError(
            f"A bootstrap cannot have {resamples} resamples.",
            f"Choose {FEWEST_RESAMPLES} to {MOST_RESAMPLES:,}: 200 for a first look, 1,000 for a paper.",
            field="resamples",
        )


def bootstrap(
    restructured: Restructured,
    fit: Fit | MixtureFit,
    resamples: int = 200,
    seed: int = 1,
    choices: Choices | None = None,
    progress: Progress = no_progress,
    *,
    keep_if_stopped: bool = False,
    scheme: Scheme | None = None,
) -> Bootstrap:
    """Resample the data, fit again by the method of `fit`, and carry each curve on to Z.

    Resample number n depends on the seed and n alone, so the answer is the same on any number of cores. With
    `keep_if_stopped`, stopping returns the first resamples, if there are enough. The default scheme is the one
    whose intervals held the truth best in docs/accuracy.md.
    """
    check_resamples(resamples)
    data, choices = restructured.data, choices or Choices()
    scheme = scheme or (TWO_STAGE if len(data.filled_samples) >= FEWEST_SAMPLES_TO_DRAW else FISH)
    estimates = _named(fit.best.curve) | rates(data, fit.best.growth, choices)
    finished, stopped = dict[int, _Draw | None](), False
    bounds = fit.bounds if isinstance(fit, MixtureFit) else bounds_for(data, fit.bounds)
    plan = _Plan(restructured, fit, data.fish_measured.counts, scheme, bounds, windows_for(restructured), choices)

    def run(number: int) -> None:
        finished[number] = plan.draw(np.random.default_rng([seed, number]))

    try:
        on_all_cores(run, range(resamples), progress)
    except Stopped:
        if not keep_if_stopped or sum(draw is not None for draw in finished.values()) < FEWEST_RESAMPLES:
            raise
        stopped = len(finished) < resamples
    draws = [draw for _, draw in sorted(finished.items()) if draw is not None]
    if len(draws) < len(finished) / 2:
        raise InputError("Most resamples of these data cannot be fitted.", "A bootstrap needs more fish or samples.")
    columns = {name: np.array([values[name] for _, values in draws]) for name in estimates}
    curves = tuple(curve for curve, _ in draws)
    return Bootstrap(fit, scheme, bounds, plan.windows, seed, resamples, stopped, choices, curves, estimates, columns)


@dataclass(frozen=True)
class _Plan:
    restructured: Restructured
    fit: Fit | MixtureFit
    fish: Floats
    scheme: Scheme
    bounds: Bounds
    windows: range
    choices: Choices

    def draw(self, random: np.random.Generator) -> _Draw | None:
        """None if the resample has no peaks."""
        data, filled, fish = self.restructured.data, self.restructured.data.filled_samples, self.fish
        drawn, weights, raising = np.zeros(fish.shape), np.zeros(len(fish)), np.zeros(len(fish))
        drawn[filled], weights[filled] = self.scheme.draw(fish[filled], random)
        raising[filled] = data.counts[filled].sum(axis=1) / fish[filled].sum(axis=1) * (weights[filled] > 0)
        if isinstance(self.fit, MixtureFit):
            curve = refit_mixture(self.fit, data, drawn, weights, random)
        else:
            resample, window = replace(data, counts=drawn * raising[:, None]), int(random.choice(self.windows))
            try:
                curve = refit_elefan(self.restructured, window, self.bounds, resample, weights, random)
            except InputError:
                return None
        caught = replace(data, counts=drawn * (raising * weights)[:, None])
        return curve, _named(curve) | rates(caught, curve.growth, self.choices)


def _named(curve: Curve) -> dict[str, float]:
    return {**vars(curve.growth), "phi_prime": curve.growth.phi_prime}
