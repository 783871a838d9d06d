"""Restructuring: length frequencies as peaks and troughs."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from elefan_tui.data import Floats, Ints, LengthFrequencies
from elefan_tui.errors import InputError

USUAL_WINDOW = 5
WIDEST_WINDOW = 99


@dataclass(frozen=True, eq=False)
class Restructured:
    """`points[sample, class]` in thousandths, as the original stored them, so that sums are exact.

    Curves are scored up to `max_age` (years), if one is given.
    """

    data: LengthFrequencies
    window: int
    adjust: str
    points: Ints
    max_age: float | None = None

    @property
    def scores(self) -> Floats:
        return self.points / 1000

    @cached_property
    def peak_starts(self) -> Ints:
        """For each positive class, the first class of its peak (a run of positive values); else -1."""
        positive = self.points > 0
        opens = positive & ~np.pad(positive, ((0, 0), (1, 0)))[:, :-1]
        starts = np.maximum.accumulate(np.where(opens, np.arange(positive.shape[1]), -1), axis=1)
        return np.where(positive, starts, -1)

    @cached_property
    def available_points(self) -> int:
        opens = np.flatnonzero(self.peak_starts == np.arange(self.points.shape[1]))
        return int(np.maximum.reduceat(self.points.ravel(), opens).sum()) if opens.size else 0

    @property
    def asp(self) -> float:
        """The available sum of peaks: the sum of every peak's highest value."""
        return self.available_points / 1000


def restructure(
    data: LengthFrequencies, window: int = USUAL_WINDOW, adjust: str = "A", max_age: float | None = None
) -> Restructured:
    """Compare each count with the running mean of `window` classes; option "B" also damps small counts.

    Source: the 1987 guide, section 2.3, steps (a) to (f).
    """
    if window % 2 != 1 or not 3 <= window <= WIDEST_WINDOW:
        raise InputError(
            f"The window cannot be {window} classes.",
            f"Choose an odd number from 3 to {WIDEST_WINDOW}; the guides use 5.",
            field="window",
        )
    if adjust.upper() not in ("A", "B"):
        raise InputError(f"There is no option {adjust}.", "Choose A or B.", field="adjust")
    if max_age is not None and not max_age > 0:
        raise InputError("The maximum age must be above 0.", "Give it in years, or leave it empty.", field="max_age")
    highest = int(np.searchsorted(data.midlengths, data.largest_length))
    scores = _peaks_and_troughs(data.counts, int(window), adjust.upper() == "B")
    scores[:, highest] = np.maximum(scores[:, highest], 0)
    if highest:
        below = scores[:, highest - 1]
        scores[:, highest - 1] = np.where(below < 0, below / 2, below)
    points = np.rint(scores * 1000).astype(np.int64)
    points.flags.writeable = False
    return Restructured(data, int(window), adjust.upper(), points, max_age)


def suggested_window(data: LengthFrequencies) -> int:
    """The odd number of classes that the youngest cohort spans: four standard deviations, or so.

    That is 1.7 times the width at half height of a sample's first clear mode; the median over samples.
    """
    widths = [_first_mode_width(counts) for counts in data.counts[data.filled_samples]]
    span = 1.7 * float(np.median(widths)) if widths else USUAL_WINDOW
    return int(np.clip(2 * (span // 2) + 1, 3, max(3, min(data.class_count // 4 * 2 + 1, WIDEST_WINDOW))))


def _peaks_and_troughs(counts: Floats, window: int, damp_small_counts: bool) -> Floats:
    filled = counts > 0
    span = np.logical_or.accumulate(filled, axis=1) & np.logical_or.accumulate(filled[:, ::-1], axis=1)[:, ::-1]
    quotients = _ratio(counts, _running_sum(counts, window) / window)
    mean = _ratio(quotients.sum(axis=1, keepdims=True), span.sum(axis=1, keepdims=True).astype(np.float64))
    relative = np.where(filled, _ratio(quotients, mean) - 1, 0.0)
    peaks = np.maximum(relative, 0) * 0.5 ** (window - _running_sum(filled.astype(np.float64), window))
    if damp_small_counts:
        peaks *= counts / np.sqrt(counts**2 + 2)
    troughs = np.minimum(relative, 0)
    balance = _ratio(peaks.sum(axis=1, keepdims=True), -troughs.sum(axis=1, keepdims=True))
    return np.asarray(peaks + troughs * balance, dtype=np.float64)


def _running_sum(values: Floats, window: int) -> Floats:
    padded = np.pad(values, ((0, 0), (window // 2, window // 2)))
    return np.asarray(sliding_window_view(padded, window, axis=1).sum(axis=2), dtype=np.float64)


def _ratio(above: Floats, below: Floats) -> Floats:
    """0/0 is 0."""
    return above / np.where(below > 0, below, 1.0)


def _first_mode_width(counts: Floats) -> float:
    smooth = np.pad(np.convolve(counts, [0.25, 0.5, 0.25]), 1)
    is_mode = (smooth[1:-1] >= smooth[:-2]) & (smooth[1:-1] > smooth[2:]) & (smooth[1:-1] > smooth.max() / 4)
    mode = int(np.argmax(is_mode)) + 1
    half = smooth[mode] / 2
    # The left flank alone, doubled: the right one runs into the next cohort.
    foot = int(np.flatnonzero(smooth[:mode] < half)[-1])
    crossing = foot + (half - smooth[foot]) / (smooth[foot + 1] - smooth[foot])
    before, top, after = smooth[mode - 1 : mode + 2]
    vertex = mode + (before - after) / (2 * (before - 2 * top + after))
    # Smoothing added half a class squared to the variance; 5.55 turns a variance into a squared width.
    return float(np.sqrt(max((2 * (vertex - crossing)) ** 2 - 0.5 * 5.55, 1.0)))
