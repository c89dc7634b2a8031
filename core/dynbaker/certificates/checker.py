"""Check a dynbaker certificate: `python checker.py FILE` exits 0 (proved), 1 (not), 2 (damaged).

A certificate is JSON lines: the claims, then the vertices, then prices and pieces. Each price or
piece is *worth* an amount and *charges* some vertices. It charges an independent set (IS) at most
its worth, and a dominating set (DS) at least its worth. So, for every such set,

    weight of an IS <= sum of worths + sum of max(0, weight - charge)
    weight of a DS  >= sum of worths - sum of max(0, charge - weight)

Version 2 adds constraints. A vertex that no IS can hold counts as weighing 0. For a DS, a required
vertex adds all of its weight less its charge, and a forbidden one adds nothing.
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
DAMAGED = "the line is damaged, out of place, or of no certificate of version 1 or 2"
END: Any = object()  # of the file
WIDEST = 40  # of a reach; past that, no memory would do
ZERO = Decimal(0)

Table = dict[int, Any]  # its keys are sets of vertices, as bit masks
# Each vertex's bit, its later neighbours, whether it is needed, and whether it can be chosen.
Bag = list[tuple[int, int, bool, bool]]
listed = list.copy  # raises TypeError for anything but a list


class Unproved(Exception):
    line, memory = 1, 0  # the first line at fault, and the bytes that a wide piece would need


class Unreadable(Unproved): ...


def require(holds: object, why: str, *names: object) -> None:
    if not holds:
        raise Unproved(why.format(*names))


def whole(text: str) -> int:
    if not re.fullmatch("[0-9]{1,10}", text):
        raise ValueError(text)
    return int(text)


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
        self.required: set[str] = set()
        self.forbidden: set[str] = set()
        self.demands: dict[str, int] = {}  # as stated, and so before they are capped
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
        if repr(head["certificate"]) not in ("1", "2") or not kept:
            raise ValueError(head)
        self.claims = {p: (number(head[p]), number(head[BOUND[p]])) for p in kept}
        self.chosen: dict[str, set[str]] = {p: set() for p in kept}
        first_line, vertex_lines = self.line, []
        while (entry := next(entries, END)) is not END and "vertex" in entry:
            self.add_vertex(v := sys.intern(entry["vertex"]), entry)
            if head["certificate"] == 2:
                self.add_constraints(v, entry)
            vertex_lines.append(self.line)
        next_line = self.line
        for line, v in zip(vertex_lines, self.near, strict=True):
            self.line = line
            self.check_vertex(v, self.near[v])
        self.line, worth = next_line, dict.fromkeys(kept, ZERO)
        left = {p: self.weight.copy() for p in kept}  # each weight less its charge
        if "is" in kept:
            barred = self.forbidden.union(*(self.near[v] for v in self.required))
            left["is"].update(dict.fromkeys(barred, ZERO))
        while entry is not END:
            require((p := entry["for"]) in kept, "the first line claims nothing for {!r}", p)
            worth[p] += (self.piece if "piece" in entry else self.price)(p, entry, left[p])
            entry = next(entries, END)
        self.line = first_line
        for p in kept:
            self.check_claim(p, worth[p], left[p])

    def add_vertex(self, v: str, entry: Any) -> None:
        near = tuple(map(sys.intern, listed(entry["near"])))
        require(v not in self.near, "the vertex {!r} is listed twice", v)
        require(len({v, *near}) > len(near), "{!r} lists itself, or one neighbour twice", v)
        self.weight[v] = number(entry["weight"])
        self.near[v] = near if len(near) < 16 else set(near)
        for p in listed(entry["in"]):
            require(p in self.chosen, "the first line claims nothing for {!r}", p)
            self.chosen[p].add(v)

    def add_constraints(self, v: str, entry: Any) -> None:
        if "role" in entry:
            {"required": self.required, "forbidden": self.forbidden}[entry["role"]].add(v)
        if "demand" in entry:
            self.demands[v] = whole(entry["demand"])

    def demand(self, v: str) -> int:
        """Return how often a DS must dominate v: its demand, capped at what can be chosen."""
        if not self.forbidden and v not in self.demands:
            return 1
        closed = {v, *self.near[v]}
        return min(self.demands.get(v, 1), len(closed - self.forbidden))

    def check_vertex(self, v: str, near: Iterable[str]) -> None:
        if strangers := [u for u in near if v not in self.near.get(u, ())]:
            why = "does not list it back" if min(strangers) in self.near else "has no vertex line"
            raise Unproved(f"{v!r} lists the neighbour {min(strangers)!r}, which {why}")
        if v in (chosen := self.chosen.get("is", set())) and (clash := chosen.intersection(near)):
            raise Unproved(f"the independent set holds the neighbours {v!r} and {min(clash)!r}")
        if v in self.required or v in self.forbidden:
            fault = "lacks the required" if v in self.required else "holds the forbidden"
            for p, chosen in self.chosen.items():
                require((v in chosen) == (v in self.required), 'the set "{}" {} {!r}', p, fault, v)
        if "ds" in self.chosen and (v in self.demands or self.chosen["ds"].isdisjoint((v, *near))):
            count, demand = len(self.chosen["ds"].intersection((v, *near))), self.demand(v)
            few = "only {1} of {0!r} and its neighbours, but the demand is {2}"
            few = few if count else "neither {0!r} nor a neighbour of it"
            require(count >= demand, "the dominating set holds " + few, v, count, demand)

    def members(self, names: list[str]) -> list[str]:
        if len(self.near.keys() & listed(names)) < len(names):
            require(len(set(names)) == len(names), "a list names a vertex twice")
            raise Unproved(f"{min(set(names).difference(self.near))!r} has no vertex line")
        return names

    def price(self, p: str, entry: Any, left: dict[str, Decimal]) -> Decimal:
        """An IS meets a clique at most once, and a DS a closed neighbourhood as is demanded."""
        on, price = self.members(entry["on"]), number(entry["price"])
        require(len(on) == 1 or (on and p == "is"), "a price cannot sit on {} vertices", len(on))
        for v, u in combinations(on, 2):
            require(u in self.near[v], "the price is on no clique: {!r}, {!r} have no edge", v, u)
        for v in on if p == "is" else (*on, *self.near[on[0]]):
            left[v] -= price
        return price if p == "is" else price * self.demand(on[0])

    def piece(self, p: str, entry: Any, left: dict[str, Decimal]) -> Decimal:
        """Within a piece an IS is independent and a DS dominates `needs`, so none beats `solve`."""
        order, shares = self.members(entry["piece"]), list(map(number, listed(entry["shares"])))
        require(len(shares) == len(order), "the piece must have one share for each vertex")
        share = dict(zip(order, shares, strict=True))
        for v in order:
            left[v] -= share[v]
        # A share of 0 adds nothing to an IS. In a DS it dominates for free, unless it is forbidden.
        allowed = share.keys() - self.forbidden if p == "ds" else set(order)
        inside, paid, needs = set(order), {v for v in allowed if share[v]}, set()
        for v in self.members(entry.get("needs", [])) if p == "ds" else ():
            closed = {v, *self.near[v]}
            require(closed <= inside, "the piece needs {!r}, but lacks it or a neighbour of it", v)
            require(self.demand(v), "the piece needs {!r}, which no set has to dominate", v)
            if closed & allowed <= paid:
                needs.add(v)
        # For a DS, only an edge between a needed vertex and a paid one matters.
        both = paid | needs
        ends = dict.fromkeys(both, paid)
        if p == "ds":
            ends |= {v: both if v in needs else needs for v in paid}
        near = {v: ends[v].intersection(self.near[v]) for v in both}
        rest = {v: share[v] if v in paid else ZERO for v in order if v in both}
        return solve(p, rest, near, needs, self.memory)

    def check_claim(self, p: str, worth: Decimal, left: dict[str, Decimal]) -> None:
        (value, bound), total = self.claims[p], sum(self.weight[v] for v in self.chosen[p])
        require(total == value, '"{}" is {:f}, but its set weighs {:f}', p, value, Decimal(total))
        unit = ZERO  # the weights' greatest common divisor, so every set weighs a multiple of it
        for weight in self.weight.values():
            while weight:
                unit, weight = weight, unit % weight
        if p == "ds":
            worth += sum(left.pop(v) for v in self.required)
            left.update(dict.fromkeys(self.forbidden, ZERO))
        best = max(ZERO, worth + sum(x for x in left.values() if (x > ZERO) == (p == "is")))
        if not unit:  # every weight is 0
            best = ZERO
        elif excess := best % unit:
            best += -excess if p == "is" else unit - excess
        holds, best = bound >= best if p == "is" else bound <= best, best.normalize()
        require(holds, '"{}" is {:f}, but the proof reaches only {:f}', BOUND[p], bound, best)


def solve(
    p: str, share: dict[str, Decimal], near: dict[str, set[str]], needs: set[str], memory: float
) -> Decimal:
    """Return the total share of a piece's best set, by eliminating its vertices in turn.

    The *reach* of v is the later vertices that it touches, directly or through earlier ones. Its
    table holds the best total so far for each choice in the reach, and goes to the reach's first.
    A vertex whose share is 0 cannot be chosen.
    """
    place = {v: i for i, v in enumerate(share)}
    reach = {v: [u for u in near[v] if place[u] > place[v]] for v in share}
    cells = widest = 0
    for v in share:
        reach[v] = row = sorted(set(reach[v]), key=place.__getitem__, reverse=True)
        cells += math.prod(3 if u in needs and share[u] else 2 for u in row[:WIDEST])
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
    later = {v: sum(bit[u] for u in reach[v] if u in near[v]) for v in share}
    node = {v: (bit[v], later[v], v in needs, share[v] > ZERO) for v in share}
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
    for bit, later, _, _ in bag:  # which ends with v itself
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
    for bit, later, needed, allowed in bag:
        without = [(c, d | bit if c & later or not needed else d) for c, d in choices]
        choices = without + [(c | bit, d | bit | later & seen) for c, d in choices if allowed]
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
