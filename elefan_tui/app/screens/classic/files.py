"""The 1987 guide's output menu, and the data entry that ends in it."""

from collections.abc import Callable

from elefan_tui.app.pages.menu import MenuPage
from elefan_tui.app.pages.output import PrintoutPage, print_if_possible
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.screens.classic import OUTPUT
from elefan_tui.app.screens.elefan0.entry.flow import edit, work_on
from elefan_tui.app.screens.elefan0.entry.sheet import Sheet
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet, LengthFrequencies
from elefan_tui.library.drafts import Draft
from elefan_tui.output import Report
from elefan_tui.routines.reports.data_sets import data_report


async def create(ui: Session) -> None:
    # The guide asks for no species and no unit. They stay unstated unless the user gives them with F5.
    sheet = Sheet(LengthFrequencies, Draft(ui.library_folder), {"name": "", "species": "", "unit": ""})
    await work_on(ui, sheet, output_menu)


async def edit_old(ui: Session) -> None:
    await edit(ui, await pick(ui, "EDIT OLD FILE", LengthFrequencies), output_menu, review_first=True)


async def output_menu(
    ui: Session, data: DataSet, describe: Callable[[DataSet], Report] = data_report
) -> DataSet | None:
    """The data, once the user is done with them; None if the user went back without storing them."""
    page, stored = MenuPage(OUTPUT, f"{data.name} is not stored yet"), None
    while item := await ui.visit(page):
        if item.target == "store":
            if saved := await save_as(ui, data):
                data = stored = saved
                page.subtitle = f"Stored as {saved.name}"
        elif item.target == "print":
            report = describe(data)
            await print_if_possible(ui, report)
            await ui.visit(PrintoutPage(report))
        elif stored or await ui.confirm(
            f"{data.name} has not been stored, and will be lost. Do you still want to end?"
        ):
            return data
    return stored
