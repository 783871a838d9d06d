"""One file that is being imported: what the user has said of it so far, and what that gives."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from pathlib import Path

from elefan_tui.app.screens.importing.changes import ChangesForm
from elefan_tui.app.screens.importing.parts import PartsPage
from elefan_tui.app.screens.importing.questions import EACH, QuestionPage
from elefan_tui.app.screens.importing.wording import in_screen_words, with_advised_entries
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet, Maturity
from elefan_tui.data.maturity import stage_rank
from elefan_tui.data.sexes import sex_labels
from elefan_tui.errors import InputError
from elefan_tui.lazy import resolve
from elefan_tui.library.import_choices import previews, split
from elefan_tui.library.import_options import Decision, Options, warnings_and_notes
from elefan_tui.library.importing import TO_SAVE, Imported, ImportRefused, import_table
from elefan_tui.library.kept_answers import kept_answers
from elefan_tui.library.sheet_links import linked_to
from elefan_tui.library.sheet_view import SheetView, view_of
from elefan_tui.plain_text import command_line, listed
from elefan_tui.routines.framework.reading import reading_words

_MOST_STAGES = 30
_USUAL_STAGES = (("number", 3.0), ("phase", 2.0))  # where the bar starts


class Attempt:
    def __init__(self, ui: Session, source: Path | str, kinds: Sequence[type[DataSet]]) -> None:
        self.ui, self.source, self.kinds = ui, source, kinds
        self.name = source.name if isinstance(source, Path) else "pasted table"
        self.options = self.kept = Options()
        self.species = ""
        self.outcome: Imported | ImportRefused
        self._view: SheetView | None = None
        self._has_asked_stage = False

    @property
    def all_options(self) -> Options:
        return self.options.over(self.kept)

    @property
    def command(self) -> str:
        """The one that reads the file in the same way."""
        options = self.all_options
        if isinstance(self.outcome, Imported) and self.kinds and self.outcome.data.kind != "length-frequencies":
            options = replace(options, kind=self.outcome.data.kind)
        file = self.name if isinstance(self.source, Path) else "FILE"
        return command_line(
            ["elefan", "import", file, *reading_words(options), *(["--species", self.species] * bool(self.species))]
        )

    async def read(self, options: Options) -> None:
        def work() -> Imported | ImportRefused:
            self.kept = kept_answers(self.ui.library, self.source)
            try:
                return import_table(self.source, self.kinds, options, self.kept, TO_SAVE)
            except ImportRefused as refusal:
                return refusal

        self.outcome = await self.ui.compute(f"Reading {self.name}", lambda _: work())
        self.options, self._view = options, None

    async def view(self) -> SheetView | None:
        """Of the sheet with the first bad cell, if there is one."""
        if self._view is None:
            name = self.outcome.flaws[0].places[0].sheet if self.outcome.flaws else ""
            work = partial(view_of, self.source, self.all_options, self.outcome.decisions, name)
            self._view = await self.ui.compute(f"Reading {self.name}", lambda _: work())
        return self._view

    async def ask(self) -> DataSet | None:
        """Whatever the file leaves open, until F3. If it is split and saved, one of its parts is returned."""
        while isinstance(refusal := self.outcome, ImportRefused) and (question := refusal.question):
            answer = await self._answer(refusal.problem, question, await self._previews(question))
            if answer is None:
                return None
            if answer != EACH:
                await self.read(self.options.changed(question.key, answer))
            elif saved := await self._split(question.key.partition(":")[2]):
                return saved
        if isinstance(self.outcome, Imported) and (
            stage := await self._first_stage([self.outcome.data, *self.outcome.linked])
        ):
            await self.read(replace(self.options, mature_from=stage))
        return None

    async def change(self) -> bool:
        """Whether the form was completed, and the file read again."""
        read = self.outcome.data.species if isinstance(self.outcome, Imported) else ""
        advice = self.outcome.remedy if isinstance(self.outcome, ImportRefused) else ""
        decisions = with_advised_entries(self.outcome.decisions, advice)
        if answer := await self.ui.visit(ChangesForm(decisions, self.options, self.species or read, self.name)):
            self.species = "" if answer[1] == read else answer[1]
            await self.read(answer[0])
        return answer is not None

    async def _previews(self, question: Decision) -> dict[str, str]:
        work = partial(previews, self.source, self.kinds, self.all_options, question)
        return await self.ui.compute("Trying the answers", lambda _: work())

    async def _answer(self, problem: str, question: Decision, found: dict[str, str]) -> str | float | None:
        return await self.ui.visit(QuestionPage(problem, question, found, await self.view(), self.name))

    async def _first_stage(self, data_sets: Sequence[DataSet]) -> str | None:
        """It is asked once. Without it the stages are stored, and give no Lm50 yet."""
        staged = [each for each in data_sets if isinstance(each, Maturity) and not each.is_settled]
        if not staged or self._has_asked_stage or len(names := staged[0].stage_names) > _MOST_STAGES:
            return None
        self._has_asked_stage = True
        usual = next((name for name in names if stage_rank(name) in _USUAL_STAGES), None)
        choices = {name: f"Mature from stage {name}" for name in names[1:] or names} | {"": "Decide later"}
        found = await self.ui.compute("Trying the answers", lambda _: _ogives(staged[0]) if len(staged) == 1 else {})
        problem = f"The stages of maturity are {listed(names, 12)}. Which is the first that counts as mature?"
        doubts = dict.fromkeys(text for each in staged for text in warnings_and_notes(each.notes)[0])
        problem = " ".join([*map(in_screen_words, list(doubts)[:2]), problem])
        return str(await self._answer(problem, Decision("mature_from", "", usual, choices), found) or "")

    async def _split(self, column: str) -> DataSet | None:
        """What is open for every species, such as the order of the dates, is asked once."""
        options = self.all_options
        while True:
            try:
                work = partial(split, self.source, self.kinds, options, column, purpose=TO_SAVE)
                parts = await self.ui.compute(f"Splitting {self.name}", work)
            except ImportRefused as refusal:
                if refusal.question is None:
                    self.ui.refuse(f"{refusal.problem} {in_screen_words(refusal.otherwise)}")
                    return None
                answer = await self._answer(refusal.problem, refusal.question, {})
                if answer is None or answer == EACH:
                    return None
                options = options.changed(refusal.question.key, answer)
            else:
                members = [each for part in parts.data_sets for each in (part, *linked_to(part))]
                if not (stage := await self._first_stage(members)):
                    return await self.ui.visit(PartsPage(parts, self.name))
                options = replace(options, mature_from=stage)


def _ogives(data: Maturity) -> dict[str, str]:
    """The Lm50 that each first stage gives."""
    found, females = {}, sex_labels(data.sexes or ())[0]
    for stage in data.stage_names[1:]:
        found[stage] = "no curve"
        with suppress(InputError):
            ogive = resolve("methods.status.staged_fish:fit_stages")(replace(data, mature_from=stage), females).ogive
            found[stage] = f"Lm50 {ogive.length_at(0.5)[0]:.1f} {data.unit}".strip() + " for the females" * bool(
                females
            )
    return found
