import random
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from benchmarks import __main__ as command_line
from benchmarks import plots, results, suites, tables, tightest, timing
from benchmarks.audit import WrongAnswer, weigh
from benchmarks.cases import Case, Places, Recipe, Task
from benchmarks.contestants import CONTESTANTS, compete
from benchmarks.dynamic import Ours
from benchmarks.results import Result, Sample
from dynbaker.updates import Batch, Update
from tests.oracle import optimum, snapshot_of
from tests.replaying import apply, network_of


def blank(task, eps, problems, contestant, workload="case"):
    return Result(workload, len(task.graph.names), len(task.updates), eps, problems, contestant)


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


@pytest.mark.parametrize(("problem", "names"), [("is", suites.ALL_IS), ("ds", suites.ALL_DS)])
def test_contestants_answer_for_the_same_final_graph(problem, names):
    task = Recipe(("ladder", 15), "uniform", "mixed", 30).load()
    best = optimum(problem, network_of(task.after(30)))
    sign = 1 if problem == "is" else -1
    for name in (name for name in names if name not in suites.DYNWMIS):
        result = measured(task, 0.2, [problem], name)
        assert result.finished
        assert sign * result.values[problem] <= sign * best
        if name != "networkx":
            assert sign * best <= sign * result.bounds[problem] + 1e-6
            assert results.gap(problem, result.values[problem], result.bounds[problem]) < 0.2001


def test_the_public_class_answers_for_the_final_graph():
    task = Recipe(("grid", 5), "uniform", "churn", 30).load()
    result = measured(task, 0.05, ["is"], "IndependentSet")
    assert result.values["is"] <= optimum("is", network_of(task.after(30))) <= result.bounds["is"]


def test_a_contestant_out_of_time_is_stopped_or_ended_and_has_no_final_weight():
    task = Recipe(("grid", 5), "uniform", "churn", 600).load()
    stopped = measured(task, 0.2, ["is"], "certified", limit=0)
    assert (stopped.note, stopped.finished) == ("stopped after 1 updates", False)
    ended = compete(task, blank(task, 0.2, ["is"], "certified"), limit=0)
    assert (ended.note, ended.values) == ("no answer in 0 s", {})
    assert results.shortfall(stopped, [stopped, ended]) is None


def test_tables_give_ratios_to_the_first_contestant_and_gaps_to_the_best_bound():
    def result(name, mean_us, value, bounds):
        figures = {
            "steps": 5,
            "build_s": 0,
            "mean_us": mean_us,
            "values": {"is": value},
            "bounds": bounds,
        }
        return Result("g", 9, 5, 0.2, ["is"], name, **figures)

    contest = [result("certified", 4, 90, {"is": 120}), result("HiGHS", 10, 80, {"is": 100})]
    contest[1].note = "b|c"
    lines = tables.report({"peers": contest}).splitlines()
    assert lines[-2].startswith("| certified, ε = 0.2 | 0 | 4 | 1 | 90 | 10.00% | 25.00% |")
    assert lines[-1] == r"| HiGHS | 0 | 10 | 2.5 | 80 | 20.00% | 20.00% | 1 | b\|c |"


def test_times_come_from_the_second_half_with_or_without_a_clock_at_each_update(monkeypatch):
    task, now = Recipe(("grid", 4), "uniform", "churn", 400).load(), [0]
    delays = dict(zip(map(id, task.updates), [1000] * 200 + [3000] * 199 + [203_000], strict=True))

    class Slow(Ours):
        def call(self, update):
            def change():
                self._engine.apply(update)
                now[0] += delays[id(update)]

            return change, ()

    monkeypatch.setattr(timing, "perf_counter_ns", lambda: now[0])
    for bare in (False, True):
        result = replace(blank(task, 0.2, ["is"], "certified"), bare=bare)
        timing.replay(Slow("certified", task, result), task, result, 60)
        assert (result.mean_us, result.max_us) == (4, None if bare else 203)


def test_a_gap_has_settled_only_if_it_reaches_eps_in_the_first_half_and_stays():
    def settled(*gaps):
        return results.settled([Sample(0, 0, 0, {"is": gap}) for gap in gaps], "is", 0.1)

    assert settled(0.01, 0.05, 0.099, 0.095, 0.099)
    assert not settled(0.01, 0.03, 0.05, 0.099, 0.099)
    assert not settled(0.01, 0.099, 0.05, 0.02, 0.02)


