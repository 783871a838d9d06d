"""A library file, written at a path that the user chose."""

from dataclasses import replace
from pathlib import Path

from elefan_tui.data import DataSet
from elefan_tui.errors import InputError
from elefan_tui.files import check_output, real_path, write_output
from elefan_tui.library.codec import encode
from elefan_tui.library.store import SUFFIX, Library, is_started


def write_library_file(data: DataSet, path: Path) -> None:
    """Inside a library, its rules hold: a replaced file goes to the trash, and no two files have one name."""
    check_output(path, may_replace=SUFFIX)
    target = real_path(path)
    if not is_started(target.parent) or target.suffix != SUFFIX:
        write_output(path, encode(data), may_replace=SUFFIX)
        return
    library = Library(target.parent)
    with library.locked():
        if target.exists():
            old = library.entry(target)
            if old.state == "newer version":
                raise InputError(f"{path} is from a newer version, so it was not replaced.", "Choose another name.")
            if library.path_of(old.name) == target:
                library.save(replace(data, name=old.name), overwrite=True)
                return
            library.delete(old)
        write_output(target, encode(replace(data, name=library.free_name(data.name))), may_replace=SUFFIX)
