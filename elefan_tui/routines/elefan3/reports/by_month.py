"""The reports of VPA III by month: the time series, and the summary of one month."""

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.elefan3.by_month import Estimate, MonthlyVpa
from elefan_tui.methods.elefan3.one_cohort import SETTLED_WITHIN
from elefan_tui.methods.elefan3.raising import month_label
from elefan_tui.output import Column, Figure, Panel, Report, Series, fixed, short, table_of
from elefan_tui.routines.elefan3.reports.cohorts import cohort_list, vpa_facts
from elefan_tui.routines.elefan3.reports.common import (
    F_LABEL,
    amount,
    amounts,
    estimate,
    f_series,
    rates,
    scale_of,
)
from elefan_tui.routines.elefan3.reports.raising import month_labels
from elefan_tui.routines.reports.common import in_unit

_PROVISIONAL = (
    "Provisional months depend on Ft. The last ones are too low, because young fish are not yet fully caught. "
    f"In firm months, half the terminal F adds less than {SETTLED_WITHIN:.0%}."
)


def series_report(vpa: MonthlyVpa) -> Report:
    catch, biomass, recruits = vpa.slices.catch, vpa.biomass, vpa.recruits
    months, (warnings, notes) = month_labels(catch), vpa.remarks()
    size, label = scale_of(recruits.value, "Recruits")
    marks = [
        ", ".join(name for name, is_firm in zip(("biomass", "recruits"), firm, strict=True) if not is_firm)
        for firm in zip(biomass.settled, recruits.settled, strict=True)
    ]
    cohorts, cohort_values = cohort_list(vpa)
    monthly = table_of(
        "The mean stock in each month, and the fish that grew into it.",
        (Column("Month"), months),
        amounts("Catch\n(t)", catch.tonnes),
        amounts("Biomass\n(t)", biomass.value),
        amounts("Recruits", recruits.value),
        rates("Catch /\nbiomass", vpa.mean_f),
        (Column("Provisional"), marks),
    )
    panels = [
        _series_panel(catch.data.times, biomass, 1.0, "Biomass (t)"),
        _series_panel(catch.data.times, recruits, size, label, legend=False),
    ]
    return Report(
        title="ELEFAN III: VPA III time series",
        data=catch.data,
        settings=vpa_facts(vpa),
        results=[
            ("Recruits at", f"{short(vpa.slices.recruit_length)} {catch.data.unit}".strip()),
            *_settled_facts("Firm biomass", " mean (t)", biomass),
            *_settled_facts("Firm recruits", " mean", recruits),
            ("Cohorts", str(len(vpa.rows))),
        ],
        tables=[monthly, cohorts],
        figure=Figure(panels, columns=1),
        warnings=warnings,
        notes=[_PROVISIONAL, *notes] if any(marks) else notes,
        values={
            **vars(vpa.slices.growth),
            **vars(vpa.mortality),
            "months": months,
            "midlengths": catch.data.midlengths,
            "recruit_length": vpa.slices.recruit_length,
            "tonnes": catch.tonnes,
            **_estimate_values("biomass", biomass),
            **_estimate_values("recruits", recruits),
            "mean_f": vpa.mean_f,
            "mean_numbers": vpa.numbers,
            "f": vpa.f,
            "cohorts": cohort_values,
        },
    )


def month_report(vpa: MonthlyVpa, month: int) -> Report:
    index, catch = vpa.month_index(month), vpa.slices.catch
    data, (warnings, notes) = catch.data, vpa.remarks()
    x, numbers, caught, f, biomass = (
        data.midlengths,
        vpa.numbers[index],
        data.counts[index],
        vpa.f[index],
        vpa.class_biomass[index],
    )
    size, label = scale_of(np.maximum(numbers, caught), "Numbers")
    length, settled = in_unit("Length", data), bool(vpa.biomass.settled[index])
    stock = [Series("bars", x, numbers / size, "Stock", tone=2), Series("bars", x, caught / size, "Catch")]
    weights = [Series("bars", x, biomass, tone=2), *f_series(x, f)]
    recruits = vpa.recruits.value[index]
    if not settled:
        warnings.insert(0, "This month is provisional. It depends on Ft, and it counts too few young fish.")
    elif not vpa.recruits.settled[index]:
        notes.insert(0, "This month's recruits are provisional. They depend on Ft.")
    return Report(
        title=f"ELEFAN III: VPA III, {month_label(month)}",
        data=data,
        settings=vpa_facts(vpa),
        results=[
            ("Month", month_label(month)),
            ("Biomass (t)", estimate(biomass.sum())),
            (" if Ft x 2", estimate(vpa.biomass.low[index])),
            (" if Ft / 2", estimate(vpa.biomass.high[index])),
            ("Catch (t)", amount(catch.tonnes[index])),
            ("Catch/biomass", fixed(vpa.mean_f[index], 3)),
            ("Stock", estimate(numbers.sum())),
            ("Caught", estimate(caught.sum())),
            ("Recruits", estimate(recruits)),
        ],
        tables=[
            table_of(
                "The mean stock during the month. Rates are per year; Ft is the terminal F.",
                (Column("Midlength"), x.tolist()),
                amounts("Stock", numbers),
                amounts("Catch", caught),
                rates("F", f),
                amounts("Biomass (t)", biomass),
            )
        ],
        figure=Figure(
            [
                Panel(x_label=length, y_label=label, series=stock),
                Panel(x_label=length, y_label="Biomass (t)", right_label=F_LABEL, series=weights),
            ],
            columns=1,
        ),
        warnings=warnings,
        notes=notes,
        values={
            "month": month_label(month),
            "midlengths": x,
            "catches": caught,
            "mean_numbers": numbers,
            "f": f,
            "biomass": biomass,
            "recruits": recruits,
            "provisional": not settled,
        },
    )


def _series_panel(times: Floats, series: Estimate, size: float, label: str, *, legend: bool = True) -> Panel:
    value, settled = series.value / size, series.settled
    drawn = [
        Series("band", times, series.high / size, "Ft x 2 to Ft / 2" if legend else "", base=series.low / size),
        Series("line", times, value),
        Series("open", times[~settled], value[~settled], "Provisional" if legend and not settled.all() else "", tone=1),
    ]
    top = min(series.high.max() / size, 1.5 * value.max())
    return Panel(x_label="", y_label=label, series=drawn, dates=True, y_limits=(0.0, 1.05 * top or 1.0))


def _settled_facts(label: str, mean: str, series: Estimate) -> list[tuple[str, str]]:
    firm = series.value[series.settled]
    return [(label, f"{len(firm)} months"), (mean, estimate(firm.mean()) if firm.size else "-")]


def _estimate_values(key: str, series: Estimate) -> dict[str, object]:
    ranges = np.column_stack([series.low, series.high])
    return {key: series.value, f"{key}_range": ranges, f"{key}_provisional": ~series.settled}
