"""Tables with ages along one margin: age-length keys, and mean lengths at age by year."""

import re
from dataclasses import replace

import numpy as np

from legacy_formats import values, words
from legacy_formats.cells import parse_class_heading
from legacy_formats.facts import end_of
from legacy_formats.layouts import ages
from legacy_formats.layouts.fish_rows import per_year
from legacy_formats.layouts.fish_traits import age_columns
from legacy_formats.layouts.periods import column_periods
from legacy_formats.layouts.sizes import (
    is_numbering,
    looks_like_classes,
    named_sizes,
    read_sizes,
    rows_with_sizes,
    unit_of,
    unnamed_sizes,
)
from legacy_formats.layouts.transposed import class_columns
from legacy_formats.records import AGES, BY_LENGTH, LENGTHS, AgedFish, Floats
from legacy_formats.rows import read_counts, sized_rows, without_totals
from legacy_formats.series import chosen_rows
from legacy_formats.table import Table

_AGE_IN_HEADING = re.compile(r"\D*?(\d+(?:\.\d+)?)\D*")
_OR_OLDER = re.compile(r"[+>≥]|plus|older|\b(and|or) (over|more|above|up)\b", re.IGNORECASE)
_OF_SAMPLE = words.Words(r"(d|s|date|sample|month)~\d+", alone=True)
_FISH_FOR_SHARES = 100


def read_lengths_at_age(table: Table) -> AgedFish:
    if columns := key_ages(table):
        return _read_key(table, columns)
    if is_key_by_age(table):
        return _read_key_by_age(table)
    if columns := ages_of_mean_lengths(table):
        return _read_means_by_year(table, columns)
    age = table.peek("age", age_columns(table))
    if age is not None and len(columns_by_age := mean_length_columns(table, age)) > 1:
        return _read_means_by_age(table, age, columns_by_age)
    return ages.read_aged_fish(table)


def says_length(table: Table) -> bool:
    return any(words.LENGTH(text) or words.length_unit(text) for text in _surroundings(table))


def key_ages(table: Table) -> dict[int, float]:
    """The age of each column of a key that has its lengths down the side."""
    found = _ages_across(table)
    sizes = named_sizes(table) or [c for c in unnamed_sizes(table) if not is_numbering(table.top(c))]
    length = table.peek("length", [column for column in sizes if column not in found])
    if not found or length is None or not looks_like_classes(table.top(length)):
        return {}
    # Two readers' ages of single fish have such headings too, but no empty corners.
    cells = np.nan_to_num(np.array([table.glimpse(column) for column in found]))
    return dict(sorted(found.items(), key=lambda item: item[1])) if (cells == 0).mean() >= 0.1 else {}


def total_columns(table: Table) -> list[int]:
    """Beside a key, the number of fish of each length."""
    return table.numeric(words.any_of(words.is_total, words.may_name_count))


def is_key_by_age(table: Table) -> bool:
    """Ages down the side, and length classes across."""
    columns = class_columns(table)[1]
    age = table.peek("age", [column for column in age_columns(table) if column not in columns])
    if age is None or len(columns) < 4 or column_periods(table).keys() & set(columns) or table.is_told("catch"):
        return False
    first = parse_class_heading(table.heading(class_columns(table)[0], columns[0]))
    return first is not None and first[0] > 1 and not [c for c in named_sizes(table) if c not in columns]


def mean_length_columns(table: Table, age: int) -> list[int]:
    """Columns by year or by sex, each of which rises with the ages down the side."""
    if named_sizes(table) or table.is_told("length") or table.is_told("catch"):
        return []
    columns = [c for c in table.numeric() if c in column_periods(table) or words.SEXES(table.names[c])]
    rising = [column for column in columns if values.rise_with_age(table.glimpse(column), table.glimpse(age))]
    return columns if 2 * len(rising) > len(columns) else []


def ages_of_mean_lengths(table: Table) -> dict[int, float]:
    """The age of each column, where years are down the side and the rows rise with age."""
    found = _ages_across(table)
    if len(found) < 4 or not values.are_years(table.top(table.columns[0])):
        return {}
    rows, by_age = np.array([table.glimpse(column) for column in found]).T, np.array(list(found.values()))
    return found if 2 * sum(values.rise_with_age(row, by_age) for row in rows) > len(rows) else {}


def _surroundings(table: Table) -> list[str]:
    return [*table.titles, *(table.heading(row, column) for row in table.head for column in table.columns[:4])]


def _ages_across(table: Table) -> dict[int, float]:
    """Headings such as Age1 and 2+; bare numbers only where the table or the user speaks of ages."""
    if table.is_told("age"):
        return {}
    names = {column: table.heading(table.main, column) for column in table.columns[:200]}
    numbered = {c: float(match[1]) for c, name in names.items() if (match := _AGE_IN_HEADING.fullmatch(name))}
    found = {c: age for c, age in numbered.items() if words.AGE(names[c]) and not words.LENGTH(names[c])}
    if len(found) < 2 and (table.inquiry.asks_for(AGES) or any(map(words.AGE, _surroundings(table)))):
        row, columns = class_columns(table)
        labels = {column: parse_class_heading(table.heading(row, column)) for column in columns}
        found = {
            column: limits[0] for column, limits in labels.items() if limits and not _OF_SAMPLE(names.get(column, ""))
        }
        found = found if found and 0 <= min(found.values()) <= 5 else {}
    return found if len(set(found.values())) == len(found) > 1 and max(found.values()) < 200 else {}


