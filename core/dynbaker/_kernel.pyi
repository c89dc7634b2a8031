"""The native loops. Arrays must have exactly these types and agree in shape; nothing checks it."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import Any, TypeAlias, TypeVar

from dynbaker.support.arrays import Flags, Floats, Indices, Longs

_Lists: TypeAlias = tuple[Longs, Indices]
_Update = TypeVar("_Update", bound=tuple[Any, ...])

INFINITE: int
COST_LIMIT: int
CHECKED: bool  # whether this build tests every index, and calls `check` after every step

# Verdicts, from the best to the worst: how the gap stands against the target.
COMFORTABLE: int
PROVED: int
UNPROVED: int
OUT_OF_RANGE: int  # the bound may be false until the costs get another scale
REFUSED: int  # in place of a verdict: the edge could not be added or removed

# The kinds of edit.
LINK: int
UNLINK: int
ARRIVE: int
DEPART: int

def set_poll(poll: Callable[[], None], /) -> None:
    """Name a function that long loops call now and then. What it raises ends them."""

class GrowingLists:
    """Lists of integers that change one item at a time, each in no fixed order."""

    def __init__(self, lists: _Lists, /) -> None: ...
    def __len__(self) -> int: ...
    def row(self, i: int, /) -> list[int]: ...
    def size_of(self, i: int, /) -> int: ...
    def gather(self, rows: Indices, /) -> _Lists: ...
    def linked(self, u: int, v: int, /) -> bool: ...
    def extend(self, count: int, /) -> None:
        """Add `count` empty lists."""

    def link(self, u: int, v: int, /) -> bool:
        """Put each of two numbers into the other's list, or return False if they are there."""

    def unlink(self, u: int, v: int, /) -> bool:
        """Undo `link`, or return False if there is none."""

# The methods of ragged.Lists say what these do.
def take(lists: _Lists, rows: Indices, /) -> _Lists: ...
def where(lists: _Lists, keep: Flags, /) -> _Lists: ...
def counts(start: Longs, flags: Flags, /) -> Longs: ...
def transpose(lists: _Lists, count: int, /) -> _Lists: ...
def breadth_first(
    graph: _Lists, label: Indices, roots: Indices, /
) -> tuple[Indices, Indices, Indices]:
    """Search from each root in turn, within its label. Return order, depth and component."""

def eliminate(
    scopes: _Lists, domain: Indices, stage: Indices, limit: float, /
) -> tuple[Indices, Indices, Indices, Indices, _Lists, Floats]:
    """Eliminate by stage, then by least fill, never making a bag of more than `limit` cells.

    Return the fields of a Forest.
    """

def separate(order: Indices, parent: Indices, reach: _Lists, height: int, /) -> Indices:
    """Return stages: 0 within parts of at most `height`, and higher for each coarser separator."""

def fill_tables(
    domain: Indices,
    covering: Flags,
    scopes: _Lists,
    offset: Longs,
    cells: Longs,
    hung: _Lists,
    order: Indices,
    /,
) -> None:
    """Fill each node's table from the factors hung on it. The tables are the last factors."""

def decode(
    domain: Indices,
    covering: Flags,
    scopes: _Lists,
    offset: Longs,
    cells: Longs,
    hung: _Lists,
    tops: Indices,
    cell: Longs,
    state: Indices,
    /,
) -> Indices:
    """Descend from `tops`, setting each node's state and each factor's cell; return the nodes.

    Ties keep the old state. A subtree whose table's cell is unchanged is skipped.
    """

class UpdateMaker:
    def __init__(self, update_type: type[tuple[Any, ...]], /) -> None: ...

def read_updates(maker: UpdateMaker, lines: list[str], /) -> tuple[list[Any], list[int]]:
    """Return the update of each line of a trace, and the places of the lines left as None.

    It reads the verbs for edges, vertices and whole weights, in ASCII, and only where the line is
    spelled exactly as `native.spell` would spell it.
    """

class BatchStep:
    def __init__(self, live: LiveGraph, graph: GrowingLists, /) -> None: ...
    def check(
        self, updates: Sequence[_Update], numbers: dict[Hashable, int], guarded: set[int], /
    ) -> list[_Update] | None:
        """Start a step, so that the last cannot be undone. Return the updates that are of vertices.

        Return None unless all updates change edges, vertices or weights and apply in this order,
        and none joins two `guarded` vertices.
        """

    def apply(self, arrivals: list[int], /) -> int:
        """Make the checked batch's edits, given the numbers of the vertices that it adds."""

def join_rows(
    pieces: tuple[str, ...], columns: tuple[Iterable[object], ...], thousandths: int, /
) -> str:
    """Return all rows as one text, each with its cells set between the pieces.

    The column with the index `thousandths` holds counts of thousandths, to be spelled as decimals.
    """

