"""A progression as plain values, to be remembered with its file."""

from contextlib import suppress
from typing import Any

from elefan_tui.data import LengthFrequencies
from elefan_tui.methods.mpa.components import Component, Sample, Separation
from elefan_tui.methods.mpa.progression import Mode, Progression

KEY = "mpa.progression"


def as_values(progression: Progression) -> dict[str, object]:
    """Samples are named by their fingerprints, so results outlive edits to the other samples, and only those."""
    names = {number: Sample(progression.data, number).fingerprint for number in progression.components}
    return {
        "samples": {names[n]: [vars(each) for each in found] for n, found in progression.components.items() if found},
        "links": [[[names[mode.sample], mode.rank] for mode in link] for link in progression.links],
    }


def from_values(data: LengthFrequencies, values: Any) -> tuple[Progression, list[str]]:
    """What still applies to `data`, with a note if anything does not."""
    if values is None:
        return Progression(data), []
    with suppress(TypeError, ValueError, KeyError, AttributeError):
        return _read(data, values)
    return Progression(data), ["The kept results of this file could not be read, so the analysis starts again."]


def _read(data: LengthFrequencies, values: Any) -> tuple[Progression, list[str]]:
    samples = {each.fingerprint: each for each in (Sample(data, n) for n in [None, *range(1, data.sample_count + 1)])}
    components = {
        samples[name].number: Separation(samples[name], tuple(map(_component, found))).components
        for name, found in values["samples"].items()
        if name in samples
    }
    links = [
        (Mode(samples[first].number or 0, int(first_rank)), Mode(samples[second].number or 0, int(second_rank)))
        for (first, first_rank), (second, second_rank) in values["links"]
        if first in samples and second in samples
    ]
    lost = len(values["samples"]) - len(components)
    note = f"The file has changed: the means and links of {lost} sample{'s' if lost > 1 else ''} no longer apply."
    return Progression(data, components).with_links(links), [note] if lost > 0 else []


def _component(values: dict[str, Any]) -> Component:
    numbers = {name: float(value) for name, value in values.items() if name != "span" and value is not None}
    span = values.get("span")
    return Component(**numbers, span=span and (float(span[0]), float(span[1])))
