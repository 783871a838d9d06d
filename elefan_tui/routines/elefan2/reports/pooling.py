"""How the samples were chosen and weighted."""

import numpy as np

from elefan_tui.methods.elefan2.pooling import Pooled
from elefan_tui.output import Column, Facts, Figure, Panel, Report, Series, Table
from elefan_tui.plain_text import listed
from elefan_tui.routines.reports.common import in_unit

WEIGHTING_LABELS = {"none": "none", "sqrt": "square root of sample size", "percent": "% of each sample"}
STATUS_KEY = "0 = excluded, 1 = included, 2 = weighted with respect to C and WP"


def pooling_facts(pooled: Pooled) -> Facts:
    pooling, count = pooled.pooling, pooled.data.sample_count
    left_out = np.flatnonzero(~pooled.used) + 1
    samples = f"{count - len(left_out)} of {count}" + (f"; without No. {listed(left_out, 30)}" if left_out.size else "")
    extras = [words for words, is_on in (("by time", pooling.by_time), ("by C and WP", pooling.merge_winter)) if is_on]
    return [("Samples", samples), ("Weighting", "; ".join([WEIGHTING_LABELS[pooling.weighting], *extras]))]


def pooling_report(pooled: Pooled, sample: int | None = None) -> Report:
    """The status list and the pooled sample, with the original and weighted values of one sample (index from 0)."""
    data = pooled.data
    totals = data.counts.sum(axis=1).tolist(), pooled.weighted.sum(axis=1).tolist()
    status = zip(range(1, data.sample_count + 1), data.sample_labels(), *totals, pooled.status.tolist(), strict=True)
    columns = [Column("Midlength"), Column("Fish"), Column("Pooled", 3)]
    values = [data.midlengths, pooled.fish, pooled.counts]
    series = [Series("bars", data.midlengths, pooled.counts, "pooled")]
    if sample is not None:
        columns += [Column(f"Sample {sample + 1}\noriginal"), Column(f"Sample {sample + 1}\nweighted", 3)]
        values += [data.counts[sample], pooled.weighted[sample]]
        series.append(Series("bars", data.midlengths, pooled.weighted[sample], f"No. {sample + 1}", 1))
    return Report(
        title="Pooled samples",
        data=data,
        settings=pooling_facts(pooled),
        tables=[
            Table(
                f"Status of samples: {STATUS_KEY}",
                [Column("No."), Column("Date"), Column("Fish"), Column("Weighted", 2), Column("Status")],
                list(status),
            ),
            Table("Frequencies", columns, np.column_stack(values).tolist()),
        ],
        figure=Figure([Panel(x_label=in_unit("Length", data), y_label="Frequency", series=series)]),
        notes=pooled.notes,
        values={"status": pooled.status, "midlengths": data.midlengths, "counts": pooled.counts, "fish": pooled.fish},
    )
