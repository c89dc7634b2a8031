import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.model.options import Options
from dynbaker.paper import tuning
from tests.oracle import optimum, snapshot_of
from tests.paper.invariants import check
from tests.paper.models import MODELS


@pytest.fixture
def no_refills(monkeypatch):
    """Leave the tables no spare room, so that every root path is opened."""
    monkeypatch.setattr(tuning, "SPARE_TERMS", 0)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("levels", "shortcuts", "steps"), [(2, True, 20), (2, False, 14), (3, False, 8), (3, True, 12)]
)
def test_each_compressed_instance_equals_one_built_afresh(model, levels, shortcuts, steps):
    kept = model(levels, 16, "0.9", levels=levels, shortcuts=shortcuts, epoch=12)
    kept.hierarchy._context.epoch_lengths[2] = 12 if levels == 2 else 3
    for _ in range(steps):
        check(kept.hierarchy)
        kept.step()
    check(kept.hierarchy)
    kept.check_promise()


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.usefixtures("no_refills")
def test_an_update_stashes_at_most_a_root_path_for_each_vertex_and_relays_little(model):
    kept = model(1, 400, "0.5", chords=0.1, epoch=1000)
    (compression, child), *_ = kept.hierarchy.top.branches.values()
    stash, relayed, apply = compression.stash, [], child.apply
    child.apply = lambda batch: (relayed.append(len(batch)), apply(batch))
    forest = stash.tables.forest
    assert forest.height < 60
    for _ in range(25):
        before = len(stash.members)
        relayed.clear()
        named = kept.step()
        grown = len(stash.members) - before
        assert grown <= len(named) * forest.height
        assert sum(relayed) <= 4 + grown * 4 * (forest.width + 1)
    assert 0 < len(stash.members) < 400
    assert kept.hierarchy.epochs == 1


@pytest.mark.parametrize("model", MODELS)
def test_filling_root_paths_again_gives_the_answers_and_the_stash_of_opening_them(
    model, monkeypatch
):
    refilling = model(2, 80, "0.5", epoch=1000)
    monkeypatch.setattr(tuning, "SPARE_TERMS", 0)
    opening = model(2, 80, "0.5", epoch=1000)
    ((refilled, _),), ((opened, _),) = (
        kept.hierarchy.top.branches.values() for kept in (refilling, opening)
    )
    saved = 0
    for step in range(90):  # more new terms than there is room for
        refilling.step()
        opening.step()
        assert refilling.hierarchy.value == opening.hierarchy.value
        assert refilled.stashed == opened.stashed == len(opened.stash.members)
        saved = max(saved, len(opened.stash.members) - len(refilled.stash.members))
        if step % 10 == 0:
            refilling.check_solution()
    assert saved > 10


def started(graph, problem):
    engine = Engine(snapshot_of(graph), Options(problems=(problem,), scheme="paper", epoch=1000))
    return engine, engine.schemes[problem]


@pytest.mark.parametrize("edge", [(0, 1), (0, 2), (1, 2)])
@pytest.mark.usefixtures("no_refills")
def test_a_table_survives_the_removal_of_an_edge_within_its_reach(edge):
    """The paper's T[u] is 0 where both ends are taken, and would lose the tail's revenue."""
    graph = nx.complete_graph(3)
    for u, v in list(graph.edges):
        ear = len(graph)
        graph.add_edges_from([(u, ear), (v, ear), (ear, ear + 1)])
    nx.set_node_attributes(graph, dict.fromkeys(edge, 10), "weight")
    engine, scheme = started(graph, "is")
    engine.remove_edge(*edge)
    (branch,) = scheme.top.branches.values()
    assert any(set(vertex.scope) == set(edge) for vertex in branch.compression.stash.compressed)
    assert scheme.value == 10 + 10 + 3


@pytest.mark.parametrize("problem", ["is", "ds"])
@pytest.mark.usefixtures("no_refills")
def test_a_stashed_vertex_is_joined_to_its_neighbours_and_not_to_all_its_reach(problem):
    graph = nx.cycle_graph(12)
    engine, scheme = started(graph, problem)
    ((compression, _),) = scheme.top.branches.values()
    reach = compression.stash.tables.forest.reach
    assert any(not graph.has_edge(u, v) for u in graph for v in reach.row(u).tolist())
    for v in graph:
        graph.nodes[v]["weight"] = 2
        engine.set_weight(v, 2)
        assert (scheme.value if problem == "is" else scheme.bound) == optimum(problem, graph)
    pairs = {term.scope for term in compression.terms.values() if len(term.scope) > 1}
    assert pairs == {tuple(sorted(edge)) for edge in graph.edges}


def test_a_new_neighbour_can_dominate_a_vertex_whose_domain_is_already_fixed():
    graph = nx.empty_graph(30)
    nx.set_node_attributes(graph, {v: 5 for v in graph if v}, "weight")
    engine, scheme = started(graph, "ds")
    for v in range(1, 30):
        engine.add_edge(0, v)
        assert scheme.bound == 1 + 5 * (29 - v)
    engine.remove_edge(0, 7)
    assert (scheme.bound, scheme.epochs) == (1 + 5, 1)
