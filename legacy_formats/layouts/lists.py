"""A row for each fish, or for each length with its count, among any other columns."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down
from legacy_formats.layouts.row_dates import DATE_ROLES, distinct_rows, row_dates
from legacy_formats.layouts.sizes import (
    rows_with_sizes,
    unit_of_rows,
)
from legacy_formats.layouts.statements import stated_by_list
from legacy_formats.missing_codes import coded_rows
from legacy_formats.mixed_units import unit_factors
from legacy_formats.programs import datras
from legacy_formats.records import Floats
from legacy_formats.rows import Sized, check_row_widths, read_counts
from legacy_formats.table import Table
from legacy_formats.tally import Tally
from legacy_formats.unused import Fish, account_for_columns, warn_of_unused_times
from legacy_formats.values import distinct_count


def read_list(table: Table, when: dict[str, int], counts: Sequence[int], kind: str) -> Tally:
    """The columns of lengths and dates have been taken already. Without `counts`, each row is one fish."""
    length = table.used["length"]
    check_row_widths(table)
    table.use("count", counts[:1] if len(counts) == 1 else [])
    sample = None if when else table.use("sample", [c for c in table.named(words.SAMPLE) if _groups_rows(table, c)])
    sized = rows_with_sizes(table, counts, kind)
    if len(counts) == 1:
        numbers = table.sheet.numbers(sized.table.codes(counts[0]))
        sized = sized.keeping(~coded_rows(sized.table, counts[0], numbers, nines=False))
    dates: Sequence[date | None] = [None]
    samples = np.zeros(len(sized.low), dtype=np.int64)
    if when:
        dated = row_dates(sized.table, when)
        sized, dates, samples = sized.keeping(dated.kept), dated.dates, dated.index
        _note_daily_samples(table, dated.dates)
    elif sample is not None:
        samples, firsts = distinct_rows(table, [filled_down(sized.table, sample)])
        dates = [None] * len(firsts)
    values = _counts(sized, counts)
    sized = with_one_unit(sized)
    table.note_roles("length", "upper", "count", "sample", *DATE_ROLES)
    if len(counts) > 1:
        table.inquiry.note(f"The counts in {table.labels(counts)} are added together.", "columns:count")
    tally = Tally(
        layout="long" if counts else "fish",
        dates=dates,
        low=sized.low,
        high=sized.high,
        samples=samples,
        labels=np.arange(len(samples)),
        counts=values,
        place=lambda label: table.place(int(sized.table.rows[label]), length),
        meaning=sized.meaning,
        interval=sized.interval,
        unit=unit_of_rows(sized, kind),
        species=sized.species,
    )
    tally = stated_by_list(tally, sized.table, counts)
    account_for_columns(sized.table, Fish(tally.labels, tally.sizes, values, tally.times), counts)
    warn_of_unused_times(sized.table, tally)
    return tally


def with_one_unit(sized: Sized) -> Sized:
    """The lengths in one unit, where each row states its own."""
    if found := datras.in_coded_units(sized):
        return found
    factors, unit = unit_factors(sized.table)
    if isinstance(factors, float):
        return replace(sized, unit=unit)
    return replace(sized, low=np.round(sized.low * factors, 9), high=np.round(sized.high * factors, 9), unit=unit)


def _counts(sized: Sized, columns: Sequence[int]) -> Floats:
    """The fish in each row, times the raising factor if the user names one."""
    table = sized.table
    counts = read_counts(table, columns, sized.totals) if columns else np.ones((len(table.rows), 1))
    offered = [c for c in table.numeric(words.FACTOR) if distinct_count(table.glimpse(c)) > 1]
    factor = table.use("factor", []) if offered or table.is_told("factor") else None
    if factor is not None:
        factors = table.amounts([factor], "raising factor")[:, 0]
        if (blank := np.isnan(factors)).any():
            table.inquiry.warn(f"A blank raising factor is taken as 1: {table.row_list(table.rows[blank])}.")
        return np.asarray(counts.sum(axis=1) * np.nan_to_num(factors, nan=1))
    if offered and not table.is_told("factor"):
        table.inquiry.warn(
            f"The counts are not raised by column {table.label(offered[0])}, so fish from large catches count "
            "for too little.",
            "columns:factor",
        )
    return np.asarray(counts.sum(axis=1))


def _groups_rows(table: Table, column: int) -> bool:
    texts = table.texts(column)
    return 2 * len(set(texts)) <= len(texts)


def _note_daily_samples(table: Table, dates: Sequence[date]) -> None:
    days, months = set(dates), {(day.year, day.month) for day in dates}
    if len(days) > 3 * len(months):
        table.inquiry.note(f"Each of the {len(days):,} days is a sample; ELEFAN 0 can pool them by month.")
