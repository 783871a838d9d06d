"""Facts, columns and axes that the reports of ELEFAN III share."""

import math

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.elefan3.by_length import LengthVpa
from elefan_tui.methods.elefan3.catch_equation import Mortality
from elefan_tui.methods.elefan3.one_cohort import Cohort
from elefan_tui.output import Cell, Column, Facts, Listed, Series, short
from elefan_tui.output.figures import Style
from elefan_tui.routines.reports.common import growth_facts

F_LABEL = "F (a year)"
_MOST_POINTS = 16
_MAGNITUDES = ((1e12, "10^12"), (1e9, "billions"), (1e6, "millions"), (1e3, "thousands"))


def amount(value: float) -> str:
    """Four significant digits at least, with commas between the thousands."""
    return f"{value:,.0f}" if 1000 <= value < 1e15 else short(value, 4)


def estimate(value: float) -> str:
    """Three significant digits: the size of a stock is never known better."""
    return amount(float(f"{value:.3g}"))


def scale_of(values: Floats, label: str) -> tuple[float, str]:
    """A divisor that keeps an axis's numbers short, and the label that says so."""
    largest = float(values.max(initial=0))
    size, name = next(((size, name) for size, name in _MAGNITUDES if largest >= size), (1.0, ""))
    return size, f"{label} ({name})" if name else label


def amounts(header: str, values: Floats) -> Listed:
    """A column with the decimals that show its largest value to five digits."""
    largest = float(values.max(initial=0))
    decimals = min(max(4 - math.floor(math.log10(largest)), 0), 9) if largest > 0 else 0
    return Column(header, decimals), values.tolist()


def rates(header: str, values: Floats) -> Listed:
    return Column(header, 4), values.tolist()


def f_series(x: Floats, f: Floats, *, right: bool = True) -> list[Series]:
    """A line, with points only while they are few enough not to hide it."""
    styles: list[Style] = ["line", "points"] if len(x) <= _MOST_POINTS else ["line"]
    return [Series(style, x, f, "F" if right and style == styles[-1] else "", tone=1, right=right) for style in styles]


def mortality_facts(mortality: Mortality) -> Facts:
    return [("M", short(mortality.m)), ("Terminal F", short(mortality.terminal_f))]


def solution_facts(cohort: Cohort, approximation: str) -> Facts:
    return [
        *mortality_facts(cohort.mortality),
        ("Last group", "plus group (equation 6)" if cohort.plus_group else "leaves survivors (equation 5)"),
        ("Solution", f"{approximation}'s approximation" if cohort.approximate else "exact"),
    ]


def recruit_facts(cohort: Cohort) -> Facts:
    low, high = cohort.first_range
    return [("Recruits", estimate(cohort.population[0])), (" if Ft x 2", estimate(low)), (" if Ft / 2", estimate(high))]


def step_labels(values: Floats, cohort: Cohort) -> list[Cell]:
    """The ages or lengths of the rows, with a plus group marked."""
    return [*values[:-1].tolist(), f"{values[-1]:g}+" if cohort.plus_group else float(values[-1])]


def cohort_values(cohort: Cohort) -> dict[str, object]:
    return {
        **vars(cohort.mortality),
        "plus_group": cohort.plus_group,
        "catches": cohort.catches,
        "f": cohort.f,
        "population": cohort.population,
        "survivors": cohort.survivors,
        "natural_losses": cohort.natural_losses,
        "years": np.asarray(cohort.years),
        "recruits": cohort.population[0],
        "recruits_range": cohort.first_range,
    }


def length_vpa_facts(vpa: LengthVpa) -> Facts:
    pair = vpa.catch.constants
    constants = [("a, b", f"{short(pair.a)}, {short(pair.b)}")] if pair else []
    return [("Catch", vpa.catch.basis), *constants, *growth_facts(vpa.growth), *solution_facts(vpa.cohort, "Jones")]
