"""Kept answers, appending and splitting, by the command."""

import pytest

from tests.support.tables import FILES


@pytest.fixture
def table(tmp_path):
    def write(name, rows):
        (tmp_path / name).write_text(rows.replace("|", "\n"))
        return tmp_path / name

    return write


def test_a_refusal_says_what_each_answer_gives(elefan):
    said = " ".join(elefan("show", FILES / "numbered-years-and-classes.csv").err.split())
    assert "With transposed: 479 fish of 0.5 to 12.5 in 4 samples" in said
    assert "With wide: 479 fish of 0.5 to 4.5 in 12 samples" in said


def test_kept_answers_serve_the_same_headings_only(elefan, table):
    march = table("a.csv", "Date,TL,N|03/02/2020,11,4|03/02/2020,13,2")
    april = table("b.csv", "Date,TL,N|04/01/2020,13,5|04/01/2020,15,1")
    assert elefan("import", march, "--date-order", "mdy", "--first-year", 2020, "--keep-answers").status == 0
    shown = elefan("show", april, "--json").json
    assert shown["dates"] == ["2020-04-01"]
    assert "The answers kept for this layout are used: date order = mdy." in shown["notes"]
    assert elefan("show", april, "--date-order", "dmy", "--json").json["dates"] == ["2020-01-04"]
    assert "--date-order" in elefan("show", april, "--ignore-answers").err
    assert "--date-order" in elefan("show", table("c.csv", "Date,FL,N|04/01/2020,13,5|04/01/2020,15,1")).err


def test_kept_answers_are_in_a_backup(elefan, table, tmp_path):
    path = table("a.csv", "Date,TL,N|03/02/2020,11,4|03/02/2020,13,2")
    elefan("import", path, "--date-order", "mdy", "--keep-answers")
    elefan("backup", tmp_path / "b.zip")
    elefan("restore", tmp_path / "b.zip", "--library", tmp_path / "other")
    assert elefan("show", path, "--library", tmp_path / "other", "--json").json["dates"] == ["2020-03-02"]


def test_single_fish_are_appended_in_the_classes_of_the_data_set(elefan, table):
    elefan("import", table("a.csv", "Date,TL|2020-01-15,11.2|2020-01-15,17.9"), "--class-width", 5, "--name", "SCAD")
    later = table("b.csv", "Date,TL|2020-02-15,14.9|2020-02-15,15.1|2020-02-15,21.3")
    assert elefan("import", later, "--append-to", "SCAD").status == 0
    shown = elefan("show SCAD --json").json
    assert (shown["midlengths"], shown["counts"]) == ([12.5, 17.5, 22.5], [[1, 1, 0], [1, 1, 1]])
    assert shown["history"][-1] == "Appended b.csv"


def test_no_sample_is_appended_twice(elefan, table):
    first = table("a.csv", "Length,2020-01-15|11,1|13,4")
    elefan("import", first, "--name", "SCAD")
    assert "already has every sample" in elefan("import", first, "--append-to", "SCAD").err
    changed = table("b.csv", "Length,2020-01-15,2020-02-15|11,2,3|13,4,5")
    assert "with other fish in it" in elefan("import", changed, "--append-to", "SCAD").err
    grown = table("c.csv", "Length,2020-01-15,2020-02-15|11,1,3|13,4,5")
    assert elefan("import", grown, "--append-to", "SCAD", "--json").json["counts"] == [[1, 4], [3, 5]]


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("Length,2020-02-15|10,1|20,4", "wider than the 2 of SCAD"),
        ("Species: Sardine|Length,2020-02-15|11,1|13,4", "is of Scad, and this file is of Sardine"),
        ("Length,N|11,1|13,4", "has no dates"),
    ],
)
def test_what_does_not_fit_is_not_appended(elefan, table, rows, cause):
    elefan("import", table("a.csv", "Length,2020-01-15|11,1|13,4"), "--name", "SCAD", "--species", "Scad")
    assert cause in " ".join(elefan("import", table("b.csv", rows), "--append-to", "SCAD").err.split())
    assert elefan("show SCAD --json").json["total"] == 5


def test_one_data_set_for_each_species(elefan):
    path = FILES / "sole-and-whiting.csv"
    assert '--split "Stock"' in " ".join(elefan("import", path).err.split())
    files = elefan("import", path, "--split", "stock", "--json").json["files"]
    assert [(file["name"], file["species"]) for file in files] == [("sole-north",) * 2, ("whiting-west",) * 2]
    assert [elefan("show", file["name"], "--json").json["total"] for file in files] == [46, 50]
    assert "already has sole-north" in elefan("import", path, "--split", "Stock").err
    files = elefan("import", path, "--split", "Stock", "--name", "2019", "--json").json["files"]
    assert files[0]["name"] == "2019 sole-north"


def test_a_species_that_cannot_be_read_is_named(elefan, table):
    path = table("a.csv", "Species,Length,N|Scad,11,4|Scad,13,2|Eel,50,1")
    values = elefan("import", path, "--split", "Species", "--json").json
    assert ([file["name"] for file in values["files"]], values["not_saved"]) == (["Scad"], ["Eel"])
    assert "Eel is not saved" in values["warnings"][0]


def test_a_data_set_that_has_only_the_code_of_its_species_takes_more_samples(elefan, table):
    elefan("import", table("a.csv", "Species,Date,TL,N|COD,2020-01-15,11,4|COD,2020-01-15,13,2"), "--name", "COD")
    rows = "Species,Scientific name,Date,TL,N|COD,Gadus morhua,2020-02-15,11,1|COD,Gadus morhua,2020-02-15,13,5"
    assert elefan("import", table("b.csv", rows.replace("COD", "HAD")), "--append-to", "COD").status == 2
    assert elefan("import", table("b.csv", rows), "--append-to", "COD").status == 0
    assert elefan("show", "COD", "--json").json["total"] == 12
