"""Cells and texts that a program has changed on the way. The files are made up."""

import unicodedata
from datetime import date

import pytest

from legacy_formats.containers import code_pages
from tests.support.tables import FILES, peak_memory, read, refusal, summary, warnings, workbook

WIDE = [["Length", date(2020, 1, 15), date(2021, 2, 15)], [11.5, 3, 5], [12.5, 4, None]]


@pytest.mark.parametrize(("name", "error"), [("rel-error-cell.xls", "#REF!"), ("rel-error-cell.ods", "#DIV/0!")])
def test_an_error_cell_is_refused_by_row_and_column(name, error):
    message = refusal(FILES / name)
    assert f'the count "{error}" is not a number' in message
    assert "Row " in message


@pytest.mark.parametrize(("cell", "said"), [("=B2+B3", "saved without its value"), (True, '"TRUE" is not a number')])
def test_a_formula_without_its_value_and_a_truth_value_are_no_counts(tmp_path, cell, said):
    message = refusal(workbook(tmp_path / "a.xlsx", S=[*WIDE, [13.5, cell, 1]]))
    assert "Row 4, column 2" in message
    assert said in message


def test_totals_without_their_values_do_no_harm(tmp_path):
    assert read(workbook(tmp_path / "a.xlsx", S=[*WIDE, ["Total", "=SUM(B2:B3)", "=SUM(C2:C3)"]])).total == 12


def test_a_stray_cell_in_an_xls_costs_little_and_is_named():
    with peak_memory() as peak:
        data = read(FILES / "rel-stray-cell.xls")
    assert summary(data) == ("2020-01-15 2020-02-15", [11, 13, 15], [[1, 7, 4], [2, 5, 9]])
    assert "row 65536, column 256" in warnings(data)
    assert peak[0] < 40_000_000


def test_r_times_keep_the_day_of_their_zone():
    assert summary(read(FILES / "rel-times-manila.rds"))[0] == "2023-01-01 2023-02-01 2023-03-01"


@pytest.mark.parametrize("heading", ["Length", "Class", "Kelompok"])
@pytest.mark.parametrize("samples", [["N"], ["2020-01-15"]])
def test_classes_that_a_spreadsheet_turned_into_dates(tmp_path, heading, samples):
    rows = [[heading, *samples], *([date(2024, n, n + 1), 3 * n] for n in range(1, 7))]
    assert "A spreadsheet turns a class such as 10-12 into a date" in refusal(workbook(tmp_path / "a.xlsx", S=rows))


def species_read(tmp_path, name, encoding):
    rows = [f"{name},2020-01-15,{length}" for length in range(11, 19)]
    (tmp_path / "a.csv").write_bytes("\n".join(["Species,Date,Length", *rows]).encode(encoding))
    return read(tmp_path / "a.csv").species


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *((name, "cp1252") for name in ("Côte d’Ivoire œ", "Rødspætte", "Pyhäjärvi", "Camarão", "Größe", "Épinoche")),
        ("Camarón café", "cp850"),
        ("Camarón café", "mac_roman"),
        ("ปลาทู", "cp874"),
        ("سمك السردين", "cp1256"),
        ("Barbunya balığı", "cp1254"),
        ("Płoć śledź", "cp1250"),
        ("Сельдь атлантическая", "cp1251"),
        ("Σαρδέλα", "cp1253"),
        ("マイワシ", "cp932"),
        ("白帶魚", "cp950"),
        ("小黄鱼", "gbk"),
        ("고등어", "cp949"),
    ],
)
def test_a_short_text_in_a_code_page(tmp_path, monkeypatch, name, encoding):
    monkeypatch.setattr(code_pages, "own_code_page", lambda: "utf-8")
    assert species_read(tmp_path, name, encoding) == name.replace("’", "'")


def test_the_computers_own_code_page_comes_first(tmp_path, monkeypatch):
    """These bytes are usual letters in cp1252 too."""
    monkeypatch.setattr(code_pages, "own_code_page", lambda: "cp1250")
    assert species_read(tmp_path, "Pstruh potoční", "cp1250") == "Pstruh potoční"


@pytest.mark.parametrize(
    ("stages", "encoding"),
    [
        ("I期 III期", "gbk"),
        ("Ⅱ Ⅲ", "gbk"),
        ("inmaduro maduración", "gbk"),
        ("Ⅱ期 Ⅲ期", "gbk"),
        ("产卵 产后", "gbk"),
        ("II期 III期", "cp950"),
        ("미숙 완숙", "cp949"),
        ("ранняя зрелая", "cp1251"),
    ],
)
def test_stages_in_a_code_page(tmp_path, monkeypatch, stages, encoding):
    monkeypatch.setattr(code_pages, "own_code_page", lambda: "utf-8")
    early, late = stages.split()
    (path := tmp_path / "fish.csv").write_text(f"length,stage\n10,{early}\n12,{early}\n20,{late}\n", encoding)
    data = read(path, kind="maturity", mature_from=late)
    assert [data.mature_stages()[stage] for stage in data.stages] == [False, False, True]
    assert data.stages == tuple(unicodedata.normalize("NFKC", stage) for stage in (early, early, late))


def staged_file(path, stages, encoding, *, stray_after=b"", ascii_rows=0):
    early, late = stages.split()
    rows = [f"{10 + n},{early if n < 3 else late},ok".encode(encoding) for n in range(4)]
    rows[1] = rows[1].replace(stray_after, stray_after + b"\xff", 1) if stray_after else rows[1]
    path.write_bytes(b"\n".join([b"length,stage,note", *[b"11,,ok"] * ascii_rows, *rows]))
    return path


@pytest.mark.parametrize("damage", [{"stray_after": b"ok"}, {"ascii_rows": 40_000}])
@pytest.mark.parametrize(
    ("stages", "encoding"),
    [("未成熟 成熟", "gbk"), ("I期 III期", "gbk"), ("一 三", "gbk"), ("미숙 완숙", "cp949"), ("immature mûr", "utf-8")],
)
def test_stages_survive_a_stray_byte_and_a_late_start(tmp_path, monkeypatch, stages, encoding, damage):
    monkeypatch.setattr(code_pages, "own_code_page", lambda: "utf-8")
    data = read(staged_file(tmp_path / "fish.csv", stages, encoding, **damage), kind="maturity")
    assert set(data.stages) == set(stages.split())


def test_a_stray_byte_in_a_name_is_a_warning(tmp_path):
    path = staged_file(tmp_path / "fish.csv", "immature mûr", "utf-8", stray_after=b"immature")
    assert "Check the names in row 3" in warnings(read(path, kind="maturity"))
