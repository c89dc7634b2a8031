"""Features that only one format or a few have."""

import gzip
from fractions import Fraction

import pytest

from dynbaker.model.updates import Update
from dynbaker.readers import read_graph

PATH = {("1", "2"), ("2", "3")}
UNIT = {"1": 1, "2": 1, "3": 1}


@pytest.mark.parametrize("code", [f"{i:03b}" for i in range(8)] + ["1", "10", "11"])
def test_every_metis_code(folder, code):
    sized, weighted, lengths = map(int, code.zfill(3))
    rows = [
        ["3"] * sized + [weight] * weighted + [v + " 1" * lengths for v in neighbours]
        for weight, neighbours in (("5", "2"), ("0", "13"), ("7", "2"))
    ]
    found = folder.graph("g.graph", "\n".join([f"3 2 {code}", *map(" ".join, rows)]))
    assert found == ({"1": 5, "2": 0, "3": 7} if weighted else UNIT, PATH, None)


def test_metis_uses_the_first_of_several_weights(folder):
    assert folder.graph("g.graph", "2 1 10 2\n5 6 2\n7 8 1\n").weights == {"1": 5, "2": 7}
    assert "the first is used" in folder.said


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g", "1 3\n2\n"),
        ("g.csv", "source,target\n1,3\n2,\n"),
        ("g.graph", "3 1\n3\n\n1\n"),
        ("g.gr", "p tw 3 1\n1 3\n"),
    ],
)
def test_an_isolated_vertex_is_kept(folder, name, content):
    assert folder.graph(name, content) == (UNIT, {("1", "3")}, None)


def test_an_empty_file_is_an_empty_graph_with_a_notice(folder):
    assert folder.graph("g", "") == ({}, set(), None)
    assert folder.said == "g: the graph has no vertices"


@pytest.mark.parametrize("name", ["g.seq", "known-by-its-header"])
def test_a_sequence_is_a_graph_and_a_trace(folder, name):
    found = folder.graph(name, "# 2 2 1\n5\n0.5\n1 0 1\n\n0 1 0\n")
    steps = [(4, Update("add", "0", "1")), (6, Update("remove", "1", "0"))]
    assert found == ({"0": 5, "1": Fraction(1, 2)}, set(), steps)


def test_a_sequence_that_counts_from_one_gets_a_notice(folder):
    folder.graph("g.seq", "# 2 1\n1 1 2\n")
    assert folder.said == "g.seq:2: vertices are numbered from 0 to 1"


@pytest.mark.parametrize(
    ("name", "content", "first"),
    [
        ("g", "v 0 0 0\n" * 5 + "f 1//1 2/2/1 3/1 -2\nf 1 4 5\n", 1),
        ("g", "# a\nCOFF 5 2 0\n" + "0 0 0 9 9 9 9\n" * 5 + "4 0 1 2 3 9 9 9\n3 0 3 4 # b\n", 0),
        ("g", "OFF5 2 0\n" + "0 0 0\n" * 5 + "4 0 1 2 3\n3 0 3 4\n", 0),
        ("g.off", "5 2 0\n" + "0 0 0\n" * 5 + "4 0 1 2 3\n3 0 3 4\n", 0),
    ],
)
def test_a_face_gives_its_own_edges_and_no_diagonal(folder, name, content, first):
    house = [(0, 1), (1, 2), (2, 3), (0, 3), (3, 4), (0, 4)]
    assert folder.graph(name, content).edges == {(str(u + first), str(v + first)) for u, v in house}
    assert not folder.said


def test_a_certificate_is_a_graph_that_keeps_its_sets_under_new_weights(folder):
    lines = [
        '{"is": "2", "certificate": 1, "is_upper": "3"}',
        '{"vertex": "a", "weight": "2", "near": ["b"], "in": ["is"]}',
        '{"vertex": "b", "weight": "1", "near": ["a"], "in": []}',
    ]
    path = folder.write("proof.json.gz", gzip.compress("\n".join(lines).encode()))
    graph = read_graph(path, weights=folder.write("w.csv", "a,5\nb,6\n")).snapshot
    assert (graph.names, graph.edges.tolist(), graph.weights) == (["a", "b"], [[0, 1]], [5, 6])
    assert graph.answers["is"].chosen.tolist() == [True, False]
    assert folder.graph("g", '{"certificate": ["a"], "a": []}').edges == {("a", "certificate")}


def test_an_isolated_vertex_that_opens_an_adjacency_list_is_no_count(folder):
    assert set(folder.graph("g.adjlist", "3\n0 1 2\n1 2\n2\n").weights) == set("0123")
