"""The loop of the 1987 guide's Fig. 1: growth estimated again from data corrected for selection."""

from dataclasses import dataclass, replace

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.elefan0.selection import SAFE_FLOOR, correct_for_selection
from elefan_tui.methods.elefan1.restructuring import Restructured, restructure
from elefan_tui.methods.elefan1.search import Fit, automatic_search
from elefan_tui.methods.elefan2.analysis import Analysis, Choices, analyse
from elefan_tui.methods.elefan2.catch_curve import catch_curve
from elefan_tui.methods.elefan2.catch_points import catch_points, seasonal_points
from elefan_tui.methods.elefan2.pooling import Pooling, pool
from elefan_tui.methods.parameter_grid import Bounds
from elefan_tui.methods.progress import Progress, no_progress, part_of


@dataclass(frozen=True)
class Pass:
    """A growth curve fitted to `restructured`, and its catch curve, which is always of the original data."""

    restructured: Restructured
    fit: Fit
    analysis: Analysis


@dataclass(frozen=True)
class Loop:
    before: Pass
    after: Pass

    @property
    def corrected(self) -> LengthFrequencies:
        return self.after.restructured.data

    @property
    def k_change(self) -> float:
        """As a fraction of the first K."""
        return self.after.fit.best.growth.k / self.before.fit.best.growth.k - 1


def refit(before: Pass, progress: Progress = no_progress) -> tuple[Restructured, Fit]:
    """Divide the frequencies by the probabilities of capture, never by less than 0.01, and fit again at the same Linf.

    Source: the 1987 guide, Introduction, steps iv and v.
    """
    first, linf = before.restructured, before.fit.best.growth.linf
    corrected = correct_for_selection(first.data, before.analysis.ogive.fitted, SAFE_FLOOR)
    again = restructure(corrected, first.window, first.adjust, first.max_age)
    return again, automatic_search(again, replace(before.fit.bounds, linf=(linf, linf)), before.fit.seed, progress)


def selection_loop(
    restructured: Restructured,
    bounds: Bounds,
    choices: Choices,
    pooling: Pooling | None = None,
    span: tuple[int, int] | None = None,
    *,
    seasonal: bool = False,
    second_span: tuple[int, int] | None = None,
    seed: int = 1,
    progress: Progress = no_progress,
) -> Loop:
    """Fit, catch curve, correct, refit, catch curve: once round.

    A typed Z holds for the first K only. Ordinary catch curves have the same points, unless `second_span` is given.
    """

    def with_catch_curve(fitted: Restructured, fit: Fit, span: tuple[int, int] | None, choices: Choices) -> Pass:
        growth = fit.best.growth
        points = (seasonal_points if seasonal else catch_points)(pool(restructured.data, pooling, growth), growth)
        return Pass(fitted, fit, analyse(catch_curve(points, span), choices))

    fit = automatic_search(restructured, bounds, seed, part_of(progress, 0.0, 0.6))
    before = with_catch_curve(restructured, fit, span, choices)
    curve = before.analysis.curve
    span = second_span or (None if seasonal else (curve.first, curve.last))
    return Loop(before, with_catch_curve(*refit(before, part_of(progress, 0.6, 1.0)), span, replace(choices, z=None)))
