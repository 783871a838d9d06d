"""One cohort worked back from its catches, with how much the answer owes to the terminal F."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.elefan3.catch_equation import Mortality, reconstruct
from elefan_tui.plain_text import listed

# The terminal F is a guess, so every analysis is repeated with twice and with half of it.
TRIED_FACTORS = np.array([1.0, 2.0, 0.5])
SETTLED_WITHIN = 0.25  # the most that halving it may add to an estimate that is to be relied on
_ROUGH_DECAY = 0.3  # M dt above which the approximation drifts from the exact solution


@dataclass(frozen=True)
class Cohort:
    """By period: its length in years (endless for a plus group), the catch, F, and numbers in the catch's unit.

    `population` is at the start of the period, `survivors` at its end. `first_range` is the first period's
    population with the terminal F doubled, and halved.
    """

    mortality: Mortality
    approximate: bool
    years: Floats
    catches: Floats
    population: Floats
    survivors: Floats
    f: Floats
    first_range: tuple[float, float]

    @property
    def plus_group(self) -> bool:
        return bool(np.isinf(self.years[-1]))

    @property
    def natural_losses(self) -> Floats:
        return np.maximum(self.population - self.survivors - self.catches, 0.0)

    def warnings(self) -> list[str]:
        found = []
        if (gain := self.first_range[1] / self.population[0] - 1) > SETTLED_WITHIN:
            found.append(
                f"The result depends on the terminal F. Half of that F gives {gain:.0%} more recruits. Too little of "
                "the cohort is caught for the VPA to converge."
            )
        if self.approximate and (self.mortality.m * self.years[:-1] > _ROUGH_DECAY).any():
            found.append(
                f"M x time exceeds {_ROUGH_DECAY:g} in some steps, where the approximation is not accurate. Compare "
                "it with the exact solution."
            )
        return found


def work_back(catches: Floats, years: Floats, mortality: Mortality, approximate: bool) -> Cohort:
    """The last period must have a catch."""
    tried = reconstruct(
        np.tile(catches, (len(TRIED_FACTORS), 1)),
        years,
        mortality.m,
        mortality.terminal_f * TRIED_FACTORS,
        approximate=approximate,
    )
    _, low, high = tried.population[:, 0].tolist()
    found = tried.population[0], tried.survivors[0], tried.f[0]
    return Cohort(mortality, approximate, years, catches, *found, (low, high))


def zero_catch_notes(labels: Floats, catches: Floats, kept: slice, where: str) -> list[str]:
    """What became of the periods without a catch; `where` is "age" or "midlength"."""
    notes = []
    if kept.stop < len(catches):
        notes.append(f"Nothing was caught after {where} {labels[kept.stop - 1]:g}, so the terminal F applies there.")
    if empty := [f"{label:g}" for label in labels[kept][catches[kept] == 0]]:
        notes.append(f"F is 0 where the catch is zero: {where} {listed(empty)}.")
    return notes
