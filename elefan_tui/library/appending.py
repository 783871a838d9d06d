"""Adding the samples of a newly read file to a data set. The command and the import screen share it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain
from pathlib import Path
from typing import Any, cast

import numpy as np

from elefan_tui.data import DataSet, LengthFrequencies, LengthsAtAge, Maturity, WeighedFish
from elefan_tui.data.weights import GRAMS
from elefan_tui.errors import InputError
from elefan_tui.library.import_options import Options
from elefan_tui.library.importing import Imported, Purpose, import_table
from elefan_tui.library.stocks import linked_files, save_linked, with_new_stock
from elefan_tui.library.store import Library
from elefan_tui.methods.elefan0.editing import drop_samples
from elefan_tui.methods.elefan0.pooling import merge, merge_warnings, pool_by
from elefan_tui.methods.elefan0.regrouping import counted_afresh, regroup
from elefan_tui.plain_text import listed

# The fields of the linked data sets that have a value for each row, and what stands for none.
_BY_FISH = dict.fromkeys(("lengths", "weights", "counts", "ages", "seasons", "times", "rows"), np.nan) | {
    "sexes": "",
    "stages": "",
}


@dataclass(frozen=True)
class Appended:
    """`data` is the whole data set, and `added` the samples that are new in it. `linked` are those that change too."""

    data: LengthFrequencies
    added: LengthFrequencies
    warnings: Sequence[str]
    notes: Sequence[str]
    linked: Sequence[DataSet] = ()


def append(library: Library, target: DataSet, new: Imported, source: Path | str | None, options: Options) -> Appended:
    """`new` was read from `source` with these options, and is read again where that is needed. Nothing is saved."""
    done = _with_samples(target, new.data, source, options)
    assert isinstance(new.data, LengthFrequencies)
    additions = new.linked
    if additions and source is not None and done.added.total < new.data.total:
        days = (new.data.measurements or new.data).dates or ()
        known = set(days) - set(done.added.dates or ())
        additions = import_table(source, [LengthFrequencies], options, purpose=Purpose(True, known_days=known)).linked
    present = {type(each): each for each in linked_files(library, target)}
    linked = [_joined(present.get(type(each)), each, done.data.history[-1]) for each in additions]
    data = done.data if done.data.stock else with_new_stock(library, done.data, linked)
    assert isinstance(data, LengthFrequencies)
    return replace(done, data=data, linked=linked)


def save_appended(library: Library, done: Appended) -> tuple[Path, list[DataSet]]:
    with library.locked():
        return library.save(done.data, overwrite=True), save_linked(library, done.data, done.linked)


def _joined(old: Any, new: Any, step: str) -> DataSet:
    """The fish of both, in the units of the first."""
    if old is None:
        return cast(DataSet, new)
    new = new.in_unit_of(old)
    if isinstance(old, WeighedFish) and old.weight_unit and new.weight_unit:
        new = replace(new, weights=new.weights * GRAMS[new.weight_unit] / GRAMS[old.weight_unit])
    if isinstance(old, LengthsAtAge) and (old.seasons is None) != (new.seasons is None):
        cause = f"Only one of {old.name} and this file has its ages as whole years with dates."
        raise InputError(cause, "Give the ages in the same way, or append without them: --column age=none.")
    changes: dict[str, Any] = {"history": (*old.history, step)}
    for name, blank in _BY_FISH.items():
        parts = [getattr(each, name, None) for each in (old, new)]
        if any(part is not None for part in parts):
            filled = (
                [blank] * len(each.lengths) if part is None else part
                for each, part in zip((old, new), parts, strict=True)
            )
            changes[name] = tuple(chain(*filled))
    if isinstance(old, Maturity):
        changes["mature_from"] = new.mature_from or old.mature_from
        if old.is_yes_or_no != new.is_yes_or_no and not set(new.stages) <= set(old.stages) | {"1", "I"}:
            cause = f"The stages of this file, {listed(new.stage_names)}, are not on the scale of {old.name}."
            raise InputError(cause, "Write them alike, or append without them: --column stage=none.")
    return cast(DataSet, replace(old, **changes))


def _with_measurements(target: LengthFrequencies, new: LengthFrequencies, step: str) -> Appended | None:
    """Where both have kept their measurements, all the fish are counted afresh, as those of `target` were."""
    old, more = target.measurements, new.in_unit_of(target).measurements
    if not (old and old.dates and more and more.dates and target.is_counted and new.is_counted):
        return None
    step_of_new = np.diff(np.unique(more.lengths)).min(initial=np.inf)
    if target.class_width * 1.001 < step_of_new < np.inf and new.in_unit_of(target).class_width > target.class_width:
        return None
    repeated = sorted(set(old.dates) & set(more.dates))
    for day in repeated:
        if old.on(day) != more.on(day):
            raise _other_fish(target, day)
    if len(repeated) == len(more.dates):
        raise _nothing_new(target)
    lowest = float(target.midlengths[0] - target.class_width / 2)
    whole = counted_afresh(target, old.with_new_days(more), target.class_width, lowest)
    by_day = pool_by(new, "day")
    return Appended(
        replace(target, history=(*target.history, step), species=target.species or new.species, **whole),
        drop_samples(by_day, [more.dates.index(day) for day in repeated]) if repeated else by_day,
        merge_warnings(target, regroup(new.in_unit_of(target), target.class_width, lowest)),
        [f"Already in {target.name}, and not added again: {listed(repeated)}."] if repeated else [],
    )


def _other_fish(target: DataSet, day: date) -> InputError:
    cause = f"{target.name} already has a sample of {day}, with other fish in it."
    return InputError(cause, "Check the dates. To add both together, save this as a separate file and use Merge.")


def _nothing_new(target: DataSet) -> InputError:
    return InputError(f"{target.name} already has every sample of this file.", "Choose a file with new dates.")


def _with_samples(target: DataSet, new: DataSet, source: Path | str | None, options: Options) -> Appended:
    if not isinstance(target, LengthFrequencies) or not isinstance(new, LengthFrequencies):
        other = new if isinstance(target, LengthFrequencies) else target
        raise InputError(f"{other.name} holds {other.noun} data.", "Only length frequencies can be appended.")
    if target.species and new.species and target.species.casefold() != new.species.casefold():
        cause = f"{target.name} is of {target.species}, and this file is of {new.species}."
        raise InputError(cause, "Choose another data set, or give this file the same species name.")
    step = f"Appended {source.name if isinstance(source, Path) else new.name}"
    if done := _with_measurements(target, new, step):
        return done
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
    months = [(day.year, day.month) for day in target.dates or ()]
    if len(set(months)) == len(months) and any((day.year, day.month) in months[:-1] for day in new.dates or ()):
        warnings.append(
            f"{target.name} has one sample a month, and this file has other days in those months. "
            "Check that no fish counts twice."
        )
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
            raise _other_fish(target, day)
    if len(repeated) == new.sample_count:
        raise _nothing_new(target)
    return repeated


def _moments(data: LengthFrequencies, sample: int) -> list[float]:
    return [float(data.counts[sample] @ data.midlengths**power) for power in (0, 1, 2)]
