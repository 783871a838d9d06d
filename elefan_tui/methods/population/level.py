"""The prior of the level of the fishing, and the errors by which the fitted level can miss the true one.

    ln true F ~ Normal(ln median, s^2)        ln fitted F = ln true F - the errors,  each error ~ Normal(0, e^2)

Given the fit, an error has the mean -e^2 (ln fitted F - ln median) / (s^2 + the sum of all e^2). So the less is known
of the gear and of the past, the more the estimate is drawn to the prior. This is the usual regression for a variable
that is measured with error (Fuller 1987).
"""

import math
from typing import NamedTuple

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.population import cohort
from elefan_tui.methods.population.constants import Calibration
from elefan_tui.methods.population.model import Fit


class Level(NamedTuple):
    """`above` is the fitted ln F/M less that of the prior. `errors` are the variances of the two errors."""

    above: float
    prior_variance: float
    errors: Floats

    @property
    def variance(self) -> float:
        return self.prior_variance + float(self.errors.sum())

    @property
    def log_prior(self) -> float:
        """Up to a constant."""
        return -(self.above**2) / self.variance / 2

    @property
    def error_means(self) -> Floats:
        return -self.errors * self.above / self.variance

    @property
    def error_covariance(self) -> Floats:
        return np.diag(self.errors) - np.outer(self.errors, self.errors) / self.variance


def level_of(fit: Fit, calibration: Calibration) -> Level:
    history, (median, sd) = fit.model.population.history, calibration.f_over_m
    above = fit.log_full_f[0] - fit.theta[cohort.M] - math.log(median * history.fall**calibration.fall_power)
    fishing = history.fishing
    errors = [calibration.gear_error * fishing.unlikeness, 0 if fishing.knows_history else calibration.history_error]
    return Level(float(above), sd**2, np.square(errors))
