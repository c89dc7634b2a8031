"""An exception at any moment leaves an update done or undone, and the answers true."""

import copy
import sys
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

import networkx as nx
import pytest

import dynbaker
from dynbaker import DominatingSet, IndependentSet, UpdateError
from dynbaker._kernel import set_poll
from dynbaker.certified import tuning
from dynbaker.support import parallel
from tests.certified.budgets import budget
from tests.certified.invariants import check
from tests.oracle import is_feasible, optimum, snapshot_of, weight_of
from tests.replaying import network_of

SOURCE = str(Path(dynbaker.__file__).parent)


def interrupted(action, lines, error):
    """Raise `error` at the action's so-manieth line of our source. Return whether it got there."""
    seen = count()

    def trace(frame, event, argument):
        if not frame.f_code.co_filename.startswith(SOURCE):
            return None
        if event == "line" and next(seen) == lines:
            raise error
        return trace

    sys.settrace(trace)
    try:
        action()
    except error:
        return True
    finally:
        sys.settrace(None)
    return False


def swap(kept):
    with kept.batch():
        kept.remove_vertex(0)
        kept.add_vertex("x", 2.5, neighbors=[1, 5])
        kept.add_vertex("y", 9, neighbors=["x"])


UPDATES = [
    lambda kept: kept.remove_edge(0, 1),
    lambda kept: kept.add_edge(0, 2),
    lambda kept: kept.set_weight(3, 1e30),
    swap,
]


def shape(graph):
    return {v: (weight_of(graph, [v]), set(graph[v])) for v in graph}


def graph_of(kept):
    return network_of(kept._engine.snapshot(answers=False))


@pytest.mark.parametrize("update", UPDATES)
@pytest.mark.parametrize(
    ("kind", "scheme", "tuned"),
    [
        (IndependentSet, "certified", "as shipped"),
        (DominatingSet, "certified", "odd sets"),
        (IndependentSet, "paper", "as shipped"),
    ],
)
def test_an_exception_at_every_line_of_an_update(kind, scheme, tuned, update):
    problem = kind._problem
    with budget(tuned):
        fresh = kind(nx.petersen_graph(), eps=0.3, scheme=scheme)
        done = copy.deepcopy(fresh)
        update(done)
        outcomes = [shape(graph_of(fresh)), shape(graph_of(done))]
        # The paper scheme's updates run thousands of lines, and it is simply built anew.
        for lines in count(0, 1 if scheme == "certified" else 37):
            kept = copy.deepcopy(fresh)
            told = kept.changes()[0] if scheme == "certified" else None
            error = MemoryError if lines % 2 else KeyboardInterrupt
            if not interrupted(lambda kept=kept: update(kept), lines, error):
                break
            interrupted(lambda kept=kept: kept.value, lines // 2, error)  # even the recovery
            graph = graph_of(kept)
            assert shape(graph) in outcomes
            low, high = sorted((kept.value, kept.bound))
            assert low <= float(optimum(problem, graph)) <= high and kept.certified
            if shape(graph) == outcomes[0]:
                update(kept)
            assert shape(graph_of(kept)) == outcomes[1]
            assert is_feasible(problem, graph_of(kept), kept.solution())
            if told is not None:
                entered, left = kept.changes()
                assert told - left | entered == kept.solution()
                check(kept._engine, graph_of(kept), against_optimum=False)
    assert lines > 8


@contextmanager
def interrupt_at(moment, kept_errors):
    """Interrupt at the so-manieth call or line of the API or of a draft. Keep the traceback."""
    seen = count()

    def trace(frame, event, argument):
        if frame.f_code.co_filename.endswith(
            ("batches.py", "maintained.py", "sets.py", "draft.py")
        ):
            if frame.f_code.co_filename.startswith(SOURCE) and next(seen) == moment:
                kept_errors.append(KeyboardInterrupt())
                raise kept_errors[-1]
            return trace
        return None

    sys.settrace(trace)
    try:
        with suppress(KeyboardInterrupt):
            yield
    finally:
        sys.settrace(None)


def test_no_interrupt_leaves_a_batch_open_even_while_its_traceback_lives():
    for moment in count():
        kept, errors = IndependentSet(nx.path_graph(3)), []
        with interrupt_at(moment, errors), kept.batch():
            kept.add_vertex("x", 2, neighbors=[1])
            with kept.batch():
                kept.remove_edge(0, 1)
        if not errors:
            break
        kept.set_weight(2, 100)
        assert kept.value in (101, 103)
        errors.clear()
        kept.set_weight(2, 200)
        assert kept.value in (201, 203)
    assert moment > 100


def test_an_interrupt_that_is_caught_inside_a_batch_loses_only_its_own_block():
    for moment in count():
        kept, errors = IndependentSet(nx.path_graph(3)), []
        with kept.batch():
            kept.add_vertex("before", 10)
            with interrupt_at(moment, errors), kept.batch():
                kept.add_vertex("x", 100, neighbors=[1])
                kept.add_edge(0, 2)
            with suppress(UpdateError):
                kept.add_edge(0, 2)
            kept.add_vertex("after", 1000)
        graph = graph_of(kept)
        assert graph.has_edge(0, 2) and ("x" in graph) == graph.has_edge("x", 1)
        assert kept.value == (1111 if "x" in graph else 1011)
        if not errors:
            break
    assert moment > 100


@pytest.mark.parametrize("kind", [IndependentSet, DominatingSet])
def test_an_interrupt_inside_the_kernel(kind, monkeypatch):
    monkeypatch.setattr(tuning, "PIECE_WORK", 1e18)
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(2, 2250))
    kept = kind(graph, eps=0.01)

    def interrupt():
        monkeypatch.undo()
        set_poll(parallel.poll)
        raise KeyboardInterrupt

    set_poll(interrupt)
    with pytest.raises(KeyboardInterrupt), kept.batch():
        for v in graph:
            kept.set_weight(v, 1 + v % 7)
        for v in range(0, 1400, 3):
            kept.add_edge(v, v + 3000)
        kept.add_vertex("far", 10**40)
    assert kept.certified
    check(kept._engine, network_of(snapshot_of(graph)), against_optimum=False)
