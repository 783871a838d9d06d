"""What the labels of a table say beyond their numbers: an open end, and what undated samples stand for."""

from collections.abc import Callable

import numpy as np

from legacy_formats.records import OPEN, Floats
from legacy_formats.table import Table
from legacy_formats.tally import Tally
from legacy_formats.words import GEAR, SAMPLING, SEASON, SERIES, SEXES, SPECIES, Words, any_of, has_digit

_UNDATED: dict[str, Callable[[str], bool]] = {
    "years": Words(r"(y|yr|years?|anos?|anio|annee|tahun)(~\d+)?", alone=True),
    "gears": any_of(SERIES, SEXES, GEAR, Words("mesh")),
    "repeats": Words(r"rep\w* haul tow lance ulangan"),
}
_LETTERED = Words(r"(\w|[ivx]+)$")  # as in "Sample A"


def open_from(low: Floats, high: Floats) -> float | None:
    """The start of a label such as 40+, if no other label lies above it.

    Where most labels have such a sign, as the ages 0+, 1+, 2+ or the classes 10-, 11-, it is only a way of writing.
    """
    is_open = np.isinf(high)
    starts, others = np.unique(low[is_open]), np.unique(low[~is_open])
    return float(starts[0]) if 0 < len(starts) <= len(others) and others[-1] <= starts[0] else None


def end_of(low: Floats, high: Floats) -> str:
    """OPEN if the last of these labels is."""
    return "" if open_from(low, high) is None else OPEN


def names_sample(heading: str) -> bool:
    """Whether it is a number or a letter, or says what the sample is. Any other name may be that of a species."""
    is_label = _LETTERED(heading) or has_digit(heading) or len(heading) < 2 or SAMPLING(heading) or SEASON(heading)
    return (is_label or any(test(heading) for test in _UNDATED.values())) and not SPECIES(heading)


def undated_samples(table: Table, tally: Tally) -> str:
    """By the names of the samples, where all of them say the same."""
    if tally.is_dated or len(tally.dates) < 2:
        return ""
    if tally.layout in ("wide", "fish-columns"):
        names = [table.names[column] for column in table.numeric()]
    else:
        names = [table.names[table.used.get("sample", table.columns[0])]]
    enough = len(tally.dates) if len(names) > 1 else 1
    return next((meaning for meaning, test in _UNDATED.items() if sum(map(test, names)) >= enough), "")
