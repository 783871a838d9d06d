"""A table for each guess that no other test needs. Without the guess, the table is misread or refused."""

import pytest

from elefan_tui.data import Increments, MonthlyCatches
from tests.support.tables import read

SPREAD_DATES = "02/03/2020,01/01/2020,02/05/2020,01/07/2020,01/09/2020,02/11/2020"


def rows(headings, row, count=14):
    return "|".join([headings, *map(row, range(count))])


# The table, and the fish in each of its samples.
LENGTHS = {
    "words below the data": ("10,1,0|12,4,2|14,9,7|16,3,8|18,1,2|Mean,length,below|n,18,19", [18, 19]),
    "samples down the side": ("Sample,Length,N|1,10,2|1,11,5|1,12,3|2,13,4|2,14,6|2,15,1", [10, 11]),
    "a year over the counts": (
        "Date,Length,Count 2020|2020-01-15,10,2|2020-01-15,11,5|2020-02-15,10,3|2020-02-15,11,5",
        [7, 8],
    ),
    "the number of a site": ("Site,Length,Scad|3,10,2|3,11,5|3,12,3|3,13,1", [11]),
    "weights under a date": (",Jan 2020,,Feb 2020,|Length,N,Weight,N,Weight|10,2,20,1,10|11,5,70,3,41", [7, 4]),
    "sums without a heading": ("Length,A,B,|10,1,0,1|12,4,2,6|14,9,7,16|16,3,8,11", [17, 17]),
    "a second measurement": (rows("Date,Length,Girth", lambda n: f"2020-01-15,{10 + n},{15 + 2 * n + n % 3}"), [14]),
    "weights called catch": (
        rows("Date,Length,Catch", lambda n: f"2020-01-15,{10 + n * 3 % 7},{round((10 + n * 3 % 7) ** 3 / 100)}"),
        [14],
    ),
    "dates that spread over the year": (f"Length,{SPREAD_DATES}|10,1,2,3,4,5,6|11,2,3,4,5,6,7", [5, 3, 7, 9, 11, 13]),
    "tabs for the eye": ("Length\tA\tB|10\t\t1\t2|12\t4\t\t5|14\t3\t1", [8, 8]),
    "a stray cell": ("Length,N|10,1|11,4|12,2" + "|" * 60 + ",,,,,,,,,7", [7]),
}


@pytest.mark.parametrize(("table", "totals"), LENGTHS.values(), ids=LENGTHS)
def test_length_frequencies(table, totals):
    assert read(table).counts.sum(axis=1).tolist() == totals


def test_counted_single_measurements_are_grouped():
    lengths = (100, 101, 102, 130, 171, 172, 215, 260, 261, 300)
    assert read(rows("Date,Length,Count", lambda n: f"2020-01-15,{lengths[n]},1", 10)).class_width == 20


def test_tags():
    assert read("L1,L2,t|10,12,0.5|11,14,0.8|15,16,0.4").t2.tolist() == [0.5, 0.8, 0.4]
    flagged = rows("Rel length known,Rel length,Rec length,Days", lambda n: f"{1 + n % 2},{20 + n},{25 + n},100")
    assert read(flagged, Increments).l1.tolist() == list(range(20, 34))


def test_numbered_months_where_catches_are_wanted():
    assert read("Year,1,2,3,4,5,6,7,8,9,10,11,12|2020,5,6,7,8,9,8,7,6,5,4,3,2", MonthlyCatches).tonnes.sum() == 70


def test_a_share_retained_is_not_the_codend():
    assert read("Length,% retained,Codend,Cover|10,10,1,9|11,50,5,5|12,90,9,1").codend.tolist() == [1, 5, 9]
