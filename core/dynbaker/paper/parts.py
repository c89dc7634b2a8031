"""Small parts of a large graph, which show far sooner than the whole that it is too wide."""

from collections.abc import Iterator

import numpy as np

from dynbaker.model.graph import Graph
from dynbaker.model.snapshot import Snapshot
from dynbaker.paper import tuning
from dynbaker.structures.layering import layer


def growing_parts(graph: Graph) -> Iterator[Graph]:
    """Yield ever more of the first breadth-first layers, up to a small share of the graph."""
    size = tuning.FIRST_PART
    if 2 * size > len(graph):
        return
    adjacent = graph.adjacent.frozen()
    order = layer(adjacent).order
    place = order.argsort().astype(np.int32)
    while size == tuning.FIRST_PART or tuning.WHOLE_TO_PART * size <= len(graph):
        around = adjacent.take(order[:size])
        ends = np.column_stack((place[around.items], around.owners()))
        weights = [graph.weights[v] for v in order[:size].tolist()]
        yield Graph(Snapshot(range(size), ends[ends[:, 0] < ends[:, 1]], weights))
        size *= tuning.PART_GROWTH
