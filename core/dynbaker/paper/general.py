"""What the two public classes share: named vertices and states, and exact numbers."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import count
from math import lcm
from typing import ClassVar, NamedTuple

import numpy as np

from dynbaker.api.numbers import Number, Numbers, Weight, exact_eps, exact_weight, whole
from dynbaker.errors import InputError, UpdateError
from dynbaker.options import Options, Problem
from dynbaker.paper.hierarchy import Hierarchy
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


class Vertex(NamedTuple):
    name: Hashable
    number: int
    states: dict[Hashable, int]  # numbered from 1, after NULL

    def state(self, name: Hashable) -> int:
        if name not in self.states:
            raise UpdateError(f"{name!r} is not in the domain of {self.name!r}")
        return self.states[name]


def _states(name: Hashable, given: object) -> Iterable[Hashable]:
    if not isinstance(given, Mapping):
        raise UpdateError(f"vertex {name!r} needs a mapping from its domain to numbers")
    return given.keys()


class GeneralProblem(ABC):
    """The hierarchy is built at the first query, so that an instance can be loaded in bulk."""

    _rule: ClassVar[Rule]

    def __init__(
        self,
        eps: float | Decimal | Fraction = 0.2,
        *,
        levels: int = Options.levels,
        epoch: int | None = None,
        shortcuts: bool = True,
        max_memory: int = Options.max_memory,
    ) -> None:
        """Start an empty instance. `levels` is the paper's L; `max_memory` is in bytes.

        `epoch` is the top epoch's length. Without `shortcuts`, narrow instances are cut too.
        """
        problem: Problem = "is" if self._rule.maximises else "ds"
        options = Options(
            exact_eps(eps),
            (problem,),
            levels=whole("levels", levels),
            epoch=None if epoch is None else whole("epoch", epoch),
            shortcuts=shortcuts,
            max_memory=whole("max_memory", max_memory),
        )
        self._main = TermInstance(self._rule)
        self._hierarchy = Hierarchy(self._main, options)
        self._vertices: dict[Hashable, Vertex] = {}
        self._numbers = Numbers()
        self._start()

    @abstractmethod
    def _start(self) -> None:
        """Set up the record of edges."""

    @property
    def value(self) -> Number:
        """The paper's estimate of the optimum, within the factor that `eps` promises."""
        return self._numbers.value(self._built().value)

    @property
    def bound(self) -> Number:
        """A proved bound: the optimum lies between `value` and this."""
        built = self._built()
        return self._numbers.bound(built.bound, built.value, up=self._rule.maximises)

    @property
    def certified(self) -> bool:
        """Whether the promise is kept. Only an eps too fine for 64-bit tables can break it."""
        return self._built().certified

    def _built(self) -> Hierarchy:
        if self._hierarchy.top is None:
            self._hierarchy.settle()
        return self._hierarchy

    def _settle(self) -> None:
        if self._hierarchy.top is not None:
            self._hierarchy.settle()

    def _vertex(self, name: Hashable) -> Vertex:
        if name not in self._vertices:
            raise UpdateError(f"there is no vertex {name!r}")
        return self._vertices[name]

    def _ends(self, u: Hashable, v: Hashable) -> tuple[Vertex, Vertex]:
        first, second = self._vertex(u), self._vertex(v)
        if first is second:
            raise UpdateError(f"an edge from {u!r} to itself is a self-loop")
        return first, second

    def _new_vertex(self, name: Hashable, given: Mapping[Hashable, Weight]) -> Vertex:
        """Return a vertex that joins the instance when it is first priced."""
        if name in self._vertices:
            raise UpdateError(f"there is already a vertex {name!r}")
        vertex = Vertex(name, len(self._main), dict(zip(_states(name, given), count(1))))
        if not vertex.states:
            raise UpdateError(f"the domain of {name!r} is empty")
        return vertex

    def _exact(self, vertex: Vertex, given: Mapping[Hashable, Weight]) -> Prices:
        """Return the prices of all states, NULL first. Only a cost may be infinite."""
        if _states(vertex.name, given) != vertex.states.keys():
            raise UpdateError(f"the domain of {vertex.name!r} is {list(vertex.states)!r}")
        maximises = self._rule.maximises
        prices: list[Exact | None] = [0 if maximises else None]
        for state in vertex.states:
            try:
                barred = not maximises and given[state] == float("inf")
                prices.append(None if barred else exact_weight(given[state]))
            except InputError as error:
                raise UpdateError(f"vertex {vertex.name!r}, {state!r}: {error}") from None
        return prices

    def _price(self, vertex: Vertex, given: Mapping[Hashable, Weight], prices: Prices) -> None:
        self._vertices[vertex.name] = vertex
        for state, number in vertex.states.items():
            if prices[number] is not None:
                self._numbers.see(given[state])
        self._main.set_prices(vertex.number, prices)
        self._settle()
