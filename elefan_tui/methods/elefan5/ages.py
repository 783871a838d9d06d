"""Lengths at age: their exact ages, and the 1987 guide's conversion to increments."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from elefan_tui.data import Floats, Increments, Ints, LengthsAtAge
from elefan_tui.data.dates import MONTHS, calendar_date
from elefan_tui.errors import InputError

INTERVALS = 10
MOST_PER_INTERVAL = 10
MOST_LENGTHS_PER_AGE = 100


@dataclass(frozen=True, eq=False)
class Ages:
    """Ages in years. If the time of year is known, they count from `birthday`, a fraction of the year."""

    years: Floats
    birthday: float | None = None
    notes: tuple[str, ...] = ()


@dataclass(frozen=True, eq=False)
class Conversion:
    """`increments` were taken from `generated` pairs. The counts are by the mean length, between `limits`."""

    increments: Increments
    generated: int
    limits: Floats
    generated_counts: Ints
    selected_counts: Ints
    notes: tuple[str, ...]


def exact_ages(data: LengthsAtAge, birthday: float | None = None) -> Ages:
    """Years completed plus the time since the birthday.

    Without a birthday, the year of age begins on the sampling day that best puts the lengths in rising order.
    """
    if data.seasons is None or (data.ages % 1).any():
        if birthday is not None:
            raise InputError(
                "A birthday applies only to whole years of age with a day of sampling.",
                "Leave it out.",
                field="birthday",
            )
        unused = ("The ages have fractions, so the days of sampling are not added to them.",)
        return Ages(data.ages, notes=() if data.seasons is None else unused)
    notes: tuple[str, ...] = ()
    if birthday is None:
        birthday = _likeliest_birthday(data.ages, data.seasons, data.lengths)
        day = calendar_date(2001 + birthday)
        notes = (f"Ages are counted from {day.day} {MONTHS[day.month - 1]}, the sampling day that fits best.",)
    elif not 0 <= birthday <= 1:
        raise InputError(f"The birthday cannot be {birthday:g}.", "Give a fraction of the year.", field="birthday")
    return Ages(data.ages + _since(birthday, data.seasons), birthday, notes)


def convert(data: LengthsAtAge, *, selected: bool = True, birthday: float | None = None) -> Conversion:
    """Pair every length of each age with every length of the next age.

    If `selected`, the range of lengths is cut into ten intervals, and each keeps the ten pairs (by their mean
    length) whose increments are closest to the mean increment of their two ages. Source: the 1987 guide, section 2.3.
    """
    ages = exact_ages(data, birthday)
    times = np.round(ages.years + (ages.birthday or 0.0), 9)
    if np.ptp(times) == 0:
        raise InputError(f"All fish of {data.name} are of one age.", "Increments need at least two ages.")
    pairs, thinned = _pairs(times, data.lengths)
    limits = np.linspace(data.lengths.min(), data.lengths.max(), INTERVALS + 1)
    interval = np.searchsorted(np.round(limits[1:-1], 9), np.round((pairs[0] + pairs[2]) / 2, 9), "right")
    kept = np.arange(len(interval))
    if selected:
        closest_first = np.argsort(pairs[4], kind="stable")
        in_turn = interval[closest_first]
        kept = np.concatenate([closest_first[in_turn == n][:MOST_PER_INTERVAL] for n in range(INTERVALS)])
    l1, t1, l2, t2, _ = pairs[:, kept[np.lexsort(pairs[[2, 1, 0]][:, kept])]]
    increments = Increments(
        **data.passed_on(f"{len(kept)} of {len(interval)} pairs of lengths at age"),
        dated=ages.birthday is not None,
        origin="ages",
        l1=l1,
        t1=t1,
        l2=l2,
        t2=t2,
    )
    most = MOST_LENGTHS_PER_AGE
    notes = ages.notes
    if thinned:
        notes += (f"An age with over {most} fish is represented by {most} evenly ranked lengths.",)
    generated, taken = (np.bincount(each, minlength=INTERVALS) for each in (interval, interval[kept]))
    return Conversion(increments, len(interval), limits, generated, taken, notes)


def _pairs(times: Floats, lengths: Floats) -> tuple[Floats, bool]:
    """Rows L1, t1, L2, t2 and the distance from the mean increment; and whether any age was thinned."""
    order = np.lexsort((lengths, times))
    distinct, starts = np.unique(times[order], return_index=True)
    groups = np.split(lengths[order], starts[1:])
    blocks = []
    for (t1, younger), (t2, older) in pairwise(zip(distinct, map(_thinned, groups), strict=True)):
        l1, l2 = np.repeat(younger, len(older)), np.tile(older, len(younger))
        distance = np.round(np.abs(l2 - l1 - (older.mean() - younger.mean())), 9)
        blocks.append(np.array(np.broadcast_arrays(l1, t1, l2, t2, distance)))
    return np.concatenate(blocks, axis=1), max(map(len, groups)) > MOST_LENGTHS_PER_AGE


def _thinned(ordered: Floats) -> Floats:
    count = min(len(ordered), MOST_LENGTHS_PER_AGE)
    return ordered[((np.arange(count) + 0.5) * len(ordered) / count).astype(np.int64)]


def _since(birthday: float, seasons: Floats) -> Floats:
    return np.round(seasons - birthday, 9) % 1


def _likeliest_birthday(years: Floats, seasons: Floats, lengths: Floats) -> float:
    """By the rank correlation of length with age. The earliest row wins a tie, as in the guide's order of entry."""
    days = list(dict.fromkeys(seasons.tolist()))
    if len(days) > 366:
        days = (np.arange(365) / 365).tolist()
    length_ranks = _ranks(lengths)
    return float(max(days, key=lambda day: round(float(_ranks(years + _since(day, seasons)) @ length_ranks), 3)))


def _ranks(values: Floats) -> Floats:
    """Centred on zero; ties share their mean rank."""
    from scipy.stats import rankdata  # it takes half a second to load

    return np.asarray(rankdata(values) - (len(values) + 1) / 2)
