"""What the routines of ELEFAN I share: the restructured file, running a routine on it, and taking a curve."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from elefan_tui.app.dialogue import call, take
from elefan_tui.app.session import Session
from elefan_tui.data import LengthFrequencies
from elefan_tui.library.memory import Memory
from elefan_tui.methods.elefan1 import scoring
from elefan_tui.methods.elefan1.restructuring import Restructured
from elefan_tui.methods.elefan1.scoring import Score, Start
from elefan_tui.methods.elefan1.warnings import curve_warnings, limit_warnings
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import Bounds
from elefan_tui.output import Report
from elefan_tui.routines.elefan1.reports.curves import growth_text, score_values
from elefan_tui.routines.elefan1.reports.restructuring import restructuring_values
from elefan_tui.routines.elefan1.score import score
from elefan_tui.routines.framework import declaration_of
from elefan_tui.routines.parameters import CURVE, GROWTH

Function = Callable[..., Any]


def curve_values(found: Score) -> dict[str, Any]:
    return {name: value for name, value in score_values(found).items() if name in CURVE}


def growth_of(report: Report) -> Growth:
    """The curve that a routine found."""
    values: Any = report.values.get("best", report.values)
    return Growth(*(values[name] for name in GROWTH))


@dataclass
class Study:
    ui: Session
    restructured: Restructured

    @property
    def data(self) -> LengthFrequencies:
        return self.restructured.data

    @property
    def memory(self) -> Memory:
        return self.ui.library.memory(self.data)

    def growth(self, memory: Memory | None = None) -> Growth:
        """The last growth parameters, or first guesses: the 1987 guide divides the largest fish by 0.95."""
        guess = Growth(float(f"{max(self.data.largest_length, self.data.class_width) / 0.95:.3g}"), 1.0)
        try:
            return Growth(*(float((memory or self.memory).value(name, value)) for name, value in vars(guess).items()))
        except (ValueError, TypeError):
            return guess

    def arguments(self, function: Function, own: Mapping[str, Any]) -> dict[str, Any]:
        """With the file, and with its restructuring if the routine has any."""
        shared = {"data": self.data, **restructuring_values(self.restructured)}
        return {name: shared[name] for name in declaration_of(function).parameters if name in shared} | dict(own)

    async def call(self, function: Function, own: Mapping[str, Any], label: str = "Scoring the curves") -> Report:
        return await call(self.ui, function, self.arguments(function, own), label)

    async def scored(self, growth: Growth, start: Start | None = None) -> Score:
        """Off the UI thread, since the first call may have to wait for the compiler."""
        return await self.ui.compute("Scoring the curve", lambda _: scoring.score(self.restructured, growth, start))

    def take(self, function: Function, report: Report, source: str = "") -> tuple[str, int]:
        """Keep the result, and make its curve the default of the routines that follow."""
        taken = f"{growth_text(growth_of(report))} are now the defaults for this file."
        self.ui.tell(f"{taken} Warning: {report.warnings[0]}" if report.warnings else taken)
        return take(self.ui, function, report, source)

    async def take_chosen(
        self,
        function: Function,
        report: Report,
        chosen: Score,
        best: Score,
        bounds: Bounds | None = None,
        rivals: Sequence[Score] = (),
        source: str = "",
    ) -> tuple[str, int]:
        """A curve other than the routine's `best` is kept as a result of `score`, with warnings of its own."""
        if chosen.growth == best.growth:
            return self.take(function, report, source)
        of_best = set(curve_warnings(self.restructured, best, bounds, rivals))
        warnings = [text for text in report.warnings if text not in of_best]
        if bounds is not None:
            warnings += limit_warnings(chosen.growth, bounds)
        if chosen.esp < best.esp:
            warnings.append(f"Another curve has a higher Rn: {growth_text(best.growth)}.")
        own = await self.call(score, curve_values(chosen))
        own = replace(own, warnings=[*own.warnings, *warnings])
        return self.take(score, own, source or declaration_of(function).source)
