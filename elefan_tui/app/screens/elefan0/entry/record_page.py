"""The data entry screen for increments, lengths at age and other lists of records."""

from typing import Any, cast

import numpy as np

from elefan_tui.app.pages.grid import MOST_ROWS, Grid
from elefan_tui.app.screens.elefan0.entry import specified
from elefan_tui.app.screens.elefan0.entry.cells import is_blank, stored
from elefan_tui.app.screens.elefan0.entry.layouts import LAYOUTS, Layout
from elefan_tui.app.screens.elefan0.entry.sheet import Row, Sheet, SheetPage, common_spec
from elefan_tui.data import DataSet, Increments
from elefan_tui.errors import InputError
from elefan_tui.help import Help

HELP = Help(
    "You type one row for each fish or record.",
    "Type each value and press Enter, or paste the columns from a spreadsheet, in this order and without their "
    "headings. The arrow keys go back to any entry, and F5 deletes a row. Enter on the empty row ends the list.",
    "The review that follows warns if the second length is smaller, or the second date is earlier. You may keep such "
    "rows.",
    "Gayanilo, Soriano and Pauly (1988), Data entry.",
)


class RecordPage(SheetPage[DataSet], Grid[DataSet]):
    proceed_label = "Review"

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self._layout = specified.layout_of(sheet.kind, sheet.spec)
        super().__init__(
            sheet.title, self._layout.columns, self._build, help=HELP, values=sheet.rows, subtitle=sheet.name
        )
        self.focus_cell(sheet.position)

    def instructions(self) -> str:
        return self.draft_warning() + super().instructions()

    def footer(self) -> str:
        return f"ROWS {len(self.sheet.rows)}"

    def changed(self) -> None:
        rows = ([stored(field) for field in row] for row in self.rows)
        self.sheet.position = self.cell()[0]
        self.sheet.update(rows=[row for row in rows if not all(map(is_blank, row))])

    def _build(self) -> DataSet:
        if not (values := self.values()):
            raise InputError("Nothing has been entered.", "Type a row, or press F3 to leave.")
        kind: Any = self.sheet.kind
        origin = {"origin": self.sheet.spec["origin"]} if "origin" in self.sheet.spec else {}
        return cast(DataSet, kind(**self.sheet.common_fields(), **origin, **self._layout.own_fields(values)))


def spec_and_rows(data: DataSet) -> tuple[dict[str, Any], list[Row]] | None:
    """The data in the first layout that holds them exactly. None if there is none, or too many rows to edit."""
    if isinstance(data, specified.KINDS):
        return _specified_rows(data, len(getattr(data, data.length_fields[0])))
    count = max((len(value) for value in vars(data).values() if isinstance(value, np.ndarray)), default=0)
    origin = {"origin": data.origin} if isinstance(data, Increments) else {}
    for name, layout in LAYOUTS.get(type(data), {}).items() if count <= MOST_ROWS else ():
        if rows := _exact_rows(data, layout, count):
            return common_spec(data) | origin | {"layout": name}, rows
    return None


def _specified_rows(data: DataSet, count: int) -> tuple[dict[str, Any], list[Row]] | None:
    spec = common_spec(data) | specified.spec_of(data)
    try:
        layout = specified.layout_of(type(data), spec)
    except InputError:
        return None
    return (spec, [list(map(float, layout.row(data, n))) for n in range(count)]) if count <= MOST_ROWS else None


def _exact_rows(data: DataSet, layout: Layout, count: int) -> list[Row] | None:
    if any(getattr(data, name) is not value for name, value in layout.constants):
        return None
    rows: list[Row] = [[c if isinstance(c, str) else float(c) for c in layout.row(data, n)] for n in range(count)]
    fields = [column.make() for column in layout.columns]

    def values(row: Row) -> list[Any]:
        for field, cell in zip(fields, row, strict=True):
            field.set(cell)
        return [field.value for field in fields]

    try:
        rebuilt = layout.own_fields([values(row) for row in rows])
    except InputError:
        return None
    arrays = {name: value for name, value in rebuilt.items() if isinstance(value, np.ndarray)}
    same = all(np.allclose(value, getattr(data, name), rtol=0, atol=1e-10) for name, value in arrays.items())
    return rows if same else None
