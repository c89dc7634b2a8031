"""Updates that have been checked but not yet applied."""

from collections.abc import Callable, Hashable, Mapping

from dynbaker.errors import UpdateError
from dynbaker.updates import Update


class Draft:
    """Invariant: `updates`, in order, all apply to the graph as it was when the draft was opened.

    The draft sees that graph through `numbers` and `linked`, and never changes it.
    """

    def __init__(
        self,
        numbers: Mapping[Hashable, int],
        linked: Callable[[int, int], bool],
        *,
        add_vertices: bool,
    ) -> None:
        self.updates: list[Update] = []
        self._numbers, self._linked, self._add_vertices = numbers, linked, add_vertices
        # A vertex that arrives gets a negative number of its own, so it inherits no edge.
        self._renumbered: dict[Hashable, int | None] = {}
        self._edges: dict[tuple[int, int], bool] = {}

    def take(self, update: Update) -> None:
        """Append an update, or raise UpdateError and change nothing."""
        verb, u, v, weight = update
        if verb == "add" or verb == "remove":
            self._change_edge(u, v, present=verb == "add")
        elif verb == "add-vertex":
            if self._find(u) is not None:
                raise UpdateError(f"there is already a vertex {u!r}")
            self._renumbered[u] = -1 - len(self.updates)
        elif verb == "remove-vertex":
            self._number(u)
            self._renumbered[u] = None
        elif verb == "query":
            raise UpdateError("a query cannot be part of a batch")
        elif self._add_vertices and self._find(u) is None:
            self.take(Update("add-vertex", u, None, weight))
            return
        else:
            self._number(u)
        self.updates.append(update)

    def cut_back(self, length: int) -> None:
        """Keep only the first `length` updates."""
        kept = self.updates[:length]
        self.updates, self._renumbered, self._edges = [], {}, {}
        for update in kept:
            self.take(update)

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
        self._edges[key] = present

    def _bring_ends(self, u: Hashable, v: Hashable) -> None:
        if u == v:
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


def missing_error(name: Hashable) -> UpdateError:
    return UpdateError(f"there is no vertex {name!r}")


def edge_error(u: Hashable, v: Hashable, *, adding: bool) -> UpdateError:
    """Say why an edge between two vertices that exist cannot be added or removed."""
    if not adding:
        return UpdateError(f"there is no edge between {u!r} and {v!r}")
    if u == v:
        return UpdateError(f"an edge from {u!r} to itself is a self-loop")
    return UpdateError(f"there is already an edge between {u!r} and {v!r}")
