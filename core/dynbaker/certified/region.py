"""A set of vertices copied out of the changing graph, for the kernel to work on."""

from functools import cached_property

import numpy as np

from dynbaker.graph import Graph
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.ragged import Lists


class Region:
    """`graph` is induced by `vertices`, and numbers them by their place there."""

    def __init__(self, whole: Graph, vertices: Indices, scratch: Indices) -> None:
        self.vertices = vertices
        self.around = whole.adjacent.take(vertices)  # all neighbours, by their own numbers
        try:
            scratch[vertices] = np.arange(len(vertices), dtype=np.int32)
            places = scratch[self.around.items]
        finally:
            scratch[vertices] = -1
        self.within = places >= 0  # for each item of `around`
        self.graph = Lists(self.around.start, places).where(self.within)
        self.inner: Flags = self.graph.sizes() == self.around.sizes()  # no neighbour outside

    @cached_property
    def closed(self) -> Lists:
        return self.graph.closed()

    def beside_outer(self, flags: Flags) -> Flags:
        """Flag the vertices that have a flagged neighbour outside the region."""
        return self.around.counts(flags[self.around.items] & ~self.within) > 0


class Regions:
    """Makes regions in time proportional to their own edges."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._scratch = np.empty(0, np.int32)  # all -1 between calls

    def of(self, vertices: Indices) -> Region:
        return Region(self._graph, vertices, self._marks())

    def balls(self, seeds: Indices, size: int) -> Indices:
        return self._graph.adjacent.balls(seeds, size, self._marks())

    def _marks(self) -> Indices:
        if len(self._scratch) < len(self._graph):
            self._scratch = np.full(len(self._graph) * 3 // 2, -1, np.int32)
        return self._scratch
