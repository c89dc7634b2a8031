"""Judge cases in other processes, so that a case whose process dies takes no other with it.

Workers write no file, so they can be killed at any moment.
"""

import gc
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing import resource_tracker
from multiprocessing.connection import Connection, wait
from time import perf_counter

from dynbaker_cli.regression.verdicts import Demands, Verdict
from dynbaker_cli.terminal.console import clear_status, show_status
from dynbaker_cli.terminal.progress import Meter


def judge_all(
    cases: list[str], demands: Demands | None, jobs: int, *, quiet: bool
) -> Generator[Verdict, None, None]:
    """Yield the verdicts in the order of the cases. Closing the generator ends every worker."""
    count = min(jobs, len(cases))
    workers = [_Worker(demands, alone=count == 1, quiet=quiet) for _ in range(count)]
    idle, busy = workers.copy(), dict[object, tuple[_Worker, int]]()
    verdicts: dict[int, Verdict] = {}
    given = 0
    try:
        for number in range(len(cases)):
            while number not in verdicts:
                while idle and given < len(cases):
                    worker = idle.pop()
                    busy[worker.give(cases[given])] = worker, given
                    given += 1
                for ready in wait([worker.pipe for worker, _ in busy.values()]):
                    worker, finished = busy.pop(ready)
                    verdicts[finished] = worker.verdict(cases[finished])
                    idle.append(worker)
            yield verdicts.pop(number)
    finally:
        for worker in workers:
            worker.stop()


class _Worker:
    """One process at a time: it starts with the first case, and anew after it has died."""

    pipe: Connection

    def __init__(self, demands: Demands | None, *, alone: bool, quiet: bool) -> None:
        self._settings = demands, alone, quiet
        self._process: multiprocessing.process.BaseProcess | None = None
        self._started = 0.0
        self._draws = alone and Meter(quiet=quiet).draws

    def give(self, path: str) -> Connection:
        """Hand over a case, and return the pipe on which its verdict will come."""
        if self._process is None:
            self._start()
        self._started = perf_counter()
        with suppress(OSError):  # `verdict` reports a death
            self.pipe.send(path)
        return self.pipe

    def verdict(self, path: str) -> Verdict:
        try:
            verdict: Verdict = self.pipe.recv()
        except (EOFError, OSError):
            code = self.stop()
            how = f"crashed with exit code {code}"
            if code == -9:
                how = "was killed, as the system does when it runs out of memory"
            seconds = perf_counter() - self._started
            return Verdict(path, "failed", f"{path}: its process {how}", seconds)
        return verdict

    def stop(self) -> int | None:
        """End the process, and return its exit code."""
        process, self._process = self._process, None
        if process is None or process.pid is None:
            return None
        process.kill()
        process.join()
        self.pipe.close()
        if self._draws:
            show_status("")  # in place of the worker's own
        return process.exitcode

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self._process = context.Process(target=_serve, args=(theirs, *self._settings))
        with theirs, _ctrl_c_held():
            self._process.start()


@contextmanager
def _ctrl_c_held() -> Iterator[None]:
    """Put Ctrl-C off. A worker inherits that, and so never sees one: it is ended from here."""
    with ExitStack() as stack:
        if sys.platform == "win32":  # which cannot put it off, only ignore it
            handler = signal.signal(signal.SIGINT, signal.SIG_IGN)
            stack.callback(signal.signal, signal.SIGINT, handler)
        else:
            resource_tracker.ensure_running()  # its start would let the signal through again
            mask = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
            stack.callback(signal.pthread_sigmask, signal.SIG_SETMASK, mask)
        yield


def _serve(pipe: Connection, demands: Demands | None, alone: bool, quiet: bool) -> None:
    threading.Thread(target=_end_with_parent, daemon=True).start()
    from dynbaker_cli.regression.judging import judge

    with suppress(EOFError, OSError):  # the parent has gone
        while True:
            verdict = judge(pipe.recv(), demands, alone=alone, quiet=quiet)
            clear_status()
            pipe.send(verdict)
            gc.collect()  # the next case gets all the memory


def _end_with_parent() -> None:
    """A parent that is killed outright cannot end its workers, which would hold its output."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
