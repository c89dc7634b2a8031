"""The graph that joins the junctions of a road network that are within reach of each other.

scipy searches in doubles. Where these cannot hold the lengths exactly, each pair whose distance is
close to the reach is decided again in exact arithmetic.
"""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import lcm
from typing import TypeAlias

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra, reverse_cuthill_mckee

from dynbaker.encodings.capacity import Capacity
from dynbaker.encodings.roads import Roads, Roadworks
from dynbaker.model.snapshot import Snapshot
from dynbaker.support.arcs import arc_keys, arcs_of
from dynbaker.support.arrays import Flags, Floats, Longs
from dynbaker.support.exact import Exact, exact_text

_Network: TypeAlias = "csr_array[np.float64, tuple[int, int]]"

_EXACT_DOUBLES = 1 << 52  # two whole numbers up to this add without rounding
_MARGIN = 1e-7  # above the rounding of a path of 60 million roads, the most that a graph has
_TABLE_CELLS = 1 << 19  # sources times junctions in one call of scipy's search
_SAMPLES = 48  # of the junctions whose pairs are counted first
_STANDARD_ERRORS = 3  # by which the sample's estimate must exceed the memory


def reach_graph(network: Snapshot, reach: Exact) -> Snapshot:
    """Join the vertices that a path of at most this length connects. The edges are sorted."""
    count = len(network.names)
    capacity = Capacity(f"a reach of {exact_text(reach)} makes", "choose a smaller one")
    matrix, surely, possibly = _in_doubles(network, reach)
    if count * (count - 1) // 2 > capacity.edges:
        capacity.check(_least_pairs(matrix, surely), "an estimated")
    works = Roadworks(Roads(network, reach))
    keys, total = [np.zeros(0, np.int64)], 0
    everyone = np.arange(count)
    for u, v, distances in _pairs(matrix, everyone, np.ones(count, bool), possibly):
        kept = distances <= surely
        for source in np.unique(u[~kept]).tolist():
            close = np.flatnonzero((u == source) & ~kept)
            targets = [network.names[i] for i in v[close].tolist()]
            beyond = set(works.out_of_reach(network.names[source], targets))
            kept[close] = [target not in beyond for target in targets]
        keys.append(arc_keys(u[kept], v[kept]))
        total += len(keys[-1])
        capacity.check(total)
    ordered = np.concatenate(keys)
    del keys
    ordered.sort()
    return replace(network, edges=arcs_of(ordered), lengths=None)


def _in_doubles(network: Snapshot, reach: Exact) -> tuple[_Network, float, float]:
    """Return the roads, and the distances up to which a pair is surely and possibly in reach."""
    edges, lengths = network.edges, network.lengths
    if lengths is None:
        values = np.ones(len(edges))
        surely = possibly = float(min(int(reach), len(network.names)))
    else:
        edges = edges[np.fromiter((length <= reach for length in lengths), bool, len(edges))]
        lengths = [length for length in lengths if length <= reach]
        scale = lcm(*{length.denominator for length in lengths})
        if reach * scale <= _EXACT_DOUBLES:
            values = np.array([int(length * scale) for length in lengths], np.float64)
            surely = possibly = float(int(reach * scale))
        else:
            values = np.array([float(Fraction(length, reach)) for length in lengths], np.float64)
            surely, possibly = 1 - _MARGIN, 1 + _MARGIN
    arcs = edges.ravel(), edges[:, ::-1].ravel()
    return csr_array((values.repeat(2), arcs), (len(network.names),) * 2), surely, possibly


def _least_pairs(matrix: _Network, limit: float) -> int:
    """Estimate the pairs within reach from a sample of the junctions, on the low side."""
    count = matrix.shape[0]
    sources = np.random.default_rng(0).integers(count, size=_SAMPLES).tolist()
    degrees = [np.isfinite(dijkstra(matrix, indices=i, limit=limit)).sum() - 1 for i in sources]
    error = np.std(degrees) / np.sqrt(_SAMPLES)
    return int((np.mean(degrees) - _STANDARD_ERRORS * error) * count / 2)


def _pairs(
    matrix: _Network, numbers: Longs, is_source: Flags, limit: float
) -> Iterator[tuple[Longs, Longs, Floats]]:
    """Yield pairs u < v within the limit, and their distances, for each u that `is_source`.

    scipy fills a table of all sources and all junctions. So the sources are halved along a
    breadth-first order until that is small, and each half keeps only the junctions near it.
    """
    sources = np.flatnonzero(is_source)
    if not len(sources):
        return
    if len(sources) == 1 or len(sources) * len(numbers) <= _TABLE_CELLS:
        table = dijkstra(matrix, indices=sources, limit=limit)
        rows, columns = np.nonzero(table <= limit)
        u, v = numbers[sources[rows]], numbers[columns]
        yield u[u < v], v[u < v], table[rows, columns][u < v]
        return
    order = reverse_cuthill_mckee(matrix, symmetric_mode=True)
    for half in np.array_split(order[is_source[order]], 2):
        near = np.flatnonzero(dijkstra(matrix, indices=half, limit=limit, min_only=True) <= limit)
        in_half = np.zeros(len(numbers), bool)
        in_half[half] = True
        yield from _pairs(matrix[near][:, near], numbers[near], in_half[near], limit)
