"""A plot whose routine runs again when a key changes one of its arguments."""

from typing import Any

from elefan_tui.app.dialogue.fields import field_for
from elefan_tui.app.dialogue.visit import Dialogue
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.help import Help
from elefan_tui.output import Report


class RoutinePlot(PlotPage[Report]):
    def __init__(self, dialogue: Dialogue, report: Report, words: str, help: Help | None = None) -> None:
        super().__init__(dialogue.title, report, help or dialogue.routine.help, words)
        self.dialogue = dialogue

    async def change(self, **changes: Any) -> None:
        self.report = await self.dialogue.computed(**{**self.report.arguments, **changes})

    async def toggle(self, name: str) -> None:
        await self.change(**{name: not self.report.arguments[name]})

    async def ask(self, name: str, lead: str = "", **settings: Any) -> None:
        entry = field_for(self.dialogue.routine.parameters[name], self.report.arguments[name], **settings)
        if await self.ui.ask(lead + entry.hint, entry):
            await self.change(**{name: entry.value})
