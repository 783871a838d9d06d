"""The mean yearly catch at length, which VPA II works on."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.data.periods import Period, months_text
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan3.raising import CatchAtLength
from elefan_tui.methods.elefan3.weighing import GRAMS_PER_TONNE, LengthWeight, needed, weight_remarks
from elefan_tui.methods.weights import mean_weights


@dataclass(frozen=True)
class YearlyCatch:
    """The numbers caught in a year in each class of `data`, their mean weights if known, and how they were got."""

    data: LengthFrequencies
    numbers: Floats
    grams: Floats | None
    basis: str
    constants: LengthWeight | None = None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


def from_months(catch: CatchAtLength) -> YearlyCatch:
    """12 times the mean month. Each class's weight is the mean over the months, weighted by its catch."""
    counts, months = catch.data.counts, len(catch.months)
    total = counts.sum(axis=0)
    grams = np.divide((counts * catch.grams).sum(axis=0), total, out=catch.grams.mean(axis=0), where=total > 0)
    basis = f"{months} months" + (f" raised to {catch.landings.name}" if catch.landings else "")
    notes = (*catch.notes, *_part_year_notes(months))
    return YearlyCatch(catch.data, total * 12 / months, grams, basis, None, catch.warnings, notes)


def from_table(
    data: LengthFrequencies, constants: LengthWeight | None = None, tonnes: float | None = None
) -> YearlyCatch:
    """The sum of the samples, scaled to weigh `tonnes`, the mean yearly catch, if that is given.

    Otherwise the table is the catch in numbers: of its period if it is a raised catch, or else of one year.
    """
    _ = data.largest_length
    numbers = data.as_counted().counts.sum(axis=0)
    grams = None if constants is None else mean_weights(data.limits, constants.a, constants.b)
    warnings, notes = ([], []) if constants is None else weight_remarks(data, constants.a, constants.b)
    if tonnes is not None:
        if not 1e-9 <= tonnes <= 1e12:
            raise InputError(
                f"The yearly catch cannot be {tonnes:g} t.", "Enter a catch from 1e-09 to 1e+12 t.", field="tonnes"
            )
        pair = needed(constants, "Raising to a catch in tonnes")
        numbers = numbers * tonnes * GRAMS_PER_TONNE / (numbers @ mean_weights(data.limits, pair.a, pair.b))
        basis = f"raised to {tonnes:g} t a year"
    elif data.is_catch:
        period = Period.union(data.catch_periods)
        numbers, basis = numbers * 12 / len(period), f"{months_text(len(period))}, in numbers"
        notes += _period_notes(data, period) + _part_year_notes(len(period))
    else:
        basis = "in numbers, as in the file"
        summed = f"The sum of the {data.sample_count} samples is" if data.sample_count > 1 else "The counts are"
        notes.append(
            f"{summed} taken as one year's whole catch. F does not depend on this. If the catch is in thousands, "
            "multiply the numbers and the biomass by 1000."
        )
    return YearlyCatch(data, numbers, grams, basis, constants, tuple(warnings), tuple(notes))


def _period_notes(data: LengthFrequencies, period: Period) -> list[str]:
    if not data.periods:
        return [
            f"The period of the catch is not stated, so the file is taken as the catch of {months_text(len(period))}. "
            "You can state it with Edit in ELEFAN 0, or with `elefan edit`."
        ]
    if missing := max(period.months) - min(period.months) + 1 - len(period):
        return [
            f"The file leaves out {months_text(missing)} between its samples, and the yearly catch is the mean of the "
            "others. If there was no fishing then, add samples of zeros."
        ]
    return []


def _part_year_notes(months: int) -> list[str]:
    note = (
        f"The yearly catch is 12/{months} of the total. These are not whole years, so some seasons count more than "
        "others."
    )
    return [note] if months % 12 else []
