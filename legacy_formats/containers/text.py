"""Text as a sheet: finding the separator, and splitting the lines."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice, pairwise

import numpy as np

from legacy_formats.cells import clean
from legacy_formats.containers.encoding import UNKNOWN_LAYOUT, encoding_of
from legacy_formats.containers.printout import is_printout, printout_rows
from legacy_formats.date_text import month_number, parse_date
from legacy_formats.inquiry import Inquiry, Unreadable, listed
from legacy_formats.limits import MOST_CLASSES, check_sheet
from legacy_formats.options import NONE, SEPARATORS
from legacy_formats.programs.lowestoft import is_lowestoft, lowestoft_rows
from legacy_formats.programs.vit import is_vit, vit_rows
from legacy_formats.sheet import Kind, Sheet, kind_of

_PROBE_LINES, _PROBE_WIDTH = 120, 300
_LONGEST_LINE = 1_000_000
_NOT_DATA = re.compile(r"\s*(#(?![¡¿]|[A-Z/0]+[!?]|N/[AD])(\s|#(?!##)|[^\W\d_]|$)|```|sep=.\s*$|\x1a)")
_STRAY = re.compile("[\\ufffd\\uf8f0-\\uf8f3]")  # cp932 gives its unused bytes private codes
_TOKEN = re.compile(r'"([^"]*)"|(\S+(?: \([^\d()]*\)| - \d\S*)?)')


def text_sheet(content: bytes, inquiry: Inquiry) -> Sheet:
    encoding = encoding_of(content, inquiry)
    _check_lines(content)
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, errors="replace")
    start = list(islice(stream, _PROBE_LINES))
    if is_printout(start):
        inquiry.note("This is a printout of ELEFAN 0.")
        sheet = Sheet(printout_rows(chain(start, stream)), separator=" ")
        sheet.day_first = True
        return sheet
    if is_vit(start) and not inquiry.options.separator:
        return Sheet(vit_rows([*start, *islice(stream, MOST_CLASSES)], inquiry), separator=" ")
    if is_lowestoft(start) and not inquiry.options.separator:
        return Sheet(lowestoft_rows([*start, *islice(stream, MOST_CLASSES)], inquiry), separator=" ")
    name = inquiry.options.separator or _separator(start)
    inquiry.decide("separator", "Separator", name, {name: name.capitalize() for name in SEPARATORS})
    separator = SEPARATORS[name]
    try:
        start = _without_comments(start, separator)
        # Most files have no comment below their first lines, and are spared the search for one.
        rest = ("\n" if _NOT_DATA.match(line) else line for line in stream) if b"\n#" in content else stream
        sheet = Sheet(_lined_up(_split(chain(start, rest), separator)), separator=separator)
    except csv.Error:
        raise _open_quote("a cell") from None
    if b'"' in content:
        _check_quotes(sheet)
    if not content.isascii():
        _warn_of_stray_bytes(sheet, encoding, inquiry)
    return sheet


def _check_lines(content: bytes) -> None:
    check_sheet(max(content.count(b"\n"), content.count(b"\r")), 1)
    for start in range(0, len(content) - _LONGEST_LINE, _LONGEST_LINE):
        if all(content.find(end, start, start + _LONGEST_LINE) < 0 for end in (b"\n", b"\r")):
            raise Unreadable("The layout of this file is unknown: it has a line too long for a table.", UNKNOWN_LAYOUT)


def _without_comments(lines: list[str], separator: str) -> list[str]:
    """The comment just above the table is its heading, if it fits and the table has no other."""
    kept = ["\n" if _NOT_DATA.match(line) else line for line in lines]
    first = next((number for number, line in enumerate(kept) if line.strip()), 0)
    if first and lines[first - 1].startswith("#"):
        heading = lines[first - 1].lstrip("# ")
        names, cells = (next(_split([line], separator), []) for line in (heading, lines[first]))
        kinds = [kind_of(clean(cell)) for cell in cells]
        if len(names) == len(cells) > 1 and Kind.NUMBER in kinds and (separator != " " or Kind.TEXT not in kinds):
            kept[first - 1] = heading
    return kept


def _split(lines: Iterable[str], separator: str) -> Iterator[list[str]]:
    if separator == " ":
        return map(_words, lines)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)


def _words(line: str) -> list[str]:
    """Split at white space, but not inside quotes, "Length (cm)", "10 - 12" or "15 Jan 2024"."""
    words = [quoted or bare for quoted, bare in _TOKEN.findall(line)]
    for at in reversed(range(len(words) - 1)):
        if words[at].isalpha() and month_number(words[at]) and re.fullmatch(r"(19|20)\d\d", words[at + 1]):
            start = at - (at > 0 and re.fullmatch(r"\d\d?", words[at - 1]) is not None)
            words[start : at + 2] = [" ".join(words[start : at + 2]), *[""] * (at + 1 - start)]
    return [word for at, word in enumerate(words) if word or (at == 0 and line.lstrip().startswith('""'))]


def _lined_up(rows: Iterator[list[str]]) -> Iterator[list[str]]:
    """R writes no heading, not even a blank, over the names of the rows."""
    start = list(islice(rows, 6))
    if len(start) > 2 and start[0] and all(len(row) == len(start[0]) + 1 for row in start[1:]):
        numbered = [row[0] for row in start[1:3]] == ["1", "2"]
        first = clean(start[0][0])
        labels = parse_date(first) or (kind_of(first) == Kind.NUMBER and len(start[0]) > 3)
        if len(start[0]) > 1 and start[1][-1] and (numbered or (labels and kind_of(clean(start[1][-1])) != Kind.TEXT)):
            start[0].insert(0, "")
    return chain(start, rows)


def _separator(start: list[str]) -> str:
    """The one under which most digits make sense as numbers, dates and class labels.

    `csv.Sniffer` failed or was wrong on 5 of 45 sample files.
    """
    if start and (stated := re.fullmatch(r'"?sep=(.)"?\n', start[0])):
        return next((name for name, mark in SEPARATORS.items() if mark == stated[1]), "comma")
    whole = [line.rstrip("\n") for line in start if line.strip() and not _NOT_DATA.match(line)]
    lines = [line[:_PROBE_WIDTH] for line in whole]
    if _is_one_column(lines):
        return NONE
    common = [
        name
        for name in ("tab", "semicolon", "bar", "comma")
        if 3 * sum(SEPARATORS[name] in x for x in lines) >= len(lines)
    ]
    if common in ([], ["comma"]) and 2 * sum('","' in line for line in lines) <= len(lines):
        common.append("space")
        even = [name for name in common if _is_even(whole, SEPARATORS[name])]
        common = even or common
    best = max(common, key=lambda name: _sense(lines, SEPARATORS[name]))
    return "space" if best == "tab" and _tabs_only_align(whole) else best


def _is_even(lines: list[str], separator: str) -> bool:
    widths = {len(row) for row in _split(lines[:20], separator)}
    return len(widths) == 1 and widths != {1}


def _sense(lines: list[str], separator: str) -> int:
    texts = (clean(cell) for row in _split(lines, separator) for cell in row)
    return sum(sum(map(str.isdigit, text)) for text in texts if kind_of(text) not in (Kind.MISSING, Kind.TEXT))


def _is_one_column(lines: list[str]) -> bool:
    """Lengths with decimal commas are not pairs of a length and a count: those would rise."""
    numbers = [found for line in lines if (found := re.fullmatch(r"\s*(\d+)([.,]\d+)?\s*", line))]
    others = [line for line in lines if not re.fullmatch(r"\s*[\d.,]+\s*", line)]
    if len(numbers) < max(len(lines) - 5, 0.6 * len(lines)) or any(re.search("[,;\t|]", line) for line in others):
        return False
    if others or not all("," in found[0] for found in numbers):
        return True
    tenths = all(len(found[2]) == 2 for found in numbers)
    return tenths and any(int(b[1]) <= int(a[1]) for a, b in pairwise(numbers))


def _tabs_only_align(lines: list[str]) -> bool:
    """Whether tabs are doubled or mixed with spaces for the eye, and do not stand around blank cells."""
    rows = [line for line in lines if len(line.split()) > 1]
    if len({len(_words(line)) for line in rows}) != 1:
        return False
    filled = {tuple(bool(cell.strip()) for cell in line.rstrip().split("\t")) for line in rows}
    cells = (clean(cell) for line in rows[1:] for cell in line.split("\t")[:50])
    return len(filled) > 1 or any(re.fullmatch(r"[\d. ]+", cell) and kind_of(cell) == Kind.TEXT for cell in cells)


def _check_quotes(sheet: Sheet) -> None:
    """A quotation mark that is never closed swallows the rows after it."""
    for code, value in enumerate(sheet.values):
        if "\n" in value and value.count(sheet.separator) >= max(sheet.codes.shape[1] - 1, 1):
            raise _open_quote(f"row {sheet.lines[(sheet.codes == code).any(axis=1).argmax()]}")


def _warn_of_stray_bytes(sheet: Sheet, encoding: str, inquiry: Inquiry) -> None:
    """Such a byte makes a new stage or species of a name."""
    if damaged := [code for code, text in enumerate(sheet.values) if not text.isascii() and _STRAY.search(text)]:
        lines = sheet.lines[np.isin(sheet.codes, damaged).any(axis=1)].tolist()
        where = f"{'rows' if lines[1:] else 'row'} {listed(lines)}"
        inquiry.warn(f"Some characters cannot be read as {encoding}. Check the names in {where}.", "encoding")
        inquiry.decide("encoding", "Encoding", encoding)


def _open_quote(where: str) -> Unreadable:
    return Unreadable(f'A quotation mark (") in {where} is not closed on its line.', "Close it, or take it out.")
