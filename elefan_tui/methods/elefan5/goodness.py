"""How well growth curves explain increments: the guides' indices, for many curves at once."""

from collections.abc import Callable

import numpy as np

from elefan_tui.data import Floats, Increments
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.selection import ChosenIncrements, select
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import in_blocks
from elefan_tui.methods.progress import Progress, no_progress

_CELLS_PER_STEP = 250_000  # curves x increments


def predicted_lengths(chosen: ChosenIncrements, growth: Growth) -> Floats:
    """L2 = L1 + (Linf - L1) (1 - exp(-K (g(t2) - g(t1)))). A fish above Linf shrinks towards it."""
    return np.asarray(chosen.l2 - _reduced(chosen, growth.as_row(), lambda residuals: residuals)[0])


def squared_errors(chosen: ChosenIncrements, curves: Floats, progress: Progress = no_progress) -> Floats:
    """The sum of (actual - predicted L2)^2 for each row (Linf, K, C, WP)."""
    return _reduced(chosen, curves, lambda residuals: (residuals**2).sum(axis=1), progress)


def r_squared(chosen: ChosenIncrements, errors: Floats) -> Floats:
    """The r^2 of the 1988 guide's Rm, from `squared_errors`: the share of the variance of L2 explained, 0 at least."""
    if len(chosen) < 2 or np.ptp(chosen.l2) == 0:
        raise InputError(f"The second lengths of {chosen.data.name} do not vary.", "Add more increments.")
    return np.maximum(1 - errors / (len(chosen) * float(chosen.l2.var())), 0.0)


def increment_index(data: Increments, curves: Floats, progress: Progress = no_progress) -> Floats:
    """GT (GA for ages) of each row (Linf, K, C, WP): 1 - var(rate - predicted rate) / var(rate), 0 at least.

    C and WP are ignored if the time of year is not known. Source: the 1987 guide, section 2.4.
    """
    chosen = select(data)
    rates, years = chosen.rates, chosen.years
    if np.ptp(rates) <= 1e-9 * np.abs(rates).max():
        raise InputError(f"The growth rates of {data.name} do not vary.", "Add more increments.")
    unexplained = _reduced(chosen, curves, lambda residuals: (residuals / years).var(axis=1), progress)
    return np.maximum(1 - unexplained / float(rates.var()), 0.0)


def combined_index(esp_asp: Floats, curves: Floats, *increments: Increments) -> Floats:
    """The mean of ESP/ASP and of each set's GT or GA, for each row of `curves`. Source: the 1987 guide, Table 8."""
    return np.asarray(np.mean([esp_asp, *(increment_index(data, curves) for data in increments)], axis=0))


def _reduced(
    chosen: ChosenIncrements, curves: Floats, reduce: Callable[[Floats], Floats], progress: Progress = no_progress
) -> Floats:
    """`reduce` of `residuals[curve, increment]`, a block of curves at a time so that memory stays small."""
    gained, l1, years, terms = chosen.l2 - chosen.l1, chosen.l1, chosen.years, chosen.season_terms().T

    def of_block(block: Floats) -> Floats:
        linf, k, c, wp = block.T[:, :, None]
        growing = years
        if chosen.data.dated and c.any():
            phase = 2 * np.pi * (wp - 0.5)
            growing = years + c * np.cos(phase) * terms[0] + c * np.sin(phase) * terms[1]
        return reduce(gained + (linf - l1) * np.expm1(-k * growing))

    return in_blocks(of_block, curves, _CELLS_PER_STEP // len(chosen), progress)
