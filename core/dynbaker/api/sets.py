"""IndependentSet and DominatingSet."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from typing import TYPE_CHECKING, Generic, TypeVar, cast

from dynbaker.api.graphs import constraints_of, snapshot_of
from dynbaker.api.maintained import Maintained, checked_weight
from dynbaker.api.numbers import Numbers, Weight, demand_of, exact_amount
from dynbaker.api.options import options_of
from dynbaker.api.roads import checked_length, network_of
from dynbaker.encodings.roads import Roads
from dynbaker.engine import Engine
from dynbaker.engine.roads import RoadEngine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Options, SchemeName
from dynbaker.model.updates import Update, Verb

if TYPE_CHECKING:
    import networkx as nx

Node = TypeVar("Node", bound=Hashable)


class _MaintainedSet(Maintained, Generic[Node]):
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
        effort: float = Options.effort,
        switch_cost: Weight = 0,
        time_limit: float | None = None,
        step_limit: float | None = None,
        required: Iterable[Node] | str = (),
        forbidden: Iterable[Node] | str = (),
        demand: int | Mapping[Node, int] | str = 1,
        reach: "Weight | None" = None,
        length: str | None = "length",
    ) -> None:
        """Solve a copy of `graph`, an undirected networkx graph.

        `weight` names the node attribute that holds weights. A node without it weighs 1, and so
        does every node if it is None. `levels` is the depth of `scheme="paper"`, and
        `max_memory` caps the tables, in bytes.

        `effort` scales the work that a step spends beyond what `eps` demands, and such optional
        moves must gain `switch_cost` for each node that they move. `time_limit` ends the build
        after so many seconds, and `step_limit` each later step.

        `required` and `forbidden` are nodes, or name a node attribute that is true for them.
        `demand` is one number for all of `graph`, a mapping from some nodes, or an attribute.

        With `reach`, the edges are roads, and nodes count as adjacent if a path of at most that
        length joins them. `length` names the edge attribute with the lengths; None counts edges.
        """
        options = options_of(
            self._problem,
            eps=eps,
            scheme=scheme,
            levels=levels,
            seed=seed,
            max_memory=max_memory,
            effort=effort,
            switch_cost=switch_cost,
            time_limit=time_limit,
            step_limit=step_limit,
        )
        numbers = Numbers()
        if reach is not None:
            snapshot = network_of(graph, weight, length, numbers)
        elif length == "length":
            snapshot = snapshot_of(graph, weight, numbers)
        else:
            raise InputError("length has no effect without reach")
        snapshot = replace(snapshot, constraints=constraints_of(graph, required, forbidden, demand))
        if reach is None:
            self._start(Engine(snapshot, options), numbers)
            return
        from dynbaker.encodings.reach import reach_graph  # loads scipy

        roads = Roads(snapshot, exact_amount("reach", reach))
        self._start(RoadEngine(roads, reach_graph(snapshot, roads.reach), options), numbers)

    def solution(self) -> set[Node]:
        """Return the current set, in time linear in the graph."""
        return cast("set[Node]", set(self._engine.solution(self._problem)))

    def changes(self) -> tuple[set[Node], set[Node]]:
        """Return the nodes that entered and that left the set since the last call.

        The first call gives the whole set. Later ones take time in proportion to the changes.
        """
        entered, left = self._engine.changes(self._problem)
        return cast("tuple[set[Node], set[Node]]", (set(entered), set(left)))

    def unmet(self) -> set[Node]:
        """Return the nodes whose demand is capped, as too few around them may be chosen."""
        return cast("set[Node]", set(self._engine.unmet()))

    def add_edge(self, u: Node, v: Node, length: "Weight | None" = None) -> None:
        """Join two different nodes that exist and are not yet joined. `length` needs `reach`."""
        if length is not None:
            self._change_road("add", u, v, length)
        elif self._open_blocks:
            self._batches.take(Update("add", u, v))
        else:
            self._engine.add_edge(u, v)

    def remove_edge(self, u: Node, v: Node) -> None:
        """Remove an edge that exists."""
        if self._open_blocks:
            self._batches.take(Update("remove", u, v))
        else:
            self._engine.remove_edge(u, v)

    def set_length(self, u: Node, v: Node, length: Weight) -> None:
        """Give a road a new length, finite and not negative."""
        self._change_road("length", u, v, length)

    def _change_road(self, verb: Verb, u: Node, v: Node, length: Weight) -> None:
        if not isinstance(self._engine, RoadEngine):
            raise UpdateError("edges have lengths only in a set that was made with reach")
        self._batches.take(Update(verb, u, v, checked_length(u, v, length, UpdateError)))

    def set_weight(self, v: Node, weight: Weight) -> None:
        """Give a node a new weight, finite and not negative."""
        exact = checked_weight(v, weight)
        if self._open_blocks or self._numbers.is_widened_by(weight):
            self._batches.take(Update("weight", v, None, exact), weight=weight)
        else:
            self._engine.set_weight(v, exact)

    def add_vertex(self, v: Node, weight: Weight = 1, *, neighbors: Iterable[Node] = ()) -> None:
        """Add a new node with an edge to each of `neighbors`, in one step."""
        arrival = Update("add-vertex", v, None, checked_weight(v, weight))
        edges = (Update("add", v, u) for u in dict.fromkeys(neighbors))
        self._batches.take(arrival, *edges, weight=weight)

    def remove_vertex(self, v: Node) -> None:
        """Remove a node with its edges and its constraints."""
        self._batches.take(Update("remove-vertex", v))

    def require(self, v: Node) -> None:
        """Keep a node in the set. In an independent set, no neighbour of it may be required."""
        self._batches.take(Update("require", v))

    def forbid(self, v: Node) -> None:
        """Keep a node out of the set."""
        self._batches.take(Update("forbid", v))

    def release(self, v: Node) -> None:
        """Undo `require` or `forbid`, if either holds. The node's demand stays."""
        self._batches.take(Update("release", v))

    def set_demand(self, v: Node, k: int) -> None:
        """Ask for `k` members of a dominating set among a node and its neighbours."""
        demand = demand_of("node", v, k, UpdateError)
        self._batches.take(Update("demand", v, None, demand))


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
