"""Kinds of table that raw field sheets have shown. All the tables are made up."""

import pytest

from elefan_tui.data import Maturity
from tests.support.tables import read, refusal, warnings

CATCHES = [(30, 4), (70, 2), (55, 12), (30, 7), (85, 3), (40, 20), (70, 5), (25, 9)]


def table(headings, rows):
    return "|".join([headings, *(",".join(map(str, row)) for row in rows)])


@pytest.mark.parametrize(
    ("headings", "is_doubted"),
    [
        ("blue tang,sergeant major", True),
        ("Species 1,Species 2", True),
        ("Males,Females", False),
        ("Trawl,Gillnet", False),
        ("S1,S2", False),
    ],
)
def test_undated_columns_under_unknown_names_may_be_species(headings, is_doubted):
    text = f"Length,{headings}|10,1,0|11,4,2|12,6,5|13,3,7|14,1,2"
    assert ("different species" in warnings(read(text))) == is_doubted
    assert not warnings(read(text, columns=(("species", "none"),)))


@pytest.mark.parametrize("heading", ["No_of_Individuals", "Number of fish", "Nombre d'individus"])
def test_a_number_of_fish_beside_rounded_lengths_is_counted_without_a_question(heading):
    assert read(table(f"Length,{heading}", CATCHES)).total == 62


def test_a_number_of_fish_that_holds_for_a_whole_catch_is_still_asked_about():
    rows = [(30, 3), (70, 3), (55, 3), (30, 2), (85, 2), (40, 3), (70, 3), (25, 3)]
    assert "may hold counts" in refusal(table("Length,Number of fish", rows))


def test_a_catch_without_its_count_is_a_warning_but_an_empty_class_is_not():
    assert "having no count: row 10" in warnings(read(table("Length,Count", [*CATCHES, (45, "")])))
    classes = [("2020-01-15", length, "" if length == 12 else 3 + length % 4) for length in range(10, 17)]
    assert not warnings(read(table("Date,Length,Count", classes)))


def test_mean_lengths_of_catches_are_a_warning_but_those_of_classes_are_not():
    assert "averages of samples" in warnings(read(table("Average length,Count", CATCHES)))
    assert not warnings(read("Mean length,Count|10,1|11,4|12,6|13,3|14,1"))


def test_the_question_lists_the_species_of_a_usual_survey_in_full():
    rows = [(f"{letter}XX", 20 + n) for n, letter in enumerate("ABCDEFGHIJKLMY")]
    assert "YXX or all" in refusal(table("Species,Length", rows))


def test_a_question_about_numbered_species_points_to_their_names():
    text = "Species code,Species label,Length|17,Mullet,21|17,Mullet,25|17,Mullet,22|40,Croaker,30"
    assert 'by the names in column "Species label"' in refusal(text)
    assert read(text, where=(("Species label", "Mullet"),)).total == 3


def test_stages_in_a_column_for_each_sex_are_not_lost_without_a_word():
    rows = [(20 + n, *(("", 1 + n // 4) if n % 2 else (1 + n // 4, ""))) for n in range(12)]
    text = table("Length,Stage male,Stage female", rows)
    assert 'Other fish have one in column "Stage female"' in warnings(read(text, Maturity))
    assert "Other fish" not in warnings(read(text, Maturity, columns=(("stage", "Stage female"),)))


def test_transects_are_not_suspected_of_being_species():
    rows = [("AB"[n % 2], 60 + n * 7 % 23) for n in range(24)]
    assert not warnings(read(table("Transect,Size", rows)))
