"""Users' text made safe for a terminal, and fitted to a width in character cells."""

import os
import re
import shlex
import unicodedata
from collections.abc import Iterable, Sequence

from rich.cells import cell_len, chop_cells, set_cell_size

# Control codes, and the marks that reverse the direction of the text after them.
_UNPRINTABLE = dict.fromkeys(
    [*range(32), *range(127, 160), *range(0x2028, 0x202F), *range(0x2066, 0x206A)], " "
) | dict.fromkeys(range(0xD800, 0xE000), "?")
_PLAIN_ON_WINDOWS = re.compile(r"[\w:./\\-]+")


def printable(text: str) -> str:
    return text if text.isprintable() else text.translate(_UNPRINTABLE)


def unaccented(text: str) -> str:
    """The nearest ASCII, with "?" for what has none."""
    return _without_accents(text).encode("ascii", "replace").decode()


def folded(text: str) -> str:
    """In lower case and without accents, but in its own script."""
    return _without_accents(text).casefold().strip()


def _without_accents(text: str) -> str:
    return "".join(char for char in unicodedata.normalize("NFKD", text) if not unicodedata.combining(char))


def clipped(text: str, width: int) -> str:
    """Cut to `width` cells, with an ellipsis where something is missing."""
    text = printable(text)
    return text if cell_len(text) <= width else set_cell_size(text, max(width - 1, 0)) + "…"[:width]


def listed(items: Iterable[object], most: int = 6) -> str:
    """Words such as "3, 4, 9 and 2 more"."""
    texts = [str(item) for item in items]
    return ", ".join(texts[:most]) + (f" and {len(texts) - most} more" if len(texts) > most else "")


def padded(text: str, width: int, *, right: bool = False) -> str:
    fill = " " * (width - cell_len(text))
    return fill + text if right else text + fill


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` cells. Line breaks are kept, and a word is split only if it must be."""
    width = max(width, 2)
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in printable(paragraph).split():
            if line and cell_len(f"{line} {word}") <= width:
                line += f" {word}"
                continue
            *full, last = _pieces(word, width)
            lines += [line, *full] if line else full
            line = last
        lines.append(line)
    return lines


def _pieces(word: str, width: int) -> list[str]:
    """A long path is split after its slashes."""
    pieces = [""]
    for part in re.split(r"(?<=[/\\])", word):
        if cell_len(pieces[-1] + part) <= width:
            pieces[-1] += part
        else:
            pieces += chop_cells(part, width)
    return [piece for piece in pieces if piece] or [""]


def command_line(words: Sequence[str], *, windows: bool = os.name == "nt") -> str:
    """Quoted for this computer's shell, so that each word arrives as it is."""
    if not windows:
        return shlex.join(words)
    # Backslashes are doubled before a quotation mark, the closing one included.
    escaped = (re.sub(r'(\\+)(?="|$)', r"\1\1", word).replace('"', '""') for word in words)
    return " ".join(w if _PLAIN_ON_WINDOWS.fullmatch(w) else f'"{e}"' for w, e in zip(words, escaped, strict=True))
