"""What the two public classes share: named vertices and states, and exact numbers."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import count
from typing import ClassVar, NamedTuple

from dynbaker.api.numbers import (
    Number,
    Numbers,
    Weight,
    exact_eps,
    exact_weight,
    is_infinite,
    whole,
)
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Options, Problem
from dynbaker.paper.hierarchy import Hierarchy, check_levels
from dynbaker.paper.rules import Rule
from dynbaker.paper.term_instance import Amounts, Constraint, TermInstance
from dynbaker.support.exact import Exact


class Vertex(NamedTuple):
    name: Hashable
    number: int
    states: dict[Hashable, int]  # numbered from 1, after NULL
    amounts: Amounts = ()

    def state(self, name: Hashable) -> int:
        if not isinstance(name, Hashable) or name not in self.states:
            raise UpdateError(f"{name!r} is not in the domain of {self.name!r}")
        return self.states[name]

    def some_states(self, names: Iterable[Hashable]) -> frozenset[int]:
        if not isinstance(names, Iterable) or (
            isinstance(names, str) and not self.states.keys() >= set(names)
        ):
            raise UpdateError(f"expected a list of states of {self.name!r}, not {names!r}")
        return frozenset(map(self.state, names))


class Edge(NamedTuple):
    number: int
    constraints: Sequence[Constraint]  # at most two

    def enter(self, main: TermInstance) -> None:
        for number, constraint in enumerate(self.constraints, 2 * self.number):
            main.constrain(number, constraint)

    def leave(self, main: TermInstance) -> None:
        for half in range(len(self.constraints)):
            main.release(2 * self.number + half)


class _Solver(NamedTuple):
    main: TermInstance
    hierarchy: Hierarchy


def _states(name: Hashable, given: object) -> Iterable[Hashable]:
    if not isinstance(given, Mapping):
        raise UpdateError(f"vertex {name!r} needs a mapping from its domain to numbers")
    return given.keys()


class GeneralProblem:
    """The hierarchy is built at the first query, so that an instance can be loaded in bulk.

    `_vertices` and `_edges` are the instance, and an update changes one entry of one of them. The
    solver is put aside until it has followed, so after any exception the next query builds anew.
    """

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
        self._options = Options(
            exact_eps(eps),
            (problem,),
            "paper",
            levels=whole("levels", levels),
            epoch=None if epoch is None else whole("epoch", epoch),
            shortcuts=shortcuts,
            max_memory=whole("max_memory", max_memory),
        )
        check_levels(self._options)
        self._vertices: dict[Hashable, Vertex] = {}
        self._edges: dict[Hashable, Edge] = {}
        self._next_edge = 0
        self._solver: _Solver | None = None
        self._numbers = Numbers()
        self._start()

    def __getstate__(self) -> dict[str, object]:
        """A pickle or a deep copy holds the instance, and builds its hierarchy when asked."""
        return self.__dict__ | {"_solver": None}

    def _start(self) -> None:
        """Set up what a subclass keeps beside the instance."""

    @property
    def value(self) -> Number:
        """Within the factor that `eps` promises of the optimum. `solution` is at least as good."""
        return self._numbers.value(self._built().hierarchy.value)

    @property
    def bound(self) -> Number:
        """A proved bound: the optimum lies between `value` and this."""
        built = self._built().hierarchy
        return self._numbers.bound(built.bound, built.value, up=self._rule.maximises)

    @property
    def certified(self) -> bool:
        """Whether the promise is kept. Only an eps too fine for 64-bit tables can break it."""
        return self._built().hierarchy.certified

    def _solution(self) -> dict[Hashable, Hashable]:
        main, hierarchy = self._built()
        states = main.states(hierarchy.solution())
        return {
            vertex.name: name
            for vertex in self._vertices.values()
            for name, state in vertex.states.items()
            if state == states[vertex.number]
        }

    def _built(self) -> _Solver:
        if self._solver is None:
            main = TermInstance(self._rule)
            for vertex in self._vertices.values():
                main.set_amounts(vertex.number, vertex.amounts)
            for edge in self._edges.values():
                edge.enter(main)
            self._resume(_Solver(main, Hierarchy(main, self._options)))
        assert self._solver is not None
        return self._solver

    def _resume(self, solver: _Solver) -> None:
        solver.hierarchy.settle()
        self._solver = solver

    def _link(self, key: Hashable, constraints: Sequence[Constraint]) -> None:
        edge = Edge(self._next_edge, constraints)
        solver, self._solver = self._solver, None
        self._next_edge, self._edges[key] = edge.number + 1, edge
        if solver:
            edge.enter(solver.main)
            self._resume(solver)

    def _unlink(self, key: Hashable) -> None:
        solver, self._solver = self._solver, None
        edge = self._edges.pop(key)
        if solver:
            edge.leave(solver.main)
            self._resume(solver)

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
        """Return a vertex that joins the instance when its amounts are set."""
        if name in self._vertices:
            raise UpdateError(f"there is already a vertex {name!r}")
        vertex = Vertex(name, len(self._vertices), dict(zip(_states(name, given), count(1))))
        if not vertex.states:
            raise UpdateError(f"the domain of {name!r} is empty")
        return vertex

    def _exact(self, vertex: Vertex, given: Mapping[Hashable, Weight]) -> Amounts:
        """Return the revenues or costs of all states, NULL first. Only a cost may be infinite."""
        if _states(vertex.name, given) != vertex.states.keys():
            raise UpdateError(f"the domain of {vertex.name!r} is {list(vertex.states)!r}")
        maximises = self._rule.maximises
        amounts: list[Exact | None] = [0 if maximises else None]
        for state in vertex.states:
            try:
                barred = not maximises and is_infinite(given[state])
                amounts.append(None if barred else exact_weight(given[state]))
            except InputError as error:
                raise UpdateError(f"vertex {vertex.name!r}, {state!r}: {error}") from None
        return amounts

    def _set_amounts(
        self, vertex: Vertex, given: Mapping[Hashable, Weight], amounts: Amounts
    ) -> None:
        for state, number in vertex.states.items():
            if amounts[number] is not None:
                self._numbers.see(given[state])
        solver, self._solver = self._solver, None
        self._vertices[vertex.name] = vertex._replace(amounts=amounts)
        if solver:
            solver.main.set_amounts(vertex.number, amounts)
            self._resume(solver)
