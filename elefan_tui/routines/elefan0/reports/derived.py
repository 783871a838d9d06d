"""A data set that was made from another."""

from collections.abc import Sequence
from dataclasses import replace

from elefan_tui.data import LengthFrequencies
from elefan_tui.output import Figure, Report, short
from elefan_tui.routines.reports.common import class_table
from elefan_tui.routines.reports.data_sets import data_figure, meaning_values, pooled_plot


def derived_report(
    title: str, data: LengthFrequencies, before: LengthFrequencies | None = None, warnings: Sequence[str] = ()
) -> Report:
    """With `before`, the figure compares the two data sets, each with its samples added up."""
    results = [
        ("Samples", str(data.sample_count)),
        ("Classes", str(data.class_count)),
        ("Interval", f"{short(data.class_width)} {data.unit}"),
        *([("Old total", short(before.total))] if before else []),
        ("Total", short(data.total)),
    ]
    whole = (data.counts == data.counts.round()).all()
    return Report(
        title=f"ELEFAN 0: {title}",
        data=data,
        settings=[("History", step) for step in data.history[-1:]],
        results=results,
        tables=[class_table("Frequencies, by sample", data, data.counts, 0 if whole else 2)],
        figure=_figure(data, before),
        warnings=warnings,
        values={
            "kind": data.kind,
            "dates": data.dates,
            "midlengths": data.midlengths,
            "class_width": data.class_width,
            "counts": data.counts,
            "total": data.total,
            "history": data.history,
            **meaning_values(data),
        },
    )


def pooled_report(data: LengthFrequencies, weighting: str) -> Report:
    """For a pool of some samples only."""
    report = derived_report("pooled samples", data)
    mixed = "Only the pooled sample is weighted, so its numbers are on another scale than the other samples'."
    return replace(report, notes=[mixed]) if weighting != "none" and data.sample_count > 1 else report


def _figure(data: LengthFrequencies, before: LengthFrequencies | None) -> Figure | None:
    if before is None:
        return data_figure(data)
    limits = (min(before.limits[0], data.limits[0]), max(before.limits[-1], data.limits[-1]))
    sides = {"Old, all samples": before, "New, all samples": data}
    return Figure([replace(pooled_plot(side), y_label=label, x_limits=limits) for label, side in sides.items()])
