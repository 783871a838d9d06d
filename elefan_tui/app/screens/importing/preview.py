"""What was read from a file, with each inference; or why it could not be read, beside its first rows."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Back, Page
from elefan_tui.app.pages.facts import draw_facts
from elefan_tui.app.pages.output import PrintoutPage
from elefan_tui.app.pages.pager import Pager
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.saving import save_as
from elefan_tui.app.plots.figure import draw_figure
from elefan_tui.app.screens.importing.changes import ChangesForm
from elefan_tui.app.screens.importing.parts import PartsPage
from elefan_tui.app.screens.importing.questions import EACH, Cells, QuestionPage, cell_lines, draw_cells
from elefan_tui.app.screens.importing.wording import in_screen_words, with_advised_entries
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.library.appending import append
from elefan_tui.library.import_choices import previews, split, summary
from elefan_tui.library.import_options import Options
from elefan_tui.library.importing import Imported, ImportRefused, import_table, top_of
from elefan_tui.library.kept_answers import keep_answers, kept_answers, lasting
from elefan_tui.methods.progress import Progress
from elefan_tui.output import Figure
from elefan_tui.plain_text import wrapped
from elefan_tui.routines.reports.data_sets import data_figure, data_report, pooled_plot

HELP = Help(
    "Shows what was read from your file, and everything that had to be inferred to read it.",
    "F5 changes an inference. T shows the whole table as it was read, and F7 the first rows of the file as they "
    "are. F9 saves the data in the disk library; your file is never changed. A appends the samples to a data set "
    "that is already there. K keeps your answers for all files with these headings, or drops them again.",
    "Read the warnings, which are marked with !. "
    "Compare the dates, the class interval and the number of fish with your records. Above all, check whether the "
    "lengths are midlengths or lower limits: the wrong one moves every length by half a class.",
    "The page on file formats in the manual (docs/formats.md).",
)
_FACTS_WIDTH = 36
_WEIGHTY = ("lengths_are", "date_order", "class_width", "sheet", "cohort", "time_unit", "catch_unit")


class Preview(Page[DataSet]):
    """The answer is the data set as it was saved."""

    ui: Session
    tall = True

    def __init__(self, source: Path | str, kinds: Sequence[type[DataSet]]) -> None:
        super().__init__("IMPORT", HELP, subtitle=source.name if isinstance(source, Path) else "pasted table")
        self._source = source
        self._kinds = kinds
        self._options = self._kept = Options()
        self._species = ""
        self._outcome: Imported | ImportRefused
        self._cells: Cells = []
        self._figure: Figure | None = None
        self._top = 0
        self._body = Rect(0, 1, 80, 17)

    async def read(self, options: Options | None = None) -> DataSet | None:
        """Read the file, and ask whatever it leaves open. If it is split and saved, one of its parts is returned."""
        options = options or Options()
        while True:
            work = partial(self._reading, options)
            self._outcome, self._cells, self._figure = await self.ui.compute(f"Reading {self.subtitle}", work)
            self._options, self._top = options, 0
            if isinstance(self._outcome, Imported) or (question := self._outcome.question) is None:
                return None
            answer = await self._ask(self._outcome, options)
            if answer is None:
                return None
            if answer != EACH:
                options = options.changed(question.key, answer)
            elif saved := await self._split(question.key.partition(":")[2]):
                return saved

    def _reading(self, options: Options, _: Progress) -> tuple[Imported | ImportRefused, Cells, Figure | None]:
        self._kept = kept_answers(self.ui.library, self._source)
        try:
            imported = import_table(self._source, self._kinds, options, self._kept)
        except ImportRefused as refusal:
            return refusal, top_of(self._source, options.over(self._kept), refusal.decisions), None
        data = imported.data
        return imported, [], Figure([pooled_plot(data)]) if isinstance(data, LengthFrequencies) else data_figure(data)

    async def _ask(self, refusal: ImportRefused, options: Options) -> str | float | None:
        question = refusal.question
        assert question is not None
        work = partial(previews, self._source, self._kinds, options.over(self._kept), question)
        found = await self.ui.compute("Trying the answers", lambda _: work())
        return await self.ui.visit(QuestionPage(refusal, found, self._cells, self.subtitle))

    async def _split(self, column: str) -> DataSet | None:
        """What is open for every species, such as the order of the dates, is asked once."""
        options = self._options.over(self._kept)
        while True:
            try:
                work = partial(split, self._source, self._kinds, options, column)
                parts = await self.ui.compute(f"Splitting {self.subtitle}", work)
            except ImportRefused as refusal:
                if refusal.question is None:
                    self.ui.refuse(f"{refusal.problem} {in_screen_words(refusal.remedy)}")
                    return None
                answer = await self.ui.visit(QuestionPage(refusal, {}, self._cells, self.subtitle))
                if answer is None or answer == EACH:
                    return None
                options = options.changed(refusal.question.key, answer)
            else:
                return await self.ui.visit(PartsPage(parts, self.subtitle))

    async def _read_again(self, options: Options) -> None:
        if saved := await self.read(options):
            self.finish(saved)

    def instructions(self) -> str:
        if isinstance(self._outcome, ImportRefused):
            change = "F5 changes how it is read; " if self._outcome.decisions else ""
            again = "asks the question again" if self._outcome.question else "reads it again once you have corrected it"
            return f"{change}F6 {again}; F3 chooses another file."
        if problem := self._wrong_kind(self._outcome.data):
            return f"{problem} F5 changes how the file is read."
        return "Check the figures and the notes. If they are right, press F9 to save; F5 changes what was inferred."

    def bindings(self) -> list[Key]:
        keys = [Key("f5", "Change", self._change)] if self._outcome.decisions else []
        if isinstance(self._outcome, Imported) and lasting(self._options.over(self._kept)) != self._kept:
            keys.append(Key("k", "Keep answers", self._keep))
        elif self._kept.given:
            keys.append(Key("k", "Drop answers", self._forget))
        if isinstance(self._outcome, ImportRefused):
            again = Key("f6", "Read again", lambda: self._read_again(self._options))
            return [*keys, again, *([Key("f7", "See file", self._see_file)] if self._cells else [])]
        return [
            *keys,
            *(step_keys("More notes", self._scroll) if self._hidden_lines() else []),
            Key("t", "Table", self._see_table, also=("f6",)),
            *([Key("f7", "See file", self._see_file)] if self._outcome.decisions else []),
            *([Key("a", "Append", self._append)] if isinstance(self._outcome.data, LengthFrequencies) else []),
            Key("f9", "Save", self._save, also=("enter",)),
        ]

    def draw(self, canvas: Canvas, body: Rect) -> None:
        if isinstance(self._outcome, ImportRefused):
            lines = wrapped(
                f"{self._outcome.problem}\n{in_screen_words(self._outcome.otherwise)}".strip(), body.width - 4
            )[: body.height - 2]
            top, rest = body.split_top(len(lines) + 2)
            inside = canvas.box(top, "THE FILE COULD NOT BE READ").inset(1)
            for y, line in enumerate(lines, inside.y):
                canvas.write(inside.x, y, line, "warning")
            draw_cells(canvas, rest, self._cells)
            return
        self._body = body
        notes = self._note_lines(self._outcome, body.width - 6)
        top, bottom = body.split_top(body.height - len(notes) + self._hidden_lines() - 2)
        left, right = top.split_left(_FACTS_WIDTH)
        data = self._data(self._outcome)
        facts = [*data.parameters(), *([("Species", data.species)] if data.species else [])]
        draw_facts(canvas, canvas.box(left, f"{data.noun} data".upper()).inset(1), facts)
        if self._figure is not None:
            draw_figure(canvas, right.inset(1), self._figure)
        inside = canvas.box(bottom, "WHAT WAS INFERRED").inset(1)
        self._scroll(0)
        for y, (line, role) in enumerate(notes[self._top : self._top + inside.height], inside.y):
            canvas.write(inside.x, y, line, role)
        canvas.more_marks(bottom, self._top > 0, self._top < self._hidden_lines())

    def _note_lines(self, imported: Imported, width: int) -> list[tuple[str, str]]:
        """What was left out comes first, then what moves every figure, so that they are seen without scrolling."""
        ranked = sorted(imported.notes, key=lambda note: (not note.is_serious, note.key not in _WEIGHTY))
        notes = [(in_screen_words(note.text), note.is_serious) for note in ranked]
        if isinstance(imported.data, LengthFrequencies):
            notes += [(text, False) for text in imported.data.empty_sample_notes()]
        ordered = notes or [("Nothing had to be inferred.", False)]
        return [
            (("  " if number else "! " if serious else "- ") + line, "warning" if serious else "text")
            for text, serious in ordered
            for number, line in enumerate(wrapped(text, width))
        ]

    def _data(self, imported: Imported) -> DataSet:
        return replace(imported.data, species=self._species) if self._species else imported.data

    def _wrong_kind(self, data: DataSet) -> str:
        if not self._kinds or type(data) in self._kinds:
            return ""
        return f"These are {data.noun} data; this routine needs {' or '.join(k.noun for k in self._kinds)} data."

    def _hidden_lines(self) -> int:
        notes = self._note_lines(self._outcome, self._body.width - 6) if isinstance(self._outcome, Imported) else []
        return max(len(notes) - max(self._body.height // 2 - 2, 1), 0)

    def _scroll(self, lines: int) -> None:
        self._top = max(min(self._top + lines, self._hidden_lines()), 0)

    async def _change(self) -> None:
        read = self._outcome.data.species if isinstance(self._outcome, Imported) else ""
        advice = self._outcome.remedy if isinstance(self._outcome, ImportRefused) else ""
        decisions = with_advised_entries(self._outcome.decisions, advice)
        form = ChangesForm(decisions, self._options, self._species or read, self.subtitle)
        if answer := await self.ui.visit(form):
            self._species = "" if answer[1] == read else answer[1]
            await self._read_again(answer[0])

    async def _keep(self) -> None:
        keep_answers(self.ui.library, self._source, self._options.over(self._kept))
        self._kept = kept_answers(self.ui.library, self._source)
        self.ui.tell("Your answers are kept. The next file with these headings is read with them.")

    async def _forget(self) -> None:
        keep_answers(self.ui.library, self._source, Options())
        await self._read_again(self._options)
        self.ui.tell("The answers that were kept for these headings are dropped.")

    async def _append(self) -> None:
        assert isinstance(self._outcome, Imported)
        try:
            target = await pick(self.ui, "IMPORT", LengthFrequencies, purpose="to append the samples to")
        except Back:
            return
        work = partial(append, target, self._data(self._outcome), self._source, self._options.over(self._kept))
        done = await self.ui.compute("Appending", lambda _: work())
        remarks = " ".join([*done.warnings, *done.notes])
        if await self.ui.confirm(f"{remarks} Append {summary(done.added)} to {target.name}?".strip()):
            await self.ui.compute("Saving", lambda _: self.ui.library.save(done.data, overwrite=True))
            self.ui.tell(f"Appended to {target.name}. Its earlier version is in the trash.")
            self.finish(done.data)

    async def _see_table(self) -> None:
        if isinstance(outcome := self._outcome, Imported):
            page = await self.ui.compute(
                "Laying out the table",
                lambda _: PrintoutPage(replace(data_report(self._data(outcome)), notes=(), warnings=())),
            )
            await self.ui.visit(page)

    async def _see_file(self) -> None:
        decisions = self._outcome.decisions
        cells = self._cells or await self.ui.compute(
            "Reading", lambda _: top_of(self._source, self._options.over(self._kept), decisions)
        )
        await self.ui.visit(Pager("THE FILE AS IT IS", lambda width: cell_lines(cells, width), subtitle=self.subtitle))

    async def _save(self) -> None:
        if isinstance(self._outcome, Imported):
            if problem := self._wrong_kind(self._outcome.data):
                raise InputError(problem, "Change the kind of data with F5, or choose another file with F3.")
            if saved := await save_as(self.ui, self._data(self._outcome)):
                self.finish(saved)
