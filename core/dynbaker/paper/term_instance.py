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

Prices = Sequence[Exact | None]  # a revenue or a cost for each state; None is infinite


class Constraint(NamedTuple):
    """The pairs of states that two vertices may not take together."""

    u: int
    v: int
    forbidden: Flags
    kind: int


class TermInstance(MainInstance):
    """A main instance that is kept term by term. The key of a vertex's own term is 2·v."""

    def __init__(self, rule: Rule) -> None:
        super().__init__(rule, "the 2CSP" if rule.maximises else "generalized domination")
        self.prices: list[Prices] = []
        self._terms: dict[int, Term] = {}
        self._domain = np.zeros(0, np.int32)
        self._denominator = 1

    def __len__(self) -> int:
        return len(self.prices)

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
        self.rounded = sum(map(self._rounded, self.prices))

    def set_prices(self, v: int, prices: Prices) -> None:
        """Price the states of a vertex, which is new if its number is the next one."""
        if v == len(self):
            self.prices.append(prices)
            self._domain = with_room(self._domain, v + 1)
            self._domain[v] = len(prices)
        else:
            self.total -= max(price or 0 for price in self.prices[v])
            self.rounded -= self._rounded(self.prices[v])
            self.prices[v] = prices
            self._remove(2 * v)
        self.total += max(price or 0 for price in prices)
        self.rounded += self._rounded(prices)
        self._denominator = lcm(self._denominator, *(p.denominator for p in prices if p))
        self._put(2 * v, self._vertex_term(v))

    def constrain(self, number: int, constraint: Constraint) -> None:
        """Add a constraint, under a number that no other has."""
        u, v, forbidden, kind = constraint
        self._put(2 * number + 1, Term((u, v), np.where(forbidden, INFINITE, 0).ravel(), kind))

    def release(self, number: int) -> None:
        self._remove(2 * number + 1)

    def combination(self) -> Combine:
        """A combination is the cheapest state that demands no more and fails no more often."""
        ends = self._ends()

        def combine(v: int, x: int, y: int) -> int:
            fitting = np.ones(len(self.prices[v]), np.bool_)
            for forbidden, side, _ in ends[v]:
                allowed = forbidden[x] if side == 0 else forbidden[x] & forbidden[y]
                fitting &= (forbidden <= allowed).all(axis=1)
            priced = zip(self.prices[v], range(len(fitting)), strict=True)
            return min((price, z) for price, z in priced if price is not None and fitting[z])[1]

        return lambda *columns: np.fromiter(map(combine, *(c.tolist() for c in columns)), np.int32)

    def states(self, solution: Assignment) -> list[int]:
        """Return each vertex's state. In a 2CSP, one that a cut left out takes what is left."""
        states: list[int] = solution.on(np.arange(len(self), dtype=np.int32)).state.tolist()
        if self.rule.maximises:
            ends = self._ends()
            for v in [v for v, state in enumerate(states) if state == NULL]:
                free = np.ones(len(self.prices[v]), np.bool_)
                for forbidden, _, other in ends[v]:
                    free &= ~forbidden[:, states[other]]
                states[v] = max(free.nonzero()[0].tolist(), key=lambda z: self.prices[v][z] or 0)
        return states

    def _ends(self) -> dict[int, list[tuple[Flags, int, int]]]:
        """List each vertex's constraints: a table with its states as rows, its side, the other."""
        ends = defaultdict(list)
        for scope, cells, kind in self._terms.values():
            if kind != COST:
                u, v = scope
                forbidden = cells.reshape(len(self.prices[u]), -1) > 0
                ends[u].append((forbidden, 0, v))
                ends[v].append((forbidden.T, 1, u))
        return ends

    def _rounded(self, prices: Prices) -> int:
        return sum(self.rounds(price) for price in prices if price)

    def _remove(self, key: int) -> None:
        self.pending.remove(key, self._terms.pop(key))

    def _put(self, key: int, term: Term) -> None:
        self._terms[key] = term
        self.pending.add(key, term)

    def _vertex_term(self, v: int) -> Term:
        cells = [INFINITE if p is None else self.rule.worth(self.scaled(p)) for p in self.prices[v]]
        return Term((v,), np.array(cells, np.int64), COST)