def _read_key(table: Table, columns: dict[int, float]) -> AgedFish:
    length, _ = read_sizes(table, [c for c in named_sizes(table) + unnamed_sizes(table) if c not in columns], LENGTHS)
    sized = rows_with_sizes(table, list(columns), LENGTHS, strict=True)
    counts = read_counts(sized.table, list(columns), sized.totals)
    lengths = ages.midlengths_of(sized)
    years = np.array(list(columns.values())) / per_year(table, next(iter(columns)), "years")
    totals = total_columns(table)
    sizes = sized.table.amounts(totals[:1], "count")[:, 0] if totals else None
    table.note_unused([*columns, *totals])
    fish = _in_fish(table, counts, sizes)
    key = _key(table, fish, lengths, years, table.names[length], sized.species)
    last_class = end_of(sized.low, sized.high) if key.lengths.max() == lengths.max() else ""
    return replace(key, last_class=last_class, last_age=_last_age_across(table, columns) if fish[:, -1].any() else "")


def _last_age_across(table: Table, columns: dict[int, float]) -> str:
    headings = (" ".join(table.heading(row, column) for row in table.head[-2:]) for column in columns)
    low = np.array(list(columns.values()))
    return end_of(low, np.where([bool(_OR_OLDER.search(text)) for text in headings], np.inf, low))


def _read_key_by_age(table: Table) -> AgedFish:
    row, columns = class_columns(table)
    age = table.need("age", [column for column in age_columns(table) if column not in columns])
    sized = sized_rows(table, age, columns, strict=True, what="age", choose=columns)
    counts = _in_fish(table, read_counts(sized.table, columns).T, None)
    low, high = np.array([parse_class_heading(table.heading(row, column)) for column in columns]).T
    table.note_unused([*columns, *table.numeric(words.is_total)])
    lengths, years = ages.midlengths(table, low, high), ages.read_ages(sized.table, age)
    key = _key(table, counts, lengths, years, " ".join(_surroundings(table)), sized.species)
    last_age = ages.last_age(sized.table, age) if key.ages.max() == years.max() else ""
    return replace(key, last_class=end_of(low, high) if key.lengths.max() == lengths.max() else "", last_age=last_age)


def _in_fish(table: Table, cells: Floats, sizes: Floats | None) -> Floats:
    """`cells[length, age]` as numbers of fish, where they are shares of each length."""
    sums = cells.sum(axis=1)
    whole = next((n for n in (1, 100) if np.allclose(sums[sums > 0], n, rtol=0.03) and (sums > 0).sum() > 2), None)
    if whole is None or (whole == 1 and values.are_whole(cells)):
        return cells
    if sizes is not None and not np.allclose(np.nan_to_num(sizes), sums, rtol=0.03):
        table.inquiry.note("The key holds shares, which are multiplied by the number of fish of each length.")
        return np.round(cells / whole * np.nan_to_num(sizes)[:, None])
    table.inquiry.warn(
        f"The key holds shares and no numbers of fish, so each length is given {_FISH_FOR_SHARES} fish. That serves "
        "as a key, but not to fit a growth curve."
    )
    return np.round(cells / whole * _FISH_FOR_SHARES)


def _key(table: Table, counts: Floats, lengths: Floats, years: Floats, heading: str, species: str) -> AgedFish:
    table.inquiry.note("The table is an age-length key: each cell is a number of fish of one length and age.", "kind")
    rows, columns = np.unravel_index(ages.each_fish(table, counts.ravel()), counts.shape)
    unit = unit_of(table, LENGTHS, heading)
    return AgedFish(ages=years[columns], lengths=lengths[rows], unit=unit, species=species, aged_fish=BY_LENGTH)


def _read_means_by_age(table: Table, age: int, columns: list[int]) -> AgedFish:
    table.use("age", [age])
    sized = sized_rows(table, age, columns, strict=True, what="age", choose=columns)
    table.note_unused(columns)
    lengths, years = sized.table.amounts(columns, "length").T, ages.read_ages(sized.table, age)
    return _means(table, lengths, years, sized.species, ages.last_age(sized.table, age))


def _read_means_by_year(table: Table, columns: dict[int, float]) -> AgedFish:
    body, _ = without_totals(table, table.columns[0])
    kept, species = chosen_rows(body, list(columns))
    table.note_unused([table.columns[0], *columns])
    lengths = body.keeping(kept).amounts(list(columns), "length")
    return _means(table, lengths, np.array(list(columns.values())), species, _last_age_across(table, columns))


def _means(table: Table, lengths: Floats, years: Floats, species: str, last_age: str) -> AgedFish:
    """`lengths[series, age]`, where 0 and NaN are missing."""
    table.inquiry.note("Each cell is a mean length at age, and counts as one fish.", "kind")
    series, at = np.nonzero(lengths > 0)
    unit = unit_of(table, LENGTHS, " ".join(_surroundings(table)))
    last_age = last_age if years.max() in years[at] else ""
    return AgedFish(ages=years[at], lengths=lengths[series, at], unit=unit, species=species, last_age=last_age)
