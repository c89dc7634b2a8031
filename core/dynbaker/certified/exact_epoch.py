"""An epoch on a narrow graph: one forest, a stash of the changed vertices, and no gap."""

from fractions import Fraction

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.epoch import Epoch, Ratio
from dynbaker.certified.narrowness import plain_instance
from dynbaker.certified.pieces import plan_within, table_work
from dynbaker.certified.problem import Problem
from dynbaker.certified.region import Regions
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.structures.forest import CELL_BYTES, Forest
from dynbaker.structures.instance import CHOSEN, FINITE_BITS, Factor, Instance
from dynbaker.structures.stash import Stash
from dynbaker.structures.tables import Tables
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import with_room


class ExactEpoch(Epoch):
    """Invariant: no set is better than `bound`, and the tables hold outside the touched vertices.

    An update moves the bound by the most that the optimum can have moved. `repair` stashes the
    touched vertices and solves the compressed instance, which closes the gap again.
    """

    _bound: Exact
    _gain: Longs
    _tables: Tables
    _stash: Stash
    _state: Indices  # with `_cell`, a best assignment as of the last repair
    _cell: Longs

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        solution: Solution,
        forest: Forest,
        budget: float,
        memory: int,
    ) -> None:
        self._problem, self._graph, self._solution = problem, graph, solution
        self._sign, self._weights, self._touched = problem.sign, graph.weights, solution.touched
        self._budget, self._memory = budget, memory - CELL_BYTES * int(forest.cells.sum())
        self._regions = Regions(graph)
        self._changed: set[int] = set()  # since the last repair
        self._newcomers: list[int] = []  # vertices that the forest lacks
        self._touched.clear()
        self._work = 0
        self._build(forest)
        # A far lighter dominating set allows a lower ceiling, and with it a finer scale.
        while self._sign < 0 and self._bound < solution.value < self._ceiling / 4:
            self._build(forest)

    @property
    def bound(self) -> Exact:
        return self._bound

    @property
    def work(self) -> int:
        return self._work

    def edge_added(self, u: int, v: int) -> None:
        self._changed.update((u, v))
        if self._sign < 0:  # the edge saves one of its ends at most
            self._bound = max(0, self._bound - max(self._weights[u], self._weights[v]))

    def edge_removed(self, u: int, v: int) -> None:
        self._changed.update((u, v))
        if self._sign > 0:  # a set that takes both ends could do without the lighter
            self._bound += min(self._weights[u], self._weights[v])

    def weight_changed(self, v: int, old: Exact) -> None:
        self._changed.add(v)
        if self._sign * (self._weights[v] - old) > 0:
            self._bound = max(0, self._bound + self._weights[v] - old)

    def vertex_added(self, v: int) -> None:
        self._newcomers.append(v)
        self._gain, self._state = with_room(self._gain, v + 1), with_room(self._state, v + 1)

    def proves(self, ratio: Ratio) -> bool:
        return ratio.holds(self._solution.value, self._bound)

    def repair(self, ratio: Ratio) -> bool:
        if not self._stash_changed():
            return False
        vertices = np.array([*self._stash.members, *self._newcomers], np.int32)
        instance = self._compressed_instance(vertices)
        budget = max(self._budget, tuning.NARROW_TOTAL_CELLS / max(1, len(vertices)))
        forest = plan_within(instance, budget, self._memory)
        if not forest.complete:
            return False
        tables = Tables(instance, forest)
        state = self._solution.chosen[vertices].astype(np.int32)
        cell = tables.decode(state)
        self._state[vertices] = state
        self._work += tuning.REPAIR_WORK + table_work(forest)

        # Only the subtrees whose boundary now reads differently are decoded again.
        tops, first_table = [], self._tables.first_table
        boundaries = cell[tables.first_table - len(self._stash.compressed) : tables.first_table]
        for vertex, boundary in zip(self._stash.compressed, boundaries.tolist(), strict=True):
            for appendix in vertex.appendices:
                if self._cell[first_table + appendix] != boundary:
                    self._cell[first_table + appendix] = boundary
                    tops.append(appendix)
        below = self._tables.descend(np.array(tops, np.int32), self._cell, self._state)
        patched = np.fromiter(self._touched, np.int32)
        self._touched.clear()
        cost = self._stash.constant + sum(tables.optima(forest.roots()).tolist())
        self._adopt(np.unique(np.concatenate((vertices, below, patched))), cost)
        return self.proves(ratio)

    def _build(self, forest: Forest) -> None:
        graph, solution = self._graph, self._solution
        self._ceiling = 2 * solution.value + Fraction(1, graph.denominator)
        weights = self._weights
        if self._sign < 0:  # a vertex heavier than a whole set is useless, however heavy
            ceiling = simplest(self._ceiling)
            weights = [min(weight, ceiling) for weight in weights]
        spare_bits = FINITE_BITS - 2 - int(sum(weights) * graph.denominator).bit_length()
        self._scale = simplest(graph.denominator * Fraction(2) ** min(0, spare_bits))
        self._gain = np.array([self._scaled(weight) for weight in weights], np.int64)
        self._total_gain = int(self._gain.sum())
        instance = plain_instance(self._problem, graph.adjacent.frozen(), self._gain)
        self._tables = Tables(instance, forest)
        self._stash = Stash(self._tables)
        self._state = solution.chosen[: len(graph)].astype(np.int32)
        self._cell = self._tables.decode(self._state)
        self._work += tuning.REPAIR_WORK + table_work(forest)
        self._adopt(np.arange(len(graph), dtype=np.int32), self._stash.constant)

    def _scaled(self, weight: Exact) -> int:
        """Return a vertex's gain as a whole number, rounded up."""
        return -(-self._sign * weight * self._scale // 1)

    def _stash_changed(self) -> bool:
        """Stash what changed, or return False if the compressed instance outgrows its limits."""
        stash = self._stash
        room = tuning.STASH_FACTORS - len(stash.members) - len(stash.compressed)
        room -= len(self._newcomers)
        for v in sorted(self._changed):
            weight = self._weights[v] if self._sign > 0 else min(self._weights[v], self._ceiling)
            gain = self._scaled(weight)
            self._total_gain += gain - int(self._gain[v])
            if abs(self._total_gain).bit_length() > FINITE_BITS:
                return False
            self._gain[v] = gain
            if v < self._tables.hung.length:
                room -= self._factors_above(v)
                if room < 0:
                    return False
                stash.add(v)
        self._changed.clear()
        return room >= 0

    def _factors_above(self, node: int) -> int:
        """Count the factors that stashing a node would bring out."""
        count = 0
        while node >= 0 and node not in self._stash.members:
            count += len(self._tables.hung.row(node))
            node = int(self._tables.forest.parent[node])
        return count

    def _compressed_instance(self, vertices: Indices) -> Instance:
        own = plain_instance(self._problem, self._regions.of(vertices).graph, self._gain[vertices])
        place = {v: i for i, v in enumerate(vertices.tolist())}
        factors = [
            Factor(tuple(place[v] for v in vertex.scope), vertex.cells)
            for vertex in self._stash.compressed
        ]
        more = Instance.of_factors(own.domain, own.covering, factors)
        return own._replace(
            scopes=own.scopes.followed_by(more.scopes),
            offset=np.concatenate((own.offset, more.offset + len(own.cells))),
            cells=np.concatenate((own.cells, more.cells)),
        )

    def _adopt(self, vertices: Indices, cost: int) -> None:
        """Bring the set in line with the decoded states, whose instance has this least cost."""
        differs = (self._state[vertices] == CHOSEN) != self._solution.chosen[vertices]
        self._solution.flip_all(vertices[differs])
        gain = max(self._total_gain, 0) - cost
        self._bound = simplest(Fraction(self._sign * gain) / self._scale)
