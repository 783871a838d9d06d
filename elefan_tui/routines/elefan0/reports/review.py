"""The review for errors."""

from dataclasses import replace

from elefan_tui.data import DataSet
from elefan_tui.methods.elefan0.review import likely_slips
from elefan_tui.output import Report
from elefan_tui.routines.reports.data_sets import data_report


def review_report(data: DataSet) -> Report:
    """The printout of typed data, with whatever looks mistyped."""
    report = data_report(data)
    return replace(
        report,
        title="ELEFAN 0: review for errors",
        warnings=likely_slips(data),
        values={**report.values, "history": data.history},
    )
