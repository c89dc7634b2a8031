"""IndependentSet and DominatingSet."""

from collections.abc import Hashable
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, ClassVar, Generic, TypeVar, cast

from dynbaker.api.graphs import snapshot_of
from dynbaker.api.numbers import Number, Numbers, Weight, exact_eps, exact_weight, whole
from dynbaker.engine import Engine
from dynbaker.errors import InputError, UpdateError
from dynbaker.options import Options, Problem, SchemeName
from dynbaker.support.exact import Exact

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
        self._scheme = self._engine.schemes[self._problem]

    def __repr__(self) -> str:
        state = f"value={self.value}, bound={self.bound}, certified={self.certified}"
        return f"<{type(self).__name__} {state}>"

    @property
    def value(self) -> Number:
        """The weight of the current set, or the paper scheme's estimate of the optimum."""
        return self._numbers.value(self._scheme.value)

    @property
    def bound(self) -> Number:
        """A proved bound: the optimum lies between `value` and this."""
        scheme = self._scheme
        return self._numbers.bound(scheme.bound, scheme.value, up=self._problem == "is")

    @property
    def certified(self) -> bool:
        """Whether `value` and `bound` prove the promise of `eps`."""
        return self._scheme.certified

    def solution(self) -> set[Node]:
        """Return the current set, in time linear in the graph."""
        return cast("set[Node]", set(self._engine.solution(self._problem)))

    def changes(self) -> tuple[set[Node], set[Node]]:
        """Return the nodes that entered and that left the set since the last call.

        The first call gives the whole set. Later ones take time in proportion to the changes.
        """
        entered, left = self._engine.changes(self._problem)
        return cast("tuple[set[Node], set[Node]]", (set(entered), set(left)))

    def add_edge(self, u: Node, v: Node) -> None:
        """Join two different nodes that exist and are not yet joined."""
        self._engine.add_edge(u, v)

    def remove_edge(self, u: Node, v: Node) -> None:
        """Remove an edge that exists."""
        self._engine.remove_edge(u, v)

    def set_weight(self, v: Node, weight: Weight) -> None:
        """Give a node a new weight, finite and not negative."""
        self._engine.set_weight(v, _checked(v, weight))
        self._numbers.see(weight)

    def add_vertex(self, v: Node, weight: Weight = 1) -> None:
        """Add a new node with no edges."""
        self._engine.add_vertex(v, _checked(v, weight))
        self._numbers.see(weight)

    def remove_vertex(self, v: Node) -> None:
        """Remove a node with its edges."""
        self._engine.remove_vertex(v)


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

    _problem = "ds"


def _checked(v: Hashable, weight: Weight) -> Exact:
    try:
        return exact_weight(weight)
    except InputError as error:
        raise UpdateError(f"node {v!r}: {error}") from None
