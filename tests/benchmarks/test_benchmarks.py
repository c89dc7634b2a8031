import random
from dataclasses import replace

import networkx as nx
import pytest

from benchmarks import greedy, results, timing
from benchmarks.audit import WrongAnswer, weigh
from benchmarks.cases import Places, Recipe, Task
from benchmarks.contestants import CONTESTANTS, compete
from benchmarks.dynamic import Ours
from benchmarks.results import Result
from dynbaker import IndependentSet
from dynbaker.model.updates import Update
from tests.oracle import is_feasible, optimum, snapshot_of
from tests.replaying import apply, network_of


def blank(task, eps, problems, contestant):
    return Result("case", len(task.graph.names), len(task.updates), eps, problems, contestant)


def measured(task, *arguments, limit=60):
    result = blank(task, *arguments)
    CONTESTANTS[result.contestant].run(task, result, limit)
    return result


def test_the_graph_after_any_step_is_that_of_networkx():
    rng, graph = random.Random(0), nx.wheel_graph(7)
    task = Task(snapshot_of(graph), [])
    for step in range(1, 300):
        u, v = rng.sample(range(9), 2)
        if u not in graph:
            verb = "add-vertex"
        elif v not in graph:
            verb = rng.choice(["weight", "remove-vertex", "query"])
        else:
            verb = "remove" if graph.has_edge(u, v) else rng.choice(["add"] * 5 + ["remove-vertex"])
        task.updates.append(Update(verb, u, v, step))
        apply(graph, task.updates[-1])
        after = task.after(step)
        assert nx.utils.graphs_equal(network_of(after), network_of(snapshot_of(graph)))
        assert len(after.edges) == graph.size()


def test_the_audit_finds_each_kind_of_wrong_set():
    path = snapshot_of(nx.path_graph(4))
    assert weigh("is", path, [0, 2]) == weigh("ds", path, [1, 2]) == 2
    for problem, names in (("is", [1, 2]), ("ds", [0, 1]), ("is", [9])):
        with pytest.raises(WrongAnswer):
            weigh(problem, path, names)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_contestants_answer_for_the_same_final_graph(problem):
    task = Recipe(("ladder", 15), "uniform", "exchange", 30).load()
    best = optimum(problem, network_of(task.final))
    sign = 1 if problem == "is" else -1
    for name in ("dynbaker", "effort 0", "paper", "build", "HiGHS", "greedy", "first set"):
        result = measured(task, 0.2, [problem], name)
        assert sign * result.value <= sign * best
        if name not in ("greedy", "first set"):
            assert sign * best <= sign * result.bounds[problem] + 1e-6
            assert result.proved < 0.2001


@pytest.mark.parametrize("kind", ["exchange", "grow"])
def test_the_peers_answer_for_it_too(kind):
    pytest.importorskip("chszlablib")
    task = Recipe(("grid", 5), "uniform", kind, 30).load()
    best = optimum("is", network_of(task.final))
    for name, limit in (("one_fast", 60), ("deg_greedy", 60), ("CHILS", 0.02)):
        assert best / 2 < measured(task, 0.2, ["is"], name, limit=limit).value <= best


def test_highs_gets_a_row_for_each_maximal_clique(monkeypatch):
    from scipy import optimize

    given, solve = [], optimize.milp

    def milp(costs, constraints, **others):
        given.append(constraints.A.toarray())
        return solve(costs, constraints=constraints, **others)

    monkeypatch.setattr(optimize, "milp", milp)
    graph = nx.lollipop_graph(4, 1)
    graph.add_node(5)
    assert measured(Task(snapshot_of(graph), []), 0.2, ["is"], "HiGHS").value == 3
    assert sorted(given[0].tolist()) == [[0, 0, 0, 1, 1, 0], [1, 1, 1, 1, 0, 0]]


def random_graphs():
    for seed in range(40):
        graph, rng = nx.gnp_random_graph(25, 0.15, seed), random.Random(seed)
        yield graph, [list(graph[v]) for v in graph], [rng.randint(1, 9) for _ in graph]


