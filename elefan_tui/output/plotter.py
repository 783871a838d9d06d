"""The plotter: a report's figure as SVG, PNG or PDF."""

import io
import threading
import warnings
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure as Sheet

from elefan_tui.data import Bools
from elefan_tui.errors import InputError
from elefan_tui.files import write_output
from elefan_tui.output.figures import Cohorts, HeatMap, Histograms, Panel, Series, TrafficLights
from elefan_tui.output.fonts import add_fonts
from elefan_tui.output.model import Report
from elefan_tui.output.text import PROGRAM, source_facts
from elefan_tui.output.ticks import date_ticks
from elefan_tui.plain_text import printable, wrapped

FORMATS = ("svg", "png", "pdf")
# Safe for colour-blind readers, and each paired with a marker, a dash and a hatching for grey print.
_COLOURS = ("#1f3b57", "#d55e00", "#009e73", "#cc79a7", "#0072b2", "#e69f00")
_MARKERS = ("o", "s", "^", "D", "v", "P")
_DASHES = ("-", "-", "-.", (0, (1, 1)), (0, (6, 1, 1, 1, 1, 1)), (0, (8, 2)))
_HATCHES = ("", "////", "....", "xxxx", "\\\\\\\\", "++")
_MOST_COHORTS_ACROSS, _MOST_COHORTS_UP = 60, 24
_STYLE: Any = {
    # The defaults come first, so that a matplotlibrc of the user changes nothing.
    **{name: value for name, value in matplotlib.rcParamsDefault.items() if name != "backend"},
    "font.size": 9,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.limits": (-4, 6),
    "axes.formatter.useoffset": False,
    "legend.fontsize": 8,
    "hatch.linewidth": 0.5,
    "text.parse_math": False,  # a $ in a species name is just a $
    "svg.hashsalt": "elefan",
    "svg.fonttype": "none",
    "pdf.fonttype": 42,
}
_STYLE_LOCK = threading.Lock()  # matplotlib's settings are global


def write_figure(report: Report, path: Path) -> list[str]:
    """The suffix of `path` chooses the format. Returns warnings for the user."""
    content, font_warnings = _drawn(report, path.suffix.lower().lstrip("."), caption=True)
    write_output(path, content)
    return font_warnings


def figure_bytes(report: Report, file_format: str, *, caption: bool = True) -> bytes:
    """The figure. Its caption records the data set, the settings, the results and the version."""
    return _drawn(report, file_format, caption=caption)[0]


def _drawn(report: Report, file_format: str, *, caption: bool) -> tuple[bytes, list[str]]:
    if file_format not in FORMATS:
        raise InputError("A figure's name must end in .svg, .png or .pdf.", "Choose one of these.")
    if report.figure is None:
        raise InputError(f"{report.title} has no figure.", "Leave out --plot.")
    rows, columns = report.figure.grid()
    with _STYLE_LOCK, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `add_fonts` says it in the user's terms
        samples = max(len(plot.times) if isinstance(plot, Histograms) else 0 for plot in report.figure.plots)
        width = max(7.5, 3.6 * columns, min(0.5 * samples, 11))
        height = 1.2 + 2.5 * rows if rows > 1 else 5.8 if samples else 4.8
        sheet = Sheet(figsize=(width, height), layout="constrained")
        for index, plot in enumerate(report.figure.plots, 1):
            axes = sheet.add_subplot(rows, columns, index)
            if isinstance(plot, Panel):
                _draw_panel(axes, plot, columns)
            elif isinstance(plot, HeatMap):
                _draw_heat_map(axes, plot)
            elif isinstance(plot, TrafficLights):
                _draw_lights(axes, plot)
            else:
                _draw_histograms(axes, plot, columns)
            axes.set_title(printable(plot.title))
        if caption:
            _add_caption(sheet, report, width)
        font_warnings = add_fonts(sheet, file_format)
        content = io.BytesIO()
        sheet.savefig(content, format=file_format, dpi=200)
    return content.getvalue(), font_warnings


