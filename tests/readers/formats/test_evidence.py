"""A file is read as the graph that it holds or is refused, and the advice in a refusal works."""

import json
import random
import re
import subprocess
import sys

import networkx as nx
import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers.formats.catalog import FORMATS, READ
from dynbaker.readers.streams.native import graph_lines
from tests.examples.pages import text_of
from tests.oracle import snapshot_of


def dumped(convert):
    def write(graph, path):
        with open(path, "w") as file:
            json.dump(convert(graph), file)

    return write


def generated(generate):
    def write(graph, path):
        with open(path, "w") as file:
            file.writelines(line + "\n" for line in generate(graph))

    return write


def drawn(graph, path):
    with open(path, "w", encoding="utf-8") as file:
        nx.write_network_text(graph, file)


# the usual extension, the writer, and whether its files are read: always, by the extension, never
WRITERS = [
    (".edgelist", nx.write_edgelist, "always"),
    (".txt", lambda g, path: nx.write_edgelist(g, path, data=False), "always"),
    (".edges", nx.write_weighted_edgelist, "mostly"),
    (".adjlist", nx.write_adjlist, "always"),
    (".adjlist", generated(nx.generate_adjlist), "by extension"),
    (".multiline_adjlist", nx.write_multiline_adjlist, "always"),
    (".multiline_adjlist", generated(nx.generate_multiline_adjlist), "always"),
    (".gml", lambda g, path: nx.write_gml(nx.relabel_nodes(g, str), path), "always"),
    (".graphml", nx.write_graphml, "always"),
    (".gexf", nx.write_gexf, "always"),
    (".net", nx.write_pajek, "always"),
    (".g6", nx.write_graph6, "always"),
    (".g6", lambda g, path: nx.write_graph6(g, path, header=False), "by extension"),
    (".s6", nx.write_sparse6, "always"),
    (".s6", lambda g, path: nx.write_sparse6(g, path, header=False), "by extension"),
    (".json", dumped(lambda g: nx.node_link_data(g, edges="edges")), "always"),
    (".json", dumped(lambda g: nx.node_link_data(g, edges="edges", name="name")), "always"),
    (".json", dumped(nx.adjacency_data), "always"),
    (".json", dumped(nx.to_dict_of_lists), "always"),
    (".json", dumped(nx.to_dict_of_dicts), "always"),
    (".json", dumped(nx.cytoscape_data), "never"),
    (".json", dumped(lambda g: nx.tree_data(nx.bfs_tree(g, min(g)), min(g))), "never"),
    (".tex", nx.write_latex, "never"),
    (".txt", drawn, "never"),
]


def random_graph(rng, extension):
    size = rng.choice([2, 3, 4, 5, 6, 9, 30])
    graph = nx.gnm_random_graph(size, rng.randint(1, 2 * size), seed=rng.randrange(1 << 30))
    if rng.random() < 0.5:
        nx.set_edge_attributes(graph, {edge: rng.randint(1, 9) for edge in graph.edges}, "weight")
    if extension in (".g6", ".s6"):
        return graph
    labels = rng.sample(range(size), size)
    forms = [lambda v: v, labels.__getitem__, lambda v: f"n{v}"]
    forms += [lambda v: divmod(v, 3)] * (extension not in (".json", ".tex"))
    return nx.relabel_nodes(graph, rng.choice(forms))


@pytest.mark.parametrize("number", range(len(WRITERS)))
def test_what_networkx_writes_is_never_read_as_another_graph(folder, number):
    extension, write, read = WRITERS[number]
    rng, refused = random.Random(number), []
    for _ in range(25):
        graph = random_graph(rng, extension)
        if extension in (".edgelist", ".txt", ".edges"):
            graph.remove_nodes_from(list(nx.isolates(graph)))  # such files leave them out
        write(graph, "written")
        for name in ("g", "g" + extension):
            try:
                found = folder.graph(name, (folder.path / "written").read_bytes())
            except InputError:
                refused.append(name)
                continue
            assert set(found.weights) == set(map(str, graph))
            assert found.edges == {tuple(sorted(map(str, edge))) for edge in graph.edges}
    if read == "by extension":
        assert set(refused) <= {"g"}
    else:
        assert len(refused) in {"always": [0], "mostly": range(5), "never": [50]}[read]


RING = [(i, (i + 1) % 30) for i in range(30)]
EDGES = {tuple(sorted(map(str, edge))) for edge in RING}


