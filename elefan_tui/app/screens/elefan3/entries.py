"""The entries that the routines of ELEFAN III share."""

from typing import Any

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.pages.fields import Field
from elefan_tui.app.pages.plot import LivePlot
from elefan_tui.data.catches import parse_month
from elefan_tui.output import Report

MONTH_FORM = "as 2020-05 or 05/20"


class Month(Field[int]):
    """YYYY-MM or MM/YY, as a month's number. Two-digit years are taken close to the month `near`."""

    def __init__(self, near: int | None = None, hint: str = "") -> None:
        super().__init__("Month", hint=hint, width=8)
        self.near = near

    @property
    def value(self) -> int:
        return parse_month(self.text, self.near)


def mortality_entries(dialogue: Dialogue) -> list[Field[Any]]:
    return dialogue.entries("m", "terminal_f", width=6, step=0.05)


async def explore(dialogue: Dialogue, page: LivePlot[Report]) -> Report:
    """Show the result, which is computed again as entries change, until it is taken."""
    page.proceed_label = "Take"
    dialogue.ui.tell(
        "Change an entry above the plot to run the analysis again. T shows the table. F9 keeps the result."
    )
    return await dialogue.ui.show(page)


def keep(dialogue: Dialogue, report: Report) -> None:
    dialogue.take(report, f"The result of {dialogue.routine.source} is kept with its file.")
