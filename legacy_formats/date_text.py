"""One cell's text as the parts of a date. What a single cell leaves open is settled in `dates`.

dateutil reads no Spanish, French or Indonesian month, no quarter and no decimal year, and takes 2004/05 for May.
"""

import re
from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache

from legacy_formats.cells import parse_class
from legacy_formats.words import folded

_NAMES = (
    "january enero janvier janeiro januari",
    "february febrero fevrier fevereiro februari pebruari",
    "march marzo mars marco maret mrt",
    "april abril avril",
    "may mayo mai maio mei",
    "june junio juin junho juni",
    "july julio juillet julho juli",
    "august agosto aout agustus agt ags agst",
    "september septiembre setiembre septembre setembro",
    "october octubre octobre outubro oktober",
    "november noviembre novembre novembro nopember",
    "december diciembre decembre dezembro desember",
)
# "jui" starts both juin and juillet.
_MONTHS = {
    name[:size]: month
    for month, names in enumerate(_NAMES, 1)
    for name in names.split()
    for size in range(3, len(name) + 1)
    if name[:size] != "jui"
}
_CLOCK = re.compile(r"(?:t|\s+)\d{1,2}:\d\d(?::\d\d(?:\.\d+)?)? ?(?:[ap]\.? ?m\.?)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$")
_FILLERS = re.compile(r"x|de|del|of|st|nd|rd|th|er|[年月日]|(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?")
_QUARTER = re.compile(r"(?:x?(\d{4})\W*)?(?:q|t|tw|qtr|quarter|trim\w*|triwulan)\W*([1-4])(?:\W+(\d{4}))?")
_HALF = re.compile(r"(\d{4})\W*(?:h|s|sem\w*)\W*([12])|(?:h|s|sem\w*)\W*([12])\W+(\d{4})")
_TO = r" ?(?:[/-]|to|a|au|s/d) ?"
_NAMED_SPAN = re.compile(rf"([a-z]+)[ .'-]*(\d\d|\d{{4}}){_TO}([a-z]+)[ .'-]*(\d\d|\d{{4}})")
_NUMBERED_SPAN = re.compile(rf"(\d{{4}})-(\d\d){_TO}(\d{{4}})-(\d\d)")
_DAY_IN_LABEL = re.compile(r"(?<!\d)((?:19|20)\d\d)([-/._]?)(\d\d)\2(\d\d)(?:\d{4}|\d{6})?(?!\d)")
_SPREADSHEET_ORIGIN = date(1899, 12, 30)
YEARS = range(1800, 2101)
_SERIALS = range(10_000, 73_051)  # 1927 to 2099


@dataclass(frozen=True)
class Parts:
    """`loose` holds the numbers whose meaning depends on the date order.

    `form` is "triple" (1/2/2020), "pair" (1/2), "before" (15 Jan), "after" (Jan 15), "year first"
    (2020-01-02), "month or season" (2004/05), or a form that deserves a note:
    "serial", "decimal", "quarter", "months", "season", "short year". `dotted` marks 1.2.2020.
    """

    year: int | None = None
    month: int | None = None
    day: int | None = None
    loose: tuple[int, ...] = ()
    form: str = ""
    dotted: bool = False

    def as_day(self) -> date | None:
        """A month alone is the 15th, and a year alone 1 July. None if there is no such day."""
        month, day = (7, 1) if self.month is None else (self.month, 15 if self.day is None else self.day)
        try:
            return date(self.year or 0, month, day)
        except ValueError:
            return None


def month_number(text: str) -> int | None:
    return _MONTHS.get(folded(text).strip(". "))


def full_year(year: int) -> int:
    return year if year >= 100 else year + (2000 if year < 50 else 1900)


@lru_cache(maxsize=65_536)
def parse_date(text: str) -> Parts | None:
    """None unless the whole text is a date, a month or a year. The parts may still name no real day."""
    text = _CLOCK.sub("", folded(text)) if len(text) < 50 else ""
    if found := _QUARTER.fullmatch(text):
        year = found[1] or found[3]
        return Parts(int(year) if year else None, 3 * int(found[2]) - 1, form="quarter")
    if found := re.fullmatch(r"x?(\d{4,8})(?:[.,](\d+))?", text, re.ASCII):
        return _from_number(found[1], found[2] or "")
    if span := _span(text):
        return span
    if re.search(r"[^\w\s/.,'-]", text):
        return None
    tokens = [token for token in re.findall(r"[0-9]+|[^\W0-9_]+", text) if not _FILLERS.fullmatch(token)]
    numbers = [token for token in tokens if token.isascii() and token.isdigit()]
    names = [token for token in tokens if token not in numbers]
    if any(len(number) not in (1, 2, 4) for number in numbers):
        return None
    if not names:
        return _from_digits(numbers, text)
    if len(names) == 2 and all(name in _MONTHS for name in names) and [len(number) for number in numbers] == [4]:
        return _middle(int(numbers[0]), _MONTHS[names[0]], int(numbers[0]), _MONTHS[names[1]])
    if len(names) == 1 and names[0] in _MONTHS:
        return _from_name(_MONTHS[names[0]], numbers, first=tokens[0] == names[0])
    return None


