"""From the answers of an instance's universes to its own: an interval, and a solution within it.

docs/paper.md, "Intervals and solutions", has the proofs.
"""

from collections.abc import Callable, Collection, Mapping
from typing import NamedTuple, TypeAlias

import numpy as np

from dynbaker.paper.assignment import Assignment
from dynbaker.paper.planning import Separators
from dynbaker.paper.terms import COMPRESSED, COST, Frozen
from dynbaker.support.arrays import Indices

# For these vertices, the paper's combination of each first state with the second.
Combine: TypeAlias = Callable[[Indices, Indices, Indices], Indices]


class Interval(NamedTuple):
    """low ≤ OPT ≤ high, where `low` is the paper's p."""

    low: int
    high: int

    def shifted(self, amount: int) -> "Interval":
        return Interval(self.low + amount, self.high + amount)


class Answers(NamedTuple):
    """The interval of each universe by its number, and those numbers whose V_i is empty."""

    intervals: Mapping[int, Interval]
    whole: Collection[int]

    def interval(self) -> Interval:
        """The k optima add up to at least (k - 1)·OPT. A whole universe loses nothing."""
        intervals = self.intervals
        low = max(interval.low for interval in intervals.values())
        if self.whole:
            return Interval(low, min(intervals[i].high for i in self.whole))
        high = sum(interval.high for interval in intervals.values())
        return Interval(low, high // (len(intervals) - 1))

    def solution(
        self,
        solve: Callable[[int], Assignment],
        layered: Callable[[], tuple[Frozen, Separators]],
        combine: Combine | None,
    ) -> Assignment:
        """Return a 2CSP solution worth at least `low`, or with `combine` one that costs ≤ `high`.

        `solve` does the same for a universe, and is called at most twice.
        """
        intervals = self.intervals
        if combine is None:
            return solve(max(intervals, key=lambda i: intervals[i].low))
        first, *others = sorted(self.whole or intervals, key=lambda i: intervals[i].high)
        if self.whole:
            return solve(first)
        frozen, separators = layered()
        donor = solve(first).on(frozen.names)
        near_variable, near_term = _neighbourhoods(frozen, separators)
        costs = donor.costs(frozen)
        j = min(others, key=lambda j: intervals[j].high + sum(costs[near_term == j].tolist()))
        own = solve(j).on(frozen.names)
        # V_j takes the demands of the donor, which meets them. Its neighbours keep their own.
        inside = separators.of_variable == j
        near = near_variable == j
        leading = np.where(inside, donor.state, own.state)[near]
        following = np.where(inside, own.state, donor.state)[near]
        own.state[near] = combine(frozen.names[near], leading, following)
        own.coverer[inside] = donor.coverer[inside]
        return own


def _neighbourhoods(frozen: Frozen, separators: Separators) -> Separators:
    """Return the i of the N[V_i] that holds each variable, and each term that has a cost, or -1."""
    compressed, count = frozen.kind == COMPRESSED, len(frozen.names)
    sets = np.concatenate((separators.of_variable, separators.of_term[compressed]))
    graph, near = frozen.gaifman_graph(), sets.copy()
    np.maximum.at(near, graph.owners(), sets[graph.items])
    scopes = frozen.instance.scopes
    of_term = np.where(frozen.kind == COST, near[scopes.items[scopes.start[:-1]]], -1)
    of_term[compressed] = near[count:]
    return Separators(near[:count], of_term)
