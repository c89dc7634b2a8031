"""Solve many small pieces exactly, each on its own elimination forest, on all cores."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.problem import Problem
from dynbaker.structures.forest import CELL_BYTES, Forest, plan_forest
from dynbaker.structures.instance import CHOSEN, FINITE_BITS, Instance
from dynbaker.structures.tables import Tables
from dynbaker.support.arrays import Flags, Floats, Indices, Longs
from dynbaker.support.parallel import run_all
from dynbaker.support.ragged import Lists


class Cut(NamedTuple):
    """A graph in pieces. Edges between different pieces do not count."""

    graph: Lists
    label: Indices  # each vertex's piece, or -1
    gain: Floats
    allowed: Flags  # may be chosen
    needs: Flags  # must be dominated within its piece


class Optima(NamedTuple):
    chosen: Flags  # a best set in each solved piece
    solved: Flags  # for each piece: whether it fitted the budget
    best: Floats  # for each solved piece: no set gains more, but for one rounding to a float


def plan_within(instance: Instance, budget: float, memory: int) -> Forest:
    """Return the trees that need at most `budget` cells a vertex, and `memory` bytes each."""
    count, most = len(instance.domain), memory / CELL_BYTES
    forest = plan_forest(instance.scopes, instance.domain, min(budget * min(count, 64), most / 2))
    trees = forest.root + 1
    cells = np.bincount(trees, forest.cells)
    fits = cells <= np.minimum(budget * np.bincount(trees), most)
    return forest.only(fits[trees])


def table_work(forest: Forest) -> int:
    return tuning.CELL_WORK * int(forest.cells.sum()) + tuning.ORDER_WORK * len(forest.parent)


class PieceSolver:
    """Holds at most `memory` bytes of tables at once. Its results do not depend on `threads`."""

    def __init__(self, problem: Problem, memory: int, threads: int) -> None:
        self.problem = problem
        lanes = max(1, memory // tuning.JOB_BYTES)
        self._memory, self._threads = memory, min(threads, lanes)
        self._job_memory = memory // lanes
        self.work = 0

    def solve(self, cut: Cut, start: Flags, budget: float) -> Optima:
        """Solve the pieces that fit `budget` cells a vertex. Ties keep the set `start`."""
        inside = (cut.label >= 0).nonzero()[0].astype(np.int32)
        count = int(cut.label.max(initial=-1)) + 1
        pieces = Lists.of_pairs(count, cut.label[inside], inside)
        place = np.zeros(cut.graph.length, np.int32)
        place[pieces.items] = np.arange(len(inside))

        # Each piece has its own binary scale, and rounds its gains up.
        total = pieces.sums(np.abs(cut.gain[pieces.items]))
        exponent = FINITE_BITS - 2 - np.frexp(total)[1]
        scaled = np.ldexp(cut.gain[pieces.items], exponent.repeat(pieces.sizes()))
        gain = np.ceil(scaled).astype(np.int64)
        optima = Optima(start.copy(), np.zeros(count, bool), np.zeros(count))

        def solve_job(job: tuple[int, int, int]) -> int:
            first, end, memory = job
            starts = pieces.start[first : end + 1]
            low, high = int(starts[0]), int(starts[-1])
            vertices = pieces.items[low:high]
            piece = cut.label[vertices] - first
            around = cut.graph.take(vertices)
            around = around.where(cut.label[around.items] == (piece + first)[around.owners()])
            graph = Lists(around.start, place[around.items] - low)
            instance = self.problem.encode(
                graph, gain[low:high], cut.allowed[vertices], cut.needs[vertices]
            )
            forest = plan_within(instance, budget, memory)
            solved = np.bincount(piece, forest.root < 0, end - first) == 0
            cells = np.bincount(piece, forest.cells, end - first) * solved
            solved &= cells.cumsum() * CELL_BYTES <= memory
            forest = forest.only(solved[piece])
            state = start[vertices].astype(np.int32)
            Tables(instance, forest).decode(state)
            optima.chosen[vertices] = chosen = state == CHOSEN
            running: Longs = np.concatenate(([0], (gain[low:high] * chosen).cumsum()))
            gained = np.diff(running[starts - low])  # exact, even if the running total wraps
            optima.solved[first:end] = solved
            optima.best[first:end] = np.ldexp(gained.astype(np.float64), -exponent[first:end])
            return table_work(forest)

        # A piece longer than a job is a job of its own, and runs alone with all the memory.
        span = int(min(tuning.JOB_VERTICES, max(1, self._job_memory / (2 * CELL_BYTES * budget))))
        large = pieces.sizes() > span
        opens = np.diff(pieces.start[:-1] // span, prepend=-1).astype(bool) | large
        jobs = list(pairwise([*opens.nonzero()[0].tolist(), count]))
        shared = [(first, end, self._job_memory) for first, end in jobs if not large[first]]
        alone = [(first, end, self._memory) for first, end in jobs if large[first]]
        self.work += sum(run_all(solve_job, shared, self._threads)) + sum(map(solve_job, alone))
        return optima
