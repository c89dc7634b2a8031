"""Check a dynbaker certificate: `python checker.py FILE` exits 0 (proved), 1 (not), 2 (damaged).

A certificate is JSON lines: the claims, then the vertices, then prices and pieces. Each price or
piece is *worth* an amount and *charges* some vertices. It charges an independent set (IS) at most
its worth, and a dominating set (DS) at least its worth. So, for every such set,

    weight of an IS <= sum of worths + sum of max(0, weight - charge)
    weight of a DS  >= sum of worths - sum of max(0, charge - weight)
"""

import gzip
import json
import math
import re
import sys
import zlib
from collections.abc import Iterable, Iterator
from decimal import MAX_PREC, Context, Decimal, Inexact, localcontext
from itertools import combinations
from typing import Any

BOUND = {"is": "is_upper", "ds": "ds_lower"}
NUMBER = re.compile(r"-?[0-9]{1,2000}(?:\.[0-9]{1,2000})?(?:[eE][-+]?[0-9]{1,3})?")
DAMAGED = "the line is damaged, out of place, or of no certificate of version 1"
END: Any = object()  # of the file
WIDEST = 40  # of a reach; past that, no memory would do
ZERO = Decimal(0)

Table = dict[int, Any]  # its keys are sets of vertices, as bit masks
Bag = list[tuple[int, int, bool]]  # each vertex's bit, its later neighbours, and if it is needed
listed = list.copy  # raises TypeError for anything but a list


class Unproved(Exception):
    line, memory = 1, 0  # the first line at fault, and the bytes that a wide piece would need


class Unreadable(Unproved): ...


def require(holds: object, why: str, *names: object) -> None:
    if not holds:
        raise Unproved(why.format(*names))


def number(text: str) -> Decimal:
    if not NUMBER.fullmatch(text):
        raise ValueError(text)
    require((value := Decimal(text)) >= ZERO, "the number {:.60} is negative", text)
    return value


