"""The searches behind the fits: along one parameter, and by least squares over several."""

from collections.abc import Callable, Mapping

import numpy as np
from scipy import optimize

from elefan_tui.data import Floats
from elefan_tui.methods.elefan5.estimate import standard_errors
from elefan_tui.methods.growth import HIGHEST_K, LOWEST_K

TRIAL_K = np.geomspace(LOWEST_K, HIGHEST_K, 80)
Model = Callable[[Mapping[str, float]], Floats]


def lowest(cost: Callable[[float], float], trials: Floats) -> float:
    """Where `cost` is lowest: the best of the rising `trials`, refined. An end is returned as it is."""
    best = int(np.argmin([cost(trial) for trial in trials.tolist()]))
    if best in (0, len(trials) - 1):
        return float(trials[best])
    limits = (float(trials[best - 1]), float(trials[best + 1]))
    return float(optimize.minimize_scalar(cost, bounds=limits, method="bounded", options={"xatol": 1e-11}).x)


def least_squares(
    residuals: Model,
    start: Mapping[str, float],
    bounds: Mapping[str, tuple[float, float]] | None = None,
    steps: int = 200,
) -> dict[str, float]:
    """The named values that make the sum of the squared residuals lowest, searching from `start`."""

    def of_array(values: Floats) -> Floats:
        return residuals(dict(zip(start, values.tolist(), strict=True)))

    low, high = np.array([(bounds or {}).get(name, (-np.inf, np.inf)) for name in start]).T
    found = optimize.least_squares(
        of_array,
        np.clip(list(start.values()), low, high),
        bounds=(low, high),
        x_scale="jac",
        xtol=1e-13,
        ftol=1e-9 if bounds else 1e-13,  # bounded searches have flat valleys, where the last digits take long
        gtol=1e-13,
        max_nfev=steps,
    )
    return dict(zip(start, found.x.tolist(), strict=True))


def errors_at(residuals: Model, best: Mapping[str, float]) -> dict[str, float]:
    """Standard errors of a least-squares fit."""
    return dict(zip(best, standard_errors(slopes_at(residuals, best), residuals(best)), strict=True))


def slopes_at(residuals: Model, best: Mapping[str, float]) -> Floats:
    """A column of derivatives for each parameter, by central differences."""
    slopes = []
    for name, value in best.items():
        step = 1e-6 * max(abs(value), 0.1)
        slopes.append((residuals({**best, name: value + step}) - residuals({**best, name: value - step})) / (2 * step))
    return np.column_stack(slopes)


def season_weights(values: Mapping[str, float]) -> Floats:
    """C cos(2 pi ts) and C sin(2 pi ts). The search uses these, as "cos" and "sin": unlike WP, they pass C = 0."""
    if "c" in values:
        phase = 2 * np.pi * (values["wp"] - 0.5)
        return np.array([np.cos(phase), np.sin(phase)]) * values["c"]
    return np.array([values.get("cos", 0.0), values.get("sin", 0.0)])


def grown(k: float, years: Floats) -> Floats:
    """1 - exp(-K t), kept finite wherever a search may stray."""
    return -np.expm1(np.minimum(-k * years, 50.0))