class EdgeWindow:
    """The edges of a timed table, each with the time of its last row. Names must be interned."""

    def __init__(self, maker: UpdateMaker, /) -> None: ...
    def take(
        self,
        events: list[Any],
        start: int,
        time: object,
        vertices: dict[str, None],
        updates: list[Any],
        /,
    ) -> int:
        """Take the events from `start` on that add or remove an edge between two `vertices`.

        Append what they change to `updates`, and return the place of the first other event.
        """

    def expire(self, until: object, updates: list[Any], /) -> None:
        """Remove each edge that has no row after this time, and append that to `updates`."""

    def forget(self, u: str, v: str, /) -> None: ...
    def edges(self) -> list[tuple[str, str]]: ...

class MovingSites:
    """kernel/encodings/moving.hpp says what each method does. Places are numbered from 0 up."""

    def __init__(self, labels: int, globe: bool, /) -> None: ...
    def insert(self, place: int, site: tuple[float, ...], /) -> None: ...
    def put(self, place: int, site: tuple[float, ...], /) -> int: ...
    def lift(self, place: int, for_good: bool, /) -> int: ...
    def end_step(
        self, maker: UpdateMaker, names: list[str], vertices: list[str], updates: list[Any], /
    ) -> None:
        """Append the step's net changes of edges to `updates`, the removals first."""

    def tests(self) -> int:
        """Return how many pairs of places it has tested."""

class Effort:
    def __init__(self, effort: object, /) -> None:
        """Copy an Effort of certified/tuning.py."""

class Solver:
    """One problem's set and bound, in whole costs. kernel/solver/solver.hpp has the rest."""

    upheaval: bool  # whether the last step touched most of the graph

    def __init__(
        self,
        graph: GrowingLists,
        problem: str,
        costs: Longs,
        vertex_cells: Longs,
        edge_cells: Longs,
        tuning: object,
        threads: int,
        seed: int,
        /,
    ) -> None: ...
    def allow(self, tables: object, memory: float, newcomers: int, work: float, /) -> None: ...
    def set_target(
        self,
        eps: float,
        comfort: float,
        pressing: float,
        unit: int,
        exact_size: int,
        rounding_error: int,
        /,
    ) -> None: ...
    def set_pace(
        self, credit: float, switch_cost: int, seconds: float, efforts: list[Effort], /
    ) -> None: ...
    def set_deadline(self, seconds: float, /) -> None:
        """End long loops early after that long. Each step sets the deadline anew."""

    def seconds_left(self) -> float: ...
    def constrain(self, v: int, required: bool, forbidden: bool, demand: int, /) -> None: ...
    def unmet(self) -> Indices: ...
    def unmet_count(self) -> int: ...
    def tidy(self) -> None: ...
    def adopt_set(self, chosen: Flags, vacant: Indices, /) -> None: ...
    def adopt_prices(self, priced: _Lists, prices: Longs, /) -> None: ...
    def adopt_pieces(self, pieces: _Lists, shares: Longs, needs: Flags, /) -> None: ...
    def proof(self, ordered: bool, /) -> tuple[_Lists, Longs, _Lists, Longs, Flags]: ...
    def set_cost(self, v: int, cost: int, /) -> bool:
        """Note a cost for the next step. Return whether `value_news` told of v as a member."""

    def verdict(self) -> int: ...
    def next_level(self) -> int: ...
    def repair(self, effort: Effort, level: int, /) -> int: ...
    def cut_tiles(self, effort: Effort, /) -> int: ...
    def repair_tile(self, tile: int, effort: Effort, level: int, /) -> int: ...
    def solve_components(self, wide: Flags, forced: bool, /) -> bool: ...
    def give_up_stale_components(self) -> None: ...
    def reading(self) -> tuple[bool, int, int]:
        """Return whether the target's ε is proved, the set's cost, and the bound."""

    def check(self) -> None:
        """Raise RuntimeError if an invariant of any structure is broken."""

    def bound(self) -> int: ...
    def cost(self) -> int: ...
    def work(self) -> int: ...
    def touches(self) -> int: ...
    def steps(self) -> int: ...
    def is_member(self, v: int, /) -> bool: ...
    def members(self) -> Flags: ...
    def value_news(self) -> list[int]:
        """Return each v that entered the set since the last call, and ~v for each that left."""

    def user_news(self) -> list[int]:
        """Return each vertex that changed sides since the last call."""

    def activity(self) -> tuple[int, int, int, int]: ...
    def forget_activity(self) -> None: ...

class LiveGraph:
    """Steps on a graph and its answers, each of which returns the worst verdict."""

    def __init__(self, graph: GrowingLists, /) -> None: ...
    def attach(self, slot: int, answer: Solver, /) -> None: ...
    def detach_all(self) -> None: ...
    def add_edge(self, u: int, v: int, /) -> int: ...
    def remove_edge(self, u: int, v: int, /) -> int: ...
    def apply(self, edits: list[int], /) -> int:
        """Make edits that all apply, each given as its kind and two vertices."""

    def undo(self) -> None:
        """Put the edges back as they were at the last `forget`. The answers do not follow."""

    def forget(self) -> None: ...
