"""Where a client has many sites, only a core of them is searched. The bound must hold for all."""

from fractions import Fraction
from random import Random

import networkx as nx
import pytest

from dynbaker.certified import tuning
from dynbaker.engine import Engine
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from tests.certified.constrained import optimum
from tests.certified.invariants import check, check_no_waste
from tests.oracle import snapshot_of
from tests.replaying import apply


def crowded_cover(seed, most_demand):
    """Return a snapshot and its model, with 40 clients that each have 30 of 250 sites."""
    random, model = Random(seed), nx.Graph()
    sites, clients = range(250), range(250, 290)
    model.add_nodes_from((site, {"weight": random.randint(10, 40)}) for site in sites)
    model.add_edges_from((client, site) for client in clients for site in random.sample(sites, 30))
    updates = [Update("demand", site, None, 0) for site in sites]
    for client in clients:
        demand = random.randint(1, most_demand)
        updates += [Update("forbid", client), Update("demand", client, None, demand)]
    builder = Engine(snapshot_of(model), Options(problems=("ds",)), solve=False)
    builder.apply_batch(updates)
    for update in updates:
        apply(model, update)
    return builder.snapshot(), model


@pytest.mark.parametrize(("seed", "most_demand"), [(0, 1), (2, 2)])
def test_a_build_finds_the_optimum_and_bounds_it(seed, most_demand):
    snapshot, model = crowded_cover(seed, most_demand)
    engine = Engine(snapshot, Options(Fraction(0), ("ds",)))
    check(engine, model, against_optimum=False)
    scheme = engine.schemes["ds"]
    assert scheme.bound <= optimum("ds", model) == scheme.value


@pytest.mark.parametrize("most_demand", [1, 3])
def test_the_least_core_keeps_a_valid_set_and_a_true_bound(monkeypatch, most_demand):
    effort = tuning.Effort(500, 20_000, 30, 2, window=24, sweeps=5, swaps=3, shortlist=1)
    monkeypatch.setattr(tuning, "BUILDS", {"ds": (effort,)})
    monkeypatch.setattr(tuning, "repairs", lambda problem, eps: (effort,))
    snapshot, model = crowded_cover(3, most_demand)
    engine, random = Engine(snapshot, Options(Fraction(1, 10), ("ds",))), Random(0)
    for step in range(12):
        site = random.choice(engine.solution("ds") if step % 4 else range(250))
        update = Update("forbid" if step % 4 else "require", site)
        engine.apply(update)
        apply(model, update)
        check_no_waste(engine, model)
        check(engine, model, against_optimum=step == 11)
    assert engine.schemes["ds"].activity.repairs
