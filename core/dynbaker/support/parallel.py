"""Independent jobs on all cores, with results in a fixed order and a prompt end on Ctrl-C."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import TypeVar

from dynbaker._kernel import set_poll

_Job = TypeVar("_Job")
_Result = TypeVar("_Result")

_worker = threading.local()


def core_count() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def poll() -> None:
    """End a long kernel loop whose job has been cancelled."""
    if hasattr(_worker, "cancelled") and _worker.cancelled.is_set():
        raise CancelledError


set_poll(poll)


def run_all(
    function: Callable[[_Job], _Result], jobs: Sequence[_Job], threads: int
) -> list[_Result]:
    """Return `function` of each job. The kernel releases the GIL, so threads run side by side."""
    if threads < 2 or len(jobs) < 2:
        return [function(job) for job in jobs]
    cancelled = threading.Event()
    pool = ThreadPoolExecutor(
        threads, initializer=setattr, initargs=(_worker, "cancelled", cancelled)
    )
    try:
        return list(pool.map(function, jobs))
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)
