"""The simulator."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Field
from elefan_tui.app.pages.plot import PlotPage
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.session import Session
from elefan_tui.methods.simulation.stock import Sampling, Stock
from elefan_tui.output import Report
from elefan_tui.routines.assessment.simulate import HELP, simulate, suited_to

TITLE = "SIMULATOR"
_WORK = "Catching the fish"
_FISHERY = ("m", "f", "l50", "l75")


class _SamplesPage(PlotPage[None]):
    proceed_label = "Save"

    def __init__(self, dialogue: Dialogue, report: Report) -> None:
        words = "F9 saves these samples and the true values in the library. N takes new samples from the same stock."
        super().__init__(TITLE, report, HELP, words, [Key("n", "New samples", self._draw_again)])
        self._dialogue = dialogue

    async def proceed(self) -> None:
        data = self.report.product
        assert data is not None
        if await save_as(self.ui, data, self.ui.library.free_name(data.name)):
            self.finish(None)

    async def _draw_again(self) -> None:
        seed = self.report.arguments["seed"] + 1
        self.report = await self._dialogue.computed(_WORK, seed=seed)
        self.ui.tell(f"These are the samples of seed {seed}. F9 saves them.")


async def run(ui: Session) -> None:
    dialogue, memory = Dialogue(ui, simulate, TITLE), ui.library.memory()

    def entries(defaults: Mapping[str, Any]) -> list[Field[Any]]:
        """In the order of the declaration."""
        return [
            dialogue.entry(name, defaults[name], width=10) for name in dialogue.routine.parameters if name in defaults
        ]

    async def ask(heading: str, fields: Sequence[Field[Any]], submit: Callable[[], Any]) -> Any:
        subtitle = "Samples from a stock with known values, in three steps"
        return await dialogue.form(fields, submit, heading=heading, subtitle=subtitle)

    before = [memory.value(f"simulator.{name}") for name in ("linf", "k")]
    fish = entries({name: value for name, value in vars(Stock()).items() if name not in _FISHERY})
    unfished = await ask("1: THE FISH", fish, lambda: Stock(**dialogue.values, l50=0.0, l75=0.0))
    suited = suited_to(unfished.growth)
    if before != [unfished.linf, unfished.k]:
        # The last gear and classes were meant for another animal.
        memory.put("Linf and K", **{f"simulator.{name}": value for name, value in suited.items()})
    await ask("2: THE FISHERY", entries({name: suited[name] for name in _FISHERY}), lambda: Stock(**dialogue.values))
    sampling = entries(vars(Sampling()) | {"class_width": suited["class_width"]})
    seed = dialogue.entry("seed", key="simulator.seed", width=10, maximum=1e9)
    report = await ask("3: THE SAMPLING", [*sampling, seed], lambda: dialogue.computed(_WORK))
    await ui.show(_SamplesPage(dialogue, report))
