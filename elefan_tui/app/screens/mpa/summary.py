"""The summary of a sample, and typed means."""

from functools import partial

from elefan_tui.app.dialogue import call
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Number, OptionalNumber
from elefan_tui.app.pages.grid import Grid, GridColumn
from elefan_tui.app.pages.tabled import TabledPlot
from elefan_tui.app.screens.mpa.work import Work
from elefan_tui.app.session import Session
from elefan_tui.help import Help
from elefan_tui.methods.mpa.components import Component, Sample, Separation
from elefan_tui.methods.mpa.polish import polish, typed
from elefan_tui.output import Report
from elefan_tui.routines.mpa.normsep import normsep
from elefan_tui.routines.mpa.reports.separation import separation_report

HELP = Help(
    "Draws the components and their sum over the sample. A chi-square test compares that sum with the observed "
    "frequencies.",
    "F6 refines all components together, by maximum likelihood. It uses only the classes near them. N is NORMSEP: "
    "the same fit to every fish of the sample. Press F6 again to undo either. F5 lets you type or "
    "correct the components. F7 goes back to the marking. T lists the expected frequencies. F9 goes on to the next "
    "sample.",
    "The separation index (S.I.) is the distance between two means, divided by the mean of their standard deviations. "
    "If it is below 2, the two components cannot be separated. If p is below 0.05, the components do not explain the "
    "whole sample. Often only the old fish are missing, and the other means are still good.",
    "The 1988 guide, Figs. 45 and 46.",
)
TYPING_HELP = Help(
    "Lets you type the means of a sample, if you found them in another way.",
    "Type a mean for each cohort. You may leave the standard deviation and the number of fish (N) blank. F5 deletes a "
    "row.",
    "Linking needs only the means. The C.V. plot and the refining need standard deviations. If you give those and "
    "leave N blank, N is fitted to the sample.",
    "The 1988 guide, Working with Modal Class Progression Analysis.",
)
_COLUMNS = [
    GridColumn("Mean", partial(Number, "The mean", above=0, hint="A cohort's mean length. F9 keeps the list.")),
    GridColumn("S.d.", partial(OptionalNumber, "The s.d.", above=0, hint="Its standard deviation, or blank.")),
    GridColumn("N", partial(OptionalNumber, "N", above=0, hint="The number of fish in it, or blank.")),
]


class SummaryPage(TabledPlot[bool]):
    """Answers True when the sample is done, and False to go back to the marking."""

    can_redo = False

    def __init__(self, work: Work, sample: Sample, report: Report | None = None) -> None:
        self._work = work
        self._sample = sample
        self._unpolished: Separation | None = None
        super().__init__(f"SAMPLE {sample.label}".upper(), report or separation_report(self._separation), HELP)

    @property
    def _separation(self) -> Separation:
        return self._work.progression.separation(self._sample.number)

    def instructions(self) -> str:
        if not self._separation.components:
            return "This sample has no components yet. F7 goes back to mark some. F5 lets you type them."
        return "These components are kept. F6 refines them by maximum likelihood. F9 goes on."

    def bindings(self) -> list[Key]:
        polishing = Key("f6", "Undo refine" if self._unpolished else "Refine", self._polish, also=(" ",))
        return [
            Key("f5", "Type means", self._type),
            *([polishing] if self._separation.components else []),
            Key("n", "NORMSEP", self._normsep),
            Key("f7", "Marking", lambda: self.finish(False), also=("f1",)),
            *super().bindings(),
        ]

    def proceed(self) -> None:
        self.finish(True)

    async def _polish(self) -> None:
        before = self._separation
        if self._unpolished:
            self._work.keep_separation(self._unpolished)
        else:
            self._work.keep_separation(await self.ui.compute("Refining", lambda _: polish(before)))
        self._unpolished = None if self._unpolished else before
        self.report = separation_report(self._separation)

    async def _normsep(self) -> None:
        before = self._separation
        self.report = await by_normsep(self.ui, self._work, self._sample)
        self._unpolished = self._unpolished or before

    async def _type(self) -> None:
        if await type_means(self.ui, self._work, self._sample):
            self._unpolished, self.report = None, separation_report(self._separation)


async def by_normsep(ui: Session, work: Work, sample: Sample) -> Report:
    """Fit and keep the components of a sample, starting from its present ones or else from proposed ones."""
    present = work.progression.separation(sample.number).components
    starts = [":".join(str(value) for value in (each.mean, each.sd) if value) for each in present]
    report = await call(ui, normsep, {"data": sample.data, "sample": sample.number, "component": starts}, "NORMSEP")
    work.keep_separation(report.outcome)
    return report


async def type_means(ui: Session, work: Work, sample: Sample) -> bool:
    """False if the user came back without keeping anything."""
    present = work.progression.separation(sample.number).ordered

    def submit() -> Separation:
        # A row that was not touched keeps its full precision and its classes.
        return typed(sample, [untouched.get(tuple(row)) or Component(*row) for row in grid.values()])

    grid: Grid[Separation] = Grid(
        "ENTRY OF MEANS",
        _COLUMNS,
        submit,
        help=TYPING_HELP,
        values=[[each.mean, each.sd, each.population] for each in present],
        subtitle=f"{sample.data.name}, sample {sample.label}",
    )
    untouched = dict(zip(map(tuple, grid.values()), present, strict=True))
    if separation := await ui.visit(grid):
        work.keep_separation(separation)
    return separation is not None
