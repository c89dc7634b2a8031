"""The stash, and the compressed instance around it."""

from dataclasses import dataclass
from typing import NamedTuple

from dynbaker.structures.tables import Tables
from dynbaker.support.arrays import Longs


@dataclass(eq=False)
class Compressed:
    """A compressed vertex: the sum of the tables of `appendices`, which all have Reach `scope`."""

    scope: tuple[int, ...]
    cells: Longs
    appendices: set[int]


class Opening(NamedTuple):
    """How the compressed instance changed when one node entered the stash."""

    node: int
    source: Compressed | None  # where it came from, now gone if empty; None for a root
    factors: list[int]  # the instance's own factors that now lie inside the stash
    hanging: list[Compressed]  # new compressed vertices, made of its children


class Stash:
    """An ancestor-closed set of nodes, outside which nothing has changed since the tables.

    Invariant: `constant`, the factors inside the stash and the `compressed` vertices together
    have the optimum of the whole instance. Children with the same Reach share one compressed
    vertex, the paper's W, unless it has covering variables, whose tables do not simply add, or
    `merge` is off.
    """

    def __init__(self, tables: Tables, *, merge: bool = True) -> None:
        self.tables = tables
        self._merge = merge
        self.members: dict[int, None] = {}  # parents before children
        self.compressed: dict[Compressed, None] = {}
        self.constant: int = sum(tables.optima(tables.forest.roots()).tolist())  # unopened trees
        self._home: dict[int, Compressed] = {}

    def add(self, node: int) -> list[Opening]:
        """Stash a node and its ancestors, and return the changes, from the root down.

        A negative number stands for no node, and changes nothing.
        """
        path = []
        while node >= 0 and node not in self.members:
            path.append(node)
            node = self.tables.forest.parent.item(node)
        return [self._open(node) for node in reversed(path)]

    def renew(self, node: int, before: Longs) -> Compressed | None:
        """Take in the new table of an appendix or a root. Return the vertex that it is part of."""
        now = self.tables.table(node)
        home = self._home.get(node)
        if home is None:
            self.constant += now.item() - before.item()
        else:
            home.cells = now if len(home.appendices) == 1 else home.cells - before + now
        return home

    def _open(self, node: int) -> Opening:
        tables = self.tables
        self.members[node] = None
        source = self._home.pop(node, None)
        if source is None:
            self.constant -= tables.table(node).item()
        else:
            source.appendices.remove(node)
            if source.appendices:
                source.cells = source.cells - tables.table(node)
            else:
                del self.compressed[source]

        factors, hanging = [], []
        by_reach: dict[tuple[int, ...], Compressed] = {}
        for number in tables.factors_on(node):
            child = number - tables.first_table
            if child < 0:
                factors.append(number)
                continue
            scope, cells = tuple(tables.forest.reach.row(child).tolist()), tables.table(child)
            home = by_reach.get(scope)
            if home is None:
                home = Compressed(scope, cells, set())
                hanging.append(home)
                self.compressed[home] = None
                if self._merge and not any(map(tables.instance.covering.item, scope)):
                    by_reach[scope] = home
            else:
                home.cells = home.cells + cells
            home.appendices.add(child)
            self._home[child] = home
        return Opening(node, source, factors, hanging)
