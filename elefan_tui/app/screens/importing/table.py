"""The user's own table, with a role above each column, and what it gives when it is read so."""

from collections.abc import Callable
from dataclasses import replace

from elefan_tui.app.canvas import Canvas, Rect, scrolled
from elefan_tui.app.keys import Key, four_way_keys, paging_keys
from elefan_tui.app.page import Page
from elefan_tui.app.pages.fields import Text
from elefan_tui.app.pages.pager import Pager
from elefan_tui.app.screens.importing.attempt import Attempt
from elefan_tui.app.screens.importing.cells import GAP, column_width
from elefan_tui.app.screens.importing.lists import GUESS, RoleList, ValueList
from elefan_tui.app.screens.importing.wording import in_screen_words
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.library.import_choices import summary
from elefan_tui.library.import_options import ALL, ROLES, Flaw, Options
from elefan_tui.library.importing import Imported, ImportRefused
from elefan_tui.library.sheet_view import SheetView, with_correction, with_rows_dropped
from elefan_tui.library.stocks import LINKED_NOUNS
from elefan_tui.plain_text import clipped, listed, padded, wrapped

HELP = Help(
    "Shows your table as it is, with the role of each column above it. A role with ? is a guess. A role that you give "
    "is always obeyed. Below the table you see what it gives, and the command that reads it in the same way.",
    "The arrows move from cell to cell. Enter gives the column a role. R chooses rows by the values of the column, "
    "such as a species, a gear or a range of dates. C corrects the cell, and D leaves its row out or takes it back. "
    "B shows only the rows that have a bad or doubtful cell, and X leaves them all out. U takes back your last change. "
    "F5 changes the sheet, the row of the headings, the kind of data and all else.",
    "Your file is never changed. Corrections and rows that were left out are recorded in the history of the data set. "
    "If you correct the file itself, F6 reads it again.",
    "The page on file formats in the manual (docs/formats.md).",
)
_DATE_ROLES = ("date", "year", "month", "quarter", "day")
_MOST_VALUES = 2_000
_RESULT_LINES = 4


