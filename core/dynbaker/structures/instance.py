"""Variables with small domains and cost tables over them: the form that every problem takes."""

from typing import NamedTuple

from dynbaker._kernel import INFINITE as INFINITE
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists

FINITE_BITS = 59  # the finite costs of an assignment must add up to less than 2**FINITE_BITS

# The states of a covering variable. A plain two-state variable uses the first two.
OUT, CHOSEN, COVERED = 0, 1, 2


class Instance(NamedTuple):
    """Find states that minimise the sum of all factors.

    Factor f has the variables `scopes.row(f)`, at least one, and its cells start at
    `cells[offset[f]]`; factors may share cells. INFINITE forbids, and sums stop there.
    Costs are non-negative. They may instead all be negative or zero, if every variable has a
    state that no factor forbids, whatever the others' states.

    A covering variable is CHOSEN, or else exactly one of its factors reads it as COVERED while
    the others read it as OUT. So domination needs three states a vertex, whatever its degree.
    """

    domain: Indices
    covering: Flags
    scopes: Lists
    offset: Longs
    cells: Longs
