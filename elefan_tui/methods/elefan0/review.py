"""The review for errors: what in freshly typed data looks like a slip of the finger."""

from datetime import date

import numpy as np

from elefan_tui.data import Bools, DataSet, Increments, LengthsAtAge, Samples
from elefan_tui.methods.elefan0.editing import numbers_in_runs

_SPIKE = 10  # times both neighbours: two counts typed as one number
_LONELY_DAYS = 2 * 365
_GIANT = 4  # times the median length
_MOST_LISTED = 5


def likely_slips(data: DataSet) -> list[str]:
    """Sentences that say where to look. None of them stops a save."""
    if isinstance(data, Samples):
        return _date_slips(data) + _count_slips(data)
    if isinstance(data, Increments):
        return [
            *_where("Row", data.t2 <= data.t1, "the second time is not after the first"),
            *_where("Row", data.l2 < data.l1, "the second length is below the first"),
            *_where("Row", data.l2 > _GIANT * np.median(data.l2), "the second length is far above the others"),
        ]
    if isinstance(data, LengthsAtAge):
        return _where("Row", data.lengths > _GIANT * np.median(data.lengths), "the length is far above the others")
    return []


def _date_slips(data: Samples) -> list[str]:
    if data.dates is None:
        return ["The samples have no dates. They can be used for a catch curve or a VPA, but not for growth."]
    days = np.array([day.toordinal() for day in data.dates])
    gaps = np.diff(days, prepend=-np.inf, append=np.inf)
    lonely = (np.minimum(gaps[:-1], gaps[1:]) > _LONELY_DAYS) & (len(days) > 1)
    return [
        *_where("Sample", days > date.today().toordinal(), "the date is in the future"),
        *_where("Sample", lonely, "the date is over two years from any other; check the year"),
    ]


def _count_slips(data: Samples) -> list[str]:
    counts, filled = data.counts, np.asarray(data.counts.any(axis=1))
    beside = np.pad(counts, ((0, 0), (1, 1)))
    spikes = (counts > _SPIKE * np.maximum(np.maximum(beside[:, :-2], beside[:, 2:]), 2)) & (data.class_count > 2)
    repeated = filled & np.append(False, np.asarray((counts[1:] == counts[:-1]).all(axis=1)))
    labels = data.class_labels()
    return [
        *_where("Sample", ~filled, "nothing was entered"),
        *_where("Sample", repeated, "the same numbers as the sample before"),
        *(
            f"Sample {sample + 1}: {counts[sample, index]:g} at {labels[index]} is over ten times its neighbours."
            for sample, index in np.argwhere(spikes)[:_MOST_LISTED]
        ),
    ]


def _where(what: str, found: Bools, warning: str) -> list[str]:
    indices = np.flatnonzero(found).tolist()
    if not indices:
        return []
    more = f" and {len(indices) - 20} more" if len(indices) > 20 else ""
    return [f"{what}{'s' if len(indices) > 1 else ''} {numbers_in_runs(indices[:20])}{more}: {warning}."]
