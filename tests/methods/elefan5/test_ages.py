"""Lengths at age. AGES is Table 5 of the 1987 guide."""

from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from scipy import optimize

from elefan_tui.data.increments import LengthsAtAge
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.ages import convert, exact_ages
from elefan_tui.methods.elefan5.length_at_age import fit_ages
from tests.support.increments import sample_file, second_length

CLAM = sample_file("ages")
# L(1), t(1), L(2), t(2) and how often Table 7 lists them.
TABLE_7 = {
    (8, 0.96, 9, 1.33): 2, (8, 0.96, 9.5, 1.33): 1, (8.5, 0.96, 8.5, 1.33): 2, (8.5, 0.96, 9, 1.33): 4,
    (8.5, 0.96, 9.5, 1.33): 2, (8.5, 1.33, 10, 1.5): 1, (9, 0.96, 8.5, 1.33): 1, (9, 1.33, 9.5, 1.5): 2,
    (9, 1.33, 10, 1.5): 2, (9, 1.33, 10.5, 1.5): 2, (9.5, 1.33, 9.5, 1.5): 1, (9.5, 1.5, 13, 2.33): 1,
    (9.5, 1.5, 13.5, 2.33): 2, (10, 1.5, 13, 2.33): 1, (10, 1.5, 13.5, 2.33): 2, (10.5, 1.5, 13, 2.33): 1,
    (10.5, 1.5, 13.5, 2.33): 2, (13, 2.33, 14.5, 3.33): 2, (13.5, 2.33, 14.5, 3.33): 4,
}  # fmt: skip


def listed(conversion):
    each = conversion.increments
    return Counter(map(tuple, np.round([each.l1, each.t1, each.l2, each.t2], 2).T.tolist()))


def test_table_5_gives_43_increments_that_include_the_35_of_table_7():
    pairs = listed(convert(CLAM, selected=False))
    assert (pairs.total(), sum(TABLE_7.values())) == (43, 35)
    assert Counter(TABLE_7) <= pairs


def test_the_selection_drops_the_pairs_farthest_from_the_mean_in_a_crowded_interval():
    """Worked by hand: 15 pairs have mean lengths of 8.65 to 9.3, and the mean increments are 0.5 and 1."""
    left_out = listed(convert(CLAM, selected=False)) - listed(convert(CLAM))
    assert left_out.total() == 5
    assert all(8.65 <= (l1 + l2) / 2 < 9.3 and l2 - l1 != (0.5 if t1 < 1 else 1) for l1, t1, l2, _ in left_out)
    assert (9, 0.96, 8.5, 1.33) in left_out


def test_the_order_of_the_rows_does_not_matter():
    order = np.random.default_rng(1).permutation(16)
    shuffled = replace(CLAM, ages=CLAM.ages[order], lengths=CLAM.lengths[order], seasons=CLAM.seasons[order])
    assert listed(convert(shuffled)) == listed(convert(CLAM))


def test_a_given_birthday_sets_the_ages():
    assert exact_ages(CLAM, 0.6).years[[0, 4, 15]] == pytest.approx([349 / 365 - 0.6, 0.4 + 120 / 365, 2.4 + 120 / 365])


def test_many_fish_give_at_most_100_increments():
    ages = np.repeat(np.arange(1.0, 9), 3000)
    lengths = 60 * (1 - np.exp(-0.3 * ages)) * np.random.default_rng(1).normal(1, 0.08, len(ages))
    conversion = convert(LengthsAtAge(ages=ages, lengths=lengths))
    assert conversion.selected_counts.max() == 10
    assert not conversion.increments.dated
    assert "100 evenly ranked" in conversion.notes[0]


def test_the_direct_fit_matches_a_general_least_squares_fit():
    random = np.random.default_rng(2)
    ages = random.uniform(0.5, 9, 80)
    lengths = 70 * (1 - np.exp(-0.35 * (ages + 0.4))) + random.normal(0, 2, 80)
    values, covariance = optimize.curve_fit(
        lambda t, linf, k, t0: linf * (1 - np.exp(-k * (t - t0))), ages, lengths, (70, 0.35, 0)
    )
    fit = fit_ages(LengthsAtAge(ages=ages, lengths=lengths))
    assert (fit.estimate.growth.linf, fit.estimate.growth.k, fit.fitted["t0"]) == pytest.approx(values, rel=1e-4)
    assert (*fit.estimate.errors.values(), fit.errors["t0"]) == pytest.approx(np.sqrt(np.diag(covariance)), rel=1e-3)


@pytest.mark.parametrize("linf", [None, 30])
def test_noise_free_seasonal_ages_give_their_curve_and_t0(linf):
    years, seasons = np.repeat(np.arange(4.0), 6), np.tile(np.arange(6) / 6 + 0.05, 4)
    lengths = second_length(0, 0.4 - 0.2, 0.4 + years + (seasons - 0.4) % 1, 30, 0.8, 0.7, 0.15)
    fit = fit_ages(LengthsAtAge(ages=years, lengths=lengths, seasons=seasons), linf, seasonal=True, birthday=0.4)
    assert (*vars(fit.estimate.growth).values(), fit.fitted["t0"]) == pytest.approx(
        (30, 0.8, 0.7, 0.15, -0.2), rel=1e-5
    )


def test_table_5_agrees_with_the_guides_curve():
    estimate = fit_ages(CLAM, seasonal=True).estimate
    for name, printed in {"linf": 15.1, "k": 1.22, "c": 1.18, "wp": 0.18}.items():
        assert getattr(estimate.growth, name) == pytest.approx(printed, abs=estimate.errors[name])


@pytest.mark.parametrize(
    ("ages", "lengths", "reason"),
    [
        ([1, 1, 2, 2], [5, 6, 9, 9], "3 different ages"),
        ([1, 2, 3, 4], [9, 7, 6, 5], "do not rise"),
        ([1, 2, 3, 4], [1, 3, 7, 15], "does not slow"),
    ],
)
def test_ages_that_give_no_curve_are_refused(ages, lengths, reason):
    with pytest.raises(InputError, match=reason):
        fit_ages(LengthsAtAge(ages=ages, lengths=lengths))
