"""The lengths of roads, from files that networkx and people write."""

import json
from fractions import Fraction

import networkx as nx
import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers import read_graph
from dynbaker.readers.text.lengths import Lengths

ARCS = [
    ("a", "b", 2.5),
    ("b", "a", 0.1),
    ("b", "c", 7),
    ("b", "c", 3),
    ("c", "c", 1),
    ("d", "a", 0),
]
SHORTEST = {"ab": Fraction(1, 10), "bc": 3, "ad": 0}


def read(path, name=None, **options):
    notices = []
    graph = read_graph(str(path), lengths=Lengths(name), notify=notices.append, **options).snapshot
    pairs = ("".join(sorted(graph.names[i] for i in edge)) for edge in graph.edges.tolist())
    return dict(zip(pairs, graph.lengths or [1] * len(graph.edges), strict=True)), " ".join(notices)


def write_json(graph, path):
    path.write_text(json.dumps(nx.node_link_data(graph, edges="edges")))


def write_adjacency(graph, path):
    path.write_text(json.dumps(nx.adjacency_data(graph)))


@pytest.mark.parametrize("key", ["length", "weight", "minutes"])
@pytest.mark.parametrize(
    ("name", "write"),
    [
        ("g.graphml", nx.write_graphml),
        ("g.gexf", nx.write_gexf),
        ("g.gml", nx.write_gml),
        ("g.json", write_json),
        ("g.json", write_adjacency),
        ("g.txt", nx.write_edgelist),
    ],
)
def test_the_shortest_of_parallel_and_opposite_arcs_counts(tmp_path, name, write, key):
    graph = nx.MultiDiGraph()
    graph.add_nodes_from("abcd", length=99)
    graph.add_edges_from((u, v, {"lanes": 50, key: float(length)}) for u, v, length in ARCS)
    write(graph, tmp_path / name)
    found, notices = read(tmp_path / name, None if key == "length" else key)
    assert found == SHORTEST
    assert ("two-way" in notices) == (name != "g.txt")


@pytest.mark.parametrize(
    ("name", "content", "option"),
    [
        ("g.gr", "p sp 3 3\na 1 2 9\na 2 1 2.5\na 2 3 4\n", None),
        ("g.csv", "length,from,to,lanes\n2.5,1,2,1\n4,2,3,1\n", None),
        ("g.csv", "from;to;Länge\n1;2;2,5\n2;3;4\n", "Länge"),
        ("g.txt", "1 2 2.5\n2 3 4\n", None),
        ("g.txt", "u v lanes km\n1 2 1 2.5\n2 3 1 4\n", "4"),
    ],
)
def test_arcs_and_columns(tmp_path, name, content, option):
    (tmp_path / name).write_text(content, "utf-8")
    assert read(tmp_path / name, option)[0] == {"12": Fraction(5, 2), "23": 4}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.gr", "p sp 3 2\na 1 2 9\na 2 3 -4\n"),
        ("g.csv", "from,to,length\n1,2,9\n2,3,-4\n"),
        ("g.txt", "# roads\n1 2 9\n2 3 -4\n"),
        ("g.gml", "graph [ node [ id 1 ]\nnode [ id 2 ]\nedge [ source 1 target 2 length -4 ] ]"),
        (
            "g.graphml",
            '<graphml><key id="d" for="edge" attr.name="length"/><graph><node id="a"/>\n'
            '<edge source="a" target="b">\n<data key="d">-4</data></edge><node id="b"/>'
            "</graph></graphml>",
        ),
    ],
)
def test_a_negative_length_is_refused_at_its_line(tmp_path, name, content):
    (tmp_path / name).write_text(content)
    with pytest.raises(InputError, match=rf"{name}:3: the length '-4' is negative"):
        read(tmp_path / name)


def test_missing_lengths_are_one_and_are_told(tmp_path):
    path = tmp_path / "g.csv"
    path.write_text("from,to,km\na,b,5\nb,c,\n")
    found, notices = read(path)
    assert found == {"ab": 1, "bc": 1} and "--length picks one of 'km'" in notices
    found, notices = read(path, "km")
    assert found == {"ab": 5, "bc": 1} and "no value of 'km' for 1 edge" in notices
    with pytest.raises(InputError, match="--length names 'miles', but the table has"):
        read(path, "miles")
