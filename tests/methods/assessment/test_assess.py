"""The assessment, against simulated truths."""

from dataclasses import replace
from datetime import date, timedelta

import numpy as np
import pytest

from elefan_tui.data import LengthFrequencies, LengthsAtAge
from elefan_tui.methods.assessment.assess import assess, findings_of, judged, planned_growth
from elefan_tui.methods.assessment.plan import Plan
from elefan_tui.methods.assessment.preparation import prepare
from elefan_tui.methods.assessment.verdict import Rule, Verdict, confidence, verdict
from elefan_tui.methods.population.history import Fishing
from elefan_tui.methods.simulation.fishery import simulate
from elefan_tui.methods.simulation.stock import Sampling, Stock
from elefan_tui.methods.species.knowledge import Knowledge
from elefan_tui.methods.status.reference_points import ReferencePoints
from elefan_tui.routines.assessment.reports.assess import assessment_document
from tests.accuracy.fished_stocks import spr_of

STOCK = Stock(m=1.2, f=2.4, l50=10, l75=11, year_class_cv=0.1)
ALL_YEAR = replace(STOCK, spawning_sd=0.5, year_class_cv=0)
STEADY = Fishing(course="steady", selection="logistic")
GIVEN = Plan(known=Knowledge(m=1.2, lm50=24), fishing=STEADY, linf=(40, 40), k=(0.8, 0.8), resamples=0)


def given(**known):
    return replace(GIVEN, known=replace(GIVEN.known, **known))


def undated(stock, fish=500):
    return replace(simulate(stock, Sampling(samples=6, months_apart=2, fish=fish)), dates=None)


def yield_of(stock):
    """Per recruit, from the mean fish, in small steps of age."""
    ages = np.arange(0.005, 12, 0.01)
    lengths = stock.linf * (1 - np.exp(-stock.k * ages))
    fishing = 0.01 * stock.f / (1 + 3 ** ((stock.l50 - lengths) / (stock.l75 - stock.l50)))
    return np.sum(fishing * np.exp(fishing / 2 - fishing.cumsum() - stock.m * ages) * lengths**3)


def document_of(data, plan):
    return assessment_document(assess(data, plan), "")


def values_of(data, plan):
    return document_of(data, plan).overview.values


def status_of(data, plan):
    return judged(data, planned_growth(data, plan), plan)[0]


@pytest.fixture(scope="module")
def heavily_fished():
    return values_of(undated(ALL_YEAR), GIVEN)


def test_a_short_lived_seasonal_stock_has_its_true_z_and_is_not_cleared():
    stock = Stock(linf=20, k=1.5, m=2.2, f=3.3, l50=6, l75=6.75, c=0.9, wp=0.6, year_class_cv=0)
    found = values_of(
        simulate(stock, Sampling(fish=500, class_width=0.5)),
        Plan(known=Knowledge(m=2.2, lm50=12), fishing=STEADY, resamples=0),
    )
    assert found["z"] == pytest.approx(5.5, rel=0.15)
    assert found["steps"]["mortality"]["z"] < 4.5  # the ordinary catch curve
    assert found["intervals"]["spr"][0] < spr_of(stock, 12) < found["intervals"]["spr"][1]
    assert (found["method"], found["status"], found["overfished"]) == ("ensemble", "overfished", True)


def test_one_fishing_mortality_is_safe_with_a_large_mesh_and_not_with_a_small_one(heavily_fished):
    late = replace(ALL_YEAR, l50=27, l75=28)
    small, large = heavily_fished, values_of(undated(late), given(lm50=17))
    assert (small["status"], large["status"]) == ("overfished", "not overfished")
    assert small["spr"] == pytest.approx(spr_of(ALL_YEAR, 24), abs=0.03)
    assert large["spr"] == pytest.approx(spr_of(late, 17), abs=0.1)
    assert (small["mesh_helps"], large["mesh_helps"]) == (True, False)


def test_the_advice_reaches_the_target_in_the_simulated_stock(heavily_fished):
    advice = heavily_fished["to_target"]
    less = replace(ALL_YEAR, f=2.4 * (1 + advice["effort_change"]))
    assert spr_of(less, 24) == pytest.approx(0.4, abs=0.06)
    assert advice["lc"] is None  # it would take about 25 cm, which hardly a fish in this catch has reached
    assert advice["yield_change_by_effort"] == pytest.approx(yield_of(less) / yield_of(ALL_YEAR) - 1, abs=0.05)


def test_a_larger_mesh_that_many_fish_reach_is_advised_and_reaches_the_target():
    stock = replace(ALL_YEAR, l50=14, l75=15, f=2.0)
    advice = values_of(undated(stock, 2000), given(lm50=15))["to_target"]
    assert spr_of(replace(stock, l50=advice["lc"], l75=advice["lc"] * 15 / 14), 15) == pytest.approx(0.4, abs=0.06)


