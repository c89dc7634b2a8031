"""Min Weight Generalized Domination."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from dynbaker.api.general import GeneralProblem, Vertex
from dynbaker.api.numbers import Weight
from dynbaker.model.errors import UpdateError
from dynbaker.paper.rules import DOMINATION
from dynbaker.paper.term_instance import Amounts, Constraint
from dynbaker.paper.terms import DEMAND, NULL


class _End(NamedTuple):
    """The states in which a vertex supplies one of its edges, and those in which it demands it."""

    supply: frozenset[int]
    demand: frozenset[int]


class GeneralizedDomination(GeneralProblem):
    """Give each vertex a state, at the least cost, so that each demand on an edge is supplied.

    bound <= optimum <= value <= (1 + eps) * bound. `bound` is the paper's p. `solution` costs at
    most `value`, and may cost less. Edges may be parallel.

    Each vertex must stay decent. One of its states has finite cost and supplies all its edges.
    For any states x and y, some state costs at most as much as both together, supplies what
    either does, and demands no more than x. An update that would break this, or does not apply,
    raises UpdateError and changes nothing. LimitError means that the instance, with the update
    applied, is too wide for `max_memory`. After any other exception the update has happened or
    not, and the object goes on working.

    A village can build a well, truck its water in, or draw on a neighbour's well.

    >>> water = GeneralizedDomination(eps=0.25)
    >>> water.add_vertex("hill", {"well": 8, "truck": 7})
    >>> water.add_vertex("dale", {"well": 9, "truck": 5, "draw": 0})
    >>> pipe = water.add_edge(
    ...     "hill", "dale", u_supply=["well"], v_supply=["well"], v_demand=["draw"]
    ... )
    >>> water.value, water.solution()
    (8, {'hill': 'well', 'dale': 'draw'})
    >>> water.update_cost("dale", {"well": 9, "truck": 5, "draw": float("inf")})
    >>> water.remove_edge(pipe)
    >>> water.bound, water.value
    (12, 12)
    """

    _rule = DOMINATION

    def _start(self) -> None:
        # The ends at each vertex, by label. Only those whose label is in `_edges` count.
        self._incident: defaultdict[int, dict[int, _End]] = defaultdict(dict)
        self._joined: dict[int, tuple[int, int]] = {}  # the vertices of each label

    def solution(self) -> dict[Any, Any]:
        """Map every vertex to its state, so that all demands are met, at a cost of at most `value`.

        It takes time linear in the instance, and changes no later answer.
        """
        return self._solution()

    def add_vertex(self, u: Hashable, cost: Mapping[Any, Weight]) -> None:
        """Add an isolated vertex. The keys of `cost` are its states; a cost may be infinite."""
        self._set_cost(self._new_vertex(u, cost), cost)

    def update_cost(self, u: Hashable, cost: Mapping[Any, Weight]) -> None:
        """Give each of a vertex's states a new cost."""
        self._set_cost(self._vertex(u), cost)

    def add_edge(
        self,
        u: Hashable,
        v: Hashable,
        *,
        u_supply: Iterable[Hashable],
        v_supply: Iterable[Hashable],
        u_demand: Iterable[Hashable] = (),
        v_demand: Iterable[Hashable] = (),
    ) -> int:
        """Add an edge, which each end supplies and demands in these states. Return its label.

        Labels count the edges that were ever added, from 0.
        """
        first, second = self._ends(u, v)
        ends = [
            (first, _End(first.some_states(u_supply), first.some_states(u_demand))),
            (second, _End(second.some_states(v_supply), second.some_states(v_demand))),
        ]
        for vertex, end in ends:
            _check_decent(vertex, vertex.amounts, [*self._ends_at(vertex), end])
        label, constraints = self._next_edge, []
        self._forget(label)  # of an earlier call that was interrupted
        self._joined[label] = first.number, second.number
        for (vertex, end), (other, far) in (ends, ends[::-1]):
            self._incident[vertex.number][label] = end
            if end.demand:
                demands = [state in end.demand for state in range(len(vertex.states) + 1)]
                fails = [state not in {NULL, *far.supply} for state in range(len(other.states) + 1)]
                forbidden = np.logical_and.outer(demands, fails)
                constraints.append(Constraint(vertex.number, other.number, forbidden, DEMAND))
        self._link(label, constraints)
        return label

    def remove_edge(self, edge: int) -> None:
        """Remove the edge with this label. A state that demanded it no longer does."""
        if edge not in self._edges:
            raise UpdateError(f"there is no edge with the label {edge!r}")
        self._unlink(edge)
        self._forget(edge)

    def _ends_at(self, vertex: Vertex) -> list[_End]:
        ends = self._incident[vertex.number]
        return [end for label, end in ends.items() if label in self._edges]

    def _forget(self, label: int) -> None:
        for number in self._joined.get(label, ()):
            self._incident[number].pop(label, None)
        self._joined.pop(label, None)

    def _set_cost(self, vertex: Vertex, cost: Mapping[Hashable, Weight]) -> None:
        amounts = self._exact(vertex, cost)
        _check_decent(vertex, amounts, self._ends_at(vertex))
        self._set_amounts(vertex, cost, amounts)


def _check_decent(vertex: Vertex, amounts: Amounts, ends: Collection[_End]) -> None:
    """The lemma on cleared subinstances, and so the promise, fails without these two properties."""
    usable = {
        name: (
            cost,
            {edge for edge, end in enumerate(ends) if state in end.supply},
            {edge for edge, end in enumerate(ends) if state in end.demand},
        )
        for name, state in vertex.states.items()
        if (cost := amounts[state]) is not None
    }
    if not any(len(supply) == len(ends) for _, supply, _ in usable.values()):
        raise UpdateError(f"no state of {vertex.name!r} has finite cost and supplies all its edges")
    for x, y in product(usable, repeat=2):
        (x_cost, x_supply, x_demand), (y_cost, y_supply, _) = usable[x], usable[y]
        if not y_supply <= x_supply and not any(
            cost <= x_cost + y_cost and supply >= x_supply | y_supply and demand <= x_demand
            for cost, supply, demand in usable.values()
        ):
            raise UpdateError(
                f"{vertex.name!r} would not be state-monotonous: no state combines {x!r} with {y!r}"
            )
