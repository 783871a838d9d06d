import random

import pytest

from tests.support.survey import survey_rows, write_survey
from tests.support.tables import FILES, workbook

CLEAN = "Length (cm),2020-01-15,2020-02-15\n10,1,2\n12,30,4\n14,5,60\n"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    (tmp_path / "mine").mkdir()
    (tmp_path / "mine" / "scad 2020.csv").write_text(CLEAN)
    monkeypatch.chdir(tmp_path)
    return tmp_path / "mine"


@pytest.fixture
def importer(user, folder):
    """At the import screen, reached from the file picker of ELEFAN I."""
    return user.press("2", "f5").sees("Path")


def test_a_clean_file_takes_a_path_and_three_keys(importer, library):
    importer.enter("mine/scad 2020.csv").sees("2020-01-15 to 2020-02-15", "10 - 14 cm", "taken as midlengths")
    assert importer.number("Fish measured") == 102
    importer.press("f9", "enter").sees("DISC LIBRARY", "► scad 2020")
    assert library.load("scad 2020").counts.tolist() == [[1, 30, 5], [2, 4, 60]]


def test_browsing_and_the_folder_is_remembered(importer):
    importer.type("min").press("tab").sees("scad 2020.csv").press("down", "enter").sees("Fish measured 102")
    importer.press("f3", "f3", "f5").sees("scad 2020.csv")
    importer.enter("nothing").sees("There is no file")


def test_a_dragged_path(importer, folder):
    importer.paste(f"'{folder / 'scad 2020.csv'}' ").press("enter").sees("Fish measured 102")


def test_changing_an_inference_and_taking_it_back(importer):
    importer.enter("mine/scad 2020.csv").press("f5").sees("Lengths are").press("right", "f9").sees("11 - 15 cm")
    importer.press("t", "end").sees("Sum 36 66").press("f3", "f7").sees(
        "Role │ Length? Count? Count?", "3 │ 12 30 4"
    ).press("f3")
    importer.press("f5", "f7").sees("10 - 14 cm")


def test_open_questions_are_asked(importer, library):
    rows = ["Scad\t01/02/2020\t11", "Scad\t03/04/2020\t13", "[red]=1\t03/04/2020\t15", "Scad\t03/04/2020\t13"]
    importer.paste("\n".join(["Species\tDate\tTL", *rows])).sees("2 species", "[red]=1").type("s").press("enter")
    importer.sees("day first or the month first").press("down", "enter").sees("2020-01-02 to 2020-03-04")
    importer.press("f9").enter("MINE")
    assert (library.load("MINE").species, library.load("MINE").total) == ("Scad", 3)


def test_a_paste_that_arrives_as_keystrokes(importer):
    importer.press("f5", "f9").sees("Nothing has been pasted").enter("L,N", "10,4").type("12").type(",5")
    assert importer.press("f9").number("Fish measured") == 9


def test_a_fault_is_shown_and_the_file_can_be_read_again(importer, folder):
    (folder / "bad.csv").write_text(CLEAN.replace("30", "3O"))
    importer.enter("mine/bad.csv").sees("ROWS TO CHECK: 1", 'Row 3: the count "3O" is not a number')
    (folder / "bad.csv").write_text(CLEAN)
    importer.press("f6").sees("102 fish").press("f9").sees("Fish measured 102")


def test_another_sheet(importer, folder):
    workbook(folder / "a.xlsx", Males=[["TL", "N"], [10, 1], [12, 2]], Females=[["TL", "N"], [10, 7], [12, 9]])
    importer.enter("mine/a.xlsx").sees("Fish measured 3", '"Females"').press("f5", "right", "f9").sees(
        "Fish measured 16"
    )


def test_the_wrong_kind_is_not_handed_to_the_routine(importer):
    importer.paste("age,catch\n1,50\n2,20\n").press("f9").sees("These are catch-at-age data; this routine needs")


