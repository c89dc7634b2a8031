"""The changing graph that the schemes share. Vertices are numbers; names live in the engine."""

from math import lcm
from typing import NamedTuple

from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import GrowingLists, Lists


class Constraint(NamedTuple):
    """What is asked of one vertex."""

    required: bool = False
    forbidden: bool = False
    demand: int = 1


FREE = Constraint()


class Graph:
    """A simple graph with exact weights and constraints.

    Invariant: `adjacent` is symmetric, and `denominator` times any weight is whole. A `vacant`
    number, whose vertex was removed, is isolated, weighs nothing and is FREE. No vertex is both
    required and forbidden, and `demands` holds only demands other than 1.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.weights: list[Exact] = list(snapshot.weights)
        self.adjacent = GrowingLists(Lists.of_edges(len(self.weights), snapshot.edges))
        self.denominator = lcm(*{weight.denominator for weight in self.weights})
        self.vacant: list[int] = []
        self.required: set[int] = set(snapshot.constraints.required)
        self.forbidden: set[int] = set(snapshot.constraints.forbidden)
        self.demands: dict[int, int] = dict(snapshot.constraints.demands)

    def __len__(self) -> int:
        return len(self.weights)

    def set_weight(self, v: int, weight: Exact) -> Exact:
        """Set a weight and return the old one."""
        if self.denominator % weight.denominator:
            self.denominator = lcm(self.denominator, weight.denominator)
        old, self.weights[v] = self.weights[v], weight
        return old

    def constraints(self) -> Constraints:
        """Return a copy of all the constraints."""
        return Constraints(frozenset(self.required), frozenset(self.forbidden), dict(self.demands))

    def constraint(self, v: int) -> Constraint:
        return Constraint(v in self.required, v in self.forbidden, self.demands.get(v, 1))

    def set_constraint(self, v: int, constraint: Constraint) -> None:
        (self.required.add if constraint.required else self.required.discard)(v)
        (self.forbidden.add if constraint.forbidden else self.forbidden.discard)(v)
        if constraint.demand == 1:
            self.demands.pop(v, None)
        else:
            self.demands[v] = constraint.demand

    def add_vertex(self) -> int:
        """Add an isolated vertex of weight zero and return its number."""
        self.weights.append(0)
        self.adjacent.extend(1)
        return len(self.weights) - 1
