"""How the fish of each length class are shared among nets that fished together."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats


@dataclass(frozen=True)
class Shares:
    """`catches` and `expected` are `[class, net]`. `covariance` is that of the `coefficients`, for independent fish."""

    catches: Floats
    expected: Floats
    coefficients: Floats
    covariance: Floats

    @property
    def residuals(self) -> Floats:
        """Deviance residuals: their squares add up to the deviance."""
        parts = np.maximum(special.kl_div(self.catches, self.expected), 0)
        return np.asarray(np.sign(self.catches - self.expected) * np.sqrt(2 * parts))

    @property
    def deviance(self) -> float:
        return float((self.residuals**2).sum())

    @property
    def degrees_of_freedom(self) -> int:
        return int(self.catches.any(axis=1).sum() * (self.catches.shape[1] - 1)) - len(self.coefficients)

    @property
    def dispersion(self) -> float:
        """The factor by which variances are raised when the fit is worse than chance explains."""
        return max(self.deviance / self.degrees_of_freedom, 1.0) if self.degrees_of_freedom > 0 else 1.0

    @property
    def warnings(self) -> list[str]:
        if self.degrees_of_freedom < 1:
            return ["There are too few length classes to test the fit. The curve passes through every point."]
        if special.chdtrc(self.degrees_of_freedom, self.deviance) < 0.001:
            return [
                f"The curve fits badly: the deviance is {self.dispersion:.1f} times its degrees of freedom. The "
                "intervals are widened for that. Look for a pattern in the residuals."
            ]
        return []


def fit_shares(catches: Floats, terms: Floats, offsets: Floats) -> Shares:
    """Maximise the multinomial likelihood, with ln share = `offsets[net]` + `terms[class, net]` . coefficients.

    The likelihood is concave, so there is one optimum. Source: SELECT, Millar and Holst (1997).
    """
    from scipy import optimize  # it takes a quarter of a second to load, and most assessments do not need it

    totals = catches.sum(axis=1, keepdims=True)
    centred = terms - terms.mean(axis=1, keepdims=True)
    # The terms are nearly proportional to each other. The search runs on uncorrelated ones of unit variance.
    weighted = (centred * np.sqrt(totals / totals.sum())[:, :, None]).reshape(-1, terms.shape[2])
    to_coefficients = np.linalg.pinv(np.linalg.qr(weighted, mode="r"))
    design = centred @ to_coefficients

    def log_shares(point: Floats) -> Floats:
        return np.asarray(special.log_softmax(design @ point + offsets, axis=1))

    def cost(point: Floats) -> tuple[float, Floats]:
        logs = log_shares(point)
        slopes = np.einsum("cn,cnp->p", totals * np.exp(logs) - catches, design)
        return float(-(catches * logs).sum() / totals.sum()), slopes / totals.sum()

    def information(point: Floats) -> Floats:
        shares = np.exp(log_shares(point))
        deviations = design - np.einsum("cn,cnp->cp", shares, design)[:, None]
        return np.asarray(np.einsum("cn,cnp,cnq->pq", shares * totals / totals.sum(), deviations, deviations))

    start = np.zeros(terms.shape[2])
    best = optimize.minimize(cost, start, jac=True, hess=information, method="trust-exact", tol=1e-9).x
    covariance = to_coefficients @ np.linalg.pinv(information(best) * totals.sum()) @ to_coefficients.T
    expected = np.maximum(totals * np.exp(log_shares(best)), np.where(catches > 0, 1e-300, 0))
    return Shares(catches, expected, to_coefficients @ best, covariance)


def fit_logistic(lengths: Floats, catches: Floats, offsets: Floats) -> Shares:
    """Logistic regression of two columns of `catches`: the logit of the first one's share is a + b L, plus offsets."""
    terms = np.zeros((len(lengths), 2, 2))
    terms[:, 0] = np.column_stack([np.ones(len(lengths)), lengths])
    return fit_shares(catches, terms, offsets)
