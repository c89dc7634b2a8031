"""The constrained problems, on a graph whose vertices may be `required`, `forbidden` or have a
`demand`. Nothing here uses the engine."""

from math import inf

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from tests import oracle
from tests.oracle import weight_of


def having(graph, attribute):
    return {v for v, value in graph.nodes(data=attribute) if value}


def capped_demands(graph):
    forbidden, demands = having(graph, "forbidden"), graph.nodes(data="demand", default=1)
    if not forbidden:
        return {v: min(demand, 1 + len(graph[v])) for v, demand in demands}
    return {v: min(demand, len({v, *graph[v]} - forbidden)) for v, demand in demands}


def unmet(graph):
    capped = capped_demands(graph)
    return {v for v, demand in graph.nodes(data="demand", default=1) if capped[v] < demand}


def excluded(problem, graph):
    """Return the vertices that no feasible set holds."""
    blocked = nx.node_boundary(graph, having(graph, "required")) if problem == "is" else set()
    return having(graph, "forbidden") | blocked


def surpluses(graph, members):
    surplus = {v: -demand for v, demand in capped_demands(graph).items()}
    for v in members:
        for u in (v, *graph[v]):
            surplus[u] += 1
    return surplus


def is_feasible(problem, graph, members):
    members = set(members)
    if not having(graph, "required") <= members or having(graph, "forbidden") & members:
        return False
    if problem == "is":
        return oracle.is_feasible(problem, graph, members)
    return min(surpluses(graph, members).values(), default=0) >= 0


def loose_vertices(problem, graph, members):
    """Return the vertices that could simply join the IS, or leave the DS."""
    members = set(members)
    if problem == "is":
        outside = set(graph) - members - having(graph, "forbidden")
        return [v for v in outside if members.isdisjoint(graph[v])]
    surplus, free = surpluses(graph, members), members - having(graph, "required")
    return [v for v in free if all(surplus[u] > 0 for u in (v, *graph[v]))]


def optimum(problem, graph):
    """HiGHS takes over from brute force as in `oracle.optimum`, and has the same limits."""
    required, barred = having(graph, "required"), excluded(problem, graph)
    if problem == "is":
        return oracle.optimum(problem, graph.subgraph(set(graph) - barred).copy())
    demands = capped_demands(graph)
    if not required and not barred and set(demands.values()) <= {1}:
        return oracle.optimum(problem, graph)
    solve = _branch if len(graph) <= oracle.BRUTE_FORCE_LIMIT else _highs
    return solve(graph, demands, required, barred)


def _branch(graph, demands, required, barred):
    closed = {v: {v, *graph[v]} for v in graph}
    weights = {v: weight_of(graph, [v]) for v in graph}
    best = inf

    def search(chosen, free, weight, clients):
        nonlocal best
        if weight >= best:
            return
        lacking = {v: k for v in clients if (k := demands[v] - len(closed[v] & chosen)) > 0}
        if not lacking:
            best = weight
            return
        spare, client = min((len(closed[v] & free) - k, v) for v, k in lacking.items())
        if spare >= 0:
            v = min(closed[client] & free, key=weights.get)
            search(chosen | {v}, free - {v}, weight + weights[v], lacking)
            search(chosen, free - {v}, weight, lacking)

    search(required, set(graph) - required - barred, weight_of(graph, required), graph)
    return best


def _highs(graph, demands, required, barred):
    nodes = list(graph)
    closed = nx.to_numpy_array(graph, nodes, weight=None) + np.eye(len(nodes))
    result = milp(
        [float(weight_of(graph, [v])) for v in nodes],
        constraints=LinearConstraint(closed, lb=[demands[v] for v in nodes]),
        integrality=np.ones(len(nodes)),
        bounds=Bounds([v in required for v in nodes], [v not in barred for v in nodes]),
        options={"mip_rel_gap": 0},
    )
    found = [v for v, x in zip(nodes, result.x, strict=True) if x > 0.5]
    assert result.status == 0 and is_feasible("ds", graph, found)
    return weight_of(graph, found)
