"""Who competes, each in a process of its own under a time limit."""

import gc
import multiprocessing
import sys
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection
from typing import NamedTuple

from benchmarks.afresh import best_greedy, build_in_time, chils, highs
from benchmarks.audit import WrongAnswer
from benchmarks.cases import Task
from benchmarks.dynamic import DynWMIS, Ours, PublicClass, Solver
from benchmarks.first_set import FirstSet
from benchmarks.results import Result
from benchmarks.timing import replay
from dynbaker.model.errors import DynbakerError

PATIENCE = 12  # one that follows a trace may spend so many times the limit on its updates
GRACE = 6  # a process is ended so many times the limit after it should have stopped
_SHARED_IMPORTS = ("dynbaker.certified", "networkx", "scipy.optimize")


class Contestant(NamedTuple):
    run: Callable[[Task, Result, float], None]  # fills in the result, given `stop` as its limit
    stop: float = 1  # when it is asked to stop, as a multiple of the time limit


def _follower(make: Callable[[Task, Result], Solver], *, timed: bool = True) -> Contestant:
    def run(task: Task, result: Result, limit: float) -> None:
        replay(make(task, result), task, result, limit)
        if not timed:
            result.build_s = result.mean_us = result.p999_us = result.max_us = None

    return Contestant(run, PATIENCE)


EFFORTS = {f"effort {effort}": effort for effort in (0, 1, 10)}
CONTESTANTS = {
    "dynbaker": _follower(partial(Ours, "certified")),
    **{name: _follower(partial(PublicClass, effort)) for name, effort in EFFORTS.items()},
    "paper": _follower(partial(Ours, "paper")),
    "one_fast": _follower(partial(DynWMIS, "one_fast")),
    "deg_greedy": _follower(partial(DynWMIS, "deg_greedy")),
    "first set": _follower(FirstSet, timed=False),
    "greedy": Contestant(best_greedy),
    "HiGHS": Contestant(highs),
    "CHILS": Contestant(chils),
    "build": Contestant(build_in_time),
}


def compete(task: Task, blank: Result, limit: float) -> Result:
    """Return `blank` as its contestant fills it in, or with a note on why it did not.

    A forked process saves seconds of copying and importing, but holds its parent's memory too.
    """
    if forks := sys.platform == "linux" and not blank.memory:
        for module in _SHARED_IMPORTS:
            import_module(module)
        _ = task.final  # worked out once for all contestants
    context = multiprocessing.get_context("fork") if forks else multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(theirs, task, blank, limit), daemon=True)
    process.start()
    theirs.close()
    allowed = limit * (CONTESTANTS[blank.contestant].stop + GRACE)
    try:
        if not ours.poll(allowed):
            return replace(blank, note=f"no answer in {allowed:.3g} s")
        result: Result = ours.recv()
        return result
    except (EOFError, ConnectionError):
        process.join()
        return replace(blank, note=f"FAILED: exit code {process.exitcode}")
    finally:
        process.kill()
        process.join()
        ours.close()


def _work(parent: Connection, task: Task, blank: Result, limit: float) -> None:
    gc.freeze()  # or the collector would search the stored trace during timed updates
    contestant, result = CONTESTANTS[blank.contestant], deepcopy(blank)
    try:
        contestant.run(task, result, limit * contestant.stop)
    except DynbakerError as error:
        result = replace(blank, note=f"refused: {error}")
    except WrongAnswer as error:
        result = replace(blank, note=f"FAILED: {error}")
    parent.send(result)
