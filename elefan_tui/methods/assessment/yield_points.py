"""The reference points of relative yield per recruit, for the draws of an assessment."""

from contextlib import suppress

import numpy as np

from elefan_tui.data import Floats, Probabilities
from elefan_tui.errors import InputError
from elefan_tui.methods.assessment.stock_status import Fishery, StockStatus
from elefan_tui.methods.elefan2.yield_model import ogive_gear, per_recruit
from elefan_tui.methods.elefan2.yield_per_recruit import YieldCurve, yield_curve

LARGER_MESH = 1.25
WORTHWHILE_GAIN = 0.02
_CURVES, _MESH_DRAWS = 40, 300


def probabilities_of(fishery: Fishery) -> Probabilities:
    lengths, selection = fishery.model.lengths[1::3], fishery.selection()[1::3]
    return Probabilities(name="Fitted selection", midlengths=lengths, probabilities=selection)


def yield_curve_of(fishery: Fishery, *, with_present: bool = False) -> YieldCurve:
    life = fishery.model.life
    gear = ogive_gear(probabilities_of(fishery), life.linf)
    return yield_curve(gear, life.m / life.k, fishery.e if with_present else None)


def yield_point_draws(status: StockStatus) -> dict[str, Floats]:
    """`biomass` is B'/R. `mesh_gain` is the relative change in yield if the mesh is LARGER_MESH times as large."""
    found = []
    for fishery in status.fisheries[:_CURVES]:
        with suppress(InputError):
            curve = yield_curve_of(fishery)
            biomass = per_recruit(curve.gear, curve.m_over_k, fishery.e)[1][0]
            found.append((curve.e_50, curve.e_01, curve.e_max, biomass))
    points = dict(zip(("e_50", "e_01", "e_max", "biomass"), np.array(found).T, strict=False))
    return points | {"mesh_gain": np.array([_mesh_gain(fishery) for fishery in status.fisheries[:_MESH_DRAWS]])}


def _mesh_gain(fishery: Fishery) -> float:
    now, larger = (fishery.model.at(fishery.f, fishery.selection(stretch))[1] for stretch in (1.0, LARGER_MESH))
    return larger / now - 1 if now > 0 else 0.0
