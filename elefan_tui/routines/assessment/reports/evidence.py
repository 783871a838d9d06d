"""The evidence behind the verdict, chapter by chapter."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.assessment.assess import Assessment, Findings
from elefan_tui.methods.assessment.estimates import estimates
from elefan_tui.methods.assessment.remedies import Response
from elefan_tui.methods.assessment.stock_status import StockStatus
from elefan_tui.methods.assessment.trend import Trend
from elefan_tui.methods.population.constants import GIVEN_ERRORS, LM95_OVER_LM50
from elefan_tui.methods.population.landings import yearly_amounts
from elefan_tui.methods.population.posterior import score_of
from elefan_tui.methods.status.ogives import ogive
from elefan_tui.methods.status.reference_points import ReferencePoints
from elefan_tui.output import Column, Facts, Figure, Histograms, Mark, Panel, Report, Series, Table, fixed, short, span
from elefan_tui.routines.assessment.reports.document import Section
from elefan_tui.routines.assessment.reports.summary import SOURCES
from elefan_tui.routines.assessment.reports.wording import percent
from elefan_tui.routines.elefan1.reports.ensemble import ensemble_plots
from elefan_tui.routines.reports.common import in_unit

KEYS = ("growth", "fishing", "mesh", "trend", "inputs")
DOUBT_COLUMNS = (Column("Source"), Column("Share"), Column("What it rests on"))
CHANGE_COLUMNS = (Column("Change"), Column("To", 1), Column("SPR (%)", 0), Column("Catch (% of the present)", 0))
NO_DEPLETION = "These data cannot tell how much of the unfished spawning stock is left, so that is not shown."
_FEW_YEARS = 8  # more get ticks that are whole years by themselves
_MOST_LINES = 8  # across the range of lengths, at the spacing that they have at the median length


def evidence(found: Assessment) -> Iterator[Section]:
    yield _growth(found)
    if found.findings is not None:
        yield _fishing(found, found.findings.status)
    if (findings := found.usable) is not None:
        yield _remedies(found, findings)
        if findings.trend is not None:
            yield _trend(found, findings.status, findings.trend)
        yield _inputs(found, findings.status)


def spr_panel(status: StockStatus, points: ReferencePoints) -> Panel:
    edges = np.linspace(0, 1, 26)
    counts = np.diff(status.posterior.figures["spr"].share_below(score_of(edges)))
    return Panel(
        x_label="SPR (%)",
        y_label="Probability (%)",
        series=[Series("bars", 50 * (edges[1:] + edges[:-1]), 100 * counts / counts.sum())],
        marks=[Mark(100 * points.limit, "limit"), Mark(100 * points.target, "target")],
        x_limits=(0.0, 100.0),
    )


def _with_range(value: float, low: float, high: float) -> str:
    decimals = 2 if value < 5 else 0
    return short(value) if low == high else f"{fixed(value, decimals)} ({span(low, high, decimals)})"


def _growth(found: Assessment) -> Section:
    fit, data = found.growth, found.data
    guide = "The peaks in the samples move with time, which shows growth. The curves should run through them."
    if not fit.shows_growth:
        guide = "No peaks can be followed from sample to sample, so the lengths do not show growth. "
        if found.plan.fixes("k"):
            guide += "Growth is as you gave it."
        elif found.growth_is_measured:
            guide += "Growth comes from the aged or tagged fish."
        else:
            guide += "The growth below is only what is usual for such an animal. It is not a measurement of this stock."
    guide += f" {in_unit('Linf', data)} is the mean length of very old fish, and K is the speed of growth."
    labels = {"linf": "Linf", "k": "K"}
    facts = [(label, _with_range(fit.values[name], *fit.intervals[name])) for name, label in labels.items()]
    plots = ensemble_plots(data, fit)[:-1]
    if isinstance(samples := plots[0], Histograms):
        every = math.ceil(float(np.ptp(data.limits)) / max(fit.gain, data.class_width / 2) / _MOST_LINES)
        curves = [_thinned(each, every) for each in samples.series]
        plots[0] = replace(samples, title="The samples", series=curves)
    report = Report(title="Growth", data=data, results=facts, figure=Figure(plots), notes=fit.advice)
    return Section("growth", "How fast the fish grow", guide, report)


def _thinned(cohorts: Series, every: int) -> Series:
    """The year classes of a slow grower are so close that a line for each would hide the samples."""
    x, y, _ = cohorts.arrays()
    numbers = np.cumsum(np.isfinite(x) & np.isnan(np.append(np.nan, x[:-1])))
    label = "each year class" if every == 1 else f"one year class in {every}"
    return replace(cohorts, x=np.where(numbers % every == 0, x, np.nan), y=y, label=label)


def _fishing(found: Assessment, status: StockStatus) -> Section:
    data, catches, central = found.data, status.posterior.population.catches, status.central
    limits, (observed, fitted) = catches.limits[1:-1] * catches.scale, status.pooled
    lengths, lm50 = (limits[1:] + limits[:-1]) / 2, found.plan.known.lm50 or status.median("lm50")
    lengths[-1] = 2 * lengths[-2] - lengths[-3]  # the last class may be narrower, or hold strays
    fit = Panel(
        title="Lengths in the catch",
        x_label=in_unit("Length", data),
        y_label="Fish",
        series=[Series("bars", lengths, observed[1:-1], "measured"), Series("line", lengths, fitted[1:-1], "model", 1)],
    )
    mature = "mature" if found.plan.known.lm50 else "mature (from other fish)"
    curves = Panel(
        title="Capture and maturity",
        x_label=in_unit("Length", data),
        y_label="Share of the fish",
        series=[
            Series("line", central.lengths, central.selection, "held by the gear", 1),
            Series("dashed", central.lengths, ogive(central.lengths, lm50, LM95_OVER_LM50 * lm50), mature, 2),
        ],
        y_limits=(0.0, 1.05),
    )
    guide = (
        "The faster fish die, the fewer grow large. But large fish are also scarce if the gear misses them, and the "
        f"probability of such a dome is {percent(status.posterior.dome_chance)}. The death rate from fishing, F, comes "
        "from a model of the population that allows for this, and for seasons and year classes. With the natural "
        "death rate M it makes the total, Z. Rates are per year, with their 95% ranges."
    )
    report = Report(title="Mortality", data=data, results=_rates(found), figure=Figure([fit, curves]))
    return Section("fishing", "How hard they are fished", guide, report)


def _rates(found: Assessment) -> Facts:
    if found.usable is None:
        return []
    values, intervals = estimates(found)
    facts = [(name.upper(), _with_range(values[name], *intervals[name])) for name in ("z", "m", "f")]
    if found.catch_curve is not None and found.growth_is_measured:
        facts.append(("Catch curve", f"Z {found.catch_curve.curve.z:.2f}, a cross-check"))
    return facts


def _remedies(found: Assessment, findings: Findings) -> Section:
    points, first = found.plan.points, findings.status.median("lc")
    mesh_label = in_unit("Length at first capture", found.data)
    changes = (
        ("Less or more effort", "Effort (% of the present)", 100, findings.effort),
        ("A larger mesh", mesh_label, first, findings.mesh),
    )
    rows = [
        (label, unit * factor, 100 * spr, 100 * catch)
        for _, label, unit, response in changes
        for factor, spr, catch in zip(response.factors, response.spr[1], response.relative_yield[1], strict=True)
    ]
    report = Report(
        title="What would help",
        data=found.data,
        figure=Figure([_response_panel(title, label, unit, each, points) for title, label, unit, each in changes]),
        tables=[Table("SPR and catch after each change", CHANGE_COLUMNS, rows)],
    )
    guide = (
        "The spawning potential and the catch, some years after a change. The band holds 95% of the outcomes. "
        "Recruitment is taken to stay the same, so a depleted stock may gain more than is shown."
    )
    return Section("mesh", "What would help", guide, report)


def _response_panel(title: str, label: str, present: float, response: Response, points: ReferencePoints) -> Panel:
    x, (low, middle, high), catch = present * response.factors, 100 * response.spr, 100 * response.relative_yield[1]
    series = [
        Series("band", x, high, base=low),
        Series("line", x, middle, "SPR"),
        Series("dashed", x[[0, -1]], 100 * points.target, "target", 2),
        Series("line", x, catch, "catch, of the present", 1),
    ]
    top = min(max(1.05 * float(catch.max()), 105), 250)
    return Panel(
        title=title, x_label=label, y_label="Per cent", series=series, marks=[Mark(present, "now")], y_limits=(0.0, top)
    )


def _trend(found: Assessment, status: StockStatus, trend: Trend) -> Section:
    points, landings = found.plan.points, found.plan.fishing.landings
    columns = [Column("Year"), *(Column(header, 2) for header in ("SPR", "From", "To"))]
    numbers, plots = [np.array(trend.years, np.float64), trend.spr, trend.intervals], []
    plots.append(_by_year(trend.years, "SPR (%)", trend.spr, trend.intervals, points))
    span = "from {} to {}".format(*trend.recent_years)
    guide = f"There is no clear trend {span}." if trend.direction == "unclear" else f"SPR was {trend.direction} {span}."
    guide += " The band is the 95% range. Much of that doubt would move all years together."
    if landings is not None:
        years, amounts = yearly_amounts(landings)
        label = f"Landings ({landings.unit})" if landings.unit else "Landings"
        plots.insert(
            0,
            Panel(
                title="The catch of all fleets", x_label="Year", y_label=label, series=[Series("bars", years, amounts)]
            ),
        )
        if status.has_useful_depletion and trend.depletion is not None and trend.depletion_intervals is not None:
            columns += [Column(header, 2) for header in ("Spawning stock", "Stock from", "Stock to")]
            numbers += [trend.depletion, trend.depletion_intervals]
            plots.append(_by_year(trend.years, "Spawners (% of unfished)", trend.depletion, trend.depletion_intervals))
        else:
            guide += f" {NO_DEPLETION}"
    tables = [Table("SPR by year", columns, np.column_stack(numbers).tolist())]
    return Section(
        "trend", "The trend", guide, Report(title="Trend", data=found.data, figure=Figure(plots), tables=tables)
    )


def _by_year(
    years: Sequence[int], label: str, values: Floats, limits: Floats, points: ReferencePoints | None = None
) -> Panel:
    """`values` and their `limits` are shares, and are drawn in per cent."""
    series = [Series("band", years, 100 * limits[:, 1], base=100 * limits[:, 0]), Series("line", years, 100 * values)]
    if points is not None:
        levels = ((points.target, "target", 2), (points.limit, "limit", 1))
        series += [Series("dashed", (years[0], years[-1]), 100 * level, name, pen) for level, name, pen in levels]
    return Panel(
        title="Year by year",
        x_label="Year",
        y_label=label,
        series=series,
        y_limits=(0.0, 100 * float(np.clip(limits.max(), 1, 2))),
        x_ticks=[(year, str(year)) for year in years] if len(years) <= _FEW_YEARS else (),
    )


def _inputs(found: Assessment, status: StockStatus) -> Section:
    origins = _origins(found, status)
    rows = [(SOURCES[name].capitalize(), percent(share), origins[name]) for name, share in status.doubts.items()]
    table = Table("Sources of doubt", DOUBT_COLUMNS, rows)
    guide = "The range of SPR allows for all of these. Better knowledge of the first would narrow it most."
    return Section("inputs", "Where the doubt comes from", guide, Report(title="Doubt", tables=[table]))


def _origins(found: Assessment, status: StockStatus) -> dict[str, str]:
    plan, fit = found.plan, found.growth
    growth = [
        *(
            f"your {label}, within {2 * GIVEN_ERRORS[name]:.0%}"
            for name, label in (("linf", "Linf"), ("k", "K"))
            if plan.fixes(name)
        ),
        *(["the peaks in the samples"] if fit.shows_growth and not plan.fixes("k") else []),
        *(f"{count} {kind} fish" for kind, count in (("aged", fit.aged_fish), ("tagged", fit.tagged_fish)) if count),
    ]
    known, fishing = plan.known, plan.fishing
    usual = f"What is usual for {known.taxon.name}" if known.taxon else "What is usual for such animals"
    m = usual if known.max_age is None else "The greatest age"
    maturity = "The stages of this stock's fish" if known.lm50_is_measured else "Your value"
    gear = {"logistic": "You stated that it holds the largest fish", "dome": "You stated that large fish escape it"}
    of_gear = (
        "What is usual for any gear" if fishing.gear == "unknown" else f"What is usual for the gear: {fishing.gear}"
    )
    history = [
        *(["the landings"] if fishing.landings else []),
        *(["the catch rates"] if status.posterior.population.history.catch_rates else []),
        *([f"your word that it was {fishing.course}"] if fishing.course != "unknown" else []),
    ]
    return {
        "growth": f"From {'; '.join(growth)}" if growth else f"{usual}, and the largest fish",
        "m": m if known.m is None else f"Your value, within about {2 * known.m_error:.0%}",
        "maturity": f"{maturity}, within {2 * known.lm50_error:.0%}" if known.lm50 else usual,
        "samples": "The differences between samples, and the usual variation of year classes",
        "gear": gear.get(fishing.selection, of_gear),
        "history": f"From {'; '.join(history)}" if history else "Not known, so it may have risen or fallen",
    }
