"""An engine whose edges join the vertices within reach along roads. Updates change the roads."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

import numpy as np

from dynbaker.encodings.capacity import MOVING_EDGE_BYTES, Capacity
from dynbaker.encodings.roads import Roads, Roadworks, Row, Shortcut
from dynbaker.engine.draft import Draft, clash_error, edge_error, is_loop
from dynbaker.engine.encoded import EncodedEngine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options
from dynbaker.model.scheme import Progress, silent
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.support.exact import Exact


class RoadDraft(Draft):
    """Invariant: the drafted graph joins exactly the pairs that are within reach in `works`.

    `updates` holds what the changes of roads do to the graph.
    """

    def __init__(
        self,
        graph: Graph,
        names: Sequence[Hashable],
        numbers: Mapping[Hashable, int],
        options: Options,
        roads: Roads,
    ) -> None:
        super().__init__(graph, names, numbers, options)
        self.works = Roadworks(roads)

    def take(self, update: Update) -> None:
        verb, u, v, length = update
        if verb in ("add", "remove", "length"):
            if not (verb == "add" and self._add_vertices):
                self._number(u)
                self._number(v)
            if is_loop(u, v) or (self.works.length(u, v) is None) != (verb == "add"):
                raise edge_error(u, v, adding=verb == "add")
            self._change_road(u, v, None if verb == "remove" else length)
            return
        if verb == "remove-vertex":
            self._number(u)
            for neighbour in self.works.neighbours(u):
                self._change_road(u, neighbour, None)
        super().take(update)

    def _change_road(self, u: Hashable, v: Hashable, new: Exact | None) -> None:
        """Either way, the search runs on the roads as they are without the shorter of the two."""
        old = self.works.length(u, v)
        if old is not None and (new is None or new > old):
            self.works.set_length(u, v, new)
            for pair in self.works.parted(self.works.shortcut(u, v, old)):
                super().take(Update("remove", *pair))
        elif new is not None:
            self._join(u, v, new)
            self.works.set_length(u, v, new)

    def _join(self, u: Hashable, v: Hashable, length: Exact) -> None:
        shortcut = self.works.shortcut(u, v, length)
        self._check(shortcut)  # nothing after this can be refused
        self._bring_ends(u, v)
        for source, targets in shortcut:
            i = self._number(source)
            for target in targets:
                if not self._is_linked(i, self._number(target)):
                    super().take(Update("add", source, target))

    def _check(self, shortcut: Shortcut) -> None:
        """Refuse a road whose pairs do not fit in memory, or that joins two required junctions."""
        capacity = Capacity("this road makes", "choose a smaller reach", MOVING_EDGE_BYTES)
        try:
            capacity.check(len(shortcut), "up to")
        except InputError as error:
            raise UpdateError(error.reason) from None
        for source, targets in shortcut:
            if self._must_hold(source):
                for target in filter(self._must_hold, targets):
                    raise clash_error(source, target)

    def _must_hold(self, junction: Hashable) -> bool:
        i = self._find(junction)
        return i is not None and self._is_required(i)

    def _is_linked(self, i: int, j: int) -> bool:
        key = (i, j) if i < j else (j, i)
        drafted = self._edges.get(key)
        return key[0] >= 0 and self._linked(i, j) if drafted is None else drafted


class RoadEngine(EncodedEngine):
    """`snapshot` must be the `reach_graph` of the roads."""

    def __init__(
        self,
        roads: Roads,
        snapshot: Snapshot,
        options: Options,
        progress: Progress = silent,
        *,
        improve: bool = True,
        solve: bool = True,
    ) -> None:
        self._roads = roads
        self._former: dict[Hashable, Row] = {}  # the rows that an unfinished step replaced
        super().__init__(snapshot, options, progress, improve=improve, solve=solve)

    @property
    def reach(self) -> Exact:
        return self._roads.reach

    def network(self) -> Snapshot:
        """Return the roads as they are, on the vertices of `snapshot` in the same order."""
        graph = self.snapshot(answers=False)
        listed = list(self._roads.listed(graph.names))
        edges = np.array([road[:2] for road in listed], np.int32).reshape(-1, 2)
        return replace(graph, edges=edges, lengths=[length for _, _, length in listed])

    def improve(self, seconds: float) -> None:
        self._close_step()
        super().improve(seconds)

    def draft(self) -> Draft:
        self._close_step()
        return RoadDraft(self.graph, self._names, self._numbers, self.options, self._roads)

    def commit(self, draft: Draft) -> None:
        """The roads change only once the step counts as begun, so that recovery undoes both."""
        assert isinstance(draft, RoadDraft)
        rows, changed = self._roads.rows, draft.works.changed
        self._close_step()
        self._live.forget()
        self._former = {junction: rows[junction] for junction in changed}
        self._unfinished = []
        rows.update(changed)
        super().commit(draft)
        self._roads.prune(changed)

    def _close_step(self) -> None:
        """Undo the latest step if it was cut short, and make sure that nothing undoes it later."""
        if self._unfinished is not None:
            self._recover()
        self._former = {}

    def _recover(self) -> None:
        self._roads.rows.update(self._former)
        super()._recover()
