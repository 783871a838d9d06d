"""Sample weight. The guide's dialogue ends in a printout."""

from elefan_tui.app.dialogue import Dialogue, screen
from elefan_tui.app.pages.output import PrintoutPage
from elefan_tui.data import LengthFrequencies
from elefan_tui.routines.elefan0.sample_weight import HELP, sample_weight


@screen(sample_weight, "SAMPLE WEIGHT")
async def run(dialogue: Dialogue, data: LengthFrequencies) -> None:
    report = await dialogue.ask_and_compute(dialogue.all_entries().rows)
    await dialogue.ui.show(PrintoutPage(report, HELP, title=dialogue.title))
    dialogue.take(report)
