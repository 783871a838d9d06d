"""Whether the rows of a list have counts, and in which column."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from legacy_formats import values, words
from legacy_formats.coding import Codes
from legacy_formats.inquiry import Ambiguous, Decision
from legacy_formats.layouts.row_dates import DATE_ROLES
from legacy_formats.layouts.sizes import is_numbering, limit_columns, looks_like_classes
from legacy_formats.options import NONE
from legacy_formats.records import Floats
from legacy_formats.rows import neighbours, without_totals
from legacy_formats.sheet import Kind
from legacy_formats.spacing import finest_step
from legacy_formats.table import Table

_NO_COUNTS = (
    words.NOT_COUNT,
    words.DERIVED,
    words.WEIGHT,
    words.AGE,
    words.PROBABILITY,
    words.SERIES,
    words.SPECIES,
    words.LATITUDE,
    words.FACTOR,
    words.FOLLOWS_SIZE,
)
_NUMBER_OF_FISH = words.Words(r"(n|no|nb|num|number|#)(~of)?~(fish|ind\w*) ^n$")
_SPELT_OUT = words.Words(r"(n|no|nb|num|number|#|numero|nombre)~(of~(fish|ind\w*)|(de?~)?ind\w+s)", alone=True)
_OTHER_THINGS = words.any_of(words.GEAR, words.MONEY, words.Words(r"pots? crew fishers? hours? effort days? boats?"))
_OF_FISH = words.any_of(
    *(words.may_name_count, words.RAISED, words.SEXES, words.names_length, words.is_total),
    words.Words(r"of de du d at por per fish\w* peces poissons? peixes? ikan specimens? obs\w* caught sampled \d+"),
)
_MOST_CLASSES, _WELL_FILLED = 30, 0.7  # of a visual census; the share of its classes that a table of counts lists
_WHEN = (words.DATE, words.YEAR, words.MONTH, words.DAY, words.QUARTER)


def count_columns(table: Table) -> list[int]:
    """None for a list of single fish; several where the counts are split by sex."""
    layout = table.inquiry.options.layout
    if table.is_told("count"):
        return table.told("count")
    if layout == "fish":
        return []
    length = table.used["length"]
    table = replace(table, rows=without_totals(table.quiet(), length)[0].rows)
    # What stands beyond a blank column is another table, such as a summary.
    described = {*limit_columns(table, length), *(set(table.columns) - set(neighbours(table, length)))}
    free = table.named(words.none_of(*_NO_COUNTS, *_WHEN))
    free = [
        column for column in free if column not in described and (table.is_numeric(column) or table.is_empty(column))
    ]
    named = [c for c in free if _is_called_count(table.names[c]) and not _is_per_sample(table, c)]
    if named and all(table.is_empty(column) for column in named):
        raise _which_count(table, f"Column {table.label(named[0])} holds no counts.", [], "Or fill it in.")
    free = [column for column in free if table.is_numeric(column)]
    named = [column for column in named if column in free]
    sexes = [column for column in free if words.SEXES(table.names[column]) or column in named]
    totals = [column for column in free if words.is_total(table.names[column])]
    if len(sexes) > 1 and all(words.SEXES(table.names[c].split()[-1]) for c in sexes):
        return totals[:1] or sexes
    plausible = _possible_counts(table, [column for column in free if column in named or _may_count(table, column)])
    found = [c for c in plausible if c in named] + [
        c for c in plausible if c not in named and _hints_at_counts(table, c)
    ]
    if found and layout is None and _is_doubtful(table, found[0]):
        cause = f"Column {table.label(found[0])} may hold counts, or each row may be one fish."
        raise _which_count(table, cause, found)
    if found and layout is None and _may_count_other_things(table, found[0]):
        text = f"The counts are taken from column {table.label(found[0])}, but it may count something else."
        table.inquiry.warn(text, "columns:count")
    if rivals := [c for c in found[1:] if c in named or len(words.words_of(table.names[c]).split()) == 1]:
        taken = f"The counts are taken from column {table.label(found[0])}."
        table.inquiry.warn(f"{taken} They could also be in {table.labels(rivals)}.", "columns:count")
    return found[:1] or _unnamed_counts(table, plausible, insist=layout == "long")


def _is_called_count(name: str) -> bool:
    return words.COUNT(name) or (words.RAISED(name) and words.MAYBE_COUNT(name))


def _hints_at_counts(table: Table, column: int) -> bool:
    """A number or a total of something else, such as traps or crew, is no count."""
    name = table.names[column]
    return (words.MAYBE_COUNT(name) or words.is_total(name)) and not _OTHER_THINGS(name)


def _may_count_other_things(table: Table, column: int) -> bool:
    """The heading has an unknown noun, and the lengths are too scattered for most to be those of several fish."""
    if all(map(_OF_FISH, words.words_of(table.names[column]).split())):
        return False
    numbers = table.top(column)
    return 2 * ((numbers > 0) & (numbers <= 1)).sum() <= len(numbers) and _are_scattered(table)


def _are_scattered(table: Table) -> bool:
    """As the lengths of single fish are, and those of classes or of estimates by eye are not."""
    lengths = np.unique(values.present(table.glimpse(table.used["length"])))
    steps = np.ptp(lengths) / (finest_step(lengths) or 1e-4) if len(lengths) > 1 else 0
    return bool(steps > _MOST_CLASSES and len(lengths) < _WELL_FILLED * steps) and not are_in_order(table)


def _possible_counts(table: Table, columns: list[int]) -> list[int]:
    """Without those whose values show them to be the total of a sample, or the weight of the fish."""
    lengths = table.glimpse(table.used["length"])
    varied = [
        c for c in columns[:20] if values.distinct_count(table.glimpse(c)) > 1 and not _describes_sample(table, c)
    ]

    def is_weight(column: int) -> bool:
        name, own = table.names[column], table.glimpse(column)
        if words.COUNT(name) and not words.MAYBE_CATCH(name):
            return False
        if values.are_weights(own, lengths) and (not values.are_whole(own) or _has_repeated_fish(table)):
            return True
        for other in set(varied) - {column}:
            rival = table.glimpse(other)
            is_named = words.may_name_count(table.names[other])
            if words.MAYBE_CATCH(name) and is_named and values.are_whole(rival) and not values.are_whole(own):
                return True
            if values.are_weights(own / np.where(rival > 0, rival, np.nan), lengths):
                return True
        return False

    kept = [column for column in columns if column not in varied or not is_weight(column)]
    is_outdone = bool(set(varied) & set(kept)) or (len(table.rows) >= 12 and _has_repeated_fish(table))
    return [column for column in kept if not (is_outdone and _describes_sample(table, column))]


def _describes_sample(table: Table, column: int) -> bool:
    """A count differs from class to class. A number that holds for row after row is of the haul or the sample."""
    numbers = table.top(column)
    return bool(numbers.size) and values.repeat_share(numbers) >= 0.6 and float(np.median(numbers)) > 3


def _may_count(table: Table, column: int) -> bool:
    name, numbers = table.names[column], table.top(column)
    if words.IDENTIFIER(name) or words.LENGTH(name) or words.LENGTH_SIGN(name) or not numbers.size:
        return False
    serial = len(numbers) > 4 and (np.diff(numbers) == 1).mean() > 0.7
    return (
        not serial
        and not is_numbering(numbers)
        and not _is_per_sample(table, column)
        and bool((numbers >= 0).mean() > 0.6)
    )


def _is_per_sample(table: Table, column: int) -> bool:
    """A number that changes only with the date, such as the size of the sample or of the whole catch."""
    when = [table.used[role] for role in DATE_ROLES if role in table.used]
    codes = table.sheet.codes[table.rows[:300]]
    same_date = (codes[1:, when] == codes[:-1, when]).all(axis=1)
    numbers = table.top(column)
    if not when or same_date.sum() < 8 or not numbers.size or numbers.max() <= 1:
        return False
    return bool((codes[1:, column] == codes[:-1, column])[same_date].all()) and not _lists_classes(table)


def _lists_classes(table: Table) -> bool:
    """Whether the lengths run through classes; or, in any order, recur but never on one date."""
    length = table.used["length"]
    if looks_like_classes(table.top(length)):
        return True
    rows = _lengths_and_dates(table)
    return len(np.unique(rows, axis=0)) == len(rows) >= 2 * len(np.unique(rows[:, 0]))


def _unnamed_counts(table: Table, plausible: list[int], *, insist: bool) -> list[int]:
    """Under headings in another language, or none: a list that runs through the classes has counts."""
    lengths = table.glimpse(table.used["length"])
    if not insist and len(lengths) > 7:
        plausible = [column for column in plausible if not _follows_length(table.glimpse(column), lengths)]
    if not insist and not (plausible and _lists_classes(table)):
        for column in plausible:
            if _are_mostly_ones(table.glimpse(column)) and values.correlation(table.glimpse(column), lengths) < 0.3:
                table.inquiry.warn(
                    f"Each row is taken as one fish, but column {table.label(column)} may hold counts.", "columns:count"
                )
        return []
    after = [column for column in plausible if column > table.used["length"]] or plausible
    if len(after) != 1:
        raise _which_count(table, "No heading says which column holds the counts.", after or table.numeric())
    if not insist and len(lengths) > 7 and values.correlation(table.glimpse(after[0]), lengths) > 0.8:
        text = f"Column {table.label(after[0])} is taken as counts, but it rises with the length as a measurement does."
        table.inquiry.warn(text, "columns:count")
    return after


def _follows_length(numbers: Floats, lengths: Floats) -> bool:
    """As a weight, an age or a second length does. Counts fall again in the largest classes."""
    return (
        values.correlation(values.logarithms(numbers), values.logarithms(lengths)) > 0.93 and not (numbers == 0).any()
    )


def _are_mostly_ones(numbers: Floats) -> bool:
    counts = values.present(numbers)
    return (
        values.are_whole(counts)
        and values.distinct_count(counts) > 2
        and (counts == 1).mean() > 0.3
        and counts.min() > 0
    )


def _has_repeated_fish(table: Table) -> bool:
    """Whether a length often comes twice on one date, as it would not in a table of counts."""
    rows = _lengths_and_dates(table)
    return len(np.unique(rows, axis=0)) < 0.9 * len(rows)


def _lengths_and_dates(table: Table) -> Codes:
    roles = [role for role in ("length", *DATE_ROLES) if role in table.used]
    return table.sheet.block(table.rows[:2000], [table.used[role] for role in roles])


def _which_count(table: Table, cause: str, columns: Sequence[int], otherwise: str = "") -> Ambiguous:
    choices = {table.key(column): f"Counts are in column {table.label(column)}" for column in columns[:20]}
    return Ambiguous(
        cause, Decision("columns:count", "Count", None, choices | {NONE: "Each row is one fish"}), otherwise
    )


def _is_doubtful(table: Table, column: int) -> bool:
    """ "No" or "Catch" beside single fish may number them, or describe the haul; true counts there are mostly 1."""
    name = table.names[column]
    numbers = table.top(column)
    if _NUMBER_OF_FISH(name) and table.holds(table.used["length"], Kind.CLASS):
        return False
    if _SPELT_OUT(name) and not _are_scattered(table) and values.repeat_share(numbers[numbers > 1]) < 0.3:
        return False
    if (words.COUNT(name) and not words.MAYBE_CATCH(name)) or 2 * (numbers <= 1).sum() > len(numbers):
        return False
    return not are_in_order(table)


def are_in_order(table: Table) -> bool:
    """As the rows of a table of counts are: the lengths rise within each date, or run through classes."""
    dates = table.sheet.block(table.rows[:150], [table.used[role] for role in DATE_ROLES if role in table.used])
    lengths = table.sheet.numbers(table.codes(table.used["length"])[:150])
    rising = (lengths[1:] > lengths[:-1]) | (dates[1:] != dates[:-1]).any(axis=1)
    return bool(rising.all()) or _lists_classes(table)
