"""Breadth-first layers, and the pieces that cutting between them leaves."""

from math import isqrt
from typing import NamedTuple

import numpy as np

from dynbaker._kernel import breadth_first
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.ragged import Lists


class Layering(NamedTuple):
    """Invariant: an edge within a component joins equal or consecutive layers."""

    order: Indices  # the vertices as they were reached, one component after another
    depth: Indices  # each vertex's layer, or -1 if it was left out
    component: Indices  # numbered from 0, or -1


def layer(graph: Lists, label: Indices | None = None, roots: Indices | None = None) -> Layering:
    """Layer each component from its first vertex in `roots`, in linear time.

    Edges between different labels do not count, and a negative label leaves a vertex out.

    >>> layer(Lists.of_rows([[1], [0, 2], [1], []])).depth.tolist()
    [0, 1, 2, 0]
    """
    if label is None:
        label = np.zeros(graph.length, np.int32)
    if roots is None:
        roots = np.arange(graph.length, dtype=np.int32)
    return Layering(*breadth_first(graph, label, roots))


def cut_into_pieces(graph: Lists, inside: Flags, size: int, rng: np.random.Generator) -> Layering:
    """Cut the flagged vertices into connected pieces of at most `size`: the result's components.

    A component that is too large is cut into strips of about √size layers, at a random offset.
    A strip that is too large is layered in its turn, which cuts across it.
    """
    label = inside.astype(np.int32) - 1
    roots = rng.permutation(graph.length).astype(np.int32)
    height = isqrt(size)
    rounds = 0
    while True:
        layering = layer(graph, label, roots)
        label = layering.component
        large = inside & (np.bincount(label + 1)[label + 1] > size)
        if not large.any():
            return layering
        # Neighbouring layers never share a strip's parity, so it tells strips apart.
        parity = (layering.depth + int(rng.integers(height))) // height % 2
        label = np.where(inside, 2 * label + (parity & large), -1).astype(np.int32)
        roots = layering.order[::-1].copy()  # from the far end, layers cross the strip
        rounds += 1
        if rounds >= 2:
            height = max(1, height * 2 // 3)
