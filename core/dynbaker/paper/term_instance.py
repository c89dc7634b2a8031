"""The main instance of a general problem."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from math import lcm
from typing import NamedTuple

import numpy as np

from dynbaker.paper.answers import Combine
from dynbaker.paper.assignment import Assignment
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.rules import Rule
from dynbaker.paper.terms import COST, NULL, Frozen, Term
from dynbaker.structures.instance import INFINITE
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import with_room

Amounts = Sequence[Exact | None]  # a revenue or a cost for each state; None is infinite


class Constraint(NamedTuple):
    """The pairs of states that two vertices may not take together."""

    u: int
    v: int
    forbidden: Flags
    kind: int


class _End(NamedTuple):
    """A constraint as one of its two vertices sees it."""

    forbidden: Flags  # with this vertex's states as rows
    other: int
    demands: bool  # in domination, whether it is this vertex that demands


class TermInstance(MainInstance):
    """A main instance that is kept term by term. The key of a vertex's own term is 2·v."""

    def __init__(self, rule: Rule) -> None:
        super().__init__(rule, "the 2CSP" if rule.maximises else "generalized domination")
        self.amounts: list[Amounts] = []
        self._terms: dict[int, Term] = {}
        self._domain = np.zeros(0, np.int32)
        self._denominator = 1

    def __len__(self) -> int:
        return len(self.amounts)

    @property
    def denominator(self) -> int:
        return self._denominator

    def domains(self, names: Indices) -> tuple[Indices, Flags]:
        return self._domain[names], np.zeros(len(names), np.bool_)

    def freeze(self) -> Frozen:
        return Frozen.of_terms(self._terms, self.domains)

    def rescale(self, unit: Fraction) -> None:
        self.unit = unit
        self._terms.update((2 * v, self._vertex_term(v)) for v in range(len(self)))
        self.rounded = sum(map(self._rounded, self.amounts))

    def set_amounts(self, v: int, amounts: Amounts) -> None:
        """Set the amounts of a vertex, which is new if its number is the next one."""
        if v == len(self):
            self.amounts.append(amounts)
            self._domain = with_room(self._domain, v + 1)
            self._domain[v] = len(amounts)
        else:
            self.total -= max(amount or 0 for amount in self.amounts[v])
            self.rounded -= self._rounded(self.amounts[v])
            self.amounts[v] = amounts
            self._remove(2 * v)
        self.total += max(amount or 0 for amount in amounts)
        self.rounded += self._rounded(amounts)
        self._denominator = lcm(self._denominator, *(p.denominator for p in amounts if p))
        self._put(2 * v, self._vertex_term(v))

    def constrain(self, number: int, constraint: Constraint) -> None:
        """Add a constraint, under a number that no other has."""
        u, v, forbidden, kind = constraint
        self._put(2 * number + 1, Term((u, v), np.where(forbidden, INFINITE, 0).ravel(), kind))

    def release(self, number: int) -> None:
        self._remove(2 * number + 1)

    def combination(self) -> Combine:
        """Combine two states into the cheapest with both supplies and at most the first demand."""
        ends = self._ends()

        def combine(v: int, x: int, y: int) -> int:
            fitting = np.ones(len(self.amounts[v]), np.bool_)
            for forbidden, _, demands in ends[v]:
                most = forbidden[x] if demands else forbidden[x] & forbidden[y]
                fitting &= (forbidden <= most).all(axis=1)
            costs = enumerate(self.amounts[v])
            return min((cost, z) for z, cost in costs if cost is not None and fitting[z])[1]

        return lambda *columns: np.fromiter(map(combine, *(c.tolist() for c in columns)), np.int32)

    def states(self, solution: Assignment) -> list[int]:
        """Return each vertex's state. In a 2CSP, one that a cut left out takes what is left."""
        states: list[int] = solution.on(np.arange(len(self), dtype=np.int32)).state.tolist()
        if self.rule.maximises:
            ends = self._ends()
            for v in [v for v, state in enumerate(states) if state == NULL]:
                free = np.ones(len(self.amounts[v]), np.bool_)
                for forbidden, other, _ in ends[v]:
                    free &= ~forbidden[:, states[other]]
                states[v] = max(free.nonzero()[0].tolist(), key=lambda z: self.amounts[v][z] or 0)
        return states

    def _ends(self) -> dict[int, list[_End]]:
        ends = defaultdict(list)
        for scope, cells, kind in self._terms.values():
            if kind != COST:
                u, v = scope
                forbidden = cells.reshape(len(self.amounts[u]), -1) > 0
                ends[u].append(_End(forbidden, v, demands=True))
                ends[v].append(_End(forbidden.T, u, demands=False))
        return ends

    def _rounded(self, amounts: Amounts) -> int:
        return sum(self.rounds(amount) for amount in amounts if amount)

    def _remove(self, key: int) -> None:
        self.pending.remove(key, self._terms.pop(key))

    def _put(self, key: int, term: Term) -> None:
        self._terms[key] = term
        self.pending.add(key, term)

    def _vertex_term(self, v: int) -> Term:
        cells = [
            INFINITE if p is None else self.rule.worth(self.scaled(p)) for p in self.amounts[v]
        ]
        return Term((v,), np.array(cells, np.int64), COST)
