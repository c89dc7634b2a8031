"""What the certified scheme needs to know about a problem, on a graph at rest."""

from abc import ABC, abstractmethod
from typing import NamedTuple

import numpy as np

from dynbaker.certified.region import Region
from dynbaker.structures.instance import CHOSEN, INFINITE, OUT, Instance
from dynbaker.support.arrays import Flags, Floats, Indices, Longs
from dynbaker.support.ragged import Lists


class Task(NamedTuple):
    """A region's problem, with everything outside it pinned to the current set."""

    graph: Lists
    closed: Lists  # closed neighbourhoods; empty for IS
    cost: Floats
    free: Flags  # the others keep their state
    needs: Flags  # must be dominated by a free vertex; none for IS


class Problem(ABC):
    """Both problems maximise `sign` times the weight of a set: its gain."""

    sign: int

    @abstractmethod
    def magnitude(self, graph: Lists, levels: Floats) -> float:
        """Return the level of a weight within a factor n of the optimum, given each vertex's."""

    @abstractmethod
    def task(self, region: Region, cost: Floats, chosen: Flags) -> Task:
        """Pin the outside of a region. `cost` and `chosen` cover the whole graph."""

    @abstractmethod
    def search(self, task: Task, start: Flags, order: Indices, sweeps: int, seed: int) -> Flags:
        """Complete `start` greedily along `order`, anneal, and return a feasible set."""

    @abstractmethod
    def keep_better(self, task: Task, chosen: Flags, other: Flags) -> None:
        """Improve `chosen` in place wherever `other`, also feasible, is better."""

    @abstractmethod
    def pin(self, task: Task, chosen: Flags, label: Indices) -> tuple[Indices, Flags, Flags]:
        """Pin the unlabelled vertices too, which keep the pieces from touching.

        Return each vertex's piece, whether it may be chosen, and whether it must be dominated.
        """

    @abstractmethod
    def needs_in_pieces(self, graph: Lists, inner: Flags, label: Indices) -> Flags:
        """Flag the vertices whose constraint of domination lies within one piece."""

    @abstractmethod
    def binds(self, allowed: Flags, needs: Flags, u: Indices, v: Indices) -> Flags:
        """Flag the edges uv that constrain anything."""

    @abstractmethod
    def clashes(self, first: int, second: int) -> bool:
        """Whether the ends of an edge cannot be in these states."""

    def encode(self, graph: Lists, gain: Longs, allowed: Flags, needs: Flags) -> Instance:
        """Return an instance whose cost is the positive gains' total minus the set's gain."""
        count = graph.length
        domain = needs.astype(np.int32) + 2
        own = np.full((count, 3), INFINITE, np.int64)
        own[:, OUT] = np.maximum(gain, 0)
        own[allowed, CHOSEN] = np.maximum(-gain[allowed], 0)

        u, v = graph.owners(), graph.items
        keep = (u < v) & self.binds(allowed, needs, u, v)
        u, v = u[keep], v[keep]
        pairs = np.zeros((4, 9), np.int64)  # one table for each pair of domains
        for kind, (rows, columns) in enumerate(((2, 2), (2, 3), (3, 2), (3, 3))):
            table = [INFINITE * self.clashes(a, b) for a in range(rows) for b in range(columns)]
            pairs[kind, : len(table)] = table

        singles = Lists(np.arange(count + 1), np.arange(count, dtype=np.int32))
        edges = Lists(np.arange(len(u) + 1) * 2, np.column_stack((u, v)).ravel())
        offset = np.concatenate((np.arange(count) * 3, own.size + 9 * (2 * needs[u] + needs[v])))
        cells = np.concatenate((own.ravel(), pairs.ravel()))
        return Instance(domain, needs, singles.followed_by(edges), offset, cells)
