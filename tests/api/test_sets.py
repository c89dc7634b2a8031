import copy
import doctest
import random
import subprocess
import sys
from decimal import Decimal

import networkx as nx
import numpy as np
import pytest

import dynbaker
from dynbaker import DominatingSet, IndependentSet, InputError, UpdateError
from dynbaker.model.updates import Update
from tests.oracle import is_feasible, optimum, weight_of
from tests.replaying import apply

CLASSES = {"is": IndependentSet, "ds": DominatingSet}
NODES = [0, "0", (1, 2), frozenset([3]), 2.5, b"x", object(), Decimal(9)]


def weighted_path(*weights):
    graph = nx.path_graph(len(weights))
    nx.set_node_attributes(graph, dict(enumerate(weights)), "weight")
    return graph


def random_change(graph, kept, rng):
    u, v = rng.sample(NODES, 2)
    weight = rng.randrange(20)
    if u not in graph:
        kept.add_vertex(u, weight)
        return Update("add-vertex", u, weight=weight)
    if rng.random() < 0.1:
        kept.remove_vertex(u)
        return Update("remove-vertex", u)
    if v not in graph or rng.random() < 0.2:
        kept.set_weight(u, weight)
        return Update("weight", u, weight=weight)
    (kept.remove_edge if graph.has_edge(u, v) else kept.add_edge)(u, v)
    return Update("remove" if graph.has_edge(u, v) else "add", u, v)


@pytest.mark.parametrize("problem", CLASSES)
def test_random_updates_on_odd_nodes_agree_with_brute_force(problem):
    rng, graph, told = random.Random(0), nx.Graph(), set()
    kept = CLASSES[problem](graph)
    for _ in range(200):
        apply(graph, random_change(graph, kept, rng))
        solution = kept.solution()
        assert is_feasible(problem, graph, solution)
        assert kept.value == weight_of(graph, solution) == optimum(problem, graph) == kept.bound
        assert kept.certified
        entered, left = kept.changes()
        assert left <= told and not entered & told
        told = (told | entered) - left
        assert told == solution


@pytest.mark.parametrize("problem", CLASSES)
def test_the_paper_scheme_brackets_the_optimum_and_decodes_a_set(problem):
    graph = nx.ladder_graph(20)
    kept = CLASSES[problem](graph, eps=0.5, scheme="paper", levels=1)
    kept.remove_edge(0, 1)
    graph.remove_edge(0, 1)
    low, high = sorted([kept.value, kept.bound])
    assert low <= optimum(problem, graph) <= high <= 2 * low
    assert is_feasible(problem, graph, kept.solution()) and low <= len(kept.solution()) <= high


def test_the_callers_graph_is_not_modified():
    graph = weighted_path(1, 2, 3)
    before = copy.deepcopy(graph)
    labels = IndependentSet(graph)
    labels.add_edge(0, 2)
    labels.set_weight(0, 9)
    labels.remove_vertex(1)
    assert nx.utils.graphs_equal(graph, before)
    assert labels.value == 9


@pytest.mark.parametrize(
    ("weights", "value"),
    [
        ((1, 0, 2), 3),
        ((10**30, 0, 1), 10**30 + 1),
        ((np.uint8(200), 0, np.int64(100)), 300),
        ((0.1, 0, 0.2), 0.3),
        ((np.float32(0.1), 0, np.float64(0.2)), 0.3),
        ((1.0, 0, 2), 3.0),
        ((Decimal("0.1"), 0, 0.2), Decimal("0.3")),
        ((Decimal("1e30"), 0, 1), Decimal(10**30 + 1)),
    ],
)
def test_answers_have_the_type_of_the_weights(weights, value):
    labels = IndependentSet(weighted_path(*weights))
    assert labels.value == value <= labels.bound
    assert type(labels.value) is type(labels.bound) is type(value)


@pytest.mark.parametrize(
    ("method", "arguments"),
    [
        ("add_edge", (0, 1)),
        ("add_edge", (0, 0)),
        ("add_edge", (0, "new")),
        ("remove_edge", (0, 2)),
        ("remove_vertex", ("new",)),
        ("add_vertex", (0, Decimal(5))),
        ("set_weight", ("new", 0.5)),
        *(
            (method, (v, weight))
            for method, v in (("set_weight", 0), ("add_vertex", "new"))
            for weight in (-1, -0.5, np.nan, np.inf, Decimal("NaN"), Decimal("1e99999"), "3", None)
        ),
    ],
)
def test_a_refused_update_changes_nothing(method, arguments):
    labels = IndependentSet(weighted_path(2, 3, 2))
    with pytest.raises(UpdateError):
        getattr(labels, method)(*arguments)
    assert repr(labels) == "<IndependentSet value=4, bound=4, certified=True>"
    assert type(labels.value) is int
    labels.add_vertex("new")
    assert labels.solution() == {0, 2, "new"}


def test_weights_come_from_the_named_attribute():
    graph = weighted_path(5, 1, 5)
    graph.nodes[1]["people"] = 7
    assert IndependentSet(graph, weight="people").value == 7
    assert IndependentSet(graph, weight=None).value == 2
    with pytest.raises(InputError, match=r"'peple'.*'people', 'weight'"):
        IndependentSet(graph, weight="peple")


def test_parallel_edges_are_merged_and_self_loops_dropped():
    with pytest.warns(UserWarning, match="self-loops") as caught:
        labels = IndependentSet(nx.MultiGraph([(0, 1), (1, 0), (1, 1)]))
    assert caught[0].filename == __file__
    labels.remove_edge(0, 1)
    assert labels.solution() == {0, 1}


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (nx.DiGraph([(0, 1)]), {}, "to_undirected"),
        ([(0, 1)], {}, "not list"),
        (weighted_path(1, -2), {}, "node 1: .*negative"),
        *((nx.Graph(), {"eps": eps}, "eps") for eps in (-1, 1, np.nan, Decimal("sNaN"), "0.2")),
        (nx.Graph(), {"scheme": "baker"}, "'certified' or 'paper'"),
        (nx.Graph(), {"max_memory": "2GiB"}, "max_memory is a whole number"),
        (nx.Graph(), {"levels": 0}, "levels"),
    ],
)
def test_bad_arguments_name_their_cause(graph, options, cause):
    with pytest.raises(InputError, match=cause):
        DominatingSet(graph, **options)


def test_exports_are_lazy_and_complete():
    code = "import sys, dynbaker; print({'numpy', 'scipy', 'networkx'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"
    assert [getattr(dynbaker, name).__name__ for name in dynbaker.__all__] == dynbaker.__all__
    assert set(dynbaker.__all__) <= set(dir(dynbaker))
    assert not hasattr(dynbaker, "Engine")


@pytest.mark.parametrize("kind", CLASSES.values())
def test_the_example_in_a_class_s_docstring(kind):
    # These classes give the package as their module, so the search for doctests passes them by.
    example = doctest.DocTestParser().get_doctest(kind.__doc__, {kind.__name__: kind}, "", None, 0)
    outcome = doctest.DocTestRunner().run(example)
    assert outcome.attempted and not outcome.failed


def test_a_missing_name_that_looks_like_a_known_one_is_spelled_out():
    kept = IndependentSet(nx.Graph([("Z\u00fcrich", "Bern")]))
    with pytest.raises(ValueError, match=r"of their own: 'Zu\\u0308rich'"):
        kept.set_weight("Zu\u0308rich", 2)
