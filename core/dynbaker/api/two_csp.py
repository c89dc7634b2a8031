"""Max Weight Nullary 2CSP."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import numpy as np

from dynbaker.api.general import GeneralProblem
from dynbaker.api.numbers import Weight
from dynbaker.model.errors import UpdateError
from dynbaker.paper.rules import TWO_CSP
from dynbaker.paper.term_instance import Constraint
from dynbaker.paper.terms import EDGE, NULL


class TwoCSP(GeneralProblem):
    """Give each vertex one of its values, or none, for the largest revenue that the edges allow.

    (1 - eps) * bound <= value <= optimum <= bound. Taking no value is the paper's 0: it earns
    nothing and every edge allows it. A refused update raises UpdateError and changes nothing.
    LimitError means that the instance, with the update applied, is too wide for `max_memory`.
    After any other exception the update has happened or not, and the object goes on working.

    Map labelling: each town's name can go in several places, and some of those overlap.

    >>> labels = TwoCSP(eps=0.2)
    >>> labels.add_vertex("Ayr", {"left": 4, "right": 6})
    >>> labels.add_vertex("Troon", {"left": 5, "above": 3, "right": 2})
    >>> labels.add_edge("Ayr", "Troon", [("left", "left"), ("left", "above"), ("right", "right")])
    >>> labels.value, labels.solution()
    (9, {'Ayr': 'left', 'Troon': 'left'})
    >>> labels.update_revenue("Ayr", {"left": 4, "right": 8})
    >>> labels.value  # both on the right
    10
    >>> labels.remove_edge("Ayr", "Troon")
    >>> labels.value, labels.bound
    (13, 13)
    """

    _rule = TWO_CSP

    def solution(self) -> dict[Any, Any]:
        """Map each vertex that takes a value to it, for a revenue of at least `value`.

        It takes time linear in the instance, and changes no later answer.
        """
        return self._solution()

    def add_vertex(self, u: Hashable, revenue: Mapping[Any, Weight]) -> None:
        """Add an isolated vertex. The keys of `revenue` are its values."""
        vertex = self._new_vertex(u, revenue)
        self._set_amounts(vertex, revenue, self._exact(vertex, revenue))

    def update_revenue(self, u: Hashable, revenue: Mapping[Any, Weight]) -> None:
        """Give each of a vertex's values a new revenue."""
        vertex = self._vertex(u)
        self._set_amounts(vertex, revenue, self._exact(vertex, revenue))

    def add_edge(
        self, u: Hashable, v: Hashable, allowed: Iterable[tuple[Hashable, Hashable]]
    ) -> None:
        """Let `u` and `v` both take a value only if the two form one of these pairs."""
        first, second = self._ends(u, v)
        if frozenset((u, v)) in self._edges:
            raise UpdateError(f"there is already an edge between {u!r} and {v!r}")
        forbidden = np.ones((len(first.states) + 1, len(second.states) + 1), np.bool_)
        forbidden[NULL, :] = forbidden[:, NULL] = False
        for a, b in _pairs(allowed):
            forbidden[first.state(a), second.state(b)] = False
        self._link(frozenset((u, v)), [Constraint(first.number, second.number, forbidden, EDGE)])

    def remove_edge(self, u: Hashable, v: Hashable) -> None:
        """Remove an edge that exists."""
        if frozenset((u, v)) not in self._edges:
            raise UpdateError(f"there is no edge between {u!r} and {v!r}")
        self._unlink(frozenset((u, v)))


def _pairs(allowed: Iterable[tuple[Hashable, Hashable]]) -> list[tuple[Hashable, Hashable]]:
    if not isinstance(allowed, Iterable):
        raise UpdateError(f"`allowed` lists pairs of values, but is {allowed!r}")
    pairs = []
    for pair in allowed:
        try:
            a, b = pair
        except (TypeError, ValueError):
            raise UpdateError(f"`allowed` lists pairs of values, but holds {pair!r}") from None
        pairs.append((a, b))
    return pairs
