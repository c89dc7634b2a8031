"""Elimination forests with their Reach sets, and the cell count that precedes any table."""

from typing import NamedTuple

import numpy as np

from dynbaker._kernel import eliminate, separate
from dynbaker.support.arrays import Floats, Indices
from dynbaker.support.ragged import Lists

CELL_BYTES = 8


class Forest(NamedTuple):
    """An elimination forest of the graph in which each scope is a clique.

    Invariants: every scope lies on one root path; the descendants of a node are connected; and
    Reach(u) is their neighbourhood, listed from the root down, so that it ends with u's parent.
    A component that was too wide is left out whole.
    """

    order: Indices  # children before parents
    parent: Indices  # -1 at a root
    root: Indices  # -1 where left out
    depth: Indices  # 1 at a root
    reach: Lists
    cells: Floats  # the size of each node's table; 0 where left out

    @property
    def complete(self) -> bool:
        return len(self.order) == len(self.parent)

    @property
    def width(self) -> int:
        return int(self.reach.sizes().max(initial=0))

    @property
    def height(self) -> int:
        return int(self.depth.max(initial=0))

    def roots(self) -> Indices:
        return self.order[self.parent[self.order] < 0]


def plan_forest(
    scopes: Lists, domain: Indices, limit: float, stage: Indices | None = None
) -> Forest:
    """Order by least fill, leaving out each component that needs a bag of over `limit` cells.

    Variables of a lower `stage` go first.

    >>> triangle_and_tail = Lists.of_rows([[0, 1], [1, 2], [0, 2], [2, 3]])
    >>> plan_forest(triangle_and_tail, np.full(4, 2, np.int32), limit=8).width
    2
    """
    if stage is None:
        stage = np.zeros(len(domain), np.int32)
    order, parent, root, depth, reach, cells = eliminate(scopes, domain, stage, limit)
    return Forest(order, parent, root, depth, Lists(*reach), cells)


def balanced(forest: Forest, scopes: Lists, domain: Indices, limit: float, height: int) -> Forest:
    """Return a forest of width at most 3w + 2 and height at most `height` + (w + 1)·log₂ n.

    This is the paper's lemma on elimination forests, for a complete forest of width w. Only the
    parts taller than `height` are split. As in `plan_forest`, `limit` may leave components out.
    """
    if forest.height <= height:
        return forest
    stage = separate(forest.order, forest.parent, forest.reach, height)
    # Least fill within each stage gives far smaller tables, but only the old order is proved.
    fresh = plan_forest(scopes, domain, limit, stage)
    tallest = height + (forest.width + 1) * len(domain).bit_length()
    if fresh.complete and fresh.width <= 3 * forest.width + 2 and fresh.height <= tallest:
        return fresh
    rank = np.empty_like(stage)
    rank[forest.order[stage[forest.order].argsort(kind="stable")]] = np.arange(len(stage))
    return plan_forest(scopes, domain, limit, rank)
