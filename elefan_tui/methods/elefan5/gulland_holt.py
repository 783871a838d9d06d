"""The Gulland and Holt plot, and the seasons in its residuals."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.estimate import (
    FIX_LINF,
    Estimate,
    amplitude_and_winter,
    check_linf,
    checked_growth,
    standard_errors,
)
from elefan_tui.methods.elefan5.selection import ChosenIncrements
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.regression import Line, fit_line


@dataclass(frozen=True, eq=False)
class Seasons:
    """Each increment's deviation from the line (length per year) at the time of year of its middle.

    `p` is the chance of so good a fit if growth had no seasons.
    """

    c: float
    wp: float
    p: float
    times: Floats
    deviations: Floats
    mean_rate: float


def rate_line(chosen: ChosenIncrements) -> Line:
    """Growth rate on mean length, whichever way it slopes."""
    chosen.need(2, "A Gulland and Holt line")
    return fit_line(chosen.mean_lengths, chosen.rates)


def gulland_holt(chosen: ChosenIncrements, linf: float | None = None) -> Estimate:
    """dL/dt = a + b (L1 + L2)/2, with K = -b and Linf = -a/b; t in years.

    A given Linf forces the line through it and the mean of the points: K = mean rate / (Linf - mean length).
    Source: Gulland and Holt (1959), as cited in the 1988 guide.
    """
    check_linf(linf)
    if linf is not None:
        return _forced(chosen, linf)
    line = rate_line(chosen)
    if line.slope >= 0:
        raise InputError(
            f"The Gulland and Holt line rises (slope {line.slope:.3g}): large fish seem to grow no slower than "
            "small ones, so it gives no Linf or K.",
            FIX_LINF,
            field="linf",
        )
    growth = checked_growth(-line.intercept / line.slope, -line.slope)
    errors = {"linf": line.standard_error(1 / growth.k, growth.linf / growth.k), "k": line.slope_se}
    return Estimate(growth, errors, len(chosen) - 2)


def seasons_of(chosen: ChosenIncrements, growth: Growth) -> Seasons:
    """First values of C and WP, from deviation = line x C x the mean of cos 2 pi (t - ts) over the increment.

    Taking the mean over the time at large keeps long increments from flattening C.
    """
    chosen.need_seasons()
    on_line = growth.k * (growth.linf - chosen.mean_lengths)
    deviations = chosen.rates - on_line
    # The first column lets the level of the line give way, in case one season has most of the increments.
    terms = on_line[:, None] * np.column_stack([chosen.years, chosen.season_terms()]) / chosen.years[:, None]
    weights = np.linalg.lstsq(terms, chosen.rates, rcond=None)[0]
    if weights[0] <= 0:
        raise InputError(
            "The deviations are too scattered to show seasons.", "Leave out outliers, or continue without seasons."
        )
    left = float(np.sum((chosen.rates - terms @ weights) ** 2))
    without = float(np.sum((deviations - on_line * (on_line @ deviations) / (on_line @ on_line)) ** 2))
    freedom = len(chosen) - 4
    p = float(special.fdtrc(2, freedom, max(without - left, 0) / 2 / (left / freedom))) if left > 0 else 0.0
    c, wp = amplitude_and_winter(*(weights[1:] / weights[0]))
    return Seasons(c, wp, p, (chosen.t1 + chosen.t2) / 2 % 1, deviations, float(on_line.mean()))


def _forced(chosen: ChosenIncrements, linf: float) -> Estimate:
    chosen.need(2, "A Gulland and Holt line")
    chosen.need_rising_rates()
    room = linf - chosen.mean_lengths
    if room.mean() <= 0:
        raise InputError(
            f"The fish are on average longer than the trial Linf ({linf:g}).",
            f"Try one near the largest fish ({chosen.largest:g}).",
            field="linf",
        )
    growth = checked_growth(linf, float(chosen.rates.mean() / room.mean()))
    (error,) = standard_errors(np.full((len(chosen), 1), room.mean()), chosen.rates - growth.k * room)
    return Estimate(growth, {"k": error}, len(chosen) - 1)
