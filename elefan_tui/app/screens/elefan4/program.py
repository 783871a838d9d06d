"""ELEFAN IV, from the file to M and F."""

import numpy as np

from elefan_tui.app.dialogue import Dialogue, has_fish, screen
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Whole
from elefan_tui.app.pages.menu import Item, Menu, MenuPage
from elefan_tui.app.pages.plot import LivePlot
from elefan_tui.app.screens.elefan2.probabilities import TYPED_SET, TypedProbabilities
from elefan_tui.app.screens.elefan2.samples import choose_samples
from elefan_tui.app.screens.elefan2.steps import enter_growth
from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.output import Report, short
from elefan_tui.routines.elefan4.natural_mortality import HELP, natural_mortality

TITLE = "ELEFAN IV"
_GEARS = Menu(
    TITLE,
    "Natural mortality from gear selection",
    [
        Item("One gear", "The samples come from the gear that does the fishing", "one", "natural-mortality"),
        Item("Two gears", "Gear 1 took the samples; gear 2 does the fishing", "two", "natural-mortality --commercial"),
    ],
    HELP,
)


class _GearGrid(TypedProbabilities):
    """F7 adds rows for the class limits, as in the guide's Table 1."""

    def __init__(self, dialogue: Dialogue, data: LengthFrequencies, gear: str, is_sampling: bool) -> None:
        question = f"Probabilities of capture of {gear}"
        super().__init__(dialogue, data.midlengths, question, question)
        self._data = data
        entered = dialogue.remembered("probabilities")
        # Those of a catch curve assume an M, so they are of no use here.
        if is_sampling and entered and entered.source == "Probability entry" and not self.rows[0][0].text:
            self.list_lengths(data.midlengths, dict(zip(map(short, data.midlengths), entered.value, strict=False)))
            dialogue.ui.tell("These probabilities are from Probability entry in ELEFAN 0. F9 accepts them.")

    def bindings(self) -> list[Key]:
        label = "Midlengths" if len(self.rows) > self._data.class_count else "Add limits"
        return [Key("f7", label, self._switch), *super().bindings()]

    def _switch(self) -> None:
        data = self._data
        typed = {label: row[0].value for label, row in zip(self.labels or (), self.rows, strict=True) if row[0].text}
        has_limits = len(self.rows) > data.class_count
        self.list_lengths(data.midlengths if has_limits else np.union1d(data.limits, data.midlengths), typed)
        self._label_header = "Midlength" if has_limits else "Length"
        self.focus(0)


class _RegressionPage(LivePlot[Report]):
    proceed_label = "Take M"

    def __init__(self, dialogue: Dialogue, classes: int) -> None:
        onward = "T shows the steps. F9 makes M the default."
        first, last = (
            Whole(f"{which} class", number, width=4, minimum=1, maximum=classes, step=1, hint=f"Its number. {onward}")
            for which, number in (("First", 1), ("Last", classes))
        )

        def described() -> Report:
            if first.value > last.value:
                raise InputError("The first class is above the last.", "Put the lower number first.")
            return dialogue.report(
                points=None if last.value - first.value == classes - 1 else (first.value, last.value)
            )

        super().__init__(TITLE, [dialogue.entry("moreau", label="Moreau's form"), first, last], described, HELP)
        dialogue.ui.tell(f"{onward} The right arrow changes to Moreau's form.")

    def proceed(self) -> None:
        if self.report.outcome.m <= 0:
            raise InputError("M is not above zero, so it cannot be used.", "Try other classes, or leave with F3.")
        self.finish(self.report)


@screen(natural_mortality, TITLE, has_fish)
async def run(dialogue: Dialogue, data: LengthFrequencies) -> None:
    ui = dialogue.ui
    await enter_growth(dialogue, data, ["linf", "k"])
    await choose_samples(dialogue, data)
    if data.is_corrected:
        gears = {"probabilities": "the gear that does the fishing"}
        ui.tell("This file is already divided by the probabilities of gear 1. Type those of the fishing gear.")
    elif (await ui.show(MenuPage(_GEARS))).target == "two":
        gears = {"probabilities": "gear 1, which took the samples", "commercial": "gear 2, which does the fishing"}
    else:
        gears = {"probabilities": "the gear"}
    for name, gear in gears.items():
        chosen = await ui.show(_GearGrid(dialogue, data, gear, name == "probabilities"))
        # A record can hold typed values only as a list.
        dialogue.arguments[name] = chosen.probabilities.tolist() if chosen.name == TYPED_SET else chosen
    report = await ui.show(_RegressionPage(dialogue, data.class_count))
    dialogue.take(report, f"M {report.outcome.m:.3f} is now the default for this file, in the catch curve and in VPA.")
