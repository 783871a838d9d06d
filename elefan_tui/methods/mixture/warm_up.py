"""Runs the mixture's kernels once on a toy data set, so that they are compiled before the user needs them."""

from datetime import date

import numpy as np

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.mixture.catch import catch_of
from elefan_tui.methods.mixture.model import Model, Noise
from elefan_tui.methods.parameter_grid import Bounds


def compile_kernels() -> None:
    counts = np.array([[1, 2, 9, 2, 4, 1]])
    toy = LengthFrequencies(class_width=1, midlengths=np.arange(1.0, 7.0), dates=(date(2000, 1, 1),), counts=counts)
    Model(catch_of(toy, 5), Bounds((5, 9), (0.5, 2)), Noise(), seasonal=False).at(np.empty(0)).climbed(1)
