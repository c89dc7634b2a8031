"""What sets the two general problems apart: the layers that they cut, and how they cut them."""

from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from dynbaker.paper.terms import COMPRESSED, COST, DEMAND, EDGE, NULL, Frozen
from dynbaker.structures.instance import CHOSEN, COVERED
from dynbaker.support.arrays import Flags, Indices


class Rule(NamedTuple):
    """Both problems under-approximate: p is the largest optimum among the universes."""

    maximises: bool
    delta: Callable[[Fraction], Fraction]  # the share of the optimum that p may lose
    separator: Callable[[Indices, int], Indices]  # for each layer the i of its V_i, or -1
    cut: Callable[[Frozen, Flags, Flags], Frozen]  # takes V_i as variables and as terms

    def worth(self, cost: int) -> int:
        """Return a total of cells as a revenue or a cost."""
        return -cost if self.maximises else cost


def delete(frozen: Frozen, variables: Flags, compressed: Flags) -> Frozen:
    """Return I - V_i. A compressed vertex outside V_i sees its deleted neighbours as 0."""
    scopes = frozen.instance.scopes
    inside = variables.take(scopes.items)
    touched = scopes.counts(inside) > 0
    keep = np.where(frozen.kind == COMPRESSED, ~compressed, ~touched)
    return frozen.restricted(keep, inside, np.full(len(variables), NULL, np.int32))


def clear(frozen: Frozen, variables: Flags, compressed: Flags) -> Frozen:
    """Return Clear(I; V_i): remove the edges within V_i, and relieve its vertices.

    Demands on an edge that joins a compressed vertex to a vertex across the border of V_i stay,
    as they are part of a table. The optimum then lies between that of the paper's Clear and that
    of I, on the same graph, so the paper's lemma holds for it too.
    """
    instance, kind = frozen.instance, frozen.kind
    scopes = instance.scopes
    inside = variables.take(scopes.items)
    first_inside, last_inside = inside[scopes.start[:-1]], inside[scopes.start[1:] - 1]
    erased = first_inside & ((kind == DEMAND) | ((kind == EDGE) & last_inside))
    pinned = inside & compressed.repeat(scopes.sizes())
    supplying = np.where(instance.covering, CHOSEN, NULL).astype(np.int32)
    return _relieve(frozen, variables & instance.covering).restricted(~erased, pinned, supplying)


def _relieve(frozen: Frozen, variables: Flags) -> Frozen:
    """Let these covering variables count as covered at no cost."""
    instance = frozen.instance
    owner = instance.scopes.items[instance.scopes.start[:-1]]
    numbers = ((frozen.kind == COST) & variables[owner]).nonzero()[0]
    costs = instance.cells[instance.offset[numbers, None] + np.arange(COVERED + 1)]
    costs[:, COVERED] = 0
    return frozen.with_cells(numbers, np.arange(0, costs.size, COVERED + 1), costs.ravel())


def _every_kth_layer(depth: Indices, k: int) -> Indices:
    return depth % k


def _middle_of_four_layers(depth: Indices, k: int) -> Indices:
    """V_i is layers 4i + 1 and 4i + 2, so that the closed neighbourhoods are disjoint."""
    return np.where((depth % 4 == 1) | (depth % 4 == 2), depth // 4 % k, -1)


TWO_CSP = Rule(True, lambda eps: eps, _every_kth_layer, delete)
DOMINATION = Rule(False, lambda eps: eps / (1 + eps), _middle_of_four_layers, clear)
