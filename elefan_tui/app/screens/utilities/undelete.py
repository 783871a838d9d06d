"""Undelete."""

from elefan_tui.app.dialogue import call_now
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Text
from elefan_tui.app.pages.listing import ListPage
from elefan_tui.app.session import Session
from elefan_tui.files import name_key
from elefan_tui.library.trash import Trashed, trashed
from elefan_tui.routines.utilities.trash import trash
from elefan_tui.routines.utilities.undelete import HELP, undelete


class _Trash(ListPage[str]):
    """Its answer says what was done."""

    def __init__(self, items: list[Trashed]) -> None:
        rows = [[item.entry.name, f"{item.why} {item.when:%Y-%m-%d %H:%M}", item.contents] for item in items]
        super().__init__("UNDELETE", "Deleted and replaced files", HELP, ["File", "When", "Holds"], rows)
        self.prompt = "Move the bar to a file and press F9 to bring it back."
        self._items = items

    def bindings(self) -> list[Key]:
        own = [Key("f5", "Empty trash", self._empty), Key("f9", "Bring back", self._bring_back, also=("enter",))]
        return [*own, *super().bindings()]

    async def _bring_back(self) -> None:
        library, item = self.ui.library, self._items[self.index]
        name = Text("The name", item.entry.name, required=True)
        if name.value in library:
            name.set(library.free_name(f"{item.entry.name} OLD"))
            if not await self.ui.ask(f"{item.entry.name} is in the library. Bring this one back as:", name):
                return
            if name.value in library and not await self.ui.confirm(f"Replace the library's {name.value}?"):
                return
        version = sum(name_key(each.entry.name) == name_key(item.entry.name) for each in self._items[: self.index + 1])
        arguments = {"name": item.entry.name, "back": version, "save": name.value, "overwrite": True}
        self.finish(f"{call_now(self.ui, undelete, arguments).values['name']} is back in the disk library.")

    async def _empty(self) -> None:
        if await self.ui.confirm(f"Erase all {len(self._items)} files in the trash? This cannot be undone."):
            call_now(self.ui, trash, {"empty": True})
            self.finish("The trash is empty.")


async def run(ui: Session) -> None:
    items = await ui.compute("Reading the trash", lambda _: trashed(ui.library))
    ui.tell(await ui.show(_Trash(items)) if items else "The trash is empty: no file has been deleted or replaced.")
