"""Menus: the tables that list routines, the page that shows one, and the loop that runs it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Back, Page, Quit
from elefan_tui.app.session import Session
from elefan_tui.errors import InputError, Stopped
from elefan_tui.help import Help
from elefan_tui.lazy import resolve
from elefan_tui.plain_text import padded

ITEM_KEYS = "123456789abcdefgh"


@dataclass(frozen=True)
class Item:
    """`target` is "module:name" below app.screens: a Menu, or a routine `async (ui, *arguments)`.

    `command` is the command line that does the same; with no target, that routine gets the standard screen.
    With neither, the item leaves the menu. `label` and `about` together may take 66 characters.
    """

    label: str
    about: str = ""
    target: str = ""
    command: str = ""


@dataclass(frozen=True)
class Menu:
    """Up to 14 items. Those that the originals lack come last, so that the guides' numbers hold.

    `in_guide` has the keys of the items that the guide's menu has, if that is not all of them.
    """

    title: str
    subtitle: str
    items: Sequence[Item]
    help: Help
    in_guide: str = ITEM_KEYS

    def is_addition(self, index: int) -> bool:
        item = self.items[index]
        return bool(item.target or item.command) and ITEM_KEYS[index] not in self.in_guide


class MenuPage(Page[Item]):
    can_redo = False

    def __init__(self, menu: Menu, subtitle: str = "") -> None:
        super().__init__(menu.title, menu.help, subtitle=subtitle or menu.subtitle)
        self.prompt = "Move the bar with the arrow keys and press Enter, or press the item's number."
        self.items = menu.items
        self._additions = {index for index in range(len(menu.items)) if menu.is_addition(index)}
        if self._additions:
            self.prompt = "Press an item's number, or move the bar and press Enter. Items with + are not in the guide."
        self.index = 0

    def bindings(self) -> list[Key]:
        by_number = [Key(ITEM_KEYS[index], "", partial(self._take, index)) for index in range(len(self.items))]
        return [
            *step_keys("Move", self._move),
            Key("f9", "Select", lambda: self._take(self.index), also=("enter",)),
            *by_number,
        ]

    def draw(self, canvas: Canvas, body: Rect) -> None:
        label_width = max(len(item.label) for item in self.items if item.about or not any(i.about for i in self.items))
        lines = [f"{padded(item.label, label_width)}   {item.about}".rstrip() for item in self.items]
        width = min(max(map(len, lines)) + 9, body.width)
        spacing = 2 if 2 * len(lines) < body.height else 1
        x = body.x + (body.width - width) // 2
        top = body.y + max(body.height - spacing * (len(lines) - 1) - 1, 0) // 2
        for index, (item, line) in enumerate(zip(self.items, lines, strict=True)):
            y, number = top + spacing * index, f"<{ITEM_KEYS[index].upper()}>"
            mark = "+" if index in self._additions else " "
            if index == self.index:
                canvas.write(x, y, padded(f"► {number}{mark} {line}", width), "bar", width)
            else:
                canvas.write(canvas.write(x + 2, y, number, "key"), y, mark, "dim")
                canvas.write(x + 7, y, line)
                canvas.write(x + 7, y, item.label, "value")
            canvas.clickable(Rect(x, y, width, 1), ITEM_KEYS[index])

    def _move(self, step: int) -> None:
        self.index = (self.index + step) % len(self.items)

    def _take(self, index: int) -> None:
        self.index = index
        self.finish(self.items[index])


async def run_menu(ui: Session, menu: Menu | MenuPage, *arguments: object, subtitle: str = "") -> None:
    """Run routines from a menu, passing them `arguments`, until the user leaves it."""
    page = menu if isinstance(menu, MenuPage) else MenuPage(menu, subtitle)
    while (item := await ui.visit(page)) and (item.target or item.command):
        await run_item(ui, item, *arguments)


async def run_item(ui: Session, item: Item, *arguments: object) -> None:
    """Whatever becomes of the routine, the user gets the menu back, with a word if it went wrong."""
    try:
        if item.target:
            target = await ui.load(f"app.screens.{item.target}")
        else:
            target = await ui.load("app.dialogue.opening:run_routine")
            arguments = (item.command, item.label.upper(), *arguments)
        await ui.repeat(
            partial(run_menu, ui, target, *arguments) if isinstance(target, Menu) else partial(target, ui, *arguments)
        )
    except Back:
        pass
    except Stopped:
        ui.tell("Stopped.")
    except InputError as error:
        ui.refuse(str(error))
    except Quit:
        raise
    except Exception as error:
        ui.refuse(resolve("crash_log:log_crash")(error))
