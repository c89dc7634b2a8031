"""The real set, kept feasible through every update."""

from abc import ABC, abstractmethod

import numpy as np

from dynbaker.graph import Graph
from dynbaker.support.arrays import Indices
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import with_room


class Solution(ABC):
    """Invariant: `chosen` is feasible, and `value` is its exact weight.

    Each patch follows a change that the graph already has, and looks only a few edges away.
    """

    def __init__(self, graph: Graph, *, full: bool) -> None:
        self._weights = graph.weights
        self._row, self._degree = graph.adjacent.row, graph.adjacent.size_of
        self.chosen = np.full(len(graph), full)
        self._chosen = self.chosen.data
        self.value: Exact = sum(graph.weights) if full else 0
        self.flipped: set[int] = set()  # the engine empties this
        self.touched: set[int] = set()  # whoever keeps the bound adds to this and empties it

    @abstractmethod
    def edge_added(self, u: int, v: int) -> None: ...

    @abstractmethod
    def edge_removed(self, u: int, v: int) -> None: ...

    @abstractmethod
    def weight_changed(self, v: int, old: Exact) -> None: ...

    def vertex_added(self, v: int) -> None:
        self.chosen = with_room(self.chosen, v + 1)
        self._chosen = self.chosen.data

    def flip_all(self, vertices: Indices) -> None:
        """Flip distinct vertices, which together must leave the set feasible."""
        self.chosen[vertices] = inside = ~self.chosen[vertices]
        for sign, group in ((1, vertices[inside].tolist()), (-1, vertices[~inside].tolist())):
            self.value += sign * sum(map(self._weights.__getitem__, group))
            self.flipped.update(group)
        self.value = simplest(self.value)

    def _flip(self, v: int) -> None:
        self._chosen[v] = inside = not self._chosen[v]
        self.value += self._weights[v] if inside else -self._weights[v]
        self.flipped.add(v)
        self.touched.add(v)
