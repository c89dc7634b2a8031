"""The cells of a vertex and of an edge.

A vertex is OUT or CHOSEN. For domination it may also be COVERED, whatever its degree: the paper's
domain N[u] would have to change with the edges. One of its edges then reads it as COVERED, which
that edge allows only if its other end is CHOSEN.
"""

import numpy as np

from dynbaker.model.options import Problem
from dynbaker.structures.instance import INFINITE
from dynbaker.support.arrays import Longs

_X = INFINITE
_VERTEX = {"is": [0, 0], "ds": [0, 0, _X]}
_EDGE = {"is": [[0, 0], [0, _X]], "ds": [[0, 0, _X], [0, 0, 0], [_X, 0, _X]]}


def vertex_cells(problem: Problem) -> Longs:
    """Return the cost of each state of a vertex of weight zero. Its weight goes on CHOSEN."""
    return np.array(_VERTEX[problem], np.int64)


def edge_cells(problem: Problem) -> Longs:
    """Return the cost of each pair of states of an edge's ends, as a square table."""
    return np.array(_EDGE[problem], np.int64)
