"""Late imports for the menu, command and API tables, so that start-up loads no science."""

import sys
import threading
from importlib import import_module
from types import ModuleType
from typing import Any

# Two threads that import numpy or numba at once can each be handed a half-made module.
_ONE_IMPORT_AT_A_TIME = threading.RLock()


def load(module: str) -> ModuleType:
    with _ONE_IMPORT_AT_A_TIME:
        return import_module(module)


def resolve(target: str) -> Any:
    """The object named by "module:attribute", the module being relative to this package."""
    module, _, attribute = f"elefan_tui.{target}".partition(":")
    return getattr(sys.modules.get(module), attribute, None) or getattr(load(module), attribute)
