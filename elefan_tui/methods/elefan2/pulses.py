"""One or two normal pulses fitted to a recruitment pattern, on a year that wraps around."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from scipy import special

from elefan_tui.data import Floats

_MONTH_MIDDLES = np.linspace(0.5, 11.5, 12)
_NARROWEST, _WIDEST = 0.3, 4.0
_GOOD_FIT = 0.9
_LEAST_GAP = 2.0  # months


@dataclass(frozen=True)
class Pulse:
    """`mean` and `sd` are in months, 0 being 1 January; `percent` is its share of the year's recruitment."""

    mean: float
    sd: float
    percent: float

    def monthly(self, middles: Floats = _MONTH_MIDDLES) -> Floats:
        """The percent that falls within half a month of each time."""
        distance = (middles - self.mean + 6) % 12 - 6 + 12 * np.arange(-2, 3)[:, None]
        inside = special.ndtr((distance + 0.5) / self.sd) - special.ndtr((distance - 0.5) / self.sd)
        return np.asarray(self.percent * inside.sum(axis=0), dtype=np.float64)


@dataclass(frozen=True)
class Pulses:
    """The larger pulse comes first. `r_squared` is the share of the months' variance that they explain."""

    pulses: tuple[Pulse, ...]
    r_squared: float

    @property
    def explained(self) -> float:
        return sum(pulse.percent for pulse in self.pulses)

    @property
    def acceptable(self) -> bool:
        """The 1988 guide's rule, 90 to 110% of the recruitment, and a shape that follows the months."""
        return 90 <= self.explained <= 110 and self.r_squared >= _GOOD_FIT


def fit_pulses(percent: Floats, count: int | None = None) -> Pulses:
    """Least squares of `count` wrapped normal curves. Without a count: one if it is acceptable, else two."""
    if count is None:
        one = fit_pulses(percent, 1)
        if one.acceptable:
            return one
        two = fit_pulses(percent, 2)
        # Two curves on top of each other are one pulse with long tails.
        apart = abs((two.pulses[0].mean - two.pulses[1].mean + 6) % 12 - 6) >= _LEAST_GAP
        return two if apart and (two.r_squared > one.r_squared + 0.02 or two.acceptable) else one
    top = float(percent.argmax()) + 0.5
    starts = combinations(top + np.array([0.0, 2.5, 6.0, 9.5]), count)
    return max((_fit_from(percent, means) for means in starts), key=lambda fit: round(fit.r_squared, 6))


def _fit_from(percent: Floats, means: tuple[float, ...]) -> Pulses:
    from scipy.optimize import least_squares

    def misfit(parameters: Floats) -> Floats:
        return np.asarray(sum(Pulse(*pulse).monthly() for pulse in parameters.reshape(-1, 3)) - percent)

    count = len(means)
    start = np.ravel([(mean, 1.2, 100 / count) for mean in means])
    found = least_squares(misfit, start, bounds=([-24, _NARROWEST, 0] * count, [48, _WIDEST, 200] * count), max_nfev=60)
    pulses = [Pulse(mean % 12, sd, share) for mean, sd, share in found.x.reshape(-1, 3).tolist()]
    pulses.sort(key=lambda pulse: -pulse.percent)
    return Pulses(tuple(pulses), float(1 - 2 * found.cost / (12 * percent.var())))
