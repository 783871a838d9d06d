"""Panels of labelled values."""

from rich.cells import cell_len

from elefan_tui.app.canvas import Canvas, Rect
from elefan_tui.output import Facts
from elefan_tui.plain_text import clipped, wrapped


def facts_width(facts: Facts, most: int) -> int:
    """The width that puts every value on its label's line, up to `most`."""
    return min(max((cell_len(label) + cell_len(text) + 1 for label, text in facts), default=0), most)


def draw_facts(canvas: Canvas, area: Rect, facts: Facts) -> None:
    """Labels on the left and values on the right; a value that does not fit goes under its label.

    A fact without a value is a heading.
    """
    rows: list[tuple[str, str, bool]] = []
    for label, text in facts:
        text = text.strip()
        if cell_len(label) + cell_len(text) < area.width or not text:
            rows.append((label, text, not text))
        else:
            lines = wrapped(text, area.width - 1)
            if label:
                rows.append((label, "", False))
            rows += [("", line, False) for line in lines[:3]]
    if len(rows) > area.height:
        rows[area.height - 1 :] = [("…", "", False)]
    for y, (label, text, heading) in enumerate(rows, area.y):
        canvas.write(area.x, y, label, "heading" if heading else "text", area.width)
        canvas.write(area.right - cell_len(text), y, text, "value")


def draw_file_parameters(canvas: Canvas, area: Rect, parameters: Facts) -> None:
    inside = canvas.box(area, "FILE PARAMETERS").inset(1)
    facts = [(label, text.strip() or "-") for label, text in parameters]
    is_long = [cell_len(label + text) >= inside.width for label, text in facts]
    if len(facts) + sum(is_long) > inside.height:  # then a long value takes the row of its label
        facts = [
            ("", clipped(fact[1], inside.width - 1)) if long else fact
            for fact, long in zip(facts, is_long, strict=True)
        ]
    if len(facts) > inside.height:
        facts = [fact for fact in facts if fact[0] != "File name"]  # the heading or the list shows it
    draw_facts(canvas, inside, facts)
