"""What a table states of its own numbers: the kind of length, raised counts, and the fish measured for them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.records import Floats, Ints
from legacy_formats.sheet import Kind
from legacy_formats.table import Table
from legacy_formats.tally import Tally, sums
from legacy_formats.values import are_whole

_LBB = ["stock", "year", "length", "catch no"]


def stated_by_list(tally: Tally, table: Table, counts: Sequence[int], measured: Floats) -> Tally:
    """The rows of `table` are the entries of `tally`."""
    tally = replace(tally, length_kind=_kind_in_rows(table))
    if [words.words_of(table.names[column]) for column in table.columns] == _LBB and not tally.unit:
        table.inquiry.note("This is a data file of LBB, whose lengths are in mm.", "unit")
        table.inquiry.decisions["unit"] = replace(table.inquiry.decisions["unit"], value="mm")
        tally = replace(tally, unit="mm")
    if "factor" in table.used or (measured != tally.counts).any():
        sizes = sums(tally.samples, measured, len(tally.dates))
        sizes = sizes if are_whole(measured) else np.maximum(sizes.round(), sizes > 0)
        return _with_sizes(tally, table, sizes, "the counts before raising")
    if len(counts) != 1:
        return tally
    if words.RAISED(table.names[counts[0]]) and not table.inquiry.options.frequencies:
        table.inquiry.note(f"By column {table.label(counts[0])}, the counts are raised to a catch.", "frequencies")
        tally = replace(tally, frequencies="raised")
    return with_sizes_in_column(tally, table, tally.samples)


def with_sizes_in_column(tally: Tally, table: Table, samples: Ints) -> Tally:
    """`samples` are those of the table's rows. A size is written on each row of its sample, or is split by class."""
    for column in table.edges.numeric(words.SAMPLE_SIZE)[:1]:
        numbers = table.numbers_or_zeros(table.rows, [column])[:, 0]
        added, largest = sums(samples, numbers, len(tally.dates)), np.zeros(len(tally.dates))
        np.maximum.at(largest, samples, numbers)
        is_repeated = tally.layout == "long" and ((numbers == largest[samples]) | (numbers == 0)).all()
        return _with_sizes(tally, table, largest if is_repeated else added, f"column {table.label(column)}")
    return tally


def with_sizes_in_row(tally: Tally, table: Table, columns: Sequence[int]) -> Tally:
    """Of a wide table: a row such as "N" above or below the classes."""
    labels = table.codes(table.used["length"])
    for row in table.rows[table.sheet.kinds(labels) == Kind.TEXT][:20].tolist():
        if words.SAMPLE_SIZE(table.heading(row, table.used["length"])) and len(columns) == len(tally.dates):
            sizes = table.numbers_or_zeros(np.array([row]), columns)[0]
            return _with_sizes(tally, table, sizes, f"row {table.sheet.lines[row]}")
    return tally


def _with_sizes(tally: Tally, table: Table, sizes: Floats, source: str) -> Tally:
    """Whole counts that are not called raised, nor add up to 100, are the fish measured themselves."""
    totals, told = np.bincount(tally.samples, tally.counts, len(sizes)), table.inquiry.options
    filled = totals > 0
    are_percent = np.allclose(totals[filled], 100, rtol=0.03) and filled.sum() > 1
    are_fish = are_whole(tally.counts) and not (are_percent or tally.frequencies or "factor" in table.used)
    fits = are_whole(sizes) and (sizes[filled] > 0).all() and not np.allclose(sizes, totals, rtol=0.02)
    if are_fish or not fits or told.sample_sizes or told.frequencies == "measured":
        return tally
    table.inquiry.note(f"The counts are not fish measured. The sample sizes are taken from {source}.", "sample_sizes")
    return replace(tally, frequencies=tally.frequencies or "relative", sample_sizes=np.where(filled, sizes, 0))


def _kind_in_rows(table: Table) -> str:
    """From a column such as "Length type" that has one value in all the rows that are read."""
    for column in table.edges.columns:
        if words.LENGTH(table.names[column]) and table.holds(column, Kind.TEXT):
            kinds = set(map(words.length_kind, set(table.texts(column))))
            if len(kinds) == 1:
                return kinds.pop()
    return ""
