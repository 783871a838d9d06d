"""Maturity: a stage for each fish, or the numbers of mature and other fish in each class."""

import re

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable
from legacy_formats.layouts.ages import midlengths
from legacy_formats.layouts.fish_traits import read_stages, stage_columns, take_sexes, with_other_sex
from legacy_formats.layouts.list_counts import count_columns
from legacy_formats.layouts.lists import with_one_unit
from legacy_formats.layouts.row_dates import date_columns
from legacy_formats.layouts.sizes import is_numbering, named_sizes, read_sizes, rows_with_sizes, unit_of_rows
from legacy_formats.records import LENGTHS, STAGED_HEADING, Floats, StagedFish, Texts
from legacy_formats.rows import Sized, check_row_widths, read_counts
from legacy_formats.sheet import Kind
from legacy_formats.table import Table

_IMMATURE = words.Words(r"i[mn]+a[td]ur\w* juveniles?")
_EXAMINED = words.Words(r"exam\w* sampled observed")
_STAGE = words.Words(r"sta[gd]es? esta[dg]\w* tkg")
_STAGE_HEADING = re.compile(
    r"(?:(?:sta[gd]e|esta[dg]io|tkg)\W*(\d)|(?:sta[gd]e|esta[dg]io|tkg)?\W*([IVX]+))", re.IGNORECASE
)
_NO_MATURITY = "The table has no rows with a length and a maturity."
_LAYOUTS = 'Use the headings "length", "examined" and "mature"; or "length" and "stage", with a row for each fish.'
_Counted = tuple[Sized, Texts, Floats]  # the rows, and `[row, column]` of stages and of their fish


def is_exported_table(table: Table) -> bool:
    return table.names[table.columns[-1]] == STAGED_HEADING or _has_mature_and_others(table)


def read_maturity(table: Table) -> StagedFish:
    check_row_widths(table)
    sizes = [column for column in named_sizes(table) if not words.MATURITY(table.names[column])]
    if not sizes and not table.is_told("length") and not stage_columns(table):
        raise NoTable(_NO_MATURITY, _LAYOUTS)
    read_sizes(table, sizes, LENGTHS)
    sized, stages, counts = _by_stage_columns(table) or _by_numbers(table) or _by_stages(table)
    sized = with_one_unit(sized)
    is_grouped = counts.max() > 1 or sized.interval
    lengths = midlengths(table, sized.low, sized.high, sized.meaning if is_grouped else "", sized.interval)
    is_open = np.isinf(sized.low + sized.high)
    sized.table.warn_left_out("as the class is open", is_open)
    usable = ~is_open & (lengths > 0) & (lengths <= (table.inquiry.options.drop_above or np.inf))
    rows, columns = np.nonzero((stages != "") & (counts > 0) & usable[:, None])
    if not rows.size:
        raise NoTable(_NO_MATURITY, _LAYOUTS)
    sexes = take_sexes(sized.table)
    table.note_roles("length", "stage", "count", "examined", "mature", "immature")
    table.note_unused([column for column, role in table.inquiry.roles.items() if role == "count"])
    return StagedFish(
        lengths=lengths[rows],
        counts=counts[rows, columns],
        stages=tuple(stages[rows, columns]),
        sexes=None if sexes is None else tuple(sexes[rows]),
        unit=unit_of_rows(sized),
        species=sized.species,
    )


def _has_mature_and_others(table: Table) -> bool:
    """With no dates beside them, such a table can be nothing but maturity."""
    has_others = table.numeric(words.any_of(_IMMATURE, _EXAMINED))
    return bool(has_others and _mature_columns(table) and named_sizes(table)) and not date_columns(table)


def _mature_columns(table: Table) -> list[int]:
    found = table.named(
        lambda name: words.MATURITY(name) and not (_STAGE(name) or words.DERIVED(name) or words.LENGTH(name))
    )
    return [c for c in found if not _IMMATURE(table.names[c]) and (table.is_numeric(c) or table.is_empty(c))]


