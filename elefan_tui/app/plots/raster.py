"""Lines as braille cells. The only module that talks to plotext; call it on the UI thread."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np
import plotext

from elefan_tui.data import Floats

_BLANK = " \u2800"

Cells = Sequence[tuple[int, int, str]]


def trace(x: Floats, y: Floats, width: int, height: int, *, dashed: bool = False) -> Cells:
    """(column, row, character) along a line whose coordinates run from 0 to 1, y upwards. NaN is a gap."""
    dots = list(zip(*(axis.tolist() for axis in _dots(x, y, 2 * width, 4 * height)), strict=True))
    shown = frozenset(dot for number, dot in enumerate(dots) if not dashed or number % 6 < 3)
    return _braille(shown, width, height) if shown and width > 0 and height > 0 else ()


@lru_cache(maxsize=32)  # plotext takes most of the time of a plot, and a step of the turtle changes no line
def _braille(dots: frozenset[tuple[float, float]], width: int, height: int) -> Cells:
    plotext.terminal.limit(False, False)
    figure = plotext.figure
    figure.clear()
    figure.plot_size(width, height)
    figure.axes(False)
    for axis, count in (("x", 2 * width), ("y", 4 * height)):
        figure.ruler(axis).lim(0, count).alignment(lim="edge").ticks([])
    figure.draw(figure.signal([x + 0.5 for x, _ in dots], [y + 0.5 for _, y in dots], marker="braille"))
    rows = enumerate(figure.build().string(colorless=True).splitlines()[:height])
    return tuple((x, y, char) for y, line in rows for x, char in enumerate(line[:width]) if char not in _BLANK)


def clipped_segments(x: Floats, y: Floats) -> tuple[Floats, Floats]:
    """Start and run, each as `[axis, segment]`, of the parts of a line that lie in the unit square (Liang-Barsky)."""
    start, end = np.array([x[:-1], y[:-1]]), np.array([x[1:], y[1:]])
    whole = np.isfinite(start + end).all(axis=0)
    start, change = start[:, whole], (end - start)[:, whole]
    steps = np.where(np.abs(change) < 1e-12, 1e-12, change)
    crossings = np.array([-start / steps, (1 - start) / steps])
    crossings[:, (np.abs(change) < 1e-12) & (start >= 0) & (start <= 1)] = [[0.0], [1.0]]
    enter, leave = (
        np.maximum(crossings.min(axis=0).max(axis=0), 0),
        np.minimum(crossings.max(axis=0).min(axis=0), 1),
    )
    seen = enter <= leave
    return (start + enter * change)[:, seen], ((leave - enter) * change)[:, seen]


def _dots(x: Floats, y: Floats, across: int, up: int) -> tuple[Floats, Floats]:
    """The dots on the line that lie inside the plot: plotext aborts the process on any other."""
    scale = np.array([[across], [up]])
    first, run = (part * scale for part in clipped_segments(x, y))
    counts = np.ceil(np.abs(run).max(axis=0)).astype(np.int64) + 1
    segment = np.repeat(np.arange(len(counts)), counts)
    along = (np.arange(counts.sum()) - (np.cumsum(counts) - counts)[segment]) / np.maximum(counts - 1, 1)[segment]
    dots = np.clip(np.floor(first[:, segment] + along * run[:, segment]), 0, scale - 1)
    new = np.diff(dots, axis=1, prepend=-1).any(axis=0)
    return dots[0, new], dots[1, new]
