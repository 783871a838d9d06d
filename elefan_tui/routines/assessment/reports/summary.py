"""The first page of an assessment, for someone who will read nothing else.

A sentence that compares two things is decided by the ranges that are printed beside it, so it cannot contradict them.
"""

from collections.abc import Iterator

import numpy as np

from elefan_tui.methods.assessment.assess import Assessment, Findings, is_circular
from elefan_tui.methods.assessment.remedies import LARGER_MESH, WORTHWHILE_GAIN, is_reached_by_enough
from elefan_tui.methods.assessment.verdict import TOLERATED_RISK, confidence, may_be_cleared
from elefan_tui.routines.assessment.reports.advice import actions, is_caught_young
from elefan_tui.routines.assessment.reports.disagreements import disagreements
from elefan_tui.routines.assessment.reports.document import Answer, Gauge, Summary
from elefan_tui.routines.assessment.reports.warnings import serious_doubts
from elefan_tui.routines.assessment.reports.wording import change, length, percent, percent_range, period, yes_or_no

_QUESTIONS = ("Is the stock overfished?", "Would a larger mesh help?", "How sure is that?")
_CANNOT_TELL = "These data cannot tell."
_BRIEFS = {
    "very likely overfished": "Yes, very likely.",
    "probably overfished": "Probably.",
    "possibly overfished": "More likely than not.",
    "very likely not overfished": "Very likely not.",
    "probably not overfished": "Probably not.",
    "cannot tell": _CANNOT_TELL,
}
_SURENESS = {
    "very likely": "Fairly sure.",
    "probably": "Only moderately sure.",
    "possibly": "Hardly sure.",
    None: "Not sure.",
}
MEANING = (
    "The spawning potential ratio (SPR) is the share of its eggs that a fish would still produce in its life, if the "
    "fishing of that time went on. It does not measure how many fish there are."
)
SOURCES = {
    "growth": "growth",
    "m": "natural mortality",
    "maturity": "the length at maturity",
    "samples": "the samples and the year classes",
    "gear": "which sizes the gear misses",
    "history": "how the fishing has changed",
}
_CONTRADICTIONS = {
    "too many large fish": (
        "The inputs contradict each other.",
        "The samples hold more large fish than natural deaths alone would leave. Either natural mortality is set too "
        "high, or the fish grow larger or faster than was found, or the samples favour large fish.",
    ),
    "no spawners": (
        "The spawners are missing from the samples.",
        "No stock could last with so few. Either the adults live elsewhere or escape the gear, or the stock is "
        "collapsing.",
    ),
}


def summary(found: Assessment) -> Summary:
    if (findings := found.usable) is None:
        return _without_spr(found)
    status, verdict, word = findings.status, findings.verdict, confidence_of(found)
    zones = (verdict.below_limit, verdict.below_target - verdict.below_limit, 1 - verdict.below_target)
    banner = f"{word} {verdict.status}" if word else verdict.status
    doubt = f"The largest doubt is about {SOURCES[next(iter(status.doubts))]}."
    return Summary(
        status=verdict.status,
        banner=banner,
        answers=[
            Answer(_QUESTIONS[0], _BRIEFS[banner], _level(found, findings)),
            _mesh(found, findings),
            Answer(_QUESTIONS[2], _SURENESS[word], f"{doubt} The samples are taken to be from the whole stock."),
        ],
        gauge=Gauge(status.median("spr"), status.interval("spr"), found.plan.points, list(map(percent, zones))),
        meaning=MEANING,
        matters=[*list(serious_doubts(found))[:2], *_matters(found, findings)][:3],
        actions=list(actions(found)),
        disagreements=list(disagreements(found)),
    )


def confidence_of(found: Assessment) -> str | None:
    """None without a verdict."""
    if found.usable is None:
        return None
    return confidence(found.usable.verdict, found.plan.fishing, has_doubts=any(serious_doubts(found)))


def mesh_helps_share(findings: Findings) -> float:
    return float((findings.yield_points["mesh_gain"] >= WORTHWHILE_GAIN).mean())


