"""Optima found without dynbaker: brute force on small graphs, HiGHS on the others."""

from fractions import Fraction
from functools import cache

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from dynbaker.model.snapshot import Snapshot
from dynbaker.support.exact import simplest

BRUTE_FORCE_LIMIT = 24


def weight_of(graph, vertices):
    return sum(graph.nodes[v].get("weight", 1) for v in vertices)


def is_feasible(problem, graph, vertices):
    inside = set(vertices)
    if problem == "is":
        return all(inside.isdisjoint(graph[v]) for v in inside)
    return all(v in inside or not inside.isdisjoint(graph[v]) for v in graph)


def brute_force(problem, graph):
    """Try every way to settle the first open vertex, in exact arithmetic."""
    nodes = list(graph)
    weights = [weight_of(graph, [v]) for v in nodes]
    closed = [sum(1 << nodes.index(u) for u in {v, *graph[v]}) for v in nodes]

    @cache
    def best(open_):
        if not open_:
            return 0
        v = open_.bit_length() - 1
        if problem == "is":
            return max(best(open_ ^ 1 << v), weights[v] + best(open_ & ~closed[v]))
        keepers = (u for u in range(len(nodes)) if closed[v] >> u & 1)
        return min(weights[u] + best(open_ & ~closed[u]) for u in keepers)

    return best((1 << len(nodes)) - 1)


def highs(problem, graph):
    nodes = list(graph)
    costs = np.array([float(weight_of(graph, [v])) for v in nodes])
    if problem == "is":
        rows = LinearConstraint(nx.incidence_matrix(graph, nodes).T, ub=1)
        costs = -costs
    else:
        closed = nx.to_numpy_array(graph, nodes, weight=None) + np.eye(len(nodes))
        rows = LinearConstraint(closed, lb=1)
    result = milp(
        costs,
        constraints=rows,
        integrality=np.ones(len(nodes)),
        bounds=Bounds(0, 1),
        options={"mip_rel_gap": 0},
    )
    found = [v for v, x in zip(nodes, result.x, strict=True) if x > 0.5]
    assert result.status == 0
    assert is_feasible(problem, graph, found)
    return weight_of(graph, found)


def optimum(problem, graph):
    """The exact weight of a best set. HiGHS works in doubles, so keep weights within 9 digits."""
    return (brute_force if len(graph) <= BRUTE_FORCE_LIMIT else highs)(problem, graph)


def snapshot_of(graph):
    number = {v: i for i, v in enumerate(graph)}
    edges = np.array([(number[u], number[v]) for u, v in graph.edges], np.int32).reshape(-1, 2)
    weights = [simplest(Fraction(weight_of(graph, [v]))) for v in graph]
    return Snapshot(list(graph), edges, weights)
