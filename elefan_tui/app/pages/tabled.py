"""A plot with its report's first table under it, except on the full screen."""

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.page import Answer
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.output.text import table_lines

_LOWEST_PLOT = 8  # lines


class TabledPlot(PlotPage[Answer]):
    def draw_plot(self, canvas: Canvas, area: Rect) -> None:
        if canvas.full_screen:
            super().draw_plot(canvas, area)
            return
        header, _, *rows = table_lines(self.report.tables[0], 1000)
        room = max(area.height - _LOWEST_PLOT - 1, 2)
        if len(rows) > room:
            rows[room - 1 :] = [f"T shows {len(rows) - room + 1} more."]
        upper, lower = area.split_top(area.height - len(rows) - 1)
        super().draw_plot(canvas, upper)
        for y, line in enumerate([header, *rows], lower.y):
            canvas.write(lower.x + 1, y, line, "value" if y > lower.y else "heading", lower.width - 1)
