"""What an assessment does to a raw file before it fits anything."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.assessment.check import MOST_USEFUL_CLASSES, length_text, round_width, usual_range
from elefan_tui.methods.elefan0.pooling import pool_by
from elefan_tui.methods.elefan0.regrouping import regroup

_SMALL_SAMPLE = 100
_MANY_SAMPLES = 60


@dataclass(frozen=True)
class Prepared:
    """`choices` say how `data` differ from `raw`."""

    raw: LengthFrequencies
    data: LengthFrequencies
    choices: tuple[str, ...]


def prepare(raw: LengthFrequencies) -> Prepared:
    """Pool by month if a month has several samples and they are small or many; widen classes that are far too fine.

    No fish is dropped.
    """
    data, choices = raw, []
    filled = raw.filled_samples
    if raw.dates is not None:
        months = len({raw.dates[index].replace(day=1) for index in filled})
        small = np.median(raw.fish_measured.sizes[filled]) < _SMALL_SAMPLE
        if 4 <= months < len(filled) and (small or len(filled) > _MANY_SAMPLES):
            data = pool_by(raw, "month")
            reason = "most are small" if small else "there are so many"
            choices.append(f"The {len(filled)} samples were pooled into {months}, one for each month, since {reason}.")
    low, high = usual_range(data)
    if high - low + 1 > MOST_USEFUL_CLASSES:
        data = regroup(data, round_width(data))
        old, new = (length_text(each, each.class_width) for each in (raw, data))
        choices.append(f"Classes of {old} are too fine to show cohorts, so they were regrouped by {new}.")
    return Prepared(raw, data, tuple(choices))
