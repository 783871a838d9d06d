"""The column of lengths (or weights): finding it, and what its heading says."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import Unreadable
from legacy_formats.records import LENGTHS, TAILS, WEIGHTS, Floats
from legacy_formats.rows import Sized, sized_rows
from legacy_formats.sheet import Kind
from legacy_formats.spacing import commonest
from legacy_formats.table import Table
from legacy_formats.values import are_ages, are_weights, are_years, distinct_count, has_spread_of_lengths, repeat_share

_FEW_VALUES = 6
_TIME_STEP = words.Words(r"days? dias? jours? hari weeks? semanas? semaines? minggu doy", alone=True)
_PLAIN = words.Words(r"fish ikan body of the in de du del la individual measured \d+")


def named_sizes(table: Table, kind: str = LENGTHS) -> list[int]:
    """The columns that their headings call lengths, the likeliest first."""
    table = table.edges
    if kind != LENGTHS:
        return table.numeric(words.WEIGHT if kind == WEIGHTS else words.GRADE)
    has_position = bool(table.named(words.LATITUDE))
    ranks = {column: _rank(table.names[column], has_position) for column in table.named(bool)}
    found = [column for column, rank in ranks.items() if rank and table.is_numeric(column)]

    def is_secondary(column: int) -> bool:
        """Measured on some fish only, or not on fish at all."""
        if (table.kinds(column) == 0).mean() > 0.5 or variety[column] == 1:
            return True
        is_coarse = variety[column] <= _FEW_VALUES or not _is_plain(table.names[column])
        return is_coarse and 2.5 * variety[column] <= finest

    def score(column: int) -> float:
        """Of equal ranks, a heading that speaks of nothing else is the better: "TL_cm" against "Transect_length"."""
        name = table.names[column]
        return ranks[column] + (0.5 if _is_plain(name) and words.length_unit(name) and has_other else 0)

    variety = {column: len(set(table.texts(column))) for column in found}
    finest = max((variety[column] for column in found if ranks[column] > 1), default=0)
    has_other = bool(found) and not _is_plain(table.names[found[0]])
    return sorted(found, key=lambda column: 2.75 * is_secondary(column) - score(column))


def _is_plain(name: str) -> bool:
    """Whether every word of the heading is about the length of a fish."""
    tests = (words.LENGTH, words.LENGTH_SIGN, words.CLASS, words.MID, words.LOWER, words.UPPER, _PLAIN)
    return all(
        any(test(word) for test in tests) or words.length_kind(word) or words.length_unit(word)
        for word in words.words_of(name).split()
    )


def _rank(name: str, has_position: bool) -> int:
    if words.NOT_LENGTH(name) or words.QUALITY(name) or (has_position and words.words_of(name) in ("long", "longitud")):
        return 0
    if words.WEIGHT(name) and not words.LENGTH(name):
        return 0
    counts = words.COUNT(name) or (words.MAYBE_COUNT(name) and len(name.split()) < 5)
    mid = words.MID(name) and not words.DERIVED(name)
    if words.LENGTH(name) or words.LENGTH_SIGN(name):
        return (
            1 if counts and not words.length_unit(name) else 4 + 2 * mid - (words.UPPER(name) and not words.LOWER(name))
        )
    if counts or words.AGE(name) or words.YEAR(name) or words.DAY(name) or words.DATE(name):
        return 0
    return 5 if mid else 2 if words.CLASS(name) else 0


def looks_like_classes(numbers: Floats) -> bool:
    """Whether most steps from one number to the next are equal, as those of classes are."""
    steps = np.diff(numbers)
    if not steps.size:
        return bool(numbers.size)
    step = commonest(np.abs(steps))
    onward = max((steps > 0).mean(), (steps < 0).mean())
    return bool(step > 0 and onward >= 0.75 and np.isclose(np.abs(steps), step, rtol=0.1).mean() >= 0.4)


def is_numbering(numbers: Floats) -> bool:
    """1, 2, 3 and so on; it may start at 0, or start again."""
    steps = np.diff(numbers)
    return len(numbers) > 2 and numbers[0] in (0, 1) and bool(((steps == 1) | (numbers[1:] == 1)).all() and steps.any())


def unnamed_sizes(table: Table) -> list[int]:
    """The columns that run like classes, the likeliest first. A row number is taken only if nothing else is."""
    first = [column for column in table.columns[:6] if column not in table.used.values() and table.is_numeric(column)]
    found = [c for c in first if looks_like_classes(table.top(c)) and not are_years(table.top(c))]
    found = [column for column in found if not _TIME_STEP(table.names[column])]
    found = [column for column in found if len(table.top(column)) > min(2, len(table.rows) - 1)]
    if len(found) > 1 and is_numbering(table.top(found[0])) and found[1] == found[0] + 1 and len(table.rows) > 4:
        return found[1:]
    leads = found[:1] == first[:1] or (found[:1] == first[1:2] and are_years(table.top(first[0])))
    return found if leads else []


def read_sizes(table: Table, candidates: Sequence[int], kind: str) -> tuple[int, int | None]:
    """Take the column of lengths, and that of the upper limits if the classes are given by both limits."""
    column = table.need("length", candidates)
    same_classes = [column]
    if len(candidates) > 1 and words.MID(table.names[column]):
        same_classes += limit_columns(table, column) + [c for c in candidates if table.holds(c, Kind.CLASS)]
    rivals = [c for c in named_sizes(table, kind) if c in candidates and c not in same_classes]
    variety = len(set(table.texts(column)))
    rivals = [c for c in rivals if not words.COUNT(table.names[c]) and 2.5 * len(set(table.texts(c))) > variety]
    rivals = [c for c in rivals if not np.array_equal(table.measures(c), table.measures(column), equal_nan=True)]
    if rivals and not table.is_told("length") and not _upper_limits(table, column):
        text = f"The lengths are taken from column {table.label(column)}. They could also be in {table.labels(rivals)}."
        table.inquiry.warn(text, "columns:length")
    if not table.is_told("length") and kind == LENGTHS:
        _check_variety(table, column)
    uppers = [] if words.MID(table.names[column]) else _upper_limits(table, column)
    return column, table.use("upper", uppers) if uppers or table.is_told("upper") else None


def lengths_by_values(table: Table) -> list[int]:
    """The columns, under headings that say nothing, that vary from row to row as lengths or their classes do."""
    others = (words.has_role, words.MAYBE_COUNT, words.IDENTIFIER, words.FOLLOWS_SIZE, words.SERIES, words.LATITUDE)
    free = table.edges.numeric(words.none_of(*others, words.NOT_LENGTH))[:20]
    free = [c for c in free if not are_years(table.top(c)) and not _is_serial(table.top(c))]
    return [
        column
        for column in free
        if distinct_count(table.glimpse(column)) > 4
        and (looks_like_classes(table.top(column)) or has_spread_of_lengths(table.glimpse(column)))
        and not any(follows_length(table, column, other) for other in free if other != column)
    ]


def follows_length(table: Table, column: int, length: int) -> bool:
    """Whether the column holds the weights or the ages of fish of these lengths."""
    own, lengths = table.glimpse(column), table.glimpse(length)
    start_young = (own <= 3).any() and 2 * distinct_count(own) < distinct_count(lengths)
    return are_weights(own, lengths) or bool(start_young and are_ages(own, lengths))


def _is_serial(numbers: Floats) -> bool:
    return is_numbering(numbers) and len(np.unique(numbers)) == len(numbers)


def _check_variety(table: Table, column: int) -> None:
    """Many rows with a handful of lengths, beside a column that varies as lengths do, are grades or transects."""
    own, variety = table.top(column), distinct_count(table.glimpse(column))
    is_plain = _is_plain(table.names[column]) or table.holds(column, Kind.CLASS)
    if len(own) < 12 or (variety > 4 and repeat_share(own) < 0.85) or is_plain:
        return
    others = [c for c in lengths_by_values(table) if distinct_count(table.glimpse(c)) > max(2 * variety, 5)]
    # R and pandas write the numbers of the rows first, without a heading. Those of a subset have gaps.
    if others := [c for c in others if c != table.columns[0] or table.names[c]]:
        cause = f"Column {table.label(column)} varies too little for the lengths of fish."
        raise Unreadable(cause, "", table.which_column("length", [*others, column]))


def _upper_limits(table: Table, column: int) -> list[int]:
    """The next column of numbers, if it keeps a constant distance."""
    lower = table.top(column)
    for other in [c for c in table.columns if c > column][:3]:
        if table.is_numeric(other):
            upper = table.top(other)
            size = min(len(lower), len(upper))
            distance = upper[:size] - lower[:size]
            is_paired = len(np.unique(np.c_[lower[:size], upper[:size]], axis=0)) <= 1.2 * len(np.unique(lower)) + 1
            named = words.UPPER(table.names[other]) and is_paired
            if size < (1 if named else 4) or len(lower) - size > 1 or (distance <= 0).any():
                return []
            even = np.isclose(distance, commonest(distance)).mean() > 0.8
            close = len(np.unique(lower)) > 1 and commonest(distance) <= 1.001 * commonest(np.diff(np.unique(lower)))
            return [other] if named or (even and close and not words.MID(table.names[other])) else []
    return []


def limit_columns(table: Table, column: int) -> list[int]:
    """Further columns that describe the classes, and are no counts: limits beside a midlength, or a class number."""
    own = table.top(column)

    def parallel(other: int) -> bool:
        numbers = table.top(other)
        if len(numbers) != len(own) or len(own) < 5 or not np.ptp(own) or not np.ptp(numbers):
            return False
        return bool(np.corrcoef(own, numbers)[0, 1] > 0.99999)

    def named(name: str) -> bool:
        return not words.COUNT(name) and (words.LENGTH(name) or words.LOWER(name) or words.UPPER(name))

    near = [c for c in table.columns if c != column and abs(c - column) <= 4 and table.is_numeric(c)]
    return [c for c in near if parallel(c) and (c < column or named(table.names[c]) or words.CLASS(table.names[c]))]


def rows_with_sizes(table: Table, counts: Sequence[int], kind: str, *, strict: bool = False) -> Sized:
    """Those that --where keeps. The column of lengths has been taken already."""
    what = {WEIGHTS: "weight", TAILS: "grade"}.get(kind, "length")
    sized = sized_rows(table, table.used["length"], counts, strict=strict, what=what, choose=counts)
    sized = replace(sized, meaning=label_meaning(table.names[table.used["length"]]))
    return _with_upper_limits(sized) if "upper" in table.used else sized


def _with_upper_limits(sized: Sized) -> Sized:
    table = sized.table
    upper = table.sheet.numbers(table.codes(table.used["upper"]), table.inquiry)
    wrong = upper <= sized.low
    if wrong.any():
        raise table.refusal(wrong, [table.used["upper"]], "upper limit")
    return replace(sized, high=np.nan_to_num(upper, nan=np.inf, posinf=np.inf))


def label_meaning(name: str) -> str:
    """What a heading says that the labels of the classes are."""
    meanings = {"mid": words.MID, "lower": words.LOWER, "upper": words.UPPER}
    rest = words.JAW.sub("", words.words_of(name))
    return next((meaning for meaning, test in meanings.items() if test(rest)), "")


def unit_of_rows(sized: Sized, kind: str = LENGTHS) -> str:
    table = sized.table
    return unit_of(table, kind, sized.unit or table.names[table.used["length"]], sized.footnotes)


def unit_of(table: Table, kind: str, name: str, footnotes: Sequence[str] = ()) -> str:
    """From the heading; else from a line that holds nothing but the unit; else from the titles."""
    find = words.length_unit if kind == LENGTHS else words.weight_unit
    column = table.used.get("length")
    cells = table.texts(column)[:3] if column is not None else []
    alone = [line for line in [*footnotes, *table.titles] if len(line.split()) <= 2]
    said = [line for line in table.titles if words.LENGTH(line) or words.CLASS(line) or kind != LENGTHS]
    unit = table.inquiry.options.unit or next(filter(None, map(find, [name, *cells, *alone, *said])), "")
    table.inquiry.decide("unit", "Unit", unit)
    return unit
