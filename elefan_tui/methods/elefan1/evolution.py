"""Differential evolution (Storn and Price 1997) over the compiled scorer.

With scipy's vectorised version the search finds the same scores, but takes 6 to 7 times as long.
Candidates live in the unit cube; Linf and K are on log scales, which straightens the ridge of good fits.
"""

import math

import numpy as np

from elefan_tui.data import Floats, Ints
from elefan_tui.methods.compiled import kernel
from elefan_tui.methods.elefan1.kernels import Board, best_points, make_scratch

DRAWS_PER_TRIAL = 4


@kernel
def evolve(board: Board, lows: Floats, highs: Floats, members: Floats, points: Ints, draws: Floats) -> None:
    """Improve `members` and their `points` in place, with one trial for each row of uniform `draws`."""
    scratch, size = make_scratch(board), len(members)
    whole_year = highs[3] - lows[3] >= 1
    trial = np.empty(4)
    for number in range(len(draws)):
        member = number % size
        base, first = int(draws[number, 0] * size), int(draws[number, 1] * size)
        second = (first + 1 + int(draws[number, 2] * (size - 1))) % size
        # Mostly short steps: the better cells of the score are small, and lie beside good ones.
        scale = 0.05 + 0.85 * draws[number, 3] ** 2
        for axis in range(4):
            step = members[first, axis] - members[second, axis]
            if axis == 3 and whole_year:
                trial[axis] = (members[base, axis] + scale * (step - math.floor(step + 0.5))) % 1
            else:
                trial[axis] = 1 - abs(1 - abs(members[base, axis] + scale * step))
        found = best_points(
            board,
            lows[0] * (highs[0] / lows[0]) ** trial[0],
            lows[1] * (highs[1] / lows[1]) ** trial[1],
            lows[2] + (highs[2] - lows[2]) * trial[2],
            lows[3] + (highs[3] - lows[3]) * trial[3],
            scratch,
            points[member],
        )
        if found >= points[member]:
            points[member] = found
            for axis in range(4):
                members[member, axis] = trial[axis]


def curves_of(members: Floats, lows: Floats, highs: Floats) -> Floats:
    """Rows (Linf, K, C, WP) for points of the unit cube."""
    curves = lows + (highs - lows) * members
    curves[:, :2] = lows[:2] * (highs[:2] / lows[:2]) ** members[:, :2]
    return np.clip(curves, lows, highs)
