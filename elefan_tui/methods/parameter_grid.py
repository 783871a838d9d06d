"""Limits on the four growth parameters, the grid of a response surface, and work on its many curves."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.progress import Progress, on_all_cores

Range = tuple[float, float]
LABELS = {"linf": "Linf", "k": "K", "c": "C", "wp": "WP"}
MOST_STEPS = 1000


@dataclass(frozen=True)
class Bounds:
    """The lower and upper limit of each parameter; equal limits fix it."""

    linf: Range
    k: Range
    c: Range = (0.0, 0.0)
    wp: Range = (0.0, 0.0)

    def __post_init__(self) -> None:
        for name, (low, high) in vars(self).items():
            if low > high:
                raise InputError(
                    f"The limits of {LABELS[name]} are reversed ({low:g} is above {high:g}).",
                    "Put the lower one first.",
                    field=name,
                )
        Growth(*self.lows)
        Growth(*self.highs)

    @property
    def lows(self) -> Floats:
        return np.array([low for low, _ in vars(self).values()], dtype=np.float64)

    @property
    def highs(self) -> Floats:
        return np.array([high for _, high in vars(self).values()], dtype=np.float64)

    @property
    def varied(self) -> list[str]:
        return [name for name, (low, high) in vars(self).items() if low < high]


@dataclass(frozen=True)
class ParameterGrid:
    """`steps` even values of the two parameters that `bounds` varies. K, if it is one, goes down the rows."""

    bounds: Bounds
    steps: int = 11

    def __post_init__(self) -> None:
        if len(varied := self.bounds.varied) != 2:
            named = ", ".join(LABELS[name] for name in varied) or "none"
            raise InputError(
                f"A response surface varies exactly two parameters (now: {named}).",
                "Give two of Linf, K, C and WP a lower and an upper limit, and the others one value.",
            )
        if not 2 <= self.steps <= MOST_STEPS:
            raise InputError(f"A surface cannot have {self.steps} steps.", f"Choose 2 to {MOST_STEPS}.")

    @property
    def row_name(self) -> str:
        return "k" if "k" in self.bounds.varied else self.bounds.varied[1]

    @property
    def column_name(self) -> str:
        return next(name for name in self.bounds.varied if name != self.row_name)

    @property
    def rows(self) -> Floats:
        return self._axis(self.row_name)

    @property
    def columns(self) -> Floats:
        return self._axis(self.column_name)

    def curves(self) -> Floats:
        """A row (Linf, K, C, WP) for each cell, row by row."""
        curves = np.tile(self.bounds.lows, (self.steps**2, 1))
        curves[:, list(LABELS).index(self.row_name)] = np.repeat(self.rows, self.steps)
        curves[:, list(LABELS).index(self.column_name)] = np.tile(self.columns, self.steps)
        return curves

    def growth_at(self, row: int, column: int) -> Growth:
        fixed = dict(zip(LABELS, self.bounds.lows.tolist(), strict=True))
        varied = {self.row_name: float(self.rows[row]), self.column_name: float(self.columns[column])}
        return Growth(**fixed | varied)

    def _axis(self, name: str) -> Floats:
        """Rounded to the six digits that are shown, so that a cell's values give the cell's score."""
        low, high = getattr(self.bounds, name)
        values = np.linspace(low, high, self.steps)
        rounded = np.array([float(f"{value:.6g}") for value in values])
        return np.clip(rounded, low, high) if (np.diff(rounded) > 0).all() else values


def in_blocks(work: Callable[[Floats], NDArray[Any]], curves: Floats, size: int, progress: Progress) -> NDArray[Any]:
    """`work` on `size` rows of `curves` at a time, on all cores. So memory stays small, and the user can stop."""
    size = max(size, 1)
    blocks = [curves[first : first + size] for first in range(0, len(curves), size)]
    return np.concatenate(on_all_cores(work, blocks, progress))
