"""What a step does beyond ε: no waste, repairs on credit, and a build after an upheaval."""

from fractions import Fraction
from itertools import islice
from random import Random

import networkx as nx
import pytest

from dynbaker.certified import tuning
from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from tests.certified.invariants import SIGN, check, check_no_waste
from tests.certified.test_scheme import replay
from tests.replaying import network_of

LOOSE = Fraction(9, 10)  # so that ε demands no repair


@pytest.mark.parametrize("switch_cost", [0, 30])
@pytest.mark.parametrize("effort", [0, 1])
@pytest.mark.parametrize("kind", ["mixed", "exchange"])
def test_no_step_leaves_a_vertex_that_could_simply_join_or_leave(kind, effort, switch_cost):
    workload = Workload.generate("delaunay", 220, "uniform", seed=3)
    updates = islice(workload.trace(kind), 200)
    options = {"eps": LOOSE, "effort": effort, "switch_cost": switch_cost}
    for engine, model in replay(workload.start(kind), updates, **options):
        check_no_waste(engine, model)


@pytest.mark.parametrize("weights", ["unit", "uniform"])
@pytest.mark.parametrize("problem", ["is", "ds"])
def test_more_effort_gives_a_better_set_after_a_long_trace(problem, weights):
    workload = Workload.generate("delaunay", 1500, weights, seed=1)
    updates = list(islice(workload.trace("flip"), 6000))

    def outcome(effort):
        engine = Engine(workload.graph, Options(LOOSE, (problem,), effort=effort))
        for update in updates:
            engine.apply(update)
        scheme = engine.schemes[problem]
        return SIGN[problem] * scheme.value, scheme.activity.repairs

    gains, repairs = zip(*map(outcome, [0, 1, 30]), strict=True)
    assert gains[0] < gains[1] < gains[2] and 0 == repairs[0] < repairs[1] < repairs[2]


def test_a_boundless_effort_ends_and_does_no_less_than_a_large_one():
    workload = Workload.generate("delaunay", 300, "uniform", seed=1)

    def repairs(effort):
        updates = islice(workload.trace("flip"), 5)
        *_, (engine, model) = replay(workload.graph, updates, eps=LOOSE, effort=effort)
        check(engine, model, against_optimum=False)
        return engine.schemes["is"].activity.repairs

    assert 0 < repairs(1000) <= repairs(1e300)


def after_reweighing(count, **options):
    """Return an engine after one batch that gives new weights to so many of 500 vertices."""
    graph, random = Workload.generate("delaunay", 500, "uniform", seed=2).graph, Random(0)
    engine, model = Engine(graph, Options(**options)), network_of(graph)
    weights = {v: 101 + random.randrange(100) for v in random.sample(graph.names, count)}
    engine.apply_batch([Update("weight", v, None, weight) for v, weight in weights.items()])
    nx.set_node_attributes(model, weights, "weight")
    check(engine, model, against_optimum=False)
    check_no_waste(engine, model)
    assert engine.certified
    return engine


@pytest.mark.parametrize(
    ("more", "effort", "eps", "epochs"),
    [(0, 1, LOOSE, 1), (1, 1, LOOSE, 2), (1, 0, LOOSE, 1), (1, 0, Fraction(1, 20), 2)],
)
def test_an_upheaval_is_followed_by_a_build_if_effort_or_eps_asks(more, effort, eps, epochs):
    calm = int(max(tuning.UPHEAVAL_LEAST, tuning.UPHEAVAL_SHARE * 500))
    engine = after_reweighing(calm + more, effort=effort, eps=eps)
    assert [scheme.epochs for scheme in engine.schemes.values()] == [epochs, epochs]
