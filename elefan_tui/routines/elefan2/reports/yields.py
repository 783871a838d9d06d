"""Yield and biomass per recruit: the curves and the isopleths."""

from collections.abc import Sequence

import numpy as np

from elefan_tui.data import DataSet
from elefan_tui.methods.elefan2.yield_per_recruit import RATES, Isopleths, YieldCurve
from elefan_tui.output import Column, Facts, Figure, HeatMap, Mark, Panel, Report, Series, Table, fixed, short

_E_LABEL = "Exploitation rate E"


def verdict(curve: YieldCurve) -> list[str]:
    """Whether the stock is fished too hard, and whether another mesh would help. Empty without a present E."""
    present, lc = curve.present, curve.gear.lc_over_linf
    if present is None or present.yield_per_recruit <= 0:
        return []
    if present.e > curve.e_max:
        effort = f"E {present.e:.2f} is above Emax: less fishing would give more yield per recruit."
    elif present.e > curve.e_01:
        effort = f"E {present.e:.2f} lies between E0.1 and Emax: more fishing would add very little."
    elif present.e > curve.e_50:
        effort = f"E {present.e:.2f} is below Emax, but leaves under half of the unfished biomass."
    else:
        effort = f"E {present.e:.2f} is below Emax, and leaves over half of the unfished biomass."
    gain = present.best_yield / present.yield_per_recruit - 1
    if gain < 0.02:
        return [effort, "At this E, another mesh would add under 2% to the yield."]
    size = "larger" if present.best_lc_over_linf > lc else "smaller"
    added = f"add {gain:.0%} to" if gain < 9 else "more than tenfold raise"
    return [effort, f"At this E, a {size} mesh (Lc/Linf {present.best_lc_over_linf:.2f}) would {added} the yield."]


def yield_report(curves: Sequence[YieldCurve], data: DataSet | None = None) -> Report:
    """The first curve is the main one; up to four others are drawn beside it."""
    main = curves[0]
    advice = verdict(main)
    too_hard = bool(advice) and main.present is not None and main.present.e > main.e_max
    notes = [] if too_hard or not advice else [" ".join(advice)]
    if main.present is not None and main.present.best_lc_over_linf < main.gear.lc_over_linf - 0.02:
        notes.append("The model assumes constant recruitment. A smaller mesh may catch fish before they spawn.")
    if main.e_max > 0.999:
        notes.append("The yield rises until E is 1, so Emax cannot be a target. Use E0.5.")
    if main.approximate:
        notes.append("Y'/R is Pauly and Soriano's approximation, which is below the integral. B'/R is exact.")
    return Report(
        title="Relative yield and biomass per recruit",
        data=data,
        settings=_settings(main),
        results=[*_reference_facts(main), ("Y'/R at Emax", short(main.highest_yield, 4)), *_present_facts(main)],
        summary=[*_reference_facts(main), *_present_facts(main)],
        tables=[*([_sets_table(curves)] if len(curves) > 1 else []), _curves_table(curves)],
        figure=_figure(curves),
        warnings=[" ".join(advice)] if too_hard else [],
        notes=notes,
        values={"e": RATES, **_values(main), "verdict": advice, "sets": [_values(curve) for curve in curves]},
        outcome=curves,
    )


def isopleth_report(grid: Isopleths, curve: YieldCurve, biomass: bool = False) -> Report:
    """The map of Y'/R, or of B'/R, with the best mesh for each E and the present fishery."""
    label, z = ("B'/R", grid.biomass_per_recruit) if biomass else ("Y'/R", grid.yield_per_recruit)
    best = grid.lc_over_linf[grid.yield_per_recruit[:, 10::10].argmax(axis=0)]
    series = [Series("open", grid.e[10::10], best, "best mesh", 1)]
    if curve.present is not None:
        series.append(Series("points", curve.present.e, curve.gear.lc_over_linf, "present", 2))
    rows = np.column_stack([grid.lc_over_linf, z[:, 10::10]])[::-5].tolist()
    columns = [Column("Lc/Linf", 2), *(Column(f"E {e:g}", 4) for e in grid.e[10::10])]
    heat = HeatMap(
        x_label=_E_LABEL,
        y_label="Lc/Linf",
        z_label=label,
        x=grid.e,
        y=grid.lc_over_linf,
        z=z,
        isopleths=True,
        series=series,
    )
    return Report(
        title="Biomass isopleths" if biomass else "Yield isopleths",
        settings=_settings(curve),
        results=_present_facts(curve),
        tables=[Table(label, columns, rows)],
        figure=Figure([heat]),
        notes=verdict(curve)[1:],
        values=vars(grid),
    )


