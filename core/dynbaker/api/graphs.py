"""A networkx graph as a snapshot, with the constraints that the keywords put on it."""

import warnings
from collections.abc import Hashable, Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from dynbaker.api.numbers import Numbers, demand_of, exact_demand, exact_weight
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Constraints, Snapshot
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
    if key != "weight":
        _check_attribute(graph, key)
    weights = []
    for v, data in nodes:
        weight = data.get(key, 1)
        try:
            weights.append(exact_weight(weight))
        except InputError as error:
            raise InputError(f"node {v!r}: {error}") from None
        numbers.see(weight)
    return weights


def constraints_of(
    graph: "nx.Graph[Any]",
    required: Iterable[Hashable] | str,
    forbidden: Iterable[Hashable] | str,
    demand: int | Mapping[Any, int] | str,
) -> Constraints:
    chosen, barred = _nodes(graph, "required", required), _nodes(graph, "forbidden", forbidden)
    demands = _demands(graph, demand)
    if not (chosen or barred or demands):
        return Constraints()
    number = {v: i for i, v in enumerate(graph)}
    return Constraints(
        {number[v] for v in chosen},
        {number[v] for v in barred},
        {number[v]: k for v, k in demands.items()},
    )


def _nodes(graph: "nx.Graph[Any]", keyword: str, given: Iterable[Hashable] | str) -> list[Hashable]:
    if isinstance(given, str):
        hint = f". For the node of that name, pass {keyword}=[{given!r}]" * (given in graph)
        _check_attribute(graph, given, hint)
        given = {v: data[given] for v, data in graph.nodes(data=True) if given in data}
    if isinstance(given, Mapping):
        for v, flag in given.items():
            if flag not in (None, False, True):
                raise InputError(f"{keyword}: node {v!r} has {flag!r}, which is not True or False")
        given = [v for v, flag in given.items() if flag]
    if not isinstance(given, Iterable):
        raise InputError(f"{keyword} takes a collection of nodes or an attribute, not {given!r}")
    return _known(graph, keyword, given)


def _demands(graph: "nx.Graph[Any]", given: int | Mapping[Any, int] | str) -> dict[Hashable, int]:
    if isinstance(given, str):
        _check_attribute(graph, given)
        given = {v: data[given] for v, data in graph.nodes(data=True) if given in data}
    if not isinstance(given, Mapping):
        return {} if (each := exact_demand(given)) == 1 else dict.fromkeys(graph, each)
    demands = {
        v: demand_of("node", v, given[v], InputError) for v in _known(graph, "demand", given)
    }
    return {v: k for v, k in demands.items() if k != 1}


def _known(graph: "nx.Graph[Any]", keyword: str, given: Iterable[Hashable]) -> list[Hashable]:
    nodes = list(given)
    for v in nodes:
        if v not in graph:
            raise InputError(f"{keyword}: there is no node {v!r}")
    return nodes


def _check_attribute(graph: "nx.Graph[Any]", key: str, hint: str = "") -> None:
    nodes = graph.nodes(data=True)
    if len(graph) and not any(key in data for _, data in nodes):
        known = ", ".join(sorted({repr(name) for _, data in nodes for name in data})) or "none"
        raise InputError(f"no node has the attribute {key!r}; the attributes are: {known}{hint}")
