"""Adding the samples of a newly read file to a data set. The command and the import screen share it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from elefan_tui.data import DataSet, LengthFrequencies
from elefan_tui.errors import InputError
from elefan_tui.library.import_options import Options
from elefan_tui.library.importing import import_table
from elefan_tui.methods.elefan0.editing import drop_samples
from elefan_tui.methods.elefan0.pooling import merge, merge_warnings
from elefan_tui.plain_text import listed


@dataclass(frozen=True)
class Appended:
    """`data` is the whole data set, and `added` the samples that are new in it."""

    data: LengthFrequencies
    added: LengthFrequencies
    warnings: Sequence[str]
    notes: Sequence[str]


def append(target: DataSet, new: DataSet, source: Path | str | None, options: Options) -> Appended:
    """`new` was read from `source` with these options; it is read again if its classes are not those of `target`."""
    if not isinstance(target, LengthFrequencies) or not isinstance(new, LengthFrequencies):
        other = new if isinstance(target, LengthFrequencies) else target
        raise InputError(f"{other.name} holds {other.noun} data.", "Only length frequencies can be appended.")
    if target.species and new.species and target.species.casefold() != new.species.casefold():
        cause = f"{target.name} is of {target.species}, and this file is of {new.species}."
        raise InputError(cause, "Choose another data set, or give this file the same species name.")
    new = _in_classes_of(target, new, source, options)
    if new.in_unit_of(target).class_width > target.class_width * 1.001:
        cause = f"This file has classes of {new.class_width:g}, wider than the {target.class_width:g} of {target.name}."
        raise InputError(
            cause, "Save it as a separate file. Then use Merge in ELEFAN 0, which gives both the wider classes."
        )
    warnings, notes = merge_warnings(target, new), []
    if not _fits(target, new):
        warnings.append(
            f"The classes of this file are not those of {target.name}, so its counts are divided among those classes."
        )
    if repeated := _repeated_samples(target, new):
        notes.append(
            f"Already in {target.name}, and not added again: {listed([new.sample_labels()[n] for n in repeated])}."
        )
        new = drop_samples(new, repeated)
    step = f"Appended {source.name if isinstance(source, Path) else new.name}"
    whole = replace(merge(target, new), history=(*target.history, step), species=target.species or new.species)
    return Appended(whole, new, warnings, notes)


def _fits(target: LengthFrequencies, new: LengthFrequencies) -> bool:
    new = new.in_unit_of(target)
    steps = (new.midlengths[0] - target.midlengths[0]) / target.class_width
    return bool(np.isclose(new.class_width, target.class_width) and abs(steps - round(steps)) < 1e-6)


def _in_classes_of(
    target: LengthFrequencies, new: LengthFrequencies, source: Path | str | None, options: Options
) -> LengthFrequencies:
    """Single fish are grouped afresh, as the data set's were. Counts that would have to be split are not."""
    if source is None or _fits(target, new):
        return new
    width = target.in_unit_of(new).class_width
    for meaning in dict.fromkeys([options.lengths_are, options.lengths_are or "mid"]):
        with suppress(InputError):
            again = import_table(source, [LengthFrequencies], replace(options, class_width=width, lengths_are=meaning))
            is_split = any("shared out" in note.text for note in again.notes)
            if isinstance(again.data, LengthFrequencies) and _fits(target, again.data) and not is_split:
                return replace(again.data, species=new.species, frequency_kind=new.frequency_kind)
    return new


def _repeated_samples(target: LengthFrequencies, new: LengthFrequencies) -> list[int]:
    """A file may hold the earlier months too. They must be unchanged, or it is not known which are right."""
    known = {day: at for at, day in enumerate(target.dates or ())}
    repeated = [at for at, day in enumerate(new.dates or ()) if day in known]
    converted = new.in_unit_of(target)
    for at, day in enumerate(new.dates or ()):
        if at in repeated and not np.allclose(_moments(target, known[day]), _moments(converted, at)):
            cause = f"{target.name} already has a sample of {day}, with other fish in it."
            raise InputError(
                cause, "Check the dates. To add both together, save this as a separate file and use Merge."
            )
    if len(repeated) == new.sample_count:
        raise InputError(f"{target.name} already has every sample of this file.", "Choose a file with new dates.")
    return repeated


def _moments(data: LengthFrequencies, sample: int) -> list[float]:
    return [float(data.counts[sample] @ data.midlengths**power) for power in (0, 1, 2)]