def rows(form):
    return "".join(form.format(u, v, time=1000 + 20 * u, row=u + 1) + "\n" for u, v in RING)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g", rows("{time} {} {}")),
        ("g", rows("{time} {} {} A B")),
        ("g", rows("1400000{time}00 {} {}")),
        ("g", rows("2024-03-01 {} {}")),
        ("g", rows("0.{time} {} {}")),
        ("g", rows("+1 {} {}")),
        ("g", rows("{} pp {}")),
        ("g", rows("{} -> {}")),
        ("g", rows("{} {} 1 {time}")),
        ("g", "".join(f"{20 * (u // 9)} {u} {v}\n" for u, v in RING)),
        ("g", rows("1400000000 {} {}")),
        ("g", "".join(f"{u} {v} {(u - 1) % 30}\n" for u, v in RING)),
        ("g", "30\n" + "".join(f"{u} 2\n{v} {(u - 1) % 30}\n" for u, v in RING)),
        ("g.csv", rows("{time},{},{}")),
        ("g.csv", "a,b,c\n" + rows("{time},{},{}")),
        ("g.csv", "a,b,c,d\n" + rows("0.5,{},x,{}")),
        ("g.graph", rows("{} {}")),
    ],
    ids=lambda value: value[:14],
)
def test_the_first_option_that_a_refusal_advises_gives_the_right_graph(folder, name, content):
    option, value = re.search(
        r"--(columns|graph-format) ([\w,]+)", folder.fault(name, content)
    ).groups()
    assert folder.graph(name, content, **{option.split("-")[-1]: value}).edges == EDGES


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("g.gz", "version https://git-lfs.github.com/spec/v1\noid sha256:0\nsize 9\n", "LFS"),
        ("g.graph", "/annex/objects/MD5E-s9--0.graph\n", "git-annex"),
        ("g.csv", "\n<!DOCTYPE html>\n<html>", "HTML"),
        ("g.mtx", "404: Not Found", "web server"),
        ("g.csv", "Here:\n```csv\nsource,target\na,b\n```\n", "fence"),
        ("g", "| from | to |\n|---|---|\n| a | b |\n", "Markdown table"),
        ("g", "// a\ndigraph{a->b}", "DOT"),
        ("g", "DGS004\nnull 0 0\nan a\n", "DGS"),
        ("g", "<NUMBER OF ZONES> 2\n<END OF METADATA>\n\t1\t2\t9\t;\n", "TNTP"),
        ("g", "0 2 towns KEY\n1 2 0.5\n2 1 0.5\n", "GWT"),
        ("g.gwt", "2\n1 2 0.5\n2 1 0.5\n", "GWT"),
        ("g", "# a\nb 2\n# b\nc 1\n", "LGL"),
        ("g", "1 Ash\n2 Elm\n#\n1 2\n", "TGF"),
        ("g", "DL N=2\nformat=edgelist1\ndata:\n1 2\n", "DL"),
        ("g", "ply\nformat ascii 1.0\n", "PLY"),
        ("g", "0 1 0\n1 0 1\n0 1 0\n", "adjacency matrix"),
        ("g.csv", "0,1,0\n1,0,1\n0,1,0\n", "adjacency matrix"),
        ("g.csv", ",a,b\na,0,1\nb,1,0\n", "adjacency matrix"),
        ("g.csv", "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", "adjacency matrix"),
        ("g", "3\n7 0 .5 0\n8 1 0 1\n9 0 .5 0\n", "adjacency matrix"),
        ("g", "Bo\n", "graph6"),
        ("g", "4 bcd,adc,abd,acb\n", "plantri"),
        ("g", '<?xml version="1.0"?>\n<gpx version="1.1"/>', "GPX"),
        ("g", "4 4\n1 2 1\n2 3 1\n3 4 1\n4 1 1\n", "numbers of vertices and edges"),
        ("g", "Key\n1 2 0.5\n2 3 0.5\n3 1 0.5\n", "if it is a title"),
        ("g", "20 5 6\n40 7 8\n", "add --time 1 --columns 2,3"),
        ("g", "7,2020-01-01 08:00,1.5,2.5\n" * 3, "--graph-format csv"),
        ("g", "Ash Vale, X|1|Elm Vale, X|2\n" * 3, "--graph-format csv"),
        ("g", "1: 2\n2: 1\n\n1: 3\n3: 1\n", "a second graph"),
        ("g.csv", "from,to\n1,2.0\n2,3.0\n", "has 2 where column 'to' has 2.0"),
        ("g", "7\t2020-01-01\t1.5\t2.5\n8\t2020-01-02\t3.5\t0.5\n", "--within R --columns X,Y"),
        ("g.csv", "tag,location-long,location-lat,speed\n7,1.5,2.5,0\n", "--within"),
        ("g", "30 32\n0 2\n0 3\n" + rows("{} {}"), "numbers of vertices and edges"),
        ("g", "30\n32\n0 2\n0 3\n" + rows("{} {}"), "numbers of vertices and edges"),
        ("g", "4 4 3\n1 2 1\n2 4 1\n1 3 1\n", "numbers of vertices and edges"),
        ("g", "user friend\n1 2\n2 3\n3 4\n", "if it is a header"),
        ("g", "Oslo Kiel\nNew York Boston\n", "quotes"),
        ("g", "1 2 5\n2 3\n", "adjlist"),
        ("g", "1 Ash\n2 Elm\n3 Oak\n", "labels or weights"),
        ("g", "from to\n1 2 3\n2 3 4\n", "row numbers"),
        ("g", "".join(f"{i} {i + 1} {i + 2}\n" for i in range(9)), "faces"),
        ("g.csv", "node1,node2,node3\n0,1,2\n", "faces"),
        ("g.csv", "i,j,k\n0,1,2\n1,2,3\n", "faces"),
        ("g.csv", "1,2,3\n2,1\n3,1\n", "adjlist"),
        ("g.csv", "state,neighbors\nAL,FL;GA\n", "lists of neighbours"),
        ("g", "20 1157 1232\n40 1300 1191\n", "add --time 1 --columns 2,3"),
        ("g", "".join(f"{i // 9} {i % 7} {i % 7 + 1}\n" for i in range(60)), "--time 1"),
        ("g", "NAME : a\nTYPE : TSP\n", "TSPLIB"),
        ("g.csv", "id,weight\n1,5\n2,7\n", "do not look like an edge's ends"),
        ("g", "1 2 1.0\n1 2 -1.0\n", "add --sign 3"),
        ("g.csv", "u,v,op\na,b,insert\na,b,delete\n", "add --sign op"),
        ("g", "1 2 +1\n2 3 +1\n2 1 -1\n", "add --sign 3"),
        ("g", "% sym\n1 2 +1 100\n1 2 -1 110\n", "add --time 4 --sign 3"),
        ("g.csv", "time,op,u,v\n1,add,a,b\n2,remove,a,b\n", "add --time time --sign op"),
        ("g", "1 0.5 0.25\n2 0.75 0.1\n3 0.3 0.9\n", "--within"),
        ("g", "id x y\n1 5 2\n2 7 1\n", "--within"),
        ("g.csv", "x,y\n0.5,0.25\n", "--within"),
        ("g.csv", "Name;Lat (°);Lon (°)\nAsh;1,5;2,5\n", "--labels"),
        ("g.csv", "time,id,x,y\n1,a,0,0\n", "--time time"),
    ],
    ids=lambda value: value[:14],
)
def test_a_refusal_names_what_the_file_is(folder, name, content, cause):
    assert cause in folder.fault(name, content)


