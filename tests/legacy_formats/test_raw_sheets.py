"""Kinds of table that raw field sheets have shown. All the tables are made up."""

import pytest

from elefan_tui.data import LengthsAtAge, Maturity
from elefan_tui.library.importing import TO_SAVE, import_table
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
        ("Sample A,Sample B", False),
        ("Species A,Species B", True),
        ("II,III", False),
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


def by_sex(headings, male_stages=(1, 2, 3)):
    """Twelve fish, of which the odd lengths are females."""
    rows = [("2020-01-15", 20 + n, *(("NA", 1 + n // 4) if n % 2 else (male_stages[n // 4], ""))) for n in range(12)]
    return table(f"Date,Length,{headings}", rows)


@pytest.mark.parametrize("headings", ["Stage male,Stage female", "Testis stage,Ovary stage", "Mat_M,Mat_F"])
def test_stages_in_a_column_for_each_sex_are_read_together(headings):
    text = by_sex(headings)
    (linked,) = import_table(text.replace("|", "\n"), purpose=TO_SAVE).linked
    for data in (read(text, Maturity), linked):
        assert sorted(zip(data.lengths, data.stages, data.sexes, strict=True)) == [
            (20 + n, str(1 + n // 4), "MF"[n % 2]) for n in range(12)
        ]
        assert not warnings(data)
    assert len(read(text, Maturity, columns=(("stage", "4"),)).stages) == 6


@pytest.mark.parametrize("text", [by_sex("Stage male,Stage female", "ABC"), by_sex("Old stage,New stage")])
def test_stages_that_may_be_on_two_scales_are_read_together_only_on_request(text):
    assert "Other fish have one in" in warnings(read(text, Maturity))
    data = read(text, Maturity, columns=(("stage", "3"), ("stage", "4")))
    assert (len(data.stages), warnings(data)) == (12, "")


def test_zeros_in_the_column_of_the_other_sex_are_not_taken_as_stages_without_a_word():
    text = by_sex("Stage male,Stage female").replace("NA", "0").replace(",|", ",0|")
    assert 'Other fish have one in column "Stage female"' in warnings(read(text, Maturity))


def test_transects_are_not_suspected_of_being_species():
    rows = [("AB"[n % 2], 60 + n * 7 % 23) for n in range(24)]
    assert not warnings(read(table("Transect,Size", rows)))


@pytest.mark.parametrize("heading", ["Sample ID", "trip_id"])
@pytest.mark.parametrize("label", ["2022-03-{} 09:30:00 KX/7", "202203{}0930KX", "TRIP_202203{}_7", "202203{}0930"])
def test_a_day_inside_an_identifier_is_told_of_and_is_read_when_stated(heading, label):
    text = table(f"{heading},Length", [(label.format(("04", "19")[n // 6]), 20 + n * 5 % 11) for n in range(12)])
    assert f'column "{heading}" may hold times' in warnings(read(text))
    data = read(text, columns=(("date", heading),))
    assert ([str(day) for day in data.dates], data.total) == (["2022-03-04", "2022-03-19"], 12)


@pytest.mark.parametrize("slip", ["2022-03-044", "202203044", "2022-13-14 KX"])
def test_a_mistyped_date_is_not_taken_for_an_identifier(slip):
    text = f"Date,Length|2022-03-04,21|2022-03-19,25|{slip},22"
    assert "Row 4" in refusal(text, columns=(("date", "Date"),))


def test_row_numbers_with_gaps_are_not_offered_as_the_lengths():
    rows = [(n + 1 + 50 * (n > 20), (18, 23, 28)[n // 10]) for n in range(30)]
    assert read(table(",class_median_length", rows)).total == 30


def test_a_copy_of_the_lengths_is_no_rival():
    rows = [(20 + n * 5 % 11, f"{20 + n * 5 % 11}.00") for n in range(12)]
    assert not warnings(read(table("Length,Average length", rows)))


def test_the_european_ages_of_salmon_are_not_linked_as_years():
    rows = [("2022-07-04", 430 + 9 * n, (12, 13, 22)[n // 4]) for n in range(12)]

    def linked(heading):
        text = table(f"Date,Length,{heading}", rows).replace("|", "\n")
        return [each.kind for each in import_table(text, purpose=TO_SAVE).linked]

    assert (linked("Age"), linked("European age")) == (["lengths-at-age"], [])
    assert "winters in fresh water" in warnings(read(table("Date,Length,European age", rows), LengthsAtAge))


@pytest.mark.parametrize(
    ("heading", "kind"),
    [
        *((name, "standard") for name in ("Std_Length", "StdLength", "STDLENGTH", "Stand. len (mm)", "Longueur std")),
        ("standardlength", "standard"),
        ("Standardized length", ""),
    ],
)
def test_short_spellings_of_standard_length(heading, kind):
    assert read(f"{heading}|21|25|22|30").length_kind == kind


@pytest.mark.parametrize("headings", ["", "A,B|"])
@pytest.mark.parametrize("ages", [2, 3])
def test_numbers_beside_stated_lengths_are_told_of_but_not_asked_about(headings, ages):
    text = headings + "|".join(f"{2 + n % ages},{150 + 50 * (n % ages) + n}" for n in range(30))
    data = read(text, columns=(("length", "2"),))
    assert data.total == 30
    assert "are pooled" in warnings(data)


@pytest.mark.parametrize("total", ["Total,405,62", "Total,,62", ",Total,62", "Site total,405,62"])
@pytest.mark.parametrize("first", [("Date", "2020-01-15"), ("Site", "A")])
def test_a_row_of_totals_has_no_say_in_whether_there_are_counts(first, total):
    data = read(table(f"{first[0]},Length,Number of fish", [*((first[1], *row) for row in CATCHES), [total]]))
    assert (data.total, warnings(data)) == (62, "")


def dated(heading, cells):
    return table(f"Date,{heading},Length", [(*cell.split(), 20 + n % 5) for n, cell in enumerate(cells * 3)])


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Month", ["2020-01-15 1", "2020-02-15 3", "2020-03-15 3"]),
        ("Mes", ["2020-01-15 Enero", "2020-02-15 Marzo", "2020-03-15 NA"]),
        ("Year", ["2020-12-15 2020", "2020-01-15 2021", "2021-02-15 2021"]),
        ("yy", ["2020-01-15 20", "2002-02-15 20", "2020-03-15 20"]),
    ],
)
def test_a_month_or_a_year_that_contradicts_the_date(heading, cells):
    assert f'"{heading}" contradicts the date in rows 3, 6 and 9.' in warnings(read(dated(heading, cells)))
    assert "contradicts" not in warnings(read(dated(heading, cells), columns=(("ignore", heading),)))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Month", ["2020-01-15 Jan", "2020-02-15 NA", "2020-03-15 Mar"]),
        ("Year", ["2020-11-15 2020", "2021-01-15 2020", "2021-10-15 2021"]),
        ("Year", ["2020-11-15 2021", "2021-01-15 2021", "2021-10-15 2022"]),
        ("Year", ["2020-01-15 1", "2021-01-15 2", "2022-01-15 3"]),
        ("Months", ["2020-04-15 1", "2020-05-15 2", "2020-06-15 3"]),
        ("Birth year", ["2020-01-15 2017", "2020-02-15 2018", "2020-03-15 2017"]),
    ],
)
def test_fishing_seasons_and_the_years_of_a_study_contradict_no_date(heading, cells):
    assert "contradicts" not in warnings(read(dated(heading, cells)))


def test_a_column_of_months_shows_a_wrong_order_of_the_date():
    text = dated("Month", ["02/01/2020 2", "03/05/2020 3", "04/04/2020 4"])
    assert "swapped" in warnings(read(text, date_order="dmy"))
    assert "contradicts" not in warnings(read(text, date_order="mdy"))


@pytest.mark.parametrize("place", ["Mindoro", "Maxixe", "N Sulawesi", "N", "Media Luna"])
def test_a_place_that_starts_as_a_statistic_does_keeps_its_landings(place):
    rows = [(name, year, tonnes) for year in (2019, 2020) for name, tonnes in ((place, 10), ("Cebu", year - 1900))]
    data = read(table("Region,Year,Landings (t)", [*rows, ("Mean catch", 2020, 65)]))
    assert data.amounts.tolist() == [129, 130]
