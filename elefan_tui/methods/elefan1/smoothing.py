"""The smoothed response surface."""

from dataclasses import dataclass, replace

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1.plateaus import FINE_STEPS, Plateaus, find_plateaus
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.scoring import Score, score
from elefan_tui.methods.elefan1.surface import Surface, response_surface
from elefan_tui.methods.parameter_grid import ParameterGrid
from elefan_tui.methods.progress import Progress, no_progress

USUAL_SMOOTHING = 6.0  # percent of K
# The kernel's width in each parameter, against that in ln K: changes that move a curve about equally far.
_WIDTHS = {"linf": 0.5, "k": 1.0, "c": 1.5, "wp": 0.5}


@dataclass(frozen=True)
class SmoothedSurface:
    """`esp_asp[row, column]` is over `grid`; `raw` and `plateaus` are over a fine one. `best` is the highest curve."""

    grid: ParameterGrid
    smoothing: float
    esp_asp: Floats
    raw: Surface
    plateaus: Plateaus
    best: Score


def smoothed_surface(
    restructured: Restructured,
    grid: ParameterGrid,
    smoothing: float = USUAL_SMOOTHING,
    progress: Progress = no_progress,
) -> SmoothedSurface:
    """The mean of ESP/ASP, each curve at its best start, weighted by exp(-d^2/2) over the cells around.

    d is the distance in standard deviations: `smoothing` percent in ln K, half that in ln Linf and in WP, and 1.5
    times that in C. Kleiber and Pauly proposed smoothing; the kernel is our choice.
    """
    if not 0.1 <= smoothing <= 50:
        raise InputError(
            f"The smoothing cannot be {smoothing:g}.",
            f"Give a percentage of K from 0.1 to 50; {USUAL_SMOOTHING:g} is usual.",
            field="smoothing",
        )
    fine = replace(grid, steps=max(grid.steps, FINE_STEPS))
    raw = response_surface(restructured, fine, None, progress)

    def smoothed_on(target: ParameterGrid) -> Floats:
        down = _weights(grid.row_name, target.rows, fine.rows, smoothing)
        across = _weights(grid.column_name, target.columns, fine.columns, smoothing)
        return down @ raw.esp_asp @ across.T

    plateaus = find_plateaus(restructured.data, fine, smoothed_on(fine))
    return SmoothedSurface(grid, smoothing, smoothed_on(grid), raw, plateaus, score(restructured, plateaus.top.growth))


def _weights(name: str, targets: Floats, sources: Floats, smoothing: float) -> Floats:
    """A row for each target, summing to 1, so that the edges of the surface are not pulled down."""
    apart = np.log(targets[:, None] / sources) if name in ("linf", "k") else targets[:, None] - sources
    if name == "wp":
        apart = (apart + 0.5) % 1 - 0.5
    squares = (apart / (_WIDTHS[name] * smoothing / 100)) ** 2
    weights = np.exp((squares.min(axis=1, keepdims=True) - squares) / 2)
    return np.asarray(weights / weights.sum(axis=1, keepdims=True), dtype=np.float64)
