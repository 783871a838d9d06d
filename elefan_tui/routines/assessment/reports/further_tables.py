"""The tables of an assessment that are only CSV files. Their names are released, so they do not follow the titles."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from elefan_tui.methods.assessment.assess import Assessment, Findings
from elefan_tui.methods.assessment.estimates import estimates
from elefan_tui.output import Cell, Column, Report, Table
from elefan_tui.routines.assessment.reports.evidence import CHANGE_COLUMNS, DOUBT_COLUMNS
from elefan_tui.routines.assessment.reports.summary import mesh_helps_share

# For each step, what it is and the files of its first tables.
_STEP_FILES = {
    "check": ("Data check", ["check"]),
    "mixture": ("Mixture fit", ["mixture-1-lengths", "mixture-2-fitted-frequencies"]),
    "mixture_intervals": ("Mixture fit", ["mixture-intervals"]),
    "elefan": ("ELEFAN", ["elefan-1-distinct-optima", "elefan-2-lengths"]),
    "elefan_intervals": ("ELEFAN", ["elefan-intervals"]),
    "mortality": (
        "Ordinary catch curve",
        [
            "mortality-1-probabilities-capture",
            "mortality-2-natural-mortality-empirical",
            "mortality-3-points-catch-curve",
            "mortality-4-construction-points",
            "mortality-5-resultant-curve",
        ],
    ),
    "recruitment": ("Recruitment pattern", ["recruitment"]),
    "yields": ("Yield per recruit", ["yields"]),
}
_MAIN_FIGURES, _WHAT_IF, _MESH = "summary-1-main-figures.csv", "summary-2-what-if.csv", "mesh.csv"
NAMES = {_MAIN_FIGURES, _WHAT_IF, _MESH, *(f"{stem}.csv" for _, stems in _STEP_FILES.values() for stem in stems)}
_ANSWERS = {"overfished": "yes", "not overfished": "no", "cannot tell": "cannot tell"}
_RATES = ("k", "z", "m", "e")


def further_tables(found: Assessment, figures: Table, steps: Mapping[str, Report]) -> Iterator[tuple[str, Table]]:
    """Each with the name of its file. Where there are no findings to use, a table of findings has only its headings."""
    yield _MAIN_FIGURES, figures
    numbers = (Column(header, 2) for header in ("K", "Z", "M", "E", "B'/R"))
    columns = [Column("Case"), *numbers, Column("Overfished"), Column("Mesh helps"), Column("SPR", 2)]
    rows = list(_cases(found, found.usable)) if found.usable else []
    yield _WHAT_IF, Table("What if M or K is low or high", columns, rows)
    if found.usable is None:
        yield _MESH, Table("SPR and catch after each change: not known", CHANGE_COLUMNS, [])
        yield "inputs.csv", Table("Sources of doubt: not known", DOUBT_COLUMNS, [])
    for key, (step, stems) in _STEP_FILES.items():
        for stem, table in zip(stems, steps[key].tables if key in steps else (), strict=False):
            yield f"{stem}.csv", replace(table, title=f"{step}: {table.title}" if table.title else step)


def _cases(found: Assessment, findings: Findings) -> Iterator[list[Cell]]:
    """The assessment; then the medians and the verdict of the third of its draws with the lowest or highest M or K."""
    values, status = estimates(found)[0], findings.status
    helps = "yes" if mesh_helps_share(findings) > 0.5 else "no"
    answer = _ANSWERS[findings.verdict.status]
    yield ["As assessed", *map(values.get, (*_RATES, "biomass")), answer, helps, values.get("spr")]
    levels = (found.plan.points.limit, found.plan.points.target)
    for name in ("m", "k"):
        lowest, _, highest = np.array_split(np.argsort(status.draws[name]), 3)
        for word, chosen in (("lowest", lowest), ("highest", highest)):
            case = {key: drawn[chosen] for key, drawn in status.draws.items()}
            judged = findings.verdict.rule.status(*(float((case["spr"] < level).mean()) for level in levels))
            *rates, spr = (float(np.median(case[key])) for key in (*_RATES, "spr"))
            yield [f"The {word} third of {name.upper()}", *rates, None, _ANSWERS[judged], None, spr]
