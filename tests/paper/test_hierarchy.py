from fractions import Fraction
from itertools import islice
from math import ceil

import networkx as nx
import pytest

from dynbaker.engine import Engine
from dynbaker.generators.workload import Workload
from dynbaker.model.options import Options
from dynbaker.model.updates import Update
from dynbaker.paper import static
from tests.oracle import is_feasible, optimum, snapshot_of, weight_of
from tests.paper.invariants import levels_of
from tests.paper.models import MODELS
from tests.replaying import apply, network_of


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("levels", [1, 2, 3])
def test_the_promise_holds_where_every_level_cuts(model, levels, monkeypatch):
    """A structure cuts if none of its k sets V_i is empty, so that no universe is the whole."""
    kept = model(levels, 44, "0.9", chords=0.15, levels=levels, shortcuts=False, epoch=100)
    hierarchy, plan, cutting = kept.hierarchy, static.plan, set()
    delta = kept.eps if hierarchy.main.rule.maximises else kept.eps / (1 + kept.eps)
    sets = set(range(ceil(levels / delta)))

    def watched(*arguments, **keywords):
        found = plan(*arguments, **keywords)
        if sets <= {*found.separators.of_variable, *found.separators.of_term}:
            cutting.add(1)
        return found

    monkeypatch.setattr(static, "plan", watched)
    if levels == 3:
        hierarchy._context.epoch_lengths[2] = 2
        for level in list(levels_of(hierarchy.top))[1:]:
            level._start_epoch()
    for step in range(6):
        cutting.update(
            level.level for level in levels_of(hierarchy.top) if sets <= {*level.separator.values()}
        )
        if step in (1, 2):  # one large batch makes the children deep
            for v in range(44):
                kept.price(v)
        kept.step()
        kept.check_promise()
    assert cutting == set(range(1, levels + 1))
    assert all(figures.cut for figures in hierarchy.levels())


def follow(snapshot, updates, eps, **settings):
    """Check both answers after each update, and return the engine."""
    eps, graph = Fraction(eps), network_of(snapshot)
    engine = Engine(snapshot, Options(eps, scheme="paper", **settings))
    for update in [Update("query"), *updates]:
        engine.apply(update)
        apply(graph, update)
        independent, dominating = engine.schemes["is"], engine.schemes["ds"]
        assert engine.certified
        best, least = optimum("is", graph), optimum("ds", graph)
        assert (1 - eps) * independent.bound <= independent.value <= best <= independent.bound
        assert dominating.bound <= least <= dominating.value <= (1 + eps) * dominating.bound
        for problem, scheme in engine.schemes.items():
            chosen = engine.solution(problem)
            low, high = sorted((scheme.value, scheme.bound))
            assert is_feasible(problem, graph, chosen) and low <= weight_of(graph, chosen) <= high
    return engine


@pytest.mark.parametrize("kind", ["mixed", "flip", "spike", "grow"])
@pytest.mark.parametrize("shortcuts", [True, False])
def test_generated_traces_keep_the_promise(kind, shortcuts):
    workload = Workload.generate("roads", 30, "uniform", 3)
    updates = islice(workload.trace(kind), 12)
    follow(workload.start(kind), updates, "0.7", shortcuts=shortcuts, epoch=7)


EVERY_VERB = [
    Update("remove-vertex", 2),
    Update("add-vertex", "new", weight=7),
    Update("add", "new", 0),
    Update("add-vertex", "newer", weight=0),
    Update("add", "newer", 5),
    Update("remove", 3, 4),
    Update("weight", 1, weight=3),
    Update("weight", 1, weight=3),
    *(Update("remove-vertex", v) for v in (0, 1, 3, 4, 5, "new", "newer")),
]
EVERY_SCALE = [
    Update("weight", v, weight=weight)
    for v, weight in [
        (0, Fraction(1, 1000)),
        (1, 10**40),
        (2, 10**40),
        (3, 10**40),
        (4, Fraction(1, 10**30)),
        (2, 1),
        (1, 0),
        (3, 2**58),
        (3, 1),
        (4, 1),
    ]
]


@pytest.mark.parametrize("updates", [EVERY_VERB, EVERY_SCALE])
@pytest.mark.parametrize("shortcuts", [True, False])
@pytest.mark.parametrize("levels", [1, 2, 3])
def test_every_verb_and_every_scale_of_weight_keeps_the_promise(updates, shortcuts, levels):
    follow(snapshot_of(nx.cycle_graph(6)), updates, "0.5", levels=levels, shortcuts=shortcuts)


def test_an_answer_is_exact_unless_a_weight_is_rounded():
    engine = follow(snapshot_of(nx.path_graph(3)), [Update("weight", 1, weight=10**40)], "0.2")
    assert engine.schemes["is"].value < engine.schemes["is"].bound
    for v in (0, 2):
        engine.set_weight(v, 3 * 10**40)
    answers = [(scheme.value, scheme.bound) for scheme in engine.schemes.values()]
    assert answers == [(6 * 10**40,) * 2, (10**40,) * 2]


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("levels", "shortcuts"), [(1, True), (2, True), (2, False), (3, False)])
def test_any_batch_can_be_settled_once_and_takes_less_work(model, levels, shortcuts):
    settings = {"levels": levels, "shortcuts": shortcuts, "epoch": 1000}
    batched, single = (model(5, 14, "0.8", **settings) for _ in range(2))
    for size in (2, 12):
        batched.hierarchy.settle = lambda: None
        for _ in range(size):
            batched.step()
            single.step()
        del batched.hierarchy.settle
        batched.hierarchy.settle()
        batched.check_promise()
    assert batched.hierarchy.work < single.hierarchy.work


def test_a_batch_that_undoes_itself_takes_no_work_and_a_vast_one_starts_an_epoch():
    kept = MODELS[0](0, 200, "0.5")
    hierarchy, work = kept.hierarchy, kept.hierarchy.work
    for pair in [(0, 1), (3, 9)] * 2:
        kept.toggle(*pair)
    hierarchy.settle()
    assert hierarchy.work == work
    for v in range(200):
        kept.price(v)
    hierarchy.settle()
    assert hierarchy.epochs == 2 and hierarchy.work <= 2 * work
    kept.check_promise()


def test_threads_do_not_change_the_answers():
    workload = Workload.generate("ladder", 2100, "uniform", 0)
    answers = set()
    for threads in (1, 2):
        options = Options(Fraction(1, 2), ("is",), "paper", shortcuts=False, threads=threads)
        engine = Engine(workload.graph, options)
        for update in islice(workload.trace("mixed"), 5):
            engine.apply(update)
        answers.add((engine.schemes["is"].value, engine.schemes["is"].work))
    assert len(answers) == 1
