"""Which layout a table of lengths has."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.date_text import Parts
from legacy_formats.inquiry import Decision, NoTable, Unreadable
from legacy_formats.layouts.fish_cells import is_block, read_block, read_fish_columns
from legacy_formats.layouts.list_counts import are_in_order, count_columns
from legacy_formats.layouts.lists import read_list
from legacy_formats.layouts.margins import check_not_ages, classes_are_across
from legacy_formats.layouts.periods import bare_months, column_dates, column_periods
from legacy_formats.layouts.row_dates import date_columns, take_dates
from legacy_formats.layouts.sizes import (
    follows_length,
    is_numbering,
    lengths_by_values,
    looks_like_classes,
    named_sizes,
    read_sizes,
    unnamed_sizes,
)
from legacy_formats.layouts.transposed import class_columns, read_transposed
from legacy_formats.layouts.wide import read_wide
from legacy_formats.options import LAYOUTS
from legacy_formats.records import LENGTHS
from legacy_formats.rows import check_row_widths
from legacy_formats.table import Table
from legacy_formats.tally import Tally, joined
from legacy_formats.values import are_single_lengths, are_whole, are_years, repeat_share

_AVERAGE = words.Words(r"mean median\w* average avg promedio medi[oa] moyenne rata")
_SPREAD = words.Words(r"sd se stdev std cv")


def read_frequencies(table: Table, kind: str) -> Tally:
    """`kind` says what is measured: length, weight or grade."""
    inquiry = table.inquiry
    inquiry.decide("layout", "Layout", inquiry.options.layout, LAYOUTS)
    place = len(inquiry.notes)
    tally = _side_by_side(table, kind) or _read(table, kind)
    inquiry.decisions["layout"] = Decision("layout", "Layout", tally.layout, LAYOUTS)
    is_named = bool(named_sizes(replace(table, used={}), kind))
    if kind == LENGTHS and not is_named:
        check_not_ages(table, tally)
    if (
        inquiry.options.layout is None
        and not table.is_told("count")
        and not (is_named and (tally.is_dated or tally.layout == "wide"))
    ):
        inquiry.note(f"The table has {LAYOUTS[tally.layout].lower()}.", "layout")
        inquiry.notes.insert(min(place, len(inquiry.notes) - 1), inquiry.notes.pop())
    length = None if is_named or table.is_told("length") or table.main is None else table.used.get("length")
    if length is not None and (tally.is_raw or is_numbering(table.top(length))):
        inquiry.warn(
            f"No heading names the lengths. They are taken from column {table.label(length)}.", "columns:length"
        )
    column = table.used.get("length")
    if column is not None and _AVERAGE(table.names[column]) and (table.named(_SPREAD) or not are_in_order(table)):
        inquiry.warn(f"Column {table.label(column)} seems to hold the averages of samples, not the sizes of fish.")
    return tally


def _read(table: Table, kind: str) -> Tally:
    layout, named = table.inquiry.options.layout, named_sizes(table, kind)
    if layout in (None, "long", "fish") and is_stated_list(table):
        return _read_list(table, named, kind)
    if layout == "fish-block" or (layout is None and not table.is_told("length") and is_block(table)):
        return read_block(table, kind)
    if layout == "transposed" or (layout is None and (classes_are_across(table) or _is_transposed(table, named))):
        return read_transposed(table, kind)
    undated = table.stated.get("date") == []
    periods = column_periods(table) or bare_months(table) if layout not in ("long", "fish") else {}
    if layout == "fish-columns":
        return read_fish_columns(table, {} if undated else periods, kind)
    if periods and (layout or not _is_list_with_a_dated_heading(table, periods)):
        sizes = [column for column in named + unnamed_sizes(table) if column not in periods]
        sizes = sizes or [c for c in table.numeric()[:1] if c not in periods and (layout or not _is_label(table, c))]
        if layout is None and not table.is_told("length") and (not sizes or _numbers_fish(table, sizes[0], periods)):
            return read_fish_columns(table, {} if undated else periods, kind)
        read_sizes(table, sizes, kind)
        return read_wide(table, {} if undated else periods, kind)
    if layout != "wide" and _dates_beside(table, named):
        return _read_list(table, named, kind)
    return _read_undated(table, named, kind)


def is_stated_list(table: Table) -> bool:
    """Whether the roles that the user gave leave no other layout."""
    of_lists = ("date", "month", "quarter", "sample", "fish", "stage", "weight", "factor")
    is_dated_count = bool(table.told("year")) and table.is_told("count")
    return bool(table.told("length")) and (
        any(map(table.told, of_lists)) or is_dated_count or table.stated.get("count") == []
    )


def _dates_beside(table: Table, named: list[int]) -> dict[str, int]:
    length = table.peek("length", named)
    return date_columns(replace(table, used={} if length is None else {"length": length}))


def _read_list(table: Table, named: list[int], kind: str) -> Tally:
    when = _dates_beside(table, named)
    take_dates(table, when)
    read_sizes(table, named or _unnamed_in_list(table), kind)
    return read_list(table, when, count_columns(table), kind)


def _read_undated(table: Table, named: list[int], kind: str) -> Tally:
    layout, numeric = table.inquiry.options.layout, table.numeric()
    sizes = named or unnamed_sizes(table)
    if sizes and not named and layout is None and _numbers_fish(table, sizes[0], numeric) and _lists_fish(table):
        sizes, numeric = [], [column for column in numeric if column != sizes[0]]
    if not sizes and not table.is_told("length"):
        if layout is None and len(numeric) > 1 and (table.main is None or _are_numbered_alike(table, numeric)):
            return read_fish_columns(table, {}, kind)
        if not numeric or (
            layout is None and table.main is not None and len(table.rows) < 10 and numeric == table.numeric()
        ):
            raise _no_lengths(table)
        if layout is None and len(numeric) > 1:
            raise table.unnamed("length", table.numeric())
    if layout is None and len(named) > 1 and named == numeric and _are_numbered_alike(table, named):
        return read_fish_columns(table, {}, kind)
    length, _ = read_sizes(table, sizes or numeric, kind)
    numbers = table.top(length)
    once_each = len(np.unique(numbers)) > 0.9 * len(numbers) and looks_like_classes(numbers)
    has_counts = table.numeric() and table.stated.get("count") != []
    if layout == "wide" or (layout is None and once_each and has_counts and not _has_samples_down(table)):
        check_row_widths(table)
        return read_wide(table, {}, kind)
    take_dates(table, {})
    return read_list(table, {}, count_columns(table), kind)


def _lists_fish(table: Table) -> bool:
    """Without headings, 1, 2, 3 may be lengths as well. The numbers beside them tell, or else the user."""
    if table.main is not None:
        return True
    others = [table.top(column) for column in table.numeric()[1:50]]
    if table.is_told("length") or not others or not all(map(are_single_lengths, others)):
        return False
    if all(map(are_whole, others)):
        cause = "The first column may number single fish, or hold lengths with their counts beside them."
        raise Unreadable(cause, "", table.which_column("length", table.numeric()))
    return True


def _has_samples_down(table: Table) -> bool:
    return any(len(set(table.texts(column))) > 1 for column in table.named(words.SAMPLE))


def _is_transposed(table: Table, named: list[int]) -> bool:
    """Headings that rise evenly are classes, unless they are years or the numbers of samples."""
    row, columns = class_columns(table)
    if not columns or table.is_told("length"):
        return False
    periods, beside = column_periods(table), [column for column in named if column not in columns]
    if sum(column in periods and periods[column].form != "pair" for column in columns) > len(columns) / 2:
        return False
    side = replace(table, columns=[column for column in table.columns if column not in columns], used={})
    if not side.columns:
        first = table.heading(row, columns[0])
        return first[:1].isdigit() and (first != "1" or any((table.top(column) <= 3).any() for column in columns))
    if any(looks_like_classes(table.top(column)) and not are_years(table.top(column)) for column in beside):
        return False
    if date_columns(side):
        return not beside or len(columns) > 4
    numbered = words.words_of(table.heading(row, columns[0])).split()[-1] in ("0", "1", "01")
    return not (numbered and (unnamed_sizes(side) or not table.heading(row, columns[0])[:1].isdigit())) and not beside


def _is_list_with_a_dated_heading(table: Table, periods: dict[int, Parts]) -> bool:
    return len(periods) == 1 and "date" in date_columns(replace(table, used={"count": next(iter(periods))}))


def _is_label(table: Table, column: int) -> bool:
    return words.IDENTIFIER(table.names[column]) or words.MAYBE_COUNT(table.names[column])


def _numbers_fish(table: Table, column: int, others: Iterable[int]) -> bool:
    """A first column of 1, 2, 3 numbers the fish, if it is not called a length and no cell beside it is 0."""
    name = table.names[column]
    if not is_numbering(table.top(column)) or words.names_length(name):
        return False
    return not any((table.top(other) == 0).any() for other in list(others)[:50]) and (
        not name or _is_label(table, column)
    )


def _are_numbered_alike(table: Table, columns: list[int]) -> bool:
    """V1 and V2, Length1 and Length2, or the sexes; and none of them a column of classes."""
    stems = {words.words_of(table.names[column]).rstrip(" 0123456789") for column in columns}
    return (len(stems) == 1 or all(map(words.SEXES, stems))) and not looks_like_classes(table.top(columns[0]))


def _unnamed_in_list(table: Table) -> list[int]:
    """Beside the dates: the only measurement, or the first of a length and a count."""
    others = (
        words.IDENTIFIER,
        words.COUNT,
        words.MAYBE_COUNT,
        words.WEIGHT,
        words.YEAR,
        words.MONTH,
        words.DAY,
        words.AGE,
        words.FOLLOWS_SIZE,
        words.is_total,
    )
    free = table.numeric(words.none_of(*others))
    if len(free) > 1:
        free = [c for c in free if not is_numbering(table.top(c)) or len(set(table.top(c))) < len(table.top(c))]
    classes = [column for column in free if looks_like_classes(table.top(column))]
    if table.is_told("length") or len(free) == 1 or classes:
        return classes or free
    # What is the same for a whole sample describes the haul.
    likely = lengths_by_values(table)
    if len(likely) == 1 and all(
        c in likely or repeat_share(table.top(c)) > 0.85 or follows_length(table, c, likely[0]) for c in free
    ):
        return likely
    if not free:
        raise _no_lengths(table)
    raise table.unnamed("length", table.numeric())


def _no_lengths(table: Table) -> NoTable:
    question = table.which_column("length", table.numeric())
    return NoTable("No column of lengths was found.", "Or add that column." if question else "", question)


def _side_by_side(table: Table, kind: str) -> Tally | None:
    """The same headings again and again, each group with its own lengths under its own date."""
    named = sorted(named_sizes(table, kind))
    starts = [column for column in named if table.names[column] == table.names[named[0]]]
    if len(starts) < 2 or table.stated or starts[1] - starts[0] < 2:
        return None
    shift = starts[0] - table.columns[0]
    periods, parts, days = column_periods(table), [], []
    for start, stop in zip(starts, [*starts[1:], table.columns[-1] + shift + 1], strict=True):
        columns = [column for column in table.columns if start - shift <= column < stop - shift]
        inquiry = table.inquiry if start == starts[0] else table.inquiry.trial()
        head = [row for row in table.head if row >= (table.main or 0)]
        part = replace(table, inquiry=inquiry, columns=columns, head=head, used={})
        parts.append(_read(part.keeping(np.asarray(table.sheet.block(table.rows, columns).any(axis=1))), kind))
        days += [column for column in columns if column in periods][:1]
    if len(days) == len(parts) and not any(part.is_dated for part in parts):
        parts = [part.dated(day) for part, day in zip(parts, column_dates(table, periods, days), strict=True)]
    table.inquiry.note(f"{len(parts)} tables stand side by side, and all are read.")
    return joined(parts)
