"""Backing a library up to one archive, and restoring from it."""

import re
import shutil
import zipfile
from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date
from itertools import chain, count
from pathlib import Path, PurePosixPath

from elefan_tui.data import LONGEST_NAME, DataSet
from elefan_tui.errors import InputError
from elefan_tui.files import file_stem, portable_name, real_path, write_atomically, writing
from elefan_tui.library.archive import MARKER, member_bytes, open_archive, write_archive
from elefan_tui.library.codec import adds_nothing, decode
from elefan_tui.library.entries import read_bytes
from elefan_tui.library.store import SUFFIX, Library

_OWN_FOLDERS = ("remembered", "trash")
_OUTPUT_FOLDERS = ("printouts", "exports")  # the user chooses the names in these, and a report is a folder
_DEEPEST = 10
_LARGEST_MEMORY = 50_000_000
_PLAIN_STEM = re.compile(r"[a-z0-9_-]{41,200}")  # too long for `file_stem`, and for a device's name


class BackupExists(InputError):
    """Backing up would replace an archive, and the caller did not ask for that."""


@dataclass(frozen=True)
class Restored:
    """`outcomes` are (data set, what became of it); `skipped` are members that no backup of ours would hold."""

    outcomes: tuple[tuple[str, str], ...]
    other_files: int
    skipped: tuple[str, ...]


def usual_backup_name() -> str:
    return f"elefan-backup-{date.today()}.zip"


def back_up(library: Library, path: Path, *, overwrite: bool = False) -> tuple[Path, int]:
    """Write the data sets, remembered values, trash, printouts and exports to a zip file, or to one in a folder.

    Returns that file and the number of data sets.
    """
    with writing(path):
        path = path / usual_backup_name() if path.is_dir() else path
        if path.suffix.lower() != ".zip":
            raise InputError(
                f"A backup is a zip file, and {path.name} is not.", "End its name in .zip, or give a folder."
            )
        if path.exists() and not overwrite:
            raise BackupExists(f"{path} is already there.", "Choose another name, or overwrite it.")
        data_sets = [file for file in library.folder.glob(f"*{SUFFIX}") if file.is_file()]
        others = [
            file
            for folder in (*_OWN_FOLDERS, *_OUTPUT_FOLDERS)
            for file in (library.folder / folder).glob("**/[!.]*" if folder in _OUTPUT_FOLDERS else "[!.]*")
            if file.is_file() and real_path(file) != real_path(path) and not file.name.startswith("~$")  # Excel's lock
        ]
        files = {file.relative_to(library.folder).as_posix(): file for file in sorted(data_sets + others)}
        write_archive(path, files)
    return path, len(data_sets)


def restore(library: Library, path: Path, *, overwrite: bool = False) -> Restored:
    """Add a backup's files to the library; nothing there is lost.

    Where a data set differs from the library's, both are kept, or with `overwrite` the library's goes to the trash.
    """
    outcomes, skipped, other_files = [], [], 0
    with open_archive(path) as archive, library.locked():
        members = [member for member in archive.infolist() if not member.is_dir() and member.filename != MARKER]
        if sum(member.file_size for member in members) > shutil.disk_usage(library.folder).free:
            raise InputError(f"The disk has no room for what {path.name} holds.", "Free some space, then try again.")
        not_ours = set()  # remembered values must not pass to another data set of the same name
        outputs: dict[Path, dict[Path, zipfile.ZipInfo]] = defaultdict(dict)
        for member in sorted(members, key=lambda member: "/" in member.filename):
            name = PurePosixPath(member.filename)
            if len(name.parts) == 1 and name.suffix == SUFFIX:
                label, outcome = _restore_data_set(library, name, member_bytes(archive, member), overwrite)
                outcomes.append((label, outcome))
                not_ours |= {library.memory_of(label).path} if outcome.startswith("differs") else set()
            elif 2 <= len(name.parts) <= _DEEPEST and name.parts[0] in _OUTPUT_FOLDERS and ".." not in name.parts:
                folder, output, *within = map(portable_name, name.parts)
                outputs[library.folder / folder / output][Path(*within)] = member
            elif (place := _place(library, name, member.file_size)) is None:
                skipped.append(member.filename)
            elif not place.exists() and place not in not_ours:
                write_atomically(place, member_bytes(archive, member))
                other_files += 1
        other_files += sum(_restore_output(archive, place, files) for place, files in outputs.items())
    return Restored(tuple(outcomes), other_files, tuple(skipped))


def _place(library: Library, name: PurePosixPath, size: int) -> Path | None:
    """Where a member goes. Its name is rebuilt from harmless parts, so it cannot lead out of the library."""
    if len(name.parts) != 2 or name.parts[0] not in _OWN_FOLDERS or not re.fullmatch(r"\.[A-Za-z]{1,8}", name.suffix):
        return None
    if name.parts[0] == "remembered" and size > _LARGEST_MEMORY:
        return None
    stem = name.stem if name.stem == "no.file" or _PLAIN_STEM.fullmatch(name.stem) else file_stem(name.stem)
    return library.folder / name.parts[0] / f"{stem}{name.suffix}"


def _restore_output(archive: zipfile.ZipFile, usual: Path, files: dict[Path, zipfile.ZipInfo]) -> int:
    """A printout, or a report's folder. If another has its name, both are kept, and their files are never mixed.

    `files` are by their paths within it. Returns the number written.
    """

    def fits(place: Path) -> bool:
        if place.exists() and place.is_file() != (Path() in files):
            return False
        present = {place / within: member for within, member in files.items() if (place / within).exists()}
        return all(file.is_file() and read_bytes(file) == member_bytes(archive, present[file]) for file in present)

    numbered = (usual.with_stem(f"{usual.stem}-backup-{number}") for number in count(1))
    place = next(filter(fits, chain([usual], numbered)))
    absent = {place / within: member for within, member in files.items() if not (place / within).exists()}
    for file, member in absent.items():
        write_atomically(file, member_bytes(archive, member))
    return len(absent)


def _restore_data_set(library: Library, name: PurePosixPath, content: bytes, overwrite: bool) -> tuple[str, str]:
    try:
        data = decode(content, name.name)
    except InputError:
        return name.stem, _keep_unreadable(library, name.stem, content)
    if data.name not in library:
        library.save(data)
        return data.name, "restored"
    if _is_there(library, data):
        return data.name, "already there"
    state = library.entry(library.path_of(data.name)).state
    if state == "damaged" or (overwrite and not state):
        library.forget_version(data.name)
        library.save(data, overwrite=True)
        return data.name, f"restored; the library's {state or 'own'} file is in the trash"
    twin = replace(data, name=f"{data.name[: LONGEST_NAME - 14]} (backup)")
    if not _is_there(library, twin):
        twin = replace(twin, name=library.free_name(twin.name))
        library.save(twin)
    return data.name, f"differs; restored as {twin.name}"


def _is_there(library: Library, data: DataSet) -> bool:
    path = library.path_of(data.name)
    return library.entry(path).kind is not None and adds_nothing(data, decode(read_bytes(path), path.name))


def _keep_unreadable(library: Library, stem: str, content: bytes) -> str:
    """A newer version may read it, or a text editor repair it."""
    place = library.folder / f"{file_stem(stem)}{SUFFIX}"
    while place.exists() and read_bytes(place) != content:
        place = place.with_stem(place.stem + "_")
    write_atomically(place, content)
    return f"{library.entry(place).state}; copied as {place.name}"
