"""Linf and K for mean age at length, and the catch curve that they give."""

from dataclasses import dataclass, replace

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.catch_curve import CatchCurve, catch_curve
from elefan_tui.methods.elefan2.catch_points import catch_points
from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.methods.elefan5.solving import lowest
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.regression import Line, fit_line

_DEVIATES = np.linspace(-4, 4, 401)
_MOST_ROUNDS = 100


@dataclass(frozen=True)
class AgeAtLength:
    """The mean age at length L is t0 - ln(1 - L/Linf)/K, with the values of `mean_age`.

    `curve` is the catch curve with that Linf and the adjusted K. `mean_ages` are the stock's, in the chosen classes.
    """

    ordinary: CatchCurve
    curve: CatchCurve
    mean_age: Growth
    t0: float
    mean_ages: Floats


def steady_stock(limits: Floats, growth: Growth, cv: float, z: float) -> tuple[Floats, Floats]:
    """The share of the fish in each class, and their mean age, if Linf is normal between fish and Z is constant.

    A fish passes length l at t = -ln(1 - l/Linf)/K. The share exp(-Z t) is older, with a mean age of t + 1/Z.
    """
    linfs = growth.linf * np.maximum(1 + cv * _DEVIATES, 1e-6)
    weights = np.exp(-(_DEVIATES**2) / 2)
    left = np.maximum(1 - limits[:, None] / linfs, 0.0)
    older, ages = left ** (z / growth.k), -np.log(np.maximum(left, 1e-300)) / growth.k
    shares, years = (-np.diff(each @ weights) / weights.sum() for each in (older, older * (ages + 1 / z)))
    shares = np.maximum(shares, 1e-300)
    return shares, years / shares


def fit_age_at_length(pooled: Pooled, growth: Growth, cv: float, span: tuple[int, int] | None = None) -> AgeAtLength:
    """Fit Linf and K to the mean ages of `steady_stock` in the classes of the catch curve, and find Z with them.

    Ages also scatter within a class, which makes that Z too high. So K is scaled until the catch curve of the model
    stock returns the model's Z. The mean ages depend on Z, so all is repeated until Z is stable.
    """
    ordinary = catch_curve(catch_points(pooled, growth), span)
    span, classes, z = (ordinary.first, ordinary.last), ordinary.points.numbers[ordinary.chosen] - 1, ordinary.z
    for _ in range(_MOST_ROUNDS):
        shares, ages = steady_stock(pooled.data.limits, growth, cv, z)
        linf, line = _inverse_curve(pooled.data.midlengths[classes], ages[classes], shares[classes], growth.linf)
        try:
            mean_age = Growth(linf, 1 / line.slope)
            points = catch_points(pooled, mean_age)
            of_model = catch_curve(replace(points, counts=shares[points.numbers - 1]), span).z
            curve = catch_curve(catch_points(pooled, Growth(linf, mean_age.k * z / of_model)), span)
        except InputError:
            break
        if abs(curve.z - z) < 1e-5 * z:
            return AgeAtLength(ordinary, curve, mean_age, line.intercept, ages[classes])
        z = curve.z
    raise InputError(
        f"No mortality gives these lengths, if Linf is {growth.linf:g} with a C.V. of {cv:g}.",
        "Check Linf and the C.V., or choose other points.",
    )


def _inverse_curve(lengths: Floats, ages: Floats, weights: Floats, least_linf: float) -> tuple[float, Line]:
    """The Linf at which age is most nearly a straight line in -ln(1 - L/Linf), and that line."""

    def line_at(linf: float) -> Line:
        return fit_line(-np.log1p(-lengths / linf), ages, weights)

    linf = lowest(lambda trial: -line_at(trial).r, least_linf * np.geomspace(1, 5, 20))
    return linf, line_at(linf)
