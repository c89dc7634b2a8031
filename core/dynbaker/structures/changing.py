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
    width: int  # the largest Reach on their root paths


class ChangingTables(Tables):
    """Invariant: after `refill`, each table outside the stash is right for the present factors.

    A factor that is taken out keeps its number, which a later one with its scope takes over.
    Factors of one variable must not share cells, since theirs are overwritten.
    """

    def __init__(self, instance: Instance, forest: Forest, spare: int = 0) -> None:
        super().__init__(instance, forest, spare)
        self.spare = spare
        self._stale: list[int] = []
        self._spares_on: defaultdict[int, list[int]] = defaultdict(list)  # by node
        self._next_factor = instance.scopes.length
        self._next_cell = len(self.cells) - SPARE_CELLS * spare
        self._place = np.zeros(len(forest.parent) if spare else 0, np.int32)  # used by `_fill`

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
        due, tops = self._paths_up(self._stale, stash)
        self._stale.clear()
        if not due:
            return None
        above, _ = self._paths_up(map(self.forest.parent.item, tops), ())
        before = {top: self.table(top).copy() for top in tops}
        nodes = np.array([*reversed(due), *above], np.int32)
        spares = [f for node in self._spares_on.keys() & due.keys() for f in self._spares_on[node]]
        return Refill(nodes[: len(due)], before, self._fill(nodes, len(due), spares))

    def _ever_on(self, node: int) -> list[int]:
        return [*self.hung.row(node).tolist(), *self._spares_on.get(node, ())]

    def _number_for(self, node: int, scope: tuple[int, ...]) -> int | None:
        """Return the number of a factor with this scope that was taken out, or a spare one."""
        for number in self._ever_on(node):
            if self.holder.item(number) < 0 and tuple(self.scopes.row(number).tolist()) == scope:
                return number
        number, bag = self._next_factor, {node, *self.forest.reach.row(node).tolist()}
        if len(scope) != 2 or number == self.first_table or not bag.issuperset(scope):
            return None
        self.scopes.row(number)[:] = scope
        self.offset[number] = len(self.cells)  # it has no cells yet
        self._spares_on[node].append(number)
        self._next_factor += 1
        return number

    def _paths_up(
        self, nodes: Iterable[int], stash: Container[int]
    ) -> tuple[dict[int, None], list[int]]:
        """Return these nodes and their ancestors outside the stash, and the topmost of those.

        Parents come before their children.
        """
        parent = self.forest.parent.data
        found: dict[int, None] = {}
        tops = []
        for node in nodes:
            path = []
            while node >= 0 and node not in found and node not in stash:
                path.append(node)
                node = parent[node]
            if path and node not in found:
                tops.append(path[-1])
            found.update(dict.fromkeys(reversed(path)))
        return found, tops

    def _fill(self, nodes: Indices, due: int, spares: list[int]) -> int:
        """Fill the tables of the first `due` of `nodes`, and return the largest Reach of all.

        The kernel sees only these nodes, numbered by their places, so its cost is that of the
        paths. The table of a due child is listed twice, with the same cells.
        """
        factors = self.hung.take(nodes[:due]).items
        if spares:
            factors = np.concatenate((factors, np.array(spares, np.int32)))
        factors = factors[self.holder.take(factors) >= 0]
        numbers = np.concatenate((factors, nodes + self.first_table))
        start, items = self.scopes.take(numbers)
        place, places = self._place, np.arange(len(nodes), dtype=np.int32)
        place[nodes] = places
        holders = Lists(np.arange(len(factors) + 1), place.take(self.holder.take(factors)))
        fill_tables(
            self.instance.domain.take(nodes),
            self.instance.covering.take(nodes),
            Lists(start, place.take(items)),
            self.offset.take(numbers),
            self.cells,
            holders.transposed(len(nodes)),
            places[:due],
        )
        return int((start[len(factors) + 1 :] - start[len(factors) : -1]).max())
