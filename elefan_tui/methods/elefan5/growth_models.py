"""Three more growth models for lengths at age, and the choice among all by AIC."""

import math
from collections.abc import Callable, Mapping
from dataclasses import replace

import numpy as np
from scipy import optimize, special

from elefan_tui.data import Floats, LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.ages import exact_ages
from elefan_tui.methods.elefan5.estimate import check_linf
from elefan_tui.methods.elefan5.length_at_age import (
    SEASONAL,
    VON_BERTALANFFY,
    ModelFit,
    Values,
    fit_ages,
    need_ages,
    without_seasons,
)
from elefan_tui.methods.elefan5.solving import grown, least_squares
from elefan_tui.methods.growth import HIGHEST_K, LOWEST_K

NO_GROWTH_PERIOD = "no-growth-period"
MODEL_NAMES = {
    VON_BERTALANFFY: "Von Bertalanffy",
    NO_GROWTH_PERIOD: "No-growth period",
    "gompertz": "Gompertz",
    "schnute-richards": "Schnute-Richards",
}
_FEWEST_TIMES_OF_YEAR = 4
_LONGEST_HALT = 0.9  # years
_HIGHEST_LINF = 10  # times the largest fish


def no_growth_period(values: Values, ages: Floats) -> Floats:
    """L = Linf (1 - exp(-K' (V(t') - V(t0)))), with V(x) = x + Q/(2 pi) sin(2 pi (x - ts)/Q) and Q = 1 - NGT.

    t' is the age less the halts so far; each begins at ts + Q/2 and lasts NGT years.
    Source: Pauly, Soriano-Bartz, Moreau and Jarre-Teichmann (1992), as set out by Ogle (2017).
    """
    q, ts = 1 - values["ngt"], values["ts"]
    years, part = np.divmod(ages - ts - q / 2, 1)
    times = np.append(ts + q / 2 + q * years + np.maximum(part - values["ngt"], 0), values["t0"])
    clock = times + q / math.tau * np.sin(math.tau * (times - ts) / q)
    return values["linf"] * grown(values["k_prime"], clock[:-1] - clock[-1])


def gompertz(values: Values, ages: Floats) -> Floats:
    """L = Linf exp(-exp(-g (t - ti))), with the fastest growth at age ti."""
    return np.asarray(values["linf"] * np.exp(grown(values["g"], ages - values["ti"]) - 1))


def schnute_richards(values: Values, ages: Floats) -> Floats:
    """L = Linf (1 - a exp(-k t^c))^(1/b), and 0 where the bracket is not positive. Schnute and Richards (1990)."""
    left = values["sr_a"] * np.exp(-values["sr_k"] * ages ** values["sr_c"])
    logs = np.log1p(-np.minimum(left, 1 - 1e-12)) / (values["sr_b"] or 1e-12)
    return np.asarray(values["linf"] * np.exp(np.minimum(logs, 50)))


def fit_model(data: LengthsAtAge, model: str, linf: float | None = None, birthday: float | None = None) -> ModelFit:
    """Least squares on the lengths. A given Linf is held fixed."""
    if model in (VON_BERTALANFFY, SEASONAL):
        return fit_ages(data, linf, seasonal=model == SEASONAL, birthday=birthday)
    check_linf(linf)
    equation, count, search = _MODELS[model]
    ages, fixed = exact_ages(data, birthday), {} if linf is None else {"linf": linf}
    need_ages(ages, count - len(fixed) + 1, "Add more ages, or choose a model with fewer parameters.")
    if np.ptp(data.lengths) == 0:
        raise InputError(f"All fish of {data.name} have the same length.", "Check the column of lengths.")
    blank = ModelFit(model, data, ages, equation, {}, fixed)
    return replace(blank, fitted=search(blank))


def compare_models(
    data: LengthsAtAge, linf: float | None = None, birthday: float | None = None
) -> tuple[list[ModelFit], dict[str, InputError]]:
    """The models that can be fitted, lowest AIC first, and why the others cannot."""
    fits, refused = [], {}
    dated = exact_ages(data, birthday).birthday is not None
    for model in [*MODEL_NAMES, *([SEASONAL] if dated else [])]:
        try:
            fits.append(fit_model(data, model, linf, birthday))
        except InputError as error:
            refused[model] = error
    if not fits:
        raise refused[VON_BERTALANFFY]
    return sorted(fits, key=lambda fit: fit.aic), refused


def akaike_weights(fits: list[ModelFit]) -> Floats:
    """exp(-dAIC/2), as shares of their sum. Source: Burnham and Anderson (2002)."""
    return np.asarray(special.softmax([-fit.aic / 2 for fit in fits]))


