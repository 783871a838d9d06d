"""Linf and Z/K."""

from collections.abc import Sequence
from dataclasses import replace

from elefan_tui.app.dialogue import Dialogue, has_fish, screen
from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Whole
from elefan_tui.app.pages.plot import TurtlePage
from elefan_tui.app.screens.elefan2.samples import choose_samples
from elefan_tui.data import LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.wetherall import Cutoffs, cutoffs, suggested_first
from elefan_tui.output import Facts, Report, fixed, short
from elefan_tui.routines.elefan2.wetherall import HELP, cutoffs_report, wetherall


class _WetherallPage(TurtlePage[Report]):
    mark_label = "First class"
    proceed_label = "Take Linf"

    def __init__(self, dialogue: Dialogue, points: Cutoffs) -> None:
        words = "Move the turtle to the first fully selected class, and press F6 or Space. F9 then takes Linf."
        keys = [
            Key("enter", "", self.mark),
            Key("f7", "Suggest", lambda: self._start_at(suggested_first(points))),
            Key("n", "By number", self._type_number),
        ]
        super().__init__(dialogue.title, cutoffs_report(points), HELP, words, keys)
        self._dialogue, self._cutoffs = dialogue, points
        self._first: int | None = None

    def points(self) -> Sequence[tuple[float, float]]:
        return list(zip(self._cutoffs.midlengths.tolist(), self._cutoffs.counts.tolist(), strict=True))

    def side_facts(self) -> Facts:
        points, here = self._cutoffs, self.position
        line = dict(self.report.summary or [("First", str(self._first or "not chosen")), ("Linf", "none")])
        if self._dialogue.ui.classic and (found := self.report.outcome):  # the digits of the guide's Table 15
            line |= {"Linf": fixed(found.linf, 3), "Z/K": fixed(found.z_over_k, 3)}
        return [
            *line.items(),
            ("", ""),
            ("Turtle on", str(points.numbers[here])),
            ("Length", short(points.midlengths[here], 4)),
        ]

    def mark(self) -> None:
        self._first = int(self._cutoffs.numbers[self.position])
        try:
            self.report = self._dialogue.report(first=self._first)
        except InputError as error:
            self.report = replace(cutoffs_report(self._cutoffs), warnings=[str(error)])

    async def proceed(self) -> None:
        if self._first is None:
            raise InputError("No class is chosen.", "Mark one with F6, or press F7 for a suggestion.")
        report = self._dialogue.report(first=self._first)
        question = f"Linf {report.carried['linf']:g} is doubtful. Do you still want to take it?"
        if not report.warnings or await self.ui.confirm(question):
            self.finish(report)

    def _start_at(self, number: int) -> None:
        self.position = number - int(self._cutoffs.numbers[0])
        self.mark()

    async def _type_number(self) -> None:
        lowest, highest = self._cutoffs.numbers[[0, -1]].tolist()
        first = Whole("The class", self._first, minimum=lowest, maximum=highest, width=5)
        if await self.ui.ask(f"Lowest class (No. {lowest} to {highest}) to be included?", first):
            self._start_at(first.value)


@screen(wetherall, "LINF AND Z/K", has_fish)
async def run(dialogue: Dialogue, data: LengthFrequencies) -> None:
    report = await dialogue.ui.show(_WetherallPage(dialogue, cutoffs(await choose_samples(dialogue, data))))
    linf = report.carried["linf"]
    dialogue.take(report, f"Linf {linf:g} is now the default for this file. The K-scan of ELEFAN I finds its K.")
