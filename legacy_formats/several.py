"""Several tables on a sheet, and several sheets in a file: which are read, and which belong together."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from legacy_formats import words
from legacy_formats.date_text import Parts, parse_date, parse_period
from legacy_formats.dates import DateCell, DateContext, read_dates
from legacy_formats.headings import tables_in
from legacy_formats.inquiry import Inquiry, NoTable, Unreadable, listed
from legacy_formats.layouts.kinds import read_table
from legacy_formats.layouts.sizes import named_sizes
from legacy_formats.layouts.transposed import class_columns
from legacy_formats.options import ALL
from legacy_formats.programs import datras, dlmtool
from legacy_formats.records import Record
from legacy_formats.repeated_rows import with_fish_column
from legacy_formats.sheet import Sheet, share_decimal_marks
from legacy_formats.table import Table
from legacy_formats.tally import Tally, joined

_ONE_SHEET = "Choose one with --sheet."
_PLAIN_NOTES = ("header_row", "layout", "first_year")
_LOOSE_DATE = re.compile(r"\d\d?([/.-])\d\d?\1\d{2,4}")
_SEARCHED = 50_000  # distinct values of a sheet


@dataclass(frozen=True)
class Found:
    kind: str
    contents: Tally | Record
    table: Table

    @property
    def is_dated(self) -> bool:
        return isinstance(self.contents, Tally) and self.contents.is_dated


def read_sheets(sheets: Sequence[Sheet], inquiry: Inquiry) -> Found:
    """The sheet that was asked for; else those named by their dates; else the first that holds data."""
    told = inquiry.options.sheet
    filled = [sheet for sheet in sheets if len(sheet.codes)] or sheets[:1]
    if not filled:
        raise NoTable("The file holds no table.")
    if len(filled) > 1:
        inquiry.file_dates = _loose_dates(filled)
        share_decimal_marks(filled)
    choices = {sheet.name: sheet.name for sheet in filled} | {ALL: "(all, together)"}
    if told is not None and (told != ALL or any(sheet.name == ALL for sheet in sheets)):
        sheet = _named(sheets, told)
        inquiry.decide("sheet", "Sheet", sheet.name, choices)
        return _read_sheet(sheet, inquiry)
    if len(filled) == 1:
        return _read_sheet(filled[0], inquiry)
    trials = {sheet: inquiry.trial() for sheet in filled}
    outcomes = {sheet: _outcome(sheet, trial) for sheet, trial in trials.items()}
    with_data = [sheet for sheet in filled if not isinstance(outcomes[sheet], NoTable)] or filled[:1]
    by_date = [sheet for sheet in with_data if parse_period(sheet.name)]
    chosen = with_data if told == ALL else by_date if len(by_date) > 1 else [_likeliest(with_data, outcomes, inquiry)]
    inquiry.decide("sheet", "Sheet", ALL if len(chosen) > 1 else chosen[0].name, choices)
    found = []
    for sheet in chosen:
        if isinstance(outcome := outcomes[sheet], Unreadable):
            inquiry.adopt(trials[sheet])
            outcome.cause = f'Sheet "{sheet.name}": {outcome.cause}'
            raise outcome
        found.append(outcome)
    together = _together(found, [sheet.name for sheet in chosen], inquiry, insist=told == ALL)
    read = chosen if together else chosen[:1]
    unread = [f'"{sheet.name}"' for sheet in with_data if sheet not in read]
    also = f" Not read, though with numbers too: {listed(unread)}." if unread else ""
    names = listed(f'"{sheet.name}"' for sheet in read)
    taken = f"Sheets {names} are read together." if together else f"Sheet {names} is read."
    inquiry.note(taken + also, "sheet", serious=bool(unread))
    inquiry.decisions["sheet"] = replace(inquiry.decisions["sheet"], value=ALL if together else chosen[0].name)
    _adopt(inquiry, [trials[sheet] for sheet in read], [f'Sheet "{sheet.name}"' for sheet in read])
    return together or found[0]


def _loose_dates(sheets: Sequence[Sheet]) -> list[Parts]:
    """The dates whose order of day and month is open, as they come in the file."""
    texts = (value for sheet in sheets for value in sheet.values[:_SEARCHED] if type(value) is str)
    found = (parse_date(text) for text in texts if _LOOSE_DATE.fullmatch(text))
    return [parts for parts in found if parts and parts.form == "triple"]


def _named(sheets: Sequence[Sheet], name: str) -> Sheet:
    for spelling in (str, words.folded):
        for sheet in sheets:
            if spelling(sheet.name.strip()) == spelling(name.strip()):
                return sheet
    if name in map(str, range(1, len(sheets) + 1)):
        return sheets[int(name) - 1]
    names = listed((sheet.name for sheet in sheets), "or", 12)
    raise Unreadable(f'The file has no sheet "{name}".', f"Give --sheet {names}." if names else "Leave out --sheet.")


def _outcome(sheet: Sheet, trial: Inquiry) -> Found | Unreadable:
    try:
        return _read_sheet(sheet, trial)
    except Unreadable as error:
        return error


def _likeliest(sheets: Sequence[Sheet], outcomes: dict[Sheet, Found | Unreadable], inquiry: Inquiry) -> Sheet:
    """A large sheet with a fault is not passed over for a small one that happens to be readable."""

    def rank(sheet: Sheet) -> tuple[bool, bool, bool]:
        found = outcomes[sheet]
        if isinstance(found, Unreadable):
            is_small = 2 * sheet.codes.size < max(other.codes.size for other in sheets)
            return not _names_lengths(sheet, inquiry), is_small, False
        is_unwanted = bool(inquiry.wanted) and found.kind not in inquiry.wanted
        is_guessed = isinstance(found.contents, Tally) and found.contents.is_raw and not _names_lengths(sheet, inquiry)
        return is_unwanted or is_guessed, is_unwanted, not found.is_dated

    return min(sheets, key=rank)


def _names_lengths(sheet: Sheet, inquiry: Inquiry) -> bool:
    """Whether a heading speaks of lengths, and the sheet has every column that the user named."""
    try:
        table = next(tables_in(sheet, inquiry.trial()))
    except Unreadable:
        return False
    return bool(table.stated_columns or named_sizes(table) or class_columns(table)[1])


def _read_sheet(sheet: Sheet, inquiry: Inquiry) -> Found:
    sheet = dlmtool.catch_at_length(datras.one_record_type(sheet, inquiry), inquiry)
    first, *later = (_prepared(table) for table in tables_in(sheet, inquiry))
    if later and not inquiry.file_dates:
        dates = _loose_dates([sheet])
        for table in (first, *later):
            table.inquiry.file_dates = dates
    found = Found(*read_table(first), first)
    later = [table for table in later if len(table.rows)]
    if not later:
        return found
    lines = [sheet.lines[table.main or 0] for table in later]
    together = None
    if isinstance(found.contents, Tally) and inquiry.options.header_row is None:
        parts = [found, *(Found(*read_table(table), table) for table in later)]
        continued = found.contents.layout != "wide" and found.is_dated and not any(table.titles for table in later)
        together = _together(parts, ["".join(part.table.titles[-1:]) for part in parts], inquiry, insist=continued)
    if together:
        inquiry.note(f"The tables under the further headings in row {listed(lines)} are read too.", "header_row")
        _adopt(inquiry, [inquiry.trial(), *(table.inquiry for table in later)], ["", *(f"From row {n}" for n in lines)])
    else:
        inquiry.warn(f"Only the first table is read. Others have their headings in row {listed(lines)}.", "header_row")
    return together or found


def _prepared(table: Table) -> Table:
    table = datras.with_known_roles(table)
    return with_fish_column(table, table.peek("length", named_sizes(table)))


def _together(parts: Sequence[Found], titles: Sequence[str], inquiry: Inquiry, *, insist: bool) -> Found | None:
    """Tables belong together if each has dates of its own, in it or as its title."""
    tallies = [part.contents for part in parts if isinstance(part.contents, Tally) and part.kind == parts[0].kind]
    if len(parts) == 1 or (len(tallies) < len(parts) and not insist):
        return None
    if len(tallies) < len(parts) or len({tally.unit for tally in tallies} - {""}) > 1:
        raise Unreadable("The tables differ in kind or in unit, and cannot be read together.", _ONE_SHEET)
    are_mixed = len({words.folded(tally.species) for tally in tallies} - {""}) > 1
    if not are_mixed and not any(tally.is_dated for tally in tallies) and all(map(parse_period, titles)):
        date_cells = [DateCell(title, parse_period(title), "A title") for title in titles]
        days = read_dates(date_cells, inquiry, DateContext(titles=parts[0].table.titles, in_sequence=True))
        inquiry.note("Each table is dated by its title or the name of its sheet.")
        tallies = [tally.dated(day) for tally, day in zip(tallies, days, strict=True)]
    dates = [day for tally in tallies for day in set(tally.dates)]
    if insist and (are_mixed or (None in dates and any(dates))):
        raise Unreadable("The tables are of different species, or only some of them have dates.", _ONE_SHEET)
    if not insist and (are_mixed or None in dates or len(set(dates)) < len(dates)):
        return None
    return replace(parts[0], contents=joined(tallies))


def _adopt(inquiry: Inquiry, trials: Sequence[Inquiry], places: Sequence[str]) -> None:
    """The first table's notes, and whatever the others add to them."""
    inquiry.adopt(trials[0])
    known = {note.text for note in inquiry.notes}
    for trial, place in zip(trials[1:], places[1:], strict=True):
        for note in trial.notes:
            if note.text not in known and note.key not in _PLAIN_NOTES:
                known.add(note.text)
                inquiry.note(f"{place}: {note.text}", note.key, serious=note.is_serious, flaws=note.flaws)
