"""Aged fish and probabilities of capture."""

from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.facts import end_of
from legacy_formats.inquiry import NoTable
from legacy_formats.layouts.fish_rows import complete_rows, per_year
from legacy_formats.layouts.fish_traits import age_columns
from legacy_formats.layouts.lists import with_one_unit
from legacy_formats.layouts.row_dates import DATE_ROLES, date_columns, row_dates, take_dates, undated_share
from legacy_formats.layouts.sizes import (
    is_numbering,
    label_meaning,
    looks_like_classes,
    named_sizes,
    read_sizes,
    rows_with_sizes,
    unit_of_rows,
    unnamed_sizes,
)
from legacy_formats.options import MEANINGS
from legacy_formats.records import BY_LENGTH, LENGTHS, AgedFish, Floats, Ints, Ogive
from legacy_formats.rows import Sized, read_counts, sized_rows
from legacy_formats.sheet import Kind
from legacy_formats.spacing import commonest
from legacy_formats.table import Table
from legacy_formats.unused import Fish, account_for_columns
from legacy_formats.values import are_ages, are_whole, are_years, present, rise_with_age

MOST_UNDATED = 0.2  # of aged fish; with more, the ages are worth more than the dates
_MOST_FISH = 200_000


def lengths_beside(table: Table, age: int) -> list[int]:
    """The columns that rise with age, and that are not called something else."""
    others = (words.COUNT, words.MAYBE_COUNT, words.LANDED, words.WEIGHT, words.IDENTIFIER, words.PROBABILITY)
    free = table.edges.numeric(words.none_of(*others, words.AGE, words.FOLLOWS_SIZE))
    free = [column for column in free if column != age and not are_years(table.top(column))]
    return [column for column in free if rise_with_age(table.glimpse(column), table.glimpse(age))]


def read_aged_fish(table: Table) -> AgedFish:
    """Whole years with a day and a month are years completed, as in Table 5 of the 1987 guide."""
    age, length = _take_age_and_length(table)
    count = _key_counts(table, age, length)
    body, species = complete_rows(table, length, [age])
    ages = read_ages(body, age)
    when = date_columns(table) if (ages == np.round(ages)).all() else {}
    days = None
    if when.keys() - {"year"} and (undated := undated_share(body, when)) > MOST_UNDATED:
        table.inquiry.warn(f"The dates are not used, as {undated:.0%} of the fish have none.")
    elif when.keys() - {"year"}:
        take_dates(table, when)
        # Only the time of year is kept, so nothing need be said of a missing year.
        quiet = body.quiet()
        quiet.inquiry.options = replace(quiet.inquiry.options, first_year=2000)
        dated = row_dates(quiet, when)
        quiet.inquiry.decisions.pop("first_year", None)
        table.inquiry.adopt(quiet.inquiry)
        table.inquiry.note("The ages are taken as the years completed on the day of sampling.", "columns:date")
        body, ages, days = body.keeping(dated.kept), ages[dated.kept], dated.each()
    table.note_roles("age", "length", "count", *DATE_ROLES)
    sized = with_one_unit(sized_rows(body, length, [], strict=True))
    by_heading = "" if count is None else label_meaning(table.names[length])  # only counted rows are classes
    lengths = midlengths(table, sized.low, sized.high, sized.meaning or by_heading, sized.interval)
    counts = np.ones(len(ages)) if count is None else read_counts(body, [count])[:, 0]
    account_for_columns(body, Fish(np.arange(len(ages)), lengths, counts, np.floor(ages).astype(np.int64)))
    each = np.arange(len(ages)) if count is None else each_fish(table, counts)
    return AgedFish(
        ages=ages[each],
        lengths=lengths[each],
        days=days and tuple(days[at] for at in each.tolist()),
        unit=unit_of_rows(sized),
        species=species,
        last_class=end_of(sized.low[each], sized.high[each]),
        last_age=last_age(body.keeping(counts > 0), age),
        aged_fish=BY_LENGTH if count is not None and is_key_list(table, age, length) else "",
    )


def midlengths(table: Table, low: Floats, high: Floats, meaning: str = "", interval: float | None = None) -> Floats:
    """One length for each label of an aged fish, a key or a probability. An open class is counted at its one limit."""
    low, high = np.where(np.isfinite(low), low, high), np.where(np.isfinite(high), high, low)
    if (meaning := table.inquiry.options.lengths_are or meaning) and (low == high).all():
        table.inquiry.decide("lengths_are", "Lengths are", meaning, MEANINGS)
    steps = np.diff(np.unique(low))
    if (low < high).any() or meaning not in ("lower", "upper") or not (interval or steps.size):
        return (low + high) / 2
    if not table.inquiry.options.lengths_are:
        table.inquiry.note(f"The lengths are taken as the {meaning} limits of their classes.", "lengths_are")
    return low + (interval or commonest(steps)) * (0.5 if meaning == "lower" else -0.5)


def midlengths_of(sized: Sized) -> Floats:
    return midlengths(sized.table, sized.low, sized.high, sized.meaning, sized.interval)


def each_fish(table: Table, counts: Floats) -> Ints:
    """The place of each count, as many times as it has fish."""
    if counts.sum() > _MOST_FISH:
        table.inquiry.warn(f"The {counts.sum():,.0f} fish are scaled down to {_MOST_FISH:,}, in the same proportions.")
        counts = counts * _MOST_FISH / counts.sum()
    elif not are_whole(counts):
        table.inquiry.warn("The numbers of fish are not whole, and are rounded.")
    if not np.round(counts).any():
        raise NoTable("The table holds no fish.", "Give the number of fish of each length and age.")
    return np.repeat(np.arange(len(counts)), np.round(counts).astype(np.int64))


