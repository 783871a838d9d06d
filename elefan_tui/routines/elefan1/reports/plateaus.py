"""What the smoothed and Shepherd's surface share: the plateau outlined, and the other optima named."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from elefan_tui.methods.elefan1.plateaus import PLATEAU_LEVEL, LocalOptimum, Plateaus
from elefan_tui.methods.elefan1.warnings import limit_warnings
from elefan_tui.methods.parameter_grid import LABELS
from elefan_tui.output import Cell, Column, Facts, HeatMap, Series, Table, short
from elefan_tui.routines.reports.surfaces import surface_map

READING_A_PLATEAU = (
    "The outlined area is the plateau: the curves that score within 10% of the highest optimum, A. It is not a "
    "confidence region. An optimum marked x2 or x1/2 is a harmonic. That is a curve that grows twice or half as fast, "
    "and passes through many of the same peaks. You need other evidence, such as the life span, to reject a harmonic. "
    "N moves the turtle to the next optimum, and T lists all optima."
)
_LETTERS = "ABCDEFGH"
_CLOSE = 0.8  # of the highest optimum


def optimum_name(optimum: LocalOptimum) -> str:
    if optimum.is_harmonic:
        return f"harmonic, {optimum.multiple} x as fast"
    if optimum.multiple == 1:
        return "on the same ridge"
    return "another curve" + (f", {optimum.speed:.2g} x as fast" if math.isfinite(optimum.speed) else "")


def extent_facts(plateaus: Plateaus) -> Facts:
    return [(LABELS[name], f"{short(low, 3)} to {short(high, 3)}") for name, (low, high) in plateaus.extent.items()]


def plateau_results(plateaus: Plateaus) -> Facts:
    extent = ", ".join(f"{label} {text}" for label, text in extent_facts(plateaus))
    return [("Plateau", f"{extent} (within {1 - PLATEAU_LEVEL:.0%} of the optimum; not a confidence region)")]


def optima_table(plateaus: Plateaus, index: str) -> Table:
    names = plateaus.grid.bounds.varied
    rows: list[list[Cell]] = [
        [
            letter,
            *(short(getattr(optimum.growth, name), 3) for name in names),
            optimum.growth.phi_prime,
            optimum.height,
            "the highest" if optimum is plateaus.top else optimum_name(optimum),
        ]
        for letter, optimum in zip(_LETTERS, (plateaus.top, *plateaus.others), strict=False)
    ]
    columns = [Column("Optimum"), *(Column(LABELS[name]) for name in names), Column("Phi'", 3), Column(index, 3)]
    return Table("The optima", [*columns, Column("What it is")], rows)


def plateau_map(plateaus: Plateaus, index: str, scale: float = 1.0) -> HeatMap:
    """The values over `scale`. Those below 0 are drawn as 0, which leaves the shades for the rest."""
    grid = plateaus.grid

    def marked(local_optima: list[tuple[str, LocalOptimum]], label: str, tone: int) -> Series:
        x, y = ([getattr(each.growth, name) for _, each in local_optima] for name in (grid.column_name, grid.row_name))
        texts = [f"{letter} x{each.multiple}" if each.is_harmonic else letter for letter, each in local_optima]
        return Series("points", x, y, label, tone, texts=texts)

    top, *others = zip(_LETTERS, (plateaus.top, *plateaus.others), strict=False)
    groups = [
        ([top], "highest", 5),
        ([each for each in others if each[1].is_harmonic], "harmonic", 2),
        ([each for each in others if not each[1].is_harmonic], "other", 3),
    ]
    series = [marked(*group) for group in groups if group[0]]
    shown = np.maximum(plateaus.values, 0 if plateaus.top.height > 0 else -np.inf) / scale
    return replace(surface_map(grid, shown, index), outline=plateaus.cells, series=series)


def plateau_warnings(plateaus: Plateaus) -> Iterator[str]:
    top, bounds = plateaus.top, plateaus.grid.bounds
    yield from limit_warnings(top.growth, bounds)
    for letter, optimum in zip(_LETTERS[1:], plateaus.others, strict=False):
        if top.height > 0 and optimum.height >= _CLOSE * top.height:
            yield (
                f"Optimum {letter} ({optimum_name(optimum)}) reaches {optimum.height / top.height:.0%} of the highest. "
                "The lengths may not show which of them is right."
            )
    low, high = plateaus.extent.get("k", (1.0, 1.0))
    if high > 1.5 * low:
        yield f"Any K from {low:.2g} to {high:.2g} fits well. Find Linf in another way, and then use the K-scan."


def plateau_values(plateaus: Plateaus) -> dict[str, object]:
    local_optima = [
        {**vars(each.growth), "height": each.height, "speed": each.speed}
        | {"harmonic": float(each.multiple or 0) if each.is_harmonic else None}
        for each in (plateaus.top, *plateaus.others)
    ]
    return {"plateau": plateaus.extent, "summits": local_optima}
