"""A heat map in shades. Where several values share a cell, the highest shows, so that no narrow optimum is hidden."""

import numpy as np

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.plots.axes import Axes, draw_axes
from elefan_tui.app.plots.series import draw_series
from elefan_tui.data import Floats, Ints
from elefan_tui.output import HeatMap, short

_SHADES = [*((char, "heat") for char in " ·░▒▓"), ("█", "hottest")]
# Each shade's lower end, as a share of the range: finer at the top, where the answer is.
_SHADE_STARTS = np.array([0.0, 0.3, 0.5, 0.67, 0.8, 0.92])


def shade_legend(heat: HeatMap) -> list[tuple[str, str, str]]:
    """(symbol, its role, the value from which it is used)."""
    return [(*shade, short(start, 3)) for shade, start in zip(_SHADES, _shade_starts(heat.z), strict=True)][2:]


def draw_heat_map(canvas: Canvas, area: Rect, heat: HeatMap) -> Axes:
    axes = draw_axes(canvas, area, (heat.x[0], heat.x[-1]), (heat.y[0], heat.y[-1]), heat.x_label, dates=heat.dates)
    axes.contents.append(heat)
    for y, line in enumerate(shades_of(heat, highest_in_cells(heat, heat.z, axes)).tolist(), axes.area.y):
        for x, shade in enumerate(line, axes.area.x):
            canvas.put(x, y, *_SHADES[shade])
    for y, x in outline_cells(heat, axes):
        canvas.put(axes.area.x + x, axes.area.y + y, "o", "tone3")
    draw_series(canvas, axes, heat.series)
    return axes


def shades_of(heat: HeatMap, values: Floats) -> Ints:
    """From 0, which is blank, to 5."""
    return np.maximum(np.searchsorted(_shade_starts(heat.z), values, "right") - 1, 0)


def highest_in_cells(heat: HeatMap, values: Floats, axes: Axes) -> Floats:
    """`values` on the heat map's grid, as `[row, column]` of the plot."""
    values = np.where(np.isfinite(values), values, -np.inf)
    by_row = np.array([values[row].max(axis=0) for row in _sources(heat.y, axes.row_centres())])
    return np.array([by_row[:, column].max(axis=1) for column in _sources(heat.x, axes.column_centres())]).T


def outline_cells(heat: HeatMap, axes: Axes) -> list[list[int]]:
    """[row, column] of the cells that ring the outlined region."""
    if heat.outline is None:
        return []
    inside = np.pad(highest_in_cells(heat, heat.outline.astype(float), axes) > 0, 1)
    beside = inside[1:-1, :-2] | inside[1:-1, 2:] | inside[:-2, 1:-1] | inside[2:, 1:-1]
    cells: list[list[int]] = np.argwhere(beside & ~inside[1:-1, 1:-1]).tolist()
    return cells


def _shade_starts(z: Floats) -> Floats:
    finite = z[np.isfinite(z)]
    return finite.min() + _SHADE_STARTS * np.ptp(finite) if finite.size else _SHADE_STARTS


def _sources(values: Floats, centres: Floats) -> list[slice]:
    """For each cell, the values that fall in it, or else the nearest one."""
    half = abs(centres[1] - centres[0]) / 2 * (1 + 1e-9) if len(centres) > 1 else np.inf
    distances = np.abs(values - centres[:, None])
    near = distances <= np.maximum(half, distances.min(axis=1, keepdims=True))
    firsts, counts = near.argmax(axis=1).tolist(), near.sum(axis=1).tolist()
    return [slice(first, first + count) for first, count in zip(firsts, counts, strict=True)]
