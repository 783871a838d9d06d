"""Numbers in words, for readers who are not modellers."""

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.parameter_grid import Range
from elefan_tui.output import short

LIKELY, VERY_LIKELY = 2 / 3, 0.9


def percent(share: float) -> str:
    """Never 0% or 100%, which no estimate from samples can support."""
    if share < 0.01:
        return "under 1%"
    return "over 99%" if share > 0.99 else f"{share:.0%}"


def percent_range(limits: Range) -> str:
    return f"{limits[0]:.0%} to {limits[1]:.0%}"


def length(data: LengthFrequencies, value: float) -> str:
    return f"{short(value, 2 if value < 100 else 3)} {data.unit}".strip()


def change(relative: float) -> str:
    """It completes "the catch would ...". The draws are too few for more than the nearest 5%."""
    if abs(relative) < 0.025:
        return "stay about the same"
    if relative > 1:
        return "more than double"
    return f"{'rise' if relative > 0 else 'fall'} by about {5 * round(20 * abs(relative))}%"


def yes_or_no(probability: float, near_even: str = "Too close to call.") -> str:
    for level, yes, no in (
        (VERY_LIKELY, "Yes, very likely.", "Very likely not."),
        (LIKELY, "Probably.", "Probably not."),
    ):
        if max(probability, 1 - probability) >= level:
            return yes if probability > 0.5 else no
    return near_even


def sureness(probability: float) -> str:
    """For the probability that a verdict is right."""
    if probability >= 0.99:
        return "Very sure."
    if probability >= VERY_LIKELY:
        return "Fairly sure."
    return "Only moderately sure." if probability >= LIKELY else "Not sure."
