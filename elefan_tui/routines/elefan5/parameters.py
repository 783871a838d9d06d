"""Parameters of the routines that use or make increments."""

from dataclasses import replace
from typing import Annotated, TypedDict

from elefan_tui.data import Increments, LengthFrequencies, LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.ages import convert
from elefan_tui.methods.elefan5.joint import JointSurface, joint_surface
from elefan_tui.methods.elefan5.selection import ChosenIncrements, select
from elefan_tui.methods.parameter_grid import ParameterGrid
from elefan_tui.routines.elefan1.parameters import ScoringFromStart, restructured_by, start_by
from elefan_tui.routines.elefan1.surface import MAP_STEPS
from elefan_tui.routines.framework import Parameter, Run, declared
from elefan_tui.routines.parameters import Limits, Steps, grid_of, limits

BIRTHDAY_HELP = (
    "If the days of sampling are known, B sets the birthday: the time of year at which a year of age is completed. "
    "If you leave it blank, the program takes the sampling day that best puts the lengths in order."
)
FITTING_KEYS = (
    "F5 keeps Linf at a value that you type. F9 makes the result the default for this file. If the file holds linked "
    "means, their length frequencies get it too. F7 also gives it to a length-frequency file of the same stock."
)
FixedLinf = Annotated[
    float | None, Parameter("Fixed Linf", "A known value of Linf, which is then not fitted.", usual="Linf is fitted")
]
Birthday = Annotated[
    float | None, Parameter("Birthday", "The birthday of the fish, as a fraction of the year.", usual="inferred")
]


class FromAges(TypedDict, total=False):
    all_pairs: Annotated[
        bool, Parameter("All pairs", "From lengths at age, keep every pair, not the guide's selection.")
    ]
    birthday: Birthday


class ChoosingIncrements(FromAges, total=False):
    drop: Annotated[tuple[int, ...] | None, Parameter("Leave out", "Leave out these increments, as in 1-3,7.")]
    min_days: Annotated[
        float, Parameter("Fewest days", "Leave out increments shorter than this many days.", default=0.0)
    ]


class JointOptions(ScoringFromStart, ChoosingIncrements, total=False):
    c: Annotated[Limits, replace(limits("C"), default=0.0)]
    wp: Annotated[Limits, replace(limits("WP"), default=0.0)]
    steps: Annotated[int, replace(declared(Steps), default=11)]
    classic: Annotated[bool, Parameter("1987 index", "Use (ESP/ASP + GT)/2 of the 1987 guide instead of Rm.")]


IncrementsFile = Annotated[Increments | LengthsAtAge, Parameter("Increments", "Tags, linked modes or lengths at age.")]


def _as_increments(run: Run, data: Increments | LengthsAtAge, options: FromAges) -> Increments:
    if isinstance(data, Increments):
        if options["all_pairs"] or options["birthday"] is not None:
            raise InputError(f"{data.name} already holds increments.", "Leave out --all-pairs and --birthday.")
        return data
    conversion = convert(data, selected=not options["all_pairs"], birthday=options["birthday"])
    run.notes += conversion.notes
    return conversion.increments


def chosen_increments(run: Run, data: Increments | LengthsAtAge, options: ChoosingIncrements) -> ChosenIncrements:
    increments = _as_increments(run, data, options)
    return select(increments, [*(options["drop"] or ()), *select(increments).shorter_than(options["min_days"])])


def joint_surfaces(
    run: Run, data: LengthFrequencies, other: Increments | LengthsAtAge, linf: Limits, k: Limits, options: JointOptions
) -> tuple[JointSurface, JointSurface]:
    """In the steps asked for, and in those of the map."""
    chosen, restructured = chosen_increments(run, other, options), restructured_by(data, options)
    increments = chosen.as_data() if chosen.dropped else chosen.data

    def surface(grid: ParameterGrid) -> JointSurface:
        start = start_by(options)
        return joint_surface(restructured, increments, grid, start, classic=options["classic"], progress=run.progress)

    grid = grid_of(run, linf, k, options["c"], options["wp"], options["steps"])
    found = surface(grid)
    return found, surface(replace(grid, steps=MAP_STEPS)) if grid.steps < MAP_STEPS else found
