"""A graph in plain dicts that follows steps. It shares no code with the engine."""

from collections.abc import Hashable

import numpy as np

from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.model.updates import CONSTRAINT_VERBS, Batch, Update


class PlainGraph:
    """Invariant: `weights` and `neighbours` have the same keys, and `neighbours` is symmetric.

    If an `independent` set is kept, no update may leave two required vertices adjacent.
    """

    def __init__(
        self, snapshot: Snapshot, *, add_vertices: bool = False, independent: bool = True
    ) -> None:
        names, constraints = snapshot.names, snapshot.constraints
        self._independent = independent
        self.required = {names[v] for v in constraints.required}
        self.forbidden = {names[v] for v in constraints.forbidden}
        self.demands = {names[v]: demand for v, demand in constraints.demands.items()}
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

    def capped_demand(self, v: Hashable) -> int:
        """Return how many members of a dominating set must be `v` or its neighbours."""
        barred = len(self.forbidden & self.neighbours[v]) + (v in self.forbidden)
        return min(self.demands.get(v, 1), len(self.neighbours[v]) + 1 - barred)

    def snapshot(self) -> Snapshot:
        numbers = {name: i for i, name in enumerate(self.weights)}
        ends = ((i, numbers[v]) for u, i in numbers.items() for v in self.neighbours[u])
        edges = np.array(sorted((i, j) for i, j in ends if i < j), np.int32).reshape(-1, 2)
        constraints = Constraints(
            {numbers[v] for v in self.required},
            {numbers[v] for v in self.forbidden},
            {numbers[v]: demand for v, demand in self.demands.items()},
        )
        return Snapshot(list(numbers), edges, list(self.weights.values()), {}, constraints)

    def _applies(self, update: Update) -> bool:
        verb, u, v, _ = update
        linked = v in self.neighbours.get(u, ())
        if verb == "add":
            known = self._add_vertices or (u in self.weights and v in self.weights)
            clash = self._independent and u in self.required and v in self.required
            return known and u != v and not linked and not clash
        if verb == "remove":
            return linked
        if verb == "weight":
            return self._add_vertices or u in self.weights
        if verb == "add-vertex":
            return u not in self.weights
        if verb == "require" and self._independent:
            return u in self.weights and self.required.isdisjoint(self.neighbours[u])
        return (verb == "remove-vertex" or verb in CONSTRAINT_VERBS) and u in self.weights

    def _follow(self, update: Update) -> list[Hashable]:
        verb, u, v, weight = update
        if verb in ("add", "remove"):
            for end, other in ((u, v), (v, u)):
                self.weights.setdefault(end, 1)
                self.neighbours.setdefault(end, set()).symmetric_difference_update([other])
            self.edge_count += 1 if verb == "add" else -1
            return [u, v]
        if verb in ("demand", "remove-vertex"):
            self.demands.pop(u, None)
        if verb in ("require", "forbid", "release", "remove-vertex"):
            self.required.discard(u)
            self.forbidden.discard(u)
        if verb in CONSTRAINT_VERBS:
            if verb == "demand" and weight != 1:
                self.demands[u] = int(weight)
            elif verb in ("require", "forbid"):
                (self.required if verb == "require" else self.forbidden).add(u)
            return [u, *self.neighbours[u]]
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
