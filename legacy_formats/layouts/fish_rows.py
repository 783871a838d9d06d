"""What lists of tagged fish, aged fish and catches share."""

from collections.abc import Sequence

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable
from legacy_formats.missing_codes import coded_rows
from legacy_formats.options import PER_YEAR
from legacy_formats.rows import sized_rows
from legacy_formats.table import Table


def per_year(table: Table, column: int, usual: str) -> float:
    """How many of the column's unit of time make a year."""
    unit = table.inquiry.options.time_unit
    if words.AGE_CODE(table.names[column]) and not table.is_told("age"):
        text = f"Column {table.label(column)} is read as plain ages, but may hold the winters in fresh water and at sea"
        table.inquiry.warn(f"{text}, as in 1.2 or 12. If so, give a column of total ages.", "columns:age")
    if unit is None:
        said = words.time_unit(table.names[column])
        unit = said or usual
        reason = "by its heading" if said else "as its heading names no unit"
        if not said or unit not in words.words_of(table.names[column]):
            table.inquiry.note(f"Column {table.label(column)} is taken to be in {unit}, {reason}.", "time_unit")
    table.inquiry.decide("time_unit", "Time in", unit, {name: name.capitalize() for name in PER_YEAR})
    return PER_YEAR[unit]


def complete_rows(table: Table, key: int, others: Sequence[int], what: str = "length") -> tuple[Table, str]:
    """The rows that have all these values, and their species."""
    sized = sized_rows(table, key, [], what=what, choose=others)
    body = sized.table
    whole = np.ones(len(body.rows), dtype=np.bool_)
    coded = ~whole
    for column in others:
        numbers = table.sheet.numbers(body.codes(column))
        whole &= ~np.isnan(numbers)
        if column in (table.used.get("age"), table.used.get("l2")) and not words.GROWTH(table.names[column]):
            coded |= coded_rows(body, column, numbers)
    if not (whole & ~coded).any():
        raise NoTable("No row has all its values.", "Fill them in, or choose other columns with --column.")
    body.warn_left_out("having a value missing", ~whole)
    return body.keeping(whole & ~coded), sized.species
