"""Which labels overlap, on a world that wraps at the date line.

All labels are equally high. So they are sorted into rows of that height, and then from west to
east, and the labels that begin under a given one are three runs of that order.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from dynbaker.support.arrays import Floats, Longs

_PAIRS_AT_ONCE = 1 << 20


class Boxes:
    """The boxes with the numbers `ids`. One that crosses the date line is held on both sides."""

    def __init__(
        self, ids: Longs, sides: tuple[Floats, Floats, Floats, Floats], height: float, world: float
    ) -> None:
        """`sides` are the left, right, bottom and top of each."""
        left, right, bottom, top = sides
        copies = np.arange(len(ids)), np.flatnonzero(left < 0), np.flatnonzero(right > world)
        shift = np.repeat([0, world, -world], list(map(len, copies)))
        at = np.concatenate(copies)
        # numpy orders complex numbers by their real parts, and then by their imaginary parts.
        keys = np.floor(bottom[at] / height) + 1j * (left[at] + shift)
        order = np.argsort(keys)
        at, self._keys = at[order], keys[order]
        self._ids, self._right = ids[at], right[at] + shift[order]
        self._bottom, self._top = bottom[at], top[at]

    def estimate_overlaps(self) -> int:
        """Count the pairs that overlap without listing them, to within a small factor."""
        begun = sum(int((stops - starts).sum()) for starts, stops in self._runs(self))
        return (begun - len(self._ids)) * 2 // 3  # of three rows, two are in reach

    def overlaps(self, other: "Boxes") -> Iterator[tuple[Longs, Longs]]:
        """Yield numbers of these boxes and of others that overlap them, and do not just touch.

        A pair may come twice. If `other` is this very object, a pair may come in one order only.
        """
        yield from self._begun_under(other)
        if other is not self:
            yield from ((ours, theirs) for theirs, ours in other._begun_under(self))

    def _runs(self, other: "Boxes") -> Iterator[tuple[Longs, Longs]]:
        ends = self._keys.real + 1j * self._right
        for row in (-1, 0, 1):
            yield other._keys.searchsorted(self._keys + row), other._keys.searchsorted(ends + row)

    def _begun_under(self, other: "Boxes") -> Iterator[tuple[Longs, Longs]]:
        for starts, stops in self._runs(other):
            counts = stops - starts
            totals = np.cumsum(counts)
            cuts = totals.searchsorted(np.arange(_PAIRS_AT_ONCE, counts.sum(), _PAIRS_AT_ONCE))
            for low, high in pairwise([0, *cuts.tolist(), len(counts)]):
                some = counts[low:high]
                i = np.repeat(np.arange(low, high), some)
                j = np.arange(len(i)) + np.repeat(stops[low:high] - np.cumsum(some), some)
                meet = (self._bottom[i] < other._top[j]) & (other._bottom[j] < self._top[i])
                yield self._ids[i[meet]], other._ids[j[meet]]
