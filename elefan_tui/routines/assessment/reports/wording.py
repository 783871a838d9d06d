"""Numbers in words, for readers who are not modellers."""

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.assessment.verdict import LIKELY
from elefan_tui.methods.parameter_grid import Range
from elefan_tui.output import short

_VERY_LIKELY = 0.9


def percent(share: float) -> str:
    """Never 0% or 100%, which no estimate from samples can support."""
    if share < 0.01:
        return "under 1%"
    return "over 99%" if share > 0.99 else f"{share:.0%}"


def percent_range(limits: Range) -> str:
    return f"{limits[0]:.0%} to {limits[1]:.0%}"


def length(data: LengthFrequencies, value: float) -> str:
    return f"{short(value, 2 if value < 100 else 3)} {data.unit}".strip()


def change(limits: Range) -> str:
    """It completes "the catch would ...", for a range of relative changes. They are given to the nearest 5%."""
    low, high = (5 * round(20 * each) for each in limits)
    if low < 0 < high:
        return f"be between {-low}% lower and {high}% higher"
    if low == high == 0:
        return "stay about the same"
    way, (least, most) = "rise" if high > 0 else "fall", sorted((abs(low), abs(high)))
    if least >= 100:
        return "more than double"
    if most > 100:
        return f"rise by {least}% or more"
    return f"{way} by about {most}%" if least == most else f"{way} by {least or 'up'}{'%' * bool(least)} to {most}%"


def period(limits: Range) -> str:
    first, last = map(int, limits)
    return str(last) if first == last else f"{first} to {last}"


def yes_or_no(probability: float, near_even: str = "Too close to call.") -> str:
    for level, yes, no in (
        (_VERY_LIKELY, "Yes, very likely.", "Very likely not."),
        (LIKELY, "Probably.", "Probably not."),
    ):
        if max(probability, 1 - probability) >= level:
            return yes if probability > 0.5 else no
    return near_even
