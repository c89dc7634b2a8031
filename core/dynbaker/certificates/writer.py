"""Write a snapshot and its answers as a certificate, a few thousand names at a time."""

import gzip
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import ExitStack
from json.encoder import encode_basestring_ascii as quoted
from typing import BinaryIO

import numpy as np

from dynbaker.certificates import spelling
from dynbaker.certificates.checker import BOUND
from dynbaker.certificates.spelling import Field, Lexicon, decimals, spelt_lines, words
from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.model.snapshot import Constraints, Proof, Snapshot
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import exact_text
from dynbaker.support.files import replacing
from dynbaker.support.ragged import Lists, offsets

_PARTS = 16  # each part of the vertices scans all edges, so more would save memory and cost time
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


def _names(snapshot: Snapshot) -> Lexicon:
    """Return the names as words, or raise InputError if no certificate can be written."""
    if not snapshot.answers:
        raise InputError("a certificate needs a set and its proof, and this graph has none")
    return Lexicon(map(quoted, _as_strings(snapshot.names)))


def _as_strings(names: Sequence[Hashable]) -> Iterable[str]:
    if set(map(type, names)) in ({str}, {int}):
        return map(str, names)
    owners: dict[str, Hashable] = {}
    for name in names:
        if (text := str(name)) in owners:
            raise InputError(
                f"names in a certificate are strings, and the vertices {owners[text]!r} and "
                f"{name!r} would both be {text!r}; rename one"
            )
        owners[text] = name
    return owners


def _blocks(snapshot: Snapshot, names: Lexicon) -> Iterator[bytes]:
    answers = sorted(snapshot.answers.items(), reverse=True)  # "is" first
    claims = (
        f', "{p}": "{exact_text(answer.value)}", "{BOUND[p]}": "{exact_text(answer.bound)}"'
        for p, answer in answers
    )
    version = 2 if snapshot.constraints else 1
    yield f'{{"certificate": {version}{"".join(claims)}}}\n'.encode()
    for part in _parts(len(snapshot.names)):
        yield from _vertex_lines(snapshot, names, [p for p, _ in answers], part)
    for problem, answer in answers:
        for part in _parts(len(answer.proof.prices)):
            yield from _price_lines(problem, answer.proof, names, part)
    for problem, answer in answers:
        yield from _piece_lines(problem, answer.proof, names)


def _listed(before: str, lists: Lists, names: Lexicon) -> Field:
    return Field(before, lists.start, lambda span: names.take(lists.items[span]))


def _parts(count: int) -> Iterator[slice]:
    """Cut so many lines into parts, whose arrays exist only one at a time."""
    size = max(spelling.RUN, -(-count // _PARTS))
    return (slice(first, min(first + size, count)) for first in range(0, count, size))


def _vertex_lines(
    snapshot: Snapshot, names: Lexicon, problems: list[Problem], part: slice
) -> Iterator[bytes]:
    each, weights = np.arange(part.stop - part.start + 1), snapshot.weights[part]
    inside = np.column_stack([snapshot.answers[p].chosen[part] for p in problems])
    sets = Lists(offsets(inside.sum(axis=1)), inside.nonzero()[1].astype(np.int32))
    fields = [
        Field('{"vertex": ', each, lambda span: names.take(each[span] + part.start)),
        Field(', "weight": "', each, lambda span: words(map(exact_text, weights[span]))),
        _listed('", "near": [', _neighbours(snapshot.edges, part), names),
        _listed('], "in": [', sets, Lexicon(map(quoted, problems))),
    ]
    if not snapshot.constraints:
        return spelt_lines(fields, "]}")
    ends = [_constraint_fields(snapshot.constraints, v) for v in range(part.start, part.stop)]
    return spelt_lines([*fields, Field("]", each, lambda span: words(ends[span]))], "}")


def _constraint_fields(constraints: Constraints, v: int) -> str:
    role = "required" * (v in constraints.required) + "forbidden" * (v in constraints.forbidden)
    demand = constraints.demands.get(v, 1)
    return f', "role": "{role}"' * bool(role) + f', "demand": "{demand}"' * (demand != 1)


def _neighbours(edges: Indices, part: slice) -> Lists:
    ends = edges.ravel()
    within = ends >= part.start
    within &= ends < part.stop
    places = np.flatnonzero(within)
    return Lists.of_pairs(part.stop - part.start, ends[places] - part.start, ends[places ^ 1])


def _price_lines(problem: Problem, proof: Proof, names: Lexicon, part: slice) -> Iterator[bytes]:
    sizes = np.diff(proof.priced.start[part.start : part.stop + 1])
    kept = np.flatnonzero((proof.prices[part] != 0) & (sizes > 0)) + part.start
    each = np.arange(len(kept) + 1)
    fields = (
        _amounts(f'{{"for": "{problem}", "price": ', each, proof.prices[kept], proof.exponent),
        _listed(', "on": [', proof.priced.take(kept), names),
    )
    return spelt_lines(fields, "]}")


def _piece_lines(problem: Problem, proof: Proof, names: Lexicon) -> Iterator[bytes]:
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
