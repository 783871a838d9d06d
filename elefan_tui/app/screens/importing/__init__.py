"""Import and export on screen."""

from elefan_tui.app.screens.importing.browser import Browser
from elefan_tui.app.screens.importing.exporting import export
from elefan_tui.app.screens.importing.preview import Preview
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet
from elefan_tui.errors import Stopped

__all__ = ["export", "import_file", "run"]


async def import_file(ui: Session, *kinds: type[DataSet]) -> DataSet:
    """Find a file or take a pasted table, preview it, and save it in the library. F3 raises Back."""
    browser = Browser(ui.library.memory())
    while True:
        preview = Preview(await ui.show(browser), kinds)
        preview.ui = ui
        try:
            saved = await preview.read()
        except Stopped:
            ui.tell("Stopped.")
            continue
        if saved is None:
            saved = await ui.visit(preview)
        if saved is not None:
            return saved


async def run(ui: Session) -> None:
    await import_file(ui)
