"""Read a spreadsheet, text or R file into the library."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from elefan_tui.data import LONGEST_NAME, DataSet, LengthFrequencies, Maturity
from elefan_tui.data.meaning import restated
from elefan_tui.errors import InputError
from elefan_tui.library import import_choices, kept_answers
from elefan_tui.library.appending import append, save_appended
from elefan_tui.library.import_options import warnings_and_notes
from elefan_tui.library.importing import TO_APPEND, TO_SAVE, Imported
from elefan_tui.library.sheet_links import linked_to
from elefan_tui.library.stocks import save_linked, stock_named, with_new_stock
from elefan_tui.output import Column, Report, Table
from elefan_tui.plain_text import listed
from elefan_tui.routines.framework import PASSED_ON, Overwrite, Parameter, Run, routine
from elefan_tui.routines.framework.answers import ClosedFile, IgnoreAnswers, path_of, recall_answers
from elefan_tui.routines.framework.saving import save_in
from elefan_tui.routines.parameters import Labels, SpeciesName
from elefan_tui.routines.reports.data_sets import data_report

_SAVED = "Saved in the disk library"


@routine(explains_reading=True, needs=PASSED_ON)
def import_(
    run: Run,
    data: ClosedFile,
    *,
    name: Annotated[
        str | None, Parameter("Name", "Its name in the library.", usual="that of FILE", metavar="NAME")
    ] = None,
    species: SpeciesName = None,
    labels: Labels = None,
    is_catch: Annotated[
        bool, Parameter("Whole catch", "The counts are raised to the whole catch: --frequencies raised.")
    ] = False,
    split: Annotated[
        str | None, Parameter("Split by", "Save one data set for each species in this column.", metavar="COLUMN")
    ] = None,
    append_to: Annotated[
        str | None, Parameter("Append to", "Add the samples to this data set of the library.", metavar="NAME")
    ] = None,
    keep_answers: Annotated[
        bool, Parameter("Keep answers", "Use the options that say how to read FILE for all files with its headings.")
    ] = False,
    ignore_answers: IgnoreAnswers = False,
    overwrite: Overwrite = False,
) -> Report:
    """Read FILE, a text, spreadsheet or R file, and save it in the library. `elefan show FILE` previews it.

    A list of fish also gives its weights, maturity and ages, as data sets that are linked with the lengths.
    """
    path = path_of(data)
    if path is None and (split or keep_answers):
        raise InputError("--split and --keep-answers are for another program's file.", "Give the path of that file.")
    if split and append_to:
        raise InputError("--split makes new data sets, and --append-to adds to one.", "Give only one of them.")
    recall_answers(run, ignore=ignore_answers)
    options, run.purpose = run.reading.over(run.kept), TO_APPEND if append_to else TO_SAVE

    def labelled(read: DataSet, name: str | None) -> DataSet:
        read = replace(read, name=name or read.name, species=species or read.species, labels=labels or read.labels)
        return _as_catch(run, read) if is_catch else read

    if path is not None and split:
        parts = import_choices.split(path, (), options, split, run.progress, TO_SAVE)
        data_sets = [labelled(part, f"{name or ''} {part.name}".strip()[:LONGEST_NAME]) for part in parts.data_sets]
        report = _save_parts(run, replace(parts, data_sets=data_sets), list(map(linked_to, parts.data_sets)), overwrite)
    elif append_to:
        run.unused("name", "labels", "overwrite", reason="the samples are added to a data set that is already there")
        target = run.library.load(append_to)
        read = run.open(data, LengthFrequencies, is_main=True)
        done = append(run.library, target, Imported(labelled(read, None), linked=linked_to(read)), path, options)
        run.say(f"Added to {target.name}: {import_choices.summary(done.added)}. The earlier version is in the trash.")
        report = _report(run, done.data, *save_appended(run.library, done)).remarked(done.warnings, done.notes)
    else:
        read = run.open(data, is_main=True)
        report = _report(run, *_save(run, labelled(read, name), linked_to(read), overwrite, "--name"))
    if path is not None and keep_answers:
        kept_answers.keep_answers(run.library, path, options)
        is_kept = kept_answers.lasting(options).given
        run.say(f"{'These' if is_kept else 'No'} answers are kept for the files that have the headings of {path.name}.")
    return report


def _as_catch(run: Run, data: DataSet) -> DataSet:
    if not isinstance(data, LengthFrequencies):
        raise InputError(f"{data.name} holds {data.noun} data.", "--is-catch is for length frequencies.")
    if run.reading.frequencies not in (None, "raised"):
        raise InputError("--is-catch means --frequencies raised.", "Give only one of them.")
    notes = [note for note in data.notes if not note.endswith("[--frequencies]")]
    return restated(replace(data, notes=tuple(notes)), frequencies="raised")


def _save(
    run: Run, data: DataSet, linked: Sequence[DataSet], overwrite: bool, to_change: str = "name"
) -> tuple[DataSet, Path, list[DataSet]]:
    replaced, data = stock_named(run.library, data.name), with_new_stock(run.library, data, linked)
    path = save_in(run.library, data, overwrite, to_change)
    return data, path, save_linked(run.library, data, linked, replaced)


def _listed(run: Run, linked: Sequence[DataSet]) -> list[dict[str, str]]:
    return [{"name": each.name, "kind": each.kind, "path": str(run.library.path_of(each.name))} for each in linked]


def _remarks(linked: Sequence[DataSet]) -> tuple[list[str], list[str]]:
    warnings = [f"{each.name}: {text}" for each in linked for text in warnings_and_notes(each.notes)[0]]
    notes = [
        f"{each.name} has the stages {listed(each.stage_names, 9)}. Lm50 needs the first mature one. [--mature-from]"
        for each in linked
        if isinstance(each, Maturity) and not each.is_settled
    ]
    return warnings, notes


def _report(run: Run, data: DataSet, path: Path, linked: Sequence[DataSet]) -> Report:
    report = data_report(data)
    results = [*report.results, *(("" if n else "Linked with it", each.name) for n, each in enumerate(linked))]
    values = {**report.values, "path": str(path), "linked": _listed(run, linked)}
    return replace(report, title=_SAVED, tables=(), results=results, values=values).remarked(*_remarks(linked))


def _save_parts(run: Run, parts: import_choices.Parts, links: Sequence[Sequence[DataSet]], overwrite: bool) -> Report:
    """Nothing is saved if a name is taken."""
    if not overwrite and (taken := [part.name for part in parts.data_sets if part.name in run.library]):
        remedy = "Put a word before the names with --name, or add --overwrite."
        raise InputError(f"The library already has {listed(taken)}.", remedy)
    saved = [_save(run, part, linked, overwrite) for part, linked in zip(parts.data_sets, links, strict=True)]
    files = [
        {"name": part.name, "kind": part.kind, "species": part.species, "path": str(path), "linked": _listed(run, own)}
        for part, path, own in saved
    ]
    rows = [[each.name, import_choices.summary(each)] for part, _, own in saved for each in (part, *own)]
    warnings = [f"{value} is not saved. {refusal.problem} {refusal.remedy}" for value, refusal in parts.refused.items()]
    warnings += [f"{part.name}: {text}" for part in parts.data_sets for text in warnings_and_notes(part.notes)[0]]
    return Report(
        title=_SAVED,
        tables=[Table("", [Column("Name"), Column("Holds")], rows, key_columns=2)],
        warnings=warnings,
        notes=["`elefan show NAME` gives the notes on how each was read."],
        values={"files": files, "not_saved": list(parts.refused)},
    ).remarked(*_remarks([each for _, _, own in saved for each in own]))
