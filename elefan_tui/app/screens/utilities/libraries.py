"""Choosing a library, and backing it up."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.pages.saving import open_library
from elefan_tui.app.screens.utilities.settings import keep_for_next_start
from elefan_tui.app.session import Session
from elefan_tui.errors import InputError
from elefan_tui.library.backups import usual_backup_name
from elefan_tui.output import Report
from elefan_tui.routines.utilities.backup import LAST_BACKUP, backup
from elefan_tui.routines.utilities.use_library import use_library


async def choose(ui: Session) -> None:
    dialogue = Dialogue(ui, use_library, "CHOOSE A LIBRARY")

    async def opened() -> Path:
        if (library := await open_library(ui, str(dialogue.values["folder"]))) is None:
            raise InputError("No library was started.", "Type another folder, or press F3.")
        return library.folder

    ui.use_library(folder := await _ask_path(dialogue, "folder", ui.library_folder, opened))
    keep_for_next_start(ui, use_library, {"folder": folder}, f"The library is now {folder}.")


async def back_up_library(ui: Session) -> None:
    dialogue, memory = Dialogue(ui, backup, "BACK UP"), ui.library.memory()

    async def written() -> Report:
        try:
            return await dialogue.computed("Backing up")
        except InputError as error:
            if error.field != "overwrite":
                raise
            if not await ui.confirm(f"{error.cause} Replace it?"):
                raise InputError(error.cause, "Type another name.") from error
        return await dialogue.computed("Backing up", overwrite=True)

    usual = Path(str(memory.value(LAST_BACKUP, "~/backup"))).parent / usual_backup_name()
    done = (await _ask_path(dialogue, "archive", usual, written)).values
    memory.put("the last backup", **{LAST_BACKUP: done["archive"]})
    ui.tell(f"{done['data_files']} data files are backed up in {done['archive']}")


async def _ask_path(dialogue: Dialogue, name: str, default: Path, submit: Callable[[], Any]) -> Any:
    (path := dialogue.entry(name, required=True)).set(default)
    words = f"The library in use is {dialogue.ui.library_folder}"
    return await dialogue.form([path, "", words], submit, heading="DISC LIBRARY", subtitle="Utilities")