def _add_caption(sheet: Sheet, report: Report, inches: float) -> None:
    subject = f": {report.data.species or report.data.name}" if report.data else ""
    sheet.suptitle("\n".join(wrapped(report.title + subject, int(inches * 10))), fontweight="bold")
    facts = dict.fromkeys([*source_facts(report), *report.settings, *(report.summary or report.results)])
    record = "; ".join(f"{label.strip()} {text}".strip() for label, text in facts if text)
    lines = wrapped(f"{record}. {PROGRAM}", int(inches * 18))
    sheet.supxlabel("\n".join(lines), x=0.01, ha="left", fontsize=6.5, color="#444444")


def _draw_series(axes: Axes, series: Series) -> None:
    x, y, base = series.arrays()
    tone, label = series.tone % len(_COLOURS), printable(series.label) or None
    colour = _COLOURS[tone]
    if series.style == "bars":
        width, fill = series.bar_width(), (colour, 0.3)
        axes.bar(x, y - base, width, base, label=label, fc=fill, ec=colour, lw=0.5, hatch=_HATCHES[tone])
    elif series.style == "band":
        axes.fill_between(x, base, y, color=colour, alpha=0.25, lw=0, label=label)
    elif series.style in ("line", "dashed"):
        dash = "--" if series.style == "dashed" else _DASHES[tone]
        width = 1.4 if not isinstance(series, Cohorts) else 1.0 if series.are_few else 0.6
        axes.plot(x, y, color=colour, lw=width, ls=dash, label=label, zorder=3)
    else:
        face, size = colour if series.style == "points" else "white", 5.5 if len(x) < 150 else 2.5
        axes.plot(x, y, _MARKERS[tone], color=colour, mfc=face, ms=size, label=label, zorder=4)
    for text, at_x, at_y in zip(series.texts, x, y, strict=False):
        if text and np.isfinite(at_x):
            box = {"fc": "white", "ec": "none", "alpha": 0.7, "pad": 0.6}
            offset: Any = {"xytext": (4, 4), "textcoords": "offset points"}
            axes.annotate(printable(text), (at_x, at_y), fontsize=7, bbox=box, zorder=5, **offset)


def _add_legend(axes: Axes, *sources: Axes) -> None:
    """Below the plot, where it can hide nothing."""
    entries = {
        label: handle for source in sources for handle, label in zip(*source.get_legend_handles_labels(), strict=True)
    }
    if entries:
        below = axes.transAxes + matplotlib.transforms.ScaledTranslation(0, -0.45, axes.figure.dpi_scale_trans)
        inches = axes.get_position().width * axes.figure.bbox.width / axes.figure.dpi
        across = max(1, int(inches / (0.6 + 0.065 * max(map(len, entries)))))
        placing: Any = {"loc": "upper center", "bbox_to_anchor": (0.5, 0), "bbox_transform": below}
        axes.legend(entries.values(), entries, ncols=across, frameon=False, **placing)


def _set_ticks(axes: Axes, ticks: list[tuple[float, str]]) -> None:
    axes.set_xticks([at for at, _ in ticks], [label for _, label in ticks])


def _draw_panel(axes: Axes, panel: Panel, columns: int) -> None:
    right = axes.twinx() if any(series.right for series in panel.series) else axes
    for series in panel.series:
        _draw_series(right if series.right else axes, series)
    for mark in panel.marks:
        if np.isfinite(mark.x):
            axes.axvline(mark.x, color="#666666", lw=0.8, ls=":")
            placing: Any = {"ha": "right", "va": "bottom", "transform": axes.get_xaxis_transform()}
            axes.text(mark.x, 0.02, printable(mark.label), rotation=90, fontsize=7, clip_on=True, **placing)
    axes.set(xlabel=printable(panel.x_label), ylabel=printable(panel.y_label))
    if panel.x_limits:
        axes.set_xlim(panel.x_limits)
    if panel.y_limits:
        axes.set_ylim(panel.y_limits)
    if right is not axes:
        right.set(ylabel=printable(panel.right_label), ylim=(min(0, right.dataLim.y0), None))
        right.spines["right"].set_visible(True)
    if panel.x_ticks or panel.dates:
        _set_ticks(axes, list(panel.x_ticks) or date_ticks(*axes.get_xlim(), 12 if columns == 1 else 6))
    _add_legend(axes, axes, right)


