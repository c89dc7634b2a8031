"""A table with an edge and its time in each row."""

import sys
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from dynbaker._kernel import EdgeWindow, UpdateMaker
from dynbaker.model.updates import Update, Verb
from dynbaker.readers.streams.recipe import Amount
from dynbaker.readers.streams.signs import read_sign, sign_of
from dynbaker.readers.streams.timeline import Timeline
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.tables import headings
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.ends import pick_ends
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.messages import counted, ignored_columns, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.support.exact import Exact

_Event: TypeAlias = tuple[Verb, str, str, Exact | None]  # the names are interned


class EdgeRows:
    """Reads a row as a verb, two names and a weight."""

    def __init__(self, sheet: Sheet, timeline: Timeline, columns: headings.Columns | None) -> None:
        self._sheet, self._sign = sheet, timeline.sign
        self._ends = pick_ends(sheet, columns)
        names = {row.cells[end] for row in sheet.sample for end in self._ends} - {"", "NA"}
        self._missing = ("", "NA") if names and all(map(is_numeral, names)) else ("",)
        unused = sheet.free()
        weight = headings.column(sheet.headings, headings.WEIGHT)
        self._weight = weight if weight in unused else None
        at = self._ends[1] if self._weight is None else self._weight
        self._numbers = Numbers(sheet.delimiter, (row.cells[at] for row in sheet.sample))
        timeline.watch(unused)
        if self._sign is not None and self._weight is not None:
            verbs = {sign_of(row.cells[self._sign]) for row in sheet.sample}
            if verbs & {"weight", "add-vertex"}:
                unused.remove(self._weight)
                sheet.roles["weight"] = [self._weight]
        if unused:
            sheet.text.notice(ignored_columns(self._ends))
        self._sides = ("", "")
        if sheet.two_mode:
            self._sides = ("left:", "right:")
            sheet.text.notice(
                "the graph is bipartite and numbers its sides apart, so its vertices are called "
                "left:1, right:1 and so on"
            )

    def read(self, cells: list[str]) -> _Event:
        verb = "add" if self._sign is None else read_sign(cells[self._sign])
        u, v = cells[self._ends[0]], cells[self._ends[1]]
        is_edge = verb == "add" or verb == "remove"
        if u in self._missing or (is_edge and v in self._missing):
            column = self._ends[u not in self._missing]
            raise Missing(f"the vertex in {self._sheet[column].title} is missing")
        left, right = self._sides
        if is_edge:
            return verb, sys.intern(left + u), sys.intern(right + v), None
        name = sys.intern(left + u)
        weight = v if self._weight is None else cells[self._weight] or v
        if verb == "remove-vertex" or (verb == "add-vertex" and not weight):
            return verb, name, "", None
        return verb, name, "", self._numbers.weight(weight)


class TimedEdges:
    """The graph so far. It holds each vertex that has come. The window holds the edges."""

    def __init__(self, sheet: Sheet, span: Amount | None, weights: Mapping[str, Exact]) -> None:
        self._sheet, self._weights = sheet, weights
        self._window = EdgeWindow(UpdateMaker(Update))
        self._span = None if span is None else span.value
        self._vertices: dict[str, None] = {}
        self._near: defaultdict[str, set[str]] | None = None  # kept once a vertex has been removed
        self._updates: list[Update] = []
        self._followed = 0  # how many of those `_near` has seen
        self._loops = 0

    def prepare(self, events: Iterable[tuple[Moment, int, _Event]]) -> None:
        pass

    def take(self, events: list[_Event], lines: Sequence[int], time: Exact) -> None:
        place, count = 0, len(events)
        while (
            place := self._window.take(events, place, time, self._vertices, self._updates)
        ) < count:
            verb, u, v, weight = events[place]
            if verb == "add" or verb == "remove":
                self._bring(u, None)
                self._bring(v, None)
                if u != v:
                    continue  # the window takes it now
                self._note_loop(u, lines[place])
            elif verb == "remove-vertex":
                self._remove_vertex(u)
            else:
                self._bring(u, weight)
            place += 1

    def finish_step(self, time: Exact) -> list[Update]:
        updates = self._updates
        if self._span is not None:
            self._window.expire(time - self._span, updates)
        if self._near is not None:
            self._follow(self._near)
        self._updates, self._followed = [], 0
        return updates

    def finish(self) -> None:
        text = self._sheet.text
        if self._loops > 1:
            text.notice(f"dropped {counted(self._loops, 'self-loop')} in all")
        if self._weights and (missing := [v for v in self._vertices if v not in self._weights]):
            text.notice(
                f"--weights has no row for {counted(len(missing), 'vertex')}, "
                f"the first being {shown(missing[0])}"
            )
        note_odd_names(text, list(self._vertices), in_cells=not self._sheet.delimiter.isspace())

    def _bring(self, v: str, weight: Exact | None) -> None:
        if v not in self._vertices:
            self._vertices[v] = None
            first = self._weights.get(v, 1) if weight is None else weight
            self._updates.append(Update("add-vertex", v, None, first))
        elif weight is not None:
            self._updates.append(Update("weight", v, None, weight))

    def _remove_vertex(self, v: str) -> None:
        if v not in self._vertices:
            return
        if self._near is None:
            self._near, self._followed = defaultdict(set), len(self._updates)
            for a, b in self._window.edges():
                self._near[a].add(b)
                self._near[b].add(a)
        self._follow(self._near)
        for u in self._near.pop(v, ()):
            self._near[u].remove(v)
            self._window.forget(u, v)
        del self._vertices[v]
        self._updates.append(Update("remove-vertex", v))

    def _follow(self, near: defaultdict[Any, set[Any]]) -> None:
        """Bring the neighbours up to date with the step's updates so far."""
        for verb, u, v, _ in self._updates[self._followed :]:
            if verb == "add" or verb == "remove":
                change = set.add if verb == "add" else set.remove
                change(near[u], v)
                change(near[v], u)
        self._followed = len(self._updates)

    def _note_loop(self, v: str, line: int) -> None:
        self._loops += 1
        if self._loops == 1:
            self._sheet.text.notice(
                f"dropped a self-loop at {shown(v)}, and will drop others", line
            )