class Certificate:
    """Making one checks these lines, and raises Unproved unless they prove all their `claims`."""

    def __init__(self, lines: Iterable[str | bytes], memory: float = 2 << 30) -> None:
        self.weight: dict[str, Decimal] = {}
        self.near: dict[str, tuple[str, ...] | set[str]] = {}  # a tuple is smaller, a set quicker
        self.memory, self.line = memory, 1
        entries = (json.loads(text) for self.line, text in enumerate(lines, 1) if text.strip())
        try:
            with localcontext(Context(prec=MAX_PREC, traps=[Inexact])):  # so it never rounds
                self.check(next(entries, {}), entries)
        except (Unproved, LookupError, TypeError, ValueError, RecursionError) as error:
            fault = error if isinstance(error, Unproved) else Unreadable(DAMAGED)
            fault.line = self.line
            raise fault from None

    def check(self, head: Any, entries: Iterator[Any]) -> None:
        kept = [p for p in BOUND if p in head or BOUND[p] in head]
        if repr(head["certificate"]) != "1" or not kept:
            raise ValueError(head)
        self.claims = {p: (number(head[p]), number(head[BOUND[p]])) for p in kept}
        self.chosen: dict[str, set[str]] = {p: set() for p in kept}
        first_line, vertex_lines = self.line, []
        while (entry := next(entries, END)) is not END and "vertex" in entry:
            self.add_vertex(sys.intern(entry["vertex"]), entry)
            vertex_lines.append(self.line)
        next_line = self.line
        for line, v in zip(vertex_lines, self.near, strict=True):
            self.line = line
            self.check_vertex(v, self.near[v])
        self.line, worth = next_line, dict.fromkeys(kept, ZERO)
        left = {p: self.weight.copy() for p in kept}  # each weight less its charge
        while entry is not END:
            require((p := entry["for"]) in kept, "the first line claims nothing for {!r}", p)
            worth[p] += (self.piece if "piece" in entry else self.price)(p, entry, left[p])
            entry = next(entries, END)
        self.line = first_line
        for p in kept:
            self.check_claim(p, worth[p], left[p].values())

    def add_vertex(self, v: str, entry: Any) -> None:
        near = tuple(map(sys.intern, listed(entry["near"])))
        require(v not in self.near, "the vertex {!r} is listed twice", v)
        require(len({v, *near}) > len(near), "{!r} lists itself, or one neighbour twice", v)
        self.weight[v] = number(entry["weight"])
        self.near[v] = near if len(near) < 16 else set(near)
        for p in listed(entry["in"]):
            require(p in self.chosen, "the first line claims nothing for {!r}", p)
            self.chosen[p].add(v)

    def check_vertex(self, v: str, near: Iterable[str]) -> None:
        if strangers := [u for u in near if v not in self.near.get(u, ())]:
            why = "does not list it back" if min(strangers) in self.near else "has no vertex line"
            raise Unproved(f"{v!r} lists the neighbour {min(strangers)!r}, which {why}")
        if v in (chosen := self.chosen.get("is", set())) and (clash := chosen.intersection(near)):
            raise Unproved(f"the independent set holds the neighbours {v!r} and {min(clash)!r}")
        if "ds" in self.chosen and self.chosen["ds"].isdisjoint((v, *near)):
            raise Unproved(f"the dominating set holds neither {v!r} nor a neighbour of it")

    def members(self, names: list[str]) -> list[str]:
        if len(self.near.keys() & listed(names)) < len(names):
            require(len(set(names)) == len(names), "a list names a vertex twice")
            raise Unproved(f"{min(set(names).difference(self.near))!r} has no vertex line")
        return names

    def price(self, p: str, entry: Any, left: dict[str, Decimal]) -> Decimal:
        """An IS meets a clique at most once, and a DS a closed neighbourhood at least once."""
        on, price = self.members(entry["on"]), number(entry["price"])
        require(len(on) == 1 or (on and p == "is"), "a price cannot sit on {} vertices", len(on))
        for v, u in combinations(on, 2):
            require(u in self.near[v], "the price is on no clique: {!r}, {!r} have no edge", v, u)
        for v in on if p == "is" else (*on, *self.near[on[0]]):
            left[v] -= price
        return price

    def piece(self, p: str, entry: Any, left: dict[str, Decimal]) -> Decimal:
        """Within a piece an IS is independent and a DS dominates `needs`, so none beats `solve`."""
        order, shares = self.members(entry["piece"]), list(map(number, listed(entry["shares"])))
        require(len(shares) == len(order), "the piece must have one share for each vertex")
        # A share of 0 adds nothing to an IS, and dominates its neighbours for free.
        share = {v: amount for v, amount in zip(order, shares, strict=True) if amount}
        for v in share:
            left[v] -= share[v]
        inside, paid, needs = set(order), set(share), set()
        for v in self.members(entry.get("needs", [])) if p == "ds" else ():
            closed = {v, *self.near[v]}
            require(closed <= inside, "the piece needs {!r}, but lacks it or a neighbour of it", v)
            if closed <= paid:
                needs.add(v)
        # For a DS, only an edge with a needed end matters.
        ends = {v: paid if p == "is" or v in needs else needs for v in share}
        near = {v: ends[v].intersection(self.near[v]) for v in share}
        return solve(p, share, near, needs, self.memory)

    def check_claim(self, p: str, worth: Decimal, left: Iterable[Decimal]) -> None:
        (value, bound), total = self.claims[p], sum(self.weight[v] for v in self.chosen[p])
        require(total == value, '"{}" is {:f}, but its set weighs {:f}', p, value, Decimal(total))
        unit = ZERO  # the weights' greatest common divisor, so every set weighs a multiple of it
        for weight in self.weight.values():
            while weight:
                unit, weight = weight, unit % weight
        best = max(ZERO, worth + sum(x for x in left if (x > ZERO) == (p == "is")))
        if excess := best % (unit := unit or Decimal(1)):
            best += -excess if p == "is" else unit - excess
        holds, best = bound >= best if p == "is" else bound <= best, best.normalize()
        require(holds, '"{}" is {:f}, but the proof reaches only {:f}', BOUND[p], bound, best)


