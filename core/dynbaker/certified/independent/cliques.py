"""The cliques that carry a price, by number."""

import numpy as np

from dynbaker.support.arrays import Flags, Floats, Indices, float_view
from dynbaker.support.ragged import GrowingLists, Lists, with_room


class Cliques:
    """Invariant: `held` is the transpose of `members`, and the empty cliques are the vacant."""

    def __init__(self, vertices: int) -> None:
        self.members = GrowingLists(Lists.empty(0))
        self.held = GrowingLists(Lists.empty(vertices))
        self.prices = np.zeros(0)
        self.price = float_view(self.prices)
        self._tally = np.zeros(0, np.int32)
        self._vacant: list[int] = []

    def open(self, price: float) -> int:
        """Return the number of a new clique, for its members to enter."""
        (clique,) = self._claim(1)
        self.price[clique] = price
        return clique

    def enter(self, clique: int, v: int) -> None:
        self.members.append(clique, v)
        self.held.append(v, clique)

    def leave(self, clique: int, v: int) -> None:
        self.members.discard(clique, v)
        self.held.discard(v, clique)
        if not self.members.size_of(clique):
            self._vacant.append(clique)

    def inside(self, held: Lists) -> Flags:
        """Flag the items of some vertices' lists whose clique has all its members among them."""
        self._tally[held.items] = 0
        np.add.at(self._tally, held.items, np.int32(1))
        inside: Flags = self._tally[held.items] == self.members.sizes(held.items)
        return inside

    def distinct(self, cliques: Indices) -> Indices:
        places = self._tally[cliques] = np.arange(len(cliques), dtype=np.int32)
        once: Indices = cliques[self._tally[cliques] == places]
        return once

    def replace(self, vertices: Indices, old: Indices, rows: Lists, prices: Floats) -> None:
        """Drop `old`, all the cliques within `vertices`, for `rows`, which list places there."""
        self.members.put(old, Lists.empty(len(old)))
        self._vacant += old.tolist()
        held = self.held.take(vertices)
        kept = held.where(self.members.sizes(held.items) > 0)

        new = np.array(self._claim(len(prices)), np.int32)
        self.prices[new] = prices
        self.members.put(new, Lists(rows.start, vertices[rows.items]))
        owners = np.concatenate((kept.owners(), rows.items))
        items = np.concatenate((kept.items, new.repeat(rows.sizes())))
        self.held.put(vertices, Lists.of_pairs(len(vertices), owners, items))

    def _claim(self, count: int) -> list[int]:
        vacant, length = self._vacant, len(self.members)
        if count > len(vacant):
            more = count - len(vacant)
            vacant += range(length, length + more)
            self.members.extend(more)
            self.prices = with_room(self.prices, length + more)
            self._tally = with_room(self._tally, length + more)
            self.price = float_view(self.prices)
        claimed = vacant[len(vacant) - count :]
        del vacant[len(vacant) - count :]
        return claimed
