"""Check a dynbaker certificate: `python checker.py FILE` exits 0 (proved), 1 (not), 2 (damaged).

A certificate is JSON lines: the claims, then the vertices, then prices and pieces. Each price or
piece is *worth* an amount and *charges* some vertices. It charges an independent set at most its
worth, and a dominating set at least its worth. So, for every such set,

    weight of an independent set <= sum of worths + sum of max(0, weight - charge)
    weight of a dominating set   >= sum of worths - sum of max(0, charge - weight)
"""

import gzip
import json
import math
import operator
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from decimal import MAX_PREC, Context, Decimal, Inexact, localcontext
from fractions import Fraction
from typing import Any

BOUND = {"is": "is_upper", "ds": "ds_lower"}
CELLS = 1 << 24  # in one table, at about 128 bytes each
EXACT = Context(prec=MAX_PREC, traps=[Inexact])  # decimal arithmetic that never rounds
NUMBER = re.compile(r"-?[0-9]{1,2000}(\.[0-9]{1,2000})?([eE][-+]?[0-9]{1,3})?")
WIDE = "the piece is too wide to solve in the order that it lists"

Entry = dict[str, Any]  # one line
Table = dict[int, Any]  # its keys are sets of vertices, as bit masks
Node = tuple[int, int, bool]  # a vertex's bit, those of its later neighbours, and if it is needed
Edges = Iterable[tuple[str, set[str]]]


class Unproved(Exception):
    line = 1  # the first that is at fault


class TooWide(Unproved): ...


class Unreadable(Unproved): ...


def require(holds: object, why: str, *names: object, fault: type[Unproved] = Unproved) -> None:
    if not holds:
        raise fault(why.format(*names))


def parse(line: str | bytes) -> Entry:
    try:
        if isinstance(entry := json.loads(line), dict):
            return entry
    except (ValueError, RecursionError):
        pass
    raise Unreadable("the line is not one whole JSON object")


def strings(entry: Entry, key: str) -> list[str]:
    if type(items := entry.get(key)) is not list or not {str}.issuperset(map(type, items)):
        raise Unreadable(f'"{key}" must be a list of strings')
    return items


def number(text: object) -> Decimal:
    if not isinstance(text, str) or not NUMBER.fullmatch(text):
        raise Unreadable(f'expected a decimal number in quotes, such as "2.5", not {text!r:.60}')
    require((value := Decimal(text)) >= 0, "the number {:.60} is negative", text)
    return value


def decimals(numbers: Iterable[Decimal]) -> int:
    """Return a number of decimal places that is enough for each of these."""
    return max((-int(number.as_tuple().exponent) for number in numbers), default=0)


def claims(head: Entry) -> dict[str, tuple[Decimal, Decimal]]:
    """Return the weight of each problem's set, and its bound, as the first line states them."""
    kept = [p for p in BOUND if p in head or BOUND[p] in head]
    if repr(version := head.get("certificate")) != "1":
        found = "no certificate" if version is None else f"a certificate of version {version!r:.9}"
        raise Unreadable(f'this is {found}: expected "certificate": 1')
    require(kept, 'the first line claims neither "is" nor "ds"', fault=Unreadable)
    return {p: (number(head.get(p)), number(head.get(BOUND[p]))) for p in kept}


