"""Contestants that follow a trace."""

from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import partial
from typing import Any, Protocol, TypeAlias, cast

import numpy as np

from benchmarks.afresh import refuse_unless_chszlablib_takes
from benchmarks.cases import Task
from benchmarks.results import Result
from dynbaker.engine import Engine
from dynbaker.model.errors import InputError
from dynbaker.model.options import Options, Problem, SchemeName
from dynbaker.model.updates import Batch, Update
from dynbaker.support.exact import Exact

Call: TypeAlias = tuple[Callable[..., None], tuple[Any, ...]]


class Solver(Protocol):
    def build(self) -> None: ...

    def call(self, update: Update | Batch) -> Call:
        """Translate an update before the clock starts."""

    def certified(self) -> bool | None: ...

    def changes(self) -> int | None:
        """Return how many vertices entered or left since the last call, if it can tell."""

    def values(self) -> dict[Problem, Exact]: ...

    def bounds(self) -> dict[Problem, Exact]: ...

    def solution(self, problem: Problem) -> list[Hashable] | None: ...


class Ours:
    def __init__(self, scheme: SchemeName, task: Task, result: Result) -> None:
        self._graph = task.graph
        self._options = Options(
            Fraction(str(result.eps)), tuple(result.problems), scheme, seed=result.seed, threads=1
        )
        __import__(f"dynbaker.{scheme}")  # an import is no part of the build

    def build(self) -> None:
        self._engine = Engine(self._graph, self._options)

    def call(self, update: Update | Batch) -> Call:
        if isinstance(update, Batch):
            return self._engine.apply_batch, (update.updates,)
        return self._engine.apply, (update,)

    def certified(self) -> bool:
        return self._engine.certified

    def changes(self) -> int | None:
        if self._options.scheme == "paper":
            return None
        return sum(len(side) for p in self._options.problems for side in self._engine.changes(p))

    def values(self) -> dict[Problem, Exact]:
        return {problem: scheme.value for problem, scheme in self._engine.schemes.items()}

    def bounds(self) -> dict[Problem, Exact]:
        return {problem: scheme.bound for problem, scheme in self._engine.schemes.items()}

    def solution(self, problem: Problem) -> list[Hashable] | None:
        """The paper scheme's value is an estimate, not the weight of its set."""
        return self._engine.solution(problem) if self._options.scheme == "certified" else None


class PublicClass:
    """`IndependentSet` or `DominatingSet` as a program calls it, built from a networkx graph."""

    def __init__(self, effort: float, task: Task, result: Result) -> None:
        import networkx as nx

        from dynbaker import DominatingSet, IndependentSet

        _refuse_all_but_edges(task)
        names, weights = task.graph.names, task.graph.weights
        graph: nx.Graph[Hashable] = nx.Graph()
        graph.add_nodes_from((v, {"weight": w}) for v, w in zip(names, weights, strict=True))
        graph.add_edges_from((names[u], names[v]) for u, v in task.graph.edges.tolist())
        (self._problem,) = result.problems
        kind = IndependentSet if self._problem == "is" else DominatingSet
        self._make = partial(kind, graph, result.eps, seed=result.seed, effort=effort)
        __import__("dynbaker.certified")

    def build(self) -> None:
        self._set = self._make()

    def call(self, update: Update | Batch) -> Call:
        verb, u, v, _ = cast(Update, update)
        return self._set.add_edge if verb == "add" else self._set.remove_edge, (u, v)

    def certified(self) -> bool:
        return self._set.certified

    def changes(self) -> int:
        return sum(map(len, self._set.changes()))

    def values(self) -> dict[Problem, Exact]:
        return {self._problem: Fraction(self._set.value)}

    def bounds(self) -> dict[Problem, Exact]:
        return {self._problem: Fraction(self._set.bound)}

    def solution(self, problem: Problem) -> list[Hashable]:
        return list(self._set.solution())


class DynWMIS:
    """It starts with no edges, so its build is one insertion for each edge of the graph."""

    def __init__(self, mode: str, task: Task, result: Result) -> None:
        refuse_unless_chszlablib_takes(task.graph)
        _refuse_all_but_edges(task)
        from chszlablib import DynamicProblems

        self._names, self._edges = task.graph.names, task.graph.edges.tolist()
        self._number = {name: i for i, name in enumerate(self._names)}
        self._told = np.zeros(len(self._names), bool)
        self._peer = DynamicProblems.weighted_mis(
            len(self._names), task.graph.weights, algorithm=mode, seed=result.seed
        )

    def build(self) -> None:
        for u, v in self._edges:
            self._peer.insert_edge(u, v)

    def call(self, update: Update | Batch) -> Call:
        verb, u, v, _ = cast(Update, update)
        change = self._peer.insert_edge if verb == "add" else self._peer.delete_edge
        return change, (self._number[u], self._number[v])

    def certified(self) -> None:
        return None

    def changes(self) -> int:
        before, self._told = self._told, np.array(self._peer.get_current_solution().vertices, bool)
        return int(np.count_nonzero(before != self._told))

    def values(self) -> dict[Problem, Exact]:
        return {"is": self._peer.get_current_solution().weight}

    def bounds(self) -> dict[Problem, Exact]:
        return {}

    def solution(self, problem: Problem) -> list[Hashable]:
        return [self._names[i] for i in self._peer.get_current_solution().vertices.nonzero()[0]]


def _refuse_all_but_edges(task: Task) -> None:
    if any(isinstance(u, Batch) or u.verb not in ("add", "remove") for u in task.updates):
        raise InputError("it takes single edge updates only")