def solve(
    p: str, share: dict[str, Decimal], near: dict[str, set[str]], needs: set[str], memory: float
) -> Decimal:
    """Return the total share of a piece's best set, by eliminating its vertices in turn.

    The *reach* of v is the later vertices that it touches, directly or through earlier ones. Its
    table holds the best total so far for each choice in the reach, and goes to the reach's first.
    """
    place = {v: i for i, v in enumerate(share)}
    reach = {v: [u for u in near[v] if place[u] > place[v]] for v in share}
    cells = widest = 0
    for v in share:
        reach[v] = row = sorted(set(reach[v]), key=place.__getitem__, reverse=True)
        cells += math.prod(3 if u in needs else 2 for u in row[:WIDEST])
        if (widest := max(widest, len(row))) <= WIDEST and row:
            reach[row[-1]] += row[:-1]
    if (wanted := max(8 * cells, 128 << widest)) > memory or widest > WIDEST:
        fault = Unproved("the piece is too wide to solve in the order that it lists")
        fault.memory = wanted
        raise fault
    bit: dict[str, int] = {}
    for v in reversed(share):
        taken = sum(bit[u] for u in reach[v])
        bit[v] = ~taken & (taken + 1)  # the lowest that no vertex of its reach has
    node = {v: (bit[v], sum(bit[u] for u in reach[v] if u in near[v]), v in needs) for v in share}
    waiting: dict[str | None, dict[int, Table]] = {}  # the tables for each vertex, by their reaches
    step, add = (heaviest, Decimal.__add__) if p == "is" else (lightest, joined)
    for v in share:
        table = step([node[u] for u in (*reach[v], v)], share[v], waiting.pop(v, {}))
        tables = waiting.setdefault(reach[v][-1] if reach[v] else None, {})
        twin = tables.get(mask := sum(bit[u] for u in reach[v]))
        tables[mask] = {c: add(table[c], twin[c]) for c in table} if twin else table
    return ZERO if not share else waiting[None][0][0] if p == "is" else waiting[None][0][0][0]


def heaviest(bag: Bag, share: Decimal, tables: dict[int, Table]) -> Table:
    """Map each independent choice in the reach to the most that can be added to it."""
    choices = [0]
    for bit, later, _ in bag:  # which ends with v itself
        choices += [c | bit for c in choices if not c & later]
    best: Table = {}
    for c in choices:
        total = share if c & bit else ZERO
        for mask, table in tables.items():
            total += table[c & mask]
        if total >= best.get(c & ~bit, total):
            best[c & ~bit] = total
    return best


def lightest(bag: Bag, share: Decimal, tables: dict[int, Table]) -> Table:
    """Map each choice in the reach, then the part of it that is served, to the least total that
    serves all vertices so far. A vertex is *served* if it is dominated, or is not needed."""
    choices, seen = [(0, 0)], 0
    for bit, later, needed in bag:
        without = [(c, d | bit if c & later or not needed else d) for c, d in choices]
        choices = without + [(c | bit, d | bit | later & seen) for c, d in choices]
        seen |= bit
    best: Table = {}
    for c, d in choices:
        row = {d: share if c & bit else ZERO}
        for mask, table in tables.items():
            row = joined(row, table[c & mask])
        kept = best.setdefault(c & ~bit, {})
        for d in sorted(row, key=row.__getitem__):
            if d & bit and not any(d ^ bit | e == e and y <= row[d] for e, y in kept.items()):
                kept[d ^ bit] = row[d]  # v is served, and nothing as cheap serves as much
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
        return 1 if type(fault) is Unproved else 2
    for p, (value, bound) in proved.claims.items():
        best = "independent set weighs more" if p == "is" else "dominating set weighs less"
        print(f'proved: the set "{p}" weighs {value:f}, and no {best} than {bound:f}')
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]) if len(sys.argv) == 2 else "usage: python checker.py FILE")
