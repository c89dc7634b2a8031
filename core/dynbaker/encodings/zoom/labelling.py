"""The labels of one zoom after another. A label that is shown stays, at the same corner.

Zooming in doubles every distance and keeps the labels' sizes, so it only removes conflicts. A
zoom's graph therefore has the labels so far, which are required and have no edges, and the
candidates that are clear of them and have been admitted.
"""

from collections.abc import Container, Hashable, Iterable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dynbaker.encodings.rules import Place
from dynbaker.encodings.zoom.candidates import Candidates
from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.model.updates import Update, Verb
from dynbaker.support.arrays import Longs

_NONE: Longs = np.zeros(0, np.int64)
_MOST_OFFERS = 8  # at one zoom. One is the rule; the limit only makes sure that filling ends


class Level(NamedTuple):
    """A zoom that is done. Its `candidates` are those clear of the labels of earlier zooms."""

    zoom: int
    labels: int
    candidates: int
    admitted: int


class Labelling:
    """Solve `first_graph`, and apply `fill` until it gives nothing. Then so with each `zoom_in`.

    Invariant: `_admitted` lies in `_open`, and the graph is `_shown` and `_admitted`.
    """

    def __init__(
        self,
        places: Mapping[str, Place],
        positions: int,
        zooms: range,
        required: Container[str] = (),
        forbidden: Container[str] = (),
    ) -> None:
        """The places are in pixels of the last zoom. Those `required` are shown from the first."""
        self.zooms, self.zoom = zooms, zooms[0]
        self.levels: list[Level] = []
        self.first_zooms: dict[str, int] = {}  # of each place that has a label
        self._candidates = Candidates(places, positions, zooms[-1])
        self._allowed = self._of_places(name not in forbidden for name in places)
        self._shown = self._open = self._admitted = self._chosen = _NONE
        self._numbers: dict[Hashable, int] = {}  # of the admitted vertices
        self._offers = 0  # how often admitted labels that still fit have been offered again
        self._shown = self._of_places(name in required for name in places)
        if positions > 1 and len(self._shown):
            from dynbaker.encodings.corners import required_corners

            graph = self._graph(self._shown, _NONE, self.zoom)
            corners = required_corners(graph, range(len(self._shown) // positions), positions)
            self._shown = self._shown[corners]

    def first_graph(self) -> Snapshot:
        self._open = self._candidates.clear_of(self._allowed, self._shown, self.zoom)
        self._admitted = self._thinned(self._open)
        self._name(self._admitted)
        return self._graph(self._admitted, self._shown, self.zoom)

    def whole_graph(self) -> Snapshot:
        """Return the graph of every candidate at the first zoom, for a trace to change."""
        everyone = np.arange(len(self._candidates), dtype=np.int64)
        graph = self._graph(everyone, self._shown, self.zoom)
        forbidden = frozenset(np.setdiff1d(everyone, self._allowed).tolist())
        return replace(graph, constraints=replace(graph.constraints, forbidden=forbidden))

    def last_graph(self, vertices: Container[Hashable], required: Container[Hashable]) -> Snapshot:
        """Return the last zoom's graph for a run that admitted and required these vertices."""
        names = list(map(self._candidates.vertex, self._allowed.tolist()))
        free, fixed = (
            self._allowed[np.array([name in some for name in names], bool)]
            for some in (vertices, required)
        )
        return self._graph(free, np.union1d(fixed, self._shown), self.zooms[-1])

    def fill(self, solution: Iterable[Hashable]) -> list[Update]:
        """Return updates that offer the set the labels that still fit. If none do, end the zoom."""
        numbers = self._numbers
        self._chosen = np.array(sorted(numbers[v] for v in solution if v in numbers), np.int64)
        fitting = self._candidates.clear_of(self._open, self._chosen, self.zoom)
        if len(late := np.setdiff1d(fitting, self._admitted, assume_unique=True)):
            return self._admit(self._thinned(late))
        if len(fitting) and self._offers < _MOST_OFFERS:
            # The solver may leave out a label that gains nothing, but takes one that arrives.
            # To require it instead would make the bound hold only for sets that have it.
            self._offers += 1
            self._admitted = np.setdiff1d(self._admitted, fitting)
            return self._updates("remove-vertex", fitting) + self._admit(fitting)
        self._end_zoom()
        return []

    def zoom_in(self) -> list[Update]:
        """Return the updates that lead to the next zoom's graph."""
        updates = self._updates("remove-vertex", np.setdiff1d(self._admitted, self._chosen))
        updates += self._updates("require", self._chosen)
        self.zoom += 1
        self._shown = np.concatenate([self._shown, self._chosen])
        self._open = self._candidates.clear_of(self._allowed, self._shown, self.zoom)
        self._admitted, self._numbers, self._offers = _NONE, {}, 0
        return updates + self._admit(self._thinned(self._open))

    def _of_places(self, picked: Iterable[bool]) -> Longs:
        return np.flatnonzero(np.repeat(np.fromiter(picked, bool), self._candidates.positions))

    def _thinned(self, ids: Longs) -> Longs:
        return self._candidates.thinned(ids, self.zoom)

    def _name(self, ids: Longs) -> None:
        self._numbers.update((self._candidates.vertex(i), i) for i in ids.tolist())

    def _admit(self, ids: Longs) -> list[Update]:
        candidates = self._candidates
        edges = candidates.conflicts(ids, self._admitted, self.zoom)
        self._admitted = np.concatenate([self._admitted, ids])
        self._name(ids)
        names = np.empty(len(candidates), object)
        names[list(self._numbers.values())] = list(self._numbers)
        updates = [Update("add-vertex", names[i], None, candidates.weight(i)) for i in ids.tolist()]
        return updates + [Update("add", u, v) for u, v in zip(*names[edges.T], strict=True)]

    def _updates(self, verb: Verb, ids: Longs) -> list[Update]:
        return [Update(verb, self._candidates.vertex(i)) for i in ids.tolist()]

    def _graph(self, free: Longs, required: Longs, zoom: int) -> Snapshot:
        candidates = self._candidates
        ids = np.union1d(free, required)
        edges = ids.searchsorted(candidates.conflicts(ids, _NONE, zoom)).astype(np.int32)
        constraints = Constraints(frozenset(ids.searchsorted(required).tolist()))
        names = list(map(candidates.vertex, ids.tolist()))
        weights = list(map(candidates.weight, ids.tolist()))
        return Snapshot(names, edges, weights, constraints=constraints)

    def _end_zoom(self) -> None:
        candidates = self._candidates
        for place in (np.concatenate([self._shown, self._chosen]) // candidates.positions).tolist():
            self.first_zooms.setdefault(candidates.names[place], self.zoom)
        counts = len(self._open), len(self._admitted)
        self.levels.append(Level(self.zoom, len(self.first_zooms), *counts))
