"""The maturity ogive, from examined and mature fish."""

from pathlib import Path
from typing import Annotated, Any

import numpy as np

from elefan_tui.errors import InputError
from elefan_tui.library.maturity_table import MaturityTable, read_maturity
from elefan_tui.library.settings import full_path
from elefan_tui.methods.status.maturity import MaturityOgive, fit_maturity
from elefan_tui.output import Column, Figure, Mark, Panel, Report, Series, Table, fixed, span
from elefan_tui.routines.framework import Help, NumberSeries, Parameter, Run, routine

HELP = Help(
    "Fits a logistic curve to the share of mature fish at each length, and gives Lm50, Lm75 and Lm95 for the other "
    "routines of this menu.",
    'Type the path of a spreadsheet or a text table. It needs the columns "length", "examined" and "mature"; or '
    '"length" and "mature" with a row for each fish, holding 0 and 1, yes and no, or a stage. Without a file, type the '
    "three lists, with commas or spaces between the numbers.",
    "Use females from the spawning season, since resting adults look immature. The lengths should run from fish that "
    "are all immature to fish that are all mature.",
    "Logistic regression by the binomial likelihood.",
)
_SHARES = {"lm50": 0.5, "lm75": 0.75, "lm95": 0.95}
_MOST_POINTS = 40


def _typed(label: str, what: str) -> Parameter:
    return Parameter(label, f"Without a table: {what}, as in 10,12,14.", NumberSeries())


_TABLE = Parameter("Table", "The path of a spreadsheet with length, examined and mature, or with a row for each fish.")
_MATURE_FROM = Parameter("Mature from stage", "If the table holds stages: the first that counts as mature.", minimum=1)
_SEX = Parameter("Sex", 'Use only the rows that have this in the column "sex", such as F.', usual="all rows")


@routine(help=HELP)
def maturity(
    run: Run,
    table: Annotated[Path | None, _TABLE] = None,
    *,
    mature_from: Annotated[int | None, _MATURE_FROM] = None,
    sex: Annotated[str | None, _SEX] = None,
    lengths: Annotated[list[float] | None, _typed("Lengths", "the midlengths of the classes")] = None,
    examined: Annotated[list[float] | None, _typed("Examined", "the fish that were examined in each class")] = None,
    mature: Annotated[list[float] | None, _typed("Mature", "the mature fish in each class")] = None,
) -> Report:
    """Lm50, Lm75 and Lm95 by logistic regression, from a TABLE or from three typed lists."""
    if table is not None:
        run.unused("lengths", "examined", "mature", reason="the table gives the fish")
        fish = read_maturity(full_path(table), mature_from, sex or None)
    elif lengths and examined and mature:
        run.unused("mature_from", *(["sex"] if sex else []), reason="it is for a table")
        fish = MaturityTable(np.array(lengths), np.array(examined), np.array(mature))
    else:
        raise InputError("No fish are given.", "Give the path of a table, or --lengths, --examined and --mature.")
    return _report(fit_maturity(fish.lengths, fish.examined, fish.mature)).remarked(notes=fish.notes)


def _report(ogive: MaturityOgive) -> Report:
    found = {name: ogive.length_at(share) for name, share in _SHARES.items()}
    intervals = {name: (length - 1.96 * error, length + 1.96 * error) for name, (length, error) in found.items()}
    lengths, examined, mature = _in_classes(ogive)
    x = np.linspace(ogive.lengths[0], ogive.lengths[-1], 120)
    panel = Panel(
        x_label="Length",
        y_label="Share mature",
        series=[
            Series("band", x, ogive.at(x, 1.96), "95% interval", 4, base=ogive.at(x, -1.96)),
            Series("line", x, ogive.at(x), tone=1),
            Series("points", lengths, mature / examined),
        ],
        marks=[Mark(found["lm50"][0], "Lm50")],
        y_limits=(0.0, 1.05),
    )
    fish = [("Examined", f"{ogive.examined.sum():.0f}"), ("Mature", f"{ogive.mature.sum():.0f}")]
    return Report(
        title="Maturity ogive",
        settings=fish,
        results=[
            *((name.capitalize(), f"{found[name][0]:.2f}  (95%: {span(*intervals[name], 2)})") for name in found),
            ("ln(P/(1 - P))", f"{ogive.a:.4f} + {ogive.b:.4f} L"),
            ("Deviance", f"{ogive.deviance:.2f} on {len(ogive.lengths) - 2} degrees of freedom"),
        ],
        summary=[
            ("Lm50", fixed(found["lm50"][0], 2)),
            (" 95%", span(*intervals["lm50"], 1)),
            *((name.capitalize(), fixed(found[name][0], 2)) for name in ("lm75", "lm95")),
            *fish,
        ],
        tables=[
            Table(
                "By length",
                [Column("Length", 2), Column("Examined"), Column("Mature"), Column("Share", 3), Column("Fitted", 3)],
                np.column_stack([lengths, examined, mature, mature / examined, ogive.at(lengths)]).tolist(),
            )
        ],
        figure=Figure([panel]),
        warnings=ogive.warnings,
        values={
            **{name: length for name, (length, _) in found.items()},
            "lm50_se": found["lm50"][1],
            "intervals": intervals,
            "a": ogive.a,
            "b": ogive.b,
            "deviance": ogive.deviance,
            "lengths": ogive.lengths,
            "examined": ogive.examined,
            "mature": ogive.mature,
        },
    )


def _in_classes(ogive: MaturityOgive) -> Any:
    """Mean length, examined and mature. Single fish are grouped, for the table and the figure only."""
    groups = np.arange(len(ogive.lengths))
    if len(groups) > _MOST_POINTS:
        groups = np.digitize(ogive.lengths, np.histogram_bin_edges(ogive.lengths, _MOST_POINTS // 2)[1:-1])
    sums = np.array(
        [np.bincount(groups, each) for each in (ogive.lengths * ogive.examined, ogive.examined, ogive.mature)]
    )
    total_length, examined, mature = sums[:, sums[1] > 0]
    return total_length / examined, examined, mature
