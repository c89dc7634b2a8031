"""Read a certificate as a graph with answers to resume from.

The graph and the shape of each line are checked here. Whether the sets are feasible and the proof
holds is left to the engine, which believes neither.
"""

from array import array
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from itertools import count
from typing import cast

import numpy as np

from dynbaker.certificates.checker import (
    EXACT,
    Entry,
    Unproved,
    Unreadable,
    claims,
    number,
    parse,
    strings,
)
from dynbaker.options import Problem
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.snapshot import Answer, Proof, Snapshot
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import Lists, offsets

_AMOUNTS_BELOW = 1 << 57


def read_certificate(text: Text) -> Snapshot:
    """Return the graph and its answers. Amounts that do not fit a `Proof` are rounded down."""
    reader = _Reader(text)
    try:
        return reader.read()
    except Unproved as fault:
        raise text.error(str(fault), reader.line) from None


def long_lines(text: Text) -> Iterator[str]:
    """Take lines of any length that a document may have: a whole graph can be one piece."""
    parts: list[str] = []
    length = 0
    for piece in text.pieces():
        *ended, rest = piece.split("\n")
        if ended:
            ended[0] = "".join([*parts, ended[0]])
            parts, length = [], 0
            yield from ended
        parts.append(rest)
        if (length := length + len(rest)) > limits.DOCUMENT_LENGTH:
            reason = f"the line is past the limit of {limits.DOCUMENT_LENGTH:,} characters"
            raise text.error(reason, text.line + 1)
    if length:
        yield "".join(parts)


class _Rows:
    """Lists of vertices, and amounts as digits with a power of ten each."""

    def __init__(self) -> None:
        self.sizes, self.items = array("i"), array("i")
        self.digits, self.powers = array("q"), array("h")

    def add(self, vertices: list[int], amounts: list[tuple[int, int]]) -> None:
        self.sizes.append(len(vertices))
        self.items.extend(vertices)
        for digits, power in amounts:
            self.digits.append(digits)
            self.powers.append(power)

    def lists(self) -> Lists:
        return Lists(offsets(np.array(self.sizes, np.int32)), np.array(self.items, np.int32))


class _Reader:
    def __init__(self, text: Text) -> None:
        self.text, self.line = text, 1
        self.numbers: dict[str, int] = {}

    def entries(self) -> Iterator[Entry]:
        for place, line in enumerate(long_lines(self.text), self.text.line + 1):
            if line.strip():
                self.line = place
                yield parse(line)

    def read(self) -> Snapshot:
        entries = self.entries()
        claimed = claims(next(entries, {}))
        graph = _Graph(self.text, list(claimed))
        while (entry := next(entries, None)) is not None and "vertex" in entry:
            graph.add(entry, self.line)
        edges, self.numbers = graph.edges(), graph.numbers
        proofs = {p: (_Rows(), _Rows(), bytearray()) for p in claimed}
        while entry is not None:
            if (p := entry.get("for")) not in list(claimed) or "vertex" in entry:
                kept = " or ".join(f'"{p}"' for p in claimed)
                raise Unreadable(f'after the vertices, each line is "for" {kept}')
            self.add(entry, *proofs[entry["for"]])
            entry = next(entries, None)
        answers = {}
        for p, (value, bound) in claimed.items():
            chosen = np.zeros(len(self.numbers), bool)
            chosen[graph.chosen[p]] = True
            answer = Answer(chosen, _exact(value), _exact(bound), _proof(*proofs[p]))
            answers[cast(Problem, p)] = answer
        return Snapshot(list(self.numbers), edges, graph.weights, answers)

    def add(self, entry: Entry, priced: _Rows, pieces: _Rows, flags: bytearray) -> None:
        if "piece" not in entry:
            on = self.vertices(entry, "on")
            if not on or (entry["for"] == "ds" and len(on) > 1):
                raise Unproved(f"a price cannot sit on {len(on)} vertices")
            priced.add(on, [_amount(entry.get("price"))])
            return
        piece, shares = self.vertices(entry, "piece"), strings(entry, "shares")
        if len(shares) != len(piece):
            raise Unproved(f"the piece has {len(piece)} vertices and {len(shares)} shares")
        dominates = entry["for"] == "ds" and "needs" in entry
        needs = set(self.vertices(entry, "needs") if dominates else ())
        if needs.difference(piece):
            raise Unproved("the piece needs a vertex that it lacks")
        if piece:
            pieces.add(piece, list(map(_amount, shares)))
            flags.extend(map(needs.__contains__, piece))

    def vertices(self, entry: Entry, key: str) -> list[int]:
        try:
            found = list(map(self.numbers.__getitem__, strings(entry, key)))
        except KeyError as error:
            raise Unproved(f"{shown(error.args[0])} has no vertex line") from None
        if len(set(found)) < len(found):
            raise Unproved(f'"{key}" lists a vertex twice')
        return found


