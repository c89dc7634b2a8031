"""The engine: named vertices, checked updates, and one scheme for each problem."""

from collections.abc import Callable, Hashable, Sequence

from dynbaker.draft import Draft
from dynbaker.errors import InputError, UpdateError
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import Membership, Progress, Scheme, silent
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact
from dynbaker.updates import Update


def _start(problem: Problem, graph: Graph, options: Options, progress: Progress) -> Scheme:
    if options.scheme == "paper":
        from dynbaker.paper import start_paper_scheme

        return start_paper_scheme(problem, graph, options, progress)
    from dynbaker.certified import CertifiedScheme

    return CertifiedScheme(problem, graph, options, progress)


class Engine:
    """A graph under change, and the answers for it in `schemes`.

    An update that raises UpdateError has changed nothing.
    """

    def __init__(self, snapshot: Snapshot, options: Options, progress: Progress = silent) -> None:
        self.options = options
        self.graph = Graph(snapshot)
        self._names = list(snapshot.names)
        self._numbers = dict(zip(self._names, range(len(self._names)), strict=True))
        self._vacant: list[int] = []  # numbers of removed vertices, for new ones to take
        self.schemes = {p: _start(p, self.graph, options, progress) for p in options.problems}
        self._schemes = list(self.schemes.values())
        self._reported: dict[Problem, set[Hashable]] = {}  # each set as `changes` last told it
        self._departed: dict[Problem, list[Hashable]] = {}  # its members that were removed since

    @property
    def certified(self) -> bool:
        return all(scheme.certified for scheme in self._schemes)

    def apply_batch(
        self, updates: Sequence[Update], refused: Callable[[int, UpdateError], None] | None = None
    ) -> None:
        """Apply updates as one step, all or nothing.

        `refused` hears of each update that does not apply, by its place. If it returns, that
        update alone is skipped. If it raises, nothing has changed.
        """
        draft = Draft(
            self._numbers, self.graph.adjacent.linked, add_vertices=self.options.add_vertices
        )
        for place, update in enumerate(updates):
            try:
                draft.take(update)
            except UpdateError as error:
                if refused is None:
                    raise
                refused(place, error)
        for update in draft.updates:
            self._apply(update)

    def apply(self, update: Update) -> None:
        if self.options.add_vertices and update.verb != "query":
            self.apply_batch([update])
        else:
            self._apply(update)

    def _apply(self, update: Update) -> None:
        verb, u, v, weight = update
        if verb == "add":
            self.add_edge(u, v)
        elif verb == "remove":
            self.remove_edge(u, v)
        elif verb == "weight":
            self.set_weight(u, weight)
        elif verb == "add-vertex":
            self.add_vertex(u, weight)
        elif verb == "remove-vertex":
            self.remove_vertex(u)

    def add_edge(self, u: Hashable, v: Hashable) -> None:
        i, j = self._number(u), self._number(v)
        if i == j:
            raise UpdateError(f"an edge from {u!r} to itself is a self-loop")
        if not self.graph.adjacent.link(i, j):
            raise UpdateError(f"there is already an edge between {u!r} and {v!r}")
        for scheme in self._schemes:
            scheme.edge_added(i, j)
            scheme.settle()

    def remove_edge(self, u: Hashable, v: Hashable) -> None:
        i, j = self._number(u), self._number(v)
        if not self.graph.adjacent.unlink(i, j):
            raise UpdateError(f"there is no edge between {u!r} and {v!r}")
        for scheme in self._schemes:
            scheme.edge_removed(i, j)
            scheme.settle()

    def set_weight(self, v: Hashable, weight: Exact) -> None:
        self._weigh(self._number(v), weight)

    def add_vertex(self, v: Hashable, weight: Exact) -> None:
        if v in self._numbers:
            raise UpdateError(f"there is already a vertex {v!r}")
        if self._vacant:
            i = self._vacant.pop()
            self._names[i] = v
        else:
            i = self.graph.add_vertex()
            self._names.append(v)
            for scheme in self._schemes:
                scheme.vertex_added(i)
        self._numbers[v] = i
        for problem in self._reported:
            self._membership(problem).flipped.add(i)
        self._weigh(i, weight)

    def remove_vertex(self, v: Hashable) -> None:
        i = self._number(v)
        for j in reversed(self.graph.adjacent.row(i)):
            self.graph.adjacent.unlink(i, j)
            for scheme in self._schemes:
                scheme.edge_removed(i, j)
        del self._numbers[v]
        self._vacant.append(i)
        for problem, reported in self._reported.items():
            if v in reported:
                self._departed[problem].append(v)
        self._weigh(i, 0)

    def solution(self, problem: Problem) -> list[Hashable]:
        """Return the names in the current set."""
        members = self.schemes[problem].members()[: len(self._names)].nonzero()[0].tolist()
        vacant = set(self._vacant)
        return [self._names[i] for i in members if i not in vacant]

    def changes(self, problem: Problem) -> tuple[list[Hashable], list[Hashable]]:
        """Return the names that entered and left the set since the last call, or the whole set."""
        membership = self._membership(problem)
        entered: list[Hashable] = []
        left: list[Hashable] = []
        if problem in self._reported:
            reported, chosen = self._reported[problem], membership.chosen
            flipped = [self._names[i] for i in sorted(membership.flipped)]
            for name in dict.fromkeys(flipped + self._departed[problem]):
                inside = name in self._numbers and bool(chosen[self._numbers[name]])
                if inside != (name in reported):
                    (entered if inside else left).append(name)
        else:
            reported = self._reported[problem] = set()
            entered = self.solution(problem)
        reported.symmetric_difference_update(entered + left)
        membership.flipped.clear()
        self._departed[problem] = []
        return entered, left

    def _number(self, name: Hashable) -> int:
        try:
            return self._numbers[name]
        except KeyError:
            raise UpdateError(f"there is no vertex {name!r}") from None

    def _weigh(self, i: int, weight: Exact) -> None:
        old = self.graph.set_weight(i, weight)
        for scheme in self._schemes:
            scheme.weight_changed(i, old)
            scheme.settle()

    def _membership(self, problem: Problem) -> Membership:
        membership = self.schemes[problem].membership
        if membership is None:
            raise InputError("the paper scheme keeps values, not sets; use the certified scheme")
        return membership
