from itertools import combinations

import numpy as np
import pytest
import shapely
from shapely import affinity, box

from dynbaker.encodings.contiguity import contiguity


def edges(shapes, **how):
    return set(map(tuple, contiguity(np.array(shapes), **how).edges.tolist()))


@pytest.mark.parametrize("seed", range(12))
def test_boxes_against_the_arithmetic_of_intervals(seed):
    """They overlap, nest, repeat and meet in T-junctions. Turned, their corners are rounded."""
    random = np.random.default_rng(seed)
    low = random.integers(0, 9, (30, 2))
    high = low + random.integers(1, 4, (30, 2))
    common = {
        (a, b): np.minimum(high[a], high[b]) - np.maximum(low[a], low[b])
        for a, b in combinations(range(30), 2)
    }
    queen = {pair for pair, size in common.items() if size.min() >= 0}
    rook = {pair for pair in queen if common[pair].max() > 0}
    boxes = box(*low.T, *high.T)
    turned = [affinity.rotate(affinity.translate(x, 5e3, 7e3), seed, (0, 0)) for x in boxes]
    assert edges(turned) == rook != queen
    assert edges(turned, points=True) == queen


def test_holes_islands_and_gaps():
    ring = box(0, 0, 3, 3).difference(box(1, 1, 2, 2))
    in_two_parts = shapely.multipolygons([box(1, 1, 2, 1.5), box(9, 0, 10, 1)])
    shapes = [
        ring,
        in_two_parts,
        box(10, 0, 11, 1),
        box(1.2, 1.6, 1.8, 1.8),
        box(3.000001, 0, 4, 1),
    ]
    assert edges(shapes) == edges(shapes, points=True) == {(0, 1), (1, 2)}


def test_overlaps_are_told_apart():
    found = contiguity(np.array([box(0, 0, 1, 1), box(1, 0, 2, 1), box(1.9, 0.1, 3, 0.9)]))
    assert (found.edges.tolist(), found.overlapping.tolist()) == ([[0, 1], [1, 2]], [[1, 2]])


def test_a_heap_meets_the_guard():
    def guard(count):
        if count > 1000:
            raise MemoryError(count)

    with pytest.raises(MemoryError):
        contiguity(np.array([box(0, 0, 1, 1)] * 100), guard=guard)
