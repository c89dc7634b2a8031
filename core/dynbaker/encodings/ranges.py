"""Which sites have which clients in range. Pairs are counted before they are listed."""

from collections.abc import Mapping

import numpy as np
from scipy.spatial import KDTree

from dynbaker.encodings.rules import Place, Site, Within
from dynbaker.encodings.sites import CLIENT, SITE, prefixed, two_sided
from dynbaker.encodings.still import Guard
from dynbaker.model.snapshot import Snapshot

_MARGIN = 1 + 1e-9  # covers the rounding inside a tree


def range_graph(
    sites: Mapping[str, Place], clients: Mapping[str, Place], rule: Within, guard: Guard
) -> Snapshot:
    """Return the two-sided graph in which a site serves the clients that the rule joins it to."""
    here, there = _points(sites, rule), _points(clients, rule)
    radius = (here[3].max(initial=0) + there[3].max(initial=0)) * _MARGIN
    first, second = (KDTree(np.column_stack(points[:3])) for points in (here, there))
    guard(int(first.count_neighbors(second, radius)))
    found = first.sparse_distance_matrix(second, radius, output_type="ndarray")
    i, j = found["i"], found["j"]
    joined = rule.joins(tuple(axis[i] for axis in here), tuple(axis[j] for axis in there))
    names = prefixed(SITE, sites), prefixed(CLIENT, clients)
    return two_sided(*names, (i[joined], j[joined]), [place.weight for place in sites.values()])


def _points(places: Mapping[str, Place], rule: Within) -> Site:
    x, y = np.array([place[:2] for place in places.values()], np.float64).reshape(-1, 2).T
    return rule.site(x, y, 0, 0, np)
