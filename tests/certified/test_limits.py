"""Wherever a deadline falls, the set is valid, the bound is true, and the work goes on later."""

from contextlib import contextmanager
from fractions import Fraction
from functools import cache
from itertools import islice

import networkx as nx
import pytest

from dynbaker._kernel import set_poll
from dynbaker.certified import tuning
from dynbaker.certified.building import Build
from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from dynbaker.support import parallel
from tests.certified.invariants import SIGN, check, check_no_waste, check_sets
from tests.certified.test_scheme import replay
from tests.oracle import optimum, snapshot_of
from tests.replaying import network_of

AMPLE = 600  # seconds, which the work of no test here needs
WORKLOAD = Workload.generate("delaunay", 260, "uniform", seed=4)


@cache
def best(problem):
    return optimum(problem, network_of(WORKLOAD.graph))


def check_start(engine):
    model = network_of(WORKLOAD.graph)
    check(engine, model, against_optimum=False)
    check_no_waste(engine, model)
    for problem, scheme in engine.schemes.items():
        assert SIGN[problem] * best(problem) <= SIGN[problem] * scheme.bound


@contextmanager
def deadline_at_poll(scheme, number):
    """The kernel polls after a fixed amount of work, so this deadline needs no clock."""
    polls = []

    def poll():
        polls.append(None)
        if len(polls) == number:
            scheme._scaling.answer.kernel.set_deadline(0)

    set_poll(poll)
    try:
        yield
    finally:
        set_poll(parallel.poll)
    assert len(polls) >= number


@pytest.mark.parametrize("seconds", [1e-9, 1e-4, 1e-3, 4e-3, 2e-2])
def test_a_build_that_is_cut_short_has_a_valid_set_and_a_true_bound(seconds):
    check_start(Engine(WORKLOAD.graph, Options(Fraction(0), time_limit=seconds)))


def test_a_limit_that_leaves_no_time_proves_nothing_and_later_steps_catch_up():
    updates = islice(WORKLOAD.trace("flip"), 40)
    steps = replay(WORKLOAD.graph, updates, eps=Fraction(1, 10), time_limit=1e-9)
    certified = [engine.certified for engine, _ in steps]
    assert not certified[0] and certified[-1]


@pytest.mark.parametrize("time_limit", [None, AMPLE])
def test_eps_0_gives_the_optimum(time_limit):
    engine = Engine(WORKLOAD.graph, Options(Fraction(0), time_limit=time_limit))
    check_start(engine)
    for problem, scheme in engine.schemes.items():
        assert scheme.reading() == (best(problem), best(problem), True)


@pytest.mark.parametrize("seconds", [1e-9, 5e-5, 5e-4])
def test_steps_that_are_cut_short_have_valid_sets_and_true_bounds(seconds):
    updates = islice(WORKLOAD.trace("mixed"), 100)
    steps = replay(WORKLOAD.graph, updates, eps=Fraction(1, 100), effort=30, step_limit=seconds)
    for step, (engine, model) in enumerate(steps):
        if step % 20 == 0:
            check_no_waste(engine, model)
            check(engine, model, against_optimum=step == 100)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_build_that_a_step_could_not_finish_goes_on_in_the_next(problem):
    engine = Engine(WORKLOAD.graph, Options(Fraction(1, 20), (problem,), step_limit=1e-9))
    model, scheme = network_of(WORKLOAD.graph), engine.schemes[problem]
    weights = dict(zip(model, reversed(WORKLOAD.graph.weights), strict=True))
    engine.apply_batch([Update("weight", v, None, weight) for v, weight in weights.items()])
    nx.set_node_attributes(model, weights, "weight")
    check(engine, model, against_optimum=False)
    assert not engine.certified and scheme.epochs == 2
    scheme._targets.step_seconds = AMPLE
    scheme._targets.change()
    engine.apply_batch([])
    assert engine.certified and scheme.epochs == 2
    check(engine, model)


