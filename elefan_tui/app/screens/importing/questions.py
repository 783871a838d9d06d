"""A question that a file leaves open, asked beside its first rows."""

from collections.abc import Mapping

from elefan_tui.app.canvas import Canvas, Rect, scrolled
from elefan_tui.app.keys import Key, step_keys
from elefan_tui.app.page import Page
from elefan_tui.app.pages.fields import Number
from elefan_tui.app.screens.importing.cells import draw_top
from elefan_tui.help import Help
from elefan_tui.library.import_options import Decision
from elefan_tui.library.sheet_view import SheetView
from elefan_tui.plain_text import clipped, padded, wrapped

HELP = Help(
    "The file can be read in more than one way, and a guess could give a wrong result that looks right.",
    "Choose with the bar, or type the value, and press Enter. The first rows of the file, and what an answer "
    "gives, are shown to help you. Where a file has several species, F6 makes a data set of each.",
    "The next screen shows what was read. There, F5 changes your answer, and K keeps it for the next file.",
    "The page on file formats in the manual (docs/formats.md).",
)
_FEW = 3
EACH = "\0each"  # no cell can hold this


class QuestionPage(Page[str | float]):
    """`previews` say what the answers would give. Where rows are chosen, the answer may be EACH."""

    tall = True

    def __init__(
        self, problem: str, question: Decision, previews: Mapping[str, str], view: SheetView | None, subtitle: str
    ) -> None:
        how = "Move the bar to the right answer" if question.choices else "Type the answer"
        other = "" if question.key == "mature_from" else " F3 shows your table, where you can say more."
        super().__init__("IMPORT", HELP, f"{how}, and press Enter.{other}", subtitle)
        self._problem = problem
        self._choices = list(question.choices.items())
        if question.key.startswith("where:"):
            self._choices.append((EACH, "(each, as a data set of its own)"))
        self._previews = previews
        self._number = Number(question.label, minimum=1e-6, maximum=1e15)
        self._view = view
        self._asked = question.key.removeprefix("where:") if question.key.startswith("where:") else ""
        self._index = next((n for n, (answer, _) in enumerate(self._choices) if answer == question.value), 0)
        self._top = 0

    def bindings(self) -> list[Key]:
        moves = step_keys("Move", self._move) if len(self._choices) > 1 else []
        can_split = EACH in dict(self._choices)
        each = [Key("f6", "One for each", lambda: self.finish(EACH))] if can_split else []
        return [*moves, *each, Key("f9", "Proceed", self._answer, also=("enter",))]

    def on_text(self, text: str) -> None:
        self._number.edit(text)
        after = [*range(self._index + 1, len(self._choices)), *range(min(self._index + 1, len(self._choices)))]
        self._index = next((n for n in after if self._choices[n][1][:1].lower() == text.lower()), self._index)

    def draw(self, canvas: Canvas, body: Rect) -> None:
        lines = wrapped(self._problem, body.width - 4)
        shown = min(max(len(self._choices), 1), body.height // 3)
        # A few answers each have their preview below them; of many, the one under the bar has it below the list.
        step = 2 if self._previews and len(self._choices) <= _FEW else 1
        footer = 1 if self._previews and step == 1 else 0
        top, rest = body.split_top(len(lines) + step * shown + footer + 2)
        inside = canvas.box(top, "A QUESTION").inset(1)
        for y, line in enumerate(lines, inside.y):
            canvas.write(inside.x, y, line, "warning")
        first = inside.y + len(lines)
        if not self._choices:
            self._number.draw(canvas, canvas.write(inside.x, first, f"{self._number.label} "), first, True)
        self._top = scrolled(self._top, self._index, shown, len(self._choices))
        for index, (answer, words) in list(enumerate(self._choices))[self._top : self._top + shown]:
            text, role = (f"► {words}", "bar") if index == self._index else (f"  {words}", "text")
            y = first + step * (index - self._top)
            canvas.write(inside.x, y, padded(text, 44), role, inside.width)
            if answer in self._previews and step == 2:
                canvas.write(inside.x + 4, y + 1, clipped(f"Gives {self._previews[answer]}", inside.width - 4), "value")
            elif answer in self._previews and index == self._index:
                preview = clipped(f"This answer gives {self._previews[answer]}", inside.width)
                canvas.write(inside.x, first + shown, preview, "value")
        canvas.more_marks(top, self._top > 0, self._top + shown < len(self._choices))
        draw_top(canvas, rest, self._view, self._asked)

    def _move(self, step: int) -> None:
        self._index = (self._index + step) % len(self._choices)

    def _answer(self) -> None:
        self.finish(self._choices[self._index][0] if self._choices else self._number.value)
