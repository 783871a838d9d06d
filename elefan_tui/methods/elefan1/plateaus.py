"""The plateaus of any index over a grid of growth parameters, and which of them are harmonics of the highest."""

import math
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from elefan_tui.data import Bools, Floats, LengthFrequencies
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import ParameterGrid, Range

PLATEAU_LEVEL = 0.9  # of its optimum
FINE_STEPS = 101
_LOWEST_OPTIMUM = 0.5  # of the highest
_MOST_OTHERS = 4
_MULTIPLES = tuple(map(Fraction, ("1", "2", "3", "4", "1/2", "1/3", "1/4", "3/2", "2/3")))
_NEAR_A_MULTIPLE = 0.1  # in the logarithm of the speed


@dataclass(frozen=True)
class LocalOptimum:
    """`speed` is its growth rate at the mean length over that of the highest; `multiple` is a simple ratio near it."""

    growth: Growth
    height: float
    speed: float
    multiple: Fraction | None

    @property
    def is_harmonic(self) -> bool:
        return self.multiple not in (None, 1)


@dataclass(frozen=True)
class Plateaus:
    """`values[row, column]` over `grid`. `cells` is the plateau of the highest optimum; `others` fall in height."""

    grid: ParameterGrid
    values: Floats
    top: LocalOptimum
    cells: Bools
    others: tuple[LocalOptimum, ...]

    @property
    def extent(self) -> dict[str, Range]:
        """The lowest and highest value of each varied parameter on the plateau."""
        rows, columns = self.grid.rows[self.cells.any(axis=1)], self.grid.columns[self.cells.any(axis=0)]
        return {
            self.grid.column_name: (float(columns[0]), float(columns[-1])),
            self.grid.row_name: (float(rows[0]), float(rows[-1])),
        }


def find_plateaus(data: LengthFrequencies, grid: ParameterGrid, values: Floats) -> Plateaus:
    """A plateau is the connected cells within 10% of an optimum; an optimum counts if nothing on its plateau is higher.

    A curve that grows n times as fast meets the same modes when it takes every nth one, so an optimum is a harmonic
    if K (Linf - mean length) is near a simple multiple of the highest's. Source of the terms: Kleiber and Pauly.
    """
    from scipy import ndimage

    mean_length = float(np.average(data.midlengths, weights=data.counts.sum(axis=0)))
    peaks = np.argwhere(
        (values == ndimage.maximum_filter(values, 3)) & (values >= _lowered(values.max(), _LOWEST_OPTIMUM))
    )
    found: list[tuple[Growth, float, Bools]] = []
    taken = np.zeros(values.shape, dtype=np.bool_)
    for row, column in sorted(peaks.tolist(), key=lambda cell: -values[cell[0], cell[1]]):
        if taken[row, column] or len(found) > _MOST_OTHERS:
            continue
        height = float(values[row, column])
        regions, _ = ndimage.label(values >= _lowered(height, PLATEAU_LEVEL), np.ones((3, 3), dtype=np.bool_))
        cells = regions == regions[row, column]
        if not (cells & taken).any():
            found.append((grid.growth_at(row, column), height, cells))
        taken |= cells
    top, *others = (_optimum(growth, height, found[0][0], mean_length) for growth, height, _ in found)
    return Plateaus(grid, values, top, found[0][2], tuple(others))


def _lowered(height: float, share: float) -> float:
    """That share of a height, but below it also when it is negative."""
    return height - (1 - share) * abs(height)


def _optimum(growth: Growth, height: float, highest: Growth, length: float) -> LocalOptimum:
    rate, base = (each.k * (each.linf - length) for each in (growth, highest))
    if min(rate, base) <= 0:
        return LocalOptimum(growth, height, math.nan, None)
    speed = rate / base
    near = [multiple for multiple in _MULTIPLES if abs(math.log(speed / multiple)) < _NEAR_A_MULTIPLE]
    return LocalOptimum(growth, height, speed, near[0] if near else None)
