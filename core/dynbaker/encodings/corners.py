"""Give each required place one of its labels, so that no two of those overlap."""

from collections.abc import Sequence

import networkx as nx
import numpy as np

from dynbaker.encodings.rules import place_of
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot

_MOST_TRIES = 200_000  # for one group of places whose labels touch; about a second


def required_corners(graph: Snapshot, places: Sequence[int], positions: int) -> list[int]:
    """Return a vertex for each place, whose own are those from `positions` times its number.

    Each place in turn gets its first corner that leaves room for all the others.
    """
    wanted = np.zeros(len(graph.names) // positions, bool)
    wanted[list(places)] = True
    owners = graph.edges // positions
    between = wanted[owners].all(axis=1) & (owners[:, 0] != owners[:, 1])
    overlaps: nx.Graph[int] = nx.Graph()
    touching: nx.Graph[int] = nx.Graph()
    overlaps.add_edges_from(graph.edges[between].tolist())
    touching.add_nodes_from(places)
    touching.add_edges_from(owners[between].tolist())
    corners = []
    for group in nx.connected_components(touching):
        corners += _first_fit(graph, overlaps, sorted(group), positions)
    return corners


def _first_fit(
    graph: Snapshot, overlaps: "nx.Graph[int]", places: list[int], positions: int
) -> list[int]:
    """Backtrack, and jump back to the latest place that is to blame (Prosser's backjumping)."""
    depth_of: dict[int, int] = {}  # of each chosen vertex, in order
    to_blame: list[set[int]] = [set()]  # for each depth, the earlier ones that ruled out a corner
    v, stuck = positions * places[0], (0, 0)
    for _ in range(_MOST_TRIES + positions * len(places)):
        depth = len(depth_of)
        if v < positions * (places[depth] + 1):
            if blocking := [depth_of[u] for u in overlaps.adj.get(v, ()) if u in depth_of]:
                to_blame[depth].add(min(blocking))
                stuck = max(stuck, (depth, min(blocking)))
                v += 1
                continue
            depth_of[v] = depth
            if depth + 1 == len(places):
                return list(depth_of)
            to_blame.append(set())
            v = positions * places[depth + 1]
        elif blamed := to_blame[depth]:
            back = max(blamed)
            del to_blame[back + 1 :]
            to_blame[back] |= blamed - {back}
            while len(depth_of) > back:
                v = depth_of.popitem()[0] + 1
        else:
            break
    late, early = (place_of(graph.names[positions * places[i]], positions) for i in stuck)
    raise InputError(
        f"{late!r} is required, but no corner was found for its label that is clear of "
        f"{early!r} and the other required places; require fewer, or make the labels smaller"
    )
