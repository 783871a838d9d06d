"""Other people's files as data sets."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from elefan_tui.data import LONGEST_NAME, DataSet, LengthFrequencies, LengthsAtAge
from elefan_tui.data.units import parse_unit
from elefan_tui.errors import InputError
from elefan_tui.files import protect_input
from elefan_tui.library import codec
from elefan_tui.library.entries import read_data_set
from elefan_tui.library.from_records import as_pooled, data_set_of, linked_sets
from elefan_tui.library.sheet_links import LINKED
from elefan_tui.library.stated_meaning import meaning_decisions, with_meaning
from elefan_tui.library.stocks import linked_name
from elefan_tui.library.store import SUFFIX
from elefan_tui.plain_text import printable
from legacy_formats.inquiry import Decision, Note, Unreadable
from legacy_formats.options import Options, flag
from legacy_formats.places import Flaw
from legacy_formats.reading import Reading, read

PASTED = "PASTED"
_MOST_NOTES = 40


class ImportRefused(InputError):
    """`decisions` and `roles` are those settled before the fault, and `flaws` are the cells at fault.

    `question` is what the file leaves open, if anything.
    """

    def __init__(self, error: Unreadable | InputError, source: str, so_far: Unreadable | Reading | None = None) -> None:
        super().__init__(f"{source}: {error.cause}" if source else error.cause, error.remedy)
        self.problem = error.cause
        self.decisions = so_far.decisions if so_far else ()
        self.roles = so_far.roles if so_far else {}
        self.otherwise = error.otherwise if isinstance(error, Unreadable) else error.remedy
        self.question = error.question if isinstance(error, Unreadable) else None
        self.flaws = error.flaws if isinstance(error, Unreadable) else ()


@dataclass(frozen=True)
class Imported:
    """`linked` are the other data sets that the same fish give. `notes` are those of them all."""

    data: DataSet
    notes: Sequence[Note] = ()
    decisions: Sequence[Decision] = ()
    roles: Mapping[int, str] = field(default_factory=dict)
    linked: Sequence[DataSet] = ()

    @property
    def flaws(self) -> list[Flaw]:
        return [flaw for note in self.notes for flaw in note.flaws]


@dataclass(frozen=True)
class Purpose:
    """What a reading is for. `links` gives the linked data sets too, but not their fish of the `known_days`.

    With `pools`, days of few fish are pooled by month unless the options say otherwise.
    """

    links: bool = False
    pools: bool = False
    known_days: Collection[date] = ()


TO_USE, TO_APPEND, TO_SAVE = Purpose(), Purpose(links=True), Purpose(links=True, pools=True)


def read_file(
    source: Any,
    *kinds: type[DataSet],
    options: Options | None = None,
    kept: Options | None = None,
    purpose: Purpose = TO_USE,
) -> DataSet:
    """The data set in a file or a pandas DataFrame. `kinds` are a hint for a table that fits several."""
    return _imported(source, kinds, options or Options(), kept, purpose).data


def _linked_by(read_again: Callable[[], Imported], data: DataSet) -> Sequence[DataSet]:
    with suppress(InputError):  # the file may have gone, or changed
        if (again := read_again()).data.fingerprint == data.fingerprint:
            return again.linked
    return []


def relabelled(imported: Imported, name: str, species: str) -> Imported:
    data = replace(imported.data, name=name, species=species)
    linked = [replace(each, name=linked_name(data.name, type(each)), species=species) for each in imported.linked]
    LINKED[data] = linked
    return replace(imported, data=data, linked=linked)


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


def _imported(
    source: Any,
    kinds: Sequence[type[DataSet]],
    options: Options,
    kept: Options | None = None,
    purpose: Purpose = TO_USE,
) -> Imported:
    """The index of a DataFrame is a column too, unless it only numbers the rows."""
    if isinstance(source, Path):
        found = import_table(source, kinds, options, kept, purpose)
    else:
        starts_with_sample = len(source.columns) > 0 and str(source.columns[0])[:4].isdigit()
        has_index = any(source.index.names) or source.index.dtype.kind != "i" or starts_with_sample
        told = replace(options, separator="tab", decimal_mark="point")
        found = import_table(source.to_csv(sep="\t", index=has_index), kinds, told, purpose=purpose)
        found = replace(found, data=replace(found.data, history=("Read from a data frame", *found.data.history[1:])))
        found = relabelled(found, "DATA", found.data.species)
    read_again = partial(_imported, source, kinds, options, kept, TO_APPEND)
    LINKED[found.data] = found.linked if purpose.links else partial(_linked_by, read_again)
    return found


def import_table(
    source: Path | str,
    kinds: Sequence[type[DataSet]] = (),
    options: Options | None = None,
    kept: Options | None = None,
    purpose: Purpose = TO_USE,
) -> Imported:
    """Read a file, or a table given as text, with what was inferred. `kept` answers hold where `options` are silent."""
    if isinstance(source, Path) and source.suffix.lower() == SUFFIX:
        try:
            return Imported(read_data_set(source))
        except InputError as error:
            raise ImportRefused(error, "") from error
    told, options = options or Options(), (options or Options()).over(kept or Options())
    origin = source.name if isinstance(source, Path) else ""
    try:
        reading = _read(source, options, kinds, purpose)
    except Unreadable as error:
        raise ImportRefused(error, origin, error) from error
    for path in reading.files:
        protect_input(path)
    stem = printable(source.stem).strip()[:LONGEST_NAME] if isinstance(source, Path) else PASTED
    first_step = f"Imported from {printable(origin)}" if origin else "Pasted as a table"
    labels: dict[str, Any] = {"name": stem or "DATA", "history": (first_step, *map(printable, reading.edits))}
    try:
        data, said = with_meaning(replace(data_set_of(reading), **labels), reading.meaning, options)
        linked = linked_sets(reading, data, options)
        pooled, of_pooling, pooling = as_pooled(data, options.pool_by, by_default=purpose.pools)
    except InputError as error:
        raise ImportRefused(error, origin, reading) from error
    if purpose.links and isinstance(data, LengthsAtAge) and options.kind is None:
        linked = _beside_ages(source, options, purpose)
    notes = [note for note in reading.notes if not (of_pooling and note.key == "pool_by")]
    if len(notes) > _MOST_NOTES:
        notes[_MOST_NOTES - 10 : -10] = [Note(f"{len(notes) - _MOST_NOTES} more notes of these kinds are not shown.")]
    decisions = [*reading.decisions, *pooling, *meaning_decisions(data)]
    decisions += [each for other in linked for each in meaning_decisions(other) if each.key == "mature_from"]
    asked = _asked(decisions) | (options.given.keys() - told.given)
    notes += [*said, *of_pooling, *_unused_options(source, kinds, options, asked, data)]
    if options != told:
        notes.insert(0, Note(f"The answers kept for this layout are used: {_in_words(kept or told, decisions)}."))
    of_links = [note for link in reading.links for note in link.notes]
    return Imported(
        replace(pooled, notes=tuple(map(str, notes))), [*notes, *of_links], decisions, reading.roles, linked
    )


def _beside_ages(source: Path | str, options: Options, purpose: Purpose) -> list[DataSet]:
    """The other data sets of a list of aged fish, if it is a survey sheet: one with weights or stages too."""
    with suppress(InputError):
        found = import_table(source, (), replace(options, kind=LengthFrequencies.kind), purpose=purpose)
        if others := [each for each in found.linked if not isinstance(each, LengthsAtAge)]:
            return [replace(found.data, name=linked_name(found.data.name, LengthFrequencies)), *others]
    return []


def _asked(decisions: Sequence[Decision]) -> set[str]:
    always = ("corrected", "sample_sizes", "period", "bad_rows", "drop_rows", "corrections")
    return {*always, *(decision.key.partition(":")[0] for decision in decisions)}


def _in_words(options: Options, decisions: Sequence[Decision]) -> str:
    """Those of the options that had a part in the reading."""
    keys = {*options.given, *(f"columns:{role}" for role, _ in options.columns)}
    rows = [f"{column} = {value}" for column, value in options.where]
    others = [f"{each.label.lower()} = {each.value}" for each in decisions if each.key in keys]
    return "; ".join(rows + others) or "none has an effect"


def _read(source: Path | str, options: Options, kinds: Sequence[type[DataSet]], purpose: Purpose = TO_USE) -> Reading:
    """The reader chooses a class interval by the unit, and knows only its plain name."""
    unit = parse_unit(options.unit or "").unit.value or options.unit
    wanted = [kind.kind for kind in kinds]
    return read(source, replace(options, unit=unit), wanted, links=purpose.links, known_days=purpose.known_days)


def _unused_options(
    source: Path | str, kinds: Sequence[type[DataSet]], options: Options, asked: set[str], data: DataSet
) -> Iterator[Note]:
    """Options that the reader never asked for, and without which the file gives the same data."""
    for key in [key for key in options.given if key not in asked]:
        without = replace(options, **{key: getattr(Options(), key)})
        with suppress(Unreadable, InputError):
            reading = _read(source, without, kinds)
            other = with_meaning(data_set_of(reading), reading.meaning, without)[0]
            if _plainly(other) == _plainly(data):
                yield Note(f"{flag(key)} is not used: it has no effect on this file.", is_serious=True)


def _plainly(data: DataSet) -> bytes:
    unmeasured = replace(data, measurements=None) if isinstance(data, LengthFrequencies) else data
    return codec.encode(replace(unmeasured, name="DATA", history=()))
