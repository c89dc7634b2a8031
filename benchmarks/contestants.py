"""Who competes, each in a process of its own under a time limit."""

import gc
import multiprocessing
from collections.abc import Callable
from copy import deepcopy
from dataclasses import replace
from functools import partial
from multiprocessing.connection import Connection
from typing import NamedTuple

from benchmarks.afresh import chils, greedy_placement, highs, networkx_greedy
from benchmarks.audit import WrongAnswer
from benchmarks.cases import Task
from benchmarks.dynamic import DynWMIS, Ours, PublicClass, Solver
from benchmarks.results import Result
from benchmarks.timing import replay
from dynbaker.errors import DynbakerError


class Contestant(NamedTuple):
    run: Callable[[Task, Result, float], None]  # fills in the result, given `stop` as its limit
    stop: float  # when it is asked to stop, as a multiple of the time limit
    kill: float  # when its process is ended, likewise
    takes_eps: bool = False
    repeats: bool = False  # whether it runs with every seed; the slow ones take only the first


def _follower(
    make: Callable[[Task, Result], Solver], stop: float, kill: float, **traits: bool
) -> Contestant:
    def run(task: Task, result: Result, limit: float) -> None:
        replay(make(task, result), task, result, limit)

    return Contestant(run, stop, kill, **traits)


# The certified scheme runs the million-vertex and million-update cases, so it has longest.
CONTESTANTS = {
    "certified": _follower(partial(Ours, "certified"), 2, 6, takes_eps=True, repeats=True),
    "IndependentSet": _follower(PublicClass, 2, 6, takes_eps=True, repeats=True),
    "paper": _follower(partial(Ours, "paper"), 0.4, 1, takes_eps=True, repeats=True),
    "DynWMIS one_fast": _follower(partial(DynWMIS, "one_fast"), 2, 4, repeats=True),
    "DynWMIS deg_greedy": _follower(partial(DynWMIS, "deg_greedy"), 1, 2, repeats=True),
    "HiGHS": Contestant(partial(highs, to_eps=False), 1, 1.15),
    "HiGHS to eps": Contestant(partial(highs, to_eps=True), 1, 1.15, takes_eps=True),
    "networkx": Contestant(networkx_greedy, 1, 1),
    "greedy by weight": Contestant(greedy_placement, 1, 1, repeats=True),
    "CHILS": Contestant(chils, 1, 2),
}


def compete(task: Task, blank: Result, limit: float, allowed: float | None = None) -> Result:
    """Return `blank` as its contestant fills it in, or with a note on why it did not.

    `allowed` ends its process after so many seconds, in place of its own multiple of `limit`.
    """
    context = multiprocessing.get_context("spawn")
    ours, theirs = context.Pipe()
    process = context.Process(target=_work, args=(theirs, blank, limit), daemon=True)
    process.start()
    theirs.close()
    if allowed is None:
        allowed = limit * CONTESTANTS[blank.contestant].kill
    try:
        ours.send(task)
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


def _work(parent: Connection, blank: Result, limit: float) -> None:
    task = parent.recv()
    gc.freeze()  # or the collector would search the stored trace during timed updates
    contestant, result = CONTESTANTS[blank.contestant], deepcopy(blank)
    try:
        contestant.run(task, result, limit * contestant.stop)
    except DynbakerError as error:
        result = replace(blank, note=f"refused: {error}")
    except WrongAnswer as error:
        result = replace(blank, note=f"FAILED: {error}")
    parent.send(result)
