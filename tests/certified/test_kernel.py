"""The certified scheme's native loops, each against networkx or HiGHS."""

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from dynbaker import _kernel
from dynbaker.certified.region import Regions
from dynbaker.certified.scheme import PROBLEMS
from dynbaker.generators.workload import Workload
from dynbaker.graph import Graph
from dynbaker.support.ragged import Lists
from tests.oracle import is_feasible, optimum
from tests.replaying import network_of


@pytest.fixture(params=[("delaunay", 0), ("delaunay", 1), ("roads", 2)])
def graphs(request):
    family, seed = request.param
    snapshot = Workload.generate(family, 80, "uniform", seed).graph
    return Graph(snapshot), nx.convert_node_labels_to_integers(network_of(snapshot))


def cliques_of(graph):
    lists = graph.adjacent.frozen()
    return Lists(*_kernel.cliques(lists, (-lists.sizes()).argsort().astype(np.int32)))


def test_all_maximal_cliques_of_a_planar_graph_are_found_once(graphs):
    graph, model = graphs
    found = cliques_of(graph)
    expected = sorted(sorted(clique) for clique in nx.find_cliques(model) if len(clique) > 1)
    assert sorted(sorted(found.row(c).tolist()) for c in range(found.length)) == expected


@pytest.mark.parametrize("sign", [1, -1])
def test_prices_reach_the_value_of_the_lp(graphs, sign):
    graph, _ = graphs
    rows = cliques_of(graph) if sign > 0 else graph.adjacent.frozen().closed()
    cost, prices = np.array(graph.weights, float), np.zeros(rows.length)
    columns = rows.transposed(len(cost))
    _kernel.price_steps(rows, columns, cost, sign, np.zeros(len(cost)), prices, 3000, 0.35, 1.7, 1)
    matrix = np.zeros((rows.length, len(cost)))
    matrix[rows.owners(), rows.items] = 1
    best = -linprog(-sign * cost, sign * matrix, np.full(rows.length, sign), bounds=(0, 1)).fun
    bound = sign * prices.sum() + np.maximum(sign * (cost - prices @ matrix), 0).sum()
    assert prices.min() >= 0 and bound == pytest.approx(best, rel=1e-3)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_searches_are_feasible_and_their_merger_is_at_least_the_better_one(graphs, problem):
    (graph, model), rules = graphs, PROBLEMS[problem]
    everything, cost = np.arange(len(graph), dtype=np.int32), np.array(graph.weights, float)
    nothing = np.zeros(len(graph), bool)
    task = rules.task(Regions(graph).of(everything), cost, nothing)
    sets = [rules.search(task, nothing, everything, 400, seed) for seed in range(6)]
    merged = sets[0].copy()
    for other in sets:
        rules.keep_better(task, merged, other)
    assert all(is_feasible(problem, model, s.nonzero()[0].tolist()) for s in [merged, *sets])
    assert rules.sign * cost @ merged >= max(rules.sign * cost @ s for s in sets)
    assert cost @ merged == pytest.approx(optimum(problem, model), rel=0.03)


def test_a_ball_is_a_connected_set_of_the_nearest_vertices(graphs):
    graph, model = graphs
    ball = Regions(graph).balls(np.array([7], np.int32), 20).tolist()
    distance = nx.single_source_shortest_path_length(model, 7)
    assert len(ball) >= min(20, len(distance))
    assert [distance[v] for v in ball] == sorted(distance.values())[: len(ball)]
