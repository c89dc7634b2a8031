"""Prices on closed neighbourhoods, each of which holds at least one vertex of a dominating set."""

from math import fsum

import numpy as np

from dynbaker.certified.costs import Costs
from dynbaker.certified.dominating.solution import DominatingSolution
from dynbaker.certified.prices import Prices, Relaxation
from dynbaker.certified.region import Region
from dynbaker.graph import Graph
from dynbaker.support.arrays import Floats, Indices, float_view
from dynbaker.support.ragged import with_room


class NeighbourhoodPrices(Prices):
    """`price[u]` is charged to every vertex of N[u]."""

    sign = -1

    def __init__(self, graph: Graph, costs: Costs, solution: DominatingSolution) -> None:
        super().__init__(graph, costs, solution)
        self._dominating = solution
        self.price = np.zeros(len(graph))
        self._price = float_view(self.price)

    def edge_added(self, u: int, v: int) -> None:
        self._shift_excess(u, self._price[v])
        self._shift_excess(v, self._price[u])

    def edge_removed(self, u: int, v: int) -> None:
        self._shift_excess(u, -self._price[v])
        self._shift_excess(v, -self._price[u])

    def vertex_added(self, v: int) -> None:
        super().vertex_added(v)
        self.price = with_room(self.price, v + 1)
        self._price = float_view(self.price)

    def relax(self, region: Region) -> Relaxation:
        vertices, around, closed = region.vertices, region.around, region.closed
        inner = region.inner.nonzero()[0]
        old, prices = vertices[inner], self.price[vertices]
        rows = closed.take(inner)
        outside = around.sums(self.price[around.items] * ~region.within)
        return Relaxation(
            rows=rows,
            columns=rows.transposed(len(vertices)),
            outer_load=outside + closed.sums((prices * ~region.inner)[closed.items]),
            outer_count=around.sizes() + 2,
            start=prices[inner],
            old_keys=old,
            old_prices=prices[inner],
        )

    def _load(self, v: int) -> float:
        return fsum(map(self._price.__getitem__, (v, *self._adjacent.row(v))))

    def _store(self, region: Region, relaxation: Relaxation, prices: Floats) -> None:
        self.price[relaxation.old_keys] = prices

    def _unused_prices(self, vertices: Indices) -> Floats:
        """A neighbourhood's slack is shared among its chosen vertices."""
        cover, around = self._dominating.cover, self._adjacent.take(vertices)

        def shares(rows: Indices) -> Floats:
            return self.price[rows] * (1 - 1 / cover[rows])

        total = shares(vertices) + around.sums(shares(around.items))
        return np.where(self._solution.chosen[vertices], total, 0.0)
