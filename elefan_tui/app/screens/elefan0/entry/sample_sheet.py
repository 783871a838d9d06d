"""Tables of samples on a data sheet: a row is a month, a day, a year and then the counts."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Any, cast

import numpy as np

from elefan_tui.app.pages.fields import parse_number
from elefan_tui.app.screens.elefan0.entry.cells import Stored, is_blank, typed_date
from elefan_tui.app.screens.elefan0.entry.sheet import Row, Sheet, common_spec
from elefan_tui.data import DataSet, LengthFrequencies, Samples, TailCounts, WeightFrequencies
from elefan_tui.data.samples import midpoints_between
from elefan_tui.data.weights import parse_grades
from elefan_tui.errors import InputError

DATE_CELLS = 3
CLASS_WORDS: dict[type[DataSet], str] = {
    LengthFrequencies: "midlength",
    WeightFrequencies: "midweight",
    TailCounts: "grade",
}


class SampleFault(InputError):
    """Something to put right in the sample at `index`."""

    def __init__(self, index: int, error: InputError) -> None:
        super().__init__(f"Sample {index + 1}: {error.cause}", error.remedy, field=error.field)
        self.index = index


def spec_and_rows(data: Samples) -> tuple[dict[str, Any], list[Row]]:
    spec = common_spec(data)
    if isinstance(data, TailCounts):
        spec |= {"grades": " ".join(data.class_labels()), "by_weight": data.by_weight}
    elif isinstance(data, LengthFrequencies | WeightFrequencies):
        midpoints = data.midlengths if isinstance(data, LengthFrequencies) else data.midweights
        spec |= {"lowest": float(midpoints[0]), "highest": float(midpoints[-1]), "class_width": data.class_width}
    days = data.dates or [None] * data.sample_count
    return spec, [[*date_cells(day), *counts] for day, counts in zip(days, data.counts.tolist(), strict=True)]


def date_cells(day: date | None) -> Row:
    return [str(day.month), str(day.day), str(day.year)] if day else [""] * DATE_CELLS


def blank_row(classes: int) -> Row:
    return [""] * (DATE_CELLS + classes)


def is_unused(row: Row) -> bool:
    return all(map(is_blank, row))


def row_date(row: Row) -> date | None:
    cells = [str(cell) for cell in row[:DATE_CELLS]]
    return None if is_unused(list(cells)) else typed_date(*cells)


def check_date(rows: Sequence[Row], index: int) -> None:
    """Refuse a date that cannot be, or that another sample has."""
    if (day := row_date(rows[index])) is None:
        return
    for other, row in enumerate(rows):
        try:
            same = other != index and row_date(row) == day
        except InputError:
            continue
        if same:
            remedy = (
                "Correct one of the dates. To keep two samples of a day, give one the next day's date, and then pool "
                "them."
            )
            raise InputError(f"Sample {other + 1} is also dated {day}.", remedy, field="month")


def class_labels(kind: type[DataSet], spec: Mapping[str, Any], samples: int = 1) -> list[str]:
    """Refuses classes that make no table, or one past the limits."""
    classes = _class_fields(kind, spec, samples)
    count = len(classes["fewest"] if kind is TailCounts else classes[f"{CLASS_WORDS[kind]}s"])
    table: Any = kind
    return cast(Samples, table(unit=spec["unit"], counts=np.zeros((1, count)), **classes)).class_labels()


def moved_to_classes(rows: Sequence[Row], old: Sequence[str], new: Sequence[str]) -> list[Row] | None:
    """Every count under its old label; None if one that is not zero would have no class."""
    places = {label: DATE_CELLS + index for index, label in enumerate(old)}
    dropped = [places[label] for label in set(old) - set(new)]
    if any(not is_blank(row[place]) and row[place] not in (0.0, "0") for row in rows for place in dropped):
        return None
    return [row[:DATE_CELLS] + [row[places[label]] if label in places else "" for label in new] for row in rows]


def build(sheet: Sheet) -> DataSet:
    """Samples with neither a date nor a count are left out."""
    days: dict[int, date | None] = {}
    counts = []
    for index, row in enumerate(sheet.rows):
        if not is_unused(row):
            try:
                days[index] = row_date(row)
                counts.append([_count(cell) for cell in row[DATE_CELLS:]])
            except InputError as error:
                raise SampleFault(index, error) from None
    if not counts:
        raise SampleFault(0, InputError("nothing has been entered.", "Type its date and its frequencies."))
    dates = tuple(days.values()) if any(days.values()) else None
    for index in (index for index, day in days.items() if dates and day is None):
        raise SampleFault(
            index, InputError("it has no date.", "Give a date to every sample, or to none.", field="month")
        )
    table: Any = sheet.kind
    data: DataSet = table(**sheet.common_fields(), **_class_fields(table, sheet.spec), dates=dates, counts=counts)
    return sheet.with_meaning(data)


def _count(cell: Stored) -> float:
    return 0.0 if is_blank(cell) else parse_number(cell, "a frequency") if isinstance(cell, str) else cell


def _class_fields(kind: type[DataSet], spec: Mapping[str, Any], samples: int = 1) -> dict[str, Any]:
    if kind is TailCounts:
        fewest, most = parse_grades(spec["grades"])
        return {"fewest": fewest, "most": most, "by_weight": spec["by_weight"]}
    midpoints = midpoints_between(spec["lowest"], spec["highest"], spec["class_width"], samples)
    own = {"midweights": midpoints} if kind is WeightFrequencies else {"midlengths": midpoints}
    return own | {"class_width": spec["class_width"]}
