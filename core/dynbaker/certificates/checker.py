"""Check a dynbaker certificate: `python checker.py FILE`. It needs only the standard library.

A certificate is JSON lines: the claims, then the vertices, then prices and pieces. Each price or
piece is *worth* an amount and *charges* some vertices. It charges an independent set at most its
worth, and a dominating set at least its worth. Adding these up, for every such set,

    weight of an independent set <= sum of worths + sum of max(0, weight - charge)
    weight of a dominating set   >= sum of worths - sum of max(0, charge - weight)

Exit status: 0 proved, 1 not proved, 2 unreadable.
"""

import decimal
import gzip
import json
import math
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache
from typing import Any

BOUND = {"is": "is_upper", "ds": "ds_lower"}
CELLS = 1 << 23  # in one table, at up to 256 bytes each
EXACT = decimal.Context(prec=decimal.MAX_PREC, traps=[decimal.Inexact])  # never rounds
NUMBER = re.compile(r"-?[0-9]{1,2000}(\.[0-9]{1,2000})?([eE][-+]?[0-9]{1,3})?")
ZERO = Decimal(0)

Entry = dict[str, Any]
Row = dict[int, Decimal]  # a total for each set of vertices, which is a bit mask


class Unproved(Exception):
    """The certificate does not prove its claims. The first fault is on `line`."""

    line = 1


class TooWide(Unproved):
    """A piece may be right, but its tables are too large to fill."""


class Unreadable(Unproved):
    """The file is damaged, or is no certificate."""


def parse(line: str | bytes) -> Entry:
    try:
        entry = json.loads(line)
    except (ValueError, RecursionError):
        entry = None
    if not isinstance(entry, dict):
        raise Unreadable("the line is not one whole JSON object")
    return entry


def strings(entry: Entry, key: str) -> list[str]:
    if type(items := entry.get(key)) is not list or not set(map(type, items)) <= {str}:
        raise Unreadable(f'"{key}" must be a list of strings')
    return items


def number(text: object) -> Decimal:
    if not isinstance(text, str) or (value := _decimal(text)) is None:
        raise Unreadable(f'{text!r:.60} is not a decimal number in quotes, such as "2.5"')
    if value < 0:
        raise Unproved(f"the number {text:.60} is negative")
    return value


@lru_cache(maxsize=4096)
def _decimal(text: str) -> Decimal | None:
    return Decimal(text) if NUMBER.fullmatch(text) else None


def claims(head: Entry) -> dict[str, tuple[Decimal, Decimal]]:
    """Return the weight of each problem's set, and its bound, as the first line states them."""
    if type(version := head.get("certificate")) is not int:
        raise Unreadable('this is no certificate: the first line lacks "certificate": 1')
    if version != 1:
        raise Unreadable(f"the certificate has version {version}, and only version 1 is known")
    kept = [p for p in BOUND if p in head or BOUND[p] in head]
    if not kept or not all(p in head and BOUND[p] in head for p in kept):
        raise Unreadable('the first line needs "is" with "is_upper", or "ds" with "ds_lower"')
    return {p: (number(head[p]), number(head[BOUND[p]])) for p in kept}


