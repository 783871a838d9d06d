"""The reports of VPA III by cohort."""

from dataclasses import replace

import numpy as np

from elefan_tui.methods.elefan3.by_month import MonthlyCohort, MonthlyVpa
from elefan_tui.methods.elefan3.raising import month_label
from elefan_tui.output import Column, Facts, Figure, HeatMap, Histograms, Panel, Report, Series, Table, table_of
from elefan_tui.routines.elefan3.reports.common import (
    F_LABEL,
    amounts,
    estimate,
    f_series,
    mortality_facts,
    rates,
    scale_of,
)
from elefan_tui.routines.elefan3.reports.raising import catch_facts
from elefan_tui.routines.reports.common import frequency_plot, growth_facts

_CUTS = {(False, False): "no", (True, False): "start", (False, True): "end", (True, True): "start, end"}
_MONTHS_IN_VIEW = 36


def vpa_facts(vpa: MonthlyVpa) -> Facts:
    own = [f"{number} (M {rates.m:g}, Ft {rates.terminal_f:g})" for number, rates in sorted(vpa.reanalysed.items())]
    facts = [*catch_facts(vpa.slices.catch), *growth_facts(vpa.slices.growth), *mortality_facts(vpa.mortality)]
    return [*facts, ("Reanalysed cohorts", ", ".join(own))] if own else facts


def cohort_list(vpa: MonthlyVpa) -> tuple[Table, list[dict[str, object]]]:
    """A line for every cohort, for the printout and for JSON."""
    cohorts = [vpa.cohort(number) for number in range(1, len(vpa.rows) + 1)]
    table = table_of(
        "The cohorts. Cut off: by the start of the data (recruits unknown) or by their end (still being fished).",
        (Column("Cohort"), [cohort.number for cohort in cohorts]),
        (Column("Born"), [month_label(cohort.born) for cohort in cohorts]),
        (Column("First\nmonth"), [month_label(cohort.months[0]) for cohort in cohorts]),
        amounts("Population\nthen", np.array([cohort.population[0] for cohort in cohorts])),
        amounts("Catch", np.array([cohort.catches.sum() for cohort in cohorts])),
        (Column("Cut off"), [_cut(cohort) for cohort in cohorts]),
    )
    return table, [_identity(cohort) for cohort in cohorts]


def cohort_report(vpa: MonthlyVpa, number: int) -> Report:
    """The figure's plots are the cohort over the catch, then its population, F and biomass."""
    cohort, (warnings, notes) = vpa.cohort(number), vpa.remarks()
    months = [month_label(month) for month in cohort.months.tolist()]
    if cohort.cut_by_end:
        notes.insert(0, "The data end while this cohort is still fished, so it depends much on Ft.")
    if cohort.cut_by_start:
        notes.insert(0, "This cohort is older than the data, so its first N is not its recruitment.")
    table = table_of(
        "The population is at the start of each month, and the biomass is the mean during it."
        + (" The last month holds all older fish as well." if cohort.plus_group else ""),
        (Column("Month"), months),
        (Column("Lengths\nfrom", 2), cohort.lower.tolist()),
        (Column("to", 2), [*cohort.upper[:-1].tolist(), None if cohort.plus_group else cohort.upper[-1]]),
        amounts("Population", cohort.population),
        amounts("Catch", cohort.catches),
        rates("F\n(a year)", cohort.f),
        amounts("Biomass\n(t)", cohort.biomass),
    )
    results = [
        ("Cohort", f"{number} of {len(vpa.rows)}"),
        ("Born", month_label(cohort.born)),
        ("First N" if cohort.cut_by_start else "Recruits", estimate(cohort.population[0])),
        ("Cut off", _cut(cohort)),
        *mortality_facts(cohort.mortality),
    ]
    return Report(
        title=f"ELEFAN III: VPA III cohort {number}",
        data=vpa.slices.catch.data,
        settings=vpa_facts(vpa),
        results=results,
        summary=[*results[:-1], ("Ft", results[-1][1])],
        tables=[table],
        figure=Figure([_over_the_catch(vpa, cohort), *_panels(cohort)], columns=1),
        warnings=warnings,
        notes=notes,
        values={
            **_identity(cohort),
            "months": months,
            **{key: getattr(cohort, key) for key in ("lower", "upper", "catches", "population", "f", "biomass")},
        },
    )


def shaded(plot: Histograms) -> HeatMap:
    """The cohort over the catch, with shades for bars."""
    values = np.zeros((len(plot.times), len(plot.limits) - 1)) if plot.values is None else plot.values
    x = np.linspace(plot.times[0], plot.times[-1], len(plot.times))
    y, z = (plot.limits[:-1] + plot.limits[1:]) / 2, 100 * plot.scaled(values).T
    outline = [replace(series, tone=0) for series in plot.series]  # tone 1 is the colour of the peaks
    return HeatMap(
        x_label="", y_label=plot.y_label, z_label="Catch, % of month's peak,", x=x, y=y, z=z, dates=True, series=outline
    )


def _cut(cohort: MonthlyCohort) -> str:
    return _CUTS[cohort.cut_by_start, cohort.cut_by_end]


def _identity(cohort: MonthlyCohort) -> dict[str, object]:
    return {
        "cohort": cohort.number,
        "born": month_label(cohort.born),
        **vars(cohort.mortality),
        "recruits": None if cohort.cut_by_start else cohort.population[0],
        "cut_by_start": cohort.cut_by_start,
        "cut_by_end": cohort.cut_by_end,
    }


def _over_the_catch(vpa: MonthlyVpa, cohort: MonthlyCohort) -> Histograms:
    """Of a long series, only the years around the cohort."""
    catch, count = vpa.slices.catch, max(_MONTHS_IN_VIEW, len(cohort.months))
    start = cohort.months[0] - catch.months[0] - (count - len(cohort.months)) // 2
    shown = slice(start := max(min(start, len(catch.months) - count), 0), start + count)
    times = np.concatenate([cohort.times, cohort.times[::-1], cohort.times[:1]])
    outline = Series("line", times, np.concatenate([cohort.lower, cohort.upper[::-1], cohort.lower[:1]]), tone=1)
    plot = frequency_plot(catch.data, outline)
    return replace(plot, times=plot.times[shown], values=catch.data.counts[shown], title="The cohort over the catch")


def _panels(cohort: MonthlyCohort) -> list[Panel]:
    size, label = scale_of(cohort.population, "Population")
    x = (cohort.months + 0.5) / 12
    # A plus group's biomass is that of many cohorts, and would tower over the rest.
    own = slice(max(len(x) - cohort.plus_group, 1))
    contents = {
        label: [Series("bars", x, cohort.population / size)],
        F_LABEL: f_series(x, cohort.f, right=False),
        "Biomass (t)": [Series("bars", x[own], cohort.biomass[own])],
    }
    limits = float(x[0] - 1 / 12), float(x[-1] + 1 / 12)
    panels = [
        Panel(x_label="", y_label=name, series=series, dates=True, x_limits=limits) for name, series in contents.items()
    ]
    panels[1] = replace(panels[1], y_limits=(0.0, 1.1 * float(cohort.f.max())))
    return panels
