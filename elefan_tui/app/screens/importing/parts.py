"""The data sets that a file of many species is split into."""

from dataclasses import replace

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.listing import ListPage
from elefan_tui.app.pages.pager import Pager
from elefan_tui.app.screens.importing.wording import in_screen_words
from elefan_tui.data import DataSet
from elefan_tui.help import Help
from elefan_tui.library.import_choices import Parts, summary
from elefan_tui.library.import_options import warnings_and_notes
from elefan_tui.library.sheet_links import linked_to
from elefan_tui.library.stocks import save_linked, with_new_stock
from elefan_tui.methods.progress import Progress
from elefan_tui.plain_text import listed, wrapped

HELP = Help(
    "Lists the data sets that your file gives, one for each species. Each is saved with the weights, maturity "
    "and ages of its fish, if the file has them.",
    "F5 shows the warnings and notes for the line under the bar. F9 saves all the data sets in the disk library. "
    "A name that is taken gets a number, so nothing is replaced.",
    "A line with ! has a warning, or could not be read. Import that species by itself to answer its questions.",
    "The page on file formats in the manual (docs/formats.md).",
)


class PartsPage(ListPage[DataSet]):
    """The answer is the data set under the bar, once all are saved."""

    def __init__(self, parts: Parts, subtitle: str) -> None:
        self._data_sets = parts.data_sets
        self._remarks = [
            warnings_and_notes([*part.notes, *(note for each in linked_to(part) for note in each.notes)])
            for part in parts.data_sets
        ]
        self._remarks += [([refusal.problem], []) for refusal in parts.refused.values()]
        rows = [[part.name, summary(part)] for part in parts.data_sets]
        rows += [[value, f"Not read: {refusal.problem}"] for value, refusal in parts.refused.items()]
        super().__init__("IMPORT", subtitle, HELP, ["Name", "Holds"], rows)

    def instructions(self) -> str:
        return "Each line becomes a data set. A line with ! has a warning, which F5 shows. Press F9 to save them all."

    def mark_of(self, index: int) -> str:
        return "! " if self._remarks[index][0] else "  "

    def bindings(self) -> list[Key]:
        own = [Key("f5", "Notes", self._see_notes), Key("f9", "Save all", self._save, also=("enter",))]
        return [*super().bindings(), *own]

    async def _see_notes(self) -> None:
        warnings, notes = self._remarks[self.index]
        texts = [in_screen_words(text.split(" [--")[0]) for text in [*(f"Warning: {w}" for w in warnings), *notes]]

        def lines(width: int) -> list[str]:
            return [line for text in texts or ["Nothing had to be inferred."] for line in [*wrapped(text, width), ""]]

        await self.ui.visit(Pager("WHAT WAS INFERRED", lines, subtitle=self.rows[self.index][0]))

    async def _save(self) -> None:
        saved = await self.ui.compute("Saving", self._saved)
        self.ui.tell(f"Saved in the disk library: {listed(data.name for data in saved)}.")
        self.finish(saved[min(self.index, len(saved) - 1)])

    def _saved(self, _: Progress) -> list[DataSet]:
        saved = []
        for part in self._data_sets:
            library, linked = self.ui.library, linked_to(part)
            saved.append(with_new_stock(library, replace(part, name=library.free_name(part.name)), linked))
            library.save(saved[-1])
            save_linked(library, saved[-1], linked)
        return saved
