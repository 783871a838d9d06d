"""What a user says of a file is obeyed, and no bad cell is a dead end."""

import pytest

import elefan_tui as ef
from elefan_tui.data import LengthsAtAge, Maturity, WeighedFish
from elefan_tui.library.importing import TO_APPEND, import_table
from tests.support.tables import read, refusal, summary, warnings, workbook

BAD = "date,length,n|2020-01-15,10,1|2020-01-15,1x,7|2020-13-45,12,3|2020-02-15,12,-4|2020-02-15,14,5|2020-02-15,?,6"


def test_all_the_bad_rows_are_listed_at_once():
    text = refusal(BAD)
    assert all(part in text for part in ('"1x"', "rows 3, 4, 5 and 7", '--correct "3:2=VALUE"', "--bad-rows drop"))


def test_bad_rows_are_dropped_with_a_warning_and_a_history():
    data = read(BAD, bad_rows="drop", class_width=2)
    assert (data.total, "rows 3, 4, 5 and 7" in warnings(data)) == (6, True)
    assert data.history[1:] == ("Left out rows 3-5,7, for bad cells",)


def test_cells_are_corrected_by_a_command_and_the_file_stays(elefan, tmp_path, library):
    (path := tmp_path / "bad.csv").write_text(text := BAD.replace("|", "\n"))
    elefan("import --correct 3:length=12 --correct 4:1=2020-01-15 --drop-rows 5,7", path)
    data = library.load("bad")
    assert data.counts.tolist() == [[1, 10, 0], [0, 0, 5]]
    assert data.history[1] == 'Corrected row 3, column 2: "1x" to "12"'
    assert (data.history[-1], path.read_text()) == ("Left out rows 5,7", text)
    assert ef.read(path, corrections={"3:2": "12"}, drop_rows="4-5,7").total == 13


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"drop_rows": ("9-3",)}, "not a list of rows"),
        ({"drop_rows": ("99",)}, "Row 99 is empty"),
        ({"drop_rows": ("2-7",)}, "no rows"),
        ({"corrections": (("3:9", "1"),)}, 'no column "9"'),
        ({"corrections": (("3", "1"),)}, "no column"),
        ({"date_range": "soon"}, "not a range of dates"),
        ({"columns": (("ignore", "1"), ("ignore", "2"), ("ignore", "3"))}, "Every column"),
    ],
)
def test_wrong_statements_are_refused(options, words):
    assert words in refusal(BAD, **options)


def test_a_dropped_row_still_gives_its_date_to_the_rows_below():
    table = "date,length|2020-01-15,10|,11|,12|2020-02-15,1x|,13|,14"
    assert read(table, bad_rows="drop").counts.sum(axis=1).tolist() == [3, 2]


def test_the_rows_of_one_sheet_among_several(tmp_path):
    sheets = {f"{month} 2020": [["length", "n"], [10, 1], [12, n], [14, 3]] for month, n in (("Jan", 2), ("Feb", "x"))}
    path = workbook(tmp_path / "months.xlsx", **sheets)
    assert '--correct "Feb 2020!3:2=VALUE"' in refusal(path)
    assert "which sheet" in refusal(path, drop_rows=("3",))
    assert read(path, corrections=(("Feb 2020!3:n", "7"),)).counts.tolist() == [[1, 2, 3], [1, 7, 3]]


def test_a_mistyped_heading_is_corrected_or_its_column_is_left_out():
    table = "length,2020-01-15,2O2O-02-15,2020-03-15|10,1,2,3|12,4,5,6"
    assert "--column ignore=3" in refusal(table, bad_rows="drop")
    assert read(table, columns=(("ignore", "3"),)).total == 14
    assert read(table, corrections=(("1:3", "2020-02-15"),)).total == 21


def test_doubtful_cells_are_named_for_the_screen():
    rows = [f"2020-0{1 + n % 6}-15,{10 + n % 15},{0.01 * (10 + n % 15) ** 3:.1f}" for n in range(60)]
    rows[7], rows[20] = "2042-02-15,17,49", "2020-03-15,215,99"
    for kinds in ((), (WeighedFish,)):
        flaws = import_table("\n".join(["date,length,weight", *rows]), kinds).flaws
        assert sorted((place.line, place.column) for flaw in flaws for place in flaw.places) == [(9, 1), (22, 2)]


def test_a_range_of_dates_chooses_rows_before_they_are_judged():
    table = "date,length|2020-01-15,x|2020-01-15,11|2020-02-15,12|2020-03-31,13|2021-01-01,?"
    assert summary(read(table, date_range="2020-02/2020-03"))[0] == "2020-02-15 2020-03-31"
    assert summary(read("length,2019,2020,2021|10,1,2,3|12,4,5,6", date_range="2020/"))[2] == [[2, 5], [3, 6]]
    assert "They run from 2020-01-15" in refusal(table, date_range="2018")


SIZES = "kind,claspers,length|" + "|".join(f"{'ab'[n % 2]},{'xy'[n % 2]},{(20, 60)[n % 2] + n % 5}" for n in range(30))


def test_once_the_species_is_settled_no_other_column_is_suspected():
    assert "may be different species" in refusal(SIZES)
    assert read(SIZES, columns=(("species", "none"),)).total == 30
    assert '"claspers" holds 2 species' in refusal(SIZES, columns=(("species", "claspers"),))
    assert read(SIZES, columns=(("species", "claspers"),), where=(("claspers", "x"),)).species == "x"


