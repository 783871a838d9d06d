"""The growth of increments is also that of the length frequencies of the same stock."""

from elefan_tui.data import DataSet, Increments, LengthFrequencies
from elefan_tui.library.store import Library
from elefan_tui.methods.mpa.progression import came_from
from elefan_tui.output import Report
from elefan_tui.routines.framework import Origin
from elefan_tui.routines.parameters import GROWTH


def share_growth(library: Library, report: Report, origin: Origin, *others: DataSet) -> list[str]:
    """Offer the growth that was just taken in its other files, and in those whose linked means they hold.

    Returns the names of all files that have it.
    """
    owner, second = report.arguments["data"], report.arguments.get("increments")
    files = [owner, *([second] if second and library.holds(second) else []), *others]
    linked = [data for data in files if isinstance(data, Increments) and data.origin == "modes"]
    parents = [
        entry.name
        for entry in (library.entries(LengthFrequencies) if linked else ())
        if entry.kind and any(came_from(data, entry.name) for data in linked)
    ]
    names, taken = list(dict.fromkeys([*(data.name for data in files), *parents])), library.memory(owner).everything()
    for name in names[1:]:
        growth = {key: taken[key].value for key in GROWTH}
        growth["linf"] *= owner.factor_to(library.load(name))
        library.memory_of(name).put(taken["k"].source, origin, **growth)
    return names
