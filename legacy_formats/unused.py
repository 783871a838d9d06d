"""Accounting for every column that has no role: it is known to be harmless, or it is told of, or it is asked about."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from legacy_formats import values, words
from legacy_formats.blanks import filled_down, holds_sexes
from legacy_formats.cells import is_missing
from legacy_formats.coding import Codes
from legacy_formats.date_text import date_within, month_number
from legacy_formats.group_sizes import Contrast, contrast
from legacy_formats.inquiry import Ambiguous, cut, listed
from legacy_formats.options import ALL
from legacy_formats.records import Floats, Ints
from legacy_formats.series import BLANK, species_is_settled, values_in, which_rows
from legacy_formats.sheet import Kind
from legacy_formats.table import Table
from legacy_formats.tally import Tally

_MOST_ENTRIES = 20_000
_FEW_GROUPS, _MOST_CODES, _MOST_NAMES = 8, 30, 500
# How far apart two groups must be for a question, in standard deviations; and, of many groups, the share of the
# variance. Codes may be those of hauls, which differ in most surveys of one stock, so they are allowed more.
_UNKNOWN_LIMITS, _SERIES_LIMITS = (1.2, 0.4), (3.0, 0.75)
_NOTABLE = 0.8
_TIME = words.any_of(words.DATE, words.MONTH, words.DAY, words.QUARTER, words.SEASON)
_HARMLESS = words.any_of(
    *(words.FOLLOWS_SIZE, words.WEIGHT, words.AGE, words.COHORT, words.LENGTH, words.LENGTH_SIGN, words.CLASS),
    *(words.YEAR, _TIME),
    *(words.COUNT, words.DERIVED, words.PROBABILITY, words.FACTOR, words.REMARK, words.UNIT),
)
_STAGE = re.compile(r"[ivx]+[ab]?|(im)?mat\w*|(sub.?)?adult\w*|juv\w*|small|medium|large|y|n|yes|no|true|false")


@dataclass(frozen=True, eq=False)
class Fish:
    """`counts[n]` fish of length `sizes[n]` stand in the table's row `rows[n]`.

    Only fish of one stratum are compared. It is the sample, numbered in order of time, or else the age.
    """

    rows: Ints
    sizes: Floats
    counts: Floats
    strata: Ints

    def taking(self, which: Ints | slice) -> "Fish":
        return Fish(self.rows[which], self.sizes[which], self.counts[which], self.strata[which])


def account_for_columns(table: Table, fish: Fish, besides: Sequence[int] = (), purpose: str = "") -> None:
    """Ask where an unused column shows that the fish should not be pooled, and tell of the other columns."""
    fish = fish.taking(slice(None, None, len(fish.rows) // _MOST_ENTRIES + 1))
    fish = fish.taking(np.flatnonzero((fish.counts > 0) & (fish.sizes > 0) & np.isfinite(fish.sizes)))
    taken = {*table.used.values(), *table.stated_columns, *besides} - {table.used.get("sex"), *table.told("sex")}
    taken |= set(_chosen_columns(table))
    unused = [column for column in table.columns if column not in taken and not table.is_empty(column)]
    # A group that only joins several species is asked about after the column that tells them apart.
    for column in sorted(unused[:200], key=lambda column: words.TAXON_GROUP(table.names[column])):
        if _splits_rows(table, column):
            _check_length_kinds(table, column)
            if not _is_harmless(table, column):
                _check_groups(table, column, fish)
    table.note_unused(besides, purpose)


def warn_of_unused_times(table: Table, tally: Tally) -> None:
    """Where the samples are whole years or have no dates, a column of times would have told them apart."""
    is_yearly = tally.is_yearly
    if (tally.is_dated and not is_yearly) or table.is_told("date") or table.is_told("year"):
        return
    samples = [table.used["sample"]] if "sample" in table.used and not table.is_told("sample") else []
    for column in table.edges.named(words.none_of(words.COHORT, words.NOT_SAMPLING)) + samples:
        name, are_years = table.names[column], values.are_past_years(table.glimpse(column))
        is_named = column not in samples and (_TIME(name) or (not is_yearly and _look_like_dates(table, column)))
        is_named = is_named or all(map(date_within, table.texts(column)[:20]))
        is_time = (are_years and not is_yearly) or (is_named and not are_years and not words.length_unit(name))
        if is_time and len(set(table.texts(column))) > (len(set(tally.dates)) if is_yearly else 1):
            pooled = "Each year is one sample" if is_yearly else "The samples have no dates"
            table.inquiry.warn(
                f"{pooled}: column {table.label(column)} may hold times, but is not used.", "columns:date"
            )


def _look_like_dates(table: Table, column: int) -> bool:
    """Labels that hold a year, or a month with a number, and that could not be read as dates."""

    def is_like(text: str) -> bool:
        has_month = any(map(month_number, re.findall(r"[^\W\d_]{3,}", text))) and words.has_digit(text)
        return has_month or re.search(r"(?<!\w)(19|20)\d\d(?!\d)", text) is not None

    return (
        table.holds(column, Kind.TEXT)
        and not words.IDENTIFIER(table.names[column])
        and all(map(is_like, table.texts(column)[:20]))
    )


def _splits_rows(table: Table, column: int) -> bool:
    """Names or codes, as against measurements, dates and the numbers of single fish."""
    texts = table.texts(column)
    if table.holds(column, Kind.TEXT):
        return len(set(texts)) <= max(0.7 * len(texts), 2)
    numbers = table.glimpse(column)
    few = values.distinct_count(numbers) <= min(_MOST_CODES, 0.5 * len(texts))
    return table.holds(column, Kind.NUMBER) and values.are_whole(numbers) and few


def _is_harmless(table: Table, column: int) -> bool:
    """It follows from the size of a fish or from the date, so it says nothing of the stock."""
    name, texts = table.names[column], {words.folded(text) for text in table.texts(column)}
    if words.SERIES(name) or holds_sexes(table, column):
        return False
    if table.holds(column, Kind.NUMBER) and (words.MAYBE_COUNT(name) or values.are_years(table.top(column))):
        return True
    return _HARMLESS(name) or all(_STAGE.fullmatch(text) or month_number(text) for text in texts)


def _check_length_kinds(table: Table, column: int) -> None:
    name = table.names[column]
    says_kind = (words.LENGTH(name) or "meas" in name.lower()) and words.Words("type tipo kind method")(name)
    if not says_kind and not any(map(words.length_kind, table.texts(column)[:20])):
        return
    names = [
        name for name in values_in(table, table.codes(column)) if name not in (BLANK, "-9") and not is_missing(name)
    ]
    kinds = {words.length_kind(name) for name in names}
    if len(names) > 1 and (says_kind if "" in kinds else len(kinds) > 1) and not words.SERIES(name):
        cause = f"By column {table.label(column)}, the lengths are of different kinds, which are not comparable."
        raise Ambiguous(cause, which_rows(table, column, names, None))


def _check_groups(table: Table, column: int, fish: Fish) -> None:
    name, is_sex = table.names[column], holds_sexes(table, column)
    codes = table.codes(column) if is_sex else filled_down(table.quiet(), column)
    if len(table.sheet.distinct(codes)) > _MOST_NAMES:
        return
    spellings = values_in(table, codes)
    is_text = table.holds(column, Kind.TEXT)
    names = [text for text in spellings if text != BLANK and not is_missing(text)]
    if len(names) < 2:
        return
    if not is_text:
        names.sort(key=lambda text: float(table.sheet.numbers(np.array(spellings[text][:1], dtype=np.int32))[0]))
    groups = _numbered(codes[fish.rows], [spellings[text] for text in names])
    fish, groups = fish.taking(np.flatnonzero(groups >= 0)), groups[groups >= 0]
    seen, groups = np.unique(groups, return_inverse=True)
    found = contrast(fish.sizes, fish.counts, groups, _strata(table, fish)) if len(seen) > 1 else Contrast()
    sizes = ""
    if found.distance >= _NOTABLE:
        low, high = (
            f"{np.average(fish.sizes[groups == at], weights=fish.counts[groups == at]):.3g} for {cut(names[seen[at]])}"
            for at in (found.smallest, found.largest)
        )
        sizes = f" The mean length is {low}, but {high}."
    is_series = is_sex or words.SERIES(name) or words.IDENTIFIER(name)
    are_apart = False
    # Numbers that rise with the size are ages or stages.
    if found.distance and not is_sex and (is_text or not found.in_order):
        could_be_time = not found.within_samples and not (is_text and _take_turns(table, groups, fish.strata))
        distance, share = _SERIES_LIMITS if is_series or not found.within_samples else _UNKNOWN_LIMITS
        is_clear = found.distance >= distance and (len(seen) <= _FEW_GROUPS or found.share >= share)
        are_apart = is_clear and not could_be_time
        if are_apart and _may_hold_species(table, column, fish, groups):
            cause = f"Column {table.label(column)} splits the fish into groups of clearly different sizes.{sizes}"
            raise Ambiguous(f"{cause} They may be different species.", which_rows(table, column, names, None))
    is_listed = len(names) <= _MOST_CODES if words.SERIES(name) or is_sex else is_text and len(names) <= _FEW_GROUPS
    if is_listed or are_apart or (sizes and is_text and found.within_samples):
        decision = which_rows(table, column, list(spellings), ALL)
        table.inquiry.decisions.setdefault(decision.key, decision)
        what = table.label(column) if name else f"value in column {table.label(column)}"
        text = f"The rows of every {what} are pooled: {listed(spellings)}.{sizes}"
        # Species of one size cannot be told from sites, so an unknown heading is a warning if none is named.
        if sizes or not (is_series or words.SAMPLING(name) or species_is_settled(table)):
            table.inquiry.warn(text, decision.key)
        elif is_series:
            table.inquiry.note(text, decision.key)


def _may_hold_species(table: Table, column: int, fish: Fish, groups: Ints) -> bool:
    """Not where the species is named elsewhere, nor under a heading that says where or how the fish were taken.

    Nor bare numbers, once the user has said what the columns are: those are far more often ages or stages.
    """
    name = table.names[column]
    if words.STOCK(name) and not table.is_told("species"):
        return True
    if species_is_settled(table) or (table.told("length") and table.is_numeric(column)):
        return False
    # A sample with one length may be one fish, in several rows.
    is_sample = words.SAMPLE(name) and len(np.unique(np.c_[groups, fish.sizes], axis=0)) > groups.max() + 1
    return not (words.SERIES(name) or words.SAMPLING(name) or is_sample)


def _numbered(codes: Codes, groups: Sequence[Sequence[int]]) -> Ints:
    """The number of each cell's group, or -1."""
    numbers = {code: number for number, group in enumerate(groups) for code in group}
    distinct, index = np.unique(codes, return_inverse=True)
    return np.array([numbers.get(code, -1) for code in distinct.tolist()], dtype=np.int64)[index]


def _chosen_columns(table: Table) -> list[int]:
    return [column for role, column in table.used.items() if role.startswith(("where ", "species"))]


def _strata(table: Table, fish: Fish) -> Ints:
    """What the user has chosen to pool is not asked about again under another heading."""
    strata = np.unique(fish.strata, return_inverse=True)[1]
    for column in _chosen_columns(table):
        codes = table.codes(column)[fish.rows].astype(np.int64)
        strata = np.unique(strata * (codes.max() + 1) + codes, return_inverse=True)[1]
    return strata


def _take_turns(table: Table, groups: Ints, times: Ints) -> bool:
    """Whether groups come back after others, so that they are not merely early and late."""
    if ALL in dict(table.inquiry.options.where).values():
        return False
    in_time = groups[np.lexsort((groups, times))]
    return int(np.count_nonzero(np.diff(in_time))) > int(groups.max()) + 1
