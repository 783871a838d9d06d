"""Shepherd's length composition analysis (SRLCA): a score that needs no restructuring."""

import cmath
import math
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from elefan_tui.data import Floats, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan1.plateaus import FINE_STEPS, Plateaus, find_plateaus
from elefan_tui.methods.growth import Curve, Growth
from elefan_tui.methods.parameter_grid import ParameterGrid, in_blocks
from elefan_tui.methods.progress import Progress, no_progress

Waves = NDArray[np.complex128]
_CELLS_PER_PASS = 200_000  # curves x (classes + samples)


@dataclass(frozen=True)
class ShepherdSurface:
    """`scores[row, column]` is over `grid`, and `plateaus` over a fine one. `curve` is that of the highest optimum."""

    data: LengthFrequencies
    grid: ParameterGrid
    scores: Floats
    plateaus: Plateaus
    curve: Curve

    @property
    def years_spanned(self) -> float:
        """The time that the best curve takes to grow through the middle 90% of the fish."""
        shares = np.cumsum(self.data.counts.sum(axis=0)) / self.data.total
        growth = self.curve.growth
        lengths = np.interp([0.05, 0.95], np.append(0, shares), self.data.limits)
        return float(np.ptp(growth.relative_age(np.minimum(lengths, 0.95 * growth.linf))))


def srlca_surface(data: LengthFrequencies, grid: ParameterGrid, progress: Progress = no_progress) -> ShepherdSurface:
    """S = sum over samples and classes of sqrt(N) sin(pi dt)/(pi dt) cos(2 pi (t + t0 - ts)), at the best t0.

    dt is the years to grow through a class, t its mean age and ts the sample's time of year (its growing time, if
    growth is seasonal). With A and B the sums at t0 = 0 and 0.25, the best is sqrt(A^2 + B^2). Classes that reach
    Linf add nothing. Source: Shepherd (1987), as cited by Kleiber and Pauly.
    """
    largest = data.largest_length
    fine = replace(grid, steps=max(grid.steps, FINE_STEPS))
    values = np.abs(_sums(data, fine.curves(), progress)).reshape(fine.steps, -1)
    if not values.any():
        raise InputError(
            f"No class with fish lies below Linf ({grid.bounds.linf[1]:g}).",
            f"Give Linf in the unit of the data, whose largest fish is {largest:g}.",
            field="linf",
        )
    plateaus = find_plateaus(data, fine, values)
    scores = values if grid == fine else np.abs(_sums(data, grid.curves())).reshape(grid.steps, -1)
    return ShepherdSurface(data, grid, scores, plateaus, srlca_curve(data, plateaus.top.growth))


def srlca_curve(data: LengthFrequencies, growth: Growth) -> Curve:
    """The curve with these parameters at the t0 that scores highest."""
    t0 = -cmath.phase(_sums(data, growth.as_row())[0]) / math.tau % 1
    return Curve(growth, float(growth.time_of_clock(math.floor(data.times[0]) + t0)), 0.0)


def class_waves(limits: Floats, linf: Floats, k: Floats) -> Waves:
    """sin(pi dt)/(pi dt) exp(2 pi i t) for each curve (row) and class; 0 for a class that reaches Linf."""
    left = 1 - limits / linf[:, None]
    ages = -np.log(np.where(left > 0, left, 1.0)) / k[:, None]
    waves = np.sinc(np.diff(ages)) * np.exp(1j * math.pi * (ages[:, 1:] + ages[:, :-1]))
    return np.asarray(np.where(left[:, 1:] > 0, waves, 0), dtype=np.complex128)


def _sums(data: LengthFrequencies, curves: Floats, progress: Progress = no_progress) -> Waves:
    """A - iB for each row (Linf, K, C, WP)."""
    # Samples of one day of the year share their weight in the sum, however many years there are.
    seasons, season_of = np.unique(np.round(data.times % 1, 9), return_inverse=True)
    roots = np.zeros((len(seasons), data.class_count))
    np.add.at(roots, season_of, np.sqrt(data.as_counted().counts))

    def sums_of(block: Floats) -> Waves:
        linf, k, c, wp = block.T
        clocks = seasons + c[:, None] / math.tau * np.sin(math.tau * (seasons - wp[:, None] + 0.5))
        return np.asarray((np.exp(-1j * math.tau * clocks) @ roots * class_waves(data.limits, linf, k)).sum(axis=1))

    return in_blocks(sums_of, curves, _CELLS_PER_PASS // sum(roots.shape), progress)
