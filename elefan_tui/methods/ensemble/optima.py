"""What each optimum says of Linf and K, as a likelihood that allows for the faults of the model."""

import math
from dataclasses import dataclass
from functools import reduce

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.ensemble import kernels as at
from elefan_tui.methods.ensemble.model import NO_SEASON, Point, season_of, season_parts
from elefan_tui.methods.ensemble.noise import NARROW
from elefan_tui.methods.growth import Growth

Faults = tuple[tuple[float, float, float], ...]
# The sd of ln K that the model's own faults add, and the sd along the ridge of Linf against K; with their chances.
FAULTS = ((0.5, 0.02, 0.0), (0.5, 0.32, 0.35))
NO_FAULTS = FAULTS[:1]
_SEASON_FAULT = 0.08  # the sd that they add to C
TOLERATED_MISFIT = 0.18  # about the most that schooling causes in simulated stocks
_HIGHEST_C = 1.0  # above it, fish would shrink in winter
_RIDGE = np.array([1.0, -1.0])


@dataclass(frozen=True, kw_only=True)
class Optimum:
    """Around `place`, which is ln(Linf - pin) and ln K, the log likelihood is a quadratic.

    Its `height` is over that of the rival, with all other parameters integrated out. `passing` is the decimal year,
    in growing time, at which a cohort of the larger pulse passes the length `pin`. `misfit` is the sd of the
    departures from the model that are as narrow as a mode. `season` is None if C was fixed, and otherwise the
    covariance of its two parts.
    """

    growth: Growth
    pulses: int
    truncated: bool
    season: Floats | None
    pin: float
    passing: float
    misfit: float
    place: Floats
    height: float
    slope: Floats
    curvature: Floats

    @property
    def temper(self) -> float:
        """The more of the modes the model misses, the less its likelihood is believed."""
        return max((self.misfit / TOLERATED_MISFIT) ** 2, 1.0)

    def log_likelihood(self, linf: Floats, k: Floats, temper: float, faults: Faults = FAULTS) -> Floats:
        """Divided by `temper`, and then blurred by each of the `faults`."""
        gap, rate = np.log(linf - self.pin) - self.place[0], np.log(k) - self.place[1]
        found = []
        for chance, of_k, along in faults:
            blur = np.diag([0.0, of_k**2]) + along**2 * np.outer(_RIDGE, _RIDGE)
            shrink = np.linalg.inv(np.eye(2) + self.curvature @ blur / temper)
            slope, bend = shrink @ self.slope / temper, shrink @ self.curvature / temper
            height = (self.height + self.slope @ blur @ slope / 2) / temper + math.log(np.linalg.det(shrink)) / 2
            with_gap, with_rate = (slope[0] - bend[0, 0] * gap / 2) * gap, (slope[1] - bend[1, 1] * rate / 2) * rate
            found.append(math.log(chance) + height + with_gap + with_rate - bend[0, 1] * gap * rate)
        return np.asarray(reduce(np.logaddexp, found))

    def season_draws(self, count: int, random: np.random.Generator) -> tuple[Floats, Floats]:
        c, wp = self.growth.c, self.growth.wp
        if self.season is None:
            return np.full(count, c), np.full(count, wp)
        spread = self.season * self.temper + _SEASON_FAULT**2 * np.eye(2)
        drawn_c, drawn_wp = season_of(random.multivariate_normal(season_parts(c, wp), spread, count, method="eigh"))
        return np.minimum(drawn_c, _HIGHEST_C), drawn_wp


def optimum_of(point: Point, rival_cost: float) -> Optimum:
    model, survey, theta = point.model, point.model.survey, point.theta
    free = np.flatnonzero(model.free[: at.LOG_K + 1])
    means, sds = model.priors[:2, free]
    covariance, scores = point.covariance[np.ix_(free, free)], (theta[free] - means) / sds
    slope, curvature = np.zeros(2), np.zeros((2, 2))
    slope[free], curvature[np.ix_(free, free)] = scores / sds, np.linalg.inv(covariance) - np.diag(sds**-2.0)
    height = rival_cost - point.cost + scores @ scores / 2 - np.linalg.slogdet(covariance / np.outer(sds, sds))[1] / 2
    gap, k = np.exp(theta[: at.LOG_K + 1]).tolist()
    parts = [at.SINE, at.COSINE]
    c, wp = NO_SEASON if model.season == NO_SEASON else map(float, season_of(theta[parts]))
    c = min(c, _HIGHEST_C) if model.season is None else c
    phase = at.SECOND_PHASE if model.pulses == 2 and theta[at.LOG_SECOND_SIZE] > 0 else at.PHASE
    return Optimum(
        growth=Growth((survey.pin + gap) * survey.scale, float(np.clip(k, *model.prior.bounds.k)), c, wp),
        pulses=model.pulses,
        truncated=model.truncated,
        season=point.covariance[np.ix_(parts, parts)] if model.season is None else None,
        pin=survey.pin * survey.scale,
        passing=survey.first_year + float(theta[phase]) % 1,
        misfit=float(model.noise.sds[NARROW]),
        place=np.log([gap * survey.scale, k]),
        height=float(height),
        slope=slope,
        curvature=curvature,
    )
