"""All the dates of a table, settled together."""

import calendar
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date, timedelta
from itertools import accumulate, pairwise

from legacy_formats.date_order import date_order, day_follows_year, in_order
from legacy_formats.date_text import Parts, full_year
from legacy_formats.inquiry import Inquiry, Unreadable, cut
from legacy_formats.options import DATE_ORDERS
from legacy_formats.places import Flaw, Place

NOMINAL_YEAR = 2000  # a leap year, so that any day and month is a date
_FORM_NOTES = {
    "serial": "Numbers such as {} are taken as a spreadsheet's dates.",
    "decimal": "Numbers such as {} are taken as decimal years.",
    "quarter": "A quarter is dated at its middle.",
    "months": "A period such as {} is dated at its middle.",
    "season": "A season such as {} is dated at the New Year within it.",
    "short year": "Two-digit years are taken to be from 1950 to 2049.",
}


@dataclass(frozen=True)
class DateCell:
    """A date as a file has it. `where` gives the cells that hold it, or says in words where it is."""

    text: str
    parts: Parts | None
    where: Callable[[], Sequence[Place]] | str


def _flaws(cells: Sequence[DateCell], problem: str) -> tuple[str, list[Flaw]]:
    """What is said of the first of these dates, and the cells of them all. `problem` has {} for a date's text."""
    flaws = [Flaw(problem.format(cut(cell.text)), tuple(cell.where())) for cell in cells if callable(cell.where)]
    return f"{flaws[0].places[0] if flaws else cells[0].where}: {problem.format(cut(cells[0].text))}.", flaws


def _refusal(cells: Sequence[DateCell]) -> Unreadable:
    cause, flaws = _flaws(cells, '"{}" is not a date')
    remedy = (
        "Correct it, as in 2024-01-31. If it is right, give the order with --date-order, or another column with "
        "--column date=NAME."
    )
    return Unreadable(cause, remedy, flaws=flaws)


def range_of(text: str) -> tuple[date, date]:
    """The first and the last day of "2022", "2022-01/2022-06" or "2022-01-10/". An end may be left open."""
    ends = [re.fullmatch(r"(?:(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?)?", end.strip()) for end in re.split("[/:]", text)]
    with suppress(ValueError):
        if len(ends) <= 2 and (start := ends[0]) and (end := ends[-1]):
            year, month = int(end[1] or 9999), int(end[2] or 12)
            last = date(year, month, int(end[3] or calendar.monthrange(year, month)[1]))
            if (first := date(*(int(part or 1) for part in start.groups()))) <= last:
                return first, last
    raise Unreadable(f'"{cut(text)}" is not a range of dates.', "Write it as in 2022, or as in 2022-01/2022-06.")


@dataclass(frozen=True)
class DateContext:
    """What surrounds the dates. `in_sequence` says that they head columns, and so follow each other in time.

    `elsewhere` are the dates of the whole column, with the rows that are not read: they too show the date order.
    """

    elsewhere: Sequence[Parts] = ()
    titles: Sequence[str] = ()
    day_first: bool = False
    in_sequence: bool = False
    in_workbook: bool = False


def read_dates(cells: Sequence[DateCell], inquiry: Inquiry, context: DateContext) -> list[date]:
    """A day for each cell. They come in the order of the file, which is evidence."""
    parts = [cell.parts for cell in cells if cell.parts]
    if len(parts) < len(cells):
        raise _refusal([cell for cell in cells if not cell.parts])
    parts = _with_seasons(parts, cells, inquiry)
    parts = _with_year_first(parts, cells, inquiry)
    parts = _with_triples(parts, cells, inquiry, context)
    parts = _with_pairs(parts, cells, inquiry, context)
    parts = _with_decimals(parts, inquiry)
    for form, text in _FORM_NOTES.items():
        if example := next((cell.text for cell, part in zip(cells, parts, strict=True) if part.form == form), ""):
            inquiry.note(text.format(example))
    if any(part.month is None for part in parts):
        inquiry.note("A year alone is dated 1 July.")
    if any(part.month and part.day is None and part.form != "quarter" for part in parts):
        inquiry.note("A month without a day is dated the 15th.")
    found = [part.as_day() for part in _with_years(parts, inquiry, context)]
    if None in found:
        raise _refusal([cell for cell, day in zip(cells, found, strict=True) if day is None])
    days = [day for day in found if day]
    _note_stray_year(days, cells, inquiry)
    return days


