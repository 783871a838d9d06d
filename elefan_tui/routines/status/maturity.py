"""The maturity ogive, from examined and mature fish."""

import os
from dataclasses import replace
from typing import Annotated, Any

import numpy as np

from elefan_tui.data import Maturity
from elefan_tui.errors import InputError
from elefan_tui.library.settings import full_path
from elefan_tui.library.sheet_links import linked_to
from elefan_tui.library.stocks import linked_files
from elefan_tui.methods.status.maturity import MaturityOgive, fit_maturity
from elefan_tui.methods.status.staged_fish import fit_stages, labels_of_sex
from elefan_tui.output import Column, Figure, Mark, Panel, Report, Series, Table, fixed, span
from elefan_tui.routines.framework import Help, NumberSeries, Parameter, Run, routine
from elefan_tui.routines.framework.run import is_table
from elefan_tui.routines.framework.stock import MatureFrom
from elefan_tui.routines.framework.value_types import Data
from elefan_tui.routines.needs import ANY_UNIT
from elefan_tui.routines.reports.common import in_unit

HELP = Help(
    "Fits a logistic curve to the share of mature fish at each length, and gives Lm50, Lm75 and Lm95 for the other "
    "routines of this menu.",
    'Choose a file of the library, or import a sheet with F5. It needs the columns "length", "examined" and "mature"; '
    'or "length" and "stage" with a row for each fish. A stage is a number, a Roman numeral or a word. Without a file, '
    "type the three lists, with commas or spaces between the numbers.",
    "Use females from the spawning season, since resting adults look immature. The lengths should run from fish that "
    "are all immature to fish that are all mature.",
    "Logistic regression by the binomial likelihood.",
)
_SHARES = {"lm50": 0.5, "lm75": 0.75, "lm95": 0.95}
_MOST_POINTS = 40


def _typed(label: str, what: str) -> Parameter:
    return Parameter(label, f"Without a table: {what}, as in 10,12,14.", NumberSeries())


_TABLE = Parameter(
    "Table",
    "A file of the library, or a spreadsheet with length, examined and mature, or with a row for each fish.",
    Data((Maturity,), stays_closed=True),
)
_SEX = Parameter("Sex", 'Use only the rows that have this in the column "sex", such as F.', usual="all rows")


@routine(help=HELP, explains_reading=True, needs=ANY_UNIT)
def maturity(
    run: Run,
    table: Annotated[Maturity | None, _TABLE] = None,
    *,
    mature_from: MatureFrom = None,
    sex: Annotated[str | None, _SEX] = None,
    lengths: Annotated[list[float] | None, _typed("Lengths", "the midlengths of the classes")] = None,
    examined: Annotated[list[float] | None, _typed("Examined", "the fish that were examined in each class")] = None,
    mature: Annotated[list[float] | None, _typed("Mature", "the mature fish in each class")] = None,
) -> Report:
    """Lm50, Lm75 and Lm95 by logistic regression, from a TABLE or from three typed lists."""
    if table is not None:
        run.unused("lengths", "examined", "mature", reason="the table gives the fish")
        return _of_table(run, _opened(run, table, mature_from), sex)
    if not (lengths and examined and mature):
        raise InputError("No fish are given.", "Give the path of a table, or --lengths, --examined and --mature.")
    run.unused("mature_from", *(["sex"] if sex else []), reason="it is for a table")
    return _report(fit_maturity(np.array(lengths), np.array(examined), np.array(mature)))


def _opened(run: Run, source: Any, mature_from: str | None) -> Maturity:
    """The name of a length file stands for the maturity that is linked with it."""
    if isinstance(source, str | os.PathLike) and os.path.isfile(path := full_path(os.fspath(source))):  # noqa: PTH113
        source = path
    if is_table(source):
        run.reading = replace(run.reading, kind=Maturity.kind, mature_from=mature_from)
    data = run.open(source, is_main=True)
    found = [data, *linked_to(data), *(linked_files(run.library, data) if getattr(data, "stock", "") else [])]
    staged = next((each for each in found if isinstance(each, Maturity)), None)
    if staged is None:
        raise InputError(f"{data.name} holds {data.noun} data.", "This routine needs maturity data.")
    if staged.is_yes_or_no:
        run.warnings = [text for text in run.warnings if not text.startswith("--mature-from")]
        run.unused("mature_from", reason="the table says which fish are mature")
        return staged
    return replace(staged, mature_from=mature_from or staged.mature_from)


def _of_table(run: Run, data: Maturity, sex: str | None) -> Report:
    fitted = fit_stages(data, labels_of_sex(data, sex) if sex else ())
    if not sex and len(set(data.sexes or ()) - {""}) > 1:
        run.notes.append("Both sexes were used. SPR concerns the females: choose them with --sex.")
    report = _report(fitted.ogive, in_unit("Length", data))
    settings = [*report.settings, ("Mature stages", ", ".join(fitted.mature)), *([("Sex", sex)] if sex else [])]
    return replace(report, data=data, settings=settings).remarked(fitted.warnings)


def _report(ogive: MaturityOgive, label: str = "Length") -> Report:
    found = {name: ogive.length_at(share) for name, share in _SHARES.items()}
    intervals = {name: (length - 1.96 * error, length + 1.96 * error) for name, (length, error) in found.items()}
    lengths, examined, mature = _in_classes(ogive)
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
        figure=Figure([maturity_panel(ogive, label)]),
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


def maturity_panel(ogive: MaturityOgive, label: str) -> Panel:
    lengths, examined, mature = _in_classes(ogive)
    x = np.linspace(ogive.lengths[0], ogive.lengths[-1], 120)
    return Panel(
        x_label=label,
        y_label="Share mature",
        series=[
            Series("band", x, ogive.at(x, 1.96), "95% interval", 4, base=ogive.at(x, -1.96)),
            Series("line", x, ogive.at(x), tone=1),
            Series("points", lengths, mature / examined),
        ],
        marks=[Mark(ogive.length_at(0.5)[0], "Lm50")],
        y_limits=(0.0, 1.05),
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