def _best_of(
    blank: ModelFit,
    starts: list[dict[str, float]],
    bounds: Mapping[str, tuple[float, float]],
    converted: Callable[[Values], Values] = dict,
) -> dict[str, float]:
    """Go a short way from the three best starts, then on from the best end.

    `converted` turns the values searched into those of the equation.
    """

    def residuals(values: Values) -> Floats:
        return blank.residuals(converted(values))

    def rss(values: Values) -> float:
        return float(np.sum(residuals(values) ** 2))

    largest = float(blank.data.lengths.max())
    bounds = {"linf": (largest / 100, _HIGHEST_LINF * largest), **bounds}
    free = [{name: value for name, value in start.items() if name not in blank.fixed} for start in starts]
    found = [least_squares(residuals, start, bounds, steps=12) for start in sorted(free, key=rss)[:3]]
    return dict(converted(least_squares(residuals, min(found, key=rss), bounds)))


def _search_no_growth_period(blank: ModelFit) -> dict[str, float]:
    if len(np.unique(np.round(blank.ages.years % 1, 2))) < _FEWEST_TIMES_OF_YEAR:
        raise InputError(
            "A period of no growth needs fish from at least four times of the year.",
            "Give ages with fractions or days of sampling, or choose another model.",
        )
    plain = {**blank.fixed, **without_seasons(blank.ages.years, blank.data.lengths, blank.fixed.get("linf"))}
    # On average t' - ts = Q (t - ts), which puts t0 on the scale of t'.
    starts = [
        {
            "linf": plain["linf"],
            "k_prime": plain["k"] / (1 - ngt),
            "t0": ts + (1 - ngt) * (plain["t0"] - ts),
            "ts": ts,
            "ngt": ngt,
        }
        for ts in (np.arange(12) / 12).tolist()
        for ngt in (0.05, 0.25, 0.5)
    ]

    def converted(values: Values) -> Values:
        return {**values, "t0": _t0_of_clock(values["t0"], values["ts"], 1 - values["ngt"])}

    best = _best_of(blank, starts, {"k_prime": (LOWEST_K, HIGHEST_K), "ngt": (0.0, _LONGEST_HALT)}, converted)
    years = math.floor(best["ts"])
    return {**best, "ts": best["ts"] - years, "t0": best["t0"] - years * best["ngt"]}


def _t0_of_clock(clock: float, ts: float, q: float) -> float:
    """The x with V(x) = `clock`. The search moves V(t0), because V is flat once a year and t0 would stall there."""

    def excess(x: float) -> float:
        return x + q / math.tau * math.sin(math.tau * (x - ts) / q) - clock

    return float(optimize.brentq(excess, clock - 1, clock + 1, xtol=1e-14, disp=False))


def _search_gompertz(blank: ModelFit) -> dict[str, float]:
    """The logarithm of a Gompertz curve is a von Bertalanffy curve, which gives the start."""
    lengths, linf = blank.data.lengths, blank.fixed.get("linf")
    unit = min(float(lengths.max()), linf or math.inf) / 1000
    logs = np.log(np.maximum(lengths / unit, 10))
    found = without_seasons(blank.ages.years, logs, linf and math.log(linf / unit))
    top = math.log(linf / unit) if linf else min(found["linf"], 50)
    start = {"linf": unit * math.exp(top), "g": found["k"], "ti": found["t0"] + math.log(top) / found["k"]}
    return _best_of(blank, [start], {"g": (LOWEST_K, HIGHEST_K)})


def _search_schnute_richards(blank: ModelFit) -> dict[str, float]:
    """It searches a/b in place of a, so that b can pass through 0, where the curve is Gompertz's."""
    first = _search_gompertz(replace(blank, equation=gompertz))
    linf, age = {**blank.fixed, **first}["linf"], float(np.median(blank.ages.years)) or 1.0
    share_at_birth = math.exp(-math.exp(min(first["g"] * first["ti"], 3)))
    starts = [
        {"linf": linf, "sr_k": first["g"] * age ** (1 - c), "sr_a": (1 - share_at_birth**b) / b, "sr_b": b, "sr_c": c}
        for b in (-1.0, 0.01, 1.0)
        for c in (0.7, 1.0, 1.5)
    ]
    bounds = {"sr_k": (1e-6, HIGHEST_K), "sr_a": (0.0, math.inf), "sr_b": (-10.0, 10.0), "sr_c": (0.1, 5.0)}
    return _best_of(blank, starts, bounds, lambda values: {**values, "sr_a": values["sr_a"] * values["sr_b"]})


_MODELS = {
    NO_GROWTH_PERIOD: (no_growth_period, 5, _search_no_growth_period),
    "gompertz": (gompertz, 3, _search_gompertz),
    "schnute-richards": (schnute_richards, 5, _search_schnute_richards),
}
