"""The maturity ogive."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.gear.shares import fit_logistic

_FEW_OF_A_KIND = 20


@dataclass(frozen=True)
class MaturityOgive:
    """P = 1/(1 + exp(-a - b L)). `covariance` is that of a and b."""

    lengths: Floats
    examined: Floats
    mature: Floats
    a: float
    b: float
    covariance: Floats
    deviance: float

    def at(self, lengths: Floats, errors: float = 0.0) -> Floats:
        """The share that is mature, moved by this many standard errors."""
        design = np.column_stack([np.ones(len(lengths)), lengths])
        error = np.sqrt(((design @ self.covariance) * design).sum(axis=1))
        return np.asarray(special.expit(self.a + self.b * lengths + errors * error))

    def length_at(self, share: float) -> tuple[float, float]:
        """The length at which this share is mature, and its standard error by the delta method."""
        length = (float(special.logit(share)) - self.a) / self.b
        slopes = np.array([1.0, length]) / self.b
        return length, float(np.sqrt(slopes @ self.covariance @ slopes))

    @property
    def warnings(self) -> list[str]:
        warnings, mature = [], self.mature.sum()
        for kind, count in (("mature", mature), ("immature", self.examined.sum() - mature)):
            if count < _FEW_OF_A_KIND:
                warnings.append(f"Only {count:g} of the fish are {kind}. Examine more of them before you use Lm50.")
        if not self.lengths[0] <= self.length_at(0.5)[0] <= self.lengths[-1]:
            warnings.append("Lm50 is outside the lengths that were examined, so it is an extrapolation.")
        if special.chdtrc(max(len(self.lengths) - 2, 1), self.deviance) < 0.001:
            warnings.append(
                "The curve fits badly, so the intervals are too narrow. Resting adults may have been called immature."
            )
        return warnings


def fit_maturity(lengths: Floats, examined: Floats, mature: Floats) -> MaturityOgive:
    """Logistic regression by the binomial likelihood. Rows of one length are added up."""
    _check(lengths, examined, mature)
    kept = examined > 0
    lengths, rows = np.unique(lengths[kept], return_inverse=True)
    examined, mature = (np.bincount(rows, counts[kept]).astype(np.float64) for counts in (examined, mature))
    _check_overlap(lengths[mature > 0], lengths[mature < examined])
    shares = fit_logistic(lengths, np.column_stack([mature, examined - mature]), np.zeros(2))
    a, b = shares.coefficients.tolist()
    if b * lengths.std() <= 1e-6:
        raise InputError("The share of mature fish does not rise with length.", "Check which fish count as mature.")
    return MaturityOgive(lengths, examined, mature, a, b, shares.covariance, shares.deviance)


def _check(lengths: Floats, examined: Floats, mature: Floats) -> None:
    if not len(lengths) == len(examined) == len(mature):
        raise InputError(
            f"There are {len(lengths)} lengths, {len(examined)} numbers examined and {len(mature)} numbers mature.",
            "Give one of each for every length class.",
        )
    if (lengths <= 0).any() or (mature < 0).any():
        raise InputError("A length is not above 0, or a number of fish is negative.", "Correct it.")
    if (mature > examined).any():
        row = int((mature > examined).argmax())
        raise InputError(
            f"At length {lengths[row]:g}, {mature[row]:g} fish are mature but only {examined[row]:g} were examined.",
            "Give numbers of fish, not percentages.",
        )
    if (examined % 1).any() or (mature % 1).any():
        raise InputError("A number of fish is not a whole number.", "Give numbers of fish, not proportions.")


def _check_overlap(mature: Floats, immature: Floats) -> None:
    if not mature.size or not immature.size:
        raise InputError(
            f"No fish is {'immature' if mature.size else 'mature'}.",
            f"Examine {'smaller' if mature.size else 'larger'} fish too.",
        )
    if immature.max() <= mature.min():
        raise InputError(
            f"No fish above {immature.max():g} is immature and none below {mature.min():g} is mature, so no curve "
            "can be fitted.",
            "Lm50 is near these lengths. Examine more fish of that size.",
        )
    if mature.max() <= immature.min():
        raise InputError("The mature fish are all smaller than the immature.", "Check which fish count as mature.")
