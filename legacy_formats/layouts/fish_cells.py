"""A single fish in every cell: a column for each sample, or one sample typed in rows."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legacy_formats.date_text import Parts
from legacy_formats.inquiry import NoTable, Unreadable
from legacy_formats.layouts.sizes import is_numbering, unit_of
from legacy_formats.layouts.wide import dated_columns, noted_dates
from legacy_formats.missing_codes import without_codes
from legacy_formats.rows import without_summaries
from legacy_formats.series import titled_species
from legacy_formats.table import Table
from legacy_formats.tally import Tally

_MOST_APART = 4  # times, between the typical lengths of two samples


def read_fish_columns(table: Table, periods: dict[int, Parts], kind: str) -> Tally:
    """As LBSPR has it: each column is a sample, and each cell a fish."""
    if periods:
        columns = dated_columns(table, periods)
    else:
        columns = [column for column in table.numeric() if not is_numbering(table.top(column))]
    if not columns:
        raise NoTable("No column of lengths was found.")
    if not periods and table.inquiry.options.layout is None:
        _check_scales(table, columns)
    body = without_summaries(table)
    lengths = without_codes(body, columns, "length", nines=True)
    rows, samples = np.nonzero(~np.isnan(lengths))
    if not rows.size:
        raise NoTable("No lengths were found.")
    if table.inquiry.options.layout is None and (lengths == 0).sum() > 0.05 * rows.size:
        raise NoTable(
            "The table seems to hold counts, but no column of lengths was found.",
            "Add it, or name it with --column length=NAME. If each cell is a fish, read it with --layout fish-columns.",
        )
    table.note_unused(columns)
    return Tally(
        layout="fish-columns",
        dates=noted_dates(table, periods, columns) if periods else [None] * len(columns),
        low=lengths[rows, samples],
        high=lengths[rows, samples],
        samples=samples,
        labels=np.arange(len(rows)),
        counts=np.ones(len(rows)),
        place=lambda label: table.place(int(body.rows[rows[label]]), columns[samples[label]]),
        unit=unit_of(table, kind, table.names[columns[0]]),
        species=titled_species(table.titles),
    )


def read_block(table: Table, kind: str) -> Tally:
    tally = read_fish_columns(table, {}, kind)
    return replace(tally, layout="fish-block", dates=[None], samples=np.zeros_like(tally.samples))


def is_block(table: Table) -> bool:
    """No headings, rows filled to their ends, all numbers on one scale, and no column of classes."""
    if table.main is not None or len(table.columns) < 3 or len(table.rows) > 2 * len(table.columns):
        return False
    numbers = table.sheet.numbers(table.sheet.block(table.rows, table.columns))
    if not np.isfinite(numbers[:-1]).all() or not np.isfinite(numbers[-1, 0]):
        return False
    lengths, steps = numbers[np.isfinite(numbers)], np.diff(numbers[:, 0])
    has_classes = steps.size > 0 and steps[0] != 0 and np.isclose(steps, np.median(steps)).mean() > 0.6
    typical = np.median(lengths)
    return not has_classes and bool(typical / 3 < lengths.min() and lengths.max() < 3 * typical)


def _check_scales(table: Table, columns: Sequence[int]) -> None:
    typical = [float(np.median(numbers)) for column in columns[:100] if (numbers := table.top(column)).size]
    if min(typical, default=0) > 0 and max(typical) > _MOST_APART * min(typical):
        raise Unreadable(
            "No heading says what the columns hold, and they are on different scales, as ages and lengths are.",
            "For ages and lengths, read it with --as lengths-at-age. If each column is a sample of single fish, "
            "read it with --layout fish-columns.",
            table.which_column("length", columns),
        )
