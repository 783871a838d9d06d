"""The population model: its slopes, its steady state against hand calculations, and simulated histories."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy import stats

from elefan_tui.data import Landings
from elefan_tui.errors import InputError
from elefan_tui.methods.assessment.assess import findings_of
from elefan_tui.methods.assessment.plan import Plan
from elefan_tui.methods.population import cohort
from elefan_tui.methods.population.constants import CALIBRATION
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.population.landings import check_landings, yearly_amounts
from elefan_tui.methods.population.level import Level
from elefan_tui.methods.population.life import Life
from elefan_tui.methods.population.posterior import fit_population
from tests.accuracy.changing_stocks import FIRST_YEAR, YEARS, changing_stock
from tests.accuracy.known_growth import known_growth


def fitted(stock, **fishing):
    return fit_population(stock.lengths, known_growth(stock, stock.lengths), Fishing(**fishing))


def holds(figure, truth):
    return figure.interval[0] < truth < figure.interval[1]


@pytest.fixture(scope="module")
def recovering():
    return changing_stock(1, "falling", linf=90, highest_f_over_m=2.5)


@pytest.fixture(scope="module")
def with_landings(recovering):
    return fitted(recovering, landings=recovering.landings)


def test_the_slopes_of_the_model_are_its_differences(with_landings):
    fit = next(part.fit for part in with_landings.parts if part.has_dome)
    for index, step in enumerate(1e-5 * np.eye(len(fit.theta))):
        other = fit.model.at(fit.theta + step)
        assert (other.shares - fit.shares) / 1e-5 == pytest.approx(fit.slopes[:, :, index], rel=0.02, abs=2e-3)
        changes = (other.residuals - fit.residuals)[:, 0] / 1e-5
        assert changes == pytest.approx(fit.residuals[:, 1 + index], rel=0.02, abs=0.05)


def test_the_steady_state_is_that_of_beverton_and_holt():
    """Knife-edge selection at 0.4 Linf and maturity at 0.6 Linf, summed in small steps of age."""
    row = np.zeros(cohort.COUNT)
    row[[cohort.M, cohort.LM50, cohort.CV, cohort.WIDTH]] = np.log([0.6, 0.6, 0.03, 0.01])
    row[cohort.L50] = 0.4
    ages = np.arange(0.0005, 25, 0.001)
    lengths, fished = 1 - np.exp(-0.5 * ages), np.maximum(ages + math.log(0.6) / 0.5, 0)
    weights, mature = np.exp(-0.6 * ages) * lengths**3, 1 / (1 + 19 ** ((0.6 - lengths) / 0.09))
    spr, yields = cohort.Cohort(1.0, 0.5, 0.6, -1.0).per_recruit(row, np.array([0.3, 1.5]), has_dome=False)
    assert spr == pytest.approx(
        [(weights * mature) @ np.exp(-f * fished) / (weights @ mature) for f in (0.3, 1.5)], rel=0.02
    )
    low, high = (f * (weights * (fished > 0)) @ np.exp(-f * fished) for f in (0.3, 1.5))
    assert yields[1] / yields[0] == pytest.approx(high / low, rel=0.03)


def test_landings_show_a_recovery_that_the_lengths_still_hide(recovering, with_landings):
    as_if_steady = fitted(recovering, course="steady", selection="logistic").figures["spr"]
    spr = with_landings.figures["spr"]
    assert abs(spr.median - recovering.spr) < 0.12 < recovering.spr - as_if_steady.median
    assert holds(spr, recovering.spr)
    assert holds(with_landings.figures["depletion"], recovering.depletion)


def test_spr_is_given_for_each_year_of_the_landings(recovering):
    plan = Plan(fishing=Fishing(landings=recovering.landings), k=(recovering.k,) * 2)
    trend = findings_of(recovering.lengths, known_growth(recovering, recovering.lengths), plan).trend
    assert (trend.years, trend.direction) == (tuple(range(FIRST_YEAR, FIRST_YEAR + YEARS)), "rising")
    assert 12 < trend.spr.argmin() < 33  # the simulated fishing was heaviest from year 20 to year 30


def test_the_unit_of_the_landings_does_not_matter_and_gaps_matter_little(recovering, with_landings):
    whole, spr = recovering.landings, with_landings.figures["spr"].median
    in_kg = replace(whole, amounts=1000 * whole.amounts, effort=whole.effort / 7)
    assert fitted(recovering, landings=in_kg).figures["spr"].median == pytest.approx(spr, abs=0.01)
    kept = np.arange(YEARS) % 4 != 1
    gappy = Landings(years=whole.years[kept], amounts=whole.amounts[kept], effort=whole.effort[kept])
    assert fitted(recovering, landings=gappy).figures["spr"].median == pytest.approx(spr, abs=0.1)


def test_a_year_with_some_months_is_scaled_up_and_one_with_few_is_a_gap():
    landings = Landings(years=[2001, 2002, 2003, 2004], amounts=[12, 9, 2, 24], months=[12, 9, 2, 12])
    assert [each.tolist() for each in yearly_amounts(landings)] == [[2001, 2002, 2004], [12, 12, 24]]
    with pytest.raises(InputError, match="at least 3"):
        yearly_amounts(Landings(years=[2001, 2002], amounts=[1, 2]))


def test_zeros_at_the_end_are_years_that_were_not_entered():
    landings = Landings(years=np.arange(2001, 2008), amounts=[0, 5, 0, 6, 7, 0, 0])
    assert yearly_amounts(landings)[0].tolist() == [2001, 2002, 2003, 2004, 2005]


@pytest.mark.parametrize(
    ("years", "amounts", "words"),
    [
        (range(2014, 2021), [5000, 6000, 5500, 6, 5, 6, 5], "change of unit"),
        (range(2014, 2021), [5, 5e6, 5, 6, 5, 6, 5], "2015"),
        ([2018, 2019, 2020, 9999], [5, 5, 5, 5], "year 9999"),
        ([20, 2018, 2019, 2020], [5, 5, 5, 5], "year 20,"),
    ],
)
def test_landings_with_a_misprint_are_refused(years, amounts, words):
    with pytest.raises(InputError, match=words):
        check_landings(Landings(years=list(years), amounts=amounts), 2020, is_falling=False)


def test_a_deep_dome_is_not_taken_for_heavy_fishing_unless_the_user_rules_it_out():
    stock = changing_stock(2, "deep dome", highest_f_over_m=0.4)
    unknown, denied = (fitted(stock, course="steady", selection=each) for each in ("unknown", "logistic"))
    assert holds(unknown.figures["spr"], stock.spr)
    assert unknown.probability_below(0.2) < 0.5
    assert unknown.dome_chance > 0.25
    assert denied.figures["spr"].median < unknown.figures["spr"].median - 0.05


def test_the_errors_for_what_the_model_lacks_widen_the_interval_and_draw_it_to_the_prior():
    posterior = fitted(changing_stock(1, "steady", linf=60, highest_f_over_m=3), selection="logistic")
    exact = replace(posterior, calibration=replace(CALIBRATION, gear_error=0, history_error=0))
    for errors in ({"gear_error": 3, "history_error": 0}, {"gear_error": 0}):
        blurred = replace(posterior, calibration=replace(CALIBRATION, **errors))
        assert np.ptp(np.log(blurred.figures["f"].interval)) > 1.1 * np.ptp(np.log(exact.figures["f"].interval))
        assert 0.5 < blurred.figures["e"].median < exact.figures["e"].median


def test_the_errors_of_the_level_are_those_of_simulated_stocks_with_that_fitted_level():
    random, level = np.random.default_rng(1), Level(above=1.5, prior_variance=1.2**2, errors=np.square([0.4, 0.9]))
    true, errors = random.normal(0, 1.2, 2_000_000), random.normal(0, [0.4, 0.9], (2_000_000, 2))
    alike, at_the_median = (np.abs(true - errors.sum(axis=1) - each) < 0.05 for each in (1.5, 0))
    assert level.error_means == pytest.approx(errors[alike].mean(axis=0), abs=0.02)
    assert level.error_covariance == pytest.approx(np.cov(errors[alike].T), abs=0.02)
    assert level.log_prior == pytest.approx(math.log(alike.sum() / at_the_median.sum()), abs=0.03)


def test_a_fit_under_a_normal_life_history_is_corrected_to_its_true_shape():
    """ln M is a mixture of a narrow and a wide normal, and is measured as 0.5 with an error of 0.15."""
    random, sds, seen, error = np.random.default_rng(1), np.array([0.03, 0.4]), 0.5, 0.15
    draws = random.normal(0, 1e-2, (200_000, 4)) * [1, 0.01, 1, 1]
    draws[:, 2] = random.normal(0, random.choice(sds, len(draws)))
    life = Life(np.zeros(4), np.diag([1e-4, 1e-8, 0.2**2, 1e-4]), (0, 0), draws)

    def posterior_of(sd):
        share = sd**2 / (sd**2 + error**2)
        return stats.norm.pdf(seen, 0, np.hypot(sd, error)), share * seen, share * error**2

    (evidence, mean, variance), (evidences, means, variances) = posterior_of(0.2), posterior_of(sds)
    covariance = life.model_covariance.copy()
    covariance[1, 1] = variance
    log_factor, shift, reshaped = life.reshaped(np.array([0, mean, 0, 0]), covariance)
    true_mean = np.average(means, weights=evidences)
    assert math.exp(log_factor) == pytest.approx(evidences.mean() / evidence, rel=0.05)
    assert mean + shift[1] == pytest.approx(true_mean, abs=0.01)
    assert reshaped[1, 1] == pytest.approx(np.average(variances + means**2, weights=evidences) - true_mean**2, rel=0.1)


def test_small_males_are_not_taken_for_dead_females():
    """Half of the fish are males, which grow to 75% of the females' length."""
    stock = changing_stock(3, "steady", linf=60, highest_f_over_m=0.5)
    counts = stock.lengths.counts
    below = np.interp(stock.lengths.limits / 0.75, stock.lengths.limits, np.append(0, counts.sum(axis=0).cumsum()))
    both = replace(stock, lengths=replace(stock.lengths, counts=np.round(counts + np.diff(below) / len(counts))))
    alike, told = (fitted(both, course="steady", selection="logistic", male_linf=each) for each in (None, 45))
    assert told.figures["spr"].median > alike.figures["spr"].median + 0.03


def test_a_stock_that_has_collapsed_is_not_cleared_because_its_landings_have_fallen():
    stock = changing_stock(107, "steady")
    posterior = fitted(stock, landings=replace(stock.landings, effort=None))
    assert stock.depletion < 0.05
    assert posterior.probability_below(0.2) > 0.05
