"""An epoch on a wide graph: a priced bound, repaired where the gap is."""

from fractions import Fraction
from math import inf, nextafter

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.costs import LARGEST, SMALLEST, Costs
from dynbaker.certified.epoch import Epoch, Ratio
from dynbaker.certified.gap_queue import GapQueue
from dynbaker.certified.narrowness import Components
from dynbaker.certified.prices import Prices
from dynbaker.certified.region import Regions
from dynbaker.certified.repair import Repairer
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.scheme import Progress
from dynbaker.support.arrays import Indices
from dynbaker.support.exact import Exact, simplest

# Between these, a set's weight as a cost is accurate, and far from the costs that were clamped.
_LOW, _HIGH = SMALLEST * 2.0**100, LARGEST / 2


class PricedEpoch(Epoch):
    """Invariant: the queue ranks each vertex by its gap term, unless the vertex is touched."""

    def __init__(
        self, graph: Graph, solution: Solution, costs: Costs, prices: Prices, repairer: Repairer
    ) -> None:
        self._graph, self._solution, self._touched = graph, solution, solution.touched
        self.costs, self.prices, self._repairer = costs, prices, repairer
        self._sign, self._total = prices.sign, prices.total.nearest
        self._regions, self._queue = Regions(graph), GapQueue()
        self._patience = 0

    @property
    def bound(self) -> Exact:
        """The optimum is a multiple of the weights' grain, so the bound moves in to one."""
        total, grains = self._total(), self._graph.denominator
        top, bottom = nextafter(total, inf).as_integer_ratio() if total else (0, 1)
        gain = top * grains * self.costs.unit // bottom
        bound = max(0, self._sign * gain)
        return bound if grains == 1 else simplest(Fraction(bound, grains))

    @property
    def work(self) -> int:
        return self._repairer.work

    def edge_added(self, u: int, v: int) -> None:
        self.prices.edge_added(u, v)

    def edge_removed(self, u: int, v: int) -> None:
        self.prices.edge_removed(u, v)

    def weight_changed(self, v: int, old: Exact) -> None:
        self.costs.refresh(v)
        self.prices.weight_changed(v)

    def vertex_added(self, v: int) -> None:
        self.costs.grow()
        self.prices.vertex_added(v)

    def proves(self, ratio: Ratio) -> bool:
        if len(self._touched) > tuning.TOUCHED_LIMIT:
            self._rank_touched()
        value = self.costs.of(self._solution.value)
        if self._sign * value >= ratio.strict * self._total() and _LOW < value < _HIGH:
            return self.costs.valid
        return self.costs.valid and ratio.holds(self._solution.value, self.bound)

    def build(self, components: Components, promise: Ratio, progress: Progress) -> None:
        """Repair the whole graph with ever more effort, only as far as the promise needs."""
        region = self._regions.of(components.order)
        roomy = Ratio(self._sign, 1 + (promise.factor - 1) * Fraction(tuning.BUILD_SLACK))
        narrow = (components.label, components.budget) if components.label.max() >= 0 else None
        for rung, effort in enumerate(tuning.EFFORTS):
            progress("pricing and searching", 1 - 0.8 * 0.6**rung)
            self._repairer.repair(region, effort, narrow)
            enough = roomy if rung + 1 < tuning.EAGER_RUNGS else promise
            if self.proves(enough) or 5 * self.work > tuning.BUILD_WORK_LIMIT:
                break
        self._patience = tuning.STALL_BUILDS * max(self.work, tuning.LEAST_BUILD_WORK)
        self._touched.clear()
        self._queue.make_room(len(self._graph))
        self._queue.rung[:] = rung + 1
        self._rank(components.order)

    def repair(self, ratio: Ratio) -> bool:
        value = self._solution.value
        if not self.costs.valid or (value and not _LOW < self.costs.of(value) < _HIGH):
            return False  # the costs need another unit
        self.prices.catch_up()
        deadline = self.work + self._patience
        while not self.proves(ratio):
            if self._touched or self.prices.freed:
                self._rank_touched()
            batch = self._queue.next_batch()
            if batch is None or self.work >= deadline:
                return False
            self._repair_around(*batch)
        return True

    def _repair_around(self, seeds: Indices, rung: int) -> None:
        effort, pieces = tuning.EFFORTS[rung], self.prices.pieces
        vertices = self._regions.balls(seeds, effort.ball)
        if effort.piece:  # a piece that the region only grazes would lose its bonus for nothing
            grazed = (pieces[number].vertices for number in self.prices.pieces_at(vertices))
            whole = [members for members in grazed if len(members) <= effort.ball]
            vertices = np.unique(np.concatenate([vertices, *whole]))
        self._repairer.repair(self._regions.of(vertices), effort)
        core = self._regions.balls(seeds, effort.ball // 3)
        self._queue.rung[core] = np.maximum(self._queue.rung[core], rung + 1)
        self._rank(vertices)

    def _rank_touched(self) -> None:
        self._queue.make_room(len(self._graph))
        for vertices in self.prices.freed:
            self._queue.rung[vertices] = np.minimum(self._queue.rung[vertices], tuning.PIECE_RUNG)
        touched = np.fromiter(self._touched, np.int32, len(self._touched))
        self._touched.clear()
        self._queue.rung[touched] = 0
        self._rank(touched)

    def _rank(self, vertices: Indices) -> None:
        if self.prices.freed:
            vertices = np.concatenate([vertices, *self.prices.freed])
            self.prices.freed.clear()
        self._queue.rank(vertices, self.prices.gap_terms(vertices))
