"""Parameters that the routines of ELEFAN 1A and 1B share."""

from collections.abc import Sequence
from functools import reduce
from typing import Annotated, TypedDict

from elefan_tui.data import Increments, LengthFrequencies, LengthsAtAge, RestructuredFile
from elefan_tui.errors import InputError
from elefan_tui.library.store import Library
from elefan_tui.methods.classic.evidence import Evidence, evidence_of, restructured_file, with_increments
from elefan_tui.output import Report
from elefan_tui.routines.elefan1.parameters import Adjust, Window
from elefan_tui.routines.framework import Origin, Parameter, Run
from elefan_tui.routines.parameters import CURVE

_INCREMENTS = Parameter("Increments", "Tagging data or lengths at age; give it once for each.")


class EvidenceOptions(TypedDict, total=False):
    increments: Annotated[Sequence[Increments | LengthsAtAge], _INCREMENTS]
    window: Window
    adjust: Adjust


def evidence_by(run: Run, data: LengthFrequencies | RestructuredFile, options: EvidenceOptions) -> Evidence:
    if isinstance(data, LengthFrequencies):
        data = restructured_file(data, options["window"], options["adjust"])
    else:
        own = f"{data.name} has its own restructuring: window {data.window}, option {data.adjust}"
        run.notes.append(f"{own}.")
        run.unused("window", "adjust", reason=own)
    file = reduce(with_increments, options["increments"], data)
    if len(file.increments) < len(options["increments"]):
        raise InputError("Two of the --increments files are of one sort.", "Give one of tags and one of ages at most.")
    return evidence_of(file)


def give_to_frequencies(library: Library, report: Report, origin: Origin) -> None:
    """The curve of a restructured file is also the default of its frequencies, which is where ELEFAN 2A looks."""
    if isinstance(file := report.arguments["data"], RestructuredFile):
        taken = library.memory(file).everything()
        library.memory(file.frequencies).put(taken["k"].source, origin, **{key: taken[key].value for key in CURVE})
