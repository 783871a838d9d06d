"""A row for each sample and a column for each class, often after other columns."""

from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.cells import is_missing, parse_class_heading
from legacy_formats.headings import class_run
from legacy_formats.inquiry import NoTable, cut
from legacy_formats.layouts.row_dates import DATE_ROLES, date_columns, row_dates, take_dates
from legacy_formats.layouts.sizes import is_numbering, label_meaning, unit_of
from legacy_formats.layouts.statements import with_sizes_in_column
from legacy_formats.layouts.wide import check_row_totals
from legacy_formats.limits import check_counts
from legacy_formats.records import Bools
from legacy_formats.rows import read_counts, without_totals
from legacy_formats.series import chosen_rows
from legacy_formats.sheet import Kind
from legacy_formats.table import Table
from legacy_formats.tally import Tally, entries
from legacy_formats.unused import Fish, account_for_columns, warn_of_unused_times


def class_columns(table: Table) -> tuple[int, list[int]]:
    """The row of headings that holds class labels, and the columns under them."""
    rows = sorted(table.head, key=lambda row: row != table.main)
    others = {column for role, columns in table.stated.items() if role != "count" for column in columns}
    runs = [(row, class_run(["-" if c in others else table.heading(row, c) for c in table.columns])) for row in rows]
    row, run = max(runs, key=lambda found: len(found[1]), default=(0, []))
    return row, [table.columns[at] for at in run]


def read_transposed(table: Table, kind: str) -> Tally:
    row, columns = class_columns(table)
    if not columns:
        raise NoTable(
            "The headings hold no length classes.",
            "Give their row with --header-row, or change the layout with --layout.",
        )
    table.inquiry.roles.update(dict.fromkeys(columns, "count"))
    _check_beside(table, row, columns)
    labels = [table.heading(row, column) for column in columns]
    low, high = np.array([parse_class_heading(label) for label in labels]).T
    side = replace(table, columns=sorted(set(table.columns) - set(columns)), used={})
    when = date_columns(side) if side.columns else {}
    take_dates(table, when)
    body, totals = without_totals(table, table.columns[0])
    body = body.keeping(_are_samples(body, columns, when))
    if not len(body.rows):
        raise NoTable("No counts were found below the classes.")
    kept, species = chosen_rows(body, columns)
    body = body.keeping(kept)
    dated = row_dates(body, when) if when else None
    body = body.keeping(dated.kept) if dated else body
    check_counts(len(dated.dates if dated else body.rows), len(set(low)))
    counts = read_counts(body, columns, totals)
    table.note_roles(*DATE_ROLES)
    row_totals = check_row_totals(body, columns, counts)
    if dated and len(set(dated.dates)) < len(body.rows):
        table.inquiry.note(f"{len(body.rows):,} rows are pooled into {len(set(dated.dates)):,} samples, by date.")
    if len(set(low)) < len(low):
        table.inquiry.note("The classes come more than once, as for two sexes, and are added together.")
    if is_numbering(low) and low[0] == 1 and not words.LENGTH(labels[0]) and not labels[0].isdigit():
        table.inquiry.warn(
            f"The headings from {labels[0]} are taken as lengths from 1, but may only number the classes."
        )
    samples, classes, values = entries(counts)
    corner = " ".join(table.heading(heading, column) for heading in table.head for column in table.columns[:3])
    tally = Tally(
        layout="transposed",
        dates=dated.dates if dated else [None] * len(body.rows),
        low=low,
        high=high,
        samples=dated.index[samples] if dated else samples,
        labels=classes,
        counts=values,
        place=lambda label: table.place(row, columns[label]),
        meaning=label_meaning(corner) if words.LENGTH(corner) else "",
        unit=unit_of(table, kind, f"{corner} {labels[0]}"),
        species=species,
    )
    tally = with_sizes_in_column(tally, body, dated.index if dated else np.arange(len(body.rows)))
    account_for_columns(body, Fish(samples, tally.sizes[classes], values, tally.times), [*columns, *row_totals])
    warn_of_unused_times(replace(body, columns=side.columns), tally)
    return tally


def _check_beside(table: Table, row: int, columns: list[int]) -> None:
    """A class whose label is mistyped ends the run of classes, and would be lost with all that follow it."""
    for column in (columns[0] - 1, columns[-1] + 1):
        text = table.heading(row, column) if column in table.columns else ""
        like_label = text[:1].isdigit() or (
            words.has_digit(text) and not words.has_role(text) and not words.is_total(text)
        )
        unnamed = column < columns[0] and column > table.columns[0] and column in table.columns and is_missing(text)
        if (like_label or unnamed) and table.is_numeric(column) and column not in table.stated_columns:
            raise table.bad_cells(
                f'"{cut(text)}" does not follow the other classes', [row], column, "Correct that heading."
            )


def _are_samples(table: Table, columns: list[int], when: dict[str, int]) -> Bools:
    """Not footnotes, nor a row of sums without a label."""
    sheet = table.sheet
    filled = np.asarray(sheet.block(table.rows, columns).any(axis=1))
    for column in when.values():
        filled |= np.isin(sheet.kinds(table.codes(column)), (Kind.DATE, Kind.NUMBER))
    last = np.flatnonzero(filled)[-1:]
    if filled.sum() > 2 and columns[0] and not sheet.kinds(sheet.codes[table.rows[last[0]], : columns[0]]).any():
        numbers = table.numbers_or_zeros(table.rows[filled], columns)
        if np.allclose(numbers[:-1].sum(axis=0), numbers[-1]):
            table.inquiry.note(f"Sums are not counted: {table.row_list(table.rows[last])}.")
            filled[last] = False
    return filled
