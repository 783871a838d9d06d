"""The other data sets of the sheet that a data set was read from. Asking for them does not load the reader."""

from collections.abc import Callable, Sequence
from typing import Any
from weakref import WeakKeyDictionary

from elefan_tui.data import DataSet

# For a data set that was read: its linked data sets, or how to read it again for them.
LINKED: WeakKeyDictionary[DataSet, Sequence[DataSet] | Callable[[DataSet], Sequence[DataSet]]] = WeakKeyDictionary()


def linked_to(*read: Any) -> list[DataSet]:
    """The other data sets of the sheet that the first known one of these was read from."""
    data = next((each for each in read if isinstance(each, DataSet) and each in LINKED), None)
    if data is None:
        return []
    return list(found(data) if callable(found := LINKED[data]) else found)
