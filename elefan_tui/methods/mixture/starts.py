"""Starting curves for the mixture's search: ELEFAN's optima, which often lie near its own."""

from collections.abc import Iterator

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import restructure, suggested_window
from elefan_tui.methods.elefan1.scoring import score
from elefan_tui.methods.elefan1.search import SearchBudget, Stage, find_optima
from elefan_tui.methods.growth import Curve, Growth
from elefan_tui.methods.parameter_grid import Bounds
from elefan_tui.methods.progress import Progress

_BUDGET = SearchBudget(2000, (Stage(6, 6, 12, 12, 1.0),))
_STARTS_PER_WINDOW = 4


def starting_curves(data: LengthFrequencies, bounds: Bounds, seed: int, progress: Progress) -> Iterator[Curve]:
    """None if the samples have no peaks: the search has starts of its own as well."""
    windows = sorted({5, 9, suggested_window(data)})
    for number, window in enumerate(windows):
        progress(number / len(windows))
        if (peaks := restructure(data, window)).available_points:
            curves, _ = find_optima(peaks, bounds, seed, _BUDGET)
            yield from (score(peaks, Growth(*row)).curve for row in curves[:_STARTS_PER_WINDOW].tolist())
