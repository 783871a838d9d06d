"""The exchange format of ICES DATRAS: hauls (HH), lengths (HL) and aged fish (CA), each under its own headings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.cells import parse_number
from legacy_formats.inquiry import Inquiry, Unreadable
from legacy_formats.layouts.row_dates import distinct_rows
from legacy_formats.records import AGES, LENGTHS, MATURITY, WEIGHED, Floats, Texts
from legacy_formats.rows import Sized
from legacy_formats.sheet import Sheet
from legacy_formats.table import Table

# The class interval of each code in mm. Classes are written in cm from 1 cm up, and in mm below that.
_INTERVALS: dict[object, float] = {".": 1.0, 0: 5.0, 1: 10.0, 2: 20.0, 5: 50.0}
_RECORD = words.Words("record~?(type|header)", alone=True)
# The headings of each field, old and new, in lower case and without marks. The first that a file has is used.
_FIELDS = {
    "length": "lngtclass lngtclas lengthclass",
    "code": "lngtcode lengthcode",
    "count": "hlnoatlngt numberatlength canoatlngt noatalk",
    "species": "validaphiaid validaphia aphiaid speccode speciescode",
    "factor": "subfactor subsamplingfactor",
    "weight": "indwgt individualweight",
    "stage": "maturity individualmaturity",
    "age": "agerings age individualage",
    "measured": "nomeas subsamplednumber",
    "species validity": "specval speciesvalidity",
    "haul validity": "haulval haulvalidity",
    "data type": "datatype",
    "duration": "hauldur haulduration",
}
_HAUL = ("survey", "year", "quarter", "country", "ship platform", "gear", "stno stationname", "haulno haulnumber")
_CATEGORY = ("speccode speciescode", "sex speciessex", "catidentifier speciescategory")
_PER_HOUR = "C"
_TITLE_ROWS, _MOST_COLUMNS = 10, 200


def one_record_type(sheet: Sheet, inquiry: Inquiry) -> Sheet:
    """Of a file with several kinds of record, the lengths; or the single fish, if those are wanted."""
    top = sheet.codes[:_TITLE_ROWS, :_MOST_COLUMNS]
    column = next((at for row in top.tolist() for at, code in enumerate(row) if _RECORD(sheet.text(code))), None)
    if column is None or inquiry.options.header_row is not None:
        return sheet
    headings = [code for code in sheet.distinct(sheet.codes[:, column]).tolist() if _RECORD(sheet.text(code))]
    starts, places = np.nonzero(np.isin(sheet.codes[:-1], headings))
    if not len(starts):
        return sheet
    # Each row has its type under the nearest heading above it. The types may also share one row of headings.
    rows = np.arange(starts[0], len(sheet.codes))
    blocks = np.searchsorted(starts, rows, side="right") - 1
    cells = sheet.codes[rows, places[blocks]]
    spelt = {code: sheet.text(code).upper() for code in sheet.distinct(cells).tolist()}
    types = set(spelt.values()) & {"HH", "HL", "CA"}
    kinds = {inquiry.options.kind} if inquiry.options.kind else set(inquiry.wanted)
    wants_fish = LENGTHS not in kinds and bool(kinds & {AGES, WEIGHED, MATURITY})
    wanted = "CA" if wants_fish or "HL" not in types else "HL"
    if wanted not in types or len(types) < 2:
        return sheet

    def records(record_type: str) -> Sheet:
        own = np.isin(cells, [code for code, text in spelt.items() if text == record_type])
        return sheet.part(np.union1d(starts[blocks[own]], rows[own]))

    inquiry.note(f"Of this DATRAS exchange file, the {wanted} records are read.", "kind")
    part = records(wanted)
    part.hauls = records("HH") if "HH" in types else None
    return part


def with_known_roles(table: Table) -> Table:
    """The format says what its columns are, so nothing is guessed of them. The user's word still goes first."""
    if not is_datras(table):
        return table
    roles = ("length", "count", "species", "factor", "weight", "stage", "age")
    found = {role: _field(table, role) for role in roles if not table.is_told(role)}
    known = {
        role: [column] for role, column in found.items() if column is not None and column not in table.stated_columns
    }
    # The weights of the HL records are those of whole catches.
    return replace(table, stated={"weight": [], **known, **table.stated})


def is_datras(table: Table) -> bool:
    return _field(table, "length") is not None and _field(table, "code") is not None


def of_valid_hauls(sized: Sized) -> Sized:
    table = sized.table
    invalid = (_of_hauls(table, "haul validity") == "I") | (_of_hauls(table, "species validity") == "0")
    if invalid.all():
        raise Unreadable("All these records are marked as invalid.", "Choose another species, or other hauls.")
    table.warn_left_out("as the haul or its record is marked as invalid", invalid)
    return sized.keeping(~invalid)


