"""IndependentSet and DominatingSet."""

import os
from collections.abc import Hashable, Iterable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, cast

from dynbaker.api.graphs import snapshot_of
from dynbaker.api.numbers import Number, Numbers, Weight, exact_eps, exact_weight, whole
from dynbaker.api.pickling import plain_data, restored
from dynbaker.certificates.writer import write_certificate
from dynbaker.draft import Draft
from dynbaker.engine import Engine
from dynbaker.errors import InputError, UpdateError
from dynbaker.options import Options, Problem, SchemeName
from dynbaker.support.exact import Exact
from dynbaker.updates import Update

if TYPE_CHECKING:
    import networkx as nx

Node = TypeVar("Node", bound=Hashable)


class _MaintainedSet(Generic[Node]):
    _problem: ClassVar[Problem]

    def __init__(
        self,
        graph: "nx.Graph[Node]",
        eps: float | Decimal | Fraction = 0.2,
        weight: str | None = "weight",
        *,
        scheme: SchemeName = Options.scheme,
        levels: int = Options.levels,
        seed: int = Options.seed,
        max_memory: int = Options.max_memory,
    ) -> None:
        """Solve a copy of `graph`, an undirected networkx graph.

        `weight` names the node attribute that holds weights. A node without it weighs 1, and so
        does every node if it is None. `levels` is the depth of `scheme="paper"`, and
        `max_memory` caps the tables, in bytes.
        """
        options = Options(
            eps=exact_eps(eps),
            problems=(self._problem,),
            scheme=scheme,
            levels=whole("levels", levels),
            seed=whole("seed", seed),
            max_memory=whole("max_memory", max_memory),
        )
        self._numbers = Numbers()
        self._engine = Engine(snapshot_of(graph, weight, self._numbers), options)
        self._draft: Draft | None = None  # while a batch is open
        self._drafted: list[Weight] = []  # its weights, as they were given

    def __repr__(self) -> str:
        state = f"value={self.value}, bound={self.bound}, certified={self.certified}"
        return f"<{type(self).__name__} {state}>"

    def __getstate__(self) -> dict[str, Any]:
        return plain_data(self._engine, self._numbers)

    def __setstate__(self, data: dict[str, Any]) -> None:
        self._engine, self._numbers = restored(data, self._problem)
        self._draft, self._drafted = None, []

    @property
    def value(self) -> Number:
        """The weight of the current set, or what the paper scheme proves that a set attains."""
        return self._numbers.value(self._engine.schemes[self._problem].value)

    @property
    def bound(self) -> Number:
        """A proved bound: the optimum lies between `value` and this."""
        scheme = self._engine.schemes[self._problem]
        return self._numbers.bound(scheme.bound, scheme.value, up=self._problem == "is")

    @property
    def certified(self) -> bool:
        """Whether `value` and `bound` prove the promise of `eps`."""
        return self._engine.schemes[self._problem].certified

    def solution(self) -> set[Node]:
        """Return the current set, in time linear in the graph."""
        return cast("set[Node]", set(self._engine.solution(self._problem)))

    def changes(self) -> tuple[set[Node], set[Node]]:
        """Return the nodes that entered and that left the set since the last call.

        The first call gives the whole set. Later ones take time in proportion to the changes.
        """
        entered, left = self._engine.changes(self._problem)
        return cast("tuple[set[Node], set[Node]]", (set(entered), set(left)))

    def write_certificate(self, path: str | os.PathLike[str]) -> None:
        """Write the graph, the set and the proof of the bound, for `dynbaker verify` to check.

        A node is named `str(node)` there. The file is compressed if its name ends in `.gz`.
        """
        write_certificate(self._engine.snapshot(), os.fspath(path))

    @contextmanager
    def batch(self) -> Iterator[None]:
        """Make the updates of a `with` block one step, which is proved once, at its end.

        Each update is checked at once, and answers read inside the block are the old ones. An
        exception that leaves the block undoes all of it. An inner block joins the outer one.
        """
        outer, weights = self._draft, len(self._drafted)
        draft = outer or self._engine.draft()
        length = len(draft.updates)
        try:
            self._draft = draft
            yield
            self._draft = outer
        except BaseException:  # `finally` would not do: an interrupt can strike on the way into it
            self._draft = outer
            draft.cut_back(length)
            del self._drafted[weights:]
            raise
        if outer is None:
            drafted, self._drafted = self._drafted, []
            for weight in drafted:
                self._numbers.see(weight)
            self._engine.apply_batch(draft.updates)

    def add_edge(self, u: Node, v: Node) -> None:
        """Join two different nodes that exist and are not yet joined."""
        if self._draft is None:
            self._engine.add_edge(u, v)
        else:
            self._draft.take(Update("add", u, v))

    def remove_edge(self, u: Node, v: Node) -> None:
        """Remove an edge that exists."""
        if self._draft is None:
            self._engine.remove_edge(u, v)
        else:
            self._draft.take(Update("remove", u, v))

    def set_weight(self, v: Node, weight: Weight) -> None:
        """Give a node a new weight, finite and not negative."""
        exact = _checked(v, weight)
        if self._draft is not None:
            self._draft.take(Update("weight", v, None, exact))
            self._drafted.append(weight)
            return
        if v in self._engine:  # first, so that no interrupt leaves a bound rounded to an int
            self._numbers.see(weight)
        self._engine.set_weight(v, exact)

    def add_vertex(self, v: Node, weight: Weight = 1, *, neighbors: Iterable[Node] = ()) -> None:
        """Add a new node with an edge to each of `neighbors`, in one step."""
        with self.batch():
            assert self._draft is not None
            self._draft.take(Update("add-vertex", v, None, _checked(v, weight)))
            self._drafted.append(weight)
            for u in dict.fromkeys(neighbors):
                self._draft.take(Update("add", v, u))

    def remove_vertex(self, v: Node) -> None:
        """Remove a node with its edges."""
        if self._draft is None:
            self._engine.remove_vertex(v)
        else:
            self._draft.take(Update("remove-vertex", v))


class IndependentSet(_MaintainedSet[Node]):
    """A heavy set of nodes, no two of them adjacent, in a changing graph.

    While `certified`, (1 - eps) * bound <= value <= optimum <= bound. A refused update raises
    UpdateError and changes nothing.

    >>> import networkx as nx
    >>> labels = IndependentSet(nx.path_graph("abc"), eps=0.2)
    >>> labels.value, sorted(labels.solution())
    (2, ['a', 'c'])
    >>> labels.set_weight("b", 7.5)
    >>> labels.value, labels.bound, labels.solution()
    (7.5, 7.5, {'b'})
    """

    __module__ = "dynbaker"  # the name that a pickle stores
    _problem = "is"


class DominatingSet(_MaintainedSet[Node]):
    """A light set of nodes that holds each node or a neighbour of it, in a changing graph.

    While `certified`, bound <= optimum <= value <= (1 + eps) * bound. A refused update raises
    UpdateError and changes nothing.

    >>> import networkx as nx
    >>> sensors = DominatingSet(nx.path_graph("abc"), eps=0.2)
    >>> sensors.solution()
    {'b'}
    >>> sensors.remove_edge("b", "c")
    >>> sensors.value, sensors.bound, sensors.certified
    (2, 2, True)
    """

    __module__ = "dynbaker"
    _problem = "ds"


def _checked(v: Hashable, weight: Weight) -> Exact:
    try:
        return exact_weight(weight)
    except InputError as error:
        raise UpdateError(f"node {v!r}: {error}") from None