def _draw_heat_map(axes: Axes, heat: HeatMap) -> None:
    z = np.ma.masked_invalid(heat.z)
    mesh = axes.pcolormesh(heat.x, heat.y, z, shading="nearest", cmap="YlGnBu", rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=printable(heat.z_label))
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    if heat.isopleths and min(z.shape) > 1 and z.count() and z.max() > z.min():
        mesh.set_alpha(0.55)
        axes.clabel(axes.contour(heat.x, heat.y, z, 9, colors="black", linewidths=0.6), fontsize=7)
    if heat.outline is not None and min(z.shape) > 1 and heat.outline.any() and not heat.outline.all():
        axes.contour(heat.x, heat.y, heat.outline.astype(float), [0.5], colors=_COLOURS[1], linewidths=1.4)
    for series in heat.series:
        _draw_series(axes, series)
    axes.set(xlabel=printable(heat.x_label), ylabel=printable(heat.y_label), **limits)
    if heat.dates:
        _set_ticks(axes, date_ticks(*limits["xlim"], 6))
    _add_legend(axes, axes)


def _draw_lights(axes: Axes, lights: TrafficLights) -> None:
    colours = [["#cdeede" if good else "#f2a984" for good in row] for row in lights.good]
    headings = [f"{name}\n{aim}" for name, aim in zip(lights.columns, lights.aims, strict=True)]
    height = min(0.12 * (len(lights.rows) + 2), 1.0)
    placing: Any = {"cellLoc": "center", "bbox": (0.06, 1 - height, 0.94, height)}
    table = axes.table(lights.texts(), colours, rowLabels=lights.rows, colLabels=headings, **placing)
    for (row, _), cell in table.get_celld().items():
        cell.set(edgecolor="white", height=2 if row == 0 else 1)
    table.auto_set_font_size(False)
    table.set_fontsize(min(9, 170 / len(lights.rows)))
    axes.set_axis_off()


def _draw_bars(axes: Axes, plot: Histograms, chosen: Bools, face: str, edge: str, label: str = "") -> None:
    samples, classes = np.nonzero(chosen)
    start, low, high = plot.times[samples], plot.limits[classes], plot.limits[classes + 1]
    end = start + plot.bars()[chosen]
    corners: Any = np.array([[start, low], [end, low], [end, high], [start, high]]).transpose(2, 0, 1)
    axes.add_collection(PolyCollection(corners, facecolors=face, edgecolors=edge, linewidths=0.3, label=label))


def _draw_histograms(axes: Axes, plot: Histograms, columns: int) -> None:
    if plot.values is not None:
        hits = plot.hits()
        _draw_bars(axes, plot, plot.values < 0, "white", "#5f7082", "trough" if hits else "")
        _draw_bars(axes, plot, plot.values > 0, "#3c4f63", "#3c4f63", "peak" if hits else "")
        for curve, hit in reversed(hits):
            colour = _COLOURS[curve.tone % len(_COLOURS)]
            _draw_bars(axes, plot, hit, colour, colour, f"hit by {curve.label}" if len(hits) > 1 else "hit peak")
        for outline in plot.outlines():
            axes.plot(outline.x, outline.y, color=_COLOURS[2], lw=0.7)
        axes.vlines(plot.times, plot.limits[0], plot.limits[-1], color="#bbbbbb", lw=0.4, zorder=0)
    years, lengths = np.ptp(plot.time_limits()), np.ptp(plot.length_limits())
    all_series, thinned = plot.readable_series(years * columns / _MOST_COHORTS_ACROSS, lengths / _MOST_COHORTS_UP)
    for series in all_series:
        _draw_series(axes, series)
    if thinned:
        axes.set_title("Not all cohorts are drawn where they are close.", loc="right", fontsize=7, color="#444444")
    axes.set(xlim=plot.time_limits(), ylim=plot.length_limits(), ylabel=printable(plot.y_label), xlabel="Date")
    _set_ticks(axes, date_ticks(*plot.time_limits(), 16 if columns == 1 else 6))
    _add_legend(axes, axes)
