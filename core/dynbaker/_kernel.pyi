"""The native loops. Arrays must have exactly these types and agree in shape; nothing checks it."""

from typing import TypeAlias

from dynbaker.support.arrays import Flags, Floats, Indices, Longs

_Lists: TypeAlias = tuple[Longs, Indices]

INFINITE: int
COST_LIMIT: int

# Verdicts, from the best to the worst: how the gap stands against the aim.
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

class Effort:
    def __init__(self, effort: object, /) -> None:
        """Copy an Effort of certified/tuning.py."""

class LiveAnswer:
    """One problem's set and bound, in whole costs. kernel/certified/answer.hpp has the rest."""

    def __init__(
        self,
        graph: GrowingLists,
        sign: int,
        costs: Longs,
        vertex_cells: Longs,
        edge_cells: Longs,
        tuning: object,
        threads: int,
        seed: int,
        /,
    ) -> None: ...
    def allow(self, tables: object, memory: float, newcomers: int, work: float, /) -> None: ...
    def aim(
        self, eps: float, comfort: float, pressing: float, grain: int, doubt: int, /
    ) -> None: ...
    def adopt_set(self, chosen: Flags, vacant: Indices, /) -> None: ...
    def adopt_prices(self, priced: _Lists, prices: Longs, /) -> None: ...
    def adopt_pieces(self, pieces: _Lists, shares: Longs, needs: Flags, /) -> None: ...
    def proof(self, ordered: bool, /) -> tuple[_Lists, Longs, _Lists, Longs, Flags]: ...
    def set_cost(self, v: int, cost: int, /) -> bool:
        """Note a cost for the next step. Return whether `value_news` told of v as a member."""

    def verdict(self) -> int: ...
    def next_rung(self) -> int: ...
    def repair(self, effort: Effort, rung: int, /) -> int: ...
    def cut_tiles(self, effort: Effort, /) -> int: ...
    def repair_tile(self, tile: int, effort: Effort, rung: int, /) -> int: ...
    def solve_components(self, wide: Flags, /) -> bool: ...
    def give_up_stale_components(self) -> None: ...
    def reading(self) -> tuple[bool, int, int]:
        """Return whether the aim's ε is proved, the set's cost, and the bound."""

    def bound(self) -> int: ...
    def cost(self) -> int: ...
    def work(self) -> int: ...
    def steps(self) -> int: ...
    def is_member(self, v: int, /) -> bool: ...
    def members(self) -> Flags: ...
    def value_news(self) -> list[int]:
        """Return each v that entered the set since the last call, and ~v for each that left."""

    def user_news(self) -> list[int]:
        """Return the same news to a second reader."""

    def activity(self) -> tuple[int, int, int, int]: ...
    def forget_activity(self) -> None: ...

class LiveGraph:
    """Steps on a graph and its answers, each of which returns the worst verdict."""

    def __init__(self, graph: GrowingLists, /) -> None: ...
    def attach(self, slot: int, answer: LiveAnswer, /) -> None: ...
    def detach_all(self) -> None: ...
    def add_edge(self, u: int, v: int, /) -> int: ...
    def remove_edge(self, u: int, v: int, /) -> int: ...
    def apply(self, edits: list[int], /) -> int:
        """Make edits that all apply, each given as its kind and two vertices."""

    def undo(self) -> None:
        """Put the edges back as they were at the last `forget`. The answers do not follow."""

    def forget(self) -> None: ...
