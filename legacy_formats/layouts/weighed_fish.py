"""A list of fish with the length and the weight of each."""

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable, Unreadable
from legacy_formats.layouts.ages import midlengths
from legacy_formats.layouts.lists import with_one_unit
from legacy_formats.layouts.sizes import lengths_by_values, named_sizes, read_sizes, unit_of_rows
from legacy_formats.missing_codes import coded_rows
from legacy_formats.records import LENGTHS, WEIGHED_HEADING, Weighings
from legacy_formats.rows import check_row_widths, sized_rows
from legacy_formats.table import Table
from legacy_formats.values import are_weights, correlation, logarithms

_PART = words.Words(r"gonad\w* liver stomach gut\w* otolith\w* ovar\w* evisc\w* dressed sample catch haul hati higado")


def is_exported_list(table: Table) -> bool:
    """Any other list of fish is read as length frequencies, unless lengths and weights are asked for."""
    return table.names[table.columns[0]] == WEIGHED_HEADING


def read_weighed_fish(table: Table) -> Weighings:
    check_row_widths(table)
    length, weight = _take_columns(table)
    sized = with_one_unit(sized_rows(table, length, []).chosen([weight]))
    body = sized.table
    weights = body.amounts([weight], "weight", signed=True)[:, 0]
    coded = coded_rows(body, weight, weights)
    if (negative := (weights < 0) & ~coded).any():
        raise body.refusal(int(body.rows[negative.argmax()]), weight, "weight")
    lengths = midlengths(table, sized.low, sized.high, sized.meaning)
    usable = (weights > 0) & (lengths > 0) & ~coded
    if not usable.any():
        raise NoTable("No row has both a length and a weight.", "Fill them in, or choose other columns with --column.")
    body.warn_left_out("having a weight that is missing or 0, or a length of 0", ~usable & ~coded)
    table.note_roles("length", "weight")
    table.note_unused()
    return Weighings(
        lengths=lengths[usable],
        weights=weights[usable],
        weight_unit=words.weight_unit(table.names[weight]),
        unit=unit_of_rows(sized),
        species=sized.species,
    )


def _take_columns(table: Table) -> tuple[int, int]:
    """Of several weights, that of the whole fish. Without a heading, the column that grows as the cube of length."""
    lengths = named_sizes(table) or lengths_by_values(table)
    if not lengths and len(table.numeric()) == 2:
        lengths = table.numeric()[:1]
    length = table.need("length", lengths) if len(lengths) < 2 else read_sizes(table, lengths, LENGTHS)[0]
    sizes = table.glimpse(length)
    named = [c for c in table.numeric(words.WEIGHT) if not words.DERIVED(table.names[c])]
    whole = [column for column in named if not _PART(table.names[column])]
    following = [c for c in whole if correlation(logarithms(sizes), logarithms(table.glimpse(c))) > 0.5]
    unnamed = [c for c in table.numeric() if c not in named and are_weights(table.glimpse(c), sizes)]
    found = following or whole or unnamed or named
    weight = table.need("weight", found)
    if weight == length:
        raise Unreadable("One column is given for both the length and the weight.", "Choose two with --column.")
    if not table.is_told("weight") and (found[1:] or weight not in whole):
        rivals = f" They could also be in {table.labels(found[1:])}." if found[1:] else ""
        table.inquiry.warn(f"The weights are taken from column {table.label(weight)}.{rivals}", "columns:weight")
    counts = [c for c in table.numeric(words.COUNT) if (np.nan_to_num(table.glimpse(c)) > 1).any()]
    if counts:
        table.inquiry.warn(f"Each row is taken as one fish. The numbers in {table.labels(counts)} are not used.")
    return length, weight
