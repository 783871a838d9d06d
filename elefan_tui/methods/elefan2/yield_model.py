"""Relative yield and biomass per recruit at given exploitation rates. Lengths are fractions of Linf."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import ArrayLike

from elefan_tui.data import Floats, Probabilities
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.ogive import first_capture_length, logistic
from elefan_tui.methods.growth import Growth

_CUBE = ((0, 1.0), (1, -3.0), (2, 3.0), (3, -1.0))  # (1 - U)^3 by powers of U
_HIGHEST_E = 1 - 1e-12  # E = 1 is an endless F
_LOGISTIC_CLASSES = 200


@dataclass(frozen=True)
class Gear:
    """`probabilities[i]` holds from `starts[i]` to the next start, and the last up to Linf; below the first, 0."""

    name: str
    starts: Floats
    probabilities: Floats
    lc_over_linf: float

    @property
    def is_knife_edge(self) -> bool:
        return len(self.starts) == 1

    def with_lc(self, lc_over_linf: float) -> "Gear":
        """Another mesh: every length of the selection curve changes in proportion."""
        return replace(self, starts=self.starts * lc_over_linf / self.lc_over_linf, lc_over_linf=lc_over_linf)


def knife_edge(lc_over_linf: float) -> Gear:
    """No fish below Lc is caught, and all above it are."""
    if not 1e-6 <= lc_over_linf <= 0.99:
        raise InputError(
            f"Lc/Linf cannot be {lc_over_linf:g}.",
            "Divide the length at first capture by Linf. It must be from 1e-06 to 0.99.",
            field="lc_over_linf",
        )
    return Gear(f"Lc/Linf {lc_over_linf:.3g}", np.array([lc_over_linf]), np.ones(1), lc_over_linf)


def ogive_gear(probabilities: Probabilities, linf: float) -> Gear:
    """Selection by a probability of capture for each class."""
    starts = probabilities.limits[:-1] / Growth(linf, 1.0).linf
    if not (probabilities.probabilities[starts < 0.99] > 1e-6).any():
        raise InputError(
            f"{probabilities.name} catches nothing below Linf ({linf:g}).",
            "Give Linf in the unit of its midlengths.",
            field="linf",
        )
    lc = max(first_capture_length(probabilities) / linf, 1e-6)
    return Gear(probabilities.name, starts, probabilities.probabilities, lc)


def logistic_gear(l50: float, l75: float, linf: float) -> Gear:
    """A logistic ogive, in classes that are fine where it rises."""
    if not l50 < 0.99 * Growth(linf, 1.0).linf:
        raise InputError(f"L50 ({l50:g}) must lie below Linf ({linf:g}).", "Give both in one unit.", field="l50")
    reach = 12 * abs(l75 - l50)
    limits = np.linspace(max(l50 - reach, 0.0), l50 + reach, _LOGISTIC_CLASSES + 1)
    values = logistic((limits[:-1] + limits[1:]) / 2, l50, l75)
    return Gear(f"L50 {l50:.4g}", limits[:-1] / linf, values, l50 / linf)


def check_m_over_k(m_over_k: float) -> None:
    if not 0.05 <= m_over_k <= 20:
        raise InputError(
            f"M/K cannot be {m_over_k:g}.", "Enter 0.05 to 20; most fish lie between 1 and 2.5.", field="m_over_k"
        )


def per_recruit(gear: Gear, m_over_k: float, e: ArrayLike) -> tuple[Floats, Floats]:
    """Y'/R and B'/R, integrated exactly through each class with Z = M + P F, where F = M E/(1 - E).

    Y'/R = F x integral of P N (L/Linf)^3 dt, for one recruit at length zero. B'/R is that integral as a fraction
    of its value without fishing. For a knife edge this is Beverton and Holt's (1964) E U^(M/K) Q(m).
    """
    f_over_k = _f_over_k(m_over_k, e)
    biomass = _catchable_biomass(gear, m_over_k, np.append(f_over_k, 0.0))
    fished, unfished = biomass[:-1], float(biomass[-1])
    return f_over_k * fished, fished / max(unfished, 1e-300)


def pauly_soriano(gear: Gear, m_over_k: float, e: ArrayLike) -> Floats:
    """Y'/R = sum of P(i) (G(i-1) y(L1) - G(i) y(L2)), y being the knife-edge Y'/R at a class limit.

    G is the running product of (U2/U1)^((M/K) E/(1 - E) P). The approximation attributed to Pauly and Soriano (1986).
    """
    left, probabilities = _classes(gear)
    f_over_k = _f_over_k(m_over_k, e)[:, None]
    knife = f_over_k * left**m_over_k * sum(c * left**n / (m_over_k + f_over_k + n) for n, c in _CUBE)
    reduction = _running_product((left[1:] / left[:-1]) ** (f_over_k * probabilities))
    return np.asarray(np.maximum(-np.diff(knife * reduction) @ probabilities, 0.0), dtype=np.float64)


def _f_over_k(m_over_k: float, e: ArrayLike) -> Floats:
    rates = np.minimum(np.atleast_1d(np.asarray(e, dtype=np.float64)), _HIGHEST_E)
    return np.asarray(m_over_k * rates / (1 - rates), dtype=np.float64)


def _running_product(factors: Floats) -> Floats:
    """Along each row, starting from 1."""
    return np.asarray(np.hstack([np.ones((len(factors), 1)), factors]).cumprod(axis=1), dtype=np.float64)


def _classes(gear: Gear) -> tuple[Floats, Floats]:
    """U = 1 - L/Linf at the limits of the classes below Linf, and their probabilities."""
    reached = gear.starts < 1
    return np.append(1 - gear.starts[reached], 0.0), gear.probabilities[reached]


def _catchable_biomass(gear: Gear, m_over_k: float, f_over_k: Floats) -> Floats:
    """K x the integral of P N (1 - U)^3 dt. Within a class N falls as U^(Z/K), and K dt = -dU/U."""
    left, probabilities = _classes(gear)
    shrink = left[1:] / left[:-1]
    z_over_k = m_over_k + f_over_k[:, None] * probabilities
    survival = shrink**z_over_k
    entering = left[0] ** m_over_k * _running_product(survival)
    lived = sum(c * left[:-1] ** n * (1 - survival * shrink**n) / (z_over_k + n) for n, c in _CUBE)
    return np.asarray((entering[:, :-1] * np.maximum(lived, 0.0)) @ probabilities, dtype=np.float64)
