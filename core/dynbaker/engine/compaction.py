"""A graph under change as a snapshot, without the numbers that removed vertices left vacant."""

from collections.abc import Hashable, Mapping, Sequence
from itertools import compress

import numpy as np

from dynbaker.model.graph import Graph
from dynbaker.model.options import Problem
from dynbaker.model.snapshot import Answer, Proof, Snapshot
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.ragged import Lists

_ROWS_AT_ONCE = 1 << 14


def compacted(
    graph: Graph, names: Sequence[Hashable], answers: Mapping[Problem, Answer]
) -> Snapshot:
    edges = _edges_of(graph)
    if not graph.vacant:
        return Snapshot(list(names), edges, list(graph.weights), answers, graph.constraints())
    present = np.ones(len(graph), bool)
    present[graph.vacant] = False
    number = present.cumsum(dtype=np.int32) - 1
    answers = {
        problem: answer._replace(
            chosen=answer.chosen[present], proof=_without_vacant(answer.proof, present, number)
        )
        for problem, answer in answers.items()
    }
    kept = present.tolist()
    weights = list(compress(graph.weights, kept))
    constraints = graph.constraints().renumbered(number.item)
    return Snapshot(list(compress(names, kept)), number[edges], weights, answers, constraints)


def _edges_of(graph: Graph) -> Indices:
    """List each edge once, a few rows at a time, so that nothing else of that size is made."""
    count = len(graph)
    edges = np.empty((sum(map(graph.adjacent.size_of, range(count))) // 2, 2), np.int32)
    done = 0
    for first in range(0, count, _ROWS_AT_ONCE):
        rows = graph.adjacent.take(
            np.arange(first, min(first + _ROWS_AT_ONCE, count), dtype=np.int32)
        )
        ends = np.column_stack((first + rows.owners(), rows.items))
        forward = ends[ends[:, 0] < ends[:, 1]]
        edges[done : done + len(forward)] = forward
        done += len(forward)
    return edges


def _without_vacant(proof: Proof, present: Flags, number: Indices) -> Proof:
    """An isolated vertex of weight zero tightens no bound, whatever it is charged."""

    def renumbered(lists: Lists) -> tuple[Lists, Flags]:
        lists = lists.where(present[lists.items])
        used = lists.sizes() > 0
        lists = lists.take(used.nonzero()[0])
        return Lists(lists.start, number[lists.items]), used

    priced, used = renumbered(proof.priced)
    members = present[proof.pieces.items]
    pieces, _ = renumbered(proof.pieces)
    shares, needs = proof.shares[members], proof.needs[members]
    return Proof(proof.exponent, priced, proof.prices[used], pieces, shares, needs)
