"""Spawning potential and the verdict, in the words and the figures of the report in HTML."""

from collections.abc import Iterator

from elefan_tui.output import Panel, Plot, Table
from elefan_tui.output.document import Block, Paragraph
from elefan_tui.routines.assessment.chapter.study import Study, Topic
from elefan_tui.routines.assessment.reports.assess import model_choices
from elefan_tui.routines.assessment.reports.model_text import methods_text
from elefan_tui.routines.assessment.reports.wording import percent


def status(study: Study) -> Topic:
    summary, topic = study.web.summary, Topic()
    topic.methods += [Paragraph(study.typeset(text)) for text in methods_text(study.found)]
    if topic.methods:
        topic.methods += [
            study.paragraph("The spawning potential ratio was computed as"),
            study.equation("SPR = Σ *N*(*t*, F) *m*(*t*) *L*(*t*)^3^ / Σ *N*(*t*, 0) *m*(*t*) *L*(*t*)^3^"),
            study.paragraph(
                "where the sums are over the ages *t*, *N*(*t*, F) is the share of the recruits that survive under the "
                "fishing mortality F, and *m*(*t*) is the share that is mature.",
                f"The limit of SPR was {study.found.plan.points.limit:.0%}, and the target was "
                f"{study.found.plan.points.target:.0%}.",
                *map(study.typeset, model_choices(study.found)),
            ),
        ]
    verdict = (
        "These data cannot tell whether the stock is overfished."
        if summary.status == "cannot tell"
        else f"The stock is {summary.banner}."
    )
    topic.findings = [study.typeset(verdict), study.typeset(summary.answers[0].reasons)]
    if study.found.usable is None:
        topic.results.append(study.paragraph(*topic.findings, study.typeset(summary.answers[2].reasons)))
        topic.results += _fit(study)
    else:
        topic.results += [*_spawning_potential(study, topic), *_fit(study), *_trend(study), *_changes(study)]
    topic.results += [study.paragraph(*map(study.typeset, each)) for each in summary.disagreements]
    topic.results.append(study.paragraph("From these results, the program gave the following advice."))
    topic.results += [Paragraph(study.typeset(text), "bullet") for text in summary.actions]
    return topic


def _plots(study: Study, key: str) -> list[Plot]:
    figures = [section.report.figure for section in study.web.evidence if section.key == key]
    return [plot for figure in figures if figure for plot in figure.plots if isinstance(plot, Panel)]


def _guide(study: Study, key: str) -> str:
    return next(section.guide for section in study.web.evidence if section.key == key)


def _spawning_potential(study: Study, topic: Topic) -> Iterator[Block]:
    summary, figure = study.web.summary, study.web.overview.figure
    assert figure is not None
    assert isinstance(figure.plots[0], Panel)
    yield study.paragraph(
        *topic.findings,
        study.typeset(summary.meaning),
        "[#spr] shows how probable each SPR is.",
        "The spawning stock was {depletion_95} of its unfished size." if "depletion" in study.quantities else "",
    )
    yield study.figure(
        "spr", "The probability of each spawning potential ratio of {subject}, in steps of 4%.", figure.plots[0]
    )
    (doubts,) = next(section.report.tables for section in study.web.evidence if section.key == "inputs")
    yield study.paragraph(study.typeset(summary.answers[2].reasons), "[#doubt] divides the doubt among its sources.")
    shares = Table("", doubts.columns[:2], [row[:2] for row in doubts.rows])
    yield study.shared_table("doubt", "The share of the uncertainty of SPR that is due to each source.", shares)


def _fit(study: Study) -> Iterator[Block]:
    if (findings := study.found.findings) is None:
        return
    chance = percent(findings.status.posterior.dome_chance)
    dome = f"The probability that the gear misses many of the largest {{fish}} was {chance}."
    yield study.paragraph("[#model] shows the fit of the population model.", dome if study.found.usable else "")
    yield study.figure(
        "model",
        "The population model. (a) The measured and the fitted lengths, over the samples that it used. (b) The "
        "selection of the gear, and the maturity that the model assumed.",
        *_plots(study, "fishing"),
    )


def _trend(study: Study) -> Iterator[Block]:
    if not (plots := _plots(study, "trend")):
        return
    captions = (  # in the order of the plots; the last is there only with catch rates
        *(["The landings."] if study.found.plan.fishing.landings else []),
        "The spawning potential ratio, with its 95% band.",
        "The spawning stock as a share of its unfished size, with its 95% band.",
    )[: len(plots)]
    parts = [f"({letter}) " * (len(plots) > 1) + caption for letter, caption in zip("abc", captions, strict=False)]
    yield study.paragraph("[#trend] shows SPR by year.", study.typeset(_guide(study, "trend")))
    yield study.figure("trend", " ".join(["The stock of {subject} by year.", *parts]), *plots)


def _changes(study: Study) -> Iterator[Block]:
    yield study.paragraph(
        "[#changes] shows what the model expects from a change in the effort or in the mesh.",
        study.typeset(study.web.summary.answers[1].reasons),
    )
    yield study.figure(
        "changes",
        "The effect of a change in (a) the fishing effort and (b) the length at first capture. {guide}",
        *_plots(study, "mesh"),
        guide=_guide(study, "mesh"),
    )
