"""Which polygons are neighbours: rook contiguity by a stretch of border, queen by any point.

Neighbours mostly list the same segments, which one sort finds. Only the other segments are compared
geometrically, for borders on which one side has a corner and the other has none. Polygons that
overlap are neighbours too.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import shapely

from dynbaker.encodings.areas import Geometries, rings_of
from dynbaker.support.arcs import arcs_of, edge_keys
from dynbaker.support.arrays import Flags, Floats, Indices, Longs

# Of the largest coordinate: about a millimetre, in degrees as in a national grid. A corner that
# was computed to lie on a slanted border misses it by less.
_TOLERANCE = 1e-10
_SHORTEST = 8  # tolerances: a shorter contact is a point, unless both sides list it as a segment
_INTERIORS_MEET = "T********"  # in the DE-9IM
_AT_ONCE = 1 << 14  # shapes or segments in one query, which bounds the memory for their pairs


class Contiguity(NamedTuple):
    edges: Indices  # sorted, with the smaller end first
    overlapping: Indices  # those of the edges whose polygons overlap


def contiguity(
    shapes: Geometries, *, points: bool = False, guard: Callable[[int], None] = lambda edges: None
) -> Contiguity:
    """Join valid polygons that share a stretch of border, or with `points` any point.

    `guard` hears how many pairs have been found, and raises if they are too many.

    >>> squares = [shapely.box(0, 0, 1, 1), shapely.box(1, 0, 3, 1), shapely.box(1, 1, 2, 2)]
    >>> contiguity(np.array(squares)).edges.tolist()
    [[0, 1], [1, 2]]
    """
    tolerance = _TOLERANCE * float(np.abs(shapely.bounds(shapes)).max(initial=0))
    near = _near_pairs(shapes, tolerance, guard)
    segments, owners, turned = _segments(shapes)
    a, b = _facing_segments(segments, turned)
    listed = _keys(owners[a], owners[b])
    overlapping = _overlapping(shapes, np.setdiff1d(near, listed, assume_unique=True), tolerance)
    # No third polygon can border on a pair of facing segments, unless it overlaps one of the two.
    clean = ~np.isin(owners, arcs_of(overlapping))
    paired = clean[a] & clean[b]
    rest = np.ones(len(owners), bool)
    rest[a[paired]] = rest[b[paired]] = False
    along = _along_each_other(segments[rest], owners[rest], tolerance)
    edges = np.unique(np.concatenate([listed, along, near if points else overlapping]))
    return Contiguity(arcs_of(edges), arcs_of(overlapping))


def _overlapping(shapes: Geometries, keys: Longs, tolerance: float) -> Longs:
    """Return those of the pairs whose common area is, on average, wider than the tolerance."""
    first, second = shapes[arcs_of(keys)].T
    inside = shapely.relate_pattern(first, second, _INTERIORS_MEET)
    common = shapely.intersection(first[inside], second[inside])
    wide: Flags = shapely.area(common) > tolerance * shapely.length(common)
    return np.compress(wide, np.compress(inside, keys))


def _keys(a: Longs, b: Longs) -> Longs:
    """Return one number for each distinct pair of two different polygons."""
    return np.unique(edge_keys(a, b)[a != b])


def _near_pairs(shapes: Geometries, tolerance: float, guard: Callable[[int], None]) -> Longs:
    tree, found, count = shapely.STRtree(shapes), [np.zeros(0, np.int64)], 0
    sizes: Indices = shapely.get_num_coordinates(np.asarray(shapes))
    # A heap of polygons on one spot must meet the guard before it fills the memory.
    step = max(128, min(_AT_ONCE, (1 << 25) // max(len(shapes), 1)))
    for start in range(0, len(shapes), step):
        some = shapes[start : start + step]
        a, b = tree.query(_boxes(shapely.bounds(some), tolerance))
        a += start
        # The larger of a pair is indexed, so a sea is walked once and not once for each island.
        kept = (sizes[a] > sizes[b]) | ((sizes[a] == sizes[b]) & (a < b))
        a, b = a[kept], b[kept]
        shapely.prepare(some)
        near = shapely.dwithin(shapes[a], shapes[b], tolerance)
        shapely.destroy_prepared(some)
        found.append(_keys(a[near], b[near]))
        guard(count := count + len(found[-1]))
    return np.sort(np.concatenate(found))


def _boxes(bounds: Floats, margin: float) -> Geometries:
    return shapely.box(*(bounds + np.array([-1, -1, 1, 1]) * margin).T)


def _segments(shapes: Geometries) -> tuple[Floats, Longs, Flags]:
    """Return each segment as x, y, x, y, its polygon, and if it was turned to start at the left."""
    points, starts, owners = rings_of(shapes)
    kept = (points[:-1] != points[1:]).any(axis=1)
    kept[starts[1:-1] - 1] = False  # from the end of one ring to the start of the next
    segments = np.hstack([points[:-1][kept], points[1:][kept]])
    x, y, other_x, other_y = segments.T
    turned = (x > other_x) | ((x == other_x) & (y > other_y))
    segments[turned] = segments[turned][:, [2, 3, 0, 1]]
    return segments, np.repeat(owners, np.diff(starts))[:-1][kept], turned


def _facing_segments(segments: Floats, turned: Flags) -> tuple[Longs, Longs]:
    """Return pairs of equal segments that have their polygons on opposite sides."""
    order = np.lexsort(segments.T)
    facing = np.diff(turned[order])
    for column in segments.T:
        facing &= np.diff(column[order]) == 0
    return order[:-1][facing], order[1:][facing]


def _along_each_other(segments: Floats, owners: Longs, tolerance: float) -> Longs:
    """Return the pairs of polygons with segments that lie on one line, and overlap there."""
    ends = segments.reshape(-1, 2, 2)
    boxes = _boxes(np.hstack([ends.min(axis=1), ends.max(axis=1)]), tolerance)
    tree, found = shapely.STRtree(boxes), [np.zeros(0, np.int64)]
    for start in range(0, len(boxes), _AT_ONCE):
        a, b = tree.query(boxes[start : start + _AT_ONCE])
        a += start
        a, b = a[owners[a] != owners[b]], b[owners[a] != owners[b]]
        shared = _shared_length(ends[a], ends[b], tolerance) > _SHORTEST * tolerance
        found.append(_keys(owners[a[shared]], owners[b[shared]]))
    return np.concatenate(found)


def _shared_length(first: Floats, second: Floats, tolerance: float) -> Floats:
    """Return how far each second segment lies beside the first, if all that is within tolerance."""
    a, b = first @ [1, 1j], second @ [1, 1j]
    length = np.abs(a[:, 1] - a[:, 0])
    b = (b - a[:, :1]) * (np.conj(a[:, 1] - a[:, 0]) / length)[:, None]  # a runs along the x axis
    beside = np.clip(b.real, 0, length[:, None])
    rise, run = np.diff(b.imag), np.diff(b.real)
    apart = b.imag[:, :1] + (beside - b.real[:, :1]) * rise / np.where(run == 0, 1, run)
    return np.where(np.abs(apart).max(axis=1) <= tolerance, np.ptp(beside, axis=1), 0)
