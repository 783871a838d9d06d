"""The date of each row, from one column or from columns of year, month and day."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import partial

import numpy as np

from legacy_formats import words
from legacy_formats.blanks import filled_down
from legacy_formats.cells import is_missing, parse_number
from legacy_formats.coding import Codes
from legacy_formats.date_text import YEARS, Parts, date_within, full_year, month_number, parse_date, parse_period
from legacy_formats.dates import DateCell, read_dates
from legacy_formats.inquiry import Ambiguous, Decision
from legacy_formats.layouts.periods import date_context
from legacy_formats.options import NONE
from legacy_formats.places import Place
from legacy_formats.records import Bools, Ints
from legacy_formats.sheet import Kind
from legacy_formats.table import Table
from legacy_formats.values import (
    are_past_years,
    are_whole,
    are_years,
    distinct_count,
    present,
    ranked_codes,
    repeat_share,
)

DATE_ROLES = ("date", "year", "quarter", "month", "day")
_PLAIN_PART = words.Words(r"year yr yy yyyy ano anio annee an tahun month mon mes mois bulan", alone=True)


@dataclass(frozen=True, eq=False)
class RowDates:
    """`index` points into `dates` for each of the rows that are `kept`, which are those with a date."""

    dates: list[date]
    index: Ints
    kept: Bools

    def each(self) -> tuple[date, ...]:
        return tuple(self.dates[at] for at in self.index.tolist())


def date_columns(table: Table) -> dict[str, int]:
    """A whole date is preferred to its parts."""
    told = table.stated
    whole = sorted(
        (column for column in table.named(lambda _: True)[:60] if _holds_dates(table, column)),
        key=lambda column: (-_detail(table, column), not words.DATE(table.names[column])),
    )
    whole += [
        c for c in table.named(words.DATE) if table.holds(c, Kind.TEXT) and words.has_digit("".join(table.texts(c)))
    ]
    years = [c for c in table.named(words.YEAR) if _holds_years(table, c)]
    months = [c for c in table.named(_names_month) + whole if _holds_months(table, c)]
    if not years:
        years = _unnamed_years(table, beside_month=bool(months))
        months = months or (unnamed_months(table, years[0]) if years else [])
    days = [c for c in table.named(words.any_of(words.DAY, words.DATE)) if _within(table, c, 31)]
    parts = {
        "year": table.peek("year", years),
        "month": table.peek("month", months),
        "day": table.peek("day", days),
    }
    found = {role: column for role, column in parts.items() if column is not None}
    if "month" not in found:
        found.pop("day", None)
        quarter = table.peek("quarter", [c for c in table.named(words.QUARTER) if _holds_quarters(table, c)])
        found |= {} if quarter is None else {"quarter": quarter}
    column = table.peek("date", whole)
    if told.get("date") == [] and not any(map(told.get, parts)):
        return {}
    if column is None or ("date" not in told and (any(map(told.get, found)) or len(found) > _detail(table, column))):
        return found
    if column in found.values():
        return found
    needs_year = "year" in found and not any(p and (p.year or p.form == "triple") for p in _first_dates(table, column))
    return {"date": column} | ({"year": found["year"]} if needs_year else {})


def take_dates(table: Table, columns: dict[str, int]) -> None:
    for role in columns if columns else ["date"]:
        table.use(role, [columns[role]] if columns else [])
    for role, names_it in (("year", words.YEAR), ("month", words.MONTH)):
        name = table.names[columns[role]] if role in columns and table.is_numeric(columns[role]) else ""
        if name and not table.is_told(role) and not names_it(name) and not words.DATE(name):
            table.inquiry.warn(f"By its values, column {table.label(columns[role])} is the {role}.", f"columns:{role}")
    if columns.keys() == {"year"} and not table.is_told("month"):
        for column in unnamed_months(table, columns["year"]):
            table.use("month", [])
            table.inquiry.warn(f"Column {table.label(column)} may hold months, but is not used.", "columns:month")


def unnamed_months(table: Table, year: int) -> list[int]:
    """Beside the year: numbers to 12, each of which holds for some rows, with lengths in yet another column."""
    free = [column for column in table.numeric(_has_no_meaning) if abs(column - year) == 1]
    if len([column for column in table.edges.columns if table.is_numeric(column)]) < 3:
        return []
    found = [c for c in free if _within(table, c, 12) and are_whole(table.top(c)) and table.top(c).max() > 4]
    return [c for c in found if distinct_count(table.glimpse(c)) > 1 and repeat_share(table.top(c)) >= 0.5][-1:]


def _has_no_meaning(name: str) -> bool:
    others = (words.SERIES, words.SPECIES, words.IDENTIFIER, words.COHORT, words.MAYBE_COUNT, words.FOLLOWS_SIZE)
    return not words.has_role(name) and not words.has_digit(name) and words.none_of(*others)(name)


def _unnamed_years(table: Table, *, beside_month: bool) -> list[int]:
    """Whatever the heading: years that repeat, or that lead the table, or that go with a column of months."""
    found = [column for column in table.edges.numeric(_has_no_meaning) if are_past_years(table.glimpse(column))]
    return [
        column
        for column in found
        if beside_month
        or column == table.columns[0]
        or 2 * distinct_count(table.glimpse(column)) <= len(present(table.glimpse(column)))
    ]


def row_dates(table: Table, columns: dict[str, int], *, fill: bool = True) -> RowDates:
    """Rows without a date are left out, with a warning."""
    codes = {
        role: filled_down(table, column, fewest=1 if role == "year" and len(columns) > 1 else 2)
        if fill
        else table.codes(column)
        for role, column in columns.items()
    }
    index, firsts = distinct_rows(table, list(codes.values()))

    def places(number: int, column: int) -> tuple[Place, ...]:
        return table.places(table.rows[index == number], column)

    date_cells, dated = [], np.zeros(len(firsts), dtype=np.bool_)
    for number, first in enumerate(firsts.tolist()):
        texts = {role: table.sheet.text(codes[role][first]) for role in columns}
        if not any(is_missing(text) for role, text in texts.items() if role != "day"):
            dated[number] = True
            where = partial(places, number, columns[_likeliest_wrong(texts)])
            parts = _parts(texts) or (date_within(texts["date"]) if table.told("date") and "date" in texts else None)
            date_cells.append(DateCell(" ".join(texts.values()), parts, where))
    kept = dated[index]
    if not date_cells:
        question = Decision("columns:date", "Date", None, {NONE: "Read the table without dates"})
        raise Ambiguous("No row has a whole date.", question, "Or fill in the dates.")
    table.warn_left_out("having no date", ~kept, "columns:date")
    in_sequence = len(firsts) > 0.5 * len(index)
    context = date_context(table, in_sequence=in_sequence)
    if table.inquiry.options.where and "date" in columns:
        every = table.sheet.distinct(table.sheet.codes[(table.main or 0) + 1 :, columns["date"]]).tolist()
        found = (parse_date(table.sheet.text(code)) for code in every)
        context = replace(context, elsewhere=[parts for parts in found if parts and parts.form == "triple"])
    dates = read_dates(date_cells, table.inquiry, context)
    read = RowDates(dates, (np.cumsum(dated) - 1)[index[kept]], kept)
    if "date" in columns and _detail(table, columns["date"]) > 1:
        _compare_with_parts(table.keeping(kept), columns["date"], read)
    return read


def _compare_with_parts(table: Table, column: int, dated: RowDates) -> None:
    """A column of months or years beside the dates shows a mistyped date, or a wrong order of day and month."""
    years, months, days = np.array([(day.year, day.month, day.day) for day in dated.dates])[dated.index].T
    for other in table.edges.named(_PLAIN_PART):
        is_month = _holds_months(table, other)
        is_year = are_years(table.top(other)) or table.names[other].lower() == "yy"  # 1, 2, 3 are years of a study
        if other == column or not (is_month or is_year):
            continue
        codes, places = ranked_codes(table.codes(other).astype(np.int64))
        texts = map(table.sheet.text, codes.tolist())
        said = np.array([month_number(text) or _whole(text) or 0 for text in texts])[places]
        ahead = said - months if is_month else (said - years + 50) % 100 - 50
        wrong = (said > 0) & (ahead != 0)
        if wrong.any() and (is_month or not _are_seasons(ahead[said > 0], months[said > 0])):
            rows = table.rows[wrong]
            text = f"Column {table.label(other)} contradicts the date in {table.row_list(rows)}. The dates are used."
            if is_month and (said == days)[said > 0].all():
                table.inquiry.warn(f"{text} Their day and month seem to be swapped.", "date_order")
            else:
                flaw = table.flaw(f"the date does not fit column {table.label(other)}", rows[:500], column)
                table.inquiry.warn(text, "corrections", [flaw])


def _are_seasons(ahead: Ints, months: Ints) -> bool:
    """Whether years that are so far `ahead` of the dates begin in another month than January."""
    is_late = ahead > ahead.min()
    return set(np.unique(ahead)) in ({-1, 0}, {0, 1}) and bool(months[~is_late].max() <= months[is_late].min())


def undated_share(table: Table, columns: dict[str, int]) -> float:
    """The share of the rows that would be left out for want of a date."""
    every = slice(None, None, len(table.rows) // 5_000 + 1)
    kinds = [table.sheet.kinds(filled_down(table.quiet(), c)[every]) for role, c in columns.items() if role != "day"]
    return float((np.array(kinds) == Kind.MISSING).any(axis=0).mean())


def distinct_rows(table: Table, columns: Sequence[Codes]) -> tuple[Ints, Ints]:
    """Number the combinations of values as they first appear. Returns each row's number and each number's first row."""
    index, size = np.zeros(len(columns[0]), dtype=np.int64), 1
    for codes in columns:
        distinct = table.sheet.distinct(codes)
        rank = np.zeros(distinct.max() + 1, dtype=np.int64)
        rank[distinct] = np.arange(len(distinct))
        index, size = index * len(distinct) + rank[codes], size * len(distinct)
        if size > 4 * len(index):
            combinations, index = np.unique(index, return_inverse=True)
            size = len(combinations)
    first = np.full(size, len(index))
    np.minimum.at(first, index, np.arange(len(index)))
    order = np.argsort(first)
    return np.argsort(order)[index], first[order][: (first < len(index)).sum()]


def _parts(texts: dict[str, str]) -> Parts | None:
    year = _whole(texts["year"]) if "year" in texts else None
    if "year" in texts and (year is None or 100 <= year < 1800):
        return parse_period(texts["year"]) if len(texts) == 1 else None
    year = None if year is None else full_year(year)
    if "date" in texts:
        parts = parse_period(texts["date"])
        if parts is None or year is None:
            return parts
        loose_day = parts.month and parts.loose
        return Parts(year, parts.month, parts.loose[0]) if loose_day else parse_date(f"{texts['date']} {year}")
    if "quarter" in texts:
        parts = parse_date(f"Q{_quarter(texts['quarter'])}")
        return parts and replace(parts, year=year)
    if "month" not in texts:
        return Parts(year)
    month, day = month_number(texts["month"]) or _whole(texts["month"].removesuffix(".5")), _whole(texts.get("day", ""))
    if month is None or (day is None and not is_missing(texts.get("day", ""))):
        return None
    return Parts(year, month, day)


def _likeliest_wrong(texts: dict[str, str]) -> str:
    """The role of the cell to correct, if these are no date."""
    month = month_number(texts.get("month", "jan")) or _whole(texts["month"]) or 0
    if not 1 <= month <= 12:
        return "month"
    return "day" if "day" in texts and not 1 <= (_whole(texts["day"]) or 0) <= 28 else next(iter(texts))


def _quarter(text: str) -> int | None:
    return _whole(text.upper().lstrip("QT "))


def _whole(text: str) -> int | None:
    number = parse_number(text)
    return int(number) if number is not None and number.is_integer() and 0 <= number < 10_000 else None


def _first_dates(table: Table, column: int) -> list[Parts | None]:
    return [parse_period(text) for text in table.texts(column)[:60]]


def _detail(table: Table, column: int) -> int:
    """How many of year, month and day the column gives."""
    found = (parts for parts in _first_dates(table, column) if parts)
    return max((len(p.loose) + sum(part is not None for part in (p.year, p.month, p.day)) for p in found), default=3)


def _holds_dates(table: Table, column: int) -> bool:
    """Numbers are dates only under a heading that says so, or as years in a first column without one."""
    name = table.names[column]
    if words.NOT_SAMPLING(name):
        return False
    if table.holds(column, Kind.DATE):
        return True
    if not (words.DATE(name) or words.MONTH(name) or words.YEAR(name) or words.DAY(name)):
        return not name and column == table.columns[0] and are_years(table.top(column))
    parts = _first_dates(table, column)
    dates = [p for p in parts if p and not (p.form == "pair" and table.holds(column, Kind.NUMBER))]
    return 2 * len(dates) > len(parts) and not words.LENGTH(name) and not words.AGE(name)


def _holds_years(table: Table, column: int) -> bool:
    name, numbers = table.names[column], table.top(column)
    if words.AGE(name) or words.AT_LARGE(name) or words.CLASS(name) or (numbers != np.round(numbers)).any():
        return False
    return are_years(numbers, since=YEARS.start) or (
        len(words.words_of(name).split()) == 1 and _within(table, column, 99, 0)
    )


def _names_month(name: str) -> bool:
    return (words.MONTH(name) and not words.AGE(name) and not words.LENGTH(name)) and (
        name.lower() == "mm" or not words.length_unit(name)
    )


def _holds_months(table: Table, column: int) -> bool:
    texts = table.texts(column)
    named = 2 * sum(month_number(text) is not None for text in texts) > len(texts)
    return named or (_names_month(table.names[column]) and _within(table, column, 12))


def _holds_quarters(table: Table, column: int) -> bool:
    texts = table.texts(column)
    return 2 * sum(_quarter(text) in (1, 2, 3, 4) for text in texts) > len(texts)


def _within(table: Table, column: int, most: int, least: int = 1) -> bool:
    numbers = table.top(column)
    # Stock Synthesis writes the middle of July as 7.5.
    fits = (numbers >= least) & (numbers < most + 1) & (numbers % (0.5 if most == 12 else 1) == 0)
    return table.holds(column, Kind.NUMBER) and bool(numbers.size) and bool(fits.mean() > 0.8)
