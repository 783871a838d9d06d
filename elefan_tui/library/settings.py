"""The user's settings. They live outside any library, so that a borrowed library cannot set a print command."""

import json
import os
from dataclasses import asdict, dataclass, fields, replace
from pathlib import Path
from typing import Any

import platformdirs

from elefan_tui.files import real_path, write_atomically

APP_NAME = "elefan"
LOOKS = ("colour", "green", "amber")
FIGURE_FORMATS = ("svg", "png", "pdf")
CHARACTER_SETS = ("automatic", "unicode", "ascii")
PICTURES = ("automatic", "sixel", "off")
_CHOICES = {"look": LOOKS, "figure_format": FIGURE_FORMATS, "characters": CHARACTER_SETS, "pictures": PICTURES}


@dataclass(frozen=True)
class Settings:
    look: str = "colour"
    characters: str = "automatic"
    print_command: str = ""
    figure_format: str = "svg"
    classic: bool = False
    library: str = ""
    pictures: str = "automatic"


def settings_folder() -> Path:
    return Path(os.environ.get("ELEFAN_SETTINGS") or platformdirs.user_config_dir(APP_NAME, appauthor=False))


def load_settings() -> Settings:
    """The stored settings; whatever is missing or unusable takes its default."""
    try:
        stored = dict(json.loads((settings_folder() / "settings.json").read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return Settings()
    usable = {
        field.name: value
        for field in fields(Settings)
        if type(value := stored.get(field.name)) is type(field.default) and value in _CHOICES.get(field.name, (value,))
    }
    return Settings(**usable)  # type: ignore[arg-type]


def change_settings(**changes: Any) -> Settings:
    """Store these, and keep whatever another running copy has set meanwhile."""
    settings = replace(load_settings(), **changes)
    write_atomically(real_path(settings_folder() / "settings.json"), json.dumps(asdict(settings), indent=1).encode())
    return settings


def library_folder(option: Path | None = None) -> Path:
    """--library, else ELEFAN_LIBRARY, else the one chosen in Utilities, else the user's data folder."""
    chosen = option or os.environ.get("ELEFAN_LIBRARY") or load_settings().library
    default = Path(platformdirs.user_data_dir(APP_NAME, appauthor=False)) / "library"
    return full_path(chosen) if chosen else default


def full_path(typed: str | Path) -> Path:
    """A path as people type or drag it: perhaps in quotes, relative, or from ~."""
    text = str(typed).strip()
    if len(text) > 2 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    # Path.expanduser raises for an unknown ~name, which is a legal name for a folder.
    return Path(os.path.expanduser(text)).absolute()  # noqa: PTH111
