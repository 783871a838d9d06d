"""The data entry screen for one sample after another."""

from contextlib import suppress

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Text, Whole
from elefan_tui.app.pages.grid import Grid, GridColumn
from elefan_tui.app.pages.pasting import pasted_block
from elefan_tui.app.screens.elefan0.entry import sample_sheet
from elefan_tui.app.screens.elefan0.entry.cells import Count, DateCell, date_part, stored
from elefan_tui.app.screens.elefan0.entry.sample_paste import pasted_samples
from elefan_tui.app.screens.elefan0.entry.sample_sheet import DATE_CELLS, SampleFault
from elefan_tui.app.screens.elefan0.entry.sheet import Sheet, SheetPage
from elefan_tui.data import DataSet
from elefan_tui.data.samples import check_size
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.output import short

HELP = Help(
    "You type the date and the frequencies of each sample. The samples are sorted by date. Two samples cannot have "
    "the same date.",
    "Type the month, the day and the year, and then each frequency. Press Enter after each. You can also type the "
    "whole date as the month, as in 2024-03-25 or 25 Mar 2024. An empty day becomes the 15th. If the samples have no "
    "dates, leave all three entries empty. Enter alone leaves a class at zero, and F9 ends the sample. To go to "
    "another sample, type its number at SAMPLE. The month 99 deletes the sample, and F7 adds one. You can paste one "
    "column, or a block with a column for each sample. The block may have the midlengths on its left, and dates "
    "in its first row.",
    "SUM, in the lower right corner, should equal the total on your data sheet.",
    "Gayanilo, Soriano and Pauly (1988), Data entry and Editing a file.",
)
_MONTH_HINT = "Type the month, 1 to 12, or the whole date, as in 2024-03-25. The month 99 deletes this sample."
_DELETE_MONTH = "99"
_SAMPLE, _MONTH = 0, 1  # cursor positions


