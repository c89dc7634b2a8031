"""Read a certificate as a graph with answers to resume from.

The graph and the shape of each line are checked here. Whether the sets are feasible and the proof
holds is left to the engine, which believes neither.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction
from itertools import compress, count
from typing import TypeVar

import numpy as np

from dynbaker.certificates.fields import (
    Entry,
    claims,
    constraint,
    line_blocks,
    lists,
    parsed,
    strings,
)
from dynbaker.certificates.gathering import GraphParts, ProofParts
from dynbaker.certificates.plain_lines import VertexLines, plain_prices, plain_vertices
from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.model.snapshot import Answer, Constraints, Snapshot
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.support.arrays import Indices
from dynbaker.support.exact import simplest
from dynbaker.support.ragged import Lists, offsets

_Line = TypeVar("_Line")
_Result = TypeVar("_Result")

_BATCH = 512  # lines parsed at once: enough to hide numpy's overhead, and within the cache


def read_certificate(text: Text) -> Snapshot:
    """Return the graph and its answers. Amounts that do not fit a `Proof` are rounded down."""
    reader = _Reader(text)
    for first, block in line_blocks(text):
        if not reader.take_plain(first, block):
            reader.take_any(first, block)
    return reader.snapshot()


class _Reader:
    """Lines are taken many at once. If that fails, they are taken singly to name the one at fault,
    so what the failure left half done does not matter."""

    def __init__(self, text: Text) -> None:
        self._text, self._graph = text, GraphParts(text)
        self._claims: dict[Problem, tuple[Decimal, Decimal]] = {}
        self._proofs: dict[str, ProofParts] = {}
        self._version = 1
        self._roles: dict[str | None, set[int]] = {"required": set(), "forbidden": set()}
        self._demands: dict[int, int] = {}

    def take_plain(self, first: int, block: str) -> bool:
        text, graph = self._text, self._graph
        with suppress(InputError):
            if graph.is_closed:
                found = plain_prices(text, first, block, graph.mentions)
                if found and found.problem in self._proofs:
                    self._proofs[found.problem].add_prices(graph.vertices(found.on), found.prices)
                    return True
            elif self._claims and (lines := plain_vertices(text, first, block, graph.mentions)):
                graph.add(lines, self._proofs)
                graph.lines.extend(range(first, first + len(lines.own)))
                return True
        return False

    def take_any(self, first: int, block: str) -> None:
        texts = list(map(str.strip, block.split("\n")))
        places, lines = list(compress(count(first), texts)), list(filter(None, texts))
        if lines and not self._claims:
            self._together(self._add_claims, [places.pop(0)], [lines.pop(0)])
        for start in range(0, len(lines), _BATCH):
            some = slice(start, start + _BATCH)
            self._take_entries(places[some], self._together(parsed, places[some], lines[some]))

    def snapshot(self) -> Snapshot:
        if not self._claims:
            self._together(self._add_claims, [1], ["{}"])
        graph, answers = self._graph, {}
        graph.close()
        for problem, claim in self._claims.items():
            value, bound = (simplest(Fraction(number)) for number in claim)
            proof = self._proofs[problem].proof()
            answers[problem] = Answer(graph.chosen(problem), value, bound, proof)
        constraints = Constraints(self._roles["required"], self._roles["forbidden"], self._demands)
        return Snapshot(graph.names(), graph.edges, graph.weights, answers, constraints)

    def _together(
        self, take: Callable[[list[_Line]], _Result], places: list[int], lines: list[_Line]
    ) -> _Result:
        try:
            return take(lines)
        except InputError:
            for place, line in zip(places, lines, strict=True):
                try:
                    take([line])
                except InputError as fault:
                    raise self._text.error(fault.reason, place) from None
            raise

    def _take_entries(self, places: list[int], entries: list[Entry]) -> None:
        end = 0  # of the vertex lines
        while not self._graph.is_closed and end < len(entries) and "vertex" in entries[end]:
            end += 1
        if end:
            self._together(self._add_vertices, places[:end], entries[:end])
            self._graph.lines.extend(places[:end])
        if end < len(entries):
            self._graph.close()
            self._together(self._add_to_proofs, places[end:], entries[end:])

    def _add_claims(self, lines: list[str]) -> None:
        (head,) = parsed(lines)
        self._claims, self._version = claims(head), head["certificate"]
        self._proofs = {problem: ProofParts(problem) for problem in self._claims}

    def _add_vertices(self, entries: list[Entry]) -> None:
        own = self._numbers(strings(entries, "vertex"))
        near, (sizes, sets) = self._mentioned(entries, "near"), lists(entries, "in")
        owners, inside = np.arange(len(own)).repeat(sizes), {}
        for problem in dict.fromkeys(sets):
            inside[problem] = np.zeros(len(own), bool)
            inside[problem][owners[list(map(problem.__eq__, sets))]] = True
        weights = list(map(parse_weight, strings(entries, "weight")))
        if self._version == 2:
            self._add_constraints(entries)
        self._graph.add(VertexLines(own, weights, near, inside), self._proofs)

    def _add_constraints(self, entries: list[Entry]) -> None:
        for v, (role, demand) in enumerate(map(constraint, entries), len(self._graph.weights)):
            if role is not None:
                self._roles[role].add(v)
            if demand != 1:
                self._demands[v] = demand

    def _add_to_proofs(self, entries: list[Entry]) -> None:
        kinds: dict[tuple[str, bool], list[Entry]] = {}
        for entry in entries:
            problem = entry.get("for")
            if type(problem) is not str or problem not in self._proofs or "vertex" in entry:
                kept = " or ".join(f'"{p}"' for p in self._proofs)
                raise InputError(f'after the vertices, each line is "for" {kept}')
            kinds.setdefault((problem, "piece" in entry), []).append(entry)
        for (problem, are_pieces), alike in kinds.items():
            proof, vertices = self._proofs[problem], self._graph.vertices
            if are_pieces:
                pieces = vertices(self._mentioned(alike, "piece"))
                needs = vertices(self._mentioned(alike if problem == "ds" else [], "needs", []))
                proof.add_pieces(pieces, lists(alike, "shares"), needs)
            else:
                proof.add_prices(vertices(self._mentioned(alike, "on")), strings(alike, "price"))

    def _mentioned(self, entries: list[Entry], key: str, default: list[str] | None = None) -> Lists:
        sizes, names = lists(entries, key, default)
        return Lists(offsets(np.array(sizes, np.int32)), self._numbers(names))

    def _numbers(self, names: Sequence[str]) -> Indices:
        return np.fromiter(map(self._graph.mentions.of.__getitem__, names), np.int32, len(names))
