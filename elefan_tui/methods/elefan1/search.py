"""The automatic search: the highest ESP/ASP within bounds, without seeded values."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TypedDict, Unpack

import numpy as np

from elefan_tui.data import Floats, Ints, LengthFrequencies
from elefan_tui.methods.elefan1 import evolution, kernels
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.scoring import Score, board_of, score
from elefan_tui.methods.elefan1.warnings import curve_warnings
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import Bounds, Range, in_blocks
from elefan_tui.methods.progress import Progress, no_progress, on_all_cores, part_of

USUAL_K = (0.1, 5.0)
MOST_RUNNERS_UP = 5
# Two optima are distinct if they differ by more than this in ln Linf, ln K or the seasonal swing.
_DISTINCT = np.array([0.06, 0.15, 0.35, 0.35])
_CELLS_PER_JOB = 8_000_000


@dataclass(frozen=True)
class Stage:
    """`runs` populations evolve, shared among the best `optima` found so far, starting `spread` apart."""

    optima: int
    runs: int
    members: int
    generations: int
    spread: float


@dataclass(frozen=True)
class SearchBudget:
    """`scattered` random curves over the whole of the bounds, then the stages."""

    scattered: int
    stages: Sequence[Stage]


THOROUGH = SearchBudget(
    20_000,
    (Stage(32, 32, 24, 25, 1.0), Stage(10, 20, 32, 40, 1.0), Stage(3, 12, 40, 50, 0.7), Stage(1, 10, 40, 50, 0.3)),
)


@dataclass(frozen=True)
class Fit:
    best: Score
    runners_up: tuple[Score, ...]
    bounds: Bounds
    seed: int
    warnings: tuple[str, ...]


class Limits(TypedDict, total=False):
    """What the user gives. A parameter that is missing or None gets its default limits."""

    linf: Range | None
    k: Range | None
    c: Range | None
    wp: Range | None


def search_bounds(data: LengthFrequencies, *, seasonal: bool = False, **limits: Unpack[Limits]) -> Bounds:
    """The given limits, and defaults for the rest: Linf from 0.8 to 1.4 times the largest fish, K 0.1 to 5.

    Linf may go down to the length that 99% of the fish are below, in case the largest is a stray. Giving C
    or WP makes the search seasonal.
    """
    largest, cumulative = data.largest_length, np.cumsum(data.counts.sum(axis=0))
    usual = float(data.midlengths[np.searchsorted(cumulative, 0.99 * cumulative[-1])])
    lowest = max(min(0.8 * largest, usual), data.class_width / 2)
    linf, k, c, wp = limits.get("linf"), limits.get("k"), limits.get("c"), limits.get("wp")
    c = c or ((0.0, 1.0) if seasonal or wp else (0.0, 0.0))
    return Bounds(
        linf or (float(f"{lowest:.3g}"), float(f"{max(1.4 * largest, 2 * lowest * (largest < lowest)):.3g}")),
        k or USUAL_K,
        c,
        (wp or (0.0, 1.0)) if c[1] > 0 else (0.0, 0.0),
    )


def automatic_search(
    restructured: Restructured, bounds: Bounds, seed: int = 1, progress: Progress = no_progress
) -> Fit:
    """The best curve and the distinct runners-up. One seed gives one answer, on any number of cores."""
    curves, _ = find_optima(restructured, bounds, seed, THOROUGH, progress)
    scores = [_in_few_digits(restructured, curve, bounds) for curve in curves[: MOST_RUNNERS_UP + 1]]
    best, *others = sorted(scores, key=lambda found: -found.esp)
    return Fit(best, tuple(others), bounds, seed, tuple(curve_warnings(restructured, best, bounds, others)))


def find_optima(
    restructured: Restructured, bounds: Bounds, seed: int, budget: SearchBudget, progress: Progress = no_progress
) -> tuple[Floats, Ints]:
    """Distinct optima as rows (Linf, K, C, WP), best first, with their ESP in thousandths.

    The score is a field of small plateaus with many optima, on which one population gets stuck. So the
    bounds are first covered with random curves; then many small populations climb from the distinct
    leaders, and each later stage spends more on fewer of them.
    """
    board, random = board_of(restructured), np.random.default_rng(seed)
    # Each parameter held fixed leaves far fewer plateaus to visit.
    share = (0.0, 0.15, 0.5, 1.0, 1.0)[len(bounds.varied)]
    steps = np.linspace(0, 1, len(budget.stages) + 2).tolist()
    members = random.random((max(int(budget.scattered * share), 1), 4))
    points = _points_of(board, bounds, members, part_of(progress, 0, steps[1]))
    for number, stage in enumerate(budget.stages if share else (), 1):
        leaders = members[_distinct_leaders(members, points, bounds, stage.optima)]
        starts = [(leaders[run % len(leaders)], child) for run, child in enumerate(random.spawn(stage.runs))]
        climb = partial(_climb, board, bounds, stage, share)
        climbed = on_all_cores(climb, starts, part_of(progress, steps[number], steps[number + 1]))
        kept = np.argsort(-points, kind="stable")[:4000]
        members = np.concatenate([members[kept], *(found for found, _ in climbed)])
        points = np.concatenate([points[kept], *(found for _, found in climbed)])
    optima = _distinct_leaders(members, points, bounds, MOST_RUNNERS_UP + 1)
    return evolution.curves_of(members[optima], bounds.lows, bounds.highs), points[optima]


def _points_of(board: kernels.Board, bounds: Bounds, members: Floats, progress: Progress) -> Ints:
    curves = evolution.curves_of(members, bounds.lows, bounds.highs)
    return in_blocks(partial(kernels.best_points_of_each, board), curves, _CELLS_PER_JOB // board.points.size, progress)


def _climb(
    board: kernels.Board,
    bounds: Bounds,
    stage: Stage,
    share: float,
    start: tuple[Floats, np.random.Generator],
) -> tuple[Floats, Ints]:
    """Evolve a population scattered around a leader, but without it, so that it may find another optimum."""
    leader, random = start
    lows, highs = bounds.lows, bounds.highs
    ranges = np.array([*np.log(highs[:2] / lows[:2]), *(highs[2:] - lows[2:])])
    offsets = random.normal(size=(stage.members, 4)) * stage.spread * [0.05, 0.05, 0.25, 0.1]
    offsets[:, 1] -= 1.8 * offsets[:, 0] * (ranges[0] > 0)  # along the ridge: a larger Linf needs a lower K
    members = leader + offsets / np.where(ranges > 0, ranges, np.inf)
    if ranges[3] >= 1:
        members[:, 3] %= 1
    members = np.abs((members + 1) % 2 - 1)
    points = kernels.best_points_of_each(board, evolution.curves_of(members, lows, highs))
    draws = random.random((int(stage.members * stage.generations * share), evolution.DRAWS_PER_TRIAL))
    evolution.evolve(board, lows, highs, members, points, draws)
    return members, points


def _distinct_leaders(members: Floats, points: Ints, bounds: Bounds, most: int) -> list[int]:
    """The best member, then the best that is distinct from it, and so on."""
    order = np.argsort(-points, kind="stable")[:6000]
    linf, k, c, wp = evolution.curves_of(members[order], bounds.lows, bounds.highs).T
    places = np.array([np.log(linf), np.log(k), c * np.cos(2 * np.pi * wp), c * np.sin(2 * np.pi * wp)])
    places /= _DISTINCT[:, None]
    free = np.ones(len(order), dtype=bool)
    leaders: list[int] = []
    while free.any() and len(leaders) < most:
        first = int(free.argmax())
        leaders.append(int(order[first]))
        free &= np.abs(places - places[:, first, None]).max(axis=0) > 1
    return leaders


def _in_few_digits(restructured: Restructured, curve: Floats, bounds: Bounds) -> Score:
    """The curve rounded as far as keeps its score, so that what is printed can be typed in again."""
    exact = score(restructured, Growth(*curve.tolist()))
    for digits in range(3, 9):
        linf, k, c, wp = curve.tolist()
        rounded = [
            float(f"{linf:.{digits}g}"),
            float(f"{k:.{digits}g}"),
            round(c, digits - 1),
            round(wp, digits - 1),
        ]
        found = score(restructured, Growth(*np.clip(rounded, bounds.lows, bounds.highs).tolist()))
        if found.esp >= exact.esp:
            return found
    return exact
