"""A figure description drawn in the terminal."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from rich.cells import cell_len

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.plots.axes import Axes, draw_axes, draw_turtle, limits_of
from elefan_tui.app.plots.axes import Turtle as Turtle
from elefan_tui.app.plots.heat_map import draw_heat_map, shade_legend
from elefan_tui.app.plots.histograms import draw_histograms, hit_marks
from elefan_tui.app.plots.lights import draw_lights
from elefan_tui.app.plots.series import draw_series, line_number, role_of, symbol_of
from elefan_tui.app.plots.zoom import Zoom
from elefan_tui.data import Floats
from elefan_tui.output import Figure, HeatMap, Histograms, Panel, Plot, Series, TrafficLights
from elefan_tui.output.figures import Limits


def draw_figure(
    canvas: Canvas, area: Rect, figure: Figure, turtle: Turtle | None = None, zoom: Zoom | None = None
) -> None:
    rows, columns = figure.grid()
    width, height = area.width // columns, area.height // rows
    zoom = zoom or Zoom()
    for index, plot in enumerate(figure.plots):
        if isinstance(plot, TrafficLights):
            draw_lights(canvas, area, plot)
            continue
        row, column = divmod(index, columns)
        room = _draw_heading(canvas, Rect(area.x + column * width, area.y + row * height, width, height), plot)
        here = turtle if turtle is not None and turtle.plot == index else None
        if isinstance(plot, Histograms):
            if here:
                zoom.follow(here.x, here.y, plot.time_limits(), plot.length_limits())
            axes = draw_histograms(canvas, room, plot, zoom)
        else:
            axes = _draw_panel(canvas, room, plot) if isinstance(plot, Panel) else draw_heat_map(canvas, room, plot)
        if here:
            draw_turtle(canvas, axes, here)


def _legend(plot: Plot) -> Iterator[tuple[str, str, str]]:
    """(symbol, its role, words). A series that is named like its axis stands for that axis."""
    labelled = [series for series in plot.series if series.label]
    if plot.title:
        yield "", "", f"{plot.title}:"
    if all(series.label != plot.y_label for series in labelled):
        yield "", "", plot.y_label
    if isinstance(plot, HeatMap):
        yield "", "", f"{plot.z_label} from:"
        yield from shade_legend(plot)
    for series in labelled:
        number = line_number(series, plot.series)
        symbol = symbol_of(series)[:1] + number if number else symbol_of(series)
        yield symbol, role_of(series), f"{series.label} (right)" if series.right else series.label
    if isinstance(plot, Histograms):
        marks = hit_marks(plot)
        for curve, (symbol, role, _) in enumerate(marks, 1):
            yield symbol, role, f"hit by {curve}" if len(marks) > 1 else "hit"
    if isinstance(plot, Panel) and plot.right_label and not any(series.right for series in labelled):
        yield "", "", f"right: {plot.right_label}"


def _draw_heading(canvas: Canvas, area: Rect, plot: Plot) -> Rect:
    """The y label and the legend, on as few lines as they fit. Returns the room below them."""
    x, y = area.x + 1, area.y
    for symbol, role, words in _legend(plot):
        if x > area.x + 1 and x + len(symbol) + cell_len(words) + bool(symbol) > area.right:
            x, y = area.x + 1, y + 1
        if y - area.y >= max(area.height // 4, 1):
            y -= 1
            break
        if symbol:
            x = canvas.write(x, y, symbol, role) + 1
        x = canvas.write(x, y, words, "dim" if symbol else "heading", area.right - x) + 2
    return area.split_top(y - area.y + 1)[1]


def _draw_panel(canvas: Canvas, area: Rect, panel: Panel) -> Axes:
    left = [series for series in panel.series if not series.right]
    right = [series for series in panel.series if series.right]
    xs = [values for series in panel.series for values in _x_extent(series)]
    x_limits = panel.x_limits or limits_of([*xs, np.array([mark.x for mark in panel.marks])], 0.02)
    y_limits = panel.y_limits or _y_limits(left)
    right_limits = (min(0.0, _y_limits(right)[0]), _y_limits(right)[1]) if right else None
    axes = draw_axes(
        canvas,
        area,
        x_limits,
        y_limits,
        panel.x_label,
        dates=panel.dates,
        x_ticks=panel.x_ticks,
        right_limits=right_limits,
    )
    marks = [(axes.column(mark.x), mark.label) for mark in panel.marks if x_limits[0] <= mark.x <= x_limits[1]]
    axes.contents.extend(panel.marks)
    for column, _ in marks:
        canvas.fill(Rect(column, axes.area.y, 1, axes.area.height), "┆", "frame")
    # Series on the right-hand axis are rescaled, so that all are ordered and numbered together.
    rescaled = [
        _rescaled(series, right_limits, axes.y_limits) if series.right and right_limits else series
        for series in panel.series
    ]
    draw_series(canvas, axes, rescaled)
    for row, (column, label) in enumerate(marks):
        start = column + 1 if column + len(label) < axes.area.right else column - len(label)
        canvas.write(max(start, axes.area.x), axes.area.bottom - 1 - row % axes.area.height, label, "value")
    return axes


def _x_extent(series: Series) -> list[Floats]:
    x, half = series.arrays()[0], series.bar_width() / 2 if series.style == "bars" else 0.0
    return [x - half, x + half]


def _y_limits(all_series: list[Series]) -> Limits:
    areas = [series.arrays()[2] for series in all_series if series.style in ("bars", "band")]
    return limits_of([*areas, *(series.arrays()[1] for series in all_series)])


def _rescaled(series: Series, source: Limits, target: Limits) -> Series:
    factor = (target[1] - target[0]) / (source[1] - source[0])
    _, y, base = ((values - source[0]) * factor + target[0] for values in series.arrays())
    return replace(series, y=y, base=base)
