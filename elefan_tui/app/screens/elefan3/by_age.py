"""VPA I."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key
from elefan_tui.app.page import Back, Redo
from elefan_tui.app.pages.fields import Text, Whole
from elefan_tui.app.pages.form import Form, Row
from elefan_tui.app.pages.grid import MOST_ROWS
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.plot import LivePlot
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.screens.elefan3.catch_files import fill
from elefan_tui.app.screens.elefan3.entries import explore, keep, mortality_entries
from elefan_tui.app.screens.elefan3.grids import AgeGrid, NewAgeGrid
from elefan_tui.app.session import Session
from elefan_tui.data import CatchAtAge
from elefan_tui.methods.elefan3.by_age import last_catch
from elefan_tui.methods.elefan3.catch_equation import Mortality
from elefan_tui.output import Report
from elefan_tui.routines.elefan3.vpa_age import HELP, vpa_age

TITLE = "VPA I"


async def run(ui: Session) -> None:
    """The guide's prompts, in its order. A file of the library is one key away."""
    dialogue = Dialogue(ui, vpa_age, TITLE)
    dialogue.memory = None  # typed catches are no file yet
    name = Text("File identifier", hint="Type a name for these catches. It need not be a file.", required=True)
    periods = Whole("Number of periods", hint="The number of ages that have a catch.", minimum=1, maximum=MOST_ROWS)
    rates = mortality_entries(dialogue)

    async def from_file(*, editing: bool) -> None:
        with suppress(Back):
            data = await pick(ui, TITLE, CatchAtAge, check=None if editing else last_catch)
            form.finish(await fill(ui, AgeGrid(ui.library_folder, data)) if editing else data)

    keys = [
        Key("f5", "Library", lambda: from_file(editing=False)),
        Key("f6", "Edit a file", lambda: from_file(editing=True)),
    ]
    rows: list[Row] = [
        name,
        periods,
        *rates,
        "",
        "The catches are typed next. Or press F5 to take a file, such as COHORT.",
    ]
    form = Form[Any](
        TITLE,
        rows,
        lambda: Mortality(*(field.value for field in rates)),
        help=HELP,
        keys=keys,
        subtitle="The catch at age of one cohort",
    )
    if isinstance(answer := await ui.show(form), CatchAtAge):
        dialogue = Dialogue(ui, vpa_age, TITLE, answer)
        keep(dialogue, await dialogue.repeat(_ask_and_plot))
    else:
        await _from_typed(dialogue, NewAgeGrid(ui.library_folder, name.value, periods.value))


async def _from_typed(dialogue: Dialogue, grid: NewAgeGrid) -> None:
    """As in the guide, the catches need not be saved. Their draft stays until the user has decided."""
    ui, report = dialogue.ui, None
    dialogue.data = typed = await fill(ui, grid)
    with suppress(Back):
        try:
            report = await _plot(dialogue)
        except Redo:
            report = await dialogue.repeat(_ask_and_plot)
    while await ui.confirm("Save these catches in the library? If you do not, they are lost."):
        if saved := await save_as(ui, typed):
            if report is not None and ui.library.holds(saved):
                dialogue.take(replace(report, arguments={**report.arguments, "data": saved}))
            break
    grid.draft.discard()


async def _ask_and_plot(dialogue: Dialogue) -> Report:
    await dialogue.form(mortality_entries(dialogue), dialogue.report)
    return await _plot(dialogue)


async def _plot(dialogue: Dialogue) -> Report:
    options = [*dialogue.entries("plus_group", "pope"), dialogue.entry("last_period", width=6)]
    await dialogue.mend(fields := [*mortality_entries(dialogue), *options])
    return await explore(dialogue, LivePlot[Report](TITLE, fields, dialogue.report, HELP))
