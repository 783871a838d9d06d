"""What the utilities have done."""

from collections.abc import Mapping

from elefan_tui.output import Report


def action_report(title: str, values: Mapping[str, object]) -> Report:
    """A line for each value, labelled by its JSON key."""
    facts = [(key.replace("_", " ").capitalize(), str(value) or "(none)") for key, value in values.items()]
    return Report(title=title, results=facts, values=values)
