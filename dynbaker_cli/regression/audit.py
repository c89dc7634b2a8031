"""An audit of the reported sets, on a copy of the graph that shares no code with the schemes."""

from collections.abc import Hashable, Iterable, Mapping

from dynbaker.options import Problem
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact, exact_text
from dynbaker.updates import Batch, Update


class Audit:
    """Follows each update with `apply`, then each set with `fault`.

    Invariant: every vertex outside `_suspects` meets its constraints in both sets, so a step costs
    only the neighbourhood of what it changed.
    """

    def __init__(
        self, snapshot: Snapshot, problems: Iterable[Problem], *, add_vertices: bool = False
    ) -> None:
        self._add_vertices = add_vertices
        names = snapshot.names
        self._weights = dict(zip(names, snapshot.weights, strict=True))
        self._neighbours: dict[Hashable, set[Hashable]] = {name: set() for name in names}
        for i, j in zip(*snapshot.edges.T.tolist(), strict=True):
            self._neighbours[names[i]].add(names[j])
            self._neighbours[names[j]].add(names[i])
        self.sets: Mapping[Problem, set[Hashable]] = {problem: set() for problem in problems}
        self._totals: dict[Problem, Exact] = dict.fromkeys(self.sets, 0)
        self._suspects = {problem: set(names) for problem in self.sets}

    def apply(self, step: Update | Batch) -> None:
        """Follow a step. The audit decides for itself which updates apply, and skips the rest."""
        for update in step.updates if isinstance(step, Batch) else [step]:
            if self._applies(update):
                self._follow(update)

    def _applies(self, update: Update) -> bool:
        verb, u, v, _ = update
        linked = v in self._neighbours.get(u, ())
        if verb == "add":
            known = self._add_vertices or (u in self._weights and v in self._weights)
            return known and u != v and not linked
        if verb == "remove":
            return linked
        if verb == "weight":
            return self._add_vertices or u in self._weights
        if verb == "add-vertex":
            return u not in self._weights
        return verb == "remove-vertex" and u in self._weights

    def _follow(self, update: Update) -> None:
        verb, u, v, weight = update
        touched = {u}
        if verb in ("add", "remove"):
            for end in (u, v):
                if end not in self._weights:
                    self._follow(Update("add-vertex", end))
            self._neighbours[u] ^= {v}
            self._neighbours[v] ^= {u}
            touched.add(v)
        elif verb == "remove-vertex":
            for neighbour in self._neighbours.pop(u):
                self._neighbours[neighbour].remove(u)
                touched.add(neighbour)
            self._weigh(u, 0)
            del self._weights[u]
        else:
            self._neighbours.setdefault(u, set())
            self._weigh(u, weight)
        for suspects in self._suspects.values():
            suspects |= touched

    def fault(
        self, problem: Problem, entered: list[Hashable], left: list[Hashable], value: Exact
    ) -> str | None:
        """Change a set as reported, and say what is wrong with it, if anything."""
        chosen, suspects = self.sets[problem], self._suspects[problem]
        self._suspects[problem] = set()
        for v in left:
            if v not in chosen:
                return f"{v!r} left the set without being in it"
            chosen.remove(v)
            self._totals[problem] -= self._weights.get(v, 0)
            suspects.update(self._neighbours.get(v, ()), [v])
        for v in entered:
            if v in chosen:
                return f"{v!r} entered the set twice"
            chosen.add(v)
            self._totals[problem] += self._weights.get(v, 0)
            suspects.add(v)
        if faults := [fault for v in suspects if (fault := self._vertex_fault(problem, v))]:
            return min(faults)  # the same one whatever the order of the hashes
        if (total := self._totals[problem]) != value:
            return f"the set weighs {exact_text(total)}, not {exact_text(value)}"
        return None

    def _vertex_fault(self, problem: Problem, v: Hashable) -> str | None:
        chosen, neighbours = self.sets[problem], self._neighbours.get(v)
        if neighbours is None:
            return f"{v!r} is in the set but not in the graph" if v in chosen else None
        if problem == "is" and v in chosen and not chosen.isdisjoint(neighbours):
            return f"{v!r} and its neighbour {min(chosen & neighbours, key=str)!r} are in the set"
        if problem == "ds" and v not in chosen and chosen.isdisjoint(neighbours):
            return f"{v!r} is not dominated"
        return None

    def _weigh(self, v: Hashable, weight: Exact) -> None:
        for problem, chosen in self.sets.items():
            if v in chosen:
                self._totals[problem] += weight - self._weights.get(v, 0)
        self._weights[v] = weight
