"""Choosing, dating and adding samples."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from statistics import median_low
from typing import Any, TypeVar

import numpy as np

from elefan_tui.data import Samples
from elefan_tui.data.frequencies import counts_of_sizes, estimate_counts, least_sure
from elefan_tui.data.periods import months_text, parse_periods
from elefan_tui.errors import InputError

Table = TypeVar("Table", bound=Samples)


def select_samples(data: Table, samples: Sequence[int]) -> Table:
    """Only these samples (indices from 0)."""
    chosen = data.checked_samples(samples)
    if not chosen:
        raise InputError("No sample is chosen.", "A file needs at least one.")
    dates = data.dates and tuple(data.dates[index] for index in chosen)
    periods = tuple(map(data.catch_periods.__getitem__, chosen)) if data.is_catch else None
    tables = data.mapped(lambda table: table[chosen])
    return data.derived(f"samples {numbers_in_runs(chosen)} selected", dates=dates, periods=periods, **tables)


def drop_samples(data: Table, samples: Sequence[int]) -> Table:
    """All but these samples (indices from 0)."""
    return select_samples(data, sorted(set(range(data.sample_count)) - set(data.checked_samples(samples))))


def with_samples(data: Table, samples: Mapping[date, Sequence[float]]) -> Table:
    """Add samples by date; each replaces any that has its date."""
    for day, counts in samples.items():
        check_sample(str(day), counts, data.class_count)
    rows = dict(zip(data.required_dates(), data.counts, strict=True)) | {d: np.array(c) for d, c in samples.items()}
    how = f"samples of {', '.join(map(str, samples))} typed in"
    return with_facts_of(data.derived(how, dates=tuple(rows), counts=list(rows.values())), data)


def with_facts_of(edited: Table, original: Samples) -> Table:
    """`edited` with the periods and the fish measured of the samples that it shares with `original`.

    A sample is known by its date, or else by its frequencies. A new one gets the usual period, and an estimated size.
    """
    by_date = {day: index for index, day in enumerate(original.dates or ())}
    by_counts = {row.tobytes(): index for index, row in enumerate(original.counts)}
    days = edited.dates or [None] * edited.sample_count
    olds = [by_date.get(day, by_counts.get(row.tobytes())) for day, row in zip(days, edited.counts, strict=True)]  # type: ignore[arg-type]
    changes: dict[str, Any] = {}
    if original.measured is not None:
        fish, source = estimate_counts(edited.counts)
        sizes = np.array(
            [fish[new].sum() if old is None else original.measured[old].sum() for new, old in enumerate(olds)]
        )
        fish = counts_of_sizes(edited.counts, sizes)
        for new, old in enumerate(olds):
            if old is not None and np.array_equal(edited.counts[new], original.counts[old]):
                fish[new] = original.measured[old]
        source = least_sure([original.size_source, source]) if None in olds else original.size_source
        changes |= {"measured": fish, "size_source": source}
    if original.periods:
        usual = months_text(median_low(map(len, original.periods)))
        fresh = parse_periods(usual, edited.dates, edited.sample_count)
        changes["periods"] = tuple(fresh[new] if old is None else original.periods[old] for new, old in enumerate(olds))
    return replace(edited, **changes)


def check_sample(label: str, counts: Sequence[float], classes: int) -> None:
    if len(counts) != classes:
        raise InputError(
            f"The sample {label} has {len(counts)} numbers for {classes} classes.", "Give one for each, also zeros."
        )


def numbers_in_runs(indices: Sequence[int]) -> str:
    """Rising indices as the numbers that users see, in runs: "1-3, 7"."""
    runs = np.split(np.add(indices, 1), np.flatnonzero(np.diff(indices) != 1) + 1)
    return ", ".join(f"{run[0]}-{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs)
