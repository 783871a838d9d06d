"""The bootstrap: its draws, its intervals, and what it says of them."""

from dataclasses import replace

import numpy as np
import pytest
from matplotlib.path import Path

from elefan_tui.errors import InputError, Stopped
from elefan_tui.methods import progress
from elefan_tui.methods.elefan1.restructuring import restructure
from elefan_tui.methods.elefan1.search import automatic_search, search_bounds
from elefan_tui.methods.elefan2.analysis import Choices
from elefan_tui.methods.mixture.fit import mixture_fit
from elefan_tui.methods.simulation.fishery import simulate
from elefan_tui.methods.simulation.stock import Sampling, Stock
from elefan_tui.methods.uncertainty.bootstrap import bootstrap
from elefan_tui.methods.uncertainty.regions import curve_band, joint_region
from elefan_tui.methods.uncertainty.resampling import FISH, SAMPLES
from elefan_tui.methods.uncertainty.warnings import interval_warnings, notes_on_intervals

STOCK = Stock(c=0.6, wp=0.0)


@pytest.fixture(scope="module")
def peaks():
    return restructure(simulate(STOCK, Sampling(samples=10, fish=600, class_width=1.5)))


@pytest.fixture(scope="module")
def fits(peaks):
    return {"mixture": mixture_fit(peaks.data), "elefan": automatic_search(peaks, search_bounds(peaks.data))}


@pytest.fixture(scope="module")
def result(peaks, fits):
    return bootstrap(peaks, fits["mixture"], 80, choices=Choices(temperature=25))


def test_the_intervals_hold_the_truth_and_are_of_use(result):
    for name, truth, widest in [("linf", 40, 20), ("k", 0.8, 0.6), ("c", 0.6, 0.6), ("z", 2, 2)]:
        low, high = result.intervals[name]
        assert low < truth < high < low + widest


def test_the_interval_of_wp_runs_through_the_new_year(result):
    low, high = result.intervals["wp"]
    assert low < round(result.estimates["wp"]) < high < low + 0.25


def test_each_draw_is_carried_on_to_its_own_m_f_and_e(result):
    linf, k, z, m, f, e = (result.draws[name] for name in ("linf", "k", "z", "m", "f", "e"))
    assert m == pytest.approx(10**-0.0066 * linf**-0.279 * k**0.6543 * 25**0.4634)
    assert f == pytest.approx(np.maximum(z - m, 0))
    assert e == pytest.approx(f / z)


def test_the_region_and_the_band_hold_the_truth(result):
    region, band = joint_region(result), curve_band(result)
    assert 76 <= region.inside.sum() <= 78
    outline = Path(np.column_stack([region.linf, region.k]))
    assert outline.contains_point((40, 0.8))
    assert not outline.contains_point((result.intervals["linf"][1], result.intervals["k"][1]))
    birth = result.fit.best.curve.birth
    truth = STOCK.growth.length_at_age(STOCK.growth.clock(birth + band.ages) - STOCK.growth.clock(birth // 1 + 0.3))
    assert np.mean((band.lower <= truth) & (truth <= band.upper)) > 0.8
    assert (band.upper - band.lower)[band.ages < 2].max() < 6  # a draw on the wrong cohort would be 12 cm off


@pytest.mark.parametrize("method", ["mixture", "elefan"])
def test_the_draws_depend_on_the_seed_and_not_on_the_cores(peaks, fits, method, monkeypatch):
    def draws(cores, seed):
        monkeypatch.setattr(progress, "core_count", lambda: cores)
        return bootstrap(peaks, fits[method], 10, seed).draws["k"].tolist()

    assert draws(1, 1) == draws(3, 1) != draws(3, 2)


def test_stopping_keeps_the_finished_draws_only_if_asked_to(peaks, fits, result):
    def stop_early(fraction):
        if fraction > 0.012:
            raise Stopped

    kept = bootstrap(peaks, fits["mixture"], 1000, progress=stop_early, keep_if_stopped=True)
    assert kept.draws["k"][:12].tolist() == result.draws["k"][:12].tolist()
    assert f"Stopped after {len(kept.curves)} of 1000" in next(notes_on_intervals(kept, peaks.data))
    with pytest.raises(Stopped):
        bootstrap(peaks, fits["mixture"], 100, progress=stop_early)


def test_with_three_samples_it_draws_fish_and_says_what_that_leaves_out(alba):
    few = restructure(replace(alba, dates=alba.dates[2:5], counts=alba.counts[2:5]))
    warnings = " ".join(interval_warnings(bootstrap(few, automatic_search(few, search_bounds(few.data)), 10)))
    assert "leave out the rest of that bias" in warnings
    assert "only the fish were drawn again" in warnings


@pytest.mark.parametrize(("options", "field"), [({"resamples": 3}, "resamples"), ({"choices": Choices(m=-1)}, "m")])
def test_faulty_settings_are_refused(peaks, fits, options, field):
    with pytest.raises(InputError) as refusal:
        bootstrap(peaks, fits["elefan"], **options)
    assert refusal.value.field == field


def test_elefan_resamples_vary_the_window_and_keep_the_users_limits(peaks):
    fit = automatic_search(peaks, search_bounds(peaks.data, linf=(39, 41)))
    result = bootstrap(peaks, fit, 10)
    assert {5, 7, 9, 11} <= set(result.windows)
    assert 39 <= result.draws["linf"].min() < result.draws["linf"].max() <= 41


def test_the_schemes_have_binomial_variance():
    random, fish = np.random.default_rng(1), np.array([[30.0, 70.0]] * 4)
    assert np.var([FISH.draw(fish, random)[0][0, 0] for _ in range(3000)]) == pytest.approx(100 * 0.3 * 0.7, rel=0.1)
    assert np.var([SAMPLES.draw(fish, random)[1][0] for _ in range(3000)]) == pytest.approx(4 / 4 * 3 / 4, rel=0.1)


def test_raised_frequencies_count_as_the_fish_that_were_measured(alba):
    raised = replace(alba, counts=alba.counts * np.arange(1, 8)[:, None] * 1000.0, frequency_kind="raised")
    assert raised.fish_measured.counts == pytest.approx(alba.counts)
