"""The joint region of Linf and K, and the band around the curve."""

import math
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Bools, Floats
from elefan_tui.methods.uncertainty.bootstrap import Bootstrap, percentiles

_LONGEST_LIFE = 40  # years


@dataclass(frozen=True)
class Region:
    """Which draws are `inside`, and the closed outline around them; that is empty if they lie on one line."""

    inside: Bools
    linf: Floats
    k: Floats


@dataclass(frozen=True)
class Band:
    """One cohort's length at each age, in years since the fitted curve was at zero, and its 95% limits."""

    ages: Floats
    lengths: Floats
    lower: Floats
    upper: Floats


def joint_region(result: Bootstrap) -> Region:
    """The convex hull of the 95% of draws nearest their centre, by Mahalanobis distance.

    It is found in the logarithms, where the ridge of Linf against K is nearly straight.
    """
    from scipy.spatial import ConvexHull, QhullError

    logs = np.log([result.draws["linf"], result.draws["k"]]).T
    apart = logs - np.median(logs, axis=0)
    distances = (apart @ np.linalg.pinv(np.cov(logs.T)) * apart).sum(axis=1)
    inside = distances <= np.quantile(distances, 0.95, method="higher")
    try:
        corners = logs[inside][ConvexHull(logs[inside]).vertices]
    except QhullError:
        return Region(inside, np.empty(0), np.empty(0))
    sides = np.linspace(corners, np.roll(corners, -1, axis=0), 8, axis=1).reshape(-1, 2)
    return Region(inside, np.exp(sides[:, 0]), np.exp(sides[:, 1]))


def curve_band(result: Bootstrap) -> Band:
    """Of each draw, the cohort is taken that reaches the fit's starting length nearest in time to the fit's."""
    best = result.fit.best.curve
    ages = np.linspace(0, min(-math.log(0.05) / best.growth.k, _LONGEST_LIFE), 121)
    times, lengths = best.birth + ages, []
    for curve in result.curves:
        wanted = curve.growth.relative_age(min(best.length, 0.9 * curve.growth.linf))
        lengths.append(curve.length_at(times, older_by=round(float(wanted - curve.age_at(best.time)))))
    lower, upper = np.maximum(percentiles(np.array(lengths)), 0)
    fitted = np.maximum(best.length_at(times), 0)
    return Band(ages, fitted, np.minimum(lower, fitted), np.maximum(upper, fitted))
