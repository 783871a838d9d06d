"""ELEFAN VI: several species, one effort and mesh."""

from collections.abc import Sequence
from dataclasses import astuple, replace
from typing import Annotated

import numpy as np

from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.multispecies import EFFORTS, MESHES, WEIGHT_BASES, Fishery, Species, fishery
from elefan_tui.output import Column, Figure, HeatMap, Mark, Panel, Report, Series, Table, fixed, short
from elefan_tui.routines.framework import Choice, Help, Parameter, Run, routine
from elefan_tui.routines.framework.value_types import number_list

DEPLETED = 0.2
_EFFORT_LABEL = "Effort (x present)"
_MOST_LINES = 5


HELP = Help(
    "Adds the yields per recruit of species that are caught together. It shows how the total changes with the "
    "effort or the mesh size of the whole fishery. Each species has its own logistic selection curve.",
    "Type a row for each species: Linf, M/K, the present E, L50 and L75 with the present mesh, and a weight. F6 "
    "fills a row from the catch curve of a file. The weights are the present catches (or their value), or recruits "
    "x asymptotic weight. On the plot, enter effort and mesh as multiples of the present ones. F5 maps both.",
    "The highest total often leaves very few of the large, slow species. Look at the lowest B'/R, and press T to "
    "see each species. The model assumes constant recruitment, and no predation between the species.",
    "Announced in the introduction of the 1988 guide; the yield model is that of ELEFAN II.",
)
_SPECIES_FORM = "NAME:LINF,M/K,E,L50,L75[,WEIGHT]"
_WEIGHTS = Parameter(
    "Weights are",
    "Recruits x Winf (x price), or the present catches.",
    Choice(WEIGHT_BASES),
    remembered="multispecies.basis",
)


@routine(help=HELP)
def multispecies(
    run: Run,
    *,
    species: Annotated[Sequence[str], Parameter("Species", "Repeat it for each species.", metavar=_SPECIES_FORM)],
    effort: Annotated[float, Parameter("Effort x", "The effort as a multiple of the present one.")] = 1.0,
    mesh: Annotated[float, Parameter("Mesh size x", "The mesh size as a multiple of the present one.")] = 1.0,
    weights: Annotated[str, _WEIGHTS] = "recruits",
    map: Annotated[bool, Parameter("Map", "Print and plot the total over effort and mesh.")] = False,
) -> Report:
    """ELEFAN VI: the total yield of species that are caught together."""
    describe = multispecies_map if map else multispecies_report
    return describe(fishery([_species(text) for text in species], weights), effort, mesh)


def _species(text: str) -> Species:
    name, _, numbers = text.rpartition(":")
    if not name or numbers.count(",") not in (4, 5):
        raise InputError(f"Cannot read the species {text}.", f"Write {_SPECIES_FORM}, as in Scad:25,1.8,0.6,12,13.5.")
    return Species(name, *number_list(numbers))


def multispecies_report(fishery: Fishery, effort: float = 1.0, mesh: float = 1.0) -> Report:
    """The yields against effort at one mesh, and each species at `effort`. Both are multiples of the present."""
    yields, biomass = fishery.at(EFFORTS, mesh)
    chosen, left = (values[:, 0] for values in fishery.at(np.array([effort]), mesh))
    total, names = yields.sum(axis=0), [one.name for one in fishery.species]
    best_effort, best_mesh = fishery.best
    change = float(chosen.sum()) / fishery.present_yield - 1
    series = [Series("line", EFFORTS, total, "total")]
    series += [Series("dashed", EFFORTS, yields[n], names[n], n + 1) for n in range(min(len(names), _MOST_LINES))]
    marks = [Mark(effort, "chosen")] if effort <= EFFORTS[-1] else []
    facts = [
        ("Total yield", short(chosen.sum(), 4)),
        ("Change", f"{change:+z.1%}"),
        ("Lowest B'/R", fixed(left.min(), 3)),
        ("Highest total", ""),
        (" at effort", fixed(best_effort, 2)),
        (" and mesh", fixed(best_mesh, 2)),
        (" gains", f"{fishery.total.max() / fishery.present_yield - 1:+z.1%}"),
    ]
    low = [name for name, share in zip(names, left, strict=True) if share < DEPLETED]
    at_edge = best_effort == EFFORTS[-1] or best_mesh in (MESHES[0], MESHES[-1])
    return Report(
        title="ELEFAN VI: multispecies yield",
        settings=[
            ("Effort", f"{effort:g} x present"),
            ("Mesh", f"{mesh:.4g} x present"),
            ("Weights", WEIGHT_BASES[fishery.basis]),
        ],
        results=facts,
        tables=[
            _species_table(fishery, effort, chosen.tolist(), left.tolist()),
            Table(
                "Yield by effort, at this mesh",
                [Column("Effort", 2), Column("Total", 5), *(Column(name, 5) for name in names)],
                np.column_stack([EFFORTS, total, yields.T])[::5].tolist(),
            ),
        ],
        figure=Figure([Panel(x_label=_EFFORT_LABEL, y_label="Yield", series=series, marks=marks, x_limits=(0.0, 3.0))]),
        warnings=[f"Under {DEPLETED:.0%} of the unfished biomass is left of: {', '.join(low)}."] if low else [],
        notes=["The highest total is at the edge of the range that was tried. Do not use it as a target."]
        if at_edge
        else [],
        values={
            "species": names,
            "efforts": EFFORTS,
            "total_yield": total,
            "yields": yields,
            "biomass_per_recruit": biomass,
            "chosen_yield": chosen.sum(),
            "present_yield": fishery.present_yield,
            "best_effort": best_effort,
            "best_mesh": best_mesh,
        },
        outcome=fishery,
    )


def multispecies_map(fishery: Fishery, effort: float = 1.0, mesh: float = 1.0) -> Report:
    """The same report with the total, in percent of the present one, over effort and mesh."""
    report, percent = multispecies_report(fishery, effort, mesh), 100 * fishery.total / fishery.present_yield
    heat = HeatMap(
        x_label=_EFFORT_LABEL,
        y_label="Mesh (x present)",
        z_label="Yield, % of present",
        x=EFFORTS,
        y=MESHES,
        z=percent,
        isopleths=True,
        series=[Series("points", 1.0, 1.0, "present", 2)],
    )
    table = Table(
        "Total yield in percent of the present one",
        [Column("Mesh", 2), *(Column(f"Effort\n{x:g}", 1) for x in EFFORTS[10::10])],
        np.column_stack([MESHES, percent[:, 10::10]])[::-5].tolist(),
    )
    values = {**report.values, "meshes": MESHES, "total_yield_by_mesh": fishery.total}
    return replace(report, figure=Figure([heat]), tables=[table, *report.tables], values=values)


def _species_table(fishery: Fishery, effort: float, yields: list[float], biomass: list[float]) -> Table:
    columns = [Column(header) for header in ("Species", "Linf", "M/K", "Present\nE", "L50", "L75", "Weight")]
    columns += [Column("New\nE", 3), Column("Yield", 5), Column("B'/R", 3)]
    rows = [
        (*astuple(one), float(one.rates(np.array([effort]))[0]), amount, left)
        for one, amount, left in zip(fishery.species, yields, biomass, strict=True)
    ]
    return Table("The species, at the chosen effort and mesh", columns, rows)
