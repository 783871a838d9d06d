"""Bhattacharya's method, with the guide's four boxes."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.keys import Key, paging_keys
from elefan_tui.app.pages.facts import draw_facts
from elefan_tui.app.pages.plot import TurtlePage
from elefan_tui.app.screens.mpa.stacked import draw_stacked
from elefan_tui.app.screens.mpa.summary import SummaryPage
from elefan_tui.app.screens.mpa.work import Work
from elefan_tui.app.session import Session
from elefan_tui.errors import InputError
from elefan_tui.methods.mpa.bhattacharya import component_between, log_differences
from elefan_tui.methods.mpa.components import Component, Sample, Separation
from elefan_tui.methods.mpa.proposal import NO_PEAK, next_component
from elefan_tui.output import Facts, Panel, Report, fixed, short
from elefan_tui.plain_text import clipped
from elefan_tui.routines.mpa.bhattacharya import HELP
from elefan_tui.routines.mpa.reports.separation import step_report

_BOXES_WIDTH = 22


class BhattacharyaPage(TurtlePage[Report]):
    proceed_label = "Summary"
    can_redo = False

    def __init__(self, work: Work, sample: Sample) -> None:
        self._work = work
        self._separation = work.progression.separation(sample.number)
        super().__init__("BHATTACHARYA METHOD", step_report(self._separation), HELP)
        self._first: int | None = None
        self._candidate: Component | None = None
        self.show(self._separation)

    def show(self, separation: Separation) -> None:
        """Start on what `separation` leaves, with the turtle after its last component."""
        self._separation, self._differences = separation, log_differences(separation)
        x = self._differences.x
        after = separation.components[-1].mean if separation.components else -np.inf
        self.position = max(min(int(np.searchsorted(x, after)), len(x) - 1), 0)
        self._set(None, None)

    def points(self) -> Sequence[tuple[float, float]]:
        return list(zip(self._differences.x.tolist(), self._differences.y.tolist(), strict=True))

    def instructions(self) -> str:
        if self._candidate:
            return "Is this component right? Y subtracts it from the sample. N lets you mark again."
        if len(self._differences.x) < 2:
            return "Too few points remain for a line. F9 shows the summary, where means can also be typed."
        if self._first is not None:
            return "Move to the last point of the falling line, and press F6 or Space."
        onward = " Press F9 when you have all." if self._separation.components else ""
        return f"Mark the first point of a falling line with F6 or Space, or let F5 propose one.{onward}"

    def bindings(self) -> list[Key]:
        usual = [replace(key, label="") if key.name == "t" else key for key in super().bindings()]
        usual.append(replace(self.zoom.bindings()[0], label="Zoom"))
        if self._candidate:
            return [
                Key("y", "Accept", self._accept, also=("enter", "f9")),
                Key("n", "Mark again", lambda: self._set(None, None), also=("f7", "f1")),
                *(key for key in usual if key.name in ("f8", "t", "z")),
            ]
        begun = self._first is not None or bool(self._separation.components)
        keys = [Key("f1", "Redo", self._clear), Key("f7", "Undo", self._undo)] if begun else []
        if self.points():
            keys += [Key("f5", "Propose", self._propose), *paging_keys(self.move)]
        return [*keys, *usual]

    def mark(self) -> None:
        if self._first is None or self._first == self.position:
            self._set(self.position if self._first is None else None, None)
            return
        first, last = sorted(self._differences.classes[[self._first, self.position]].tolist())
        try:
            self._set(None, component_between(self._separation, first + 1, last + 2))
        except InputError as error:
            raise InputError(error.cause, f"{error.remedy} Your first mark is kept. F7 removes it.") from None

    def draw(self, canvas: Canvas, body: Rect) -> None:
        left, right = body.split_left(_BOXES_WIDTH)
        for title, facts in self._boxes():
            box, left = left.split_top(min(len(facts) + 2, left.height))
            draw_facts(canvas, canvas.box(box, title).inset(1), facts)
        plots = self.report.figure.plots if self.report.figure else ()
        upper, lower = (plot for plot in plots if isinstance(plot, Panel))
        whole, turtle = upper.x_limits or (0.0, 1.0), self.turtle()
        if turtle:
            self.zoom.follow(0.0, self._candidate.mean if self._candidate else turtle.x, (0.0, 1.0), whole)
        draw_stacked(canvas, right, upper, lower, self.zoom.length_window(whole), None if self._candidate else turtle)

    def _boxes(self) -> list[tuple[str, Facts]]:
        separation, points = self._separation, self._differences
        sample, turtle = separation.sample, self.turtle()
        x, y, fish = (
            (turtle.x, turtle.y, separation.remaining[points.classes[self.position]]) if turtle else (None,) * 3
        )
        shown = self._candidate or (separation.components[-1] if separation.components else None)
        count = len(separation.components) + bool(self._candidate)
        mean, sd, population, r2 = (shown.mean, shown.sd, shown.population, shown.r2) if shown else (None,) * 4
        step = "Accept it? Y/N" if self._candidate else "Mark 1st point" if self._first is None else "Mark 2nd point"
        return [
            ("FILE", [(clipped(sample.data.name, 10), f"no. {sample.number}" if sample.number else "all")]),
            ("TURTLE", [("X", short(x)), ("Y", fixed(y, 3)), ("N", short(fish, 4))]),
            (
                f"COMPONENT {count or ''}".strip(),
                [("Mean", fixed(mean, 2)), ("S.d.", fixed(sd, 2)), (f"N {short(population, 4)}", f"r2 {fixed(r2, 2)}")],
            ),
            ("MESSAGE", [(step if len(points.x) > 1 else "Press F9", "")]),
        ]

    def _set(self, first: int | None, candidate: Component | None) -> None:
        marked = None if first is None else float(self._differences.x[first])
        self.report = step_report(self._separation, candidate, marked)
        self._first, self._candidate = first, candidate

    def _change(self, components: tuple[Component, ...]) -> None:
        self.show(Separation(self._separation.sample, components))
        self._work.keep_separation(self._separation)

    def _accept(self) -> None:
        if self._candidate:
            self._change((*self._separation.components, self._candidate))

    def _undo(self) -> None:
        if self._first is None:
            self._change(self._separation.components[:-1])
        self._set(None, None)

    async def _clear(self) -> None:
        if not self._separation.components or await self.ui.confirm("Clear this sample's components, and their links?"):
            self._change(())

    def _propose(self) -> None:
        if (found := next_component(self._separation)) is None:
            raise InputError(NO_PEAK, "Mark a line yourself, or press F9 for the summary.")
        self._set(None, found)


async def separate(ui: Session, work: Work, sample: Sample) -> None:
    """A sample that has components opens on their summary."""
    page, at_summary = BhattacharyaPage(work, sample), bool(work.progression.separation(sample.number).components)
    while not (at_summary and await ui.show(SummaryPage(work, sample))):
        page.show(work.progression.separation(sample.number))
        await ui.show(page)
        at_summary = True
