"""Tables that follow changes of their factors, for as long as the forest fits them."""

from collections import defaultdict
from collections.abc import Container, Iterable
from typing import NamedTuple

import numpy as np

from dynbaker._kernel import fill_tables
from dynbaker.structures.forest import Forest
from dynbaker.structures.instance import Instance
from dynbaker.structures.tables import SPARE_CELLS, Tables
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.ragged import Lists


class Refill(NamedTuple):
    """What one call of `refill` did."""

    nodes: Indices  # those whose tables were filled
    before: dict[int, Longs]  # the old table of each topmost one
    width: int


class ChangingTables(Tables):
    """Invariant: after `refill`, each table outside the stash is right for the present factors.

    A factor that is taken out keeps its number, which a later one with its scope takes over.
    Factors of one variable must not share cells, since theirs are overwritten.
    """

    def __init__(self, instance: Instance, forest: Forest, spare: int = 0) -> None:
        super().__init__(instance, forest, spare)
        self._stale: list[int] = []
        self._late: defaultdict[int, list[int]] = defaultdict(list)  # spare factors, by node
        self._next_factor = instance.scopes.length
        self._next_cell = len(self.cells) - SPARE_CELLS * spare
        self._local = np.full(len(forest.parent) + 1 if spare else 0, -1, np.int32)

    def factors_on(self, node: int) -> list[int]:
        return [number for number in self._ever_on(node) if self.holder.item(number) >= 0]

    def take_out(self, number: int) -> None:
        self._stale.append(self.holder.item(number))
        self.holder[number] = -1

    def put_in(self, node: int, scope: tuple[int, ...], cells: Longs) -> int | None:
        """Hang a factor on the deepest node of its scope, and return its number.

        Return None if the node's bag does not hold the scope, or if there is no room.
        """
        number = self._number_for(node, scope)
        if number is None:
            return None
        first = self.offset.item(number)
        if len(scope) == 1:
            self.cells[first : first + len(cells)] = cells
        elif self.cells[first : first + len(cells)].tobytes() != cells.tobytes():
            first, end = self._next_cell, self._next_cell + len(cells)
            if end > len(self.cells):
                return None
            self.cells[first:end] = cells
            self.offset[number], self._next_cell = first, end
        self.holder[number] = node
        self._stale.append(node)
        return number

    def refill(self, stash: Container[int]) -> Refill | None:
        """Fill the tables on the root paths of the changes again, up to the stash."""
        stale = [node for node in self._stale if node not in stash]
        self._stale.clear()
        if not stale:
            return None
        paths = self._root_paths(stale)
        nodes = np.array(paths, np.int32)
        due = np.array([node not in stash for node in paths])
        self._local[nodes] = np.arange(len(nodes))  # the last entry stays -1, for no node
        above = self._local[self.forest.parent[nodes]]
        tops = nodes[due & ((above < 0) | ~due[above])].tolist()
        before = {top: self.table(top).copy() for top in tops}
        width = self._fill(nodes, due.nonzero()[0][::-1].astype(np.int32))
        self._local[nodes] = -1
        return Refill(nodes[due], before, width)

    def _hung_now(self) -> Lists:
        return self._hang()

    def _ever_on(self, node: int) -> list[int]:
        return [*self.hung.row(node).tolist(), *self._late.get(node, ())]

    def _number_for(self, node: int, scope: tuple[int, ...]) -> int | None:
        for number in self._ever_on(node):
            if self.holder.item(number) < 0 and tuple(self.scopes.row(number).tolist()) == scope:
                return number
        number, bag = self._next_factor, {node, *self.forest.reach.row(node).tolist()}
        if len(scope) != 2 or number == self.first_table or not bag.issuperset(scope):
            return None
        self.scopes.row(number)[:] = scope
        self.offset[number] = len(self.cells)  # it has no cells yet
        self._late[node].append(number)
        self._next_factor += 1
        return number

    def _root_paths(self, nodes: Iterable[int]) -> list[int]:
        """Return these nodes and their ancestors, parents before children."""
        parent = self.forest.parent.data
        found: dict[int, None] = {}
        for node in nodes:
            path = []
            while node >= 0 and node not in found:
                path.append(node)
                node = parent[node]
            found.update(dict.fromkeys(reversed(path)))
        return list(found)

    def _fill(self, nodes: Indices, order: Indices) -> int:
        """Give the kernel only `nodes`, numbered as in `_local`. Return their width."""
        local, tables = self._local, self.first_table + nodes
        factors = self.hung.take(nodes).items
        if self._late:
            spare = np.arange(self.instance.scopes.length, self._next_factor, dtype=np.int32)
            factors = np.concatenate((factors, spare))
        off_paths = local[np.maximum(factors - self.first_table, -1)] < 0
        factors = factors[off_paths & (local[self.holder[factors]] >= 0)]
        numbers = np.concatenate((factors, tables))
        start, items = self.scopes.take(numbers)
        holder = local[self.holder[numbers]]
        held = (holder >= 0).nonzero()[0].astype(np.int32)
        fill_tables(
            self.instance.domain[nodes],
            self.instance.covering[nodes],
            Lists(start, local[items]),
            self.offset[numbers],
            self.cells,
            Lists.of_pairs(len(nodes), holder[held], held),
            order,
        )
        start = start[len(factors) :]
        return int((start[1:] - start[:-1]).max())
