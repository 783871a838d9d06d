"""Made-up exchange files of ICES DATRAS, with the headings that it has had."""

import csv
import zipfile

import pytest

from elefan_tui.data import Increments, LengthsAtAge, Maturity, WeighedFish
from tests.support.tables import notes, read, refusal, summary, warnings

HAULS = (
    "RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,Month,Day,HaulDur,HaulVal,DataType|"
    "HH,1,SE,77AR,GOV,1,1,2005,2,3,30,V,C|HH,1,DK,26D4,GOV,1,1,2005,2,4,30,V,R|HH,1,DK,26D4,GOV,2,2,2005,2,4,5,I,R"
)
LENGTHS = (
    "RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,SpecCodeType,SpecCode,SpecVal,Sex,TotalNo,CatIdentifier,"
    "NoMeas,SubFactor,SubWgt,LngtCode,LngtClass,HLNoAtLngt,ValidAphiaID|"
    "HL,1,SE,77AR,GOV,1,1,2005,T,164712,1,-9,40,1,10,1,900,0,185,16,126436|"
    "HL,1,SE,77AR,GOV,1,1,2005,T,164712,1,-9,40,1,10,1,900,0,195,24,126436|"
    "HL,1,DK,26D4,GOV,1,1,2005,W,126436,1,-9,15,1,5,3,400,1,19,4,126436|"
    "HL,1,DK,26D4,GOV,1,1,2005,W,126436,1,-9,15,1,5,3,400,1,20,1,126436|"
    "HL,1,DK,26D4,GOV,1,1,2005,W,126436,1,-9,2,2,2,-9,400,1,20,2,126436|"
    "HL,1,DK,26D4,GOV,2,2,2005,W,126436,1,-9,9,1,9,1,400,1,30,9,126436|"
    "HL,1,DK,26D4,GOV,1,1,2005,W,126417,1,-9,7,1,7,1,400,1,12,7,126417|"
    "HL,1,DK,26D4,GOV,1,1,2005,W,126417,4,-9,7,2,-9,-9,-9,-9,-9,-9,126417"
)
FISH = (
    "RecordType,Quarter,Country,Ship,Gear,StNo,HaulNo,Year,SpecCode,LngtCode,LngtClas,Sex,Maturity,Age,NoAtALK,IndWgt|"
    "CA,1,SE,77AR,GOV,1,1,2005,164712,.,183,F,1,1,2,55|CA,1,DK,26D4,GOV,1,1,2005,164712,1,19,M,2,1,1,64|"
    "CA,1,DK,26D4,GOV,1,1,2005,164712,1,31,F,3,2,1,300|CA,1,DK,26D4,GOV,1,1,2005,164712,1,20,F,-9,-9,1,-9"
)
WHOLE = f"{HAULS}|{LENGTHS}|{FISH}"
NEW_NAMES = {
    "RecordType": "RecordHeader",
    "Ship": "Platform",
    "StNo": "StationName",
    "HaulNo": "HaulNumber",
    "HaulDur": "HaulDuration",
    "HaulVal": "HaulValidity",
    "SpecCode": "SpeciesCode",
    "SpecVal": "SpeciesValidity",
    "NoMeas": "SubsampledNumber",
    "SubFactor": "SubsamplingFactor",
    "LngtCode": "LengthCode",
    "LngtClass": "LengthClass",
    "HLNoAtLngt": "NumberAtLength",
    "CatIdentifier": "SpeciesCategory",
}
COD = (("ValidAphiaID", "126436"),)


def renamed(text):
    for old, new in NEW_NAMES.items():
        text = text.replace(old, new)
    return text


@pytest.mark.parametrize(
    "spelling", [str, str.lower, str.upper, renamed, lambda text: text.replace("RecordType", "Record type", 1)]
)
def test_counts_are_raised_to_their_valid_hauls(spelling):
    """Sweden's are per hour, of a haul of half an hour. Denmark measured a third of one category."""
    data = read(spelling(WHOLE), where=COD)
    assert (*summary(data), data.unit) == ("2005-02-15", [18.5, 19.5, 20.5], [[8, 12 + 12, 3 + 2]], "cm")
    assert data.fish_measured.sizes.tolist() == [10 + 5 + 2]
    assert "marked as invalid: row 11" in warnings(data)
    assert "-9" not in warnings(data)


