"""A graph in plain dicts that follows steps. It shares no code with the engine."""

from collections.abc import Hashable

import numpy as np

from dynbaker.snapshot import Snapshot
from dynbaker.updates import Batch, Update


class PlainGraph:
    """Invariant: `weights` and `neighbours` have the same keys, and `neighbours` is symmetric."""

    def __init__(self, snapshot: Snapshot, *, add_vertices: bool = False) -> None:
        names = snapshot.names
        self._add_vertices = add_vertices
        self.weights = dict(zip(names, snapshot.weights, strict=True))
        self.neighbours: dict[Hashable, set[Hashable]] = {name: set() for name in names}
        self.edge_count = len(snapshot.edges)
        for i, j in zip(*snapshot.edges.T.tolist(), strict=True):
            self.neighbours[names[i]].add(names[j])
            self.neighbours[names[j]].add(names[i])

    def apply(self, step: Update | Batch) -> set[Hashable]:
        """Follow the updates that apply, skip the others, and return the vertices they touched."""
        touched: set[Hashable] = set()
        for update in step.updates if isinstance(step, Batch) else [step]:
            if self._applies(update):
                touched.update(self._follow(update))
        return touched

    def snapshot(self) -> Snapshot:
        numbers = {name: i for i, name in enumerate(self.weights)}
        ends = ((i, numbers[v]) for u, i in numbers.items() for v in self.neighbours[u])
        edges = np.array(sorted((i, j) for i, j in ends if i < j), np.int32).reshape(-1, 2)
        return Snapshot(list(numbers), edges, list(self.weights.values()))

    def _applies(self, update: Update) -> bool:
        verb, u, v, _ = update
        linked = v in self.neighbours.get(u, ())
        if verb == "add":
            known = self._add_vertices or (u in self.weights and v in self.weights)
            return known and u != v and not linked
        if verb == "remove":
            return linked
        if verb == "weight":
            return self._add_vertices or u in self.weights
        if verb == "add-vertex":
            return u not in self.weights
        return verb == "remove-vertex" and u in self.weights

    def _follow(self, update: Update) -> list[Hashable]:
        verb, u, v, weight = update
        if verb in ("add", "remove"):
            for end, other in ((u, v), (v, u)):
                self.weights.setdefault(end, 1)
                self.neighbours.setdefault(end, set()).symmetric_difference_update([other])
            self.edge_count += 1 if verb == "add" else -1
            return [u, v]
        if verb == "remove-vertex":
            del self.weights[u]
            neighbours = self.neighbours.pop(u)
            for neighbour in neighbours:
                self.neighbours[neighbour].remove(u)
            self.edge_count -= len(neighbours)
            return [u, *neighbours]
        self.weights[u] = weight
        self.neighbours.setdefault(u, set())
        return [u]
