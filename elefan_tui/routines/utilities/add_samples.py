"""Add the sample files that a library does not have."""

from elefan_tui.output import Column, Report, Table
from elefan_tui.routines.framework import Help, Run, routine

HELP = Help(
    "Copies the program's sample files into this library. Use it after an upgrade, or if you have deleted a sample.",
    "There is nothing to enter.",
    "A file in the library is never replaced. If you have changed a sample and want the original, first save yours "
    "under another name with Edit in ELEFAN 0. Then delete the sample, and add the samples again.",
    "This is not in the guides. The course lists the sample files and their sources.",
)


@routine(help=HELP, figure=False)
def add_samples(run: Run) -> Report:
    """Add the sample files that the library does not have. A file of the same name is never replaced."""
    added, kept = run.library.add_samples()
    rows = [[data.name, data.species, data.labels] for data in added]
    return Report(
        title="Sample files",
        results=[("Files added", str(len(added))), ("Names already in the library", str(len(kept)))],
        tables=[Table("", [Column("File added"), Column("Species"), Column("Labels")], rows)] if added else [],
        notes=[f"These files were not changed: {', '.join(kept)}."] if kept else [],
        values={"added": [data.name for data in added], "kept": kept},
    )
