"""The catch curve, with the turtle that marks its first and last points."""

from collections.abc import Sequence
from dataclasses import replace

from elefan_tui.app.dialogue import Dialogue
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Whole
from elefan_tui.app.pages.plot import TurtlePage
from elefan_tui.app.screens.elefan2.steps import growth_of
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.catch_curve import suggested_points
from elefan_tui.methods.elefan2.catch_points import FEWEST_POINTS, catch_points, seasonal_points
from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.output import Facts, short
from elefan_tui.routines.elefan2.reports.catch_curve import catch_curve_report, points_report


async def ask_seasons(dialogue: Dialogue) -> bool:
    """C and WP, which the guide's catch curve does not ask for."""
    for field in dialogue.entries("c", "wp"):
        before = field.value, field.source
        if not await dialogue.ui.ask(field.hint, field):
            field.set(*before)
            return False
    return True


class CatchCurvePage(TurtlePage[None]):
    """Sets the arguments `points` and `seasonal`. It opens with no line, as in the guides, unless `span` is given."""

    _first: int | None  # while the last point is still to be marked
    _span: tuple[int, int] | None

    def __init__(self, dialogue: Dialogue, pooled: Pooled, span: tuple[int, int] | None = None) -> None:
        self._dialogue, self._pooled = dialogue, pooled
        self._can_switch = (
            span is None and bool(pooled.data.dates) and ("c" in dialogue.fields or growth_of(dialogue).c > 0)
        )
        self._plot(bool(dialogue.arguments.get("seasonal")))
        super().__init__(dialogue.title, self.report, dialogue.routine.help)
        if span:
            self._choose(span)

    def points(self) -> Sequence[tuple[float, float]]:
        return list(zip(self._points.age.tolist(), self._points.y.tolist(), strict=True))

    def instructions(self) -> str:
        if self._first is not None:
            return "Now move the turtle to the LAST point of the line, and press F6 or Space."
        if self._span is None:
            return "Move the turtle to the FIRST point of the line, right of the highest point. Press F6 or Space."
        return "F9 accepts the line. To change it, move the turtle to the FIRST point and press F6 or Space."

    def bindings(self) -> list[Key]:
        self.mark_label = "First point" if self._first is None else "Last point"
        keys = [
            *super().bindings(),
            Key("enter", "", self.mark),
            Key("f7", "Suggest", lambda: self._choose(suggested_points(self._points))),
            Key("n", "By number", self._type_numbers),
        ]
        if self._can_switch:
            keys.append(Key("f5", "Ordinary" if self._points.seasonal else "Seasonal", self._switch))
        return keys

    def side_facts(self) -> Facts:
        points, here = self._points, self.position
        chosen = "{} - {}".format(*self._span) if self._span else f"{self._first} - ?" if self._first else "not chosen"
        return [
            *([("Seasonal curve", "")] if points.seasonal else []),
            *(self.report.summary or [("Points", chosen), ("Z", "none")]),
            ("", ""),
            ("Turtle on No.", str(points.numbers[here])),
            ("Length", short(points.lengths[here], 4)),
            ("Fish", short(points.fish[here], 4)),
        ]

    def mark(self) -> None:
        here, first = int(self._points.numbers[self.position]), self._first
        if first is None:
            self._clear()
            self._first = here
        else:
            self._fit((min(first, here), max(first, here)))

    def proceed(self) -> None:
        if self._span is None:
            remedy = "Mark its first and its last point with F6, or press F7 for a suggestion."
            raise InputError(f"The line needs {FEWEST_POINTS} points or more.", remedy)
        self._dialogue.report(points=self._span)
        self._dialogue.arguments["points"] = self._span
        self.finish(None)

    def _plot(self, seasonal: bool) -> None:
        points = (seasonal_points if seasonal else catch_points)(self._pooled, growth_of(self._dialogue))
        suggested_points(points)  # refuses a curve with too few points
        self._points, self.position, self._dialogue.arguments["seasonal"] = points, 0, seasonal
        self._clear()

    def _clear(self) -> None:
        self._first = self._span = None
        self.report = self._dialogue.doubted(points_report(self._points))

    def _choose(self, span: tuple[int, int]) -> None:
        numbers = self._points.numbers
        self.position = min(int((numbers < span[0]).sum()), len(numbers) - 1)
        self._fit(span)

    def _fit(self, span: tuple[int, int]) -> None:
        self._clear()
        self._span = span
        try:
            self.report = self._dialogue.doubted(catch_curve_report(self._dialogue.report(points=span).outcome.curve))
        except InputError as error:
            self.report = replace(self.report, warnings=[str(error)])

    async def _switch(self) -> None:
        if self._points.seasonal:
            self._plot(False)
        elif growth_of(self._dialogue).c > 0 or await ask_seasons(self._dialogue):
            if not growth_of(self._dialogue).c:
                raise InputError("With C at 0, growth has no seasons.", "The ordinary catch curve is the right one.")
            self._plot(True)

    async def _type_numbers(self) -> None:
        lowest, highest = self._points.numbers[[0, -1]].tolist()
        ends = [Whole("The point", end, minimum=lowest, maximum=highest, width=5) for end in self._span or (None, None)]
        for which, end in zip(("first", "last"), ends, strict=True):
            if not await self.ui.ask(f"Enter the {which} point (No. {lowest} to {highest}) to be included.", end):
                return
        first, last = sorted(end.value for end in ends)
        self._choose((first, last))