class Certificate:
    """Making one checks these lines, and raises Unproved unless they prove all their `claims`."""

    def __init__(self, lines: Iterable[str | bytes], cells: int = CELLS) -> None:
        self.weight: dict[str, Decimal] = {}
        self.near: dict[str, tuple[str, ...] | set[str]] = {}  # a tuple is smaller, a set quicker
        self.cells, self.line = cells, 1
        try:
            with decimal.localcontext(EXACT):
                self.check(self.entries(lines))
        except Unproved as fault:
            fault.line = self.line
            raise

    def entries(self, lines: Iterable[str | bytes]) -> Iterator[Entry]:
        for self.line, line in enumerate(lines, 1):
            if line.strip():
                yield parse(line)

    def check(self, entries: Iterator[Entry]) -> None:
        self.claims = claims(next(entries, {}))
        self.chosen: dict[str, set[str]] = {p: set() for p in self.claims}
        first_line, vertex_lines = self.line, []
        while (entry := next(entries, None)) is not None and "vertex" in entry:
            self.add_vertex(entry)
            vertex_lines.append(self.line)
        next_line = self.line
        for v, line in zip(self.near, vertex_lines, strict=True):
            self.line = line
            self.check_vertex(v)
        self.line = next_line
        worth = dict.fromkeys(self.claims, ZERO)
        left = {p: self.weight.copy() for p in self.claims}  # each weight less its charge
        while entry is not None:
            if (p := entry.get("for")) not in list(BOUND) or "vertex" in entry:
                raise Unreadable('after the vertices, each line is "for" either "is" or "ds"')
            if p not in self.claims:
                raise Unproved(f'the first line claims nothing for "{p}"')
            worth[p] += (self.piece if "piece" in entry else self.price)(p, entry, left[p])
            entry = next(entries, None)
        self.line = first_line
        for p in self.claims:
            self.check_claim(p, worth[p], left[p].values())

    def add_vertex(self, entry: Entry) -> None:
        if not isinstance(v := entry["vertex"], str):
            raise Unreadable('"vertex" must be a string')
        if (v := sys.intern(v)) in self.near:
            raise Unproved(f"the vertex {v!r} is listed twice")
        near = tuple(map(sys.intern, strings(entry, "near")))
        if len({v, *near}) <= len(near):
            raise Unproved(f"{v!r} lists itself, or one neighbour twice")
        self.weight[v] = number(entry.get("weight"))
        self.near[v] = near if len(near) < 16 else set(near)
        for p in strings(entry, "in"):
            if p not in self.claims:
                raise Unproved(f"{v!r} is in {p!r}, for which the first line claims nothing")
            self.chosen[p].add(v)

    def check_vertex(self, v: str) -> None:
        near, independent, dominating = self.near[v], self.chosen.get("is"), self.chosen.get("ds")
        for u in near:
            if v not in self.near.get(u, ()):
                why = "does not list it back" if u in self.near else "is not among the vertices"
                raise Unproved(f"{v!r} lists the neighbour {u!r}, which {why}")
        if independent and v in independent and (clash := independent.intersection(near)):
            raise Unproved(f"the independent set holds the neighbours {v!r} and {min(clash)!r}")
        if dominating is not None and v not in dominating and dominating.isdisjoint(near):
            raise Unproved(f"the dominating set holds neither {v!r} nor a neighbour of it")

    def members(self, entry: Entry, key: str) -> set[str]:
        members = set(strings(entry, key))
        if len(members) < len(entry[key]):
            raise Unproved(f'"{key}" lists a vertex twice')
        if unknown := members.difference(self.near):
            raise Unproved(f"{min(unknown)!r} is not among the vertices")
        return members

    def price(self, p: str, entry: Entry, left: dict[str, Decimal]) -> Decimal:
        """An independent set meets a clique at most once, and a dominating set meets a closed
        neighbourhood at least once."""
        on, price = self.members(entry, "on"), number(entry.get("price"))
        if not on or (p == "ds" and len(on) > 1):
            raise Unproved(f"a price cannot sit on {len(on)} vertices")
        if p == "ds":
            on.update(self.near[entry["on"][0]])
        else:
            for v in entry["on"]:
                if len(on.intersection(self.near[v])) < len(on) - 1:
                    u = min(on.difference(self.near[v], [v]))
                    raise Unproved(f"the price is on no clique: {v!r} and {u!r} have no edge")
        for v in on:
            left[v] -= price
        return price

    def piece(self, p: str, entry: Entry, left: dict[str, Decimal]) -> Decimal:
        """Inside a piece, an independent set is independent and a dominating set dominates
        `needs`. So neither does better than the piece's own best set."""
        inside, shares = self.members(entry, "piece"), list(map(number, strings(entry, "shares")))
        if len(shares) != len(inside):
            raise Unproved(f"the piece has {len(inside)} vertices and {len(shares)} shares")
        share = {v: s for v, s in zip(entry["piece"], shares, strict=True) if s}
        for v, s in share.items():
            left[v] -= s
        paid = set(share)  # the others add nothing to an independent set, and dominate for free
        if p == "is":
            edges = ((v, paid.intersection(self.near[v])) for v in share)
            return Piece(share, edges, None, self.cells).solve()
        needs = self.members(entry, "needs") if "needs" in entry else set()
        if beyond := [v for v in needs if v not in inside or not inside.issuperset(self.near[v])]:
            raise Unproved(f"the piece needs {min(beyond)!r}, but lacks it or a neighbour of it")
        needs = {v for v in needs & paid if paid.issuperset(self.near[v])}
        return Piece(share, ((v, self.near[v]) for v in needs), needs, self.cells).solve()

    def check_claim(self, p: str, worth: Decimal, left: Iterable[Decimal]) -> None:
        value, bound = self.claims[p]
        if (total := sum((self.weight[v] for v in self.chosen[p]), ZERO)) != value:
            raise Unproved(f'"{p}" is {value:f}, but its set weighs {total:f}')
        # Every set weighs a multiple of the weights' greatest common divisor.
        tops, bottoms = zip((0, 1), *map(Decimal.as_integer_ratio, set(self.weight.values())))  # noqa: B905
        unit = Fraction(math.gcd(*tops) or 1, math.lcm(*bottoms))
        if p == "is":
            proved = math.floor(Fraction(worth + sum(x for x in left if x > 0)) / unit)
        else:
            proved = max(0, math.ceil(Fraction(worth + sum(x for x in left if x < 0)) / unit))
        best = Decimal(proved * unit.numerator) / unit.denominator
        if bound < best if p == "is" else bound > best:
            raise Unproved(f'"{BOUND[p]}" is {bound:f}, but the proof reaches only {best:f}')


