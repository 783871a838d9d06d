"""`report`: the chapter of the simulated survey sheet is held against its truth, and against itself."""

import math
import re
import shlex
import shutil
from dataclasses import replace
from datetime import date
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import elefan_tui as ef
from elefan_tui.library.store import sample_folder
from elefan_tui.routines.assessment.chapter.references import WORKS
from sample_data import make_survey as truth
from tests.accuracy.changing_stocks import changing_stock
from tests.support.chapters import Chapter

AWKWARD = "*Clam* <b>&amp; {linf} [#growth]"


@pytest.fixture(scope="module")
def survey(tmp_path_factory):
    """The JSON object, and the document."""
    folder = tmp_path_factory.mktemp("survey")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ELEFAN_SETTINGS", str(folder / "settings"))
        patch.setenv("ELEFAN_LIBRARY", str(folder / "library"))
        options = {"species": "Selar crumenophthalmus", "temperature": 28, "mature_from": "III", "bootstrap": 0}
        found = ef.report(sample_folder() / "survey.csv", out=folder / "scad.docx", **options).as_dict()
    return found, Chapter(found["report"])


@pytest.fixture
def one_sample(library, alba):
    """Too little for a verdict, so its chapter is quick."""
    counts = np.array([[0, 1, 2, 3, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0]])
    library.save(replace(alba, name="-few", species=AWKWARD, labels=AWKWARD, counts=counts, dates=None))
    return "-few"


def test_a_whole_sheet_gives_every_section(survey):
    found, chapter = survey
    assert " ".join(found["sections"]) == (
        "samples length_weight condition maturity growth species mortality capture recruitment vpa yield status limits"
    )
    assert found["skipped"] == {}
    assert chapter.styled("Heading 1") == [
        *("Summary", "Materials and methods", "Results", "Limits of the study", "References"),
        "To repeat this analysis",
    ]
    assert "drafted by the program" in chapter.text
    assert "The data were simulated" in chapter.text
    assert chapter.text.endswith(found["command"])


def test_the_table_of_parameters_is_near_the_truth_and_names_each_origin(survey):
    _, chapter = survey
    for symbol, value, within, origin in (
        ("L∞", truth.LINF, 0.07, "Ensemble fit"),
        ("K", truth.K, 0.15, "Ensemble fit"),
        ("Lm50", truth.LM50, 0.03, "Maturity ogive"),
        ("Lc", truth.L50, 0.1, "Population model"),
        ("Z", truth.M + truth.F, 0.3, "Population model"),
        ("b", truth.B, 0.02, "Regression on 1,800"),
    ):
        assert chapter.value(symbol) == pytest.approx(value, rel=within), symbol
        assert origin in chapter.parameters[symbol][2]


def test_it_is_one_set_of_numbers(survey):
    found, chapter = survey
    linf, k, z, m, f, e = map(chapter.value, ("L∞", "K", "Z", "M", "F", "E"))
    assert f == pytest.approx(z - m, abs=0.011)
    assert e == pytest.approx(f / z, abs=0.011)
    assert chapter.value("φ′") == pytest.approx(math.log10(k * linf**2), abs=0.011)
    assert found["parameters"]["spr"]["value"] == pytest.approx(chapter.value("SPR") / 100, abs=0.0051)
    for pattern, value in (
        ("L∞ was # cm", linf),
        ("M was # per year", m),
        ("used M = #", m),
        ("equal steps from #", m),
        ("the estimate of F, #", f),
        ("The estimate of E, #", e),
        ("Lm50 = #", chapter.value("Lm50")),
    ):
        assert set(chapter.numbers(pattern)) == {value}, pattern
    rates = chapter.table("Mortality and exploitation rate")
    assert float(rates["F (per year)"][1]) == pytest.approx(chapter.numbers("catch curve gave Z = #")[0] - m, abs=0.011)
    assert [row[-1] for row in chapter.table("Growth of").values()] == ["Quote this", "Cross-check", "Cross-check"]


def test_the_catch_curve_and_paulys_m_can_be_had_again_from_the_table(survey):
    found, chapter = survey
    linf, k = (found["parameters"][name]["value"] for name in ("linf", "k"))
    curve = ef.catch_curve(sample_folder() / "survey.csv", linf=linf, k=k)
    assert chapter.numbers("catch curve gave Z = #") == [round(curve.z, 2)]
    pauly = 10 ** (-0.0066 - 0.279 * math.log10(linf) + 0.6543 * math.log10(k) + 0.4634 * math.log10(28))
    assert float(chapter.table("Natural mortality by")["Pauly (1980)"][1]) == round(pauly, 2)


@pytest.mark.parametrize(
    ("landings", "caption"),
    [
        (None, "by year. The spawning potential ratio, with its 95% band."),
        ("alone", "(a) The landings. (b) The spawning potential ratio, with its 95% band."),
        ("with effort", "95% band. (c) The spawning stock as a share"),
    ],
)
def test_the_figure_of_the_years_names_each_of_its_parts(landings, caption, tmp_path):
    stock = changing_stock(1, "rising", linf=30, highest_f_over_m=0.5)
    known = {name: getattr(stock, name) for name in ("linf", "k", "m", "lm50")} | {"gear": "trawl", "bootstrap": 0}
    if landings:
        lengths = stock.lengths
        known["landings"] = stock.landings if landings == "with effort" else replace(stock.landings, effort=None)
    else:
        lengths = replace(stock.lengths, dates=tuple(date(2013 + year, 7, 1) for year in range(8)))
    text = Chapter(ef.report(lengths, out=tmp_path / "years.docx", **known).report).text
    assert caption in text
    assert ("(c) The spawning stock" in text) == (landings == "with effort")


