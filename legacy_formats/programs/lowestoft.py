"""The Lowestoft file of catch numbers at age, which most programs for VPA read.

After a title come a sex and a file type, the first and last year, the first and last age, and 1 for a table that has
a row for each year.
"""

import re
from collections.abc import Sequence

from legacy_formats.cells import cells_in
from legacy_formats.inquiry import Inquiry, Unreadable

_CATCH_NUMBERS, _FULL_TABLE = 2, 1
_START = re.compile(r"\d \d\d?\|(?:19|20)\d\d (?:19|20)\d\d\|\d\d? \d\d?\|\d")


def is_lowestoft(lines: Sequence[str]) -> bool:
    return len(lines) > 5 and _START.fullmatch("|".join(" ".join(cells_in(line)) for line in lines[1:5])) is not None


def lowestoft_rows(lines: Sequence[str], inquiry: Inquiry) -> list[list[str]]:
    """A table of years against ages, line for line."""
    (_, kind), (first, last), (youngest, oldest), (form,) = (map(int, cells_in(line)) for line in lines[1:5])
    if (kind, form) != (_CATCH_NUMBERS, _FULL_TABLE):
        raise Unreadable(
            "This is a Lowestoft file, but not one of catch numbers by year and age.",
            "Open the file of catch numbers, which is often called canum.",
        )
    filled = [number for number, line in enumerate(lines) if number > 4 and line.strip()][: last - first + 1]
    if len(filled) != last - first + 1 or any(len(cells_in(lines[n])) < oldest - youngest + 1 for n in filled):
        cause = f"This Lowestoft file lacks some of the ages {youngest} to {oldest} in the years {first} to {last}."
        raise Unreadable(cause, "Give a line for each year, with a number for each age.")
    inquiry.note("This is a Lowestoft file of catch numbers. It does not say whether its last age is open.", "last_age")
    rows: list[list[str]] = [[] for _ in lines]
    rows[4] = ["Year", *(f"Age {age}" for age in range(youngest, oldest + 1))]
    for year, number in enumerate(filled, first):
        rows[number] = [str(year), *cells_in(lines[number])[: oldest - youngest + 1]]
    return rows
