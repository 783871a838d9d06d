"""Doing what a refusal says leads to the right reading."""

import re
import shlex

import pytest

from tests.support.tables import FILES, refusal

TWO_UNITS = "Date,Length,Unit|2020-01-15,17,cm|2020-01-15,124,mm|2020-01-15,15,cm"
# The file, the words that the user puts into the advice, and what is then read.
CASES = [
    ("sole-and-whiting.csv", "sole-north", {"total": 46, "species": "sole-north"}),
    ("three-kinds-landed.csv", "emperor", {"total": 4}),
    ("three-kinds-landed.csv", "all", {"total": 12}),
    ("fork-total-standard-mixed.csv", "FL", {"total": 6}),
    ("no-headings-small-beside-large.csv", "2", {"total": 12, "class_width": 10}),
    ("no-headings-small-beside-large.csv", "lengths-at-age", {"ages": [2, 2, 3, 3, 3, 4, 4, 5, 5, 6, 7, 8]}),
    ("numbers-by-year-class.csv", "catch-at-age", {"catches": [41, 190, 71, 15]}),
    ("numbers-by-year-class.csv", "length-frequencies", {"total": 272 + 282 + 296 + 304}),
    ("one-year-ten-times-larger.csv", "mm", {"midlengths": [14, 15, 16, 17, 18], "unit": "mm", "total": 90}),
    ("one-day-ten-times-larger.csv", "cm", {"unit": "cm", "total": 12}),
    ("one-day-ten-times-larger.csv", "keep", {"unit": "", "total": 12}),
    ("numbered-years-and-classes.csv", "transposed", {"midlengths": list(range(1, 13))}),
    (TWO_UNITS, "mm", {"unit": "mm", "total": 3}),
    ("Length,02/03/2020,05/04/2020|11,1,2|13,3,4", "mdy", {"dates": ["2020-02-03", "2020-05-04"]}),
    ("Length;N|11;1.234|13;856", "comma", {"total": 2090}),
    ("length|10|10.5|11|99999|12|11.5", "12", {"total": 5}),
    ("date,length,count|2020-01-15,11,|2020-01-15,13,", "none", {"total": 2}),
    ("date,x,y|2020-01-15,11.2,30|2020-01-15,17.5,21|2020-01-15,12.1,26", "x", {"total": 3}),
    ("Date,Length,Fish|2020-01-15,17.1,305|2020-01-15,12.4,88|2020-01-15,15.9,411", "Fish", {"total": 804}),
    ("Year,Month,Length|2020,NA,11|2020,NA,13|NA,3,15", "none", {"total": 3, "dates": None}),
    ("Svl,Kopf|11.5,2.2|17.2,3.1|12.9,2.5", "Svl", {"total": 3}),
    ("1,142|2,158|3,131|4,175|5,140|6,151|7,169|8,137", "2", {"total": 8}),
    ("Age,2015,2016|1,11,10|2,18,17|3,23,23|4,27,26|5,29,29", "lengths-at-age", {"total": 10}),
    ("Length,Weight|10,11|11,14|12,17|13,23", "none", {"total": 4}),
    ("Length,N|10,4", "2", {"class_width": 2, "total": 4}),
    ("Length,N|10,1|11,2|12,3|13.5,4|15,2", "1", {"total": 12}),
]


def advised(message, answer):
    """The words of the command, as a user makes them of the message."""
    if literal := re.search(rf"with (--[\w-]+ {re.escape(answer)})\.", message):
        return shlex.split(literal[1])
    found = re.search(r'Settle it with (--[\w-]+)(?: "?([^:=]+=)(?:NAME|VALUE)"?)?(?:: (.*?))?\.(?: |$)', message)
    assert found[3] is None or answer in re.split(", | or ", found[3])
    return [found[1], (found[2] or "") + answer]


@pytest.mark.parametrize(("source", "answer", "expected"), CASES)
def test_following_the_advice(elefan, tmp_path, source, answer, expected):
    path = FILES / source if source.endswith(".csv") else tmp_path / "table.csv"
    if not source.endswith(".csv"):
        path.write_text(source.replace("|", "\n"))
    values = elefan("show", path, *advised(refusal(path), answer), "--json").json
    assert {key: values[key] for key in expected} == {
        key: pytest.approx(value) if key == "total" else value for key, value in expected.items()
    }
