"""Other people's files as data sets."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from elefan_tui.data import LONGEST_NAME, DataSet, Floats, LengthFrequencies
from elefan_tui.data.dates import decimal_year
from elefan_tui.data.units import parse_unit
from elefan_tui.errors import InputError
from elefan_tui.files import protect_input
from elefan_tui.library import codec
from elefan_tui.library.entries import read_data_set
from elefan_tui.library.stated_meaning import meaning_decisions, with_meaning
from elefan_tui.library.store import SUFFIX
from elefan_tui.plain_text import printable
from legacy_formats import records
from legacy_formats.inquiry import Decision, Note, Unreadable
from legacy_formats.options import Options, flag
from legacy_formats.reading import Reading, first_rows, read

PASTED = "PASTED"
_MOST_NOTES = 40


class ImportRefused(InputError):
    """`decisions` are those made before the fault, and `question` is what the file leaves open, if anything."""

    def __init__(self, error: Unreadable | InputError, source: str, decisions: Sequence[Decision]) -> None:
        super().__init__(f"{source}: {error.cause}" if source else error.cause, error.remedy)
        self.problem = error.cause
        self.decisions = decisions
        self.otherwise = error.otherwise if isinstance(error, Unreadable) else error.remedy
        self.question = error.question if isinstance(error, Unreadable) else None


@dataclass(frozen=True)
class Imported:
    data: DataSet
    notes: Sequence[Note] = ()
    decisions: Sequence[Decision] = ()


def read_file(
    source: Any, *kinds: type[DataSet], options: Options | None = None, kept: Options | None = None
) -> DataSet:
    """The data set in a file or a pandas DataFrame. `kinds` are a hint for a table that fits several."""
    if isinstance(source, Path):
        return import_table(source, kinds, options, kept).data
    return _imported(source, kinds, options or Options()).data


def readings_of(source: Any, options: Options) -> list[DataSet]:
    """The likeliest reading; then, if that is of another kind, the length frequencies that the same table gives."""
    try:
        likeliest = _imported(source, (), options)
    except InputError:
        with suppress(InputError):
            return [read_file(source, LengthFrequencies, options=options)]
        raise
    if not isinstance(likeliest.data, LengthFrequencies):
        with suppress(InputError):
            lengths = _imported(source, [LengthFrequencies], options)
            if _sheet_in(lengths.decisions) != _sheet_in(likeliest.decisions):
                return [lengths.data]
            if isinstance(lengths.data, LengthFrequencies):
                return [likeliest.data, lengths.data]
    return [likeliest.data]


def _sheet_in(decisions: Sequence[Decision]) -> str | None:
    return next((str(decision.value) for decision in decisions if decision.key == "sheet"), None)


def _imported(source: Any, kinds: Sequence[type[DataSet]], options: Options) -> Imported:
    """The index of a DataFrame is a column too, unless it only numbers the rows."""
    if isinstance(source, Path):
        return import_table(source, kinds, options)
    starts_with_sample = len(source.columns) > 0 and str(source.columns[0])[:4].isdigit()
    has_index = any(source.index.names) or source.index.dtype.kind != "i" or starts_with_sample
    told = replace(options, separator="tab", decimal_mark="point")
    found = import_table(source.to_csv(sep="\t", index=has_index), kinds, told)
    return replace(found, data=replace(found.data, name="DATA", history=("Read from a data frame",)))


def import_table(
    source: Path | str, kinds: Sequence[type[DataSet]] = (), options: Options | None = None, kept: Options | None = None
) -> Imported:
    """Read a file, or a table given as text, with what was inferred. `kept` answers hold where `options` are silent."""
    if isinstance(source, Path) and source.suffix.lower() == SUFFIX:
        try:
            return Imported(read_data_set(source))
        except InputError as error:
            raise ImportRefused(error, "", ()) from error
    told, options = options or Options(), (options or Options()).over(kept or Options())
    origin = source.name if isinstance(source, Path) else ""
    try:
        reading = _read(source, options, kinds)
    except Unreadable as error:
        raise ImportRefused(error, origin, error.decisions) from error
    for path in reading.files:
        protect_input(path)
    notes = list(reading.notes)
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 10 : -10] = [Note(f"{len(notes) - _MOST_NOTES} more notes of these kinds are not shown.")]
    try:
        data, said = with_meaning(_data_set(reading), reading.meaning, options)
    except InputError as error:
        raise ImportRefused(error, origin, reading.decisions) from error
    decisions = [*reading.decisions, *meaning_decisions(data)]
    notes += [
        *said,
        *_unused_options(source, kinds, options, _asked(decisions) | (options.given.keys() - told.given), data),
    ]
    if options != told:
        notes.insert(0, Note(f"The answers kept for this layout are used: {_in_words(kept or told, decisions)}."))
    stem = printable(source.stem).strip()[:LONGEST_NAME] if isinstance(source, Path) else PASTED
    history = (f"Imported from {printable(origin)}" if origin else "Pasted as a table",)
    data = replace(data, name=stem or "DATA", history=history, notes=tuple(map(str, notes)))
    return Imported(data, notes, decisions)


def _asked(decisions: Sequence[Decision]) -> set[str]:
    return {"corrected", "sample_sizes", "period", *(decision.key.partition(":")[0] for decision in decisions)}


def _in_words(options: Options, decisions: Sequence[Decision]) -> str:
    """Those of the options that had a part in the reading."""
    keys = {*options.given, *(f"columns:{role}" for role, _ in options.columns)}
    rows = [f"{column} = {value}" for column, value in options.where]
    others = [f"{each.label.lower()} = {each.value}" for each in decisions if each.key in keys]
    return "; ".join(rows + others) or "none has an effect"


def _read(source: Path | str, options: Options, kinds: Sequence[type[DataSet]]) -> Reading:
    """The reader chooses a class interval by the unit, and knows only its plain name."""
    unit = parse_unit(options.unit or "").unit.value or options.unit
    return read(source, replace(options, unit=unit), [kind.kind for kind in kinds])


def _unused_options(
    source: Path | str, kinds: Sequence[type[DataSet]], options: Options, asked: set[str], data: DataSet
) -> Iterator[Note]:
    """Options that the reader never asked for, and without which the file gives the same data."""
    for key in [key for key in options.given if key not in asked]:
        without = replace(options, **{key: getattr(Options(), key)})
        with suppress(Unreadable, InputError):
            reading = _read(source, without, kinds)
            if codec.encode(with_meaning(_data_set(reading), reading.meaning, without)[0]) == codec.encode(data):
                yield Note(f"{flag(key)} is not used: it has no effect on this file.", is_serious=True)


def top_of(source: Path | str, options: Options, decisions: Sequence[Decision]) -> list[tuple[int, list[str]]]:
    """The first rows of the sheet that was read, as cells with their row numbers; none if it cannot be opened."""
    try:
        return first_rows(source, replace(options, sheet=_sheet_in(decisions)))
    except Unreadable:
        return []


def _data_set(reading: Reading) -> DataSet:
    """A record has the fields of its data set, except for those that are converted here."""
    record, entries = reading.record, dict(vars(reading.record))
    if not record.unit:  # weights and grades have a usual unit
        del entries["unit"]
    if reading.kind == records.WEIGHTS:
        entries["midweights"] = entries.pop("midlengths")
    elif isinstance(record, records.Recaptures):
        entries |= {"t1": _years(record.t1), "t2": _years(record.t2)}
    elif days := entries.pop("days", None):
        entries["seasons"] = [decimal_year(day) - day.year for day in days]
    return codec.kinds()[reading.kind](**entries)


def _years(times: Floats | records.Dates) -> Floats:
    return np.array([decimal_year(day) for day in times]) if isinstance(times, tuple) else times
