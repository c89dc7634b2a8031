"""The certified scheme for one problem: when to repair, how hard, and when to build anew."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from dynbaker._kernel import COMFORTABLE, OUT_OF_RANGE, PROVED, Effort, LiveAnswer
from dynbaker.certified import tuning
from dynbaker.certified.building import build, memory_to_solve
from dynbaker.certified.steward import Steward
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import Activity, Progress, silent
from dynbaker.snapshot import Answer
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact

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

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        options: Options,
        attach: Callable[[LiveAnswer], None],
        start: Answer | None = None,
    ) -> None:
        self._steward = Steward(problem, graph, options, attach, start)
        self._efforts = [Effort(effort) for effort in tuning.repairs(problem, float(options.eps))]
        self._small_efforts = [Effort(effort) for effort in tuning.SMALL_EFFORTS]
        self.epochs = 0
        self._patience = tuning.STALL_BUILDS * tuning.LEAST_BUILD_WORK
        self._usual_rung = 1  # dearer repairs wait until ε itself is at stake
        self._setback: _Setback | None = None
        self._failures = 0
        self._tables_dear = False  # whether solving a small graph whole took long the last time
        self._exact_from = self._exact_failures = 0  # the step from which to try that again
        self._wanted: tuple[int, int | None] = (0, None)  # with the epoch that it was counted in

    def start(self, progress: Progress, *, resumed: bool, improve: bool) -> None:
        """Make step 0. A resumed answer stays if it proves ε, or if it is not to be improved."""
        if not resumed or self._steward.answer.kernel.verdict() == OUT_OF_RANGE:
            self._steward.mind_scale()
        if not resumed or (improve and not self.certified):
            self._build(progress)
        self.epochs = 1
        self._steward.forget_activity()

    @property
    def value(self) -> Exact:
        return self._steward.answer.value()

    @property
    def bound(self) -> Exact:
        return self._steward.answer.bound()

    @property
    def certified(self) -> bool:
        return self._steward.certified()

    def reading(self) -> tuple[Exact, Exact, bool]:
        steward = self._steward
        proved, cost, bound = steward.answer.kernel.reading()
        factor = steward.whole_factor
        if proved and factor:
            return cost // factor, bound // factor, True
        return self.value, self.bound, self.certified

    @property
    def work(self) -> int:
        return self._steward.work()

    @property
    def activity(self) -> Activity:
        return self._steward.activity()

    @property
    def memory_wanted(self) -> int | None:
        """A `max_memory` at which tables would solve the graph, if more would do that."""
        if self._wanted[0] != self.epochs:
            self._wanted = self.epochs, memory_to_solve(self._steward)
        return self._wanted[1]

    def members(self) -> Flags:
        return self._steward.answer.kernel.members()

    def is_member(self, v: int) -> bool:
        return self._steward.answer.kernel.is_member(v)

    def news(self) -> list[int] | None:
        """Return the vertices that changed sides since the last call, or None if it is unknown."""
        steward = self._steward
        lost, steward.news_lost = steward.news_lost, False
        news = steward.answer.kernel.user_news()
        return None if lost else [max(v, ~v) for v in news]

    def answer(self) -> Answer:
        proof = self._steward.answer.proof(ordered=True)
        return Answer(self.members(), self.value, self.bound, proof)

    def weight_changed(self, v: int, old: Exact) -> None:
        steward = self._steward
        answer = steward.answer
        exact = answer.scale.exact
        if answer.weight_changed(v, old):
            steward.rounded |= exact and not answer.scale.exact and steward.is_small()
            steward.aim()

    def vertex_added(self, v: int) -> None:
        # A large graph's allowances move slowly, but what rounding can hide grows with each vertex.
        if v <= tuning.SMALL_GRAPH or v.bit_count() == 1 or not self._steward.answer.scale.exact:
            self._steward.aim()

    def recover(self) -> None:
        """Start again from whatever is still true of an answer whose step was cut short."""
        steward = self._steward
        steward.reload(sum(steward.graph.weights), steward.answer.scale.exponent)
        steward.mind_scale()
        if not self.certified:
            self.settle()

    def settle(self) -> None:
        steward = self._steward
        kernel = steward.answer.kernel
        verdict = kernel.verdict()
        if verdict == COMFORTABLE:
            return
        if verdict == OUT_OF_RANGE or steward.rounded or kernel.cost() < steward.coarse:
            steward.mind_scale()
            kernel = steward.answer.kernel
            verdict = kernel.verdict()
        if steward.is_small() and steward.steps() >= self._exact_from:
            self._solve_small()
            kernel = steward.answer.kernel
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
        verdict = self._steward.answer.kernel.repair(efforts[min(rung, len(efforts) - 1)], rung)
        if verdict == OUT_OF_RANGE:
            self._steward.mind_scale()
        return verdict

    def _repair_until_proved(self) -> bool:
        answer = self._steward.answer
        kernel = answer.kernel
        deadline = kernel.work() + self._patience
        while 0 <= (rung := kernel.next_rung()) <= len(self._efforts) and kernel.work() < deadline:
            verdict = self._repair(rung)
            if verdict <= PROVED:
                return True
            if verdict == OUT_OF_RANGE or (not answer.scale.exact and self.certified):
                break
        self._steward.mind_scale()
        return self.certified

    def _hold(self, setback: _Setback) -> None:
        """Keep the gap from running away while ε is out of reach, and now and then try again."""
        steward = self._steward
        gap, step = steward.gap(), steward.steps()
        promising = step >= setback.earliest and gap < tuning.RETRY_GAP * setback.gap
        in_credit = steward.work() < setback.work + step * tuning.HELD_WORK
        adrift = gap > tuning.HELD_GAP * setback.gap
        if self.certified:
            self._setback = None
        elif promising or step >= setback.latest:
            self._build(silent)
        elif in_credit or adrift:
            rung = steward.answer.kernel.next_rung()
            if 0 <= rung <= (self._usual_rung if adrift else 0):
                self._repair(rung)

    def _build(self, progress: Progress) -> None:
        steward = self._steward
        if self.epochs:
            steward.piece_work *= tuning.PIECE_WORK_GROWTH
        self.epochs += 1
        self._setback = None
        started = steward.work()
        self._usual_rung = max(1, build(steward, progress))
        spent = steward.work() - started
        self._patience = tuning.STALL_BUILDS * max(spent, tuning.LEAST_BUILD_WORK)
        if not self.certified:
            self._failures += 1
            step, pause = steward.steps(), 2**self._failures
            remoteness = min(steward.gap() / steward.goal(), tuning.MOST_REMOTE)
            longest = pause * max(1, round(remoteness * spent / (2 * tuning.RETRY_WORK)))
            credit = steward.work() - step * tuning.HELD_WORK
            self._setback = _Setback(steward.gap(), step + pause, step + longest, credit)

    def _solve_small(self) -> None:
        """Close a small graph's gap. Where tables cannot, leave it for ever longer pauses."""
        steward = self._steward
        kernel = steward.answer.kernel
        if self._tables_dear and not steward.lavish:
            kernel.give_up_stale_components()
            for effort in self._small_efforts:
                for tile in range(kernel.cut_tiles(effort)):
                    if kernel.repair_tile(tile, effort, 0) == COMFORTABLE:
                        return
        before = kernel.work()
        solved = not steward.lavish and kernel.solve_components(_NOBODY)
        self._tables_dear = kernel.work() - before > tuning.SMALL_WORK
        self._exact_failures = 0 if solved else self._exact_failures + 1
        if not solved:
            self._exact_from = steward.steps() + 2**self._exact_failures
        if steward.exact_aim != solved:
            steward.exact_aim = solved
            steward.aim()
        if kernel.verdict() == OUT_OF_RANGE:
            steward.mind_scale()
