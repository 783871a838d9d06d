"""A curve fitted directly to lengths at age, with its confidence band; and the fit of von Bertalanffy's curve."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from scipy import special

from elefan_tui.data import Floats, LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.ages import Ages, exact_ages
from elefan_tui.methods.elefan5.estimate import Estimate, check_linf, checked_growth, free_parameters, linf_warnings
from elefan_tui.methods.elefan5.solving import (
    TRIAL_K,
    errors_at,
    grown,
    least_squares,
    lowest,
    season_weights,
    slopes_at,
)
from elefan_tui.methods.growth import Growth

VON_BERTALANFFY, SEASONAL = "von-bertalanffy", "seasonal"
_NO_CURVE = "Fix Linf from other evidence, or add older and younger fish."
Values = Mapping[str, float]


@dataclass(frozen=True, eq=False)
class ModelFit:
    """`fitted` are the least-squares parameters of `equation`, and `fixed` those that were held."""

    model: str
    data: LengthsAtAge
    ages: Ages
    equation: Callable[[Values, Floats], Floats]
    fitted: Values
    fixed: Values

    @property
    def parameters(self) -> dict[str, float]:
        return {**self.fixed, **self.fitted}

    def length_at(self, ages: Floats) -> Floats:
        return self.equation(self.parameters, ages)

    @property
    def estimate(self) -> Estimate:
        """For a von Bertalanffy curve only: the growth without t0, in the form that increments give it."""
        growth = Growth(*(self.parameters[name] for name in ("linf", "k", "c", "wp")))
        errors = {name: error for name, error in self.errors.items() if name != "t0"}
        return Estimate(growth, errors, len(self.data.lengths) - len(self.fitted))

    @property
    def rss(self) -> float:
        return float(np.sum(self.residuals(self.fitted) ** 2))

    @property
    def cv(self) -> float:
        """The spread of the fish around the curve, as a share of its length."""
        return math.sqrt(self.rss / self.freedom / float(np.mean(self.length_at(self.ages.years) ** 2)))

    @property
    def freedom(self) -> int:
        return max(len(self.data.lengths) - len(self.fitted), 1)

    @property
    def t_95(self) -> float:
        return float(special.stdtrit(self.freedom, 0.975))

    @property
    def aic(self) -> float:
        """n (ln(2 pi RSS/n) + 1) + 2 (p + 1): normal errors, whose variance counts as a parameter."""
        n = len(self.data.lengths)
        return n * (math.log(math.tau * max(self.rss / n, 1e-300)) + 1) + 2 * (len(self.fitted) + 1)

    @cached_property
    def errors(self) -> dict[str, float]:
        return errors_at(self.residuals, self.fitted)

    def band(self, ages: Floats) -> tuple[Floats, Floats]:
        """The 95% limits of the mean length, by the delta method: t s sqrt(g' (J'J)^-1 g)."""
        at_fish = slopes_at(self.residuals, self.fitted)
        at_ages = slopes_at(lambda values: self.equation({**self.fixed, **values}, ages), self.fitted)
        scales = np.maximum(np.linalg.norm(at_fish, axis=0), 1e-300)
        inverse = np.linalg.pinv(np.linalg.qr(at_fish / scales, mode="r"), rtol=1e-8)
        leverage = np.linalg.norm(at_ages / scales @ inverse, axis=1)
        reach = self.t_95 * math.sqrt(self.rss / self.freedom) * leverage
        return self.length_at(ages) - reach, self.length_at(ages) + reach

    def warnings(self) -> Iterator[str]:
        if "linf" in self.fitted:
            yield from linf_warnings(self.fitted["linf"], float(self.data.lengths.max()))
        reach = {name: self.t_95 * error for name, error in self.errors.items()}
        if not all(map(math.isfinite, reach.values())) or reach.get("linf", 0) > self.parameters["linf"] / 2:
            yield "These data do not settle the parameters of this model. Use its curve only within the ages sampled."
        elif "ngt" in reach and self.fitted["ngt"] <= reach["ngt"]:
            yield "The 95% limits of NGT include 0: these data do not show that growth stops."

    def residuals(self, values: Values) -> Floats:
        return self.data.lengths - self.equation({**self.fixed, **values}, self.ages.years)


def fit_ages(
    data: LengthsAtAge, linf: float | None = None, *, seasonal: bool = False, birthday: float | None = None
) -> ModelFit:
    """Least squares on L = Linf (1 - exp(-K (g(t) - g(t0)))), where g(t) = t without seasons; t in years.

    A given Linf is held fixed.
    """
    check_linf(linf)
    ages = exact_ages(data, birthday)
    names = free_parameters(linf, seasonal=seasonal)
    _need_enough(ages, len(names) + 1, seasonal)
    equation = partial(von_bertalanffy, birthday=ages.birthday or 0.0)
    fixed = {} if linf is None else {"linf": linf}
    blank = ModelFit(SEASONAL if seasonal else VON_BERTALANFFY, data, ages, equation, {}, fixed)
    best = without_seasons(ages.years, data.lengths, linf)
    if seasonal:
        best = least_squares(blank.residuals, {**best, "cos": 0.0, "sin": 0.0})
    values = dict(vars(checked_growth(linf or best["linf"], best["k"], *season_weights(best))))
    fitted = {name: values.pop(name) for name in names}
    return replace(blank, fitted={**fitted, "t0": best["t0"]}, fixed=values)


def _need_enough(ages: Ages, parameters: int, seasonal: bool) -> None:
    if seasonal and (ages.birthday is None or len(np.unique(np.round(ages.years % 1, 6))) < 3):
        raise InputError(
            "Seasons need fish sampled on at least three known days of the year.", "Fit the curve without seasons."
        )
    need_ages(ages, parameters, "Fit the curve without seasons." if seasonal else "Add more ages.")


def need_ages(ages: Ages, fewest: int, remedy: str) -> None:
    if (distinct := len(np.unique(ages.years))) < fewest:
        raise InputError(f"This fit needs at least {fewest} different ages, and has {distinct}.", remedy)


def von_bertalanffy(values: Values, ages: Floats, birthday: float) -> Floats:
    phases = 2 * np.pi * (np.append(ages, values["t0"]) + birthday)
    swing = np.column_stack([np.sin(phases), -np.cos(phases)]) @ season_weights(values) / (2 * np.pi)
    return values["linf"] * grown(values["k"], ages - values["t0"] + swing[:-1] - swing[-1])


def without_seasons(ages: Floats, lengths: Floats, linf: float | None) -> dict[str, float]:
    """At a given K, L = Linf - B exp(-K t) is linear in Linf and B: only K needs a search."""
    youngest = float(ages.min())

    def solved(k: float) -> tuple[float, float, float]:
        left = np.exp(-k * (ages - youngest))
        basis, target = (left - left.mean(), lengths.mean() - lengths) if linf is None else (left, linf - lengths)
        b = float(basis @ target / (basis @ basis))
        return float(np.sum((target - b * basis) ** 2)), linf or float(lengths.mean() + b * left.mean()), b

    k = lowest(lambda trial: solved(trial)[0], TRIAL_K)
    _, asymptote, b = solved(k)
    if b <= 0 or asymptote <= 0:
        raise InputError(
            "The lengths do not rise with age towards Linf.", "Check the ages, the lengths and any fixed Linf."
        )
    if k in TRIAL_K[[0, -1]]:
        raise InputError(
            "Growth does not slow steadily with age in these data, so they give no curve.", _NO_CURVE, field="linf"
        )
    return {**({"linf": asymptote} if linf is None else {}), "k": k, "t0": youngest + float(np.log(b / asymptote)) / k}
