"""Prices on cliques, each of which holds at most one vertex of an independent set."""

from math import fsum, inf, nextafter

import numpy as np

from dynbaker import _kernel
from dynbaker.certified import tuning
from dynbaker.certified.costs import Costs
from dynbaker.certified.independent.cliques import Cliques
from dynbaker.certified.prices import Prices, Relaxation
from dynbaker.certified.region import Region
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.support.arrays import Floats, Indices
from dynbaker.support.ragged import Lists

_NOISE = 2.0**-20  # an excess below this share of the cost is only rounding


class CliquePrices(Prices):
    """A removed edge at first only pays a fee, which comes back if the edge does.

    Invariants: `cliques` are cliques of the graph with the edges of `fees` put back. Each fee is
    at least the prices of the cliques on its edge, and is part of `total`.
    """

    sign = 1

    def __init__(self, graph: Graph, costs: Costs, solution: Solution) -> None:
        super().__init__(graph, costs, solution)
        self.cliques = Cliques(len(graph))
        self._members, self._held = self.cliques.members, self.cliques.held
        self.fees: dict[tuple[int, int], float] = {}
        self._reweighed = -1  # the vertex whose weight changed last

    def edge_added(self, u: int, v: int) -> None:
        """The old prices still hold. Use the new edge to pay off excess at its ends."""
        if fee := self.fees.pop((u, v) if u < v else (v, u), 0):
            self._terms.append(-fee)
            return
        self._touched.update((u, v))
        if self._unpaid(u):
            self._join_cliques(u, v)
        if self._unpaid(v):
            self._join_cliques(v, u)
            if self._unpaid(u) and self._unpaid(v):
                self._price_clique([u, v])

    def edge_removed(self, u: int, v: int) -> None:
        if self.pieces and self._piece_of[u] == self._piece_of[v] != 0:
            self._forfeit(self._piece_of[u])
        fee = 0.0
        for clique in _kernel.cliques_on_edge(self._held, self._members, u, v):
            fee = nextafter(fee + self.cliques.price[clique], inf)
        if fee:
            self.fees[(u, v) if u < v else (v, u)] = fee
            self._terms.append(fee)
            if len(self.fees) > tuning.FEE_LIMIT:
                self._refund_fees()

    def weight_changed(self, v: int) -> None:
        self._reweighed = v
        self._recompute_excess(v)

    def vertex_added(self, v: int) -> None:
        super().vertex_added(v)
        self._held.extend(1)

    def catch_up(self) -> None:
        """Moving the prices at the last new weight spares two in three repairs after a spike."""
        self._refund_fees()
        v, self._reweighed = self._reweighed, -1
        if v >= 0 and self._held.size_of(v) + self._adjacent.size_of(v) <= tuning.HUB_DEGREE:
            self._lower_prices(v)
            self._price_unpaid([v, *self._adjacent.row(v)])

    def relax(self, region: Region) -> Relaxation:
        graph, cliques = region.graph, self.cliques
        held = self._held.take(region.vertices)
        inside = cliques.inside(held)
        old = cliques.distinct(held.items[inside])
        by_degree = (-graph.sizes()).argsort(kind="stable").astype(np.int32)
        rows = Lists(*_kernel.cliques(graph, by_degree))
        return Relaxation(
            rows=rows,
            columns=rows.transposed(graph.length),
            outer_load=held.sums(cliques.prices[held.items] * ~inside),
            outer_count=held.sizes(),
            start=np.zeros(rows.length),
            old_keys=old,
            old_prices=cliques.prices[old],
        )

    def _load(self, v: int) -> float:
        return fsum(map(self.cliques.price.__getitem__, self._held.row(v)))

    def _store(self, region: Region, relaxation: Relaxation, prices: Floats) -> None:
        priced = prices.nonzero()[0]
        rows = relaxation.rows.take(priced)
        self.cliques.replace(region.vertices, relaxation.old_keys, rows, prices[priced])

    def _unused_prices(self, vertices: Indices) -> Floats:
        held = self._held.take(vertices)
        members = self._members.take(held.items)
        empty = members.counts(self._solution.chosen[members.items]) == 0
        return held.sums(self.cliques.prices[held.items] * empty / members.sizes())

    def _unpaid(self, v: int) -> bool:
        return self._excess[v] > self._costs.view[v] * _NOISE

    def _refund_fees(self) -> None:
        """Each clique on a removed edge loses one end of it, or vanishes if it was the edge."""
        for (u, v), fee in self.fees.items():
            self._terms.append(-fee)
            for clique in _kernel.cliques_on_edge(self._held, self._members, u, v):
                if self._members.size_of(clique) > 2:
                    self._leave(clique, u if self._excess[u] < self._excess[v] else v)
                else:
                    self._dissolve(clique)
        self.fees.clear()

    def _lower_prices(self, v: int) -> None:
        """A price does its work only while two of its clique's members have no excess to spare."""
        for clique in self._held.row(v):
            members, price = self._members.row(clique), self.cliques.price[clique]
            lower = price + self._second_excess(members)
            if lower <= 0:
                self._dissolve(clique)
            elif lower < price:
                self.cliques.price[clique] = lower
                self._terms += (lower, -price)
                for u in members:
                    self._recompute_excess(u)

    def _price_unpaid(self, vertices: list[int]) -> None:
        """Price greedy cliques among those of the vertices that have excess, largest first."""
        unpaid = sorted(filter(self._unpaid, vertices), key=self._excess.__getitem__, reverse=True)
        for first in unpaid:
            members: list[int] = []
            for u in filter(self._unpaid, (first, *unpaid)):
                if all(self._adjacent.linked(u, w) for w in members):
                    members.append(u)
            if len(members) > 1:
                self._price_clique(members)

    def _price_clique(self, members: list[int]) -> None:
        price = self._second_excess(members)
        clique = self.cliques.open(price)
        self._terms.append(price)
        for v in members:
            self._enter(clique, v)

    def _second_excess(self, members: list[int]) -> float:
        return sorted(map(self._excess.__getitem__, members))[-2]

    def _join_cliques(self, v: int, neighbour: int) -> None:
        """Put v into each clique of a new neighbour whose members are all adjacent to v."""
        held, adjacent = self._held, self._adjacent
        if held.size_of(neighbour) + adjacent.size_of(v) <= tuning.HUB_DEGREE:
            for clique in _kernel.cliques_open_to(held, self._members, adjacent, v, neighbour):
                if self._piece_of[neighbour]:
                    self._forfeit(self._piece_of[neighbour])
                self._enter(clique, v)

    def _enter(self, clique: int, v: int) -> None:
        self.cliques.enter(clique, v)
        self._shift_excess(v, -self.cliques.price[clique])

    def _leave(self, clique: int, v: int) -> None:
        self.cliques.leave(clique, v)
        self._shift_excess(v, self.cliques.price[clique])

    def _dissolve(self, clique: int) -> None:
        self._terms.append(-self.cliques.price[clique])
        for v in self._members.row(clique):
            self._leave(clique, v)
