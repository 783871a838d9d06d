"""Parameters that the routines of ELEFAN 0 share."""

from collections.abc import Sequence
from datetime import date
from typing import Annotated, Any

from elefan_tui.errors import InputError
from elefan_tui.routines.framework import Parameter, Saving
from elefan_tui.routines.framework.meaning import MeaningOptions
from elefan_tui.routines.framework.value_types import Day, number_list
from elefan_tui.routines.parameters import ProbabilitySet, probabilities_parameter

MARKING = "F6 or Space marks the sample under the bar, F5 marks all, and N takes a list such as 1-3,7."
ON_WEIGHTING = (
    "With addition, a large sample counts for more than a small one. With percentages, all samples count equally. "
    "The square root is between the two, and is good for small samples."
)
RELATION = (
    "Type a and b of W = a L^b, with W in grams. The value of a depends on the unit of length. To convert it from cm "
    "to mm, divide it by 10^b."
)
A = Annotated[
    float, Parameter("Constant a", "a of W = a L^b, for grams. It is near 0.01 for fish in cm.", remembered="a")
]
B = Annotated[float, Parameter("Exponent b", "b of W = a L^b. It is near 3.", remembered="b")]
CaptureProbabilities = Annotated[ProbabilitySet, probabilities_parameter("Probabilities")]
TypedSamples = Annotated[
    Sequence[str],
    Parameter(
        "Sample", "A sample: its ISO date and a number for each class. Repeat it for more.", metavar="DATE=N,N,..."
    ),
]


class MeaningAndSaving(MeaningOptions, Saving, total=False):
    pass


def typed_samples(samples: Sequence[str]) -> dict[date, list[float]]:
    typed = {}
    for sample in samples:
        text, equals, counts = sample.partition("=")
        if not equals:
            raise InputError(f'The sample "{sample}" has no date.', "Write it as 2024-03-25=0,4,12.")
        if (day := Day().parse(text)) in typed:
            raise InputError(f"Two samples are dated {day}.", "Add them up, or correct one of the dates.")
        typed[day] = number_list(counts)
    return typed


def given_labels(**labels: str | None) -> dict[str, Any]:
    return {name: text for name, text in labels.items() if text is not None}
