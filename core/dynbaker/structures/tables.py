"""The paper's tables T[u] over Reach(u), and the decoding of a best assignment."""

from math import prod

import numpy as np

from dynbaker import _kernel
from dynbaker.structures.forest import Forest
from dynbaker.structures.instance import Factor, Instance
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.ragged import Lists, offsets


class Tables:
    """Invariant: T[u] holds, for each assignment of Reach(u), the least cost of u's descendants.

    It counts only the factors that touch a descendant. The paper also counts constraints inside
    Reach(u), which would go stale when one of them is removed.

    A table is one more factor, numbered after the instance's own. Each factor hangs on the
    deepest node of its scope, so T[u] hangs on the parent of u.
    """

    def __init__(self, instance: Instance, forest: Forest) -> None:
        self.instance, self.forest = instance, forest
        self.first_table = instance.scopes.length
        self.scopes = instance.scopes.followed_by(forest.reach)
        ends = offsets(forest.cells.astype(np.int64)) + len(instance.cells)
        self.offset = np.concatenate((instance.offset, ends[:-1]))
        self.cells = np.empty(ends[-1], np.int64)
        self.cells[: len(instance.cells)] = instance.cells

        keys = forest.depth[instance.scopes.items].astype(np.int64) << 32 | instance.scopes.items
        deepest = np.maximum.reduceat(keys, instance.scopes.start[:-1]).astype(np.int32)
        holder = np.concatenate((deepest, forest.parent))
        factors = (holder >= 0).nonzero()[0].astype(np.int32)
        self.hung = Lists.of_pairs(len(forest.parent), holder[factors], factors)
        self._pool = (
            instance.domain,
            instance.covering,
            self.scopes,
            self.offset,
            self.cells,
            self.hung,
        )
        _kernel.fill_tables(*self._pool, forest.order)

    def optima(self, roots: Indices) -> Longs:
        """Return the least cost of each of these trees."""
        return self.cells[self.offset[self.first_table + roots]]

    def factor(self, number: int) -> Factor:
        """Return a factor or a table. Its cells are a view, not to be written."""
        scope = tuple(self.scopes.row(number).tolist())
        first = self.offset.item(number)
        size = prod(map(self.instance.domain.item, scope))
        return Factor(scope, self.cells[first : first + size])

    def decode(self, state: Indices) -> Longs:
        """Turn `state` into a best assignment, keeping it on ties. Return each factor's cell."""
        cell = np.full(self.scopes.length, -1, np.int64)
        roots = self.forest.roots()
        cell[self.first_table + roots] = 0
        self.descend(roots, cell, state)
        return cell

    def descend(self, tops: Indices, cell: Longs, state: Indices) -> Indices:
        """Decode again below `tops`, whose tables have new cells. Return the nodes visited."""
        return _kernel.decode(*self._pool, tops, cell, state)
