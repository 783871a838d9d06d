"""Two plots, one above the other, on one axis of length."""

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.plots.axes import draw_axes, draw_turtle, limits_of
from elefan_tui.app.plots.figure import Turtle
from elefan_tui.app.plots.series import draw_series
from elefan_tui.output import Panel
from elefan_tui.output.figures import Limits


def draw_stacked(
    canvas: Canvas, area: Rect, upper: Panel, lower: Panel, lengths: Limits, turtle: Turtle | None
) -> None:
    """The lower plot's heading covers the upper one's row of ticks, and both start in the same column."""
    split = area.height * 9 // 16
    rooms = [
        Rect(area.x, area.y + 1, area.width, split),
        Rect(area.x, area.y + split + 1, area.width, area.height - split - 1),
    ]
    heights = [panel.y_limits or limits_of([each.arrays()[1] for each in panel.series]) for panel in (upper, lower)]
    starts = [draw_axes(Canvas(0, 0), room, lengths, y, "").area.x for room, y in zip(rooms, heights, strict=True)]
    for panel, room, height, start in zip((upper, lower), rooms, heights, starts, strict=True):
        canvas.fill(Rect(room.x, room.y - 1, room.width, 1))
        canvas.write(room.x + 1, room.y - 1, panel.y_label, "heading")
        axes = draw_axes(canvas, room.split_left(max(starts) - start)[1], lengths, height, panel.x_label)
        draw_series(canvas, axes, panel.series)
        if panel is upper and turtle:
            draw_turtle(canvas, axes, turtle)
