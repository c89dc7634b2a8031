"""Write a snapshot and its answers as a certificate, a few thousand names at a time."""

import gzip
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from json.encoder import encode_basestring_ascii as quoted
from typing import BinaryIO, cast

import numpy as np

from dynbaker.certificates.checker import BOUND
from dynbaker.certificates.spelling import Field, decimals, spelt_lines, words
from dynbaker.errors import InputError
from dynbaker.options import Problem
from dynbaker.snapshot import Proof, Snapshot
from dynbaker.support.arrays import Longs
from dynbaker.support.exact import exact_text
from dynbaker.support.files import replacing
from dynbaker.support.ragged import Lists, offsets

_GZIP_LEVEL = 1  # the default level would cost many times as much as the lines themselves


def write_certificate(snapshot: Snapshot, path: str | os.PathLike[str]) -> None:
    """Replace `path` whole or not at all. It is compressed if its name ends in `.gz`."""
    blocks, path = _blocks(snapshot, _names(snapshot)), os.fspath(path)
    with ExitStack() as stack:
        file: BinaryIO | gzip.GzipFile = stack.enter_context(replacing(path))
        if path.lower().endswith(".gz"):
            file = stack.enter_context(gzip.GzipFile("", "wb", _GZIP_LEVEL, file, mtime=0))
        for block in blocks:
            file.write(block)


def certificate_lines(snapshot: Snapshot) -> Iterator[str]:
    """Return the lines, without their ends. An InputError comes at once, before any line."""
    return _split(_blocks(snapshot, _names(snapshot)))


def _split(blocks: Iterator[bytes]) -> Iterator[str]:
    parts = []
    for block in blocks:
        parts.append(block)
        if block.endswith(b"\n"):
            lines, parts = b"".join(parts).decode().splitlines(), []
            yield from lines


def _names(snapshot: Snapshot) -> Lists:
    """Return the names as words, or raise InputError if no certificate can be written."""
    if not snapshot.answers:
        raise InputError("a certificate needs a set and its proof, and this graph has none")
    return words(map(quoted, _as_strings(snapshot.names)))


def _as_strings(names: Sequence[Hashable]) -> Iterable[str]:
    if set(map(type, names)) <= {str}:
        return cast("Sequence[str]", names)
    owners: dict[str, Hashable] = {}
    for name in names:
        if (text := str(name)) in owners:
            raise InputError(
                f"names in a certificate are strings, and the vertices {owners[text]!r} and "
                f"{name!r} would both be {text!r}; rename one"
            )
        owners[text] = name
    return owners


def _blocks(snapshot: Snapshot, names: Lists) -> Iterator[bytes]:
    answers = sorted(snapshot.answers.items(), reverse=True)  # "is" first
    claims = (
        f', "{p}": "{exact_text(answer.value)}", "{BOUND[p]}": "{exact_text(answer.bound)}"'
        for p, answer in answers
    )
    yield f'{{"certificate": 1{"".join(claims)}}}\n'.encode()
    yield from _vertex_lines(snapshot, names, [p for p, _ in answers])
    for problem, answer in answers:
        yield from _price_lines(problem, answer.proof, names)
    for problem, answer in answers:
        yield from _piece_lines(problem, answer.proof, names)


def _listed(before: str, lists: Lists, names: Lists) -> Field:
    return Field(before, lists.start, lambda span: names.take(lists.items[span]))


def _vertex_lines(snapshot: Snapshot, names: Lists, problems: list[Problem]) -> Iterator[bytes]:
    count, weights = names.length, snapshot.weights
    each = np.arange(count + 1)
    inside = np.column_stack([snapshot.answers[p].chosen[:count] for p in problems])
    sets = Lists(offsets(inside.sum(axis=1)), inside.nonzero()[1].astype(np.int32))
    fields = (
        Field('{"vertex": ', each, lambda span: names.take(each[span])),
        Field(', "weight": "', each, lambda span: words(map(exact_text, weights[span]))),
        _listed('", "near": [', Lists.of_edges(count, snapshot.edges), names),
        _listed('], "in": [', sets, words(map(quoted, problems))),
    )
    return spelt_lines(fields, "]}")


def _price_lines(problem: Problem, proof: Proof, names: Lists) -> Iterator[bytes]:
    kept = np.flatnonzero((proof.prices != 0) & (proof.priced.sizes() > 0))
    each = np.arange(len(kept) + 1)
    fields = (
        _amounts(f'{{"for": "{problem}", "price": ', each, proof.prices[kept], proof.exponent),
        _listed(', "on": [', proof.priced.take(kept), names),
    )
    return spelt_lines(fields, "]}")


def _piece_lines(problem: Problem, proof: Proof, names: Lists) -> Iterator[bytes]:
    start = proof.pieces.start
    pieces = Lists(start[np.diff(start, prepend=-1) > 0], proof.pieces.items)  # none is empty
    fields = [
        _listed(f'{{"for": "{problem}", "piece": [', pieces, names),
        _amounts('], "shares": [', pieces.start, proof.shares, proof.exponent),
    ]
    if problem == "ds":
        needs = pieces.where(np.ascontiguousarray(proof.needs))
        fields.append(_listed('], "needs": [', needs, names))
    return spelt_lines(fields, "]}")


def _amounts(before: str, start: Longs, amounts: Longs, exponent: int) -> Field:
    if amounts.min(initial=0) < 0:
        raise ValueError("a price or a share is negative")
    return Field(before, start, lambda span: decimals(amounts[span], exponent))