def test_export_then_import_from_the_menu(user, library, alba):
    path = library.folder / "exports" / "alba.csv"
    user.press("1").click("Export").pick("ALBA").press("right", "down").type("nowhere").press("f9").sees("no folder")
    user.paste(str(path.parent)).press("f9").sees("is written to")
    assert path.read_text().startswith("date,midlength (mm) [shell length],count")
    user.click("Import").paste(str(path)).press("enter", "f9").enter("BACK")
    assert library.load("BACK").counts.tolist() == alba.counts.tolist()


def test_a_question_shows_what_each_answer_gives(importer):
    importer.enter(str(FILES / "numbered-years-and-classes.csv")).sees(
        "Lengths across, samples down", "of 0.5 to 12.5 in 4 samples", "of 0.5 to 4.5 in 12 samples"
    )
    importer.press("enter").sees("Midlengths 1 - 12")


@pytest.mark.parametrize("name", ["no-headings-small-beside-large", "one-day-ten-times-larger", "sole-and-whiting"])
def test_a_screen_names_no_option_of_the_command(importer, name):
    assert "--" not in importer.enter(str(FILES / f"{name}.csv")).sees("A QUESTION").screen
    assert "--" not in importer.press("f3").sees("COULD NOT BE READ", "YOUR TABLE").screen


def test_the_advice_of_a_refusal_can_be_followed_on_screen(importer):
    importer.enter(str(FILES / "no-headings-small-beside-large.csv")).press("f3").sees("F5 (Kind of data:")
    importer.press("f5").sees("Kind of data").press("right", "right", "f9", "f9").sees(
        "LENGTH-AT-AGE DATA", "2 - 8 years"
    )


def test_one_data_set_for_each_species(importer, library):
    importer.enter(str(FILES / "three-kinds-landed.csv")).sees("3 species", "gives 4 fish").press("f6")
    importer.sees("emperor", "parrotfish", "rabbitfish").press("f9").sees("► emperor")
    # The sample library has a RABBITFISH, which must not be replaced.
    assert [library.load(name).total for name in ("emperor", "parrotfish", "rabbitfish 2")] == [4, 3, 5]


def test_next_months_file_reads_at_once_and_is_appended(importer, folder, library):
    (folder / "a.csv").write_text("Date,TL,N\n03/02/2020,11,4\n03/02/2020,13,2\n")
    (folder / "b.csv").write_text("Date,TL,N\n04/01/2020,13,5\n04/01/2020,15,1\n")
    importer.enter("mine/a.csv").sees("day first or the month first").press("down", "enter", "k").sees("are kept")
    importer.press("f9").enter("SCAD").press("f5").enter("b.csv").sees("answers kept for this layout", "2020-04-01")
    importer.press("a").pick("SCAD").sees("Append 6 fish").press("y")
    data = library.load("SCAD")
    assert (list(map(str, data.dates)), data.counts.tolist()) == (["2020-03-02", "2020-04-01"], [[4, 2, 0], [0, 5, 1]])
    importer.press("f5").enter("b.csv").press("k").sees("day first or the month first")


@pytest.mark.parametrize("seed", range(3))
def test_random_keys_in_the_preview(importer, seed):
    importer.paste("Date,Sex,TL,SL,n\n13/1/2020,M,11,9,2\n13/1/2020,F,13,11,3\n14/2/2020,F,15,13,4\n")
    chance = random.Random(seed)
    for _ in range(25):
        if "A QUESTION" in importer.screen:
            importer.press("f3")
        importer.press("f5", *chance.choices(["down", "down", "right", "left", "2", "0"], k=8), "f9")
        if "HOW THE FILE IS READ" in importer.screen:
            importer.press("f3")
    importer.sees("IMPORT")


def test_the_form_limits_the_heading_row(importer):
    importer.enter("mine/scad 2020.csv").press("f5", *["down"] * 7)
    importer.type("20000000").press("f9").sees("HOW THE FILE IS READ", "Heading row cannot be")


