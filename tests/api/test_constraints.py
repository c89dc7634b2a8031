"""Constraints from end to end: every set obeys them, and HiGHS and the checker judge the bounds."""

import copy
import json
import os
import pickle
import random
from pathlib import Path

import networkx as nx
import pytest

from dynbaker import DominatingSet, IndependentSet, InputError, UpdateError
from dynbaker.certificates.checker import BOUND, Certificate, Unproved
from dynbaker.generators.workload import Workload
from dynbaker.model.updates import Update
from tests.api.test_interrupts import interrupted
from tests.constrained import best_found, having, obeys, random_update, unmet_of
from tests.oracle import weight_of
from tests.replaying import apply, network_of

KINDS = {"is": IndependentSet, "ds": DominatingSet}
SEEDS = range(1 + int(os.environ.get("DYNBAKER_EXAMPLES", 0)) // 100)
FROZEN = Path(__file__).with_name("version-2.pickle")  # never to be edited


def tell(kept, update):
    verb, u, v, number = update
    name = {"add": "add_edge", "remove": "remove_edge"}.get(verb, verb.replace("-", "_"))
    name = f"set_{name}" if verb in ("weight", "demand") else name
    rest = [v] if v is not None else [number] * (verb in ("weight", "demand", "add-vertex"))
    getattr(kept, name)(u, *rest)


def proof_of(kept, folder):
    kept.write_certificate(folder / "proof.jsonl")
    return [json.loads(line) for line in (folder / "proof.jsonl").read_text().splitlines()]


def checked(entries):
    return Certificate(map(json.dumps, entries))


def assert_edits_are_refused(problem, entries, optimum):
    head, *body = entries
    false_bound = optimum - 1 if problem == "is" else optimum + 1
    with pytest.raises(Unproved):
        checked([head | {BOUND[problem]: str(false_bound)}, *body])
    for inside, role in (([], "required"), ([problem], "forbidden")):
        free = (i for i, entry in enumerate(body) if "role" not in entry)
        for place in [i for i in free if body[i].get("in") == inside][:1]:
            with pytest.raises(Unproved, match=f"the {role}"):
                checked([head, *body[:place], body[place] | {"role": role}, *body[place + 1 :]])


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("problem", ["is", "ds"])
@pytest.mark.parametrize(
    ("family", "size", "steps"),
    [("delaunay", 12, 30), ("grid", 7, 60), ("delaunay", 260, 80), ("roads", 1200, 40)],
)
def test_random_constraints_and_updates(tmp_path, family, size, steps, problem, seed):
    rng = random.Random(seed)
    graph = network_of(Workload.generate(family, size, "uniform", seed).graph)
    graph = nx.relabel_nodes(graph, int)

    def weigh():
        return rng.choice([0, *[rng.randint(1, 100)] * 9])

    for near in rng.sample(sorted(graph), len(graph) // 3):
        if near in graph:
            apply(graph, random_update(graph, rng, near, weigh))
    kept = KINDS[problem](
        graph,
        eps=0.1,
        effort=rng.choice([0, 1, 1]),
        switch_cost=rng.choice([0, 0, 20]),
        required=having(graph, "required"),
        forbidden=having(graph, "forbidden"),
        demand=dict(graph.nodes(data="demand", default=1)),
    )
    chosen = set()
    for step in range(1, steps + 1):
        near = rng.choice(sorted(graph))
        with kept.batch():
            for _ in range(rng.choice([1, 1, 1, 6])):
                apply(graph, update := random_update(graph, rng, near, weigh))
                tell(kept, update)
        entered, left = kept.changes()
        chosen = chosen - left | entered
        assert obeys(problem, graph, chosen) and kept.value == weight_of(graph, chosen)
        assert kept.certified
        assert kept.unmet() == (unmet_of(graph) if problem == "ds" else set())
        if step % (steps // 2) == 0 or len(graph) < 20:
            found = best_found(problem, graph, 0 if len(graph) < 100 else 0.01)
            assert found <= kept.bound if problem == "is" else found >= kept.bound
            entries = proof_of(kept, tmp_path)
            assert checked(entries).claims == {problem: (kept.value, kept.bound)}
            assert_edits_are_refused(problem, entries, found)
            kept = pickle.loads(pickle.dumps(kept))
            assert kept.solution() == chosen


@pytest.mark.parametrize("problem", ["is", "ds"])
def test_an_exception_at_any_line_leaves_the_constraints_old_or_new(problem):
    before = nx.petersen_graph()
    before.add_node(0, required=True, demand=2)
    after = copy.deepcopy(before)
    updates = [Update("remove-vertex", 0), Update("require", 1), Update("forbid", 7)]
    updates += [Update("add-vertex", 10), Update("demand", 10, None, 2)]
    for update in updates:
        apply(after, update)

    def change(kept):
        with kept.batch():
            for update in updates:
                tell(kept, update)

    lines, reached = 0, True
    while reached:
        kept = KINDS[problem](before, required=[0], demand={0: 2})
        reached = interrupted(lambda kept=kept: change(kept), lines := lines + 5, KeyboardInterrupt)
        graph = before if 0 in kept.solution() else after
        assert obeys(problem, graph, kept.solution()) and kept.certified
        assert kept.unmet() == (unmet_of(graph) if problem == "ds" else set())
    assert graph is after and lines > 100


def test_the_keywords_take_nodes_mappings_and_attributes():
    graph = nx.path_graph("abcde")
    graph.add_node("a", built=True, need=2.0)
    graph.add_node("d", built=False, closed=1)
    for keywords in (
        {"required": "built", "forbidden": "closed", "demand": "need"},
        {"required": ["a"], "forbidden": {"d": True, "e": False}, "demand": {"a": 2}},
    ):
        assert DominatingSet(graph, **keywords).solution() == {"a", "b", "e"}
    assert DominatingSet(graph, demand=3).unmet() == {"a", "e"}


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"required": ["a", "b"]}, "'a' and 'b' cannot be both"),
        ({"required": ["a"], "forbidden": ["a"]}, "'a' is both required and forbidden"),
        ({"forbidden": ["z"]}, "forbidden: there is no node 'z'"),
        ({"required": "a"}, r"no node has the attribute 'a'.* required=\['a'\]"),
        ({"required": {"a": "no"}}, "'no', which is not True or False"),
        ({"required": 3}, "a collection of nodes"),
        ({"demand": 1.5}, "a demand is a whole number"),
        ({"demand": {"a": -1}}, "node 'a': a demand is a whole number"),
        ({"switch_cost": -1}, "switch_cost must be"),
        ({"effort": "much"}, "effort must be"),
        ({"time_limit": 0}, "time_limit must be a positive"),
        ({"step_limit": "10ms"}, "step_limit must be a positive"),
        ({"scheme": "paper", "forbidden": ["a"]}, "paper scheme cannot honour forbidden"),
        ({"scheme": "paper", "eps": 0}, "paper scheme cannot honour eps 0"),
    ],
)
def test_a_bad_keyword_is_named(keywords, cause):
    with pytest.raises(InputError, match=cause):
        IndependentSet(nx.path_graph("abc"), **keywords)


