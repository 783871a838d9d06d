"""The reader names the options of a command. On screen, each is an entry of the form that F5 opens."""

import re
from collections.abc import Sequence

from elefan_tui.library.import_options import CLASSES, DATE_ORDERS, KINDS, LAYOUTS, MEANINGS, ROLES, Decision, flag
from elefan_tui.routines.framework.reading import READING

_OPTION = re.compile(
    r"(?P<flag>--[a-z][a-z-]*[a-z])"
    r'(?: "?(?P<item>[^=".]+)=(?:NAME|VALUE|none|[^.]+(?=\.))"?| (?P<value>[a-z-]+)(?=\.))?'
)
_KEYS = {flag(name): name for name in READING}
_CHOICES = {"kind": KINDS, "layout": LAYOUTS, "date_order": DATE_ORDERS, "lengths_are": MEANINGS, "classes": CLASSES}
_LABELS = {"kind": "Kind of data", "header_row": "Heading row", "drop_above": "Drop above"}


def in_screen_words(text: str) -> str:
    """ "Read it with --layout fish." becomes 'Read it with F5 (Layout: A row per fish).'"""

    def entry(found: re.Match[str]) -> str:
        key = _KEYS.get(found["flag"])
        if key is None:
            return found[0]
        if found["item"]:
            return f"the role {ROLES[found['item']]}" if key == "columns" else f"F5 (Only {found['item']})"
        label = _LABELS.get(key, READING[key].label)
        if choice := _CHOICES.get(key, {}).get(found["value"]):
            return f"F5 ({label}: {choice})"
        return f"F5 ({label}) {found['value'] or ''}".strip()

    return _OPTION.sub(entry, text.replace("with --species ", "with F5 (Species name): "))


def with_advised_entries(decisions: Sequence[Decision], advice: str) -> list[Decision]:
    """The reading may have stopped before it came to an entry that its advice names."""
    known = {decision.key: decision for decision in decisions}
    if "kind" not in known:
        advice += " --as --header-row"
    columns = next((each.choices for each in decisions if each.key.startswith("columns:")), None)
    for found in _OPTION.finditer(advice):
        key = _KEYS.get(found["flag"])
        if key == "columns" and found["item"] and columns:
            known.setdefault(
                f"columns:{found['item']}", Decision(f"columns:{found['item']}", ROLES[found["item"]], None, columns)
            )
        elif key in (*_CHOICES, "class_width", "drop_above", "header_row"):
            known.setdefault(key, Decision(key, _LABELS.get(key, READING[key].label), None, _CHOICES.get(key, {})))
    return list(known.values())
