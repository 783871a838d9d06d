"""Munro's method and the seasonal regression. Both try values of Linf on Y = ln((Linf - L2) / (Linf - L1))."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.estimate import FIX_LINF, Estimate, check_linf, checked_growth, free_parameters
from elefan_tui.methods.elefan5.selection import ChosenIncrements
from elefan_tui.methods.elefan5.solving import lowest
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.progress import Progress, no_progress

_TRIALS = 1 + np.geomspace(1e-4, 9, 48)  # times the largest fish
_JACKKNIFE_GROUPS = 40


@dataclass(frozen=True, eq=False)
class TrialFit:
    """`criteria` holds the method's criterion at each Linf of `trials`, and `criterion` that of the estimate.

    `used` lacks the increments that reach a given Linf.
    """

    estimate: Estimate
    used: ChosenIncrements
    criterion: float
    trials: Floats
    criteria: Floats


# For a selection: the function from a trial Linf to the cost, and to K with its seasonal weights.
_Method = Callable[[ChosenIncrements], Callable[[float], tuple[float, Floats]]]


def munro(chosen: ChosenIncrements, linf: float | None = None, progress: Progress = no_progress) -> TrialFit:
    """Each increment has K = -Y / dt. Linf makes their coefficient of variation (the criterion) lowest.

    K is their mean, per year. Source: Munro (1982), as cited in the 1988 guide.
    """
    used = _below(chosen, linf)
    used.need(3, "Munro's method")
    used.need_rising_rates()
    return _fit(_munro, used, linf, progress, lambda cost: np.sqrt(cost / np.where(cost < 1, 1 - cost, np.nan)))


def seasonal_regression(
    chosen: ChosenIncrements, linf: float | None = None, progress: Progress = no_progress
) -> TrialFit:
    """Y = -K dt + b1 (sin 2 pi t1 - sin 2 pi t2) + b2 (cos 2 pi t2 - cos 2 pi t1), at the Linf of highest R^2.

    C = 2 pi sqrt(b1^2 + b2^2) / K and WP = atan2(b2, b1) / (2 pi) + 0.5. With no intercept, R^2 (the criterion) is
    taken about zero. Source: the 1988 guide, after Appeldoorn (1987).
    """
    used = _below(chosen, linf)
    used.need_seasons()
    return _fit(_seasonal, used, linf, progress, lambda cost: 1 - cost)


def _munro(chosen: ChosenIncrements) -> Callable[[float], tuple[float, Floats]]:
    """The cost is CV^2 / (1 + CV^2), which has the same minimum and stays finite."""
    l1, l2, years = chosen.l1, chosen.l2, chosen.years

    def at(linf: float) -> tuple[float, Floats]:
        each = np.log((linf - l1) / (linf - l2)) / years
        mean = float(each.mean())
        variance = float((each - mean) @ (each - mean)) / (len(each) - 1)
        return variance / (variance + mean**2) if mean > 0 else 1.0, np.array([mean])

    return at


def _seasonal(chosen: ChosenIncrements) -> Callable[[float], tuple[float, Floats]]:
    l1, l2, terms = chosen.l1, chosen.l2, np.column_stack([chosen.years, chosen.season_terms()])
    solver = np.linalg.pinv(terms)

    def at(linf: float) -> tuple[float, Floats]:
        y = np.log((linf - l1) / (linf - l2))
        weights = solver @ y
        if weights[0] <= 0:
            return 1.0, weights[:1]
        residuals = y - terms @ weights
        return float(residuals @ residuals / (y @ y)), np.array([weights[0], *weights[1:] / weights[0]])

    return at


def _below(chosen: ChosenIncrements, linf: float | None) -> ChosenIncrements:
    check_linf(linf)
    if linf is None:
        return chosen
    used = chosen.where(np.maximum(chosen.l1, chosen.l2) < linf)
    if 2 * len(used) < len(chosen):
        raise InputError(
            f"Most increments have lengths above the trial Linf ({linf:g}), where its logarithm does not exist.",
            f"Try one above the largest fish ({chosen.largest:g}).",
            field="linf",
        )
    return used


def _fit(
    method: _Method,
    used: ChosenIncrements,
    linf: float | None,
    progress: Progress,
    criterion: Callable[[Floats], Floats],
) -> TrialFit:
    growth = _solve(method, used, linf)
    names = free_parameters(linf, seasonal=method is _seasonal)
    groups = min(len(used), _JACKKNIFE_GROUPS)
    errors = _jackknife(lambda part: _solve(method, part, linf), used, growth, groups, progress)
    estimate = Estimate(growth, {name: errors[name] for name in names}, min(len(used) - len(names), groups - 1))
    at = method(used)
    trials = np.linspace(used.largest * 1.001, max(1.6 * used.largest, 1.3 * growth.linf), 80)
    criteria = criterion(np.array([at(trial)[0] for trial in [growth.linf, *trials.tolist()]]))
    return TrialFit(estimate, used, float(criteria[0]), trials, criteria[1:])


def _solve(method: _Method, used: ChosenIncrements, linf: float | None) -> Growth:
    if (used.l2 - used.l1).sum() <= 0:
        raise InputError("On average, these fish did not grow.", "Check that the two lengths are in order.")
    at = method(used)
    if linf is None:
        trials = used.largest * _TRIALS
        linf = lowest(lambda trial: at(trial)[0], trials)
        if linf == trials[-1]:
            raise InputError(
                "The fit keeps improving as Linf rises, so these data give no Linf.", FIX_LINF, field="linf"
            )
        if linf == trials[0]:
            raise InputError(
                f"The best Linf is not above the largest fish ({used.largest:g}), as this method needs it to be.",
                "Use Fabens' method, or fix Linf.",
                field="linf",
            )
    return checked_growth(linf, *at(linf)[1])


def _jackknife(
    solve: Callable[[ChosenIncrements], Growth], used: ChosenIncrements, whole: Growth, groups: int, progress: Progress
) -> dict[str, float]:
    """Standard errors from leaving out each group in turn, so that those of K, C and WP allow for that of Linf."""
    group_of = np.random.default_rng(0).permutation(len(used)) % groups
    shifts = []
    for group in range(groups):
        try:
            part = solve(used.where(group_of != group))
        except InputError:
            return dict.fromkeys(vars(whole), math.nan)
        shifts.append([part.linf, part.k, part.c, (part.wp - whole.wp + 0.5) % 1])
        progress((group + 1) / groups)
    return dict(zip(vars(whole), np.sqrt((groups - 1) * np.var(shifts, axis=0)).tolist(), strict=True))
