"""Opening, decompressing and decoding, and the limits on all three."""

import bz2
import gzip
import io
import lzma
import sys

import pytest

from dynbaker.errors import InputError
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


def test_xml_is_read_in_its_declared_encoding(folder):
    xml = '<?xml version="1.0" encoding="ISO-8859-2"?><graphml><graph><node id="Łódź"/>'
    assert folder.graph("g", (xml + "</graph></graphml>").encode("latin2")).weights == {"Łódź": 1}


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
