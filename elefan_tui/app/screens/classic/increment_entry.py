"""The 1987 guide's prompts for tagging data and for lengths at age. They fill a data sheet of ELEFAN 0."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any

from elefan_tui.app.keys import Paste
from elefan_tui.app.page import Back
from elefan_tui.app.pages.fields import Field, Number, Whole
from elefan_tui.app.pages.form import Form
from elefan_tui.app.pages.grid import MOST_ROWS, Grid, GridColumn
from elefan_tui.app.screens.elefan0.entry.cells import typed_date
from elefan_tui.app.screens.elefan0.entry.flow import work_on
from elefan_tui.app.screens.elefan0.entry.sheet import Sheet, common_spec
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet, Increments, LengthFrequencies, LengthsAtAge
from elefan_tui.help import Help
from elefan_tui.library.drafts import Draft

HELP = Help(
    "Asks for tagging data or lengths at age, in the order of the 1987 guide. Type the lengths in the unit of the "
    "length frequencies.",
    "Type each value and press Enter. For tagging data, you can give 0 as the number of pairs, and then type or paste "
    "them in a table. For lengths at age, type 999 as the day after the last age.",
    "At the end, or when you press F3, a table shows all that you typed. You can correct it there. The data are then "
    "saved as a file of their own, and added to the restructured file.",
    "The 1987 guide, section 2.3.",
)
_DONE = "999"
_LEAP_YEAR = "2000"  # lets 29 February be a day of sampling


class _Prompts(Form[Any]):
    """`read` refuses or reads the entries, which the user then confirms. If it `can_end`, a day of 999 gives None."""

    can_redo = False

    def __init__(
        self, heading: str, fields: Sequence[Field[Any]], read: Callable[[], Any], can_end: bool = False
    ) -> None:
        super().__init__("ELEFAN 1A", fields, read, help=HELP, heading=heading)
        self._read = read
        self._can_end = can_end

    async def handle(self, event: str | Paste) -> None:
        if self._can_end and event in ("enter", "f9") and self.entries.fields[0].text == _DONE:
            self.finish(None)
        else:
            await super().handle(event)

    async def proceed(self) -> None:
        self.entries.check()
        answer = self._read()
        if await self.ui.choose("Is this correct? (Y/N)", {"y": "Yes", "n": "No"}, "y") == "y":
            self.finish(answer)
        else:
            self.entries.focus(0)


async def tagging_data(ui: Session, data: LengthFrequencies) -> DataSet:
    hint = "How many fish were caught again? Type 0 to type or paste them in a table."
    pairs, sheet = (
        Whole("Number of data pairs", minimum=0, maximum=MOST_ROWS, hint=hint),
        _sheet(ui, Increments, data, "ymd"),
    )
    with _until_f3(sheet):
        for number in range(1, 1 + await ui.show(Form[int]("ELEFAN 1A", [pairs], lambda: pairs.value, help=HELP))):
            tagged = await ui.show(_catch_prompts(f"DATA PAIR No. {number}: TAGGING", data))
            caught = await ui.show(_catch_prompts(f"DATA PAIR No. {number}: RECAPTURE", data))
            sheet.update(rows=[*sheet.rows, [*tagged, *caught]])
    return await _checked(ui, sheet, f"{data.name[:70]} TAGS")


async def lengths_at_age(ui: Session, data: LengthFrequencies) -> DataSet:
    sheet, hint = (
        _sheet(ui, LengthsAtAge, data, "dated"),
        f"A length at this age{_in_unit(data)}. Enter on the empty row ends the list.",
    )
    column = GridColumn("Length", lambda: Number("The length", above=0, hint=hint))
    with _until_f3(sheet):
        for number in count(1):
            if (age := await ui.show(_age_prompts(number))) is None:
                break
            grid: Grid[None] = Grid(f"LENGTHS AT AGE No. {number}", [column], lambda: None, help=HELP)
            grid.can_redo = False
            await ui.show(grid)
            sheet.update(rows=[*sheet.rows, *([*age, length] for (length,) in grid.values())])
    return await _checked(ui, sheet, f"{data.name[:70]} AGES")


@contextmanager
def _until_f3(sheet: Sheet) -> Iterator[None]:
    """F3 leaves the prompts for the table of what was typed so far, so that nothing is lost."""
    try:
        yield
    except Back:
        if not sheet.rows:
            raise


def _sheet(ui: Session, kind: type[DataSet], data: LengthFrequencies, layout: str) -> Sheet:
    spec = common_spec(data) | {"layout": layout, "history": [], "notes": []}
    return Sheet(kind, Draft(ui.library_folder), spec)


async def _checked(ui: Session, sheet: Sheet, name: str) -> DataSet:
    """The guide asks for no name here, so the data are saved under a free one."""

    async def save(ui: Session, typed: DataSet) -> DataSet:
        ui.library.save(named := replace(typed, name=ui.library.free_name(name)))
        return named

    return await work_on(ui, sheet, save, specify=False)


def _in_unit(data: DataSet) -> str:
    return f", in {data.unit}" if data.unit else ""


def _day_and_month(more: str = "") -> tuple[Whole, Whole]:
    return Whole("Day (1-31)", key="day", hint=f"The day of the month. {more}"), Whole(
        "Month (1-12)", key="month", hint="The month, as a number."
    )


def _catch_prompts(heading: str, data: LengthFrequencies) -> _Prompts:
    day, month = _day_and_month()
    year = Whole("Year (last 2 digits)", key="year", minimum=0, hint="The year, with two or four digits.")
    length = Number("Length", above=0, hint=f"The length of the fish{_in_unit(data)}.")

    def read() -> tuple[float, str]:
        # Two digits mean the year that is nearest to the samples.
        century = 100 * round((data.times[0] - year.value) / 100) if year.value < 100 else 0
        return length.value, str(typed_date(str(month.value), str(day.value), str(century + year.value)))

    return _Prompts(heading, [day, month, year, length], read)


def _age_prompts(number: int) -> _Prompts:
    day, month = _day_and_month(f"Type {_DONE} if there are no more ages.")
    years = Whole(
        "Number of years completed", minimum=0, hint="The whole years of life that were completed on that day."
    )

    def read() -> list[float]:
        typed_date(str(month.value), str(day.value), _LEAP_YEAR)
        return [float(field.value) for field in (day, month, years)]

    return _Prompts(f"AGE No. {number}: DATE OF SAMPLING", [day, month, years], read, can_end=True)
