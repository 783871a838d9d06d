"""Landings by year, from tables as fisheries offices keep them."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable, listed
from legacy_formats.layouts.catches import calendar_cells, is_calendar
from legacy_formats.layouts.landed_columns import (
    EFFORT,
    NO_LANDINGS,
    RATE,
    possible_weights,
    rows_with_landings,
    weight_columns,
)
from legacy_formats.layouts.periods import column_dates, column_periods
from legacy_formats.layouts.row_dates import DATE_ROLES, date_columns, row_dates, take_dates
from legacy_formats.layouts.transposed import class_columns
from legacy_formats.missing_codes import without_codes
from legacy_formats.records import MONTHS_HEADING, Bools, Floats, Ints, Landings
from legacy_formats.rows import check_row_widths
from legacy_formats.series import titled_species
from legacy_formats.table import Table
from legacy_formats.tally import sums

_TWELVE = 12


def holds_landings(table: Table) -> bool:
    """Without a hint: a row for each year, under headings or a title that speak of weights, fleets or effort."""
    if _months_column(table) is not None:
        return True
    when = date_columns(table)
    if when.keys() != {"year"} or column_periods(table) or len(class_columns(table)[1]) > 2:
        return False
    years = table.texts(when["year"])
    names = [table.names[column] for column in table.numeric() if column != when["year"]]
    is_named = any(map(words.any_of(words.LANDED, words.WEIGHT, words.GEAR, RATE, EFFORT), names))
    is_told = any(map(table.is_told, ("catch", "effort", "catch_rate")))
    # No list of lengths has one row for each year, and a name for each of several columns.
    has_many = len(names) > 5 or len(set(possible_weights(table)) - {when["year"]}) == len(names) > 1
    has_many = has_many and len(years) > 2 and all(name and not words.has_digit(name) for name in names)
    is_titled = any(map(words.LANDED, table.titles))
    return is_told or (len(set(years)) == len(years) > 1 and (is_named or has_many or is_titled))


def read_landings(table: Table) -> Landings:
    """Nothing is scaled up for the months that are missing."""
    if is_calendar(table):
        days, amounts = calendar_cells(table)
        found = _by_year(table, days, amounts, span=1)
        return replace(found, unit=_unit(table, table.columns[:1]), species=titled_species(table.titles))
    if (recorded := _months_column(table)) is not None:
        table.used["months"] = recorded
    when = date_columns(table)
    return _read_list(table, when) if when else _read_periods_across(table)


def _read_list(table: Table, when: dict[str, int]) -> Landings:
    check_row_widths(table)
    take_dates(table, when)
    rate = table.use("catch_rate", table.numeric(lambda name: RATE(name) and not words.MONEY(name)))
    effort = table.use("effort", table.numeric(EFFORT))
    columns = weight_columns(table)
    body, species = rows_with_landings(table, columns)
    amounts = _added(body, columns)
    kept = ~np.isnan(amounts) & ~_are_sums(body, amounts, when)
    if not kept.any():
        raise NoTable(*NO_LANDINGS)
    body, amounts = body.keeping(kept), amounts[kept]
    quiet = body.quiet()
    dated = row_dates(quiet, when)
    quiet.inquiry.notes = [note for note in quiet.inquiry.notes if note.key or note.is_serious or "season" in note.text]
    table.inquiry.adopt(quiet.inquiry)
    body, amounts = body.keeping(dated.kept), amounts[dated.kept]
    efforts, rates, months = (
        None if c is None else _added(body, [c]) for c in (effort, rate, table.used.get("months"))
    )
    span = 1 if "month" in when else 3 if "quarter" in when else _TWELVE if "date" not in when else None
    found = _by_year(table, dated.each(), amounts, span, efforts, rates, months)
    table.note_roles("catch", "effort", "catch_rate", *DATE_ROLES)
    table.note_unused(columns)
    return replace(found, unit=_unit(table, columns), species=species)


def _read_periods_across(table: Table) -> Landings:
    """A column for each year or month, and a row for each fleet or port."""
    periods = column_periods(table)
    if not periods:
        raise NoTable("No column of years or dates was found.", "Name it with --column year=NAME.")
    body, species = rows_with_landings(table, list(periods))
    labels = [column for column in table.columns if column not in periods]
    texts = [" ".join(table.heading(row, column) for column in labels) for row in body.rows.tolist()]
    cells = without_codes(body, list(periods), "weight")
    are_rates, are_efforts = (np.array([test(text) for text in texts], dtype=np.bool_) for test in (RATE, EFFORT))
    are_efforts &= ~are_rates
    are_weights = ~(are_rates | are_efforts | [words.MONEY(text) or words.DERIVED(text) for text in texts])
    amounts = _sums(cells[are_weights].T)
    known = ~np.isnan(amounts)
    if (added := are_weights & ~np.isnan(cells).all(axis=1)).sum() > 1:
        table.inquiry.warn(f"The weights of {body.row_list(body.rows[added])} are added together.")
    days = column_dates(table.quiet(), periods, np.array(list(periods))[known].tolist())
    efforts, rates = (cells[rows.argmax(), known] if rows.any() else None for rows in (are_efforts, are_rates))
    span = _TWELVE if all(parts.month is None for parts in periods.values()) else None
    found = _by_year(table, days, amounts[known], span, efforts, rates)
    return replace(found, unit=_unit(table, labels[:1]), species=species)


def _months_column(table: Table) -> int | None:
    return next(iter(table.named(lambda name: words.words_of(name) == MONTHS_HEADING)), None)


def _added(table: Table, columns: Sequence[int]) -> Floats:
    return _sums(without_codes(table, columns, "amount"))


def _sums(cells: Floats) -> Floats:
    """Of each row; NaN where it is blank."""
    return np.where(np.isnan(cells).all(axis=1), np.nan, np.nansum(cells, axis=1))


def _are_sums(table: Table, amounts: Floats, when: dict[str, int]) -> Bools:
    """Rows that lack a part of their date, and hold the sum of the rows above them."""
    found, since, whole = np.zeros(len(amounts), dtype=np.bool_), 0, 0.0
    running = np.concatenate([[0], np.cumsum(np.nan_to_num(amounts))])
    for at in np.flatnonzero((table.sheet.block(table.rows, list(when.values())) == 0).any(axis=1)).tolist():
        part = running[at] - running[since]
        if at - since > 1 and np.isclose(amounts[at], part, rtol=1e-3):
            found[at], since, whole = True, at + 1, whole + part
        elif at == len(amounts) - 1 and whole and np.isclose(amounts[at], whole + part, rtol=1e-3):
            found[at] = True
    if found.any():
        table.inquiry.note(f"Sums are not counted: {table.row_list(table.rows[found])}.")
    return found


def _by_year(
    table: Table,
    days: Sequence[date],
    amounts: Floats,
    span: int | None,
    efforts: Floats | None = None,
    rates: Floats | None = None,
    recorded: Floats | None = None,
) -> Landings:
    """Each entry covers `span` months; if that is None, the steps between the dates tell."""
    if not days:
        raise NoTable(*NO_LANDINGS)
    numbers = np.array([_TWELVE * day.year + day.month - 1 for day in days])
    years, index = np.unique(numbers // _TWELVE, return_inverse=True)
    distinct = np.unique(numbers)
    span = span or _span(table, days, distinct)
    months = np.minimum(span * np.unique(distinct // _TWELVE, return_counts=True)[1], _TWELVE)
    if recorded is not None:
        months[index] = np.nan_to_num(recorded, nan=_TWELVE)
    if len(days) > len(years):
        table.inquiry.note(f"{len(days):,} weights are added together by year, into {len(years):,}.")
    if (months < _TWELVE).any():
        table.inquiry.note(f"Some months are missing, and are not made up for, in {listed(years[months < _TWELVE])}.")
    return Landings(
        years=years,
        amounts=sums(index, amounts, len(years)),
        months=months,
        # The effort of a year is not known if that of any of its landings is not.
        effort=None
        if efforts is None
        else sums(index, np.where(amounts > 0, efforts, np.nan_to_num(efforts)), len(years)),
        catch_rates=None if rates is None else _mean_rates(index, amounts, rates, efforts),
    )


def _span(table: Table, days: Sequence[date], months: Ints) -> int:
    """Dates that come once a year, or once a quarter, stand for all of it."""
    step = int(np.gcd.reduce([*np.diff(months), _TWELVE]))
    is_regular = len(set(days)) == len(months) > (1 if step == _TWELVE else 3)
    if all((day.month, day.day) == (7, 1) for day in days):
        return _TWELVE
    if step > 1 and is_regular:
        table.inquiry.note(f"The dates are {step} months apart, so each is taken to stand for {step} months.")
    return step if is_regular else 1


def _mean_rates(index: Ints, amounts: Floats, rates: Floats, efforts: Floats | None) -> Floats:
    """Weighted by effort, which is the catch over its rate where the table does not give it."""
    implied = np.divide(amounts, rates, out=np.zeros(len(rates)), where=rates > 0)
    weights = implied if efforts is None else np.where(np.isnan(efforts), implied, efforts)
    weights = np.where(np.isnan(rates), 0, np.where(np.bincount(index, weights)[index] > 0, weights, 1))
    added, totals = np.bincount(index, weights * np.nan_to_num(rates)), np.bincount(index, weights)
    return np.asarray(np.divide(added, totals, out=np.full(len(added), np.nan), where=totals > 0).round(12))


def _unit(table: Table, columns: Sequence[int]) -> str:
    told = table.inquiry.options
    texts = [*(table.names[column] for column in columns), *table.titles]
    unit = told.unit or told.catch_unit or next(filter(None, map(words.landed_unit, texts)), "")
    table.inquiry.decide("unit", "Unit", unit)
    return unit
