"""An optional move must gain more than the switching cost, and what ε demands is done anyway."""

from fractions import Fraction
from itertools import islice
from random import Random

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from tests.certified.invariants import SIGN, check, check_no_waste
from tests.certified.test_scheme import replay
from tests.oracle import snapshot_of

LOOSE = Fraction(9, 10)


def star_chosen_for(problem):
    """Return a star whose best set is its centre, and the weight of its leaves."""
    star = nx.star_graph(3)
    nx.set_node_attributes(star, 100, "weight")
    star.nodes[0]["weight"] = {"is": 400, "ds": 200}[problem]
    return star, 300


@pytest.mark.parametrize("effort", [0, 1])
@pytest.mark.parametrize(("problem", "sign"), [("is", 1), ("ds", -1)])
def test_a_move_must_gain_more_than_the_cost_of_each_vertex_that_it_moves(problem, sign, effort):
    star, tie = star_chosen_for(problem)
    engine = Engine(snapshot_of(star), Options(LOOSE, (problem,), effort=effort, switch_cost=10))
    engine.set_weight(0, tie - sign * 4 * 10)
    assert engine.solution(problem) == [0] and engine.schemes[problem].bound == tie
    engine.set_weight(0, tie - sign * (4 * 10 + 1))
    assert engine.solution(problem) == [1, 2, 3]


@pytest.mark.parametrize(("problem", "sign"), [("is", 1), ("ds", -1)])
def test_eps_overrides_any_cost(problem, sign):
    star, tie = star_chosen_for(problem)
    engine = Engine(snapshot_of(star), Options(Fraction(1, 10), (problem,), switch_cost=10**9))
    engine.set_weight(0, tie - sign * 29)
    assert engine.solution(problem) == [0] and engine.certified
    engine.set_weight(0, tie - sign * 31)
    assert engine.solution(problem) == [1, 2, 3] and engine.certified


def test_a_vertex_enters_for_nothing_only_in_the_step_of_its_arrival():
    engine = Engine(snapshot_of(nx.path_graph(2)), Options(LOOSE, ("is",), switch_cost=5))
    (blocked,) = {0, 1} - set(engine.solution("is"))
    engine.add_vertex("new", 1)
    engine.remove_edge(0, 1)
    assert set(engine.solution("is")) == {1 - blocked, "new"}
    engine.set_weight(blocked, 6)
    assert set(engine.solution("is")) == {0, 1, "new"}


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_higher_cost_gives_fewer_changes_and_keeps_eps(problem):
    def changes(cost):
        workload = Workload.generate("delaunay", 400, "uniform", seed=1)
        updates = islice(workload.trace("flip"), 600)
        options = {"eps": Fraction(1, 5), "problems": (problem,), "switch_cost": cost}
        for step, (engine, model) in enumerate(replay(workload.graph, updates, **options)):
            assert engine.certified
            if step % 50 == 0:
                check_no_waste(engine, model)
        check(engine, model, against_optimum=False)
        return engine.schemes[problem].activity.flips

    assert changes(0) > changes(10) > changes(100)


def path_with_moves_that_do_not_pay(problem, effort):
    random, path = Random(0), nx.path_graph(300)
    nx.set_node_attributes(path, {v: random.randint(1, 100) for v in path}, "weight")
    engine = Engine(snapshot_of(path), Options(LOOSE, (problem,), effort=effort, switch_cost=1000))
    for _ in range(100):
        engine.set_weight(random.randrange(300), random.randint(1, 100))
    scheme = engine.schemes[problem]
    assert scheme.value != scheme.bound and not scheme.activity.flips
    return engine, scheme


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_credit_does_not_solve_an_unchanged_component_again(problem):
    _, scheme = path_with_moves_that_do_not_pay(problem, effort=10**4)
    assert 0 < scheme.activity.repairs <= 100


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_improve_does_not_solve_an_unchanged_component_again(problem):
    engine, scheme = path_with_moves_that_do_not_pay(problem, effort=0)
    before = scheme.activity.repairs
    engine.improve(0.05)
    assert scheme.activity.repairs <= before + 1 and not scheme.activity.flips


def grid_beside_a_waiting_move(problem, saving):
    """The heavy pair is solved exactly, and its swap gains `saving`, which is below the cost."""
    random, graph = Random(0), nx.triangular_lattice_graph(30, 60)
    graph = nx.convert_node_labels_to_integers(graph)
    grid = list(graph)
    nx.set_node_attributes(graph, {v: random.randint(1, 100) for v in grid}, "weight")
    graph.add_nodes_from("pq", weight=1000)
    graph.add_edge("p", "q")
    engine = Engine(snapshot_of(graph), Options(LOOSE, (problem,), effort=30, switch_cost=2))
    (member,) = {"p", "q"}.intersection(engine.solution(problem))
    changes = [(member, 1000 - SIGN[problem] * saving)]
    changes += [(random.choice(grid), random.randint(1, 100)) for _ in range(600)]
    for v, weight in changes:
        engine.set_weight(v, weight)
        graph.nodes[v]["weight"] = weight
    check(engine, graph, against_optimum=False)
    assert member in engine.solution(problem)
    scheme = engine.schemes[problem]
    return abs(scheme.bound - scheme.value)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_move_that_does_not_pay_holds_up_no_repair_elsewhere(problem):
    assert grid_beside_a_waiting_move(problem, 1) < 1.3 * grid_beside_a_waiting_move(problem, 0)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_eps_forces_the_moves_that_waited_without_a_new_build(problem):
    pairs = nx.Graph((v, v + 1) for v in range(0, 300, 2))
    nx.set_node_attributes(pairs, 100, "weight")
    options = Options(Fraction(1, 10), (problem,), effort=10**4, switch_cost=1000)
    engine = Engine(snapshot_of(pairs), options)
    for v in engine.solution(problem):
        pairs.nodes[v]["weight"] = 100 - 50 * SIGN[problem]
        engine.set_weight(v, pairs.nodes[v]["weight"])
        assert engine.certified
    check(engine, pairs)
    scheme = engine.schemes[problem]
    assert scheme.epochs == 1 and scheme.value != scheme.bound
