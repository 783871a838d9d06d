"""Thompson and Bell's projection from the F of VPA II."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan3.by_length import LengthVpa
from elefan_tui.methods.elefan3.one_cohort import Cohort
from elefan_tui.methods.maximum import highest_point

USUAL_HIGHEST = 3.0
_STEPS = 30


@dataclass(frozen=True)
class Outcome:
    """The steady state at one multiple of the present F: tonnes a year, and tonnes."""

    multiplier: float
    tonnes: float
    biomass: float


@dataclass(frozen=True)
class Projection:
    """`best` has the highest yield and `half` half the unfished biomass; None if that is past the multipliers."""

    vpa: LengthVpa
    multipliers: Floats
    tonnes: Floats
    biomass: Floats
    present: Outcome
    best: Outcome | None
    half: Outcome | None


def steady_numbers(cohort: Cohort, f: Floats, *, approximate: bool = False) -> Floats:
    """The mean number in each class, (N1 - N2) / Z, when the cohort's recruits meet `f[case, class]`.

    If `approximate`, by Jones's N2 = N1 (1/H - F/Z) / (H - F/Z) with H = exp(M dt / 2), except in the last class.
    """
    m, years = cohort.mortality.m, cohort.years
    z = f + m
    dying = -np.expm1(-z * years)
    if approximate:
        h, e = np.exp(m * years[:-1] / 2), (f / z)[:, :-1]
        dying[:, :-1] = np.minimum((h - 1 / h) / (h - e), 1)
    surviving = np.pad(np.cumprod(1 - dying[:, :-1], axis=1), ((0, 0), (1, 0)), constant_values=1)
    return np.asarray(cohort.population[0] * surviving * dying / z)


def check_highest(highest: float) -> None:
    if not 1 <= highest <= 100:
        raise InputError(f"The highest multiplier cannot be {highest:g}.", "Enter 1 to 100.", field="highest")


def project(vpa: LengthVpa, highest: float = USUAL_HIGHEST) -> Projection:
    """The same recruits under x times the F of every class: N2 = N1 exp(-Z dt) with Z = M + x F.

    Biomass is sum(w (N1 - N2) / Z) and the yield sum(x F w (N1 - N2) / Z), in tonnes, for x from 0 to `highest`.
    """
    check_highest(highest)
    weights, cohort = vpa.weights(), vpa.cohort

    def steady_states(multipliers: Floats) -> tuple[Floats, Floats]:
        f = multipliers[:, None] * cohort.f
        biomass = steady_numbers(cohort, f) * weights
        return (f * biomass).sum(axis=1), biomass.sum(axis=1)

    def outcome(multiplier: float) -> Outcome:
        return Outcome(float(multiplier), *(float(total[0]) for total in steady_states(np.array([multiplier]))))

    multipliers = np.linspace(0, highest, _STEPS + 1).round(12)
    tonnes, biomass = steady_states(multipliers)
    best = highest_point(lambda tried: steady_states(tried)[0], multipliers)
    half = highest_point(lambda tried: -np.abs(steady_states(tried)[1] - biomass[0] / 2), multipliers)
    found = (outcome(point) if point < highest * (1 - 1e-6) else None for point in (best, half))
    return Projection(vpa, multipliers, tonnes, biomass, outcome(1.0), *found)
