"""A fitted selection curve as a set of probabilities of capture."""

from collections.abc import Callable

import numpy as np

from elefan_tui.data import LONGEST_NAME, CodendTrial, Floats, MeshTrial, Probabilities
from elefan_tui.methods.gear.codend import Logistic
from elefan_tui.methods.gear.curves import Curve

_MOST_CLASSES = 600
_NEGLIGIBLE = 1e-5


def gillnet_probabilities(trial: MeshTrial, curve: Curve, meshes: Floats, powers: Floats, method: str) -> Probabilities:
    """Nets of these meshes together: the sum of power times retention, scaled to a highest value of 1."""
    modes, spreads = curve.modes(meshes), curve.spreads(meshes)
    lengths = _lengths(trial, (modes - 6 * spreads).min(), (modes + 12 * spreads).max(), spreads.min() / 4)
    highest = (curve.retention(np.append(lengths, modes), meshes) @ powers).max()
    how = f"{method}, for mesh {', '.join(f'{mesh:g}' for mesh in meshes)} {trial.mesh_unit}".strip()
    return _as_set(trial, lengths, lambda x: curve.retention(x, meshes) @ powers / highest, how)


def codend_probabilities(trial: CodendTrial, curve: Logistic) -> Probabilities:
    low, high = curve.length_at(_NEGLIGIBLE), curve.length_at(1 - _NEGLIGIBLE)
    how = f"logistic curve with L50 {curve.length_at(0.5):.4g} and L75 {curve.length_at(0.75):.4g}"
    return _as_set(trial, _lengths(trial, low, high, curve.selection_range / 6), curve.at, how)


def _lengths(trial: MeshTrial | CodendTrial, low: float, high: float, widest_step: float) -> Floats:
    """Even steps through the trial's classes, so close that straight lines between them follow the curve."""
    low, high = max(min(low, trial.midlengths[0]), 0), max(high, trial.midlengths[-1])
    interval = float(np.median(np.diff(trial.midlengths)))
    wanted, most = max(np.ceil(np.log2(interval / widest_step)), 0), np.log2(interval * _MOST_CLASSES / (high - low))
    step, first = interval / 2 ** min(wanted, np.floor(most)), trial.midlengths[0]
    lengths = np.round(first + step * np.arange((low - first) // step, (high - first) // step + 2), 9)
    return np.asarray(lengths[lengths >= step / 2])


def _as_set(
    trial: MeshTrial | CodendTrial, lengths: Floats, selection: Callable[[Floats], Floats], how: str
) -> Probabilities:
    """A set is held at its end values, so it runs on until the curve is flat. The tails beyond that are cut."""
    values = selection(lengths)
    within = (lengths >= trial.midlengths[0]) & (lengths <= trial.midlengths[-1])
    needed = np.flatnonzero((values > _NEGLIGIBLE) | within)
    kept = slice(max(needed[0] - 1, 0), needed[-1] + 2)
    return Probabilities(
        **trial.passed_on(how, f"{trial.name[: LONGEST_NAME - 10]} SELECTION"),
        midlengths=lengths[kept],
        probabilities=np.round(values[kept], 7),
    )
