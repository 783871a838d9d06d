"""The mixture fit: the growth curve under which the samples are most likely."""

import math
from dataclasses import dataclass, field, replace
from typing import Unpack

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.coverage import is_around_the_year
from elefan_tui.methods.elefan1.search import Limits, search_bounds
from elefan_tui.methods.mixture.catch import catch_of, long_length, span_of
from elefan_tui.methods.mixture.findings import Findings, RoundedCurve, curve_of, findings_of, rounded
from elefan_tui.methods.mixture.model import SEASON_COST, Point
from elefan_tui.methods.mixture.search import local_optima
from elefan_tui.methods.mixture.starts import starting_curves
from elefan_tui.methods.mixture.warnings import fit_warnings, is_linf_determined
from elefan_tui.methods.parameter_grid import Bounds
from elefan_tui.methods.progress import Progress, no_progress, part_of

_CLOSE = 7.0  # in log evidence: an optimum further behind is under a thousandth as likely


@dataclass(frozen=True)
class MixtureFit:
    """`best` is the fitted curve. `fitted[sample, class]` is in the unit of the counts.

    `season_gain` is the log evidence that C and WP add; None if the bounds or the dates allow no test. `rivals` are the
    optima that come close, the best first, from which a bootstrap starts.
    """

    best: RoundedCurve
    bounds: Bounds
    seed: int
    fitted: Floats
    findings: Findings
    season_gain: float | None
    linf_determined: bool
    warnings: tuple[str, ...]
    rivals: tuple[Point, ...] = field(repr=False)

    @property
    def season_supported(self) -> bool | None:
        return None if self.season_gain is None else self.season_gain > SEASON_COST


def mixture_bounds(data: LengthFrequencies, **limits: Unpack[Limits]) -> Bounds:
    """The given limits, and those of a seasonal search for the rest, but wider in Linf.

    Fish differ in Linf, so in a large survey the mean Linf can lie far below the largest fish.
    """
    usual = (float(f"{0.6 * long_length(data):.3g}"), float(f"{2 * long_length(data):.3g}"))
    limits["linf"] = limits.get("linf") or usual
    return search_bounds(data, seasonal=True, **limits)


def mixture_fit(
    data: LengthFrequencies,
    bounds: Bounds | None = None,
    seed: int = 1,
    progress: Progress = no_progress,
    *,
    keep_season: bool = False,
) -> MixtureFit:
    """Maximum likelihood, with weak priors, for cohorts that grow along the seasonal von Bertalanffy curve.

    The expected number at length L is selection(L) x the sum over cohorts of strength x exp(-Z age) x f(L | age);
    docs/methods/uncertainty.md has the model. C is set to 0 unless the data support seasons, the bounds exclude 0,
    or `keep_season` is set.
    """
    data.required_dates()
    bounds = bounds or mixture_bounds(data)
    catch = catch_of(data, bounds.linf[0])
    can_see_seasons, searched = is_around_the_year(catch.times), bounds
    if not (can_see_seasons or keep_season or bounds.c[0] > 0):
        searched = replace(bounds, c=(0.0, 0.0), wp=(0.0, 0.0))
    starts = list(starting_curves(data, searched, seed, part_of(progress, 0, 0.1)))
    found = local_optima(catch, searched, starts, part_of(progress, 0.1, 1))
    if not math.isfinite(found[0].cost):
        raise InputError("No curve within these limits can be fitted.", "Widen the limits of Linf and K.", field="linf")
    allowed = [point for point in found if point.model.seasonal or not keep_season] or found
    rivals = tuple(point for point in allowed if point.cost < allowed[0].cost + _CLOSE)
    best = rounded(data, curve_of(rivals[0], data), bounds)
    return MixtureFit(
        best=best,
        bounds=bounds,
        seed=seed,
        fitted=_fitted(data, rivals[0]),
        findings=findings_of(rivals[0], data),
        season_gain=_season_gain(found) if can_see_seasons else None,
        linf_determined=is_linf_determined(rivals),
        warnings=tuple(fit_warnings(data, best.growth, rivals)),
        rivals=rivals,
    )


def _season_gain(found: list[Point]) -> float | None:
    best_costs = {point.model.seasonal: point.cost for point in reversed(found)}
    return max(best_costs[False] - best_costs[True] + SEASON_COST, 0.0) if len(best_costs) == 2 else None


def _fitted(data: LengthFrequencies, point: Point) -> Floats:
    """Classes that were merged for the fit share their fish evenly."""
    first, last, merged = span_of(data)
    shares = np.repeat(point.expected, merged, axis=1)[:, : last - first + 1]
    fitted, filled = np.zeros(data.counts.shape), data.filled_samples
    fitted[filled, first : last + 1] = shares * (data.counts[filled].sum(axis=1) / shares.sum(axis=1))[:, None]
    return fitted
