import random
from fractions import Fraction

import pytest

from dynbaker.certificates import reading
from dynbaker.certificates.writer import certificate_lines
from dynbaker.model.errors import InputError
from dynbaker.readers.text import limits
from tests.certificates.made import (
    SAMPLE,
    changed,
    lines_of,
    mutate,
    random_certificate,
    read,
    sample,
)


def cut_into(size, monkeypatch):
    """Make blocks so short that some hold lines of one kind only, as those of a large file do."""

    def blocks(text):
        lines = [f"{line}\n" for line in text.whole().split("\n")]
        return ((i + 1, "".join(lines[i : i + size])) for i in range(0, len(lines), size))

    monkeypatch.setattr(reading, "line_blocks", blocks)


def test_the_frozen_sample_of_version_1_is_read():
    snapshot = read(SAMPLE)
    assert snapshot.names == list("abcdefgh")
    assert snapshot.weights == [2.5, 1, 0.5, 1.5, 1, 1, 1, 1]
    edges = sorted("".join(snapshot.names[v] for v in edge) for edge in snapshot.edges)
    assert " ".join(edges) == "ab ac bc cd de dh ef fg gh"
    chosen, value, bound, proof = snapshot.answers["ds"]
    assert (chosen.nonzero()[0].tolist(), value, bound) == ([2, 4, 6], 2.5, 2.5)
    assert (proof.exponent, proof.prices.tolist(), proof.priced.items.tolist()) == (-2, [25], [0])
    assert (proof.pieces.row(0).tolist(), proof.shares.tolist()) == ([3, 4, 5, 6, 7], [100] * 5)
    assert proof.needs.tolist() == [False, True, True, True, True]


@pytest.mark.parametrize(
    ("shares", "exact"),
    [
        (["0", "0", "0", "0", "0"], True),
        (["1e300", "25e299", "0", "3e310", "1e300"], True),
        (["1e-300", "0.5e-300", "0", "0", "0"], True),
        ([str(2**57 - 1), "1", "0", "10", "7"], True),
        ([str(2**57), "1", "0", "10", "7"], False),
        (["1e300", "1e-300", "0." + "3" * 900, "9" * 299, "7"], False),
    ],
)
def test_amounts_stay_exact_if_they_fit_and_else_keep_sixteen_digits(tmp_path, shares, exact):
    entries = changed(12, shares=shares)
    del entries[9]
    proof = read(tmp_path / "c", lines_of(entries)).answers["is"].proof
    assert 0 <= proof.shares.min() <= proof.shares.max() < 2**57
    stated = list(map(Fraction, shares))
    for share, amount in zip(stated, proof.shares.tolist(), strict=True):
        lost = share - amount * Fraction(10) ** proof.exponent
        assert 0 <= lost <= (0 if exact else max(stated) / 10**16)


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        (changed(1, certificate=3), "1: this is a certificate of version 3"),
        (sample()[:3] + sample()[2:], "4: the vertex 'b' is listed twice"),
        (changed(3, weight="-1"), "3: the weight '-1' is negative"),
        (changed(3, weight=1), '3: "weight" must be a decimal in quotes'),
        (changed(3, near=["a"]), "4: 'c' lists the neighbour 'b', which does not list it back"),
        (changed(3, near=["a", "c", "z"]), "3: 'b' lists the neighbour 'z', which has no vertex"),
        (changed(3, near=["a", "b", "c"]), "3: 'b' lists itself"),
        (changed(3, in_=["vc"]), "3: the first line claims nothing for 'vc'"),
        (changed(10, on=["a", "a"]), "10: a list names a vertex twice"),
        (changed(10, on=["z"]), "10: 'z' has no vertex line"),
        (changed(10, price="-1"), "10: the number -1 is negative"),
        (changed(11, on=["a", "b"]), "11: a price cannot sit on 2 vertices"),
        (changed(12, shares=["1"]), "12: the piece has 5 vertices and 1 shares"),
        (changed(13, needs=["a"]), "13: the piece needs a vertex that it lacks"),
        ([*sample(), sample()[1]], '14: after the vertices, each line is "for" "is" or "ds"'),
        ([*sample(), []], "14: the line is not one whole JSON object"),
    ],
)
@pytest.mark.parametrize("block", [1, 2, 99])
def test_a_fault_names_its_line(tmp_path, monkeypatch, entries, message, block):
    cut_into(block, monkeypatch)
    with pytest.raises(InputError) as caught:
        read(tmp_path / "c", lines_of(entries))
    assert str(caught.value).startswith(f"{tmp_path / 'c'}:{message}")


def test_a_line_may_be_as_long_as_a_document(tmp_path, monkeypatch):
    lines = lines_of(changed(12, remark="x" * 3_000_000))
    monkeypatch.setattr(limits, "LINE_LENGTH", 1000)
    assert read(tmp_path / "c", lines).answers["is"].proof.pieces.length == 1
    monkeypatch.setattr(limits, "DOCUMENT_LENGTH", 1000)
    with pytest.raises(InputError, match=":12: the line is past the limit"):
        read(tmp_path / "c")


def test_plain_lines_mean_what_the_json_parser_finds_in_them(tmp_path, monkeypatch):
    def outcome(lines):
        try:
            return list(certificate_lines(read(tmp_path / "c", lines)))
        except InputError as error:
            return str(error)

    cut_into(2, monkeypatch)
    taken, take_plain = [], reading._Reader.take_plain
    spy = lambda *given: taken.append(take_plain(*given)) or taken[-1]  # noqa: E731
    monkeypatch.setattr(reading._Reader, "take_plain", spy)
    for seed in range(40):
        rng = random.Random(seed)
        entries = random_certificate(rng, most=6)
        for _ in range(seed % 2):
            mutate(entries, rng)
        lines = lines_of(entries)
        names = ["0", "1", "01", "in", "x:ne", ":", "is", "a b", "a,b", "7" * 20]
        for v, name in enumerate(rng.sample(names, 6)):
            lines = [line.replace(f'"v{v}"', f'"{name}"') for line in lines]
        assert outcome(lines) == outcome([f" {line}" for line in lines])
    assert sum(taken) > 15
