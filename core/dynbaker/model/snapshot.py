"""A weighted graph at rest: what readers and generators make, and what an engine starts from."""

from collections.abc import Callable, Hashable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import NamedTuple

from dynbaker.model.options import Problem
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import Lists


class Proof(NamedTuple):
    """The prices and pieces behind a bound, as docs/certificates.md defines them.

    An amount a, whether a price or a share, stands for a·10^exponent.
    """

    exponent: int
    priced: Lists  # what each price sits on: a clique for IS, one vertex for DS
    prices: Longs
    pieces: Lists  # the vertices of each piece, in an elimination order
    shares: Longs  # one for each item of `pieces`
    needs: Flags  # likewise: whether the piece must dominate it; never for IS


class Answer(NamedTuple):
    """A set, and the proof that the optimum lies between its weight and `bound`."""

    chosen: Flags
    value: Exact
    bound: Exact
    proof: Proof


@dataclass(frozen=True)
class Constraints:
    """Which vertices each set must hold or lack, and how often each must be dominated.

    Vertices are given by their numbers. None is both required and forbidden, and `demands` lists
    only demands other than 1. It is true if it constrains anything.
    """

    required: Set[int] = frozenset()
    forbidden: Set[int] = frozenset()
    demands: Mapping[int, int] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.required or self.forbidden or self.demands)

    def renumbered(self, number: Callable[[int], int]) -> "Constraints":
        return Constraints(
            frozenset(map(number, self.required)),
            frozenset(map(number, self.forbidden)),
            {number(v): demand for v, demand in self.demands.items()},
        )


@dataclass(frozen=True)
class Snapshot:
    """Vertex i is called `names[i]` and weighs `weights[i]`.

    Names are distinct and weights are non-negative finite decimals. `edges` has shape (m, 2) and
    lists each edge once, with no self-loop. An engine starts from `answers` where it has them.
    Their arrays must agree in shape and name only these vertices; it believes nothing else.
    """

    names: Sequence[Hashable]
    edges: Indices
    weights: Sequence[Exact]
    answers: Mapping[Problem, Answer] = field(default_factory=dict)
    constraints: Constraints = field(default_factory=Constraints)
    lengths: Sequence[Exact] | None = None  # of the edges, if they are roads and not all of 1
