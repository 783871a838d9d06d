import math
from dataclasses import replace

import numpy as np
import pytest

from elefan_tui.methods.elefan1 import evolution, kernels
from elefan_tui.methods.elefan1.restructuring import restructure
from elefan_tui.methods.elefan1.scoring import Start, board_of, esp_asp_of, highest_peak, score
from elefan_tui.methods.elefan1.surface import k_scan, response_surface
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import Bounds, ParameterGrid
from tests.support import plain_elefan
from tests.support.published import TABLE_9
from tests.support.surveys import monthly_survey, random_frequencies

TABLE_9_GRID = ParameterGrid(Bounds((14, 20), (0.5, 1.5), (1.18, 1.18), (0.18, 0.18)), 10)


def random_case(seed):
    random = np.random.default_rng(seed)
    data = random_frequencies(random)
    restructured = restructure(data, 5, "A", random.uniform(0.3, 4) if seed % 3 == 0 else None)
    linf, k = data.limits[-1] * random.uniform(0.6, 1.5), math.exp(random.uniform(-2.3, 1.6))
    return random, restructured, Growth(linf, k, random.uniform(0, 1.5) * (seed % 2), random.random())


def test_all_100_cells_of_table_9(alba):
    surface = response_surface(restructure(alba), TABLE_9_GRID, Start(3, 4.41))
    assert np.rint(surface.esp_asp * 1000).tolist() == TABLE_9
    assert (surface.best.growth.linf, round(surface.best.growth.k, 2)) == (18, 0.94)


def test_the_k_scan_ends_on_cells_of_table_9(alba):
    scan = k_scan(restructure(alba), 18, (0.5, 1.5), c=1.18, wp=0.18, start=Start(3, 4.41))
    assert np.rint(scan.esp_asp[[0, -1]] * 1000).tolist() == [TABLE_9[0][6], TABLE_9[-1][6]]


def test_the_default_start_is_the_highest_value_of_table_6(alba):
    assert highest_peak(restructure(alba)) == Start(3, 4.5)


def test_a_start_on_a_class_limit_scores_the_class_above_it(alba):
    restructured, growth = restructure(alba), Growth(15.3, 1.1)
    for limit in range(2, 14):
        assert (
            score(restructured, growth, Start(4, limit)).esp == score(restructured, growth, Start(4, limit + 1e-9)).esp
        )


@pytest.mark.parametrize("seed", range(60))
def test_a_fixed_start_scores_as_the_plain_twin_does(seed):
    random, restructured, growth = random_case(seed)
    start = Start(int(random.integers(restructured.data.sample_count)) + 1, growth.linf * random.uniform(0.01, 0.99))
    time = restructured.data.times[start.sample - 1] % 1
    clock = time + growth.c / math.tau * math.sin(math.tau * (time - (growth.wp - 0.5)))
    origin = clock + math.log(1 - start.length / growth.linf) / growth.k
    arguments = (*plain_elefan.arguments(restructured), *vars(growth).values())
    expected = plain_elefan.esp(*arguments, origin, restructured.max_age or math.inf)
    assert score(restructured, growth, start).esp == pytest.approx(expected, abs=1e-9)


@pytest.mark.parametrize("seed", range(60))
def test_the_sweep_finds_the_best_start_that_trying_them_all_does(seed):
    _, restructured, growth = random_case(seed)
    curve = np.array([list(vars(growth).values())])
    expected = plain_elefan.best_esp(restructured, *curve[0])
    assert esp_asp_of(restructured, curve)[0] * restructured.asp == pytest.approx(expected, abs=1e-9)
    found = score(restructured, growth)
    assert found.esp == pytest.approx(expected, abs=1e-9)
    assert score(restructured, growth, found.start).esp == found.esp

    points, board = round(expected * 1000), board_of(restructured)
    assert kernels.best_points(board, *curve[0], kernels.make_scratch(board), points) == points
    assert kernels.best_points(board, *curve[0], kernels.make_scratch(board), points + 1) <= points


def test_the_sweep_matches_the_twin_on_a_survey_of_full_size():
    restructured = restructure(monthly_survey(13), 5)
    assert score(restructured, Growth(83, 0.31, 0.6, 0.1)).esp == pytest.approx(
        plain_elefan.best_esp(restructured, 83, 0.31, 0.6, 0.1)
    )


@pytest.mark.parametrize("wp", [(0.0, 1.0), (0.2, 0.5)])
def test_evolution_matches_its_plain_twin(alba, wp):
    restructured, random = restructure(alba), np.random.default_rng(4)
    bounds = Bounds((12, 20), (0.5, 3), (0, 1), wp)

    def points_of(member):
        return round(
            1000 * plain_elefan.best_esp(restructured, *evolution.curves_of(member[None], bounds.lows, bounds.highs)[0])
        )

    members, draws = random.random((6, 4)), random.random((48, 4))
    points = np.array([points_of(member) for member in members])
    expected_members, expected_points, first_points = members.copy(), points.copy(), points.copy()
    plain_elefan.evolve(points_of, expected_members, expected_points, draws, wp == (0, 1))
    evolution.evolve(board_of(restructured), bounds.lows, bounds.highs, members, points, draws)
    assert points.tolist() == expected_points.tolist() != first_points.tolist()
    assert members == pytest.approx(expected_members)


def test_millimetres_and_centimetres_score_alike(alba):
    in_cm = replace(alba, midlengths=alba.midlengths / 10, class_width=0.1)
    grid = ParameterGrid(replace(TABLE_9_GRID.bounds, linf=(1.4, 2)), 10)
    assert np.rint(response_surface(restructure(in_cm), grid, Start(3, 0.441)).esp_asp * 1000).tolist() == TABLE_9


def test_a_maximum_age_leaves_only_the_young_cohort(alba):
    """This curve is under 0.4 years old only in samples 2 (2.5 mm), 3, 6 and 7; the last two score 0 in Table 6."""
    assert score(restructure(alba, max_age=0.4), Growth(15, 1), Start(3, 4.9)).esp == pytest.approx(0.116 + 1.210)
