"""Move a file to the library's trash."""

from typing import Annotated

from elefan_tui.output import Report
from elefan_tui.routines.framework import Help, Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report

HELP = Help(
    "Moves a file from the disk library to the library's trash. A damaged file can be deleted too.",
    "Move the bar to the file, or type part of its name, and press F9. Then confirm with Y.",
    "Undelete in Utilities restores the file and its results.",
    "Gayanilo, Soriano and Pauly (1988), Deleting a file.",
)


@routine(help=HELP, figure=False)
def delete(run: Run, name: Annotated[str, Parameter("Name", "A name in the library.")]) -> Report:
    """Move a file of the library to its trash, from which `elefan undelete` brings it back."""
    run.library.delete(name)
    return action_report("Moved to the trash", {"deleted": name})
