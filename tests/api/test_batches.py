from contextlib import ExitStack

import networkx as nx
import pytest

from dynbaker import DominatingSet, IndependentSet, UpdateError


@pytest.fixture(params=["certified", "paper"])
def labels(request):
    return IndependentSet(nx.path_graph("abc"), scheme=request.param)


def test_answers_inside_a_batch_are_the_old_ones(labels):
    with labels.batch():
        labels.remove_vertex("a")
        labels.add_vertex("d", 7.5, neighbors="bc")
        assert (labels.value, labels.solution()) == (2, {"a", "c"})
        assert type(labels.value) is int
    assert (labels.value, labels.solution()) == (7.5, {"d"})


def test_an_exception_undoes_the_whole_block(labels):
    with pytest.raises(UpdateError, match="no vertex 'a'"), labels.batch():
        labels.set_weight("b", 9.5)
        labels.remove_vertex("a")
        labels.add_edge("a", "c")
    assert type(labels.value) is int
    labels.remove_edge("a", "b")
    assert labels.value == 2 and "a" in labels.solution()


def test_a_caught_refusal_leaves_the_rest_of_the_batch(labels):
    with labels.batch():
        labels.add_vertex("d", 5)
        with pytest.raises(UpdateError, match="no vertex 'z'"):
            labels.add_vertex("e", 100, neighbors=["d", "z"])
        labels.add_vertex("e", 3, neighbors=["d", "d"])
    assert (labels.value, labels.solution()) == (7, {"a", "c", "d"})


def test_a_vertex_that_leaves_and_returns_in_one_batch_has_no_edges(labels):
    with labels.batch():
        labels.remove_vertex("b")
        labels.add_vertex("b")
        with pytest.raises(UpdateError, match="no edge"):
            labels.remove_edge("a", "b")
    assert labels.solution() == {"a", "b", "c"}


def test_changes_cover_a_batch_as_one_step():
    guards = DominatingSet(nx.star_graph(3))
    assert guards.changes() == ({0}, set())
    with guards.batch():
        guards.remove_vertex(0)
        guards.add_vertex("new", neighbors=[1, 2, 3])
    assert guards.changes() == ({"new"}, {0})


def test_a_batch_works_in_an_exit_stack_and_as_a_decorator(labels):
    @labels.batch()
    def grow(name):
        labels.add_vertex(name)
        assert name not in labels.solution()

    with ExitStack() as stack:
        stack.enter_context(labels.batch())
        grow("d")
        assert labels.value == 2
    grow("e")
    assert labels.solution() == {"a", "c", "d", "e"}
