"""What else is known of the stock of FILE: the data sets that its sheet gave, and what they measure."""

from dataclasses import replace
from typing import Annotated

from elefan_tui.data import DataSet, LengthData
from elefan_tui.library.import_options import warnings_and_notes
from elefan_tui.library.measured_stock import Stock, measured_stock
from elefan_tui.library.records import FileRead
from elefan_tui.library.sheet_links import linked_to
from elefan_tui.library.stocks import linked_files
from elefan_tui.library.store import is_library
from elefan_tui.routines.framework.needs import Needs, checked
from elefan_tui.routines.framework.parameter import Parameter
from elefan_tui.routines.framework.run import Run

MatureFrom = Annotated[
    str | None,
    Parameter(
        "Mature from stage",
        "The first mature stage, as the file writes it; or all the mature stages, with commas between.",
        usual="as was said on import",
        metavar="STAGE",
    ),
]


def stock_of(run: Run, data: LengthData, mature_from: str | None = None, needs: Needs | None = None) -> Stock:
    """For a file of the library, or for a sheet that was read with whatever options.

    The files go into the record of the result, and the warnings into those of the run. With the routine's `needs`, the
    ages are checked as any other data set is.
    """
    is_stored = bool(data.stock) and is_library(run.library_folder)
    linked: list[DataSet] = linked_files(run.library, data) if is_stored else []
    run.files_read += [FileRead(each.name, each.fingerprint, True) for each in linked]
    if not data.stock:
        linked = linked_to(run.arguments.get("data", data), run.file)
        run.files_read += [FileRead(each.name, each.fingerprint, False) for each in linked]
        run.warnings += [f"{each.name}: {text}" for each in linked for text in warnings_and_notes(each.notes)[0]]
    stock = measured_stock(data, linked, mature_from)
    run.warnings += stock.warnings
    if stock.maturity is None or stock.maturity.is_yes_or_no:
        run.unused("mature_from", reason=f"{data.name} has no stages of maturity")
    if stock.ages is not None and needs is not None:
        usable = checked(stock.ages, needs)
        run.warnings += usable.warnings
        stock = replace(stock, ages=usable.data)
    return stock
