"""A weighted graph at rest: what readers and generators make, and what an engine starts from."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from dynbaker.support.arrays import Indices
from dynbaker.support.exact import Exact


@dataclass(frozen=True)
class Snapshot:
    """Vertex i is called `names[i]` and weighs `weights[i]`.

    Names are distinct and weights are non-negative finite decimals. `edges` has shape (m, 2) and
    lists each edge once, with no self-loop.
    """

    names: Sequence[Hashable]
    edges: Indices
    weights: Sequence[Exact]
