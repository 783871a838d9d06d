"""Tables whose headings say little, so that their values must tell. All the fish are simulated."""

import re

import numpy as np
import pytest

from legacy_formats.values import ranked
from tests.support.tables import notes, read, refusal, summary, warnings, workbook


def survey(heading, groups, sd=0.12, months=6, shift=0.0):
    """`groups` gives the typical length for each value of one further column. The fish grow by `shift` a month."""
    chance = np.random.default_rng(3)
    rows = [
        f"2020-{month + 1:02}-15,{name},{length * np.exp(chance.normal(shift * month, sd)):.1f}"
        for month in range(months)
        for name, length in groups.items()
        for _ in range(15)
    ]
    return "|".join([f"Date,{heading},Length", *rows])


@pytest.mark.parametrize(
    ("heading", "groups"),
    [
        ("Laji", {"ahven": 18, "kuha": 24}),
        ("ชนิด", {"ก": 18, "ข": 19, "ค": 26}),
        ("Art", {101: 30, 102: 18}),
        ("Code", {"AB": 15, "CD": 40}),
        ("Name", {f"kind {n}": 12 + 3 * n for n in range(12)}),
    ],
)
def test_groups_of_clearly_different_sizes_are_a_question(heading, groups):
    table = survey(heading, groups, shift=0.1)
    assert f'--where "{heading}=VALUE"' in refusal(table)
    assert read(table, where=((heading, "all"),)).total == 90 * len(groups)


@pytest.mark.parametrize(
    ("heading", "groups", "warned"),
    [
        ("Sex", {"M": 18, "F": 30}, True),
        ("Kjønn", {"M": 18, "F": 30}, True),
        ("Gear", {"trawl": 20, "gillnet": 25}, True),
        ("Gear", {"trawl": 15, "longline": 40}, True),
        ("Haul", {1: 40, 2: 15}, True),
        ("Vessel", {"Maria": 18, "Luz": 26}, True),
        ("SampleID", {"a": 15, "b": 40}, True),
        ("Site", {"north": 20, "south": 20}, False),
        ("Paikka", {"itä": 20, "länsi": 20}, True),
        ("Maturity", {"resting": 15, "ripe": 30}, False),
        ("Reife", {"I": 12, "II": 18, "III": 25}, False),
        ("Alter", {1: 10, 2: 17, 3: 22, 4: 26}, False),
        ("Mesh", {30: 15, 50: 25}, False),
    ],
)
def test_what_varies_within_a_stock_is_no_question(heading, groups, warned):
    data = read(survey(heading, groups))
    assert (data.total, heading in warnings(data)) == (90 * len(groups), warned)


def with_column(table, heading, value):
    return f"{heading}," + table.replace("|", f"|{value},")


def test_no_other_column_holds_species_once_the_species_is_named():
    table = survey("Claspers", {"soft": 42, "hard": 68})
    for named in (with_column(table, "Species", "Ray"), f"Species: Ray|{table}"):
        data = read(named)
        assert (data.total, data.species, "Claspers" in warnings(data)) == (180, "Ray", True)
    assert "may be different species" in refusal(with_column(table, "Species group", "Rays"))
    assert "Stock=VALUE" in refusal(with_column(survey("Stock", {"north": 15, "south": 40}), "Species", "Ray"))


def test_growth_between_cruises_is_no_second_species():
    table = survey("Tur", {"x": 10}, shift=0.25).replace("-15,x", "-15,early", 45).replace("-15,x", "-15,late")
    assert read(table).total == 90


def test_scientific_names_are_species_under_any_heading():
    assert "holds 2 species" in refusal(survey("Nimi", {"Perca fluviatilis": 20, "Rutilus rutilus": 20}))


@pytest.mark.parametrize("first", ["Date,Kind,11,13,15,17,19,21", "Kind,Length,2020-01-15,2020-02-15"])
def test_groups_in_other_layouts(first):
    rows = "2020-01-15,a,9,20,8,0,0,0|2020-01-15,b,0,0,0,7,22,9"
    if first.startswith("Kind"):
        rows = "a,11,9,8|a,13,20,18|a,15,8,9|b,17,7,6|b,19,22,19|b,21,9,7"
    assert "clearly different sizes" in refusal(f"{first}|{rows}")


def test_a_year_and_a_month_under_unknown_headings():
    rows = [
        f"{year},{month},{length},{length * 3 % 7}"
        for year, month in ((2019, 11), (2020, 2))
        for length in range(21, 28)
    ]
    data = read("|".join(["Vuosi,Kuukausi,Pituus,Kpl", *rows]))
    assert (summary(data)[0], data.total) == ("2019-11-15 2020-02-15", 42)


