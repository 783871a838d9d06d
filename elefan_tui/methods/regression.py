"""The straight-line fit behind most of the routines."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError


@dataclass(frozen=True)
class Line:
    """y = intercept + slope x. Two points leave no degrees of freedom: the errors are then NaN."""

    intercept: float
    slope: float
    r: float
    points: int
    intercept_se: float
    slope_se: float
    covariance: float

    def at(self, x: ArrayLike) -> Floats:
        return self.intercept + self.slope * np.asarray(x, dtype=np.float64)

    @property
    def t_95(self) -> float:
        """Student's t for a two-sided 95% interval."""
        return float(special.stdtrit(self.points - 2, 0.975))

    def standard_error(self, by_intercept: float, by_slope: float) -> float:
        """The delta-method error of a quantity with these derivatives by the intercept and the slope."""
        variance = (by_intercept * self.intercept_se) ** 2 + (by_slope * self.slope_se) ** 2
        return float(np.sqrt(np.maximum(variance + 2 * by_intercept * by_slope * self.covariance, 0.0)))


def fit_line(x: Floats, y: Floats, weights: Floats | None = None) -> Line:
    """Least squares, weighted if weights are given. scipy's linregress takes none, and is 6 times slower."""
    if len(x) < 2 or np.ptp(x) == 0:
        raise InputError("A line needs at least two different points.", "Include more points.")
    share = np.full(len(x), 1 / len(x)) if weights is None else weights / weights.sum()
    mean_x, mean_y = float(share @ x), float(share @ y)
    dx, dy = x - mean_x, y - mean_y
    sxx, sxy, syy = float(share @ dx**2), float(share @ (dx * dy)), float(share @ dy**2)
    slope = sxy / sxx
    residual = float(share @ (dy - slope * dx) ** 2) / (len(x) - 2) if len(x) > 2 else np.nan
    slope_variance = residual / sxx
    return Line(
        intercept=mean_y - slope * mean_x,
        slope=slope,
        r=float(np.clip(sxy / np.sqrt(sxx * syy), -1, 1)) if syy > 0 else 0.0,
        points=len(x),
        intercept_se=float(np.sqrt(residual + mean_x**2 * slope_variance)),
        slope_se=float(np.sqrt(slope_variance)),
        covariance=-mean_x * slope_variance,
    )
