"""ELEFAN VI: the yield of several species that share one effort and one mesh."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from elefan_tui.data import Floats
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.yield_model import Gear, check_m_over_k, logistic_gear, per_recruit

MOST_SPECIES = 30
EFFORTS = np.arange(61) / 20
MESHES = np.arange(10, 51) / 20
WEIGHT_BASES = {"recruits": "Recruits x Winf", "catch": "Present catch"}
_PRESENT_EFFORT, _PRESENT_MESH = 20, 10


@dataclass(frozen=True)
class Species:
    """`e`, `l50` and `l75` are those of the present effort and mesh. Lengths are in any one unit."""

    name: str
    linf: float
    m_over_k: float
    e: float
    l50: float
    l75: float
    weight: float = 1.0

    def __post_init__(self) -> None:
        try:
            check_m_over_k(self.m_over_k)
            _ = self.gear
            if not 1e-6 <= self.e < 1:
                raise InputError(f"E cannot be {self.e:g}.", "It is F/Z, and must be from 1e-06 to below 1.")
            if not 0 < self.weight < 1e15:
                raise InputError(f"The weight cannot be {self.weight:g}.", "Enter a number above 0 and below 1e+15.")
        except InputError as error:
            raise InputError(f"{self.name}: {error.cause}", error.remedy) from None

    @property
    def gear(self) -> Gear:
        return logistic_gear(self.l50, self.l75, self.linf)

    def rates(self, efforts: Floats) -> Floats:
        """E when the present F is multiplied by each effort."""
        return efforts * self.e / (efforts * self.e + 1 - self.e)

    def per_recruit(self, efforts: Floats, mesh: float) -> tuple[Floats, Floats]:
        gear = self.gear
        return per_recruit(gear.with_lc(gear.lc_over_linf * mesh), self.m_over_k, self.rates(efforts))


@dataclass(frozen=True)
class Fishery:
    """`factors` turn each species' Y'/R into its yield, and `total[mesh, effort]` lies over MESHES and EFFORTS."""

    species: tuple[Species, ...]
    basis: str
    factors: Floats
    total: Floats

    @property
    def present_yield(self) -> float:
        return float(self.total[_PRESENT_MESH, _PRESENT_EFFORT])

    @property
    def best(self) -> tuple[float, float]:
        """The effort and the mesh of the highest total."""
        mesh, effort = divmod(int(self.total.argmax()), len(EFFORTS))
        return float(EFFORTS[effort]), float(MESHES[mesh])

    def at(self, efforts: Floats, mesh: float) -> tuple[Floats, Floats]:
        """The yield and B'/R as [species, effort]. Effort and mesh are multiples of the present ones."""
        if not 0.1 <= mesh <= 10:
            raise InputError(f"The mesh cannot be {mesh:g} times the present one.", "Try 0.5 to 2.5.", field="mesh")
        if not ((efforts >= 0) & (efforts <= 100)).all():
            raise InputError("The effort must be 0 to 100 times the present one.", "Try 0 to 3.", field="effort")
        yields, biomass = np.array([one.per_recruit(efforts, mesh) for one in self.species]).swapaxes(0, 1)
        return self.factors[:, None] * yields, biomass


def fishery(species: Sequence[Species], basis: str = "recruits") -> Fishery:
    """Total yield = sum of weight x Y'/R, each F being multiplied by the effort, and each L50 and L75 by the mesh.

    With the basis "catch", a species' yield is scaled to equal its weight at the present effort and mesh.
    Species do not interact. The 1988 guide announces this program and gives no formulas.
    """
    if not 1 <= len(species) <= MOST_SPECIES:
        raise InputError(f"There are {len(species)} species.", f"Enter 1 to {MOST_SPECIES}.")
    yields = np.array([[one.per_recruit(EFFORTS, mesh)[0] for mesh in MESHES] for one in species])
    factors = np.array([one.weight for one in species])
    if basis == "catch":
        factors = factors / yields[:, _PRESENT_MESH, _PRESENT_EFFORT]
    return Fishery(tuple(species), basis, factors, np.tensordot(factors, yields, 1))
