"""What the grids of catches share: offered rows, a draft, and saving."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import ClassVar, Generic, TypeVar

from elefan_tui.app.pages.fields import Text
from elefan_tui.app.pages.grid import Grid, GridColumn, Row
from elefan_tui.app.pages.saving import save_as
from elefan_tui.data import DataSet, LengthData
from elefan_tui.errors import InputError
from elefan_tui.help import Help
from elefan_tui.library.drafts import Draft
from elefan_tui.routines.elefan3.reports.common import amount

Data = TypeVar("Data", bound=DataSet)
CATCH = 1  # the one column that is never filled in for the user


class CatchGrid(Grid[Data], Generic[Data]):
    """Each new row is offered the next month or age. F9 saves; until then a draft follows every key."""

    proceed_label = "Save"
    layout: ClassVar[tuple[str, Sequence[GridColumn], Help]]

    def __init__(self, library_folder: Path, original: Data | None, earlier: Path | None = None) -> None:
        title, columns, help = self.layout
        self.original = original
        self.draft = Draft(library_folder, earlier)
        header = [
            Text("Species", original.species if original else "", hint="The name of the species.", width=28),
            Text("Labels", original.labels if original else "", hint="Other labels, such as the area.", width=24),
        ]
        super().__init__(
            title, columns, self.build, help=help, header=header, subtitle=original.name if original else ""
        )
        if original is not None:
            self.restore(self.texts_of(original))

    def texts_of(self, data: Data) -> list[list[str]]:
        raise NotImplementedError

    def build(self) -> Data:
        raise NotImplementedError

    def suggestions(self, index: int) -> dict[int, str]:
        """Texts for the blank cells of a row, by column, from the rows above."""
        raise NotImplementedError

    def restore(self, texts: Sequence[Sequence[str]]) -> None:
        """Texts are put in as they are, so that no digit is rounded away."""
        self.load([()] * (len(texts) + 1))
        for row, given in zip(self.rows, texts, strict=False):
            for field, text in zip(row, given, strict=False):
                field.text = str(text)
        self.focus_cell(0, CATCH if texts else 0)

    def labelled(self, data: Data) -> Data:
        species, labels = (field.value for field in self.header)
        if (old := self.original) is not None:
            history = (*old.history, f"From {old.name}: edited")
            meaning = old.length_meaning if isinstance(old, LengthData) else {"unit": old.unit}
            data = replace(data, name=old.name, history=history, **meaning)
        return replace(data, species=species, labels=labels)

    def changed(self) -> None:
        name = self.original.name if self.original else ""
        about = {"resume": "elefan3.catch_files:resume", "title": self.subtitle or self.header[0].text or "(no name)"}
        rows = {f"row {index}": [field.text for field in row] for index, row in enumerate(self.rows)}
        header = [field.text for field in self.header]
        self.draft.keep({**about, "grid": self.title, "name": name, "header": header, "rows": len(rows), **rows})

    def footer(self) -> str:
        total = 0.0
        for row in self.rows:
            with suppress(InputError):
                total += row[CATCH].value
        return f"SUM {amount(total)}" + ("" if self.draft.is_safe else "; NO DRAFT COULD BE WRITTEN")

    def entered_row(self, index: int) -> None:
        self._suggest(index)

    def fill(self, block: Sequence[Sequence[str]]) -> None:
        super().fill(block)
        for index, row in enumerate(self.rows):
            if row[CATCH].text.strip():
                self._suggest(index)
        self.changed()

    async def enter(self) -> None:
        index, column = self.cell()
        finished = index > 0 and column == CATCH and not any(row[CATCH].text.strip() for row in self.rows[index:])
        await (self.proceed() if finished else super().enter())

    async def proceed(self) -> None:
        for index, row in enumerate(self.rows):
            if row[CATCH].text.strip():
                self._suggest(index)
        last = max((index for index, row in enumerate(self.rows) if row[CATCH].text.strip()), default=None)
        if last is None:
            raise InputError("There are no catches yet.", "Type at least one.")
        # The row that was offered after the last catch is not part of the data.
        for row in self.rows[last + 1 :]:
            for field in row:
                field.set(None)
        self.check()
        await self.accept(self.labelled(self.build()))

    async def accept(self, data: Data) -> None:
        if saved := await save_as(self.ui, data):
            self.draft.discard()
            self.finish(saved)

    def used_rows(self) -> list[tuple[int, Row]]:
        return [(index, row) for index, row in enumerate(self.rows) if row[CATCH].text.strip()]

    def _suggest(self, index: int) -> None:
        with suppress(InputError):
            for column, text in (self.suggestions(index) if index else {}).items():
                if not (field := self.rows[index][column]).text.strip():
                    field.text = text
