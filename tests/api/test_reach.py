"""The keyword `reach`, and the methods that change roads."""

import copy
import pickle
from decimal import Decimal
from itertools import count
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

from dynbaker import DominatingSet, IndependentSet, InputError, UpdateError
from tests.api.test_interrupts import interrupted
from tests.engine.test_roads import pairs_of

FROZEN = Path(__file__).with_name("version-2-roads.pickle")


def street(key="length"):
    graph = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", 0.1), ("b", "c", 0.2), ("c", "d", 0.3)], weight=key)
    return graph


def joined(kept):
    return " ".join(sorted("".join(sorted(pair)) for pair in pairs_of(kept._engine.snapshot())))


def test_a_float_means_its_decimal_and_roads_change():
    stations = DominatingSet(street("km"), reach=0.3, length="km")
    assert (joined(stations), stations.solution()) == ("ab ac bc cd", {"c"})
    stations.set_length("b", "c", Decimal("0.21"))
    assert (joined(stations), stations.value) == ("ab bc cd", 2)
    stations.add_edge("d", "a", length=0)
    assert (joined(stations), stations.value) == ("ab ac ad bc bd cd", 1)
    stations.remove_vertex("a")
    stations.add_vertex("a", neighbors=["b"])
    assert joined(stations) == "bc cd"


def test_without_lengths_edges_are_counted():
    assert IndependentSet(nx.path_graph(7), eps=0.01, reach=2).solution() == {0, 3, 6}
    assert joined(IndependentSet(street(), reach=2, length=None)) == "ab ac bc bd cd"


def test_the_shortest_arc_of_a_directed_multigraph_counts():
    graph = nx.MultiDiGraph()
    arcs = [("a", "b", 9), ("b", "a", 1), ("b", "c", 9), ("b", "c", 2), ("d", "c", 3)]
    graph.add_weighted_edges_from(arcs, weight="length")
    with pytest.warns(UserWarning, match="two-way"):
        assert joined(DominatingSet(graph, reach=3)) == "ab ac bc cd"


def test_a_failed_batch_leaves_the_roads_as_they_were():
    stations = DominatingSet(street(), reach=0.3)
    with pytest.raises(UpdateError, match="no edge between 'a' and 'c'"), stations.batch():
        stations.remove_edge("b", "c")
        stations.remove_edge("a", "c")
    stations.remove_edge("b", "c")
    assert joined(stations) == "ab cd"


def test_refusals():
    negative = nx.Graph([(1, 2, {"length": -1})])
    with pytest.raises(InputError, match=r"length of edge \(1, 2\) must be .* at least 0"):
        DominatingSet(negative, reach=1)
    with pytest.raises(InputError, match=r"no edge has the attribute 'km'; .* 'length'"):
        DominatingSet(street(), reach=1, length="km")
    with pytest.raises(InputError, match="without reach"):
        DominatingSet(street(), length="km")
    with pytest.raises(UpdateError, match="made with reach"):
        DominatingSet(street()).add_edge("a", "d", length=2)
    with pytest.raises(UpdateError, match="at least 0"):
        DominatingSet(street(), reach=1).set_length("a", "b", float("nan"))


@pytest.mark.parametrize("frozen", [False, True])
def test_a_pickle_keeps_the_roads(frozen):
    stations = DominatingSet(street(), reach=0.3)
    stations.add_edge("a", "d", length=0.35)
    again = pickle.loads(FROZEN.read_bytes() if frozen else pickle.dumps(stations))
    assert (joined(again), again.solution()) == ("ab ac bc cd", {"c"})
    again.set_length("a", "d", 0.2)
    again.remove_edge("b", "c")
    assert joined(again) == "ab ad bd cd"


def test_an_interrupt_at_any_line_leaves_roads_and_graph_in_agreement():
    fresh = DominatingSet(street(), reach=0.3)
    for lines in count():
        kept = copy.deepcopy(fresh)
        if not interrupted(lambda k=kept: k.remove_edge("b", "c"), lines, KeyboardInterrupt):
            break
        if joined(kept) != "ab cd":
            kept.remove_edge("b", "c")
        kept.add_edge("b", "c", length=0)
        assert joined(kept) == "ab ac bc bd cd"
    assert lines > 50


@pytest.mark.parametrize(
    ("u", "v"), [(np.int64(1), (0, 1)), (np.int64(1), (1,)), (np.float32(0.1), 0.1)]
)
def test_junctions_are_told_apart_as_the_keys_of_a_dict_are(u, v):
    kept = IndependentSet(nx.empty_graph([u, v]), reach=2)
    kept.add_edge(u, v)
    assert kept.value == 1
    kept.remove_edge(u, v)
    assert kept.value == 2
