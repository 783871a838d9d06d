"""Reading a table of maturity: a row for each length class, or a row for each fish."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.library.headed_table import headed_table, plain_cells, remarks_on
from elefan_tui.plain_text import listed
from legacy_formats import cells, words
from legacy_formats.missing_codes import coded_rows
from legacy_formats.rows import without_totals
from legacy_formats.sheet import Kind
from legacy_formats.table import Table

_IMMATURE = words.Words(r"i[mn]+a[td]ur\w* juveniles?")
_MATURITY = words.Words(r"mat matur\w* madur\w* matang stages? stades? estad[ií]os? estagios? tkg")
_PROPORTION = words.Words(r"% percent\w* pct prop\w* share fraction porcent\w* pourcent\w*")
_EXAMINED = words.Words(r"exam\w* total sampled observed n numbers? counts? freq\w* jumlah")
_YES, _NO = (
    words.Words(r"y yes true si oui sim ya m mat matur[eo]s? madur[oa]s? adults?", alone=True),
    words.Words(r"n no false non nao tidak i imm i[mn]+a[td]ur\w* juveniles?", alone=True),
)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_LAYOUTS = 'Use the headings "length", "examined" and "mature"; or "length" and "mature", with a row for each fish.'


@dataclass(frozen=True)
class MaturityTable:
    lengths: Floats
    examined: Floats
    mature: Floats
    notes: tuple[str, ...] = ()


def read_maturity(path: Path, mature_from: int | None = None, sex: str | None = None) -> MaturityTable:
    """Fish of stage `mature_from` and above are mature. `sex` is a value in the column of that name."""
    with headed_table(path, lambda row: any(map(_is_length, row)) and any(map(_is_maturity, row))) as table:
        if table is None:
            raise InputError(f"{path.name} has no headings for length and maturity.", _LAYOUTS, field="table")
        return _Reader(table).read(mature_from, sex)


def _is_length(heading: str) -> bool:
    return words.names_length(heading) and not words.NOT_LENGTH(heading) and not _MATURITY(heading)


def _is_maturity(heading: str) -> bool:
    return _MATURITY(heading) and not words.LENGTH(heading)


class _Reader:
    def __init__(self, table: Table) -> None:
        self._headings, self._note = table.sheet.row(table.head[0]), table.inquiry.note
        self._table = table
        self._used: list[int] = []

    def read(self, mature_from: int | None, sex: str | None) -> MaturityTable:
        length = self._column(_is_length)
        mature = self._column(lambda heading: _is_maturity(heading) and not _PROPORTION(heading))
        if length is None or mature is None:
            raise InputError("The table gives maturity only as a proportion.", f"The fit needs numbers. {_LAYOUTS}")
        immature = self._column(lambda heading: _IMMATURE(heading) and not _PROPORTION(heading))
        examined = None if immature is not None else self._column(_is_examined)
        used = listed([f'"{self._headings[column]}"' for column in self._used], 4)
        self._table, _ = without_totals(self._table, length)
        self._keep_sex(sex)
        if immature is None and self._table.is_empty(mature):
            raise InputError("The table has no rows with a length and a maturity.", _LAYOUTS)
        self._drop_missing(length, *([mature] if immature is None and examined is None else []))
        lengths = self._values(length, _midlength, "a length")
        if immature is not None:
            matures = self._counts(mature)
            totals = matures + self._counts(immature)
        elif examined is not None and mature_from is None and self._holds_counts(mature):
            matures, totals = self._counts(mature), self._counts(examined)
        else:
            totals = np.ones(len(lengths)) if examined is None else self._counts(examined)
            matures = totals * self._are_mature(mature, mature_from)
        notes = (f"The columns that were read are {used}.", *remarks_on(self._table))
        return MaturityTable(lengths, totals, matures, notes)

    def _column(self, matches: Callable[[str], bool]) -> int | None:
        for index, heading in enumerate(self._headings):
            if index not in self._used and matches(heading):
                self._used.append(index)
                return index
        return None

    def _keep_sex(self, sex: str | None) -> None:
        column = self._column(words.SEX)
        sexes = [] if column is None else plain_cells(self._table, column)
        found = sorted(set(sexes) - {""})
        if sex is None:
            if len(found) > 1:
                self._note("Both sexes were used. SPR concerns the females: choose them with --sex.")
        elif sex.casefold() in map(str.casefold, found):
            self._table = self._table.keeping(np.array([each.casefold() == sex.casefold() for each in sexes]))
        else:
            remedy = f"Choose from {listed(found, 6)}." if found else 'The table needs a column "sex" for that.'
            raise InputError(f'No row has the sex "{sex}".', remedy, field="sex")

    def _drop_missing(self, *columns: int) -> None:
        """Empty cells, and codes such as -9 or a repeated 999."""
        table = self._table
        is_empty = (table.sheet.kinds(table.sheet.block(table.rows, columns)) == Kind.MISSING).any(axis=1)
        if is_empty.all():
            raise InputError("The table has no rows with a length and a maturity.", _LAYOUTS)
        if is_empty.any():
            self._note(f"Rows that were left out because a cell is empty: {is_empty.sum()}.")
        table = table.keeping(~is_empty)
        for column in columns:
            table = table.keeping(~coded_rows(table, column, table.sheet.numbers(table.codes(column))))
        self._table = table

    def _holds_counts(self, column: int) -> bool:
        is_numeric = any(cells.parse_number(text) is not None for text in plain_cells(self._table, column))
        return is_numeric and not words.Words(r"sta[gd]es? esta[dg]\w* tkg")(self._headings[column])

    def _counts(self, column: int) -> Floats:
        return self._values(column, lambda text: 0 if cells.is_missing(text) else cells.parse_number(text), "a number")

    def _are_mature(self, column: int, mature_from: int | None) -> Floats:
        if mature_from is not None:
            return np.asarray(self._values(column, _stage, "a stage, such as 3 or III") >= mature_from, np.float64)
        codes = sorted(set(plain_cells(self._table, column)))
        if any(_yes_or_no(code) is None for code in codes):
            raise InputError(
                f'The column "{self._headings[column]}" holds {listed(codes, 6)}, and not only 0 and 1, or yes and no.',
                "If these are stages, give the first mature one with --mature-from. If they are numbers of fish, add "
                'a column "examined".',
                field="mature_from",
            )
        return self._values(column, _yes_or_no, "yes or no")

    def _values(self, column: int, parse: Callable[[str], float | None], what: str) -> Floats:
        values = []
        for line, text in zip(self._table.sheet.lines[self._table.rows], plain_cells(self._table, column), strict=True):
            if (value := parse(text)) is None:
                raise InputError(f'Row {line} has "{text}" where {what} should be.', "Correct it in the file.")
            values.append(value)
        return np.array(values, dtype=np.float64)


def _is_examined(heading: str) -> bool:
    is_other = _MATURITY(heading) or words.IDENTIFIER(heading) or words.LENGTH(heading) or "weight" in heading.lower()
    return _EXAMINED(heading) and not is_other


def _midlength(text: str) -> float | None:
    limits = cells.parse_class(text)
    return None if limits is None or not np.isfinite(limits).all() else (limits[0] + limits[1]) / 2


def _yes_or_no(text: str) -> float | None:
    if (number := cells.parse_number(text)) is not None:
        return number if number in (0, 1) else None
    if _YES(text):
        return 1.0
    return 0.0 if _NO(text) else None


def _stage(text: str) -> float | None:
    return _ROMAN.index(text.lower()) + 1 if text.lower() in _ROMAN else cells.parse_number(text)
