"""VPA I: one cohort, from its catch at age."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import CatchAtAge, Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan3.catch_equation import Mortality
from elefan_tui.methods.elefan3.one_cohort import Cohort, work_back, zero_catch_notes

_SHORTEST_PERIOD = 1e-6


@dataclass(frozen=True)
class AgeVpa:
    data: CatchAtAge
    ages: Floats
    cohort: Cohort
    notes: tuple[str, ...]


def last_catch(data: CatchAtAge) -> int:
    """The index of the terminal period. Refuses a cohort without any catch."""
    if not data.catches.max() > 1e-100:
        raise InputError(f"Every catch in {data.name} is zero.", "A VPA needs at least one catch.")
    return int(np.flatnonzero(data.catches)[-1])


def vpa_by_age(
    data: CatchAtAge,
    mortality: Mortality,
    *,
    plus_group: bool = False,
    approximate: bool = False,
    last_period: float | None = None,
) -> AgeVpa:
    """Numbers and F (per year) by age, from C = F/Z (1 - exp(-Z dt)) N and N' = N exp(-Z dt).

    Each period runs to the next age. The last is `last_period` years long, or else as long as the one before.
    Source: Gulland (1965) and, if `approximate`, Pope (1972), as cited in the 1988 guide.
    """
    kept = slice(0, last_catch(data) + 1)
    steps = np.diff(data.ages)
    notes = zero_catch_notes(data.ages, data.catches, kept, "age")
    if last_period is None:
        last_period = float(steps[-1]) if steps.size else 1.0
        uneven = not steps.size or np.ptp(steps) > 0.05 * last_period
        if uneven and not plus_group and kept.stop == len(data.ages):
            notes.append(f"The last period is taken to be {last_period:g} years long.")
    years = np.append(steps, last_period)[kept]
    if min(years.min(), last_period) < _SHORTEST_PERIOD:
        remedy = f"Give ages and periods in years. A period must last {_SHORTEST_PERIOD:g} years or more."
        raise InputError("A period is too short.", remedy, field="last_period")
    if plus_group:
        years[-1] = np.inf
    return AgeVpa(data, data.ages[kept], work_back(data.catches[kept], years, mortality, approximate), tuple(notes))
