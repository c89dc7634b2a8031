"""Independent set as a 2CSP, and dominating set as generalized domination."""

from fractions import Fraction

import numpy as np

from dynbaker.model.graph import Graph
from dynbaker.model.options import TITLE, Problem
from dynbaker.paper.answers import Combine
from dynbaker.paper.assignment import Assignment
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.rules import DOMINATION, TWO_CSP
from dynbaker.paper.scale import ROOM
from dynbaker.paper.terms import COST, EDGE, Frozen, Term
from dynbaker.problems.encoding import edge_cells, vertex_cells
from dynbaker.structures.instance import CHOSEN, INFINITE, Instance
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import Lists, with_room


class GraphInstance(MainInstance):
    """Follows the shared graph. The key of edge uv is u·2³² + v, and that of vertex v is as vv."""

    def __init__(self, problem: Problem, graph: Graph) -> None:
        super().__init__(TWO_CSP if problem == "is" else DOMINATION, TITLE[problem])
        self.problem, self._graph = problem, graph
        self.total = sum(graph.weights)
        self._vertex, self._edge = vertex_cells(problem), edge_cells(problem).ravel()
        self._exact = list(graph.weights)  # the weights that the terms were made from
        self._weights = np.zeros(len(graph), np.int64)  # scaled

    def __len__(self) -> int:
        return len(self._graph)

    @property
    def denominator(self) -> int:
        return self._graph.denominator

    def domains(self, names: Indices) -> tuple[Indices, Flags]:
        domain = np.full(len(names), len(self._vertex), np.int32)
        return domain, np.full(len(names), not self.rule.maximises)

    def rescale(self, unit: Fraction) -> None:
        self.unit = unit
        weights = self._graph.weights
        if unit == self.denominator == 1 and self.total < INFINITE:
            self._weights = np.array(weights, np.int64)
            self.rounded = 0
        else:
            self._weights = np.fromiter(map(self.scaled, weights), np.int64, len(weights))
            self.rounded = sum(map(self.rounds, weights))

    def ceiling(self) -> Exact:
        """For domination, let each vertex pay for the lightest one that dominates it."""
        if self.rule.maximises or self.total * self.denominator <= ROOM:
            return self.total
        weights, near = self._graph.weights, self._graph.adjacent.row
        return sum(min(weights[u] for u in (v, *near(v))) for v in range(len(weights)))

    def freeze(self) -> Frozen:
        count, states = len(self), len(self._vertex)
        names = np.arange(count, dtype=np.int32)
        adjacent = self._graph.adjacent.frozen()
        ends = np.column_stack((adjacent.owners(), adjacent.items))
        ends = ends[ends[:, 0] < ends[:, 1]]
        vertices = Lists(np.arange(count + 1), names)
        scopes = vertices.followed_by(Lists(np.arange(0, ends.size + 1, 2), ends.ravel()))
        costs = np.tile(self._vertex, (count, 1))
        costs[:, CHOSEN] = self._weights[:count] * self.rule.worth(1)
        offset = np.minimum(np.arange(scopes.length), count) * states  # the edges share a table
        cells = np.concatenate((costs.ravel(), self._edge))
        kind = np.array([COST, EDGE], np.int32).repeat([count, len(ends)])
        pairs = np.concatenate((np.column_stack((names, names)), ends)).astype(np.int64)
        keys = pairs[:, 0] << 32 | pairs[:, 1]
        return Frozen(Instance(*self.domains(names), scopes, offset, cells), kind, keys, names)

    def combination(self) -> Combine:
        return lambda names, first, second: np.where(second == CHOSEN, second, first)

    def members(self, solution: Assignment) -> Flags:
        """Return a solution's set. Cut layers leave gaps and overlaps, which one pass mends."""
        adjacent, weights = self._graph.adjacent.frozen(), self._weights[: len(self)]
        chosen: Flags = solution.on(np.arange(len(self), dtype=np.int32)).state == CHOSEN
        if self.rule.maximises:
            _add_free(chosen, adjacent, weights)
        else:
            _drop_spare(chosen, adjacent.closed(), weights)
        return chosen

    def edge_added(self, u: int, v: int) -> None:
        self.pending.add(*self._edge_term(u, v))

    def edge_removed(self, u: int, v: int) -> None:
        self.pending.remove(*self._edge_term(u, v))

    def weight_changed(self, v: int, old: Exact) -> None:
        weight, counted = self._graph.weights[v], self._exact[v]
        if weight != counted:
            self._exact[v] = weight
            self.rounded += self.rounds(weight) - self.rounds(counted)
            self.total += weight - counted
            self.pending.remove(*self._vertex_term(v))
            self._weights[v] = self.scaled(weight)
            self.pending.add(*self._vertex_term(v))

    def vertex_added(self, v: int) -> None:
        self._exact.append(0)
        self._weights = with_room(self._weights, v + 1)
        self.pending.add(*self._vertex_term(v))

    def _edge_term(self, u: int, v: int) -> tuple[int, Term]:
        u, v = sorted((u, v))
        return u << 32 | v, Term((u, v), self._edge, EDGE)

    def _vertex_term(self, v: int) -> tuple[int, Term]:
        cells = self._vertex.copy()
        cells[CHOSEN] = self.rule.worth(self._weights.item(v))
        return v << 32 | v, Term((v,), cells, COST)


def _add_free(chosen: Flags, adjacent: Lists, weights: Longs) -> None:
    blockers = adjacent.counts(chosen[adjacent.items])
    for v in _heaviest_first(~chosen & (blockers == 0), weights):
        if not blockers[v]:
            chosen[v] = True
            blockers[adjacent.row(v)] += 1


def _drop_spare(chosen: Flags, closed: Lists, weights: Longs) -> None:
    dominators = closed.counts(chosen[closed.items])
    needed = closed.counts(dominators[closed.items] == 1) > 0
    for v in _heaviest_first(chosen & ~needed, weights):
        if dominators[closed.row(v)].min() > 1:
            chosen[v] = False
            dominators[closed.row(v)] -= 1


def _heaviest_first(flags: Flags, weights: Longs) -> list[int]:
    vertices = flags.nonzero()[0]
    order: list[int] = vertices[(-weights[vertices]).argsort(kind="stable")].tolist()
    return order
