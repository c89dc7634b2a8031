"""The main instance of a general problem."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import count
from math import lcm

import numpy as np

from dynbaker.paper.main_instance import MainInstance, Wording
from dynbaker.paper.rules import Rule
from dynbaker.paper.terms import COST, Frozen, Term
from dynbaker.structures.instance import INFINITE
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import with_room

Prices = Sequence[Exact | None]  # a revenue or a cost for each state; None is infinite


class TermInstance(MainInstance):
    """A main instance that is kept term by term. The key of a vertex's own term is 2·v."""

    def __init__(self, rule: Rule) -> None:
        name = "the 2CSP" if rule.maximises else "generalized domination"
        super().__init__(rule, Wording(name, "max_memory", "levels=1", "eps={}, levels=1", ""))
        self.prices: list[Prices] = []
        self._terms: dict[int, Term] = {}
        self._domain = np.zeros(0, np.int32)
        self._denominator = 1
        self._keys = count(1, 2)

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

    def set_prices(self, v: int, prices: Prices) -> None:
        """Price the states of a vertex, which is new if its number is the next one."""
        if v == len(self):
            self.prices.append(prices)
            self._domain = with_room(self._domain, v + 1)
            self._domain[v] = len(prices)
        else:
            self.total -= max(price or 0 for price in self.prices[v])
            self.prices[v] = prices
            self.remove(2 * v)
        self.total += max(price or 0 for price in prices)
        self._denominator = lcm(self._denominator, *(p.denominator for p in prices if p))
        self._put(2 * v, self._vertex_term(v))

    def constrain(self, u: int, v: int, forbidden: Flags, kind: int) -> int:
        """Forbid these pairs of states, and return the new term's key."""
        key = next(self._keys)
        self._put(key, Term((u, v), np.where(forbidden, INFINITE, 0).ravel(), kind))
        return key

    def remove(self, key: int) -> None:
        self.pending.remove(key, self._terms.pop(key))

    def _put(self, key: int, term: Term) -> None:
        self._terms[key] = term
        self.pending.add(key, term)

    def _vertex_term(self, v: int) -> Term:
        cells = [INFINITE if p is None else self.rule.worth(self.scaled(p)) for p in self.prices[v]]
        return Term((v,), np.array(cells, np.int64), COST)
