"""Length-based fish stock assessment, after the Compleat ELEFAN (1988).

Every command is a function here, with `_` for `-`. docs/api.md describes them. Every module below this one is internal.
"""

import builtins as _builtins
import sys as _sys
from typing import TYPE_CHECKING, Any

from elefan_tui.errors import InputError as InputError
from elefan_tui.lazy import resolve as _resolve
from elefan_tui.routines import catalogue as _catalogue
from elefan_tui.version import __version__ as __version__

_ELSEWHERE = {"Result": "routines.framework.result:Result", "read": "routines.framework.reading:read"}
_NAMES = ["InputError", "__version__", *_ELSEWHERE, *map(_catalogue.function_name, _catalogue.commands())]

if TYPE_CHECKING:
    from elefan_tui._names import *  # noqa: F403
else:
    # `import *` must not hide Python's own `list`, `copy` or `select`.
    __all__ = [name for name in _NAMES if not hasattr(_builtins, name) and name not in _sys.stdlib_module_names]


def __getattr__(name: str) -> Any:
    """The science is loaded on first use, so that the program starts without it."""
    if name not in (*_NAMES, "import"):
        raise AttributeError(f"module 'elefan_tui' has no attribute {name!r}")
    return _resolve(_ELSEWHERE[name]) if name in _ELSEWHERE else _catalogue.function_of(_catalogue.command_name(name))


def __dir__() -> _builtins.list[str]:
    return _NAMES
