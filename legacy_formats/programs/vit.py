"""The input file of VIT (Lleonart and Salat, FAO 1997, section 4.1).

After a title come the numbers of classes and of gears, 2 for classes of size, the first lower limit, the class
interval and 1 for no plus group. Then each class has a line, with a number for each gear.
"""

import re
from collections.abc import Sequence

from legacy_formats.cells import cells_in, parse_number
from legacy_formats.inquiry import Inquiry, Unreadable

_BY_SIZE, _NO_PLUS_GROUP = 2, 1


def is_vit(lines: Sequence[str]) -> bool:
    numbers = [parse_number(word) for word in cells_in(lines[1])] if len(lines) > 4 else []
    if len(numbers) != 6 or None in numbers or not re.search(r"[^\W\d]", lines[0]):
        return False
    classes, gears, kind, _, interval, plus = numbers
    widths = [len(cells_in(line)) for line in lines[2:] if line.strip()]
    is_whole = len(widths) == classes or len(lines) > 100
    return kind in (1, 2, 3) and plus in (0, 1, 2) and bool(interval) and set(widths) == {gears} and is_whole


def vit_rows(lines: Sequence[str], inquiry: Inquiry) -> list[list[str]]:
    """A wide table, line for line."""
    _, gears, kind, first, interval, plus = (parse_number(word) or 0 for word in cells_in(lines[1]))
    if kind != _BY_SIZE:
        raise Unreadable(
            "This is an input file of VIT whose classes are not of length.",
            "Bring it in as a table, with the ages in one column and the catches in the next.",
        )
    inquiry.note("This is an input file of VIT.")
    rows = [[], ["Length class", *(f"Gear {number + 1}" for number in range(int(gears)))]]
    for line in lines[2:]:
        low = first + interval * (sum(map(bool, rows)) - 1)
        rows.append([f"{low:.10g}-{low + interval:.10g}", *cells_in(line)] if line.strip() else [])
    if plus != _NO_PLUS_GROUP:
        last = next(row for row in reversed(rows) if row)
        last[0] = last[0].partition("-")[0] + "+"
    return rows
