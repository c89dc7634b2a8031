"""A networkx graph as a network of roads."""

import warnings
from collections.abc import Hashable
from dataclasses import replace
from typing import Any

import networkx as nx
import numpy as np

from dynbaker.api.graphs import snapshot_of
from dynbaker.api.numbers import Numbers, Weight, exact_amount
from dynbaker.model.errors import DynbakerError, InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.support.exact import Exact


def network_of(
    graph: "nx.Graph[Any]", weight: str | None, length: str | None, numbers: Numbers
) -> Snapshot:
    """Copy a graph with its lengths. Of parallel edges and opposite arcs, the shortest counts."""
    if isinstance(graph, nx.Graph) and graph.is_directed():
        warnings.warn("the graph is directed; each arc is read as a two-way road", stacklevel=3)
        network = snapshot_of(graph.to_undirected(as_view=True), weight, numbers)
    else:
        network = snapshot_of(graph, weight, numbers)
    if length is None or not _has_lengths(graph, length):
        return network
    number = {v: i for i, v in enumerate(graph)}
    shortest: dict[tuple[int, int], Exact] = {}
    for u, v, data in graph.edges(data=True):
        exact = checked_length(u, v, data.get(length, 1), InputError)
        i, j = sorted((number[u], number[v]))
        if i != j and exact <= shortest.get((i, j), exact):
            shortest[i, j] = exact
    edges = np.array(list(shortest), np.int32).reshape(-1, 2)
    return replace(network, edges=edges, lengths=list(shortest.values()))


def checked_length(u: Hashable, v: Hashable, length: Weight, kind: type[DynbakerError]) -> Exact:
    return exact_amount(f"the length of edge {(u, v)!r}", length, kind)


def _has_lengths(graph: "nx.Graph[Any]", key: str) -> bool:
    edges = graph.edges(data=True)
    missing = sum(key not in data for _, _, data in edges)
    if 0 < missing < len(edges):
        remark = f"{missing} of {len(edges)} edges have no {key!r}; each has length 1"
        warnings.warn(remark, stacklevel=4)
    elif missing and key != "length":
        known = ", ".join(sorted({repr(name) for _, _, data in edges for name in data})) or "none"
        raise InputError(f"no edge has the attribute {key!r}; the attributes are: {known}")
    return missing < len(edges)
