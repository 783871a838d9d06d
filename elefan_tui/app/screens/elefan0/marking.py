"""Marking some of a file's samples."""

from collections.abc import Callable

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.fields import Text
from elefan_tui.app.pages.form import subtitle_of
from elefan_tui.app.pages.listing import ListPage
from elefan_tui.data import Samples
from elefan_tui.help import Help
from elefan_tui.output import short
from elefan_tui.routines.framework.value_types import NumberList
from elefan_tui.routines.parameters import sample_indices

_SHOWN_COUNTS = 30


class MarkSamples(ListPage[list[int]]):
    """F9 answers with the marked indices, unless `check` refuses them."""

    tall = True
    numeric = (0, 2)

    def __init__(self, title: str, data: Samples, help: Help, check: Callable[[list[int]], object]) -> None:
        labels, rows = data.class_labels(), []
        for index, (label, counts) in enumerate(zip(data.sample_labels(), data.counts, strict=True)):
            filled = counts.nonzero()[0]
            first = labels[filled[0]] if filled.size else ""
            shown = counts[filled[0] : filled[-1] + 1][:_SHOWN_COUNTS] if filled.size else []
            rows.append([str(index + 1), label, short(counts.sum()), first, " ".join(short(n, 3) for n in shown)])
        super().__init__(title, subtitle_of(data), help, ["No.", "Date", "Total", "From", "Frequencies"], rows)
        self._data, self._check = data, check
        self._marked: set[int] = set()

    def instructions(self) -> str:
        return f"Mark samples with F6 or Space, then press F9. Marked: {len(self._marked)} of {len(self.rows)}."

    def mark_of(self, index: int) -> str:
        return "[x] " if index in self._marked else "[ ] "

    def bindings(self) -> list[Key]:
        everything = len(self._marked) == len(self.rows)
        return [
            Key("f5", "Mark none" if everything else "Mark all", self._mark_all_or_none),
            Key("f6", "Unmark" if self.index in self._marked else "Mark", self._mark, also=(" ",)),
            Key("n", "By number", self._mark_by_number),
            Key("f9", "Proceed", self._proceed, also=("enter",)),
            *super().bindings(),
        ]

    def _proceed(self) -> None:
        self._check(sorted(self._marked))
        self.finish(sorted(self._marked))

    def _mark(self) -> None:
        self._marked ^= {self.index}
        self.move(1)

    def _mark_all_or_none(self) -> None:
        self._marked = set() if len(self._marked) == len(self.rows) else set(range(len(self.rows)))

    async def _mark_by_number(self) -> None:
        numbers = Text("The list of samples", required=True)
        if await self.ui.ask("Which samples? Type their numbers, as in 1-3,7.", numbers):
            self._marked = set(self._data.checked_samples(sample_indices(NumberList().parse(numbers.value))))
