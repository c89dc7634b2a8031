"""Whole traces on graphs too wide for tables, against HiGHS."""
# ruff: noqa: B007 (a replay's last model is checked after its loop)

from collections import Counter
from fractions import Fraction
from itertools import islice
from random import Random

import networkx as nx
import pytest

from dynbaker.certified import tuning
from dynbaker.engine import Engine
from dynbaker.generators.scenes import Scene
from dynbaker.generators.towns import Towns
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.updates import Batch, Update
from tests.certified.invariants import check
from tests.oracle import optimum, snapshot_of
from tests.replaying import apply, network_of


@pytest.fixture
def never_narrow(monkeypatch):
    monkeypatch.setattr(tuning, "SMALL_GRAPH", 0)
    monkeypatch.setattr(tuning, "NARROW_CELLS", 3)
    monkeypatch.setattr(tuning, "NARROW_TOTAL_CELLS", 0)


def replay(snapshot, updates, **options):
    """Yield the engine and its model at the start and after each update."""
    engine, model = Engine(snapshot, Options(**options)), network_of(snapshot)
    yield engine, model
    for update in updates(engine, model) if callable(updates) else updates:
        batch = update.updates if isinstance(update, Batch) else [update]
        engine.apply_batch(batch) if isinstance(update, Batch) else engine.apply(update)
        for each in batch:
            apply(model, each)
        yield engine, model


@pytest.mark.parametrize(
    ("weights", "kind", "eps"),
    [
        ("unit", "flip", "0.15"),
        ("uniform", "mixed", "0.01"),
        ("heavy", "mixed", "0.05"),
        ("uniform", "flip", "0.02"),
        ("uniform", "spike", "0.1"),
        ("uniform", "grow", "0.02"),
    ],
)
def test_no_interval_is_refuted(never_narrow, weights, kind, eps):
    workload = Workload.generate("delaunay", 160, weights, seed=5)
    updates = islice(workload.trace(kind), 600 if kind == "grow" else 240)
    for step, (engine, model) in enumerate(
        replay(workload.start(kind), updates, eps=Fraction(eps))
    ):
        assert engine.certified
        if step % 80 == 0:
            check(engine, model, against_optimum=weights != "unit")
    activity = engine.schemes["is"].activity
    assert 2 * activity.table_repairs >= activity.repairs


@pytest.mark.parametrize("seed", range(2))
def test_odd_sets_stay_true_through_updates(never_narrow, seed):
    workload = Workload.generate("delaunay", 70, "unit", seed)
    updates, pieces = islice(workload.trace("flip"), 40), Counter()
    steps = replay(workload.graph, updates, eps=Fraction(1, 30), max_memory=20_000)
    for step, (engine, model) in enumerate(steps):
        check(engine, model, against_optimum=step % 20 == 0)
        for problem, answer in engine.snapshot().answers.items():
            sizes = answer.proof.pieces.sizes()
            pieces[problem] += int((sizes < 70).sum())
    assert pieces["is"] and pieces["ds"]


@pytest.mark.parametrize(
    ("shape", "weights", "motion"),
    [("labels", "people", "pan"), ("labels", "unit", "turnover"), ("radio", "uniform", "drift")],
)
def test_crowded_places_are_proved_at_every_event(shape, weights, motion):
    towns = Towns.generate(150 if shape == "labels" else 400, seed=3)
    scene = (
        Scene.labels(towns, 6, 4, weights) if shape == "labels" else Scene.radio(towns, 14, weights)
    )
    events = islice(scene.trace(motion, seed=1), 120)
    problems = ("is",) if shape == "labels" else ("is", "ds")
    steps = replay(scene.start(motion), events, eps=Fraction(1, 20), problems=problems)
    for step, (engine, model) in enumerate(steps):
        assert engine.certified
        if step % 40 == 0:
            check(engine, model, against_optimum=False)
    assert max(degree for _, degree in model.degree) > 2 * tuning.SPARSE_DEGREE


def test_longer_patches_spare_repairs(monkeypatch):
    def repairs():
        workload = Workload.generate("delaunay", 1500, "uniform", seed=2)
        updates = islice(workload.trace("churn"), 4000)
        options = {"eps": Fraction(1, 25), "problems": ("is",), "effort": 0}
        for engine, model in replay(workload.graph, updates, **options):
            assert engine.certified
        check(engine, model, against_optimum=False)
        return engine.schemes["is"].activity.repairs

    as_shipped = repairs()
    monkeypatch.setattr(tuning, "PRESSING", 2)
    assert 0 < as_shipped < 0.8 * repairs()


def test_a_graph_with_countless_maximal_cliques_is_proved():
    # It has 3^70 of them, and its largest independent sets are its parts.
    graph = nx.complete_multipartite_graph(*[3] * 70)
    engine = Engine(snapshot_of(graph), Options(Fraction(1, 20), ("is",)))
    assert (engine.schemes["is"].value, engine.schemes["is"].bound) == (3, 3)


