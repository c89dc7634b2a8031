"""A solution of an instance, and the cell that it reads in each term."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from dynbaker.paper.terms import NULL, Frozen
from dynbaker.structures.instance import COVERED, OUT
from dynbaker.structures.tables import Tables
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists

NO_TERM = np.iinfo(np.int64).min


class Assignment(NamedTuple):
    """A state for each of `names`, which rise. A variable that is not named is NULL."""

    names: Indices
    state: Indices
    coverer: Longs  # for a COVERED variable, the key of the one term that reads it so

    @classmethod
    def blank(cls, names: Indices) -> "Assignment":
        return cls(names, np.full(len(names), NULL, np.int32), np.full(len(names), NO_TERM))

    @classmethod
    def union(cls, parts: Sequence["Assignment"]) -> "Assignment":
        """Join assignments that share no variable."""
        nothing = cls.blank(np.zeros(0, np.int32))
        joined = cls(*map(np.concatenate, zip(nothing, *parts, strict=True)))
        return joined.where(joined.names.argsort(kind="stable"))

    def where(self, which: Flags | Longs) -> "Assignment":
        return Assignment(self.names[which], self.state[which], self.coverer[which])

    def on(self, names: Indices) -> "Assignment":
        """Return a copy for these variables."""
        result = self.blank(names)
        if len(self.names):
            place = np.minimum(self.names.searchsorted(names), len(self.names) - 1)
            known = self.names[place] == names
            result.state[known] = self.state[place[known]]
            result.coverer[known] = self.coverer[place[known]]
        return result

    def cells_read(self, frozen: Frozen) -> Longs:
        """Return, for each term, the place in its table that this assignment reads."""
        instance, (_, state, coverer) = frozen.instance, self.on(frozen.names)
        items, owners = instance.scopes.items, instance.scopes.owners()
        covered = instance.covering[items] & (state[items] == COVERED)
        reading = np.where(covered & (coverer[items] != frozen.keys[owners]), OUT, state[items])
        places = reading * _strides(instance.scopes, instance.domain)
        cells: Longs = np.add.reduceat(places, instance.scopes.start[:-1])
        return cells

    def costs(self, frozen: Frozen) -> Longs:
        """Return the cost of each term."""
        costs: Longs = frozen.instance.cells[frozen.instance.offset + self.cells_read(frozen)]
        return costs

    def decode(self, tables: Tables, keys: Longs, tops: Indices, cells: Longs) -> None:
        """Set the best states from `tops` down, where their tables are read at `cells`.

        The tables' nodes are the places in `names`, and `keys` has an entry for each factor.
        """
        cell = tables.decode(tops, cells, self.state)
        domain, covering = tables.instance.domain, tables.instance.covering
        if covering.any():
            read = (cell[: tables.first_table] >= 0).nonzero()[0]
            scopes = tables.scopes.take(read)
            items, factors = scopes.items, read[scopes.owners()]
            reading = cell[factors] // _strides(scopes, domain) % domain[items]
            covers = covering[items] & (reading == COVERED)
            self.coverer[items[covers]] = keys[factors[covers]]


def _strides(scopes: Lists, domain: Indices) -> Longs:
    """Return how far apart the states of each item lie in its table."""
    strides = np.ones(len(scopes.items), np.int64)
    first, place = scopes.start[:-1], scopes.start[1:] - 1
    while len(place):
        more = place > first
        first, place = first[more], place[more] - 1
        strides[place] = strides[place + 1] * domain[scopes.items[place + 1]]
    return strides
