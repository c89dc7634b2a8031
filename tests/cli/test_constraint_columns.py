"""What --require, --forbid and --demand make of each kind of input. No scheme is built."""

import itertools
import json
import random

import networkx as nx
import pytest

from dynbaker.encodings.corners import required_corners
from dynbaker.encodings.rules import Labels, Place
from dynbaker.encodings.still import graph_of
from dynbaker.model.errors import InputError
from dynbaker_cli.job import Job
from dynbaker_cli.replay import final_graph
from dynbaker_cli.terminal.progress import Meter

TOWNS = "name,x,y,keep,status,need\nAsk,0,0,Yes,built,\nBro,4,0,,,2.0\nCal,8,0,no,Closed,0\n"
OPTIONS = {"require": "keep", "forbid": "status=closed", "demand": "need"}
EXPECTED = ({"Ask"}, {"Cal"}, {"Bro": 2, "Cal": 0})


def constraints(folder, name, text, notify=lambda notice: None, **settings):
    if text is not None:
        (folder / name).write_text(text)
    graph = final_graph(Job.of(graph=name, **settings), Meter(quiet=True), notify)
    names, found = graph.names, graph.constraints
    demands = {names[v]: demand for v, demand in found.demands.items()}
    return {names[v] for v in found.required}, {names[v] for v in found.forbidden}, demands


def test_a_table_of_places(folder):
    assert constraints(folder, "towns.csv", TOWNS, within="5", **OPTIONS) == EXPECTED


def test_the_column_that_names_the_places_can_pick_one(folder):
    found = constraints(folder, "towns.csv", TOWNS, within="5", require="name=Bro", demand="3")
    assert found == ({"Bro"}, set(), {"Ask": 3, "Bro": 3, "Cal": 3})


@pytest.mark.parametrize("table", [TOWNS, TOWNS.replace(",x,", ",weight,")])
def test_a_table_of_vertices_with_or_without_weights(folder, table):
    (folder / "towns.csv").write_text(table)
    edges = "Ask Bro\nBro Cal\n"
    assert constraints(folder, "roads.txt", edges, weights="towns.csv", **OPTIONS) == EXPECTED


def test_a_column_of_constraints_is_never_taken_for_the_weights(folder):
    (folder / "kept.csv").write_text("vertex,keep\na,0\nb,1\n")
    job = Job("graph.txt", weights="kept.csv", require="keep")
    graph = final_graph(job, Meter(quiet=True), pytest.fail)
    assert (graph.weights, graph.constraints.required) == ([1, 2.5, 0.25, 1], {1})


@pytest.mark.parametrize("kind", ["graphml", "gexf", "gml", "json"])
def test_vertex_attributes_as_networkx_writes_them(folder, kind):
    graph = nx.path_graph(["Ask", "Bro", "Cal"])
    nx.set_node_attributes(graph, {"Ask": True, "Bro": False}, "keep")
    nx.set_node_attributes(graph, {"Cal": "closed"}, "status")
    nx.set_node_attributes(graph, {"Bro": 2, "Cal": 0}, "need")
    if kind == "json":
        (folder / "g.json").write_text(json.dumps(nx.node_link_data(graph, edges="links")))
    else:
        getattr(nx, f"write_{kind}")(graph, f"g.{kind}")
    assert constraints(folder, f"g.{kind}", None, **OPTIONS) == EXPECTED


def test_a_moving_place_has_the_constraints_of_its_latest_row(folder):
    rows = ["t,id,x,y,keep,need", "1,a,0,0,yes,2", "1,b,9,0,yes,", "2,b,1,0,yes,3", "2,a,0,0,no,"]
    options = {"time": "t", "within": "2", "require": "keep", "demand": "need"}
    assert constraints(folder, "t.csv", "\n".join(rows), **options) == ({"b"}, set(), {"b": 3})
    with pytest.raises(InputError, match=r"t.csv:4: '[ab]' and '[ab]' cannot be both"):
        constraints(folder, "t.csv", "\n".join(rows[:-1]), **options)


def test_one_demand_holds_for_each_vertex_that_a_timed_table_brings(folder):
    found = constraints(folder, "t.csv", "t,u,v\n1,a,b\n9,b,c\n", time="t", window="3", demand="2")
    assert found[2].items() >= {"b": 2, "c": 2}.items()


def test_required_labels_get_corners_and_forbidden_ones_lose_all(folder):
    table = "name,x,y,width,height,role\nA,0,0,2,1,on\nB,1,0.5,2,1,on\nC,9,9,2,1,off\n"
    options = {"labels": 4, "require": "role", "forbid": "role=off"}
    required, forbidden, _ = constraints(folder, "l.csv", table, **options)
    assert (required, len(forbidden)) == ({"A:nw", "B:ne"}, 4)


def test_corners_are_the_first_that_brute_force_finds():
    rng, refused = random.Random(1), 0
    for _ in range(40):
        places = {
            f"p{i}": Place(4 * rng.random(), 2.5 * rng.random(), 2, 1, 1, "") for i in range(7)
        }
        graph = graph_of(places, Labels(4))
        edges, wanted = set(map(tuple, graph.edges.tolist())), sorted(rng.sample(range(7), 6))
        choices = itertools.product(*(range(4 * i, 4 * i + 4) for i in wanted))
        first = next((c for c in choices if edges.isdisjoint(itertools.combinations(c, 2))), None)
        if first is None:
            refused += 1
            with pytest.raises(InputError, match=r"'p\d' is required, .* clear of 'p\d'"):
                required_corners(graph, wanted, 4)
        else:
            assert sorted(required_corners(graph, wanted, 4)) == list(first)
    assert 4 < refused < 36


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"require": "kept"}, "towns.csv: --require names 'kept', but the vertices have 'name', "),
        ({"forbid": "status"}, "towns.csv:2: 'built' is neither .* --forbid 'status=built'"),
        ({"demand": "status"}, "towns.csv:2: the demand 'built' is not a whole number"),
        ({"demand": "1.5"}, "the demand '1.5' is not a whole number"),
        ({"demand": "-1"}, "the demand '-1' is not a whole number"),
        ({"require": "keep", "forbid": "x=0.0"}, "towns.csv:2: --require and --forbid both"),
        ({"require": "y=0"}, "'Ask' and 'Bro' cannot be both adjacent and required"),
        ({"require": "=yes"}, "--require needs the name of a column"),
        ({"forbid": "keep", "scheme": "paper"}, "the paper scheme cannot honour --forbid"),
    ],
)
def test_bad_input_is_named(folder, options, message):
    with pytest.raises(InputError, match=message):
        constraints(folder, "towns.csv", TOWNS, within="5", **options)


def test_an_edge_list_is_told_where_columns_go(folder):
    with pytest.raises(InputError, match=r"no columns; .* --weights TABLE"):
        constraints(folder, "graph.txt", None, require="keep")


def test_a_value_that_no_cell_has_gets_a_notice(folder):
    notices = []
    constraints(folder, "towns.csv", TOWNS, notices.append, within="5", forbid="status=shut")
    assert notices == [
        "--forbid picks nothing: no vertex has 'shut' in 'status', "
        "whose values include 'built', '', 'Closed'"
    ]
