"""Which kind of data a table holds."""

from collections.abc import Callable

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import Ambiguous, Decision, NoTable, listed
from legacy_formats.layouts import age_tables, ages, catches, landings, maturity, recaptures, trials, weighed_fish
from legacy_formats.layouts.fish_traits import age_columns
from legacy_formats.layouts.frequencies import is_stated_list, read_frequencies
from legacy_formats.layouts.landed_columns import fleet_columns, landed_columns
from legacy_formats.layouts.margins import check_classes_are_not_dates
from legacy_formats.layouts.periods import column_periods
from legacy_formats.layouts.row_dates import date_columns, undated_share
from legacy_formats.layouts.sizes import is_numbering, lengths_by_values, looks_like_classes, named_sizes
from legacy_formats.layouts.transposed import class_columns
from legacy_formats.records import (
    AGES,
    CODEND,
    COHORT,
    INCREMENTS,
    KINDS,
    LANDINGS,
    LENGTHS,
    MATURITY,
    MESHES,
    MONTHLY,
    PROBABILITIES,
    TAILS,
    WEIGHED,
    WEIGHTS,
    Record,
)
from legacy_formats.sheet import Kind
from legacy_formats.table import Table
from legacy_formats.tally import Tally
from legacy_formats.values import are_weights, distinct_count

_READERS: dict[str, Callable[[Table], Record]] = {
    INCREMENTS: recaptures.read_recaptures,
    AGES: age_tables.read_lengths_at_age,
    PROBABILITIES: ages.read_ogive,
    MONTHLY: catches.read_monthly_catches,
    COHORT: catches.read_cohort,
    LANDINGS: landings.read_landings,
    MESHES: trials.read_mesh_trial,
    CODEND: trials.read_codend_trial,
    WEIGHED: weighed_fish.read_weighed_fish,
    MATURITY: maturity.read_maturity,
}
# These could be taken for length frequencies, and so are read as their own kind only with a reason.
_SIGNS = {
    MESHES: trials.has_meshes,
    CODEND: trials.has_cover,
    WEIGHED: weighed_fish.is_exported_list,
    MATURITY: maturity.is_exported_table,
}
_KINDS_OF_ROLES = {
    **dict.fromkeys(("l1", "l2"), INCREMENTS),
    **dict.fromkeys(("codend", "cover"), CODEND),
    **dict.fromkeys(("effort", "catch_rate"), LANDINGS),
    **dict.fromkeys(("mature", "immature", "examined"), MATURITY),
    "mesh": MESHES,
}


def read_table(table: Table) -> tuple[str, Tally | Record]:
    """The kind, and the contents. Frequencies are left as a tally, to which further tables may add."""
    inquiry = table.inquiry
    if not len(table.rows):
        raise NoTable("The table has headings, but no rows.")
    kind = inquiry.options.kind or _stated_kind(table) or _asked_kind(table.edges)
    if kind in (None, LENGTHS):
        check_classes_are_not_dates(table.edges)
    if kind is None:
        fitting = _fitting_kinds(table.edges)
        usable = [kind for kind in fitting if kind in inquiry.wanted]
        kind = next(iter(usable or _hinted_kinds(table.edges) or fitting))
        if others := [KINDS[other].lower() for other in usable or fitting if other != kind]:
            inquiry.note(f"Read as {KINDS[kind].lower()}; it could also be read as {listed(others, 'or')}.", "kind")
    inquiry.decide("kind", "Kind of data", kind, KINDS)
    return kind, _READERS[kind](table) if kind in _READERS else read_frequencies(table, kind)


def _stated_kind(table: Table) -> str | None:
    """The kind that alone has one of the roles that the user gave."""
    return next((kind for role, kind in _KINDS_OF_ROLES.items() if table.told(role)), None)


def _asked_kind(table: Table) -> str | None:
    """The one kind that the caller can use; or, if any will do, the kind that the headings name."""
    if wanted := table.inquiry.wanted:
        return wanted[0] if len(wanted) == 1 and wanted[0] in (*_SIGNS, LANDINGS) else None
    is_stated = table.inquiry.options.layout or table.is_told("count")
    kind = None if is_stated else next((kind for kind, sign in _SIGNS.items() if sign(table)), None)
    if kind is not None:
        table.inquiry.note(f"Read as {KINDS[kind].lower()}, because of the headings.", "kind")
    return kind


def _fitting_kinds(table: Table) -> list[str]:
    """By the headings, the likeliest first."""
    age = table.peek("age", age_columns(table))
    if is_stated_list(table):
        return _kinds_with_lengths(table, table.told("length")[0], age)
    if not table.told("length") and recaptures.has_recaptures(table):
        return [INCREMENTS]
    if table.inquiry.options.layout:
        return [LENGTHS]
    if not table.is_told("count") and age_tables.key_ages(table):
        return [AGES, LENGTHS] if age_tables.total_columns(table) else [AGES]
    if age_tables.is_key_by_age(table):
        return [AGES]
    if (length := table.peek("length", named_sizes(table))) is not None:
        return _kinds_with_lengths(table, length, age)
    periods, when = column_periods(table), date_columns(table)
    if age is not None or catches.ages_across(table):
        return _kinds_with_ages(table, age)
    if landings.holds_landings(table):
        return [LANDINGS]
    if catches.is_calendar(table):
        return [MONTHLY, LANDINGS]
    if when and not periods and _lists_catches(table, when):
        return [LANDINGS] if when.keys() == {"year"} else [MONTHLY, LANDINGS]
    first = table.names[table.columns[0]] if periods else " ".join(table.names[c] for c in table.numeric()[:3])
    if words.GRADE(first) and any(table.holds(column, Kind.CLASS) for column in table.numeric(words.GRADE)):
        return [TAILS]
    is_weighed = words.WEIGHT(first) and not _has_classes(table)
    if is_weighed and not periods and _hides_lengths(table, table.numeric(words.WEIGHT)):
        return [LENGTHS, WEIGHTS]
    return [WEIGHTS] if is_weighed else [LENGTHS]