def test_fish_whose_numbers_start_again_each_day_are_not_one():
    table = (
        "no,date,length|1,2020-01-15,10|1,2020-01-15,10|2,2020-01-15,10|1,2020-02-15,10|,2020-02-15,12|,2020-02-15,12"
    )
    assert read(table, columns=(("fish", "no"),)).total == 5
    assert read(table).total == 6


def test_a_haul_number_is_no_fish():
    rows = [f"S{n // 6},{10 + n % 6 // 2 + n // 6 * 1.3}" for n in range(36)]
    assert read("|".join(["sample id,length", *rows])).total == 36


def test_ranges_with_a_number_of_fish_and_factors_by_row():
    table = "x,from,to,k,part|2020-01-15,10,12,2,0.5|2020-01-15,12,16,4,0.25|2020-01-15,10,12,1,1"
    roles = (("length", "from"), ("upper", "to"), ("count", "k"), ("factor", "part"))
    assert read(table, columns=roles, factors="fractions").counts.tolist() == [[5, 8, 8]]
    assert "may be the fractions" in warnings(read(table, columns=roles))


@pytest.mark.parametrize("heading", ["Number", "N", "Total wt", "Total mass (g)"])
def test_a_row_number_or_a_weight_is_not_the_number_examined(heading):
    lengths = [20 + 0.7 * n for n in range(30)]
    beside = range(1, 31) if heading[0] == "N" else [round(0.01 * length**3) for length in lengths]
    rows = [
        f"{other},{length:.1f},{int(n + 5 * (n % 2) > 16)}"
        for n, (other, length) in enumerate(zip(beside, lengths, strict=True))
    ]
    assert read("|".join([f"{heading},Length,Mature", *rows]), Maturity).counts.tolist() == [1] * 30


@pytest.mark.parametrize(
    ("stages", "first", "mature"),
    [
        ("1 2 3 4", "III", "3 4"),
        ("I II IIIa IIIb IV", "3", "IIIa IIIb IV"),
        ("2a 2b 3", "2b", "2b 3"),
        ("F1 F2 F3", "F2", "F2 F3"),
        ("A B C D", "C", "C D"),
        ("immature developing ripe spent", "ripe", "ripe spent"),
        ("yoy ripe nearly.spent", "ripe", "ripe nearly.spent"),
        ("kecil besar tua", "besar,tua", "besar tua"),
        ("I M", None, "M"),
    ],
)
def test_stages_may_be_numbers_numerals_letters_or_words(stages, first, mature):
    rows = [f"{10 + n},{stage}" for n, stage in enumerate(stages.split())]
    found = read("|".join(["length,stage", *rows]), Maturity, mature_from=first).mature_stages()
    assert [stage for stage, is_mature in found.items() if is_mature] == mature.split()


def test_a_column_for_each_stage():
    data = read("TL,I,II,III,Total|10,5,1,0,6|12,1,2,4,7", Maturity)
    assert (data.stages, data.counts.tolist()) == (("I", "II", "I", "II", "III"), [5, 1, 1, 2, 4])


@pytest.mark.parametrize(
    ("heading", "kinds"), [("age", ["lengths-at-age"]), ("eggs", []), ("peso", ["lengths-and-weights"])]
)
def test_only_a_heading_makes_a_column_the_weights_of_a_stock(tmp_path, heading, kinds):
    rows = [f"2020-01-15,{length},{round(length**3 / 4000)}" for length in range(30, 70)]
    (path := tmp_path / "fish.csv").write_text("\n".join([f"date,length,{heading}", *rows]))
    assert [each.kind for each in import_table(path, [], purpose=TO_APPEND).linked] == kinds


def test_numbered_days_are_not_taken_for_classes():
    rows = [f"{day},{900 - 7 * day},{400 + day % 3}" for day in range(1, 15)]
    assert "which column holds the lengths" in refusal("|".join(["day,legal,berried", *rows]))


def test_averages_of_samples_are_not_passed_off_as_fish():
    rows = [f"2020-01-15,{20 + n * 7 % 11},{n % 4}.5" for n in range(20)]
    assert "averages of samples" in warnings(read("|".join(["date,median_length,sd", *rows])))


def test_weights_are_linked_where_the_cells_have_units(tmp_path):
    rows = [f"2020-01-15,{length} cm,{length**3 / 100} g" for length in range(10, 40)]
    (path := tmp_path / "fish.csv").write_text("\n".join(["date,length,weight", *rows]))
    (weighed,) = import_table(path, [], purpose=TO_APPEND).linked
    assert (weighed.lengths[0], weighed.weights[0]) == (10, 10)


def test_the_genus_in_a_column_of_its_own():
    table = "Genus,Species,TL|Sardinella,longiceps,17|Sardinella,longiceps,18|Scolopsis,spp,12|Lutjanus,spp,30"
    data = read(table, where=(("Species", "longiceps"),))
    assert data.species == "longiceps"
    assert '--species "Sardinella longiceps"' in " ".join(data.notes)
    assert "several genera" in " ".join(read(table, where=(("Species", "spp"),)).notes)


def test_numbered_samples_are_no_ages():
    table = "ML,{0}1,{0}2,{0}3,{0}4|10,5,0,0,0|12,3,4,0,0|14,0,6,2,0|16,0,1,5,3"
    assert read(table.format("d"), LengthsAtAge).kind == "length-frequencies"
    assert len(read(table.format("X"), LengthsAtAge).ages) == 29
