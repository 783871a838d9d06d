"""The plotter: a report's figure as SVG, PNG or PDF."""

import io
import re
import threading
import warnings
import zlib
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap
from matplotlib.figure import Figure as Sheet
from matplotlib.text import Text
from PIL import Image

from elefan_tui.data import Bools
from elefan_tui.errors import InputError
from elefan_tui.files import write_output
from elefan_tui.output.figures import Cohorts, Figure, HeatMap, Histograms, Panel, Series, TrafficLights
from elefan_tui.output.fonts import add_fonts
from elefan_tui.output.model import Report
from elefan_tui.output.text import PROGRAM, source_facts
from elefan_tui.output.ticks import date_ticks
from elefan_tui.plain_text import printable, wrapped

FORMATS = ("svg", "png", "pdf")
PRINT_DPI = 300
_THINNED = "Not all cohorts are drawn where they are close."
_LINF = re.compile(r"\bLinf\b")
_TEXT_INCHES = 6.3  # the width of the text on an A4 page


@dataclass(frozen=True)
class _Look:
    """Each of `tones` is paired with a marker, a dash and a hatching. `lights` are for a good and a bad value."""

    tones: tuple[str, ...]
    peak: str
    trough: str
    heat: Any
    lights: tuple[str, str]


# Safe for colour-blind readers.
_COLOURED = _Look(
    ("#1f3b57", "#d55e00", "#009e73", "#cc79a7", "#0072b2", "#e69f00"),
    "#3c4f63",
    "#5f7082",
    "YlGnBu",
    ("#cdeede", "#f2a984"),
)
_GREYS = LinearSegmentedColormap.from_list("greys", ["#ffffff", "#707070"])
_PLAIN = _Look(
    ("#747474", "#000000", "#3a3a3a", "#000000", "#555555", "#3a3a3a"),
    "#a0a0a0",
    "#808080",
    _GREYS,
    ("#ffffff", "#c8c8c8"),
)
_GREY_FILLS = ("#b0b0b0", "#707070", "#ffffff", "#ffffff", "#ffffff", "#e0e0e0")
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


def write_figure(report: Report, path: Path, *, plain: bool = False) -> list[str]:
    """The suffix of `path` chooses the format. Returns warnings for the user."""
    file_format = path.suffix.lower().lstrip(".")
    figure = _figure_of(report, file_format)
    contents, remarks = _drawn(figure, [file_format], _PLAIN if plain else _COLOURED, None if plain else report)
    write_output(path, contents[0])
    return remarks


def figure_bytes(report: Report, file_format: str, *, caption: bool = True) -> bytes:
    """The figure. Its caption records the data set, the settings, the results and the version."""
    return _drawn(_figure_of(report, file_format), [file_format], _COLOURED, report if caption else None)[0][0]


def plain_files(figure: Figure, formats: Sequence[str]) -> tuple[list[bytes], list[str], list[str]]:
    """For a paper: grey, as wide as a page, and with no title. Then what its caption must add, and warnings."""
    contents, remarks = _drawn(figure, formats, _PLAIN, None)
    return contents, [each for each in remarks if each == _THINNED], [each for each in remarks if each != _THINNED]


def _figure_of(report: Report, file_format: str) -> Figure:
    if file_format not in FORMATS:
        raise InputError("A figure's name must end in .svg, .png or .pdf.", "Choose one of these.")
    if report.figure is None:
        raise InputError(f"{report.title} has no figure.", "Leave out --plot.")
    return report.figure


def _inches(figure: Figure, look: _Look) -> tuple[float, float]:
    rows, columns = figure.grid()
    samples = max(len(plot.times) if isinstance(plot, Histograms) else 0 for plot in figure.plots)
    if look is not _PLAIN:
        height = 1.2 + 2.5 * rows if rows > 1 else 5.8 if samples else 4.8
        return max(7.5, 3.6 * columns, min(0.5 * samples, 11)), height
    width = _TEXT_INCHES if samples or columns > 1 else 5.2
    return max(width, 2.1 * columns), 0.4 + 2.5 * rows if rows > 1 else 3.7 if samples else 3.1