def _labelled(sized: Sized, names: list[str], counts: Floats) -> _Counted:
    return sized, np.broadcast_to(np.array(names, dtype=object), counts.shape), counts


def _by_stage_columns(table: Table) -> _Counted | None:
    """A column of counts for each stage."""
    headings = {column: _STAGE_HEADING.fullmatch(table.names[column]) for column in table.numeric()}
    names = {column: found[1] or found[2] for column, found in headings.items() if found}
    if len(names) < 3 or table.told("stage") or table.told("mature"):
        return None
    table.inquiry.roles.update(dict.fromkeys(names, "count"))
    sized = rows_with_sizes(table, list(names), LENGTHS)
    return _labelled(sized, list(names.values()), read_counts(sized.table, list(names), sized.totals))


def _by_numbers(table: Table) -> _Counted | None:
    """The mature fish, beside the immature or beside all that were examined."""
    mature = None if table.told("stage") else table.peek("mature", _mature_columns(table))
    if mature is None:
        return None
    immature = table.peek("immature", [c for c in table.numeric(_IMMATURE) if not words.DERIVED(table.names[c])])
    examined = table.peek("examined", [] if immature is not None else _examined_columns(table, mature))
    if immature is None and examined is None and not table.told("mature"):
        return None
    role, other = ("examined", examined) if immature is None else ("immature", immature)
    columns = [table.need("mature", [mature]), table.need(role, [] if other is None else [other])]
    if table.is_empty(mature) and immature is None:
        raise NoTable(_NO_MATURITY, _LAYOUTS)
    sized = rows_with_sizes(table, columns, LENGTHS)
    matures, others = read_counts(sized.table, columns).T
    if immature is None and (too_many := matures > others).any():
        raise table.bad_cells(
            "more fish are mature than were examined",
            sized.table.rows[too_many],
            mature,
            "Give numbers of fish, not percentages.",
        )
    immatures = others - matures if immature is None else others
    return _labelled(sized, ["immature", "mature"], np.column_stack([immatures, matures]))


def _examined_columns(table: Table, mature: int) -> list[int]:
    """Beside only 0 and 1, or beside stages, a number is the count of those fish unless its heading says examined."""
    is_other = words.any_of(words.MATURITY, words.IDENTIFIER, words.LENGTH, words.WEIGHT, words.DERIVED)
    free = [c for c in table.numeric(words.none_of(is_other)) if not is_numbering(table.top(c)) or len(table.rows) < 5]
    named = [column for column in free if _EXAMINED(table.names[column])]
    if table.inquiry.options.mature_from or np.nanmax(table.glimpse(mature), initial=0) <= 1:
        return [] if table.inquiry.options.mature_from else named
    return named or [c for c in free if words.may_name_count(table.names[c]) or words.is_total(table.names[c])]


def _by_stages(table: Table) -> _Counted:
    found = stage_columns(table)
    if not found and not table.told("stage"):
        choices = [
            c for c in table.named(bool) if table.holds(c, Kind.TEXT, Kind.NUMBER) and len(set(table.texts(c))) < 12
        ]
        raise NoTable(_NO_MATURITY, _LAYOUTS, table.which_column("stage", choices))
    staged = with_other_sex(table, table.need("stage", found))
    if (others := [column for column in found if column not in staged]) and not table.is_told("stage"):
        table.inquiry.note(f"The stages are in {table.labels(staged)}, not {table.labels(others)}.", "columns:stage")
    examined = table.numeric(lambda name: _EXAMINED(name) or name == STAGED_HEADING)
    columns = examined[:1] if examined and not table.is_told("count") else count_columns(table)
    table.use("count", columns)
    sized = rows_with_sizes(table, columns, LENGTHS)
    stages = read_stages(sized.table, staged)
    if unstaged := int((stages == "").sum()):
        table.inquiry.note(f"Rows that are left out because they have no stage: {unstaged:,}.")
    counts = read_counts(sized.table, columns).sum(axis=1) if columns else np.ones(len(stages))
    return sized, stages[:, None], counts[:, None]
