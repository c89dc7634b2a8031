"""The priced bound: what is common to both problems. docs/bounds.md has the proof."""

from abc import ABC, abstractmethod
from itertools import count
from math import inf, nextafter
from typing import NamedTuple

import numpy as np

from dynbaker.certified.costs import Costs
from dynbaker.certified.region import Region
from dynbaker.certified.running_sum import RunningSum
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.support.arrays import Floats, Indices, Longs, float_view
from dynbaker.support.ragged import Lists, with_room

ROUNDING = 2.0**-51  # four times the relative error of one float operation


class Relaxation(NamedTuple):
    """The constraints that lie inside a region, open for new prices."""

    rows: Lists
    columns: Lists
    outer_load: Floats  # for each vertex, the prices that stay as they are
    outer_count: Longs  # how many were added up, at most
    start: Floats  # a first guess at each row's price
    old_keys: Indices  # the priced constraints that the rows replace
    old_prices: Floats


class Piece(NamedTuple):
    """Vertices whose tables prove that `bonus` of their gap terms cannot be avoided."""

    vertices: Indices
    bonus: float


class Prices(ABC):
    """No set gains more than sign·Σ prices + Σ max(0, excess) − Σ bonuses, which is `total`.

    Invariants: each price is non-negative and sits on a constraint of the graph as of the last
    `catch_up`, or a later one, and `total` also covers any that has since lapsed; `excess[v]` is
    at least sign·(cost of v − the prices of its constraints); and no excess, price or constraint
    within a piece has changed since its bonus was proved.
    """

    sign: int

    def __init__(self, graph: Graph, costs: Costs, solution: Solution) -> None:
        self._adjacent, self._costs = graph.adjacent, costs
        self._solution, self._touched = solution, solution.touched
        self.excess = self.sign * costs.array
        self.piece_of = np.zeros(len(self.excess), np.int64)  # 0 for none
        self._excess, self._piece_of = float_view(self.excess), self.piece_of.data
        self.pieces: dict[int, Piece] = {}
        self._piece_numbers = count(1)
        self.freed: list[Indices] = []  # pieces that lost their bonus; the epoch empties this
        self.total = RunningSum()
        self.total.add_all(np.maximum(self.excess, 0))
        self._terms = self.total.terms

    @abstractmethod
    def edge_added(self, u: int, v: int) -> None: ...

    @abstractmethod
    def edge_removed(self, u: int, v: int) -> None: ...

    @abstractmethod
    def relax(self, region: Region) -> Relaxation: ...

    @abstractmethod
    def _load(self, v: int) -> float:
        """Return the float nearest to the sum of the prices on v."""

    @abstractmethod
    def _store(self, region: Region, relaxation: Relaxation, prices: Floats) -> None:
        """Replace the old constraints' prices by those of the rows."""

    @abstractmethod
    def _unused_prices(self, vertices: Indices) -> Floats:
        """Return each vertex's share of price × slack, over the constraints that hold it."""

    def catch_up(self) -> None:  # noqa: B027
        """Do any work that updates have put off. `relax` and `offer` need that first."""

    def weight_changed(self, v: int) -> None:
        self._recompute_excess(v)

    def vertex_added(self, v: int) -> None:
        self.excess, self.piece_of = with_room(self.excess, v + 1), with_room(self.piece_of, v + 1)
        self._excess, self._piece_of = float_view(self.excess), self.piece_of.data

    def gap_terms(self, vertices: Indices) -> Floats:
        """Return the vertices' shares of the gap. All shares, less the bonuses, add up to it."""
        excess = self.excess[vertices]
        own: Floats = np.maximum(excess, 0) - excess * self._solution.chosen[vertices]
        return own + self._unused_prices(vertices)

    def excess_under(self, region: Region, relaxation: Relaxation, prices: Floats) -> Floats:
        """Return what the region's excesses would be, rounded up past any error of the sums."""
        cost, columns = self._costs.array[region.vertices], relaxation.columns
        load = relaxation.outer_load + columns.sums(prices[columns.items])
        error = (cost + load) * (ROUNDING * (relaxation.outer_count + columns.sizes() + 1))
        return self.sign * (cost - load) + error

    def pieces_at(self, vertices: Indices) -> list[int]:
        if not self.pieces:
            return []
        numbers = self.piece_of[vertices]
        return sorted(set(numbers[numbers > 0].tolist()))

    def offer(
        self,
        region: Region,
        relaxation: Relaxation,
        prices: Floats,
        excess: Floats,
        pieces: list[Piece],
    ) -> None:
        """Take new prices, with their excesses and pieces, unless they loosen the bound."""
        vertices = region.vertices
        broken = self.pieces_at(vertices)
        old = (self.sign * relaxation.old_prices, np.maximum(self.excess[vertices], 0))
        new = (self.sign * prices, np.maximum(excess, 0))
        change = np.concatenate((*new, -old[0], -old[1]))
        lost = sum(self.pieces[number].bonus for number in broken)
        if change.sum() + lost > sum(piece.bonus for piece in pieces):
            return
        for number in broken:
            self._forfeit(number)
        self.total.add_all(change)
        self.excess[vertices] = excess
        self._store(region, relaxation, prices)
        for piece, number in zip(pieces, self._piece_numbers, strict=False):
            self.pieces[number] = piece
            self.piece_of[piece.vertices] = number
            self._terms.append(-piece.bonus)

    def _set_excess(self, v: int, excess: float) -> None:
        old = self._excess[v]
        self._excess[v] = excess
        if old > 0:
            self._terms.append(-old)
        if excess > 0:
            self._terms.append(excess)
        self._touched.add(v)
        if self._piece_of[v]:
            self._forfeit(self._piece_of[v])

    def _recompute_excess(self, v: int) -> None:
        cost, load = self._costs.view[v], self._load(v)
        self._set_excess(v, self.sign * (cost - load) + (cost + load) * ROUNDING)

    def _shift_excess(self, v: int, change: float) -> None:
        self._set_excess(v, nextafter(self._excess[v] + change, inf))

    def _forfeit(self, number: int) -> None:
        piece = self.pieces.pop(number)
        self.piece_of[piece.vertices] = 0
        self._terms.append(piece.bonus)
        self.freed.append(piece.vertices)
