"""The engine: named vertices, checked updates, and one scheme for each problem."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from time import monotonic
from typing import TypeAlias

from dynbaker._kernel import (
    ARRIVE,
    COMFORTABLE,
    DEPART,
    LINK,
    REFUSED,
    UNLINK,
    BatchStep,
    LiveGraph,
)
from dynbaker.engine.changes import Change, Changes
from dynbaker.engine.compaction import compacted
from dynbaker.engine.constraints import changed_constraint, check_constraints
from dynbaker.engine.draft import Draft, edge_error, missing_error
from dynbaker.engine.starting import start_schemes
from dynbaker.model.errors import UpdateError
from dynbaker.model.graph import FREE, Constraint, Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import EdgeListener, Progress, Scheme, silent
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.support.exact import Exact

# A vertex as it was before a step changed it: its name and number, and its weight, its constraint,
# or None if it was new.
_Before: TypeAlias = tuple[Hashable, int, Exact | Constraint | None]

_ONE_EDGE: list[_Before] = []  # marks a step that the kernel makes whole or not at all


class Engine:
    """A graph under change, and the answers for it in `schemes`.

    An update that raises UpdateError has changed nothing. After any other exception it has
    happened whole or not at all: the next use of the engine sees to that, and mends the answers.
    """

    _plain = True  # whether updates go to the graph as they are, so that the kernel may check them

    def __init__(
        self,
        snapshot: Snapshot,
        options: Options,
        progress: Progress = silent,
        *,
        improve: bool = True,
        solve: bool = True,
    ) -> None:
        """Unless it may `improve` them, it keeps the snapshot's answers even if they miss ε.

        Unless it is to `solve`, it has no schemes, and only checks and applies updates.
        """
        self.options = options
        self.graph = Graph(snapshot)
        self._names = list(snapshot.names)
        self._numbers = dict(zip(self._names, range(len(self._names)), strict=True))
        self._live = LiveGraph(self.graph.adjacent)
        self._batch = BatchStep(self._live, self.graph.adjacent)
        check_constraints(self.graph, self._names, options)
        self._unfinished: list[_Before] | None = None
        self._changes: dict[Problem, Changes] = {}
        self._schemes: dict[Problem, Scheme] = {}
        if solve:
            self._schemes = start_schemes(
                self.graph, self._live, options, snapshot.answers, progress, improve=improve
            )
        self._listeners = self._edge_listeners()
        self._direct = not self._listeners and not options.add_vertices
        self._required = self.graph.required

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
            self._change_edge(u, v, True)
        elif verb == "remove":
            self._change_edge(u, v, False)
        elif verb == "weight":
            self.set_weight(u, weight)
        elif verb != "query":
            self.apply_batch([update])

    def add_edge(self, u: Hashable, v: Hashable) -> None:
        self._change_edge(u, v, True)

    def remove_edge(self, u: Hashable, v: Hashable) -> None:
        self._change_edge(u, v, False)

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
        if self._unfinished is not None:
            self._recover()
        if self._plain and not self._listeners:
            of_vertices = self._batch.check(updates, self._numbers, self._required)
            if of_vertices is not None:
                undo: list[_Before] = []
                self._unfinished, arrivals = undo, []
                for update in of_vertices:
                    i = self._change_vertex(update, undo)
                    if update.verb == "add-vertex":
                        arrivals.append(i)
                if self._batch.apply(arrivals) > COMFORTABLE:
                    self._settle()
                self._unfinished = None
                return
        draft = self.draft()  # which knows every verb, and can say what is wrong
        for place, update in enumerate(updates):
            try:
                draft.take(update)
            except UpdateError as error:
                if refused is None:
                    raise
                refused(place, error)
        self.commit(draft)

    def commit(self, draft: Draft) -> None:
        """Make one step of a draft. The engine must not have changed since it gave the draft."""
        self._live.forget()
        undo: list[_Before] = []
        self._unfinished, numbers = undo, self._numbers
        edits: list[int] = []
        for update in draft.updates:
            verb, u, v, _ = update
            if verb == "add" or verb == "remove":
                edits += LINK if verb == "add" else UNLINK, numbers[u], numbers[v]
            else:
                i = self._change_vertex(update, undo)
                if verb == "add-vertex" or verb == "remove-vertex":
                    edits += ARRIVE if verb == "add-vertex" else DEPART, i, 0
            if self._listeners:
                self._tell(edits)
        if self._live.apply(edits) > COMFORTABLE or self._listeners:
            self._settle()
        self._unfinished = None

    def draft(self) -> Draft:
        """Return a draft that checks updates against the graph as it is."""
        if self._unfinished is not None:
            self._recover()
        return Draft(self.graph, self._names, self._numbers, self.options)

    def improve(self, seconds: float) -> None:
        """Better the sets and bounds for at most that long in all, or until they meet."""
        self.options.need_certified("improve()")
        deadline, schemes = monotonic() + seconds, list(self.schemes.values())
        self._unfinished = _ONE_EDGE
        for _ in schemes:  # what one leaves of its share of the time goes to the others
            unsolved = [scheme for scheme in schemes if scheme.value != scheme.bound]
            for done, scheme in enumerate(unsolved):
                if (left := deadline - monotonic()) > 0:
                    scheme.improve(left / (len(unsolved) - done))
        self._unfinished = None

    def unmet(self) -> list[Hashable]:
        """Return the names whose demand is capped. Without a dominating set there are none."""
        scheme = self.schemes.get("ds")
        return [] if scheme is None else [self._names[i] for i in sorted(scheme.unmet())]

    def names(self, numbers: Iterable[int]) -> list[Hashable]:
        return [self._names[i] for i in numbers]

    def weight(self, name: Hashable) -> Exact:
        if name not in self:
            raise missing_error(name)
        return self.graph.weights[self._numbers[name]]

    def solution(self, problem: Problem) -> list[Hashable]:
        """Return the names in the current set."""
        members = self.schemes[problem].members()[: len(self._names)].nonzero()[0].tolist()
        vacant = set(self.graph.vacant)
        return [self._names[i] for i in members if i not in vacant]

    def changes(self, problem: Problem) -> Change:
        """Return the names that entered and left the set since the last call, or the whole set."""
        return self.reports(problem).take() or ([], [])

    def reports(self, problem: Problem) -> Changes:
        """Return the record of what `changes` has told. Ask for it again after an exception."""
        scheme = self.schemes[problem]
        if problem not in self._changes:
            self._changes[problem] = Changes(scheme, self._names, self._numbers)
        return self._changes[problem]

    def snapshot(self, *, answers: bool = True) -> Snapshot:
        """Return the graph as it is, with each problem's set and proof."""
        found = {problem: scheme.answer() for problem, scheme in self.schemes.items() if answers}
        return compacted(self.graph, self._names, found)

    def _change_edge(self, u: Hashable, v: Hashable, adding: bool) -> None:
        numbers = self._numbers
        may_clash = self._required and adding and numbers.get(u) in self._required
        if may_clash or not self._direct or self._unfinished is not None:
            self.apply_batch([Update("add" if adding else "remove", u, v)])
            return
        try:
            i, j = numbers[u], numbers[v]
        except KeyError:
            raise missing_error(v if u in numbers else u) from None
        self._unfinished = _ONE_EDGE
        verdict = self._live.add_edge(i, j) if adding else self._live.remove_edge(i, j)
        if verdict > COMFORTABLE:
            self._settle()
        self._unfinished = None
        if verdict == REFUSED:
            raise edge_error(u, v, adding=adding)

    def _change_vertex(self, update: Update, undo: list[_Before]) -> int:
        """Make all of a vertex's update but the kernel's edit, and return the vertex's number."""
        verb, name, _, weight = update
        if verb == "add-vertex":
            return self._bring(name, weight, undo)
        graph, i = self.graph, self._numbers[name]
        if verb == "weight" or verb == "remove-vertex":
            undo.append((name, i, graph.weights[i]))
            self._weigh(i, weight if verb == "weight" else 0)
            if verb == "remove-vertex":
                if graph.required or graph.forbidden or graph.demands:
                    self._constrain(name, i, FREE, undo)
                self._vacate(name, i)
        else:
            self._constrain(name, i, changed_constraint(graph.constraint(i), verb, weight), undo)
        return i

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

    def _constrain(self, name: Hashable, i: int, new: Constraint, undo: list[_Before]) -> None:
        old = self.graph.constraint(i)
        if new != old:
            undo.append((name, i, old))
            self.graph.set_constraint(i, new)
            for scheme in self._schemes.values():
                scheme.constraint_changed(i)

    def _tell(self, edits: list[int]) -> None:
        """Make these edits now, one by one, and tell the listeners of each edge that changes."""
        for start in range(0, len(edits), 3):
            kind, u, v = edit = edits[start : start + 3]
            others = self.graph.adjacent.row(u) if kind == DEPART else [v] * (kind != ARRIVE)
            self._live.apply(edit)
            for listener in self._listeners:
                for other in others:
                    (listener.edge_added if kind == LINK else listener.edge_removed)(u, other)
        edits.clear()

    def _edge_listeners(self) -> list[EdgeListener]:
        listeners = (scheme.edge_listener for scheme in self._schemes.values())
        return [listener for listener in listeners if listener is not None]

    def _recover(self) -> None:
        """Undo a step that was cut short, and mend the answers. This may itself be cut short."""
        graph, names, numbers = self.graph, self._names, self._numbers
        self._live.detach_all()
        if self._unfinished is not _ONE_EDGE:
            self._live.undo()
        graph.adjacent.extend(len(graph) - len(graph.adjacent))
        names += [None] * (len(graph) - len(names))
        for name, i, before in reversed(self._unfinished or ()):
            if isinstance(before, Constraint):
                graph.set_constraint(i, before)
                continue
            graph.set_weight(i, before or 0)
            if before is None:
                numbers.pop(name, None)
            else:
                names[i], numbers[name] = name, i
        graph.vacant[:] = sorted(set(range(len(graph))).difference(numbers.values()))
        self._listeners = []  # the old tables make room for the new
        for scheme in self._schemes.values():
            scheme.recover()
        self._listeners = self._edge_listeners()
        self._unfinished = None
