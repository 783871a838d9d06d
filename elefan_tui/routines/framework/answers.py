"""The answers that are kept for the layout of FILE. Only `show` and `import` use them."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

from elefan_tui.data import DataSet
from elefan_tui.library.kept_answers import kept_answers
from elefan_tui.library.store import is_library
from elefan_tui.routines.framework.parameter import Parameter, declared
from elefan_tui.routines.framework.run import Run, is_table, table_of
from elefan_tui.routines.framework.value_types import Data

# The answers must be recalled before it is opened.
ClosedFile = Annotated[DataSet, replace(declared(DataSet), value_type=Data((DataSet,), stays_closed=True))]
IgnoreAnswers = Annotated[
    bool, Parameter("Ignore answers", "Do not use the answers that are kept for this layout.", on_form=False)
]


def path_of(file: Any) -> Path | None:
    """Of another program's file; None for a data set or a data frame."""
    return source if is_table(file) and isinstance(source := table_of(file), Path) else None


def recall_answers(run: Run, *, ignore: bool) -> None:
    path = path_of(run.file)
    if path is not None and not ignore and is_library(run.library_folder):
        run.kept = kept_answers(run.library, path)