def _note_stray_year(days: list[date], cells: Sequence[DateCell], inquiry: Inquiry) -> None:
    """A first or last date far from all the others is likely mistyped."""
    order = sorted(set(days))
    for lone, nearest, farthest in (order[:2] + order[-1:], order[:-3:-1] + order[:1]) if len(order) > 3 else ():
        if abs(nearest - lone) > max(3 * abs(farthest - nearest), timedelta(days=1000)):
            strays = [cell for cell, day in zip(cells, days, strict=True) if day == lone]
            text, flaws = _flaws(strays, f"{lone} is far from the other dates")
            inquiry.warn(f"{text} Check its year.", "corrections" if flaws else "", flaws)


def _with_seasons(parts: list[Parts], cells: Sequence[DateCell], inquiry: Inquiry) -> list[Parts]:
    """2004/05 is a season, and not May, if the second part of every label is the next year. So is 04/05."""
    labels = set(parts)
    if len(labels) > 2 and all(p.form == "pair" and p.loose[1] == (p.loose[0] + 1) % 100 for p in labels):
        firsts = [full_year(part.loose[0]) for part in parts]
        could_be = _like_years(set(firsts)) and all(re.fullmatch(r"\d\d[/-]\d\d", cell.text) for cell in cells)
    else:
        firsts = [(part.year or 0) - 1 if part.form == "season" else part.year or 0 for part in parts]
        forms = {part.form for part in labels}
        could_be = "month or season" in forms and forms <= {"month or season", "season"}
        if not could_be and inquiry.options.date_order is None:
            _check_seasons(parts, cells)
    if not could_be:
        return parts
    told = inquiry.options.date_order
    if told is None and len(labels) == 1:
        inquiry.warn(f"{cells[0].text} is taken as a month. If it is a season, write both years in full.")
    if told is not None or len(labels) == 1:
        return parts
    inquiry.decide("date_order", "Date order", None, DATE_ORDERS)
    return [Parts(first + 1, 1, 1, form="season") for first in firsts]


def _check_seasons(parts: list[Parts], cells: Sequence[DateCell]) -> None:
    """Where most labels can be seasons, one that cannot is mistyped. It would turn the others into months."""
    labels = set(parts)
    seasons = {part for part in labels if "season" in part.form}
    if len(seasons) > max(2, len(labels) / 2) and any(part.form == "month or season" for part in seasons):
        odd = [cell for cell, part in zip(cells, parts, strict=True) if part not in seasons]
        cause, flaws = _flaws(odd, '"{}" is out of step with the other labels, which are seasons')
        raise Unreadable(cause, "Correct it. If they are all months, say so with --date-order ymd.", flaws=flaws)


def _with_year_first(parts: list[Parts], cells: Sequence[DateCell], inquiry: Inquiry) -> list[Parts]:
    found = {part: cell.text for part, cell in zip(parts, cells, strict=True) if part.form == "year first"}
    if not found or not day_follows_year(list(found), next(iter(found.values())), inquiry):
        return parts
    return [Parts(part.year, part.day, part.month) if part in found else part for part in parts]


def _with_triples(parts: list[Parts], cells: Sequence[DateCell], inquiry: Inquiry, context: DateContext) -> list[Parts]:
    triples = {part: cell.text for part, cell in zip(parts, cells, strict=True) if part.form == "triple"}
    if not triples:
        return parts
    example = next((text for part, text in triples.items() if part.loose[0] != part.loose[1]), cells[0].text)
    order = date_order(
        list(dict.fromkeys([*context.elsewhere, *triples])), example, inquiry, day_first=context.day_first
    )
    typed = {part: in_order(part, order) for part in triples}
    stored = {part for part in parts if part.day}
    if context.in_workbook and not inquiry.options.date_order and _were_swapped(stored, set(typed.values())):
        inquiry.warn(
            "The spreadsheet turned only days up to 12 into dates, and so took them for months. They are swapped "
            "back; giving the date order keeps them as stored.",
            "date_order",
        )
        typed |= {part: replace(part, month=part.day, day=part.month) for part in stored}
    return [typed.get(part, part) for part in parts]


def _were_swapped(stored: set[Parts], typed: set[Parts]) -> bool:
    """The mark of a spreadsheet set to the other date order: it leaves as text just the days that fit no month."""
    split = all((part.day or 0) <= 12 for part in stored) and all((part.day or 0) > 12 for part in typed)
    return split and len(stored) > 1 and len(typed) > 1


