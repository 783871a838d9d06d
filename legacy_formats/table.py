"""One table of a sheet: its headings, its rows, and which column plays which role."""

import re
from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from legacy_formats import words
from legacy_formats.cells import UNSAVED_FORMULA, parse_class
from legacy_formats.coding import Codes
from legacy_formats.date_text import parse_period
from legacy_formats.inquiry import Decision, Inquiry, Unreadable, cut, listed
from legacy_formats.options import IGNORE, NONE, ROLES, SHARED_ROLES
from legacy_formats.places import Flaw, Place
from legacy_formats.records import Bools, Floats, Ints
from legacy_formats.sheet import Kind, Sheet, kind_of

_EDGE = 60
_LARGE_SHARE = 0.1
_GLANCE = 150  # rows from the top, and as many again from all over, that show what a column holds


@dataclass(frozen=True, eq=False)
class Table:
    """Rows and columns are indices into the sheet. `head` are the heading rows, and `main` the one with the names."""

    sheet: Sheet
    inquiry: Inquiry
    columns: Sequence[int]
    rows: Ints
    head: Sequence[int] = ()
    main: int | None = None
    titles: Sequence[str] = ()
    used: dict[str, int] = field(default_factory=dict)
    unfiltered: Ints | None = None  # the rows of data, before some were left out
    stated: Mapping[str, Sequence[int]] = field(default_factory=dict)  # the columns that the user gave each role
    passed_over: Sequence[int] = ()  # columns that were taken out of `columns`
    fish_key: Sequence[int] = ()  # rows that agree in these columns are one fish

    def as_stated(self) -> Self:
        """With the roles that the user gave, and without the columns and rows that the user left out."""
        stated: dict[str, list[int]] = {}
        for role, name in self.inquiry.options.columns:
            stated.setdefault(role, []).extend([] if name == NONE else [self.find(name)])
        for role, columns in stated.items():
            self.inquiry.roles.update(dict.fromkeys(columns if role in SHARED_ROLES else columns[-1:], role))
        ignored = stated.pop(IGNORE, [])
        if set(ignored) >= set(self.columns):
            raise Unreadable("Every column is ignored.", "Leave out one of the --column options.")
        table = replace(self, stated=stated).without_columns(ignored)
        return table.keeping(~np.isin(self.sheet.lines[self.rows], list(self.sheet.left_out)))

    def without_columns(self, columns: Sequence[int]) -> Self:
        kept = [column for column in self.columns if column not in columns]
        return replace(self, columns=kept, passed_over=[*self.passed_over, *columns])

    def keeping(self, kept: Bools) -> Self:
        """Rows that are left out still count where a value is written once for a group of rows."""
        return self if kept.all() else replace(self, rows=self.rows[kept], unfiltered=self.data_rows)

    def without(self, others: Bools) -> Self:
        """For rows that are not data at all, such as totals and remarks."""
        if not others.any():
            return self
        return replace(self, rows=self.rows[~others], unfiltered=np.setdiff1d(self.data_rows, self.rows[others]))

    def quiet(self) -> Self:
        """The same table, for a look whose notes and decisions are not kept."""
        return replace(self, inquiry=self.inquiry.trial())

    @property
    def data_rows(self) -> Ints:
        return self.rows if self.unfiltered is None else self.unfiltered

    @cached_property
    def edges(self) -> Self:
        """Of a very wide table, the columns at either end: those between are samples or classes."""
        if len(self.columns) <= 2 * _EDGE:
            return self
        return replace(self, columns=[*self.columns[:_EDGE], *self.columns[-_EDGE:]])

    def heading(self, row: int | None, column: int) -> str:
        return "" if row is None else self.sheet.text(self.sheet.codes[row, column])

    @cached_property
    def names(self) -> dict[int, str]:
        """The main heading with what stands below it, such as a unit; failing those, what stands above."""
        below = [row for row in self.head if self.main is not None and row >= self.main]

        def joined(rows: Sequence[int], column: int) -> str:
            return " ".join(filter(None, (words.last_part(self.heading(row, column)) for row in rows)))

        return {
            c: joined(below, c) or joined(self.head, c)
            for c in [*self.columns, *self.stated_columns, *self.passed_over]
        }

    def label(self, column: int) -> str:
        name = words.last_part(self.heading(self.main, column)) or self.names[column]
        return f'"{cut(name)}"' if name else str(column + 1)

    def labels(self, columns: Sequence[int]) -> str:
        return f"{'columns' if len(columns) > 1 else 'column'} {listed(map(self.label, columns))}"

    def place(self, row: int, column: int) -> Place:
        is_heading = row in self.head
        name = "" if is_heading else cut(words.last_part(self.heading(self.main, column)))
        line, text = int(self.sheet.lines[row]), self.heading(row, column)
        return Place(self.sheet.name, line, column + 1, name, text, is_heading)

    def places(self, rows: Ints | Sequence[int], column: int) -> tuple[Place, ...]:
        return tuple(self.place(int(row), column) for row in rows)

    def flaw(self, problem: str, rows: Ints | Sequence[int], column: int) -> Flaw:
        return Flaw(problem, self.places(rows, column))

    def bad_cells(self, problem: str, rows: Ints | Sequence[int], column: int, remedy: str) -> Unreadable:
        flaw = self.flaw(problem, rows, column)
        return Unreadable(f"{flaw.places[0]}: {problem}.", remedy, flaws=[flaw])

    def codes(self, column: int) -> Codes:
        return self.sheet.block(self.rows, [column])[:, 0]

    @cached_property
    def _glance(self) -> Codes:
        spread = self.rows[_GLANCE:][:: max(len(self.rows) // _GLANCE, 1)]
        return np.asarray(self.sheet.codes[np.concatenate([self.rows[:_GLANCE], spread])])

    def kinds(self, column: int) -> NDArray[np.int8]:
        return self.sheet.kinds(self._glance[:, column])

    def holds(self, column: int, *kinds: Kind) -> bool:
        """Whether most of the column's filled cells are of these kinds."""
        tally = np.bincount(self.kinds(column), minlength=len(Kind))
        return bool(2 * tally[list(kinds)].sum() >= max(tally[1:].sum(), 1))

    def is_numeric(self, column: int) -> bool:
        return self.holds(column, Kind.NUMBER, Kind.CLASS)

    def is_empty(self, column: int) -> bool:
        return not self.kinds(column).any() and not self.sheet.kinds(self.sheet.distinct(self.codes(column))).any()

    def texts(self, column: int) -> list[str]:
        """A glance at the filled cells."""
        return [self.sheet.text(code) for code in self._glance[:, column][self.kinds(column) > 0].tolist()]

    def top(self, column: int) -> Floats:
        """The column's first numbers, a class label counting as its first limit."""
        codes = self._glance[:_GLANCE, column]
        numbers = self.sheet.numbers(codes)
        for at in np.flatnonzero(np.isinf(numbers)):
            low, high = parse_class(self.sheet.text(codes[at])) or (np.inf, np.inf)
            numbers[at] = low if low > -np.inf else np.nan if high < np.inf else high
        return numbers[np.isfinite(numbers)]

    def glimpse(self, column: int) -> Floats:
        """Numbers from all over the column, NaN for other cells. Those of two columns are of the same rows."""
        numbers = self.sheet.numbers(self._glance[:, column])
        return np.where(np.isfinite(numbers), numbers, np.nan)

    def measures(self, column: int) -> Floats:
        """As `glimpse`, with the first number of a cell such as "12 cm" or "10-12"."""
        codes = self._glance[:, column]
        numbers = self.glimpse(column)
        for code in np.unique(codes[self.kinds(column) == Kind.CLASS]).tolist():
            numbers[codes == code] = (parse_class(self.sheet.text(code)) or (np.nan,))[0]
        return np.where(np.isfinite(numbers), numbers, np.nan)

    def named(self, test: Callable[[str], bool]) -> list[int]:
        """The columns without a role yet whose heading passes the test."""
        taken = {
            *self.used.values(),
            *(c for role, columns in self.stated.items() if role != "length" for c in columns),
        }
        return [column for column in self.columns if column not in taken and test(self.names[column])]

    def numeric(self, test: Callable[[str], bool] = lambda _: True) -> list[int]:
        return [column for column in self.named(test) if self.is_numeric(column)]

    def find(self, name: str) -> int:
        """The column with this heading or this number. "#1" is the first, even if another is headed 1."""
        every = sorted([*self.columns, *self.passed_over])
        for spelling in (str, words.words_of, str.casefold):
            for column in every:
                if spelling(name) and spelling(name) in map(
                    spelling, (self.heading(self.main, column), self.names[column])
                ):
                    return column
        if (number := re.fullmatch(r"#?([0-9]{1,5})", name)) and int(number[1]) - 1 in every:
            return int(number[1]) - 1
        known = listed(map(self.label, every), "or", 12)
        raise Unreadable(f'The table has no column "{cut(name)}".', f"Give a number from 1, or a heading: {known}.")

    def is_told(self, role: str) -> bool:
        return role in self.stated

    @property
    def stated_columns(self) -> list[int]:
        return [column for columns in self.stated.values() for column in columns]

    def told(self, role: str) -> list[int]:
        """The columns that the user gave for a role that several may share."""
        return sorted(set(self.stated.get(role, ())))

    def peek(self, role: str, candidates: Sequence[int]) -> int | None:
        """The column that the user gave for a role, else the first candidate that the user gave no other role."""
        if role in self.stated:
            return next(reversed(self.stated[role]), None)
        return next((column for column in candidates if column not in self.stated_columns), None)

    def use(self, role: str, candidates: Sequence[int]) -> int | None:
        """Like `peek`, and the choice is recorded."""
        column = self.peek(role, candidates)
        if column is not None:
            self.used[role] = column
            self.inquiry.roles.setdefault(column, role)
        self.inquiry.decide(f"columns:{role}", ROLES[role], NONE if column is None else self.key(column), self.choices)
        return column

    def need(self, role: str, candidates: Sequence[int]) -> int:
        column = self.use(role, candidates)
        if column is None:
            question = self.which_column(role, self.numeric())
            remedy = "" if question else "Add that column, or say what the table holds with --as."
            raise Unreadable(f"No column was found for the {ROLES[role].lower()}.", remedy, question)
        return column

    def which_column(self, role: str, columns: Sequence[int]) -> Decision | None:
        choices = {self.key(c): f"{ROLES[role]} is in column {self.label(c)}" for c in columns[:100]}
        return Decision(f"columns:{role}", ROLES[role], None, choices) if choices else None

    def unnamed(self, role: str, columns: Sequence[int]) -> Unreadable:
        return Unreadable(f"No heading says which column holds the {role}s.", "", self.which_column(role, columns))

    def key(self, column: int) -> str:
        """What `find` takes for this column."""
        return self._keys.get(column, str(column + 1))

    @cached_property
    def _keys(self) -> dict[int, str]:
        whole = {column: self.heading(self.main, column) for column in reversed(self.columns)}
        short = Counter(map(words.last_part, whole.values()))
        first = {part if short[part := words.last_part(name)] == 1 else name: c for c, name in whole.items()}
        return {column: name for name, column in first.items() if name and name != NONE}

    @cached_property
    def choices(self) -> dict[str, str]:
        return {self.key(column): self.label(column).strip('"') for column in self.columns[:100]} | {NONE: "(none)"}

    def note_roles(self, *roles: str) -> None:
        """Say which columns were taken, unless the headings name them all and there are no others."""
        inferred = [role for role in roles if role in self.used and not self.is_told(role)]
        others_have_numbers = any(not parse_period(self.names[column]) for column in self.edges.numeric())
        if inferred and (others_have_numbers or not all(words.has_role(self.names[self.used[r]]) for r in inferred)):
            first, *rest = [(ROLES[role].lower(), self.label(self.used[role])) for role in inferred]
            others = "".join(f", the {role} in {label}" for role, label in rest)
            self.inquiry.note(f"The {first[0]} is in column {first[1]}{others}.", "columns")

    def note_unused(self, besides: Sequence[int] = (), purpose: str = "") -> None:
        taken = {*self.used.values(), *self.stated_columns, *besides}
        if unused := [column for column in self.columns if column not in taken and not self.is_empty(column)]:
            self.inquiry.note(f"Not used{purpose}: {self.labels(unused)}.")

    def amounts(self, columns: Sequence[int], what: str, *, signed: bool = False) -> Floats:
        """`[row, column]`, NaN where missing. Refuses text and negative numbers, by row and column."""
        codes = self.sheet.block(self.rows, columns)
        numbers = self.sheet.numbers(codes, self.inquiry)
        wrong = np.isinf(numbers) if signed else np.isinf(numbers) | (numbers < 0)
        if wrong.any():
            raise self.refusal(wrong, columns, what)
        return numbers

    def numbers_or_zeros(self, rows: Ints, columns: Sequence[int]) -> Floats:
        """`[row, column]`, where nothing is to be refused."""
        return np.nan_to_num(self.sheet.numbers(self.sheet.block(rows, columns)), posinf=0)

    def refusal(self, wrong: Bools, columns: Sequence[int], what: str) -> Unreadable:
        """For the cells `[row, column]` that are `wrong`. Its words are about the first."""
        cells: dict[tuple[int, str], list[int]] = {}
        for at, index in np.argwhere(wrong.reshape(len(self.rows), -1)).tolist():
            row, column = int(self.rows[at]), columns[index]
            cells.setdefault((column, self.heading(row, column)), []).append(row)
        flaws = [self.flaw(_fault(text, what)[0], rows, column) for (column, text), rows in cells.items()]
        place = flaws[0].places[0]
        return Unreadable(f"{place}: {flaws[0].problem}.", _fault(place.text, what)[1], flaws=flaws)

    def row_list(self, rows: Ints) -> str:
        lines = self.sheet.lines[rows[:5]].tolist() + ([f"{len(rows) - 5:,} more"] if len(rows) > 5 else [])
        return f"{'rows' if len(rows) > 1 else 'row'} {listed(lines)}"

    def warn_left_out(self, why: str, lost: Bools, key: str = "") -> None:
        """Name the rows that are `lost`, with their share if it is large."""
        if lost.any():
            share = f" That is {lost.mean():.0%} of the rows." if lost.mean() >= _LARGE_SHARE else ""
            self.inquiry.warn(f"Left out, {why}: {self.row_list(self.rows[lost])}.{share}", key)


def _fault(text: str, what: str) -> tuple[str, str]:
    """What is wrong with a cell that should hold a number, and the remedy in the file."""
    if text == UNSAVED_FORMULA:
        remedy = "Open the file in a spreadsheet program, and save it again."
        return f"the {what} is a formula that was saved without its value", remedy
    said = f'the {what} "{cut(text)}"'
    if (ends := re.fullmatch(r"(\d+) ?- ?(\d+)", text)) and float(ends[1]) > float(ends[2]) > 12:
        return f"{said} is a range that runs backwards", "Correct that cell."
    if kind_of(text) == Kind.DATE and what == "length":
        return (
            f"{said} is a date",
            "A spreadsheet turns a class such as 10-12 into a date. Type the midlength, or '10-12.",
        )
    if kind_of(text) == Kind.MISSING:
        return f"the {what} is missing", "Fill it in."
    is_negative = text.startswith("-") and text[1:2].isdigit()
    problem = "is negative" if is_negative else "does not fit" if kind_of(text) == Kind.NUMBER else "is not a number"
    return f"{said} {problem}", "Correct that cell, or leave it blank."
