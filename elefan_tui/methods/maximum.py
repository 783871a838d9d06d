"""The highest point of a function of one number."""

from collections.abc import Callable

import numpy as np

from elefan_tui.data import Floats


def highest_point(values: Callable[[Floats], Floats], grid: Floats, rounds: int = 6) -> float:
    """By ever finer grids around the best point, each in one call. The result may be an end of the first `grid`."""
    # scipy's minimize_scalar takes 1.5 times as long, and loading it would add 0.3 s to a command.
    for _ in range(rounds):
        best = int(values(grid).argmax())
        point = float(grid[best])
        grid = np.linspace(grid[max(best - 1, 0)], grid[min(best + 1, len(grid) - 1)], len(grid))
    return point
