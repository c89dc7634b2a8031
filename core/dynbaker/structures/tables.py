"""The paper's tables T[u] over Reach(u), and the decoding of a best assignment."""

import numpy as np

from dynbaker._kernel import decode, fill_tables
from dynbaker.structures.forest import Forest
from dynbaker.structures.instance import Instance
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists, offsets

SPARE_CELLS = 9  # for each spare factor: an edge between two covering variables


class Tables:
    """Invariant: T[u] holds, for each assignment of Reach(u), the least cost of u's descendants.

    It counts only the factors that touch a descendant. The paper also counts constraints inside
    Reach(u), which would go stale when one of them is removed.

    A table is one more factor, numbered after the instance's own. Each factor hangs on the
    deepest node of its scope, so T[u] hangs on the parent of u. Between the two kinds lie
    `spare` numbers for later factors of two variables. The forest must be complete.
    """

    def __init__(self, instance: Instance, forest: Forest, spare: int = 0) -> None:
        self.instance, self.forest = instance, forest
        self.first_table = instance.scopes.length + spare
        pairs = Lists(np.arange(0, 2 * spare + 1, 2), np.zeros(2 * spare, np.int32))
        later = pairs.followed_by(forest.reach) if spare else forest.reach
        self.scopes = instance.scopes.followed_by(later)
        # Tables lie in the order in which they are filled, which suits the processor's cache.
        ends = offsets(forest.cells[forest.order].astype(np.int64)) + len(instance.cells)
        self.offset = np.zeros(self.scopes.length, np.int64)
        self.offset[: len(instance.offset)] = instance.offset
        self.offset[self.first_table :][forest.order] = ends[:-1]
        self.cells = np.empty(ends[-1] + SPARE_CELLS * spare, np.int64)
        self.cells[: len(instance.cells)] = instance.cells

        # The node that each factor hangs on, or -1.
        deepest = _deepest(instance.scopes, forest)
        self.holder = np.concatenate((deepest, np.full(spare, -1, np.int32), forest.parent))
        self.hung = self._hang()  # as the factors hung at first
        fill_tables(*self._pool(), self.hung, forest.order)

    def factors_on(self, node: int) -> list[int]:
        """Return the factors and tables that hang on a node."""
        numbers: list[int] = self.hung.row(node).tolist()
        return numbers

    def optima(self, roots: Indices) -> Longs:
        """Return the least cost of each of these trees."""
        return self.cells[self.offset[self.first_table + roots]]

    def table(self, node: int) -> Longs:
        """Return a view of T[node]."""
        first = self.offset.item(self.first_table + node)
        return self.cells[first : first + int(self.forest.cells.item(node))]

    def decode(self, tops: Indices, cells: Longs, state: Indices) -> Longs:
        """Make `state` a best one from `tops` down, where their tables are read at `cells`.

        Return the cell that each factor is read at, or -1 if it is not below `tops`.
        """
        cell = np.full(self.scopes.length, -1, np.int64)
        cell[self.first_table + tops] = cells
        decode(*self._pool(), self._hang(), tops, cell, state)
        return cell

    def _pool(self) -> tuple[Indices, Flags, Lists, Longs, Longs]:
        return self.instance.domain, self.instance.covering, self.scopes, self.offset, self.cells

    def _hang(self) -> Lists:
        """List the factors that hang on each node now."""
        held = self.holder >= 0
        holders = Lists(offsets(held.astype(np.int32)), self.holder[held])
        return holders.transposed(len(self.forest.parent))


def _deepest(scopes: Lists, forest: Forest) -> Indices:
    """Return the deepest node of each scope: the first of them in the forest's order."""
    turn = np.zeros(len(forest.parent), np.int32)
    turn[forest.order] = np.arange(len(forest.order), dtype=np.int32)
    return forest.order.take(np.minimum.reduceat(turn.take(scopes.items), scopes.start[:-1]))
