"""Check a contestant's set against the graph, with none of its own code."""

from collections.abc import Hashable, Iterable

import numpy as np

from dynbaker.model.options import Problem
from dynbaker.model.snapshot import Snapshot
from dynbaker.support.exact import Exact


class WrongAnswer(Exception):
    """A contestant's set is not what it claims to be."""


def weigh(problem: Problem, graph: Snapshot, names: Iterable[Hashable]) -> Exact:
    """Return the weight of a set, which must be independent or dominating."""
    members = set(names)
    inside = np.array([name in members for name in graph.names], bool)
    u, v = graph.edges.T
    if inside.sum() != len(members):
        raise WrongAnswer("the set holds a vertex that the graph lacks")
    if problem == "is" and np.any(inside[u] & inside[v]):
        raise WrongAnswer("the set is not independent")
    dominated = inside.copy()
    dominated[u[inside[v]]] = dominated[v[inside[u]]] = True
    if problem == "ds" and not dominated.all():
        raise WrongAnswer("the set is not dominating")
    return sum(graph.weights[i] for i in inside.nonzero()[0].tolist())
