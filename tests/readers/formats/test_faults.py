"""One tiny malformed graph file for each fault: its name, its content, the line and the cause."""

import pytest

MATRIX = "%%MatrixMarket matrix coordinate pattern general\n"
GRAPHML = "<graphml>\n<graph>\n{}\n</graph></graphml>"
GEXF = "<gexf><graph>\n{}</graph></gexf>"
NAMED = '{{"nodes": [{{"name": 1}}, {{"name": 0}}], "links": [{{{}}}]}}'
DOCTYPE = '\n<?xml version="1.0"\nstandalone="no"?><!DOCTYPE graphml SYSTEM "g.dtd">'

FAULTS = [
    ("g", "a b\nweight a -1\n", 2, "negative"),
    ("g", "a b\nweight a nan\n", 2, "not a finite"),
    ("g", "weight a\n", 1, "expected 'weight VERTEX WEIGHT'"),
    ("g", "weight 2.5 a\n", 1, "swapped"),
    ("g", "a b\nwieght a 3\n", 2, "did you mean 'weight'"),
    ("g", "a b\nb c\nc d\nremove a b\n", 4, "belongs in the trace"),
    ("g", "a b\na b 1 2\n", 2, "--columns"),
    ("g", 'a b\n"New York c\n', 2, "not a JSON string"),
    ("g", '"\\ud800" b\n', 1, "surrogate"),
    ("g", "add a b\nquery\n", None, "GRAPH comes before TRACE"),
    ("g", "1,2\n2,3\n", None, "--graph-format csv"),
    ("g", "1, 2\n2, 3\n", None, "--graph-format csv"),
    ("g", "New York\tBoston\n", None, "--graph-format tsv"),
    ("g", "3 2\n2\n1 3\n2\n", None, "--graph-format metis"),
    ("g", "2 1 11\n5 2 1\n5 1 1\n", None, "--graph-format metis"),
    ("g", "a -- b\n", 1, "--columns 1,3"),
    ("g", "e 1 2\ne 2 3\n", 1, "--columns 2,3"),
    ("g", "```text\na b\n```\n", None, "code fence"),
    ("g", "graph G {\na -- b\n}\n", None, "Graphviz"),
    ("g.csv", "1,2,3,4\n", 1, "--columns"),
    ("g.csv", "a,b,c,d\n1,2,3,4\n", 1, "--columns"),
    ("g.csv", "id,a,b\n0,7,8\n", 1, "'id', 'a', 'b' are ambiguous"),
    ("g.csv", "from,to,km\na,b,3\nTotal,,3\n", 3, "row of totals"),
    ("g.csv", "source,target\n1,2,3\n", 2, "3 cells"),
    ("g.csv", "source,target,km\n,,3\n", 2, "columns 1 and 2"),
    ("g.csv", 'a,b\nb,"c\nc,d\n', 2, "never closed"),
    ("g.csv", 'a,b\n"b"x,c\n', 2, "follows a closing quote"),
    ("g.csv", "1 2\n2 3\n", 1, "--graph-format edgelist"),
    ("g.graph", "% only\n", None, "ends before its header"),
    ("g.graph", "a b\nb c\n", 1, "--graph-format edgelist"),
    ("g.graph", "2 1 2\n2\n1\n", 1, "FMT"),
    ("g.graph", "2 1 1 2\n2\n1\n", 1, "NCON"),
    ("g.graph", "3 2\n2\n% c\n1 3\n\n", 4, "3 does not list 2"),
    ("g.graph", "2 1\n1\n0\n", 3, "'0' is not a vertex number from 1 to 2"),
    ("g.graph", "4 1\n2\n1\n", 1, "promises 4 rows"),
    ("g.graph", "2 1\n2\n1\n1\n", 4, "the end of the file"),
    ("g.graph", "2 2\n2\n1\n", 1, "promises 2 edges"),
    ("g.graph", "2 1 1\n2 5\n1\n", 3, "edge weight"),
    ("g.graph", "2 0 10\n\n1\n", 2, "1 weight"),
    ("g.graph", "1 0 10\n-3\n", 2, "negative"),
    ("g.graph", "4000000000 0\n", 1, "past the limit"),
    ("g.gr", "e 1 2\n", 1, "expected the header"),
    ("g.gr", "p cnf 2 1\n1 -2 0\n", 1, "'cnf'"),
    ("g.gr", "p ds 3 2\n1 2\n", 1, "cut short"),
    ("g.gr", "p ds 2 1\n1 3\n", 2, "'3' is not a vertex number"),
    ("g.gr", "p ds 2 1\n1 18446744073709551618\n", 2, "not a vertex number"),
    ("g.gr", "p ds 2 1\n1 2\np ds 2 1\n", 3, "expected 'U V'"),
    ("g.gr", "p edge 2 1\ne 1\n", 2, "expected 'U V'"),
    ("g.gr", "p edge 2 0\nn 1 inf\n", 2, "not a finite"),
    ("g.gr", "p ds 2 99999999999\n", 1, "past the limit"),
    ("g.mtx", "2 2 1\n1 2\n", 1, "expected a header"),
    ("g.mtx", MATRIX + "2 3 0\n", 2, "square"),
    ("g.mtx", MATRIX + "2 2 2\n1 2\n", 2, "cut short"),
    ("g.mtx", MATRIX + "2 2 0\n1 2\n", 2, "promises 0"),
    ("g.mtx", MATRIX + "2 2 1\n1 2 3\n", 3, "'ROW COLUMN'"),
    ("g.mtx", MATRIX + "99999999 99999999 0\n", 2, "past the limit"),
    ("g.mtx", "%%MatrixMarket matrix array real general\n1 1\nx\n", 3, "a number"),
    ("g.seq", "2 1\n1 0 1\n", 1, "expected the header"),
    ("g.seq", "# 2 0 1\n5\n", 1, "promises 2 weights"),
    ("g.seq", "# 2 1 1\n5\n1 0 1\n", 3, "the weight of vertex 1"),
    ("g.seq", "# 2 1\n2 0 1\n", 2, "'1 U V'"),
    ("g.seq", "# 2 2\n1 0 1\n", 1, "cut short"),
    ("g.seq", "# 4000000000 0\n", 1, "past the limit"),
    ("g.json", '{"nodes":\n[,]}', 2, "not valid JSON"),
    ("g.json", '{"type": "Feature"}', None, "the keys are 'type'"),
    ("g.json", '{"links": [], "nodes":\n1}', 2, "a list"),
    ("g.json", '{"links": [], "nodes": [\n1]}', 2, "an object"),
    ("g.json", '{"links": [], "nodes": [{"id": 1},\n{"id": "1"}]}', 2, "two vertices"),
    ("g.json", '{"links": [], "nodes": [{},\n{"id": 7,\n"weight": NaN}]}', 3, "not a finite"),
    ("g.json", '{"links": [], "nodes": [{"weight": true}]}', 1, "not a number"),
    ("g.json", '{"links": [], "nodes": [{"id": "\\udc00"}]}', 1, "surrogate"),
    ("g.json", '{"nodes": [{}], "links": [\n{"source": 0}]}', 2, "'target'"),
    ("g.json", '{"nodes": [{}], "adjacency": [[\n{"id": 5}]]}', 2, "'5', which is no vertex"),
    ("g.json", '{"nodes": [{}], "adjacency": []}', 1, "one list for each"),
    ("g.json", '["]]]\\"",\n' + "[" * 100, 2, "nesting"),
    ("g.graphml", GRAPHML.format("<node id='a'>"), 4, "not valid XML"),
    ("g.graphml", "<gexf/>", 1, "root element"),
    ("g.graphml", "<graphml/>", None, "no <graph>"),
    ("g.graphml", "<graphml><node id='a'/></graphml>", 1, "directly in a <graph>"),
    ("g.graphml", GRAPHML.format("<node/>"), 3, "lacks its attribute 'id'"),
    ("g.graphml", GRAPHML.format("<edge source='a' target='b'/>"), 3, "no vertex"),
    ("g.graphml", GRAPHML.format("<hyperedge/>"), 3, "hyperedge"),
    ("g.graphml", GRAPHML.format("<node id='a'><graph><locator/></graph></node>"), 3, "locator"),
    ("g.graphml", GRAPHML.format("<node id='a'><locator/></node>"), 3, "locator"),
    ("g.graphml", GRAPHML.format("</graph><graph>"), 3, "second graph"),
    ("g.graphml", GRAPHML.format("<node id='a'>\n<data key='weight'>-1</data></node>"), 4, "neg"),
    ("g.graphml", GRAPHML.format("<a>" * 100), 3, "nesting"),
    ("g.graphml", '<!DOCTYPE g [\n<!ENTITY a "b">]><graphml/>', 2, "entity 'a' is not expanded"),
    ("g.graphml", DOCTYPE + GRAPHML.format("<node id='Z&uuml;rich'/>"), 5, "undefined entity"),
    ("g.graphml", DOCTYPE + GRAPHML.format("<node id='a'>&x;</node>"), 5, "undefined entity"),
    ("g.gml", "", None, "no list 'graph"),
    ("g.gml", "graph [\nnode [ id 1 ]", 1, "never closed"),
    ("g.gml", "graph [ ]\n]", 2, "expected a key"),
    ("g.gml", "graph [ ]\ngraph [ ]", 2, "second graph"),
    ("g.gml", "graph [ node [ id 1\nnode [ id 2 ] ] ]", 2, "directly in 'graph'"),
    ("g.gml", "graph [\nnode [ id 1 id 2 ] ]", 2, "needs one 'id'"),
    ("g.gml", "graph [ node [ id 1\nweight +INF ] ]", 2, "not a finite"),
    ("g.gml", "graph [\n" + "a [ " * 100, 2, "nesting"),
    ("g.json", '{"source": [1, 2], "target": [2, 3]}', None, "a list of neighbours"),
    ("g.json", '{"a": [0.5, 1], "b": [2, 0]}', None, "a list of neighbours"),
    ("g.json", NAMED.format('"source": 0, "target": 1'), 1, "names or their positions"),
    ("g.gal", "2 x\n", 1, "expected the header"),
    ("g.gal", "2\na 0\n", 1, "promises 2 areas"),
    ("g.gal", "1\na 0\nb 0\n", 3, "promises only 1 area"),
    ("g.gal", "2\na 0\na 0\n", 3, "two areas"),
    ("g.gal", "2\na 1\nb\nb 2\na c\n", 5, "'c' is no area"),
    ("g.gal", "2\na 1\nb 1\na\n", 2, "do not list that many"),
    ("g.gal", "1\na b\n", 2, "'ID COUNT'"),
    ("g.obj", "v 0 0 0\nf 1 2 3\nv 0 0 0\n", 2, "no vertex 3"),
    ("g.obj", "v 0 0 0\nf 1 0 1\n", 2, "'0' is no vertex number"),
    ("g.obj", "v 0 0 0\nl 1 \\\n1\nl 1 -2\nv 0 0 0\n", 4, "'-2' is no vertex number"),
    ("g.obj", "v 0 0 0\ncurv 0 1 1 1\n", 2, "about polygons"),
    ("g.obj", "v 0 0 0\nf 1 \\\n", 2, "cut short"),
    ("g.off", "OFF\n2 0 0\n0 0 0\n", 2, "promises 2 vertices"),
    ("g.off", "OFF\n1 1 0\n0 0 0\n", 2, "promises 1 face"),
    ("g.off", "OFF\n1 0 0\n0 0 0\n1 0\n", 4, "the end after 0 faces"),
    ("g.off", "OFF\n1 1 0\n0 0 0\n3 0 0\n", 4, "a face"),
    ("g.off", "OFF\n1 1 0\n0 0 0\n2 0 1\n", 4, "from 0 to 0"),
    ("g.off", "OFF BINARY\n", 1, "binary"),
    ("g.g6", "DQc\nDQc\n", 2, "second graph"),
    ("g.g6", "DQ\n", 1, "takes 3 characters"),
    ("g.g6", "a b\n", 1, "expected graph6"),
    ("g.s6", ":~~~~~~~~\n", 1, "past the limit"),
    ("g.net", "*Vertices 2\n*Edges\n1 3\n", 3, "from 1 to 2"),
    ("g.net", "*Vertices 2\n1 2\n1 2\n", 3, "'*Edges' missing"),
    ("g.net", "*Vertices 2\n*Matrix\n0 1\n", 3, "promises 2 matrix rows"),
    ("g.net", "*Vertices 2\n*Events\n", 2, "'*Events' is not read"),
    ("g.net", "*Vertices 2\n*Network b\n", 2, "second graph"),
    ("g.net", "*Network a\n*Edges\n", 2, "expected '*Vertices"),
    ("g.adjlist", "a b {}\n", 1, "--graph-format edgelist"),
    ("g.multiline_adjlist", "a 2\nb {}\nb 0\n", 1, "expected 2 lines"),
    ("g.gexf", GEXF.format("<nodes><node id='a' start='1'/></nodes>"), 2, "static"),
    ("g.gexf", GEXF.format("<node id='a'/>"), 2, "directly in a <nodes>"),
    ("g.gexf", GEXF.format("<edges><edge source='a' target='b'/></edges>"), 2, "no vertex"),
]


