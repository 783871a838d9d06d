"""The change in effort, or in length at first capture, that would bring SPR to the target."""

from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.methods.assessment.stock_status import StockStatus

_DRAWS = 120
_EFFORTS = np.array([0, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4, 0.5, 0.65, 0.8, 1, 1.25, 1.5])
_LARGEST_MESH = 0.85  # L50 over Linf


@dataclass(frozen=True)
class Remedy:
    """`factor` multiplies the present effort or L50. `yield_change` is relative, and for the new steady state."""

    factor: float
    yield_change: float


@dataclass(frozen=True)
class Response:
    """SPR, and the yield over the present one, against `factors`. Rows are the 10%, 50% and 90% points of the draws."""

    factors: Floats
    spr: Floats
    relative_yield: Floats

    def reaching(self, target: float) -> Remedy | None:
        """The smallest change that gives even odds of the target. None if there is no need, or no such change."""
        present = int(np.flatnonzero(self.factors == 1)[0])
        reached = np.flatnonzero(self.spr[1] >= target)
        if present in reached or not reached.size:
            return None
        first = int(reached[np.abs(reached - present).argmin()])
        pair = [first + int(np.sign(present - first)), first]
        factor = float(np.interp(target, self.spr[1, pair], self.factors[pair]))
        return Remedy(factor, float(np.interp(factor, self.factors, self.relative_yield[1])) - 1)


def responses(status: StockStatus) -> tuple[Response, Response]:
    """To effort and to the mesh. Recruitment is taken to stay the same, which understates the gain from rebuilding."""
    # Evenly spaced in SPR, so that a few draws have the median of all.
    ranks = ((np.arange(_DRAWS) + 0.5) / _DRAWS * len(status.fisheries)).astype(np.int64)
    fisheries = [status.fisheries[index] for index in np.argsort(status.draws["spr"])[ranks]]
    largest = max(_LARGEST_MESH * status.median("linf") / status.median("l50"), 1.1)
    meshes = np.geomspace(1, largest, 12)
    by_effort, by_mesh = [], []
    for each in fisheries:
        f, selection = max(each.f, 1e-9), each.selection()
        by_effort.append([each.model.at(f * factor, selection) for factor in _EFFORTS])
        by_mesh.append([each.model.at(f, each.selection(factor)) for factor in meshes])
    return _response(_EFFORTS, np.array(by_effort)), _response(meshes, np.array(by_mesh))


def _response(factors: Floats, found: Floats) -> Response:
    spr, yields = found[:, :, 0], found[:, :, 1] / np.maximum(found[:, factors == 1, 1], 1e-300)
    return Response(factors, *(np.quantile(each, [0.1, 0.5, 0.9], axis=0) for each in (spr, yields)))
