"""An engine that starts from a set and a proof believes neither."""

from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.snapshot import Answer, Proof
from dynbaker.support.ragged import Lists
from tests.certified.invariants import check
from tests.oracle import snapshot_of
from tests.replaying import network_of


def test_a_tight_proof_is_taken_over_whole_and_a_tighter_eps_goes_on_from_it():
    graph = Workload.generate("delaunay", 600, "unit", seed=1).graph
    first = Engine(graph, Options(Fraction(1, 10)))
    second = Engine(first.snapshot(), first.options)
    for problem, scheme in first.schemes.items():
        assert second.solution(problem) == first.solution(problem)
        assert second.schemes[problem].bound == scheme.bound
    tighter = Engine(first.snapshot(), Options(Fraction(1, 40), ("is",)))
    assert tighter.certified
    check(tighter, network_of(graph), against_optimum=False)


@pytest.mark.parametrize("seed", range(60))
def test_a_random_proof_leaves_the_answers_true(seed):
    rng = np.random.default_rng(seed)
    graph = nx.gnp_random_graph(12, 0.25, seed=seed)
    nx.set_node_attributes(graph, dict(enumerate(rng.integers(0, 9, 12).tolist())), "weight")

    def groups(count, most):
        return Lists.of_rows([rng.permutation(12)[: rng.integers(1, most)] for _ in range(count)])

    def answer():
        priced, pieces = groups(9, 4), groups(3, 14)
        most = int(rng.choice([10, 2**56]))
        prices, shares = rng.integers(0, most, 9), rng.integers(0, most, len(pieces.items))
        needs = rng.random(len(shares)) < rng.choice([0, 0.3, 1])
        proof = Proof(int(rng.integers(-20, 3)), priced, prices, pieces, shares, needs)
        return Answer(rng.random(12) < 0.4, 99, 0, proof)

    snapshot = replace(snapshot_of(graph), answers={"is": answer(), "ds": answer()})
    check(Engine(snapshot, Options(), improve=False), graph)
    engine = Engine(snapshot, Options())
    assert engine.certified
    check(engine, graph)


def test_a_piece_that_all_its_vertices_have_left_is_no_part_of_the_proof():
    graph = nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(300))
    engine = Engine(snapshot_of(graph), Options(problems=("is",)))
    for v in range(5):
        engine.remove_vertex(v)
        graph.remove_node(v)
    for v in range(5):
        engine.add_vertex(v, 0)
        graph.add_node(v, weight=0)
    assert engine.snapshot().answers["is"].proof.pieces.sizes().min() > 0
    check(engine, graph)
