"""The means of all samples with their links."""

from collections.abc import Iterator

import numpy as np

from elefan_tui.methods.mpa.progression import Progression
from elefan_tui.output import Cell, Column, Figure, Panel, Report, Series, Table
from elefan_tui.routines.mpa.reports.separation import COMPONENT_COLUMNS, component_rows, component_values
from elefan_tui.routines.reports.common import in_unit

LINK_COLUMNS = (
    Column("From"),
    Column("To"),
    Column("L1", 2),
    Column("L2", 2),
    Column("Days", 0),
    Column("Growth\nper year", 2),
)


def means_report(progression: Progression) -> Report:
    """The components of every sample that has any."""
    separations = [progression.separation(number) for number in (*progression.analysed, None)]
    rows: list[list[Cell]] = [[each.sample.label, *row] for each in separations for row in component_rows(each)]
    return Report(
        title="MPA: means of the samples",
        data=progression.data,
        tables=[Table("Components", [Column("Sample"), *COMPONENT_COLUMNS], rows)],
    )


def links_report(progression: Progression, *marked: Series) -> Report:
    data, times = progression.data, progression.data.times
    modes = [mode for number in progression.analysed for mode in progression.modes(number)]
    points = {mode: (times[mode.sample - 1], progression.at(mode).mean) for mode in modes}
    linked = {mode for link in progression.links for mode in link}
    path = [point for first, second in progression.links for point in (points[first], points[second], (np.nan,) * 2)]
    lines, loose, taken = (
        np.reshape(each, (-1, 2)).T
        for each in (path, [points[mode] for mode in modes if mode not in linked], [points[mode] for mode in linked])
    )
    plot = Panel(
        x_label="",
        y_label=in_unit("Mean length", data),
        series=[
            Series("line", lines[0], lines[1], tone=1),
            Series("open", loose[0], loose[1], "not linked" if loose.size else ""),
            Series("points", taken[0], taken[1], "linked" if taken.size else ""),
            *marked,
        ],
        dates=True,
    )
    rows = link_rows(progression)
    return Report(
        title="MPA: linking of the means",
        data=data,
        results=[("Samples", str(len(progression.analysed))), ("Means", str(len(modes))), ("Links", str(len(rows)))],
        tables=[
            *([Table("Links (sample.mean)", LINK_COLUMNS, rows)] if rows else []),
            *means_report(progression).tables,
        ],
        figure=Figure([plot]),
        warnings=list(_link_warnings(progression)),
        values={
            "samples": [
                {
                    "sample": number,
                    "date": data.sample_labels()[number - 1],
                    "components": component_values(progression.separation(number)),
                }
                for number in progression.analysed
            ],
            "links": [dict(zip(("from", "to", "l1", "l2", "days", "rate"), row, strict=True)) for row in rows],
        },
    )


def link_rows(progression: Progression) -> list[list[Cell]]:
    if not progression.links:
        return []
    each = progression.increments()
    numbers = np.column_stack([each.l1, each.l2, 365 * (each.t2 - each.t1), (each.l2 - each.l1) / (each.t2 - each.t1)])
    return [[str(a), str(b), *row] for (a, b), row in zip(sorted(progression.links), numbers.tolist(), strict=True)]


def _link_warnings(progression: Progression) -> Iterator[str]:
    linked = {mode for link in progression.links for mode in link}
    if wide := sorted(mode for mode in linked if mode.rank in progression.separation(mode.sample).blended()):
        yield f"Mean {wide[0].rank} of sample {wide[0].sample} is linked, but its group may include several ages."
