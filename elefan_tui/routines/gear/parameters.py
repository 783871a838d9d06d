"""Parameters that the gillnet routines share."""

from typing import Annotated

import numpy as np

from elefan_tui.data import Floats, MeshTrial
from elefan_tui.data.trials import MOST_MESHES, rising_order
from elefan_tui.errors import InputError
from elefan_tui.routines.framework import NumberSeries, Parameter

_EFFORT = "The nets or the hours of each mesh, from the smallest mesh, as in 1,1,2."
_MESHES = "The meshes whose probabilities of capture you want, as in 50,60. They need not be in the trial."
Effort = Annotated[list[float] | None, Parameter("Effort", _EFFORT, NumberSeries(), usual="equal")]
MeshSizes = Annotated[list[float] | None, Parameter("Meshes to save", _MESHES, NumberSeries(), usual="those tried")]


def efforts_of(trial: MeshTrial, effort: list[float] | None) -> Floats:
    if not effort:
        return np.ones(len(trial.meshes))
    if len(effort) != len(trial.meshes) or not 1e-6 <= min(effort) <= max(effort) <= 1e9:
        raise InputError(
            f"--net-effort needs {len(trial.meshes)} numbers above 0.",
            "Give one for each mesh, from the smallest.",
            field="net_effort",
        )
    return np.array(effort)


def gear_of(trial: MeshTrial, efforts: Floats, mesh_sizes: list[float] | None) -> tuple[Floats, Floats]:
    """The meshes to be saved and their efforts: those of the trial, or else equal efforts."""
    if not mesh_sizes:
        return trial.meshes, efforts
    meshes = np.array(mesh_sizes)
    meshes = meshes[rising_order(meshes, "mesh size", MOST_MESHES, "mesh_sizes")]
    if meshes[0] < trial.meshes[0] / 4 or meshes[-1] > 4 * trial.meshes[-1]:
        raise InputError(
            f"--mesh-sizes is far from the meshes of the trial, {trial.meshes[0]:g} to {trial.meshes[-1]:g}.",
            "Give sizes near them, in the same unit.",
            field="mesh_sizes",
        )
    return meshes, np.ones(len(meshes))
