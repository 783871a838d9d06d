"""Yield-per-recruit curves, their reference points, and isopleths."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.yield_model import Gear, check_m_over_k, pauly_soriano, per_recruit
from elefan_tui.methods.maximum import highest_point

MOST_SETS = 5
RATES = np.arange(101) / 100
_STEP = 1e-6


@dataclass(frozen=True)
class Present:
    """The fishery at its present E, and the Lc/Linf that would yield most at that E."""

    e: float
    yield_per_recruit: float
    biomass_per_recruit: float
    best_lc_over_linf: float
    best_yield: float


@dataclass(frozen=True, kw_only=True)
class YieldCurve:
    """Y'/R and B'/R at each of RATES. A reference point that is not reached below E = 1 is NaN; Emax is then 1."""

    gear: Gear
    m_over_k: float
    approximate: bool
    yield_per_recruit: Floats
    biomass_per_recruit: Floats
    e_max: float
    e_01: float
    e_50: float
    highest_yield: float
    present: Present | None


@dataclass(frozen=True)
class Isopleths:
    """`yield_per_recruit[lc, e]` and `biomass_per_recruit[lc, e]`."""

    e: Floats
    lc_over_linf: Floats
    yield_per_recruit: Floats
    biomass_per_recruit: Floats


def yield_curve(gear: Gear, m_over_k: float, present_e: float | None = None, approximate: bool = False) -> YieldCurve:
    """Emax gives the highest Y'/R; at E0.1 its slope against E is a tenth of that at 0; at E0.5, B'/R is 0.5.

    `approximate` takes Y'/R from Pauly and Soriano's sum instead of the integral.
    """
    check_m_over_k(m_over_k)
    if not gear.probabilities[gear.starts < 1].any():
        raise InputError("This mesh catches nothing below Linf.", "Try a smaller one.")
    if present_e is not None and not 0 <= present_e < 1:
        raise InputError(f"E cannot be {present_e:g}.", "It is F/Z. Enter a value from 0 to below 1.", field="e")

    def yields(e: ArrayLike, gear: Gear = gear) -> Floats:
        return pauly_soriano(gear, m_over_k, e) if approximate else per_recruit(gear, m_over_k, e)[0]

    def biomass(e: ArrayLike) -> Floats:
        return per_recruit(gear, m_over_k, e)[1]

    def slope(e: Floats) -> Floats:
        inside = np.clip(e, _STEP, 1 - 2 * _STEP)
        return (yields(inside + _STEP) - yields(inside - _STEP)) / (2 * _STEP)

    e_max, present = highest_point(yields, np.linspace(0, 1, 21)), None
    if present_e is not None:
        # At E = 0 every mesh yields nothing; the best one for the lightest fishing is the limit.
        rate = max(present_e, _STEP)
        meshes = np.linspace(0.01, 0.99, 21)
        best = highest_point(lambda sizes: np.concatenate([yields(rate, gear.with_lc(lc)) for lc in sizes]), meshes, 3)
        now, at_best = float(yields(present_e)[0]), float(yields(present_e, gear.with_lc(best))[0])
        present = Present(present_e, now, float(biomass(present_e)[0]), best, max(at_best, now))
    return YieldCurve(
        gear=gear,
        m_over_k=m_over_k,
        approximate=approximate,
        yield_per_recruit=yields(RATES),
        biomass_per_recruit=biomass(RATES),
        e_max=e_max,
        e_01=_falls_to(slope, 0.1 * float(slope(np.zeros(1))[0])),
        e_50=_falls_to(biomass, 0.5),
        highest_yield=float(yields(e_max)[0]),
        present=present,
    )


def isopleths(gear: Gear, m_over_k: float) -> Isopleths:
    """Y'/R and B'/R over E and Lc/Linf. A gradual gear keeps its shape, stretched in proportion to Lc."""
    check_m_over_k(m_over_k)
    e, sizes = np.arange(96) / 100, np.arange(5, 96) / 100
    yields, biomass = np.array([per_recruit(gear.with_lc(lc), m_over_k, e) for lc in sizes]).swapaxes(0, 1)
    return Isopleths(e, sizes, yields, biomass)


def _falls_to(values: Callable[[Floats], Floats], level: float) -> float:
    """The lowest E at which the values are down to `level`, by ever finer grids."""
    # scipy's brentq is no faster, may give any of several roots, and would add 0.3 s to a command to load.
    low, high = 0.0, 1.0
    for _ in range(4):
        grid = np.linspace(low, high, 51)
        below = np.flatnonzero(values(grid)[1:] <= level)
        if not below.size:
            return np.nan if high == 1 else high
        low, high = float(grid[below[0]]), float(grid[below[0] + 1])
    return (low + high) / 2
