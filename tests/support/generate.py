"""Writes what follows from the declarations of the routines. Run it with `make generate`."""

from pathlib import Path

from elefan_tui.app.menus import START
from elefan_tui.app.pages.menu import ITEM_KEYS
from elefan_tui.lazy import resolve
from elefan_tui.routines.catalogue import PROGRAMS, commands, function_name, summary_of

ROOT = Path(__file__).parents[2]
MARK = "<!-- `make generate` writes all that follows. -->"
# Menus that come after the choice of a file.
MENU_WITHIN = {
    "elefan1.program:run": "elefan1:MENU",
    "elefan5.plot:run": "elefan5.methods:MENU",
    "classic.elefan1a:run": "classic:OPTIONAL_INPUT",
    "classic.elefan1b:run": "classic:ELEFAN_1B",
    "classic.elefan2:run_2a": "classic:ELEFAN_2A",
}


def editor_names():
    """Editors and type checkers cannot follow the late imports of elefan_tui/__init__.py."""
    modules = {function_name(name): f"{program}.{function_name(name)}" for name, program in commands().items()}
    modules |= {"read": "framework.reading", "Result": "framework.result"}
    lines = [
        f"from elefan_tui.routines.{module} import {name} as {name}"
        for name, module in sorted(modules.items(), key=lambda item: item[1])
    ]
    return "\n".join(['"""The public names, for editors. `make generate` writes this file."""', "", *lines, ""])


def menu_behind(item):
    """The menu that an item opens, if it opens one. Only tables of menus are loaded, and no routine."""
    target = MENU_WITHIN.get(item.target, item.target)
    return resolve(f"app.screens.{target}") if target.partition(":")[2].isupper() else None


def menu_items(menu, keys=()):
    """Every item below a menu, with the keys that lead to it."""
    for key, item in zip(ITEM_KEYS.upper(), menu.items, strict=False):
        yield (*keys, key), item
        if within := menu_behind(item):
            yield from menu_items(within, (*keys, key))


def command_tables():
    places = {name: [] for name in commands()}
    for keys, item in menu_items(START):
        if item.command:
            places[item.command.split()[0]].append(f"{item.label} `{' '.join(keys)}`")
    for program, title in PROGRAMS.items():
        yield from ["", f"### {title}", "", "| Command | What it does | Menu item and keys |", "|---|---|---|"]
        for name in (name for name, home in commands().items() if home == program):
            yield f"| `{name}` | {summary_of(name)} | {'; '.join(places[name])} |"


def generated():
    manual = ROOT / "docs" / "routines.md"
    written = manual.read_text(encoding="utf-8").split(MARK)[0]
    return {
        ROOT / "elefan_tui" / "_names.py": editor_names(),
        manual: "\n".join([written + MARK, *command_tables(), ""]),
    }


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8")
