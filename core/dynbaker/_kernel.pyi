"""The native loops. Arrays must have exactly these types and agree in shape; nothing checks it."""

from typing import TypeAlias

from dynbaker.support.arrays import Flags, Floats, Indices, Longs

_Lists: TypeAlias = tuple[Longs, Indices]
_Schedule: TypeAlias = tuple[int, float, float, int]  # sweeps, first and last heat, seed

INFINITE: int

class GrowingLists:
    """Lists of integers that change one item at a time, each in no fixed order."""

    def __init__(self, lists: _Lists, /) -> None: ...
    def __len__(self) -> int: ...
    def row(self, i: int, /) -> list[int]: ...
    def size_of(self, i: int, /) -> int: ...
    def sizes(self, rows: Indices, /) -> Indices: ...
    def gather(self, rows: Indices, /) -> _Lists: ...
    def append(self, i: int, item: int, /) -> None: ...
    def linked(self, u: int, v: int, /) -> bool: ...
    def extend(self, count: int, /) -> None:
        """Add `count` empty lists."""

    def discard(self, i: int, item: int, /) -> bool:
        """Take an item out of list i, or return False if it is not there."""

    def link(self, u: int, v: int, /) -> bool:
        """Put each of two numbers into the other's list, or return False if they are there."""

    def unlink(self, u: int, v: int, /) -> bool:
        """Undo `link`, or return False if there is none."""

    def put(self, rows: Indices, lists: _Lists, /) -> None:
        """Replace these lists."""

    def balls(self, seeds: Indices, size: int, mark: Indices, /) -> Indices:
        """Return the union of balls of about `size` vertices. `mark` is all -1 before and after.

        A ball holds all neighbours of its seed, and does not grow through any other hub.
        """

# The methods of ragged.Lists say what these do.
def take(lists: _Lists, rows: Indices, /) -> _Lists: ...
def where(lists: _Lists, keep: Flags, /) -> _Lists: ...
def counts(start: Longs, flags: Flags, /) -> Longs: ...
def sums(start: Longs, values: Floats, /) -> Floats: ...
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

def cliques(graph: _Lists, order: Indices, /) -> _Lists:
    """Return maximal cliques: all of them in a planar graph. `order` goes by falling degree."""

def cliques_on_edge(held: GrowingLists, members: GrowingLists, u: int, v: int, /) -> list[int]:
    """Return the cliques that hold both u and v."""

def cliques_open_to(
    held: GrowingLists, members: GrowingLists, graph: GrowingLists, v: int, neighbour: int, /
) -> list[int]:
    """Return the cliques of `neighbour` whose members are all adjacent to v."""

def price_steps(
    rows: _Lists,
    columns: _Lists,
    cost: Floats,
    sign: float,
    x: Floats,
    y: Floats,
    steps: int,
    balance: float,
    stride: float,
    threads: int,
    /,
) -> None:
    """Improve the fractional solution `x` and the non-negative prices `y` in place."""

def search_independent(
    graph: _Lists, cost: Floats, order: Indices, chosen: Flags, schedule: _Schedule, /
) -> None:
    """Extend `chosen` greedily along `order`, then anneal. Only positive costs enter."""

def search_dominating(
    closed: _Lists,
    cost: Floats,
    needs: Flags,
    order: Indices,
    chosen: Flags,
    schedule: _Schedule,
    first_fine: float,
    fine_raise: float,
    /,
) -> None:
    """Extend `chosen` greedily along `order`, then anneal. It ends dominating all of `needs`."""

def keep_better(links: _Lists, binds: Flags, gain: Floats, chosen: Flags, other: Flags, /) -> None:
    """Take from `other` each independent group of differences that gains.

    With `binds` empty, `links` is the graph of an independent set. Otherwise it holds closed
    neighbourhoods, and `binds` flags those that must be dominated.
    """
