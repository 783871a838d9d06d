"""A user's own table, and what they say of its columns, rows and cells, as options of the reading."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from os.path import commonprefix
from pathlib import Path

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import Decision, Unreadable
from legacy_formats.options import IGNORE, NONE, SHARED_ROLES, Options
from legacy_formats.places import parse_rows, rows_text
from legacy_formats.reading import sheet_of
from legacy_formats.series import BLANK
from legacy_formats.sheet import Sheet

# Where a column loses one of these roles, no other is guessed in its place.
_OPTIONAL = ("date", "count", "species", "fish", "sex", "weight", "stage", "age", "sample", "upper", "factor")
WIDEST_CELL, _KEPT_START = 18, 5  # characters of a column on screen, and of the start of a shortened heading


@dataclass(frozen=True)
class SheetView:
    """Rows and columns are indices from 0. `heading_row` is None for a table without headings."""

    sheet: Sheet
    heading_row: int | None

    @property
    def name(self) -> str:
        return self.sheet.name

    @property
    def size(self) -> tuple[int, int]:
        return len(self.sheet.codes), self.sheet.codes.shape[1]

    @property
    def headings(self) -> list[str]:
        return [""] * self.size[1] if self.heading_row is None else self.sheet.row(self.heading_row)

    def line(self, row: int) -> int:
        return int(self.sheet.lines[row])

    def row_at(self, line: int) -> int:
        return min(int(np.searchsorted(self.sheet.lines, line)), self.size[0] - 1)

    def cell(self, row: int, column: int) -> str:
        return self.sheet.text(self.sheet.codes[row, column])

    def shown(self, row: int, column: int, width: int = WIDEST_CELL) -> str:
        """Headings that would look alike if they were cut to `width` lose the start that they share."""
        if row != self.heading_row:
            return self.cell(row, column)
        name, others = self._names[column], self._names
        while len(name) > width:
            others = [other for other in others if other[: width - 1] == name[: width - 1]]
            if len(set(others)) < 2:
                break
            shared = commonprefix(others)  # noqa: RUF071 - these are no paths
            word = re.search(r"[^\W_]{0,8}$", shared)
            start = max(word.start() if word else len(shared), _KEPT_START + 2)
            name, *others = (f"{text[:_KEPT_START]}…{text[start:]}" for text in (name, *others))
        return name

    @cached_property
    def _names(self) -> list[str]:
        """Headings that are paths differ only at their ends."""
        return list(map(words.last_part, self.headings))

    def is_left_out(self, row: int) -> bool:
        return self.line(row) in self.sheet.left_out

    def values(self, column: int) -> dict[str, int]:
        """The rows of each value below the headings."""
        first = 0 if self.heading_row is None else self.heading_row + 1
        codes, counts = np.unique(self.sheet.codes[first:, column], return_counts=True)
        spellings: dict[str, str] = {}
        found: dict[str, int] = {}
        for code, count in zip(codes.tolist(), counts.tolist(), strict=True):
            text = spellings.setdefault(words.folded(self.sheet.text(code)), self.sheet.text(code) or BLANK)
            found[text] = found.get(text, 0) + count
        return dict(sorted(found.items(), key=lambda item: words.folded(item[0])))

    def key(self, column: int) -> str:
        """What an option calls this column."""
        headings, number = self.headings, str(column + 1)
        name = self._names[column]
        if name not in ("", NONE) and "=" not in name and self._names.count(name) == 1:
            return name
        return f"#{number}" if number in map(words.words_of, headings) else number

    def is_called(self, column: int, name: str) -> bool:
        return name in (self.key(column), self.headings[column])

    def with_role(self, options: Options, column: int, role: str | None, present: str = "") -> Options:
        """`present` is the role that the column has now. Without a `role`, its role is guessed again."""
        said = [pair for pair in options.columns if not self.is_called(column, pair[1])]
        if role is None:
            return replace(options, columns=tuple(pair for pair in said if pair[1] != NONE))
        said = [pair for pair in said if pair[0] != role or (role in SHARED_ROLES and pair[1] != NONE)]
        if role == IGNORE and present in _OPTIONAL and present not in dict(said):
            said.append((present, NONE))
        return replace(options, columns=(*said, (role, self.key(column))))

    def chosen_values(self, options: Options, column: int) -> list[str]:
        return [value for name, value in options.where if self.is_called(column, name)]

    def with_values(self, options: Options, column: int, values: Iterable[str]) -> Options:
        others = [pair for pair in options.where if not self.is_called(column, pair[0])]
        return replace(options, where=(*others, *((self.key(column), value) for value in values)))


def view_of(source: Path | str, options: Options, decisions: Sequence[Decision], name: str = "") -> SheetView | None:
    """Of the sheet of that `name`, or else of the one that was read. None if the file cannot be opened."""
    decided = {decision.key: decision.value for decision in decisions}
    try:
        sheet = sheet_of(source, replace(options, sheet=name or str(decided.get("sheet", options.sheet))))
    except Unreadable:
        return None
    if sheet is None:
        return None
    rows = np.flatnonzero(sheet.lines == decided.get("header_row", options.header_row))
    return SheetView(sheet, int(rows[0]) if rows.size else None)


def with_correction(options: Options, sheet: str, lines: Iterable[int], column: int, text: str) -> Options:
    cell = f"{rows_text(sheet, lines)}:{column + 1}"
    return options.changed(f"corrections:{cell}", text or "NA")


def with_rows_dropped(options: Options, sheet: str, lines: Iterable[int], *, are_dropped: bool = True) -> Options:
    """The rows of one sheet are named together."""
    own, others = set[int](), []
    for text in options.drop_rows:
        name, runs = parse_rows(text) or ("", [])
        if name == sheet:
            own.update(*runs)
        else:
            others.append(text)
    own = own | set(lines) if are_dropped else own - set(lines)
    return replace(options, drop_rows=(*others, *([rows_text(sheet, own)] if own else [])))