def test_roles_and_rows_are_given_in_the_users_own_table(importer, folder, library):
    rows = [f"{place},{n},2020-0{1 + n % 2}-15,{10 + 2 * (n % 5)},{n % 3 + 1}" for n in range(12) for place in "AB"]
    (folder / "odd.csv").write_text("\n".join(["p,length,q,r,s", *rows]))
    importer.enter("mine/odd.csv").press("f7").sees("YOUR TABLE", "- Length? Date?")
    importer.press("right", "right", "right", "enter").sees('What does "r" hold?').type("l").press("enter")
    importer.press("right", "enter").type("c").press("enter").sees("Length Count", "48 fish of 9 to 19 in 2 samples")
    importer.press(*["left"] * 4, "r").sees("A 12", "B 12").type("b").press("enter")
    importer.sees("24 fish", "elefan import odd.csv --column length=r --column count=s --where p=B")
    importer.press("right", "right", "r").enter("2020-02").sees("in 1 sample").press("u").sees("in 2 samples")
    importer.press("f9", "f9", "enter")
    assert library.load("odd").counts.sum(axis=1).tolist() == [12, 12]


def test_bad_rows_are_corrected_or_left_out_one_by_one(importer, folder, library):
    text = "date,length\n2020-01-15,10\n2020-01-15,1O\n2020-01-15,12\n2020-01-45,13\n2020-02-15,x\n2020-02-15,14\n"
    (folder / "bad.csv").write_text(text)
    importer.enter("mine/bad.csv").sees("ROWS TO CHECK: 3", "!3 │", "!5 │", "!6 │", '"1O" is not a number')
    importer.press("c").enter("11").sees("ROWS TO CHECK: 2", "is not a date").press("c").enter("2020-01-15")
    importer.press("d").sees("5 fish", "x6 │", "--drop-rows 6").press("f9", "f9", "enter")
    assert library.load("bad").history[1:] == (
        'Corrected row 3, column 2: "1O" to "11"',
        'Corrected row 5, column 1: "2020-01-45" to "2020-01-15"',
        "Left out row 6",
    )
    assert (folder / "bad.csv").read_text() == text


@pytest.mark.parametrize("seed", range(2))
def test_random_keys_in_the_users_table(importer, seed):
    importer.paste("Date,Sex,TL,SL,n\n13/1/2020,M,11,9,2\n13/1/2020,F,1x,11,3\n14/2/2020,F,15,13,4\n")
    chance = random.Random(seed)
    for _ in range(30):
        importer.press(*chance.choices(["right", "right", "left", "down", "up"], k=2))
        steps = chance.choice(
            [
                ["enter", *["down"] * chance.randint(0, 30), "enter"],
                ["r", "down", "enter"],
                ["c", "7", "enter"],
                *"dxbu",
            ]
        )
        importer.press(*steps)
    assert "elefan import FILE" in importer.press("f8").read_pager()


def test_a_survey_sheet_gives_its_values_to_the_forms(importer, folder, library):
    rows = survey_rows()
    rows[650][5], rows[1000][0] = 215, "2042-05-04"
    write_survey(folder / "survey.csv", rows)
    importer.enter("mine/survey.csv").sees("2 species").press("down", "enter")
    importer.sees("► Mature from stage III", "for the females").press("enter").sees("With weights, maturity, ages")
    importer.press("f7").sees("ROWS TO CHECK: 2", "!652", "!1002").press("x", "f9").sees("No. of samples 12")
    importer.press("f9", "enter", "f3", "d", "1").pick("survey").press("down", "down")
    assert "females of survey maturity, mature from stage III" in importer.instructions
    assert library.memory_of("survey").value("lm50") == pytest.approx(17, abs=0.4)
    importer.press("f3", "4", "enter").pick("survey maturity").press("right", "f9", "f9").sees(
        "Lm50 is now the default"
    )
    assert library.load("survey maturity").mature_from == "IV"
    assert library.memory_of("survey").value("lm50") > 19


