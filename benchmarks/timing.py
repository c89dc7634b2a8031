"""The one loop that times every contestant that follows a trace."""

from itertools import pairwise
from time import perf_counter, perf_counter_ns

import numpy as np

from benchmarks.audit import WrongAnswer, weigh
from benchmarks.cases import Task
from benchmarks.dynamic import Call, Solver
from benchmarks.memory import resident_mib
from benchmarks.results import Result, Sample
from dynbaker.support.arrays import Floats

SAMPLES = 200
COUNTED = 5000  # changes are counted over so many last steps, or the last tenth if that is less


def replay(solver: Solver, task: Task, result: Result, limit: float) -> None:
    """Time the build and the updates, for about `limit` seconds of updates at most, then audit."""
    began = perf_counter()
    solver.build()
    result.build_s = perf_counter() - began
    times = np.ones(len(task.updates))  # written now, so that memory does not creep
    timed = len(times) - min(COUNTED, len(times) // 10)  # asking for changes disturbs the caches
    stops = sorted({timed, *(len(times) * i // SAMPLES for i in range(SAMPLES + 1))})
    result.samples.append(_sample(0, 0))
    changes: list[int | None] = []
    uncertified, step, spent = int(solver.certified() is False), 0, 0.0
    for first, last in pairwise(stops):
        calls = list(map(solver.call, task.updates[first:last]))
        if first == timed:
            solver.changes()
        if first >= timed:
            took, missed = _one_by_one(solver, calls, limit * 1e9 - spent, changes)
        elif result.bare:
            took, missed = _in_one_go(solver, calls)
        else:
            took, missed = _one_by_one(solver, calls, limit * 1e9 - spent)
        step, spent, uncertified = first + len(took), spent + sum(took), uncertified + missed
        times[first:step] = took
        result.samples.append(_sample(step, spent))
        if spent > limit * 1e9 and step < len(times):
            result.note = f"stopped after {step:,} updates"
            break
    result.steps, result.peak_mib = step, resident_mib("VmHWM") if result.memory else None
    result.uncertified = None if solver.certified() is None else uncertified
    if counts := [count for count in changes if count is not None]:
        result.changes = sum(counts) / len(counts)
    if step:
        _summarise(result, times[:step] / 1000, timed)
    final = task.final if result.finished else task.after(step)
    for problem, value in solver.values().items():
        solution = solver.solution(problem)
        if solution is not None and weigh(problem, final, solution) != value:
            raise WrongAnswer("the value is not the weight of the set")
        result.values[problem] = float(value)
    result.bounds = {problem: float(bound) for problem, bound in solver.bounds().items()}


def _one_by_one(
    solver: Solver, calls: list[Call], left: float, changes: list[int | None] | None = None
) -> tuple[list[float], int]:
    """Return each call's nanoseconds, until `left` are used up, and how many proved no promise.

    Each call's changes to the sets are added to `changes`, if that is given.
    """
    times: list[float] = []
    missed = 0
    for change, arguments in calls:
        before = perf_counter_ns()
        change(*arguments)
        times.append(perf_counter_ns() - before)
        missed += solver.certified() is False
        if changes is not None:
            changes.append(solver.changes())
        if (left := left - times[-1]) < 0:
            break
    return times, missed


def _in_one_go(solver: Solver, calls: list[Call]) -> tuple[list[float], int]:
    """Give each call their mean nanoseconds, and check the promise only after the last."""
    before = perf_counter_ns()
    for change, arguments in calls:
        change(*arguments)
    return [(perf_counter_ns() - before) / len(calls)] * len(calls), solver.certified() is False


def _summarise(result: Result, microseconds: Floats, timed: int) -> None:
    late = microseconds[len(microseconds) // 2 : timed]
    result.mean_us = float(late.mean())
    if not result.bare:
        result.p999_us, result.max_us = float(np.percentile(late, 99.9)), float(microseconds.max())


def _sample(step: int, nanoseconds: float) -> Sample:
    return Sample(step, nanoseconds / 1e9, resident_mib("VmRSS"))
