"""An automatic first proposal of the classes for each Bhattacharya line."""

from contextlib import suppress

import numpy as np
from scipy import special

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.bhattacharya import component_between
from elefan_tui.methods.mpa.components import MOST_COMPONENTS, Component, Sample, Separation

NO_PEAK = "There is no clear peak among the fish that remain."
_CLEAR_PEAK = 3.0  # standard errors above its saddle
_MIXED = 0.02  # the chance below which classes are taken to hold a second group
_FLANK = 0.2  # of a peak's height: how far down its classes reach
_MOST_FISH = 3000  # larger samples are rarely more precise, since fish are caught in schools
_FEWEST_FISH = 0.01  # of the sample


def next_component(separation: Separation) -> Component | None:
    """The leftmost clear peak of what remains that gives a falling line and is not one already taken."""
    for first, last in _stretches(separation):
        for end in [*_clean_ends(separation, first, last), last]:
            with suppress(InputError):
                found = component_between(separation, first + 1, end + 1)
                if _is_plausible(found, separation):
                    return found
    return None


def propose(separation: Separation) -> Separation:
    """Add components, from left to right, while there are clear ones."""
    while len(separation.components) < MOST_COMPONENTS and (found := next_component(separation)):
        separation = separation.plus(found)
    return separation


def _is_plausible(found: Component, separation: Separation) -> bool:
    low, high = found.span or (0.0, 0.0)
    sd, share = found.sd or 0.0, (found.population or 0.0) / separation.sample.counts.sum()
    apart = all(abs(found.mean - other.mean) > 0.9 * (sd + (other.sd or 0.0)) for other in separation.components)
    return apart and low <= found.mean <= high and sd < 0.7 * (high - low) and share >= _FEWEST_FISH


def _scale(sample: Sample) -> float:
    """The factor that turns frequencies into counts with about their sampling error."""
    return min(sample.fish_per_unit, _MOST_FISH / float(sample.counts.sum()))


def _clean_ends(separation: Separation, first: int, last: int) -> list[int]:
    """The last classes, latest first, up to which ln N is a parabola within its error: one group, unmixed."""
    left, counts, scale = separation.remaining, separation.sample.counts, _scale(separation.sample)
    ends = []
    for end in np.unique(np.linspace(first, last, 30).round().astype(int))[::-1].tolist():
        classes = first + np.flatnonzero(left[first : end + 1])
        if len(classes) > 3:
            weights = left[classes] * np.sqrt(scale / counts[classes])
            terms = np.vander(classes - classes.mean(), 3) * weights[:, None]
            logs = np.log(left[classes]) * weights
            misfit = np.sum((logs - terms @ np.linalg.lstsq(terms, logs, rcond=None)[0]) ** 2)
            if special.chdtrc(len(classes) - 3, misfit) > _MIXED:
                ends.append(end)
    return ends


def _stretches(separation: Separation) -> list[tuple[int, int]]:
    """The classes (from 0) around each clear peak, at the smoothing that shows the most such peaks."""
    sample = separation.sample
    if not sample.counts.any():
        return []
    scale = _scale(sample)
    found: list[tuple[int, int]] = []
    spread = max(0.6, np.ptp(np.flatnonzero(sample.counts)) / 150)
    for reach in spread * np.array([1, 1.6, 2.5, 4]):
        half = int(3 * reach) + 1
        kernel = np.exp(-((np.arange(-half, half + 1) / reach) ** 2) / 2)
        kernel /= kernel.sum()
        heights = np.convolve(separation.remaining * scale, kernel)[half:-half]
        # The noise is that of all the fish in a class, also those that were subtracted.
        variances = np.convolve(sample.counts * scale, kernel**2)[half:-half]
        stretches = _around_peaks(np.pad(heights, 1), np.pad(variances, 1))
        found = stretches if len(stretches) > len(found) else found
    return found


def _around_peaks(heights: Floats, variances: Floats) -> list[tuple[int, int]]:
    """The arrays have an empty class added at each end."""
    tops = np.flatnonzero((heights[1:-1] > heights[:-2]) & (heights[1:-1] >= heights[2:])) + 1
    peaks = [top for top in tops.tolist() if _stands_out(heights, variances, top)]
    stretches = []
    for before, peak, after in zip([0, *peaks], peaks, [*peaks[1:], len(heights) - 1], strict=False):
        first = peak - _flank(heights[before : peak + 1][::-1])
        last = peak + _flank(heights[peak : after + 1])
        if last - first < 3:  # a line through two points cannot be judged
            first, last = first - 1, last + 1
        stretches.append((max(first - 1, 0), min(last - 1, len(heights) - 3)))
    return stretches


def _stands_out(heights: Floats, variances: Floats, top: int) -> bool:
    """Whether the peak is clearly above the lowest point on the way to any higher ground, on both sides."""
    # scipy's peak_prominences finds such saddles, but scipy.signal takes 0.7 s to load.
    for step in (-1, 1):
        side = heights[top::step]
        higher = np.flatnonzero(side > side[0])
        saddle = top + step * int(side[: higher[0] if higher.size else None].argmin())
        if heights[top] - heights[saddle] < _CLEAR_PEAK * np.sqrt(variances[top] + variances[saddle]):
            return False
    return True


def _flank(side: Floats) -> int:
    """How many classes lead down from the peak at `side[0]` before a neighbour's fish mix in; 1 at least."""
    floor = max(_FLANK * side[0], side.min() + 0.3 * (side[0] - side.min()) if side.min() > 0.1 * side[0] else 0)
    return max(int(np.argmax(side < floor)) - 1, 1)
