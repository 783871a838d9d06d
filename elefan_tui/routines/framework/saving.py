"""--save, --out and --overwrite, for every routine that makes a data set."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, TypedDict

from elefan_tui.data import LONGEST_NAME, DataSet
from elefan_tui.errors import InputError
from elefan_tui.files import WORKBOOK_SUFFIX, check_output, writing
from elefan_tui.library.exporting import export_file
from elefan_tui.library.store import SUFFIX, Library, NameTaken
from elefan_tui.output import Report
from elefan_tui.routines.framework.parameter import Parameter
from elefan_tui.routines.framework.run import Run

Overwrite = Annotated[bool, Parameter("Overwrite", "Replace a file that is already there.", on_form=False)]


class Saving(TypedDict, total=False):
    save: Annotated[
        str | None,
        Parameter("Name", "Save the data that it makes in the library, by this name.", metavar="NAME", on_form=False),
    ]
    out: Annotated[Path | None, Parameter("Path", "Write those data to a .elefan, .csv or .xlsx file.", on_form=False)]
    overwrite: Overwrite


def with_product(run: Run, report: Report, product: DataSet, saving: Saving) -> Report:
    """The report, with the data set that the routine made on the way, which is stored if that was asked."""
    name, out, overwrite = saving["save"], saving["out"], saving["overwrite"]
    if out is not None:
        if out.suffix.lower() not in (SUFFIX, ".csv", WORKBOOK_SUFFIX):
            raise InputError(f"Cannot tell the format of {out.name}.", f"End it in {SUFFIX}, .csv or .xlsx.")
        check_free(out, overwrite)
        product = replace(product, name=out.stem[:LONGEST_NAME])
    if name is not None:
        product = replace(product, name=name)
        save_in(run.library, product, overwrite)
        run.say(f"Saved as {product.name} in the library.")
    if out is not None:
        export_file(product, out)
        run.say(f"Written to {out}")
    run.has_saved = name is not None or out is not None
    if not run.has_saved:
        run.unused("overwrite", reason="it matters only with --save or --out")
    return replace(report, product=product)


def as_new_file(run: Run, report: Report, saving: Saving) -> Report:
    """For a routine whose whole result is the data set of its report."""
    assert report.data is not None
    data = with_product(run, report, report.data, saving).product
    assert data is not None
    if not run.has_saved:
        run.say("Nothing is saved: add --save NAME or --out PATH to keep the result.")
    return replace(report, data=data, product=data, values={**report.values, "name": data.name})


def save_in(library: Library, data: DataSet, overwrite: bool, to_change: str = "name") -> Path:
    try:
        return library.save(data, overwrite=overwrite)
    except NameTaken as error:
        raise InputError(error.cause, f"Choose another {to_change}, or add --overwrite.") from error


def check_free(path: Path, overwrite: bool) -> None:
    suffix = path.suffix.lower()
    check_output(path, may_replace=suffix if suffix in (SUFFIX, WORKBOOK_SUFFIX) else "")
    with writing(path):
        if path.exists() and not overwrite:
            raise InputError(f"{path} is already there.", "Choose another path, or add --overwrite.")
