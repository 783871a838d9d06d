"""The Gulland and Holt plot."""

from dataclasses import replace

import numpy as np

from elefan_tui.errors import InputError
from elefan_tui.methods.elefan5.estimate import Estimate
from elefan_tui.methods.elefan5.gulland_holt import rate_line
from elefan_tui.methods.elefan5.selection import ChosenIncrements, faults, select
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.regression import Line
from elefan_tui.output import Column, Figure, Panel, Report, Series, Table, fixed, short
from elefan_tui.routines.elefan5.reports.estimates import (
    estimate_results,
    estimate_summary,
    estimate_values,
    selection_facts,
    selection_notes,
    selection_values,
)
from elefan_tui.routines.reports.common import in_unit

_LONG_FOR_THE_LINE = 1.0  # K x years: the line's K is then 8% too low


def rate_plot(chosen: ChosenIncrements, *lines: Series) -> Panel:
    """Growth rate against mean length, with the dropped increments hollow."""
    usable = select(chosen.data)
    dropped = usable.where(~np.isin(usable.rows, chosen.rows))
    return Panel(
        x_label=in_unit("Mean length", chosen.data),
        y_label=in_unit("Growth per year", chosen.data),
        series=[
            *lines,
            Series("points", chosen.mean_lengths, chosen.rates, "used" if len(dropped) else ""),
            *([Series("open", dropped.mean_lengths, dropped.rates, "dropped", 3)] if len(dropped) else []),
        ],
    )


def growth_line(chosen: ChosenIncrements, growth: Growth, label: str = "", tone: int = 1) -> Series:
    """dL/dt = K (Linf - L), on to Linf if that is not far."""
    lengths = chosen.mean_lengths
    ends = np.array([lengths.min(), max(lengths.max(), min(growth.linf, 1.5 * lengths.max()))])
    return Series("line", ends, growth.k * (growth.linf - ends), label, tone)


def gulland_holt_report(chosen: ChosenIncrements, estimate: Estimate | InputError) -> Report:
    """Given the reason why there is no estimate, the report still shows the points and their line."""
    line = rate_line(chosen) if len(chosen) and np.ptp(chosen.mean_lengths) else None
    report = Report(
        title="ELEFAN V: Gulland and Holt plot",
        data=chosen.data,
        settings=selection_facts(chosen),
        tables=[_increments_table(chosen)],
        notes=selection_notes(chosen),
    )
    if isinstance(estimate, InputError):
        ends = np.sort(chosen.mean_lengths)
        return replace(
            report,
            summary=[("Linf", "none"), ("K", "none"), ("Points", str(len(chosen)))],
            figure=Figure([rate_plot(chosen, *([Series("line", ends, line.at(ends), tone=1)] if line else []))]),
            warnings=[str(estimate), *faults(chosen.data), *chosen.rate_warnings()],
        )
    free = line if "linf" in estimate.errors else None
    fit = [("r2", fixed(free.r**2, 3))] if free else []
    return replace(
        report,
        results=[*estimate_results(estimate), *_line_facts(free), *fit],
        summary=[*estimate_summary(estimate), *fit, ("Points", str(len(chosen)))],
        figure=Figure([rate_plot(chosen, growth_line(chosen, estimate.growth))]),
        warnings=[
            *faults(chosen.data),
            *chosen.rate_warnings(),
            *estimate.warnings(chosen.largest),
            *_too_long(chosen, estimate.growth),
        ],
        values={
            "method": "gulland-holt",
            **estimate_values(estimate),
            **({"a": free.intercept, "b": free.slope, "r2": free.r**2} if free else {}),
            **selection_values(chosen),
            "mean_lengths": chosen.mean_lengths,
            "rates": chosen.rates,
        },
    )


def _line_facts(line: Line | None) -> list[tuple[str, str]]:
    return [("Intercept a", short(line.intercept, 4)), ("Slope b", short(line.slope, 4))] if line else []


def _too_long(chosen: ChosenIncrements, growth: Growth) -> list[str]:
    warning = "The times at large are long for this K, which makes the line too flat. Go on to Fabens' method."
    return [warning] if growth.k * float(np.median(chosen.years)) > _LONG_FOR_THE_LINE else []


def _increments_table(chosen: ChosenIncrements) -> Table:
    data, usable = chosen.data, select(chosen.data)
    rates = np.full(len(data.l1), np.nan)
    rates[usable.rows] = usable.rates
    states = np.full(len(rates), "no time", dtype=object)
    states[usable.rows], states[chosen.rows] = "dropped", "yes"
    numbers = [np.arange(1, len(rates) + 1), data.l1, data.l2, (data.t2 - data.t1) * 365, (data.l1 + data.l2) / 2]
    columns = [Column("No."), Column("L1"), Column("L2"), Column("Days", 0), Column("Mean\nlength", 2)]
    rows = [[*row, state] for row, state in zip(np.column_stack([*numbers, rates]).tolist(), states, strict=True)]
    return Table("The increments", [*columns, Column("Growth\nper year", 3), Column("Used")], rows)
