"""Progress reports from long computations, and spreading them over the cores."""

import os
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from functools import cache
from typing import TypeVar

from elefan_tui.errors import Stopped

Job = TypeVar("Job")
Result = TypeVar("Result")
COMPILING_NOTICE = "The fast routines are being compiled for this computer. This happens once, and can take a minute."
_WORKER = "elefan-worker"
_PAUSE = 0.05  # seconds between two reports of work in the background

# Called with the fraction done. It raises errors.Stopped once the user has asked to stop.
Progress = Callable[[float], None]


def no_progress(fraction: float) -> None:
    """For callers that neither show progress nor stop."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Progress for one stage of a longer computation."""
    return lambda fraction: progress(start + (end - start) * fraction)


def is_compiling() -> bool:
    """True while numba is compiling a kernel that it has no cached copy of."""
    return bool(getattr(sys.modules.get("elefan_tui.methods.compiled"), "COMPILING", None))


def core_count() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def on_all_cores(work: Callable[[Job], Result], jobs: Sequence[Job], progress: Progress = no_progress) -> list[Result]:
    """Results in the order of the jobs. Threads gain only on kernels that release the GIL.

    Keep a job under about 50 ms: that is how long stopping takes.
    """
    # Work that is already spread over the cores gains nothing from more threads.
    here = len(jobs) == 1 or _is_worker()
    futures = [] if here else [_workers(core_count(), os.getpid()).submit(work, job) for job in jobs]
    try:
        results = []
        for result in map(work, jobs) if here else (future.result() for future in futures):
            results.append(result)
            progress(len(results) / len(jobs))
        return results
    finally:
        wait([future for future in futures if not future.cancel()])


def _is_worker() -> bool:
    return threading.current_thread().name.startswith(_WORKER)


@cache
def _workers(count: int, process: int) -> ThreadPoolExecutor:
    """They are kept, since new threads share a core until the system moves them. A forked `process` needs its own."""
    return ThreadPoolExecutor(count, _WORKER)


@contextmanager
def in_background(work: Callable[[Progress], Result]) -> Iterator[Callable[[Progress], Result]]:
    """Start `work` in another thread, and give a function that waits for its result. Leaving early stops the work."""
    done, is_left = 0.0, threading.Event()

    def note(fraction: float) -> None:
        nonlocal done
        done = fraction
        if is_left.is_set():
            raise Stopped

    def result(progress: Progress) -> Result:
        while wait([future], _PAUSE).not_done:
            progress(done)
        return future.result()

    # A worker waits for this thread, so the thread must not wait for the workers.
    with ThreadPoolExecutor(1, _WORKER if _is_worker() else "") as pool:
        future = pool.submit(work, note)
        try:
            yield result
        finally:
            is_left.set()