@pytest.mark.parametrize(
    ("table", "said"),
    [
        ("Length,2019,2020|1,9,0|" + "|".join(f"{n},0,0" for n in range(2, 10)) + "|10,0,9", "probably mm against cm"),
        ("Year,DOY,TL|2015,30,11.2|2015,30,17.3|2015,210,12.4", 'Each year is one sample: column "DOY"'),
        ("Year,T001,T002,T003,T004,T005|2019-03,1,4,6,5,3|2019-04,2,4,7,5,1", "may only number the classes"),
        ("Length,Kpl|11.2,1|17.3,1|12.4,3|15.1,1|11.8,2|16.0,1|13.3,1|12.9,1", 'column "Kpl" may hold counts'),
    ],
)
def test_what_may_have_been_misread_is_a_warning(table, said):
    assert said in warnings(read(table))


def test_a_total_length_is_no_row_of_totals():
    assert read("Longitud total,Frecuencia|11,4|13,2").counts.tolist() == [[4, 2]]


def test_two_units_within_a_sample_are_pointed_out():
    lengths = [*np.arange(120, 200, 4) / 10, *range(125, 200, 8)]
    assert "Some lengths may be in mm" in warnings(read("|".join(["Length", *map(str, lengths)])))


def test_the_date_order_is_decided_for_all_sheets(tmp_path):
    def sheet(day):
        return [["Date", "TL", "N"], [day, 11, 2], [day, 13, 3]]

    path = workbook(tmp_path / "a.xlsx", A=sheet("03/02/2020"), B=sheet("04/17/2020"))
    assert summary(read(path, sheet="all"))[0] == "2020-03-02 2020-04-17"


def test_one_mistyped_date_does_not_turn_the_order_round():
    days = [f"2020-{month:02}-05" for month in range(1, 9)] + ["2020-13-05"]
    assert '"2020-13-05" is not a date' in refusal("|".join(["Date,Length", *(f"{day},11" for day in days)]))


KEY = ([1] * 7 + [2] * 6 + [3] * 5 + [4], [11] * 5 + [13] * 2 + [13] * 4 + [15] * 2 + [15] * 3 + [17] * 2 + [17])


@pytest.mark.parametrize(
    "table",
    [
        "Length,Age 1,Age 2,Age 3,Age 4+,Total|11,5,,,,5|13,2,4,,,6|15,,2,3,,5|17,,,2,1,3",
        ",Edad,,,|Talla,1,2,3,4|10-12,5,0,0,0|12-14,2,4,0,0|14-16,0,2,3,0|16-18,0,0,2,1",
        "Age,11,13,15,17|1,5,2,0,0|2,0,4,2,0|3,0,0,3,2|4,0,0,0,1",
        "Length,N,Age1,Age2,Age3,Age4|11,5,1,0,0,0|13,6,.33,.67,0,0|15,5,0,.4,.6,0|17,3,0,0,.67,.33",
        "Umur,Panjang,Jumlah|1,11,5|1,13,2|2,13,4|2,15,2|3,15,3|3,17,2|4,17,1",
    ],
)
def test_age_length_keys(table):
    data = read(table)
    assert sorted(zip(data.ages, data.lengths, strict=True)) == sorted(zip(*KEY, strict=True))


def test_the_ages_of_two_readers_are_no_key():
    assert read("TL,age1,age2|11,1,1|13,2,1|15,2,2|17,3,3|19,4,3").ages.tolist() == [1, 2, 2, 3, 4]


def test_a_data_file_of_lbb_is_in_mm():
    data = read("Stock,Year,Length,CatchNo|cod,2019,300,1.5|cod,2019,310,4.25|cod,2020,310,2")
    assert (data.unit, data.species, data.total) == ("mm", "cod", 7.75)


def test_a_matrix_of_lime_with_years_missing():
    rows = ["5,0,2,9,4,0,0,0", "6,1,3,7,2,0,0,0", "13,0,1,8,6,0,0,0"]
    data = read("|".join([",1,2,3,4,5,6,7", *rows]))
    assert (data.class_count, data.counts.sum(axis=1).tolist()) == (7, [15, 13, 15])


def test_a_data_file_of_dlmtool_with_midlengths_and_padding():
    data = read("Name,Data,,|Species,Snapper,,|M,0.2,,|CAL_bins,,,|CAL_mids,25,35,45|CAL 2018,4,9,NA|CAL 2019,1,7,3")
    assert (*summary(data), data.species) == ("2018-07-01 2019-07-01", [25, 35, 45], [[4, 9, 0], [1, 7, 3]], "Snapper")


