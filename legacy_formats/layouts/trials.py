"""Trials of a gear: gillnets of several meshes, and a covered codend."""

import re
from dataclasses import replace

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down
from legacy_formats.facts import end_of
from legacy_formats.inquiry import Ambiguous, Decision, Unreadable, listed
from legacy_formats.layouts.ages import midlengths_of
from legacy_formats.layouts.lists import raising_factors, with_one_unit
from legacy_formats.layouts.sizes import is_numbering, named_sizes, read_sizes, rows_with_sizes, unit_of_rows
from legacy_formats.options import FACTORS
from legacy_formats.records import LENGTHS, CodendCatches, Floats, MeshCatches
from legacy_formats.rows import Sized, check_row_widths, read_counts
from legacy_formats.series import BLANK, values_in, which_rows
from legacy_formats.table import Table
from legacy_formats.tally import added_up
from legacy_formats.values import are_years, distinct_count

MESH = words.Words(r"mesh\w* mallas? maill\w* malhas? mata~jaring")
CODEND = words.Words(r"cod~?end retained copo cul saco kantong")
COVER = words.Words(r"cover escaped? sobre~?copo cubre~?copo couverture double~poche sobre~?saco penutup")
_MESH_SIZE = re.compile(r"size|tama[nñ]o|taille|ukuran", re.IGNORECASE)  # words that also mean the length of a fish
_SIZE = re.compile(r"(\d+(?:[.,]\d+)?)(?:[ -](\d)/([1-9]\d?))?[ _.(]*(mm|cm|in|\")?", re.IGNORECASE)
_FACTOR = words.Words(r"rais(e|ing) factors? fractions? ratio sub~?sampl\w* sampling rf sf q")
_FACTOR_ROLES = ("codend_factor", "cover_factor")
_TRIAL_GEAR = words.Words(r"gear design treatment cod~?end~(type|id|name|no)")
_MOST_LENGTHS = 40  # a list of fish with more distinct lengths than this is grouped
_WIDTHS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100)
_HEAD_THE_COLUMNS = 'Head each column of catches with its mesh size, as in "40 mm", or add a column "mesh".'


def has_meshes(table: Table) -> bool:
    """Whether the headings of two or more columns name a mesh and its size."""
    return sum(_mesh_size(table.names[column]) is not None for column in table.numeric(MESH)) > 1


def has_cover(table: Table) -> bool:
    return bool(_codend_columns(table) and table.numeric(COVER))


def read_mesh_trial(table: Table) -> MeshCatches:
    """A column for each mesh; or a column of mesh sizes, with a row for each fish or count."""
    listing = [] if _heads_sizes(table) else [c for c in table.numeric(MESH) if _mesh_size(table.names[c]) is None]
    mesh = table.use("mesh", [column for column in listing if column != table.columns[0] or named_sizes(table)])
    lengths = [column for column in _length_columns(table) if _mesh_size(table.names[column]) is None]
    if table.names[table.columns[0]] and not lengths:
        raise Unreadable("No column was found for the lengths.", "Put them in the first column, one in each row.")
    read_sizes(table, lengths or table.numeric()[:1], LENGTHS)
    return _by_columns(table) if mesh is None else _by_rows(table, mesh)


def read_codend_trial(table: Table) -> CodendCatches:
    """Rows of one length, as from several hauls, are added up."""
    columns = [table.need("codend", _codend_columns(table)), table.need("cover", _cover_columns(table))]
    read_sizes(table, _length_columns(table), LENGTHS)
    factors = _factor_columns(table, columns)
    if others := [c for c in table.numeric(words.any_of(CODEND, COVER)) if not _is_derived(table, c)]:
        table.inquiry.warn(f"Only {table.labels(columns)} are read, and not {table.labels(others)}.", "columns")
    sized, catches = _catches(table, columns)
    _check_one_gear(sized.table)
    by_row = np.column_stack([np.ones(len(catches)) if c is None else raising_factors(sized.table, c) for c in factors])
    weights = np.maximum(catches, 1e-12)  # so that a class without fish has the mean factor of its rows
    lengths, sums = added_up(midlengths_of(sized), np.hstack([catches, weights, weights * by_row]))
    by_class = np.round(sums[:, 4:] / sums[:, 2:4], 9)
    table.note_roles("length", "codend", "cover", *_FACTOR_ROLES)
    table.note_unused()
    return CodendCatches(
        midlengths=lengths,
        codend=sums[:, 0],
        cover=sums[:, 1],
        codend_factors=None if factors[0] is None else by_class[:, 0],
        cover_factors=None if factors[1] is None else by_class[:, 1],
        **_labels(sized),
    )


