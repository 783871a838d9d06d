"""Reading a table of published growth parameters."""

import re
from pathlib import Path

from elefan_tui.errors import InputError
from elefan_tui.library.headed_table import headed_table, plain_cells, remarks_on
from elefan_tui.methods.growth import Growth
from elefan_tui.plain_text import listed
from legacy_formats import cells

_HEADINGS = [re.compile(rf"(?:{name})(?![a-z0-9])", re.IGNORECASE) for name in (r"l[ _.]?(?:inf(?:inity)?|oo|∞)", "k")]


def read_published(path: Path) -> tuple[list[Growth], list[str]]:
    """The rows under the headings Linf (or Loo) and K, and a note of those that lack a value."""
    with headed_table(path, lambda row: len(_columns(row)) == len(_HEADINGS)) as table:
        if table is None:
            raise InputError(f"{path.name} has no headings for Linf and K.", 'Use "Linf" and "K".', field="table")
        linfs, ks = (plain_cells(table, column) for column in _columns(table.sheet.row(table.head[0])))
    found, skipped, notes = [], [], remarks_on(table)
    for line, *texts in zip(table.sheet.lines[table.rows].tolist(), linfs, ks, strict=True):
        if any(map(cells.is_missing, texts)):
            skipped.append(line)
        else:
            found.append(_growth(texts, f"Row {line} of {path.name}"))
    if skipped:
        notes.append(f"Rows without Linf or K are left out: {listed(skipped)}.")
    return found, notes


def _columns(headings: list[str]) -> list[int]:
    matches = ([index for index, text in enumerate(headings) if name.match(text)] for name in _HEADINGS)
    return [indices[0] for indices in matches if indices]


def _growth(texts: list[str], place: str) -> Growth:
    linf, k = map(cells.parse_number, texts)
    if linf is None or k is None:
        raise InputError(f"{place} has a Linf or K that is not a number.", "Correct or delete it.", field="table")
    try:
        return Growth(linf, k)
    except InputError as error:
        raise InputError(f"{place}: {error.cause}", "Correct or delete it.", field="table") from error