class SamplePage(SheetPage[DataSet], Grid[DataSet]):
    def __init__(self, sheet: Sheet, *, browsing: bool) -> None:
        """With `browsing`, the cursor starts each sample on its number, and not on its date."""
        self.sheet = sheet
        self._home = _SAMPLE if browsing else _MONTH
        self._classes = sample_sheet.class_labels(sheet.kind, sheet.spec)
        hint = "Type the number of the sample that you want. Or press Enter to edit this sample."
        self._number = Whole("SAMPLE", key="sample", width=5, minimum=1, hint=hint)
        self._date = [
            Text("Month", key="month", width=3, hint=_MONTH_HINT),
            Text(
                "Day", key="day", width=3, hint="The day of the month. If you do not know it, press Enter for the 15th."
            ),
            Text("Year", key="year", width=5, hint="The year of sampling, with four digits."),
        ]
        heading = f"Weight ({sheet.spec['unit']})" if sheet.spec.get("by_weight") else "Frequency"
        hint = "Type each number and press Enter. Enter alone skips a class. You can also paste a column or a block."
        super().__init__(
            sheet.title,
            [GridColumn(heading, lambda: Count(hint))],
            lambda: sample_sheet.build(sheet),
            help=HELP,
            labels=self._classes,
            label_header=sample_sheet.CLASS_WORDS[sheet.kind].capitalize(),
            header=[self._number, *self._date],
        )
        self._show(sheet.position)
        if not browsing and (typed := [index for index, (cell,) in enumerate(self.rows) if cell.text]):
            self.focus_cell(typed[-1])  # where the typing stopped, perhaps in the middle of a number

    @property
    def proceed_label(self) -> str:  # type: ignore[override]
        return "Next sample" if self.sheet.position < len(self.sheet.rows) - 1 else "Review"

    def instructions(self) -> str:
        return self.draft_warning() + super().instructions()

    def bindings(self) -> list[Key]:
        position, last = self.sheet.position, len(self.sheet.rows) - 1
        return [
            *([Key("f6", "Previous", lambda: self._go_to(position - 1))] if position else []),
            Key("f7", "Add sample", self._add_sample),
            Key("f8", "Review" if position < last else "", self._review),
            Key("enter", "", self.enter),
            *super().bindings(),
        ]

    def footer(self) -> str:
        total = 0.0
        for (cell,) in self.rows:
            with suppress(InputError):
                total += cell.value
        return f"SUM {short(total, 8)}"

    def focus(self, cursor: int) -> None:
        self._number.set(self.sheet.position + 1)
        super().focus(cursor)

    def changed(self) -> None:
        """The month 99 is a command, and never part of the sheet."""
        rows, position = list(self.sheet.rows), self.sheet.position
        self._date[0].width = min(max(len(self._date[0].text) + 1, 3), 18)  # room for a whole date
        row = [stored(field) for field in (*self._date, *(cell for (cell,) in self.rows))]
        rows[position] = [self._month_before, *row[1:]] if self._is_to_be_deleted() else row
        self.sheet.update(rows=rows)

    def refused(self, error: InputError) -> None:
        if isinstance(error, SampleFault):
            self._show(error.index)
        super().refused(error)

    async def enter(self) -> None:
        if self.cursor == _SAMPLE:
            self._number.maximum = len(self.sheet.rows)
            if self._number.value != self.sheet.position + 1:
                await self._go_to(self._number.value - 1)
                return
        elif self.cursor <= DATE_CELLS:
            if await self._deleted():
                return
            self._spread_whole_date()
            self._accept_date_part()
        await super().enter()

    async def proceed(self) -> None:
        if self.sheet.position < len(self.sheet.rows) - 1:
            await self._go_to(self.sheet.position + 1)
        else:
            await self._review()

    async def on_paste(self, text: str) -> None:
        block = pasted_block(text)
        if len(block) == len(block[0]) == 1:
            super().on_paste(text)
            return
        pasted = pasted_samples(self.sheet, block, self._classes, max(self.cell()[0], 0))
        if pasted.replaces_counts and not await self.ui.confirm("Replace the counts that are there by these?"):
            return
        self.sheet.update(rows=pasted.rows)
        self._show(self.sheet.position)
        self.focus_cell(min(pasted.next_class, len(self.rows) - 1))
        self.ui.tell(pasted.summary)

    def _show(self, index: int) -> None:
        position = self.sheet.position = min(max(index, 0), len(self.sheet.rows) - 1)
        row = self.sheet.rows[position]
        for field, text in zip(self._date, row, strict=False):
            field.set(text)
        self._month_before = row[0]
        self.load([[cell] for cell in row[DATE_CELLS:]])
        self.focus(_MONTH if sample_sheet.is_unused(row) else self._home)
        self.subtitle = f"Sample {position + 1} of {len(self.sheet.rows)}: {self.sheet.name}"

    def _spread_whole_date(self) -> None:
        """A whole date that is typed as the month fills all three entries."""
        month = self._date[0]
        if self.current is month and len(month.value) > len(_DELETE_MONTH):
            whole = DateCell("The date", "ymd")
            whole.set(month.value)
            for field, text in zip(self._date, sample_sheet.date_cells(whole.value), strict=True):
                field.set(text)
            self.changed()
            self.focus(DATE_CELLS)

    def _accept_date_part(self) -> None:
        month, day, year = self._date
        if self.current is year:
            sample_sheet.check_date(self.sheet.rows, self.sheet.position)
        elif self.current.value:
            date_part(self.current.key, self.current.value)
        elif self.current is day and month.value:
            day.set(15)
            self.changed()

    def _is_to_be_deleted(self) -> bool:
        return self._date[0].value == _DELETE_MONTH

    async def _deleted(self) -> bool:
        """Act on month 99. True if that was typed, whatever the user then decides."""
        if not self._is_to_be_deleted():
            return False
        position, rows = self.sheet.position, self.sheet.rows
        if await self.ui.confirm(f"Delete sample {position + 1}, with its frequencies?"):
            self.sheet.update(rows=rows[:position] + rows[position + 1 :] or [self._new_sample()])
            self.ui.tell(f"Sample {position + 1} is deleted. The file in the library changes only when you save.")
        self._show(position)
        return True

    async def _may_move_on(self) -> bool:
        if await self._deleted():
            return False
        self._spread_whole_date()
        self._number.set(self.sheet.position + 1)
        self._number.maximum = len(self.sheet.rows)
        sample_sheet.check_date(self.sheet.rows, self.sheet.position)
        self.check()
        return True

    async def _go_to(self, index: int) -> None:
        if await self._may_move_on():
            self._show(index)

    async def _add_sample(self) -> None:
        check_size(len(self.sheet.rows) + 1, len(self._classes))
        if await self._may_move_on():
            self.sheet.update(rows=[*self.sheet.rows, self._new_sample()])
            self._show(len(self.sheet.rows) - 1)

    async def _review(self) -> None:
        if await self._may_move_on():
            await super().proceed()

    def _new_sample(self) -> list[float | str]:
        return sample_sheet.blank_row(len(self._classes))