class Certificate:
    """Making one checks these lines, and raises Unproved unless they prove all their `claims`."""

    def __init__(self, lines: Iterable[str | bytes], cells: int = CELLS) -> None:
        self.weight: dict[str, Decimal] = {}
        self.near: dict[str, tuple[str, ...] | set[str]] = {}  # a tuple is smaller, a set quicker
        self.cells, self.line = cells, 1
        try:
            with localcontext(EXACT):
                self.check(parse(text) for self.line, text in enumerate(lines, 1) if text.strip())
        except Unproved as fault:
            fault.line = self.line
            raise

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
        self.line, worth = next_line, dict.fromkeys(self.claims, Decimal(0))
        left = {p: self.weight.copy() for p in self.claims}  # each weight less its charge
        while entry is not None:
            p = str(entry.get("for"))
            require(p in BOUND, 'expected a line "for" "is" or "ds"', fault=Unreadable)
            require(p in self.claims, "the first line claims nothing for {!r}", p)
            worth[p] += (self.piece if "piece" in entry else self.price)(p, entry, left[p])
            entry = next(entries, None)
        self.line = first_line
        for p in self.claims:
            self.check_claim(p, worth[p], left[p].values())

    def add_vertex(self, entry: Entry) -> None:
        require(type(entry["vertex"]) is str, '"vertex" must be a string', fault=Unreadable)
        v, near = sys.intern(entry["vertex"]), tuple(map(sys.intern, strings(entry, "near")))
        require(v not in self.near, "the vertex {!r} is listed twice", v)
        require(len({v, *near}) > len(near), "{!r} lists itself, or one neighbour twice", v)
        self.weight[v] = number(entry.get("weight"))
        self.near[v] = near if len(near) < 16 else set(near)
        for p in strings(entry, "in"):
            require(p in self.claims, "the first line claims nothing for {!r}", p)
            self.chosen[p].add(v)

    def check_vertex(self, v: str) -> None:
        near, independent, dominating = self.near[v], self.chosen.get("is"), self.chosen.get("ds")
        if strangers := [u for u in near if v not in self.near.get(u, ())]:
            why = "does not list it back" if min(strangers) in self.near else "has no vertex line"
            raise Unproved(f"{v!r} lists the neighbour {min(strangers)!r}, which {why}")
        if independent and v in independent and (clash := independent.intersection(near)):
            raise Unproved(f"the independent set holds the neighbours {v!r} and {min(clash)!r}")
        if dominating is not None and v not in dominating and dominating.isdisjoint(near):
            raise Unproved(f"the dominating set holds neither {v!r} nor a neighbour of it")

    def members(self, entry: Entry, key: str) -> set[str]:
        members = set(strings(entry, key))
        require(len(members) == len(entry[key]), '"{}" lists a vertex twice', key)
        if unknown := members.difference(self.near):
            raise Unproved(f"{min(unknown)!r} has no vertex line")
        return members

    def price(self, p: str, entry: Entry, left: dict[str, Decimal]) -> Decimal:
        """An IS meets a clique at most once, and a DS a closed neighbourhood at least once."""
        on, price = self.members(entry, "on"), number(entry.get("price"))
        require(len(on) == 1 or (on and p == "is"), "a price cannot sit on {} vertices", len(on))
        for v in entry["on"]:
            if len(on.intersection(self.near[v])) < len(on) - 1:
                u = min(on.difference(self.near[v], [v]))
                raise Unproved(f"the price is on no clique: {v!r} and {u!r} have no edge")
        for u in on if p == "is" else on.union(self.near[v]):
            left[u] -= price
        return price

    def piece(self, p: str, entry: Entry, left: dict[str, Decimal]) -> Decimal:
        """Within a piece an IS is independent and a DS dominates `needs`, so none beats `solve`."""
        inside, shares = self.members(entry, "piece"), list(map(number, strings(entry, "shares")))
        require(len(shares) == len(inside), "the piece must have one share for each vertex")
        needs = self.members(entry, "needs") if p == "ds" and "needs" in entry else set()
        if beyond := [v for v in needs if v not in inside or not inside.issuperset(self.near[v])]:
            raise Unproved(f"the piece needs {min(beyond)!r}, but lacks it or a neighbour of it")
        digits, whole = decimals(shares), {}
        for v, share in zip(entry["piece"], shares, strict=True):
            if share:  # a share of 0 adds nothing to an IS, and dominates its neighbours for free
                left[v] -= share
                whole[v] = int(share.scaleb(digits))
        inside.intersection_update(whole)
        needs = {v for v in needs & inside if inside.issuperset(self.near[v])}
        edges = ((v, inside.intersection(self.near[v])) for v in (whole if p == "is" else needs))
        return Decimal(solve(p, whole, edges, needs, self.cells)).scaleb(-digits)

    def check_claim(self, p: str, worth: Decimal, left: Iterable[Decimal]) -> None:
        (value, bound), total = self.claims[p], sum(self.weight[v] for v in self.chosen[p])
        require(total == value, '"{}" is {:f}, but its set weighs {:f}', p, value, Decimal(total))
        digits = decimals(weights := set(self.weight.values()))
        common = math.gcd(*(int(weight.scaleb(digits)) for weight in weights)) or 1
        unit = Decimal(common).scaleb(-digits)  # every set weighs a whole number of these
        worth += sum(x for x in left if (x > 0) == (p == "is"))
        units = Fraction(worth) / Fraction(unit)
        best = (unit * (math.floor(units) if p == "is" else max(0, math.ceil(units)))).normalize()
        holds = bound >= best if p == "is" else bound <= best
        require(holds, '"{}" is {:f}, but the proof reaches only {:f}', BOUND[p], bound, best)


