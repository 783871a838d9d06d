"""The grid in which probabilities of capture are typed, in every program."""

from collections.abc import Callable, Sequence

from elefan_tui.app.keys import Key
from elefan_tui.app.pages.grid import Grid, GridColumn
from elefan_tui.app.screens.elefan0.entry.cells import Cell
from elefan_tui.data import Probabilities
from elefan_tui.help import Help

_HINT = "Type the probability of capture, 0 to 1, or paste a column. F6 gives 1 to this class and all larger ones."
_COLUMN = GridColumn("Probability", lambda: Cell("The probability", hint=_HINT, minimum=0, maximum=1, width=9))


class ProbabilityGrid(Grid[Probabilities]):
    def __init__(
        self, title: str, labels: Sequence[str], submit: Callable[[], Probabilities], help: Help, subtitle: str = ""
    ) -> None:
        super().__init__(
            title, [_COLUMN], submit, help=help, labels=labels, label_header="Midlength", subtitle=subtitle
        )

    def bindings(self) -> list[Key]:
        return [Key("f6", "Rest are 1", self._fill_with_ones), *super().bindings()]

    def _fill_with_ones(self) -> None:
        self.fill([["1"]] * (len(self.rows) - self.cell()[0]))
