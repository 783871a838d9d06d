"""Runs every kernel once on a toy data set, so that it is compiled before the user needs it."""

from datetime import date

import numpy as np

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import restructure
from elefan_tui.methods.elefan1.scoring import score
from elefan_tui.methods.elefan1.search import SearchBudget, Stage, find_optima, search_bounds
from elefan_tui.methods.growth import Growth


def compile_kernels() -> None:
    toy = LengthFrequencies(
        class_width=1,
        midlengths=np.arange(1.0, 6.0),
        dates=(date(2000, 1, 1),),
        counts=np.array([[1, 2, 9, 2, 1]]),
    )
    restructured = restructure(toy)
    score(restructured, Growth(6, 1))
    find_optima(restructured, search_bounds(toy), 0, SearchBudget(8, [Stage(1, 1, 4, 2, 1.0)]))
