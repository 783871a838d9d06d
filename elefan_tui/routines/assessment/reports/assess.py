"""An assessment as a document: the summary, the evidence, the appendix, and the JSON object."""

import re
from collections.abc import Iterator, Sequence

from elefan_tui.methods.assessment.assess import Assessment
from elefan_tui.methods.assessment.estimates import estimates
from elefan_tui.methods.assessment.verdict import (
    BELOW_LIMIT_BY_LENGTHS,
    BELOW_TARGET,
    RISK_BELOW_TARGET,
    TOLERATED_RISK,
)
from elefan_tui.methods.population.constants import FEWEST_MONTHS, LM95_OVER_LM50
from elefan_tui.methods.species.comparison import phi_prime
from elefan_tui.output import Cell, Column, Facts, Figure, Report, Table, short
from elefan_tui.plain_text import listed
from elefan_tui.routines.assessment.reports.advice import would_settle
from elefan_tui.routines.assessment.reports.appendix import appendix, step_reports
from elefan_tui.routines.assessment.reports.document import ReportDocument
from elefan_tui.routines.assessment.reports.evidence import NO_DEPLETION, evidence, spr_panel
from elefan_tui.routines.assessment.reports.further_tables import further_tables
from elefan_tui.routines.assessment.reports.quantities import quantities
from elefan_tui.routines.assessment.reports.summary import confidence_of, mesh_helps_share, summary
from elefan_tui.routines.assessment.reports.warnings import warnings
from elefan_tui.routines.assessment.reports.wording import percent_range
from elefan_tui.routines.reports.common import in_unit

# The rows of the main table, each with its meaning for a reader who is no biologist.
_FIGURES = {
    "spr": "Share of spawning potential left",
    "depletion": "Share of unfished spawners left",
    "linf": "Mean length of very old fish",
    "k": "Speed of growth, per year",
    "c": "Seasonal swing of growth",
    "lm50": "Length at 50% maturity",
    "lc": "Length at first capture",
    "z": "Total death rate, per year",
    "m": "Natural death rate, per year",
    "f": "Death rate from fishing, per year",
    "e": "Share of deaths due to fishing",
    "e_50": "E that leaves half the biomass",
    "e_01": "E past which little is gained",
    "e_max": "E that gives the highest yield",
    "biomass": "Biomass per recruit, of unfished",
}
_OPTIONS = re.compile(r"\s*\[--[^]]*]")  # a note of the import ends with the option that changes it


def assessment_document(
    found: Assessment, command: str, run_warnings: Sequence[str] = (), run_notes: Sequence[str] = ()
) -> ReportDocument:
    """The warnings and notes of the run are those about the reading of its data and options."""
    first_page, steps, chapters = summary(found), step_reports(found), list(evidence(found))
    values, intervals = estimates(found)
    findings, points = found.usable, found.plan.points
    figure = Figure([spr_panel(findings.status, points)]) if findings else chapters[0].report.figure
    level = [("SPR", f"{values['spr']:.0%}"), (" 95%", percent_range(intervals["spr"]))] if findings else []
    is_given = found.plan.fixes_growth
    overview = Report(
        title="Length-based stock assessment",
        data=found.data,
        settings=_settings(found),
        results=[
            ("Status", first_page.banner.upper()),
            *((each.question, f"{each.brief} {each.reasons}") for each in first_page.answers),
            ("What matters most", " ".join(" ".join(each) for each in first_page.matters)),
            ("What to do next", " ".join(first_page.actions)),
            *(("Other methods", " ".join(each)) for each in first_page.disagreements),
            *([("What SPR means", first_page.meaning)] if findings else []),
        ],
        summary=[("Status", first_page.banner), *level],
        tables=[_figures_table(found)],
        figure=figure,
        warnings=list(dict.fromkeys([*warnings(found), *run_warnings])),
        notes=list(dict.fromkeys(_OPTIONS.sub("", note) for note in [*run_notes, *_choices(found)])),
        values={
            "status": first_page.status,
            "confidence": confidence_of(found),
            "verdict": first_page.banner,
            "summary": [vars(each) for each in first_page.answers],
            "method": "given" if is_given else "ensemble",
            "species": found.plan.known.taxon and found.plan.known.taxon.name,
            "origins": found.origins,
            "shows_growth": found.growth.shows_growth,
            **dict.fromkeys(_FIGURES),
            **values,
            "intervals": intervals,
            **vars(points),
            "overfished": {"overfished": True, "not overfished": False}.get(first_page.status),
            **_verdict_values(found),
            "would_settle": would_settle(found),
            "actions": first_page.actions,
            "disagreements": [" ".join(each) for each in first_page.disagreements],
            "steps": {key: report.values for key, report in steps.items()} | _mesh_step(found),
            "skipped": found.skipped,
            "command": command,
        },
    )
    return ReportDocument(
        overview=overview,
        summary=first_page,
        evidence=chapters,
        appendix=list(appendix(found, steps)),
        further=dict(further_tables(found, overview.tables[0], steps)),
        command=command,
    )


