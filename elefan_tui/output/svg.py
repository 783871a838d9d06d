"""Panels and histograms as SVG for a web page.

Not by matplotlib, which takes about half a second a figure and a second to load. These take a few milliseconds, and
they are small enough for their text to be read on a phone. templates/plot.html draws what is laid out here.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats
from elefan_tui.output.figures import Histograms, Limits, Panel, Series
from elefan_tui.output.ticks import date_ticks, number_ticks

WIDTH, HEIGHT = 380, 250
LEFT, RIGHT, TOP, BOTTOM = 50, 366, 8, 210


@dataclass(frozen=True)
class Shape:
    """An SVG path. `style` and `tone` are those of a Series."""

    style: str
    tone: int
    path: str
    label: str = ""


@dataclass(frozen=True, kw_only=True)
class Drawing:
    """Ticks and marks are pairs of a position and a text."""

    title: str
    x_label: str
    y_label: str
    x_ticks: Sequence[tuple[float, str]]
    y_ticks: Sequence[tuple[float, str]]
    marks: Sequence[tuple[float, str]]
    shapes: Sequence[Shape]


@dataclass(frozen=True)
class _Axes:
    x_limits: Limits
    y_limits: Limits

    def x(self, values: ArrayLike) -> Floats:
        return _scaled(values, self.x_limits, LEFT, RIGHT)

    def y(self, values: ArrayLike) -> Floats:
        return _scaled(values, self.y_limits, BOTTOM, TOP)

    def line(self, x: ArrayLike, y: ArrayLike) -> str:
        """The pen is lifted at each gap."""
        across, down = self.x(x), self.y(y)
        usable = np.isfinite(across + down)
        pens = np.where(np.append(False, usable[:-1]), "L", "M")
        return "".join(
            f"{pen}{a:.1f} {b:.1f}" for pen, a, b in zip(pens[usable], across[usable], down[usable], strict=True)
        )

    def boxes(self, left: Floats, right: Floats, low: Floats, high: Floats) -> str:
        corners = np.column_stack([self.x(left), self.y(low), self.x(right), self.y(high)])
        return "".join(
            f"M{a:.1f} {b:.1f}H{c:.1f}V{d:.1f}H{a:.1f}Z" for a, b, c, d in corners[np.isfinite(corners).all(axis=1)]
        )

    def shape(self, series: Series) -> Shape:
        x, y, base = series.arrays()
        if series.style == "bars":
            path = self.boxes(x - series.bar_width() / 2, x + series.bar_width() / 2, base, y)
        elif series.style == "band":
            path = self.line(np.append(x, x[::-1]), np.append(y, base[::-1])) + "Z"
        elif series.style in ("points", "open"):
            centres = np.column_stack([self.x(x), self.y(y)])[np.isfinite(x)]
            path = "".join(f"M{a - 3:.1f} {b:.1f}a3 3 0 1 0 6 0a3 3 0 1 0-6 0" for a, b in centres)
        else:
            path = self.line(x, y)
        return Shape(series.style, series.tone, path, series.label)


def drawing(plot: Panel | Histograms) -> Drawing:
    """A right-hand axis and texts beside points are not drawn."""
    if isinstance(plot, Histograms):
        axes = _Axes(plot.time_limits(), plot.length_limits())
        x_label, x_ticks, shapes = "Date", date_ticks(*axes.x_limits, 6), list(_histograms(axes, plot))
    else:
        x_limits = plot.x_limits or _limits([each.arrays()[0] for each in plot.series])
        heights = [each.arrays()[1 : 3 if each.style in ("bars", "band") else 2] for each in plot.series]
        axes = _Axes(x_limits, plot.y_limits or _limits([values for each in heights for values in each]))
        x_label, x_ticks, shapes = plot.x_label, list(plot.x_ticks) or number_ticks(*x_limits, 6), []
    marks = [mark for mark in getattr(plot, "marks", ()) if axes.x_limits[0] <= mark.x <= axes.x_limits[1]]
    return Drawing(
        title=plot.title,
        x_label=x_label,
        y_label=plot.y_label,
        x_ticks=[(round(float(axes.x(at)), 1), text) for at, text in x_ticks],
        y_ticks=[(round(float(axes.y(at)), 1), text) for at, text in number_ticks(*axes.y_limits, 6)],
        marks=[(round(float(axes.x(mark.x)), 1), mark.label) for mark in marks],
        shapes=[*shapes, *(axes.shape(each) for each in plot.series if not each.right)],
    )


def _histograms(axes: _Axes, plot: Histograms) -> Iterator[Shape]:
    """Each sample is one outline, so that a long series stays small."""
    if plot.values is not None:
        lengths = np.repeat(plot.limits, 2)
        for time, bars in zip(plot.times, plot.scaled(plot.values) * 0.85 * plot.gap, strict=True):
            yield Shape("sample", 0, axes.line(time + np.pad(np.repeat(bars, 2), 1), lengths) + "Z")


def _scaled(values: ArrayLike, limits: Limits, start: float, end: float) -> Floats:
    shares = (np.asarray(values, dtype=np.float64) - limits[0]) / ((limits[1] - limits[0]) or 1.0)
    return np.asarray(start + np.clip(shares, -10, 10) * (end - start))


def _limits(arrays: Sequence[Floats]) -> Limits:
    values = np.concatenate(arrays)
    low, high = (float(np.nanmin(values)), float(np.nanmax(values))) if np.isfinite(values).any() else (0.0, 1.0)
    margin = 0.04 * (high - low) or 0.5
    return (0.0 if low == 0 else low - margin), high + margin
