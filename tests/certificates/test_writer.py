import gzip
import json
import os
import random
import tracemalloc
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from dynbaker.certificates import spelling, writer
from dynbaker.certificates.checker import Certificate
from dynbaker.certificates.writer import certificate_lines, write_certificate
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from tests.certificates.made import SAMPLE, graph_of, lines_of, random_certificate, read


def meaning(entries):
    """Return a certificate without the orders, spellings and idle lines that do not matter."""
    proof = [
        (e["for"], e.get("on") or e["piece"], e.get("shares") or [e["price"]], e.get("needs", []))
        for e in entries
        if "for" in e and e.get("price") != "0"
    ]
    return entries[0], graph_of(entries), [e["in"] for e in entries if "in" in e], sorted(proof)


@pytest.mark.parametrize("run", [1, 9, spelling.RUN])
def test_what_is_read_is_written_again(tmp_path, monkeypatch, run):
    monkeypatch.setattr(spelling, "RUN", run)
    for seed in range(30):
        entries = random_certificate(random.Random(seed), most=7)
        lines = list(certificate_lines(read(tmp_path / "c", lines_of(entries))))
        assert meaning(list(map(json.loads, lines))) == meaning(entries)


def test_the_file_is_compressed_by_its_name_and_always_the_same(tmp_path):
    snapshot = read(SAMPLE)
    for name in ("c.jsonl", "a.gz", "b.GZ"):
        write_certificate(snapshot, tmp_path / name)
    plain, first, second = ((tmp_path / n).read_bytes() for n in ("c.jsonl", "a.gz", "b.GZ"))
    assert (gzip.decompress(first), first) == (plain, second)
    assert Certificate(plain.splitlines()).claims == {"is": (5, 5.5), "ds": (2.5, 2.5)}


def test_any_name_survives_and_others_become_strings(tmp_path):
    names = [(0, 1), 7, 'a "b"\\', "line\nend\u2028", "Zürich 🏔", "\udc80", "", None]
    write_certificate(replace(read(SAMPLE), names=names), tmp_path / "c")
    assert read(tmp_path / "c").names == list(map(str, names))


def test_weights_of_any_size_are_spelt_exactly():
    weights = [Fraction(1, 10**300), 10**300, Fraction(7, 2**70), Fraction(4), Fraction(1, 625)]
    weights += [0, 3, Fraction(10**40 + 1, 10)]
    lines = certificate_lines(replace(read(SAMPLE), weights=weights))
    assert list(graph_of(list(map(json.loads, lines)))[1].values()) == weights


def test_a_failure_leaves_the_old_file(tmp_path, monkeypatch):
    path, snapshot = tmp_path / "c", read(SAMPLE)
    path.write_text("old")
    with pytest.raises(InputError, match="the vertices 1 and '1' would both be '1'"):
        write_certificate(replace(snapshot, names=[1, "1", *"cdefgh"]), path)
    with pytest.raises(InputError, match="this graph has none"):
        write_certificate(replace(snapshot, answers={}), path)
    with pytest.raises(InputError, match="its folder does not exist"):
        write_certificate(snapshot, tmp_path / "none" / "c")

    def interrupted(*arguments):
        yield b"{}"
        raise KeyboardInterrupt

    monkeypatch.setattr(writer, "_piece_lines", interrupted)
    with pytest.raises(KeyboardInterrupt):
        write_certificate(snapshot, path)
    assert (path.read_text(), os.listdir(tmp_path)) == ("old", ["c"])


def test_the_empty_graph_has_only_its_first_line(tmp_path):
    lines = ['{"certificate": 1, "ds": "0", "ds_lower": "0"}']
    assert list(certificate_lines(read(tmp_path / "c", lines))) == lines
    assert Certificate(lines).claims == {"ds": (0, 0)}


def test_writing_holds_few_bytes_for_each_vertex(tmp_path, monkeypatch):
    monkeypatch.setattr(spelling, "RUN", 512)
    count, first = 8_000, read(SAMPLE).answers["is"]
    edges = np.array([(v, (v + d) % count) for v in range(count) for d in (1, 2, 3)], np.int32)
    answers = {"is": first._replace(chosen=np.zeros(count, bool))}
    snapshot = Snapshot(list(map(str, range(count))), edges, [1] * count, answers)
    tracemalloc.start()
    try:
        write_certificate(snapshot, tmp_path / "c")
        assert tracemalloc.get_traced_memory()[1] < 80 * count
    finally:
        tracemalloc.stop()
