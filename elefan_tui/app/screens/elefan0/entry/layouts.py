"""Data that have a row for each fish or record: their columns, and the way between rows and a data set."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial
from typing import Any

import numpy as np

from elefan_tui.app.pages.grid import GridColumn
from elefan_tui.app.screens.elefan0.entry.cells import DATE_ORDERS, Cell, DateCell, Stored, typed_date
from elefan_tui.data import DataSet, Increments, LengthsAtAge, Probabilities
from elefan_tui.data.dates import calendar_date, decimal_year
from elefan_tui.errors import InputError

_LEAP_YEAR = 2000  # lets 29 February be a day of sampling


@dataclass(frozen=True)
class Layout:
    """`fields` makes a data set's own fields of one row's values; `row` is its inverse, for the row at an index."""

    words: str
    columns: Sequence[GridColumn]
    fields: Callable[..., dict[str, Any]]
    row: Callable[[Any, int], Sequence[Stored]]
    constants: tuple[tuple[str, Any], ...] = ()

    @property
    def headers(self) -> list[str]:
        return [column.header for column in self.columns]

    def own_fields(self, rows: Sequence[Sequence[Any]]) -> dict[str, Any]:
        records = []
        for number, values in enumerate(rows, 1):
            try:
                records.append(self.fields(*values))
            except InputError as error:
                raise InputError(f"Row {number}: {error.cause}", error.remedy) from None
        return {name: np.array([record[name] for record in records]) for name in records[0]} | dict(self.constants)


def number_column(header: str, hint: str, width: int = 8, **limits: Any) -> GridColumn:
    hint += " Enter on the empty row, or F9, ends the list."
    return GridColumn(header, partial(Cell, header, hint=hint, width=width, **({"minimum": 0} | limits)))


def plain_layout(words: str, constants: tuple[tuple[str, Any], ...] = (), **columns: GridColumn) -> Layout:
    """Each column holds the data set's field of its name."""
    return Layout(
        words,
        list(columns.values()),
        lambda *values: dict(zip(columns, values, strict=True)),
        lambda data, n: [getattr(data, name)[n] for name in columns],
        constants,
    )


def _day_of(time: float) -> date:
    """Also 29 February, which lies half-way between two days."""
    day = calendar_date(time)
    leap_day = day.year % 4 == 0 and day.year % 400 not in (100, 200, 300) and abs(time % 1 * 365 - 59.5) < 1e-6
    return date(day.year, 2, 29) if leap_day else day


def _season(day: float, month: float) -> float:
    return decimal_year(typed_date(f"{month:g}", f"{day:g}", str(_LEAP_YEAR))) - _LEAP_YEAR


def _day_and_month(season: float) -> tuple[float, float]:
    day = _day_of(_LEAP_YEAR + season)
    return float(day.day), float(day.month)


_L1 = number_column("Length 1", "The length at release.")
_L2 = number_column("Length 2", "The length at recapture.")
_LENGTH = number_column("Length", "The length of this fish.")


def _by_dates(order: str) -> Layout:
    first = GridColumn("Date 1", partial(DateCell, "The date of release", order))
    second = GridColumn("Date 2", partial(DateCell, "The date of recapture", order))
    return Layout(
        f"Dates, {DATE_ORDERS[order]}",
        [_L1, first, _L2, second],
        lambda l1, d1, l2, d2: {"l1": l1, "t1": decimal_year(d1), "l2": l2, "t2": decimal_year(d2)},
        lambda data, n: [data.l1[n], str(_day_of(data.t1[n])), data.l2[n], str(_day_of(data.t2[n]))],
        (("dated", True),),
    )


def _by_years(words: str, header: str, hint: str, *, dated: bool) -> Layout:
    first, second = (number_column(f"{header} {number}", hint, 10, minimum=-np.inf) for number in (1, 2))
    return plain_layout(words, (("dated", dated),), l1=_L1, t1=first, l2=_L2, t2=second)


def _by_age(unit: str, per_year: int) -> Layout:
    return Layout(
        f"Age in {unit}",
        [number_column(f"Age ({unit})", f"The age of this fish in {unit}."), _LENGTH],
        lambda age, length: {"ages": age / per_year, "lengths": length},
        lambda data, n: [data.ages[n] * per_year, data.lengths[n]],
        (("seasons", None),),
    )


_MIDLENGTH = number_column("Midlength", "Midlengths, from the smallest.")
_PROBABILITY = number_column("Probability", "The probability of capture, 0 to 1.", maximum=1)
_SEASON = number_column("Time of year", "The time of sampling, 0 to 1.", maximum=1)
_COMPLETED = number_column("Years completed", "The whole years of life completed by then.")
LAYOUTS: dict[type[DataSet], dict[str, Layout]] = {
    Increments: {
        **{order: _by_dates(order) for order in DATE_ORDERS},
        "days": Layout(
            "Days at large",
            [_L1, _L2, number_column("Days", "The days between release and recapture.")],
            lambda l1, l2, days: {"l1": l1, "t1": 0.0, "l2": l2, "t2": days / 365},
            lambda data, n: [data.l1[n], data.l2[n], round((data.t2[n] - data.t1[n]) * 365, 9)],
            (("dated", False),),
        ),
        "years": _by_years("Decimal years", "Year", "The time as a decimal year: 2024.5 is mid-2024.", dated=True),
        "ages": _by_years("Ages in years", "Age", "The age in years; the season is not known.", dated=False),
    },
    LengthsAtAge: {
        "years": _by_age("years", 1),
        "months": _by_age("months", 12),
        "dated": Layout(
            "Day, month and years completed",
            [
                number_column("Day", "The day of sampling.", 3, minimum=1, maximum=31),
                number_column("Month", "The month of sampling.", 3, minimum=1, maximum=12),
                _COMPLETED,
                _LENGTH,
            ],
            lambda day, month, years, length: {"seasons": _season(day, month), "ages": years, "lengths": length},
            lambda data, n: [*_day_and_month(data.seasons[n]), data.ages[n], data.lengths[n]],
        ),
        "seasons": plain_layout("Time of year and years completed", seasons=_SEASON, ages=_COMPLETED, lengths=_LENGTH),
    },
    Probabilities: {"plain": plain_layout("", midlengths=_MIDLENGTH, probabilities=_PROBABILITY)},
}
