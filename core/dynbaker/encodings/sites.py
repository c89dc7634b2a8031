"""Sites and clients as a graph whose dominating sets are the covers.

A site has demand 0, so it need not be dominated. A client is forbidden, so it is never chosen.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.support.arcs import arc_keys, arcs_of
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import Exact

SITE, CLIENT = "site:", "client:"


class Member(NamedTuple):
    """A vertex whose name may be any hashable. In a file it is `site:NAME` or `client:NAME`."""

    side: str
    name: Hashable

    def __str__(self) -> str:
        return f"{self.side}{self.name}"

    def __repr__(self) -> str:
        return f"{self.side[:-1]} {self.name!r}"


def side_of(vertex: Hashable) -> str | None:
    """Return SITE or CLIENT, or None for a name without a side."""
    if isinstance(vertex, Member):
        return vertex.side
    return next((side for side in (SITE, CLIENT) if str(vertex).startswith(side)), None)


def prefixed(side: str, names: Iterable[object]) -> list[str]:
    return [f"{side}{name}" for name in names]


def two_sided(
    sites: Sequence[Hashable],
    clients: Sequence[Hashable],
    pairs: tuple[Indices | Longs, Indices | Longs],
    costs: Sequence[Exact] | None = None,
) -> Snapshot:
    """Return the graph, with the sites first. `pairs` number sites and clients, each from 0.

    A pair may be listed several times.
    """
    count = len(sites) + len(clients)
    edges = arcs_of(np.unique(arc_keys(pairs[0], pairs[1] + len(sites))))
    weights = [*([1] * len(sites) if costs is None else costs), *[1] * len(clients)]
    constraints = Constraints(
        forbidden=frozenset(range(len(sites), count)), demands=dict.fromkeys(range(len(sites)), 0)
    )
    return Snapshot([*sites, *clients], edges, weights, constraints=constraints)


def constrained(
    snapshot: Snapshot,
    site_count: int,
    required: Set[int],
    forbidden: Set[int],
    demands: Mapping[int, int],
) -> Snapshot:
    """Add constraints to a `two_sided` graph. Sites and clients are each numbered from 0."""
    base = snapshot.constraints
    needs = {site_count + client: k for client, k in demands.items() if k != 1}
    constraints = Constraints(required, base.forbidden | forbidden, {**base.demands, **needs})
    return replace(snapshot, constraints=constraints)


def is_two_sided(snapshot: Snapshot) -> bool:
    """Tell whether a graph, such as one from a certificate, consists of sites and clients."""
    forbidden, demands = snapshot.constraints.forbidden, snapshot.constraints.demands
    is_site = []
    for i, name in enumerate(snapshot.names):
        side = side_of(name)
        if not (demands.get(i) == 0 if side == SITE else side == CLIENT and i in forbidden):
            return False
        is_site.append(side == SITE)
    ends = np.array(is_site, bool)[snapshot.edges]
    return bool(is_site) and bool((ends[:, 0] != ends[:, 1]).all())
