"""One resample, fitted again by each of the two methods."""

from dataclasses import replace

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import (
    USUAL_WINDOW,
    WIDEST_WINDOW,
    Restructured,
    restructure,
    suggested_window,
)
from elefan_tui.methods.elefan1.scoring import score
from elefan_tui.methods.elefan1.search import SearchBudget, Stage, find_optima, search_bounds
from elefan_tui.methods.growth import Curve, Growth
from elefan_tui.methods.mixture.catch import grouped, long_length
from elefan_tui.methods.mixture.findings import curve_of
from elefan_tui.methods.mixture.fit import MixtureFit
from elefan_tui.methods.parameter_grid import Bounds

# Over the whole of the bounds and with no hint of the first answer, which would shrink the intervals.
RESAMPLE_BUDGET = SearchBudget(1800, (Stage(4, 4, 16, 20, 1.0), Stage(1, 1, 32, 40, 0.7)))
_MOST_RIVALS = 4
_WIDE_WINDOW = 15


def windows_for(restructured: Restructured) -> range:
    """The odd windows from 5 to 15, or to twice the suggested one, within half of the classes; and the user's.

    The window moves ELEFAN's answer more than chance does. With it held at 5, intervals missed K in half of all stocks.
    """
    data, own = restructured.data, restructured.window
    widest = min(max(_WIDE_WINDOW, 2 * suggested_window(data)), data.class_count // 2 + 1, WIDEST_WINDOW)
    return range(min(own, USUAL_WINDOW), max(own, widest) + 1, 2)


def bounds_for(data: LengthFrequencies, bounds: Bounds) -> Bounds:
    """The user's limits are kept. The default lower limit of Linf is lowered, since the truth may lie below it."""
    if bounds.linf != search_bounds(data).linf:
        return bounds
    return replace(bounds, linf=(min(bounds.linf[0], float(f"{0.75 * long_length(data):.3g}")), bounds.linf[1]))


def refit_elefan(
    restructured: Restructured,
    window: int,
    bounds: Bounds,
    resample: LengthFrequencies,
    weights: Floats,
    random: np.random.Generator,
    budget: SearchBudget = RESAMPLE_BUDGET,
) -> Curve:
    """A sample that was drawn twice has its peaks and troughs counted twice."""
    peaks = restructure(resample, window, restructured.adjust, restructured.max_age)
    peaks = replace(peaks, points=peaks.points * weights.astype(np.int64)[:, None])
    curves, _ = find_optima(peaks, bounds, int(random.integers(1 << 62)), budget)
    return score(peaks, Growth(*curves[0].tolist())).curve


def refit_mixture(
    fit: MixtureFit, data: LengthFrequencies, fish: Floats, weights: Floats, random: np.random.Generator
) -> Curve:
    """Every close rival climbs again, so that the choice of optimum, of seasons and of pulses is made anew.

    The priors' means are drawn from the priors. Left in place, they would pull every resample the same way, and
    what the data do not determine would look certain.
    """
    rivals = fit.rivals[:_MOST_RIVALS]
    catch = rivals[0].model.catch._replace(counts=grouped(data, fish), weights=weights[data.filled_samples])
    shifts = random.normal(size=max(rival.model.size for rival in rivals))
    climbed = (rival.under(catch=catch, shifts=shifts).climbed(20, 0.03) for rival in rivals)
    return curve_of(min(climbed, key=lambda point: point.cost), data)
