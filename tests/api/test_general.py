import copy
import pickle
import sys
from decimal import Decimal
from itertools import count
from math import inf, nan

import pytest

from dynbaker import GeneralizedDomination, InputError, TwoCSP, UpdateError


@pytest.mark.parametrize(
    ("method", "arguments", "cause"),
    [
        ("add_vertex", ("a", {"x": 1}), "already a vertex"),
        ("add_vertex", ("d", {}), "is empty"),
        ("add_vertex", ("d", {"x": -1}), "vertex 'd', 'x'"),
        ("add_vertex", ("d", {"x": inf}), "vertex 'd', 'x'"),
        ("add_vertex", ("d", [1, 2]), "mapping"),
        ("update_revenue", ("a", {"x": nan, "y": 1}), "vertex 'a', 'x'"),
        ("update_revenue", ("a", {"x": 1}), "the domain of 'a' is"),
        ("update_revenue", ("a", 4), "mapping"),
        ("update_revenue", ("d", {"x": 1}), "no vertex 'd'"),
        ("add_edge", ("a", "a", []), "self-loop"),
        ("add_edge", ("b", "a", []), "already an edge"),
        ("add_edge", ("a", "c", [("x", "z")]), "not in the domain of 'c'"),
        ("remove_edge", ("a", "c"), "no edge"),
    ],
)
def test_a_refused_csp_update_names_its_cause_and_changes_nothing(method, arguments, cause):
    problem = TwoCSP()
    for v in "abc":
        problem.add_vertex(v, {"x": 2, "y": 3})
    problem.add_edge("a", "b", [("x", "y")])
    assert problem.value == 8
    with pytest.raises(UpdateError, match=cause):
        getattr(problem, method)(*arguments)
    problem.add_vertex("d", {"x": 1})
    problem.add_edge("a", "c", [("x", "x")])
    assert problem.value == 2 + 3 + 2 + 1


@pytest.mark.parametrize(
    ("update", "cause"),
    [
        (lambda p: p.add_vertex("d", {"x": inf}), "finite cost"),
        (lambda p: p.update_cost("a", {"all": inf, "one": inf, "two": 1}), "finite cost"),
        (lambda p: p.add_edge("a", "c", u_supply=["all"], v_supply=[]), "supplies all"),
        (lambda p: p.add_edge("a", "c", u_supply=["all", "two"], v_supply=["all"]), "monotonous"),
        (lambda p: p.add_edge("a", "c", u_supply=["none"], v_supply=["all"]), "not in the domain"),
        (lambda p: p.remove_edge(5), "no edge"),
    ],
)
def test_an_update_that_would_leave_a_vertex_indecent_is_refused(update, cause):
    problem = GeneralizedDomination()
    for v in "abc":
        problem.add_vertex(v, {"all": 9, "one": 2, "two": 1})
    edge = problem.add_edge("a", "b", u_supply=["all", "one"], v_supply=["all"], v_demand=["two"])
    problem.add_edge("a", "b", u_supply=["all", "one"], v_supply=["all"], v_demand=["one"])
    assert problem.bound == 4
    with pytest.raises(UpdateError, match=cause):
        update(problem)
    problem.remove_edge(edge)
    assert problem.bound == 3


