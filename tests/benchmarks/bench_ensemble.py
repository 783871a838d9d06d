"""The ensemble fit, intervals included, against one mixture fit of the same data."""

from elefan_tui.library.entries import read_data_set
from elefan_tui.library.store import sample_folder
from elefan_tui.methods.ensemble.fit import ensemble_fit
from elefan_tui.methods.mixture.fit import mixture_fit
from tests.benchmarks.bench_uncertainty import two_year_survey
from tests.benchmarks.measure import Figure, seconds


def figures():
    for name in ("alba", "known"):
        yield _figure_for(read_data_set(sample_folder() / f"{name}.elefan"))
    yield _figure_for(two_year_survey())


def _figure_for(data):
    mixture, ensemble = seconds(lambda: mixture_fit(data), 3), seconds(lambda: ensemble_fit(data), 3)
    basis = f"{ensemble:.2f} s, against {mixture:.2f} s"
    return Figure(f"Ensemble fit, {data.name}", ensemble / mixture, "mixture fits", at_most=3, basis=basis)