class _Graph:
    """The vertex lines. A neighbour may come before its own line, so it is numbered by mention."""

    def __init__(self, text: Text, problems: list[str]) -> None:
        self.text = text
        self.numbers: dict[str, int] = {}
        self.weights: list[Exact] = []
        self.chosen: dict[str, list[int]] = {p: [] for p in problems}
        self._mentions: defaultdict[str, int] = defaultdict(count().__next__)
        self._near, self._lines = _Rows(), array("q")

    def add(self, entry: Entry, line: int) -> None:
        if not isinstance(name := entry["vertex"], str):
            raise Unreadable('"vertex" must be a string')
        if name in self.numbers:
            raise Unproved(f"the vertex {shown(name)} is listed twice")
        near = strings(entry, "near")
        if len({name, *near}) <= len(near):
            raise Unproved(f"{shown(name)} lists itself, or one neighbour twice")
        if not isinstance(weight := entry.get("weight"), str):
            raise Unreadable('"weight" must be a decimal number in quotes, such as "2.5"')
        for p in strings(entry, "in"):
            if p not in self.chosen:
                raise Unproved(f"the first line claims nothing for {shown(p)}")
            self.chosen[p].append(len(self.numbers))
        self.numbers[name] = len(self.numbers)
        self.weights.append(self.text.weight(weight, line))
        self._near.add(list(map(self._mentions.__getitem__, near)), [])
        self._lines.append(line)

    def edges(self) -> Indices:
        """Return each edge once, or raise at the first line whose neighbour does not list it."""
        near, size = self._near.lists(), len(self.numbers) + 1
        known = (self.numbers.get(name, size - 1) for name in self._mentions)
        tails, heads = near.owners(), np.fromiter(known, np.int32)[near.items]
        forth = tails.astype(np.int64) * size + heads
        back = heads.astype(np.int64) * size + tails
        if not np.array_equal(np.sort(forth), np.sort(back)):
            at = np.isin(forth, back).argmin()
            v, u = list(self.numbers)[tails[at]], list(self._mentions)[near.items[at]]
            why = "does not list it back" if u in self.numbers else "has no vertex line"
            reason = f"{shown(v)} lists the neighbour {shown(u)}, which {why}"
            raise self.text.error(reason, self._lines[tails[at]])
        self._mentions.clear()
        once = tails < heads
        return np.column_stack((tails[once], heads[once]))


def _exact(value: Decimal) -> Exact:
    return simplest(Fraction(value))


def _amount(text: object) -> tuple[int, int]:
    return _split(number(text))


@lru_cache(maxsize=1 << 12)
def _split(value: Decimal) -> tuple[int, int]:
    """Return up to 18 leading digits with no zero at their end, and the power of the last.

    >>> _split(Decimal("1.250")), _split(Decimal("300")), _split(Decimal("0"))
    ((125, -2), (3, 2), (0, 0))
    """
    if not value:
        return 0, 0
    digits = str(int(value.scaleb(17 - value.adjusted(), EXACT))).rstrip("0")
    return int(digits), value.adjusted() + 1 - len(digits)


def _proof(priced: _Rows, pieces: _Rows, needs: bytearray) -> Proof:
    amounts, exponent = _aligned(
        np.array(priced.digits + pieces.digits, np.int64),
        np.array(priced.powers + pieces.powers, np.int64),
    )
    prices, shares = np.split(amounts, [len(priced.digits)])
    return Proof(exponent, priced.lists(), prices, pieces.lists(), shares, np.array(needs, bool))


def _aligned(digits: Longs, powers: Longs) -> tuple[Longs, int]:
    """Return amounts under one exponent: exact if they fit, or else with most digits."""
    used = np.unique(powers[digits > 0]).tolist()
    exponent = min(used, default=0)
    for power in used:
        largest = int(digits[powers == power].max())
        exponent = max(exponent, power - 18)
        while largest * Fraction(10) ** (power - exponent) >= _AMOUNTS_BELOW:
            exponent += 1
    shifts = (powers - exponent).clip(-18, 18)
    return digits * 10 ** shifts.clip(min=0) // 10 ** (-shifts).clip(min=0), exponent
