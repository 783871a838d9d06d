"""Entering, editing, viewing and importing catch files."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from elefan_tui.app.keys import Key
from elefan_tui.app.page import Back, Redo
from elefan_tui.app.pages.output import PrintoutPage, print_report
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.screens.elefan3 import CATCH_MENU
from elefan_tui.app.screens.elefan3.catch_grid import CATCH, CatchGrid, Data
from elefan_tui.app.screens.elefan3.grids import AgeGrid, MonthlyGrid
from elefan_tui.app.session import Session
from elefan_tui.data import CatchAtAge, MonthlyCatches
from elefan_tui.errors import InputError
from elefan_tui.library.drafts import read_draft
from elefan_tui.routines.reports.data_sets import data_report

TITLE = "MONTHLY CATCHES"


async def enter(ui: Session) -> None:
    await fill(ui, MonthlyGrid(ui.library_folder, None))


async def edit(ui: Session) -> None:
    await fill(ui, MonthlyGrid(ui.library_folder, await pick(ui, TITLE, MonthlyCatches)))


async def view(ui: Session) -> None:
    """As in the guide, F9 prints and F8 displays. So only Enter ends the display."""
    report = data_report(await pick(ui, TITLE, MonthlyCatches))
    choice = await ui.choose("Press F9 to print the file, or F8 to display it.", {"f8": "Display", "f9": "Print"})
    if choice == "f9":
        await print_report(ui, report)
    elif choice == "f8":
        keys = [Key("f9", "Print", lambda: print_report(ui, report)), Key("enter", "Done", lambda: page.finish(None))]
        page = PrintoutPage(report, CATCH_MENU.help, keys)
        await ui.show(page)


async def bring_in(ui: Session) -> None:
    await (await ui.load("app.screens.importing:import_file"))(ui, MonthlyCatches)


async def resume(ui: Session, path: Path) -> None:
    """Take up the draft of either grid."""
    entries = read_draft(path)
    by_age = entries.get("grid") == AgeGrid.layout[0]
    original: Any = None
    with suppress(InputError):
        if entries.get("name") and type(stored := ui.library.load(entries["name"])) is (
            CatchAtAge if by_age else MonthlyCatches
        ):
            original = stored
    grid: CatchGrid[Any] = (AgeGrid if by_age else MonthlyGrid)(ui.library_folder, original, path)
    rows = [entries.get(f"row {index}", []) for index in range(entries.get("rows", 0))]
    grid.restore(typed := [row for row in rows if any(row)])
    grid.focus_cell(max(len(typed) - 1, 0), CATCH)
    for field, text in zip(grid.header, entries.get("header", ()), strict=False):
        field.set(text)
    grid.edited = True
    await fill(ui, grid)


async def fill(ui: Session, grid: CatchGrid[Data]) -> Data:
    """The draft goes only when the data are saved, or the user has agreed to leave them."""
    try:
        return await ui.show(grid)
    except (Back, Redo):
        grid.draft.discard()
        raise
