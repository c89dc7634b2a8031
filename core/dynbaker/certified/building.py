"""A build: solve the narrow components, then repair the rest with ever more effort, as ε needs."""

from collections.abc import Iterator
from itertools import cycle
from math import inf
from time import monotonic

import numpy as np

from dynbaker._kernel import OUT_OF_RANGE, Effort
from dynbaker.certified import tuning
from dynbaker.certified.narrowness import whole_plan, wide_vertices
from dynbaker.certified.scaling import Scaling
from dynbaker.model.scheme import Progress, silent
from dynbaker.structures.forest import CELL_BYTES
from dynbaker.support.exact import Exact, to_decimal


class Build:
    """Improves the answer as it is, in units between which it can stop and steps can come.

    A `persistent` build goes on while it has tiles to repair, until it has reached its goal, which
    is ε, or else the `optimum`.
    """

    def __init__(
        self,
        scaling: Scaling,
        progress: Progress = silent,
        *,
        persistent: bool = False,
        optimum: bool = False,
    ) -> None:
        self._scaling, self._targets, self._progress = scaling, scaling.targets, progress
        self._persistent, self._optimum = persistent, optimum
        self.levels = 0  # of effort that it has used
        self.spent = 0  # work
        self._seconds = inf  # that the present call of `advance` had
        self._table_seconds = 0.0  # that were left when it last tried larger tables
        self._next_report = 0.0
        self._units = self._run()

    def advance(self) -> bool:
        """Go on until the kernel's deadline, and return whether the build has ended."""
        scaling = self._scaling
        self._seconds, before = scaling.seconds_left(), scaling.work()
        ended = False
        while not ended and scaling.seconds_left() > 0:
            ended = next(self._units, True)
        self.spent += scaling.work() - before
        return ended

    def _reached(self) -> bool:
        answer = self._scaling.answer
        return answer.value() == answer.bound() if self._optimum else self._scaling.certified()

    def _run(self) -> Iterator[bool]:
        scaling = self._scaling
        self._targets.change()
        self._report("solving narrow parts", 0)
        while not self._solve_narrow() or not self._reached():
            yield False
            yield from self._climb()
            if not scaling.rescale():
                break
        if not self._reached():
            yield False
            self._try_larger_tables()
        if self._persistent:
            yield from self._persist()

    def _persist(self) -> Iterator[bool]:
        """A later `advance` may bring far more time, in which larger tables fit."""
        scaling = self._scaling
        for effort in cycle(tuning.PERSISTENCE[scaling.problem]):
            yield False
            if not self._reached() and scaling.seconds_left() > 2 * self._table_seconds:
                self._try_larger_tables()
            if self._reached():
                return
            before = scaling.work()
            yield from self._sweep(effort, len(tuning.BUILDS[scaling.problem]), until_reached=True)
            if not scaling.rescale() and scaling.work() == before:
                return

    def _solve_narrow(self) -> bool:
        """Solve each component that tables can, and return whether that was all."""
        scaling, targets = self._scaling, self._targets
        wide = wide_vertices(
            scaling.problem, scaling.graph, targets.cells_each(), targets.most_cells()
        )
        solved = scaling.answer.kernel.solve_components(wide, False)
        if solved and not scaling.certified():  # only a switching cost keeps the best set out
            scaling.answer.kernel.solve_components(wide, True)
        return solved

    def _try_larger_tables(self) -> None:
        self._report("trying larger tables", 0.95)
        kernel = self._scaling.answer.kernel
        # The time left caps the tables below, so pieces that steps have changed catch up first.
        kernel.solve_components(np.ones(len(self._scaling.graph), bool), False)
        self._table_seconds = kernel.seconds_left()
        rest = self._table_seconds / 2  # for repairs, in case the tables come to nothing
        try:
            kernel.set_deadline(rest)
            self._targets.change(unbounded_tables=True)
            self._solve_narrow()
        finally:
            kernel.set_deadline(kernel.seconds_left() + rest)
            self._targets.change(unbounded_tables=False)
        self._scaling.rescale()

    def _climb(self) -> Iterator[bool]:
        scaling = self._scaling
        started, gap = scaling.work(), inf
        goal = 0 if self._optimum else self._targets.goal()
        for level, effort in enumerate(tuning.BUILDS[scaling.problem]):
            self.levels = level + 1
            repairs = scaling.work()
            yield from self._sweep(effort, level)
            before, gap = gap, scaling.gap()
            out_of_range = scaling.answer.kernel.verdict() == OUT_OF_RANGE
            if scaling.work() == repairs or out_of_range or scaling.is_coarse():
                break
            share = tuning.BUILD_SLACK if level + 1 < tuning.EAGER_LEVELS else tuning.COMFORT
            if self._reached() and gap <= share * goal:
                break
            stalled = effort.window and before - gap < tuning.STALLED * (gap - goal)
            if stalled or scaling.work() - started > tuning.BUILD_WORK_LIMIT:
                break

    def _sweep(
        self, effort: tuning.Effort, level: int, *, until_reached: bool = False
    ) -> Iterator[bool]:
        """Repair the whole graph, in tiles that are small enough for the time at hand."""
        scaling = self._scaling
        if effort.swaps:
            effort = self._widened(effort)
        native = Effort(effort.within(self._seconds))
        tiles = scaling.answer.kernel.cut_tiles(native)
        for tile in range(tiles):
            yield False
            if until_reached and self._reached():
                return
            self._report("pricing and searching", 1 - 0.9 * 0.6 ** (level + tile / tiles))
            scaling.answer.kernel.repair_tile(tile, native, level)

    def _widened(self, effort: tuning.Effort) -> tuning.Effort:
        """Return the effort with tiles that hold as many members as on a sparse graph."""
        members = self._scaling.answer.kernel.members()
        crowding = len(members) / (tuning.VERTICES_A_MEMBER * max(1, int(members.sum())))
        if crowding <= 1:
            return effort
        ball, edges = tuning.TILE
        return effort._replace(
            ball=min(ball, int(effort.ball * crowding)),
            edges=min(edges, int(effort.edges * crowding**2)),
        )

    def _report(self, stage: str, share: float) -> None:
        if self._progress is silent or monotonic() < self._next_report:
            return
        self._next_report = monotonic() + tuning.REPORT_SECONDS
        scaling = self._scaling
        if self._seconds < inf:
            share = 1 - scaling.seconds_left() / self._seconds
        if self.levels:
            value, bound = scaling.answer.value(), scaling.answer.bound()
            name = scaling.problem.upper()
            stage = f"{name} {_short(value)}, bound {_short(bound)}: {stage}"
        self._progress(stage, share)


def _short(number: Exact) -> str:
    return f"{to_decimal(number):.9g}"


def memory_to_solve(scaling: Scaling) -> int | None:
    """Return a `max_memory` at which tables would solve the graph, if more would do that."""
    margin = tuning.ADVICE_MARGIN * CELL_BYTES * len(scaling.options.problems)
    if scaling.steps():
        margin *= tuning.STEP_MEMORY_DIVISOR
    most = tuning.MOST_ADVISED / margin
    plan = whole_plan(scaling.problem, scaling.graph, most, most)
    if plan is None:
        return None
    size = int(margin * (plan.cells + tuning.SPARE_VERTICES * len(scaling.graph)))
    return 1 << size.bit_length() if size > scaling.options.max_memory else None
