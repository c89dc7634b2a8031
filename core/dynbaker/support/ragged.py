"""Lists of integers: `Lists` at rest in flat arrays, and `GrowingLists` under change."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from dynbaker._kernel import GrowingLists as NativeLists
from dynbaker._kernel import counts, take, transpose, where
from dynbaker.support.arrays import Flags, Indices, Longs

_Item = TypeVar("_Item", bound=np.generic)


def offsets(sizes: Indices | Longs) -> Longs:
    """Return 0 and the running totals of `sizes`."""
    start = np.zeros(len(sizes) + 1, np.int64)
    np.add.accumulate(sizes, dtype=np.int64, out=start[1:])
    return start


def ranks(sizes: Indices | Longs) -> Longs:
    """Return each item's place within its own list, for lists of these sizes."""
    start = offsets(sizes)
    return np.arange(start[-1]) - start[:-1].repeat(sizes)


def with_room(array: NDArray[_Item], length: int) -> NDArray[_Item]:
    """Return `array` if it has `length` items, or else a longer copy that ends in zeros."""
    if length <= len(array):
        return array
    longer = np.zeros(length + length // 2 + 8, array.dtype)
    longer[: len(array)] = array
    return longer


class Lists(NamedTuple):
    """List i is `items[start[i]:start[i + 1]]`. A graph is the lists of its neighbours."""

    start: Longs
    items: Indices

    @classmethod
    def of_pairs(cls, count: int, owners: Indices, items: Indices) -> "Lists":
        """Put each of `items` into the list of its owner, keeping their order."""
        singles = cls(np.arange(len(owners) + 1), np.ascontiguousarray(owners, np.int32))
        start, places = singles.transposed(count)
        return cls(start, items[places].astype(np.int32, copy=False))

    @classmethod
    def of_edges(cls, count: int, edges: Indices) -> "Lists":
        """Return the graph with these edges, given in shape (m, 2)."""
        return cls.of_pairs(count, edges.ravel(), edges[:, ::-1].ravel())

    @classmethod
    def of_rows(cls, rows: Sequence[Sequence[int]]) -> "Lists":
        start = offsets(np.array([len(row) for row in rows], np.int64))
        return cls(start, np.fromiter(chain.from_iterable(rows), np.int32, start[-1]))

    @property
    def length(self) -> int:
        """The number of lists."""
        return len(self.start) - 1

    def sizes(self) -> Longs:
        return self.start[1:] - self.start[:-1]

    def owners(self) -> Indices:
        """Return, for each item, the list that holds it."""
        return np.arange(self.length, dtype=np.int32).repeat(self.sizes())

    def row(self, i: int) -> Indices:
        return self.items[self.start[i] : self.start[i + 1]]

    def take(self, rows: Indices | Longs) -> "Lists":
        """Return these lists, in this order."""
        return Lists(*take(self, np.ascontiguousarray(rows, np.int32)))

    def where(self, keep: Flags) -> "Lists":
        """Return the same lists with only the flagged items."""
        return Lists(*where(self, keep))

    def counts(self, flags: Flags) -> Longs:
        """Return how many items of each list are flagged."""
        return counts(self.start, flags)

    def closed(self) -> "Lists":
        """Return each list with its own number in front: a graph's closed neighbourhoods."""
        start = self.start + np.arange(len(self.start))
        items = np.empty(start[-1], np.int32)
        old = np.ones(start[-1], bool)
        old[start[:-1]] = False
        items[old] = self.items
        items[start[:-1]] = np.arange(self.length)
        return Lists(start, items)

    def followed_by(self, more: "Lists") -> "Lists":
        start = np.concatenate((self.start, more.start[1:] + self.start[-1]))
        return Lists(start, np.concatenate((self.items, more.items)))

    def transposed(self, count: int) -> "Lists":
        """Return, for each number below `count`, the lists that hold it."""
        return Lists(*transpose(self, count))


class GrowingLists(NativeLists):
    """The kernel's lists under change, with copies of them at rest."""

    def take(self, rows: Indices) -> Lists:
        """Return a copy of these lists, in this order."""
        return Lists(*self.gather(rows))

    def frozen(self) -> Lists:
        """Return a copy of all lists."""
        return self.take(np.arange(len(self), dtype=np.int32))
