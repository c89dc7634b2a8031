"""A table with an edge and its time in each row."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import Numbers, read_sign, sign_of
from dynbaker.readers.streams.recipe import Amount
from dynbaker.readers.streams.sheet import Sheet
from dynbaker.readers.streams.timeline import Timeline, Window
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.tables import headings
from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.ends import refuse_floats
from dynbaker.readers.tables.sample import Sample
from dynbaker.readers.text.messages import counted, ignored_columns, listing, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.support.exact import Exact
from dynbaker.updates import Update, Verb

_Edge: TypeAlias = tuple[str, str]  # its ends in order of name
_Event: TypeAlias = tuple[Verb, str, str, Exact | None]


def has_ends(cells: Sequence[str]) -> bool:
    return _known_ends(cells) is not None


def _known_ends(cells: Sequence[str]) -> headings.Ends | None:
    return headings.end_columns(cells) or headings.paired_columns(cells)


class EdgeRows:
    """Reads a row as a verb, two names and a weight."""

    def __init__(self, sheet: Sheet, timeline: Timeline, columns: headings.Columns | None) -> None:
        self._sheet, self._sign = sheet, timeline.sign
        free = [i for i in range(sheet.width) if i not in timeline.columns]
        self._ends = self._find_ends(free, columns)
        if not set(self._ends) <= set(free):
            raise sheet.text.error(
                f"an edge's ends cannot be in the column of --time or --sign; {headings.PICK_ENDS}"
            )
        sample = Sample(sheet.header, sheet.sample)
        refuse_floats(sheet.text, sample, self._ends)
        names = {row.cells[end] for row in sheet.sample for end in self._ends} - {"", "NA"}
        self._missing = ("", "NA") if names and all(map(is_numeral, names)) else ("",)
        unused = [i for i in free if i not in self._ends]
        weight = headings.column(sheet.headings, headings.WEIGHT)
        self._weight = weight if weight in unused else None
        at = self._ends[1] if self._weight is None else self._weight
        self._numbers = Numbers(sheet.delimiter, (row.cells[at] for row in sheet.sample))
        timeline.watch(unused)
        if self._sign is not None and self._weight is not None:
            verbs = {sign_of(row.cells[self._sign]) for row in sheet.sample}
            if verbs & {"weight", "add-vertex"}:
                unused.remove(self._weight)
        if unused:
            sheet.text.notice(ignored_columns(self._ends))
        self._sides = ("", "")
        if sheet.two_mode:
            self._sides = ("left:", "right:")
            sheet.text.notice(
                "the graph is bipartite and numbers its sides apart, so its vertices are called "
                "left:1, right:1 and so on"
            )

    def _find_ends(self, free: list[int], columns: headings.Columns | None) -> headings.Ends:
        sheet = self._sheet
        if columns:
            first, second = (sheet.column("--columns", name) for name in columns.names)
            return first, second
        cells = [sheet.headings[i] if i in free else "" for i in range(len(sheet.headings))]
        if ends := _known_ends(cells):
            return ends
        named = [i for i in free if not cells or cells[i]]
        if coordinate_columns(cells):
            reason = "the table has coordinates and no edges: add --within R or --labels 1"
            raise sheet.text.error(f"{reason}, or {headings.PICK_ENDS}", sheet.line)
        if len(named) < 2:
            raise sheet.text.error("an edge's ends need two columns beside the time", sheet.line)
        if cells and len(named) > 2:
            reason = f"the columns {listing(cells[i] for i in named)} are ambiguous"
            raise sheet.text.error(f"{reason}: {headings.PICK_ENDS}", sheet.line)
        return named[0], named[1]

    def read(self, cells: list[str]) -> _Event:
        verb = "add" if self._sign is None else read_sign(cells[self._sign])
        u, v = cells[self._ends[0]], cells[self._ends[1]]
        is_edge = verb == "add" or verb == "remove"
        if u in self._missing or (is_edge and v in self._missing):
            column = self._ends[u not in self._missing]
            raise InputError(f"the vertex in {self._sheet.title(column)} is missing")
        left, right = self._sides
        if is_edge:
            return verb, sys.intern(left + u), sys.intern(right + v), None
        weight = v if self._weight is None else cells[self._weight] or v
        if verb == "remove-vertex" or (verb == "add-vertex" and not weight):
            return verb, left + u, "", None
        return verb, left + u, "", self._numbers.weight(weight)


class TimedEdges:
    """The graph so far. It holds each vertex that has come, but only the edges that are present."""

    def __init__(self, sheet: Sheet, span: Amount | None, weights: Mapping[str, Exact]) -> None:
        self._sheet, self._weights = sheet, weights
        self._window = Window[_Edge](span)
        self._near: dict[str, dict[str, None]] = {}
        self._updates: list[Update] = []
        self._loops = 0

    def prepare(self, events: Iterable[tuple[Moment, int, _Event]]) -> None:
        pass

    def take(self, event: _Event, time: Exact, line: int) -> None:
        verb, u, v, weight = event
        near = self._near
        if verb == "remove-vertex":
            self._remove_vertex(u)
        elif verb != "add" and verb != "remove":
            self._bring(u, weight)
        else:
            for end in (u, v):
                if end not in near:
                    self._bring(end, None)
            edge = (u, v) if u < v else (v, u)
            if u == v:
                self._note_loop(u, line)
            elif verb == "add":
                self._window.renew(edge, time)
                if v not in near[u]:
                    near[u][v] = near[v][u] = None
                    self._updates.append(Update("add", u, v))
            elif v in near[u]:
                self._window.forget(edge)
                self._unlink(u, v)

    def finish_step(self, time: Exact) -> list[Update]:
        for u, v in self._window.expired(time):
            self._unlink(u, v)
        updates, self._updates = self._updates, []
        return updates

    def finish(self) -> None:
        text = self._sheet.text
        if self._loops > 1:
            text.notice(f"dropped {counted(self._loops, 'self-loop')} in all")
        if self._weights and (missing := [v for v in self._near if v not in self._weights]):
            text.notice(
                f"--weights has no row for {counted(len(missing), 'vertex')}, "
                f"the first being {shown(missing[0])}"
            )
        note_odd_names(text, list(self._near), in_cells=not self._sheet.delimiter.isspace())

    def _bring(self, v: str, weight: Exact | None) -> None:
        if v not in self._near:
            self._near[v] = {}
            first = self._weights.get(v, 1) if weight is None else weight
            self._updates.append(Update("add-vertex", v, None, first))
        elif weight is not None:
            self._updates.append(Update("weight", v, None, weight))

    def _unlink(self, u: str, v: str) -> None:
        del self._near[u][v], self._near[v][u]
        self._updates.append(Update("remove", u, v))

    def _remove_vertex(self, v: str) -> None:
        if v in self._near:
            for u in self._near.pop(v):
                del self._near[u][v]
                self._window.forget((u, v) if u < v else (v, u))
            self._updates.append(Update("remove-vertex", v))

    def _note_loop(self, v: str, line: int) -> None:
        self._loops += 1
        if self._loops == 1:
            self._sheet.text.notice(
                f"dropped a self-loop at {shown(v)}, and will drop others", line
            )
