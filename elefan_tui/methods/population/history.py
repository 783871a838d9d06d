"""The years that the model follows, what is known of the fishing in them, and the prior of its course."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from elefan_tui.data import Floats, Ints, Landings
from elefan_tui.methods.population import constants
from elefan_tui.methods.population.landings import FEWEST_YEARS, RECENT_YEARS, is_used, recent_share, yearly_amounts

_LONGEST_LIFETIME = 60.0
_SHORT_LIFE = 6.0  # years; such a stock has a knot every half year, unless its samples span longer than this
_WIDENING = 1.12  # of each step before the samples, where the lengths blur the years together
_VAGUE = 100.0  # the variance of an unknown scale
_LEVEL_SD = 0.01  # holds the weighted mean of the departures of ln F at 0


@dataclass(frozen=True, kw_only=True)
class Fishing:
    """What the user knows of the fishery. `unreported` is a share of the whole catch, and `male_linf` is as Linf."""

    landings: Landings | None = None
    unreported: float = 0.0
    course: str = "unknown"
    gear: str = "unknown"
    selection: str = "unknown"
    male_linf: float | None = None

    @property
    def dome_chances(self) -> Floats:
        """The prior probability of each of DOME_DEPTHS."""
        chances = np.array(constants.GEARS[self.gear].domes)
        if self.selection != "unknown":
            chances *= (np.array(constants.DOME_DEPTHS) > 0) == (self.selection == "dome")
        return np.asarray(chances / chances.sum())

    @property
    def unlikeness(self) -> float:
        """A gear that is said to hold all large fish counts as a trawl, and one that is said not to as a gillnet."""
        gear = {"logistic": "trawl", "dome": "gillnet"}.get(self.selection, self.gear)
        return constants.GEARS[gear if self.gear == "unknown" else self.gear].unlikeness

    @property
    def knows_history(self) -> bool:
        return self.landings is not None or self.course != "unknown"


@dataclass(frozen=True)
class Series:
    """Logarithms at some of the knots, with the matrix that makes their errors independent and of size 1."""

    knots: Ints
    values: Floats
    whitener: Floats


@dataclass(frozen=True, eq=False)
class History:
    """ln F and ln recruitment are straight lines between `knots`, and stay at their first values before those."""

    sample_times: Floats
    m: float
    fishing: Fishing

    @property
    def lifetime(self) -> float:
        return min(constants.LIFETIME / self.m, _LONGEST_LIFETIME)

    @cached_property
    def recorded(self) -> Floats:
        """The middles of the years with landings."""
        years = np.empty(0) if self.fishing.landings is None else yearly_amounts(self.fishing.landings)[0]
        return np.asarray(years, np.float64) + 0.5

    @cached_property
    def period(self) -> tuple[float, float]:
        """The present: the last years with data, but at most RECENT_YEARS."""
        times = np.append(self.sample_times, self.recorded)
        recent = times[times > times.max() - RECENT_YEARS + 0.04]
        return float(recent.min()), float(recent.max())

    @cached_property
    def knots(self) -> Floats:
        """In the middles of years."""
        first = self.sample_times.min()
        step = 0.5 if self.lifetime < _SHORT_LIFE and np.ptp(self.sample_times) < _SHORT_LIFE else 1.0
        earliest = min(first - self.lifetime, self.recorded.min(initial=np.inf) - self.lifetime / 3)
        knots, wanted = [0.5 + step * math.ceil((self.period[1] - 0.5) / step - 0.1)], step
        while knots[-1] > earliest:
            wanted *= _WIDENING if knots[-1] < first else 1
            knots.append(knots[-1] - (step if wanted < 1 or knots[-1] % 1 != 0.5 else round(wanted)))
        return np.array(knots[::-1])

    def weights_at(self, times: Floats) -> Floats:
        """[..., knot]: those that interpolate between the knots."""
        places = np.interp(times, self.knots, np.arange(len(self.knots)))
        return np.asarray(np.maximum(1 - np.abs(places[..., None] - np.arange(len(self.knots))), 0))

    @cached_property
    def present(self) -> Floats:
        """The weight of each knot in the mean over `period`."""
        return np.asarray(self.weights_at(np.linspace(*self.period, RECENT_YEARS)).mean(axis=0))

    @cached_property
    def spans(self) -> Floats:
        """The years that each knot stands for. The first stands for all earlier ones."""
        return np.append(self.lifetime, np.gradient(self.knots)[1:])

    @cached_property
    def landings(self) -> Series | None:
        if self.fishing.landings is None:
            return None
        years, amounts = yearly_amounts(self.fishing.landings)
        amounts = np.hypot(amounts / amounts.mean(), constants.SMALLEST_LANDINGS)
        drift = constants.UNREPORTED_ERROR * self.fishing.unreported
        return self._series(years, amounts, constants.LANDINGS_ERROR, drift)

    @cached_property
    def fall(self) -> float:
        """The highest landings over the recent ones."""
        share = 1.0 if self.fishing.landings is None else recent_share(self.fishing.landings)
        return 1 / max(share, 1 / constants.GREATEST_FALL)

    @cached_property
    def catch_rates(self) -> Series | None:
        """Effort serves as landings over effort."""
        if (landings := self.fishing.landings) is None:
            return None
        rates = np.full(len(landings.years), np.nan) if landings.catch_rates is None else landings.catch_rates
        if landings.effort is not None and not (rates > 0).any():
            rates = landings.amounts / np.where(landings.effort > 0, landings.effort, np.nan)
        if (known := (rates > 0) & is_used(landings)).sum() < FEWEST_YEARS:
            return None
        return self._series(
            landings.years[known], rates[known], constants.CATCH_RATE_ERROR, constants.CATCHABILITY_DRIFT
        )

    def at_knots(self, series: Series) -> Floats:
        """Its values at every knot, with the gaps filled by straight lines."""
        return np.asarray(np.interp(self.knots, self.knots[series.knots], series.values))

    def _series(self, years: Ints, values: Floats, error: float, drift: float) -> Series:
        knots, members, counts = np.unique(
            np.abs(self.knots - (years[:, None] + 0.5)).argmin(axis=1), return_inverse=True, return_counts=True
        )
        apart = np.abs(self.knots[knots, None] - self.knots[knots])
        covariance = error**2 * np.eye(len(knots)) + drift**2 * np.exp(-apart / constants.DRIFT_YEARS) + _VAGUE
        return Series(
            knots, np.log(np.bincount(members, values) / counts), np.linalg.inv(np.linalg.cholesky(covariance))
        )

    @cached_property
    def course_prior(self) -> tuple[Floats, Floats]:
        """The mean and the precision of the departures of ln F from its level: a random walk with a drift.

        The level is that of the present. With landings it is their weighted mean, so that the prior of F/M
        describes the years in which the stock was really fished.
        """
        years, middles = np.diff(self.knots), (self.knots[1:] + self.knots[:-1]) / 2
        drifts, variances, level = np.zeros(len(years)), constants.YEARLY_CHANGE**2 * years, self.present
        if (landings := self.landings) is not None:
            logs = self.at_knots(landings)
            variances += np.diff(logs) ** 2  # a sudden change in the landings may be one in the fishing
            drifts[middles < self.knots[landings.knots[0]]] = constants.EARLY_GROWTH
            level = np.zeros(len(self.knots))
            level[landings.knots] = np.exp(landings.values) * self.spans[landings.knots]
        if self.fishing.course in constants.COURSES:
            change, sd = constants.COURSES[self.fishing.course]
            stated = (middles > self.period[0] - self.lifetime) | (landings is None)
            drifts[stated], variances[stated] = change / self.lifetime, sd**2 * years[stated] / self.lifetime
        terms = np.vstack([np.diff(np.eye(len(self.knots)), axis=0), level / level.sum()])
        mean = np.linalg.solve(terms, np.append(drifts * years, 0))
        return np.asarray(mean, np.float64), terms.T / np.append(variances, _LEVEL_SD**2) @ terms

    def year_class_whitener(self, sd: float) -> Floats:
        """A knot that stands for several years has the variance of their mean."""
        sds = sd * np.sqrt(np.minimum(1, 2 * constants.YEAR_CLASS_MEMORY / self.spans))
        correlations = np.exp(-np.abs(self.knots[:, None] - self.knots) / constants.YEAR_CLASS_MEMORY)
        return np.asarray(np.linalg.inv(np.linalg.cholesky(correlations * np.outer(sds, sds))), np.float64)
