"""The exchange format of ICES DATRAS: hauls (HH), lengths (HL) and aged fish (CA), each under its own headings."""

from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.cells import parse_number
from legacy_formats.inquiry import Inquiry, Unreadable
from legacy_formats.records import AGES
from legacy_formats.rows import Sized
from legacy_formats.sheet import Sheet

# The class interval of each code in mm. Classes are written in cm from 1 cm up, and in mm below that.
_INTERVALS: dict[object, float] = {".": 1.0, 0: 5.0, 1: 10.0, 2: 20.0, 5: 50.0}
_CODE = words.Words("(lngt|length)~?code", alone=True)
_RECORD = words.Words("record~?(type|header)", alone=True)


def one_record_type(sheet: Sheet, inquiry: Inquiry) -> Sheet:
    """Of a file with several kinds of record, the lengths; or the aged fish, if those are wanted."""
    if not len(sheet.codes) or not _RECORD(sheet.text(sheet.codes[0, 0])):
        return sheet
    starts = np.flatnonzero(sheet.codes[:-1, 0] == sheet.codes[0, 0]).tolist()
    types = [sheet.text(sheet.codes[start + 1, 0]).upper() for start in starts]
    wanted = "CA" if inquiry.asks_for(AGES) or "HL" not in types else "HL"
    if wanted not in types or len(set(types)) < 2 or inquiry.options.header_row is not None:
        return sheet
    blocks = zip(types, starts, [*starts[1:], len(sheet.codes)], strict=True)
    rows = np.concatenate([np.arange(start, stop) for name, start, stop in blocks if name == wanted])
    inquiry.note(f"Of this DATRAS exchange file, the {wanted} records are read.", "kind")
    return sheet.part(rows)


def in_coded_units(sized: Sized) -> Sized | None:
    """The lengths in one unit and in the widest of their classes. None for other tables."""
    table, lengths = sized.table, sized.low
    column = next((column for column in table.edges.columns if _CODE(table.names[column])), None)
    if column is None:
        return None
    codes, intervals = table.codes(column), np.zeros(len(lengths))
    for code in table.sheet.distinct(codes).tolist():
        text = table.sheet.text(code)
        intervals[codes == code] = _INTERVALS.get(text if text == "." else parse_number(text), 0)
    if not intervals.any() or not any("class" in table.names[c].lower() for c in table.used.values()):
        return None
    if not intervals.all():
        raise Unreadable(
            f"{table.place(int(table.rows[intervals.argmin()]), column)}: the code does not tell the unit.",
            "Correct it: 1, 2 and 5 are for lengths in cm, and 0 and a point for lengths in mm.",
        )
    table.used["unit"] = column
    widest = intervals.max()
    unit, millimetres = ("cm", 10) if widest >= 10 else ("mm", 1)
    limits = np.floor(np.where(intervals >= 10, 10 * lengths, lengths) / widest + 1e-9) * widest / millimetres
    mixed = f" Some were in finer classes, and all are put in classes of {widest / millimetres:g} {unit}."
    text = f"By column {table.label(column)}, the lengths are lower limits in {unit}."
    table.inquiry.note(text + mixed if intervals.min() < widest else text)
    interval = widest / millimetres if widest > 1 else None  # lengths to the mm are grouped as measurements are
    return replace(sized, low=limits, high=limits, unit=unit, meaning="lower", interval=interval)