@pytest.mark.parametrize(
    ("heading", "kind"),
    [("FLmm", "fork"), ("Longitud total", "total"), ("Panjang baku", "standard"), ("LF", ""), ("Carapace width", "")],
)
def test_the_kind_of_length_in_a_heading(heading, kind):
    assert read(f"{heading},N|11,4|13,2").length_kind == kind


def test_the_kind_of_length_of_the_chosen_rows():
    table = "Length,Length type|11,FL|13,FL|14,TL|18,TL"
    assert read(table, where=(("Length type", "FL"),)).length_kind == "fork"


@pytest.mark.parametrize(
    ("table", "kind"),
    [
        ("Length,2020-01-15,2020-02-15|11,25,40|13,75,60|N,40,55", "relative"),
        ("Date,Sample size,11,13,15|2020-01-15,40,.25,.75,0|2020-02-15,55,.4,.6,0", "relative"),
        (
            "Date,Length,Raised frequency,Sample size|2020-01-15,11,250,40|2020-01-15,13,750,40|"
            "2020-02-15,11,440,55|2020-02-15,13,660,55",
            "raised",
        ),
    ],
)
def test_sample_sizes_beside_frequencies_that_are_not_fish_measured(table, kind):
    data = read(table)
    assert (data.frequency_kind, data.fish_measured.by_class[:, :2].tolist()) == (kind, [[10, 30], [22, 33]])


def test_a_plain_file_has_a_single_note():
    assert notes(read("Date,Length,Count|" + "|".join(f"2020-01-15,{11 + n},{n % 4 + 2}" for n in range(9)))) == (
        "The lengths are taken as midlengths; the file does not say. [--lengths-are]"
    )


@pytest.mark.parametrize("decimals", [0, 2, 5])
def test_ranks_are_those_of_sorting(decimals):
    numbers = np.random.default_rng(1).gamma(9, 3, 20_000).round(decimals)
    distinct, places = ranked(numbers)
    assert distinct.tolist() == sorted(set(numbers.tolist()))
    assert distinct[places].tolist() == numbers.tolist()


def fish_beside(heading, numbers=(2, 5, 1, 6, 0, 2, 4, 3), lengths=(367, 418, 405, 316, 539, 287, 375, 421)):
    return "|".join([f"Length,{heading}", *(f"{length},{n}" for length, n in zip(lengths, numbers, strict=True))])


@pytest.mark.parametrize("heading", ["No. of scars", "No. of crabs", "Number landed", "Nb crevettes"])
def test_a_number_of_something_unknown_is_asked_about_since_it_may_be_the_animals(heading):
    assert "may hold counts" in refusal(fish_beside(heading))
    assert read(fish_beside(heading), columns=(("count", heading),)).total == 23


def test_what_may_be_a_number_of_fish_is_still_asked_or_counted():
    assert "may hold counts" in refusal(fish_beside("No. of fish"))
    assert "may hold counts" in refusal(fish_beside("N sardines", lengths=(15, 30, 10, 15, 40, 25, 10, 20)))
    assert read(fish_beside("N sardines", numbers=(1, 1, 2, 1, 1, 3, 1, 1))).total == 11


def test_a_count_of_other_things_is_never_taken_silently():
    assert read(fish_beside("Parasite count")).total == 8
    assert "it may count something else" in warnings(read(fish_beside("Scar count")))
    girths = "|".join(["Date,Length,Girth", *(f"2020-01-15,{10 + n},{5 + n // 2 + n % 3}" for n in range(14))])
    assert "rises with the length" in warnings(read(girths))


@pytest.mark.parametrize(
    ("headings", "cells", "species", "offered"),
    [
        ("SpeciesCode,SpeciesName", "Nm,Neomysis mercedis", "Nm", "Neomysis mercedis"),
        ("Species,Scientific name", "YFT,Thunnus albacares", "YFT", "Thunnus albacares"),
        ("Species code,Genus,Species", "17,Gadus,morhua", "17", "Gadus morhua"),
        ("Species,Scientific name", "Scad,Decapterus russelli", "Scad", "Decapterus russelli"),
        ("Species,Common name", "YTS,Yellowtail snapper", "YTS", ""),
        ("Scientific name,Species code", "Gadus morhua,COD", "Gadus morhua", ""),
    ],
)
def test_a_code_stays_the_species_and_the_scientific_name_beside_it_is_offered(headings, cells, species, offered):
    data = read(f"{headings},Length|{cells},11|{cells},14|{cells},12")
    assert (data.species, "".join(re.findall('--species "(.*?)"', " ".join(data.notes)))) == (species, offered)