def is_key_list(table: Table, age: int, length: int) -> bool:
    """Whether classes of length come with several ages each, and each pair once for each date."""
    lengths = table.glimpse(length)
    keys = table.sheet.block(table.rows[:2000], [age, length, *date_columns(table).values()])
    are_classes = not table.holds(length, Kind.NUMBER) or looks_like_classes(np.unique(present(lengths)))
    recur = len(set(table.texts(length))) < len(lengths) and len(set(table.texts(age))) < len(lengths)
    return are_classes and recur and len(np.unique(keys, axis=0)) >= 0.9 * len(keys)


def _take_age_and_length(table: Table) -> tuple[int, int]:
    """Where a heading names only one of them, the other is told by its values."""
    named = table.peek("length", named_sizes(table))
    ages = age_columns(table)
    if not ages and not table.is_told("age"):
        dates = date_columns(table).values()
        free = [c for c in table.numeric() if c != named and c not in dates and not are_years(table.top(c))]
        sizes = [c for c in table.numeric() if c not in dates] if named is None else [named]
        ages = [c for c in free if any(are_ages(table.glimpse(c), table.glimpse(s)) for s in sizes[:9] if s != c)]
        if len(ages) != 1 and len(free) > (2 if named is None else 1):
            raise table.unnamed("age", ages or free)
        ages = ages or free
    age = table.need("age", ages)
    lengths = named_sizes(table) or lengths_beside(table, age) or table.numeric()
    if named is None and len(lengths) > 1:
        raise table.unnamed("length", lengths)
    length = table.need("length", lengths)
    if named is None and table.names[length]:
        table.inquiry.note("No heading names the lengths. Each row is taken as one fish, with its age.", "kind")
    return age, length


def _key_counts(table: Table, age: int, length: int) -> int | None:
    """The column that says how many fish a row stands for, as in an age-length key."""
    if table.is_told("count"):
        return table.use("count", [])
    free = table.numeric(words.none_of(words.NOT_COUNT, words.WEIGHT, words.DERIVED))
    named = [c for c in free if words.COUNT(table.names[c]) and not words.MAYBE_CATCH(table.names[c])]
    hinted = [c for c in free if words.may_name_count(table.names[c])]
    hinted = [c for c in hinted if not words.IDENTIFIER(table.names[c]) and not is_numbering(table.top(c))]
    if not hinted:
        return None
    ages_recur = len(set(table.texts(age))) < len(table.texts(age))
    count = table.use("count", hinted if is_key_list(table, age, length) else named if ages_recur else [])
    if count is None:
        text = f"Each row counts as one fish; column {table.label(hinted[0])} is not taken as a number of fish."
        table.inquiry.warn(text, "columns:count")
    return count


def read_ages(table: Table, column: int) -> Floats:
    """In years. "7+" is 7."""
    sized = sized_rows(table, column, [], strict=True, what="age")
    if len(sized.low) < len(table.rows) or not np.isfinite(sized.low).all():
        raise table.refusal(~np.isin(table.rows, sized.table.rows[np.isfinite(sized.low)]), [column], "age")
    if (sized.high > sized.low).sum() > np.isinf(sized.high).sum() * bool(end_of(sized.low, sized.high)):
        table.inquiry.note("An age such as 7+ or 7-8 is taken as 7.")
    return sized.low / per_year(table, column, "years")


def last_age(table: Table, column: int) -> str:
    """Whether the greatest of the ages that `read_ages` gave is open."""
    sized = sized_rows(table.quiet(), column, [], strict=True, what="age")
    return end_of(sized.low, sized.high)


def read_ogive(table: Table) -> Ogive:
    read_sizes(table, named_sizes(table) or unnamed_sizes(table) or table.numeric(), LENGTHS)
    column = table.need("probability", probability_columns(table) or fraction_columns(table))
    sized = rows_with_sizes(table, [column], LENGTHS, strict=True)
    shares = sized.table.amounts([column], "probability")[:, 0]
    if (blank := np.isnan(shares)).all():
        raise NoTable(f"Column {table.label(column)} holds no probabilities.")
    sized.table.warn_left_out("having no probability", blank)
    if np.nanmax(shares) > 1:
        if not 2 < np.nanmax(shares) <= 100:
            raise table.bad_cells(
                "a probability is above 1",
                sized.table.rows[shares == np.nanmax(shares)],
                column,
                "Give fractions from 0 to 1.",
            )
        table.inquiry.note("The probabilities are taken as percentages.")
        shares = shares / 100
    lengths = midlengths_of(sized)[~blank]
    order = np.argsort(lengths, kind="stable")
    table.note_roles("length", "upper", "probability")
    table.note_unused()
    unit = unit_of_rows(sized)
    return Ogive(midlengths=lengths[order], probabilities=shares[~blank][order], unit=unit, species=sized.species)


def probability_columns(table: Table) -> list[int]:
    return table.numeric(words.PROBABILITY)


def fraction_columns(table: Table) -> list[int]:
    """The only column beside the lengths, if it lies between 0 and 1."""
    others = [column for column in table.numeric() if table.top(column).max(initial=0) <= 1]
    return others if len(others) == 1 and len(table.columns) == 2 else []