def test_a_refused_constraint_changes_nothing():
    labels = IndependentSet(nx.path_graph("abc"), required=["a", "c"])
    for refused, cause in [
        (lambda: labels.require("b"), "'b' and 'a'"),
        (lambda: labels.add_edge("a", "c"), "'a' and 'c'"),
        (lambda: labels.forbid("z"), "no vertex 'z'"),
        (lambda: labels.set_demand("a", 0.5), "whole number"),
    ]:
        with pytest.raises(UpdateError, match=cause):
            refused()
    labels.set_weight("b", 9)
    assert (labels.solution(), labels.bound) == ({"a", "c"}, 2)


def test_improve_closes_a_gap_and_refuses_an_empty_span():
    graph = network_of(Workload.generate("delaunay", 600, "uniform", 0).graph)
    labels = IndependentSet(graph, eps=0.5, effort=0)
    assert labels.value < labels.bound
    labels.improve(60)
    assert labels.value == labels.bound == best_found("is", graph)
    with pytest.raises(InputError, match="positive number of seconds"):
        labels.improve(0)


def test_a_pickle_of_version_2_opens_with_its_options_and_constraints():
    guards = pickle.loads(FROZEN.read_bytes())
    assert (guards.solution(), guards.unmet(), guards.bound) == ({"a", "b", "d"}, {"e"}, 3)
    options = guards._engine.options
    assert (options.effort, options.switch_cost, options.step_limit) == (2, 0.5, 30)
    guards.release("e")
    assert (guards.solution(), guards.unmet()) == ({"a", "b", "d", "e"}, set())
