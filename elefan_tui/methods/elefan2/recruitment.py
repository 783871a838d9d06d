"""The recruitment pattern: length frequencies projected back onto one year."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.catch_points import below_linf
from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.methods.growth import Growth

SLICES = 10


@dataclass(frozen=True)
class Recruitment:
    """`percent` runs from January to December. `base` is the share of all that the lowest month took off."""

    pooled: Pooled
    growth: Growth
    t0: float | None
    percent: Floats
    base: float
    warnings: tuple[str, ...]
    notes: tuple[str, ...]


def recruitment(pooled: Pooled, growth: Growth, t0: float | None = None) -> Recruitment:
    """Cut each class into ten, and add N/10 over the slice's growing time to the month in which its length was zero.

    The lowest month is subtracted, and the rest given in percent. `t0`, the age in years at length zero,
    moves the months to those of birth. Source: the 1987 guide, section 2.6.
    """
    if t0 is not None and abs(t0) > 10:
        raise InputError(f"t0 cannot be {t0:g}.", "Enter the age at length zero in years, often near -0.1.", field="t0")
    data = pooled.data
    clocks = growth.clock(data.times)
    aged, notes = below_linf(pooled, growth)
    edges = np.linspace(data.limits[:-1][aged], data.limits[1:][aged], SLICES + 1, axis=1)
    ages, dt = growth.relative_age((edges[:, :-1] + edges[:, 1:]) / 2), np.diff(growth.relative_age(edges))
    samples, classes = np.nonzero(pooled.weighted[:, aged])
    births = growth.time_of_clock(clocks[samples, None] - ages[classes]) - (t0 or 0.0)
    shares = pooled.weighted[samples, classes][:, None] / SLICES / dt[classes]
    totals = np.bincount((np.floor(births * 12) % 12).astype(np.int64).ravel(), shares.ravel(), 12)
    above = totals - totals.min()
    if above.sum() <= 1e-9 * totals.sum():
        raise InputError("Recruitment is the same in every month.", "There is no pattern to draw.")
    base, warnings = float(12 * totals.min() / totals.sum()), []
    if base > 0.8:
        warnings.append(
            f"{base:.0%} of the recruitment is spread evenly over the year. The pattern shows only the rest."
        )
    if t0 is None:
        notes.insert(
            0,
            "Without t0, the months are relative. They are the months in which the growth curve starts from length "
            "zero.",
        )
    percent = np.asarray(100 * above / above.sum(), dtype=np.float64)
    return Recruitment(pooled, growth, t0, percent, base, tuple(warnings), (*notes, *pooled.notes))
