"""The choice between the two ways of fitting growth, as the command and the Python API make it."""

from dataclasses import replace
from typing import Unpack

from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.search import Fit, Limits, automatic_search, search_bounds
from elefan_tui.methods.ensemble.lengths import default_evidence
from elefan_tui.methods.mixture.fit import MixtureFit, mixture_bounds, mixture_fit
from elefan_tui.methods.mixture.warnings import NO_GROWTH
from elefan_tui.methods.progress import Progress, no_progress, part_of

METHODS = ("elefan", "mixture")


def fit_growth(
    method: str,
    restructured: Restructured,
    seasonal: bool,
    seed: int,
    progress: Progress = no_progress,
    **limits: Unpack[Limits],
) -> Fit | MixtureFit:
    """Without `seasonal`, C or WP, ELEFAN has no seasons, and the mixture has them only if the data show them."""
    if method not in METHODS:
        raise InputError(f"There is no method {method!r}.", f"Choose {' or '.join(METHODS)}.", field="method")
    if method == "mixture":
        bounds = mixture_bounds(restructured.data, **limits)
        keep_season = bool(seasonal or limits.get("c") or limits.get("wp"))
        fit = mixture_fit(restructured.data, bounds, seed, part_of(progress, 0, 0.5), keep_season=keep_season)
        # The mixture's own rival cannot swing with the season, so it takes such a swing for growth.
        if NO_GROWTH in fit.warnings or default_evidence(restructured.data, part_of(progress, 0.5, 1)).shows_growth:
            return fit
        return replace(fit, warnings=(NO_GROWTH, *fit.warnings))
    bounds = search_bounds(restructured.data, seasonal=seasonal, **limits)
    return automatic_search(restructured, bounds, seed, progress)
