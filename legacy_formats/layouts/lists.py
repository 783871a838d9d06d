"""A row for each fish, or for each length with its count, among any other columns."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down
from legacy_formats.layouts.fish_traits import take_traits
from legacy_formats.layouts.list_counts import are_in_order
from legacy_formats.layouts.row_dates import DATE_ROLES, distinct_rows, row_dates
from legacy_formats.layouts.sizes import rows_with_sizes, unit_of_rows
from legacy_formats.layouts.statements import stated_by_list
from legacy_formats.missing_codes import coded_rows, without_codes
from legacy_formats.mixed_units import unit_factors
from legacy_formats.options import FACTORS
from legacy_formats.programs import datras
from legacy_formats.records import LENGTHS, Floats
from legacy_formats.rows import Sized, check_row_widths, read_counts
from legacy_formats.sheet import Kind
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
    table.inquiry.roles.update(dict.fromkeys(counts, "count"))
    sized = rows_with_sizes(table, counts, kind)
    sized = datras.of_valid_hauls(sized) if datras.is_datras(table) else sized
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
    if len(counts) == 1 and not are_in_order(sized.table):
        # In a table of classes a blank is no fish, but in a list of catches it may be one fish or many.
        sized.table.warn_left_out("having no count", table.sheet.kinds(sized.table.codes(counts[0])) == Kind.MISSING)
    fish = read_counts(sized.table, counts, sized.totals).sum(axis=1) if counts else np.ones(len(samples))
    values, measured = (
        datras.raised(sized.table, fish) if datras.is_datras(table) else (_raised(sized.table, fish), fish)
    )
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
    if table.inquiry.links and kind == LENGTHS:
        tally = replace(tally, traits=take_traits(sized.table, tally.sizes, measured))
    tally = stated_by_list(tally, sized.table, counts, measured)
    # A routine that can use the stages or the ages reads the sheet again for them.
    purpose = (
        " for the lengths"
        if not table.inquiry.links and table.edges.named(words.any_of(words.MATURITY, words.AGE))
        else ""
    )
    account_for_columns(sized.table, Fish(tally.labels, tally.sizes, values, tally.times), counts, purpose)
    warn_of_unused_times(sized.table, tally)
    return tally


def with_one_unit(sized: Sized) -> Sized:
    """The lengths in one unit, where each row states its own."""
    if datras.is_datras(sized.table) and (found := datras.in_coded_units(sized)):
        return found
    factors, unit = unit_factors(sized.table)
    if isinstance(factors, float):
        return replace(sized, unit=unit)
    return replace(sized, low=np.round(sized.low * factors, 9), high=np.round(sized.high * factors, 9), unit=unit)


def raising_factors(table: Table, column: int) -> Floats:
    """Of each row, from a column of factors or of the fractions that were measured."""
    numbers, meaning = without_codes(table, [column], "raising factor")[:, 0], table.inquiry.options.factors
    if (blank := np.isnan(numbers)).any():
        table.inquiry.warn(f"A blank raising factor is taken as 1: {table.row_list(table.rows[blank])}.")
    numbers = np.nan_to_num(numbers, nan=1)
    table.inquiry.decide("factors", "Factors are", meaning or "raising", FACTORS)
    if meaning is None and numbers.max() <= 1 and numbers.min() < 1:
        text = f"Column {table.label(column)} is taken as raising factors, but none is above 1."
        table.inquiry.warn(f"{text} They may be the fractions that were measured.", "factors")
    if meaning == "fractions" and (wrong := (numbers == 0) | (numbers > 1)).any():
        raise table.refusal(wrong, [column], "fraction")
    return 1 / numbers if meaning == "fractions" else numbers


def _raised(table: Table, fish: Floats) -> Floats:
    """The fish in each row, times the raising factor if the user names one or says what such columns are."""
    offered = [c for c in table.numeric(words.FACTOR) if distinct_count(table.glimpse(c)) > 1]
    if not offered and not table.is_told("factor"):
        return fish
    if (factor := table.use("factor", offered if table.inquiry.options.factors else [])) is not None:
        return fish * raising_factors(table, factor)
    if not table.is_told("factor"):
        table.inquiry.warn(
            f"The counts are not raised by column {table.label(offered[0])}, so fish from large catches count "
            "for too little.",
            "columns:factor",
        )
    return fish


def _groups_rows(table: Table, column: int) -> bool:
    texts = table.texts(column)
    return 2 * len(set(texts)) <= len(texts)


def _note_daily_samples(table: Table, dates: Sequence[date]) -> None:
    days, months = set(dates), {(day.year, day.month) for day in dates}
    if len(days) > 3 * len(months) and not table.inquiry.options.pool_by:
        table.inquiry.note(f"Each of the {len(days):,} days is a sample.", "pool_by")
