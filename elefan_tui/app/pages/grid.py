"""The grid editor: columns of entries, typed with digits and Enter or pasted from a spreadsheet."""

import inspect
from collections.abc import Awaitable, Callable, Sequence
from dataclasses import dataclass
from typing import Any

from elefan_tui.app.canvas import Canvas, Rect, scrolled
from elefan_tui.app.keys import Key, paging_keys
from elefan_tui.app.page import Answer, Page
from elefan_tui.app.pages.entries import index_of_fault
from elefan_tui.app.pages.fields import Field, home_and_end
from elefan_tui.app.pages.pasting import pasted_block
from elefan_tui.app.session import Session
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.plain_text import padded

Row = list[Field[Any]]
MOST_ROWS = 10_000


@dataclass(frozen=True)
class GridColumn:
    """`make` gives a new, empty field of this column."""

    header: str
    make: Callable[[], Field[Any]]


class Grid(Page[Answer]):
    """Rows of fields, flowing into as many blocks as fit side by side, under optional `header` fields.

    With `labels` the rows are fixed; without, they are numbered, a blank one always waits at the end, and
    F5 deletes one. Enter after the last cell of a fixed grid, or on the blank row, acts as F9, which checks
    every cell and calls `submit` as a Form does. Subclasses may override `footer`, `changed` and `entered_row`.
    """

    ui: Session
    tall = True

    def __init__(
        self,
        title: str,
        columns: Sequence[GridColumn],
        submit: Callable[[], Awaitable[Answer]] | Callable[[], Answer],
        *,
        help: Help,
        values: Sequence[Sequence[Any]] = (),
        labels: Sequence[str] | None = None,
        label_header: str = "No.",
        header: Sequence[Field[Any]] = (),
        subtitle: str = "",
        keys: Sequence[Key] = (),
    ) -> None:
        super().__init__(title, help, subtitle=subtitle, keys=keys)
        self.columns = columns
        self.labels = labels
        self.header = list(header)
        self.rows: list[Row] = []
        self.edited = False
        self.cursor = 0  # counts through the header fields, then the cells row by row
        self._submit = submit
        self._label_header = label_header
        self._first_block = 0
        self._block_rows = 14
        self.load(values)

    def load(self, values: Sequence[Sequence[Any]]) -> None:
        """Replace the contents of the cells."""
        self.rows = [self._blank_row() for _ in (values if self.labels is None else self.labels)]
        for row, given in zip(self.rows, values, strict=False):
            for field, value in zip(row, given, strict=False):
                field.set(value)
        self._keep_a_blank_row()
        self.focus(self.cursor)

    def values(self) -> list[list[Any]]:
        """The rows' values; blank rows of a growing grid are left out."""
        return [[field.value for field in row] for _, row in self._used_rows()]

    def footer(self) -> str:
        """Shown in the lower right corner: a running SUM, say."""
        return ""

    def changed(self) -> None:
        """Called after every edit."""

    def entered_row(self, index: int) -> None:
        """Called when Enter leads into a row: a chance to fill in defaults from the row above."""

    @property
    def current(self) -> Field[Any]:
        row, column = self.cell()
        return self.header[self.cursor] if row < 0 else self.rows[row][column]

    def cell(self) -> tuple[int, int]:
        """The cursor's row and column; the row is negative in the header."""
        return divmod(self.cursor - len(self.header), len(self.columns))

    def focus(self, cursor: int) -> None:
        self.cursor = min(max(cursor, 0), len(self.header) + len(self.rows) * len(self.columns) - 1)
        self.current.fresh = True

    def focus_cell(self, row: int, column: int = 0) -> None:
        self.focus(len(self.header) + row * len(self.columns) + column)

    def has_unsaved_work(self) -> bool:
        return self.edited

    def instructions(self) -> str:
        return self.current.hint or "Type each value and press Enter, or paste a block from a spreadsheet."

    def bindings(self) -> list[Key]:
        deletable = self.labels is None and 0 <= self.cell()[0] < len(self.rows) - 1
        return [
            *([Key("f5", "Delete row", self._delete_row)] if deletable else []),
            Key("f9", self.proceed_label, self.proceed),
            Key("enter", "Next entry", self.enter),
            Key("f2", "", lambda: self.focus(self.cursor - 1), also=("shift+tab",)),
            Key("f4", "", lambda: self.focus(self.cursor + 1), also=("tab",)),
            Key("left", "", lambda: self._sideways(-1)),
            Key("right", "", lambda: self._sideways(1)),
            *home_and_end(lambda: self.current),
            Key("up", "", lambda: self._move_rows(-1)),
            Key("down", "", lambda: self._move_rows(1)),
            *paging_keys(self._move_rows, self._block_rows),
        ]

    def on_text(self, text: str) -> None:
        self.current.edit(text)
        self._after_edit()

    def on_paste(self, text: str) -> object:
        block = pasted_block(text)
        if self.cell()[0] < 0 and len(block) == len(block[0]) == 1:
            self.current.paste(text)
            self._after_edit()
        else:
            self.fill([[cell] for cell in block[0]] if len(block) == len(self.columns) == 1 else block)
        return None

    def fill(self, block: Sequence[Sequence[str]]) -> None:
        """Fill cells from the cursor on. A block that does not fit is refused whole."""
        row, column = max(self.cell(), (0, 0))
        rows_left = (MOST_ROWS if self.labels is None else len(self.rows)) - row
        widest = max(map(len, block))
        if len(block) > rows_left or widest > len(self.columns) - column:
            raise InputError(
                f"The pasted block has {len(block)} rows of {widest}; there is room here for "
                f"{rows_left} rows of {len(self.columns) - column}.",
                "Copy only the values, or start from an earlier cell.",
            )
        self.rows += [self._blank_row() for _ in range(row + len(block) - len(self.rows))]
        for fields, cells in zip(self.rows[row:], block, strict=False):
            for field, cell in zip(fields[column:], cells, strict=False):
                field.edit("delete")
                field.paste(cell)
        self._after_edit()
        self.focus_cell(min(row + len(block), len(self.rows) - 1), column if self.labels else 0)

    def refused(self, error: InputError) -> None:
        self.focus(index_of_fault(self.header, error, self.cursor))

    def check(self) -> None:
        """Stop at the first entry that is not acceptable."""
        places = list(enumerate(self.header))
        for index, row in self._used_rows():
            places += enumerate(row, len(self.header) + index * len(self.columns))
        for cursor, field in places:
            try:
                field.check()
            except InputError:
                self.focus(cursor)
                raise

    async def enter(self) -> None:
        row, column = self.cell()
        if self.labels is None:
            at_end = row >= 0 and not any(map(_is_used, self.rows[row:]))
        else:
            at_end = (row, column) == (len(self.rows) - 1, len(self.columns) - 1)
        if at_end:
            await self.proceed()
            return
        if row < 0 or self.labels is not None or _is_used(self.rows[row]):
            self.current.check()
        self.focus(self.cursor + 1)
        if self.cell()[1] == 0 and self.cell()[0] >= 0:
            self.entered_row(self.cell()[0])
            self._keep_a_blank_row()

    async def proceed(self) -> None:
        self.check()
        outcome: Any = self._submit()
        self.finish(await outcome if inspect.isawaitable(outcome) else outcome)

    def draw(self, canvas: Canvas, body: Rect) -> None:
        if self.header:
            x = body.x + 2
            for field in self.header:
                x = field.draw(canvas, canvas.write(x, body.y, f"{field.label} "), body.y, field is self.current) + 2
            body = body.split_top(1)[1]
        inside = canvas.box(body).inset(1)
        labels = self.labels or [str(number) for number in range(1, len(self.rows) + 1)]
        label_width = max(len(self._label_header), len(labels[-1]), *map(len, self.labels or ()))
        widths = [
            max(len(column.header), field.width + 2) for column, field in zip(self.columns, self.rows[0], strict=True)
        ]
        block_width = label_width + sum(widths) + len(widths) + 3
        self._block_rows = inside.height - 1
        blocks, visible = -(-len(self.rows) // self._block_rows), max((inside.width + 3) // block_width, 1)
        if self.labels is not None and blocks <= visible:  # even blocks, so that none has a lone row
            self._block_rows = -(-len(self.rows) // blocks)
        self._first_block = scrolled(self._first_block, max(self.cell()[0], 0) // self._block_rows, visible, blocks)
        for block in range(self._first_block, min(self._first_block + visible, blocks)):
            left = inside.x + (block - self._first_block) * block_width
            starts = [left + label_width + 1 + sum(widths[:index]) + index for index in range(len(widths))]
            canvas.write(left, inside.y, padded(self._label_header, label_width, right=True), "heading")
            for x, column in zip(starts, self.columns, strict=True):
                canvas.write(x, inside.y, column.header, "heading")
            indices = range(block * self._block_rows, min((block + 1) * self._block_rows, len(self.rows)))
            for y, index in enumerate(indices, inside.y + 1):
                role = "key" if index == self.cell()[0] else "text"
                canvas.write(left, y, padded(labels[index], label_width, right=True), role)
                for x, field in zip(starts, self.rows[index], strict=True):
                    field.draw(canvas, x, y, field is self.current)
        canvas.more_marks(body, self._first_block > 0, self._first_block + visible < blocks)
        if footer := self.footer():
            canvas.write(body.right - len(footer) - 13, body.bottom - 1, f" {footer} ", "value")

    def _blank_row(self) -> Row:
        return [column.make() for column in self.columns]

    def _used_rows(self) -> list[tuple[int, Row]]:
        return [(index, row) for index, row in enumerate(self.rows) if self.labels is not None or _is_used(row)]

    def _keep_a_blank_row(self) -> None:
        if self.labels is None and (not self.rows or _is_used(self.rows[-1])):
            self.rows.append(self._blank_row())

    def _after_edit(self) -> None:
        self.edited = True
        self._keep_a_blank_row()
        self.changed()

    def _sideways(self, step: int) -> None:
        before = self.current.text
        if not self.current.nudge(step):
            self.focus(self.cursor + step)
        elif self.current.text != before:
            self._after_edit()

    def _move_rows(self, step: int) -> None:
        row, column = self.cell()
        if row < 0:
            self.focus(self.cursor - 1 if step < 0 else len(self.header))
        elif row == 0 and step < 0:
            self.focus(len(self.header) - 1 if self.header else column)
        else:
            self.focus_cell(min(max(row + step, 0), len(self.rows) - 1), column)

    def _delete_row(self) -> None:
        del self.rows[self.cell()[0]]
        self._after_edit()
        self.focus(self.cursor)


def _is_used(row: Row) -> bool:
    return any(field.text.strip() for field in row)