class TablePage(Page[DataSet | bool]):
    """The answer is True once the table can be read; or a data set, if it was split and saved."""

    ui: Session
    tall = True

    def __init__(self, attempt: Attempt) -> None:
        super().__init__("IMPORT", HELP, subtitle=attempt.name)
        self._attempt = attempt
        self._view: SheetView | None = None
        self._flaws: dict[int, tuple[Flaw, int]] = {}  # by row, with the column
        self._only_flawed = True
        self._undone: list[Options] = []
        self._at = self._column = self._top = self._left = 0

    async def refresh(self, *, to_flaws: bool = False) -> "TablePage":
        """After a reading. The cursor stays on its row, or goes to the next bad cell."""
        line = self._view.line(self._rows[self._at]) if self._view else 0
        self._view = view = await self._attempt.view()
        if view is not None:
            places = ((flaw, place) for flaw in reversed(self._attempt.outcome.flaws) for place in flaw.places)
            self._flaws = {view.row_at(at.line): (flaw, at.column - 1) for flaw, at in places if at.sheet == view.name}
            self._only_flawed = (self._only_flawed or to_flaws) and bool(self._flaws)
            self._at = self._top = min(self._at, len(self._rows) - 1) if self._only_flawed else 0
            if not self._only_flawed:
                self._at = view.row_at(line) if line else min((view.heading_row or 0) + 1, view.size[0] - 1)
                self._top = max(self._at - 3, 0)
            self._move(0, 0)
            self.subtitle = f"{self._attempt.name}, sheet {view.name}" if view.name else self._attempt.name
        return self

    @property
    def _table(self) -> SheetView:
        assert self._view is not None, "the keys that need it are not bound without it"
        return self._view

    @property
    def _rows(self) -> list[int] | range:
        return sorted(self._flaws) if self._only_flawed else range(self._view.size[0] if self._view else 0)

    def instructions(self) -> str:
        outcome = self._attempt.outcome
        if self._view is None:
            return "F6 reads the file again once you have corrected it. F3 chooses another file."
        if self._only_flawed:
            return "Correct each of these cells with C, or leave out its row with D. Your file is not changed."
        if isinstance(outcome, Imported):
            return "Enter changes the role of a column. Press F9 when the result is right."
        return "Enter gives a column its role." + (" F9 asks the question." if outcome.question else "")

    def bindings(self) -> list[Key]:
        outcome = self._attempt.outcome
        always = [
            Key("f5", "Change", self._change),
            Key("f6", "" if self._view else "Read again", lambda: self._read(self._attempt.options)),
        ]
        if self._view is None:
            return always
        is_dropped = self._view.is_left_out(self._rows[self._at])
        can_go_on = isinstance(outcome, Imported) or outcome.question
        return [
            *four_way_keys("", lambda right, up: self._move(right, -up)),
            *paging_keys(lambda rows: self._move(0, rows)),
            *always,
            Key("f8", "", self._see_result),
            *([Key("f9", "Proceed", self._proceed)] if can_go_on else []),
            Key("enter", "Role", self._give_role),
            Key("r", "Choose rows", self._choose_rows),
            Key("c", "Correct", self._correct),
            Key("d", "Keep row" if is_dropped else "Drop row", lambda: self._drop(is_dropped)),
            *([Key("x", "Drop all", self._drop_all)] if self._only_flawed else []),
            *([Key("b", "All rows" if self._only_flawed else "Bad rows", self._switch)] if self._flaws else []),
            *([Key("u", "Undo", lambda: self._read(self._undone.pop(), undoing=True))] if self._undone else []),
        ]

    def draw(self, canvas: Canvas, body: Rect) -> None:
        lines = self._result_lines(body.width - 4)
        shown = lines if self._view is None else lines[:_RESULT_LINES]
        top, bottom = body.split_top(body.height - min(len(shown) + 2, body.height))
        outcome = self._attempt.outcome
        inside = canvas.box(
            bottom, "AS IT WILL BE READ" if isinstance(outcome, Imported) else "THE FILE COULD NOT BE READ"
        )
        for y, (line, role) in enumerate(shown[: inside.height], inside.y):
            canvas.write(inside.x + 1, y, line, role)
        if len(shown) < len(lines):
            canvas.write(bottom.right - 18, bottom.bottom - 1, " F8 shows all ", "key")
        if self._view is not None:
            self._draw_table(canvas, top, self._view)

    def _result_lines(self, width: int) -> list[tuple[str, str]]:
        outcome, flaw = self._attempt.outcome, self._flaws.get(self._rows[self._at]) if self._view else None
        if isinstance(outcome, ImportRefused):
            texts = [(f"{outcome.problem} {in_screen_words(outcome.otherwise)}", "warning")]
        else:
            linked = listed(LINKED_NOUNS[type(each)] for each in outcome.linked)
            texts = [(summary(outcome.data) + (f"; with {linked}" if linked else ""), "value")]
        if flaw is not None and self._view is not None:
            said = (f"Row {self._view.line(self._rows[self._at])}: {flaw[0].problem}.", "warning")
            texts = [said, *texts] if isinstance(outcome, Imported) else [said]
        texts.append((self._attempt.command, "dim"))
        return [(line, role) for text, role in texts for line in wrapped(text.strip(), width)]

    def _label(self, view: SheetView, column: int) -> tuple[str, str]:
        """The role, and how it is shown. A guess has a question mark, so that no meaning rests on colour."""
        role = self._attempt.outcome.roles.get(column, "")
        is_stated = any(view.is_called(column, name) for _, name in self._attempt.all_options.columns)
        return (ROLES[role], "key") if role and is_stated else (f"{ROLES[role]}?", "value") if role else ("-", "dim")

    def _draw_table(self, canvas: Canvas, area: Rect, view: SheetView) -> None:
        rows, options = self._rows, self._attempt.all_options
        title = f"ROWS TO CHECK: {len(rows):,}" if self._only_flawed else "YOUR TABLE"
        inside = canvas.box(area, title)
        height = max(inside.height - 1 - bool(options.where) - (view.heading_row is not None), 1)
        self._top = scrolled(self._top, self._at, height, len(rows))
        shown = list(rows[self._top : self._top + height])
        if view.heading_row is not None and shown[0] > view.heading_row:
            shown.insert(0, view.heading_row)
        elif self._top + height < len(rows) and view.heading_row is not None:
            shown.append(rows[self._top + height])
        margin = len(str(view.line(view.size[0] - 1))) + 1
        start = inside.x + max(margin, 5) + 3
        above: list[tuple[str, Callable[[int], tuple[str, str]]]] = [("Role", lambda c: self._label(view, c))]
        if options.where:
            above.append(("Rows", lambda c: (", ".join(view.chosen_values(options, c)), "key")))

        def width(column: int) -> int:
            return column_width(view, shown, column, max(len(text(column)[0]) for _, text in above))

        self._left = max(min(self._left, self._column), self._column - inside.width // GAP)
        while (
            self._left < self._column
            and start + sum(width(c) + GAP for c in range(self._left, self._column + 1)) > inside.right
        ):
            self._left += 1
        for y, lead in enumerate([*(name for name, _ in above), *(self._lead(view, row) for row in shown)], inside.y):
            canvas.write(inside.x, y, f"{lead:>{max(margin, 5)}} │", "dim")
        x, column = start, self._left
        while column < view.size[1] and x < inside.right - 1:
            cells = [*(text(column) for _, text in above), *(self._cell(view, row, column) for row in shown)]
            for y, (text, role) in enumerate(cells, inside.y):
                is_role = y == inside.y and column == self._column
                cell = clipped(text, width(column))
                cell = padded(cell, min(width(column), inside.right - x))
                canvas.write(x, y, cell, "bar" if is_role else role, inside.right - x)
            x, column = x + width(column) + GAP, column + 1
        more = ("← " if self._left else "") + (
            "more" if self._left or x > inside.right + GAP or column < view.size[1] else ""
        )
        if more:
            canvas.write(
                area.right - 22, area.y, f" {more}{' →' * (column < view.size[1] or x > inside.right + GAP)} ", "dim"
            )
        canvas.more_marks(area, self._top > 0, self._top + height < len(rows))

    def _lead(self, view: SheetView, row: int) -> str:
        return f"{'x' if view.is_left_out(row) else '!' if row in self._flaws else ''}{view.line(row)}"

    def _cell(self, view: SheetView, row: int, column: int) -> tuple[str, str]:
        text = view.shown(row, column)
        if (row, column) == (self._rows[self._at], self._column):
            return text, "entry"
        if row in self._flaws and self._flaws[row][1] == column:
            return text, "warning"
        return text, "heading" if row == view.heading_row else "dim" if view.is_left_out(row) else "text"

    def _move(self, right: int, down: int) -> None:
        self._at = min(max(self._at + down, 0), len(self._rows) - 1)
        self._column = min(max(self._column + right, 0), self._table.size[1] - 1)
        if self._only_flawed and not right:
            self._column = self._flaws[self._rows[self._at]][1]

    def _switch(self) -> None:
        row, self._only_flawed = self._rows[self._at], not self._only_flawed
        self._at = 0 if self._only_flawed else row
        self._move(0, 0)

    async def _read(self, options: Options, *, undoing: bool = False) -> None:
        before = self._attempt.options
        await self._attempt.read(options)
        self._undone += [] if undoing or before == options else [before]
        await self.refresh(to_flaws=isinstance(self._attempt.outcome, ImportRefused))

    async def _change(self) -> None:
        before = self._attempt.options
        if await self._attempt.change():
            self._undone.append(before)
            await self.refresh()

    def _column_name(self, view: SheetView) -> str:
        heading = "" if view.heading_row is None else view.shown(view.heading_row, self._column, 45)
        return f'"{clipped(heading, 45)}"' if heading else f"column {self._column + 1}"

    async def _give_role(self) -> None:
        view = self._table
        present = self._attempt.outcome.roles.get(self._column, "")
        if answer := await self.ui.visit(RoleList(self._column_name(view), present, HELP)):
            options = self._attempt.all_options
            if answer == ["age"] and isinstance(outcome := self._attempt.outcome, Imported):
                options = replace(options, kind=outcome.data.kind)  # ages are then read beside what is read now
            await self._read(view.with_role(options, self._column, None if answer == [GUESS] else answer[0], present))

    async def _choose_rows(self) -> None:
        view = self._table
        options = self._attempt.all_options
        if self._attempt.outcome.roles.get(self._column) in _DATE_ROLES:
            dates = Text("Dates", options.date_range or "")
            if await self.ui.ask("Type the dates to read, as in 2022 or 2022-01/2022-06. Blank: all.", dates):
                await self._read(replace(options, date_range=dates.value or None))
            return
        if len(values := view.values(self._column)) > _MOST_VALUES:
            raise InputError(f"This column has {len(values):,} different values.", "Choose the rows by another.")
        chosen = [value for value in view.chosen_values(options, self._column) if value != ALL]
        if answer := await self.ui.visit(ValueList(self._column_name(view), values, chosen, HELP)):
            await self._read(view.with_values(options, self._column, answer))

    async def _correct(self) -> None:
        """Cells that have the same fault are corrected together."""
        view = self._table
        row = self._rows[self._at]
        text, lines = view.cell(row, self._column), [view.line(row)]
        if row in self._flaws and self._flaws[row][1] == self._column:
            lines = [
                place.line for place in self._flaws[row][0].places if place.text == text and place.sheet == view.name
            ]
        value = Text("Value", text, width=40)
        others = f", and for the {len(lines) - 1:,} more that have the same" if lines[1:] else ""
        if await self.ui.ask(f"Type the right value for row {view.line(row)}{others}.", value) and value.value != text:
            await self._read(with_correction(self._attempt.options, view.name, lines, self._column, value.value))

    async def _drop(self, is_dropped: bool) -> None:
        view = self._table
        if (row := self._rows[self._at]) == view.heading_row:
            raise InputError(
                "This row has the headings.", "Correct the cell with C, or leave out its column with Enter."
            )
        await self._read(
            with_rows_dropped(self._attempt.options, view.name, [view.line(row)], are_dropped=not is_dropped)
        )

    async def _drop_all(self) -> None:
        options = self._attempt.options
        places = [place for flaw in self._attempt.outcome.flaws for place in flaw.places if not place.is_heading]
        if not places:
            raise InputError(
                "The fault is in the headings.", "Correct the cell with C, or leave out its column with Enter."
            )
        for sheet in dict.fromkeys(place.sheet for place in places):
            options = with_rows_dropped(options, sheet, [place.line for place in places if place.sheet == sheet])
        await self._read(options)

    async def _see_result(self) -> None:
        await self.ui.visit(
            Pager("IMPORT", lambda width: [line for line, _ in self._result_lines(width)], subtitle=self.subtitle)
        )

    async def _proceed(self) -> None:
        before = self._attempt.options
        saved = await self._attempt.ask()
        self._undone += [] if before == self._attempt.options else [before]
        if saved is not None or isinstance(self._attempt.outcome, Imported):
            self.finish(saved or True)
        else:
            await self.refresh(to_flaws=True)
