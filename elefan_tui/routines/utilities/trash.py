"""List deleted and replaced files, or erase them."""

from typing import Annotated

from elefan_tui.library.trash import empty_trash, trashed
from elefan_tui.output import Column, Report, Table
from elefan_tui.routines.framework import Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report


@routine(figure=False)
def trash(
    run: Run, *, empty: Annotated[bool, Parameter("Empty", "Erase them all. This cannot be undone.")] = False
) -> Report:
    """List the files that were deleted or replaced, the latest first."""
    if empty:
        return action_report("The trash is empty", {"files_erased": empty_trash(run.library)})
    items = [
        {"name": item.entry.name, "why": item.why, "when": f"{item.when:%Y-%m-%d %H:%M:%S}", "holds": item.contents}
        for item in trashed(run.library)
    ]
    columns = [Column("File"), Column("Why"), Column("When"), Column("Holds")]
    rows = [list(item.values()) for item in items]
    return Report(
        title="The trash",
        results=[("Files", str(len(items)))],
        tables=[Table("", columns, rows)] if items else [],
        values={"trash": items},
    )
