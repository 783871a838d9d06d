"""Finds the routines by the names of their modules, so that listing them loads no science."""

import ast
import keyword
import pkgutil
from functools import cache
from pathlib import Path
from typing import Any

from elefan_tui.lazy import resolve

PROGRAMS = {
    "files": "Files",
    "elefan0": "ELEFAN 0",
    "elefan1": "ELEFAN I",
    "elefan2": "ELEFAN II",
    "elefan3": "ELEFAN III",
    "elefan4": "ELEFAN IV",
    "elefan5": "ELEFAN V",
    "mpa": "MPA",
    "utilities": "Utilities",
    "assessment": "Assessment",
    "status": "Stock status",
    "gear": "Gear selection from trials",
    "mortality": "Other estimates of mortality",
    "sizes": "Sizes",
    "classic": "The 1987 guide",
}
_FOLDER = Path(__file__).parent


def command_name(function_name: str) -> str:
    """A routine's function has the name of its command, with `_` for `-`."""
    return function_name.rstrip("_").replace("_", "-")


def function_name(command: str) -> str:
    return f"{command}_" if keyword.iskeyword(command) else command.replace("-", "_")


@cache
def commands() -> dict[str, str]:
    """Each command with the package of its program. Every module there is a routine, except `parameters`."""
    return {
        command_name(module.name): program
        for program in PROGRAMS
        for module in pkgutil.iter_modules([str(_FOLDER / program)])
        if not module.ispkg and module.name != "parameters"
    }


def summary_of(command: str) -> str:
    """The docstring of the routine's module."""
    source = (_FOLDER / commands()[command] / f"{function_name(command)}.py").read_text(encoding="utf-8")
    return ast.get_docstring(ast.parse(source)) or ""


def target_of(command: str) -> str:
    """The routine's function, as `resolve` names it."""
    name = function_name(command)
    return f"routines.{commands()[command]}.{name}:{name}"


def function_of(command: str) -> Any:
    return resolve(target_of(command))
