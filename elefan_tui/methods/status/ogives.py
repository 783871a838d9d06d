"""Curves of selection and maturity against length."""

import math

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError

LOGIT_95, LOGIT_75 = math.log(19), math.log(3)
# Standard deviations from the top of a normal curve to 50% and to 95% of its height.
_HALF, _NEAR_TOP = math.sqrt(-2 * math.log(0.5)), math.sqrt(-2 * math.log(0.95))


def ogive(lengths: Floats, l50: float, l95: float) -> Floats:
    """1/(1 + 19^(-(L - L50)/(L95 - L50)))."""
    return np.asarray(special.expit(LOGIT_95 * (lengths - l50) / (l95 - l50)))


def l95_of(l50: float, l75: float) -> float:
    return l50 + (l75 - l50) * LOGIT_95 / LOGIT_75


def dome(lengths: Floats, l50: float, l95: float, falling_l50: float | None = None) -> Floats:
    """Two halves of normal curves with a top of 1. The right half mirrors the left, or passes 0.5 at `falling_l50`."""
    rising = (l95 - l50) / (_HALF - _NEAR_TOP)
    top = l50 + _HALF * rising
    falling = rising if falling_l50 is None else max((falling_l50 - top) / _HALF, 0.01 * top)
    return np.asarray(np.exp(-0.5 * ((lengths - top) / np.where(lengths < top, rising, falling)) ** 2))


def length_reaching(lengths: Floats, curve: Floats, share: float) -> float:
    """Where the curve first reaches this share of its highest value."""
    level = share * curve.max()
    first = int((curve >= level).argmax())
    pair = slice(max(first - 1, 0), first + 1)
    return float(np.interp(level, curve[pair], lengths[pair]))


def check_rising(lower: tuple[str, float], upper: tuple[str, float]) -> None:
    """Each is a label and a length."""
    if not upper[1] > lower[1]:
        raise InputError(
            f"{upper[0]} ({upper[1]:g}) is not above {lower[0]} ({lower[1]:g}).",
            "Give a larger length for it.",
            field=upper[0].lower(),
        )