def parse_period(heading: str) -> Parts | None:
    """A date that may have a word or two around it: "catch_2012", "Jan 2020 (n)"."""
    if parts := parse_date(heading):
        return parts
    text = re.sub(r"\s*\(.*\)$", "", heading)
    for _ in range(3):
        if parts := parse_date(text):
            return parts
        text = re.sub(r"^[^\W\d_]+[\s_.:-]*", "", text) if not _is_like_month(text) else ""
    return parse_date(re.sub(r"[\s_.-]+[^\W\d_]+$", "", heading)) if re.search(r"\d{4}", heading) else None


def date_within(label: str) -> Parts | None:
    """The day in an identifier such as "TRIP_20210518_3", or in a time stamp such as "202105181400"."""
    found = _DAY_IN_LABEL.search(label)
    parts = found and Parts(int(found[1]), int(found[3]), int(found[4]))
    return parts if parts and parts.as_day() else None


def _span(text: str) -> Parts | None:
    """ "Jan-19/Jun-19", "2019-01 to 2019-06", or a half-year such as "2019 H1"."""
    if found := _HALF.fullmatch(text):
        year, last = int(found[1] or found[4]), 6 * int(found[2] or found[3])
        return _middle(year, last - 5, year, last)
    if (found := _NAMED_SPAN.fullmatch(text)) and found[1] in _MONTHS and found[3] in _MONTHS:
        return _middle(full_year(int(found[2])), _MONTHS[found[1]], full_year(int(found[4])), _MONTHS[found[3]])
    found = _NUMBERED_SPAN.fullmatch(text)
    return found and _middle(*map(int, found.groups()))


def _middle(year: int, month: int, last_year: int, last_month: int) -> Parts | None:
    first, last = 12 * year + month - 1, 12 * last_year + last_month - 1
    middle, is_half = divmod(first + last + 1, 2)
    is_period = 0 < last - first < 24 and 1 <= min(month, last_month) <= max(month, last_month) <= 12
    return Parts(middle // 12, middle % 12 + 1, 15 if is_half else 1, form="months") if is_period else None


def _is_like_month(text: str) -> bool:
    """A misspelt month must not be dropped as if it were a mere word before a year."""
    word = sorted(folded(re.split(r"[\W\d_]", text)[0]))
    return len(word) > 2 and (month_number(text[:3]) is not None or any(word == sorted(name) for name in _MONTHS))


def _from_number(whole: str, fraction: str) -> Parts | None:
    number, has_fraction = int(whole), bool(fraction.strip("0"))
    if len(whole) == 4 and number in YEARS:
        if not has_fraction:
            return Parts(number)
        return Parts(number, loose=(int(fraction), len(fraction)), form="decimal")
    if len(whole) == 5 and number in _SERIALS:
        day = _SPREADSHEET_ORIGIN + timedelta(days=number)
        return Parts(day.year, day.month, day.day, form="serial")
    if len(whole) in (6, 8) and not has_fraction and int(whole[:4]) in YEARS and 1 <= int(whole[4:6]) <= 12:
        return Parts(int(whole[:4]), int(whole[4:6]), int(whole[6:]) if whole[6:] else None)
    if len(whole) == 8 and not has_fraction and int(whole[4:]) in YEARS:
        return Parts(loose=(int(whole[:2]), int(whole[2:4]), int(whole[4:])), form="triple")
    return None


def _from_digits(texts: list[str], whole: str) -> Parts | None:
    dotted, spaced = "." in whole and not whole.startswith("x"), " " in whole
    if re.search(r"\d,\d", whole):
        return None
    numbers = tuple(map(int, texts))
    match [len(text) == 4 for text in texts]:
        case [True, False, False]:
            return Parts(numbers[0], numbers[1], numbers[2], form="year first")
        case [False, False, False] if dotted and parse_class(whole):  # 10-10.5 is no day in October
            return None
        case [False, False, _]:
            return Parts(loose=numbers, form="triple", dotted=dotted)
        case [True, False] if numbers[0] in YEARS and 1 <= numbers[1] <= 12:
            return Parts(numbers[0], numbers[1], form="month or season" if numbers[1] == (numbers[0] + 1) % 100 else "")
        case [True, _] if numbers[0] in YEARS and numbers[1] in (numbers[0] + 1, (numbers[0] + 1) % 100):
            return Parts(numbers[0] + 1, 1, 1, form="season")
        case [False, True] if numbers[1] in YEARS:
            return Parts(numbers[1], numbers[0])
        case [False, False] if not spaced:
            return Parts(loose=numbers, form="pair")
    return None


def _from_name(month: int, texts: list[str], *, first: bool) -> Parts | None:
    numbers = tuple(map(int, texts))
    match [len(text) == 4 for text in texts]:
        case []:
            return Parts(month=month)
        case [True]:
            return Parts(numbers[0], month)
        case [False]:
            return Parts(month=month, loose=numbers, form="after" if first else "before")
        case [True, False]:
            return Parts(numbers[0], month, numbers[1])
        case [False, long]:
            return Parts(full_year(numbers[1]), month, numbers[0], form="" if long else "short year")
    return None
