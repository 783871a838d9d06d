"""Gillnet selection from a trial of several meshes, by SELECT and by Holt's method."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from elefan_tui.data import Floats, MeshTrial
from elefan_tui.errors import InputError
from elefan_tui.methods.gear.curves import CURVES, Curve, NormalLocation
from elefan_tui.methods.gear.shares import Shares, fit_shares
from elefan_tui.methods.regression import Line, fit_line
from elefan_tui.plain_text import listed

FEW_FISH = 100
_CHECK_THE_COLUMNS = "Check that each column has the right mesh size, and that the nets fished together."


@dataclass(frozen=True)
class SelectFit:
    """`errors` are the standard errors of the mode and the spread of the smallest mesh, for independent fish."""

    curve: Curve
    shares: Shares
    errors: Floats


@dataclass(frozen=True)
class MeshPair:
    """The line of ln(catch of the large mesh/catch of the small mesh) on length, with its points."""

    small: float
    large: float
    lengths: Floats
    log_ratios: Floats
    line: Line

    @property
    def selection_factor(self) -> float:
        return -2 * self.line.intercept / (self.line.slope * (self.small + self.large))

    @property
    def variance(self) -> float:
        return self.selection_factor * (self.large - self.small) / self.line.slope


@dataclass(frozen=True)
class HoltFit:
    curve: NormalLocation
    pairs: tuple[MeshPair, ...]
    warnings: tuple[str, ...]


def fit_select(trial: MeshTrial, powers: Floats) -> dict[str, SelectFit]:
    """Each of CURVES that has a peak. A mesh's share of a class is proportional to its power times its retention."""
    check_trial(trial)
    fits = {name: _fit(trial, kind, powers) for name, kind in CURVES.items()}
    if not any(fits.values()):
        raise InputError("The larger meshes did not catch larger fish, so no curve fits.", _CHECK_THE_COLUMNS)
    return {name: fit for name, fit in fits.items() if fit is not None}


def _fit(trial: MeshTrial, kind: type[Curve], powers: Floats) -> SelectFit | None:
    terms = np.stack(np.broadcast_arrays(*kind.terms(trial.midlengths[:, None], trial.meshes)), axis=2)
    shares, smallest = fit_shares(trial.catches, terms, np.log(powers)), trial.meshes[:1]

    def curve_of(coefficients: Floats) -> Curve:
        return kind.of(coefficients[0], coefficients[1], smallest[0])

    def mode_and_spread(coefficients: Floats) -> Floats:
        curve = curve_of(coefficients)
        return np.concatenate([curve.modes(smallest), curve.spreads(smallest)])

    with np.errstate(all="ignore"):
        found = mode_and_spread(shares.coefficients)
        steps = 1e-6 * np.sqrt(np.diag(shares.covariance))
        slopes = np.array([mode_and_spread(shares.coefficients + step) - found for step in np.diag(steps)]).T / steps
        errors = np.sqrt(np.diag(slopes @ shares.covariance @ slopes.T))
    largest = 10 * trial.midlengths[-1]
    if not (np.isfinite(errors).all() and (found > 1e-4 * trial.midlengths[0]).all() and (found < largest).all()):
        return None
    return SelectFit(curve_of(shares.coefficients), shares, errors)


def fit_holt(trial: MeshTrial, efforts: Floats, least_catch: float = 0.0) -> HoltFit:
    """For each two neighbouring meshes, ln(C2/C1) = a + b L over the classes that both caught.

    The selection factor is SF = -2a/(b (m1 + m2)), and the variance is SF (m2 - m1)/b (Holt 1963). Of several
    pairs, SF is the mean weighted by (m1 + m2)^2, and the variance is the plain mean.
    """
    check_trial(trial)
    pairs, faults = [], []
    for first, second in pairwise(range(len(trial.meshes))):
        small, large = trial.meshes[[first, second]].tolist()
        fewer = trial.catches[:, [first, second]].min(axis=1)
        both = (fewer > 0) & (fewer >= least_catch)
        names = f"meshes {small:g} and {large:g}"
        if both.sum() < 2:
            faults.append(f"The {names} have fewer than two length classes in common.")
            continue
        lengths, rates = trial.midlengths[both], trial.catches[both] / efforts
        log_ratios = np.log(rates[:, second] / rates[:, first])
        line = fit_line(lengths, log_ratios)
        if line.slope * np.ptp(lengths) < 1e-9 or line.intercept >= 0:
            faults.append(f"For the {names}, the line of the catch ratio does not rise through 0.")
        else:
            pairs.append(MeshPair(small, large, lengths, log_ratios, line))
    if not pairs:
        raise InputError(faults[0], f"{_CHECK_THE_COLUMNS} SELECT needs fewer fish than this method.")
    weights = [(pair.small + pair.large) ** 2 for pair in pairs]
    factor = float(np.average([pair.selection_factor for pair in pairs], weights=weights))
    sigma = float(np.sqrt(np.mean([pair.variance for pair in pairs])))
    warnings = [f"{fault} That pair is left out." for fault in faults]
    if poor := [f"{pair.small:g} and {pair.large:g}" for pair in pairs if pair.line.r < 0.8 or pair.line.points < 3]:
        warnings.append(f"The points are too few or far from a line for the meshes {'; '.join(poor)}. Try SELECT.")
    spreads = [pair.variance**0.5 for pair in pairs]
    if max(spreads) > 1.3 * min(spreads):
        warnings.append(
            f"The pairs give spreads from {min(spreads):.3g} to {max(spreads):.3g}, but this method gives all meshes "
            "one spread. Try SELECT."
        )
    return HoltFit(NormalLocation(factor, sigma), tuple(pairs), tuple(warnings))


def check_trial(trial: MeshTrial) -> None:
    caught = trial.catches > 0
    if caught.any(axis=0).sum() < 2:
        raise InputError(
            f"{trial.name} has fish from {'only one mesh' if caught.any() else 'no mesh'}.",
            "Selection is found by comparing meshes. Give the catches of two or more that fished together.",
        )
    if (caught.sum(axis=1) > 1).sum() < 2:
        raise InputError(
            "The catches of the meshes do not overlap: fewer than two length classes have fish from two meshes.",
            "Add a mesh size between them, measure more fish, or use wider length classes.",
        )


def trial_warnings(trial: MeshTrial, curve: Curve) -> list[str]:
    warnings, modes = [], curve.modes(trial.meshes)
    lengths = trial.midlengths[trial.catches.any(axis=1)]
    if not ((modes >= lengths[0]) & (modes <= lengths[-1])).any():
        warnings.append(f"No mode lies among the lengths that were caught. {_CHECK_THE_COLUMNS}")
    if (curve.spreads(trial.meshes) > 0.4 * modes).any():
        warnings.append("The curves are very wide for gillnets. Many fish may have been tangled, and not gilled.")
    if empty := [f"{mesh:g}" for mesh in trial.meshes[~trial.catches.any(axis=0)]]:
        warnings.append(f"Mesh {listed(empty, 5)} caught nothing. If it was not fished, remove it from the file.")
    return warnings + count_warnings(trial.catches)


def count_warnings(catches: Floats) -> list[str]:
    if (catches % 1).any():
        return ["Some catches are not whole numbers. The intervals hold only for numbers of fish that were measured."]
    if catches.sum() < FEW_FISH:
        return [f"Only {catches.sum():.0f} fish were measured. That is too few to rely on."]
    return []