def test_a_stock_without_cohorts_gets_an_spr_but_no_growth_is_shown_as_measured():
    light = replace(ALL_YEAR, f=0.25, l50=20, l75=21)
    document = document_of(
        simulate(light, Sampling(samples=6, months_apart=2)),
        Plan(known=Knowledge(m=1.2, lm50=14), fishing=STEADY, resamples=0),
    )
    found = document.overview.values
    assert found["intervals"]["spr"][0] < spr_of(light, 14) < found["intervals"]["spr"][1]
    assert (found["shows_growth"], found["status"], found["overfished"]) == (False, "cannot tell", None)
    assert "ages" in found["would_settle"]
    assert document.summary.matters[0][0] == "The lengths do not show growth."
    assert [answer.brief for answer in document.summary.answers][::2] == ["These data cannot tell.", "Not sure."]
    assert "cross_checks" not in [section.key for section in document.appendix]
    assert len(document.overview.warnings) <= 3


def test_aged_fish_narrow_the_interval_and_unknown_inputs_widen_it():
    data, random = undated(replace(ALL_YEAR, f=1.2)), np.random.default_rng(1)
    ages = random.uniform(0.4, 4, 80)
    aged = LengthsAtAge(ages=ages, lengths=40 * (1 - np.exp(-0.8 * ages)) * random.normal(1, 0.07, 80), unit="cm")
    plans = [
        Plan(known=Knowledge(m=1.2, lm50=24, ages=aged), fishing=STEADY),
        Plan(known=Knowledge(m=1.2, lm50=24), fishing=STEADY),
        Plan(known=Knowledge(lm50=24, ages=aged), fishing=STEADY),
    ]
    best, no_ages, no_m = (status_of(data, plan) for plan in plans)
    assert all(np.ptp(each.interval("spr")) > 1.2 * np.ptp(best.interval("spr")) for each in (no_ages, no_m))
    assert [next(iter(each.doubts)) for each in (no_ages, no_m)] == ["growth", "m"]


def test_the_reference_points_can_be_changed():
    stock = replace(ALL_YEAR, f=0.2)
    status = status_of(undated(stock), GIVEN)
    assert 0.6 < spr_of(stock, 24) < 0.75
    found = [
        verdict(status, points, can_clear=True).status for points in (ReferencePoints(), ReferencePoints(0.9, 0.95))
    ]
    assert found == ["not overfished", "overfished"]


def test_counts_in_cm_and_percentages_in_mm_give_one_answer(heavily_fished):
    data = undated(ALL_YEAR)
    changed = {"unit": "mm", "class_width": 10.0, "midlengths": 10 * data.midlengths, "frequency_kind": "relative"}
    found = status_of(replace(data, counts=data.counts / 5, **changed), replace(given(lm50=240), linf=(400, 400)))
    for key in ("spr", "z"):
        assert found.median(key) == pytest.approx(heavily_fished[key], rel=0.02)


def test_no_spr_is_given_if_m_exceeds_z():
    found = values_of(undated(ALL_YEAR), given(m=9))
    assert (found["status"], found["m"]) == ("cannot tell", 9)
    assert found["z"] < 9
    assert [found[key] for key in ("spr", "f", "e", "overfished", "mesh_helps")] == [None] * 5


def test_an_m_that_is_far_too_high_clears_no_stock():
    report = document_of(undated(ALL_YEAR), given(m=6)).overview
    found = report.values
    assert (found["status"], found["probability_below_limit"] < 0.05) == ("cannot tell", True)
    assert "more large fish than your inputs allow" in " ".join(report.warnings)


def test_a_nursery_ground_is_not_condemned():
    data = undated(replace(ALL_YEAR, f=0))
    young = replace(data, counts=np.where(data.midlengths < 17, data.counts, 0))
    for fishing in (STEADY, Fishing()):
        status = status_of(young, replace(GIVEN, fishing=fishing))
        assert verdict(status, GIVEN.points, can_clear=True).status == "cannot tell"


def test_several_years_give_a_trend_and_the_last_three_the_verdict():
    years = [
        simulate(replace(ALL_YEAR, f=f), Sampling(first_date=date(2015 + n, 1, 15), samples=3, months_apart=4), n)
        for n, f in enumerate([0.2, 0.2, 0.6, 2.4, 2.4, 2.4])
    ]
    counts = [np.bincount(each.midlengths.astype(int), row, 60) for each in years for row in each.counts]
    dates = tuple(day for each in years for day in each.dates)
    data = LengthFrequencies(class_width=1, midlengths=np.arange(60) + 0.5, dates=dates, counts=counts, unit="cm")
    plan = replace(GIVEN, fishing=Fishing(selection="logistic"))
    findings = findings_of(data, planned_growth(replace(data, dates=None), plan), plan)
    status, found = findings.status, findings.trend
    assert (found.years, found.direction) == (tuple(range(2015, 2021)), "falling")
    assert found.spr[0] > 3 * found.spr[-1]
    assert status.interval("z")[0] < 3.6 < status.interval("z")[1]
    assert [int(year) for year in status.period] == [2018, 2020]


