"""A weighted graph, generated or given, and the traces that go with it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from random import Random

import numpy as np

from dynbaker.generators import Family, TraceKind, Weighting, traces
from dynbaker.generators.families import Drawing, draw
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.support.ragged import Lists

HEAVY_DECADES = 9


def _weights(weighting: Weighting, count: int, seed: int) -> list[int]:
    shares = np.random.default_rng([seed, 1]).random(count)  # a stream apart from the points'
    if weighting == "unit":
        return [1] * count
    reals = 1 + 100 * shares if weighting == "uniform" else 10 ** (HEAVY_DECADES * shares)
    weights: list[int] = reals.astype(np.int64).tolist()
    return weights


@dataclass(frozen=True)
class Workload:
    """The same arguments always give the same graph, whichever trace is asked for.

    >>> ladder = Workload.generate("ladder", 3, "unit", seed=0)
    >>> len(ladder.graph.names), len(ladder.graph.edges)
    (6, 7)
    >>> next(ladder.trace("churn")).verb
    'remove'
    """

    graph: Snapshot
    seed: int
    drawing: Drawing | None = None

    @classmethod
    def generate(cls, family: Family, size: int, weighting: Weighting, seed: int) -> "Workload":
        drawing = draw(family, size, np.random.default_rng(seed))
        names = list(map(str, range(drawing.order)))
        graph = Snapshot(names, drawing.edges, _weights(weighting, drawing.order, seed))
        return cls(graph, seed, drawing)

    @classmethod
    def around(cls, graph: Snapshot, weighting: Weighting | None, seed: int) -> "Workload":
        """Take a given graph. It keeps its own weights unless `weighting` is set."""
        if weighting is not None:
            graph = replace(graph, weights=_weights(weighting, len(graph.names), seed))
        return cls(graph, seed)

    def start(self, kind: TraceKind | None) -> Snapshot:
        """Return the graph that a trace starts from."""
        if kind == "exchange":
            present, _ = traces.exchange_start(self.graph, Random(self.seed))
            return replace(self.graph, edges=self.graph.edges[present], answers={})
        return Snapshot([], self.graph.edges[:0], []) if kind == "grow" else self.graph

    def trace(self, kind: TraceKind) -> Iterator[Update]:
        graph, random = self.graph, Random(self.seed)
        if kind == "grow":
            return traces.grow(graph, random)
        if len(graph.edges) == 0:
            raise InputError(f"the trace {kind} needs a graph with edges")
        if kind == "flip":
            return traces.flip(graph, self._rotation(), random)
        endless = {"churn": traces.churn, "mixed": traces.mixed, "spike": traces.spike}
        endless |= {"exchange": traces.exchange, "constraints": traces.constraints}
        return endless[kind](graph, random)

    def _rotation(self) -> Lists:
        if self.drawing is not None:
            return self.drawing.rotation()
        from dynbaker.survey.planarity import planar_rotation

        rotation = planar_rotation(len(self.graph.names), self.graph.edges)
        if rotation is None:
            raise InputError("a flip trace needs a planar graph, and this one is not")
        return rotation
