"""Lists whose columns follow from their file specification: gear trials, and weighed fish."""

from typing import Any

import numpy as np

from elefan_tui.app.pages.fields import Choice, Field, Text
from elefan_tui.app.pages.grid import GridColumn
from elefan_tui.app.screens.elefan0.entry.cells import Cell, Count
from elefan_tui.app.screens.elefan0.entry.layouts import LAYOUTS, Layout, number_column, plain_layout
from elefan_tui.app.screens.elefan0.entry.sheet import Row, Sheet
from elefan_tui.data import CodendTrial, DataSet, Floats, MeshTrial, WeighedFish
from elefan_tui.data.trials import rising_order
from elefan_tui.data.weights import GRAMS
from elefan_tui.errors import InputError
from elefan_tui.routines.framework import NumberSeries

KINDS = (MeshTrial, CodendTrial, WeighedFish)
_MOST_MESHES = 9  # columns that fit a screen
_MIDLENGTH = number_column("Length", "The midlength of this class.", 5, above=0)


def spec_fields(kind: type[DataSet]) -> list[Field[Any]]:
    if kind is MeshTrial:
        hint = "Every mesh size, with spaces between, as in 40 50 60. Each gets a column."
        units = {"mm": "mm", "cm": "cm", "inch": "inch", "": "Not stated"}
        return [
            Text("Mesh sizes", key="meshes", width=44, hint=hint, required=True),
            Choice("Unit of mesh", units, key="mesh_unit", hint="It need not be the unit of the lengths."),
        ]
    if kind is WeighedFish:
        return [Choice("Unit of weight", {unit: unit for unit in GRAMS} | {"": "Not stated"}, key="weight_unit")]
    return []


def spec_of(data: DataSet) -> dict[str, Any]:
    if isinstance(data, MeshTrial):
        return {"meshes": " ".join(f"{mesh:.15g}" for mesh in data.meshes), "mesh_unit": data.mesh_unit}
    return {"weight_unit": data.weight_unit} if isinstance(data, WeighedFish) else {}


def layout_of(kind: type[DataSet], spec: dict[str, Any]) -> Layout:
    """The columns of any list of records."""
    if kind is MeshTrial:
        return _by_mesh(_meshes(spec["meshes"]), spec["mesh_unit"])
    if kind is CodendTrial:
        codend, cover = _catch("Codend", "the codend", 6), _catch("Cover", "the cover", 6)
        return plain_layout("", midlengths=_MIDLENGTH, codend=codend, cover=cover)
    if kind is WeighedFish:
        length, weight = (
            number_column(name, f"The {name.lower()} of this fish.", above=0) for name in ("Length", "Weight")
        )
        return plain_layout("", (("weight_unit", spec["weight_unit"]),), lengths=length, weights=weight)
    return LAYOUTS[kind][spec["layout"]]


def rows_under(sheet: Sheet, spec: dict[str, Any]) -> list[Row]:
    """The rows for a changed specification. Catches stay with their mesh, unless that size is only corrected."""
    if sheet.kind is not MeshTrial:
        return sheet.rows
    new = _meshes(spec["meshes"]).tolist()
    old = _meshes(sheet.spec["meshes"]).tolist() if sheet.rows else new
    if len(old) == len(new) and all(was == now or now not in old for was, now in zip(old, new, strict=True)):
        return sheet.rows
    by_mesh = [dict(zip(old, row[1:], strict=True)) for row in sheet.rows]
    if lost := [mesh for row in by_mesh for mesh in old if mesh not in new and row[mesh] not in ("", "0", 0)]:
        raise InputError(f"Mesh {lost[0]:g} holds catches.", "Keep it, or clear its column first.", field="meshes")
    return [[row[0], *(cells.get(mesh, "") for mesh in new)] for row, cells in zip(sheet.rows, by_mesh, strict=True)]


def _meshes(typed: str) -> Floats:
    try:
        meshes = np.array(NumberSeries().parse(typed))
    except InputError as error:
        raise InputError(error.cause, error.remedy, field="meshes") from None
    if not 1 < len(meshes) <= _MOST_MESHES:
        remedy = "Put spaces between them. A trial with more meshes can be imported from a spreadsheet."
        raise InputError(f"Give from 2 to {_MOST_MESHES} mesh sizes.", remedy, field="meshes")
    rising_order(meshes, "mesh size", _MOST_MESHES, "meshes")
    return meshes


def _by_mesh(meshes: Floats, unit: str) -> Layout:
    return Layout(
        "",
        [_MIDLENGTH, *(_catch(f"{mesh:.4g}", f"mesh {mesh:g}", 4) for mesh in meshes)],
        lambda midlength, *catches: {"midlengths": midlength, "catches": catches},
        lambda data, n: [data.midlengths[n], *data.catches[n]],
        (("meshes", meshes), ("mesh_unit", unit)),
    )


def _catch(header: str, where: str, width: int) -> GridColumn:
    def make() -> Cell:
        cell = Count(f"The fish of this length in {where}. Blank is 0. Enter on the empty row, or F9, ends the list.")
        cell.width = width
        return cell

    return GridColumn(header, make)