@pytest.mark.parametrize("counts", [[[5]], [[5], [7]], [[1, 2, 4, 8, 16]], [[0, 0, 1], [0, 0, 0]], [[3, 9, 2]] * 6])
def test_hopeless_data_are_explained_not_refused(counts):
    days = tuple(date(2020, month + 1, 1) for month in range(len(counts)))
    data = LengthFrequencies(class_width=1, midlengths=np.arange(len(counts[0])) + 0.5, dates=days, counts=counts)
    summary = document_of(data, Plan(resamples=0)).summary
    assert (summary.status, summary.gauge, summary.matters[0][0]) == ("cannot tell", None, "There are too few data.")


@pytest.mark.parametrize(
    ("below_limit", "below_target", "allowed", "expected"),
    [
        (0.51, 0.80, {}, "overfished"),
        (0.51, 0.79, {}, "cannot tell"),
        (0.50, 0.99, {}, "cannot tell"),
        (0.99, 1.00, {"can_condemn": False}, "cannot tell"),
        (0.89, 1.00, {"condemns_above": 0.9}, "cannot tell"),
        (0.05, 0.50, {}, "not overfished"),
        (0.06, 0.10, {}, "cannot tell"),
        (0.02, 0.51, {}, "cannot tell"),
        (0.01, 0.90, {}, "not overfished"),
        (0.00, 0.00, {"can_clear": False}, "cannot tell"),
    ],
)
def test_the_rule_of_the_verdict_is_that_of_the_manual(below_limit, below_target, allowed, expected):
    assert Rule(**allowed).status(below_limit, below_target) == expected


@pytest.mark.parametrize(
    ("below_limit", "fishing", "has_doubts", "word"),
    [
        (0.96, STEADY, False, "very likely"),
        (0.6, STEADY, False, "possibly"),
        (0.93, STEADY, False, "probably"),
        (0.999, Fishing(), False, "probably"),
        (0.999, STEADY, True, "probably"),
    ],
)
def test_very_likely_needs_a_known_history_and_no_serious_doubt(below_limit, fishing, has_doubts, word):
    assert confidence(Verdict(below_limit, 1.0, Rule()), fishing, has_doubts=has_doubts) == word


def test_an_unknown_gear_and_an_unknown_past_each_widen_the_interval(heavily_fished):
    data, stated = undated(ALL_YEAR), np.ptp(heavily_fished["intervals"]["spr"])
    for fishing in (Fishing(course="steady"), Fishing(selection="logistic")):
        assert np.ptp(status_of(data, replace(GIVEN, fishing=fishing)).interval("spr")) > 1.5 * stated


def test_lengths_alone_do_not_condemn_a_stock_on_likely_odds():
    found = values_of(undated(replace(ALL_YEAR, f=1.6)), replace(GIVEN, fishing=Fishing(selection="logistic")))
    assert 0.67 < found["probability_below_limit"] < 0.9
    assert found["status"] == "cannot tell"
    assert "wise to reduce" in " ".join(found["actions"])


def test_a_guess_at_m_does_not_condemn_a_stock_on_likely_odds():
    found = values_of(undated(replace(ALL_YEAR, f=1.0)), given(m=None))
    assert 0.5 < found["probability_below_limit"] < 0.9
    assert found["status"] == "cannot tell"


def test_no_size_of_cut_is_given_if_the_range_runs_past_the_target():
    found = values_of(undated(replace(ALL_YEAR, f=1.3)), replace(GIVEN, fishing=Fishing()))
    assert found["spr"] < 0.4 < found["intervals"]["spr"][1]
    assert set(found["to_target"].values()) == {None}
    assert "%" not in " ".join(found["actions"])
    assert "landings" in found["would_settle"]


def test_daily_handfuls_in_fine_classes_are_pooled_and_regrouped_without_losing_a_fish():
    days = tuple(date(2020, 1, 1) + timedelta(days=5 * n) for n in range(70))
    counts = np.random.default_rng(1).poisson(0.1, (70, 300))
    raw = LengthFrequencies(class_width=0.1, midlengths=np.arange(300) / 10 + 5.05, dates=days, counts=counts)
    prepared = prepare(raw)
    assert (prepared.data.sample_count, prepared.data.class_width, prepared.data.total) == (12, 1, counts.sum())
    assert ["70 samples were pooled into 12" in prepared.choices[0], "by 1" in prepared.choices[1]] == [True, True]
