"""Bring back a deleted or replaced file."""

from typing import Annotated

from elefan_tui.errors import InputError
from elefan_tui.files import name_key
from elefan_tui.library import trash
from elefan_tui.library.store import NameTaken
from elefan_tui.output import Report
from elefan_tui.routines.framework import Help, Overwrite, Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report

HELP = Help(
    "Lists the files that were deleted, and the earlier versions of files that were replaced. The latest is first.",
    "Move the bar and press F9. If the library already has a file of that name, another name is offered. To replace "
    "that file, type the old name. The replaced file then goes to the trash.",
    "Files stay here until you empty the trash with F5. That cannot be undone.",
    "This is not in the guides. See docs/library.md.",
)


@routine(help=HELP, figure=False)
def undelete(
    run: Run,
    name: Annotated[str, Parameter("Name", "The name that the file had.")],
    *,
    back: Annotated[int, Parameter("Version", "1 is its latest version in the trash.", minimum=1)] = 1,
    save: Annotated[str | None, Parameter("New name", "Bring it back under this name.", metavar="NAME")] = None,
    overwrite: Overwrite = False,
) -> Report:
    """Bring a file back from the trash. A file that it replaces goes to the trash in its turn."""
    versions = [item for item in trash.trashed(run.library) if name_key(item.entry.name) == name_key(name)]
    if back > len(versions):
        held = f"only {len(versions)} of {name}" if versions else f"no file named {name}"
        raise InputError(f"The trash has {held}.", "`elefan trash` lists what is there.")
    try:
        restored = trash.undelete(run.library, versions[back - 1], save or "", overwrite=overwrite)
    except NameTaken as error:
        raise InputError(error.cause, "Give another name with --save, or add --overwrite.") from error
    return action_report("Undeleted", {"name": restored})
