"""The present fishery of several fleets beside a planned one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.elefan3.fleets import Fishery, MeshChange, SteadyStates
from elefan_tui.output import Column, Facts, Figure, Mark, Panel, Report, Series, Table, table_of
from elefan_tui.plain_text import clipped
from elefan_tui.routines.elefan3.reports.common import amounts, estimate, length_vpa_facts, rates, scale_of

_STEPS = 30


@dataclass(frozen=True, kw_only=True)
class Plan:
    """By fleet, except the `prices` per kg of each class. `varied` is the fleet along the curves, from 1, or all."""

    names: Sequence[str]
    multipliers: Floats
    meshes: Sequence[MeshChange | None]
    prices: Floats
    varied: int | None
    highest: float


def fleets_report(fishery: Fishery, plan: Plan) -> Report:
    vpa, changed, count = fishery.vpa, fishery.with_meshes(plan.meshes), len(plan.names)
    x = np.linspace(0, plan.highest, _STEPS + 1).round(12)
    is_varied = np.array([plan.varied in (None, number) for number in range(1, count + 1)])
    now = fishery.steady_states(np.ones((1, count)), plan.prices)
    planned = changed.steady_states(plan.multipliers[None], plan.prices)
    curves = changed.steady_states(plan.multipliers * np.where(is_varied, x[:, None], 1.0), plan.prices)
    names, has_prices = [clipped(name, 12) for name in plan.names], bool(plan.prices.any())
    # Each measure now, as planned, and along the curves.
    measures = {"Yield (t)": (now.tonnes[0], planned.tonnes[0], curves.tonnes)}
    if has_prices:
        measures["Value"] = (now.values[0], planned.values[0], curves.values)
    whose = "all fleets" if plan.varied is None else names[plan.varied - 1]
    results: list[tuple[str, str]] = []
    for label, (before, after, _) in measures.items():
        results += _change_facts(label, before.sum(), after.sum())
        results += [(f" {name}", _change(*pair)) for name, *pair in zip(names, before, after, strict=True)]
    f_columns = [rates(name, f) for name, f in zip(names, fishery.f, strict=True)]
    return Report(
        title="Thompson and Bell for several fleets",
        settings=[*length_vpa_facts(vpa), *_plan_facts(plan)],
        results=[*results, *_change_facts("Biomass (t)", now.biomass[0], planned.biomass[0])],
        tables=[
            table_of(
                "A year of each fleet, now and under the plan.",
                (Column("Fleet"), [*names, "All"]),
                *(
                    amounts(f"{label}\n{when}", np.append(values, values.sum()))
                    for label, states in measures.items()
                    for when, values in zip(("now", "planned"), states, strict=False)
                ),
            ),
            *(
                _curve_table(
                    f"{label} at multiples of the planned effort of {whose}.", x, names, states[2], curves.biomass
                )
                for label, states in measures.items()
            ),
            table_of(
                "The present F of each fleet, per year.", (Column("Midlength"), vpa.midlengths.tolist()), *f_columns
            ),
        ],
        figure=Figure([_panel(f"Effort x, {whose}", label, x, names, states[2]) for label, states in measures.items()]),
        warnings=[*vpa.warnings, *_warnings(fishery, plan)],
        notes=[
            "The results are those under the plan, with their change from now. Recruitment is assumed constant.",
            *vpa.notes,
        ],
        values={
            "fleets": plan.names,
            "midlengths": vpa.midlengths,
            "f": fishery.f,
            "present": _state_values(now, has_prices),
            "planned": _state_values(planned, has_prices),
            "multipliers": x,
            "tonnes": curves.tonnes.sum(axis=1),
            "value": curves.values.sum(axis=1) if has_prices else None,
            "biomass": curves.biomass,
            "fleet_tonnes": curves.tonnes.T,
            "fleet_value": curves.values.T if has_prices else None,
        },
    )


def _change(before: float, after: float) -> str:
    return f"{after / before - 1:+z.0%}" if before > 0 else "-"


def _change_facts(label: str, before: float, after: float) -> Facts:
    return [(label, estimate(after)), (" change", _change(before, after))]


def _plan_facts(plan: Plan) -> Iterator[tuple[str, str]]:
    for number, (name, effort, mesh) in enumerate(zip(plan.names, plan.multipliers, plan.meshes, strict=True), 1):
        meshed = f", mesh x {mesh.multiple:g} (now L50 {mesh.l50:g}, L75 {mesh.l75:g})" if mesh else ""
        yield f"Fleet {number}", f"{name}: effort x {effort:g}{meshed}"


def _warnings(fishery: Fishery, plan: Plan) -> Iterator[str]:
    lengths = fishery.vpa.midlengths
    for name, mesh, f in zip(plan.names, plan.meshes, fishery.f, strict=True):
        if mesh and mesh.multiple < 1:
            yield f"A smaller mesh for {name} catches fish that the data hardly show. The loss may be much larger."
        if mesh and not lengths[f > 0][0] - np.ptp(lengths[:2]) <= mesh.l50 <= lengths[f > 0][-1]:
            yield f"L50 of {name} ({mesh.l50:g}) is outside the lengths that it catches. Check L50 and its unit."
    if plan.prices.any() and plan.prices[0] == 0:
        yield f"The classes below {lengths[plan.prices > 0][0]:g} have no price, so they add no value."
    if not fishery.vpa.cohort.plus_group:
        yield "Without a plus group, fish above the last class are lost. So low efforts yield too little."


def _state_values(state: SteadyStates, has_prices: bool) -> dict[str, object]:
    return {
        "tonnes": state.tonnes.sum(),
        "value": state.values.sum() if has_prices else None,
        "biomass": state.biomass[0],
        "fleet_tonnes": state.tonnes[0],
        "fleet_value": state.values[0] if has_prices else None,
    }


def _curve_table(title: str, x: Floats, names: list[str], values: Floats, biomass: Floats) -> Table:
    by_fleet = (amounts(name, column) for name, column in zip(names, values.T, strict=True))
    totals = amounts("All", values.sum(axis=1)), amounts("Biomass (t)", biomass)
    return table_of(title, (Column("Multiplier"), x.tolist()), *by_fleet, *totals)


def _panel(x_label: str, y_label: str, x: Floats, names: list[str], values: Floats) -> Panel:
    size, y_label = scale_of(values.sum(axis=1), y_label) if y_label == "Value" else (1.0, y_label)
    series = [Series("dashed", x, values[:, n] / size, name, n + 1) for n, name in enumerate(names) if len(names) > 1]
    total = Series("line", x, values.sum(axis=1) / size, "All")
    return Panel(x_label=x_label, y_label=y_label, series=[*series, total], marks=[Mark(1.0, "plan")])