@pytest.mark.parametrize("degree", [13, 40, 65, 150, 400, 513, 900])
def test_hubs_of_every_degree_keep_a_tight_eps(degree):
    random = Random(degree)
    graph = network_of(Workload.generate("delaunay", 1000, "uniform", seed=degree).graph)
    spokes = random.sample(list(graph), degree)
    graph.add_edges_from(("hub", v) for v in spokes)

    def updates(engine, model):
        for v in spokes[:12]:
            yield Update("weight", "hub", None, random.choice([0, 50, 20 * degree, 10**6]))
            yield Update("remove", "hub", v)
            yield Update("weight", random.choice(spokes), None, random.randrange(5000))

    for engine, model in replay(snapshot_of(graph), updates, eps=Fraction(1, 50)):
        assert engine.certified
    check(engine, model, against_optimum=False)


@pytest.mark.parametrize("weighted", [False, True])
def test_churn_at_two_hubs_does_not_cost_their_degree(weighted):
    def work_of_a_step(leaves):
        graph, random = nx.complete_bipartite_graph(2, leaves), Random(1)
        if weighted:
            nx.set_node_attributes(graph, {v: random.randint(1, 100) for v in graph}, "weight")
        edges = [(random.randrange(2), v) for v in random.sample(range(2, leaves), 400)]
        updates = [Update("remove", *edge) for edge in edges[:20]]
        for gone, back in zip(edges[20:], edges, strict=False):
            updates += [Update("remove", *gone), Update("add", *back)]
        works = []
        for engine, model in replay(snapshot_of(graph), updates, eps=Fraction(1, 50)):
            assert engine.certified
            works.append(sum(scheme.work for scheme in engine.schemes.values()))
        check(engine, model, against_optimum=False)
        assert all(scheme.epochs == 1 for scheme in engine.schemes.values())
        return (works[-1] - works[-401]) / 400

    assert work_of_a_step(3200) < 2 * work_of_a_step(410)


@pytest.mark.parametrize("hubs", [1, 2, 3])
def test_a_small_graph_with_hubs_stays_exact(monkeypatch, hubs):
    monkeypatch.setattr(tuning, "SMALL_WORK", 10**9)  # so that tables do all of it
    graph, random = nx.complete_bipartite_graph(hubs, 120), Random(hubs)
    graph.add_edges_from((v, v + 1) for v in range(hubs, 60, 3))
    heaviest = {v: 3000 if v < hubs else 40 for v in graph}
    nx.set_node_attributes(graph, {v: random.randint(1, heaviest[v]) for v in graph}, "weight")

    def updates(engine, model):
        for _ in range(30):
            hub, leaf = random.randrange(hubs), random.randrange(hubs, 120)
            yield Update("remove" if model.has_edge(hub, leaf) else "add", hub, leaf)
            v = random.choice([hub, leaf, random.randrange(120)])
            yield Update("weight", v, None, random.randint(0, heaviest[v]))
        yield Batch([Update("add-vertex", "new"), Update("add", "new", 0), Update("add", 70, 71)])
        yield Update("remove-vertex", 0)

    for step, (engine, model) in enumerate(replay(snapshot_of(graph), updates)):
        assert all(scheme.value == scheme.bound for scheme in engine.schemes.values())
        if step % 12 == 0 or step > 60:
            check(engine, model, against_optimum=True)


def test_a_small_graph_uses_the_memory_that_it_is_allowed():
    graph, random = nx.gnp_random_graph(50, 0.11, seed=4), Random(4)
    nx.set_node_attributes(graph, {v: random.randint(50, 100) for v in graph}, "weight")
    cramped = Engine(snapshot_of(graph), Options(Fraction(1, 10**4), ("ds",), max_memory=10**5))
    assert not cramped.certified
    memory = cramped.schemes["ds"].memory_wanted
    engine = Engine(snapshot_of(graph), Options(Fraction(1, 10**4), ("ds",), max_memory=memory))
    assert engine.certified and engine.schemes["ds"].value == optimum("ds", graph)


def test_more_memory_is_not_wanted_where_it_would_not_help():
    engine = Engine(snapshot_of(nx.gnp_random_graph(200, 0.2, seed=1)), Options(problems=("is",)))
    assert not engine.certified and engine.schemes["is"].memory_wanted is None


def test_tables_close_the_gap_that_odd_cycles_leave(never_narrow):
    # A pentagon hangs on each grid vertex. Half of every vertex solves the LP, for 3 a site,
    # which is a sixth more than the best set has.
    graph = nx.grid_2d_graph(14, 14)
    for site in list(graph):
        nx.add_cycle(graph, [(site, k) for k in range(5)])
        graph.add_edge(site, (site, 0))
    engine = Engine(snapshot_of(graph), Options(eps=Fraction(1, 12), problems=("is",)))
    assert engine.certified
    assert engine.schemes["is"].value <= 196 * 2.5 <= engine.schemes["is"].bound < 196 * 2.75


