"""Parameters that the routines of several programs share."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated

from elefan_tui.data import Probabilities
from elefan_tui.methods.parameter_grid import Bounds, ParameterGrid, Range
from elefan_tui.routines.framework import Choice, Parameter, Run

GROWTH = ("linf", "k", "c", "wp")
CURVE = (*GROWTH, "start_sample", "start_length")
Limits = float | tuple[float, float]

_LINF = Parameter(
    "Linf", "Linf, the asymptotic length (Loo in the guides). It is near the largest fish.", remembered="linf"
)
_K = Parameter("K", "K, the growth coefficient per year: about 3 divided by the life span.", remembered="k")
_C = Parameter("C", "C, the seasonal change of growth: 0 for none, 1 if growth stops in winter.", remembered="c")
_WP = Parameter("WP", "WP, the time of slowest growth, as a fraction of the year.", remembered="wp", needs="c")
Linf = Annotated[float, _LINF]
K = Annotated[float, _K]
C = Annotated[float, _C]
WP = Annotated[float, _WP]
# A curve that is only tried, or that a search starts from: the result does not go stale when it changes.
TrialLinf = Annotated[float, replace(_LINF, tracked=False)]
TrialK = Annotated[float, replace(_K, tracked=False)]
TrialC = Annotated[float, replace(_C, tracked=False)]
TrialWP = Annotated[float, replace(_WP, tracked=False, needs="")]


def limits(label: str, more: str = "", usual: str = "") -> Parameter:
    return Parameter(label, f"The limits of {label}, or one value to keep it constant. {more}".strip(), usual=usual)


LinfLimits = Annotated[Limits, limits("Linf")]
KLimits = Annotated[Limits, limits("K")]
CLimits = Annotated[Limits, limits("C")]
WPLimits = Annotated[Limits, limits("WP")]
Steps = Annotated[int, Parameter("Steps", "The number of values along each axis.")]
_SEED = "A whole number from 0. The same seed gives the same answer."
Seed = Annotated[int, Parameter("Seed", _SEED, remembered="seed", tracked=False, minimum=0)]
M = Annotated[float, Parameter("M", "Natural mortality, per year.", remembered="m")]
OwnM = Annotated[
    float | None, Parameter("M", "Natural mortality per year. If you give it, no equation is used.", remembered="m")
]
Temperature = Annotated[
    float | None,
    Parameter(
        "Temperature", "The yearly mean water temperature in degrees C, for Pauly's M.", remembered="temperature"
    ),
]
Weighting = Annotated[
    str,
    Parameter(
        "Weighting",
        "Add the counts as they are, or divide each sample by the square root of its total, or take percentages.",
        Choice({"none": "Addition of frequencies", "sqrt": "Square root of sample size", "percent": "Percentage"}),
        default="none",
    ),
]
SampleNumbers = Annotated[tuple[int, ...] | None, Parameter("Samples", "Only these samples, as in 1-3,7.", usual="all")]
SpeciesName = Annotated[str | None, Parameter("Species name", "The species name.")]
Labels = Annotated[str | None, Parameter("Other labels", "Other labels, such as the area, the gear and the sex.")]
ProbabilitySet = Probabilities | list[float]


def probabilities_parameter(label: str, lead: str = "", usual: str = "") -> Parameter:
    words = "A file or a name in the library, or one value for each class, as in 0.1,0.6,1."
    return Parameter(label, f"{lead} {words}".strip(), metavar="SET", usual=usual)


def as_range(given: Limits) -> Range:
    return given if isinstance(given, tuple) else (given, given)


def range_or_none(given: Limits | None) -> Range | None:
    return None if given is None else as_range(given)


def grid_of(run: Run, linf: Limits, k: Limits, c: Limits, wp: Limits, steps: int) -> ParameterGrid:
    if as_range(c)[1] == 0 and as_range(wp)[0] == as_range(wp)[1]:
        run.unused("wp", reason="it matters only with --c above 0")
    elif as_range(c)[1] == 0:
        run.warnings.append("C is 0, so WP makes no difference. Give --c above 0.")
    return ParameterGrid(Bounds(*map(as_range, (linf, k, c, wp))), steps)


def sample_indices(numbers: Sequence[int]) -> list[int]:
    return [number - 1 for number in numbers]
