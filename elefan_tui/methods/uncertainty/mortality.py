"""Z, M, F and E for one data set and one growth curve: the step that carries a draw on."""

import math

from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.analysis import Choices
from elefan_tui.methods.elefan2.catch_curve import catch_curve
from elefan_tui.methods.elefan2.catch_points import catch_points
from elefan_tui.methods.elefan2.natural_mortality import estimates, split_mortality
from elefan_tui.methods.elefan2.pooling import pool
from elefan_tui.methods.growth import Growth

RATES = {"z": "Z", "m": "M", "f": "F", "e": "E"}


def rates(data: LengthFrequencies, growth: Growth, choices: Choices) -> dict[str, float]:
    """Per year, by the catch curve with its suggested points. NaN for what cannot be had.

    A faulty M or temperature is refused; a catch curve that does not fall is not, since a resample may have one.
    """
    found = estimates(growth, choices.unit or data.unit, choices.temperature, choices.max_age)
    natural = split_mortality(1.0, found, choices.m, choices.formula)
    try:
        z = catch_curve(catch_points(pool(data), growth)).z
    except InputError:
        z = math.nan
    if natural is None:
        return {"z": z}
    f = 0.0 if natural.m > z else z - natural.m
    return {"z": z, "m": natural.m, "f": f, "e": f / z}
