"""Choose the library, or start a new one."""

import os
from pathlib import Path
from typing import Annotated

from elefan_tui.library.settings import change_settings, full_path
from elefan_tui.library.store import Library, is_library
from elefan_tui.output import Report
from elefan_tui.routines.framework import Help, Parameter, Run, routine
from elefan_tui.routines.reports.actions import action_report

HELP = Help(
    "Changes the folder in which data files are kept. In the guide, this is a change of the data diskette.",
    "Type the path of a folder. ~ is your home folder. If the folder has no library yet, a new one is started with "
    "the sample files. The old library stays where it is.",
    "The choice is kept for the next start. But --library and ELEFAN_LIBRARY have priority over it.",
    "The 1988 guide's data drive specification, and its formatting of a data disk.",
)


@routine(help=HELP, figure=False)
def use_library(
    run: Run, folder: Annotated[Path, Parameter("Folder", "The folder of another library, or of a new one.")]
) -> Report:
    """Use the library in FOLDER from now on. If there is none, one is started with the sample files."""
    folder = full_path(folder)
    title = "Library chosen" if is_library(folder) else "Library started"
    library = Library(folder)
    library.check_folder()
    change_settings(library=str(folder))
    if os.environ.get("ELEFAN_LIBRARY"):
        run.warnings.append("ELEFAN_LIBRARY is set. At the next start, it has priority over this choice.")
    return action_report(title, {"library": str(folder), "files": len(library.entries())})
