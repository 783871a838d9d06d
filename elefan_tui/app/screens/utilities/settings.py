"""The settings screens."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from elefan_tui.app.dialogue import Dialogue, call_now
from elefan_tui.app.session import Session
from elefan_tui.errors import InputError
from elefan_tui.routines.utilities.settings import settings


async def display(ui: Session) -> None:
    await _change(ui, "DISPLAY", ["look", "characters", "pictures"])


async def printer(ui: Session) -> None:
    where = f"Printouts and figures are saved in {ui.library_folder / 'printouts'}"
    await _change(ui, "PRINTER AND PLOTTER", ["print_command", "figure_format"], "", where)


async def start_menu(ui: Session) -> None:
    ui.classic = (await _change(ui, "START MENU", ["menu"]))["menu"] == "classic"
    ui.settings = replace(ui.settings, classic=ui.classic)


def keep_for_next_start(ui: Session, function: Callable[..., Any], arguments: Mapping[str, Any], done: str) -> None:
    """The change is in use already, and stays so even if it cannot be stored."""
    try:
        ui.tell(" ".join([done, *call_now(ui, function, arguments).warnings]))
    except InputError as error:
        ui.refuse(f"This setting lasts only until you end the program. {error}")


async def _change(ui: Session, title: str, names: list[str], *words: str) -> dict[str, Any]:
    dialogue, present = (
        Dialogue(ui, settings, title),
        {**vars(ui.settings), "menu": "classic" if ui.classic else "1988"},
    )
    dialogue.memory = None  # the settings can be changed without a library
    fields = [dialogue.entry(name, present[name]) for name in names]
    await dialogue.form([*fields, *words], lambda: None, heading="SETTINGS", subtitle="Utilities")
    chosen = dialogue.values
    ui.settings = replace(ui.settings, **{name: value for name, value in chosen.items() if name != "menu"})
    keep_for_next_start(ui, settings, chosen, "The settings are changed, also for the next start.")
    return chosen