def test_a_title_above_the_records():
    assert read(f"Downloaded in 2024|{WHOLE}", where=COD).total == 37


def moved(records, to):
    rows = (row.split(",") for row in records.split("|"))
    return "|".join(",".join([*rest[:to], first, *rest[to:]]) for first, *rest in rows)


def under_one_heading(*blocks):
    tables = [list(csv.DictReader(block.replace("LngtClas,", "LngtClass,").split("|"))) for block in blocks]
    names = list(dict.fromkeys(name for table in tables for name in table[0]))
    rows = (",".join(row.get(name, "NA") for name in names) for table in tables for row in table)
    return "|".join([",".join(names), *rows])


@pytest.mark.parametrize(
    "text",
    [
        moved(WHOLE, 1),
        moved(f"{FISH}|{HAULS}|{LENGTHS}", 3),
        moved(WHOLE, 99),
        under_one_heading(FISH, LENGTHS),
    ],
    ids=["second", "aged fish first", "last", "one heading"],
)
def test_the_type_of_record_may_stand_in_any_column(text):
    """Without its HH record, the Swedish haul is not halved."""
    data = read(text, where=COD)
    assert (data.total, "the HL records are read" in notes(data)) == (37 if "HH" in text else 66, True)
    assert read(text, LengthsAtAge).ages.astype(int).tolist() == [1, 1, 1, 2]


def test_the_species_is_the_valid_aphia_id():
    assert '"ValidAphiaID" holds 2 species' in refusal(WHOLE)
    assert 'Other rows have the same "ValidAphiaID"' in warnings(read(WHOLE, where=(("SpecCode", "164712"),)))


def test_without_the_hauls_the_type_is_said_to_be_unknown():
    assert "DataType of a haul is not known" in warnings(read(LENGTHS, where=COD))


def test_the_counts_as_they_stand():
    data = read(WHOLE, where=COD, columns=(("factor", "none"),))
    assert (data.counts.tolist(), "raised" in notes(data)) == ([[16, 28, 3]], False)


def test_the_single_fish_serve_the_routines_that_need_them():
    aged = read(WHOLE, LengthsAtAge, Increments)
    assert (aged.ages.tolist(), aged.lengths.tolist()) == ([1, 1, 1, 2], [18.5, 18.5, 19.5, 31.5])
    assert read(WHOLE, WeighedFish).weights.tolist() == [55, 64, 300]
    assert read(WHOLE, Maturity).counts.tolist() == [2, 1, 1]
    assert "No column was found for the weight" in refusal(LENGTHS, WeighedFish, where=COD)


def test_the_archive_that_ices_delivers(tmp_path):
    with zipfile.ZipFile(path := tmp_path / "Exchange Data.zip", "w") as archive:
        archive.writestr("Exchange Data_2005.csv", WHOLE.replace("|", "\n"))
        archive.writestr("DisclaimerDATRAS.txt", "Words.")
    assert read(path, where=COD).total == 37


def test_the_valid_species_as_the_web_service_heads_it():
    assert '"Valid_Aphia" holds 2 species' in refusal(WHOLE.replace("ValidAphiaID", "Valid_Aphia"))


@pytest.mark.parametrize(("code", "lengths", "middles"), [("1", (28, 46), [28.5, 46.5]), (".", (280, 460), [285, 465])])
def test_few_aged_fish_lie_in_the_middles_of_their_own_classes(code, lengths, middles):
    rows = (f"CA,126438,{code},{length},{age},1" for age, length in enumerate(lengths, 1))
    table = "|".join(["RecordType,SpecCode,LngtCode,LngtClass,Age,CANoAtLngt", *rows])
    assert read(table, LengthsAtAge).lengths.tolist() == middles


def test_a_haul_is_found_whatever_the_case_of_its_codes():
    assert read(f"{HAULS.replace('GOV', 'gov')}|{LENGTHS}", where=COD).total == 37