def solve(p: str, share: dict[str, int], edges: Edges, needs: set[str], cells: int) -> int:
    """Return the total share of a piece's best set, by eliminating its vertices in turn.

    The *reach* of v is the later vertices that it touches, directly or through earlier ones. Its
    table holds the best total so far for each choice in the reach, and goes to the reach's first.
    """
    place = {name: v for v, name in enumerate(share)}
    later: list[list[int]] = [[] for _ in share]
    for name, near in edges:
        for v, u in ((place[name], place[other]) for other in near):
            later[v if v < u else u].append(u if v < u else v)
    reach = [row.copy() for row in later]
    for v, row in enumerate(reach):
        reach[v] = row = sorted(set(row), reverse=True)
        require(len(row) <= 512, WIDE, fault=TooWide)
        if row:
            reach[row[-1]] += row[:-1]
    bits, masks, nodes = [0] * len(share), [0] * len(share), [(0, 0, False)] * len(share)
    for name, v in reversed(place.items()):
        masks[v] = sum(map(bits.__getitem__, reach[v]))
        bits[v] = ~masks[v] & (masks[v] + 1)  # the lowest bit that no vertex of its reach has
        nodes[v] = bits[v], sum(map(bits.__getitem__, set(later[v]))), name in needs
    if len(widest := max(reach, key=len, default=[])) > 8:  # estimate the work, and refuse early
        most = len(choices([nodes[u] for u in widest], cells)) if p == "is" else 2.5 ** len(widest)
        work = sum(most ** (len(row) / len(widest)) for row in reach)
        require(most <= cells and work <= 16 * cells + 4096 * len(share), WIDE, fault=TooWide)
    waiting: dict[int, dict[int, Table]] = {}  # the tables that go to each vertex, by their masks
    step, add = (heaviest, operator.add) if p == "is" else (lightest, joined)
    for v, own in enumerate(share.values()):
        table = step([nodes[u] for u in reach[v]], nodes[v], own, waiting.pop(v, {}), cells)
        tables = waiting.setdefault(reach[v][-1] if reach[v] else -1, {})
        twin = tables.get(masks[v])
        tables[masks[v]] = {c: add(x, twin[c]) for c, x in table.items()} if twin else table
    return 0 if not share else int(waiting[-1][0][0] if p == "is" else waiting[-1][0][0][0])


def choices(reach: list[Node], cells: int) -> list[int]:
    """Return the independent subsets. There are at least as many as a greedy one has subsets."""
    found, greedy = [0], 0
    for bit, later, _ in reach:
        greedy |= 0 if greedy & later else bit
    for bit, later, _ in reach:
        found += [c | bit for c in found if not c & later]
        if len(found) > cells or 1 << greedy.bit_count() > cells:
            raise TooWide(WIDE)
    return found


def heaviest(reach: list[Node], v: Node, share: int, tables: dict[int, Table], cells: int) -> Table:
    """Map each independent choice in the reach to the most that can be added to it."""
    (bit, later, _), parts, best = v, list(tables.items()), {}
    for c in choices(reach, cells):
        without, within = 0, share
        for mask, table in parts:
            without += table[c & mask]
        if not c & later:
            for mask, table in parts:
                within += table[c & mask | bit]
        best[c] = without if c & later or without > within else within
    return best


def lightest(reach: list[Node], v: Node, share: int, tables: dict[int, Table], cells: int) -> Table:
    """Map each choice in the reach, then the part of it that is served, to the least total that
    serves all vertices so far. A vertex is *served* if it is dominated, or is not needed."""
    served, seen = [(0, 0)], 0
    for bit, later, needed in [*reach, v]:
        without = [(c, d | bit if c & later or not needed else d) for c, d in served]
        served = without + [(c | bit, d | bit | later & seen) for c, d in served]
        seen |= bit
    best: Table = {}
    for c, d in served:
        row = {d: share if c & bit else 0}
        for mask, table in tables.items():
            row = joined(row, table[c & mask])
        kept = best.setdefault(c & ~bit, {})
        for d, x in sorted(row.items(), key=operator.itemgetter(1)):
            if d & bit and not any(d ^ bit | e == e and y <= x for e, y in kept.items()):
                kept[d ^ bit] = x  # v is served, and nothing as cheap serves as much
    return best


def joined(first: Table, second: Table) -> Table:
    row: Table = {}
    for d, x in first.items():
        for e, y in second.items():
            if (total := x + y) <= row.get(d | e, total):
                row[d | e] = total
    return row


def main(path: str) -> int:
    try:
        with open(path, "rb") as file:
            zipped = file.peek(2).startswith(b"\x1f\x8b")
            proved = Certificate(gzip.GzipFile(fileobj=file) if zipped else file)
    except (Unproved, OSError, EOFError, zlib.error) as fault:
        line = f"{fault.line}:" if isinstance(fault, Unproved) else ""
        print(f"{path}:{line} {fault}", file=sys.stderr)
        return 1 if type(fault) in (Unproved, TooWide) else 2
    for p, (value, bound) in proved.claims.items():
        best = "independent set weighs more" if p == "is" else "dominating set weighs less"
        print(f'proved: the set "{p}" weighs {value:f}, and no {best} than {bound:f}')
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else "usage: python checker.py FILE")
