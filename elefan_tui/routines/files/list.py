"""List the disk library."""

from elefan_tui.output import Column, Report, Table
from elefan_tui.routines.framework import Run, routine


@routine(figure=False)
def list(run: Run) -> Report:
    """List the files of the disk library."""
    files = [
        {
            "name": entry.name,
            "kind": entry.kind.kind if entry.kind else entry.state,
            "species": dict(entry.parameters).get("Species name", ""),
            "path": str(entry.path),
            "problem": entry.problem,
        }
        for entry in run.library.entries()
    ]
    rows = [[file["name"], file["kind"], file["species"]] for file in files]
    return Report(
        title="Disk library",
        settings=[("Folder", str(run.library.folder))],
        tables=[Table("", [Column("Name"), Column("Kind"), Column("Species")], rows, key_columns=3)],
        warnings=[file["problem"] for file in files if file["problem"]],
        values={"folder": str(run.library.folder), "files": files},
    )
