"""Keeps ε proved: when to repair, how hard, and when to build anew."""

from math import inf
from typing import NamedTuple

from dynbaker._kernel import COMFORTABLE, OUT_OF_RANGE, PROVED, Effort
from dynbaker.certified import tuning
from dynbaker.certified.building import Build
from dynbaker.certified.scale import COARSE
from dynbaker.certified.scaling import Scaling
from dynbaker.certified.small_graphs import SmallGraphs
from dynbaker.model.scheme import Progress


class _Setback(NamedTuple):
    """The last build did not prove ε."""

    gap: float  # that it did prove, as the logarithm of a ratio
    earliest: int  # the step before which there is no new build
    latest: int  # the reading of the clock at which there is one at last
    work: int  # with HELD_WORK for each tick, what the scheme may have spent


class Promise:
    """Each method stops at the kernel's deadline, and the next call goes on from there."""

    def __init__(self, scaling: Scaling) -> None:
        self._scaling, self._targets = scaling, scaling.targets
        ladder = tuning.repairs(scaling.problem, float(scaling.options.eps))
        self._efforts = [Effort(effort.within(self._targets.step_seconds)) for effort in ladder]
        self._small = SmallGraphs(scaling)
        self.epochs = 1
        self._patience = tuning.STALL_BUILDS * tuning.LEAST_BUILD_WORK
        self._repair_work = 0  # since ε was last proved
        self._usual_level = 1  # dearer repairs wait until ε itself is at stake
        self._build: Build | None = None  # that a deadline has cut short
        self._improvement: Build | None = None
        self._setback: _Setback | None = None
        self._failures = self._proved_from = self._held_until = 0

    def build_first(self, progress: Progress) -> None:
        scaling = self._scaling
        build = Build(scaling, progress, persistent=scaling.seconds_left() < inf)
        build.advance()
        progress("built", 1)
        self._end_build(build)
        self._watch()

    def forget_builds(self) -> None:
        self._build = self._improvement = None

    def improve(self) -> None:
        """Close the gap where it is largest, and then all over the graph, whatever ε is."""
        scaling = self._scaling
        while scaling.gap() and scaling.seconds_left() > 0:
            level = scaling.answer.kernel.next_level()
            if not 0 <= level < tuning.IMPROVING_LEVELS:
                break
            self._repair(level)
        if self._improvement is None:
            self._improvement = Build(scaling, persistent=True, optimum=True)
        if self._improvement.advance():
            self._improvement = None

    def settle(self) -> None:
        scaling = self._scaling
        kernel = scaling.answer.kernel
        verdict = kernel.verdict()
        upheaval, kernel.upheaval = kernel.upheaval, False
        if verdict == COMFORTABLE and not upheaval:
            return
        coarse = kernel.cost() < COARSE * len(scaling.graph.weights)
        if verdict == OUT_OF_RANGE or coarse or self._targets.policy.rescale_due:
            scaling.rescale()
            kernel = scaling.answer.kernel
            verdict = kernel.verdict()
        if upheaval and (verdict > PROVED or scaling.options.effort):
            self.epochs += 1
            self._proved()  # what was out of reach on the old graph says nothing of this one
            self._build = Build(scaling)
            self._go_on(self._build)
            self._watch()
            return
        if self._small.is_due():
            self._small.solve()
            kernel = scaling.answer.kernel
            verdict = kernel.verdict()
        if verdict == PROVED and 0 <= (level := kernel.next_level()) <= self._usual_level:
            verdict = self._repair(level)  # which may give up a piece, and so lose the proof
        if verdict <= PROVED:
            self._proved()
        elif self._build is not None:
            self._go_on(self._build)
        elif self._setback is not None:
            self._hold(self._setback)
        elif self._repair_until_proved():
            self._proved()
        elif scaling.seconds_left() > 0:
            self._build_anew()
        self._watch()

    def _watch(self) -> None:
        """While there is unfinished business, `settle` must hear even of a comfortable step."""
        waiting = self._setback is not None or self._build is not None or self._repair_work > 0
        if waiting != self._targets.policy.unproved:
            self._targets.change(unproved=waiting)

    def _repair(self, level: int) -> int:
        efforts = self._efforts
        verdict = self._scaling.answer.kernel.repair(efforts[min(level, len(efforts) - 1)], level)
        if verdict == OUT_OF_RANGE:
            self._scaling.rescale()
        return verdict

    def _repair_until_proved(self) -> bool:
        scaling = self._scaling
        answer = scaling.answer
        kernel = answer.kernel
        while self._repair_work < self._patience and kernel.seconds_left() > 0:
            level, before = kernel.next_level(), kernel.work()
            if not 0 <= level <= len(self._efforts):
                break
            verdict = self._repair(level)
            self._repair_work += kernel.work() - before + tuning.REPAIR_WORK
            if verdict <= PROVED:
                return True
            if verdict == OUT_OF_RANGE or (not answer.scale.exact and scaling.certified()):
                break
        scaling.rescale()
        return scaling.certified()

    def _proved(self) -> None:
        self._build, self._repair_work = None, 0
        if self._setback is not None:
            self._setback = None
            self._proved_from = self._scaling.steps()

    def _hold(self, setback: _Setback) -> None:
        """Keep the gap from running away while ε is out of reach, and now and then try again."""
        scaling = self._scaling
        now = scaling.clock()
        ticks, self._held_until = now - self._held_until, now
        promising = scaling.gap() < tuning.RETRY_GAP * setback.gap
        if scaling.certified():
            return self._proved()
        if scaling.steps() >= setback.earliest and (promising or now >= setback.latest):
            return self._build_anew()
        for _ in range(ticks):
            in_credit = scaling.work() < setback.work + now * tuning.HELD_WORK
            adrift = scaling.gap() > tuning.HELD_GAP * setback.gap
            most = self._usual_level if adrift else 0 if in_credit else -1
            level = scaling.answer.kernel.next_level()
            if not 0 <= level <= most or scaling.seconds_left() <= 0:
                break
            self._repair(level)
        return None

    def _build_anew(self) -> None:
        scaling, targets = self._scaling, self._targets
        targets.change(piece_work=targets.policy.piece_work * tuning.PIECE_WORK_GROWTH)
        self.epochs += 1
        if self._setback is None and scaling.steps() - self._proved_from >= 2**self._failures:
            self._failures = 0  # ε held for longer than the last pause, so that episode is over
        self._proved()
        self._build = Build(scaling)
        self._go_on(self._build)

    def _go_on(self, build: Build) -> None:
        if build.advance():
            self._end_build(build)

    def _end_build(self, build: Build) -> None:
        scaling = self._scaling
        self._build = None
        self._usual_level = max(1, build.levels)
        self._patience = tuning.STALL_BUILDS * max(build.spent, tuning.LEAST_BUILD_WORK)
        if scaling.certified():
            return
        self._failures += 1
        step, pause = scaling.steps(), 2**self._failures
        remoteness = min(scaling.gap() / self._targets.goal(), tuning.MOST_REMOTE)
        longest = pause * max(1, round(remoteness * build.spent / (2 * tuning.RETRY_WORK)))
        now = self._held_until = scaling.clock()
        credit = scaling.work() - now * tuning.HELD_WORK
        self._setback = _Setback(scaling.gap(), step + pause, now + longest, credit)
