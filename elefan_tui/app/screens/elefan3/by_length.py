"""VPA II, and Thompson and Bell's projection from it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from elefan_tui.app.dialogue import Dialogue, call_now, field_for, has_fish
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Field
from elefan_tui.app.pages.form import Row
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.plot import LivePlot
from elefan_tui.app.screens.elefan2.steps import growth_advice
from elefan_tui.app.screens.elefan3.entries import explore, keep, mortality_entries
from elefan_tui.app.screens.elefan3.raising import raise_to_landings, wants_raising
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.output import Report
from elefan_tui.routines.elefan3.thompson_bell import thompson_bell
from elefan_tui.routines.elefan3.vpa_length import vpa_length
from elefan_tui.routines.framework import declaration_of

TITLE, PROJECTION_TITLE = "VPA II", "THOMPSON AND BELL"


class _VpaPage(LivePlot[Report]):
    def __init__(self, dialogue: Dialogue, fields: Sequence[Field[Any]]) -> None:
        self._dialogue, self._by_weight = dialogue, False
        super().__init__(TITLE, fields, self._described, dialogue.routine.help)

    def bindings(self) -> list[Key]:
        with_weights = [
            Key("f5", "Numbers" if self._by_weight else "Tonnes", self._switch),
            Key("f6", "Project", lambda: self.ui.visit(_projection_page(self._dialogue))),
        ]
        is_usable = self.report.outcome.grams is not None and self.problem is None
        return [*(with_weights if is_usable else []), *super().bindings()]

    def _described(self) -> Report:
        return self._dialogue.report(by_weight=self._by_weight)

    def _switch(self) -> None:
        self._by_weight = not self._by_weight
        self.report = self._described()


def _projection_page(dialogue: Dialogue) -> LivePlot[Report]:
    routine = declaration_of(thompson_bell)
    highest = field_for(routine.parameters["highest"], width=5, step=1, minimum=1, maximum=100)

    def projected() -> Report:
        return dialogue.doubted(call_now(dialogue.ui, thompson_bell, dialogue.values | {"highest": highest.value}))

    return LivePlot(PROJECTION_TITLE, [highest], projected, routine.help)


async def run(ui: Session, *, projecting: bool = False) -> None:
    title = PROJECTION_TITLE if projecting else TITLE
    data = await pick(ui, title, LengthFrequencies, check=has_fish)
    dialogue = Dialogue(ui, thompson_bell if projecting else vpa_length, title, data)
    if await wants_raising(ui, data, "use a yearly total or the plain counts"):
        await raise_to_landings(dialogue, data)
    keep(dialogue, await dialogue.repeat(partial(_analyse, projecting=projecting)))


async def run_projection(ui: Session) -> None:
    await run(ui, projecting=True)


async def _analyse(dialogue: Dialogue, projecting: bool) -> Report:
    """The form has the guide's prompts, in its order. The other options of VPA II are above its plot."""
    catch: list[Row] = []
    if "catches" not in dialogue.arguments:
        weights = dialogue.entries("a", "b", width=10, more="" if projecting else "Blank: no biomass.")
        catch = [dialogue.entry("tonnes", width=10), *weights, ""]
    rates = [*dialogue.entries("linf", "k", width=6), *mortality_entries(dialogue)]
    options = dialogue.entries("plus_group", "jones")
    await dialogue.form([*catch, *rates, *(options if projecting else []), *growth_advice(dialogue)], dialogue.report)
    return await explore(dialogue, _projection_page(dialogue) if projecting else _VpaPage(dialogue, [*rates, *options]))
