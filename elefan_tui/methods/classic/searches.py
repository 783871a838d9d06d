"""The response surface and the narrow search of ELEFAN 1B."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.classic.evidence import Evidence, Judged
from elefan_tui.methods.elefan1.scoring import Start
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import LABELS, ParameterGrid
from elefan_tui.methods.progress import Progress, no_progress, part_of

SURFACE_STEPS = 10
STEPS_EACH_WAY = {"linf": 3, "k": 3, "c": 2, "wp": 2}
_NEARBY_PARTS = 10


@dataclass(frozen=True)
class IndexSurface:
    grid: ParameterGrid
    start: Start | None
    values: Floats
    best: Judged


@dataclass(frozen=True)
class NarrowSearch:
    """`at_edge` names the parameters whose best value is an outermost step."""

    seeds: Growth
    step_sizes: Mapping[str, float]
    curves: int
    best: Judged
    at_edge: tuple[str, ...]


def index_surface(
    evidence: Evidence, grid: ParameterGrid, start: Start | None, progress: Progress = no_progress
) -> IndexSurface:
    """Source: the 1987 guide, Table 9."""
    values = evidence.index_of(grid.curves(), start, progress)
    best = grid.growth_at(*divmod(int(values.argmax()), grid.steps))
    return IndexSurface(grid, start, values.reshape(grid.steps, grid.steps), evidence.judge(best, start))


def narrow_search(
    evidence: Evidence,
    seeds: Growth,
    step_sizes: Mapping[str, float],
    start: Start | None,
    *,
    nearby: bool = False,
    progress: Progress = no_progress,
) -> NarrowSearch:
    """Every combination of 7 values of Linf and K and 5 of C and WP around the seeds; a step of 0 fixes one.

    The curves pass through `start`; with `nearby`, also through ten more lengths within half a class of it; or,
    without `start`, each through its best point. Of equal curves the nearest to the seeds wins.
    Source: the 1987 guide, section 2.4 and Table 10.
    """
    if any(size < 0 for size in step_sizes.values()):
        raise InputError("A step size is negative.", "Enter 0 to keep a parameter fixed.")
    evidence.judge(seeds, start)
    steps, curves = _trials(seeds, step_sizes)
    starts = _nearby(start, evidence.restructured.data.class_width) if start and nearby else [start]
    values = np.full((len(starts), len(curves)), -np.inf)
    for row, point in enumerate(starts):
        if (possible := curves[:, 0] > (point.length if point else 0)).any():
            stage = part_of(progress, row / len(starts), (row + 1) / len(starts))
            values[row, possible] = evidence.index_of(curves[possible], point, stage)
    row, best = divmod(int(values.argmax()), len(curves))
    at_edge = tuple(name for name, step in zip(LABELS, steps[best], strict=True) if abs(step) == STEPS_EACH_WAY[name])
    return NarrowSearch(
        seeds, step_sizes, len(curves), evidence.judge(Growth(*curves[best].tolist()), starts[row]), at_edge
    )


def _trials(seeds: Growth, step_sizes: Mapping[str, float]) -> tuple[list[tuple[int, ...]], Floats]:
    """The steps taken and the curves that they give, nearest first, without the impossible ones."""
    sizes = [step_sizes.get(name, 0.0) for name in LABELS]
    ranges = [
        range(-most, most + 1) if size else [0] for size, most in zip(sizes, STEPS_EACH_WAY.values(), strict=True)
    ]
    taken, curves = [], []
    for steps in sorted(product(*ranges), key=lambda steps: sum(map(abs, steps))):
        linf, k, c, wp = (seed + n * size for seed, n, size in zip(vars(seeds).values(), steps, sizes, strict=True))
        with suppress(InputError):
            curves.append(Growth(*(round(value, 9) for value in (linf, k, c, wp % 1))).as_row())
            taken.append(steps)
    return taken, np.concatenate(curves)


def _nearby(start: Start, class_width: float) -> list[Start | None]:
    parts = sorted(range(-_NEARBY_PARTS // 2, _NEARBY_PARTS // 2 + 1), key=abs)
    lengths = (round(start.length + part * class_width / _NEARBY_PARTS, 9) for part in parts)
    return [Start(start.sample, length) for length in lengths if length >= 0]
