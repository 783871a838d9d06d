"""The greatest length of a stock, from the largest fish of each sample."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.regression import Line, fit_line

FEWEST_SAMPLES = 4
_DRAWS, _MOST_VALUES = 4_000, 4_000_000


@dataclass(frozen=True)
class ExtremeValues:
    """`largest` are in rising order, and `variates` are their places on Gumbel's scale."""

    largest: Floats
    variates: Floats
    line: Line
    lmax: float
    interval: tuple[float, float]


def fit_extreme_values(largest: Floats) -> ExtremeValues:
    """Regress the j-th of n lengths on y = -ln(-ln(j/(n + 1))). Lmax is the line at j = n (Formacion et al. 1991).

    The interval is for the mean of the largest fish in n samples, which lies at y = ln n + 0.577. Ranked values are
    not independent, so the usual error of a line is far too small. The error divided by the slope has one
    distribution for all Gumbel populations, and that is simulated.
    """
    n = len(largest)
    if n < FEWEST_SAMPLES:
        raise InputError(
            f"The method needs {FEWEST_SAMPLES} or more samples with fish, and there are {n}.",
            "Use the samples as they were taken, before they were pooled.",
        )
    if np.ptp(largest) == 0:
        raise InputError(
            f"The largest fish of every sample is in the class {largest[0]:g}.",
            "If that class holds all larger fish too, enter their real lengths. Otherwise use narrower classes.",
        )
    largest, variates = np.sort(largest), -np.log(-np.log(np.arange(1, n + 1) / (n + 1)))
    line = fit_line(variates, largest)
    lmax = float(line.at(variates[-1]))
    drawn = np.sort(np.random.default_rng(1).gumbel(size=(min(_DRAWS, _MOST_VALUES // n), n)), axis=1)
    centred = variates - variates.mean()
    slopes = drawn @ centred / (centred @ centred)
    errors = (drawn.mean(axis=1) + slopes * centred[-1] - np.log(n) - np.euler_gamma) / slopes
    low, high = (lmax - line.slope * np.quantile(errors, [0.975, 0.025])).tolist()
    return ExtremeValues(largest, variates, line, lmax, (low, high))
