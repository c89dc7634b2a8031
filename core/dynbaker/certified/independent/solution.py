"""Patches that keep a set independent, and heavy near each update."""

from dynbaker.certified import tuning
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.support.exact import Exact


class IndependentSolution(Solution):
    def __init__(self, graph: Graph) -> None:
        super().__init__(graph, full=False)

    def edge_added(self, u: int, v: int) -> None:
        if self._chosen[u] and self._chosen[v]:
            lighter = u if self._weights[u] < self._weights[v] else v
            self._flip(lighter)
            self._refill(lighter)

    def edge_removed(self, u: int, v: int) -> None:
        if self._chosen[u] != self._chosen[v]:
            freed = v if self._chosen[u] else u
            if self._degree(freed) <= tuning.HUB_DEGREE:
                self._offer(freed)

    def weight_changed(self, v: int, old: Exact) -> None:
        change = self._weights[v] - old
        if self._chosen[v]:
            self.value += change
            if change < 0:
                self._refill(v)
        elif change > 0:
            for evicted in self._offer(v):
                self._refill(evicted)

    def _offer(self, v: int) -> list[int]:
        """Let v in if it outweighs its chosen neighbours, and return those it evicts."""
        chosen, weights = self._chosen, self._weights
        rest = weights[v]
        rivals = []
        for u in self._row(v):
            if chosen[u]:
                rest -= weights[u]
                if rest <= 0:
                    return []
                rivals.append(u)
        for u in rivals:
            self._flip(u)
        self._flip(v)
        return rivals

    def _refill(self, v: int) -> None:
        """Offer the neighbours of a vertex that left or grew lighter, heaviest first."""
        for u in sorted(self._row(v), key=self._weights.__getitem__, reverse=True):
            if not self._chosen[u] and self._degree(u) <= tuning.HUB_DEGREE:
                self._offer(u)