class Piece:
    """A best set of one piece, by eliminating its vertices 0, 1, ... in turn.

    The *reach* of v is the later vertices that touch v, or touch it through earlier ones. The table
    of v holds the best total up to v for each choice in its reach, and goes to the first of them.
    A vertex has a `bit` that differs from all in its reach, so that choices are small masks.
    """

    def __init__(
        self,
        share: dict[str, Decimal],
        edges: Iterable[tuple[str, Iterable[str]]],
        needs: set[str] | None,
        cells: int,
    ) -> None:
        self.share, self.cells = list(share.values()), cells
        self.needed = None if needs is None else [v in needs for v in share]
        place = {v: i for i, v in enumerate(share)}
        later: list[list[int]] = [[] for _ in share]
        for name, near in edges:
            v = place[name]
            for u in map(place.__getitem__, near):
                later[u if u < v else v].append(v if u < v else u)
        self.reach = [row.copy() for row in later]
        for v, row in enumerate(self.reach):
            self.reach[v] = row = sorted(set(row), reverse=True)
            self.allow(len(row), 512)
            if row:
                self.reach[row[-1]] += row[:-1]
        self.bit, self.mask, self.later = ([0] * len(share) for _ in range(3))
        for v in reversed(range(len(share))):
            self.mask[v] = taken = sum(map(self.bit.__getitem__, self.reach[v]))
            self.bit[v] = ~taken & (taken + 1)  # the lowest that is free
            self.later[v] = sum(map(self.bit.__getitem__, set(later[v])))  # its later neighbours
        widest = max(self.reach, key=len, default=[])
        if len(widest) > 8:  # refuse before the work, on an estimate from the widest table
            most = len(self.independent(widest)) if needs is None else 3 ** len(widest)
            self.allow(most, cells)
            work = sum(most ** (len(row) / len(widest)) for row in self.reach)
            self.allow(work, 32 * cells + 4096 * len(share))

    def allow(self, amount: float, limit: int) -> None:
        if amount > limit:
            raise TooWide("the piece is too wide to solve in the order that it lists")

    def solve(self) -> Decimal:
        waiting: dict[int, dict[int, Any]] = {}  # for each vertex, tables by their reach's mask
        for v, reach in enumerate(self.reach):
            step = self.heaviest if self.needed is None else self.lightest
            table: Any = step(v, waiting.pop(v, {}))
            tables = waiting.setdefault(reach[-1] if reach else -1, {})
            if twin := tables.get(self.mask[v]):
                add: Any = Decimal.__add__ if self.needed is None else joined
                table = {choice: add(x, twin[choice]) for choice, x in table.items()}
            tables[self.mask[v]] = table
        if not waiting:
            return ZERO
        total: Decimal = waiting[-1][0][0] if self.needed is None else waiting[-1][0][0][0]
        return total

    def independent(self, reach: list[int]) -> list[int]:
        choices = [0]
        for u in reach:
            bit, later = self.bit[u], self.later[u]
            choices += [c | bit for c in choices if not c & later]
            self.allow(len(choices), self.cells)
        return choices

    def heaviest(self, v: int, tables: dict[int, Row]) -> Row:
        """Map each independent choice in the reach to the most that can be added to it."""
        bit, later, choices = self.bit[v], self.later[v], self.independent(self.reach[v])
        free = [c for c in choices if not c & later]
        without, within = [ZERO] * len(choices), [self.share[v]] * len(free)
        for mask, table in tables.items():
            without = [x + table[c & mask] for c, x in zip(choices, without, strict=True)]
            within = [x + table[c & mask | bit] for c, x in zip(free, within, strict=True)]
        best = dict(zip(choices, without, strict=True))
        best.update([(c, x) for c, x in zip(free, within, strict=True) if x > best[c]])
        return best

    def lightest(self, v: int, tables: dict[int, dict[int, Row]]) -> dict[int, Row]:
        """Map each choice in the reach, and then the part of the reach that is dominated or need
        not be, to the least total that dominates the needs up to v."""
        covers, seen = [(0, 0)], 0
        for u in [*self.reach[v], v]:
            bit, later = self.bit[u], self.later[u] & seen
            spared = 0 if self.needed and self.needed[u] else bit
            covers = [(c, d | (bit if c & later else spared)) for c, d in covers] + [
                (c | bit, d | bit | later) for c, d in covers
            ]
            seen |= bit
        best: dict[int, Row] = {}
        for choice, dominated in covers:
            row = {dominated: self.share[v] if choice & bit else ZERO}
            for mask, table in tables.items():
                row = joined(row, table[choice & mask])
            kept = best.setdefault(choice & ~bit, {})
            for d, x in row.items():
                if d & bit and x <= kept.get(d ^ bit, x):
                    kept[d ^ bit] = x
        return {choice: useful(row) if len(row) > 1 else row for choice, row in best.items()}