def _lists_catches(table: Table, when: dict[str, int]) -> bool:
    if table.is_told("catch"):
        return bool(table.told("catch"))
    amounts = landed_columns(table) or fleet_columns(table) or _weights_of_strata(table, when)
    return bool(amounts) and not _has_classes(table) and not _hides_lengths(table, amounts)


def _weights_of_strata(table: Table, when: dict[str, int]) -> list[int]:
    """Single fish share their month, gear and species with others. A table of landings has each of those once."""
    weights = table.numeric(words.WEIGHT)
    names = [column for column in table.columns if table.holds(column, Kind.TEXT)]
    names = [column for column in names if 2 * len(set(table.texts(column))) <= len(table.texts(column))]
    if len(weights) != 1 or not names or when.keys() & {"date", "day"} or table.numeric(words.may_name_count):
        return []
    strata = table.sheet.block(table.rows[:2000], [*when.values(), *names])
    return weights if len(np.unique(strata, axis=0)) == len(strata) else []


def _hides_lengths(table: Table, amounts: list[int]) -> bool:
    """Whether a column under an unknown heading runs through classes again and again, or these amounts weigh it."""
    for column in lengths_by_values(table):
        lengths = table.top(column)
        if looks_like_classes(lengths) and 2 * distinct_count(lengths) <= len(lengths) and not is_numbering(lengths):
            return True
        sizes = table.glimpse(column)
        counts = [np.ones(len(sizes)), *(table.glimpse(c) for c in table.numeric()[:20] if c != column)]
        if any(are_weights(table.glimpse(c) / np.where(n > 0, n, np.nan), sizes) for c in amounts for n in counts):
            return True
    return False


def _has_classes(table: Table) -> bool:
    return len(class_columns(table)[1]) > 3 and not column_periods(table)


def _kinds_with_ages(table: Table, age: int | None) -> list[str]:
    """Lengths rise with age, and catches do not."""
    is_table = bool(
        age_tables.ages_of_mean_lengths(table) or (age is not None and age_tables.mean_length_columns(table, age))
    )
    if not is_table:
        is_counted = table.is_told("catch") or table.numeric(words.LANDED) or column_periods(table)
        return [AGES] if age is not None and not is_counted and ages.lengths_beside(table, age) else [COHORT]
    if age_tables.says_length(table) or table.inquiry.asks_for(AGES):
        return [AGES]
    if any(words.COUNT(title) for title in table.titles):
        return [COHORT]
    choices = {AGES: "Mean lengths at age", COHORT: KINDS[COHORT]}
    cause = "The numbers rise with age, as lengths and weights do and catches do not."
    raise Ambiguous(cause, Decision("kind", "Kind of data", None, choices), "Weights at age cannot be read.")


def _kinds_with_lengths(table: Table, length: int, age: int | None) -> list[str]:
    counted = bool(table.numeric(words.COUNT) or column_periods(table))
    counted = counted or bool(table.told("count"))
    if table.peek("probability", ages.probability_columns(table)) is not None:
        counted = counted or is_stated_list(table)
        return [LENGTHS, PROBABILITIES] if counted or table.numeric(words.MAYBE_COUNT) else [PROBABILITIES]
    if age is None:
        return [LENGTHS]
    if counted and not table.told("age") and (column_periods(table) or not ages.is_key_list(table, age, length)):
        return [LENGTHS]
    when = date_columns(table)
    is_survey = "date" in when or when.keys() >= {"year", "month"} or (counted and when)
    is_survey = is_survey and (not table.is_told("age") or any(map(table.told, ("weight", "stage", "sex", "species"))))
    is_survey = is_survey and undated_share(table, when) <= ages.MOST_UNDATED
    return [LENGTHS, AGES] if is_survey or (table.kinds(age) == Kind.MISSING).mean() > 0.5 else [AGES, LENGTHS]


def _hinted_kinds(table: Table) -> list[str]:
    """What the caller wants, where the headings do not speak against it and the shape allows it."""
    silent = not any(words.has_role(name) and not words.DATE(name) for name in table.names.values())
    two_columns = silent and len(table.numeric()) == 2 == len(table.columns)
    allowed = {
        PROBABILITIES: bool(ages.fraction_columns(table)) and not table.numeric(words.COUNT),
        AGES: two_columns,
        COHORT: two_columns,
        MONTHLY: not named_sizes(table) and bool(date_columns(table)) and len(table.columns) <= 5,
        WEIGHTS: bool(table.numeric(words.WEIGHT)) or not named_sizes(table),
        TAILS: not named_sizes(table) and any(table.holds(column, Kind.CLASS) for column in table.columns[:2]),
    }
    return [kind for kind in table.inquiry.wanted if allowed.get(kind)]
