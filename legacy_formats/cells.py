"""One cell's text as a number or as a class label."""

import math
import re
import unicodedata

_INVISIBLE = re.compile(r"\x1b\[[0-9;]*m|[\x00-\x08\x0e-\x1f\x7f-\x9f\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")
_DASHES = str.maketrans("‐‑‒–—−’", "------'")
_DECORATED = re.compile(r"""="(.*)"|"(.*)"|'([^']*)'?|\*\*(.*)\*\*|<(\w+)>(.*)</\5>""")
_MISSING = re.compile(r"|#?n[/.]?a\.?|<na>|nan|null|none|nil|n[/.]?d\.?|s/d|[-=_.:+*]+", re.IGNORECASE)
_PLAIN = re.compile(r"[+-]?(\d+\.?\d*|\d*[.,]\d+)(e[+-]?\d+)?", re.IGNORECASE | re.ASCII)
_GROUPED = re.compile(r"[+-]?[1-9]\d{0,2}(?:([ ',.])\d{3})(?:\1\d{3})*(?:(?!\1)[.,]\d+)?", re.ASCII)
_TWO_WAYS = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}", re.ASCII)

_X = r"(\d+(?:[.,]\d+)?|\.\d+)"
_UNIT = r"(?: ?(?:cm|mm|g|kg))?"
_RANGE = re.compile(rf"[\[(]?{_X}{_UNIT} ?(?:-+ ?<?|<|~|_|/|to|a|à|s/d|s\.d\.?|sampai|até) ?{_X}{_UNIT}[\])\[]?")
_INTERVAL = re.compile(r"[\[(\]]([\d.]+) ?[,;] ?([\d.]+)[\])\[]")
_FROM = re.compile(rf"(?:>=?|≥) ?{_X}{_UNIT}|{_X}{_UNIT} ?(?:\+|-|plus|or more|and over|y m[aá]s|et plus)")
_BELOW = re.compile(rf"(?:<=?|≤|u ?/?|under ) ?{_X}{_UNIT}")
_MEASURE = re.compile(rf"{_X}{_UNIT}")
_FAILED = re.compile(r"#[¡¿]?[A-ZÓ/0_]+[!?]|Err:\d+")
LARGEST = 1e30
UNSAVED_FORMULA = "#FORMULA!"  # stands for a formula that a program saved without its value


def clean(text: str) -> str:
    """Without what cannot be seen, and without the quotes and marks that programs put around a value."""
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFKC", text)).translate(_DASHES).split())
    decorated = _DECORATED.fullmatch(text)
    return decorated[decorated.lastindex or 0].strip() if decorated else text


def is_missing(text: str) -> bool:
    return _MISSING.fullmatch(text) is not None


def is_failed_formula(text: str) -> bool:
    return text != UNSAVED_FORMULA and _FAILED.fullmatch(text) is not None


def ambiguous_mark(text: str) -> str:
    """The mark in "1,234" or "1.234", which may set off thousands or decimals; else ""."""
    found = _TWO_WAYS.fullmatch(text)
    return found[1] if found else ""


def decimal_evidence(text: str) -> str:
    """The decimal mark that this text proves to be in use, or ""."""
    if ambiguous_mark(text):
        return ""
    if grouped := _GROUPED.fullmatch(text):
        return {",": ".", ".": ","}.get(grouped[1]) or re.sub(r"[^.,]", "", text)
    return re.sub(r"[^.,]", "", text) if _PLAIN.fullmatch(text) else ""


def parse_number(text: str, decimal_mark: str = ".") -> float | None:
    """`decimal_mark` matters only where the text can be read in two ways."""
    if ambiguous_mark(text) != decimal_mark and (grouped := _GROUPED.fullmatch(text)):
        text = text.replace(grouped[1], "")
    if not _PLAIN.fullmatch(text):
        return None
    number = float(text.replace(",", "."))
    return number if abs(number) <= LARGEST else None


def parse_class(text: str) -> tuple[float, float] | None:
    """The limits in "10-12", "[10,12)", "50+" or "<10", an open end being infinite. "12 cm" gives (12, 12)."""
    text = text.lower()
    if found := _RANGE.fullmatch(text) or _INTERVAL.fullmatch(text):
        low, high = parse_number(found[1]), parse_number(found[2])
        return (low, high) if low is not None and high is not None and low < high else None
    for pattern in (_MEASURE, _FROM, _BELOW):
        if (found := pattern.fullmatch(text)) and (number := parse_number(found[found.lastindex or 0])) is not None:
            return -math.inf if pattern is _BELOW else number, math.inf if pattern is _FROM else number
    return None


def parse_class_heading(text: str) -> tuple[float, float] | None:
    """A class label that may have a word before it, as programs need: "X10.5", "len_10", "f22"."""
    if (number := parse_number(text)) is not None:
        return (number, number) if number >= 0 else None
    return parse_class(text) or parse_class(re.sub(r"^[^\W\d_]{1,10}[ _.]?(?=\d)", "", text))


def number_text(number: float) -> str:
    """The shortest text that reads back as the same number."""
    return str(int(number)) if number.is_integer() and abs(number) < 1e16 else repr(number)


def cells_in(line: str) -> list[str]:
    """As Fortran programs read a line: commas and spaces both part the numbers."""
    return line.replace(",", " ").split()
