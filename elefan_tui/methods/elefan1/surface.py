"""The response surface and the K-scan."""

from dataclasses import dataclass, replace

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.scoring import Score, Start, esp_asp_of, rn_of, score
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import Bounds, ParameterGrid, Range
from elefan_tui.methods.progress import Progress, no_progress

SCANNED_K = (0.1, 10.0)


@dataclass(frozen=True)
class Surface:
    """`esp_asp[row, column]` over `grid`: through `start`, or from each cell's best starting point."""

    grid: ParameterGrid
    start: Start | None
    esp_asp: Floats
    best: Score

    @property
    def rn(self) -> Floats:
        return rn_of(self.esp_asp)


@dataclass(frozen=True)
class KScan:
    """ESP/ASP at each K, the other parameters being those of `best`."""

    bounds: Bounds
    k: Floats
    start: Start | None
    esp_asp: Floats
    best: Score

    @property
    def rn(self) -> Floats:
        return rn_of(self.esp_asp)

    def growth_at(self, index: int) -> Growth:
        return replace(self.best.growth, k=float(self.k[index]))


def response_surface(
    restructured: Restructured,
    grid: ParameterGrid,
    start: Start | None = None,
    progress: Progress = no_progress,
) -> Surface:
    """Source: the 1987 guide, section 2.4 and Table 9."""
    values = esp_asp_of(restructured, grid.curves(), start, progress)
    best = grid.growth_at(*divmod(int(values.argmax()), grid.steps))
    return Surface(grid, start, values.reshape(grid.steps, grid.steps), score(restructured, best, start))


def k_scan(
    restructured: Restructured,
    linf: float,
    k: Range = SCANNED_K,
    *,
    c: float = 0.0,
    wp: float = 0.0,
    steps: int = 201,
    start: Start | None = None,
    progress: Progress = no_progress,
) -> KScan:
    """The score at a fixed Linf, for values of K that are evenly spaced on a log scale."""
    bounds = Bounds((linf, linf), k, (c, c), (wp, wp))
    if not bounds.varied or not 2 <= steps <= 100_000:
        raise InputError("A K-scan needs a range of K.", "Give two different limits and 2 or more steps.", field="k")
    values = np.unique(np.clip([float(f"{value:.4g}") for value in np.geomspace(*k, steps)], *k))
    curves = np.tile(bounds.lows, (len(values), 1))
    curves[:, 1] = values
    esp_asp = esp_asp_of(restructured, curves, start, progress)
    return KScan(bounds, values, start, esp_asp, score(restructured, Growth(*curves[esp_asp.argmax()].tolist()), start))
