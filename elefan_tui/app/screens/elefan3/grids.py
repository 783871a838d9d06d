"""The grids in which catches are typed: by month, and by age."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from elefan_tui.app.keys import Key, Paste
from elefan_tui.app.pages.fields import Field, Number, OptionalNumber
from elefan_tui.app.pages.grid import GridColumn
from elefan_tui.app.screens.elefan3.catch_grid import CATCH, CatchGrid
from elefan_tui.app.screens.elefan3.entries import MONTH_FORM, Month
from elefan_tui.data import LONGEST_NAME, CatchAtAge, MonthlyCatches
from elefan_tui.data.catches import month_date
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.methods.elefan3.by_age import last_catch
from elefan_tui.methods.elefan3.raising import month_label
from elefan_tui.methods.elefan3.weighing import length_weight
from elefan_tui.routines.elefan3.parameters import GUIDE

_KEEPING = "If the program stops, your typing is not lost. Start it again, and you can continue."


def _catch(label: str, unit: str) -> Field[Any]:
    hint = f"{unit} After the last one, press F9."
    return Number(label, hint=hint, width=12, minimum=0)


def _exact(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


class MonthlyGrid(CatchGrid[MonthlyCatches]):
    layout = (
        "MONTHLY CATCHES",
        [
            GridColumn("Month", lambda: Month(hint=f"The month, {MONTH_FORM}.")),
            GridColumn("Catch (t)", lambda: _catch("The catch", "The tonnes landed; 0 for no fishing.")),
            GridColumn("a", lambda: OptionalNumber("a", hint="a of grams = a x length^b: about 0.01 for cm.")),
            GridColumn("b", lambda: OptionalNumber("b", hint="b of grams = a x length^b: near 3.", width=7)),
        ],
        Help(
            "Stores the landings of each month, with the length-weight relationship of that month.",
            "Type the first month. Then type the tonnes, a and b of each month. Enter keeps the a and b of the month "
            "before. F2 goes back one month. To go to any month, type it as 2020-05 or 05/20, or press F6. You can "
            "paste columns from a spreadsheet. If you leave out a and b, a routine that needs them asks for them.",
            f"Check SUM against your records. a must give grams from lengths in the unit of your samples. {_KEEPING}",
            f"Fig. 25 and 26 of {GUIDE}.",
        ),
    )

    _before_typing = ""

    def bindings(self) -> list[Key]:
        row = self.cell()[0]
        back = [Key("f2", "", lambda: self.focus_cell(row - 1, CATCH))] if row > 0 else []

        return [Key("f6", "Go to date", self._go_to_date), *back, *super().bindings()]

    async def handle(self, event: str | Paste) -> None:
        """Digits and then / or - begin a date, so they are no new value for this cell."""
        row, column = self.cell()
        if self.current.fresh:
            self._before_typing = self.current.text
        if event in ("/", "-") and row >= 0 and column > 0 and not self.current.fresh and self.current.text.isdecimal():
            digits = self.current.text
            self.current.text, self.current.fresh = self._before_typing, True
            self.changed()
            await self._go_to_date(f"{digits}{event}")
        else:
            await super().handle(event)

    async def enter(self) -> None:
        if isinstance(month := self.current, Month) and month.text:
            month.text = month_label(month.value)
        await super().enter()

    def entered_row(self, index: int) -> None:
        """As in the guide, only the first month is asked for."""
        super().entered_row(index)
        if self.rows[index][0].text:
            self.focus_cell(index, CATCH)

    def texts_of(self, data: MonthlyCatches) -> list[list[str]]:
        columns = data.tonnes, data.a, data.b
        return [
            [month_label(month), *("" if column is None else _exact(column[index]) for column in columns)]
            for index, month in enumerate(data.month_numbers.tolist())
        ]

    def suggestions(self, index: int) -> dict[int, str]:
        month, _, a, b = self.rows[index - 1]
        return {0: month_label(month.value + 1), 2: a.text, 3: b.text}

    def build(self) -> MonthlyCatches:
        months, tonnes, a, b = zip(*self.values(), strict=True)
        weighed = any(value is not None for value in (*a, *b))
        for place, (index, _) in enumerate(self.used_rows()):
            try:
                if months[place] in months[:place]:
                    raise InputError("The month is listed twice.", "Add its catches together.")
                if weighed and length_weight(a[place], b[place]) is None:
                    raise InputError("a and b are missing.", "Give them from the first month on.", field="a")
            except InputError as error:
                self.focus_cell(index, {"a": 2, "b": 3}.get(error.field, 0))
                raise InputError(f"{month_label(months[place])}: {error}") from None
        constants: dict[str, Any] = {"a": a, "b": b} if weighed else {}
        return MonthlyCatches(
            name="CATCHES", months=tuple(map(month_date, months)), tonnes=np.array(tonnes), **constants
        )

    async def _go_to_date(self, beginning: str = "") -> None:
        places = {}
        for index, row in enumerate(self.rows):
            with suppress(InputError):
                places[row[0].value] = index
        date = Month(next(iter(places), None))
        date.paste(beginning)
        if not await self.ui.ask(f"Go to which month? Type it {MONTH_FORM}.", date):
            return
        if date.value not in places:
            index = min((index for month, index in places.items() if month > date.value), default=len(self.rows) - 1)
            texts = [[field.text for field in row] for row in self.rows[:-1]]
            self.restore([*texts[:index], [month_label(date.value)], *texts[index:]])
            self._suggest(index)
            places[date.value] = index
            self.ui.tell(
                f"{month_label(date.value)} was not in the file. Type its catch, or press F5 to remove the row."
            )
        self.focus_cell(places[date.value], CATCH)


class AgeGrid(CatchGrid[CatchAtAge]):
    layout = (
        "CATCH AT AGE",
        [
            GridColumn(
                "Age (years)", lambda: Number("The age", hint="The age in years when the period starts.", minimum=0)
            ),
            GridColumn("Catch", lambda: _catch("The catch", "The number caught from this age to the next.")),
        ],
        Help(
            "Stores the numbers caught from one cohort, period by period.",
            "Begin with the youngest fish. In each row, type the age in years at the start of the period, and then "
            "the catch. From the third row on, an age is offered, and Enter keeps it. A period may have any length: "
            "0.25 is a quarter, and 0.0833 is a month. You can paste columns from a spreadsheet.",
            f"Use the catches of one year class in several years. Do not use all ages of one year. {_KEEPING}",
            f"Fig. 28 of {GUIDE}.",
        ),
    )

    def texts_of(self, data: CatchAtAge) -> list[list[str]]:
        return [[_exact(age), _exact(catch)] for age, catch in zip(data.ages, data.catches, strict=True)]

    def suggestions(self, index: int) -> dict[int, str]:
        """The second age sets the step, so it is not guessed."""
        if index < 2:
            return {}
        earlier, last = (row[0].value for row in self.rows[index - 2 : index])
        return {0: f"{2 * last - earlier:.8g}"}

    def build(self) -> CatchAtAge:
        ages, catches = np.array(self.values()).T
        if (falling := np.flatnonzero(np.diff(ages) <= 0)).size:
            self.focus_cell(self.used_rows()[falling[0] + 1][0])
        data = CatchAtAge(name="CATCH AT AGE", ages=ages, catches=catches)
        last_catch(data)
        return data


class NewAgeGrid(AgeGrid):
    """The catches of VPA I, for the number of periods that was given. F9 gives them to the analysis, unsaved."""

    proceed_label = "Proceed"

    def __init__(self, library_folder: Path, name: str, periods: int) -> None:
        super().__init__(library_folder, None)
        self.subtitle, self._periods = name[:LONGEST_NAME], periods
        self.focus_cell(0)

    def entered_row(self, index: int) -> None:
        if index < self._periods:
            super().entered_row(index)
        elif index == self._periods:
            self.ui.tell("That was the last period. Check the ages and the catches, and then press Enter or F9.")

    async def accept(self, data: CatchAtAge) -> None:
        question = f"The number of periods is {self._periods}, but {len(data.ages)} have a catch. Go on with these?"
        if len(data.ages) == self._periods or await self.ui.confirm(question):
            self.finish(replace(data, name=self.subtitle))
