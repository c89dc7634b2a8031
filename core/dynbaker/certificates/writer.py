"""Write a snapshot and its answers as a certificate, a few thousand names at a time."""

import gzip
import os
from collections.abc import Hashable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from functools import lru_cache
from itertools import chain, islice, pairwise
from json.encoder import encode_basestring_ascii as quoted
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from dynbaker.certificates.checker import BOUND
from dynbaker.errors import InputError
from dynbaker.options import Problem
from dynbaker.snapshot import Proof, Snapshot
from dynbaker.support.arrays import Indices, Longs
from dynbaker.support.exact import Exact, exact_text
from dynbaker.support.files import replacing
from dynbaker.support.ragged import Lists

_Names: TypeAlias = NDArray[np.object_]

_RUN = 1 << 14  # items spelt at once: enough to hide numpy's overhead, and within the cache
_LINES = 1 << 10  # lines written at once
_GZIP_LEVEL = 1  # the default level would cost several times as much as the lines themselves


def write_certificate(snapshot: Snapshot, path: str | os.PathLike[str]) -> None:
    """Replace `path` whole or not at all. It is compressed if its name ends in `.gz`."""
    lines, path = certificate_lines(snapshot), os.fspath(path)
    with (
        replacing(path) as plain,
        gzip.GzipFile("", "wb", _GZIP_LEVEL, plain, mtime=0)
        if path.lower().endswith(".gz")
        else nullcontext(plain) as file,
    ):
        while some := list(islice(lines, _LINES)):
            file.write("\n".join([*some, ""]).encode("ascii"))


def certificate_lines(snapshot: Snapshot) -> Iterator[str]:
    """Return the lines, without their ends. An InputError comes at once, before any line."""
    problems = [p for p in ("is", "ds") if p in snapshot.answers]
    if not problems:
        raise InputError("a certificate needs a set and its proof, and this graph has none")
    return _lines(snapshot, _spelt(snapshot.names))


def _lines(snapshot: Snapshot, names: _Names) -> Iterator[str]:
    answers = sorted(snapshot.answers.items(), reverse=True)  # "is" first
    claims = (
        f', "{p}": "{exact_text(answer.value)}", "{BOUND[p]}": "{exact_text(answer.bound)}"'
        for p, answer in answers
    )
    return chain(
        [f'{{"certificate": 1{"".join(claims)}}}'],
        _vertex_lines(snapshot, names),
        *(_price_lines(p, answer.proof, names) for p, answer in answers),
        *(_piece_lines(p, answer.proof, names) for p, answer in answers),
    )


def _spelt(names: Sequence[Hashable]) -> _Names:
    """Return the names as distinct strings."""
    if set(map(type, names)) <= {str}:
        return np.fromiter(names, object, len(names))
    owners: dict[str, Hashable] = {}
    for name in names:
        if (text := str(name)) in owners:
            raise InputError(
                f"names in a certificate are strings, and the vertices {owners[text]!r} and "
                f"{name!r} would both be {text!r}; rename one"
            )
        owners[text] = name
    return np.fromiter(owners, object, len(owners))


def _vertex_lines(snapshot: Snapshot, names: _Names) -> Iterator[str]:
    sets = np.zeros(len(names), np.uint8)
    for problem, answer in snapshot.answers.items():
        sets[answer.chosen[: len(names)]] += 1 if problem == "is" else 2
    spellings = ("", '"is"', '"ds"', '"is", "ds"')
    for first, last, run in _runs(Lists.of_edges(len(names), snapshot.edges)):
        yield from [
            f'{{"vertex": {name}, "weight": "{weight}", "near": [{near}], "in": [{spellings[s]}]}}'
            for name, weight, near, s in zip(
                map(quoted, names[first:last].tolist()),
                map(_weight, snapshot.weights[first:last]),
                _joined(_quoted(names, run.items), run.start),
                sets[first:last].tolist(),
                strict=True,
            )
        ]


def _price_lines(problem: Problem, proof: Proof, names: _Names) -> Iterator[str]:
    for first, last, run in _runs(proof.priced):
        prices = _amounts(proof.prices[first:last].tolist(), proof.exponent)
        yield from [
            f'{{"for": "{problem}", "price": {price}, "on": [{on}]}}'
            for price, on in zip(prices, _joined(_quoted(names, run.items), run.start), strict=True)
            if on and price != '"0"'
        ]


def _piece_lines(problem: Problem, proof: Proof, names: _Names) -> Iterator[str]:
    for first, last, run in _runs(proof.pieces):
        span = slice(proof.pieces.start[first], proof.pieces.start[last])
        pieces = _joined(_quoted(names, run.items), run.start)
        shares = _joined(_amounts(proof.shares[span].tolist(), proof.exponent), run.start)
        ends = [""] * run.length
        if problem == "ds":
            needs = run.where(np.ascontiguousarray(proof.needs[span]))
            ends = [f', "needs": [{n}]' for n in _joined(_quoted(names, needs.items), needs.start)]
        yield from [
            f'{{"for": "{problem}", "piece": [{piece}], "shares": [{share}]{end}}}'
            for piece, share, end in zip(pieces, shares, ends, strict=True)
            if piece
        ]


def _runs(lists: Lists) -> Iterator[tuple[int, int, Lists]]:
    """Cut the lists into runs of about `_RUN` items. Yield each run after its range of numbers."""
    first = 0
    while first < lists.length:
        fitting = int(lists.start.searchsorted(lists.start[first] + _RUN, "right")) - 1
        last = max(first + 1, min(fitting, first + _RUN))
        start = lists.start[first : last + 1]
        yield first, last, Lists(start - start[0], lists.items[start[0] : start[-1]])
        first = last


def _quoted(names: _Names, vertices: Indices) -> Iterator[str]:
    return map(quoted, names[vertices])


def _joined(words: Iterable[str], start: Longs) -> list[str]:
    """Join the words of each list with commas. One long list is never held word by word."""
    if len(start) == 2:
        rest = iter(words)
        return [", ".join(iter(lambda: ", ".join(islice(rest, _RUN)), ""))]
    spelt = list(words)
    return [", ".join(spelt[a:b]) for a, b in pairwise(start.tolist())]


def _amounts(amounts: list[int], exponent: int) -> Iterator[str]:
    """Spell each amount times 10^exponent in quotes, with no exponent.

    >>> print(*_amounts([0, 5, 1250, 3000], -3), *_amounts([0, 5], 2))
    "0" "0.005" "1.25" "3" "0" "500"
    """
    if exponent >= 0:
        zeros = "0" * exponent
        return (f'"{a}{zeros}"' if a else '"0"' for a in amounts)
    return (f'"{_pointed(a, -exponent)}"' for a in amounts)


def _pointed(digits: int, places: int) -> str:
    text = str(digits).zfill(places + 1)
    part = text[-places:].rstrip("0")
    return f"{text[:-places]}.{part}" if part else text[:-places]


def _weight(weight: Exact) -> str:
    """Do what `exact_text` does, several times faster for weights that share denominators."""
    if type(weight) is int:
        return str(weight)
    factor, places = _widening(weight.denominator)
    return _pointed(weight.numerator * factor, places)


@lru_cache(maxsize=256)
def _widening(denominator: int) -> tuple[int, int]:
    """Return a factor that takes the denominator to a power of ten, and that power."""
    places = denominator.bit_length()
    return 10**places // denominator, places
