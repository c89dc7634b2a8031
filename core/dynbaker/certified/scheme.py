"""The certified scheme for one problem: when to repair, how hard, and when to build anew."""

from collections.abc import Callable
from itertools import compress
from math import inf, log
from typing import NamedTuple

import numpy as np

from dynbaker._kernel import COMFORTABLE, COST_LIMIT, OUT_OF_RANGE, PROVED, Effort, LiveAnswer
from dynbaker.certified import tuning
from dynbaker.certified.exact_answer import SIGN, ExactAnswer
from dynbaker.certified.narrowness import narrow_cells, whole_plan, wide_vertices
from dynbaker.certified.scale import COARSE, exponent_for
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import Activity, Progress, silent
from dynbaker.snapshot import Answer, Proof
from dynbaker.structures.forest import CELL_BYTES
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact
from dynbaker.support.parallel import core_count

_NOBODY: Flags = np.zeros(0, bool)


class _Setback(NamedTuple):
    """The last build did not prove ε."""

    gap: float  # that it did prove, as the logarithm of a ratio
    earliest: int  # the step before which there is no new build
    latest: int  # and the step at which there is one at last
    work: int  # with HELD_WORK for each step, what the scheme may have spent


class CertifiedScheme:
    """Invariant: the optimum lies between `value` and `bound`, on any graph, certified or not.

    The kernel patches the answer at each step. `settle` is needed only where its verdict is not
    COMFORTABLE. `attach` hands each new kernel answer to whoever makes the steps.
    """

    _answer: ExactAnswer

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        options: Options,
        attach: Callable[[LiveAnswer], None],
        start: Answer | None = None,
    ) -> None:
        self._problem, self._graph, self._options, self._attach = problem, graph, options, attach
        self._sign = SIGN[problem]
        self._efforts = [Effort(effort) for effort in tuning.repairs(problem, float(options.eps))]
        self._small_efforts = [Effort(effort) for effort in tuning.SMALL_EFFORTS]
        self._tables_dear = False
        self._piece_work = tuning.PIECE_WORK / max(float(options.eps), 1e-9)
        self.epochs = 0
        self._past_work = self._past_steps = 0
        self._past_activity = Activity()
        self._patience = tuning.STALL_BUILDS * tuning.LEAST_BUILD_WORK
        self._usual_rung = 1  # dearer repairs wait until ε itself is at stake
        self._setback: _Setback | None = None
        self._failures = 0
        self._exact_from = self._exact_failures = 0  # the step from which a small graph is exact
        self._lavish = False  # whether tables may take all the memory, however slow they are
        self._wanted: tuple[int, int | None] = (0, None)  # with the epoch that it was counted in
        self._news_lost = True
        if start is None:
            self._load(_NOBODY, None, sum(graph.weights))
        else:
            weights = graph.weights
            magnitude = sum(weights if self._sign > 0 else compress(weights, start.chosen.tolist()))
            self._load(start.chosen, start.proof, magnitude, -start.proof.exponent)

    def start(self, progress: Progress, *, resumed: bool, improve: bool) -> None:
        """Make step 0. A resumed answer stays if it proves ε, or if it is not to be improved."""
        if self._answer.kernel.verdict() == OUT_OF_RANGE or not resumed:
            self._mind_scale()
        if not resumed or (improve and not self.certified):
            self._build(progress)
        self.epochs = 1
        self._past_activity = Activity()
        self._answer.kernel.forget_activity()

    @property
    def value(self) -> Exact:
        return self._answer.value()

    @property
    def bound(self) -> Exact:
        return self._answer.bound()

    @property
    def certified(self) -> bool:
        if self._answer.kernel.verdict() <= PROVED:
            return True
        value, bound, eps = self.value, self.bound, self._options.eps
        return self._sign * (bound - value) * eps.denominator <= bound * eps.numerator

    def reading(self) -> tuple[Exact, Exact, bool]:
        proved, cost, bound = self._answer.kernel.reading()
        factor = self._whole_factor
        if proved and factor:
            return cost // factor, bound // factor, True
        return self.value, self.bound, self.certified

    @property
    def work(self) -> int:
        return self._past_work + self._answer.kernel.work() + self._steps() * tuning.UPDATE_WORK

    @property
    def activity(self) -> Activity:
        return self._past_activity.followed_by(Activity(*self._answer.kernel.activity()))

    @property
    def memory_wanted(self) -> int | None:
        """A `max_memory` at which tables would solve the graph, if more would do that."""
        if self._wanted[0] != self.epochs:
            # Another order of the same vertices may need somewhat larger tables.
            margin = 4 * CELL_BYTES * len(self._options.problems)
            most = tuning.MOST_ADVISED / margin
            plan = whole_plan(self._problem, self._graph, most, most)
            size = 0 if plan is None else int(margin * (plan.cells + 64 * len(self._graph)))
            wanted = 1 << size.bit_length() if size > self._options.max_memory else None
            self._wanted = self.epochs, wanted
        return self._wanted[1]

    def members(self) -> Flags:
        return self._answer.kernel.members()

    def is_member(self, v: int) -> bool:
        return self._answer.kernel.is_member(v)

    def news(self) -> list[int] | None:
        """Return the vertices that changed sides since the last call, or None if it is unknown."""
        lost, self._news_lost = self._news_lost, False
        news = self._answer.kernel.user_news()
        return None if lost else [max(v, ~v) for v in news]

    def answer(self) -> Answer:
        return Answer(self.members(), self.value, self.bound, self._answer.proof(ordered=True))

    def weight_changed(self, v: int, old: Exact) -> None:
        answer = self._answer
        exact = answer.scale.exact
        if answer.weight_changed(v, old):
            self._rounded |= exact and not answer.scale.exact and self._is_small()
            self._aim()

    def vertex_added(self, v: int) -> None:
        if v <= tuning.SMALL_GRAPH or not self._answer.scale.exact:
            self._aim()

    def recover(self) -> None:
        """Start again from whatever is still true of an answer whose step was cut short."""
        self._reload(sum(self._graph.weights), self._answer.scale.exponent)
        self._mind_scale()
        if not self.certified:
            self.settle()

    def settle(self) -> None:
        kernel = self._answer.kernel
        verdict = kernel.verdict()
        if verdict == COMFORTABLE:
            return
        if verdict == OUT_OF_RANGE or self._rounded or kernel.cost() < self._coarse:
            self._mind_scale()
            kernel = self._answer.kernel
            verdict = kernel.verdict()
        if len(self._graph) <= tuning.SMALL_GRAPH and self._steps() >= self._exact_from:
            self._solve_small()
            verdict = kernel.verdict()
        if verdict == PROVED and 0 <= (rung := kernel.next_rung()) <= self._usual_rung:
            verdict = self._repair(rung)  # which may give up a piece, and so lose the proof
        if verdict <= PROVED:
            self._setback = None
        elif self._setback is not None:
            self._hold(self._setback)
        elif not self._repair_until_proved():
            self._build(silent)

    def _repair(self, rung: int) -> int:
        efforts = self._efforts
        verdict = self._answer.kernel.repair(efforts[min(rung, len(efforts) - 1)], rung)
        if verdict == OUT_OF_RANGE:
            self._mind_scale()
        return verdict

    def _repair_until_proved(self) -> bool:
        kernel = self._answer.kernel
        deadline = kernel.work() + self._patience
        while 0 <= (rung := kernel.next_rung()) <= len(self._efforts) and kernel.work() < deadline:
            verdict = self._repair(rung)
            if verdict <= PROVED:
                return True
            if verdict == OUT_OF_RANGE or (not self._answer.scale.exact and self.certified):
                break
        self._mind_scale()
        return self.certified

    def _hold(self, setback: _Setback) -> None:
        """Keep the gap from running away while ε is out of reach, and now and then try again."""
        gap, step = self._gap(), self._steps()
        promising = step >= setback.earliest and gap < tuning.RETRY_GAP * setback.gap
        if self.certified:
            self._setback = None
        elif promising or step >= setback.latest:
            self._build(silent)
        elif gap > tuning.HELD_GAP * setback.gap or self.work < setback.work + step * tuning.HELD_WORK:
            rung = self._answer.kernel.next_rung()
            if 0 <= rung <= self._usual_rung:
                self._repair(rung)

    def _build(self, progress: Progress) -> None:
        """Solve the narrow components, then repair the rest with ever more effort as ε needs."""
        if self.epochs:
            self._piece_work *= tuning.PIECE_WORK_GROWTH
        self.epochs += 1
        self._lavish, self._setback = False, None
        self._aim()
        started = self.work
        progress("solving narrow parts", 0)
        while not self._solve_narrow() or not self.certified:
            self._climb(progress)
            if not self._mind_scale():
                break
        if not self.certified:
            progress("trying larger tables", 0.95)
            self._lavish = True
            self._aim()
            self._solve_narrow()
            self._lavish = self.certified
        spent = self.work - started
        self._patience = tuning.STALL_BUILDS * max(spent, tuning.LEAST_BUILD_WORK)
        if not self.certified:
            self._failures += 1
            step, pause = self._steps(), 2**self._failures
            longest = pause * max(1, spent // (2 * tuning.RETRY_WORK))
            self._setback = _Setback(self._gap(), step + pause, step + longest, self.work - step * tuning.HELD_WORK)
        self._aim()
        progress("built", 1)

    def _climb(self, progress: Progress) -> None:
        goal = -self._sign * log(1 - self._sign * self._options.eps)
        started, gap = self.work, inf
        for rung, effort in enumerate(tuning.BUILDS[self._problem]):
            kernel, native = self._answer.kernel, Effort(effort)
            tiles = kernel.cut_tiles(native)
            for tile in range(tiles):
                progress("pricing and searching", 1 - 0.9 * 0.6 ** (rung + tile / tiles))
                verdict = kernel.repair_tile(tile, native, rung)
            self._usual_rung = max(1, rung + 1)
            before, gap = gap, self._gap()
            if not tiles or verdict == OUT_OF_RANGE or self._is_coarse():
                return
            eager = rung + 1 < tuning.EAGER_RUNGS
            if self.certified and gap <= goal * (tuning.BUILD_SLACK if eager else tuning.COMFORT):
                return
            hopeless = effort.window and before - gap < tuning.HOPELESS * (gap - goal)
            if hopeless or 5 * (self.work - started) > tuning.BUILD_WORK_LIMIT:
                return

    def _solve_narrow(self) -> bool:
        """Solve each component that tables can, and return whether that was all."""
        most = self._options.memory_share / CELL_BYTES
        wide = wide_vertices(self._problem, self._graph, self._cells_each(), most)
        return self._answer.kernel.solve_components(wide)

    def _solve_small(self) -> None:
        kernel = self._answer.kernel
        if self._tables_dear and not self._lavish:
            kernel.give_up_stale_components()
            for effort in self._small_efforts:
                for tile in range(kernel.cut_tiles(effort)):
                    if kernel.repair_tile(tile, effort, 0) == COMFORTABLE:
                        return
        before = kernel.work()
        solved = not self._lavish and kernel.solve_components(_NOBODY)
        self._tables_dear = kernel.work() - before > tuning.SMALL_WORK
        if not solved:
            self._exact_failures += 1
            self._exact_from = self._steps() + 2**self._exact_failures
            self._aim()
        elif self._exact_failures:
            self._exact_failures = 0
            self._aim()

    def _aim(self) -> None:
        """Tell the kernel what to test each step against, and what its tables may take."""
        kernel, scale, count = self._answer.kernel, self._answer.scale, len(self._graph)
        eps = float(self._options.eps) * (1 - 1e-12)  # a test in floats then passes exactly too
        comfort = 0 if self._is_small() and not self._exact_failures else tuning.COMFORT * eps
        grain = min(scale.grain, COST_LIMIT) or 1
        kernel.aim(eps, -1 if self._rounded else comfort, grain, 0 if scale.exact else count)
        cells = self._cells_each()
        work = inf if self._lavish or self._is_small() else self._piece_work
        budget = tuning.TableBudget(cells, 64 * cells if count > 64 else 0)
        kernel.allow(budget, self._options.memory_share, tuning.NEWCOMERS, work)
        self._coarse = COARSE * count
        whole = scale.exact and scale.grain % scale.factor == 0 and scale.exponent >= 0
        self._whole_factor = int(scale.factor) if whole else 0  # that makes costs whole weights

    def _cells_each(self) -> float:
        if self._lavish:
            return self._options.memory_share / CELL_BYTES
        return narrow_cells(len(self._graph))

    def _is_small(self) -> bool:
        return len(self._graph) <= tuning.SMALL_GRAPH

    def _is_coarse(self) -> bool:
        kernel = self._answer.kernel
        return max(kernel.cost(), kernel.bound()) < self._coarse and self.value != self.bound

    def _mind_scale(self) -> bool:
        """Change the scale if the optimum has left its range. Return whether it changed."""
        graph, changed = self._graph, False
        while True:
            too_large = self._answer.kernel.verdict() == OUT_OF_RANGE
            if not (too_large or self._rounded or self._is_coarse()):
                return changed
            magnitude = self.value if self._sign < 0 else sum(graph.weights)
            if self._sign > 0 and not too_large:
                magnitude = min(magnitude, self.bound)
            old = self._answer.scale.exponent
            exponent = exponent_for(magnitude, graph.denominator, len(graph))
            if too_large and exponent >= old:  # the proof itself is what is too large
                self._reload(magnitude, with_proof=False)
            elif too_large or exponent > old:
                self._reload(magnitude)
            else:
                self._rounded = False
                self._aim()
                return changed
            changed = True

    def _reload(
        self, magnitude: Exact, wish: int | None = None, *, with_proof: bool = True
    ) -> None:
        old = self._answer
        past = self._past_work + old.kernel.work(), self._steps(), self.activity
        proof = old.proof(ordered=False) if with_proof else None
        self._load(old.kernel.members(), proof, magnitude, wish)
        self._answer.kernel.forget_activity()
        self._past_work, self._past_steps, self._past_activity = past

    def _load(
        self, chosen: Flags, proof: Proof | None, magnitude: Exact, wish: int | None = None
    ) -> None:
        graph, options = self._graph, self._options
        exponent = exponent_for(magnitude, graph.denominator, len(graph), wish)
        threads = options.threads or core_count()
        answer = ExactAnswer(self._problem, graph, exponent, threads, options.seed % 2**63)
        answer.kernel.allow(tuning.ODD_TABLES, options.memory_share, tuning.NEWCOMERS, inf)
        answer.adopt(chosen, proof)
        self._news_lost, self._rounded = True, False
        self._answer = answer
        self._aim()
        self._attach(answer.kernel)

    def _steps(self) -> int:
        return self._past_steps + self._answer.kernel.steps()

    def _gap(self) -> float:
        """Return the logarithm of the ratio between the set's cost and the bound."""
        low, high = sorted((self._answer.kernel.cost(), self._answer.kernel.bound()))
        return log(high / low) if low else inf if high else 0
