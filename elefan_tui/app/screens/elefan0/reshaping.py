"""Adjusting the class interval, smoothing, and the conversion of weights and tail counts to lengths."""

from elefan_tui.app.dialogue import Dialogue, screen
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.screens.elefan0.derived import ask_and_save
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies, TailCounts, WeightFrequencies
from elefan_tui.routines.elefan0.regroup import regroup
from elefan_tui.routines.elefan0.smooth import smooth
from elefan_tui.routines.elefan0.to_lengths import to_lengths


@screen(regroup, "ADJUST CLASS INTERVAL")
async def adjust_interval(dialogue: Dialogue, data: LengthFrequencies) -> None:
    await ask_and_save(dialogue, dialogue.all_entries(width=2 * data.class_width).rows, "REGROUPED")


@screen(smooth, "SMOOTHING")
async def smooth_file(dialogue: Dialogue, data: LengthFrequencies) -> None:
    await ask_and_save(dialogue, dialogue.all_entries().rows, "SMOOTHED")


async def convert(ui: Session) -> None:
    title = "CONVERT TO LENGTHS"
    dialogue = Dialogue(ui, to_lengths, title, await pick(ui, title, WeightFrequencies, TailCounts))
    rows = dialogue.all_entries("length_unit", "a", "b", "width").rows
    remark = ["", "W is the weight of the tail."] if isinstance(dialogue.data, TailCounts) else []
    await ui.repeat(lambda: ask_and_save(dialogue, [*rows, *remark], "LENGTHS"))
