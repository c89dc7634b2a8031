"""What the engine asks of a scheme. One scheme object keeps one problem."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol, TypeAlias

from dynbaker.model.snapshot import Answer
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact

# Called now and then during a build with the name of a stage and the share of it that is done.
Progress: TypeAlias = Callable[[str, float], None]


def silent(stage: str, share: float) -> None:
    """Report no progress."""


class Forecast(NamedTuple):
    """What a scheme would need for one problem, counted before any table is allocated."""

    width: int  # the largest Reach
    table_bytes: int
    fits: bool  # within the memory limit
    complete: bool  # False if the count stopped early, so that the true figures are larger
    note: str  # one plain sentence: how the graph is cut, or what would fit


class LevelFigures(NamedTuple):
    """One level of the paper's hierarchy over a run. A forecast has no stash and no epochs."""

    level: int
    universes: int = 1  # the most that one data structure at this level has had
    cut: bool = False  # whether one has had no universe that was its whole instance
    width: int = 0  # the largest Reach
    stash: int | None = None  # the most vertices that one universe has stashed; none at level 1
    epochs: int | None = None  # of all its data structures; at level 1 every solve is one


class Activity(NamedTuple):
    """What the certified scheme has done since step 0."""

    flips: int = 0  # vertices that changed sides, step by step
    most_flips: int = 0  # in one step
    repairs: int = 0
    table_repairs: int = 0  # those that filled tables

    def followed_by(self, more: "Activity") -> "Activity":
        totals = Activity(*map(sum, zip(self, more, strict=True)))
        return totals._replace(most_flips=max(self.most_flips, more.most_flips))


class EdgeListener(Protocol):
    """A scheme that does not follow the edges through the kernel."""

    def edge_added(self, u: int, v: int) -> None: ...

    def edge_removed(self, u: int, v: int) -> None: ...


class Scheme(Protocol):
    """The engine changes the shared graph, tells the scheme each change, then calls `settle`.

    A removed vertex arrives as a weight of zero and the removal of its edges. Its number may
    come back later, as a change of weight. What a scheme cannot do, it refuses with InputError.
    """

    @property
    def epochs(self) -> int:
        """Whole builds so far, the first included."""

    @property
    def certified(self) -> bool:
        """Whether `value` and `bound` prove the promise."""

    @property
    def work(self) -> int:
        """Effort so far in machine-independent units, each a few nanoseconds."""

    @property
    def value(self) -> Exact:
        """The answer, a finite decimal: at most the optimum for IS, at least the optimum for DS."""

    @property
    def bound(self) -> Exact:
        """A number on the other side of the optimum."""

    @property
    def activity(self) -> Activity | None:
        """What it has done since step 0, if it follows a set from step to step."""

    @property
    def memory_wanted(self) -> int | None:
        """A `max_memory` at which tables would solve the graph, if more would do that."""

    @property
    def edge_listener(self) -> EdgeListener | None:
        """Whom to tell of each edge, unless the kernel does that. `recover` may replace it."""

    @property
    def unmet_count(self) -> int:
        """The length of `unmet()`, in constant time."""

    def levels(self) -> Sequence[LevelFigures]:
        """Return what each level of its hierarchy has done, from the top down, if it has one."""

    def reading(self) -> tuple[Exact, Exact, bool]:
        """Return `value`, `bound` and `certified` in one quick call."""

    def members(self) -> Flags:
        """Return a feasible set, as one flag for each vertex number. Asking changes nothing."""

    def is_member(self, v: int) -> bool: ...

    def news(self) -> list[int] | None:
        """Return the vertices that changed sides since the last call, or None if it is unknown."""

    def answer(self) -> Answer:
        """Return the set with the proof of the bound."""

    def unmet(self) -> list[int]:
        """Return the vertices whose demand is capped. An independent set has none."""

    def weight_changed(self, v: int, old: Exact) -> None: ...

    def constraint_changed(self, v: int) -> None:
        """The graph has another role or demand for `v`. Only those at the step's end count."""

    def vertex_added(self, v: int) -> None:
        """Vertex `v` is a new number, isolated and of weight zero."""

    def settle(self) -> None:
        """Finish one step: do whatever the promise needs."""

    def improve(self, seconds: float) -> None:
        """Better the set and the bound for at most that long, or until they meet."""

    def recover(self) -> None:
        """Mend an answer whose step was cut short. The graph is whole again."""
