"""Random graphs, written in every format by networkx and scipy, or else from the format's rules."""

import csv
import io
import json
from fractions import Fraction

import networkx as nx
import scipy.io

from dynbaker.readers.streams.native import graph_lines
from tests.oracle import snapshot_of

NAMES = ["007", "7", "4000000000", "é", "New York", "a#1", "#b", 'say "x"', "x,y;z", "weight", "€"]
WEIGHTS = [0, 1, 7, 2**70, 0.1, 2.5, 1e-7, 1 / 3, 1e22]


def random_graph(rng, names):
    """Return a graph with at least one edge, on "1", "2" and so on, or on awkward names."""
    size = rng.randint(3, len(NAMES))
    labels = rng.sample(NAMES, size) if names == "any" else [str(i + 1) for i in range(size)]
    graph = nx.gnm_random_graph(size, rng.randint(1, 2 * size), seed=rng.randrange(1 << 30))
    graph = nx.relabel_nodes(graph, dict(enumerate(labels)))
    for vertex in graph:
        graph.nodes[vertex]["weight"] = rng.choice(WEIGHTS)
    return graph


def weights_of(graph):
    return {v: Fraction(repr(w)) for v, w in graph.nodes(data="weight")}


def native(graph):
    snapshot = snapshot_of(graph)
    exact = weights_of(graph)
    return list(graph_lines(type(snapshot)(snapshot.names, snapshot.edges, list(exact.values()))))


def networkx_edges(graph):
    graph = graph.copy()
    nx.set_edge_attributes(graph, "a b", "note")
    return [*nx.generate_edgelist(graph), *graph]


def table(delimiter):
    def write(graph):
        out = io.StringIO()
        rows = [("source", "target"), *graph.edges, *((v, "") for v in nx.isolates(graph))]
        csv.writer(out, delimiter=delimiter).writerows(rows)
        return out.getvalue().splitlines()

    return write


def metis(graph):
    rows = [" ".join([repr(w), *graph[v]]) for v, w in graph.nodes(data="weight")]
    return ["% made up", f"{len(graph)} {graph.size()} 10", *rows]


def bare_metis(graph):
    return [f"{len(graph)} {graph.size()}", *(" ".join(graph[v]) for v in graph)]


def dimacs(graph):
    weights = [f"n {v} {w!r}" for v, w in graph.nodes(data="weight")]
    return [
        f"p edge {len(graph)} {graph.size()}",
        *weights,
        *(f"e {u} {v}" for u, v in graph.edges),
    ]


def pace(graph):
    return ["c made up", f"p ds {len(graph)} {graph.size()}", *map(" ".join, graph.edges)]


def matrix(convert, **options):
    def write(graph):
        out = io.BytesIO()
        scipy.io.mmwrite(out, convert(graph), **options)
        return out.getvalue().decode().splitlines()

    return write


def as_json(convert):
    return lambda graph: json.dumps(convert(graph), indent=1, ensure_ascii=False).splitlines()


def sequence(graph):
    weights = [repr(w) for _, w in graph.nodes(data="weight")]
    updates = [f"1 {int(u) - 1} {int(v) - 1}" for u, v in graph.edges]
    return [f"# {len(graph)} {graph.size()} 1", *weights, *updates]


def gal(graph):
    return [
        str(len(graph)),
        *(x for v in graph for x in (f"{v} {len(graph[v])}", " ".join(graph[v]))),
    ]


def obj(graph):
    return ["v 0 0 0"] * len(graph) + [f"l {u} {v}" for u, v in graph.edges]


def off(graph):
    faces = [f"2 {int(u) - 1} {int(v) - 1}" for u, v in graph.edges]
    return ["OFF", f"{len(graph)} {len(faces)} 0", *["0 0 0"] * len(graph), *faces]


def pajek(graph):
    graph = graph.copy()
    nx.set_node_attributes(graph, {v: repr(w) for v, w in graph.nodes(data="weight")}, "weight")
    return list(nx.generate_pajek(graph))


def code(write):
    return lambda graph: [write(nx.convert_node_labels_to_integers(graph)).decode().strip()]


FROM_ZERO = ("g.seq", "g.off", "g.g6", "g.s6")

# file name: the writer of its lines, the names that it can hold, and whether it holds weights
WRITERS = {
    "native.txt": (native, "any", True),
    "numbers.txt": (native, "numbers", True),
    "networkx.edges": (networkx_edges, "numbers", False),
    "commas.csv": (table(","), "any", False),
    "semicolons.csv": (table(";"), "any", False),
    "numbers.csv": (table(","), "numbers", False),
    "tabs.tsv": (table("\t"), "any", False),
    "weighted.graph": (metis, "numbers", True),
    "bare.metis": (bare_metis, "numbers", False),
    "g.dimacs": (dimacs, "numbers", True),
    "g.gr": (pace, "numbers", False),
    "pattern.mtx": (matrix(nx.to_scipy_sparse_array, field="pattern"), "numbers", False),
    "general.mtx": (matrix(nx.to_scipy_sparse_array, symmetry="general"), "numbers", False),
    "dense.mtx": (matrix(nx.to_numpy_array, symmetry="general"), "numbers", False),
    "triangle.mtx": (matrix(nx.to_numpy_array, symmetry="symmetric"), "numbers", False),
    "links.json": (as_json(lambda graph: nx.node_link_data(graph, edges="links")), "any", True),
    "edges.json": (as_json(lambda graph: nx.node_link_data(graph, edges="edges")), "any", True),
    "adjacency.json": (as_json(nx.adjacency_data), "any", True),
    "g.graphml": (lambda graph: list(nx.generate_graphml(graph)), "any", True),
    "g.gml": (lambda graph: list(nx.generate_gml(graph)), "any", True),
    "g.gexf": (lambda graph: list(nx.generate_gexf(graph)), "any", True),
    "lists.json": (as_json(nx.to_dict_of_lists), "any", False),
    "g.net": (pajek, "any", True),
    "g.gal": (gal, "numbers", False),
    "g.obj": (obj, "numbers", False),
    "g.off": (off, "numbers", False),
    "g.g6": (code(nx.to_graph6_bytes), "numbers", False),
    "g.s6": (code(nx.to_sparse6_bytes), "numbers", False),
    "g.adjlist": (lambda graph: list(nx.generate_adjlist(graph)), "numbers", False),
    "g.multiline_adjlist": (
        lambda graph: list(nx.generate_multiline_adjlist(graph)),
        "numbers",
        False,
    ),
    "g.seq": (sequence, "numbers", True),
}