def _factor_columns(table: Table, catches: list[int]) -> list[int | None]:
    """For the codend and the cover. A heading may name its part; otherwise it follows the catch that it raises."""
    free = [c for c in table.numeric(_FACTOR) if (np.nan_to_num(table.glimpse(c), nan=1) != 1).any()]
    free = [c for c in free if words.FACTOR(table.names[c]) or distinct_count(table.glimpse(c)) <= len(table.rows) / 3]

    def is_of_cover(column: int) -> bool:
        name = table.names[column]
        if COVER(name) or re.search(r"\b(cov|cv|esc)", words.words_of(name)):
            return True
        is_named = CODEND(name) or re.search(r"\b(cod|cd)", words.words_of(name))
        return not is_named and max(catches, key=lambda other: (other < column, other)) == catches[1]

    parts = [[c for c in free if not is_of_cover(c)], [c for c in free if is_of_cover(c)]]
    guessed = [found[0] for role, found in zip(_FACTOR_ROLES, parts, strict=True) if found and not table.is_told(role)]
    is_exported = all(table.names[column].endswith(" raising factor") for column in guessed)
    if guessed and table.inquiry.options.factors is None and not is_exported:
        raise Ambiguous(
            f"By {table.labels(guessed)}, only a part of the catch was measured.",
            Decision("factors", "Factors are", None, FACTORS),
            f"If the counts are raised already, give --column ignore={table.key(guessed[0])}.",
        )
    return [table.use(role, found) for role, found in zip(_FACTOR_ROLES, parts, strict=True)]


def _check_one_gear(table: Table) -> None:
    """Hauls may be added up, but each mesh or codend has a curve of its own."""
    for column in table.edges.named(lambda name: MESH(name) or _TRIAL_GEAR(name)):
        names = [name for name in values_in(table, filled_down(table.quiet(), column)) if name != BLANK]
        if 1 < len(names) <= len(table.rows) / 2:
            cause = f"Column {table.label(column)} holds {len(names)} gears, each with a selection of its own."
            raise Ambiguous(cause, which_rows(table, column, names, None))


def _by_columns(table: Table) -> MeshCatches:
    free = [column for column in table.named(lambda _: True) if table.is_numeric(column) or table.is_empty(column)]
    headings = {column: table.names[column] for column in free}
    if _sizes_are_in_first_row(table, free):
        headings = {column: table.heading(int(table.rows[0]), column) for column in free}
        table = replace(table, head=[*table.head, int(table.rows[0])]).without(table.rows == table.rows[0])
    found = {column: _mesh_size(text) for column, text in headings.items() if not _is_derived(table, column)}
    sizes = {column: size for column, size in found.items() if size is not None}
    if not sizes:
        raise Unreadable("No heading gives a mesh size.", _HEAD_THE_COLUMNS)
    meshes, unit = np.array(list(sizes.values())), _mesh_unit(table, [headings[column] for column in sizes])
    if not unit and (is_numbering(meshes) or are_years(meshes) or meshes.tolist() == [1, 2]):
        numbers = listed(f"{mesh:g}" for mesh in meshes)
        raise Unreadable(f"The headings {numbers} look like numbers of nets or years.", _HEAD_THE_COLUMNS)
    sized, catches = _catches(table, list(sizes))
    lengths, catches = added_up(midlengths_of(sized), catches)
    distinct, by_mesh = added_up(meshes, catches.T)
    if len(distinct) < len(meshes):
        table.inquiry.warn("Columns with the same mesh size are added up. That mesh then has more effort.")
    table.inquiry.note(f"The mesh sizes are {listed((f'{mesh:g}' for mesh in distinct), most=12)} {unit}".strip() + ".")
    table.note_unused(list(sizes))
    return MeshCatches(meshes=distinct, mesh_unit=unit, midlengths=lengths, catches=by_mesh.T, **_labels(sized))


def _by_rows(table: Table, mesh: int) -> MeshCatches:
    named = table.numeric(words.may_name_count)
    is_other = words.any_of(words.IDENTIFIER, words.NOT_COUNT, words.WEIGHT, words.DERIVED)
    named = [c for c in named if not is_other(table.names[c]) and not is_numbering(table.top(c))]
    count = table.use("count", named)
    empty = [c for c in table.named(words.may_name_count) if not is_other(table.names[c]) and table.is_empty(c)]
    if count is None and empty and not table.is_told("count"):
        raise Unreadable(
            f"Column {table.label(empty[0])} holds no counts.",
            "Fill it in. If each row is one fish, read the file with --column count=none.",
        )
    sized, counts = _catches(table, [] if count is None else [count])
    sizes = np.array([_mesh_size(table.sheet.text(code)) or np.nan for code in sized.table.codes(mesh).tolist()])
    known = ~np.isnan(sizes)
    sized.table.warn_left_out("having no mesh size", ~known)
    if not known.any():
        raise Unreadable(f"Column {table.label(mesh)} holds no mesh sizes.", "Give a number in each row.")
    lengths, rows = np.unique(_grouped(table, midlengths_of(sized)[known]), return_inverse=True)
    meshes, columns = np.unique(sizes[known], return_inverse=True)
    if len(lengths) * len(meshes) > 500_000:
        raise Unreadable(f"Column {table.label(mesh)} holds {len(meshes):,} different sizes.", _HEAD_THE_COLUMNS)
    catches = np.zeros((len(lengths), len(meshes)))
    np.add.at(catches, (rows, columns), 1 if count is None else counts[known, 0])
    table.note_roles("length", "mesh", "count")
    table.note_unused()
    return MeshCatches(
        meshes=meshes,
        mesh_unit=_mesh_unit(table, [table.names[mesh], *table.texts(mesh)]),
        midlengths=lengths,
        catches=catches,
        **_labels(sized),
    )


