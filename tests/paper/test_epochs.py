from itertools import islice
from math import sqrt

import pytest

from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.paper.epochs import EpochClock


def length_of(clock, work):
    while not clock.due:
        clock.record(work(clock.updates))
    return clock.updates


@pytest.mark.parametrize(("rebuild", "a", "c"), [(10**4, 0, 1), (10**6, 5000, 7), (10**7, 3, 900)])
def test_an_epoch_ends_where_the_mean_cost_is_least(rebuild, a, c):
    best = min(range(1, 5000), key=lambda tau: rebuild / tau + c * tau / 2)
    clock = EpochClock(None, rebuild, level=2, size=10**9)
    assert length_of(clock, lambda t: a + c * t) == pytest.approx(best, abs=2)


def test_an_epoch_ends_even_if_updates_grow_no_dearer():
    clock = EpochClock(None, 10**9, level=2, size=10**6)
    assert length_of(clock, lambda t: 5) == pytest.approx(4 * sqrt(10**6), rel=0.01)


def test_only_updates_that_reach_a_child_end_an_epoch():
    workload, epochs = Workload.generate("ladder", 20, "uniform", 0), {}
    for kind in ("mixed", "flip"):
        engine = Engine(workload.graph, Options(problems=("is",), scheme="paper"))
        for update in islice(workload.trace(kind), 400):
            engine.apply(update)
        epochs[kind] = engine.schemes["is"].epochs
    assert epochs["mixed"] == 1 < epochs["flip"]


@pytest.mark.parametrize(("levels", "epoch", "rebuilds"), [(1, 5, 12), (2, 1, 12), (3, 5, 2)])
def test_a_set_length_is_kept(levels, epoch, rebuilds):
    workload = Workload.generate("ladder", 10, "uniform", 0)
    engine = Engine(workload.graph, Options(scheme="paper", levels=levels, epoch=epoch))
    for update in islice(workload.trace("churn"), 12):
        engine.apply(update)
    assert [scheme.epochs for scheme in engine.schemes.values()] == [1 + rebuilds] * 2
