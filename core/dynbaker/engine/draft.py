"""Updates that have been checked but not yet applied."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from unicodedata import is_normalized

from dynbaker.encodings.sites import Member
from dynbaker.model.errors import UpdateError
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.model.updates import CONSTRAINT_VERBS, MOST_DEMAND, Update


class Draft:
    """Invariant: `updates`, in order, all apply to the graph as it was when the draft was opened.

    The draft never changes that graph, its `names` or their `numbers`.
    """

    def __init__(
        self,
        graph: Graph,
        names: Sequence[Hashable],
        numbers: Mapping[Hashable, int],
        options: Options,
    ) -> None:
        self.updates: list[Update] = []
        self._graph, self._names, self._numbers, self._options = graph, names, numbers, options
        self._linked, self._add_vertices = graph.adjacent.linked, options.add_vertices
        # A vertex that arrives gets a negative number of its own, so it inherits no edge.
        self._renumbered: dict[Hashable, int | None] = {}
        self._edges: dict[tuple[int, int], bool] = {}
        self._required: dict[int, bool] = {}  # where the draft overrides the graph
        self._joined: dict[int, list[int]] | None = None  # `_edges` by vertex, once it is needed

    def take(self, update: Update) -> None:
        """Append an update, or raise UpdateError and change nothing."""
        verb, u, v, weight = update
        if verb == "add" or verb == "remove":
            self._change_edge(u, v, present=verb == "add")
        elif verb == "add-vertex":
            if self._find(u) is not None:
                raise UpdateError(f"there is already a {_called(u)}")
            self._renumbered[u] = -1 - len(self.updates)
        elif verb == "remove-vertex":
            self._required[self._number(u)] = False
            self._renumbered[u] = None
        elif verb in CONSTRAINT_VERBS:
            self._constrain(update)
        elif verb == "query":
            raise UpdateError("a query cannot be part of a batch")
        elif self._add_vertices and self._find(u) is None:
            self.take(Update("add-vertex", u, None, weight))
            return
        else:
            self._number(u)
        self.updates.append(update)

    def _change_edge(self, u: Hashable, v: Hashable, *, present: bool) -> None:
        if present and self._add_vertices:
            self._bring_ends(u, v)
        numbers, renumbered = self._numbers, self._renumbered
        i = renumbered[u] if u in renumbered else numbers.get(u)
        j = renumbered[v] if v in renumbered else numbers.get(v)
        if i is None or j is None:
            raise missing_error(u if i is None else v)
        key = (i, j) if i < j else (j, i)
        linked = self._edges.get(key)
        if linked is None:
            linked = key[0] >= 0 and self._linked(i, j)
        if linked == present or i == j:
            raise edge_error(u, v, adding=present)
        if present:
            if self._required.get(i, i in self._graph.required) and self._is_required(j):
                raise clash_error(u, v)
            if self._joined is not None:
                self._joined[i].append(j)
                self._joined[j].append(i)
        self._edges[key] = present

    def _constrain(self, update: Update) -> None:
        verb, name, _, demand = update
        self._options.need_certified(repr(verb))
        i = self._number(name)
        if verb == "demand":
            if type(demand) is not int or not 0 <= demand <= MOST_DEMAND:
                raise UpdateError(f"the demand of {name!r} must be a whole number below 2^31")
            return
        if verb == "require" and (j := self._required_neighbour(i)) is not None:
            raise clash_error(name, self._names[j] if j >= 0 else self.updates[-1 - j].u)
        self._required[i] = verb == "require"

    def _is_required(self, i: int) -> bool:
        """Tell whether an independent set is kept, and must hold this vertex."""
        return self._required.get(i, i in self._graph.required) and "is" in self._options.problems

    def _required_neighbour(self, i: int) -> int | None:
        if self._joined is None:
            joined = defaultdict(list)
            for u, v in self._edges:
                joined[u].append(v)
                joined[v].append(u)
            self._joined = joined
        known = self._graph.adjacent.row(i) if i >= 0 else []
        for j in known + self._joined[i]:
            if self._is_required(j) and self._edges.get((i, j) if i < j else (j, i), True):
                return j
        return None

    def _bring_ends(self, u: Hashable, v: Hashable) -> None:
        if is_loop(u, v):
            raise edge_error(u, v, adding=True)
        for end in (u, v):
            if self._find(end) is None:
                self.take(Update("add-vertex", end))

    def _find(self, name: Hashable) -> int | None:
        renumbered = self._renumbered
        return renumbered[name] if name in renumbered else self._numbers.get(name)

    def _number(self, name: Hashable) -> int:
        number = self._find(name)
        if number is None:
            raise missing_error(name)
        return number


def is_loop(u: Hashable, v: Hashable) -> bool:
    """Compare two names as a dict does. With `==`, a numpy scalar would cast or broadcast."""
    return len({u, v}) == 1


def missing_error(name: Hashable) -> UpdateError:
    called = _called(name)
    if not is_normalized("NFC", called):  # it looks just like the name that the graph may have
        called += f", whose accents are characters of their own: {name!a}"
    return UpdateError(f"there is no {called}")


def _called(name: Hashable) -> str:
    return repr(name) if isinstance(name, Member) else f"vertex {name!r}"


def clash_error(u: Hashable, v: Hashable) -> UpdateError:
    return UpdateError(
        f"{u!r} and {v!r} cannot be both adjacent and required in an independent set"
    )


def edge_error(u: Hashable, v: Hashable, *, adding: bool) -> UpdateError:
    """Say why an edge between two vertices that exist cannot be added or removed."""
    if not adding:
        return UpdateError(f"there is no edge between {u!r} and {v!r}")
    if is_loop(u, v):
        return UpdateError(f"an edge from {u!r} to itself is a self-loop")
    return UpdateError(f"there is already an edge between {u!r} and {v!r}")
