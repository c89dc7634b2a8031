"""Seeded properties of all formats together."""

import bz2
import gzip
import lzma
import random

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers import read_graph
from dynbaker.readers.formats.catalog import GRAPH_FORMATS
from tests.readers.formats.samples import FROM_ZERO, WRITERS, random_graph, weights_of

ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
COMPRESSORS = [bytes, bytes, gzip.compress, bz2.compress, lambda b: lzma.compress(b, preset=0)]
SPLINTERS = [
    b"\0",
    b"\xff",
    b"\x1b",
    b"\n",
    b" ",
    b'"',
    b"-",
    b"9" * 25,
    b"[",
    b"]",
    b"#",
    b",",
    b"0",
]
TRACES = {
    "t.txt": 'add a "b c"\n# note\nweight a 0.25\nadd-vertex d 7\nremove-vertex a\nquery\n',
    "t.csv": 'Title\nop;u;v;weight\nadd;a;"b;c";\nweight;a;;0,25\nquery;;;\n',
    "t.tsv": "add\ta\tb c\nweight\ta\t1,234.5\nquery\n",
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_graph_reads_back_in_any_encoding_and_line_ending(name, folder, set_chunk):
    write, names, weighted = WRITERS[name]
    rng = random.Random(name)
    for encoding in ENCODINGS:
        for end in ("\n", "\r\n", "\r"):
            graph = random_graph(rng, names)
            content = end.join(write(graph)) + rng.choice([end, ""])
            set_chunk(rng.choice([3, 16, 1 << 18]))
            found = folder.graph(name, rng.choice(COMPRESSORS)(content.encode(encoding)))
            weights, edges = found.weights, found.edges
            if found.trace is not None:
                edges = {(step.u, step.v) for _, step in found.trace}
            if name in FROM_ZERO:
                weights = {str(int(v) + 1): weight for v, weight in weights.items()}
                edges = {tuple(sorted(str(int(v) + 1) for v in edge)) for edge in edges}
            assert edges == {tuple(sorted(edge)) for edge in graph.edges}
            assert weights == (weights_of(graph) if weighted else dict.fromkeys(graph, 1))


def damaged(content, rng):
    content = bytearray(content)
    for _ in range(rng.randint(1, 3)):
        at = rng.randrange(len(content) + 1)
        other = rng.randrange(len(content) + 1)
        new = rng.choice(
            [b"", rng.randbytes(1), rng.choice(SPLINTERS), content[other : other + 20]]
        )
        content[at : at + rng.choice([0, 1, 1, 1, 5, len(content)])] = new
    return bytes(content)


def outcomes(folder, read, contents):
    """Return which of "read" and "refused" happened. Whatever was said is fit for a terminal."""
    seen = set()
    for content in contents:
        try:
            read(content)
            seen.add("read")
        except InputError as error:
            assert error.file is not None and str(error).isprintable()
            seen.add("refused")
        assert all(notice.isprintable() for notice in folder.notices)
    return seen


@pytest.mark.parametrize("name", WRITERS)
def test_damaged_bytes_give_a_graph_or_an_input_error(name, folder):
    write, names, _ = WRITERS[name]
    rng = random.Random(name)
    texts = ["\n".join(write(random_graph(rng, names))) for _ in range(5)]
    files = [text.encode() for text in texts] * 3
    files += [texts[0].encode("utf-16"), *(pack(files[0]) for pack in COMPRESSORS)]
    contents = (damaged(rng.choice(files), rng) for _ in range(100))
    assert "refused" in outcomes(folder, lambda content: folder.graph(name, content), contents)


@pytest.mark.parametrize("name", TRACES)
def test_damaged_bytes_give_a_trace_or_an_input_error(name, folder):
    rng = random.Random(name)
    contents = (damaged(TRACES[name].encode(), rng) for _ in range(300))
    assert len(outcomes(folder, lambda content: folder.trace(name, content), contents)) == 2


def test_damaged_bytes_give_weights_or_an_input_error(folder):
    def read(content):
        folder.graph("g.txt", "a b\n", weights=folder.write("w.csv", content))

    rng = random.Random(1)
    table = b'Title\nvertex;weight;note\na;0,5;"x"\nb;1.234;y\n'
    assert len(outcomes(folder, read, (damaged(table, rng) for _ in range(300)))) == 2


NOT_WRITTEN = ("certificate", "hs", "orlib", "orlib-rail")


@pytest.mark.parametrize("stated", GRAPH_FORMATS)
def test_the_wrong_format_gives_a_graph_or_an_input_error(stated, folder):
    rng = random.Random(stated)
    contents = ["", *("\n".join(write(random_graph(rng, n))) for write, n, _ in WRITERS.values())]
    seen = outcomes(folder, lambda content: folder.graph("g", content, format=stated), contents)
    assert "refused" in seen and ("read" in seen or stated in NOT_WRITTEN)


@pytest.mark.parametrize("extension", ["txt", "csv"])
def test_bulk_and_careful_reading_agree_on_order_weights_and_notices(extension, folder, set_chunk):
    rng = random.Random(extension)
    lines = {
        "txt": ["{} {}", "{}\t{} 0.5", "{} {} {{'k': 1}}", "{} {} {{}}", "{}", "Weight {} 2.5", ""],
        "csv": ["{},{}"] * 20 + ["{},{},5", "{},", ""],
    }[extension]
    for pool in [["1", "2", "30", "0", "5"], ["1", "01", "é", "x#", "4000000000"]] * 10:
        rows = [rng.choice(lines).format(*rng.choices(pool, k=2)) + "\n" for _ in range(60)]
        careful = "".join(rows) + {"txt": '# "\n', "csv": "# \n"}[extension]
        results = []
        for content, chunk in ((careful, 1 << 18), ("".join(rows), rng.choice([9, 40]))):
            set_chunk(chunk)
            said = []
            graph = read_graph(folder.write(f"g.{extension}", content), notify=said.append).snapshot
            results.append((graph.names, graph.edges.tolist(), graph.weights, said))
        assert results[0] == results[1]