def _without_spr(found: Assessment) -> Summary:
    if found.findings is None:
        heading, reason = "There are too few data.", found.skipped["status"]
    else:
        heading, reason = _CONTRADICTIONS[str(found.findings.verdict.contradiction)]
    answers = [
        Answer(_QUESTIONS[0], _CANNOT_TELL, f"{heading} No spawning potential can be given."),
        Answer(_QUESTIONS[1], _CANNOT_TELL, "That depends on how hard the stock is fished, which is not known."),
        Answer(_QUESTIONS[2], "There is no answer to be sure of.", reason),
    ]
    return Summary(
        status="cannot tell",
        banner="cannot tell",
        answers=answers,
        gauge=None,
        meaning="",
        matters=[(heading, reason), *serious_doubts(found)][:3],
        actions=list(actions(found)),
    )


def _level(found: Assessment, findings: Findings) -> str:
    status, verdict, points = findings.status, findings.verdict, found.plan.points
    limits = percent_range(status.interval("spr"))
    when = f"of {period(status.period)}" if found.plan.has_years(found.data) else "when it was sampled"
    level = f"keeps about {status.median('spr'):.0%} of its spawning potential (95% range: {limits})"
    if verdict.status == "cannot tell":
        level = f"may keep anything from {limits} of its spawning potential"
    text = (
        f"Under the fishing {when}, the stock {level}. The probability that this is below the limit of "
        f"{points.limit:.0%} is {percent(verdict.below_limit)}. For the target of {points.target:.0%} it is "
        f"{percent(verdict.below_target)}."
    )
    if verdict.below_limit <= TOLERATED_RISK and is_circular(found.growth, found.plan):
        return f"{text} But that rests on the largest fish, which fishing may have removed."
    if verdict.below_limit <= TOLERATED_RISK and not may_be_cleared(status):
        return f"{text} But the doubt below is too serious for the stock to be cleared."
    if not found.plan.fishing.knows_history:
        years = max(round(status.posterior.population.history.lifetime), 2)
        return f"{text} The lengths mix the fishing of about {years} years, and the range allows for that."
    return text


def _mesh(found: Assessment, findings: Findings) -> Answer:
    low, high = np.quantile(findings.yield_points["mesh_gain"], [0.025, 0.975]).tolist()
    first = findings.status.median("lc")
    now = f"The gear holds half of the fish at {length(found.data, first)}."
    if not is_reached_by_enough(findings.status, LARGER_MESH * first):
        return Answer(_QUESTIONS[1], _CANNOT_TELL, f"{now} Few fish in the samples are much longer than that.")
    reasons = (
        f"{now} With a mesh {LARGER_MESH - 1:.0%} larger, the catch would in time {change((low, high))}, and more "
        "fish would live to spawn."
    )
    return Answer(_QUESTIONS[1], yes_or_no(mesh_helps_share(findings)), reasons)


def _matters(found: Assessment, findings: Findings) -> Iterator[tuple[str, str]]:
    status, data, trend = findings.status, found.data, findings.trend
    if trend is not None and trend.direction != "unclear":
        then, now = (f"{trend.spr[trend.years.index(year)]:.0%} in {year}" for year in trend.recent_years)
        yield f"The spawning potential has been {trend.direction}.", f"It went from about {then} to about {now}."
    if status.has_useful_depletion:
        yield (
            f"About {status.median('depletion'):.0%} of the unfished spawning stock is left.",
            f"The 95% range is {percent_range(status.interval('depletion'))}.",
        )
    low, high = status.interval("e")
    pressure = (
        "The fishing pressure is not well known." if high - low > 0.3 else "Fishing kills about as many as nature."
    )
    if low > 0.5 or high < 0.5:
        pressure = f"Fishing kills {'more' if low > 0.5 else 'fewer'} fish than nature does."
    yield pressure, f"At the size that the gear holds best, fishing causes {percent_range((low, high))} of the deaths."
    (lowest, highest), sizes = status.interval("lm50"), "It is not clear whether fish spawn before capture."
    if is_caught_young(findings):
        sizes = "Fish are caught before they can spawn."
    elif status.interval("lc")[0] > highest:
        sizes = "Most fish can spawn before capture."
    maturity = f"Maturity was not measured. In such fish it comes at {length(data, lowest)} to {length(data, highest)}."
    if lm50 := found.plan.known.lm50:
        maturity = f"Half are mature at {length(data, lm50)}."
    first = " to ".join(dict.fromkeys(length(data, end) for end in status.interval("lc")))
    yield sizes, f"The gear holds half of the fish at {first}. {maturity}"
    yield (
        f"The largest doubt is about {SOURCES[next(iter(status.doubts))]}.",
        f"It makes up about {max(status.doubts.values()):.0%} of the doubt about the spawning potential.",
    )