def test_seeds_give_the_median_time_and_keep_every_fault():
    first = Result("g", 9, 5, 0.2, ["is"], "certified", build_s=1, mean_us=9, values={"is": 7})
    second = replace(first, seed=2, mean_us=2, values={"is": 8}, uncertified=4, slack=["is"])
    third = replace(first, seed=3, mean_us=3, note="stopped")
    merged, other = results.across_seeds([first, replace(first, eps=0.1), second, third])
    assert (merged.mean_us, merged.values, merged.runs, other.runs) == (3, {"is": 7}, 3, 1)
    assert tables.remarks(merged) == (
        "4 steps not certified; the gap does not settle at ε for IS; seed 3: stopped"
    )


def test_a_suite_out_of_its_budget_still_runs_each_case_once(monkeypatch):
    monkeypatch.setattr(command_line, "compete", lambda task, blank, limit: blank)
    cases = [Case(Recipe(("grid", 3), "unit", "churn", 2), 0.2, ("is",), ("certified", "HiGHS"))]

    def runs(budget):
        return [(r.contestant, r.seed) for r in command_line.measure(cases, (), 1, 3, budget)]

    assert runs(-1) == [("certified", 1), ("HiGHS", 1)]
    assert runs(600) == [*runs(-1), ("certified", 2), ("certified", 3)]


def test_greedy_placement_takes_the_heaviest_first():
    star = nx.star_graph(3)
    nx.set_node_attributes(star, {0: 3, 1: 2, 2: 2, 3: 2}, "weight")
    task = Task(snapshot_of(star), [Batch([Update("remove", 0, 3), Update("weight", 3, None, 1)])])
    assert measured(task, 0.2, ["is"], "greedy by weight").values == {"is": 4}


def test_a_step_on_places_is_one_batch():
    task = Places("labels", 10, 1, "people", "turnover", 15).load()
    ours, exact = (measured(task, 0.05, ["is"], name) for name in ("certified", "HiGHS"))
    assert ours.steps == 15 < sum(len(batch.updates) for batch in task.updates)
    assert ours.values["is"] <= exact.values["is"] <= ours.bounds["is"]


def test_the_ladder_skips_what_is_proved_and_ends_at_the_first_failure(monkeypatch):
    asked = []

    def build(task, blank, limit, allowed):
        asked.append(blank.eps)
        value = 92 if blank.eps > 0.1 else 96
        missed = int(value < 100 * (1 - blank.eps))
        return replace(blank, values={"is": value}, bounds={"is": 100}, uncertified=missed)

    monkeypatch.setattr(tightest, "compete", build)
    best, failed = tightest.descend(None, Result("g", 9, 0, 0.2, ["is"], "certified"), 1)
    assert (asked, best.eps, failed.eps) == ([0.2, 0.07, 0.03], 0.05, 0.03)


def test_every_suite_runs_and_is_reported(tmp_path):
    found = {}
    for name, suite in suites.SUITES.items():
        cases = map(suites.shrunk, suite([("grid", 5)] * 3))
        done = [
            measured(c.source.load(), c.eps, list(c.problems), "certified", str(c.source))
            for c in cases
        ]
        assert all(result.finished and result.uncertified == 0 for result in done)
        results.save(done, tmp_path / name)
        found[name] = results.load(tmp_path / name)
        assert found[name] == done
    assert tables.report(found).count("## ") == len(suites.SUITES)
    plots.draw(found, tmp_path)
    assert {path.stem for path in tmp_path.glob("*.png")} == {"scaling", "gap", "eps"}


def test_the_command_takes_a_quick_suite_and_a_prepared_workload(tmp_path):
    (tmp_path / "graph.txt").write_text("a b\nb c\nweight b 7\n")
    (tmp_path / "trace.txt").write_text("remove a b\n")
    arguments = ["endurance", "--quick", "--workload", tmp_path, "--only", "certified"]
    command = [sys.executable, "-m", "benchmarks", *arguments, "--out", tmp_path / "out"]
    subprocess.run(command, cwd=Path(__file__).parents[2], check=True)
    prepared = results.load(tmp_path / "out" / "prepared.jsonl")
    assert [result.values for result in prepared] == [{"is": 8, "ds": 2}, {"is": 8}, {"ds": 2}]
    assert "Each tenth" in (tmp_path / "out" / "results.md").read_text(encoding="utf-8")
