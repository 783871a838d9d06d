import pytest

from elefan_tui.data.catches import CatchAtAge, MonthlyCatches
from elefan_tui.data.increments import Increments, LengthsAtAge
from elefan_tui.data.lengths import LengthFrequencies
from elefan_tui.data.probabilities import Probabilities
from elefan_tui.data.weights import TailCounts, WeightFrequencies
from tests.support.tables import notes, read, refusal


@pytest.mark.parametrize(
    ("table", "dated"),
    [
        ("L1,L2,days|10,12,73|20,19.5,146", False),
        ("Tag,Length at release,Growth,Days at liberty|7,10,2,73|8,20,-0.5,146", False),
        ("Lm,Lr,dt (years)|10,12,0.2|20,19.5,0.4", False),
        ("T1,T2,L1,L2|1990.1,1990.3,10,12|1990.5,1990.9,20,19.5", True),
        ("L1,date1,L2,date2|10,01/01/2021,12,15/03/2021|20,02/01/2021,19.5,28/05/2021|30,03/01/2021,,", True),
        (
            "Fecha marcado;Talla marcado;Fecha recaptura;Talla recaptura|"
            "1.1.2021;10;15.3.2021;12|2.1.2021;20;28.5.2021;19,5",
            True,
        ),
        ("Release,,Recapture,|Date,FL,Date,FL|2021-01-01,10,2021-03-15,12|2021-01-02,20,2021-05-28,19.5", True),
        ("Release date,Release length,Recapture length,Days|2021-01-01,10,12,73|2021-01-02,20,19.5,146", True),
    ],
)
def test_increments(table, dated):
    data = read(table)
    assert (type(data), data.dated) == (Increments, dated)
    assert (data.l1.tolist(), data.l2.tolist()) == ([10, 20], [12, 19.5])
    assert data.t2 - data.t1 == pytest.approx([0.2, 0.4])


@pytest.mark.parametrize(
    "table",
    ["age,length|0.5,10|2,20", "age.mon,tl.cm,cohort|6,10,1987|24,20,1988", "Talla;Edad (meses)|10;6|20;24|25;"],
)
def test_lengths_at_age(table):
    data = read(table)
    assert (type(data), data.ages.tolist(), data.lengths.tolist(), data.seasons) == (
        LengthsAtAge,
        [0.5, 2],
        [10, 20],
        None,
    )


def test_decimal_years_from_an_unknown_origin():
    table = "T1,T2,L1,L2|0.1,0.3,10,12|0.5,1.9,20,25"
    assert "taken to count from a New Year. [--time-of-year]" in notes(read(table))
    assert (read(table).dated, read(table, time_of_year="unknown").dated) == (True, False)


def test_years_completed_with_a_day_and_a_month():
    data = read("day,month,years_completed,length|15,12,0,8|30,4,1,13")
    assert data.seasons == pytest.approx([349 / 365, 120 / 365])


def test_the_callers_kind_is_a_hint():
    survey = "date,length,age|2020-01-15,11,1|2020-01-15,13,1|2020-02-15,15,2"
    assert (type(read(survey)), type(read(survey, LengthsAtAge))) == (LengthFrequencies, LengthsAtAge)
    net = "midlength,catch,probability|16.5,89,0.12|17.5,272,0.43"
    assert (read(net).total, read(net, Probabilities).probabilities.tolist()) == (361, [0.12, 0.43])
    assert read("16.5,0.12|17.5,0.43", Probabilities).probabilities.tolist() == [0.12, 0.43]
    assert read("1,500|2,200|3,80", CatchAtAge).catches.tolist() == [500, 200, 80]
    assert type(read("length,count|1,500|2,200", CatchAtAge)) is LengthFrequencies


@pytest.mark.parametrize(
    ("heading", "first"),
    [
        ("Length (lower limit)", 105),
        ("Upper length", 95),
        ("Lower jaw fork length", 100),
        ("Longitud mandíbula inferior", 100),
        ("Lower jaw fork length (upper limit)", 95),
    ],
)
def test_a_heading_says_what_the_labels_of_classes_are_in_every_kind(heading, first):
    assert read(f"{heading},count|100,3|110,9|120,4").midlengths[0] == first
    assert read(f"{heading},probability|100,0.1|110,0.6|120,1").midlengths[0] == first
    assert read(f"{heading},age,count|100,1,3|110,1,4|110,2,5|120,2,4", LengthsAtAge).lengths.min() == first


def test_probabilities_as_percentages():
    data = read("Length,Retained (%)|10-12,5|12-14,60|14-16,100")
    assert (data.midlengths.tolist(), data.probabilities.tolist()) == ([11, 13, 15], [0.05, 0.6, 1])


@pytest.mark.parametrize(
    "table",
    [
        "month,tonnes|2019-12,5|2020-01,7.5",
        "Year,Month,Catch (kg)|2019,12,5000|2020,1,7500",
        "Fecha;Desembarque (t)|20/12/2019;5|03/01/2020;3|25/01/2020;4,5",
        "Year,Jan,Feb,Dec,Total|2019,,,5,5|2020,7.5,,,7.5",
        "Mes,2019,2020|Enero,,7.5|Diciembre,5,|Total,5,7.5",
    ],
)
def test_monthly_catches(table):
    data = read(table)
    assert (type(data), list(map(str, data.months))) == (MonthlyCatches, ["2019-12-15", "2020-01-15"])
    assert (data.tonnes.tolist(), data.a) == ([5, 7.5], None)


def test_monthly_catches_with_a_and_b():
    data = read("month,catch,a,b|Jan 2020,5,0.01,3|Feb 2020,7,0.012,2.9")
    assert (data.a.tolist(), data.b.tolist()) == ([0.01, 0.012], [3, 2.9])


@pytest.mark.parametrize(
    "table",
    [
        "age,1974,1975,1976|0,10,20,30|1,40,50,60|2+,70,80,90",
        "year/age,0,1,2+|1974,10,40,70|1975,20,50,80|1976,30,60,90",
        "year,age,catch|" + "|".join(f"{1974 + y},{a},{10 + 30 * a + 10 * y}" for y in range(3) for a in range(3)),
    ],
)
def test_a_cohort_is_a_diagonal(table):
    data = read(table)
    assert (type(data), data.ages.tolist(), data.catches.tolist()) == (CatchAtAge, [0, 1, 2], [10, 50, 90])
    assert "from age 0 in 1974 to age 2 in 1976" in notes(data)
    assert read(table, cohort="1975").catches.tolist() == [20, 60]
    assert "no year 1950" in refusal(table, cohort="1950")


def test_weight_frequencies():
    data = read("Weight (kg),2020-01-15|0-2,5|2-4,7")
    assert (type(data), data.unit, data.midweights.tolist()) == (WeightFrequencies, "kg", [1, 3])
    assert "taken as midweights" in notes(read("Weight (kg),2020-01-15|1,5|3,7"))
    fish = "date,length,weight|2020-01-15,11,14|2020-01-15,13,27"
    assert read(fish, kind="weight-frequencies", class_width=10).midweights.tolist() == [15, 25]


def test_tail_counts():
    data = read("Class,2020-01-15|16/20,5|21/25,7|26/35,2", kind="tail-counts")
    assert (type(data), data.class_labels(), data.by_weight) == (TailCounts, ["16-20", "21-25", "26-35"], True)
    assert "Row 2, column 1 (Grade) is not a grade" in refusal("Grade,2020-01-15|U15,1|16-20,5|21-25,7")
