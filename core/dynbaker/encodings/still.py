"""The graph of a whole table of places, by k-d trees. Edges are counted before they are listed."""

from collections.abc import Callable, Iterator, Mapping
from itertools import combinations, combinations_with_replacement
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from dynbaker.encodings.rules import Place, Rule, Site, Within, vertex_names
from dynbaker.model.snapshot import Snapshot
from dynbaker.support.arcs import arc_keys, arcs_of, edge_keys
from dynbaker.support.arrays import Floats, Longs

if TYPE_CHECKING:
    from scipy.spatial import KDTree

Guard: TypeAlias = Callable[[int], None]  # hears a count of edges, and raises if it is too many

_MOST_CLASSES = 12  # of label sizes: each two of them need a search
_PAIRS_AT_ONCE = 1 << 18
_MARGIN = 1 + 1e-9  # covers the rounding inside a tree


class _Search(NamedTuple):
    """Two groups of places, or one twice, whose points within `radius` may have an edge."""

    first: Longs
    second: Longs
    points: Floats
    scale: Floats | float
    radius: float
    norm: float

    def trees(self) -> tuple["KDTree", "KDTree"]:
        from scipy.spatial import KDTree  # slow to load, and most timed tables never need it

        def tree(group: Longs) -> KDTree:
            return KDTree(self.points[group] / self.scale, balanced_tree=False)

        first = tree(self.first)
        return first, first if self.second is self.first else tree(self.second)

    def count_pairs(self) -> int:
        first, second = self.trees()
        count = int(first.count_neighbors(second, self.radius, p=self.norm))
        return (count - len(self.first)) // 2 if first is second else count

    def pairs(self) -> tuple[Longs, Longs]:
        first, second = self.trees()
        if first is second:
            i, j = first.query_pairs(self.radius, p=self.norm, output_type="ndarray").T
        else:
            found = first.sparse_distance_matrix(
                second, self.radius, p=self.norm, output_type="ndarray"
            )
            i, j = found["i"], found["j"]
        return self.first[i], self.second[j]


def graph_of(places: Mapping[str, Place], rule: Rule, guard: Guard | None = None) -> Snapshot:
    """Return the graph, with its vertices in the order of the places and its edges sorted."""
    sites, k = _sites(places, rule), rule.positions
    searches = list(_searches(sites, rule))
    if guard:
        guard(_least_edges(searches, rule))
    joined = [part for search in searches for part in _joined(search, sites, rule)]
    own = list(combinations(range(k), 2))
    if guard:
        guard(len(own) * len(places) + sum(int(np.bitwise_count(b).sum()) for _, _, b in joined))

    first = k * np.arange(len(places), dtype=np.int64)
    parts = [first[:0], *(arc_keys(first + i, first + j) for i, j in own)]
    while joined:
        a, b, bits = joined.pop()
        for bit in range(k * k):
            found = np.flatnonzero(bits >> bit & 1)
            u, v = k * a[found] + bit // k, k * b[found] + bit % k
            parts.append(edge_keys(u, v))
    keys = np.concatenate(parts)
    del parts
    keys.sort()
    edges = arcs_of(keys)
    names = [vertex for name in places for vertex in vertex_names(rule, name)]
    return Snapshot(names, edges, [place.weight for place in places.values() for _ in range(k)])


def estimate_edges(places: Mapping[str, Place], rule: Rule) -> int:
    """Count edges without listing them: exactly for a radius, and on the low side for labels."""
    return _least_edges(list(_searches(_sites(places, rule), rule)), rule)


def _least_edges(searches: list[_Search], rule: Rule) -> int:
    pairs = sum(search.count_pairs() for search in searches)
    # A search for labels is up to twice too wide and too high.
    return pairs if isinstance(rule, Within) else pairs * rule.positions // 4


def _sites(places: Mapping[str, Place], rule: Rule) -> Site:
    x, y, width, height = (
        np.fromiter((place[field] for place in places.values()), np.float64, len(places))
        for field in range(4)
    )
    return rule.site(x, y, width, height, np)


def _searches(sites: Site, rule: Rule) -> Iterator[_Search]:
    """Labels are searched by classes of size, so that one huge label widens only its own search."""
    centres, halves = map(np.column_stack, rule.box(sites))
    if not len(centres):
        return
    if isinstance(rule, Within):
        everyone = np.arange(len(centres))
        yield _Search(everyone, everyone, centres, 1.0, 2 * halves.max() * _MARGIN, 2)
        return
    octaves = np.frexp(halves)[1].astype(np.int64)
    octaves -= octaves.min(axis=0)
    while len(classes := np.unique(codes := octaves[:, 0] << 32 | octaves[:, 1])) > _MOST_CLASSES:
        octaves >>= 1
    groups = [np.flatnonzero(codes == code) for code in classes]
    for first, second in combinations_with_replacement(groups, 2):
        scale = halves[first].max(axis=0) + halves[second].max(axis=0)
        yield _Search(first, second, centres, scale, _MARGIN, np.inf)


def _joined(search: _Search, sites: Site, rule: Rule) -> Iterator[tuple[Longs, Longs, Longs]]:
    """Yield pairs of places, and the bits of `rule.joins` for each."""
    firsts, seconds = search.pairs()
    for start in range(0, len(firsts), _PAIRS_AT_ONCE):
        a, b = firsts[start : start + _PAIRS_AT_ONCE], seconds[start : start + _PAIRS_AT_ONCE]
        bits = rule.joins(tuple(s[a] for s in sites), tuple(s[b] for s in sites))
        kept = np.flatnonzero(bits)
        yield a[kept], b[kept], bits[kept].astype(np.uint16)
