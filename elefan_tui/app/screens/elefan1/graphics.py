"""Graphic outputs."""

from typing import Any

from elefan_tui.app.dialogue import field_for
from elefan_tui.app.pages.fields import Choice, Field
from elefan_tui.app.pages.form import Row
from elefan_tui.app.pages.output import PrintoutPage, plot_report
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.screens.elefan1.entries import StudyForm, curve_fields, values_of
from elefan_tui.app.screens.elefan1.study import Study
from elefan_tui.app.session import Session
from elefan_tui.help import Help
from elefan_tui.output import Report
from elefan_tui.routines.elefan1.parameters import Bars
from elefan_tui.routines.elefan1.score import score

TITLE = "GRAPHIC OUTPUTS"
HELP = Help(
    "Draws one or two growth curves over the samples, on the screen or in a figure file. It can also list their "
    "lengths on the 15th of each month.",
    "Choose the output, the type of data and the number of curves. Then type Linf, K, C, WP and the starting point of "
    "each curve. Use a second curve for a stock that spawns twice a year, or to compare two estimates.",
    "Figures are saved in the printouts folder of the library. Their format is set in Utilities, and F8 offers other "
    "formats. SVG and PDF figures are sharp at any size.",
    "The 1988 guide, Graphic outputs, Figs. 13 and 14; the 1987 guide, Table 11.",
)
_OUTPUTS = {"plotter": "Plotter (file)", "view": "View graphic", "lengths": "Monthly lengths"}


class _OutputsForm(StudyForm):
    """Enter passes over the second curve, unless there are two."""

    def __init__(self, study: Study) -> None:
        hint = "Write a figure file, view the figure, or list the lengths by month."
        self.output = Choice("Output", _OUTPUTS, "view", key="output", hint=hint)
        self._bars = field_for(Bars, "restructured", label="Data to draw", key="bars")
        self._count = Choice(
            "No. of curves", {1: "One", 2: "Two"}, key="curves", hint="The second curve is typed in the right column."
        )
        self._first, self._second = curve_fields(study), curve_fields(study, prefix="second_")
        curves = zip(self._first.values(), self._second.values(), strict=True)
        rows: list[Row] = [self.output, self._bars, self._count, "The first curve, and beside it the second:", *curves]
        super().__init__(study, TITLE, score, rows, self._values, help=HELP)

    def is_asked(self, field: Field[Any]) -> bool:
        return self._count.value == 2 or field not in self._second.values()

    def _values(self) -> dict[str, Any]:
        *growth, sample, length = values_of(self._second).values()
        second = {"second": growth, "second_start": (sample, length)} if self._count.value == 2 else {}
        return values_of(self._first) | {"bars": self._bars.value} | second


async def run(ui: Session, study: Study) -> None:
    report = await ui.show(form := _OutputsForm(study))
    if form.output.value == "plotter":
        await plot_report(ui, report, ui.settings.figure_format)
    if form.output.value == "lengths":
        await ui.show(PrintoutPage(report, HELP, at_table=True))
    else:
        await ui.show(PlotPage[Report](TITLE, report, HELP))
