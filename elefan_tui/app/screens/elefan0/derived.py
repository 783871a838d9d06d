"""What the routines that derive a file share: a form, a view of the result, and saving."""

from collections.abc import Sequence

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.pages.form import Row
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.screens.elefan0.handing_down import hand_down
from elefan_tui.data import LONGEST_NAME, TailCounts
from elefan_tui.help import Help
from elefan_tui.output import Report


class DerivedPage(PlotPage[None]):
    """The name that is offered is the old one with `suffix`, so that Enter never replaces a file."""

    def __init__(self, title: str, report: Report, help: Help, suffix: str) -> None:
        words = "This is the new file. T shows its table. F9 saves it, and F1 lets you change the entries."
        super().__init__(title, report, help, words, ending="Save")
        self._suffix = suffix

    async def proceed(self) -> None:
        data = self.report.data
        assert data is not None
        wish = f"{data.name[: LONGEST_NAME - len(self._suffix) - 1]} {self._suffix}"
        if (saved := await save_as(self.ui, data, self.ui.library.free_name(wish))) is not None:
            # The a and b that converted tail counts are not those of the whole animal.
            if not isinstance(self.report.arguments["data"], TailCounts):
                hand_down(self.ui, data.name, saved)
            self.finish(None)


async def ask_and_save(dialogue: Dialogue, rows: Sequence[Row], suffix: str, help: Help | None = None) -> None:
    """For a routine that makes a new file."""
    help = help or dialogue.routine.help
    report = await dialogue.ask_and_compute(rows, "Making the new file", help=help)
    await dialogue.ui.show(DerivedPage(dialogue.title, report, help, suffix))