def test_the_preview_names_all_the_linked_data_sets(user, folder):
    rows = (f"{10 + n},{(10 + n) ** 3 / 100},{'II' if n < 9 else 'IV'},{1 + n // 5}" for n in [*range(20)] * 2)
    (folder / "aged.csv").write_text("\n".join(["Length,Weight,Stage,Age", *rows]))
    user.press("1").click("Import").enter("mine/aged.csv").press("enter").sees("With lengths, weights, maturity ")


def test_a_path_on_a_form_is_completed_or_chosen_from_a_list(user, folder):
    user.press("d", "6").sees("Reports to [/").type("mi").press("tab").sees("[mine/")
    user.press("f5").sees("Choose the path").type("mine/").press("f5").sees(f"{folder.name} ")


def test_from_start_to_the_report_of_a_survey_sheet_in_twelve_keys(user, folder, library):
    rows = [row for row in survey_rows() if row[3] == "Scad" or row[0].month == 1]
    rows[650][5], rows[1000][0] = 215, "2042-05-04"
    for row in rows:
        row[3] = {"Scad": "Decapterus russelli", "Sardine": "Sardinella gibbosa"}[row[3]]
    write_survey(folder / "survey.csv", rows)
    user.press("a", "f5").enter("mine/survey.csv")
    user.press("enter", "enter", "f7", "x", "f9", "f9", "enter", "enter", "f9").sees("VERDICT")
    page = next(library.printouts.glob("*/report.html")).read_text(encoding="utf-8")
    assert "females of survey maturity" in page
    assert "aged fish of survey ages are fitted" in page


def test_the_name_of_the_species_is_completed(importer):
    importer.enter("mine/scad 2020.csv").press("f5", "up").sees("Species name")
    importer.type("Decapterus russ").press("right", "f9").sees("Decapterus russelli")


def test_a_question_shows_its_column_and_headings_that_are_paths_show_their_ends(importer):
    names = [*(f"Remark {letter}" for letter in "ABCDEF"), "Species code", "Species label", "Length"]
    rows = [f"a,b,c,d,e,f,{fish}" for fish in ("17,Mullet,21", "17,Mullet,25", "17,Mullet,22", "40,Croaker,30")]
    importer.paste("\n".join([",".join(f"Landing survey form > Fish > {name}" for name in names), *rows]))
    importer.sees("2 species", "Species code Species label", "17 Mullet")
    importer.press("f3").sees("Remark A Remark B")


def test_the_scientific_name_beside_a_code_is_offered_in_the_words_of_the_screen(importer):
    rows = [f"COD,Gadus morhua,2020-01-15,{length},4" for length in range(10, 16)]
    importer.paste("\n".join(["Species,Scientific name,Date,Midlength,Count", *rows])).sees("with F5 (Species name)")


def test_a_doubt_about_the_stages_is_shown_with_the_lm50_that_they_give(importer):
    rows = [f"2020-01-15,{10 + n},{1 + (n + 3 * (n % 3)) // 9}" for n in range(24)]
    rows += [f"2020-01-15,{10 + n},,{'ABC'[n // 4]}" for n in range(12)]
    importer.paste("\n".join(["Date,Length,Stage female,Stage male", *rows]))
    importer.sees("Other fish have one", "gives Lm50")


def test_headings_that_start_alike_show_where_they_differ(importer):
    names = [f"Measurement of the fish {what}" for what in ("total length", "gonad weight left", "gonad weight right")]
    rows = [f"2020-01-15,{10 + n},{n % 3},{n % 4}" for n in range(12)]
    importer.paste("\n".join([",".join(["Date", *names]), *rows])).press("f7")
    importer.sees("YOUR TABLE", "Measu…total length Measu…left Measu…right")
