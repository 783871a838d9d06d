"""The four selection curves of a gillnet (Millar and Holst 1997).

L is the length of the fish and m the mesh size. Each curve has a height of 1 at its mode. Its logarithm is linear in
two `terms`, apart from a part that is the same for all meshes, and `of` makes the curve from their coefficients.
"""

from dataclasses import dataclass
from typing import ClassVar, Self

import numpy as np

from elefan_tui.data import Floats


@dataclass(frozen=True)
class Curve:
    """The fields of a subclass are its parameters."""

    words: ClassVar[str]

    @staticmethod
    def terms(lengths: Floats, meshes: Floats) -> tuple[Floats, Floats]:
        raise NotImplementedError

    @classmethod
    def of(cls, first: float, second: float, smallest_mesh: float) -> Self:
        raise NotImplementedError

    def modes(self, meshes: Floats) -> Floats:
        raise NotImplementedError

    def spreads(self, meshes: Floats) -> Floats:
        """The standard deviation of each curve."""
        raise NotImplementedError

    def log_retention(self, lengths: Floats, meshes: Floats) -> Floats:
        return -(((lengths - self.modes(meshes)) / self.spreads(meshes)) ** 2) / 2

    def retention(self, lengths: Floats, meshes: Floats) -> Floats:
        """`[length, mesh]`."""
        return np.asarray(np.exp(self.log_retention(lengths[:, None], meshes)))


@dataclass(frozen=True)
class NormalLocation(Curve):
    """ln r = -(L - k m)^2/(2 sigma^2)."""

    words: ClassVar[str] = "Normal location"
    k: float
    sigma: float

    @staticmethod
    def terms(lengths: Floats, meshes: Floats) -> tuple[Floats, Floats]:
        return lengths * meshes, -(meshes**2) / 2

    @classmethod
    def of(cls, first: float, second: float, smallest_mesh: float) -> Self:
        return cls(second / first, np.sqrt(second) / first)

    def modes(self, meshes: Floats) -> Floats:
        return self.k * meshes

    def spreads(self, meshes: Floats) -> Floats:
        return np.full(len(meshes), self.sigma)


@dataclass(frozen=True)
class NormalScale(Curve):
    """ln r = -(L - k1 m)^2/(2 k2 m^2)."""

    words: ClassVar[str] = "Normal scale"
    k1: float
    k2: float

    @staticmethod
    def terms(lengths: Floats, meshes: Floats) -> tuple[Floats, Floats]:
        return lengths / meshes, -((lengths / meshes) ** 2) / 2

    @classmethod
    def of(cls, first: float, second: float, smallest_mesh: float) -> Self:
        return cls(first / second, 1 / second)

    def modes(self, meshes: Floats) -> Floats:
        return self.k1 * meshes

    def spreads(self, meshes: Floats) -> Floats:
        return np.asarray(np.sqrt(self.k2) * meshes)


@dataclass(frozen=True)
class Gamma(Curve):
    """ln r = (alpha - 1) ln(L/((alpha - 1) k m)) + alpha - 1 - L/(k m)."""

    words: ClassVar[str] = "Gamma"
    alpha: float
    k: float

    @staticmethod
    def terms(lengths: Floats, meshes: Floats) -> tuple[Floats, Floats]:
        return np.log(lengths / meshes), -lengths / meshes

    @classmethod
    def of(cls, first: float, second: float, smallest_mesh: float) -> Self:
        return cls(first + 1, 1 / second)

    def modes(self, meshes: Floats) -> Floats:
        return (self.alpha - 1) * self.k * meshes

    def spreads(self, meshes: Floats) -> Floats:
        return np.asarray(np.sqrt(self.alpha) * self.k * meshes)

    def log_retention(self, lengths: Floats, meshes: Floats) -> Floats:
        ratios = lengths / self.modes(meshes)
        return np.asarray((self.alpha - 1) * (np.log(ratios) + 1 - ratios))


@dataclass(frozen=True)
class Lognormal(Curve):
    """ln r = v - ln L - sigma^2/2 - (ln L - v)^2/(2 sigma^2), with v = mu + ln(m/smallest_mesh)."""

    words: ClassVar[str] = "Lognormal"
    mu: float
    sigma: float
    smallest_mesh: float

    @staticmethod
    def terms(lengths: Floats, meshes: Floats) -> tuple[Floats, Floats]:
        return -(np.log(lengths / meshes) ** 2) / 2, np.log(lengths / meshes)

    @classmethod
    def of(cls, first: float, second: float, smallest_mesh: float) -> Self:
        return cls((second + 1) / first + np.log(smallest_mesh), np.sqrt(1 / first), smallest_mesh)

    def modes(self, meshes: Floats) -> Floats:
        return np.asarray(np.exp(self.mu - self.sigma**2) * meshes / self.smallest_mesh)

    def spreads(self, meshes: Floats) -> Floats:
        return np.asarray(self.modes(meshes) * np.exp(1.5 * self.sigma**2) * np.sqrt(np.expm1(self.sigma**2)))

    def log_retention(self, lengths: Floats, meshes: Floats) -> Floats:
        return np.asarray(-((np.log(lengths / self.modes(meshes)) / self.sigma) ** 2) / 2)


CURVES: dict[str, type[Curve]] = {
    "normal-location": NormalLocation,
    "normal-scale": NormalScale,
    "gamma": Gamma,
    "lognormal": Lognormal,
}
