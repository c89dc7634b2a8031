"""Each format's features, with the right graph for each file."""

import gzip
import tracemalloc
from fractions import Fraction

import pytest

from dynbaker.readers import read_graph
from dynbaker.updates import Update

PATH = {("1", "2"), ("2", "3")}
UNIT = {"1": 1, "2": 1, "3": 1}
MATRIX = "%%MatrixMarket matrix "
NODES = '<node id="1"/><node id="2"/><node id="3"/>'
EDGES = '<edge source="1" target="2"/><edge source="2" target="3"/>'


@pytest.mark.parametrize(
    ("name", "content", "notice"),
    [
        ("g", "# FromNodeId\tToNodeId\n1\t2\n2\t3\n", ""),
        ("g", "% sym unweighted\n% 2 3 3\n1 2\n2 3\n", ""),
        ("g", "# 3 2\n1 2\n2 3\n", ""),
        ("g", '"1" 2 # one\n  2\xa0"\\u0033"\n', ""),
        ("g", "1 2 {}\n2 3 {}\n", ""),
        ("g", "1 2 {'weight': 4, 'a': \"it's # 1\"}\n2 3 {}\n", "g:1: ignored the edge data on 1"),
        ("g", "1 2 0.5\n2 3 7\n", "edge data on 2 lines"),
        ("g", "1 2\n2 1\n2 3\n1 2\n", "merged 2 repeated edges"),
        ("g", "1 2\n2 3\n3 3\n", "dropped 1 self-loop"),
        ("g", "weight 1 5\nWEIGHT 1 1\n1 2\n2 3\n", "last of several weights"),
        ("g", "source target\n1 2\n2 3\n", "as a header"),
        ("g", "Source,Target\n1,2\n2,3\n", ""),
        ("g.csv", "1,2\n\n,\n 2 , 3 \n", ""),
        ("g.csv", 'sep=;\n"1" ;"2"\n2;3;\n', ""),
        ("g.csv", "Roads, 2024\n\nFrom;To\n1;2\nFrom;To\n2;3\n", "skipped 1 row of title"),
        ("g.csv", "Straßen\nVon;Nach;km\n1;2;0,5\n2;3;1,5\n", "'Von', 'Nach', 'km' as a header"),
        ("g.csv", 'id,target,shape,source\n7,2,"a,\n""b""",1\n8,3,,2\n', "columns 4 and 2"),
        ("g.csv", ",a,b\n0,1,2\n1,2,3\n", "columns 2 and 3"),
        ("g.csv", ",0,1\n0,1,2\n1,2,3\n", "columns 2 and 3"),
        ("g.csv", "OID,src_GEOID,nbr_GEOID,LENGTH\n7,1,2,9\n8,2,3,9\n", "columns 2 and 3"),
        ("g", "# Nodes: 3 Edges: 2\n1 2\n2 3\n", ""),
        ("g", "# Nodes: 3 Edges: 5\n1 2\n2 3\n", "g:1: the header promises 5 edges"),
        ("g", "# Nodes: 4 Edges: 2\n1 2\n2 3\n", "g:1: no line names 1 of the 4 vertices"),
        (
            "g",
            f'<!DOCTYPE graphml SYSTEM "g.dtd"><graphml><graph>{NODES}{EDGES}</graph></graphml>',
            "",
        ),
        ("g.csv", "Roads\n\n1,2\n2,3\n", "skipped 1 row of title"),
        ("g.tsv", "# From\tTo\n1\t2\n2\t3\n", ""),
        ("g.graph", "\n% a\n3 2\n2\n% b\n1 3\n2\n\n\n", ""),
        ("g.graph.gz", "3 2 0\n2\n1 3\n2", ""),
        ("g.metis", "3 2\n2 2\n1 3 1\n2 3\n", "merged 2 repeated edges"),
        *(("g", f"c\np {kind} 3 2\n1 2\nc\n2 3\n", "") for kind in ("tw", "ds")),
        *(("g.csv", f"p {kind} 3 2\ne 1 2\ne 3 2\n", "") for kind in ("edge", "col")),
        ("g", "p sp 3 4\na 1 2 9\na 2 1 9\na 2 3 9\na 3 2 9\n", "ignored 4 edge lengths"),
        ("g", "p edge 3 1\ne 1 2\ne 2 3\n", "promises 1 edge, but the file has 2"),
        ("g", "p edge 3 2\nd 2 L2\nv 1 0.5 0.5\nx SEED 1\ne 1 2\ne 2 3\n", ""),
        ("g", "p edge 3 2\nd 1 L2\nv 1 7\ne 1 2\ne 2 3\n", ""),
        ("g", MATRIX + "coordinate pattern symmetric\n%\n3 3 3\n1 1\n2 1\n3 2\n", "1 self-loop"),
        ("g", MATRIX + "coordinate pattern general\n3 3 3\n1 2\n2 1\n3 2\n", ""),
        ("g", MATRIX + "coordinate complex Hermitian\n3 3 2\n2 1 -1 2\n3 2 0 0\n", "values"),
        ("g", MATRIX + "array real skew-symmetric\n3 3\n-1\n0.0e0\n1e-999\n", "not zero"),
        ("g", f"\n<?xml version='1.0'?><graphml><graph>{EDGES}{NODES}</graph></graphml>", ""),
        (
            "g",
            '<graphml><graph><node id="1"><graph><node id="2"/></graph></node>'
            f'<node id="3"/>{EDGES}</graph></graphml>',
            "",
        ),
        (
            "g",
            '{"directed": true, "links": [{"source": 1, "target": 2}, {"source": 2, "target": 1},'
            '{"source": "3", "target": 2}], "nodes": [{"id": 1}, {"id": 2}, {"id": 3}]}',
            "",
        ),
        (
            "g",
            'Creator "x"\ngraph\n[ node [ id 1 label "a" ] node [ id 2 label "a" ] # b\n'
            "node [ id 3 ] edge [ source 1 target 2 ] edge [ source 3 target 2 ] ]",
            "named by their ids",
        ),
        ("g", "p tww 3 2\n1 2\n2 3\n", ""),
        ("g", "p ocr 1 2 2\n1 2\n2 3\n", ""),
        ("g", MATRIX + "coordinate unsigned-integer general\n3 3 2\n2 1 1\n3 2 1\n", "values"),
        ("g", MATRIX + "coordinate pattern symmetric\n%3 3 2\n2 1\n3 2\n", "from a comment"),
        ("g", MATRIX + "coordinate pattern symmetric\n%9 9 9\n3 3 2\n2 1\n3 2\n", ""),
        ("g", "3 2 1\n2 7\n1 7 3 7\n2 7\n", "ignored the edge weights"),
        ("g", "0 3 towns KEY\n3 1\n2\n2 2\n1 3\n1 1\n2\n", ""),
        ("g.gal", "3\n2 2\n1\n3\n1 0\n\n3 0\n", ""),
        ("g", "o a\nv 0 0 0\nv 1 0 0 # b\nvn 0 0 1\nl 1/1 \\\n-1 3\nv 2 0 0\ns off\n", ""),
        ("g", "1: 2\n2: 1, 3\n3: [2]\n", ""),
        ("g", '{"1": [2], "2": ["1", 3]}', "only a list of neighbours names"),
        ("g.adjlist", "#a\n2,1,3\n1\n", ""),
        ("g.adjlist", "2\t1,3\n1\t2\n", ""),
        ("g.adjlist", "2 -> 1 3\n", ""),
        ("g", "%a b\n// c\n1 2\n2 3\n", ""),
        ("g", "% a\n*Network a\n*Vertices 3\n*Arcs\n1 2\n2 1\n*Edgeslist\n2 3\n", ""),
        ("g", "*Vertices 3 1\n1 2\n2 1\n3 3\n*Matrix\n1 0.5\n", ""),
        ("g", '*vertices 3\n1 "a"\n2 "a"\n*edges\n1 2\n2 3\n', "named by their numbers"),
        ("g", "*Vertices 3\n*Edges\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", "ignored"),
        ("g.net", "1 2\n2 3\n", ""),
        ("g", '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 NA\n', "'NA' as no vertex in 1 row"),
        ("g", " source target\n0 2 1\n1 2 3\n", "skipped the row numbers"),
        ("g", "source target\n1 2 5\n2 3 7\n", "edge data on 2 lines"),
        ("g", "t i j\n20 1 2\n40 2 3\n", "--time t"),
        ("g", "1 2 1082040961\n2 3 1082155839\n", "--time 3"),
        ("g", "1 2 1\n2 3 -1\n", "--sign 3"),
        ("g.csv", '"a","b"\n"1",2,1\n"2",2,3\n', "columns 2 and 3"),
        ("g.csv", "Unnamed: 0,a,b\n0,1,2\n1,2,3\n", "columns 2 and 3"),
        ("g.csv", "from,to\n1,2\n2,3\nNA,3\n", "'NA' as no vertex"),
        ("g.csv", "time,a,b,weight\n5,1,2,1\n6,2,3,1\n", "--time time"),
        ("g.csv", "stop1,stop2,line,km\n1,2,7,3\n2,3,7,1\n", "columns 1 and 2"),
        ("g.csv", "s,t,w\n1,2,7\n2,3,7\n", "columns 1 and 2"),
        ("g.csv", "x,y\n1,2\n2,3\n", "--within"),
        ("g.csv", "id#from#to#shape\n7#1#2#(0 0,1 0)\n8#2#3#(1 0,2 0)\n", "columns 2 and 3"),
    ],
)
def test_each_file_is_the_same_path(folder, name, content, notice):
    assert folder.graph(name, content) == (UNIT, PATH, None)
    assert notice in folder.said and bool(notice) == bool(folder.said)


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


