"""Numbers that stand for a missing value: -9, -99 and so on, or repeated nines far above all the rest."""

from collections.abc import Sequence

import numpy as np

from legacy_formats.inquiry import counted, listed
from legacy_formats.options import MISSING_CODES
from legacy_formats.records import Bools, Floats
from legacy_formats.table import Table

_NEGATIVE = (-9, -99, -999, -9999, -99999, -9.9, -99.9, -999.9)
_NINES = (99999, 9999, 999.9, 999, 99.9, 99)
_FAR = 1.5  # times the largest other value


def coded_rows(table: Table, column: int, numbers: Floats, *, nines: bool = True) -> Bools:
    """The rows whose number in this column is a code. The user is warned of them."""
    found, codes, key = _codes(table, numbers, nines=nines)
    table.warn_left_out(f"as {codes} in column {table.label(column)} stands for a missing value", found, key)
    return found


def is_negative_code(numbers: Floats) -> Bools:
    return np.isin(numbers, _NEGATIVE) if (numbers < 0).any() else np.zeros(numbers.shape, dtype=np.bool_)


def is_code(table: Table, numbers: Floats) -> Bools:
    """The same for a block of cells."""
    found, codes, key = _codes(table, numbers, nines=True)
    if found.any():
        table.inquiry.warn(
            f"Left out, as {codes} stands for a missing value: {counted(int(found.sum()), 'cell')}.", key
        )
    return found


def without_codes(table: Table, columns: Sequence[int], what: str, *, nines: bool = False) -> Floats:
    """`[row, column]` of amounts that cannot be negative, with NaN for what is missing. `nines` may be codes too."""
    numbers = table.amounts(columns, what, signed=True)
    numbers = np.where(is_code(table, numbers) if nines else is_negative_code(numbers), np.nan, numbers)
    if (numbers < 0).any():
        raise table.refusal(numbers < 0, columns, what)
    return numbers


def _codes(table: Table, numbers: Floats, *, nines: bool) -> tuple[Bools, str, str]:
    """Where the codes are, what they are, and the option that keeps them."""
    found = is_negative_code(numbers)
    key, told = "", table.inquiry.options.missing_codes
    if nines and (far := _far_nines(numbers)):
        key = "missing_codes"
        table.inquiry.decide(key, f"{far[0]:g} stands for", told or "drop", MISSING_CODES)
        if told != "keep":
            found |= np.isin(numbers, far)
    return found, listed((f"{code:g}" for code in np.unique(numbers[found])), "or"), key


def _far_nines(numbers: Floats) -> list[float]:
    found: list[float] = []
    rest = numbers[np.isfinite(numbers)]
    while rest.size and (top := float(rest.max())) in _NINES:
        below = rest[rest < top]
        if len(rest) - len(below) < 2 or len(below) < 3 or top < _FAR * below.max():
            break
        found, rest = [*found, top], below
    return found
