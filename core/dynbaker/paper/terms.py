"""An instance of either general problem, as a sum of terms that are each a table of costs.

Revenues are negative costs. Each of the paper's updates removes and adds a few terms.
"""

from collections.abc import Callable, Mapping
from math import prod
from typing import NamedTuple, TypeAlias

import numpy as np

from dynbaker.structures.instance import Instance
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists, offsets

# The kinds of term.
COST = 0  # one vertex's revenues or costs
EDGE = 1  # the constraint on an edge
DEMAND = 2  # half of an edge: what its first end demands, its second must supply
COMPRESSED = 3  # a compressed vertex: a table over its neighbours

# State 0 of a variable that is not covering, which every constraint allows. In a 2CSP it is the
# paper's value 0. In domination it is an extra state that supplies all and demands nothing; no
# solution may take it, and reading a table there erases the edges to that variable.
NULL = 0

# Gives the domain sizes of these vertices, and which of them are covering variables.
Domains: TypeAlias = Callable[[Indices], tuple[Indices, Flags]]


class Term(NamedTuple):
    """At every level, `scope` holds the numbers that the vertices have in the main instance."""

    scope: tuple[int, ...]
    cells: Longs
    kind: int


class Batch:
    """The net effect of some updates: terms that go, then terms that come, each by its key."""

    def __init__(self) -> None:
        self.removed: dict[int, Term] = {}
        self.added: dict[int, Term] = {}

    def __len__(self) -> int:
        return len(self.removed) + len(self.added)

    def add(self, key: int, term: Term) -> None:
        old = self.removed.get(key)
        if old and old.scope == term.scope and old.cells.tobytes() == term.cells.tobytes():
            del self.removed[key]
        else:
            self.added[key] = term

    def remove(self, key: int, term: Term) -> None:
        if self.added.pop(key, None) is None:
            self.removed[key] = term


class Frozen(NamedTuple):
    """An instance at rest, in arrays. Its factors are the terms, and its cost adds `constant`."""

    instance: Instance
    kind: Indices
    keys: Longs
    names: Indices  # each variable's number in the main instance
    constant: int = 0

    @classmethod
    def of_terms(cls, terms: Mapping[int, Term], domains: Domains) -> "Frozen":
        scopes, tables, kinds = zip(*terms.values(), strict=True) if terms else ((), (), ())
        start, named = Lists.of_rows(scopes)
        names, items = np.unique(named, return_inverse=True)
        offset = offsets(np.fromiter(map(len, tables), np.int64, len(terms)))[:-1]
        cells = np.concatenate((*tables, offset[:0]))
        instance = Instance(*domains(names), Lists(start, items.astype(np.int32)), offset, cells)
        keys = np.fromiter(terms, np.int64, len(terms))
        return cls(instance, np.array(kinds, np.int32), keys, names)

    def term(self, number: int) -> tuple[int, Term]:
        """Return a term with its key."""
        scope = self.instance.scopes.row(number).tolist()
        names = tuple(map(self.names.item, scope))
        first = self.instance.offset.item(number)
        cells = self.instance.cells[first : first + prod(map(self.instance.domain.item, scope))]
        return self.keys.item(number), Term(names, cells, self.kind.item(number))

    def terms(self) -> dict[int, Term]:
        return dict(map(self.term, range(len(self.keys))))

    def constrained(self) -> Flags:
        """Flag the variables that are in some term. A deleted one is in none."""
        return np.bincount(self.instance.scopes.items, minlength=len(self.names)) > 0

    def gaifman_graph(self) -> Lists:
        """Return the graph on the variables, followed by the compressed vertices."""
        scopes, count = self.instance.scopes, len(self.names)
        first = scopes.start[:-1][(self.kind == EDGE) | (self.kind == DEMAND)]
        stars = scopes.take((self.kind == COMPRESSED).nonzero()[0])
        tails = np.concatenate((scopes.items[first], stars.items))
        heads = np.concatenate((scopes.items[first + 1], stars.owners() + count))
        return Lists.of_edges(count + stars.length, np.column_stack((tails, heads)))

    def with_cells(self, numbers: Longs, first: Longs, cells: Longs) -> "Frozen":
        """Give these terms new tables, which start at `first` in `cells`."""
        instance = self.instance
        offset = instance.offset.copy()
        offset[numbers] = first + len(instance.cells)
        cells = np.concatenate((instance.cells, cells))
        return self._replace(instance=instance._replace(offset=offset, cells=cells))

    def restricted(self, keep: Flags, pinned: Flags, state: Indices) -> "Frozen":
        """Keep only the flagged terms, and take the `pinned` items out of their scopes.

        Such a term reads that variable at its `state`. One with no variable left is a constant.
        """
        scopes = self.instance.scopes
        rows, frozen, constant = keep.nonzero()[0], self, self.constant
        if (pinned := pinned & keep.repeat(scopes.sizes())).any():
            frozen = self._sliced(pinned, state)
            scopes = scopes.where(~pinned)
            empty = scopes.sizes()[rows] == 0
            constant += sum(frozen.instance.cells[frozen.instance.offset[rows[empty]]].tolist())
            rows = rows[~empty]
        offset = frozen.instance.offset[rows]
        instance = frozen.instance._replace(scopes=scopes.take(rows), offset=offset)
        return Frozen(instance, self.kind[rows], self.keys[rows], self.names, constant)

    def _sliced(self, pinned: Flags, state: Indices) -> "Frozen":
        """Keep of each table only the cells that read its `pinned` items at their `state`."""
        scopes = self.instance.scopes
        numbers = scopes.counts(pinned).nonzero()[0]
        reading = np.where(pinned, state[scopes.items], -1)
        tables = []
        for number in numbers.tolist():
            states = reading[scopes.start[number] : scopes.start[number + 1]].tolist()
            index = tuple(slice(None) if s < 0 else s for s in states)
            shape = self.instance.domain[scopes.row(number)]
            tables.append(self.term(number)[1].cells.reshape(shape)[index].ravel())
        first = offsets(np.fromiter(map(len, tables), np.int64))[:-1]
        return self.with_cells(numbers, first, np.concatenate(tables))
