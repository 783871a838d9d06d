"""How well the dates of the samples cover the year."""

import numpy as np

from elefan_tui.data import Floats


def longest_gap(times: Floats) -> float:
    """The longest part of the year in which no year has a sample, as a fraction of the year."""
    seasons = np.sort(times % 1)
    return float(np.diff(seasons, append=seasons[0] + 1).max())


def is_one_season(times: Floats) -> bool:
    """Whether all samples are from one third of the year, as those of a yearly survey are."""
    return longest_gap(times) > 2 / 3


def is_around_the_year(times: Floats) -> bool:
    """Whether seasonal growth can be seen: no five and a half months of the year pass without a sample."""
    return longest_gap(times) < 5.5 / 12
