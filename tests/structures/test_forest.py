from itertools import combinations
from math import log2

import networkx as nx
import numpy as np
import pytest

from dynbaker.structures.forest import balanced, plan_forest
from tests.structures.reference import scopes_of, thin_graph, validate_forest

GRAPHS = {
    "one vertex": nx.empty_graph(1),
    "path": nx.path_graph(500),
    "cycle": nx.cycle_graph(300),
    "strip": nx.grid_2d_graph(90, 4),
    "wheel": nx.wheel_graph(300),
    "two hubs": nx.complete_bipartite_graph(2, 200),
    "tree": nx.random_labeled_tree(400, seed=1),
    "not planar": nx.gnm_random_graph(40, 70, seed=2),
    **{f"thin {seed}": thin_graph(np.random.default_rng(seed), 200) for seed in range(3)},
}


def planned(graph, limit=np.inf):
    scopes, domain = scopes_of(graph), (2 + np.arange(len(graph)) % 3).astype(np.int32)
    return plan_forest(scopes, domain, limit), scopes, domain


@pytest.mark.parametrize("name", GRAPHS)
@pytest.mark.parametrize("height", [1, 16])
def test_a_balanced_forest_is_low_narrow_and_connected(name, height):
    forest, scopes, domain = planned(GRAPHS[name])
    low = balanced(forest, scopes, domain, np.inf, height)
    for each in (forest, low):
        assert each.complete
        validate_forest(each, scopes, domain)
    assert low.width <= 3 * forest.width + 2
    assert low.height <= height + (forest.width + 1) * log2(len(domain))


@pytest.mark.parametrize(("name", "treewidth"), [("tree", 1), ("cycle", 2), ("wheel", 3)])
def test_the_width_meets_a_known_treewidth(name, treewidth):
    assert planned(GRAPHS[name])[0].width == treewidth


def test_only_the_wide_component_is_left_out():
    graph = nx.disjoint_union(nx.path_graph(5), nx.lollipop_graph(8, 4))
    forest, scopes, domain = planned(graph, limit=100)
    validate_forest(forest, scopes, domain)
    assert not forest.complete
    assert sorted(forest.order) == list(range(5))


def with_hubs(order, seed):
    graph = nx.gnm_random_graph(order, order // 2, seed=seed)
    graph.add_edges_from((hub, v) for hub in range(2) for v in range(2, order) if v % 9 != hub)
    return graph


@pytest.mark.parametrize(
    "graph",
    [nx.gnm_random_graph(40, 30 + 25 * seed, seed=seed) for seed in range(4)]
    + [with_hubs(160, 0), with_hubs(1200, 1)],
)
def test_each_turn_goes_to_the_lowest_stage_and_then_to_the_least_fill(graph):
    stage = (np.arange(len(graph)) % 7 == 1).astype(np.int32)
    stage[:2] = 2
    forest = plan_forest(scopes_of(graph), np.full(len(graph), 2, np.int32), np.inf, stage)
    near = {v: set(graph[v]) for v in graph}

    def rank(v):
        return stage[v], sum(b not in near[a] for a, b in combinations(near[v], 2)), len(near[v])

    for v in forest.order.tolist():
        if len(near) < 40 or len(near) % 50 == 0:
            rivals = (u for u in near if forest.root[u] == forest.root[v] and stage[u] <= stage[v])
            assert rank(v) == min(map(rank, rivals))
        assert set(forest.reach.row(v).tolist()) == near[v]
        for u in (clique := near.pop(v)):
            near[u] |= clique
            near[u] -= {u, v}
    assert not near
