"""A data structure at level q ≥ 2: k universes, each compressed into a child at level q - 1."""

from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from functools import partial
from math import isqrt
from typing import NamedTuple

import numpy as np

from dynbaker.paper import tuning
from dynbaker.paper.answers import Answers, Combine, Interval
from dynbaker.paper.assignment import Assignment
from dynbaker.paper.balancing import balance
from dynbaker.paper.compression import Compression
from dynbaker.paper.context import Context
from dynbaker.paper.epochs import EpochClock
from dynbaker.paper.planning import Separators, Universe, plan
from dynbaker.paper.static import Leaf
from dynbaker.paper.terms import COMPRESSED, Batch, Frozen, Term
from dynbaker.structures.changing import ChangingTables


class Branch(NamedTuple):
    """One universe: its compressed instance, and the data structure that solves that."""

    compression: Compression
    child: "Level | Leaf"


class Level:
    """Invariant: `interval` holds OPT, and its ends are within a factor of (1 - 1/k)**level.

    The sets V_i are disjoint. For domination their closed neighbourhoods are disjoint too.
    `freeze` returns the instance as it is, with the batch under way already applied.
    """

    def __init__(self, level: int, freeze: Callable[[], Frozen], context: Context) -> None:
        self.level = level
        self.epochs = 0
        self.branches: dict[int, Branch] = {}  # by the i of V_i
        self._freeze, self._context = freeze, context
        self._table_bytes = 0
        self._start_epoch()

    def apply(self, batch: Batch) -> None:
        if self._clock.due:
            self._start_epoch()
            return
        context, tally = self._context, self._context.tallies[self.level]
        before = context.work
        if not context.rule.maximises:
            self._evict(batch)
        self._relay(batch.removed, Compression.remove)
        self._relay(batch.added, Compression.add)
        relayed = False
        for compression, child in self.branches.values():
            if changes := compression.flush():
                child.apply(changes)
                relayed = True
            tally.stash = max(tally.stash, compression.stashed)
        self.interval: Interval = self._answers().interval()
        self._clock.record(context.work - before, relayed=relayed)

    def outweighed_by(self, batch: Batch) -> bool:
        """Whether building afresh is cheaper than passing a batch to every universe."""
        return self._clock.outweighed_by(tuning.OPENING_WORK * len(batch) * len(self.branches))

    def solution(self, combine: Combine | None) -> Assignment:
        """Return a solution within `interval`, decoded down through the compressed vertices."""

        def solve(i: int) -> Assignment:
            compression, child = self.branches[i]
            return compression.expand(child.solution(combine))

        def layered() -> tuple[Frozen, Separators]:
            frozen = self._freeze()
            return frozen, self._separators(frozen)

        return self._answers().solution(solve, layered, combine)

    def close(self) -> None:
        """Free the tables here and below."""
        for branch in self.branches.values():
            branch.child.close()
        self.branches = {}
        self._context.memory += self._table_bytes
        self._table_bytes = 0

    def _start_epoch(self) -> None:
        context = self._context
        before = context.work
        self.close()
        frozen = self._freeze()
        separators, universes, need = balance(plan(frozen, context, lasting=True), context)
        context.tallies[self.level].count_epoch(need.universes, need.width, cut=need.cut)
        self._table_bytes = need.size
        context.memory -= need.size
        self._index(frozen, separators)

        variables = len(frozen.names)
        refills = context.shortcuts and self.level == 2  # see Compression
        spare = tuning.SPARE_TERMS * tuning.LONGEST_EPOCH * isqrt(variables) if refills else 0

        def fill(universe: Universe) -> ChangingTables:
            return ChangingTables(universe.frozen.instance, universe.forest, spare)

        filled = context.each("filling tables", fill, universes, variables)
        for universe, tables in zip(universes, filled, strict=True):
            context.work += universe.table_work
            compression = Compression(universe.frozen, tables, self._nodes, context)
            freeze = partial(context.freeze, compression.terms)
            child = Level(self.level - 1, freeze, context) if self.level > 2 else Leaf(context)
            self.branches[universe.number] = Branch(compression, child)
        self.interval = self._answers().interval()
        self.epochs += 1
        length = context.epoch_lengths.get(self.level)
        self._clock = EpochClock(length, context.work - before, self.level, len(self.separator))

    def _index(self, frozen: Frozen, separators: Separators) -> None:
        """Make the look-ups by vertex that the updates of an epoch need."""
        self._at_start = frozen
        names = frozen.names.tolist()
        self._nodes = dict(zip(names, range(len(names)), strict=True))
        # The i of the V_i that holds a vertex, or -1. Compressed vertices go by their keys.
        compressed = frozen.kind == COMPRESSED
        vertices = names + frozen.keys[compressed].tolist()
        sets = separators.of_variable.tolist() + separators.of_term[compressed].tolist()
        self.separator: dict[int, int] = dict(zip(vertices, sets, strict=True))
        self._separator_sizes = Counter(sets)
        if not self._context.rule.maximises:
            self._incident = frozen.instance.scopes.transposed(len(names))

    def _answers(self) -> Answers:
        worth = self._context.rule.worth
        intervals = {
            i: child.interval.shifted(worth(compression.constant))
            for i, (compression, child) in self.branches.items()
        }
        return Answers(intervals, [i for i in intervals if not self._separator_sizes[i]])

    def _separators(self, frozen: Frozen) -> Separators:
        of_variable, of_key = (
            np.array([self.separator.get(vertex, -1) for vertex in vertices.tolist()], np.int32)
            for vertices in (frozen.names, frozen.keys)
        )
        return Separators(of_variable, np.where(frozen.kind == COMPRESSED, of_key, -1))

    def _relay(
        self,
        terms: Mapping[int, Term],
        change: Callable[[Compression, Mapping[int, Term], int], None],
    ) -> None:
        """Pass terms to every universe, cut as that universe sees them."""
        if not terms:
            return
        touching: defaultdict[int, dict[int, Term]] = defaultdict(dict)
        for key, term in terms.items():
            for vertex in (key, *term.scope) if term.kind == COMPRESSED else term.scope:
                touching[self.separator.get(vertex, -1)][key] = term
        for i, (compression, _) in self.branches.items():
            if cut := touching.get(i):
                change(compression, {key: term for key, term in terms.items() if key not in cut}, 0)
                change(compression, *self._cut(cut, i))
            else:
                change(compression, terms, 0)

    def _cut(self, terms: Mapping[int, Term], i: int) -> tuple[dict[int, Term], int]:
        """Return what universe i has of terms that touch V_i: terms, and a constant."""
        context = self._context
        if context.rule.maximises and all(term.kind != COMPRESSED for term in terms.values()):
            return {}, 0  # they go with their deleted vertex
        context.work += tuning.CALL_WORK
        frozen = context.freeze(terms)
        separators = self._separators(frozen)
        cut = context.rule.cut(frozen, separators.of_variable == i, separators.of_term == i)
        return cut.terms(), cut.constant

    def _evict(self, batch: Batch) -> None:
        """Take the vertices of an update out of their V_i, giving back their edges and demands.

        A vertex that is still in a V_i has had no update, so it has the terms that it began with.
        """
        leaving: defaultdict[int, dict[int, None]] = defaultdict(dict)
        for term in (*batch.removed.values(), *batch.added.values()):
            for vertex in term.scope:
                if (i := self.separator.get(vertex, -1)) in self.branches:
                    leaving[i][vertex] = None
        for i, vertices in leaving.items():
            numbers = self._incident.take(np.array([self._nodes[v] for v in vertices])).items
            terms = dict(map(self._at_start.term, numbers.tolist()))
            compression = self.branches[i].compression
            compression.remove(*self._cut(terms, i))
            self.separator.update(dict.fromkeys(vertices, -1))
            self._separator_sizes[i] -= len(vertices)
            compression.add(*self._cut(terms, i))
