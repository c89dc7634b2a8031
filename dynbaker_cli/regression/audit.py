"""An audit of the reported sets and proofs, on a copy of the graph that the engine never sees."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from fractions import Fraction

from dynbaker.certificates.checker import Certificate
from dynbaker.model.options import Problem
from dynbaker.model.updates import Batch, Update
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.plain_graph import PlainGraph


class Audit:
    """Follows each step with `apply`, then each set with `fault`.

    Invariant: every vertex outside `_suspects` meets its constraints in each set, and is counted
    at its weight if it is chosen. So a step costs only the neighbourhood of what it changed.
    """

    def __init__(self, graph: PlainGraph, problems: Iterable[Problem]) -> None:
        self.graph = graph
        self.sets: Mapping[Problem, set[Hashable]] = {problem: set() for problem in problems}
        self._counted: dict[Problem, dict[Hashable, Exact]] = {p: {} for p in self.sets}
        self._totals: dict[Problem, Exact] = dict.fromkeys(self.sets, 0)
        self._suspects = {problem: set(graph.weights) for problem in self.sets}

    def apply(self, step: Update | Batch) -> None:
        touched = self.graph.apply(step)
        for suspects in self._suspects.values():
            suspects |= touched

    def fault(
        self, problem: Problem, entered: list[Hashable], left: list[Hashable], value: Exact
    ) -> str | None:
        """Change a set as reported, and say what is wrong with it, if anything."""
        if fault := self._change(problem, entered, left):
            return fault
        if (total := self._totals[problem]) != value:
            return f"the set weighs {exact_text(total)}, not {exact_text(value)}"
        return None

    def decoded_fault(
        self, problem: Problem, names: Sequence[Hashable], value: Exact, bound: Exact
    ) -> str | None:
        """Do the same for a whole set, which may weigh anything from its value to its bound."""
        if fault := self._change(problem, names, list(self.sets[problem])):
            return fault
        low, high = sorted((value, bound))
        if not low <= (total := self._totals[problem]) <= high:
            side = "its bound" if (total > high) == (problem == "is") else exact_text(value)
            return f"the set weighs {exact_text(total)}, which is beyond {side}"
        return None

    def proof_fault(
        self, proved: Certificate, answers: Mapping[Problem, tuple[Exact, Exact]]
    ) -> str | None:
        """Say why a certificate that was accepted does not prove these values and bounds."""
        weights, neighbours = self.graph.weights, self.graph.neighbours
        if len(proved.weight) != len(weights) or any(
            weights.get(v) != weight or neighbours[v] != set(proved.near[v])
            for v, weight in proved.weight.items()
        ):
            return "it is about another graph"
        demands = {v: demand for v, demand in proved.demands.items() if demand != 1}
        stated, graph = (proved.required, proved.forbidden, demands), self.graph
        if stated != (graph.required, graph.forbidden, graph.demands):
            return "it is about other constraints"
        for problem, (_, bound) in answers.items():
            if proved.chosen.get(problem) != self.sets[problem]:
                return f"it is about another {problem.upper()}"
            limit = Fraction(proved.claims[problem][1])
            if limit > bound if problem == "is" else limit < bound:
                return f"it bounds {problem.upper()} only by {exact_text(limit)}"
        return None

    def _change(
        self, problem: Problem, entered: Iterable[Hashable], left: Iterable[Hashable]
    ) -> str | None:
        chosen, suspects = self.sets[problem], self._suspects[problem]
        self._suspects[problem] = set()
        for v in left:
            if v not in chosen:
                return f"{v!r} left the set without being in it"
            chosen.remove(v)
            suspects.update(self.graph.neighbours.get(v, ()), [v])
        for v in entered:
            if v in chosen:
                return f"{v!r} entered the set twice"
            chosen.add(v)
            suspects.add(v)
        if faults := [fault for v in suspects if (fault := self._vertex_fault(problem, v))]:
            return min(faults)  # the same one whatever the order of the hashes
        counted = self._counted[problem]
        for v in suspects:
            self._totals[problem] -= counted.pop(v, 0)
            if v in chosen:
                counted[v] = self.graph.weights[v]
                self._totals[problem] += counted[v]
        return None

    def _vertex_fault(self, problem: Problem, v: Hashable) -> str | None:
        chosen, neighbours = self.sets[problem], self.graph.neighbours.get(v)
        if neighbours is None:
            return f"{v!r} is in the set but not in the graph" if v in chosen else None
        if v in (self.graph.forbidden if v in chosen else self.graph.required):
            return f"{v!r} is {'forbidden but' if v in chosen else 'required but not'} in the set"
        if problem == "is" and v in chosen and not chosen.isdisjoint(neighbours):
            return f"{v!r} and its neighbour {min(chosen & neighbours, key=str)!r} are in the set"
        return self._domination_fault(v, chosen, neighbours) if problem == "ds" else None

    def _domination_fault(
        self, v: Hashable, chosen: set[Hashable], neighbours: set[Hashable]
    ) -> str | None:
        if v not in self.graph.demands and (v in chosen or not chosen.isdisjoint(neighbours)):
            return None
        count, demand = len(chosen & neighbours) + (v in chosen), self.graph.capped_demand(v)
        if count >= demand:
            return None
        return f"{v!r} is not dominated" + f" {demand} times" * (demand > 1)