def _labels(sized: Sized) -> dict[str, str]:
    return {"unit": unit_of_rows(sized), "species": sized.species, "last_class": end_of(sized.low, sized.high)}


def _mesh_size(text: str) -> float | None:
    """From "40", "X13.5", "mesh_40", "2 1/2 in" or "Net 1 (40 mm)". None unless one number is the size."""
    found = list(_SIZE.finditer(text))
    found = [each for each in found if each[4]] or found
    if len(found) != 1:
        return None
    whole, above, below, _ = found[0].groups()
    return float(whole.replace(",", ".")) + (int(above) / int(below) if above else 0)


def _mesh_unit(table: Table, texts: list[str]) -> str:
    def unit_in(text: str) -> str:
        return "in" if re.search(r'\d ?"', text) else words.length_unit(text)

    units = set(map(unit_in, texts)) - {""}
    if len(units) > 1:
        raise Unreadable(f"The mesh sizes are in {listed(sorted(units))}.", "Give them all in one unit.")
    above = [table.heading(row, column) for row in table.head for column in table.columns]
    said = [text for text in [*above, *table.titles] if MESH(text) and not words.LENGTH(_MESH_SIZE.sub("", text))]
    unit = next(filter(None, [*units, *map(unit_in, said)]), "")
    return "inch" if unit == "in" else unit


def _heads_sizes(table: Table) -> bool:
    """Whether "Mesh size" is written once, over a row of sizes. A row of a list whose length is missing is not one."""
    under_it = [other for other in table.columns if MESH(table.names[other]) or not table.names[other]]
    return _sizes_are_in_first_row(table, under_it)


def _sizes_are_in_first_row(table: Table, columns: list[int]) -> bool:
    """A second row of headings, with nothing in the column of lengths, was taken for a row of data."""
    first = [table.heading(int(table.rows[0]), column) for column in columns]
    corner = table.heading(int(table.rows[0]), table.used.get("length", table.columns[0]))
    named = sum(_mesh_size(table.names[column]) is not None for column in columns)
    return named < 2 and not words.has_digit(corner) and sum(_mesh_size(text) is not None for text in first) > 1


def _length_columns(table: Table) -> list[int]:
    """The first column may be headed "Length / mesh"."""
    first = table.columns[0]
    is_free = first not in table.used.values() and table.is_numeric(first)
    is_meshes = MESH(table.names[first]) and not words.LENGTH(_MESH_SIZE.sub("", table.names[first]))
    named = [column for column in named_sizes(table) if column not in table.used.values()]
    return named or ([first] if is_free and not is_meshes else [])


def _codend_columns(table: Table) -> list[int]:
    return [c for c in table.numeric(CODEND) if not COVER(table.names[c]) and not _is_derived(table, c)]


def _cover_columns(table: Table) -> list[int]:
    return sorted(table.numeric(COVER), key=lambda column: _is_derived(table, column))


def _is_derived(table: Table, column: int) -> bool:
    name = table.names[column]
    return words.is_total(name) or words.DERIVED(name) or _FACTOR(name)


def _catches(table: Table, columns: list[int]) -> tuple[Sized, Floats]:
    """The rows that are chosen, and `[row, column]` of catches."""
    check_row_widths(table)
    sized = with_one_unit(rows_with_sizes(table, columns, LENGTHS, strict=bool(columns)))
    if not columns:
        return sized, np.ones((len(sized.low), 1))
    return sized, read_counts(sized.table, columns, sized.totals, "catch")


def _grouped(table: Table, lengths: Floats) -> Floats:
    """Each length as the mean of the values that can be recorded in its class."""
    distinct, width = np.unique(lengths), table.inquiry.options.class_width
    if width is None and len(distinct) > _MOST_LENGTHS:
        width = next((each for each in _WIDTHS if np.ptp(distinct) / each <= _MOST_LENGTHS), _WIDTHS[-1])
        table.inquiry.note(f"The lengths are grouped in classes of {width:g}.", "class_width")
    if width is None:
        return lengths
    table.inquiry.decide("class_width", "Class interval", width)
    precision = min(np.diff(distinct).min(initial=width), width)
    return np.asarray(np.round(np.floor(lengths / width + 1e-9) * width + (width - precision) / 2, 6))
