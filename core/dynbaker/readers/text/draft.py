"""A graph as a file lists it, on the way to a snapshot."""

from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Origin
from dynbaker.readers.text.messages import counted, shown
from dynbaker.support.arcs import arc_keys, arcs_of, edge_keys
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import Exact
from dynbaker.support.sizes import byte_size


def check_size(text: Origin, vertices: int, edges: int, line: int | None = None) -> None:
    """Refuse a size, declared or reached, that is past a limit or cannot fit in memory."""
    for count, limit, noun in (
        (vertices, limits.VERTICES, "vertex"),
        (edges, limits.EDGES, "edge"),
    ):
        if count > limit:
            raise text.error(f"{counted(count, noun)} are past the limit of {limit:,}", line)
    need = vertices * text.vertex_bytes + edges * limits.EDGE_BYTES
    if need > limits.available_memory():
        raise text.error(
            f"{counted(vertices, 'vertex')} and {counted(edges, 'edge')} need at least "
            f"{byte_size(need)} of memory, but this process can have "
            f"{byte_size(limits.available_memory())}",
            line,
        )


def numbered(count: int, first: int = 1) -> list[str]:
    """Return the names of vertices that a file knows by number."""
    return list(map(str, range(first, first + count)))


class GraphDraft:
    """Edges and weights of numbered vertices, with any repeats and self-loops still there."""

    def __init__(self, text: Origin) -> None:
        self._text = text
        self.ends = array("i")  # two for each edge
        self._weighed = array("i")
        self._weights: list[Exact] = []

    def __len__(self) -> int:
        return len(self.ends) // 2

    def add_edges(self, ends: Indices | Longs) -> None:
        check_size(self._text, 0, len(self) + len(ends) // 2)
        self.ends.frombytes(ends.astype(np.int32).tobytes())

    def add_star(self, vertex: int, neighbours: Iterable[int]) -> None:
        for neighbour in neighbours:
            self.ends.extend((vertex, neighbour))

    def reorder(self, order: Sequence[int]) -> None:
        """Give the number i to the end `order[i]`. No weight may have been added."""
        numbers = np.empty(len(order), np.int32)
        numbers[np.array(order, np.int32)] = np.arange(len(order))
        ends = np.frombuffer(self.ends, np.int32)
        ends[:] = numbers[ends]

    def add_weight(self, vertex: int, weight: Exact) -> None:
        self._weighed.append(vertex)
        self._weights.append(weight)

    def add_weights(self, vertices: Indices | Longs, weights: list[Exact]) -> None:
        self._weighed.frombytes(vertices.astype(np.int32).tobytes())
        self._weights += weights

    def arcs(self) -> tuple[Indices, Indices]:
        """Return the first and the second end of each edge as listed."""
        ends = np.frombuffer(self.ends, np.int32)
        return ends[::2], ends[1::2]

    def finish(
        self, names: Sequence[str], *, directed: bool = False, shared: bool = False
    ) -> Snapshot:
        """Return the simple graph, with its edges in order, and give notice of what was merged.

        Where edges are `directed` or listed from both ends, an arc's reverse is no repeat.
        Where they are `shared`, as by the faces of a mesh, nothing is.
        """
        check_size(self._text, len(names), len(self))
        edges = self._simple_edges(names, directed, shared)
        lengths = None if self._text.lengths is None else self._shortest(directed)
        return Snapshot(names, edges, self._all_weights(names), lengths=lengths)

    def _shortest(self, directed: bool) -> list[Exact] | None:
        """Return the least length that is listed for each edge, in the edges' order."""
        assert self._text.lengths is not None
        listed, (tails, heads) = self._text.lengths.values, self.arcs()
        if directed and listed:
            self._text.notice("read each arc as a two-way road; of several, the shortest counts")
        keys = edge_keys(tails, heads)
        shortest: dict[int, Exact] = {}
        for key, is_loop, length in zip(keys.tolist(), tails == heads, listed, strict=False):
            if not is_loop and length <= shortest.get(key, length):
                shortest[key] = length
        return [shortest[key] for key in sorted(shortest)] or None

    def _simple_edges(self, names: Sequence[str], directed: bool, shared: bool) -> Indices:
        tails, heads = self.arcs()
        loops = tails == heads
        if loops.any():
            dropped, first = counted(int(loops.sum()), "self-loop"), names[tails[loops.argmax()]]
            self._text.notice(f"dropped {dropped}, the first at {shown(first)}")
            tails, heads = tails[~loops], heads[~loops]
        keys = _distinct(edge_keys(tails, heads))
        repeats = 0 if shared else len(tails) - len(keys)
        if repeats and directed:
            repeats = len(tails) - len(_distinct(arc_keys(tails, heads)))
        if repeats:
            self._text.notice(f"merged {counted(repeats, 'repeated edge')}")
        return arcs_of(keys)

    def _all_weights(self, names: Sequence[str]) -> list[Exact]:
        weights: list[Exact] = [1] * len(names)
        for vertex, weight in zip(self._weighed, self._weights, strict=True):
            weights[vertex] = weight
        again = np.flatnonzero(np.bincount(np.frombuffer(self._weighed, np.int32)) > 1)
        if len(again):
            self._text.notice(
                f"kept the last of several weights for {counted(len(again), 'vertex')}, "
                f"the first being {shown(names[again[0]])}"
            )
        return weights


def _distinct(keys: Longs) -> Longs:
    """Sort in place and drop repeats, in a fraction of the time and memory of numpy.unique."""
    keys.sort()
    new = np.ones(len(keys), np.bool_)
    new[1:] = keys[1:] != keys[:-1]
    return keys[new]
