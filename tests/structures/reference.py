"""Forests checked by their definition, and tables worked out with no forest and no kernel."""

from itertools import combinations
from typing import NamedTuple

import networkx as nx
import numpy as np

from dynbaker.structures.forest import plan_forest
from dynbaker.structures.instance import (
    CHOSEN,
    COVERED,
    FINITE_BITS,
    INFINITE,
    OUT,
    Instance,
)
from dynbaker.structures.tables import Tables
from dynbaker.support.ragged import Lists, offsets


class Factor(NamedTuple):
    scope: tuple
    cells: np.ndarray


def instance_of(domain, covering, factors):
    offset = offsets(np.array([len(factor.cells) for factor in factors], np.int64))[:-1]
    cells = np.concatenate([*(factor.cells for factor in factors), offset[:0]])
    scopes = Lists.of_rows([factor.scope for factor in factors])
    return Instance(domain, covering, scopes, offset, cells)


def rows(lists):
    return [lists.row(i).tolist() for i in range(lists.length)]


def primal_graph(vertices, scopes):
    graph = nx.empty_graph(vertices)
    graph.add_edges_from(pair for scope in scopes for pair in combinations(scope, 2))
    return graph


def descendants(forest):
    below = {u: {u} for u in forest.order.tolist()}
    for u in forest.order.tolist():
        if forest.parent[u] >= 0:
            below[forest.parent[u]] |= below[u]
    return below


def validate_forest(forest, scopes, domain):
    graph = primal_graph(len(domain), rows(scopes))
    place = {u: i for i, u in enumerate(forest.order.tolist())}
    assert len(place) == len(forest.order)
    assert set(place) == set((forest.root >= 0).nonzero()[0])
    for u, v in graph.edges:
        assert (u in place) == (v in place), "a component is left out in part"
    paths = {}
    for u in reversed(place):
        parent = forest.parent[u]
        assert parent < 0 or place[parent] > place[u], "a parent precedes its child"
        paths[u] = [*paths.get(parent, ()), u]
    for u, v in graph.subgraph(place).edges:
        assert u in paths[v] or v in paths[u], "an edge joins two branches"
    for u, below in descendants(forest).items():
        around = {w for v in below for w in graph[v]} - below
        assert forest.parent[u] < 0 or forest.parent[u] in around, "not connected"
        assert forest.reach.row(u).tolist() == [v for v in paths[u] if v in around], "wrong Reach"
        assert (forest.root[u], forest.depth[u]) == (paths[u][0], len(paths[u]))
        assert forest.cells[u] == np.prod(domain[list(around)], dtype=float)


def as_floats(factor, domain):
    """A factor's cells, with one axis for each variable in increasing order."""
    cells = np.where(factor.cells >= 1 << FINITE_BITS, np.inf, factor.cells)
    return cells.reshape([domain[v] for v in factor.scope]).transpose(np.argsort(factor.scope))


def least(factors, domain, covering, keep=()):
    """The least cost for each assignment of `keep`, by one sweep over the variables' numbers."""
    factors = sorted(factors, key=lambda f: max(set(f.scope) - set(keep), default=-1))
    last = {v: i for i, factor in enumerate(factors) for v in factor.scope}
    live, total = [], np.zeros(())
    for i, factor in enumerate(factors):
        both = sorted({*live, *factor.scope})
        total, table = (
            array.reshape([domain[v] if v in scope else 1 for v in both])
            for array, scope in ((total, live), (as_floats(factor, domain), factor.scope))
        )
        shared = [both.index(v) for v in factor.scope if v in live and covering[v]]
        for axis in shared:  # either side may be the one that covers
            total = total.take([OUT, CHOSEN, COVERED, OUT], axis)
            table = table.take([OUT, CHOSEN, OUT, COVERED], axis)
        total = total + table
        for axis in shared:
            total = np.minimum.reduceat(total, [OUT, CHOSEN, COVERED], axis)
        live = both
        for v in factor.scope:
            if last[v] == i and v not in keep:
                axis = live.index(v)
                total = total.take(range(int(covering[v]), domain[v]), axis).min(axis)
                live.remove(v)
    return total


def thin_graph(random, order):
    """A random subgraph of a triangulated strip, so planar. Neighbours have close numbers."""
    pairs = [(u, u + step) for step in (1, 2) for u in range(order - step)]
    return primal_graph(order, [pair for pair in pairs if random.random() < 0.75])


def random_instance(random, order):
    """Return an instance and its factors: domains of two to four, and some covering variables."""
    covering = random.random(order) < random.choice([0, 0.5, 1])
    domain = np.where(covering, 3, random.integers(2, 5, order)).astype(np.int32)
    graph = thin_graph(random, order)
    factors = []
    for scope in [*nx.find_cliques(graph), *([v] for v in graph)]:
        cells = random.integers(0, 20, domain[scope])
        cells[random.random(cells.shape) < 0.2] = INFINITE
        cells[(CHOSEN,) * len(scope)] = 20
        factors.append(Factor(tuple(scope), cells.ravel()))
    return instance_of(domain, covering, factors), factors


def tables_of(instance):
    return Tables(instance, plan_forest(instance.scopes, instance.domain, np.inf))


def scopes_of(graph):
    return Lists.of_rows(list(nx.convert_node_labels_to_integers(graph).edges))
