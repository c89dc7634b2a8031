"""The changing graph that the schemes share. Vertices are numbers; names live in the engine."""

from math import lcm

from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import GrowingLists, Lists


class Graph:
    """A simple graph with exact weights.

    Invariant: `adjacent` is symmetric, and `denominator` times any weight is whole. A `vacant`
    number, whose vertex was removed, is isolated and weighs nothing.
    """

    def __init__(self, snapshot: Snapshot) -> None:
        self.weights: list[Exact] = list(snapshot.weights)
        self.adjacent = GrowingLists(Lists.of_edges(len(self.weights), snapshot.edges))
        self.denominator = lcm(*{weight.denominator for weight in self.weights})
        self.vacant: list[int] = []

    def __len__(self) -> int:
        return len(self.weights)

    def set_weight(self, v: int, weight: Exact) -> Exact:
        """Set a weight and return the old one."""
        if self.denominator % weight.denominator:
            self.denominator = lcm(self.denominator, weight.denominator)
        old, self.weights[v] = self.weights[v], weight
        return old

    def add_vertex(self) -> int:
        """Add an isolated vertex of weight zero and return its number."""
        self.weights.append(0)
        self.adjacent.extend(1)
        return len(self.weights) - 1