def test_an_eps_out_of_reach_keeps_true_bounds_and_costs_little():
    graph, random = nx.gnp_random_graph(300, 0.1, seed=2), Random(2)
    updates = [Update("remove", *edge) for edge in random.sample(list(graph.edges), 300)]
    updates += [update._replace(verb="add") for update in updates]
    works = []
    for engine, model in replay(snapshot_of(graph), updates):
        works.append(sum(scheme.work for scheme in engine.schemes.values()))
    check(engine, model, against_optimum=False)
    assert not engine.certified
    assert works[-1] - works[0] <= 2 * works[0]


def test_the_promise_returns_once_it_is_within_reach():
    graph = nx.disjoint_union(nx.gnp_random_graph(120, 0.2, seed=1), nx.cycle_graph(301))
    engine = Engine(snapshot_of(graph), Options(Fraction(1, 100), ("is",)))
    assert not engine.certified
    for v in range(120):
        engine.remove_vertex(v)
    for step in range(300):
        engine.set_weight(200, step % 2)
    assert engine.certified and engine.schemes["is"].value == 150


def attack_weights(engine, model):
    random = Random(0)
    for _ in range(600):
        problem = random.choice(["is", "ds"])
        v = random.choice(engine.solution(problem))
        weight = model.nodes[v]["weight"]
        yield Update("weight", v, None, weight // 4 if problem == "is" else 4 * weight + 1)


def attack_edges(engine, model):
    random = Random(0)
    for _ in range(200):
        yield Update("add", *random.sample(engine.solution("is"), 2))
        keeper = random.choice([v for v in engine.solution("ds") if model[v]])
        yield Update("remove", keeper, random.choice(list(model[keeper])))


def hubs(engine, model):
    for weight in (1, 10**6):
        spokes = Random(weight).sample(list(model), 300)
        yield Update("add-vertex", "hub", None, weight)
        yield from (Update("add", "hub", v) for v in spokes)
        yield Update("weight", "hub", None, 10**6 // weight)
        yield Update("remove-vertex", "hub")


@pytest.mark.parametrize("updates", [attack_weights, attack_edges, hubs])
def test_hostile_traces_stay_certified_with_few_epochs(updates):
    snapshot = Workload.generate("delaunay", 2000, "uniform", seed=3).graph
    for step, (engine, model) in enumerate(replay(snapshot, updates, eps=Fraction(1, 10))):
        assert engine.certified
        if step % 200 == 0:
            check(engine, model, against_optimum=False)
    assert all(scheme.epochs <= 4 for scheme in engine.schemes.values())


def test_a_repair_does_not_grow_with_the_graph():
    def spike_work(n):
        workload = Workload.generate("delaunay", n, "uniform", seed=1)
        engine = Engine(workload.graph, Options())
        before = sum(scheme.work for scheme in engine.schemes.values())
        for update in islice(workload.trace("spike"), 600):
            engine.apply(update)
        return sum(scheme.work for scheme in engine.schemes.values()) - before

    assert spike_work(40_000) < 2 * spike_work(2000)


def test_threads_change_no_answer(monkeypatch):
    monkeypatch.setattr(tuning, "THREAD_TERMS", 2000)
    workload = Workload.generate("delaunay", 1500, "uniform", seed=4)

    def answers(threads):
        updates = islice(workload.trace("mixed"), 150)
        return [
            (scheme.value, scheme.bound, scheme.work, engine.changes(problem))
            for engine, _ in replay(workload.graph, updates, eps=Fraction(1, 20), threads=threads)
            for problem, scheme in engine.schemes.items()
        ]

    assert answers(1) == answers(3)


def test_a_small_graph_is_exact_after_every_update():
    workload = Workload.generate("delaunay", 20, "uniform", seed=6)
    for engine, model in replay(workload.graph, islice(workload.trace("mixed"), 40)):
        for problem, scheme in engine.schemes.items():
            assert scheme.value == scheme.bound == optimum(problem, model)


def test_a_graph_of_under_two_hundred_vertices_stays_exact_in_one_epoch():
    workload = Workload.generate("roads", 190, "unit", seed=2)
    for engine, model in replay(workload.start("grow"), workload.trace("grow")):
        assert all(scheme.value == scheme.bound for scheme in engine.schemes.values())
    check(engine, model)
    assert all(scheme.epochs == 1 for scheme in engine.schemes.values())


def test_a_large_graph_grows_from_nothing_without_a_new_epoch():
    graph = network_of(Workload.generate("delaunay", 4000, "uniform", seed=2).graph)
    present = set()

    def arrivals(engine, model):
        for v, weight in graph.nodes(data="weight"):
            edges = [Update("add", v, u) for u in graph[v] if u in present]
            present.add(v)
            yield Batch([Update("add-vertex", v, None, weight), *edges])

    for engine, model in replay(snapshot_of(nx.Graph()), arrivals, eps=Fraction(1, 20)):
        assert engine.certified
    check(engine, model, against_optimum=False)
    assert all(scheme.epochs == 1 for scheme in engine.schemes.values())
