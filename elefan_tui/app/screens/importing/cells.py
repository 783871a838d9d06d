"""Drawing a user's table: rows under their numbers, in columns that fit the screen."""

from collections.abc import Sequence

from rich.cells import cell_len

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.library.sheet_view import WIDEST_CELL, SheetView
from elefan_tui.plain_text import clipped, padded

GAP = 2


def column_width(view: SheetView, rows: Sequence[int], column: int, least: int = 2) -> int:
    return min(max([least, *(cell_len(view.shown(row, column)) for row in rows)]), WIDEST_CELL)


def draw_top(canvas: Canvas, area: Rect, view: SheetView | None, asked: str = "") -> None:
    """The first rows, from just above the headings. The column that is `asked` about is among the first three."""
    if view is None or area.height < 4:
        return
    inside = canvas.box(area, "THE FILE AS IT IS")
    first = max((view.heading_row or 0) - 2, 0)
    left = next((max(c - 2, 0) for c in range(min(view.size[1], 200)) if asked and view.is_called(c, asked)), 0)
    rows = range(first, min(first + inside.height - 1, view.size[0]))
    columns = range(left, min(view.size[1], left + 40))
    table = [row for row in rows if sum(bool(view.shown(row, column)) for column in columns) > 1] or list(rows)
    widths = [column_width(view, table, column) for column in columns]

    def line(lead: object, cells: Sequence[str]) -> str:
        """A title runs on over the columns beside it."""
        last = max((number for number, cell in enumerate(cells) if cell), default=0)
        texts = [padded(clipped(cell, size), size) for cell, size in zip(cells[:last], widths, strict=False)]
        return f"{lead:>4} │ {(' ' * GAP).join([*texts, cells[last]])}"

    canvas.write(inside.x, inside.y, line("Row", [str(column + 1) for column in columns]), "dim", inside.width)
    for y, row in enumerate(rows, inside.y + 1):
        canvas.write(inside.x, y, line(view.line(row), [view.shown(row, c) for c in columns]), "text", inside.width)
