"""Arcs as single numbers, which sort and compare quickly."""

import numpy as np

from dynbaker.support.arrays import Indices, Longs

_SHIFT = 32  # an edge as one number: its first end in the high half, its second in the low


def arc_keys(tails: Indices | Longs, heads: Indices | Longs) -> Longs:
    """Return a number for each arc, by which arcs sort."""
    return tails.astype(np.int64) << _SHIFT | heads


def edge_keys(first: Indices | Longs, second: Indices | Longs) -> Longs:
    """Return the key of each edge's arc that starts at its lesser end."""
    return arc_keys(np.minimum(first, second), np.maximum(first, second))


def arcs_of(keys: Longs) -> Indices:
    """Undo `arc_keys`: return a row with the two ends of each."""
    arcs = np.empty((len(keys), 2), np.int32)
    arcs[:, 0], arcs[:, 1] = keys >> _SHIFT, keys & ((1 << _SHIFT) - 1)
    return arcs
