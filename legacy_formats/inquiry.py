"""The record of one reading: what was decided, what the user is told, and the ways it can fail."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from legacy_formats.date_text import Parts
from legacy_formats.options import Options, flag
from legacy_formats.places import Flaw

WARNING = "Warning: "  # starts the text of a serious note


@dataclass(frozen=True)
class Note:
    """An inference, and the option that overrides it, if one does. A serious one tells of lost or doubtful data."""

    text: str
    key: str = ""
    is_serious: bool = False
    flaws: tuple[Flaw, ...] = ()  # the cells that it doubts

    def __str__(self) -> str:
        text = f"{self.text} [{flag(self.key)}]" if self.key else self.text
        return WARNING + text if self.is_serious else text


@dataclass(frozen=True)
class Decision:
    """The value that option `key` had in effect. Without `choices` (value -> words), it is typed."""

    key: str
    label: str
    value: str | float | None
    choices: Mapping[str, str] = field(default_factory=dict)


class Unreadable(ValueError):
    """The cause and the remedy. `decisions` are those made so far, which the user may want to change.

    An answer to `question` lets the reading go on; `otherwise` is then the rest of the remedy. `flaws` are the
    cells at fault, and `roles` those that the columns had so far.
    """

    def __init__(self, cause: str, remedy: str, question: Decision | None = None, flaws: Sequence[Flaw] = ()) -> None:
        self.cause = cause
        self.flaws = flaws
        self.roles: Mapping[int, str] = {}
        self.question = question
        self.otherwise = remedy
        self.remedy = f"{_how_to_answer(question)} {remedy}".strip() if question else remedy
        self.decisions: Sequence[Decision] = ()

    def __str__(self) -> str:
        return f"{self.cause} {self.remedy}"


class NoTable(Unreadable):
    """Nothing here looks like data, as on a workbook's sheet of notes."""

    def __init__(self, cause: str, remedy: str = "", question: Decision | None = None) -> None:
        super().__init__(cause, remedy or "Give lengths in one column, with counts or dates beside them.", question)


class Ambiguous(Unreadable):
    """The file does not settle `question`."""

    def __init__(self, cause: str, question: Decision, otherwise: str = "", flaws: Sequence[Flaw] = ()) -> None:
        super().__init__(cause, otherwise, question, flaws)


def _how_to_answer(question: Decision) -> str:
    choices = f": {listed(question.choices, 'or', 30)}" if question.choices else ""
    return f"Settle it with {flag(question.key)}{choices}."


@dataclass
class Inquiry:
    """`wanted` are the kinds of data that the caller can use: a hint for a table that fits several.

    With `links`, a list of fish also gives its weights, maturity and ages. `roles` are by the index of a column, and
    `edits` are for the history.
    """

    options: Options
    wanted: Sequence[str] = ()
    links: bool = False
    roles: dict[int, str] = field(default_factory=dict)
    edits: list[str] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)
    decisions: dict[str, Decision] = field(default_factory=dict)
    file_dates: Sequence[Parts] = ()  # in a file of several tables, the dates of them all

    def note(self, text: str, key: str = "", *, serious: bool = False, flaws: Sequence[Flaw] = ()) -> None:
        if (note := Note(text, key, serious, tuple(flaws))) not in self.notes:
            self.notes.append(note)

    def warn(self, text: str, key: str = "", flaws: Sequence[Flaw] = ()) -> None:
        self.note(text, key, serious=True, flaws=flaws)

    def decide(self, key: str, label: str, value: str | float | None, choices: Mapping[str, str] | None = None) -> None:
        self.decisions.setdefault(key, Decision(key, label, value, choices or {}))

    def asks_for(self, kind: str) -> bool:
        """Whether the user has named this kind, or the caller can use no other."""
        return self.options.kind == kind or list(self.wanted) == [kind]

    def trial(self) -> "Inquiry":
        """A blank record for a reading that may be thrown away."""
        return replace(self, notes=[], decisions={}, roles={})

    def adopt(self, trial: "Inquiry") -> None:
        for note in trial.notes:
            self.note(note.text, note.key, serious=note.is_serious, flaws=note.flaws)
        self.roles = trial.roles | self.roles
        self.decisions = self.decisions | {k: v for k, v in trial.decisions.items() if k not in self.decisions}


def warnings_and_notes(remarks: Iterable[str]) -> tuple[list[str], list[str]]:
    """Part the texts of notes, as a data set stores them, into the serious ones and the others."""
    texts = list(remarks)
    warnings = [text.removeprefix(WARNING) for text in texts if text.startswith(WARNING)]
    return warnings, [text for text in texts if not text.startswith(WARNING)]


def listed(items: Iterable[object], joint: str = "and", most: int = 5) -> str:
    """ "a, b and c", cut short if there are many."""
    texts = [cut(str(item)) for item in items]
    if len(texts) > most + 1:
        texts[most:] = [f"{len(texts) - most:,} more"]
    return f"{', '.join(texts[:-1])} {joint} {texts[-1]}" if len(texts) > 1 else "".join(texts)


def cut(text: str) -> str:
    return text if len(text) <= 40 else text[:37] + "..."


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"1 {noun}" if number == 1 else f"{number:,} {plural or noun + 's'}"
