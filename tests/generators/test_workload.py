from collections import Counter
from itertools import islice
from typing import get_args

import networkx as nx
import numpy as np
import pytest

from dynbaker.generators import Family, TraceKind
from dynbaker.generators.workload import Workload
from dynbaker.model.errors import InputError
from tests.oracle import snapshot_of
from tests.replaying import apply, network_of

SIZES = {"grid": 6, "ladder": 12, "torus": 5, "delaunay": 40, "roads": 60}


def generated(family, seed=0, weighting="uniform"):
    return Workload.generate(family, SIZES[family], weighting, seed)


def faces(rotation):
    rings = [rotation.row(v).tolist() for v in range(rotation.length)]
    walk = nx.Graph()
    for v, ring in enumerate(rings):
        walk.add_edges_from(((u, v), (v, ring[i - 1])) for i, u in enumerate(ring))
    return nx.number_connected_components(walk)


@pytest.mark.parametrize(
    ("family", "twin"),
    [
        ("grid", nx.grid_2d_graph(6, 6)),
        ("ladder", nx.ladder_graph(12)),
        ("torus", nx.grid_2d_graph(5, 5, periodic=True)),
    ],
)
def test_lattices_are_those_of_networkx(family, twin):
    assert nx.is_isomorphic(network_of(generated(family).graph), twin)


@pytest.mark.parametrize("family", get_args(Family))
def test_graphs_are_simple_and_connected_and_obey_eulers_formula(family):
    workload = generated(family)
    graph = network_of(workload.graph)
    assert nx.is_connected(graph)
    assert nx.number_of_selfloops(graph) == 0
    assert graph.size() == len(workload.graph.edges)
    euler = len(graph) - graph.size() + faces(workload.drawing.rotation())
    assert (euler, nx.is_planar(graph)) == ((0, False) if family == "torus" else (2, True))


def test_delaunay_graphs_are_dense_and_roads_sparse():
    assert 2.95 < len(Workload.generate("delaunay", 2000, "unit", 0).graph.edges) / 2000 < 3
    assert 1.2 < len(Workload.generate("roads", 2000, "unit", 0).graph.edges) / 2000 < 1.4


def test_weights_cover_their_ranges():
    def weights(weighting):
        return Workload.generate("grid", 50, weighting, 0).graph.weights

    assert set(weights("unit")) == {1}
    assert set(weights("uniform")) == set(range(1, 101))
    assert {len(str(weight)) for weight in weights("heavy")} == set(range(1, 10))


@pytest.mark.parametrize("kind", get_args(TraceKind))
@pytest.mark.parametrize("family", get_args(Family))
def test_traces_apply_and_keep_planar_graphs_planar(family, kind):
    workload = generated(family)
    graph = network_of(workload.start(kind))
    steps = 0
    for steps, update in enumerate(islice(workload.trace(kind), 300), 1):
        apply(graph, update)
        assert steps % 20 or family == "torus" or nx.is_planar(graph)
    assert steps == 300 or kind == "grow"


@pytest.mark.parametrize("kind", get_args(TraceKind))
def test_the_seed_decides_everything(kind):
    def story(seed):
        workload = generated("delaunay", seed)
        return workload.graph.edges.tolist(), list(islice(workload.trace(kind), 50))

    assert story(3) == story(3)
    assert all(ours != theirs for ours, theirs in zip(story(3), story(4), strict=True))


def test_growth_ends_at_the_whole_graph_with_its_isolated_vertices():
    whole = nx.union(nx.wheel_graph(6), nx.empty_graph(["lonely"]))
    workload = Workload.around(snapshot_of(whole), "heavy", 0)
    graph = network_of(workload.start("grow"))
    assert len(graph) == 0
    for update in workload.trace("grow"):
        apply(graph, update)
    assert nx.utils.graphs_equal(graph, network_of(workload.graph))


def test_a_third_of_a_mixed_trace_sets_weights():
    verbs = Counter(update.verb for update in islice(generated("grid").trace("mixed"), 3000))
    assert all(900 < verbs[verb] < 1100 for verb in ("add", "remove", "weight"))


def test_an_exchange_trace_leaves_the_first_graph_behind():
    workload = generated("delaunay")
    whole, graph = network_of(workload.graph), network_of(workload.start("exchange"))
    out = nx.difference(whole, graph).edges
    assert len(out) == whole.size() // 5
    for update in islice(workload.trace("exchange"), 2000):
        apply(graph, update)
    assert graph.size() == whole.size() - len(out) and not nx.difference(graph, whole).edges
    assert sum(graph.has_edge(*edge) for edge in out) > len(out) / 2


def test_a_trace_of_constraints_uses_each_verb_and_never_clashes():
    workload = generated("delaunay")
    graph, verbs = network_of(workload.graph), Counter()
    for update in islice(workload.trace("constraints"), 2000):
        apply(graph, update)
        verbs[update.verb] += 1
        required = [v for v, flag in graph.nodes(data="required") if flag]
        assert len(required) <= 4 and not graph.subgraph(required).edges
    assert min(verbs[verb] for verb in ("require", "forbid", "release", "demand")) > 80


def test_spikes_come_and_go():
    workload = generated("torus")
    graph, start = network_of(workload.graph), network_of(workload.graph)
    trace = workload.trace("spike")
    for update in islice(trace, 5):
        assert update.weight == 10**6 * start.nodes[update.u]["weight"]
        apply(graph, update)
    for update in islice(trace, 5):
        apply(graph, update)
    assert nx.utils.graphs_equal(graph, start)


def test_flips_on_a_given_graph_make_new_edges_and_stay_planar():
    start = nx.union(nx.icosahedral_graph(), nx.path_graph("abcde"))
    start.add_node("lonely")
    graph = start.copy()
    for update in islice(Workload.around(snapshot_of(start), None, 0).trace("flip"), 200):
        apply(graph, update)
        assert nx.is_planar(graph)
    assert graph.size() == start.size()
    assert nx.difference(graph, start).size() > 10


def test_a_single_edge_churns():
    trace = Workload.around(snapshot_of(nx.path_graph(2)), None, 0).trace("churn")
    assert [update.verb for update in islice(trace, 4)] == ["remove", "add"] * 2


@pytest.mark.parametrize(
    ("graph", "kind", "cause"),
    [
        (nx.empty_graph(3), "churn", "needs a graph with edges"),
        (nx.complete_graph(5), "flip", "needs a planar graph"),
        (nx.complete_graph(4), "flip", "no edge that can be flipped"),
        (nx.star_graph(4), "flip", "no edge that can be flipped"),
    ],
)
def test_an_impossible_trace_is_refused(graph, kind, cause):
    with pytest.raises(InputError, match=cause):
        next(Workload.around(snapshot_of(graph), None, 0).trace(kind))


@pytest.mark.parametrize(
    ("family", "size", "cause"),
    [("torus", 2, "at least 3"), ("grid", 0, "at least 1"), ("grid", 10**6, "the limit is")],
)
def test_an_impossible_size_is_refused(family, size, cause):
    with pytest.raises(InputError, match=cause):
        Workload.generate(family, size, "unit", 0)


def test_the_smallest_members():
    sizes = {
        "grid": (1, 0),
        "ladder": (1, 1),
        "torus": (3, 18),
        "delaunay": (3, 3),
        "roads": (3, 2),
    }
    for family, (size, edges) in sizes.items():
        assert np.shape(Workload.generate(family, size, "unit", 0).graph.edges) == (edges, 2)
