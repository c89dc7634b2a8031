"""Patches that keep a set dominating, and light near each update."""

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.support.arrays import Indices
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import with_room


class DominatingSolution(Solution):
    """Invariant: `cover[v]` counts the chosen vertices of N[v], and is at least 1."""

    def __init__(self, graph: Graph) -> None:
        super().__init__(graph, full=True)
        self._adjacent = graph.adjacent
        self.cover = graph.adjacent.sizes(np.arange(len(graph), dtype=np.int32)) + 1
        self._cover = self.cover.data

    def edge_added(self, u: int, v: int) -> None:
        chosen, cover = self._chosen, self._cover
        if chosen[u] or chosen[v]:
            cover[u] += chosen[v]
            cover[v] += chosen[u]
            if chosen[u]:
                self._relieve_keeper(v, u)
            if chosen[v]:
                self._relieve_keeper(u, v)

    def edge_removed(self, u: int, v: int) -> None:
        chosen, cover = self._chosen, self._cover
        if chosen[u] or chosen[v]:
            cover[u] -= chosen[v]
            cover[v] -= chosen[u]
            for bare, keeper in ((u, v), (v, u)):
                if not cover[bare]:
                    self._flip(min([bare, *self._row(bare)], key=self._weights.__getitem__))
                    self._drop_if_spare(keeper)

    def weight_changed(self, v: int, old: Exact) -> None:
        if self._chosen[v]:
            change = self._weights[v] - old
            self.value += change
            if change > 0:
                self._replace(v)

    def vertex_added(self, v: int) -> None:
        super().vertex_added(v)
        self.cover = with_room(self.cover, v + 1)
        self._cover = self.cover.data
        self._flip(v)

    def flip_all(self, vertices: Indices) -> None:
        super().flip_all(vertices)
        change = self.chosen[vertices].astype(np.int32) * 2 - 1
        around = self._adjacent.take(vertices)
        self.cover[vertices] += change
        np.add.at(self.cover, around.items, change.repeat(around.sizes()))

    def _flip(self, v: int) -> None:
        super()._flip(v)
        cover, change = self._cover, 1 if self._chosen[v] else -1
        cover[v] += change
        for u in self._row(v):
            cover[u] += change

    def _relieve_keeper(self, v: int, newcomer: int) -> None:
        """Drop the vertex that alone dominated v before `newcomer`, if it has no other use."""
        if self._cover[v] == 2 and self._degree(v) <= tuning.HUB_DEGREE:
            chosen = self._chosen
            for keeper in (v, *self._row(v)):
                if chosen[keeper] and keeper != newcomer:
                    self._drop_if_spare(keeper)
                    break

    def _drop_if_spare(self, v: int) -> None:
        cover = self._cover
        spare = cover[v] > 1 and self._degree(v) <= tuning.HUB_DEGREE
        if spare and 1 not in map(cover.__getitem__, self._row(v)):
            self._flip(v)

    def _replace(self, v: int) -> None:
        """Swap v for the cheapest other keepers of what it alone dominates, if they weigh less."""
        weights, cover = self._weights, self._cover
        rest = weights[v]
        substitutes: list[int] = []
        served: set[int] = set()
        for u in (v, *self._row(v)):
            if cover[u] == 1 and u not in served:
                others = [w for w in (u, *self._row(u)) if w != v]
                if not others:
                    return
                cheapest = min(others, key=weights.__getitem__)
                rest -= weights[cheapest]
                if rest <= 0:
                    return
                substitutes.append(cheapest)
                served.update(self._row(cheapest), (cheapest,))
        for u in (*substitutes, v):
            self._flip(u)
