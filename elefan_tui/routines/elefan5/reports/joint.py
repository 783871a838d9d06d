"""The joint response surface, and the compatibility of its two kinds of data."""

from collections.abc import Iterator
from dataclasses import replace

from elefan_tui.methods.elefan1.warnings import limit_warnings
from elefan_tui.methods.elefan5.joint import Cell, JointSurface, highest
from elefan_tui.methods.elefan5.selection import faults
from elefan_tui.output import Column, Facts, Figure, Report, Series, Table, fixed
from elefan_tui.routines.elefan1.reports.curves import start_text
from elefan_tui.routines.elefan1.reports.restructuring import restructuring_facts, restructuring_values
from elefan_tui.routines.elefan5.reports.estimates import above_linf_notes
from elefan_tui.routines.reports.common import growth_facts
from elefan_tui.routines.reports.surfaces import bounds_facts, grid_values, surface_map, surface_table

_COLUMNS = {
    "linf": Column("Linf", 1),
    "k": Column("K", 3),
    "c": Column("C", 2),
    "wp": Column("WP", 2),
    "phi_prime": Column("Phi'", 3),
    "esp_asp": Column("ESP/ASP", 3),
    "rn": Column("Rn", 3),
    "r2": Column("r2", 3),
    "rm": Column("Rm", 3),
}


def index_name(surface: JointSurface) -> str:
    return "Index" if surface.classic else "Rm"


def joint_report(surface: JointSurface, mapped: JointSurface) -> Report:
    """The figure is drawn from `mapped`, the same surface in more steps."""
    grid, name, best = surface.grid, index_name(surface), highest(surface.index)
    arrays = {"rm": surface.rm, "rn": surface.rn, "r2": surface.r2, "esp_asp": surface.esp_asp, "gt": surface.gt}
    parts = {"ESP/ASP": surface.esp_asp, "GT": surface.gt} if surface.classic else {"Rn": surface.rn, "r2": surface.r2}
    return Report(
        title="ELEFAN V: joint response surface",
        data=surface.restructured.data,
        settings=_settings(surface),
        results=[
            ("The best cell of the table", ""),
            *growth_facts(surface.best),
            *((label, fixed(values[best], 3)) for label, values in {name: surface.index, **parts}.items()),
        ],
        tables=[surface_table(grid, values, label) for label, values in {name: surface.index, **parts}.items()],
        figure=Figure([surface_map(mapped.grid, mapped.index, name)]),
        warnings=[
            *faults(surface.chosen.data),
            *limit_warnings(surface.best, grid.bounds),
            *_disagreement(mapped),
        ],
        notes=[*above_linf_notes(surface.chosen, surface.best.linf), *_notes(surface)],
        values={
            **grid_values(grid),
            **arrays,
            "index": surface.index,
            "best": _cell_values(surface, best),
            **restructuring_values(surface.restructured),
        },
    )


def compatibility_report(surface: JointSurface) -> Report:
    """The map of Rn, with the curves that the increments allow ringed on it."""
    grid = surface.grid
    cells = {
        "Lengths": highest(surface.esp_asp),
        "Increments": highest(-surface.errors),
        "Both": highest(surface.index),
    }
    markers = [
        Series("points", grid.columns[column], grid.rows[row], label.lower(), tone)
        for (label, (row, column)), tone in zip(cells.items(), (1, 2, 5), strict=True)
    ]
    best = {label: _cell_values(surface, cell) for label, cell in cells.items()}
    names = [name for name in _COLUMNS if name not in ("c", "wp") or name in grid.bounds.varied]
    rows: list[list[str | float]] = [[label, *(values[name] for name in names)] for label, values in best.items()]
    verdict = [("Verdict", surface.verdict), ("Agreement", f"{surface.agreement:.0%}")]
    beyond = limit_warnings(grid.growth_at(*cells["Increments"]), grid.bounds)
    return Report(
        title="ELEFAN V: compatibility of lengths and increments",
        data=surface.restructured.data,
        settings=_settings(surface),
        results=verdict,
        tables=[Table("", [Column("Best for"), *(_COLUMNS[name] for name in names)], rows)],
        figure=Figure([replace(surface_map(grid, surface.rn, "Rn"), outline=surface.allowed, series=markers)]),
        warnings=[
            *_disagreement(surface),
            *(f"For the increments alone, {warning}" for warning in beyond),
            *faults(surface.chosen.data),
        ],
        notes=["The ring encloses the curves that fit the increments (95%).", *_notes(surface)],
        values={
            "verdict": surface.verdict,
            "agreement": surface.agreement,
            **{label.lower(): values for label, values in best.items()},
        },
    )


def _cell_values(surface: JointSurface, cell: Cell) -> dict[str, float]:
    growth = surface.grid.growth_at(*cell)
    scores = {name: float(getattr(surface, name)[cell]) for name in ("esp_asp", "rn", "r2", "rm", "gt", "index")}
    return {**vars(growth), "phi_prime": growth.phi_prime, **scores}


def _settings(surface: JointSurface) -> Facts:
    increments = surface.chosen.data
    return [
        ("Increments", f"{increments.name}: {len(surface.chosen)}, from {increments.origin}"),
        (index_name(surface), "(ESP/ASP + GT) / 2" if surface.classic else "(Rn + r2) / 2"),
        *restructuring_facts(surface.restructured),
        *bounds_facts(surface.grid.bounds),
        ("Curves start at", start_text(surface.start)),
    ]


def _disagreement(surface: JointSurface) -> Iterator[str]:
    if surface.verdict == "undecided":
        yield "The increments show no best curve within these limits. Widen the limits, and check for outliers."
    elif surface.verdict != "compatible":
        yield (
            f"The two kinds of data disagree: curves that fit the increments reach only {surface.agreement:.0%} of "
            "the best ESP/ASP. Check the units, the seasons and the outliers."
        )


def _notes(surface: JointSurface) -> Iterator[str]:
    if surface.grid.bounds.c[1] > 0 and not surface.chosen.data.dated:
        yield "The increments have no time of year, so C and WP apply to the length frequencies only."
    if surface.chosen.data.origin == "modes":
        yield "If the increments are from the modes of these samples, they add no new evidence."
    yield from surface.restructured.data.empty_sample_notes()
