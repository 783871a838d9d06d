"""ELEFAN VI."""

from contextlib import suppress
from functools import partial

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key
from elefan_tui.app.page import Back, Redo
from elefan_tui.app.pages.fields import Number, Text
from elefan_tui.app.pages.grid import Grid, GridColumn
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.plot import LivePlot, PlotPage
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.library.memory import TYPED, Remembered
from elefan_tui.library.records import is_same
from elefan_tui.output import Report
from elefan_tui.plain_text import clipped
from elefan_tui.routines.elefan2.multispecies import HELP, multispecies, multispecies_map, multispecies_report
from elefan_tui.routines.elefan2.parameters import SPECIES_ROW

TITLE = "ELEFAN VI: MULTISPECIES YIELD"
_ROWS_KEY = "multispecies.rows"
_NUMBERS = {
    "Linf": "Linf of this species.",
    "M/K": "Its natural mortality divided by K.",
    "E": "Its present exploitation rate, F/Z.",
    "L50": "The length at which the present mesh keeps half.",
    "L75": "The length at which the present mesh keeps three quarters.",
    "Weight": "Its weight in the total. The top line says what the weights are.",
}


class _SpeciesGrid(Grid[Report]):
    def __init__(self, dialogue: Dialogue) -> None:
        self._dialogue, memory = dialogue, dialogue.ui.library.memory()
        basis = dialogue.entry("weights", more="Space changes it. Enter goes to the species.")
        name_hint = "The name of a species. F6 fills a row from the catch curve of a file. F9 goes on."
        columns = [GridColumn("Species", partial(Text, "The name", width=10, hint=name_hint, required=True))]
        columns += [GridColumn(name, partial(Number, name, width=6, hint=hint)) for name, hint in _NUMBERS.items()]
        rows = memory.value(_ROWS_KEY) or [memory.value(SPECIES_ROW)]
        values = [row for row in rows if isinstance(row, list)] if isinstance(rows, list) else []
        keys = [Key("f6", "From a file", self._add_file)]
        super().__init__(TITLE, columns, self._computed, help=HELP, values=values, header=[basis], keys=keys)
        self.changed()

    def changed(self) -> None:
        """A row that holds the numbers of a file's catch curve has the doubts of that result."""
        self._results: dict[str, Remembered] = {}
        for name, *numbers, _ in self.rows:
            with suppress(InputError):
                for found in self._dialogue.ui.library.memory_of(name.value).ever_found(SPECIES_ROW):
                    if all(is_same(field.value, value) for field, value in zip(numbers, found.value[1:], strict=False)):
                        self._results.setdefault(name.value, found)

    def footer(self) -> str:
        stale = [name for name, found in self._results.items() if found.stale]
        return clipped(f"STALE: {', '.join(stale)}", 60) if stale else ""

    def instructions(self) -> str:
        for name, found in self._results.items():
            if found.stale:
                return f"The row of {name} is stale. {found.stale} Run its catch curve again, or type other values."
        return super().instructions()

    async def _computed(self) -> Report:
        rows = self.values()
        self.ui.library.memory().put(TYPED, **{_ROWS_KEY: rows})
        self._dialogue.remember()
        self._dialogue.rests_on({f"The row of {name}": found for name, found in self._results.items()})
        species = [f"{name}:{','.join(map(str, numbers))}" for name, *numbers in rows]
        return await self._dialogue.computed("Adding the species", species=species)

    async def _add_file(self) -> None:
        try:
            data = await pick(self.ui, TITLE, LengthFrequencies, check=self._row_of)
        except (Back, Redo):
            return
        row = len(self.rows) - 1
        for field, value in zip(self.rows[row], self._row_of(data), strict=False):
            field.set(value)
        self.focus_cell(row, len(self.columns) - 1)
        # Retyping the weight as it stands makes the grid add its blank row and count this as unsaved work.
        self.on_text("1")
        self.focus(self.cursor)

    def _row_of(self, data: LengthFrequencies) -> list[object]:
        row = self.ui.library.memory(data).value(SPECIES_ROW)
        if not isinstance(row, list):
            raise InputError(f"{data.name} has no catch curve yet.", "Run that first, or type the row.")
        return row


async def run(ui: Session) -> None:
    dialogue = Dialogue(ui, multispecies, TITLE)
    together = (await ui.show(_SpeciesGrid(dialogue))).outcome
    more = "F5 maps the total. F1 goes back to the species."
    effort = dialogue.entry("effort", width=6, minimum=0, maximum=3, step=0.05, more=more)
    mesh = dialogue.entry("mesh", width=6, minimum=0.1, maximum=10, step=0.05, more=more)

    async def show_map() -> None:
        report = dialogue.doubted(multispecies_map(together, effort.value, mesh.value))
        words = "The mesh size rises upwards, and the effort rises to the right. F9 goes back."
        await ui.visit(PlotPage[Report](TITLE, report, HELP, words))

    def described() -> Report:
        return dialogue.doubted(multispecies_report(together, effort.value, mesh.value))

    await ui.show(LivePlot[Report](TITLE, [effort, mesh], described, HELP, keys=[Key("f5", "Map", show_map)]))
