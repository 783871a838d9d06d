"""Whether the constants of the length-weight relationship suit the lengths."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.data.units import LengthUnit
from elefan_tui.errors import InputError
from elefan_tui.methods.weights import check_length_weight

GRAMS_PER_TONNE = 1e6
# 100 g / cm^3 is near 1 for most fish. This spans ribbon-like fish to shrimp measured by the carapace, and
# still catches the factor of 1000 between cm and mm, or between grams and kg.
_CONDITIONS = (0.02, 200.0)


@dataclass(frozen=True)
class LengthWeight:
    """Grams = a * length^b."""

    a: float
    b: float

    def __post_init__(self) -> None:
        check_length_weight(self.a, self.b)
        if self.a < 1e-15:
            raise InputError(f"The constant a cannot be {self.a:g}.", "It is about 0.01 for grams and cm.", field="a")


def length_weight(a: float | None, b: float | None) -> LengthWeight | None:
    """Both constants, or neither."""
    if a is None and b is None:
        return None
    if a is None or b is None:
        raise InputError("Weights need both a and b.", "Give the other one too.", field="a" if a is None else "b")
    return LengthWeight(a, b)


def needed(constants: LengthWeight | None, purpose: str) -> LengthWeight:
    if constants is None:
        raise InputError(f"{purpose} needs weights.", "Give a and b of grams = a x length^b.", field="a")
    return constants


def weight_remarks(data: LengthFrequencies, a: Floats | float, b: Floats | float) -> tuple[list[str], list[str]]:
    """Warnings and notes on the weight that each pair of constants gives to a fish of the mean length."""
    length = max(float(np.average(data.midlengths, weights=data.counts.sum(axis=0))), data.class_width / 2)
    grams = np.atleast_1d(a * length**b)
    for tried in [data.unit] if data.unit else ["cm", "mm"]:
        condition = 100 * grams / (length * (LengthUnit(tried).centimetres or 1.0)) ** 3
        if ((condition >= _CONDITIONS[0]) & (condition <= _CONDITIONS[1])).all():
            assumed = (
                f"The length unit is not known. a suits {tried}: a fish of {length:.3g} weighs {grams[0]:.3g} g. "
                "If that is wrong, so are all weights and raised numbers."
            )
            return [], [] if data.unit else [assumed]
    worst = int(np.abs(np.log(condition)).argmax())
    fish = f"{length:.3g} {data.unit}".strip()
    return [
        f"With a = {np.atleast_1d(a)[worst]:g}, a fish of {fish} weighs {grams[worst]:.3g} g, which is not possible. "
        "The constant a must give grams. It is about 0.01 for cm, 0.00001 for mm."
    ], []
