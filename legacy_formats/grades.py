"""Shrimp in commercial grades, which differ in width."""

import numpy as np

from legacy_formats import words
from legacy_formats.inquiry import Inquiry, Unreadable
from legacy_formats.limits import check_counts
from legacy_formats.records import Grades
from legacy_formats.tally import Tally


def in_grades(tally: Tally, heading: str, inquiry: Inquiry) -> Grades:
    closed = np.isfinite(tally.low) & np.isfinite(tally.high) & (tally.low < tally.high)
    if not closed.all():
        raise Unreadable(
            f"{tally.place(int(closed.argmin()))} is not a grade.",
            "Give both ends of each, as in 16-20. For U15, use the count of your largest shrimp: 10-15.",
        )
    tally = tally.by_date()
    grades, index = np.unique(tally.low + 1j * tally.high, return_inverse=True)
    check_counts(len(tally.dates), len(grades))
    counts = np.zeros((len(tally.dates), len(grades)))
    np.add.at(counts, (tally.samples, index[tally.labels]), tally.counts)
    unit, amounts = (
        tally.unit or "lb",
        inquiry.options.catch_unit or ("tails" if words.MAYBE_COUNT(heading) else "weight"),
    )
    inquiry.decide("catch_unit", "Amounts are", amounts, {"weight": "Weights", "tails": "Numbers of tails"})
    if not inquiry.options.catch_unit:
        meaning = "numbers of tails" if amounts == "tails" else f"weights in {unit}"
        inquiry.note(f"The grades are taken as tails to the {unit}, and the amounts as {meaning}.", "catch_unit")
    dates = tuple(day for day in tally.dates if day) if tally.is_dated else None
    return Grades(
        dates=dates,
        fewest=grades.real,
        most=grades.imag,
        counts=counts,
        by_weight=amounts != "tails",
        unit=unit,
        species=tally.species,
    )