def joined(first: Row, second: Row) -> Row:
    """Two parts together dominate what either does."""
    row: Row = {}
    for d, x in first.items():
        for e, y in second.items():
            if (total := x + y) <= row.get(d | e, total):
                row[d | e] = total
    return row


def useful(row: Row) -> Row:
    """Leave out each entry for which a cheaper one dominates as much."""
    kept: Row = {}
    for d in sorted(sorted(row, reverse=True), key=row.__getitem__):
        for e in kept:
            if d | e == e:
                break
        else:
            kept[d] = row[d]
    return kept


def main(path: str) -> int:
    try:
        with open(path, "rb") as file:
            zipped = file.peek(2).startswith(b"\x1f\x8b")
            proved = Certificate(gzip.GzipFile(fileobj=file) if zipped else file)
    except Unproved as fault:
        print(f"{path}:{fault.line}: {fault}", file=sys.stderr)
        return 2 if isinstance(fault, Unreadable) else 1
    except (OSError, EOFError, zlib.error) as fault:
        print(f"{path}: cannot be read: {fault}", file=sys.stderr)
        return 2
    for p, (value, bound) in proved.claims.items():
        best = "independent set weighs more" if p == "is" else "dominating set weighs less"
        print(f'proved: the set "{p}" weighs {value:f}, and no {best} than {bound:f}')
    return 0


if __name__ == "__main__":
    if len(sys.argv) != 2:
        print(__doc__, file=sys.stderr)
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else 2)
