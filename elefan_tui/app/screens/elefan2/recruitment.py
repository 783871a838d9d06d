"""The recruitment pattern."""

from elefan_tui.app.dialogue import Dialogue, RoutinePlot, has_dates_and_fish, screen
from elefan_tui.app.keys import Key
from elefan_tui.app.screens.elefan2.samples import choose_samples
from elefan_tui.app.screens.elefan2.steps import enter_growth, with_seasons
from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.growth import Growth
from elefan_tui.routines.elefan2.recruitment import recruitment


class _PatternPage(RoutinePlot):
    proceed_label = "Take"

    def bindings(self) -> list[Key]:
        pulses = self.report.values["pulses"]
        other = 2 if isinstance(pulses, list) and len(pulses) == 1 else 1
        return [
            Key("f5", "1 or 2 pulses", lambda: self.change(pulses=other)),
            Key("f6", "Enter t0", lambda: self.ask("t0", "Type t0. ", minimum=-10, maximum=10)),
            *super().bindings(),
        ]


@screen(recruitment, "RECRUITMENT PATTERN", has_dates_and_fish)
async def run(dialogue: Dialogue, data: LengthFrequencies, given: Growth | None = None) -> None:
    await choose_samples(dialogue, data, await enter_growth(dialogue, data, with_seasons(data), given))
    words = "F5 changes between one pulse and two. F6 asks for t0. T lists the months. F9 keeps the result."
    report = await dialogue.ui.show(_PatternPage(dialogue, await dialogue.computed("Projecting the samples"), words))
    dialogue.take(report, f"The recruitment pattern is kept with {data.name}.")