def _with_pairs(parts: list[Parts], cells: Sequence[DateCell], inquiry: Inquiry, context: DateContext) -> list[Parts]:
    """A month with one other number, which is its day or its two-digit year."""
    order = inquiry.options.date_order or ("dmy" if context.day_first else None)
    if pairs := [part.loose for part in parts if part.form == "pair"]:
        firsts, seconds = ({pair[place] for pair in pairs} for place in (0, 1))
        if (max(firsts) > 12) != (max(seconds) > 12):
            month_first = max(seconds) > 12
        else:
            month_first = order == "mdy" if order else len(firsts) > len(seconds) and _like_years(seconds)
        form, at = ("after", 0) if month_first else ("before", 1)
        parts = [
            Parts(month=p.loose[at], loose=(p.loose[1 - at],), form=form) if p.form == "pair" else p for p in parts
        ]
    halves = {part: cell.text for part, cell in zip(parts, cells, strict=True) if part.form in ("before", "after")}
    if not halves:
        return parts
    numbers, (first, example) = {part.loose[0] for part in halves}, next(iter(halves.items()))
    after = first.form == "after"
    look_like_years = _like_years(numbers) and (after or len(numbers) > 1)
    are_years = order == ("dmy" if after else "ymd") if order else look_like_years
    are_years = are_years or not numbers <= set(range(1, 32))
    inquiry.note(f"In {example}, {first.loose[0]} is taken as the {'year' if are_years else 'day'}.", "date_order")
    in_effect = {(True, True): "dmy", (True, False): "mdy", (False, True): "ymd", (False, False): "dmy"}
    inquiry.decide("date_order", "Date order", in_effect[after, are_years], DATE_ORDERS)
    whole = {
        part: Parts(full_year(part.loose[0]), part.month) if are_years else Parts(None, part.month, part.loose[0])
        for part in halves
    }
    return [whole.get(part, part) for part in parts]


def _like_years(numbers: set[int]) -> bool:
    return max(numbers) - min(numbers) == len(numbers) - 1 and len(numbers) < 20


def _with_decimals(parts: list[Parts], inquiry: Inquiry) -> list[Parts]:
    """2020.03 is March if every such number can be a month; otherwise it is 11 January."""
    fractions = {part.loose for part in parts if part.form == "decimal"}
    if fractions and all(digits <= 2 and number <= 12 for number, digits in fractions):
        padded = any(digits == 2 and number < 10 for number, digits in fractions)
        if padded or any(digits == 2 for _, digits in fractions):
            inquiry.note("Numbers such as 2020.11 are taken as year and month.")
            # Stored as a number, October has lost its zero.
            months = {loose: 10 if padded and loose == (1, 1) else loose[0] for loose in fractions}
            return [Parts(part.year, months[part.loose]) if part.form == "decimal" else part for part in parts]
    return [_from_decimal(part) if fractions and part.year and part.month is None else part for part in parts]


def _from_decimal(parts: Parts) -> Parts:
    year, (number, digits) = parts.year or NOMINAL_YEAR, parts.loose or (0, 0)
    day = date(year, 1, 1) + timedelta(days=int(number / 10**digits * (365 + calendar.isleap(year))))
    return Parts(day.year, day.month, day.day, form="decimal")


def _with_years(parts: list[Parts], inquiry: Inquiry, context: DateContext) -> list[Parts]:
    """A date without a year has that of the one before it, or the next if the date goes back."""
    if all(part.year is not None for part in parts):
        return parts
    days = [(part.month or 7, part.day or 15) for part in parts]
    turns = [0, *accumulate(later < earlier for earlier, later in pairwise(days))]
    stated = [part.year - turn for part, turn in zip(parts, turns, strict=True) if part.year is not None]
    if not stated and not _are_in_time_order(parts, turns[-1], context):
        turns = [0] * len(parts)
    start = stated[0] if stated else _first_year(inquiry, context, rolls=turns[-1] > 0)
    dated = []
    for part, turn in zip(parts, turns, strict=True):
        start = start if part.year is None else part.year - turn
        dated.append(replace(part, year=start + turn))
    return dated


def _are_in_time_order(parts: list[Parts], turns: int, context: DateContext) -> bool:
    """Rows may be in any order, and a pivot table sorts the names of months by the alphabet."""
    if context.in_sequence:
        return turns <= 1 or len(set(parts)) < len(parts) or any(part.day for part in parts) or len(parts) > 3 * turns
    return turns == 1 and (parts[-1].month or 0) <= (parts[0].month or 0)


def _first_year(inquiry: Inquiry, context: DateContext, *, rolls: bool) -> int:
    year = inquiry.options.first_year
    then = "; a new year starts where the date goes back" if rolls else ""
    if year is None:
        titled = re.search(r"(?<!\d)(19|20)\d\d(?!\d)", " ".join(context.titles))
        year = int(titled[0]) if titled else NOMINAL_YEAR
        source = "from the title" if titled else "for want of any"
        inquiry.warn(f"The dates have no year. The first is put in {year}, {source}{then}.", "first_year")
    inquiry.decide("first_year", "First year", year)
    return year
