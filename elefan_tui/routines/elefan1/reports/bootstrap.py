"""A fit with its bootstrap: intervals, the joint region of Linf and K, and the band around the curve."""

from dataclasses import replace

import numpy as np

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.search import Fit
from elefan_tui.methods.mixture.fit import MixtureFit
from elefan_tui.methods.parameter_grid import LABELS
from elefan_tui.methods.uncertainty.bootstrap import Bootstrap
from elefan_tui.methods.uncertainty.mortality import RATES
from elefan_tui.methods.uncertainty.regions import curve_band, joint_region
from elefan_tui.methods.uncertainty.warnings import interval_warnings, notes_on_intervals
from elefan_tui.output import Cell, Column, Facts, Figure, Mark, Panel, Report, Series, Table, fixed, short
from elefan_tui.routines.elefan1.reports.curves import fit_report
from elefan_tui.routines.elefan1.reports.mixture import mixture_report
from elefan_tui.routines.reports.common import in_unit

NAMES = {**LABELS, "phi_prime": "Phi'", **RATES}
_MOST_DOTS = 2000


def growth_fit_report(restructured: Restructured, fit: Fit | MixtureFit, bars: str = "restructured") -> Report:
    if isinstance(fit, MixtureFit):
        return mixture_report(restructured, fit)
    report = fit_report(restructured, fit, bars)
    return replace(report, values={**report.values, "method": "elefan"})


def bootstrap_report(restructured: Restructured, result: Bootstrap) -> Report:
    """The fit's own report, with the intervals first. The figure has the region, the band, and the draws of Z or E."""
    data, report = restructured.data, growth_fit_report(restructured, result.fit)
    rate = [name for name in ("e", "z") if name in result.intervals][:1]
    plots = [_region_panel(data, result), _band_panel(data, result), *(_draws_panel(result, name) for name in rate)]
    return replace(
        report,
        title=f"{report.title}, with bootstrap",
        settings=[*report.settings, *_settings(result)],
        results=_with_intervals(report.results, result),
        summary=[("With 95% intervals", ""), *_summary(result)],
        tables=[_intervals_table(result), *report.tables],
        figure=Figure(plots),
        warnings=[*interval_warnings(result), *report.warnings],
        notes=list(dict.fromkeys([*notes_on_intervals(result, data), *report.notes])),
        values={
            **report.values,
            **{name: result.estimates[name] for name in RATES if name in result.estimates},
            "intervals": result.intervals,
            "resamples": len(result.curves),
            "resampled": str(result.scheme),
            "draws": dict(result.draws),
        },
    )


def _settings(result: Bootstrap) -> Facts:
    m, temperature = result.choices.m, result.choices.temperature
    natural = [(label, short(value)) for label, value in (("M", m), ("Temperature", temperature)) if value is not None]
    windows = " to ".join(map(str, sorted({result.windows[0], result.windows[-1]})))
    linf = " to ".join(map(short, sorted(set(result.bounds.linf))))
    drawn = [] if isinstance(result.fit, MixtureFit) else [("Searched with", f"window {windows}; Linf {linf}")]
    return [("Resamples", f"{len(result.curves)}, of {result.scheme}"), *drawn, *natural[:1]]


def _shown(result: Bootstrap) -> dict[str, list[str]]:
    """The estimate and its limits, as text, for each parameter that was estimated."""
    shown = {}
    for name, (low, high) in result.intervals.items():
        if name in ("c", "wp") and low == high == 0:
            continue
        # A whole year is shown as such, and the New Year is passed as a calendar passes it.
        if name == "wp" and not 0 <= low <= high <= 1:
            low, high = (0, 1) if high - low > 0.95 else (low % 1, high % 1)
        decimals = 2 if high < 10 else 1 if high < 100 else 0
        decimals += name != "c" and name != "wp" and 0 < high - low < 4 * 10**-decimals
        shown[NAMES[name]] = [fixed(value, decimals) for value in (result.estimates[name], low, high)]
    return shown


def _with_intervals(results: Facts, result: Bootstrap) -> Facts:
    """The fit's results that have an interval, then the rates, then the rest."""
    own = dict(results)
    first = [
        (label, f"{own.get(label, estimate):8} (95%: {low} to {high})" if low != high else own.get(label, estimate))
        for label, (estimate, low, high) in _shown(result).items()
    ]
    return [*first, *(fact for fact in results if fact[0] not in dict(first))]


def _summary(result: Bootstrap) -> Facts:
    return [
        (label, f"{estimate} ({low}-{high})" if low != high else estimate)
        for label, (estimate, low, high) in _shown(result).items()
    ]


def _intervals_table(result: Bootstrap) -> Table:
    rows: list[list[Cell]] = [[label, *map(float, texts)] for label, texts in _shown(result).items()]
    columns = [Column("Parameter"), Column("Estimate"), Column("From"), Column("To")]
    return Table("95% intervals", columns, rows)


def _region_panel(data: LengthFrequencies, result: Bootstrap) -> Panel:
    varied = result.fit.bounds.varied
    if "linf" not in varied or "k" not in varied:
        return _draws_panel(result, "linf" if "linf" in varied else "k")
    region, growth = joint_region(result), result.fit.best.growth
    series = [
        Series("open", result.draws["linf"][:_MOST_DOTS], result.draws["k"][:_MOST_DOTS], "resamples"),
        Series("line", region.linf, region.k, "95% region", tone=1),
        Series("points", growth.linf, growth.k, "fit", tone=5),
    ]
    return Panel(x_label=in_unit("Linf", data), y_label="K (per year)", series=series, title="Linf and K together")


def _band_panel(data: LengthFrequencies, result: Bootstrap) -> Panel:
    band = curve_band(result)
    series = [
        Series("band", band.ages, band.upper, "95% band", base=band.lower),
        Series("dashed", np.append(band.ages, [np.nan, *band.ages]), np.append(band.lower, [np.nan, *band.upper])),
        Series("line", band.ages, band.lengths, "fit", tone=1),
    ]
    return Panel(x_label="Relative age (years)", y_label=in_unit("Length", data), series=series, title="Growth curve")


def _draws_panel(result: Bootstrap, name: str) -> Panel:
    draws = result.draws[name][np.isfinite(result.draws[name])]
    # The range is given, since numpy refuses to divide one that is all but empty.
    low, high = float(draws.min()), float(draws.max())
    counts, edges = np.histogram(draws, 20, (low, max(high, 1.001 * low + 1e-6)))
    return Panel(
        x_label=NAMES[name],
        y_label="Resamples",
        series=[Series("bars", (edges[:-1] + edges[1:]) / 2, counts)],
        marks=[Mark(result.estimates[name], "fit")],
        title=f"{NAMES[name]} in the resamples",
    )
