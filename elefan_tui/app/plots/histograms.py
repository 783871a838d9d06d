"""The ELEFAN plot. Where classes or samples share a cell, the longest bar shows, so that no peak is lost."""

import math

import numpy as np

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.plots.axes import Axes, draw_axes, label_x_axis
from elefan_tui.app.plots.series import draw_series
from elefan_tui.app.plots.zoom import Zoom
from elefan_tui.data import Bools, Floats
from elefan_tui.output import Histograms

_FAINTEST_BAR = 0.04  # of a full one: a trough or a frequency below this would be overstated by any mark
_HIT_MARKS = (("●", "hit-peak"), ("◆", "second-hit-peak"))
_COLUMNS_FOR_OUTLINES = 5  # around shorter bars, an outline cannot be told from the growth curve
_SMALL_HIT = "•"
_LINES_BETWEEN_COHORTS = 1.7
_LINES_BETWEEN_COHORTS_IN_PIXELS = 0.8


def hit_marks(plot: Histograms) -> list[tuple[str, str, Bools]]:
    """(symbol, its role, the peaks that are hit) for each growth curve."""
    return [(*mark, hits) for mark, (_, hits) in zip(_HIT_MARKS, plot.hits(), strict=False)]


def draw_histograms(canvas: Canvas, area: Rect, plot: Histograms, zoom: Zoom) -> Axes:
    times, lengths = zoom.time_window(plot.time_limits()), zoom.length_window(plot.length_limits())
    axes = draw_axes(canvas, area, times, lengths, "", dates=True)
    axes.contents.append(plot)
    column_years, line_length = (times[1] - times[0]) / axes.area.width, (lengths[1] - lengths[0]) / axes.area.height
    if plot.values is not None:
        _draw_bars(canvas, axes, plot, max(plot.reach() / column_years, 1.0))
    apart = _LINES_BETWEEN_COHORTS_IN_PIXELS if canvas.in_pixels else _LINES_BETWEEN_COHORTS
    series, thinned = plot.readable_series(2 * apart * column_years, apart * line_length)
    outlined = canvas.in_pixels or plot.reach() >= _COLUMNS_FOR_OUTLINES * column_years
    draw_series(canvas, axes, [*plot.outlines(), *series] if outlined else series)
    classes = line_length / (plot.limits[-1] - plot.limits[-2])
    shared = classes > 1.5 and plot.values is not None and not canvas.in_pixels
    remarks = [f"{round(classes)} classes a line" if shared else "", "not all cohorts drawn" if thinned else ""]
    label_x_axis(canvas, axes, zoom.caption() or "; ".join(filter(None, remarks)))
    return axes


def _draw_bars(canvas: Canvas, axes: Axes, plot: Histograms, reach: float) -> None:
    """Positive bars start in the sample's column and go right; negative ones go left from beside it."""
    sizes, area = plot.bars() / plot.reach(), axes.area
    sample_columns = np.array([axes.column(time) for time in plot.times.tolist()])
    distinct, firsts = np.unique(sample_columns, return_index=True)
    shares = _rows_of_classes(plot.limits, axes)
    # A bar ends before the next sample's column, where it would be taken for a bar of that sample.
    rooms = np.diff(distinct, prepend=distinct[0] - area.width, append=distinct[-1] + area.width).tolist()
    columns = distinct.tolist()

    def cells(values: Floats) -> list[tuple[int, int, float]]:
        """(index of the column, y, length in cells) for the longest positive value in each column and row."""
        by_column = np.maximum.reduceat(values, firsts)
        longest = np.array([by_column[:, row].max(axis=1, initial=0) for row in shares]).T * reach
        return [(n, area.y + row, float(longest[n, row])) for n, row in np.argwhere(longest > 0).tolist()]

    def put(x: int, y: int, char: str, role: str) -> None:
        if area.holds(x, y):
            canvas.put(x, y, char, role)

    if reach >= 2.5:
        for column in columns:
            for y in range(area.y, area.bottom):
                put(column, y, "┆", "frame")
    for n, y, size in cells(np.where(sizes < -_FAINTEST_BAR, -sizes, 0)):
        # A sample with no free column to its left has its troughs in its own.
        start = columns[n] - 1 if rooms[n] > 1 else columns[n]
        for step in range(max(min(round(size), rooms[n] - 1), 1)):
            put(start - step, y, "░", "trough")
    for n, y, size in cells(sizes if plot.signed else np.where(sizes > _FAINTEST_BAR, sizes, 0)):
        for step, char in enumerate(_bar(size)[: rooms[n + 1]]):
            put(columns[n] + step, y, char, "peak" if plot.signed else "frequency")
    for symbol, role, hits in reversed(hit_marks(plot)):
        for n, y, size in cells(np.where(hits, sizes, 0)):
            for step, char in enumerate(_bar(size)[: rooms[n + 1]]):
                x = columns[n] + step
                if char == "█":
                    put(x, y, symbol, role)
                elif area.holds(x, y):
                    # A small hit does not hide a longer bar that shares its cell.
                    put(x, y, _SMALL_HIT, "hit-beside-peak" if canvas.chars[y][x] == "█" else role)


def _bar(cells: float) -> str:
    """To the nearest half of a cell, and never nothing."""
    whole, half = divmod(math.floor(2 * cells + 0.5), 2)
    return "█" * whole + "▌" * half or "▏"


def _rows_of_classes(limits: Floats, axes: Axes) -> Bools:
    """`[row, class]`: a class is in every row whose middle it holds, and in the row that holds its own middle."""
    centres = axes.row_centres()[:, None]
    own_rows = np.array([axes.row(middle) for middle in ((limits[:-1] + limits[1:]) / 2).tolist()]) - axes.area.y
    return np.asarray(
        ((limits[:-1] <= centres) & (centres < limits[1:])) | (own_rows == np.arange(len(centres))[:, None])
    )
