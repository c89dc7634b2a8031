"""Contestants that follow a trace, and the one loop that times them all."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from importlib.util import find_spec
from time import perf_counter, perf_counter_ns
from typing import Any, Protocol, TypeAlias

import numpy as np

from benchmarks.audit import WrongAnswer, weigh
from benchmarks.cases import SEED, Task
from benchmarks.memory import resident_mib
from benchmarks.results import Result, Sample, gap
from dynbaker.engine import Engine
from dynbaker.errors import InputError
from dynbaker.options import Options, Problem, SchemeName
from dynbaker.support.exact import Exact
from dynbaker.updates import Update

SAMPLES = 200

Call: TypeAlias = tuple[Callable[..., None], tuple[Any, ...]]


class Solver(Protocol):
    def build(self) -> None: ...

    def call(self, update: Update) -> Call:
        """Translate an update before the clock starts."""

    def certified(self) -> bool | None: ...

    def epochs(self) -> int | None: ...

    def values(self) -> dict[Problem, Exact]: ...

    def bounds(self) -> dict[Problem, Exact]: ...

    def solution(self, problem: Problem) -> list[Hashable] | None: ...


class Ours:
    def __init__(self, scheme: SchemeName, task: Task, result: Result) -> None:
        self._graph = task.graph
        self._options = Options(Fraction(str(result.eps)), tuple(result.problems), scheme)
        __import__(f"dynbaker.{scheme}")  # an import is no part of the build

    def build(self) -> None:
        self._engine = Engine(self._graph, self._options)

    def call(self, update: Update) -> Call:
        return self._engine.apply, (update,)

    def certified(self) -> bool:
        return self._engine.certified

    def epochs(self) -> int:
        return max(scheme.epochs for scheme in self._engine.schemes.values())

    def values(self) -> dict[Problem, Exact]:
        return {problem: scheme.value for problem, scheme in self._engine.schemes.items()}

    def bounds(self) -> dict[Problem, Exact]:
        return {problem: scheme.bound for problem, scheme in self._engine.schemes.items()}

    def solution(self, problem: Problem) -> list[Hashable] | None:
        return self._engine.solution(problem) if self._engine.schemes[problem].membership else None


class DynWMIS:
    """It starts with no edges, so its build is one insertion for each edge of the graph."""

    def __init__(self, mode: str, task: Task, result: Result) -> None:
        if find_spec("chszlablib") is None:
            raise InputError("chszlablib is not installed")
        if any(update.verb not in ("add", "remove") for update in task.updates):
            raise InputError("it takes edge updates only")
        if any(w.denominator > 1 for w in task.graph.weights) or sum(task.graph.weights) >= 2**31:
            raise InputError("it takes 32-bit whole weights only")
        from chszlablib import DynamicProblems

        self._names, self._edges = task.graph.names, task.graph.edges.tolist()
        self._number = {name: i for i, name in enumerate(self._names)}
        self._peer = DynamicProblems.weighted_mis(
            len(self._names), task.graph.weights, algorithm=mode, seed=SEED
        )

    def build(self) -> None:
        for u, v in self._edges:
            self._peer.insert_edge(u, v)

    def call(self, update: Update) -> Call:
        change = self._peer.insert_edge if update.verb == "add" else self._peer.delete_edge
        return change, (self._number[update.u], self._number[update.v])

    def certified(self) -> None:
        return None

    def epochs(self) -> None:
        return None

    def values(self) -> dict[Problem, Exact]:
        return {"is": self._peer.get_current_solution().weight}

    def bounds(self) -> dict[Problem, Exact]:
        return {}

    def solution(self, problem: Problem) -> list[Hashable]:
        return [self._names[i] for i in self._peer.get_current_solution().vertices.nonzero()[0]]


def replay(solver: Solver, task: Task, result: Result, limit: float) -> None:
    """Time the build and each update, for `limit` seconds of updates at most, then audit."""
    began = perf_counter()
    solver.build()
    result.build_s = perf_counter() - began
    times = np.ones(len(task.updates), np.int64)  # written now, so that memory does not creep
    stops = {len(times) * i // SAMPLES for i in range(1, SAMPLES + 1)}
    result.samples.append(_sample(solver, 0, 0))
    uncertified = int(solver.certified() is False)
    spent = step = 0
    for step, update in enumerate(task.updates, 1):
        change, arguments = solver.call(update)
        before = perf_counter_ns()
        change(*arguments)
        took = perf_counter_ns() - before
        times[step - 1] = took
        spent += took
        uncertified += solver.certified() is False
        if step in stops:
            result.samples.append(_sample(solver, step, spent))
        if spent > limit * 1e9 and step < len(times):
            result.note = f"stopped after {step:,} updates"
            break
    result.steps, result.peak_mib, result.epochs = step, resident_mib("VmHWM"), solver.epochs()
    result.uncertified = None if solver.certified() is None else uncertified
    if step:
        result.mean_us = spent / step / 1000
        result.p99_us, result.max_us = (np.percentile(times[:step], [99, 100]) / 1000).tolist()
    final = task.after(step)
    for problem, value in solver.values().items():
        solution = solver.solution(problem)
        if solution is not None and weigh(problem, final, solution) != value:
            raise WrongAnswer("the value is not the weight of the set")
        result.values[problem] = float(value)
    result.bounds = {problem: float(bound) for problem, bound in solver.bounds().items()}


def _sample(solver: Solver, step: int, nanoseconds: int) -> Sample:
    gaps = {
        problem: gap(problem, float(solver.values()[problem]), float(bound))
        for problem, bound in solver.bounds().items()
    }
    return Sample(step, nanoseconds / 1e9, resident_mib("VmRSS"), gaps)
