"""Probabilities of capture from the ascending arm of a catch curve."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from elefan_tui.data import Floats, Probabilities
from elefan_tui.methods.elefan2.catch_curve import CatchCurve
from elefan_tui.methods.elefan2.natural_mortality import Mortality

_LARGEST_EXPONENT = 300.0


@dataclass(frozen=True, kw_only=True)
class GearSelection:
    """The steps run from the smallest class to the first chosen one; `probabilities` covers every class.

    `within` is the mortality in a class, and `between` that from its midlength to the next.
    """

    curve: CatchCurve
    classic: bool
    z: float
    m: float
    age: Floats
    within: Floats
    between: Floats
    caught: Floats
    available: Floats
    probabilities: Probabilities
    lc: float
    notes: tuple[str, ...]


def selection(curve: CatchCurve, mortality: Mortality | None = None, *, classic: bool = False) -> GearSelection:
    """P = caught / available, going down from the first chosen class, in which all are caught.

    1987 form (`classic`): available(i) = available(i+1) exp(Zbetween x time between the midlengths).
    1988 form: that times s(i)/s(i+1), where s = (1 - exp(-Z dt))/Z is the time that a fish spends in a class.
    Mortality rises in equal steps from M, in the highest class without fish, to Z. Without an M, or if it
    exceeds Z, M = Z. Lc = upper limit of the first chosen class - width x sum(P).
    """
    pooled, growth = curve.points.pooled, curve.points.growth
    data, size = pooled.data, curve.first_class + 1
    z, m = (mortality.z, min(mortality.m, mortality.z)) if mortality else (curve.z, curve.z)
    caught, age = pooled.counts[:size], growth.relative_age(data.midlengths[:size])
    within = np.interp(np.arange(size), [np.flatnonzero(caught)[0] - 1, size - 1], [m, z])
    between = (within[:-1] + within[1:]) / 2
    deaths = np.append((between * np.diff(age))[::-1].cumsum()[::-1], 0.0)
    available = caught[-1] * np.exp(np.minimum(deaths, _LARGEST_EXPONENT))
    if not classic:
        dt = np.diff(growth.relative_age(data.limits[: size + 1]))
        stay = dt * special.exprel(-within * dt)
        available *= stay / stay[-1]
    shares = np.minimum(caught / available, 1.0)
    notes = []
    if mortality is None or mortality.m_exceeds_z:
        notes.append("The probabilities of capture take M = Z. The choice of M has little effect on Lc.")
    if (caught > available * 1.001).any():
        notes.append("Some classes have more fish than the line predicts. Their probability is set to 1.")
    probabilities = Probabilities(
        **data.passed_on(f"catch curve from point {curve.first}, Z {z:.4g}, M {m:.4g}"),
        midlengths=data.midlengths,
        probabilities=np.append(shares, np.ones(data.class_count - size)),
    )
    return GearSelection(
        curve=curve,
        classic=classic,
        z=z,
        m=m,
        age=age,
        within=within,
        between=between,
        caught=caught,
        available=available,
        probabilities=probabilities,
        lc=max(float(data.limits[size] - data.class_width * shares.sum()), 0.0),
        notes=tuple(notes),
    )