def _drawn(
    figure: Figure, formats: Sequence[str], look: _Look, captioned: Report | None
) -> tuple[list[bytes], list[str]]:
    (rows, columns), is_plain = figure.grid(), look is _PLAIN
    contents, remarks = [], []
    with _STYLE_LOCK, matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `add_fonts` says it in the user's terms
        sheet = Sheet(figsize=_inches(figure, look), layout="constrained")
        for index, plot in enumerate(figure.plots):
            axes = sheet.add_subplot(rows, columns, index + 1)
            if isinstance(plot, Panel):
                _draw_panel(axes, plot, columns, look)
            elif isinstance(plot, HeatMap):
                _draw_heat_map(axes, plot, look)
            elif isinstance(plot, TrafficLights):
                _draw_lights(axes, plot, look)
            elif _draw_histograms(axes, plot, columns, look):
                if is_plain:
                    remarks.append(_THINNED)
                else:
                    axes.set_title(_THINNED, loc="right", fontsize=7, color="#444444")
            if not is_plain:
                axes.set_title(printable(plot.title))
            elif len(figure.plots) > 1:  # a plot's own title stays, since it may be all that tells it from the next
                letter = f"({chr(ord('a') + index)}) " if len(figure.plots) <= 26 else ""
                axes.set_title(printable(letter + plot.title), loc="left", fontsize=9)
        if captioned:
            _add_caption(sheet, captioned, sheet.get_figwidth())
        for text in sheet.findobj(Text) if is_plain else ():
            text.set_text(_LINF.sub("L∞", text.get_text()))
        for file_format in formats:
            remarks += add_fonts(sheet, file_format)
            if is_plain and (engine := sheet.get_layout_engine()) is not None:
                engine.execute(sheet)  # once for all formats, which halves the time
                sheet.set_layout_engine(None)
            content = io.BytesIO()
            if is_plain and file_format == "png":
                _save_grey_png(sheet, content)
            else:
                sheet.savefig(content, format=file_format, dpi=PRINT_DPI if is_plain else 200)
            contents.append(content.getvalue())
    return contents, list(dict.fromkeys(remarks))


def _save_grey_png(sheet: Sheet, content: io.BytesIO) -> None:
    """With one channel in place of four, and packed by runs, it is written in a sixth of the time."""
    sheet.set_dpi(PRINT_DPI)
    pixels, size = FigureCanvasAgg(sheet).print_to_buffer()  # type: ignore[no-untyped-call]
    grey = Image.frombuffer("RGBA", size, pixels).convert("L")
    grey.save(content, "png", dpi=(PRINT_DPI, PRINT_DPI), compress_type=zlib.Z_RLE)


def _add_caption(sheet: Sheet, report: Report, inches: float) -> None:
    subject = f": {report.data.species or report.data.name}" if report.data else ""
    sheet.suptitle("\n".join(wrapped(report.title + subject, int(inches * 10))), fontweight="bold")
    facts = dict.fromkeys([*source_facts(report), *report.settings, *(report.summary or report.results)])
    record = "; ".join(f"{label.strip()} {text}".strip() for label, text in facts if text)
    lines = wrapped(f"{record}. {PROGRAM}", int(inches * 18))
    sheet.supxlabel("\n".join(lines), x=0.01, ha="left", fontsize=6.5, color="#444444")


def _draw_series(axes: Axes, series: Series, look: _Look) -> None:
    x, y, base = series.arrays()
    tone, label = series.tone % len(look.tones), printable(series.label) or None
    colour = look.tones[tone]
    if series.style == "bars":
        fill: Any = {"fc": (colour, 0.3), "ec": colour, "hatch": _HATCHES[tone]}
        if look is _PLAIN:
            fill = {"fc": _GREY_FILLS[tone], "ec": "#404040", "hatch": "" if tone in (0, 2) else _HATCHES[tone]}
        axes.bar(x, y - base, series.bar_width(), base, label=label, lw=0.5, **fill)
    elif series.style == "band":
        axes.fill_between(x, base, y, color=colour, alpha=0.25, lw=0, label=label)
    elif series.style in ("line", "dashed"):
        dash: Any = "--" if series.style == "dashed" else _DASHES[tone]
        dash = (0, (1, 1.5)) if dash == "--" and tone == 1 and look is _PLAIN else dash  # or two would look alike
        width = 1.4 if not isinstance(series, Cohorts) else 1.0 if series.are_few else 0.6
        axes.plot(x, y, color=colour, lw=width, ls=dash, label=label, zorder=3)
    else:
        is_cloud = len(x) >= 150
        is_behind = is_cloud and look is _PLAIN and tone != 1  # in grey, a cloud would hide what is drawn through it
        colour = "#a8a8a8" if is_behind else colour
        marks: Any = {"mfc": colour if series.style == "points" else "white", "ms": 2.5 if is_cloud else 5.5}
        axes.plot(x, y, _MARKERS[tone], color=colour, label=label, zorder=2 if is_behind else 4, **marks)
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


