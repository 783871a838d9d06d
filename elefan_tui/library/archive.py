"""The backup archive: a zip file that is checked whole before any of it is used."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from elefan_tui.errors import InputError
from elefan_tui.files import check_replaceable, protect_input, real_path, write_atomically
from elefan_tui.library.codec import LARGEST_FILE
from elefan_tui.library.entries import read_bytes

MARKER = "elefan-backup.txt"
MOST_FILES = 20_000
MOST_BYTES = 2_000_000_000
_LARGEST_DIRECTORY = 400 * MOST_FILES
# Other methods are unpacked without a bound on memory.
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_UNREADABLE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, RuntimeError, ValueError)


def write_archive(path: Path, files: Mapping[str, Path]) -> None:
    """`files` by their names in the archive. Nothing is written that `open_archive` would refuse."""
    check_replaceable(path)
    _check_sizes([1, *(file.stat().st_size for file in files.values())], "The library")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(MARKER, "A backup of an ELEFAN disk library. `elefan restore` reads it.\n")
        for name, file in files.items():
            archive.writestr(name.encode(errors="replace").decode(), read_bytes(file))
    write_atomically(real_path(path), content.getvalue())


@contextmanager
def open_archive(path: Path) -> Iterator[zipfile.ZipFile]:
    """A backup that is within the limits, and whose every checksum holds."""
    with ExitStack() as opened:
        try:
            _check_directory(path)
            protect_input(path)
            archive = opened.enter_context(zipfile.ZipFile(path))
            _check_members(archive, path.name)
        except InputError:
            raise
        except OSError as error:
            cause = f"Could not read {path}: {(error.strerror or '').lower()}."
            raise InputError(cause, "Check the path.") from error
        except _UNREADABLE as error:
            raise InputError(f"{path.name} is damaged, or is not a backup.", "Try another copy of it.") from error
        yield archive


def member_bytes(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Never more than the size that was checked, whatever the packed data would expand to."""
    with archive.open(member) as file:
        return file.read(member.file_size + 1)


def _check_members(archive: zipfile.ZipFile, name: str) -> None:
    members = archive.infolist()
    if MARKER not in archive.namelist() or any(member.compress_type not in _METHODS for member in members):
        raise InputError(f"{name} is not a backup of a library.", "Give a file that Back up has made.")
    _check_sizes([member.file_size for member in members], name)
    for member in members:  # `testzip` goes by name, and would miss a member whose name is repeated
        with archive.open(member) as file:
            while file.read(2**20):
                pass


def _check_directory(path: Path) -> None:
    """zipfile loads the whole list of members at once, so its size is read from the end record first."""
    with path.open("rb") as file:
        file.seek(max(path.stat().st_size - 2**16 - 64, 0))
        tail = file.read(2**17)
    end = tail.rindex(b"PK\x05\x06")
    (size,) = struct.unpack_from("<I", tail, end + 12)
    if size > _LARGEST_DIRECTORY or tail[max(end - 20, 0) : end].startswith(b"PK\x06\x07"):
        raise _too_large(path.name)


def _check_sizes(sizes: list[int], what: str) -> None:
    if len(sizes) > MOST_FILES or sum(sizes) > MOST_BYTES or max(sizes) > LARGEST_FILE:
        raise _too_large(what)


def _too_large(what: str) -> InputError:
    return InputError(
        f"{what} is larger than the limits of a backup: {MOST_FILES:,} files, {MOST_BYTES // 10**9} GB in all and "
        f"{LARGEST_FILE // 10**6} MB a file, unpacked.",
        "Empty the trash and the printouts folder before backing up, or copy the library's folder instead.",
    )