def _settings(found: Assessment) -> Facts:
    data, temperature = found.data, found.plan.known.temperature
    when = f", {data.dates[0]} to {data.dates[-1]}" if data.dates else ""
    water = [] if temperature is None else [("Water", f"{short(temperature)} degrees C")]
    fish = [("Fish", f"{data.fish_measured.sizes.sum():,.0f}")] if data.fish_measured.is_known else []
    taxon = found.plan.known.taxon
    species = [("Taken as", taxon.name)] if taxon and taxon.name != data.species else []
    return [*species, ("Samples", f"{len(data.filled_samples)}{when}"), *fish, *water]


def _verdict_values(found: Assessment) -> dict[str, object]:
    if (findings := found.usable) is None:
        keys = "overfished_share probability_below_limit probability_below_target mesh_helps mesh_helps_share"
        return dict.fromkeys([*keys.split(), "to_target", "doubt", "trend", "period", "depletion_is_useful"])
    verdict, share, trend = findings.verdict, mesh_helps_share(findings), findings.trend
    effort, mesh, first = findings.less_effort, findings.larger_mesh, findings.status.median("lc")
    return {
        "overfished_share": verdict.below_limit,
        "probability_below_limit": verdict.below_limit,
        "probability_below_target": verdict.below_target,
        "mesh_helps": share > 0.5,
        "mesh_helps_share": share,
        "to_target": {
            "effort_change": effort and effort.factor - 1,
            "yield_change_by_effort": effort and effort.yield_change,
            "effort_changes": effort and sorted((each or 0) - 1 for each in effort.factors),
            "lc": mesh and mesh.factor * first,
            "lcs": mesh and [(each or 1) * first for each in mesh.factors],
            "yield_change_by_lc": mesh and mesh.yield_change,
        },
        "doubt": findings.status.doubts,
        "trend": trend and vars(trend),
        "period": list(map(int, findings.status.period)) if found.plan.has_years(found.data) else None,
        "depletion_is_useful": findings.status.has_useful_depletion,
    }


def _mesh_step(found: Assessment) -> dict[str, object]:
    if found.findings is None:
        return {}
    mesh, first = found.findings.mesh, found.findings.status.median("lc")
    values = {"lc": first * mesh.factors, "spr": mesh.spr[1], "relative_yield": mesh.relative_yield[1]}
    return {"mesh": values if found.usable else {}}


def _figures_table(found: Assessment) -> Table:
    known = quantities(found)
    rows: list[list[Cell]] = [
        [
            in_unit(each.label, found.data) if name in ("linf", "lm50", "lc") else each.label,
            each.value,
            *(each.interval or (each.value, each.value)),
            meaning,
            each.origin,
        ]
        for name, meaning in _FIGURES.items()
        if (each := known.get(name))
    ]
    numbers = (Column(header, known["k"].decimals) for header in ("Estimate", "From", "To"))
    columns = [Column("Figure"), *numbers, Column("Meaning"), Column("Origin")]
    return Table("The main figures, with 95% ranges", columns, rows)


def _choices(found: Assessment) -> Iterator[str]:
    data, plan = found.data, found.plan
    yield from (f"Recorded with the data: {note}" for note in found.prepared.raw.notes)
    yield from (*data.empty_sample_notes(), *data.fish_measured.notes, *found.prepared.choices, *found.growth.notes)
    if plan.fixes_growth:
        yield "Linf and K are as you gave them."
    else:
        yield "Growth is from the ensemble fit. Its prior is from {}, and from {}.".format(*found.growth.sources)
    if plan.known.taxon is not None:
        yield str(phi_prime(plan.known.taxon, data, found.growth.growth.linf, found.growth.growth.k))
    yield from model_choices(found)


def model_choices(found: Assessment) -> Iterator[str]:
    data, plan = found.data, found.plan
    if found.findings is None:
        return
    samples = found.findings.status.posterior.population.catches.samples
    if (landings := plan.fishing.landings) is not None:
        if partial := landings.years[landings.months < 12].tolist():
            yield (
                f"Some months of landings are missing in {listed(list(map(str, partial)))}. A year with "
                f"{FEWEST_MONTHS} or more is scaled up to twelve, and any other is left out."
            )
        if not landings.amounts[-1]:
            yield "The landings end with zeros. Those years are taken as not recorded."
        yield "Only the course of the landings counts, and not their size. So their unit does not matter."
        if found.usable and not found.usable.status.has_useful_depletion:
            yield NO_DEPLETION
    if data.dates is None:
        end = "be recent" if landings is None else "end with the landings"
        yield f"The samples have no dates, so they are taken to {end}. Recruitment is taken to have no season."
    elif len(samples) < len(data.filled_samples):
        yield f"The verdict is from the last {len(samples)} samples, from {data.dates[samples[0]]} on."
    if plan.known.m is None or plan.known.lm50 is None:
        yield from data.equation_notes("the equations for M and maturity")
    yield f"Eggs rise with the cube of length, and 95% of the fish are mature at {LM95_OVER_LM50:g} times Lm50."
    yield (
        'The verdict is "overfished" if the probability is above 50% that SPR is below the limit '
        f"({BELOW_LIMIT_BY_LENGTHS:.0%} if M or past fishing is not known), and at least "
        f'{BELOW_TARGET:.0%} that it is below the target. It is "not overfished" if the first probability is at most '
        f"{TOLERATED_RISK:.0%} ({RISK_BELOW_TARGET:.0%} if SPR is probably below the target), Linf rests on more "
        "than the largest fish in the samples, the samples hold adults, and they agree with M and Linf."
    )
