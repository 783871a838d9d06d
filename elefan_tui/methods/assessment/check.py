"""The data check: whether these samples can show growth, in plain words. The thresholds are rules of thumb."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.assessment.progression import FEWEST_SAMPLES, progression
from elefan_tui.methods.coverage import longest_gap
from elefan_tui.methods.elefan0.review import likely_slips
from elefan_tui.methods.elefan1.restructuring import USUAL_WINDOW, restructure, suggested_window
from elefan_tui.methods.elefan1.search import Fit, automatic_search, search_bounds
from elefan_tui.methods.elefan1.warnings import limit_warnings
from elefan_tui.methods.ensemble.lengths import LengthEvidence, default_evidence
from elefan_tui.methods.progress import Progress, no_progress, part_of

Grade = Literal["good", "doubtful", "poor"]
GOOD_CLASS_COUNT = 30
MOST_USEFUL_CLASSES = 100
_LEAD = 1.2  # over the score with time reversed
_STRONG_EVIDENCE = 20.0  # for cohorts, as a log Bayes factor
_STRAY_SHARE = 0.005


@dataclass(frozen=True)
class Finding:
    """What was found about one topic, and what to do about it. `measures` are the numbers behind it."""

    topic: str
    grade: Grade
    found: str
    advice: str = ""
    measures: Mapping[str, float | None] = field(default_factory=dict)


@dataclass(frozen=True)
class DataCheck:
    """`fits` has the automatic search at each window that was tried. `slips` are likely typing errors."""

    data: LengthFrequencies
    seasonal: bool
    findings: tuple[Finding, ...]
    fits: Mapping[int, Fit]
    slips: tuple[str, ...]

    @property
    def shows_growth(self) -> bool:
        return any(each.topic == "progression" and each.grade != "poor" for each in self.findings)

    @property
    def grade(self) -> Grade:
        """Poor if the lengths do not show growth. If they do, any other fault makes them doubtful."""
        if not self.shows_growth:
            return "poor"
        return "good" if all(each.grade == "good" for each in self.findings) else "doubtful"


def check_data(
    data: LengthFrequencies,
    *,
    seasonal: bool = False,
    evidence: LengthEvidence | None = None,
    progress: Progress = no_progress,
) -> DataCheck:
    """Refuses only a table without fish. `evidence` is that of an ensemble fit of these data, if one was made."""
    strays = _large_fish(data)
    findings, fits = [_fish(data), _months(data), _classes(data), strays], {}
    if data.dates is not None:
        evidence = evidence or default_evidence(data, part_of(progress, 0, 0.5))
        fits = _fits_by_window(data, seasonal, part_of(progress, 0.5, 1))
        findings += [_progression(data, evidence), _window(fits)]
    slips = likely_slips(data) if data.dates is not None else []
    return DataCheck(data, seasonal, tuple(findings), fits, tuple(slips))


def usual_range(data: LengthFrequencies) -> tuple[int, int]:
    """The first and the last class of the middle 99% of the fish."""
    pooled = data.fish_measured.counts.sum(axis=0)
    low, high = np.searchsorted(np.cumsum(pooled), [0.005 * pooled.sum(), 0.995 * pooled.sum()])
    return int(low), int(high)


def first_stray_class(data: LengthFrequencies) -> int | None:
    """The first of a few large fish (three, or 0.5%) that lie beyond empty classes, 10% or more above the rest."""
    pooled = data.fish_measured.counts.sum(axis=0)
    filled = np.flatnonzero(pooled)
    from_here = pooled[::-1].cumsum()[::-1][filled[1:]]
    few = from_here <= max(_STRAY_SHARE * pooled.sum(), min(3, 0.05 * pooled.sum()))
    apart = (np.diff(filled) > 1) & (data.limits[filled[1:]] >= 1.1 * data.limits[filled[:-1] + 1])
    return int(filled[1:][few & apart][0]) if (few & apart).any() else None


def length_text(data: LengthFrequencies, length: float) -> str:
    return f"{length:.4g} {data.unit}".strip() if length < 1e4 else f"{length:.0f} {data.unit}".strip()


def _grade(good: bool, passable: bool) -> Grade:
    return "good" if good else "doubtful" if passable else "poor"


def _fish(data: LengthFrequencies) -> Finding:
    sizes = data.fish_measured.sizes[data.filled_samples]
    total, usual, small = float(sizes.sum()), float(np.median(sizes)), int((sizes < 50).sum())
    measures = {"total": total, "median_sample": usual, "samples_under_50": small}
    if not data.fish_measured.is_known:
        found = "The frequencies seem to be raised or percentages, so the number of fish measured is not known."
        return Finding("fish", "doubtful", found, "Use the numbers measured, if you have them.", measures)
    grade = _grade(total >= 1500 and usual >= 100, total >= 500 and usual >= 30)
    found = f"{total:,.0f} fish, about {usual:,.0f} in a sample."
    if 0 < small < len(sizes):
        found += f" {small} of the {len(sizes)} samples {'has' if small == 1 else 'have'} under 50."
    advice = "Too few: chance makes false peaks. Aim for 1,500, with 100 in each sample."
    if total >= 1500:
        advice = "Small samples make false peaks. Pool neighbouring samples in ELEFAN 0."
    return Finding("fish", grade, found, "" if grade == "good" else advice, measures)


def _months(data: LengthFrequencies) -> Finding:
    if data.dates is None:
        advice = "Growth needs dates. With Linf and K from elsewhere, these data can still give a catch curve."
        return Finding("months", "poor", "The samples have no dates.", advice)
    dates, times = [data.dates[index] for index in data.filled_samples], data.times[data.filled_samples]
    months, span = len({day.month for day in dates}), 12 * float(np.ptp(times))
    gap = 12 * longest_gap(times)
    grade = _grade(months >= 6 and gap < 4.5, months >= 4)
    found = f"{len(dates)} samples over {span:.0f} months cover {months} of the 12 calendar months."
    advice = f"About {gap:.0f} months of the year pass unsampled, so seasonal growth and the catch curve may be off."
    if months < 4:
        advice = "Too few to follow a cohort through the year. Sample every month or two, for a year."
    if len(dates) == 1:
        found = "There is only one sample."
    measures = {"samples": len(dates), "months": months, "span_months": span, "longest_gap_months": gap}
    return Finding("months", grade, found, "" if grade == "good" else advice, measures)


def round_width(data: LengthFrequencies) -> float:
    """A class interval that puts the fish in about 30 classes: a multiple of the present one, if it is wider."""
    low, high = usual_range(data)
    times = (high - low + 1) / GOOD_CLASS_COUNT
    return data.class_width * round(times) if times >= 1.5 else float(f"{data.class_width * times:.1g}")


def _classes(data: LengthFrequencies) -> Finding:
    low, high = usual_range(data)
    count, counts = high - low + 1, data.fish_measured.counts[data.filled_samples]
    per_class = float(np.median(counts.sum(axis=1) / (counts > 0).sum(axis=1)))
    found = f"Most fish lie in {count} {'classes' if count > 1 else 'class'} of {length_text(data, data.class_width)}."
    measures = {"classes": count, "fish_per_class": per_class, "suggested_width": None}
    width = round_width(data)
    if count < 15:
        advice = f"Too coarse: cohorts merge. Group the raw lengths again by about {length_text(data, width)}."
        return Finding("classes", _grade(False, count >= 8), found, advice, measures | {"suggested_width": width})
    if count > MOST_USEFUL_CLASSES or (count >= 45 and per_class < 5):
        advice = (
            f"Too fine: noise looks like peaks. Adjust the class interval to {length_text(data, width)} in ELEFAN 0."
        )
        return Finding("classes", _grade(False, count <= 150), found, advice, measures | {"suggested_width": width})
    return Finding("classes", "good", found, "", measures)


def _large_fish(data: LengthFrequencies) -> Finding:
    largest, first = length_text(data, data.largest_length), first_stray_class(data)
    measures = {"largest": data.largest_length, "isolated": 0.0}
    if first is None:
        return Finding("large_fish", "good", f"The largest fish, {largest}, is not far from the rest.", "", measures)
    pooled = data.fish_measured.counts.sum(axis=0)
    rest, strays = float(data.midlengths[np.flatnonzero(pooled[:first])[-1]]), float(pooled[first:].sum())
    found = f"{strays:.3g} fish, up to {largest}, {'stands' if strays == 1 else 'stand'} apart from the rest, "
    found += f"which end at {length_text(data, rest)}."
    advice = "They pull Linf up. Check the data sheet for a slip, or another species."
    grade = _grade(False, data.largest_length < 1.5 * rest)
    return Finding("large_fish", grade, found, advice, measures | {"isolated": strays})


def _progression(data: LengthFrequencies, evidence: LengthEvidence) -> Finding:
    """Poor exactly when the ensemble fit finds that the lengths do not show growth."""
    seasons = {(day.month, day.day // 11) for day in (data.required_dates()[index] for index in data.filled_samples)}
    test = progression(data) if len(data.filled_samples) >= FEWEST_SAMPLES and len(seasons) >= 3 else None
    measures = {"p": None, "lead": None} if test is None else vars(test)
    measures = measures | {"cohort_evidence": evidence.log_factor}
    if not evidence.shows_growth:
        found = "The lengths do not show growth: no cohorts can be followed well enough to measure it."
        advice = "A fitted curve may mean nothing. Take growth from tags, otoliths or the literature."
        return Finding("progression", "poor", found, advice, measures)
    if test is None:
        found = "The lengths show cohorts, but there are too few sampling times in the year to see the peaks move."
        advice = "Growth will rest mostly on taking the peaks to be a year apart."
        return Finding("progression", "doubtful", found, advice, measures)
    if (evidence.log_factor or 0) > _STRONG_EVIDENCE or (test.p <= 0.05 and test.lead > _LEAD):
        found = "The lengths show growth: the peaks move to greater lengths as time passes."
        return Finding("progression", "good", found, "", measures)
    found = "The lengths show growth, but the movement of the peaks is not strong."
    return Finding("progression", "doubtful", found, "Use the ensemble fit, and report its intervals.", measures)


def _fits_by_window(data: LengthFrequencies, seasonal: bool, progress: Progress) -> dict[int, Fit]:
    low, high = usual_range(data)
    suggested, widest = suggested_window(data), max((high - low + 1) // 2, 7)
    windows = sorted({w for w in (USUAL_WINDOW, 7, 9, 11, suggested) if 3 <= w <= min(widest, 99)})
    bounds, fits = search_bounds(data, seasonal=seasonal), {}
    for number, window in enumerate(windows):
        if (restructured := restructure(data, window)).available_points:
            share = part_of(progress, number / len(windows), (number + 1) / len(windows))
            fits[window] = automatic_search(restructured, bounds, progress=share)
    return fits


def _window(fits: Mapping[int, Fit]) -> Finding:
    if len(fits) < 2:
        found = "At most windows the samples have no peaks for a curve to pass through."
        return Finding("window", "poor", found, "Use narrower classes, or more fish.", {"k_ratio": None})
    k, linf = (sorted(getattr(fit.best.growth, name) for fit in fits.values()) for name in ("k", "linf"))
    ratio = k[-1] / k[0]
    found = (
        f"With windows of {min(fits)} to {max(fits)} classes, ELEFAN's K runs from {k[0]:.2f} to {k[-1]:.2f}, "
        f"and Linf from {linf[0]:.4g} to {linf[-1]:.4g}."
    )
    # Fits that a limit holds together are no evidence.
    held = all(any(limit_warnings(fit.best.growth, fit.bounds)) for fit in fits.values())
    if held:
        found += " Every fit is at or near a limit of the search."
    grade = _grade(ratio <= 1.3 and not held, ratio <= 2)
    advice = "Prefer the ensemble fit, which has no window."
    return Finding("window", grade, found, "" if grade == "good" else advice, {"k_ratio": ratio})
