"""Which columns hold the weights that were landed."""

from collections.abc import Sequence

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable, Unreadable
from legacy_formats.rows import without_summaries
from legacy_formats.series import chosen_rows
from legacy_formats.table import Table
from legacy_formats.values import are_whole

RATE = words.Words(r"[cl]pue\w* cpua pue catch~rates? rendimi?ento rendement laju~tangkap per por par")
EFFORT = words.Words(
    r"effort esfuerzo esforco upaya trips? viajes viagens sorties (boat|fishing|sea)~days days~(fished|at~sea) hours"
)
_FLEET_SIZE = words.Words(r"boats vessels fishers fishermen hooks barcos embarcaciones bateaux kapal nelayan")
_NO_WEIGHT = words.any_of(
    *(words.DERIVED, words.IDENTIFIER, words.names_length, words.AGE, RATE, EFFORT, _FLEET_SIZE),
    words.MONEY,
    words.Words(r"tac quota cuota ssb biomass\w* recruit\w* index temp\w*"),
)
NO_LANDINGS = "The table holds no landings.", "Give the weight landed in at least one year."
_OTHER_STOCKS = words.Words(r"\w+idae spp? ^all")


def landed_columns(table: Table) -> list[int]:
    return table.numeric(lambda name: words.LANDED(name) and not words.DERIVED(name))


def fleet_columns(table: Table) -> list[int]:
    """Those of several fleets or places in one unit, if no column holds the whole catch."""
    free = possible_weights(table)
    fleets = [column for column in free if _is_fleet(table.names[column]) and not words.is_total(table.names[column])]
    units = {words.landed_unit(table.names[column]) for column in fleets} - {""}
    return fleets if len(fleets) > 1 and len(units) < 2 and set(landed_columns(table)) <= set(fleets) else []


def _is_fleet(name: str) -> bool:
    return (words.GEAR(name) or words.SERIES(name)) and not words.SERIES_ALONE(name)


def possible_weights(table: Table) -> list[int]:
    """The N of "N Chile" may stand for north, and not for a number."""
    free = table.numeric(words.none_of(_NO_WEIGHT))
    return [c for c in free if not words.MAYBE_COUNT(table.names[c]) or _is_north(table, c)]


def _is_north(table: Table, column: int) -> bool:
    return words.words_of(table.names[column]).startswith("n ") and not are_whole(table.glimpse(column))


def weight_columns(table: Table) -> list[int]:
    """One column, or those of the fleets or ports."""
    if told := table.told("catch"):
        table.use("catch", told)
        return told
    free = possible_weights(table)
    totals = [column for column in free if words.is_total(table.names[column])]
    parts = [column for column in free if column not in totals]
    named = [c for c in parts if c in landed_columns(table) or words.WEIGHT(table.names[c])]
    whole = next((c for c in totals + named if _is_sum(table, c, [other for other in parts if other != c])), None)
    if whole is not None:
        return [table.need("catch", [whole])]
    totals = [c for c in totals if all(np.nansum(table.glimpse(c)) >= np.nansum(table.glimpse(n)) for n in named)]
    columns = totals[:1] or named or [column for column in parts if not words.SERIES_ALONE(table.names[column])]
    if len(columns) < 2:
        column = table.need("catch", columns)
        if others := [other for other in parts if other != column and (totals or words.GEAR(table.names[other]))]:
            text = f"The landings are taken from column {table.label(column)}, without {table.labels(others)}."
            table.inquiry.warn(text, "columns:catch")
        return [column]
    units = {words.landed_unit(table.names[column]) for column in columns} - {""}
    if len(units) > 1 or any(words.any_of(words.is_only_landed, _OTHER_STOCKS)(table.names[c]) for c in columns):
        cause = f"The landings may be in any of {table.labels(columns)}."
        raise Unreadable(cause, "To add several, give the option for each.", table.which_column("catch", columns))
    table.use("catch", [])
    are_fleets = all(_is_fleet(table.names[column]) for column in columns)
    doubt = "" if are_fleets else " They must be fleets or ports that land the same stock."
    table.inquiry.note(
        f"The weights in {table.labels(columns)} are added.{doubt}", "columns:catch", serious=bool(doubt)
    )
    return columns


def _is_sum(table: Table, column: int, others: Sequence[int]) -> bool:
    whole, parts = table.glimpse(column), sum(np.nan_to_num(table.glimpse(other)) for other in others)
    return bool(others) and bool(np.isclose(np.nan_to_num(whole), parts, rtol=0.01).mean() > 0.8)


def rows_with_landings(table: Table, columns: Sequence[int]) -> tuple[Table, str]:
    """Without totals, means and footnotes."""
    body = without_summaries(table)
    body = body.keeping(np.asarray(table.sheet.block(body.rows, columns).any(axis=1)))
    if not len(body.rows):
        raise NoTable(*NO_LANDINGS)
    kept, species = chosen_rows(body, columns)
    return body.keeping(kept), species
