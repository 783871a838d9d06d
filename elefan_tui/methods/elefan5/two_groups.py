"""Whether two groups of aged fish, such as the sexes, have the same growth curve."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats, LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.length_at_age import ModelFit, fit_ages
from elefan_tui.methods.elefan5.solving import least_squares

PARAMETERS = ("linf", "k", "t0")
HYPOTHESES = {"curve": PARAMETERS, **{name: (name,) for name in PARAMETERS}}
_FEWEST_FISH = 5


@dataclass(frozen=True)
class EqualityTest:
    """The fit in which the groups share `shared` parameters, against that in which they share none."""

    shared: int
    rss: float
    f: float
    p: float


@dataclass(frozen=True)
class GroupComparison:
    fits: tuple[ModelFit, ModelFit]
    freedom: int
    tests: Mapping[str, EqualityTest]
    warnings: tuple[str, ...]


def compare_groups(first: LengthsAtAge, second: LengthsAtAge, birthday: float | None = None) -> GroupComparison:
    """Von Bertalanffy curves with some parameters in common, against separate ones.

    F = ((RSS0 - RSS)/q) / (RSS/(n - 6)) for q shared parameters. Source: the hypotheses of Kimura (1980), with the
    F test of Chen, Jackson and Harvey (1992).
    """
    if first.fingerprint == second.fingerprint:
        raise InputError("The two files hold the same fish.", "Choose another file as the second group.")
    one = _fitted(first, birthday)
    # Two inferred birthdays would shift the ages, and so make t0 differ.
    is_dated = second.seasons is not None and not (second.ages % 1).any()
    fits = one, _fitted(second, one.ages.birthday if is_dated else birthday)
    freedom, rss = sum(fit.freedom for fit in fits), sum(fit.rss for fit in fits)
    tests = {}
    for name, shared in HYPOTHESES.items():
        shared_rss = max(_rss_sharing(fits, shared), rss)
        f = (shared_rss - rss) / len(shared) / max(rss / freedom, 1e-12)
        tests[name] = EqualityTest(len(shared), shared_rss, f, float(special.fdtrc(len(shared), freedom, f)))
    return GroupComparison(fits, freedom, tests, tuple(_warnings(fits)))


def _fitted(data: LengthsAtAge, birthday: float | None) -> ModelFit:
    if len(data.ages) < _FEWEST_FISH:
        raise InputError(f"{data.name} has only {len(data.ages)} fish.", "Each group needs at least five.")
    try:
        return fit_ages(data, birthday=birthday)
    except InputError as error:
        remedy = "Add older and younger fish." if error.field == "linf" else error.remedy
        raise InputError(f"{data.name}: {error.cause}", remedy) from error


def _rss_sharing(fits: tuple[ModelFit, ModelFit], shared: Collection[str]) -> float:
    keys = [{name: name if name in shared else f"{name} {group}" for name in PARAMETERS} for group in (1, 2)]
    groups = list(zip(fits, keys, strict=True))

    def residuals(values: Mapping[str, float]) -> Floats:
        return np.concatenate([fit.residuals({name: values[own[name]] for name in own}) for fit, own in groups])

    separate = {own[name]: fit.fitted[name] for fit, own in groups for name in own}
    starts = [separate | {name: fit.fitted[name] for name in shared} for fit in fits]
    return min(float(np.sum(residuals(least_squares(residuals, start)) ** 2)) for start in starts)


def _warnings(fits: tuple[ModelFit, ModelFit]) -> list[str]:
    found = [f"{fit.data.name}: {warning}" for fit in fits for warning in fit.warnings()]
    ages = [fit.ages.years for fit in fits]
    if min(each.max() for each in ages) - max(each.min() for each in ages) < max(map(np.ptp, ages)) / 2:
        found.append("The groups cover very different ages. That alone can make their curves differ.")
    low, high = sorted(fit.rss / fit.freedom for fit in fits)
    if high > 3 * low:
        found.append("One group scatters much more than the other, so the values of p are only rough.")
    if (fits[0].ages.birthday is None) != (fits[1].ages.birthday is None):
        found.append("Only one group has days of sampling, so their ages may count from different days.")
    return found
