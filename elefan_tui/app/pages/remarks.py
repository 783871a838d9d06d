"""The lines under a plot: its first warning or note, and the way to the others."""

import re
from collections.abc import Sequence

from elefan_tui.plain_text import wrapped

_MOST_LINES = 4
_SENTENCE_END = re.compile(r"(?<=[.?!])\s+(?=[A-Z])")


def lines_under_plot(warnings: Sequence[str], notes: Sequence[str], width: int, *, roomy: bool) -> list[str]:
    """A long remark ends after a sentence. Only a first sentence that fills too many lines ends after a word."""
    if not warnings and not notes:
        return []
    if warnings:
        text, usual = f"Warning: {warnings[0]}", 3
        others = [counted(len(warnings) - 1, "more warning"), counted(len(notes), "note")]
    else:
        text, usual = f"Note: {notes[0]}", 3 if roomy else 2
        others = [counted(len(notes) - 1, "more note")]
    whole = wrapped(f"{text} {_pointer(others)}", width)
    if len(whole) <= usual:
        return whole
    pointer, sentences, words = _pointer(["the rest", *others]), _SENTENCE_END.split(text), text.split()
    shorter = [wrapped(" ".join([*sentences[:count], pointer]), width) for count in range(len(sentences) - 1, 0, -1)]
    for most in range(usual, _MOST_LINES + 1):
        if fitting := [lines for lines in (whole, *shorter) if len(lines) <= most]:
            return fitting[0]
    cuts = (wrapped(" ".join([*words[:count], "…", pointer]), width) for count in range(len(words) - 1, -1, -1))
    return next(lines for lines in cuts if len(lines) <= _MOST_LINES)


def counted(count: int, noun: str) -> str:
    """Words such as "2 notes"; nothing for none."""
    return "" if count == 0 else f"1 {noun}" if count == 1 else f"{count} {noun}s"


def _pointer(things: Sequence[str]) -> str:
    named = [thing for thing in things if thing]
    if not named:
        return ""
    return f"Press T to read {' and '.join(filter(None, [', '.join(named[:-1]), named[-1]]))}."
