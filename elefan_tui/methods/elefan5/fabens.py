"""Fabens' method: least squares on the second lengths."""

from collections.abc import Mapping

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.estimate import FIX_LINF, Estimate, check_linf, checked_growth, free_parameters
from elefan_tui.methods.elefan5.selection import ChosenIncrements
from elefan_tui.methods.elefan5.solving import TRIAL_K, errors_at, grown, least_squares, lowest, season_weights


def fabens(chosen: ChosenIncrements, linf: float | None = None, *, seasonal: bool = False) -> Estimate:
    """Minimise the squared errors of L2 - L1 = (Linf - L1) (1 - exp(-K dt)); dt in years.

    If `seasonal`, dt is the growing time g(t2) - g(t1). A given Linf is held fixed.
    Source: Fabens (1965) and Appeldoorn (1987), as cited in the 1988 guide.
    """
    check_linf(linf)
    chosen.need(3, "Fabens' method")
    if seasonal:
        chosen.need_seasons()
    l1, gained, years, terms = chosen.l1, chosen.l2 - chosen.l1, chosen.years, chosen.season_terms()

    def residuals(values: Mapping[str, float]) -> Floats:
        share = grown(values["k"], years + terms @ season_weights(values))
        return gained - (values.get("linf", linf or 0.0) - l1) * share

    def best_at(k: float) -> dict[str, float]:
        """At a given K the model is linear in Linf."""
        share = grown(k, years)
        return {"k": k} if linf else {"linf": float((gained + l1 * share) @ share / (share @ share)), "k": k}

    if linf is None and np.ptp(l1) == 0 and np.ptp(years) < 1e-9:
        raise InputError("All increments have the same first length and the same time.", FIX_LINF, field="linf")
    best = best_at(lowest(lambda k: float(np.sum(residuals(best_at(k)) ** 2)), TRIAL_K))
    if seasonal:
        best = least_squares(residuals, {**best, "cos": 0.0, "sin": 0.0})
    if linf is None and not TRIAL_K[0] < best["k"] < TRIAL_K[-1]:
        raise InputError(
            "Growth does not slow steadily with length in these data, so they give no Linf.", FIX_LINF, field="linf"
        )
    if best["k"] in TRIAL_K[[0, -1]]:
        raise InputError(f"No K fits these data with Linf {linf:g}.", "Try another Linf.", field="linf")
    growth = checked_growth(linf or best["linf"], best["k"], *season_weights(best))
    names = free_parameters(linf, seasonal=seasonal)
    errors = errors_at(residuals, {name: getattr(growth, name) for name in names})
    return Estimate(growth, errors, len(chosen) - len(names))
