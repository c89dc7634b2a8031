"""Breadth-first layers."""

from typing import NamedTuple

import numpy as np

from dynbaker._kernel import breadth_first
from dynbaker.support.arrays import Indices
from dynbaker.support.ragged import Lists


class Layering(NamedTuple):
    """Invariant: an edge joins equal or consecutive layers."""

    order: Indices  # the vertices as they were reached, one component after another
    depth: Indices  # each vertex's layer
    component: Indices  # numbered from 0


def layer(graph: Lists) -> Layering:
    """Layer each component from its first vertex, in linear time.

    >>> layer(Lists.of_rows([[1], [0, 2], [1], []])).depth.tolist()
    [0, 1, 2, 0]
    """
    label, roots = np.zeros(graph.length, np.int32), np.arange(graph.length, dtype=np.int32)
    return Layering(*breadth_first(graph, label, roots))
