"""The meaning of a data set, as other programs' files state it: written on export, and read or inferred on import."""

from dataclasses import replace

from elefan_tui.data import DataSet, LengthData, MonthlyCatches, Samples, TailCounts
from elefan_tui.data.frequencies import infer_kind
from elefan_tui.data.meaning import FREQUENCY_KINDS, LENGTH_KINDS, NONE, restated, statements, with_inferred_frequencies
from legacy_formats.inquiry import Decision, Note
from legacy_formats.meaning import Meaning
from legacy_formats.options import Options


def meaning_of(data: DataSet) -> Meaning:
    """Only what reading the plain table would not give, so that an ordinary file stays plain."""
    said, meaning = statements(data), Meaning()
    if isinstance(data, LengthData):
        is_plain = said["unit"] in ("", "mm", "cm")
        meaning = Meaning(unit="" if is_plain else said["unit"], length_kind=data.length_kind)
    if isinstance(data, Samples):
        is_plain = data.is_counted and (_is_weighed(data) or infer_kind(data.counts) == data.frequency_kind)
        return replace(
            meaning,
            frequencies="" if is_plain and not data.is_corrected else data.frequency_kind,
            is_weighted=data.is_weighted,
            is_corrected=data.is_corrected,
            sample_sizes=said["sample_sizes"],
            period=said["period"],
        )
    return meaning


def with_meaning(data: DataSet, stated: Meaning, options: Options) -> tuple[DataSet, list[Note]]:
    """The options go before what the file states, and that before what the numbers suggest."""
    notes = []
    if isinstance(data, LengthData):
        has_lengths = not isinstance(data, MonthlyCatches) or data.a is not None
        unit = (options.unit or stated.unit or None) if has_lengths else None
        data = restated(restated(data, length_kind=stated.length_kind or None), unit=unit)
        if stated.length_kind == data.length_kind != "" and options.length_kind is None:
            notes.append(Note(f"The heading says that the lengths are {data.length_kind.words}.", "length_kind"))
        if data.unit_remark:
            understood = f"is read as {data.unit}" if data.unit else "is not mm, cm, m or inch, so it is only a label"
            notes.append(Note(f'The unit "{data.unit_remark}" {understood}.', "unit"))
    if isinstance(data, Samples) and stated.frequencies:
        # Columns may have been added or deleted since the heading was written.
        lists = {"sample_sizes": stated.sample_sizes, "period": stated.period}
        for key, text in lists.items():
            if text.count(",") + 1 not in (1, data.sample_count):
                lists[key] = ""
                words = f"The heading's list of {key.replace('_', ' ')} does not fit the samples, and is not used."
                notes.append(Note(words, key, is_serious=True))
        data = restated(
            data, frequencies=stated.frequencies, sample_sizes=lists["sample_sizes"], period=lists["period"]
        )
        data = replace(data, is_weighted=stated.is_weighted, is_corrected=stated.is_corrected)
    elif not _is_weighed(data):
        data = with_inferred_frequencies(data)
    data = restated(
        data,
        length_kind=options.length_kind,
        frequencies=options.frequencies,
        sample_sizes=options.sample_sizes,
        period=options.period,
        corrected=options.corrected,
    )
    if (
        isinstance(data, Samples)
        and data.frequency_kind == "relative"
        and not (stated.frequencies or options.frequencies)
    ):
        notes.append(
            Note("The frequencies are not counts of fish measured, so they are taken as relative.", "frequencies")
        )
    return data, notes


def meaning_decisions(data: DataSet) -> list[Decision]:
    """For the form on which an import is changed."""
    said, decisions = statements(data), []
    if isinstance(data, LengthData) and data.length_fields:
        decisions.append(Decision("length_kind", "Kind of length", data.length_kind or NONE, LENGTH_KINDS))
    if isinstance(data, Samples):
        decisions.append(Decision("frequencies", "Frequencies are", data.frequency_kind, FREQUENCY_KINDS))
        if not data.is_counted:
            decisions.append(Decision("sample_sizes", "Sample sizes", said["sample_sizes"]))
        if data.is_catch:
            decisions.append(Decision("period", "Period", said["period"]))
    return decisions


def _is_weighed(data: DataSet) -> bool:
    """Such amounts are weights, and need not be whole."""
    return isinstance(data, TailCounts) and data.by_weight
