"""The compiled scorer: ESP of one curve, and the highest ESP over all starting points.

Sliding the starting point only shifts a phase in [0, 1): at a sample taken at growing time g, the cohorts
have ages frac(phase + g) + 0, 1, 2... ESP changes only where a cohort crosses a class limit, so the best
phase is found exactly from that list of crossings.

Classes are held in "slots": slot c + 1 is class c, and the first and last slots, which score nothing, stand
for everything below and above the classes. Ages and phases are whole numbers of ticks, so that crossings
that coincide do so exactly.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from elefan_tui.data import Floats, Ints
from elefan_tui.methods.compiled import kernel, variable

Int32s = NDArray[np.int32]
LAST_FRACTION_OF_LINF = 0.95
TICK_BITS = 30
YEAR = 1 << TICK_BITS
NOT_A_PEAK = 1 << 30
NO_FLOOR = -(1 << 60)


class Board(NamedTuple):
    """Restructured data laid out for the kernels, as `[slot, sample]`, without the empty samples."""

    points: Int32s
    peak_starts: Int32s  # the first slot of the peak that a slot is part of, or NOT_A_PEAK
    limits: Floats
    seasons: Floats  # each sample's time of year
    sines: Floats  # of 2 pi seasons
    cosines: Floats
    max_age: float


class Scratch(NamedTuple):
    """Working arrays, made once for many curves."""

    ages: Ints
    clocks: Int32s
    phases: Int32s
    changes: Int32s
    bins: Ints
    starts: Ints
    chosen: Ints
    bin_shift: int


@kernel
def make_scratch(board: Board) -> Scratch:
    samples, limits = len(board.seasons), len(board.limits)
    bits = 4
    while 8 << bits < samples * limits:
        bits += 1
    return Scratch(
        np.empty(limits, np.int64),
        np.empty(samples, np.int32),
        np.empty(samples * limits, np.int32),
        np.empty(samples * limits, np.int32),
        np.empty(1 << bits, np.int64),
        np.empty(1 << bits, np.int64),
        np.empty(samples * limits, np.int64),
        TICK_BITS - bits,
    )


@kernel
def explained_points(board: Board, curves: Floats, start_season: float, start_length: float) -> Ints:
    """ESP in thousandths for each row (Linf, K, C, WP) of `curves`, through one starting point."""
    totals = np.zeros(len(curves), np.int64)
    for row in range(len(curves)):
        linf, k, c, wp = curves[row, 0], curves[row, 1], curves[row, 2], curves[row, 3]
        start_age, start_clock = -math.log1p(-start_length / linf) / k, _clock(start_season, c, wp)
        for sample in range(len(board.seasons)):
            elapsed = _clock(board.seasons[sample], c, wp) - start_clock
            youngest, previous = 1 - math.ceil(start_age + elapsed), 0
            for older_by in range(youngest, youngest + math.ceil(3 / k) + 1):
                age = start_age + elapsed + older_by
                # Measured from the starting point, so that a start on a class limit stays in that class.
                length = start_length - (linf - start_length) * math.expm1(-k * (elapsed + older_by))
                if length > LAST_FRACTION_OF_LINF * linf or age > board.max_age:
                    break
                slot = previous
                while slot < len(board.limits) and board.limits[slot] <= length:
                    slot += 1
                if age > 0 and previous < board.peak_starts[slot, sample]:
                    totals[row] += board.points[slot, sample]
                previous = slot
    return totals


@kernel
def _clock(season: float, c: float, wp: float) -> float:
    return season + c / math.tau * math.sin(math.tau * (season - wp + 0.5))


@kernel
def _limit_ages(board: Board, linf: float, k: float, ages: Ints) -> int:
    """The age at each class limit, the last being where scoring stops. Returns how many there are."""
    last_age = min(-math.log1p(-LAST_FRACTION_OF_LINF) / k, board.max_age)
    for index, limit in enumerate(board.limits):
        age = -math.log(1 - limit / linf) / k if limit < linf else last_age
        ages[index] = int(min(age, last_age) * YEAR + 0.5)
        if age >= last_age:
            return index + 1
    return len(board.limits)


@kernel
def crossings(board: Board, linf: float, k: float, c: float, wp: float, scratch: Scratch) -> tuple[int, int]:
    """Fill `scratch.phases` and `scratch.changes` (of ESP). Returns their number, and ESP just before phase 0.

    Flat arrays, unsigned indices and 32-bit sums are what let the compiler vectorise the loops over samples.
    """
    points, peak_starts = board.points.ravel(), board.peak_starts.ravel()
    ages, clocks, changes, phases = scratch.ages, scratch.clocks, scratch.changes, scratch.phases
    samples, count = len(clocks), _limit_ages(board, linf, k, ages)
    along, across = c / math.tau * math.cos(math.tau * wp), c / math.tau * math.sin(math.tau * wp)
    for sample in range(samples):
        clock = board.seasons[sample] - along * board.sines[sample] + across * board.cosines[sample]
        clocks[sample] = int((clock + 1) * YEAR + 0.5) & (YEAR - 1)

    # Every sample's score when its cohorts are just short of whole years old...
    total, previous, slot = 0, 0, 0
    for age in range(YEAR, ages[count - 1] + 1, YEAR):
        while ages[slot] < age:
            slot += 1
        hit = np.uint64(slot * samples)
        for place in range(np.uint64(samples)):
            total += points[hit + place] * (previous < peak_starts[hit + place])
        previous = slot

    # ...and the change as a cohort passes each limit, given where its two neighbours then are.
    younger, older = 0, 0
    for limit in range(count):
        while ages[younger] <= ages[limit] - YEAR:
            younger += 1
        while older < count and ages[older] < ages[limit] + YEAR:
            older += 1
        left = np.uint64(limit * samples)
        entered = np.uint64((limit + 1) * samples if limit + 1 < count else 0)
        ahead = np.uint64(older * samples if older < count else 0)
        tick, below, above = np.int32(ages[limit] & (YEAR - 1)), np.int32(younger), np.int32(limit + 1)
        before_phase_0 = np.int32(0)
        for place in range(np.uint64(samples)):
            gained = points[entered + place] * (below < peak_starts[entered + place])
            lost = points[left + place] * (below < peak_starts[left + place])
            taken_over = points[ahead + place] * (above == peak_starts[ahead + place])
            change, phase = np.int32(gained - lost - taken_over), np.int32(tick - clocks[place])
            before_phase_0 = np.int32(before_phase_0 + (change & (phase >> 31)))  # if the phase is negative
            changes[left + place], phases[left + place] = change, phase & (YEAR - 1)
        total += int(before_phase_0)
    return count * samples, total


@kernel
def best_points(board: Board, linf: float, k: float, c: float, wp: float, scratch: Scratch, floor: int) -> int:
    """The highest ESP over all phases, in thousandths; if that is below `floor`, any value below `floor`.

    Instead of sorting all crossings, they are summed into bins of phase. That gives ESP at the edge of each
    bin and a ceiling within it, and only the bins whose ceiling could win are sorted.
    """
    count, level = crossings(board, linf, k, c, wp, scratch)
    bins, starts, changes, phases = scratch.bins, scratch.starts, scratch.changes, scratch.phases
    shift = scratch.bin_shift
    bins[:] = 0
    for event in range(np.uint64(count)):
        change = int(changes[event])
        # Rises in the upper half of the word and falls in the lower: one addition does for both.
        bins[np.uint64(phases[event] >> shift)] += (max(change, 0) << 32) - min(change, 0)
    best, ceiling = level, level
    for index in range(len(bins)):
        starts[index] = level
        top = level + (bins[index] >> 32)
        level = top - (bins[index] & 0xFFFFFFFF)
        bins[index] = top
        best, ceiling = max(best, level), max(ceiling, top)
    needed = max(best + 1, floor)
    return best if ceiling < needed else max(best, _best_within_bins(scratch, count, needed))


@kernel
def _best_within_bins(scratch: Scratch, count: int, needed: int) -> int:
    ceilings, levels, changes, phases = scratch.bins, scratch.starts, scratch.changes, scratch.phases
    chosen, shift, found = scratch.chosen, scratch.bin_shift, 0
    for event in range(np.uint64(count)):
        phase = np.int64(phases[event])
        if ceilings[np.uint64(phase >> shift)] >= needed and changes[event]:
            chosen[found] = phase << 32 | np.int64(event)
            found += 1
    _shell_sort(chosen, found)
    best = NO_FLOOR
    for index in range(found):
        phase = chosen[index] >> 32
        levels[phase >> shift] += changes[chosen[index] & 0xFFFFFFFF]
        if index + 1 == found or chosen[index + 1] >> 32 != phase:
            best = max(best, levels[phase >> shift])
    return best


@kernel
def _shell_sort(values: Ints, count: int) -> None:
    """numba's own sort takes seconds to compile and allocates at every call; these lists are short."""
    gap = count
    while gap > 1:
        gap = max(gap * 3 // 10, 1) if count > 24 else 1
        for index in range(gap, count):
            value, place = values[index], index
            while place >= gap and values[place - gap] > value:
                values[place] = values[place - gap]
                place -= gap
            values[place] = value


@kernel
def best_points_of_each(board: Board, curves: Floats) -> Ints:
    """`best_points` for each row (Linf, K, C, WP) of `curves`."""
    scratch = make_scratch(board)
    totals = np.empty(len(curves), np.int64)
    for row in range(len(curves)):
        linf, k, c, wp = curves[row, 0], curves[row, 1], curves[row, 2], curves[row, 3]
        totals[row] = best_points(board, linf, k, c, wp, scratch, variable(NO_FLOOR))
    return totals
