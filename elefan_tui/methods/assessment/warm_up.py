"""The first assessment after installing needs three sets of kernels, and one process compiles only one at a time.

So the two that are needed last are compiled into the cache by other processes. If one fails, nothing is lost but time.
"""

import gc
import os
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from elefan_tui.methods.compiled import COMPILING, awaits_compiling
from elefan_tui.methods.elefan1 import evolution
from elefan_tui.methods.elefan1 import warm_up as elefan
from elefan_tui.methods.mixture import likelihood
from elefan_tui.methods.mixture import warm_up as mixture
from elefan_tui.methods.progress import Progress, core_count

_LAST_KERNELS = {"elefan": evolution.evolve, "mixture": likelihood.misfit}
_PAUSE, _USUAL_WAIT, _LONGEST_WAIT = 0.2, 5.0, 120.0  # seconds
_started: dict[str, subprocess.Popen[bytes]] = {}
_lock = threading.Lock()


def start() -> None:
    with _lock, suppress(OSError):
        for name, last in _LAST_KERNELS.items():
            if name not in _started and core_count() > 1 and sys.executable and awaits_compiling(last):
                quiet, folder = subprocess.DEVNULL, Path(__file__).parents[__name__.count(".")]
                command = [sys.executable, "-m", __name__, name]
                _started[name] = subprocess.Popen(command, cwd=folder, stdin=quiet, stdout=quiet, stderr=quiet)


def wait(progress: Progress) -> None:
    waited = 0.0
    for process in list(_started.values()):
        while process.poll() is None and waited < _LONGEST_WAIT:
            progress(waited / (waited + _USUAL_WAIT))
            COMPILING.append(process)
            with suppress(subprocess.TimeoutExpired):
                process.wait(_PAUSE)
            COMPILING.pop()
            waited += _PAUSE


if __name__ == "__main__":
    gc.disable()  # the process is short, and collecting takes a fifteenth of its time
    {"elefan": elefan, "mixture": mixture}[sys.argv[1]].compile_kernels()
    os._exit(0)  # taking numba apart would take another second