@pytest.mark.parametrize(
    ("name", "content", "line", "cause"), FAULTS, ids=[f"{f[0]} {f[3]}" for f in FAULTS]
)
def test_the_message_names_the_line_and_the_cause(folder, name, content, line, cause):
    message = folder.fault(name, content)
    assert message.startswith(f"{name}:{line}: " if line else f"{name}: ") and cause in message


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("g", {"format": "dot"}, "not one of the formats"),
        ("g", {"format": "edgelist", "weight_attr": "pop"}, "--weight-attr is for GEXF"),
        ("g", {"format": "metis", "columns": "1,2"}, "--columns is for edge lists"),
        ("g", {"columns": "1,3"}, "column 3 is missing"),
        ("g", {"columns": "x,y"}, "the header has 'a', 'b'"),
        ("g.csv", {"columns": "x,y"}, "--columns names 'x', 'y'"),
        *(("g", {"columns": text}, "two different") for text in ("1", "0,1", "a,A", "1,2,3", "a,")),
    ],
)
def test_an_option_that_does_not_suit_the_file(folder, name, options, cause):
    assert cause in folder.fault(name, "a b\n" if name == "g" else "a,b\n", **options)


def test_a_stated_format_overrides_the_guesses(folder):
    assert folder.graph("g.graph", "1,2\n", format="edgelist").weights == {"1,2": 1}


def test_a_line_number_is_right_deep_in_a_file(folder, set_chunk):
    set_chunk(64)
    assert folder.fault("g", "1 2\r\n\r\n" * 500 + "weight 1 x").startswith("g:1001: ")
    assert folder.fault("g", "p ds 2 1\n" + "c\n1 2\n" * 500 + "1 x").startswith("g:1002: ")
