"""The catch curve: its points, and the line through the chosen ones."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from elefan_tui.methods.elefan2.catch_curve import CatchCurve, beverton_holt_z, z_interval
from elefan_tui.methods.elefan2.catch_points import CatchPoints
from elefan_tui.output import Column, Figure, Panel, Report, Series, Table, fixed, span
from elefan_tui.routines.elefan2.reports.pooling import pooling_facts
from elefan_tui.routines.reports.common import growth_facts


def points_report(points: CatchPoints) -> Report:
    """The plot and the listing, before any line is fitted (Tables 12 and 13 of the 1987 guide)."""
    return Report(
        title="Seasonal catch curve" if points.seasonal else "Length-converted catch curve",
        data=points.pooled.data,
        settings=[*growth_facts(points.growth), *pooling_facts(points.pooled)],
        tables=[_listing(points), *([] if points.seasonal else [_construction(points)])],
        figure=Figure([_panel([Series("open", points.age, points.y)])]),
        notes=points.notes,
    )


def catch_curve_panel(curve: CatchCurve, *more: Series) -> Panel:
    points, chosen = curve.points, curve.chosen
    ends = points.age[chosen][[0, -1]]
    return _panel(
        [
            Series("line", ends, curve.initial.at(ends), tone=1),
            *more,
            Series("open", points.age[~chosen], points.y[~chosen], "" if chosen.all() else "not used"),
            Series("points", points.age[chosen], points.y[chosen], "used"),
        ]
    )


def catch_curve_report(curve: CatchCurve) -> Report:
    """Z' and Z. `analysis_report` adds M, F, E and selection."""
    points, line, cross_check = curve.points, curve.line, beverton_holt_z(curve)
    chosen = f"{curve.first} - {curve.last}"
    return replace(
        points_report(points),
        results=[
            ("Points included", chosen),
            ("First estimate Z'", f"{curve.z_initial:.3f}  (95%: {span(*z_interval(curve.initial), 3)})"),
            ("Total mortality Z", f"{curve.z:.3f}  (95%: {span(*z_interval(line), 3)}) per year"),
            ("Regression", f"a = {line.intercept:.3f}, b = {line.slope:.3f}, r = {line.r:.4f}"),
            ("Z from mean length", f"{fixed(cross_check, 3)}  (Beverton and Holt, as a cross-check)"),
        ],
        summary=[
            ("Points", chosen),
            ("Z'", fixed(curve.z_initial, 3)),
            ("Z", fixed(curve.z, 3)),
            ("95%", span(*z_interval(line), 2)),
            (" if Linf, K are exact", ""),
            ("r", fixed(line.r, 4)),
            ("Z, mean length", fixed(cross_check, 2)),
        ],
        figure=Figure([catch_curve_panel(curve)]),
        warnings=curve.warnings,
        notes=[*curve.notes, "The 95% intervals assume that Linf and K are exact. The true error of Z is larger."],
        values={
            "z_initial": curve.z_initial,
            "z_initial_se": curve.initial.slope_se,
            "z_initial_interval": z_interval(curve.initial),
            "z": curve.z,
            "z_se": line.slope_se,
            "z_interval": z_interval(line),
            "intercept": line.intercept,
            "r": line.r,
            "z_mean_length": cross_check,
            "points": (curve.first, curve.last),
            "point_numbers": points.numbers,
            "relative_age": points.age,
            "ln_percent_n_dt": points.y,
        },
    )


def _panel(series: Sequence[Series]) -> Panel:
    return Panel(x_label="Relative age (years)", y_label="ln(%N/dt)", series=series)


def _listing(points: CatchPoints) -> Table:
    length = Column("Mean length", 2) if points.seasonal else Column("Midlength")
    columns = [Column("No."), length, Column("N"), Column("ln(%N/dt)", 4), Column("Relative age", 4)]
    rows = np.column_stack([points.numbers, points.lengths, points.counts, points.y, points.age])
    return Table("Points of the catch curve", columns, rows.tolist())


def _construction(points: CatchPoints) -> Table:
    limits = points.pooled.data.limits
    columns = [Column(header) for header in ("No.", "Lower", "Upper")]
    columns += [Column(header, 3) for header in ("t low", "t high", "dt", "N/dt", "%(N/dt)")]
    ages = [points.start, points.start + points.dt, points.dt, points.counts / points.dt, np.exp(points.y)]
    rows = np.column_stack([points.numbers, limits[points.numbers - 1], limits[points.numbers], *ages])
    return Table("Construction of the points", columns, rows.tolist())
