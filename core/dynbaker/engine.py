"""The engine: named vertices, checked updates, and one scheme for each problem."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial
from typing import TypeAlias, cast

from dynbaker._kernel import ARRIVE, COMFORTABLE, DEPART, LINK, REFUSED, UNLINK, LiveGraph
from dynbaker.certified import CertifiedScheme
from dynbaker.changes import Changes
from dynbaker.compaction import compacted
from dynbaker.draft import Draft, edge_error, missing_error
from dynbaker.errors import InputError, UpdateError
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import EdgeListener, Progress, Scheme, silent
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact
from dynbaker.updates import Update

# A vertex as it was before a step changed it: its name, number and weight, or None if it was new.
_Before: TypeAlias = tuple[Hashable, int, Exact | None]

_ONE_EDGE: list[_Before] = []  # marks a step that the kernel makes whole or not at all


class Engine:
    """A graph under change, and the answers for it in `schemes`.

    An update that raises UpdateError has changed nothing. After any other exception it has
    happened whole or not at all: the next use of the engine sees to that, and mends the answers.
    """

    def __init__(
        self,
        snapshot: Snapshot,
        options: Options,
        progress: Progress = silent,
        *,
        improve: bool = True,
    ) -> None:
        """Unless it may `improve` them, it keeps the snapshot's answers even if they miss ε."""
        self.options = options
        self.graph = Graph(snapshot)
        self._names = list(snapshot.names)
        self._numbers = dict(zip(self._names, range(len(self._names)), strict=True))
        self._live = LiveGraph(self.graph.adjacent)
        self._direct = options.scheme == "certified" and not options.add_vertices
        self._unfinished: list[_Before] | None = None
        self._changes: dict[Problem, Changes] = {}
        self._schemes: dict[Problem, Scheme] = {}
        self._listeners: list[EdgeListener] = []
        if options.scheme == "paper":
            self._start_paper(progress)
            return
        for slot, problem in enumerate(options.problems):
            attach, start = partial(self._live.attach, slot), snapshot.answers.get(problem)
            scheme = CertifiedScheme(problem, self.graph, options, attach, start)
            scheme.start(progress, resumed=start is not None, improve=improve)
            self._schemes[problem] = scheme

    def __contains__(self, name: Hashable) -> bool:
        if self._unfinished is not None:
            self._recover()
        return name in self._numbers

    @property
    def schemes(self) -> dict[Problem, Scheme]:
        if self._unfinished is not None:
            self._recover()
        return self._schemes

    @property
    def certified(self) -> bool:
        return all(scheme.certified for scheme in self.schemes.values())

    def apply(self, update: Update) -> None:
        verb, u, v, weight = update
        if verb == "add":
            self.add_edge(u, v)
        elif verb == "remove":
            self.remove_edge(u, v)
        elif verb == "weight":
            self.set_weight(u, weight)
        elif verb != "query":
            self.apply_batch([update])

    def add_edge(self, u: Hashable, v: Hashable) -> None:
        if not self._direct or self._unfinished is not None:
            self.apply_batch([Update("add", u, v)])
        elif not self._change_edge(self._live.add_edge, u, v):
            raise edge_error(u, v, adding=True)

    def remove_edge(self, u: Hashable, v: Hashable) -> None:
        if not self._direct or self._unfinished is not None:
            self.apply_batch([Update("remove", u, v)])
        elif not self._change_edge(self._live.remove_edge, u, v):
            raise edge_error(u, v, adding=False)

    def set_weight(self, v: Hashable, weight: Exact) -> None:
        i = self._numbers.get(v)
        if i is None or not self._direct or self._unfinished is not None:
            self.apply_batch([Update("weight", v, None, weight)])
            return
        self._live.forget()
        self._unfinished = [(v, i, self.graph.weights[i])]
        self._weigh(i, weight)
        if self._live.apply([]) > COMFORTABLE:
            self._settle()
        self._unfinished = None

    def add_vertex(self, v: Hashable, weight: Exact) -> None:
        self.apply_batch([Update("add-vertex", v, None, weight)])

    def remove_vertex(self, v: Hashable) -> None:
        self.apply_batch([Update("remove-vertex", v)])

    def apply_batch(
        self, updates: Sequence[Update], refused: Callable[[int, UpdateError], None] | None = None
    ) -> None:
        """Apply updates as one step, all or nothing.

        `refused` hears of each update that does not apply, by its place. If it returns, that
        update alone is skipped. If it raises, nothing has changed.
        """
        draft = self.draft()
        for place, update in enumerate(updates):
            try:
                draft.take(update)
            except UpdateError as error:
                if refused is None:
                    raise
                refused(place, error)
        self._step(draft.updates)

    def draft(self) -> Draft:
        """Return a draft that checks updates against the graph as it is."""
        if self._unfinished is not None:
            self._recover()
        linked = self.graph.adjacent.linked
        return Draft(self._numbers, linked, add_vertices=self.options.add_vertices)

    def solution(self, problem: Problem) -> list[Hashable]:
        """Return the names in the current set."""
        members = self.schemes[problem].members()[: len(self._names)].nonzero()[0].tolist()
        vacant = set(self.graph.vacant)
        return [self._names[i] for i in members if i not in vacant]

    def changes(self, problem: Problem) -> tuple[list[Hashable], list[Hashable]]:
        """Return the names that entered and left the set since the last call, or the whole set."""
        scheme = self._certified(problem, "follows no set from step to step")
        return self.reports(problem).take(scheme, self._names, self._numbers)

    def reports(self, problem: Problem) -> Changes:
        """Return the record of what `changes` has told."""
        if problem not in self._changes:
            self._changes[problem] = Changes()
        return self._changes[problem]

    def snapshot(self, *, answers: bool = True) -> Snapshot:
        """Return the graph as it is, with each problem's set and proof."""
        problems = [problem for problem in self.schemes if answers]
        found = {p: self._certified(p, "keeps no proof to write down").answer() for p in problems}
        return compacted(self.graph, self._names, found)

    def _certified(self, problem: Problem, lack: str) -> CertifiedScheme:
        scheme = self.schemes[problem]
        if not isinstance(scheme, CertifiedScheme):
            raise InputError(f"the paper scheme {lack}; use the certified scheme")
        return scheme

    def _change_edge(self, change: Callable[[int, int], int], u: Hashable, v: Hashable) -> bool:
        numbers = self._numbers
        try:
            i, j = numbers[u], numbers[v]
        except KeyError:
            raise missing_error(v if u in numbers else u) from None
        self._unfinished = _ONE_EDGE
        verdict = change(i, j)
        if verdict > COMFORTABLE:
            self._settle()
        self._unfinished = None
        return verdict != REFUSED

    def _step(self, updates: Sequence[Update]) -> None:
        """Make one step of updates that all apply."""
        numbers, listeners = self._numbers, self._listeners
        self._live.forget()
        undo: list[_Before] = []
        self._unfinished = undo
        edits: list[int] = []
        for verb, u, v, weight in updates:
            if verb == "add":
                edits += LINK, numbers[u], numbers[v]
            elif verb == "remove":
                edits += UNLINK, numbers[u], numbers[v]
            elif verb == "add-vertex":
                edits += ARRIVE, self._bring(u, weight, undo), 0
            else:
                i = numbers[u]
                undo.append((u, i, self.graph.weights[i]))
                self._weigh(i, weight if verb == "weight" else 0)
                if verb == "remove-vertex":
                    self._vacate(u, i)
                    edits += DEPART, i, 0
            if listeners and edits:
                self._tell(*edits)
                edits.clear()
        if self._live.apply(edits) > COMFORTABLE or listeners:
            self._settle()
        self._unfinished = None

    def _settle(self) -> None:
        for scheme in self._schemes.values():
            scheme.settle()

    def _bring(self, name: Hashable, weight: Exact, undo: list[_Before]) -> int:
        if self.graph.vacant:
            i = self.graph.vacant.pop()
        else:
            i = self.graph.add_vertex()
            self._names.append(None)
            for scheme in self._schemes.values():
                scheme.vertex_added(i)
        undo.append((name, i, None))
        self._names[i], self._numbers[name] = name, i
        for changes in self._changes.values():
            changes.arrived(i)
        self._weigh(i, weight)
        return i

    def _vacate(self, name: Hashable, i: int) -> None:
        del self._numbers[name]
        self.graph.vacant.append(i)
        for changes in self._changes.values():
            changes.departed(name)

    def _weigh(self, i: int, weight: Exact) -> None:
        old = self.graph.set_weight(i, weight)
        for scheme in self._schemes.values():
            scheme.weight_changed(i, old)

    def _tell(self, kind: int, u: int, v: int) -> None:
        """Make one edit at once, and tell the listeners of each edge that it changes."""
        others = self.graph.adjacent.row(u) if kind == DEPART else [] if kind == ARRIVE else [v]
        self._live.apply([kind, u, v])
        for listener in self._listeners:
            for other in others:
                (listener.edge_added if kind == LINK else listener.edge_removed)(u, other)

    def _start_paper(self, progress: Progress) -> None:
        from dynbaker.paper import start_paper_scheme

        graph, options = self.graph, self.options
        self._schemes, self._listeners = {}, []  # the old tables make room for the new
        schemes = {p: start_paper_scheme(p, graph, options, progress) for p in options.problems}
        self._listeners = cast("list[EdgeListener]", list(schemes.values()))
        self._schemes = schemes

    def _recover(self) -> None:
        """Undo a step that was cut short, and mend the answers. This may itself be cut short."""
        graph, names, numbers = self.graph, self._names, self._numbers
        self._live.detach_all()
        if self._unfinished is not _ONE_EDGE:
            self._live.undo()
        graph.adjacent.extend(len(graph) - len(graph.adjacent))
        names += [None] * (len(graph) - len(names))
        for name, i, weight in reversed(self._unfinished or ()):
            graph.set_weight(i, weight or 0)
            if weight is None:
                numbers.pop(name, None)
            else:
                names[i], numbers[name] = name, i
        graph.vacant[:] = sorted(set(range(len(graph))).difference(numbers.values()))
        if self.options.scheme == "paper":
            self._start_paper(silent)
        for scheme in self._schemes.values():
            if isinstance(scheme, CertifiedScheme):
                scheme.recover()
        self._unfinished = None
