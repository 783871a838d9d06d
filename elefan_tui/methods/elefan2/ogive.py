"""Smoothing probabilities of capture, and the lengths at which they reach a quarter, a half and three quarters."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from elefan_tui.data import Floats, Probabilities
from elefan_tui.errors import InputError
from elefan_tui.methods.regression import Line, fit_line

SMOOTHINGS = {"logistic": "Logistic", "moving-average": "Moving average", "none": "None"}
_QUARTILES = (0.25, 0.5, 0.75)


@dataclass(frozen=True, kw_only=True)
class Ogive:
    """A length is NaN if the curve does not rise through its probability. `line` is that of the logits."""

    observed: Probabilities
    fitted: Probabilities
    smoothing: str
    l25: float
    l50: float
    l75: float
    line: Line | None = None
    warnings: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def l50_se(self) -> float:
        line = self.line
        return np.nan if line is None else line.standard_error(-1 / line.slope, -self.l50 / line.slope)


def fit_ogive(observed: Probabilities, smoothing: str = "logistic") -> Ogive:
    """Logistic: ln(P/(1 - P)) = a + b L over the rising classes with 0 < P < 1, so that L50 = -a/b.

    Moving average: over three classes, with lengths read off by linear interpolation. Where no logistic
    curve fits, the values are left as they are, with a note. Source: the 1988 guide, ELEFAN II.
    """
    if smoothing not in SMOOTHINGS:
        raise InputError(f"There is no smoothing called {smoothing}.", f"Choose from {', '.join(SMOOTHINGS)}.")
    values = observed.probabilities
    if len(values) < 2 or not values.any():
        raise InputError("A selection curve needs two classes, and a probability above 0.", "Enter more values.")
    if smoothing == "logistic":
        if ogive := _logistic(observed):
            return ogive
        note = "No logistic curve fits. It needs two rising probabilities between 0 and 1. The values are not smoothed."
        return replace(fit_ogive(observed, "none"), notes=(note,))
    if smoothing == "moving-average":
        values = np.concatenate([values[:1], (values[:-2] + values[1:-1] + values[2:]) / 3, values[-1:]])
    l25, l50, l75 = (_first_crossing(observed.midlengths, values, level) for level in _QUARTILES)
    missing = "The probabilities do not rise through 0.5, so there is no L50. Add smaller or larger classes."
    return Ogive(
        observed=observed,
        fitted=replace(observed, probabilities=values),
        smoothing=smoothing,
        l25=l25,
        l50=l50,
        l75=l75,
        warnings=(missing,) if np.isnan(l50) else (),
    )


def logistic(lengths: Floats, l50: float, l75: float) -> Floats:
    """P = 1 / (1 + exp(-ln(3) (L - L50) / (L75 - L50)))."""
    if not 0 < l50 < l75:
        raise InputError(
            f"L50 ({l50:g}) and L75 ({l75:g}) do not give a selection curve.", "Enter 0 < L50 < L75.", field="l75"
        )
    return np.asarray(special.expit(np.log(3) * (lengths - l50) / (l75 - l50)), dtype=np.float64)


def first_capture_length(probabilities: Probabilities) -> float:
    """Lc: the upper limit of the first fully selected class - sum(width x P), P being scaled to its highest."""
    values, limits = probabilities.probabilities, probabilities.limits
    size = int(values.argmax()) + 1
    return float(limits[size] - np.diff(limits)[:size] @ values[:size] / values.max())


def _logistic(observed: Probabilities) -> Ogive | None:
    lengths, values = observed.midlengths, observed.probabilities
    falls = values[-1] < 0.8 * values.max()
    rising = np.arange(len(values)) <= (values.argmax() if falls else len(values))
    usable = rising & (values > 0) & (values < 1)
    if usable.sum() < 2:
        return None
    line = fit_line(lengths[usable], special.logit(values[usable]))
    if line.slope * np.ptp(lengths) < 1e-6:
        return None
    l25, l50, l75 = ((special.logit(_QUARTILES) - line.intercept) / line.slope).tolist()
    warnings = []
    fitted = special.expit(line.at(lengths))
    if falls:
        warnings.append("The probabilities fall again, as in a gill net. The logistic fits only their rising side.")
    if not lengths[0] <= l50 <= lengths[-1]:
        warnings.append("L50 lies outside the classes, so it is an extrapolation.")
    elif np.abs(fitted - values)[rising].max() > 0.35:
        warnings.append("The logistic curve is far from some of the probabilities. Try the moving average.")
    return Ogive(
        observed=observed,
        fitted=replace(observed, probabilities=fitted),
        smoothing="logistic",
        l25=l25,
        l50=l50,
        l75=l75,
        line=line,
        warnings=tuple(warnings),
    )


def _first_crossing(lengths: Floats, values: Floats, level: float) -> float:
    above = int((values >= level).argmax())
    if above == 0:
        return float(lengths[0]) if values[0] == level else np.nan
    return float(np.interp(level, values[above - 1 : above + 1], lengths[above - 1 : above + 1]))
