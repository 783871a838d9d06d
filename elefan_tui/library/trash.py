"""Deleted and replaced files, and bringing them back."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime

from elefan_tui.library.entries import Entry, read_data_set
from elefan_tui.library.store import SUFFIX, TRASH_STAMP, Library, NameTaken

_NAME_IN_TRASH = re.compile(r"(\d{8}-\d{6}-\d{6})-(deleted|replaced)-(.+)")


@dataclass(frozen=True)
class Trashed:
    """`why` is "deleted" or "replaced"."""

    entry: Entry
    when: datetime
    why: str

    @property
    def contents(self) -> str:
        """Enough to tell the versions of one file apart: "samples 7", say."""
        own = self.entry.parameters[3:]
        return ", ".join(f"{label.removeprefix('No. of ')} {text}" for label, text in own[:1]) or self.entry.state


def trashed(library: Library) -> list[Trashed]:
    """What the trash holds, the latest first."""
    found = []
    for path in library.trash.glob(f"*{SUFFIX}"):
        if match := _NAME_IN_TRASH.fullmatch(path.stem):
            entry = library.entry(path)
            with suppress(ValueError):
                when = datetime.strptime(match[1], TRASH_STAMP)
                found.append(Trashed(entry if entry.kind else replace(entry, name=match[3]), when, match[2]))
    return sorted(found, key=lambda item: item.when, reverse=True)


def undelete(library: Library, item: Trashed, name: str = "", *, overwrite: bool = False) -> str:
    """Move a file back, under its old name or another, and return that name."""
    path, remembered = item.entry.path, item.entry.path.with_suffix(".json")
    name = name or item.entry.name
    with library.locked():
        if item.entry.kind is not None:
            data = replace(read_data_set(path), name=name)
            library.save(data, overwrite=overwrite)
            path.unlink()
            name = data.name
        elif name in library:
            raise NameTaken(f"The library already has a file named {name}.", "Choose another name.", field="name")
        else:
            path.replace(library.path_of(name))
        with suppress(OSError):
            remembered.replace(library.memory_of(name).path)
    return name


def empty_trash(library: Library) -> int:
    """Erase the trash for good. Returns the number of files."""
    with library.locked():
        items = trashed(library)
        for item in items:
            item.entry.path.unlink()
            item.entry.path.with_suffix(".json").unlink(missing_ok=True)
    return len(items)
