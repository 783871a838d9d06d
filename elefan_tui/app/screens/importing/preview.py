"""What was read from a file, with each inference."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Back, Page
from elefan_tui.app.pages.facts import draw_facts
from elefan_tui.app.pages.output import PrintoutPage
from elefan_tui.app.pages.picker import pick
from elefan_tui.app.pages.saving import SavePage
from elefan_tui.app.plots.figure import draw_figure
from elefan_tui.app.screens.importing.attempt import Attempt
from elefan_tui.app.screens.importing.table import TablePage
from elefan_tui.app.screens.importing.wording import in_screen_words
from elefan_tui.app.session import Session
from elefan_tui.data import DataSet, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.library.appending import append, save_appended
from elefan_tui.library.import_choices import summary
from elefan_tui.library.import_options import Options
from elefan_tui.library.importing import TO_APPEND, Imported, import_table
from elefan_tui.library.kept_answers import keep_answers, kept_answers, lasting
from elefan_tui.library.stocks import LINKED_NOUNS, save_linked, stock_named, with_new_stock
from elefan_tui.library.store import Library
from elefan_tui.output import Figure
from elefan_tui.plain_text import listed, wrapped
from elefan_tui.routines.reports.data_sets import data_figure, data_report, pooled_plot

HELP = Help(
    "Shows what was read from your file, and everything that had to be inferred to read it. A list of fish also gives "
    "its weights, maturity and ages. They are saved beside the lengths, and the other routines find them there.",
    "F5 changes an inference. F7 shows your own table, where you give the columns their roles, choose rows and correct "
    "cells. T shows the whole table as it was read. F9 saves the data in the disk library; your file is never changed. "
    "A appends the samples to a data set that is already there. K keeps your answers for all files with these "
    "headings, or drops them again.",
    "Read the warnings, which are marked with !. "
    "Compare the dates, the class interval and the number of fish with your records. Above all, check whether the "
    "lengths are midlengths or lower limits: the wrong one moves every length by half a class.",
    "The page on file formats in the manual (docs/formats.md).",
)
_FACTS_WIDTH = 36
_WEIGHTY = ("lengths_are", "date_order", "class_width", "pool_by", "sheet", "cohort", "time_unit", "catch_unit")


class _StockSavePage(SavePage[DataSet]):
    """The linked data sets are saved beside the main one, and are named after it."""

    def __init__(self, data: DataSet, linked: Sequence[DataSet]) -> None:
        super().__init__(data)
        self._unlinked, self._linked = data, linked
        self.saved: list[DataSet] = []

    async def _save_in(self, library: Library) -> DataSet:
        replaced, named = stock_named(library, self._name.value), replace(self._unlinked, name=self._name.value)
        self._data = await self.ui.compute("Saving", lambda _: with_new_stock(library, named, self._linked))
        data = await super()._save_in(library)
        self.saved = await self.ui.compute("Saving", lambda _: save_linked(library, data, self._linked, replaced))
        return data


class Preview(Page[DataSet | bool]):
    """The answer is the data set as it was saved; or True, if a change has made the file unreadable."""

    ui: Session
    tall = True

    def __init__(self, attempt: Attempt) -> None:
        super().__init__("IMPORT", HELP, subtitle=attempt.name)
        self._attempt = attempt
        self._read: Imported
        self._figure: Figure | None = None
        self._top = 0
        self._body = Rect(0, 1, 80, 17)

    async def refresh(self) -> "Preview":
        if isinstance(outcome := self._attempt.outcome, Imported):
            data, self._read, self._top = outcome.data, outcome, 0
            self._figure = Figure([pooled_plot(data)]) if isinstance(data, LengthFrequencies) else data_figure(data)
        else:
            self.finish(True)
        return self

    def instructions(self) -> str:
        if problem := self._wrong_kind(self._read.data):
            return f"{problem} F5 changes how the file is read."
        if self._read.flaws:
            return "Some cells may be mistyped. F7 lists them, to correct them or leave them out. F9 saves."
        return "Check the figures and the notes. If they are right, press F9 to save; F5 changes what was inferred."

    def bindings(self) -> list[Key]:
        attempt, is_table = self._attempt, bool(self._read.decisions)
        keys = [Key("f5", "Change", self._change)] if is_table else []
        if lasting(attempt.all_options) != attempt.kept:
            keys.append(Key("k", "Keep answers", self._keep))
        elif attempt.kept.given:
            keys.append(Key("k", "Drop answers", self._forget))
        return [
            *keys,
            *(step_keys("More notes", self._scroll) if self._hidden_lines() else []),
            Key("t", "Table", self._see_table, also=("f6",)),
            *([Key("f7", "Bad rows" if self._read.flaws else "Your table", self._see_file)] if is_table else []),
            *([Key("a", "Append", self._append)] if isinstance(self._read.data, LengthFrequencies) else []),
            Key("f9", "Save", self._save, also=("enter",)),
        ]

    def draw(self, canvas: Canvas, body: Rect) -> None:
        self._body = body
        notes = self._note_lines(self._read, body.width - 6)
        top, bottom = body.split_top(body.height - len(notes) + self._hidden_lines() - 2)
        left, right = top.split_left(_FACTS_WIDTH)
        data = self._data
        facts = [*data.parameters(), *([("Species", data.species)] if data.species else [])]
        draw_facts(canvas, canvas.box(left, f"{data.noun} data".upper()).inset(1), facts)
        if self._figure is not None:
            draw_figure(canvas, right.inset(1), self._figure)
        linked = listed(LINKED_NOUNS[type(each)] for each in self._read.linked)
        if linked:
            canvas.write(left.x + 1, left.bottom - 1, f" With {linked} ", "value", left.width - 2)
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

    @property
    def _data(self) -> DataSet:
        return replace(self._read.data, species=self._attempt.species or self._read.data.species)

    def _wrong_kind(self, data: DataSet) -> str:
        kinds = self._attempt.kinds
        if not kinds or type(data) in kinds:
            return ""
        return f"These are {data.noun} data; this routine needs {' or '.join(kind.noun for kind in kinds)} data."

    def _hidden_lines(self) -> int:
        return max(len(self._note_lines(self._read, self._body.width - 6)) - max(self._body.height // 2 - 3, 1), 0)

    def _scroll(self, lines: int) -> None:
        self._top = max(min(self._top + lines, self._hidden_lines()), 0)

    async def _go_on(self) -> None:
        if saved := await self._attempt.ask():
            self.finish(saved)
        else:
            await self.refresh()

    async def _change(self) -> None:
        if await self._attempt.change():
            await self._go_on()

    async def _keep(self) -> None:
        keep_answers(self.ui.library, self._attempt.source, self._attempt.all_options)
        self._attempt.kept = kept_answers(self.ui.library, self._attempt.source)
        self.ui.tell("Your answers are kept. The next file with these headings is read with them.")

    async def _forget(self) -> None:
        keep_answers(self.ui.library, self._attempt.source, Options())
        await self._attempt.read(self._attempt.options)
        await self._go_on()
        self.ui.tell("The answers that were kept for these headings are dropped.")

    async def _append(self) -> None:
        try:
            target = await pick(self.ui, "IMPORT", LengthFrequencies, purpose="to append the samples to")
        except Back:
            return
        attempt, library = self._attempt, self.ui.library
        by_day = partial(import_table, attempt.source, attempt.kinds, attempt.all_options, purpose=TO_APPEND)
        new = await self.ui.compute("Appending", lambda _: by_day())
        new = replace(new, data=replace(new.data, species=self._data.species))
        done = await self.ui.compute(
            "Appending", lambda _: append(library, target, new, attempt.source, attempt.all_options)
        )
        remarks = " ".join([*done.warnings, *done.notes])
        if await self.ui.confirm(f"{remarks} Append {summary(done.added)} to {target.name}?".strip()):
            _, linked = await self.ui.compute("Saving", lambda _: save_appended(library, done))
            self.ui.tell(
                f"Appended to {listed(each.name for each in (target, *linked))}. Earlier versions are in the trash."
            )
            self.finish(done.data)

    async def _see_table(self) -> None:
        page = await self.ui.compute(
            "Laying out the table", lambda _: PrintoutPage(replace(data_report(self._data), notes=(), warnings=()))
        )
        await self.ui.visit(page)

    async def _see_file(self) -> None:
        answer = await self.ui.visit(await TablePage(self._attempt).refresh())
        if isinstance(answer, DataSet):
            self.finish(answer)
        else:
            await self.refresh()

    async def _save(self) -> None:
        if problem := self._wrong_kind(self._read.data):
            raise InputError(problem, "Change the kind of data with F5, or choose another file with F3.")
        page = _StockSavePage(self._data, self._read.linked)
        if saved := await self.ui.visit(page):
            if page.saved:
                self.ui.tell(f"Saved as {listed(each.name for each in (saved, *page.saved))}.")
            self.finish(saved)
