"""Roads that close, open and change length, and the pairs of junctions that one road matters to.

Every search here stops at the reach, so its cost does not depend on the size of the network.
"""

from bisect import bisect_right
from collections.abc import Callable, Hashable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from typing import TypeAlias

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import Lists

# The roads at one junction: where each leads, and its length times `_SCALE`.
Row: TypeAlias = dict[Hashable, Exact]

# So scaled, the decimal form of nearly any double is an int, which adds far quicker than a
# Fraction. A length with more places stays a Fraction, and is as exact.
_SCALE = 10**20


class _Rows(dict[Hashable, Row]):
    """Rows that are fetched when they are first needed."""

    def __init__(self, fetch: Callable[[Hashable], Row]) -> None:
        self._fetch = fetch

    def __missing__(self, junction: Hashable) -> Row:
        row = self[junction] = self._fetch(junction)
        return row


class Roads:
    """A road network at rest. Invariant: `rows` is symmetric, and no row is changed in place.

    A network that never changes keeps only its arrays.
    """

    def __init__(self, network: Snapshot, reach: Exact) -> None:
        self.reach = reach
        self._names, self._edges, self._lengths = network.names, network.edges, network.lengths
        self.rows = _Rows(self._first_row)

    def listed(self, junctions: Iterable[Hashable]) -> Iterator[tuple[int, int, Exact]]:
        """Yield each road once, with its ends numbered in the order of all the `junctions`."""
        numbers = {junction: i for i, junction in enumerate(junctions)}
        for u, i in numbers.items():
            row = self.rows[u] if u in self.rows else self._first_row(u)
            for v, length in row.items():
                if i < numbers[v]:
                    yield i, numbers[v], _unscaled(length)

    def prune(self, junctions: Iterable[Hashable]) -> None:
        """Drop the empty rows of junctions that came after the start."""
        for junction in junctions:
            if not self.rows[junction] and junction not in self._numbers:
                del self.rows[junction]

    @cached_property
    def _numbers(self) -> dict[Hashable, int]:
        return {name: i for i, name in enumerate(self._names)}

    @cached_property
    def _arcs(self) -> Lists:
        """For each junction, its places among the ends of the first roads."""
        ends = self._edges.ravel()
        return Lists.of_pairs(len(self._names), ends, np.arange(len(ends), dtype=np.int32))

    def _first_row(self, junction: Hashable) -> Row:
        if (i := self._numbers.get(junction)) is None:
            return {}
        names, lengths, places = self._names, self._lengths, self._arcs.row(i)
        others = self._edges[places >> 1, ~places & 1].tolist()
        return {
            names[other]: _scaled(1 if lengths is None else lengths[place >> 1])
            for other, place in zip(others, places.tolist(), strict=True)
        }


class Shortcut:
    """The junctions on each side of a road that it brings nearer to its other end, nearest first.

    A pair that is within reach only by that road has one of the `sources` and one of the targets,
    whose distances to their ends of the road add up to at most `slack`. `far_end` holds the
    distances from the targets' end.
    """

    def __init__(self, sources: Row, targets: Row, far_end: Row, slack: Exact) -> None:
        self.sources, self.far_end, self.slack = sources, far_end, slack
        self._targets, distances = list(targets), list(targets.values())
        self._counts = {u: bisect_right(distances, slack - own) for u, own in sources.items()}

    def __len__(self) -> int:
        """The number of such pairs."""
        return sum(self._counts.values())

    def __iter__(self) -> Iterator[tuple[Hashable, list[Hashable]]]:
        """Yield each source with its targets."""
        return ((u, self._targets[:partners]) for u, partners in self._counts.items())


class Roadworks:
    """Changes on top of a network, which itself stays as it is. `changed` holds the new rows."""

    def __init__(self, roads: Roads) -> None:
        self.changed: dict[Hashable, Row] = {}
        self._rows = _Rows(roads.rows.__getitem__)
        self._reach = _scaled(roads.reach)

    def neighbours(self, junction: Hashable) -> list[Hashable]:
        return list(self._rows[junction])

    def length(self, u: Hashable, v: Hashable) -> Exact | None:
        """Return the length of the road between two junctions, or None if there is none."""
        scaled = self._rows[u].get(v)
        return None if scaled is None else _unscaled(scaled)

    def set_length(self, u: Hashable, v: Hashable, length: Exact | None) -> None:
        """Open a road or change its length. None closes it."""
        for end, other in ((u, v), (v, u)):
            if end not in self.changed:
                self.changed[end] = self._rows[end] = dict(self._rows[end])
            if length is None:
                del self.changed[end][other]
            else:
                self.changed[end][other] = _scaled(length)

    def shortcut(self, u: Hashable, v: Hashable, length: Exact) -> Shortcut:
        """Return the pairs that a further road of this length might bring within reach."""
        scaled = _scaled(length)
        slack = self._reach - scaled
        if slack < 0:
            return Shortcut({}, {}, {}, slack)
        from_u, from_v = dict(self._settled(u)), dict(self._settled(v))

        def gainers(here: Row, there: Row) -> Row:
            return {
                junction: distance
                for junction, distance in here.items()
                if distance <= slack
                and (junction not in there or distance + scaled < there[junction])
            }

        near_u, near_v = gainers(from_u, from_v), gainers(from_v, from_u)
        if len(near_u) <= len(near_v):
            return Shortcut(near_u, near_v, from_v, slack)
        return Shortcut(near_v, near_u, from_u, slack)

    def parted(self, shortcut: Shortcut) -> Iterator[tuple[Hashable, Hashable]]:
        """Yield the pairs that are within reach only by a shortcut.

        The targets lie near the road's far end, so a search skips what leads too far from that.
        """
        for source, targets in shortcut:
            limit = self._reach + shortcut.slack - shortcut.sources[source]
            search = self._settled(source, (shortcut.far_end, limit))
            yield from ((source, target) for target in _unreached(targets, search))

    def out_of_reach(self, source: Hashable, targets: Iterable[Hashable]) -> list[Hashable]:
        """Return the targets that are farther from the source than the reach."""
        return _unreached(targets, self._settled(source))

    def _settled(
        self, source: Hashable, goal: tuple[Row, Exact] | None = None
    ) -> Iterator[tuple[Hashable, Exact]]:
        """Dijkstra's search: yield the junctions within reach with their distances, in order.

        A `goal` is the distances from one junction, as far as the reach, and a limit on a path's
        length plus the distance of its end from there.
        """
        rows, reach, ties = self._rows, self._reach, count(1)  # names need not be comparable
        remaining, limit = goal or ({}, 2 * reach)
        best: Row = {source: 0}
        queue: list[tuple[Exact, int, Hashable]] = [(0, 0, source)]
        while queue:
            distance, _, u = heappop(queue)
            if distance > best[u]:
                continue
            yield u, distance
            for v, length in rows[u].items():
                further = distance + length
                if further > reach or (v in best and further >= best[v]):
                    continue
                if further + remaining.get(v, reach) <= limit:
                    best[v] = further
                    heappush(queue, (further, next(ties), v))


def _unreached(
    targets: Iterable[Hashable], search: Iterator[tuple[Hashable, Exact]]
) -> list[Hashable]:
    left = dict.fromkeys(targets)
    for junction, _ in search:
        left.pop(junction, None)
        if not left:
            break
    return list(left)


def _scaled(length: Exact) -> Exact:
    return simplest(length * _SCALE)


def _unscaled(scaled: Exact) -> Exact:
    return simplest(Fraction(scaled, _SCALE))
