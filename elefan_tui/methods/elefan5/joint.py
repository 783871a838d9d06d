"""Length frequencies and increments on one response surface, and whether they agree."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import special

from elefan_tui.data import Bools, Floats, Increments
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.scoring import Start, esp_asp_of, rn_of
from elefan_tui.methods.elefan5.goodness import increment_index, r_squared, squared_errors
from elefan_tui.methods.elefan5.selection import ChosenIncrements, select
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import ParameterGrid
from elefan_tui.methods.progress import Progress, no_progress, part_of

Cell = tuple[int, int]
# Rules of thumb: the share of the best ESP/ASP that some curve allowed by the increments must reach.
VERDICTS = {"compatible": 0.9, "doubtful": 0.75, "not compatible": -np.inf}


@dataclass(frozen=True, eq=False)
class JointSurface:
    """Arrays are `[row, column]` over `grid`. `errors` are the sums of squares of the second lengths.

    `classic` chooses the 1987 guide's index over the 1988 guide's.
    """

    restructured: Restructured
    chosen: ChosenIncrements
    grid: ParameterGrid
    start: Start | None
    classic: bool
    esp_asp: Floats
    errors: Floats
    gt: Floats

    @cached_property
    def rn(self) -> Floats:
        return rn_of(self.esp_asp)

    @cached_property
    def r2(self) -> Floats:
        return r_squared(self.chosen, self.errors)

    @cached_property
    def rm(self) -> Floats:
        return (self.rn + self.r2) / 2

    @property
    def index(self) -> Floats:
        return (self.esp_asp + self.gt) / 2 if self.classic else self.rm

    @property
    def best(self) -> Growth:
        return self.grid.growth_at(*highest(self.index))

    @cached_property
    def allowed(self) -> Bools:
        """The increments' 95% region: squared errors within 1 + 2 F(2, n - 2) / (n - 2) times the lowest."""
        freedom = len(self.chosen) - 2
        return np.asarray(self.errors <= self.errors.min() * (1 + 2 * special.fdtri(2, freedom, 0.95) / freedom))

    @property
    def agreement(self) -> float:
        """The best ESP/ASP within `allowed`, as a share of the best anywhere."""
        best = float(self.esp_asp.max())
        return max(float(self.esp_asp[self.allowed].max()), 0.0) / best if best > 0 else 0.0

    @property
    def verdict(self) -> str:
        """Agreement proves nothing if the increments allow most of the grid, or favour a curve beyond it."""
        verdict = next(verdict for verdict, least in VERDICTS.items() if self.agreement >= least)
        at_edge = not {0, self.grid.steps - 1}.isdisjoint(highest(-self.errors))
        return "undecided" if verdict == "compatible" and (at_edge or self.allowed.mean() > 0.5) else verdict


def highest(values: Floats) -> Cell:
    row, column = divmod(int(values.argmax()), values.shape[1])
    return row, column


def joint_surface(
    restructured: Restructured,
    increments: Increments,
    grid: ParameterGrid,
    start: Start | None = None,
    *,
    classic: bool = False,
    progress: Progress = no_progress,
) -> JointSurface:
    """Rm = (Rn + r^2) / 2 of the 1988 guide (after Morgan 1987), and (ESP/ASP + GT) / 2 of the 1987 guide."""
    increments = increments.in_unit_of(restructured.data)
    chosen, curves, shape = select(increments), grid.curves(), (grid.steps, grid.steps)
    chosen.need(3, "A joint surface")
    errors = squared_errors(chosen, curves, part_of(progress, 0, 0.25))
    r_squared(chosen, errors)  # refuses now what the surface could not show later
    gt = increment_index(increments, curves, part_of(progress, 0.25, 0.5))
    esp_asp = esp_asp_of(restructured, curves, start, part_of(progress, 0.5, 1))
    arrays = (values.reshape(shape) for values in (esp_asp, errors, gt))
    return JointSurface(restructured, chosen, grid, start, classic, *arrays)
