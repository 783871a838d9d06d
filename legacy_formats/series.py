"""Choosing rows: several species, sexes, gears, sites or dates in one table."""

import re
from collections.abc import Sequence

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down
from legacy_formats.coding import Codes
from legacy_formats.dates import range_of
from legacy_formats.inquiry import Ambiguous, Decision, Unreadable, cut, listed
from legacy_formats.layouts.row_dates import DATE_ROLES, date_columns, row_dates
from legacy_formats.options import ALL
from legacy_formats.records import Bools
from legacy_formats.sheet import Kind
from legacy_formats.table import Table

BLANK = "(blank)"
_GENUS_SPP = re.compile(r"[A-Z][a-z]{3,}(us|a|um|is|es|x|on) spp?\.?")  # heads the catches of a genus
_GENUS = words.Words("genus genero", alone=True)
_SCIENTIFIC_NAME = re.compile(r"[A-Z][a-z]{3,}[ _][a-z]{3,}(us|a|um|is|es|i|ae|x|ns|or|ps|er|on)")
_BINOMIAL = re.compile(r"[A-Z][a-z]+[ _][a-z]{2,}\b.*")
_SAYS_SCIENTIFIC = words.Words("scientific sci latin cientifico ilmiah")
_NOT_SCIENTIFIC = words.any_of(words.NOT_SPECIES, words.Words("common local english comun lokal"))


def chosen_rows(table: Table, besides: Sequence[int] = ()) -> tuple[Bools, str]:
    """The rows that --where and --date-range keep, and their species. Species are never pooled unasked."""
    wanted = _wanted(table)
    taken = {*besides, *(column for role, column in table.used.items() if not role.startswith(("where", "species")))}
    columns = _species_columns(table, [column for column in table.named(lambda _: True) if column not in taken])
    species = table.use("species", columns) if columns or table.is_told("species") else None
    kept = rows_where(table)
    if not kept.any():
        raise Unreadable("No row has all the values asked for.", "Leave out one of the --where options.")
    table.used.update({f"where {column}": column for column in wanted})
    # Two headings may name the species in two ways, and a choice by either settles it.
    chosen_by = [c for c in columns if c in wanted and _is_species(table.names[c])]
    name = "" if species is None else _species(table, species, kept, [species] if species in wanted else chosen_by)
    if name:
        _offer_scientific_name(table, name, kept)
    kept[kept] = _in_date_range(table.keeping(kept))
    return kept, name or titled_species(table.titles)


def _in_full(table: Table, name: str, kept: Bools) -> str:
    """With the genus, if that has a column of its own. Species of two genera may share their second name."""
    genus = next((column for column in table.columns[:200] if _GENUS(table.names[column])), None)
    if genus is None or not re.fullmatch(r"[a-z]+\.?", name):
        return name
    genera = [each for each in values_in(table, filled_down(table.quiet(), genus)[kept]) if each != BLANK]
    if len(genera) > 1:
        text = f'The rows with "{name}" are of several genera, which are pooled: {listed(genera)}.'
        table.inquiry.warn(text, f"where:{table.key(genus)}")
    return f"{genera[0]} {name}" if len(genera) == 1 else name


def _offer_scientific_name(table: Table, name: str, kept: Bools) -> None:
    """The species stays as its column writes it, which scripts rely on. A code or a local name has no life history."""
    for column in [] if _SCIENTIFIC_NAME.match(name) else table.columns[:200]:
        heading = table.names[column]
        if words.SPECIES(heading) and not _NOT_SCIENTIFIC(heading) and table.holds(column, Kind.TEXT):
            found = [each for each in values_in(table, table.codes(column)[kept]) if each != BLANK]
            full = _in_full(table, found[0], kept) if len(found) == 1 else ""
            is_scientific = _SAYS_SCIENTIFIC(heading) or [full] != found or _SCIENTIFIC_NAME.fullmatch(full)
            if is_scientific and full != name and _BINOMIAL.fullmatch(full):
                table.inquiry.note(f'For the life history of {cut(name)}, give its name with --species "{full}".')
                return


def rows_where(table: Table, *, may_lack: bool = False) -> Bools:
    kept = np.ones(len(table.rows), dtype=np.bool_)
    for column, values in _wanted(table).items():
        kept &= _matching(table, column, values, may_lack=may_lack)
    return kept


def species_is_settled(table: Table) -> bool:
    """By a column or a title that names it, by the user's word, or by a choice of rows that can be nothing else."""
    if table.is_told("species") or titled_species(table.titles):
        return True
    others = words.any_of(words.TAXON_GROUP, words.SERIES, words.SAMPLING, words.DATE, words.YEAR, words.MONTH)
    named = [column for column, values in _wanted(table).items() if values != [ALL] and table.texts(column)]
    is_named = "species" in table.used and not words.TAXON_GROUP(table.names[table.used["species"]])
    return is_named or any(not others(table.names[column]) for column in named)


def _wanted(table: Table) -> dict[int, list[str]]:
    wanted: dict[int, list[str]] = {}
    for name, value in table.inquiry.options.where:
        wanted.setdefault(table.find(name), []).append(value)
    return wanted


