"""Printing and deleting a file."""

from dataclasses import replace

from elefan_tui.app.pages.output import PrintoutPage, print_if_possible
from elefan_tui.app.pages.picker import Picker, pick
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet
from elefan_tui.routines.elefan0.delete import HELP as DELETE_HELP
from elefan_tui.routines.files.show import HELP as PRINT_HELP
from elefan_tui.routines.reports.data_sets import data_report


async def print_file(ui: Session) -> None:
    data: DataSet = await pick(ui, "PRINT A FILE", purpose="Choose the file to print")
    page = await ui.compute("Setting the table", lambda _: PrintoutPage(data_report(data), PRINT_HELP))
    await print_if_possible(ui, page.report)
    await ui.show(page)


async def delete_file(ui: Session) -> None:
    entries = [
        replace(entry, problem="", parameters=entry.parameters or (("File name", entry.name), ("State", entry.state)))
        for entry in await ui.compute("Reading the disk library", lambda _: ui.library.entries())
    ]
    picker = Picker("DELETE A FILE", "Choose the file to delete", entries, ())
    picker.help = DELETE_HELP
    while True:
        entry = await ui.show(picker)
        if await ui.confirm(f"Delete {entry.name}?"):
            ui.library.delete(entry)
            ui.tell(f"{entry.name} is deleted. You can restore it with Undelete in Utilities.")
            return