@pytest.mark.parametrize("name", ["g", "g.csv"])
def test_a_removal_is_found_far_below_the_first_rows(folder, name):
    content = "".join(f"{i} {i + 1} 1\n" for i in range(30_000)) + "7 8 -1\n"
    content = content.replace(" ", ",") if name == "g.csv" else content
    assert "removes an edge in 1 row: add --sign 3" in folder.fault(name, content)


@pytest.mark.parametrize("seed", range(6))
def test_a_sorted_list_with_whole_weights_is_an_edge_list(folder, seed):
    rng = random.Random(seed)
    size = rng.choice([20, 300, 5000])
    graph = nx.gnm_random_graph(size, 3 * size, seed=seed)
    heaviest = rng.choice([1, 9, size])
    lines = [f"{u} {v} {rng.randint(1, heaviest)}\n" for u, v in sorted(graph.edges)]
    assert len(folder.graph("g", "".join(lines)).edges) == 3 * size


@pytest.mark.parametrize("start", [20, 28_820, 1_400_000_000])
def test_contacts_at_several_times_are_never_an_edge_list(folder, start):
    rng = random.Random(start)
    people = [v for v in range(1, 400) if v % 10]
    for count in (2, 3, 5, 30):
        times = sorted([0, 1, *rng.choices(range(9), k=count - 2)])
        rows = ("{} {} {}\n".format(start + 20 * t, *rng.sample(people, 2)) for t in times)
        assert "add --time 1 --columns 2,3" in folder.fault("g", "".join(rows))


def test_a_table_of_contacts_gets_no_advice_to_be_an_edge_list(folder):
    assert "edgelist" not in folder.fault("g.tsv", rows("{time}\t{}\t{}"))


@pytest.mark.parametrize("first", [0, 1, 2])
def test_what_we_write_is_never_doubted(folder, first):
    rng = random.Random(first)
    for size in [*range(1, 7)] * 12 + [9000] * (not first):
        graph = nx.gnm_random_graph(size, rng.randint(0, 2 * size), seed=rng.randrange(1 << 30))
        graph = nx.convert_node_labels_to_integers(graph, first)
        found = folder.graph("g.txt", "\n".join(graph_lines(snapshot_of(graph))))
        assert (len(found.weights), len(found.edges)) == (size, graph.size())


def test_the_manual_lists_the_table_of_formats():
    page = text_of("formats.md")
    for name, kind in READ.items():
        (row,) = (line for line in page.splitlines() if line.startswith(f"| `{name}` |"))
        assert re.findall(r"`(\.\w+)`", row.split("|")[3]) == kind.extensions.split()
    flowing = " ".join(page.split())
    assert [kind.title for kind in FORMATS if kind.title not in flowing] == []


def test_the_table_of_formats_loads_no_numeric_library():
    code = "import sys, dynbaker.readers.formats.catalog; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
