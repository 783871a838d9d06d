"""The data check."""

from elefan_tui.app.dialogue import Dialogue, has_fish, screen
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.screens.assessment.findings import FindingsPage
from elefan_tui.data import LengthFrequencies
from elefan_tui.output import Report
from elefan_tui.output.text import fact_lines, remark_lines
from elefan_tui.routines.assessment.check import HELP, check


def _lines(report: Report, width: int) -> list[str]:
    remarks = remark_lines(report, width)
    return [*fact_lines(report.results, width), *(["", *remarks] if remarks else [])]


@screen(check, "DATA CHECK", has_fish)
async def run(dialogue: Dialogue, data: LengthFrequencies) -> None:
    ui, report = dialogue.ui, await dialogue.computed("Checking the data")
    samples = Key("f5", "Samples", lambda: ui.visit(PlotPage[Report](dialogue.title, report, HELP)))
    await ui.show(FindingsPage(dialogue.title, report, HELP, [samples], lambda width: _lines(report, width)))
    dialogue.take(report)
