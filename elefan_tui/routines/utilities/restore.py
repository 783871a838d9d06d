"""Add the files of a backup to the library."""

from pathlib import Path
from typing import Annotated

from elefan_tui.library import backups
from elefan_tui.library.settings import full_path
from elefan_tui.output import Column, Report, Table
from elefan_tui.routines.framework import Help, Parameter, Run, routine
from elefan_tui.routines.utilities.backup import LAST_BACKUP

HELP = Help(
    "Adds the files of a backup to this library. A damaged file is replaced by its copy from the backup.",
    "Type the path of the archive. If a file differs from the one in the library, both are kept. With Replace, the "
    "one in the library goes to the trash.",
    "A list then shows what was done with each file. Nothing in the library is lost.",
    "The 1988 guide's utility for backup copies.",
)
_ARCHIVE = Parameter("Archive", "The path of a .zip file that Back up has made.", remembered=LAST_BACKUP)
_OVERWRITE = Parameter("Replace", "If a file differs, put the library's file in the trash. Otherwise both are kept.")


@routine(help=HELP, figure=False)
def restore(run: Run, archive: Annotated[Path, _ARCHIVE], *, overwrite: Annotated[bool, _OVERWRITE] = False) -> Report:
    """Add the files of a backup to the library. Where one differs from the library's, both are kept."""
    result = backups.restore(run.library, full_path(archive), overwrite=overwrite)
    outcomes, other_files, skipped = result.outcomes, result.other_files, result.skipped
    changes = [outcome for outcome in outcomes if outcome[1] != "already there"]
    listed = ", ".join(name[:60] for name in skipped[:5]) + (" and others" if skipped[5:] else "")
    return Report(
        title="Restored from a backup",
        settings=[("Archive", str(archive))],
        results=[
            ("Data files restored", str(len(changes))),
            ("Already there", str(len(outcomes) - len(changes))),
            ("Other files restored", f"{other_files} (remembered results, trash and printouts)"),
        ],
        tables=[Table("", [Column("File"), Column("What became of it")], changes)] if changes else [],
        warnings=[f"These do not belong in a library, and were left out: {listed}."] if skipped else [],
        values={
            "files": [{"name": name, "outcome": outcome} for name, outcome in outcomes],
            "other_files": other_files,
            "skipped": skipped,
        },
    )
