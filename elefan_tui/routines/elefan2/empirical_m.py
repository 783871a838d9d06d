"""M by the equations of Pauly, Then, Hoenig, and Rikhter and Efanov."""

from dataclasses import replace
from typing import Annotated

from elefan_tui.errors import InputError
from elefan_tui.methods.elefan2.natural_mortality import estimates, rikhter_efanov_m
from elefan_tui.methods.growth import Growth
from elefan_tui.output import Cell, Column, Figure, Panel, Report, Series, Table, fixed, short
from elefan_tui.routines.elefan2.parameters import EQUATIONS, Longevity
from elefan_tui.routines.elefan2.reports.analysis import estimates_table, estimates_values
from elefan_tui.routines.framework import Help, Parameter, Run, UnitOfLength, declared, routine
from elefan_tui.routines.parameters import K, Linf, Temperature
from elefan_tui.routines.reports.common import growth_facts

HELP = Help(
    "Estimates the natural mortality M by equations that were fitted to many other stocks.",
    "Give Linf and K, or the age at maturity, or both. Pauly's equation also needs the temperature. Rikhter and "
    "Efanov's needs only the age at which half of the fish are mature.",
    "Any of these can be wrong by a factor of two for one stock. Try more than one value of M in the routines that "
    "use it. To use a value in the catch curve, type it there as M.",
    "Pauly (1980); Then and others (2015); Hoenig (1983); Rikhter and Efanov (1976).",
)
_UNIT = Parameter("Unit", "The unit of Linf.", UnitOfLength(), usual="cm")
_MATURITY = Parameter("Age at maturity", "The age in years at which 50% are mature, for Rikhter and Efanov's equation.")
_NAMES = {name.replace("-", "_"): label for name, label in EQUATIONS.items()} | {"rikhter_efanov": "Rikhter-Efanov"}


@routine(help=HELP)
def empirical_m(
    run: Run,
    *,
    linf: Annotated[float | None, Parameter("Linf", declared(Linf).help, remembered="linf")] = None,
    k: Annotated[float | None, Parameter("K", declared(K).help, remembered="k")] = None,
    temperature: Temperature = None,
    longevity: Longevity = None,
    unit: Annotated[str | None, _UNIT] = None,
    maturity_age: Annotated[float | None, _MATURITY] = None,
) -> Report:
    """Natural mortality from growth, temperature, maximum age and the age at maturity."""
    report, rows = Report(title="Empirical natural mortality"), list[list[Cell]]()
    values: dict[str, float | None] = dict.fromkeys(_NAMES)
    if linf is not None and k is not None:
        growth = Growth(linf, k)
        found = estimates(growth, unit or "", temperature, longevity)
        settings = [*growth_facts(growth), ("Linf in cm", short(found.linf_cm))]
        report = replace(report, settings=settings, warnings=found.warnings, notes=found.notes)
        rows += map(list, estimates_table(found).rows)
        values |= estimates_values(found)
    elif maturity_age is None:
        missing = "linf" if linf is None else "k"
        raise InputError(f"--{missing} is missing.", "Give --linf and --k, or --maturity-age.", field=missing)
    else:
        run.unused("linf", "k", "temperature", "longevity", "unit", reason="the other equations need both Linf and K")
    if maturity_age is not None:
        values["rikhter_efanov"] = rikhter_efanov_m(maturity_age)
        rows.append(["Rikhter and Efanov (1976)", values["rikhter_efanov"], f"age at maturity {short(maturity_age)}"])
    known = {_NAMES[name]: m for name, m in values.items() if m is not None}
    places = range(1, len(known) + 1)
    bars = Panel(
        x_label="Equation",
        y_label="M per year",
        series=[Series("points", places, list(known.values()), texts=list(known))],
        x_limits=(0.5, len(known) + 1.5),
        y_limits=(0.0, 1.15 * max(known.values())),
        x_ticks=[(place, str(place)) for place in places],
    )
    columns = [Column("Equation"), Column("M", 3), Column("From")]
    return replace(
        report,
        summary=[(f"{place} {name}", fixed(m, 3)) for place, (name, m) in enumerate(known.items(), 1)],
        tables=[Table("Natural mortality by empirical equations", columns, rows)],
        figure=Figure([bars]),
        values={"m_estimates": values},
    )
