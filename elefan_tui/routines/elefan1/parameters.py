"""Parameters of the routines that score curves."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, TypedDict

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import USUAL_WINDOW, Restructured, restructure
from elefan_tui.methods.elefan1.scoring import Start, start_of
from elefan_tui.routines.elefan1.reports.curves import BARS
from elefan_tui.routines.framework import Choice, Numbers, Parameter, Run
from elefan_tui.routines.parameters import GROWTH

_WINDOW = Parameter(
    "Window", "The number of classes in the running mean. It must be odd.", remembered="window", default=USUAL_WINDOW
)
_ADJUST = Parameter(
    "Option", "Option B also lowers peaks that have few fish.", Choice(["A", "B"]), remembered="adjust", default="A"
)
_MAX_AGE = Parameter("Maximum age", "Score cohorts up to this age only, in years.", remembered="max_age")
_START_SAMPLE = Parameter("Starting sample", "SS, the sample that the curve starts in.", remembered="start_sample")
_START_LENGTH = Parameter(
    "Starting length",
    "SL, the length that the curve passes through in that sample.",
    usual="the best starting point is found",
    remembered="start_length",
)
Window = Annotated[int, replace(_WINDOW, tracked=False)]
Adjust = Annotated[str, replace(_ADJUST, tracked=False)]
MaxAge = Annotated[float | None, replace(_MAX_AGE, tracked=False)]
StartSample = Annotated[int | None, replace(_START_SAMPLE, tracked=False)]
StartLength = Annotated[float | None, replace(_START_LENGTH, tracked=False)]
Bars = Annotated[str, Parameter("Bars", "The frequencies that the figure shows.", Choice(BARS))]
FOUR_VALUES = Numbers("LINF K C WP")
STEP_SIZES = Parameter("Step sizes", "A step of 0 keeps a parameter constant.", FOUR_VALUES)


class Scoring(TypedDict, total=False):
    window: Window
    adjust: Adjust
    max_age: MaxAge


class ScoringFromStart(Scoring, total=False):
    start_sample: StartSample
    start_length: StartLength


def restructured_by(data: LengthFrequencies, options: Scoring) -> Restructured:
    return restructure(data, options["window"], options["adjust"], options["max_age"])


def start_by(options: ScoringFromStart) -> Start | None:
    return start_of(options["start_sample"], options["start_length"])


def steps_by_name(run: Run, c: float, step_sizes: Sequence[float]) -> dict[str, float]:
    sizes = dict(zip(GROWTH, step_sizes, strict=True))
    if not c and not sizes["c"]:
        run.unused("wp", reason="it matters only with --c")
        if sizes["wp"]:
            run.unused_warnings.append("The step of WP is not used: C is 0 and does not vary.")
    return sizes
