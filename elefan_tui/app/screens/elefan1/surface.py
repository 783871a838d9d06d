"""Response surface analysis: the form of its limits and its page, which other surfaces share."""

from collections.abc import Sequence
from typing import Any

from elefan_tui.app.dialogue import LimitFields, RoutineFields
from elefan_tui.app.keys import Key, Paste
from elefan_tui.app.pages.form import Row
from elefan_tui.app.pages.output import print_if_possible
from elefan_tui.app.pages.surface import Sheet, SurfacePage
from elefan_tui.app.screens.elefan1.by_eye import inspect_curve
from elefan_tui.app.screens.elefan1.entries import START, START_CHOICE, Fields, StudyForm, curve_fields
from elefan_tui.app.screens.elefan1.study import Function, Study, growth_of
from elefan_tui.app.session import Session
from elefan_tui.methods.elefan1.scoring import Start
from elefan_tui.methods.elefan1.search import search_bounds
from elefan_tui.methods.growth import Growth
from elefan_tui.methods.parameter_grid import LABELS, Bounds, ParameterGrid
from elefan_tui.routines.elefan1.surface import surface
from elefan_tui.routines.framework import declaration_of
from elefan_tui.routines.parameters import GROWTH


def first_limits(study: Study, growth: Growth) -> Bounds:
    """The usual range of Linf, and K from a third to twice that of `growth`."""
    k = (float(f"{max(growth.k / 3, 0.01):.1g}"), float(f"{min(growth.k * 2, 100):.1g}"))
    return Bounds(search_bounds(study.data).linf, k, (growth.c, growth.c), (growth.wp, growth.wp))


class LimitsForm(StudyForm):
    """The limits of a surface, with the entries `before` and `after` them that give further arguments.

    As in the 1988 guide, Enter at an upper limit keeps that parameter constant.
    """

    def __init__(
        self,
        study: Study,
        title: str,
        function: Function,
        *,
        before: Fields | None = None,
        after: Fields | None = None,
        order: Sequence[str] = GROWTH,
        prefix: str = "surface",
        limits: Bounds | None = None,
    ) -> None:
        limits, before, after = limits or first_limits(study, study.growth()), before or {}, after or {}
        self._limits = RoutineFields(declaration_of(function), order, vars(limits), prefix=prefix)
        self._others = {**before, **after}
        for name in ("c", "wp"):
            if (known := study.memory.get(name)) and known.value == getattr(limits, name)[0]:
                self._limits.row(name)[0].offer(known)
        heading: list[Row] = ["", "The lower and the upper limits:"] if before else []
        rows = [*before.values(), *heading, *self._limits.rows, "", *after.values()]
        super().__init__(study, title, function, rows, self.values, () if before else LimitFields.columns)
        for name in order:
            upper, label = self._limits.row(name)[1], LABELS[name]
            upper.hint = (
                f"Type the upper limit of {label}, or press Enter to keep {label} constant. Down keeps the limit shown."
            )

    def values(self) -> dict[str, Any]:
        others = {name: field.value for name, field in self._others.items() if field.key != START_CHOICE.remembered}
        return vars(Bounds(**self._limits.values)) | others

    async def handle(self, event: str | Paste) -> None:
        field = self.entries.current
        if event == "enter" and not field.edited and any(field is upper for _, upper in self._limits.rows):
            field.set(None)
        await super().handle(event)


class CurveSurface(SurfacePage):
    """The surface of the form's routine. F6 draws the turtle's curve, and F9 answers with it."""

    def __init__(
        self,
        form: StudyForm,
        index: str,
        table: Sheet,
        heat: Sheet | None = None,
        start: Start | None = None,
    ) -> None:
        super().__init__(form.title, form.answer, declaration_of(form.function).help, index, table, heat)
        self._study = form.study
        self._function = form.function
        self._start = start

    def bindings(self) -> list[Key]:
        return [*super().bindings(), Key("f6", "Curve", self._draw_curve, also=(" ", "enter"))]

    async def show_and_take(self) -> tuple[str, int]:
        study = self._study
        chosen = await study.scored(await study.ui.show(self), self._start)
        best = await study.scored(growth_of(self.report), self._start)
        return await study.take_chosen(self._function, self.report, chosen, best, self.sheet.grid.bounds)

    async def _draw_curve(self) -> None:
        await inspect_curve(self._study, await self._study.scored(self.growth, self._start))


class _GuideForm(LimitsForm):
    """Enter at the last entry asks the guide's two questions. F9 and F5 start at once."""

    def __init__(self, study: Study) -> None:
        super().__init__(study, "RESPONSE SURFACE ANALYSIS", surface, after=curve_fields(study, START))
        self.prints = False
        self._finds_start = False

    def values(self) -> dict[str, Any]:
        return super().values() | (dict.fromkeys(START) if self._finds_start else {})

    def instructions(self) -> str:
        at_start = self.entries.current.key in START
        return super().instructions() + (" F5 finds the best start for each curve." if at_start else "")

    def bindings(self) -> list[Key]:
        asking = [Key("enter", "Proceed", self._ask)] if self.entries.at_last else []
        return [Key("f5", "Best start", self._from_best_start), *asking, *super().bindings()]

    async def _from_best_start(self) -> None:
        self._finds_start = True
        try:
            await self.proceed()
        finally:
            self._finds_start = False

    async def _ask(self) -> None:
        self.entries.check()
        ParameterGrid(Bounds(**self._limits.values))
        options = {"y": "Yes", "n": "No"}
        prints = await self.ui.choose("Do you want a printout of the surface? (Y/N)", options, "n")
        if prints and await self.ui.choose("Do you want to change any entry? (Y/N)", options, "n") == "n":
            await self.proceed()
            self.prints = prints == "y"
        else:
            self.entries.focus(0)


async def run(ui: Session, study: Study) -> None:
    report = await ui.show(form := _GuideForm(study))
    if form.prints:
        await print_if_possible(ui, report)
    table, mapped = report.outcome
    await CurveSurface(
        form, "Rn", Sheet(table.grid, table.rn), Sheet(mapped.grid, mapped.rn), table.start
    ).show_and_take()
