"""Back the library up to one archive."""

from pathlib import Path
from typing import Annotated

from elefan_tui.errors import InputError
from elefan_tui.library.backups import BackupExists, back_up
from elefan_tui.library.settings import full_path
from elefan_tui.output import Report
from elefan_tui.routines.framework import Help, Overwrite, Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report

LAST_BACKUP = "utilities.backup"
HELP = Help(
    "Writes all data files, the remembered results, the trash and the printouts into one zip archive.",
    "Type where the archive should go. This is a name that ends in .zip, or a folder.",
    "If a disk fails, a backup on the same disk is lost too. Put it on a USB stick, or send it to a colleague.",
    "The 1988 guide's utility for backup copies.",
)


@routine(help=HELP, figure=False)
def backup(
    run: Run,
    archive: Annotated[Path, Parameter("Archive", "A .zip file or a folder, best on another disk.")] = Path(),
    *,
    overwrite: Overwrite = False,
) -> Report:
    """Write the whole library to ARCHIVE: a .zip file, or a folder for one named by today's date."""
    try:
        path, data_sets = back_up(run.library, full_path(archive), overwrite=overwrite)
    except BackupExists as error:
        raise InputError(error.cause, "Give another name, or add --overwrite.", field="overwrite") from error
    return action_report("Backed up", {"archive": str(path), "data_files": data_sets})
