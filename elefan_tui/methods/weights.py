"""Weight from length."""

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError


def check_length_weight(a: float, b: float) -> None:
    """Refuse constants of W = a L^b that no animal has."""
    if not 0 < a < 1e6:
        raise InputError(f"The constant a cannot be {a:g}.", "It is about 0.01 for grams and cm.", field="a")
    if not 1 <= b <= 5:
        raise InputError(f"The exponent b cannot be {b:g}.", "It is near 3 for most animals.", field="b")


def mean_weights(limits: Floats, a: float, b: float) -> Floats:
    """Mean weight in each class: a (L2^(b+1) - L1^(b+1)) / ((b+1) (L2 - L1)), in the unit of a (grams).

    Source: Beyer (1987).
    """
    check_length_weight(a, b)
    return np.asarray(a * np.diff(limits ** (b + 1)) / ((b + 1) * np.diff(limits)), dtype=np.float64)