@pytest.mark.parametrize("kind", [TwoCSP, GeneralizedDomination])
@pytest.mark.parametrize(
    "setting", [{"eps": 1}, {"levels": 0}, {"levels": 1.5}, {"epoch": 2.5}, {"max_memory": "1G"}]
)
def test_a_bad_setting_is_named(kind, setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        kind(**setting)


def test_an_empty_instance_is_worth_nothing_and_decimals_stay_exact():
    problem = TwoCSP()
    assert (problem.value, problem.bound, problem.certified) == (0, 0, True)
    problem.add_vertex(0, {"x": Decimal("0.1")})
    problem.add_vertex(1, {"x": Decimal("0.2")})
    assert problem.value == Decimal("0.3")


def labels():
    problem = TwoCSP()
    for v in "abc":
        problem.add_vertex(v, {"x": 2, "y": 3})
    problem.add_edge("a", "b", [("x", "y")])
    return problem


def wells():
    problem = GeneralizedDomination()
    for v, cost in zip("abc", (3, 5, 7), strict=True):
        problem.add_vertex(v, {"well": cost, "own": 2, "draw": 0})
    pipe(problem, "a", "b")
    return problem


def pipe(problem, u, v):
    ends = {"u_supply": ["well"], "v_supply": ["well"], "v_demand": ["draw"]}
    return problem.add_edge(u, v, **ends)


def interrupted(update, problem, line):
    """Raise KeyboardInterrupt at this line of all that an update runs. Return whether it did."""
    lines, tracer = count(), sys.gettrace()

    def trace(frame, event, argument):
        if "dynbaker" not in frame.f_globals.get("__name__", ""):
            return None
        if event == "line" and next(lines) == line:
            raise KeyboardInterrupt
        return trace

    sys.settrace(trace)
    try:
        update(problem)
    except KeyboardInterrupt:
        return True
    finally:
        sys.settrace(tracer)
    return False


@pytest.mark.parametrize(
    ("start", "update", "before", "after"),
    [
        (labels, lambda p: p.add_vertex("d", {"x": 1.5}), 8, 9.5),
        (labels, lambda p: p.update_revenue("a", {"x": 9, "y": 0}), 8, 15),
        (labels, lambda p: p.add_edge("b", "c", []), 8, 6),
        (labels, lambda p: p.remove_edge("a", "b"), 8, 9),
        (wells, lambda p: p.update_cost("c", {"well": 7, "own": 2, "draw": 1}), 2, 3),
        (wells, lambda p: pipe(p, "b", "c"), 2, 4),
        (wells, lambda p: p.remove_edge(0), 2, 0),
    ],
)
def test_an_interrupted_update_has_happened_or_not(start, update, before, after):
    seen, line = set(), 0
    while True:
        problem = start()
        assert problem.value == before
        if not interrupted(update, problem, line):
            break
        seen.add(problem.value)
        if problem.value == before:
            update(problem)
        assert problem.value == problem.bound == after
        problem.add_vertex("e", {"only": 10})
        assert (problem.value, problem.solution()["e"]) == (after + 10, "only")
        line += 1 + line // 25
    assert seen == {before, after}


@pytest.mark.parametrize("allowed", [None, ("on", "off", 1), [("on",)], [1], [(["on"], "on")]])
def test_what_is_no_list_of_pairs_is_refused(allowed):
    labels = TwoCSP()
    for v in "ab":
        labels.add_vertex(v, {"on": 1})
    with pytest.raises(UpdateError, match=r"pairs of values|not in the domain"):
        labels.add_edge("a", "b", allowed)
    assert labels.value == 2


@pytest.mark.parametrize("supply", ["on", None])
def test_what_is_no_list_of_states_is_refused(supply):
    power = GeneralizedDomination()
    for v in "ab":
        power.add_vertex(v, {"on": 1, "off": 0})
    with pytest.raises(UpdateError, match=f"a list of states of 'a', not {supply!r}"):
        power.add_edge("a", "b", u_supply=supply, v_supply=["on"])


@pytest.mark.parametrize("copied", [copy.deepcopy, lambda kept: pickle.loads(pickle.dumps(kept))])
def test_a_copy_goes_its_own_way(copied):
    power = GeneralizedDomination()
    for v, cost in ("a", 3), ("b", 5):
        power.add_vertex(v, {"on": cost, "off": 0, "never": Decimal("inf")})
    line = power.add_edge("a", "b", u_supply=["on"], v_supply=["on"], v_demand=["off"])
    assert power.value == 3
    trial = copied(power)
    assert trial.solution() == {"a": "on", "b": "off"}
    trial.remove_edge(line)
    assert (trial.value, power.value) == (0, 3)
