"""`--reach`, from the files to the certificate."""

import json
import random
from fractions import Fraction

import networkx as nx
import pytest

from dynbaker.readers import read_graph
from tests.cli.command import dynbaker, records
from tests.engine.test_roads import dijkstra_pairs, pairs_of
from tests.oracle import optimum

ROADS = "from,to,length\na,b,0.1\nb,c,0.2\nc,d,0.3\n"


@pytest.fixture
def roads(folder):
    (folder / "roads.csv").write_text(ROADS)
    return folder


def test_a_run_ends_with_dijkstras_graph_and_verifies_and_checks(folder):
    rng = random.Random(3)
    graph = nx.relabel_nodes(nx.convert_node_labels_to_integers(nx.grid_2d_graph(6, 6), 1), str)
    nx.set_edge_attributes(graph, {edge: rng.randint(1, 9) for edge in graph.edges}, "length")
    arcs = [f"a {u} {v} {w}\na {v} {u} {w + 2}\n" for u, v, w in graph.edges(data="length")]
    (folder / "roads.gr").write_text(f"p sp 36 {2 * len(arcs)}\n" + "".join(arcs))
    lines = []
    for _ in range(20):
        (u, v), (x, y) = rng.sample(list(graph.edges), 2)
        p, q = rng.choice(sorted(nx.non_edges(graph)))
        graph.remove_edge(u, v)
        graph.edges[x, y]["length"] = Fraction(15, 2)
        graph.add_edge(p, q, length=8)
        lines += [f"remove {u} {v}", f"length {x} {y} 7.5", f"add {p} {q} 8"]
    (folder / "works.txt").write_text("\n".join(lines))
    inputs = "roads.gr", "works.txt", "--reach", 11

    out, err = dynbaker("run", *inputs, "--format", "jsonl", "--certificate", "proof.jsonl")
    steps = [json.loads(line) for line in out.splitlines()]
    assert [step["update"] for step in steps[1:]] == lines and "two-way" in err
    pairs = dijkstra_pairs(graph, 11)
    assert pairs_of(read_graph("proof.jsonl").snapshot) == pairs
    joined = nx.Graph(map(tuple, pairs))
    joined.add_nodes_from(graph)
    assert steps[-1]["ds_lower"] <= optimum("ds", joined) <= steps[-1]["ds"]
    assert steps[-1]["is"] <= optimum("is", joined) <= steps[-1]["is_upper"]

    dynbaker("verify", "proof.jsonl", *inputs)
    assert "another graph" in dynbaker("verify", "proof.jsonl", *inputs[:-1], 12, code=1)[1]
    dynbaker("record", *inputs, "-o", "case.yaml")
    assert "passed" in dynbaker("check", "case.yaml")[0]


@pytest.mark.parametrize(("reach", "edges"), [("0.3", 4), ("0.29999999999999999999999", 2), (0, 0)])
def test_lengths_are_exact(roads, reach, edges):
    shape = json.loads(dynbaker("inspect", "roads.csv", "--reach", reach, "--json")[0])
    assert shape["edges"] == edges


@pytest.mark.parametrize(
    "trace",
    [
        "length,c,d,0.05\nadd,a,d,0.5\n",
        "op,u,v,length\nlength,c,d,0.05\nadd,a,d,0.5\n",
        "op;from;to;weight\nlength;c;d;0,05\nadd;a;d;0,5\n",
    ],
)
def test_a_table_of_road_changes(roads, trace):
    (roads / "works.csv").write_text(trace)
    steps = records("roads.csv", "works.csv", "--reach", "0.3")
    assert [step["update"] for step in steps] == [None, "length c d 0.05", "add a d 0.5"]


def test_a_new_road_may_bring_its_junction(roads):
    options = "--reach", "0.3", "--add-vertices", "--problem", "ds"
    steps = records("roads.csv", "-", *options, feed="add c e 0.3\nadd c f\n")
    assert [step["ds"] for step in steps] == [1, 1, 2]


@pytest.mark.parametrize(
    ("options", "trace", "message"),
    [
        ("--reach 1", "query\nlength a b -1", "<stdin>:2: the length '-1' is negative"),
        ("--reach 1", "length a b", "expected 'length U V LENGTH'"),
        ("--reach 1", "remove a c", "there is no edge between 'a' and 'c'"),
        ("", "add a c 5", "a length needs --reach"),
        ("", "length a b 5", "a length needs --reach"),
        ("--length km", "", "--length needs --reach"),
        ("--reach 1 --within 2", "", "--reach and --within each make a graph"),
        ("--reach 5km", "", "not a length in the roads' own unit"),
    ],
)
def test_refusals(roads, options, trace, message):
    assert message in dynbaker("run", "roads.csv", "-", *options.split(), feed=trace, code=2)[1]


def test_a_certificate_is_no_road_network(roads):
    dynbaker("run", "roads.csv", "--reach", 1, "--certificate", "proof.jsonl")
    assert "holds no roads" in dynbaker("run", "proof.jsonl", "--reach", 1, code=2)[1]
