"""A list of fish with the length and the weight of each."""

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import NoTable, Unreadable
from legacy_formats.layouts.ages import midlengths_of
from legacy_formats.layouts.fish_traits import PART, take_days, take_sexes, warn_of_odd_weights, weight_columns
from legacy_formats.layouts.lists import with_one_unit
from legacy_formats.layouts.sizes import lengths_by_values, named_sizes, read_sizes, unit_of_rows
from legacy_formats.missing_codes import coded_rows
from legacy_formats.records import LENGTHS, WEIGHED_HEADING, Weighings
from legacy_formats.rows import check_row_widths, sized_rows
from legacy_formats.table import Table


def is_exported_list(table: Table) -> bool:
    """Any other list of fish is read as length frequencies, unless lengths and weights are asked for."""
    return table.names[table.columns[0]] == WEIGHED_HEADING


def read_weighed_fish(table: Table) -> Weighings:
    check_row_widths(table)
    length, weight = _take_columns(table)
    sized = with_one_unit(sized_rows(table, length, [], choose=[weight]))
    body = sized.table
    weights = body.amounts([weight], "weight", signed=True)[:, 0]
    coded = coded_rows(body, weight, weights)
    if (negative := (weights < 0) & ~coded).any():
        raise body.refusal(negative, [weight], "weight")
    lengths = midlengths_of(sized)
    usable = (weights > 0) & (lengths > 0) & ~coded
    if not usable.any():
        raise NoTable("No row has both a length and a weight.", "Fill them in, or choose other columns with --column.")
    body.warn_left_out("having a weight that is missing or 0, or a length of 0", ~usable & ~coded)
    usable &= lengths <= (table.inquiry.options.drop_above or np.inf)
    body, lengths, weights = body.keeping(usable), lengths[usable], weights[usable]
    warn_of_odd_weights(body, lengths, weights)
    sexes, days = take_sexes(body), take_days(body)
    table.note_roles("length", "weight")
    table.note_unused()
    return Weighings(
        lengths=lengths,
        weights=weights,
        weight_unit=words.weight_unit(table.names[weight]),
        sexes=None if sexes is None else tuple(sexes),
        days=days,
        rows=None if is_exported_list(table) else table.sheet.lines[body.rows],
        unit=unit_of_rows(sized),
        species=sized.species,
    )


def _take_columns(table: Table) -> tuple[int, int]:
    lengths = named_sizes(table) or lengths_by_values(table)
    if not lengths and len(table.numeric()) == 2:
        lengths = table.numeric()[:1]
    length = table.need("length", lengths) if len(lengths) < 2 else read_sizes(table, lengths, LENGTHS)[0]
    found = weight_columns(table)
    weight = table.need("weight", found)
    if weight == length:
        raise Unreadable("One column is given for both the length and the weight.", "Choose two with --column.")
    if not table.is_told("weight") and (
        found[1:] or PART(table.names[weight]) or not words.WEIGHT(table.names[weight])
    ):
        rivals = f" They could also be in {table.labels(found[1:])}." if found[1:] else ""
        table.inquiry.warn(f"The weights are taken from column {table.label(weight)}.{rivals}", "columns:weight")
    counts = [c for c in table.numeric(words.COUNT) if (np.nan_to_num(table.glimpse(c)) > 1).any()]
    if counts:
        table.inquiry.warn(f"Each row is taken as one fish. The numbers in {table.labels(counts)} are not used.")
    return length, weight
