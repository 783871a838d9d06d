"""The mixture fit and the bootstrap, against one automatic seasonal search on the same data."""

from dataclasses import replace

import numpy as np

from elefan_tui.library.entries import read_data_set
from elefan_tui.library.importing import read_file
from elefan_tui.library.store import sample_folder
from elefan_tui.methods.elefan1.restructuring import restructure
from elefan_tui.methods.elefan1.search import THOROUGH, automatic_search, search_bounds
from elefan_tui.methods.mixture.fit import mixture_fit
from elefan_tui.methods.simulation.fishery import simulate
from elefan_tui.methods.simulation.stock import Sampling, Stock
from elefan_tui.methods.uncertainty.bootstrap import bootstrap, percentiles
from elefan_tui.methods.uncertainty.refitting import RESAMPLE_BUDGET, refit_elefan, windows_for
from elefan_tui.methods.uncertainty.resampling import TWO_STAGE
from tests.benchmarks.measure import Figure, seconds
from tests.support.shared import SHARED

COMPARED = 60


def two_year_survey():
    if (path := SHARED / "peer" / "synLFQ4.csv").exists():
        return read_file(path)
    stock = Stock(linf=80, k=0.5, c=0.75, m=0.5, f=0.5, l50=20, l75=21)
    return simulate(stock, Sampling(samples=25, fish=3000), name="a simulated survey")


def figures():
    yield from _figures_for(read_data_set(sample_folder() / "alba.elefan"), None)
    yield from _figures_for(two_year_survey(), 5)


def _figures_for(data, most_for_mixture):
    peaks, bounds = restructure(data), search_bounds(data, seasonal=True)
    search = seconds(lambda: automatic_search(peaks, bounds))

    def in_searches(what, work, repeats, at_most=None):
        took = seconds(work, repeats)
        basis = f"{took:.2f} s, against {search:.2f} s"
        return Figure(f"{what}, {data.name}", took / search, "searches", at_most=at_most, basis=basis)

    fit, mixture = automatic_search(peaks, bounds), mixture_fit(peaks.data)
    yield in_searches("Mixture fit", lambda: mixture_fit(peaks.data), 3, most_for_mixture)
    yield in_searches("1,000 seasonal ELEFAN resamples", lambda: bootstrap(peaks, fit, 1000), 1, 100)
    yield in_searches("200 mixture resamples", lambda: bootstrap(peaks, mixture, 200), 1)
    light, full = (_interval_widths(peaks, bounds, budget) for budget in (RESAMPLE_BUDGET, THOROUGH))
    for name, index in (("Linf", 0), ("K", 1)):
        basis = f"{light[index]:.3g}, against {full[index]:.3g} from full searches of the same {COMPARED} resamples"
        yield Figure(f"Width of the interval of {name}, {data.name}", light[index] / full[index], "times", basis=basis)


def _interval_widths(peaks, bounds, budget):
    draws = []
    for number in range(COMPARED):
        random = np.random.default_rng(number)
        counts, weights = TWO_STAGE.draw(peaks.data.counts, random)
        resample, window = (
            replace(peaks.data, counts=counts * (weights > 0)[:, None]),
            random.choice(windows_for(peaks)),
        )
        growth = refit_elefan(peaks, window, bounds, resample, weights, random, budget).growth
        draws.append((growth.linf, growth.k))
    return np.ptp(percentiles(np.array(draws)), axis=0)
