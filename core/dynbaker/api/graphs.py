"""A networkx graph as a snapshot."""

import warnings
from typing import Any

import networkx as nx
import numpy as np

from dynbaker.api.numbers import Numbers, exact_weight
from dynbaker.errors import InputError
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact


def snapshot_of(graph: "nx.Graph[Any]", weight: str | None, numbers: Numbers) -> Snapshot:
    """Copy a graph, with parallel edges merged and self-loops dropped."""
    if not isinstance(graph, nx.Graph):
        raise InputError(f"the graph must be a networkx.Graph, not {type(graph).__name__}")
    if graph.is_directed():
        raise InputError("the graph is directed; pass graph.to_undirected() to ignore directions")
    weights = [1] * len(graph) if weight is None else _weights(graph, weight, numbers)
    if loops := nx.number_of_selfloops(graph):
        warnings.warn(f"self-loops are ignored, and the graph has {loops}", stacklevel=3)
    index = {v: i for i, v in enumerate(graph)}
    ends = (
        end
        for u, neighbours in graph.adjacency()
        for v in neighbours
        if index[u] < index[v]
        for end in (index[u], index[v])
    )
    return Snapshot(list(graph), np.fromiter(ends, np.int32).reshape(-1, 2), weights)


def _weights(graph: "nx.Graph[Any]", key: str, numbers: Numbers) -> list[Exact]:
    nodes = graph.nodes(data=True)
    if key != "weight" and len(graph) and not any(key in data for _, data in nodes):
        known = ", ".join(sorted({repr(name) for _, data in nodes for name in data})) or "none"
        raise InputError(f"no node has the attribute {key!r}; the attributes are: {known}")
    weights = []
    for v, data in nodes:
        weight = data.get(key, 1)
        try:
            weights.append(exact_weight(weight))
        except InputError as error:
            raise InputError(f"node {v!r}: {error}") from None
        numbers.see(weight)
    return weights
