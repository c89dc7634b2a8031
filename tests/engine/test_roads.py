"""The graph of a road engine against networkx's Dijkstra, in exact arithmetic."""

import random
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from dynbaker.encodings import reach as searching
from dynbaker.encodings.capacity import MOVING_EDGE_BYTES
from dynbaker.encodings.reach import reach_graph
from dynbaker.encodings.roads import Roads, Roadworks
from dynbaker.engine.roads import RoadEngine
from dynbaker.model.errors import InputError, UpdateError
from dynbaker.model.options import Options
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.support import memory
from tests.certified.machine import Interrupt, interrupting

TINY = Fraction(1, 10**30)
# Each kind has many paths that are exactly as long as the reach, or a hair longer.
KINDS = {
    "whole": (6, [0, 1, 2, 3, 3, 6, 7]),
    "tenths": (Fraction(6, 10), [Fraction(n, 10) for n in (1, 1, 2, 3, 7)]),
    "finer than a double": (3, [1, 1, 1 + TINY, 1 - TINY, 2, 0]),
}


def network_of(graph):
    numbers = {v: i for i, v in enumerate(graph)}
    edges = np.array([(numbers[u], numbers[v]) for u, v in graph.edges], np.int32).reshape(-1, 2)
    lengths = [length for _, _, length in graph.edges(data="length")]
    return Snapshot(list(graph), edges, [1] * len(graph), lengths=lengths)


def pairs_of(snapshot):
    pairs = {frozenset(snapshot.names[i] for i in edge) for edge in snapshot.edges.tolist()}
    assert len(pairs) == len(snapshot.edges)
    return pairs


def roads_of(network):
    ends = (frozenset(network.names[i] for i in edge) for edge in network.edges.tolist())
    return set(network.names), dict(zip(ends, network.lengths, strict=True))


def dijkstra_pairs(graph, reach):
    found = nx.all_pairs_dijkstra_path_length(graph, cutoff=reach, weight="length")
    return {frozenset((u, v)) for u, near in found for v in near if u != v}


