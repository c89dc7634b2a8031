"""The contestant that does next to nothing. A trace on which it does well tests no quality."""

from collections.abc import Hashable
from fractions import Fraction

from benchmarks.cases import Task, singles
from benchmarks.dynamic import Call
from benchmarks.results import Result
from dynbaker.engine import Engine
from dynbaker.model.options import Options, Problem
from dynbaker.model.updates import Batch, Update
from dynbaker.support.exact import Exact


class FirstSet:
    """dynbaker's first set, changed only where a step has made it invalid.

    Of two adjacent members of the IS, the lighter leaves. A vertex that the DS no longer dominates
    brings in the lightest of itself and its neighbours.
    """

    def __init__(self, task: Task, result: Result) -> None:
        (self._problem,) = result.problems
        self._graph = task.graph
        self._options = Options(Fraction(str(result.eps)), (self._problem,), seed=result.seed)

    def build(self) -> None:
        names = self._graph.names
        self._weights = dict(zip(names, self._graph.weights, strict=True))
        # These are dictionaries so that ties are broken in the same order in every run.
        self._near: dict[Hashable, dict[Hashable, None]] = {v: {} for v in names}
        for i, j in self._graph.edges.tolist():
            self._near[names[i]][names[j]] = self._near[names[j]][names[i]] = None
        self._members = set(Engine(self._graph, self._options).solution(self._problem))
        self._changes = 0

    def call(self, update: Update | Batch) -> Call:
        return self._step, (update,)

    def certified(self) -> None:
        return None

    def changes(self) -> int:
        changes, self._changes = self._changes, 0
        return changes

    def values(self) -> dict[Problem, Exact]:
        return {self._problem: sum(self._weights[v] for v in self._members)}

    def bounds(self) -> dict[Problem, Exact]:
        return {}

    def solution(self, problem: Problem) -> list[Hashable]:
        return list(self._members)

    def _step(self, step: Update | Batch) -> None:
        touched = [v for update in singles([step]) for v in self._apply(update)]
        for v in touched:
            if v in self._near:
                self._mend(v)

    def _apply(self, update: Update) -> list[Hashable]:
        """Change the graph, and return the vertices at which the set may now be invalid."""
        verb, u, v, weight = update
        if verb == "add":
            self._near[u][v] = self._near[v][u] = None
            return [u] if self._problem == "is" else []
        if verb == "remove":
            del self._near[u][v], self._near[v][u]
            return [u, v] if self._problem == "ds" else []
        if verb == "remove-vertex":
            if u in self._members:
                self._flip(u)
            for other in self._near[u]:
                del self._near[other][u]
            del self._weights[u]
            return list(self._near.pop(u))
        if verb == "query":
            return []
        self._weights[u] = weight
        self._near.setdefault(u, {})
        return [u]

    def _mend(self, v: Hashable) -> None:
        members, weight = self._members, self._weights.__getitem__
        if self._problem == "is":
            for u in self._near[v]:
                if v in members and u in members:
                    self._flip(min(u, v, key=weight))
        elif v not in members and members.isdisjoint(self._near[v]):
            self._flip(min((v, *self._near[v]), key=weight))

    def _flip(self, v: Hashable) -> None:
        self._members ^= {v}
        self._changes += 1
