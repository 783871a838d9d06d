"""How well a growth curve fits restructured data, and the best starting point for it."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1 import kernels
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.growth import Curve, Growth
from elefan_tui.methods.parameter_grid import in_blocks
from elefan_tui.methods.progress import Progress, no_progress

_CELLS_PER_JOB = 1_000_000  # classes x samples x curves: a few milliseconds


@dataclass(frozen=True)
class Start:
    """The point that the curve must pass through. Samples count from 1, empty ones included."""

    sample: int
    length: float


@dataclass(frozen=True)
class Score:
    """A curve with its explained and its available sum of peaks."""

    growth: Growth
    start: Start
    curve: Curve
    esp: float
    asp: float

    @property
    def esp_asp(self) -> float:
        return self.esp / self.asp

    @property
    def rn(self) -> float:
        return float(rn_of(self.esp_asp))


def start_of(sample: int | None, length: float | None) -> Start | None:
    """None, for the best starting point, if neither is given."""
    if sample is None and length is None:
        return None
    if sample is None or length is None:
        raise InputError(
            "A starting point needs a sample and a length.", "Give both --start-sample and --start-length, or neither."
        )
    return Start(sample, length)


def rn_of(esp_asp: ArrayLike) -> Floats:
    """The goodness of fit of the 1988 guide, Rn = 10^(ESP/ASP) / 10."""
    return np.asarray(10 ** np.asarray(esp_asp, dtype=np.float64) / 10)


@lru_cache(maxsize=8)
def board_of(restructured: Restructured) -> kernels.Board:
    """Refuses data that no curve can be fitted to: undated, or without peaks."""
    data = restructured.data
    filled = data.filled_samples
    seasons = _season(data.times[filled])
    if not restructured.available_points:
        raise InputError(
            f"{data.name} has no peaks for a curve to pass through.",
            "Try a narrower window, or regroup the lengths with Adjust class interval in ELEFAN 0.",
        )
    starts = restructured.peak_starts[filled].T
    slots = ((1, 1), (0, 0))
    peak_starts = np.where(starts < 0, kernels.NOT_A_PEAK, starts + 1)
    return kernels.Board(
        points=np.ascontiguousarray(np.pad(restructured.points[filled].T, slots), np.int32),
        peak_starts=np.ascontiguousarray(np.pad(peak_starts, slots, constant_values=kernels.NOT_A_PEAK), np.int32),
        limits=data.limits,
        seasons=seasons,
        sines=np.sin(math.tau * seasons),
        cosines=np.cos(math.tau * seasons),
        max_age=float(restructured.max_age or math.inf),
    )


def highest_peak(restructured: Restructured, below: float = np.inf) -> Start:
    """The guides' default starting point. A curve can start only `below` its Linf."""
    points = np.where(restructured.data.midlengths < below, restructured.points, -np.inf)
    sample, size_class = divmod(int(points.argmax()), restructured.data.class_count)
    return Start(sample + 1, float(restructured.data.midlengths[size_class]))


def curve_through(restructured: Restructured, growth: Growth, start: Start) -> Curve:
    times = restructured.data.times
    if not 1 <= start.sample <= len(times):
        raise InputError(
            f"There is no sample {start.sample}.",
            f"Choose a sample from 1 to {len(times)}.",
            field="start_sample",
        )
    return Curve(growth, float(times[start.sample - 1]), float(start.length))


def score(restructured: Restructured, growth: Growth, start: Start | None = None) -> Score:
    """ESP: the sum of the values that the yearly cohorts hit, up to 0.95 Linf, each peak counting once.

    Without a starting point, the best one is found exactly. Source: the 1987 guide, section 2.4.
    """
    if start is None:
        return _at_best_start(restructured, growth)
    board, curve = board_of(restructured), curve_through(restructured, growth, start)
    points = kernels.explained_points(board, growth.as_row(), float(_season(curve.time)), curve.length)
    return Score(growth, start, curve, int(points[0]) / 1000, restructured.asp)


def esp_asp_of(
    restructured: Restructured, curves: Floats, start: Start | None = None, progress: Progress = no_progress
) -> Floats:
    """ESP/ASP for each row (Linf, K, C, WP), on all cores: through `start`, or each one's best start."""
    board, curves = board_of(restructured), np.ascontiguousarray(curves, np.float64)
    Growth(*curves.max(axis=0))
    lowest = Growth(*curves.min(axis=0))
    pinned = None if start is None else curve_through(restructured, lowest, start)

    def points_of(rows: Floats) -> Floats:
        if pinned is None:
            points = kernels.best_points_of_each(board, rows)
        else:
            points = kernels.explained_points(board, rows, float(_season(pinned.time)), pinned.length)
        return points / restructured.available_points

    return in_blocks(points_of, curves, _CELLS_PER_JOB // board.points.size, progress)


def _season(time: ArrayLike) -> Floats:
    """Dates are whole half-days; rounding to them makes the same day of two years exactly equal."""
    return np.round(np.asarray(time, dtype=np.float64) % 1 * 730) / 730


def _best_phase(board: kernels.Board, growth: Growth) -> float:
    """The middle of the widest interval of phase in which ESP is highest."""
    scratch, (linf, k, c, wp) = kernels.make_scratch(board), growth.as_row()[0]
    count, _ = kernels.crossings(board, linf, k, c, wp, scratch)
    phases, event = np.unique(scratch.phases[:count], return_inverse=True)
    changes = np.bincount(event, scratch.changes[:count])
    if not changes.any():
        return 0.5
    opens, levels = phases[changes != 0].astype(np.int64), np.cumsum(changes[changes != 0])
    widths = np.diff(opens, append=opens[0] + kernels.YEAR)
    best = np.argmax(np.where(levels == levels.max(), widths, 0))
    return float(opens[best] + widths[best] / 2) / kernels.YEAR


def _at_best_start(restructured: Restructured, growth: Growth) -> Score:
    """Name the best curve by the highest value that it hits, in as few digits as keep its score."""
    board, data = board_of(restructured), restructured.data
    youngest = (_best_phase(board, growth) + growth.clock(board.seasons)) % 1
    ages = youngest[:, None] + np.arange(min(math.ceil(3 / growth.k), 50))
    lengths = growth.length_at_age(ages)
    hit = board.points[np.searchsorted(board.limits, lengths, "right"), np.arange(len(ages))[:, None]]
    scored = (lengths <= kernels.LAST_FRACTION_OF_LINF * growth.linf) & (ages <= board.max_age)
    row, cohort = np.unravel_index(np.argmax(np.where(scored, hit, -1e9 - ages)), ages.shape)
    sample = int(data.filled_samples[row]) + 1
    length = min(float(lengths[row, cohort]), math.nextafter(growth.linf, 0))
    exact = score(restructured, growth, Start(sample, length))
    for digits in range(4, 10):
        rounded = float(f"{length:.{digits}g}")
        if rounded < growth.linf and (named := score(restructured, growth, Start(sample, rounded))).esp == exact.esp:
            return named
    return exact
