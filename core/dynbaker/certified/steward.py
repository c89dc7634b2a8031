"""Keeps one problem's kernel answer on a scale that fits, and tells it what to aim at."""

from collections.abc import Callable
from itertools import compress
from math import inf, log
from sys import float_info

import numpy as np

from dynbaker._kernel import COST_LIMIT, OUT_OF_RANGE, PROVED, LiveAnswer
from dynbaker.certified import tuning
from dynbaker.certified.exact_answer import SIGN, ExactAnswer
from dynbaker.certified.narrowness import narrow_cells
from dynbaker.certified.scale import COARSE, exponent_for
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import Activity
from dynbaker.snapshot import Answer, Proof
from dynbaker.structures.forest import CELL_BYTES
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact
from dynbaker.support.parallel import core_count


class Steward:
    """A new scale needs a new `answer`, which `attach` hands to whoever makes the steps.

    The counts of work, steps and activity run on across answers. Call `aim` after changing
    `exact_aim`, `lavish` or `piece_work`.
    """

    answer: ExactAnswer
    coarse: int  # the cost below which a finer scale may be needed
    whole_factor: int  # divides costs into whole weights; 0 if some weight is not whole

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        options: Options,
        attach: Callable[[LiveAnswer], None],
        start: Answer | None,
    ) -> None:
        self.problem, self.graph, self.options, self._attach = problem, graph, options, attach
        self.sign = SIGN[problem]
        self.exact_aim = True  # whether a small graph is to have no gap at all
        self.lavish = False  # whether tables may take all the memory, however slow they are
        self.piece_work = tuning.PIECE_WORK / max(float(options.eps), 1e-9)
        self.rounded = False  # whether a small graph has just got a weight that the scale rounds
        self.news_lost = True
        self._past = 0, 0, Activity()  # work and steps, and the activity of earlier answers
        weights = graph.weights
        if start is None:
            self._load(np.zeros(0, bool), None, sum(weights))
        else:
            magnitude = sum(weights if self.sign > 0 else compress(weights, start.chosen.tolist()))
            self._load(start.chosen, start.proof, magnitude, -start.proof.exponent)

    def is_small(self) -> bool:
        return len(self.graph) <= tuning.SMALL_GRAPH

    def certified(self) -> bool:
        if self.answer.kernel.verdict() <= PROVED:
            return True
        value, bound, eps = self.answer.value(), self.answer.bound(), self.options.eps
        return self.sign * (bound - value) * eps.denominator <= bound * eps.numerator

    def gap(self) -> float:
        """Return the logarithm of the ratio between the set's cost and the bound."""
        low, high = sorted((self.answer.kernel.cost(), self.answer.kernel.bound()))
        return log(high / low) if low else inf if high else 0

    def goal(self) -> float:
        """Return the largest `gap` that proves ε."""
        return max(-self.sign * log(1 - self.sign * self.options.eps), float_info.min)

    def steps(self) -> int:
        return self._past[1] + self.answer.kernel.steps()

    def work(self) -> int:
        return self._past[0] + self.answer.kernel.work() + self.steps() * tuning.UPDATE_WORK

    def activity(self) -> Activity:
        return self._past[2].followed_by(Activity(*self.answer.kernel.activity()))

    def forget_activity(self) -> None:
        self._past = *self._past[:2], Activity()
        self.answer.kernel.forget_activity()

    def cells_each(self) -> float:
        """Return the cells of tables that each vertex of a whole piece may take."""
        if self.lavish:
            return self.options.memory_share / CELL_BYTES
        return narrow_cells(len(self.graph))

    def aim(self) -> None:
        """Tell the kernel what to test each step against, and what its tables may take."""
        kernel, scale, count = self.answer.kernel, self.answer.scale, len(self.graph)
        eps = float(self.options.eps) * (1 - 1e-12)  # a test in floats then passes exactly too
        comfort = 0 if self.is_small() and self.exact_aim else tuning.COMFORT * eps
        grain = min(scale.grain, COST_LIMIT) or 1
        doubt = 0 if scale.exact else count
        kernel.aim(eps, -1 if self.rounded else comfort, tuning.PRESSING * eps, grain, doubt)
        cells = self.cells_each()
        work = inf if self.lavish or self.is_small() else self.piece_work
        budget = tuning.TableBudget(cells, 64 * cells if count > 64 else 0)
        kernel.allow(budget, self.options.memory_share, tuning.NEWCOMERS, work)
        self.coarse = COARSE * count
        whole = scale.exact and scale.exponent >= 0 and scale.grain % scale.factor == 0
        self.whole_factor = int(scale.factor) if whole else 0

    def is_coarse(self) -> bool:
        answer = self.answer
        small = max(answer.kernel.cost(), answer.kernel.bound()) < self.coarse
        return small and answer.value() != answer.bound()

    def mind_scale(self) -> bool:
        """Change the scale if the optimum has left its range. Return whether it changed."""
        graph, changed = self.graph, False
        while True:
            too_large = self.answer.kernel.verdict() == OUT_OF_RANGE
            if not (too_large or self.rounded or self.is_coarse()):
                return changed
            magnitude = self.answer.value() if self.sign < 0 else sum(graph.weights)
            if self.sign > 0 and not too_large:
                magnitude = min(magnitude, self.answer.bound())
            step = exponent_for(magnitude, graph.denominator, len(graph))
            step -= self.answer.scale.exponent
            if not too_large and step <= 0:
                self.rounded = False
                self.aim()
                return changed
            # Where the weights are in range as they are, it is the proof that is too large.
            self.reload(magnitude, with_proof=not too_large or step < 0)
            changed = True

    def reload(self, magnitude: Exact, wish: int | None = None, *, with_proof: bool = True) -> None:
        """Start a new answer from whatever is true of the old one."""
        old = self.answer
        past = self._past[0] + old.kernel.work(), self.steps(), self.activity()
        proof = old.proof(ordered=False) if with_proof else None
        self._load(old.kernel.members(), proof, magnitude, wish)
        self.answer.kernel.forget_activity()
        self._past = past

    def _load(
        self, chosen: Flags, proof: Proof | None, magnitude: Exact, wish: int | None = None
    ) -> None:
        graph, options = self.graph, self.options
        exponent = exponent_for(magnitude, graph.denominator, len(graph), wish)
        threads = options.threads or core_count()
        answer = ExactAnswer(self.problem, graph, exponent, threads, options.seed % 2**63)
        answer.kernel.allow(tuning.ODD_TABLES, options.memory_share, tuning.NEWCOMERS, inf)
        answer.adopt(chosen, proof)
        self.news_lost, self.rounded = True, False
        self.answer = answer
        self.aim()
        self._attach(answer.kernel)