def _in_date_range(table: Table) -> Bools:
    """Rows without a date are kept here, and are told of where the dates are read."""
    kept, text = np.ones(len(table.rows), dtype=np.bool_), table.inquiry.options.date_range
    if text and (when := {role: table.used[role] for role in DATE_ROLES if role in table.used} or date_columns(table)):
        (first, last), dated = range_of(text), row_dates(table.quiet(), when)
        kept[dated.kept] = np.array([first <= day <= last for day in dated.dates])[dated.index]
        if not kept[dated.kept].any():
            dates = f"They run from {min(dated.dates)} to {max(dated.dates)}."
            raise Unreadable(f"No row has a date from {first} to {last}. {dates}", "Change --date-range.")
    return kept


def _is_species(heading: str) -> bool:
    return words.SPECIES(heading) and not words.TAXON_GROUP(heading)


def _species_columns(table: Table, free: Sequence[int]) -> list[int]:
    """By their headings, the finest first; then by the scientific names in them; else the column of stocks."""
    filled = [
        column for column in free[:200] if not table.is_empty(column) and not words.NOT_SPECIES(table.names[column])
    ]
    found = [c for c in filled if words.SPECIES(table.names[c]) and not _GENUS_SPP.fullmatch(table.names[c])]
    for column in filled:
        texts = set(table.texts(column))
        if len(texts) > 1 and all(map(_SCIENTIFIC_NAME.fullmatch, texts)) and not words.SERIES(table.names[column]):
            found.append(column)
    found.sort(key=lambda column: words.TAXON_GROUP(table.names[column]))
    return found or [column for column in filled if words.STOCK(table.names[column])]


def titled_species(titles: Sequence[str]) -> str:
    for title in titles:
        found = re.match(r"'?([^\W\d_]+(?: name)?) ?: ?(.+)", title)
        if found and words.SPECIES(found[1]):
            return found[2].removeprefix("'")
    return ""


def values_in(table: Table, codes: Codes) -> dict[str, list[int]]:
    """The codes of each value, under its first spelling: case and accents make no new value."""
    spellings: dict[str, str] = {}
    groups: dict[str, list[int]] = {}
    for code in table.sheet.distinct(codes).tolist():
        text = table.sheet.text(code) or BLANK
        groups.setdefault(spellings.setdefault(words.folded(text), text), []).append(code)
    return groups


def which_rows(table: Table, column: int, values: Sequence[str], value: str | None) -> Decision:
    choices = {text: cut(text) for text in sorted(values, key=words.folded)} | {ALL: "(all, pooled)"}
    return Decision(f"where:{table.key(column)}", table.label(column).strip('"')[:16], value, choices)


def _matching(table: Table, column: int, values: list[str], *, may_lack: bool) -> Bools:
    codes = filled_down(table, column)
    groups = values_in(table, codes)
    spelt = {words.folded(text): text for text in groups}
    decision = which_rows(table, column, list(groups), spelt.get(words.folded(values[0]), ALL))
    table.inquiry.decisions.setdefault(decision.key, decision)
    if values == [ALL] and ALL not in spelt:
        return np.ones(len(codes), dtype=np.bool_)
    for value in values:
        if words.folded(value) not in spelt and not may_lack:
            raise Unreadable(
                f'No row has "{cut(value)}" in column {table.label(column)}.', f"It holds {listed(groups, most=10)}."
            )
    table.inquiry.note(f"Only the rows with {listed(values, 'or')} in column {table.label(column)} are read.")
    return np.isin(codes, [code for value in values for code in groups.get(spelt.get(words.folded(value), ""), ())])


def _species(table: Table, column: int, kept: Bools, chosen_by: Sequence[int]) -> str:
    codes = filled_down(table, column)
    groups = {name: own for name, own in values_in(table, codes[kept]).items() if name != BLANK}
    names = list(groups)
    if len(names) > 1 and column not in chosen_by and (table.is_told("species") or not chosen_by):
        what = "stocks" if words.STOCK(table.names[column]) else "species"
        cause = f"Column {table.label(column)} holds {len(names)} {what}, which should not be pooled."
        others = [
            c for c in table.named(_is_species) if table.holds(c, Kind.TEXT) and not _NOT_SCIENTIFIC(table.names[c])
        ]
        by_name = (
            f"Or choose by the names in {table.labels(others[:1])}." if others and words.has_digit(names[0]) else ""
        )
        raise Ambiguous(cause, which_rows(table, column, names, None), by_name)
    if chosen_by and column not in chosen_by:
        key, other = f"where:{table.key(column)}", filled_down(table.quiet(), chosen_by[0])
        if len(names) > 1:
            table.inquiry.warn(f"The rows of every {table.label(column)} are pooled: {listed(names)}.", key)
        elif names and (np.isin(codes, groups[names[0]]) & ~np.isin(other, other[kept])).any():
            text = f"Other rows have the same {table.label(column)}, but another {table.label(chosen_by[0])}."
            table.inquiry.warn(f"{text} They are not read.", key)
    # An export puts an apostrophe before a name that a spreadsheet would run as a formula.
    return listed(names) if len(names) > 1 else "".join(names).removeprefix("'")
