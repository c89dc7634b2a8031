"""Gather a certificate's graph and proofs in arrays, from many lines at a time.

The message of an InputError without a line is meant for when only one line was given.
"""

from array import array
from collections.abc import Container

import numpy as np

from dynbaker.certificates import amounts
from dynbaker.certificates.fields import Column
from dynbaker.certificates.plain_lines import VertexLines
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Proof
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.support.arcs import arc_keys
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import Lists, offsets


class GraphParts:
    """A neighbour may come before its own line, so names are numbered by their first mention.

    Once it is closed, vertices are numbered in the order of their `lines`, and `edges` is known.
    """

    edges: Indices

    def __init__(self, text: Text) -> None:
        self.mentions, self.lines, self.is_closed = Numbering(), array("q"), False
        self.weights: list[Exact] = []
        self._text = text
        self._own, self._near = array("i"), _Rows()
        self._chosen = {"is": bytearray(), "ds": bytearray()}
        self._vertex: Indices = np.zeros(0, np.int32)  # of each mention

    def add(self, lines: VertexLines, problems: Container[str]) -> None:
        own, weights, near, inside = lines
        if _repeats(near) or (own[near.owners()] == near.items).any():
            raise InputError(f"{self._shown(own[0])} lists itself, or one neighbour twice")
        for problem, flags in inside.items():
            if problem not in problems and flags.any():
                raise InputError(f"the first line claims nothing for {shown(problem)}")
        for problem, chosen in self._chosen.items():
            chosen += inside.get(problem, np.zeros(len(own), bool)).tobytes()
        self.weights += weights
        self._own.frombytes(own.tobytes())
        self._near.add(near)

    def close(self) -> None:
        if not self.is_closed:
            self._number_vertices()
            self.edges, self.is_closed = self._edges(), True

    def names(self) -> list[str]:
        return list(map(list(self.mentions.of).__getitem__, self._own))

    def chosen(self, problem: str) -> Flags:
        return np.array(self._chosen[problem], bool)

    def vertices(self, mentioned: Lists) -> Lists:
        if (last := mentioned.items.max(initial=-1)) >= len(self._vertex):
            raise InputError(f"{self._shown(last)} has no vertex line")
        if _repeats(mentioned):
            raise InputError("a list names a vertex twice")
        return Lists(mentioned.start, self._vertex[mentioned.items])

    def _shown(self, mention: int) -> str:
        return shown(list(self.mentions.of)[mention])

    def _number_vertices(self) -> None:
        own = np.array(self._own, np.int32)
        each = np.arange(len(own), dtype=np.int32)
        self._vertex = np.full(len(self.mentions.of), len(own), np.int32)
        np.minimum.at(self._vertex, own, each)
        if (again := self._vertex[own] < each).any():
            v = int(again.argmax())
            reason = f"the vertex {self._shown(own[v])} is listed twice"
            raise self._text.error(reason, self.lines[v])

    def _edges(self) -> Indices:
        near, self._near = self._near.lists(), _Rows()
        tails, heads = near.owners(), self._vertex[near.items]
        forth, back = arc_keys(tails, heads), arc_keys(heads, tails)
        if not np.array_equal(np.sort(forth), np.sort(back)):
            at = np.isin(forth, back).argmin()
            v, u = self._shown(self._own[tails[at]]), self._shown(near.items[at])
            why = "does not list it back" if heads[at] < len(self._own) else "has no vertex line"
            reason = f"{v} lists the neighbour {u}, which {why}"
            raise self._text.error(reason, self.lines[tails[at]])
        once = tails < heads
        return np.column_stack((tails[once], heads[once]))


class ProofParts:
    """One problem's prices and pieces. Amounts are digits, with a power of ten each."""

    def __init__(self, problem: str) -> None:
        self._problem = problem
        self._priced, self._pieces = _Rows(), _Rows()
        self._prices, self._shares = [amounts.split([])], [amounts.split([])]
        self._needs = bytearray()

    def add_prices(self, on: Lists, prices: list[str]) -> None:
        sizes = on.sizes()
        if sizes.min() == 0 or (self._problem == "ds" and sizes.max() > 1):
            raise InputError(f"a price cannot sit on {sizes[0]} vertices")
        self._prices.append(amounts.split(prices))
        self._priced.add(on)

    def add_pieces(self, pieces: Lists, shares: Column, needs: Lists) -> None:
        if (sizes := pieces.sizes()).tolist() != shares.sizes:
            raise InputError(f"the piece has {sizes[0]} vertices and {shares.sizes[0]} shares")
        needed = np.isin(
            arc_keys(pieces.owners(), pieces.items), arc_keys(needs.owners(), needs.items)
        )
        if needed.sum() < len(needs.items):
            raise InputError("the piece needs a vertex that it lacks")
        self._shares.append(amounts.split(shares.items))
        self._pieces.add(pieces.take(sizes.nonzero()[0]))
        self._needs += needed.tobytes()

    def proof(self) -> Proof:
        digits, powers = map(np.concatenate, zip(*self._prices, *self._shares, strict=True))
        numbers, exponent = amounts.aligned(digits, powers)
        priced, needs = self._priced.lists(), np.array(self._needs, bool)
        prices, shares = np.split(numbers, [priced.length])
        return Proof(exponent, priced, prices, self._pieces.lists(), shares, needs)


class _Rows:
    """Lists that grow by many at a time."""

    def __init__(self) -> None:
        self._sizes, self._items = array("i"), array("i")

    def add(self, rows: Lists) -> None:
        self._sizes.frombytes(rows.sizes().astype(np.int32).tobytes())
        self._items.frombytes(rows.items.tobytes())

    def lists(self) -> Lists:
        return Lists(offsets(np.array(self._sizes, np.int32)), np.array(self._items, np.int32))


def _repeats(rows: Lists) -> bool:
    pairs = np.sort(arc_keys(rows.owners(), rows.items))
    return bool((pairs[1:] == pairs[:-1]).any())
