"""A column of lengths, then a column of counts for each sample."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from legacy_formats import words
from legacy_formats.date_text import Parts
from legacy_formats.facts import names_sample
from legacy_formats.inquiry import Decision, NoTable, counted, cut, listed
from legacy_formats.layouts.periods import column_dates
from legacy_formats.layouts.row_dates import date_columns, row_dates
from legacy_formats.layouts.sizes import limit_columns, rows_with_sizes, unit_of_rows
from legacy_formats.layouts.statements import with_sizes_in_row
from legacy_formats.limits import check_counts
from legacy_formats.options import NONE
from legacy_formats.records import Floats
from legacy_formats.rows import Sized, read_counts, report_disagreement
from legacy_formats.series import species_is_settled
from legacy_formats.table import Table
from legacy_formats.tally import Tally, entries
from legacy_formats.unused import Fish, account_for_columns
from legacy_formats.values import repeat_share


def read_wide(table: Table, periods: dict[int, Parts], kind: str) -> Tally:
    """The column of lengths has been taken already."""
    length = table.used["length"]
    periods = {column: parts for column, parts in periods.items() if column not in table.used.values()}
    columns = dated_columns(table, periods) if periods and not table.is_told("count") else _undated_columns(table)
    check_counts(len(columns), 1)
    table.inquiry.roles.update(dict.fromkeys(columns, "count"))
    sized = _first_of_stacked(rows_with_sizes(table, columns, kind, strict=True))
    counts = read_counts(sized.table, columns, sized.totals)
    totals = check_row_totals(sized.table, columns, counts)
    table.note_roles("length", "upper", "count")
    samples, labels, values = entries(counts.T)
    tally = Tally(
        layout="wide",
        dates=[None] * len(columns),
        low=sized.low,
        high=sized.high,
        samples=samples,
        labels=labels,
        counts=values,
        place=lambda label: table.place(int(sized.table.rows[label]), length),
        meaning=sized.meaning,
        unit=unit_of_rows(sized, kind),
        species=sized.species,
    )
    if periods.keys() >= set(columns):
        tally = _dated(tally, sized.table, periods, columns)
    if "year" not in table.used and (repeats := len(sized.low) - len(np.unique(sized.low))):
        table.inquiry.warn(f"Rows with the same length are added together: {repeats:,} repeat an earlier one.")
    tally = with_sizes_in_row(tally, table, columns)
    fish = Fish(labels, tally.sizes[labels], values, tally.times)
    account_for_columns(sized.table, fish, [*columns, *totals, *table.numeric(words.PROBABILITY)])
    return tally


def dated_columns(table: Table, periods: dict[int, Parts]) -> list[int]:
    """Refuses a column of numbers among them whose heading is no date: dropping it would lose a sample."""
    first, last = min(periods), max(periods)
    for column in table.named(words.none_of(words.is_total, words.DERIVED, words.SUMMARY)):
        name = table.names[column]
        among = first < column < last or (words.has_digit(name) and column in (first - 1, last + 1))
        if column not in periods and among and table.is_numeric(column) and not words.has_role(name):
            problem = f'the heading "{cut(name)}" is not a date' if name else "this column of counts has no date"
            raise table.bad_cells(problem, [table.main or 0], column, "Write it as in 2024-01-31.")
        if column not in periods and column > last and table.is_numeric(column) and not words.has_role(name):
            table.inquiry.warn(f"Column {table.label(column)} has numbers but no date, and is not counted.")
    lowest = {column: table.heading(table.head[-1], column) for column in periods}
    plain = [column for column in periods if not words.DERIVED(lowest[column]) and not _is_weight(lowest[column])]
    parts = [column for column in plain if not words.is_total(lowest[column])]
    return parts or plain or list(periods)


def check_row_totals(table: Table, columns: Sequence[int], counts: Floats) -> list[int]:
    """The columns of totals. One that disagrees with `counts[row, column]` is reported."""
    counted_columns = set(columns)
    totals = [column for column in table.numeric(words.is_total) if column not in counted_columns]
    if totals:
        table.inquiry.note(f"Totals are not counted: {table.labels(totals)}.")
    if len(totals) == 1:
        places = [f"row {line}" for line in table.sheet.lines[table.rows].tolist()]
        report_disagreement(table, table.sheet.numbers(table.codes(totals[0])), counts.sum(axis=1), places)
    return totals


def _is_year(table: Table, column: int) -> bool:
    return words.YEAR(table.names[column]) and not words.has_digit(table.names[column])


def _is_weight(name: str) -> bool:
    return words.WEIGHT(name) and not words.has_digit(name)


def _undated_columns(table: Table) -> list[int]:
    """The columns that are called counts; failing those, all numbers that are not called something else."""
    if table.is_told("count"):
        table.need("count", [])
        return table.told("count")
    described = limit_columns(table, table.used["length"])
    numeric = [column for column in table.numeric() if column not in described and not _is_year(table, column)]

    def called(test: words.Words) -> list[int]:
        return [column for column in plain if test(table.names[column])]

    is_other = words.any_of(words.DERIVED, words.WEIGHT, words.PROBABILITY, words.AGE, words.LATITUDE, words.is_total)
    plain = [c for c in numeric if not is_other(table.names[c]) and not _names_series(table, c)]
    lettered = sum(len(table.names[column]) == 1 for column in plain) > 3 - (len(called(words.SEXES)) < 2)
    sexes = called(words.SEXES) if len(called(words.SEXES)) > 1 and not lettered else []
    counts = called(words.COUNT) or sexes or ([] if lettered else called(words.MAYBE_COUNT))
    columns = (
        counts or _without_sum(table, plain) or table.numeric(words.is_total)[:1] or _called_percent(table, numeric)
    )
    if not columns:
        question = Decision("columns:count", "Count", None, {NONE: "Each row is one fish"})
        raise NoTable("No column of counts was found beside the lengths.", "Or name their column.", question)
    if len(columns) == 1:
        table.use("count", columns)
    else:
        table.use("count", [])
        are_samples = species_is_settled(table) or all(names_sample(table.names[column]) for column in columns)
        doubt = "" if are_samples else " If they are different species, read only one."
        text = f"Each of {table.labels(columns)} is a sample, without a date.{doubt}"
        table.inquiry.note(text, "columns:count", serious=bool(doubt))
    return columns


def _names_series(table: Table, column: int) -> bool:
    """ "Site" holds the numbers of sites, but "Site 1" and "Site A" hold the fish of one."""
    name = table.names[column]
    return words.SERIES(name) and (len(words.words_of(name).split()) == 1 or repeat_share(table.top(column)) > 0.8)


def _called_percent(table: Table, columns: Sequence[int]) -> list[int]:
    """Percentages will do where there is nothing else."""
    return [c for c in columns if "%" in table.names[c] or "percent" in table.names[c].lower()][:1]


def _without_sum(table: Table, columns: list[int]) -> list[int]:
    if len(columns) > 2 and len(table.rows) > 3:
        numbers = table.numbers_or_zeros(table.rows[:200], columns)
        last_is_sum = numbers[:, :-2].any() and np.allclose(numbers[:, :-1].sum(axis=1), numbers[:, -1])
        if last_is_sum and not table.names[columns[-1]]:
            table.inquiry.note(f"Sums are not counted: {table.labels(columns[-1:])}.")
            return columns[:-1]
    return columns


def _first_of_stacked(sized: Sized) -> Sized:
    """The same classes again below the totals are another table, such as the percentages."""
    above = sized.table.rows < sized.totals.min(initial=len(sized.table.sheet.codes))
    plain = sized.table.columns[0] == sized.table.used["length"]
    if plain and above.any() and not above.all() and np.isin(sized.low[~above], sized.low[above]).all():
        sized.table.inquiry.warn(f"Not read, as a second table: {sized.table.row_list(sized.table.rows[~above])}.")
        return sized.keeping(above)
    return sized


def noted_dates(table: Table, periods: dict[int, Parts], columns: Sequence[int]) -> list[date]:
    dates = column_dates(table, periods, columns)
    if len(set(dates)) < len(dates):
        repeated = sorted({day for at, day in enumerate(dates) if day in dates[max(at - 400, 0) : at]})
        table.inquiry.warn(
            f"Columns with the same date are pooled: {listed(repeated) or counted(len(dates), 'column')}."
        )
    return dates


def _dated(tally: Tally, table: Table, periods: dict[int, Parts], columns: Sequence[int]) -> Tally:
    """Months across may have their years down the side, with the classes repeated for each."""
    year = date_columns(table).get("year") if all(parts.year is None for parts in periods.values()) else None
    if year is None:
        return replace(tally, dates=noted_dates(table, periods, columns))
    table.use("year", [year])
    table.note_roles("year")
    years = row_dates(table, {"year": year})
    if not years.kept.all():
        raise table.refusal(~years.kept, [year], "year")
    dates = []
    for first in years.dates:
        in_year = {column: replace(parts, year=first.year) for column, parts in periods.items()}
        dates += column_dates(table, in_year, columns)
    return replace(tally, dates=dates, samples=years.index[tally.labels] * len(columns) + tally.samples)
