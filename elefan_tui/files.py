"""Safe file names, and the one place where files are written. A write leaves either the old file or the new one."""

import errno
import hashlib
import os
import re
import shutil
import sys
import time
import unicodedata
import uuid
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from elefan_tui.errors import InputError

LIBRARY_SUFFIX = ".elefan"
WORKBOOK_SUFFIX = ".xlsx"
DATA_SUFFIXES = {".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".rda", ".rds", ".rdata"}
REPORT_AUTHOR = "elefan-tui report"
NO_SPACE = (errno.ENOSPC, errno.EDQUOT)
_WINDOWS_DEVICE = re.compile(r"con|prn|aux|nul|com\d|lpt\d")
_NOT_PORTABLE = re.compile(r'[<>:"/\\|?*]|^[. ]|[. ]$|^$')
_ANOTHER_NAME = "Choose another name for the output."
# A program that saves a workbook changes its time or its last author.
_NEVER_SAVED_AGAIN = re.compile(
    rf"<cp:lastModifiedBy>{REPORT_AUTHOR}</cp:lastModifiedBy><dcterms:created([^<]+)<[^>]+><dcterms:modified\1<"
)
_WAITS_FOR_A_READER = (0.02, 0.05, 0.1, 0.3) if sys.platform == "win32" else ()
_inputs: set[Path] = set()


def name_key(name: str) -> str:
    """Names that differ only in case, spacing or Unicode form are one name, as on most disks."""
    return unicodedata.normalize("NFC", " ".join(name.split())).casefold()


def file_stem(name: str) -> str:
    """A stem that is harmless on every system, and differs for different names."""
    key = name_key(name)
    stem = re.sub(r"[^a-z0-9_-]+", "-", unicodedata.normalize("NFKD", key)).strip("-")[:40]
    if stem == key and not _WINDOWS_DEVICE.fullmatch(stem):
        return stem
    return f"{stem or 'data'}-{hashlib.sha256(key.encode(errors='replace')).hexdigest()[:8]}"


def portable_name(name: str) -> str:
    """The name of a file or folder, unchanged if it is harmless on every system."""
    is_device = _WINDOWS_DEVICE.fullmatch(name.partition(".")[0].strip().lower())
    if name.isprintable() and len(name.encode()) <= 220 and not is_device and not _NOT_PORTABLE.search(name):
        return name
    stem, suffix = os.path.splitext(name)  # noqa: PTH122
    return file_stem(stem) + suffix if re.fullmatch(r"\.[A-Za-z]{1,8}", suffix) else file_stem(name)


def real_path(path: Path) -> Path:
    """Where a link leads. Unlike Path.resolve, this does not fail on a loop."""
    return Path(os.path.realpath(path))


@contextmanager
def writing(path: Path) -> Iterator[None]:
    """Turn the system's refusal to write at `path` into a message."""
    try:
        yield
    except OSError as error:
        if error.errno in NO_SPACE:
            reason, remedy = "there is no space left on the disk", "Free some space or choose another disk"
        else:
            reason, remedy = (error.strerror or str(error)).lower(), "Choose a folder that you can write to"
        raise InputError(f"Could not write {path}: {reason}.", f"{remedy}, then try again.") from error


def write_atomically(path: Path, content: bytes) -> None:
    """For the program's own files. A link is replaced, so that a borrowed library cannot lead a write elsewhere."""
    _write_together({path: content})


def _write_together(contents: Mapping[Path, bytes]) -> None:
    """Write each file beside its path and flush it; only then rename them. If one fails, all stay as they were."""
    new: dict[Path, Path] = {}
    old: dict[Path, Path] = {}
    renamed: list[Path] = []
    try:
        for number, (path, content) in enumerate(contents.items(), 1):
            with writing(path):
                path.parent.mkdir(parents=True, exist_ok=True)
                _write_flushed(new.setdefault(path, _partial_beside(path)), content, like=path)
                if number < len(contents) and path.exists():  # the last rename is never undone
                    _write_flushed(old.setdefault(path, _partial_beside(path)), path.read_bytes(), like=path)
        for path, partial in new.items():
            rename(partial, path)
            renamed.append(path)
    except InputError:
        for path in renamed:
            with suppress(OSError):
                if path in old:
                    old[path].replace(path)
                else:
                    path.unlink()
        raise
    finally:
        for partial in [*new.values(), *old.values()]:
            with suppress(OSError):
                partial.unlink()


def _partial_beside(path: Path) -> Path:
    return path.parent / f".{uuid.uuid4().hex}.partial"


def _write_flushed(partial: Path, content: bytes, like: Path) -> None:
    with partial.open("wb") as file:
        if sys.platform != "win32":
            with suppress(OSError):  # a private file stays private
                shutil.copymode(like, partial)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def rename(source: Path, target: Path) -> None:
    """Windows refuses while a program has either file open. A virus scanner or another copy of ours soon closes it."""
    with writing(target):
        for seconds in (*_WAITS_FOR_A_READER, 0):
            try:
                source.replace(target)
            except PermissionError as error:
                if error.errno != errno.EACCES or not (sys.platform == "win32" or target.is_file()):
                    raise
                time.sleep(seconds)
            else:
                return
        check_replaceable(target)
        raise _open_elsewhere(target if target.exists() else source)


def _open_elsewhere(path: Path) -> InputError:
    return InputError(
        f"{path} is open in another program, so nothing was written.", "Close it in that program, then try again."
    )


def protect_input(path: Path) -> None:
    """From now on, no output may replace this file."""
    _inputs.add(path.absolute())


def forget_inputs() -> None:
    """At the start of a command: what an earlier command read is not its input."""
    _inputs.clear()


def check_workbook_name(path: Path) -> None:
    if path.suffix.lower() != WORKBOOK_SUFFIX:
        raise InputError(f"{path.name} is not the name of a workbook.", f"End it in {WORKBOOK_SUFFIX}.")


def check_replaceable(path: Path) -> None:
    """Refuse what is not a plain file, a write-protected file, and one that another program has locked."""
    with writing(path):
        if not path.exists():
            return
        if not path.is_file():
            what = "a folder" if path.is_dir() else "not a plain file"
            raise InputError(f"{path} is {what}, so it was not written over.", _ANOTHER_NAME)
        if not path.stat().st_mode & 0o222 or (not os.access(path, os.W_OK) and os.access(path.parent, os.W_OK)):
            raise InputError(f"{path} is write-protected, so it was not written over.", _ANOTHER_NAME)
        if sys.platform == "win32":
            try:
                path.open("r+b").close()
            except PermissionError as error:
                raise _open_elsewhere(path) from error


def check_output(path: Path, *, may_replace: str = "") -> None:
    """Refuse a path where a printout, table, figure or export would destroy the user's data.

    `may_replace` is the suffix of a workbook or library file that the user has agreed to replace with another.
    """
    suffixes = {path.suffix.lower(), real_path(path).suffix.lower()} - {may_replace}
    if LIBRARY_SUFFIX in suffixes:
        raise InputError(f"Only library files end in {LIBRARY_SUFFIX}, so {path} was not written.", _ANOTHER_NAME)
    with writing(path):
        if not path.exists():
            return
        if any(source.exists() and path.samefile(source) for source in list(_inputs)):
            raise InputError(f"The data were read from {path}, so it was not written over.", _ANOTHER_NAME)
    check_replaceable(path)
    if suffixes & DATA_SUFFIXES and not _is_unchanged_report(path):
        raise InputError(f"{path} is a workbook or an R file, so it was not written over.", _ANOTHER_NAME)


def _is_unchanged_report(workbook: Path) -> bool:
    """Whether it holds the tables of an earlier report, as we wrote them."""
    try:
        with zipfile.ZipFile(workbook) as parts, parts.open("docProps/core.xml") as properties:
            return bool(_NEVER_SAVED_AGAIN.search(properties.read(10_000).decode()))
    except Exception:  # whatever cannot be read is not ours
        return False


def write_output(path: Path, content: bytes, *, may_replace: str = "") -> None:
    """Write a file at a path that the user chose. A link is followed."""
    write_outputs({path: content}, may_replace=may_replace)


def write_outputs(contents: Mapping[Path, bytes], *, may_replace: str = "") -> None:
    """Write files that belong together: all of them, or none."""
    for path in contents:
        check_output(path, may_replace=may_replace)
    _write_together({real_path(path) if os.path.islink(path) else path: contents[path] for path in contents})  # noqa: PTH114


def unused_stem(folder: Path, stem: str) -> Path:
    """`folder/stem-N`, with an N that no file there has yet, whatever its suffix."""
    numbered = re.compile(rf"{re.escape(stem)}-(\d+)\b")
    taken = [int(match[1]) for path in folder.glob("*") if (match := numbered.match(path.name))]
    return folder / f"{stem}-{max(taken, default=0) + 1}"
