"""Opening, decompressing and decoding, and the limits on all three."""

import bz2
import gzip
import io
import lzma
import subprocess
import sys

import pytest

from dynbaker.model.errors import InputError
from dynbaker.readers import read_graph, read_trace
from dynbaker.readers.text import limits

PACKERS = [gzip.compress, bz2.compress, lzma.compress]


@pytest.mark.parametrize("pack", PACKERS)
def test_joined_streams_are_all_read(folder, pack):
    found = folder.graph("no-extension", pack(b"a b\n") + pack(b"b c\n") + bytes(4))
    assert found.edges == {("a", "b"), ("b", "c")}


@pytest.mark.parametrize("pack", PACKERS)
def test_a_cut_or_damaged_stream_is_refused(folder, pack):
    packed = pack(b"a b\n")
    assert "cut short" in folder.fault("g", packed[:-3])
    assert "damaged" in folder.fault("g", packed + b"?" + packed[1:])


def test_a_name_that_starts_like_bzip2_is_text(folder):
    assert folder.graph("g", "BZh9 x\n").edges == {("BZh9", "x")}


def test_windows_1252_is_noticed_however_late_it_shows(folder, set_chunk):
    set_chunk(8)
    assert ("é", "€") in folder.graph("g", ("a b\n" * 99 + "é €").encode("cp1252")).edges
    assert "Windows-1252" in folder.said


def test_a_byte_order_mark_of_a_joined_file_is_no_part_of_a_name(folder):
    assert list(folder.graph("g", "\ufeffa b\n\ufeffb c\n").weights) == ["a", "b", "c"]


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("ISO-8859-2", "Łódź"),
        ("cp1251", "Київ"),
        ("mac_roman", "é"),
        ("cp500", "é"),
        ("utf-32-be", "é"),
    ],
)
def test_xml_is_read_in_its_declared_encoding(folder, encoding, name):
    xml = f'<?xml version="1.0" encoding="{encoding}"?><graphml><graph><node id="{name}"/>'
    assert folder.graph("g", (xml + "</graph></graphml>").encode(encoding)).weights == {name: 1}


@pytest.mark.parametrize("encoding", ["utf-16", "hex", "idna", "undefined", "no-such"])
def test_a_declaration_that_cannot_be_true_is_ignored(folder, encoding):
    xml = f'<?xml version="1.0" encoding="{encoding}"?><graphml><graph><node id="é"/>'
    assert folder.graph("g", xml + "</graph></graphml>").weights == {"é": 1}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\xc3\xa9 b\n\xe9 c\n", "g:2: the file mixes UTF-8"),
        (b"\xe9 b\n\xc3\xa9 c\n", "g:2: the file mixes UTF-8"),
        (b"a b\n\x81 c\n", "g:2: the text is neither"),
        ("a b\nc d".encode("utf-16")[:-1], "g:2: the text is not valid UTF-16"),
        (b"a b\nb c\nc\0 d\n", "g:3: there is a NUL"),
        (b"PK\x03\x04....", "g: the zip archive is damaged"),
        (b"\x28\xb5\x2f\xfd....", "g: this is compressed with zstd"),
    ],
)
def test_bytes_that_are_no_text_are_refused(folder, content, message):
    assert folder.fault("g", content).startswith(message)


@pytest.mark.parametrize("read", [read_graph, read_trace])
@pytest.mark.parametrize("path", ["absent\x1b", "."])
def test_an_unreadable_file_fails_at_the_call(folder, read, path):
    with pytest.raises(InputError, match=r"^(absent\\x1b|\.): cannot be read"):
        read(path)


def test_a_graph_comes_compressed_from_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(gzip.compress(b"p ds 2 0\n"))))
    assert read_graph("-").snapshot.names == ["1", "2"]


@pytest.mark.parametrize(
    ("limit", "name", "content"),
    [
        ("LINE_LENGTH", "g", "a b\n" + "x" * 99),
        ("LINE_LENGTH", "g.csv", 'a,"b\n' + "x\n" * 99 + '"'),
        ("DECOMPRESSED_BYTES", "g", gzip.compress(b"\n" * 99, mtime=0)),
        ("BLANK_LENGTH", "g", "a b\n" + "\n" * 99),
        ("TAG_LENGTH", "g", f"<graphml><graph><node id='{'x' * 999}'/></graph></graphml>"),
        ("DOCUMENT_LENGTH", "g.json", " " * 99),
        ("VERTICES", "g", "".join(f"{i}\n" for i in range(99))),
        ("VERTICES", "g.csv", "".join(f"0,{i}\n" for i in range(99))),
        ("VERTICES", "g.gml", "graph [" + "".join(f" node [ id {i} ]" for i in range(99)) + "]"),
        ("EDGES", "g", "a b\n" * 99),
        ("EDGES", "g.gr", "p ds 2 1\n" + "1 2\n" * 99),
    ],
    ids=lambda value: value[:18] if isinstance(value, str) else "bytes",
)
def test_input_past_a_limit_is_refused(folder, monkeypatch, set_chunk, limit, name, content):
    set_chunk(16)
    monkeypatch.setattr(limits, limit, 50)
    assert "past the limit of 50" in folder.fault(name, content)


def test_json_on_one_line_is_not_bound_by_the_line_limit(folder, monkeypatch):
    monkeypatch.setattr(limits, "LINE_LENGTH", 5)
    assert folder.graph("g", '{"nodes": [{"id": "a"}], "links": []}').weights == {"a": 1}


def test_a_tiny_file_may_not_expand_without_bound(folder, monkeypatch):
    monkeypatch.setattr(limits, "FREE_EXPANSION", 0)
    content = b"#\n" * 500_000
    assert "times its size" in folder.fault("g", bz2.compress(content))
    assert folder.graph("g", gzip.compress(content + b"a b")).edges == {("a", "b")}


def test_the_empty_rows_of_metis_are_no_blank_run(folder, monkeypatch, set_chunk):
    set_chunk(1000)
    monkeypatch.setattr(limits, "BLANK_LENGTH", 70_000)
    assert len(folder.graph("g.graph", "80000 0\n" + "\n" * 80_000).weights) == 80_000


@pytest.mark.skipif(sys.platform != "linux", reason="needs a working RLIMIT_AS")
def test_a_declared_size_is_held_against_the_memory_of_the_process(folder):
    folder.write("g", "p ds 59000000 0\n")
    code = (
        "import resource; resource.setrlimit(resource.RLIMIT_AS, (6 << 30, 6 << 30));"
        "from dynbaker.readers import read_graph; read_graph('g')"
    )
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stderr
    assert "g:1: 59,000,000 vertices and 0 edges need at least" in said


def test_a_second_problem_takes_more_memory(folder, monkeypatch):
    monkeypatch.setattr(limits, "available_memory", lambda: 1000 * 350)
    assert len(folder.graph("g", "p ds 1000 0\n").weights) == 1000
    assert "need at least" in folder.fault("g", "p ds 1000 0\n", problems=2)