def test_an_empty_file_is_an_empty_graph_with_a_notice(folder):
    assert folder.graph("g", "") == ({}, set(), None)
    assert folder.said == "g: the graph has no vertices"


WITH_ATTRIBUTES = {
    "g.json": '{"nodes": [{"id": "a", "pop": 0.10000000000000000001, "x": []},'
    '{"id": "b", "pop": "3"}, {"id": "c", "pop": null}], "edges": []}',
    "g.graphml": '<graphml><key id="d" for="node" attr.name="pop"/><graph><node id="a">'
    '<data key="d">0.10000000000000000001</data><data key="x"><y:shape/></data></node>'
    '<node id="b"><data key="d"> 3 </data></node><node id="c"/></graph></graphml>',
    "g.gexf": '<gexf><graph><attributes class="node"><attribute id="0" title="pop"/></attributes>'
    '<attributes class="edge"><attribute id="0" title="km"/></attributes><nodes><node id="a">'
    '<attvalues><attvalue for="0" value="0.10000000000000000001"/><attvalue for="x" value=""/>'
    '</attvalues><nodes><node id="b"><attvalues><attvalue for="0" value="3"/></attvalues></node>'
    '</nodes></node><node id="c"/></nodes></graph></gexf>',
    "g.gml": 'graph [ node [ id 0 label "a" pop 0.10000000000000000001 x [ pop 9 ] ]'
    'node [ id 1 label "&#98;" pop "3" ] node [ id 2 label "c" ] ]',
}