def random_roads(rng, side, lengths):
    graph = nx.grid_2d_graph(side, side)
    graph.remove_edges_from(rng.sample(list(graph.edges), side * side // 3))
    nx.set_edge_attributes(graph, {edge: rng.choice(lengths) for edge in graph.edges}, "length")
    return graph


def engine_of(graph, reach, solve=True):
    network = network_of(graph)
    return RoadEngine(Roads(network, reach), reach_graph(network, reach), Options(), solve=solve)


def random_update(rng, graph, lengths):
    """Change the graph, and return the update that does the same."""
    u, v = rng.sample(list(graph), 2)
    kind, length = rng.random(), rng.choice(lengths)
    if kind < 0.05:
        graph.remove_node(u)
        return Update("remove-vertex", u)
    if kind < 0.12 and (name := rng.choice([(0, 0), (1, 1), "a", "b", 7])) not in graph:
        graph.add_node(name)
        return Update("add-vertex", name)
    if kind < 0.45 and not graph.has_edge(u, v):
        graph.add_edge(u, v, length=length)
        return Update("add", u, v, length)
    u, v = rng.choice(list(graph.edges))
    if kind < 0.7:
        graph.remove_edge(u, v)
        return Update("remove", v, u)
    graph.edges[u, v]["length"] = length
    return Update("length", u, v, length)


@pytest.mark.parametrize("kind", KINDS)
def test_the_build_is_dijkstras_graph_however_it_is_split(kind, monkeypatch):
    reach, lengths = KINDS[kind]
    graph = random_roads(random.Random(1), 11, lengths)
    monkeypatch.setattr(searching, "_TABLE_CELLS", 400)
    assert pairs_of(reach_graph(network_of(graph), reach)) == dijkstra_pairs(graph, reach)


@pytest.mark.parametrize("kind", KINDS)
def test_steps_keep_dijkstras_graph(kind):
    reach, lengths = KINDS[kind]
    rng = random.Random(2)
    graph = random_roads(rng, 6, lengths)
    engine = engine_of(graph, reach)
    for _ in range(70):
        engine.apply_batch([random_update(rng, graph, lengths) for _ in range(rng.choice([1, 3]))])
        assert pairs_of(engine.snapshot(answers=False)) == dijkstra_pairs(graph, reach)
    now, meant = engine.network(), network_of(graph)
    assert pairs_of(now) == pairs_of(meant)
    for (i, j), length in zip(now.edges.tolist(), now.lengths, strict=True):
        assert graph.edges[now.names[i], now.names[j]]["length"] == length


def line(count):
    graph = nx.path_graph(count)
    nx.set_edge_attributes(graph, 1, "length")
    return graph


def test_a_refused_road_changes_nothing_and_the_rest_of_its_batch_applies():
    graph = line(8)
    engine = engine_of(graph, 2, solve=False)
    engine.apply_batch([Update("require", 0), Update("require", 7)])
    refusals = []
    updates = [Update("remove", 3, 4), Update("add", 1, 7), Update("add", 0, 1)]
    updates += [Update("length", 0, 2), Update("add", 2, 5, 2)]
    engine.apply_batch(updates, lambda place, error: refusals.append(place))
    assert refusals == [1, 2, 3]
    graph.remove_edge(3, 4)
    graph.add_edge(2, 5, length=2)
    assert pairs_of(engine.snapshot()) == dijkstra_pairs(graph, 2)
    assert pairs_of(engine.network()) == pairs_of(network_of(graph))


def test_a_refused_road_repeats_no_search_of_its_batch(monkeypatch):
    engine = engine_of(line(100), 3, solve=False)
    engine.apply_batch([Update("require", 0), Update("require", 9)])
    searched, shortcut = [], Roadworks.shortcut

    def counted(works, u, v, length):
        searched.append((u, v))
        return shortcut(works, u, v, length)

    monkeypatch.setattr(Roadworks, "shortcut", counted)
    updates, refusals = [], {}
    for v in range(20, 40):
        updates += [Update("remove", v, v + 1), Update("add", 1, 8)]
    engine.apply_batch(updates, refusals.__setitem__)
    assert list(refusals) == list(range(1, 40, 2))
    assert searched == [(update.u, update.v) for update in updates]


@pytest.mark.parametrize("kind", KINDS)
def test_a_batch_refuses_just_the_roads_that_bring_required_junctions_within_reach(kind):
    reach, lengths = KINDS[kind]
    rng = random.Random(3)
    graph = random_roads(rng, 6, lengths)
    engine = engine_of(graph, reach, solve=False)
    joined, required = _joined(graph, reach), set()
    for v in graph:
        if required.isdisjoint(joined[v]):
            required.add(v)
    engine.apply_batch([Update("require", v) for v in required])
    refused = 0
    for _ in range(8):
        updates, clashes, refusals = [], [], {}
        for place in range(10):
            changed = graph.copy()
            updates.append(random_update(rng, changed, lengths))
            required &= set(changed)
            if _joined(changed, reach).subgraph(required).edges:
                clashes.append(place)
            else:
                graph = changed
        engine.apply_batch(updates, refusals.__setitem__)
        assert list(refusals) == clashes
        assert pairs_of(engine.snapshot(answers=False)) == dijkstra_pairs(graph, reach)
        assert roads_of(engine.network()) == roads_of(network_of(graph))
        refused += len(refusals)
    assert refused


def _joined(graph, reach):
    joined = nx.create_empty_copy(graph)
    joined.add_edges_from(map(tuple, dijkstra_pairs(graph, reach)))
    return joined


def test_a_road_that_does_not_fit_brings_no_junction(monkeypatch):
    graph = nx.disjoint_union(nx.star_graph(9), line(3))
    nx.set_edge_attributes(graph, 1, "length")
    network = network_of(graph)
    engine = RoadEngine(Roads(network, 2), reach_graph(network, 2), Options(add_vertices=True))
    monkeypatch.setattr(memory, "available_memory", lambda: 5 * MOVING_EDGE_BYTES)
    refusals = {}
    updates = [Update("add", 12, "a"), Update("weight", "b", None, 5), Update("remove", 10, 11)]
    updates += [Update("add", 0, "c"), Update("add", "a", "b")]
    engine.apply_batch(updates, refusals.__setitem__)
    assert list(refusals) == [3] and "only 5 fit" in str(refusals[3])
    graph.remove_edge(10, 11)
    graph.add_edges_from([(12, "a"), ("a", "b")], length=1)
    assert roads_of(engine.network()) == roads_of(network_of(graph))
    assert pairs_of(engine.snapshot()) == dijkstra_pairs(graph, 2)
    assert engine.weight("b") == 5


def test_an_interrupted_step_takes_the_roads_back_too(monkeypatch):
    engine = engine_of(line(6), 2)

    def interrupt(*_):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(engine, "_weigh", interrupt)
        engine.apply_batch([Update("remove", 2, 3), Update("weight", 0, None, 2)])
    assert pairs_of(engine.network()) == pairs_of(network_of(line(6)))
    assert pairs_of(engine.snapshot()) == dijkstra_pairs(line(6), 2)


def test_a_step_looks_only_within_reach():
    engine = engine_of(line(500), 3, solve=False)
    engine.remove_edge(200, 201)
    assert set(engine._roads.rows) == set(range(197, 205))


def test_too_many_pairs_are_refused_before_they_are_listed(monkeypatch):
    graph = nx.disjoint_union(nx.star_graph(60), nx.star_graph(60))
    nx.set_edge_attributes(graph, 1, "length")
    engine = engine_of(graph, 3)
    monkeypatch.setattr(memory, "available_memory", lambda: 150_000)
    with pytest.raises(UpdateError, match="this road makes up to 3,721 edges, but only 250 fit"):
        engine.add_edge(0, 61)
    monkeypatch.setattr(searching, "_pairs", None)
    with pytest.raises(InputError, match="an estimated 3,660 edges, but only 1,000 fit"):
        reach_graph(network_of(graph), 3)


@pytest.mark.parametrize("seed", range(3))
def test_a_step_that_is_interrupted_at_any_line_happens_whole_or_not_at_all(seed):
    reach, lengths = KINDS["whole"]
    rng = random.Random(seed)
    graph = random_roads(rng, 5, lengths)
    engine, undone = engine_of(graph, reach), 0
    for _ in range(30):
        changed = graph.copy()
        updates = [random_update(rng, changed, lengths) for _ in range(2)]
        with suppress(Interrupt), interrupting(int(2 ** rng.uniform(6, 13))):
            engine.apply_batch(updates)
        if roads_of(engine.network()) == roads_of(network_of(changed)):
            graph = changed
        else:
            undone += 1
        assert roads_of(engine.network()) == roads_of(network_of(graph))
        assert pairs_of(engine.snapshot(answers=False)) == dijkstra_pairs(graph, reach)
    assert 0 < undone < 30
