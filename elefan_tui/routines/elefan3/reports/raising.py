"""The report of raising samples to the catch."""

from elefan_tui.methods.elefan3.raising import CatchAtLength, month_label
from elefan_tui.output import Column, Facts, Figure, Panel, Report, Series, short, table_of
from elefan_tui.routines.elefan3.reports.common import amount, amounts, estimate, scale_of
from elefan_tui.routines.reports.common import class_table, in_unit


def catch_facts(catch: CatchAtLength) -> Facts:
    """How the catch at length was got."""
    varying = bool((catch.grams != catch.grams[0]).any())
    return [
        ("Catch", f"raised to {catch.landings.name}" if catch.landings else "in numbers, as in the file"),
        ("a, b", "by month" if varying else f"{short(catch.constants.a)}, {short(catch.constants.b)}"),
        *([("Smoothing", f"over {catch.smoothing} classes")] if catch.smoothing > 1 else []),
    ]


def month_labels(catch: CatchAtLength) -> list[str]:
    return [month_label(month) for month in catch.months.tolist()]


def raising_report(catch: CatchAtLength) -> Report:
    data, months, numbers = catch.data, month_labels(catch), catch.data.counts.sum(axis=1)
    columns = [(Column("Month"), months), amounts("Catch (t)", catch.tonnes), amounts("Fish caught", numbers)]
    if catch.measured is not None:
        pairs = zip(catch.measured, numbers, strict=True)
        sources = ["no catch" if not caught else "sample" if fish else "interpolated" for fish, caught in pairs]
        columns += [(Column("Fish measured"), catch.measured.tolist()), (Column("Lengths from"), sources)]
    return Report(
        title="Catch at length",
        data=data,
        settings=catch_facts(catch),
        results=[
            ("Months", str(len(months))),
            ("From", months[0]),
            ("To", months[-1]),
            ("Catch (t)", amount(catch.tonnes.sum())),
            ("Fish", estimate(data.total)),
            ("Mean weight", f"{short(1e6 * catch.tonnes.sum() / data.total, 3)} g"),
        ],
        tables=[table_of("", *columns), class_table("Numbers caught", data, data.counts, 0 if data.total > 1e5 else 2)],
        figure=Figure([_monthly_panel(catch), _pooled_panel(catch)], columns=1),
        warnings=catch.warnings,
        notes=catch.notes,
        values={
            "months": months,
            "midlengths": data.midlengths,
            "counts": data.counts,
            "tonnes": catch.tonnes,
            "measured": catch.measured,
        },
    )


def _monthly_panel(catch: CatchAtLength) -> Panel:
    x, tonnes = (catch.months + 0.5) / 12, catch.tonnes
    series = [Series("bars", x, tonnes)]
    if catch.measured is not None and (guessed := (catch.measured == 0) * tonnes).any():
        series = [Series("bars", x, tonnes - guessed, "Sampled"), Series("bars", x, guessed, "Interpolated", tone=1)]
    return Panel(x_label="", y_label="Catch (t)", series=series, dates=True)


def _pooled_panel(catch: CatchAtLength) -> Panel:
    numbers = catch.data.counts.sum(axis=0)
    size, label = scale_of(numbers, "Fish caught")
    bars = Series("bars", catch.data.midlengths, numbers / size)
    return Panel(x_label=in_unit("Length", catch.data), y_label=label, series=[bars])
