"""Constrained sets judged without dynbaker, on a graph whose nodes carry their constraints."""

import networkx as nx
import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from dynbaker.model.updates import Update
from tests.oracle import weight_of


def having(graph, role):
    return {v for v, flag in graph.nodes(data=role) if flag}


def capped_demands(graph):
    forbidden = having(graph, "forbidden")
    stated = graph.nodes(data="demand", default=1)
    return {v: min(demand, len({v, *graph[v]} - forbidden)) for v, demand in stated}


def unmet_of(graph):
    return {v for v, k in capped_demands(graph).items() if k < graph.nodes[v].get("demand", 1)}


def obeys(problem, graph, chosen):
    if not having(graph, "required") <= chosen <= set(graph) - having(graph, "forbidden"):
        return False
    if problem == "is":
        return all(chosen.isdisjoint(graph[v]) for v in chosen)
    return all(len({v, *graph[v]} & chosen) >= k for v, k in capped_demands(graph).items())


def best_found(problem, graph, gap=0):
    """Return the weight of a feasible set that HiGHS proves to be within `gap` of the best."""
    nodes = list(graph)
    costs = np.array([float(weight_of(graph, [v])) for v in nodes])
    if problem == "is":
        rows, costs = LinearConstraint(nx.incidence_matrix(graph, nodes).T, ub=1), -costs
    else:
        closed = nx.to_numpy_array(graph, nodes, weight=None) + np.eye(len(nodes))
        rows = LinearConstraint(closed, lb=list(capped_demands(graph).values()))
    required, forbidden = having(graph, "required"), having(graph, "forbidden")
    bounds = Bounds([v in required for v in nodes], [v not in forbidden for v in nodes])
    whole, options = np.ones(len(nodes)), {"mip_rel_gap": gap}
    result = milp(costs, constraints=rows, integrality=whole, bounds=bounds, options=options)
    found = {v for v, x in zip(nodes, result.x, strict=True) if x > 0.5}
    assert obeys(problem, graph, found)
    return weight_of(graph, found)


def random_update(graph, rng, near, weigh):
    """Return an update close to the vertex `near` that applies, and makes no clash."""
    around = sorted(nx.single_source_shortest_path_length(graph, near, 2))
    u, v, required = rng.choice(around), rng.choice(around), having(graph, "required")
    verb = rng.choice(["require", "forbid", "forbid", "release", "demand", "edge", "edge", "other"])
    if verb == "edge" and graph.has_edge(u, v):
        return Update("remove", u, v)
    if verb == "edge" and u != v and not {u, v} <= required:
        return Update("add", u, v)
    if verb == "demand":
        return Update(verb, u, None, rng.choice([0, 0, 1, 2, 2, 3, 9]))
    if verb in ("forbid", "release") or (verb == "require" and required.isdisjoint(graph[u])):
        return Update(verb, u)
    if u != near and rng.random() < 0.2:
        return Update("remove-vertex", u)
    if rng.random() < 0.2:
        return Update("add-vertex", max(graph) + 1, None, weigh())
    return Update("weight", u, None, weigh())
