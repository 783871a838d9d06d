"""The character encoding of a text file."""

import codecs
import re
from contextlib import suppress

from legacy_formats.containers.code_pages import likeliest_code_page
from legacy_formats.inquiry import Inquiry, Unreadable

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8-sig",
}
_PROBE, _LONGEST_CELL = 200_000, 200
UNKNOWN_LAYOUT = (
    "The files of the Compleat ELEFAN, FiSAT and LFDA are not documented, and cannot be read. "
    "Bring the table in as text or a spreadsheet, or paste it on the import screen."
)


def encoding_of(content: bytes, inquiry: Inquiry) -> str:
    """Refuses what is not text."""
    encoding = inquiry.options.encoding or _marked(content) or _guessed(content, inquiry)
    try:
        start = content[:_PROBE].decode(encoding, "replace")
    except (LookupError, ValueError):
        raise Unreadable(f"{encoding} is no encoding of text.", "Give --encoding cp1252 or utf-8, say.") from None
    controls = len(re.findall(r"[\x01-\x08\x0e-\x19\x1c-\x1f]|\x00(?![\x00,;\t\r\n])", start))
    if controls > 1 + len(start) // 100 or start.startswith("%PDF") or start.count("\0") > len(start) // 2:
        raise Unreadable("The layout of this file is unknown: it is not text, a workbook or R data.", UNKNOWN_LAYOUT)
    if re.match(r"\s*(<(!doctype|html|\?xml|table)|\{\\rtf)", start, re.IGNORECASE):
        raise Unreadable("This is a web page or a document.", "Copy its table into a spreadsheet, or paste it.")
    return encoding


def _marked(content: bytes) -> str | None:
    marked = next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
    even, odd = content[0:400:2], content[1:400:2]
    for name, zeros, others in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
        if not marked and zeros.count(0) > 0.7 * len(zeros) and 0 not in others:
            return name
    return marked


def _guessed(content: bytes, inquiry: Inquiry) -> str:
    """From where the text first leaves ASCII, however far down that is."""
    if content.isascii() or not (first := re.search(rb"[\x80-\xff]", content)):
        return "utf-8"
    at = max(first.start() - _LONGEST_CELL, 0)
    start = content[at : at + _PROBE]
    with suppress(UnicodeDecodeError):
        codecs.getincrementaldecoder("utf-8")().decode(start)
        return "utf-8"
    as_utf8 = start.decode(errors="replace")
    sound, damaged = len(re.findall(r"[^\x00-\x7f\ufffd]", as_utf8)), as_utf8.count("\ufffd")
    encoding = "utf-8" if sound >= 2 * damaged or sound == damaged == 1 else likeliest_code_page(start)
    inquiry.note(f"The text is not all UTF-8; it is read as {encoding}.", "encoding")
    inquiry.decide("encoding", "Encoding", encoding)
    return encoding