def test_short_improvements_never_lose_and_a_long_one_ends_at_the_optimum():
    engine = Engine(WORKLOAD.graph, Options(Fraction(1, 2), time_limit=1e-9))
    for seconds in [1e-9, 1e-5, 1e-4, 1e-3, 3e-3, AMPLE]:
        before = {problem: scheme.value for problem, scheme in engine.schemes.items()}
        engine.improve(seconds)
        check_start(engine)
        assert all(SIGN[p] * (s.value - before[p]) >= 0 for p, s in engine.schemes.items())
    assert all(scheme.value == scheme.bound for scheme in engine.schemes.values())


def grid_for_large_tables():
    """Prices leave a gap, and only tables that are not narrow close it."""
    grid = nx.grid_2d_graph(8, 30)
    engine = Engine(snapshot_of(grid), Options(Fraction(1, 2), ("ds",), max_memory=2**36))
    return grid, engine, engine.schemes["ds"]


@pytest.mark.parametrize("number", [1, 2])
def test_a_deadline_in_a_repair_leaves_a_true_answer(number):
    grid, engine, scheme = grid_for_large_tables()
    with deadline_at_poll(scheme, number):
        engine.improve(AMPLE)
    check(engine, grid, against_optimum=False)
    assert scheme.activity.repairs and scheme.bound < scheme.value


def test_a_deadline_in_the_first_tables_drops_them_and_keeps_the_prices():
    grid, engine, scheme = grid_for_large_tables()
    before = scheme.reading()
    scheme._targets.change(unbounded_tables=True)
    kernel, nobody = scheme._scaling.answer.kernel, scheme.members()[:0]
    with deadline_at_poll(scheme, 1):
        assert not kernel.solve_components(nobody, False)
    check(engine, grid, against_optimum=False)
    assert scheme.reading() == before
    kernel.set_deadline(AMPLE)
    assert kernel.solve_components(nobody, False) and scheme.value == scheme.bound
    check_sets(engine, grid)


def test_a_long_improvement_tries_the_tables_that_a_short_one_had_no_time_for(monkeypatch):
    monkeypatch.setattr(tuning, "CELLS_A_SECOND", 10**6)
    monkeypatch.setattr(tuning, "BUILD_WORK_LIMIT", 0)
    _, engine, scheme = grid_for_large_tables()
    sweep, persistent_sweeps = Build._sweep, []

    def pausing_sweep(build, effort, level, until_reached=False):
        if until_reached:
            persistent_sweeps.append(effort)
            scheme._scaling.answer.kernel.set_deadline(0)
        return sweep(build, effort, level, until_reached=until_reached)

    monkeypatch.setattr(Build, "_sweep", pausing_sweep)
    while not persistent_sweeps:
        engine.improve(0.1)
    assert scheme.bound < scheme.value
    engine.improve(AMPLE)
    assert scheme.bound == scheme.value


def test_an_improvement_ends_when_nothing_is_left_to_try():
    path = nx.path_graph(3)
    engine = Engine(snapshot_of(path), Options(Fraction(1, 2), ("is",), switch_cost=5))
    engine.set_weight(1, 3)
    engine.improve(2)
    scheme = engine.schemes["is"]
    assert (scheme.value, scheme.bound) == (2, 3) and scheme._promise._improvement is None


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_larger_tables_that_have_no_time_keep_a_component_that_a_step_changed(problem):
    path = nx.path_graph(300)
    engine = Engine(snapshot_of(path), Options(Fraction(1, 10), (problem,), effort=0))
    engine.set_weight(150, 2)
    path.nodes[150]["weight"] = 2
    scheme = engine.schemes[problem]
    scheme._scaling.answer.kernel.set_deadline(0)
    Build(scheme._scaling)._try_larger_tables()
    check(engine, path, against_optimum=False)
    assert scheme.certified and scheme.bound == optimum(problem, path)