@pytest.mark.parametrize(("name", "content"), WITH_ATTRIBUTES.items(), ids=list(WITH_ATTRIBUTES))
def test_weights_come_exactly_from_the_named_attribute(folder, name, content):
    weights = folder.graph(name, content, weight_attr="pop").weights
    assert weights == {"a": Fraction(10**19 + 1, 10**20), "b": 3, "c": 1}
    assert "no value of 'pop' for 1 vertex" in folder.said
    assert set(folder.graph(name, content).weights.values()) == {1}
    assert "--weight-attr picks one of 'pop', 'x'" in folder.said
    assert "the attributes are 'pop', 'x'" in folder.fault(name, content, weight_attr="mass")


def test_graphml_defaults_and_undeclared_keys(folder):
    content = (
        '<graphml><key id="n" attr.name="weight"><default>4</default></key>'
        '<key id="e" for="edge" attr.name="weight"><default>9</default></key><graph>'
        '<node id="a"/><node id="b"><data key="weight">2</data></node></graph></graphml>'
    )
    assert folder.graph("g", content).weights == {"a": 4, "b": 2}


def test_json_names_tuples_and_nodes_without_ids(folder):
    content = '{"nodes": [{"id": [0, 1]}, {}], "links": [{"source": [0, 1], "target": 1}]}'
    assert folder.graph("g", content).edges == {("1", "[0,1]")}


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


def test_the_two_columns_of_a_bipartite_list_are_different_vertices(folder):
    found = folder.graph("out.g", "% bip unweighted\n1 1\n2 1\n")
    assert found.edges == {("left:1", "right:1"), ("left:2", "right:1")}
    assert folder.graph("out.g", "% bip unweighted\n1 3\n2 3\n").edges == {("1", "3"), ("2", "3")}


def test_a_gml_reference_is_a_code_point_and_a_key_may_have_a_hyphen(folder):
    content = 'graph [ node [ id 1 In-Degree 2 label "&#150;&#x80;&eacute;&ampx;&#55296;" ] ]'
    assert folder.graph("g", content, weight_attr="In-Degree").weights == {
        "\x96\x80é&ampx;&#55296;": 2
    }


def test_json_links_give_positions_unless_they_give_names(folder):
    form = (
        '{{"nodes": [{{"name": "a"}}, {{"name": "b"}}], "links": [{{"source": {}, "target": {}}}]}}'
    )
    assert folder.graph("g", form.format(0, 1)).edges == {("0", "1")}
    assert folder.graph("g", form.format('"a"', '"b"')).edges == {("a", "b")}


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