def test_every_citation_is_listed_and_nothing_else(survey):
    _, chapter = survey
    cells = (cell for rows in chapter.tables.values() for row in rows for cell in row)
    prose = "\n".join([chapter.text.split("\nReferences\n")[0], *cells])
    name = r"(?:von |Le )?[A-Z][a-z]+"
    mentions = re.findall(rf"({name}(?: and {name}| et al\.)?) \(?((?:19|20)[0-9]{{2}})[;)]", prose)
    cited = {f"{authors} {year}" for authors, year in mentions}
    assert len(cited) > 12
    assert sorted(chapter.styled("Bibliography")) == sorted(WORKS[key].replace("*", "") for key in cited)
    assert "Fabens" not in chapter.text


def test_each_figure_is_numbered_mentioned_and_saved_twice(survey):
    found, chapter = survey
    captions = chapter.styled("Caption")
    for label, count in (("Figure", len(chapter.file.inline_shapes)), ("Table", len(chapter.tables))):
        assert [each.split(".")[0] for each in captions if each.startswith(label)] == [
            f"{label} {number}" for number in range(1, count + 1)
        ]
        assert {int(n) for text in chapter.styled("Body Text") for n in re.findall(rf"{label} (\d+)", text)} == set(
            range(1, count + 1)
        )
    paths = list(map(Path, found["figures"]))
    assert [path.suffix for path in paths] == [".png", ".svg"] * len(chapter.file.inline_shapes)
    with Image.open(paths[0]) as picture:
        assert (picture.mode, round(picture.info["dpi"][0])) == ("L", 300)
    assert not any("Selar" in path.read_text("utf-8") for path in paths[1::2])


def test_the_species_is_always_in_italics(survey):
    runs = [run for each in survey[1].file.paragraphs if each.style.name != "Command" for run in each.runs]
    named = [run for run in runs if "Selar" in run.text]
    assert len(named) > 10
    assert all(run.italic and run.text == "Selar crumenophthalmus" for run in named)


@pytest.mark.parametrize("edited", ["scad.docx", "scad-figures/figure-01-lengths.svg"])
def test_an_edited_file_is_never_replaced(survey, elefan, tmp_path, edited):
    folder = shutil.copytree(Path(survey[0]["report"]).parent, tmp_path / "copy")
    (folder / edited).write_bytes(content := (folder / edited).read_bytes() + b" ")
    assert f"{Path(edited).name} has been edited" in elefan("report ALBA --out", folder / "scad.docx").refusal()
    assert (folder / edited).read_bytes() == content


def test_few_data_leave_sections_out_and_replace_an_earlier_chapter_whole(survey, elefan, tmp_path, one_sample):
    folder = shutil.copytree(Path(survey[0]["report"]).parent, tmp_path / "copy")
    (mine := folder / "scad-figures" / "map.png").write_bytes(b"mine")
    found = elefan("report --json --out", folder / "scad.docx", "--", one_sample).json
    chapter = Chapter(found["report"])
    assert {"length_weight", "maturity", "species", "recruitment", "vpa", "yield"} <= set(found["skipped"])
    assert all(reason in chapter.text for reason in found["skipped"].values())
    assert (found["status"], set(chapter.parameters)) == ("cannot tell", {"L∞", "K", "φ′"})
    assert "mostly the prior, and not a measurement" in chapter.text
    assert chapter.styled("Title") == [f"Population dynamics of {AWKWARD}"]
    assert set(mine.parent.iterdir()) == {mine, mine.with_name("checksums.txt"), *map(Path, found["figures"])}
    assert elefan(*shlex.split(chapter.styled("Command")[0])[1:]).json["parameters"] == found["parameters"]


def test_refusals_come_with_a_remedy(elefan, tmp_path):
    out = tmp_path / "chapter.docx"
    assert "End it in .docx" in elefan("report ALBA --out", tmp_path / "chapter.pdf").refusal()
    assert "No result has been taken" in elefan("report ALBA --from-results --out", out).refusal()
    assert "--k cannot be used" in elefan("report ALBA --from-results --k 1 --out", out).refusal()
    assert "Import it first" in elefan("report --from-results --out", out, sample_folder() / "survey.csv").refusal()
    out.write_bytes(b"my thesis")
    assert "not a file of an earlier chapter" in elefan("report ALBA --out", out).refusal()


def test_a_result_that_another_version_took_is_refused_and_not_mixed_in(elefan, library, tmp_path, one_sample):
    assert elefan("assess --keep --out", tmp_path / "web", "--", one_sample).status == 0
    memory = library.memory(library.load(one_sample))
    taken = memory.history().results[-1]
    memory.add(replace(taken, values={**taken.values, "k": 2 * taken.values["k"]}))
    refusal = elefan("report --from-results --out", tmp_path / "chapter.docx", "--", one_sample).refusal()
    assert "Result 2 has K" in refusal
    assert not (tmp_path / "chapter.docx").exists()
