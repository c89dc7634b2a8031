"""Edge lists and tables: which words are names, and which rows are headers."""

import tracemalloc

import pytest

PATH = {("1", "2"), ("2", "3")}
UNIT = {"1": 1, "2": 1, "3": 1}


@pytest.mark.parametrize(
    ("name", "content", "columns"),
    [
        ("g", "9 1 8 2\n9 2 8 3\n", "2,4"),
        ("g", "t a x b\n9 1 8 2\n9 2 8 3\n", "a,b"),
        ("g", "1 -> 2\n2 -> 3\n", "1,3"),
        ("g.csv", "9,1,8,2\n9,2,8,3\n", "2,4"),
        ("g.csv", "t,a,x,b\n9,1,8,2\n9,2,8,3\n", "2,4"),
        ("g.csv", "Title\nsource,target,Left end,b\n9,8,1,2\n9,8,2,3\n", "left end, b"),
    ],
)
def test_columns_picks_the_two_ends(folder, name, content, columns):
    assert folder.graph(name, content, columns=columns) == (UNIT, PATH, None)


def test_names_stay_as_typed_and_a_large_one_allocates_nothing(folder):
    folder.graph("g", "1 2\n")
    tracemalloc.start()
    found = folder.graph("g", "7 007\n4000000000 7\n7.0 a#1\n")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert list(found.weights) == ["7", "007", "4000000000", "7.0", "a#1"] and peak < 1 << 21


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g", "u v\nv w\n"),
        ("g", "source target\ntarget sink\n"),
        ("g", "node1 node2\nnode3 node4\n"),
        ("g", '"add" sum 1\n"add" plus 2\n'),
        ("g", "0,0 0,1\n0,1 1,1\n"),
        ("g", '"source" target\n1 2\n'),
        ("g", "i j\nj k\n"),
        ("g.csv", "room1,room2\nhall1,hall2\n"),
        ("g.csv", "u,v\nv,w\n"),
        ("g.csv", "sourceA,targetA\nsourceB,targetB\n"),
        ("g.csv", "node1,node2\nnode3,node4\n"),
    ],
)
def test_a_first_edge_is_not_taken_for_something_else(folder, name, content):
    assert len(folder.graph(name, content).edges) == 2


def test_a_star_on_the_points_of_a_grid_is_no_table_of_measures(folder):
    assert len(folder.graph("g", "0,0 0,1\n0,0 1,1\n0,0 1,2\n").edges) == 3


def test_a_comment_above_a_weight_is_no_header(folder):
    assert folder.graph("g", "# time from to\nweight a 5\na b 1\n").weights == {"a": 5, "b": 1}


def test_a_first_row_that_may_be_a_header_gets_a_notice(folder):
    assert len(folder.graph("g.csv", "Town,Twin\na,b\nb,c\n").edges) == 3
    assert "--columns 'Town,Twin'" in folder.said


@pytest.mark.parametrize(
    ("name", "content", "notice"),
    [
        ("g", "4\n0 1\n1 2\n2 3\n", "g:1: read '4' as data; if these are counts"),
        ("g.csv", "from,to\nZA,NA\n", "read 'NA' as a name"),
        ("g", "4 3\n1 2\n2 4\n1 3\n", "if these are counts"),
        ("g", "a-b\nb-c\n", "no edge"),
        ("g", "9\n3\n0 1\n1 2\n2 3\n", "read '9 3' as data"),
        ("g", "1 5 6\n2 7 8\n", "if they are 'time u v', add --time 1"),
        ("g.gml", 'graph [ node [ id 0 name "a" ] ]', "not by their attribute 'name'"),
        ("g", "Road map\n1 2\n2 3\n", "whole numbers except 'Road', 'map'"),
        ("g.csv", "5.0014E+10,5.0015E+10\n", "'5.0014E+10' looks like a number that a spread"),
        ("g.csv", "1,2\n2,NaN\n", "whole numbers except 'NaN'"),
        ("g.tsv", "1\t2\n2\t1,400\n", "whole numbers except '1,400'"),
    ],
)
def test_what_may_be_no_vertex_gets_a_notice(folder, name, content, notice):
    folder.graph(name, content)
    assert notice in folder.said


@pytest.mark.parametrize(
    "content",
    [
        '"","V1","V2"\n"1","a","b"\n"2","b","c"\n',
        "date,home,away\n2024-03-01,a,b\n2024-03-02,b,c\n",
        "person1,person2\na,b\nb,c\n",
        "from_station,to_station\na,b\nb,c\n",
        "Start time,End time,County from,County to\n1,2,a,b\n3,4,b,c\n",
    ],
)
def test_a_header_is_known_above_names_of_text(folder, content):
    assert folder.graph("g.csv", content).edges == {("a", "b"), ("b", "c")}
    assert "as a header" in folder.said


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g", "é x\ne\u0301 x\n"),
        ("g", "a x\na\u200b x\n"),
        ("g.csv", "Bern,x\nBERN,x\n"),
        ("g.csv", "7,1\n1,7.0\n"),
    ],
)
def test_two_spellings_of_a_name_stay_apart_with_a_notice(folder, name, content):
    assert len(folder.graph(name, content).weights) == 3
    assert "look like one name" in folder.said


def test_the_two_columns_of_a_bipartite_list_are_different_vertices(folder):
    found = folder.graph("out.g", "% bip unweighted\n1 1\n2 1\n")
    assert found.edges == {("left:1", "right:1"), ("left:2", "right:1")}
    assert folder.graph("g.csv", "% bip unweighted\n1,1\n2,1\n") == found
    assert folder.graph("out.g", "% bip unweighted\n1 3\n2 3\n").edges == {("1", "3"), ("2", "3")}
