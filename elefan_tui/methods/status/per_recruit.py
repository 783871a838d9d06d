"""Spawning potential and yield per recruit, by length. Sources: Thompson and Bell (1934); Goodyear (1993)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy import optimize

from elefan_tui.data import Floats
from elefan_tui.methods.status.ogives import ogive
from elefan_tui.methods.status.population import Population

Selection = Callable[[Floats], Floats]
HIGHEST_F_OVER_M = 100.0
REACH = 2.5  # standard deviations of Linf, where fish differ in it


@dataclass(frozen=True, kw_only=True)
class LifeHistory:
    """K and M per year. Weight and eggs go with length^`b`. `cv_linf` is how much fish differ in Linf."""

    linf: float
    k: float
    m: float
    lm50: float
    lm95: float
    b: float = 3.0
    cv_linf: float = 0.0


class PerRecruit:
    """Fish of length L die at Z = M + F S(L). Yield is in units of the weight at Linf, for a recruit of length 0."""

    def __init__(self, life: LifeHistory, classes: int = 400) -> None:
        self.life = life
        limits = np.linspace(0, life.linf * (1 + REACH * life.cv_linf), classes + 1)
        self._population = Population(limits, life.linf, life.cv_linf, 11 if life.cv_linf else 1, REACH)
        self.lengths = self._population.lengths
        self._weights = (self.lengths / life.linf) ** life.b
        self._eggs = self._weights * ogive(self.lengths, life.lm50, life.lm95)
        self._unfished = float(self._numbers(np.zeros(classes)) @ self._eggs)

    def at(self, f: float, selection: Floats) -> tuple[float, float]:
        """SPR and the yield, with `selection` at each of `lengths`."""
        numbers = self._numbers(f * selection)
        return float(numbers @ self._eggs) / self._unfished, float(f * (numbers * selection) @ self._weights)

    def f_at(self, spr: float, selection: Floats) -> float | None:
        """None if no F brings SPR that low: enough fish spawn before the gear can take them."""
        highest = HIGHEST_F_OVER_M * self.life.m
        if self.at(highest, selection)[0] > spr:
            return None
        return float(optimize.brentq(lambda f: self.at(f, selection)[0] - spr, 0, highest, rtol=1e-6))

    def f_max(self, selection: Floats) -> float | None:
        """The F of the highest yield; None if the yield goes on rising."""
        highest = 20 * self.life.m
        best = optimize.minimize_scalar(lambda f: -self.at(f, selection)[1], bounds=(0, highest), method="bounded")
        return float(best.x) if best.x < 0.99 * highest else None

    def f_01(self, selection: Floats) -> float | None:
        """The F at which the yield rises a tenth as steeply as at F = 0."""
        step, highest = 1e-5 * self.life.m, HIGHEST_F_OVER_M * self.life.m

        def slope(f: float) -> float:
            return self.at(f + step, selection)[1] - self.at(f, selection)[1]

        tenth = slope(0.0) / 10
        return float(optimize.brentq(lambda f: slope(f) - tenth, 0, highest)) if slope(highest) < tenth else None

    def _numbers(self, fishing: Floats) -> Floats:
        return np.asarray(self._population.numbers((self.life.m + fishing) / self.life.k) / self.life.k)