def raised(table: Table, counts: Floats) -> tuple[Floats, Floats]:
    """The fish of each row in its whole haul, and those that were measured.

    Data of type C are already raised, and are per hour. The others are counts of a subsample.
    """
    types, factor = _of_hauls(table, "data type"), table.use("factor", [])
    factors = np.ones(len(counts)) if factor is None else _positive(table.sheet.numbers(table.codes(factor)))
    hours = _positive(np.array([parse_number(text) or np.nan for text in _of_hauls(table, "duration")])) / 60
    is_hourly = types == _PER_HOUR
    in_haul = counts * np.where(is_hourly & ~np.isnan(hours), hours, 1)
    if factor is None and _field(table, "factor") is not None:
        return counts, counts
    if _field(table, "factor") is not None and (types == "").any():
        table.inquiry.warn(
            "Without its HH record, the DataType of a haul is not known. Counts of type C are per hour, and are taken "
            f"as per haul: {table.row_list(table.rows[types == ''])}."
        )
    if np.isnan(factors[~is_hourly]).any():
        table.inquiry.warn(
            f"A missing SubFactor is taken as 1: {table.row_list(table.rows[np.isnan(factors) & ~is_hourly])}."
        )
    whole = in_haul * np.nan_to_num(factors, nan=1)
    if (whole != counts).any():
        text = "The counts are raised to their hauls: by SubFactor, and by the duration where they are per hour."
        table.inquiry.note(text, "columns:factor")
    return whole, np.where(is_hourly, _measured(table, counts, in_haul), counts)


def _measured(table: Table, counts: Floats, otherwise: Floats) -> Floats:
    """NoMeas is written on every row of a category of a haul, and is shared among those rows."""
    column = _field(table, "measured")
    key = [c for names in (*_HAUL, *_CATEGORY) if (c := _column(table.names, names)) is not None]
    if column is None or not key:
        return otherwise
    groups, _ = distinct_rows(table, [table.codes(c) for c in key])
    totals = np.bincount(groups, counts)[groups]
    measured = _positive(table.sheet.numbers(table.codes(column))) * counts / np.where(totals > 0, totals, 1)
    return np.where(np.isnan(measured), otherwise, measured)


def _positive(numbers: Floats) -> Floats:
    return np.where(np.isfinite(numbers) & (numbers > 0), numbers, np.nan)


def _column(headings: dict[int, str], names: str) -> int | None:
    plain = {words.words_of(text).replace(" ", ""): column for column, text in reversed(headings.items())}
    return next((plain[name] for name in names.split() if name in plain), None)


def _field(table: Table, field: str) -> int | None:
    """Where the types of record share their headings, the fields of the others are empty."""
    names = table.edges.names
    found = [column for name in _FIELDS[field].split() if (column := _column(names, name)) is not None]
    return min(found, key=table.is_empty, default=None)


def _of_hauls(table: Table, field: str) -> Texts:
    """A field of each row, from the row itself or from the HH record of its haul; "" where neither has it."""
    sheet, hauls = table.sheet, table.sheet.hauls
    if (own := _field(table, field)) is not None:
        distinct, index = np.unique(table.codes(own), return_inverse=True)
        return np.array([sheet.text(code).upper() for code in distinct.tolist()], dtype=object)[index]
    headings = {} if hauls is None else dict(enumerate(hauls.row(0)))
    pairs = [(_column(table.names, names), _column(headings, names)) for names in _HAUL]
    shared = [(here, there) for here, there in pairs if here is not None and there is not None]
    if hauls is None or not shared or (column := _column(headings, _FIELDS[field])) is None:
        return np.full(len(table.rows), "", dtype=object)

    def key(cells: Sequence[int], side: int) -> tuple[object, ...]:
        texts = (sheet.text(cells[pair[side]]).upper() for pair in shared)
        return tuple(text if (number := parse_number(text)) is None else number for text in texts)

    values = {key(cells, 1): sheet.text(cells[column]).upper() for cells in hauls.codes[1:].tolist()}
    index, firsts = distinct_rows(table, [table.codes(here) for here, _ in shared])
    return np.array([values.get(key(cells, 0), "") for cells in sheet.codes[table.rows[firsts]].tolist()], object)[
        index
    ]


def in_coded_units(sized: Sized) -> Sized | None:
    """The lengths in one unit and in the widest of their classes. None for other tables."""
    table = sized.table
    column = _field(table, "code")
    if column is None or table.used["length"] != _field(table, "length"):
        return None
    lengths, codes, intervals = sized.low, table.codes(column), np.zeros(len(sized.low))
    for code in table.sheet.distinct(codes).tolist():
        text = table.sheet.text(code)
        intervals[codes == code] = _INTERVALS.get(text if text == "." else parse_number(text), 0)
    if not intervals.any():
        return None
    if not intervals.all():
        remedy = "Correct it: 1, 2 and 5 are for lengths in cm, and 0 and a point for lengths in mm."
        raise table.bad_cells("the code does not tell the unit", table.rows[intervals == 0], column, remedy)
    table.used["unit"] = column
    widest = intervals.max()
    unit, millimetres = ("cm", 10) if widest >= 10 else ("mm", 1)
    limits = np.floor(np.where(intervals >= 10, 10 * lengths, lengths) / widest + 1e-9) * widest / millimetres
    mixed = f" Some were in finer classes, and all are put in classes of {widest / millimetres:g} {unit}."
    text = f"By column {table.label(column)}, the lengths are lower limits in {unit}."
    table.inquiry.note(text + mixed if intervals.min() < widest else text)
    # Lengths to the mm are grouped as measurements are. Some countries give that code to whole centimetres.
    interval = widest / millimetres if widest > 1 else None if (limits % 10).any() else 10.0
    return replace(sized, low=limits, high=limits, unit=unit, meaning="lower", interval=interval)