def test_greedy_independent_sets_follow_their_definitions():
    def by_definition(graph, score):
        graph, chosen = graph.copy(), []
        while graph:
            chosen.append(min(graph, key=lambda v: score(v, [v, *graph[v]])))
            graph.remove_nodes_from([chosen[-1], *graph[chosen[-1]]])
        return chosen

    winners = set()
    for graph, near, w in random_graphs():
        sets = [
            by_definition(graph, lambda v, lost, w=w, near=near: (-w[v], len(near[v]))),
            by_definition(graph, lambda v, lost, w=w: len(lost) / w[v]),
            by_definition(graph, lambda v, lost, w=w: sum(w[u] for u in lost) / w[v]),
        ]
        totals = [sum(w[v] for v in chosen) for chosen in sets]
        winners.add(winner := totals.index(max(totals)))
        assert greedy.independent_set(near, w) == sets[winner]
    assert winners == {0, 1, 2}


def test_the_greedy_dominating_set_follows_its_definition():
    dropped = 0
    for graph, near, w in random_graphs():
        bare, chosen = set(graph), []
        while bare:
            news = {v: len(bare & {v, *graph[v]}) for v in graph}
            chosen.append(min((w[v] / count, v) for v, count in news.items() if count)[1])
            bare -= {chosen[-1], *graph[chosen[-1]]}
        kept = set(chosen)
        for v in sorted(chosen, key=w.__getitem__, reverse=True):
            if is_feasible("ds", graph, kept - {v}):
                kept.remove(v)
                dropped += 1
        assert set(greedy.dominating_set(near, w)) == kept
    assert dropped


def test_the_first_set_stays_whole_under_churn_and_falls_behind_on_the_headline_traces():
    def weights(kind, name):
        task = Recipe(("delaunay", 200), "uniform", kind, 4000).load()
        start = Task(task.graph, [])
        return [measured(each, 0.2, ["is"], name).value for each in (start, task)]

    first, last = weights("churn", "first set")
    assert first == last
    for kind in ("exchange", "flip"):
        assert weights(kind, "first set")[1] < 0.9 * weights(kind, "greedy")[1]


def test_changes_are_those_of_the_set_in_the_last_tenth():
    task = Recipe(("delaunay", 100), "uniform", "flip", 600).load()
    kept, sets = IndependentSet(network_of(task.graph), seed=1), []
    for verb, u, v, _ in task.updates:
        (kept.add_edge if verb == "add" else kept.remove_edge)(u, v)
        sets.append(kept.solution())
    changes = sum(len(sets[step - 1] ^ sets[step]) for step in range(540, 600))
    assert measured(task, 0.2, ["is"], "effort 1").changes == changes / 60 > 0


def test_a_contestant_out_of_time_is_stopped_or_ended_and_has_no_final_weight():
    task = Recipe(("grid", 5), "uniform", "churn", 600).load()
    stopped = measured(task, 0.2, ["is"], "dynbaker", limit=0)
    assert (stopped.note, stopped.finished) == ("stopped after 1 updates", False)
    ended = compete(task, replace(blank(task, 0.2, ["is"], "dynbaker"), memory=True), limit=0)
    assert (ended.note, ended.values) == ("no answer in 0 s", {})
    assert stopped.value is None and results.best_bound({"a": stopped, "b": ended}) is None


def test_times_come_from_the_second_half_with_or_without_a_clock_at_each_update(monkeypatch):
    task, now = Recipe(("grid", 4), "uniform", "churn", 400).load(), [0]
    nanoseconds = [1000] * 200 + [3000] * 159 + [163_000] + [9000] * 40  # the last are for counting
    delays = dict(zip(map(id, task.updates), nanoseconds, strict=True))

    class Slow(Ours):
        def call(self, update):
            def change():
                self._engine.apply(update)
                now[0] += delays[id(update)]

            return change, ()

    monkeypatch.setattr(timing, "perf_counter_ns", lambda: now[0])
    for bare in (False, True):
        result = replace(blank(task, 0.2, ["is"], "dynbaker"), bare=bare)
        timing.replay(Slow("certified", task, result), task, result, 60)
        assert (result.mean_us, result.max_us) == (4, None if bare else 163)


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_a_step_on_places_is_one_batch(problem):
    task = Places("radio", 30, 30, "uniform", "turnover", 15).load()
    names = "dynbaker", "HiGHS", "first set"
    ours, exact, first = (measured(task, 0.05, [problem], name) for name in names)
    assert ours.steps == first.steps == 15 < sum(len(batch.updates) for batch in task.updates)
    assert sorted([ours.value, exact.value, ours.bounds[problem]])[1] == exact.value