def _selection(curve: YieldCurve) -> str:
    if curve.gear.is_knife_edge:
        return "knife-edge"
    return f"{curve.gear.name}, {'Pauly-Soriano' if curve.approximate else 'integrated'}"


def _settings(curve: YieldCurve) -> Facts:
    lc = short(curve.gear.lc_over_linf, 4)
    return [("M/K", short(curve.m_over_k, 5)), ("Lc/Linf", lc), ("Selection", _selection(curve))]


def _reference_facts(curve: YieldCurve) -> Facts:
    return [("Emax", fixed(curve.e_max, 3)), ("E0.1", fixed(curve.e_01, 3)), ("E0.5", fixed(curve.e_50, 3))]


def _present_facts(curve: YieldCurve) -> Facts:
    if (present := curve.present) is None:
        return []
    return [
        ("Present E", fixed(present.e, 3)),
        (" Y'/R", fixed(present.yield_per_recruit, 5)),
        (" B'/R", fixed(present.biomass_per_recruit, 3)),
        ("Best Lc/Linf", fixed(present.best_lc_over_linf, 2)),
        (" Y'/R then", fixed(present.best_yield, 5)),
    ]


def _values(curve: YieldCurve) -> dict[str, object]:
    return {
        "m_over_k": curve.m_over_k,
        "lc_over_linf": curve.gear.lc_over_linf,
        "yield_per_recruit": curve.yield_per_recruit,
        "biomass_per_recruit": curve.biomass_per_recruit,
        "e_max": curve.e_max,
        "e_01": curve.e_01,
        "e_50": curve.e_50,
        "present": curve.present and vars(curve.present),
    }


def _sets_table(curves: Sequence[YieldCurve]) -> Table:
    headers = ("M/K", "Lc/Linf", "Emax", "E0.1", "E0.5")
    columns = [Column("Set"), *(Column(header, 3) for header in headers), Column("Y'/R max", 5), Column("Selection")]
    rows = [
        (number, c.m_over_k, c.gear.lc_over_linf, c.e_max, c.e_01, c.e_50, c.highest_yield, _selection(c))
        for number, c in enumerate(curves, 1)
    ]
    return Table("The sets", columns, rows)


def _curves_table(curves: Sequence[YieldCurve]) -> Table:
    columns, values = [Column("E", 2)], [RATES]
    for number, curve in enumerate(curves, 1):
        lead = f"Set {number}\n" if len(curves) > 1 else ""
        columns += [Column(f"{lead}Y'/R", 5), Column(f"{lead}B'/R", 3)]
        values += [curve.yield_per_recruit, curve.biomass_per_recruit]
    return Table("The curves", columns, np.column_stack(values)[::5].tolist())


def _figure(curves: Sequence[YieldCurve]) -> Figure:
    main = curves[0]
    points = {
        "E0.5": main.e_50,
        "E0.1": main.e_01,
        "Emax": main.e_max,
        "now": main.present.e if main.present else np.nan,
    }
    labels = [f"M/K {c.m_over_k:.3g}, Lc {c.gear.lc_over_linf:.2f}" for c in curves]
    series = [
        Series("line", RATES, curve.yield_per_recruit, labels[index] if len(curves) > 1 else "Y'/R", index)
        for index, curve in enumerate(curves)
    ]
    series.append(
        Series("dashed", RATES, main.biomass_per_recruit, "B'/R of the first" if curves[1:] else "B'/R", 5, right=True)
    )
    panel = Panel(
        x_label=_E_LABEL,
        y_label="Y'/R",
        right_label="B'/R",
        series=series,
        marks=[Mark(e, label) for label, e in points.items() if np.isfinite(e)],
        x_limits=(0.0, 1.0),
        y_limits=(0.0, 1.05 * max(1e-12, *(curve.highest_yield for curve in curves))),
    )
    return Figure([panel])
