"""A curve with its combined index of fit."""

from dataclasses import replace

from elefan_tui.methods.classic.evidence import Evidence, Judged
from elefan_tui.output import Facts, Report, fixed
from elefan_tui.routines.elefan1.reports.curves import curve_report


def judged_report(evidence: Evidence, judged: Judged) -> Report:
    """Table 11 of the 1987 guide."""
    report, indices = curve_report(evidence.restructured, judged.score), index_facts(judged)
    return replace(
        report,
        title="ELEFAN 1B: growth curve",
        results=[*report.results, *indices],
        summary=[*(fact for fact in report.summary if fact[0] != "Rn"), *indices],
        values={**report.values, **index_values(evidence, judged)},
    )


def index_facts(judged: Judged) -> Facts:
    facts = [(name, fixed(value, 3)) for name, value in judged.by_increments.items()]
    return [*facts, ("Combined", fixed(judged.index, 3))] if facts else []


def index_values(evidence: Evidence, judged: Judged) -> dict[str, object]:
    others = judged.by_increments
    return {"index_name": evidence.index_name, "index": judged.index, "gt": others.get("GT"), "ga": others.get("GA")}
