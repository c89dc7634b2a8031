"""What the engine asks of a scheme. One scheme object keeps one problem."""

from collections.abc import Callable
from typing import NamedTuple, Protocol, TypeAlias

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


class Membership(Protocol):
    """A real set of vertices."""

    @property
    def chosen(self) -> Flags:
        """One flag for each vertex number. The array may be longer than the graph."""

    @property
    def flipped(self) -> set[int]:
        """The vertices that entered or left since the engine last emptied this set."""


class Scheme(Protocol):
    """The engine changes the shared graph, tells the scheme each change, then calls `settle`.

    A removed vertex arrives as the removal of its edges and a weight of zero. Its number may
    come back later, as a change of weight.
    """

    certified: bool  # whether `value` and `bound` prove the promise
    epochs: int  # whole builds so far, the first included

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
    def membership(self) -> Membership | None:
        """The set that weighs `value`, if the scheme keeps one."""

    def members(self) -> Flags:
        """Return a feasible set, as one flag for each vertex number. Asking changes nothing."""

    def edge_added(self, u: int, v: int) -> None: ...

    def edge_removed(self, u: int, v: int) -> None: ...

    def weight_changed(self, v: int, old: Exact) -> None: ...

    def vertex_added(self, v: int) -> None:
        """Vertex `v` is a new number, isolated and of weight zero."""

    def settle(self) -> None:
        """Finish one step: do whatever the promise needs."""
