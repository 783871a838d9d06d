"""Unfinished entries: the drafts that a dropped connection, a crash or the user left."""

from collections.abc import Awaitable, Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.listing import ListPage
from elefan_tui.app.pages.saving import save_as, save_edited
from elefan_tui.app.screens.elefan0.entry.flow import can_be_shown, work_on
from elefan_tui.app.screens.elefan0.entry.sample_sheet import is_unused
from elefan_tui.app.screens.elefan0.entry.sheet import Sheet
from elefan_tui.app.session import Session
from elefan_tui.data import Samples
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.lazy import resolve
from elefan_tui.library.drafts import Draft, last_change, read_draft, remove_draft, waiting_drafts
from elefan_tui.library.entries import read_data_set
from elefan_tui.plain_text import clipped

# Listed here, so that a draft in a borrowed library cannot name just any function.
_OTHER_ROUTINES = {"elefan3.catch_files:resume": "catches", "elefan0.selection:resume": "probabilities"}
HELP = Help(
    "Lists data that were being typed or edited, and have not been saved.",
    "F9 continues where the typing stopped. F3 keeps the drafts for later, and F5 deletes one.",
    "A draft has all that you typed up to the time shown. A draft that is open in another window is listed too. If "
    "you continue it here, that window is not affected.",
    "This is not in the guides. See docs/library.md.",
)


@dataclass(frozen=True)
class _Waiting:
    """`go_on` is None for a draft that cannot be read."""

    path: Path
    description: tuple[str, str, str]
    go_on: Callable[[], Awaitable[object]] | None = None


class _Drafts(ListPage[_Waiting | None]):
    back_label = "Later"

    def __init__(self, drafts: list[_Waiting]) -> None:
        rows = [[_last_typed(draft.path), *draft.description] for draft in drafts]
        headers = ["Last typed", "File", "Kind", "So far"]
        super().__init__("UNFINISHED ENTRIES", "These data were typed but not saved", HELP, headers, rows)
        self.prompt = "Press F9 or Enter to continue this draft, or F3 to keep it for later."
        self._drafts = drafts

    def bindings(self) -> list[Key]:
        own = [Key("f5", "Discard", self._discard), Key("f9", "Go on", self._take, also=("enter",))]
        return [*own, *super().bindings()]

    def _take(self) -> None:
        draft = self._drafts[self.index]
        if draft.go_on is None:
            raise InputError("This draft is damaged, or from a newer version.", f"A text editor shows it: {draft.path}")
        self.finish(draft)

    async def _discard(self) -> None:
        if await self.ui.confirm("Delete this draft? This cannot be undone."):
            remove_draft(self._drafts[self.index].path)
            self.finish(None)


async def run(ui: Session) -> None:
    if not waiting_drafts(ui.library_folder):
        ui.tell("There are no unfinished entries.")
    while drafts := [_waiting(ui, path) for path in waiting_drafts(ui.library_folder)]:
        if (draft := await ui.show(_Drafts(drafts))) and draft.go_on:
            await draft.go_on()
            return


def _waiting(ui: Session, path: Path) -> _Waiting:
    """Another routine's draft has a "title", and names the routine `async (ui, path)` that is to "resume" it."""
    entries = read_draft(path)
    if kind := _OTHER_ROUTINES.get(str(entries.get("resume"))):
        title, resume = str(entries.get("title", "")), resolve(f"app.screens.{entries['resume']}")
        return _Waiting(path, (clipped(title, 18), kind, ""), partial(resume, ui, path))
    if (sheet := Sheet.resumed(entries, Draft(ui.library_folder, path))) is None or not can_be_shown(sheet):
        return _Waiting(path, ("(cannot be read)", "", ""))
    used = sum(not is_unused(row) for row in sheet.rows)
    so_far = f"{used} of {len(sheet.rows)} samples" if issubclass(sheet.kind, Samples) else f"{used} rows"
    return _Waiting(path, (clipped(sheet.name, 18), sheet.kind.noun, so_far), partial(_go_on, ui, sheet))


async def _go_on(ui: Session, sheet: Sheet) -> None:
    if sheet.version:
        ui.library.expect_version(sheet.source, sheet.version)
    if sheet.source:
        with suppress(InputError):
            sheet.take_original(read_data_set(ui.library.path_of(sheet.source)))
    sheet.update()
    await work_on(ui, sheet, save_edited if sheet.source else save_as, specify=False)


def _last_typed(path: Path) -> str:
    try:
        return f"{last_change(path):%Y-%m-%d %H:%M}"
    except OSError:
        return "just now"