def _draw_panel(axes: Axes, panel: Panel, columns: int, look: _Look) -> None:
    right = axes.twinx() if any(series.right for series in panel.series) else axes
    for series in panel.series:
        _draw_series(right if series.right else axes, series, look)
    for place, mark in enumerate(sorted((each for each in panel.marks if np.isfinite(each.x)), key=lambda m: m.x)):
        axes.axvline(mark.x, color="#666666", lw=0.8, ls=":")
        placing: Any = {"ha": "right", "va": "bottom", "transform": axes.get_xaxis_transform(), "clip_on": True}
        if look is _PLAIN:  # in steps, so that close marks can be read, and clear of the grey behind them
            placing |= {"bbox": {"fc": "white", "ec": "none", "alpha": 0.8, "pad": 0.6}, "zorder": 5}
        height = 0.02 + 0.17 * (place % 4) * (look is _PLAIN)
        axes.text(mark.x, height, printable(mark.label), rotation=90, fontsize=7, **placing)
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


def _draw_heat_map(axes: Axes, heat: HeatMap, look: _Look) -> None:
    z = np.ma.masked_invalid(heat.z)
    mesh = axes.pcolormesh(heat.x, heat.y, z, shading="nearest", cmap=look.heat, rasterized=True)
    axes.figure.colorbar(mesh, ax=axes, label=printable(heat.z_label))
    limits = {"xlim": axes.get_xlim(), "ylim": axes.get_ylim()}
    if heat.isopleths and min(z.shape) > 1 and z.count() and z.max() > z.min():
        mesh.set_alpha(0.55)
        axes.clabel(axes.contour(heat.x, heat.y, z, 9, colors="black", linewidths=0.6), fontsize=7)
    if heat.outline is not None and min(z.shape) > 1 and heat.outline.any() and not heat.outline.all():
        axes.contour(heat.x, heat.y, heat.outline.astype(float), [0.5], colors=look.tones[1], linewidths=1.4)
    for series in heat.series:
        _draw_series(axes, series, look)
    axes.set(xlabel=printable(heat.x_label), ylabel=printable(heat.y_label), **limits)
    if heat.dates:
        _set_ticks(axes, date_ticks(*limits["xlim"], 6))
    _add_legend(axes, axes)


def _draw_lights(axes: Axes, lights: TrafficLights, look: _Look) -> None:
    colours = [[look.lights[not good] for good in row] for row in lights.good]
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


def _draw_histograms(axes: Axes, plot: Histograms, columns: int, look: _Look) -> bool:
    """Returns whether some cohorts are left out."""
    if plot.values is not None:
        hits = plot.hits()
        _draw_bars(axes, plot, plot.values < 0, "white", look.trough, "trough" if hits else "")
        _draw_bars(axes, plot, plot.values > 0, look.peak, look.peak, "peak" if hits else "")
        for curve, hit in reversed(hits):
            colour = look.tones[curve.tone % len(look.tones)]
            _draw_bars(axes, plot, hit, colour, colour, f"hit by {curve.label}" if len(hits) > 1 else "hit peak")
        for outline in plot.outlines():
            axes.plot(outline.x, outline.y, color=look.tones[2], lw=0.7)
        axes.vlines(plot.times, plot.limits[0], plot.limits[-1], color="#bbbbbb", lw=0.4, zorder=0)
    years, lengths = np.ptp(plot.time_limits()), np.ptp(plot.length_limits())
    all_series, thinned = plot.readable_series(years * columns / _MOST_COHORTS_ACROSS, lengths / _MOST_COHORTS_UP)
    for series in all_series:
        _draw_series(axes, series, look)
    axes.set(xlim=plot.time_limits(), ylim=plot.length_limits(), ylabel=printable(plot.y_label), xlabel="Date")
    _set_ticks(axes, date_ticks(*plot.time_limits(), 6 if columns > 1 else 10 if look is _PLAIN else 16))
    _add_legend(axes, axes)
    return thinned
