"""Keeps one problem's kernel answer on a scale that fits."""

from collections.abc import Callable
from itertools import compress
from math import inf, log

import numpy as np

from dynbaker._kernel import OUT_OF_RANGE, PROVED, Solver
from dynbaker.certified import tuning
from dynbaker.certified.exact_answer import SIGN, ExactAnswer
from dynbaker.certified.scale import COARSE, exponent_for
from dynbaker.certified.targets import Targets
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.model.scheme import Activity
from dynbaker.model.snapshot import Answer, Proof
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact
from dynbaker.support.parallel import core_count


class Scaling:
    """A new scale needs a new `answer`, which `attach` hands to whoever makes the steps.

    The counts of work, steps and activity run on across answers.
    """

    answer: ExactAnswer

    def __init__(
        self,
        problem: Problem,
        graph: Graph,
        options: Options,
        attach: Callable[[Solver], None],
        start: Answer | None,
    ) -> None:
        self.problem, self.graph, self.options, self._attach = problem, graph, options, attach
        self.sign = SIGN[problem]
        self.targets = Targets(problem, graph, options)
        self._news_lost = True
        self._past_touches = 0
        self._past = 0, 0, Activity()  # work and steps, and the activity of earlier answers
        weights = graph.weights
        if start is None:
            self._load(np.zeros(0, bool), None, self.total_weight())
        else:
            chosen = compress(weights, start.chosen.tolist())
            magnitude = self.total_weight() if self.sign > 0 else sum(chosen)
            self._load(start.chosen, start.proof, magnitude, -start.proof.exponent)

    def total_weight(self) -> Exact:
        """Return the weight of all the vertices that the constraints allow in the set."""
        graph = self.graph
        excluded = set(graph.forbidden)
        if self.sign > 0:
            excluded.update(u for v in graph.required for u in graph.adjacent.row(v))
        return sum(graph.weights) - sum(graph.weights[v] for v in excluded)

    def certified(self) -> bool:
        if self.answer.kernel.verdict() <= PROVED:
            return True
        value, bound, eps = self.answer.value(), self.answer.bound(), self.options.eps
        return self.sign * (bound - value) * eps.denominator <= bound * eps.numerator

    def gap(self) -> float:
        """Return the logarithm of the ratio between the set's cost and the bound."""
        low, high = sorted((self.answer.kernel.cost(), self.answer.kernel.bound()))
        return log(high / low) if low else inf if high else 0

    def seconds_left(self) -> float:
        return self.answer.kernel.seconds_left()

    def steps(self) -> int:
        return self._past[1] + self.answer.kernel.steps()

    def clock(self) -> int:
        """Return how much has changed so far. A step counts 1, and a batch by its size."""
        return (self._past_touches + self.answer.kernel.touches()) // 2

    def work(self) -> int:
        return self._past[0] + self.answer.kernel.work() + self.steps() * tuning.UPDATE_WORK

    def activity(self) -> Activity:
        return self._past[2].followed_by(Activity(*self.answer.kernel.activity()))

    def forget_activity(self) -> None:
        self._past = *self._past[:2], Activity()
        self.answer.kernel.forget_activity()

    def news(self) -> list[int] | None:
        """Return the vertices that changed sides since the last call, or None if it is unknown."""
        lost, self._news_lost = self._news_lost, False
        news = self.answer.kernel.user_news()
        return None if lost else news

    def scale_changed(self, *, was_exact: bool) -> None:
        targets = self.targets
        rounded = was_exact and not self.answer.scale.exact and targets.is_small()
        targets.change(rescale_due=targets.policy.rescale_due or rounded)

    def is_coarse(self) -> bool:
        answer = self.answer
        small = max(answer.kernel.cost(), answer.kernel.bound()) < COARSE * len(self.graph)
        return small and answer.value() != answer.bound()

    def rescale(self) -> bool:
        """Change the scale if the optimum has left its range. Return whether it changed."""
        graph, changed = self.graph, False
        while True:
            too_large = self.answer.kernel.verdict() == OUT_OF_RANGE
            if not (too_large or self.targets.policy.rescale_due or self.is_coarse()):
                return changed
            magnitude = self.answer.value() if self.sign < 0 else self.total_weight()
            if self.sign > 0 and not too_large:
                magnitude = min(magnitude, self.answer.bound())
            step = exponent_for(magnitude, graph.denominator, len(graph))
            step -= self.answer.scale.exponent
            if not too_large and step <= 0:
                self.targets.change(rescale_due=False)
                return changed
            # Where the weights are in range as they are, it is the proof that is too large.
            self.reload(magnitude, with_proof=not too_large or step < 0)
            if self.targets.policy.started:
                self.answer.kernel.tidy()  # a gain may have been too small for the old scale
            changed = True

    def reload(self, magnitude: Exact, wish: int | None = None, *, with_proof: bool = True) -> None:
        """Start a new answer from whatever is true of the old one."""
        old = self.answer
        past = self._past[0] + old.kernel.work(), self.steps(), self.activity()
        proof = old.proof(ordered=False) if with_proof else None
        self._load(old.kernel.members(), proof, magnitude, wish)
        self.answer.kernel.forget_activity()
        self.answer.kernel.set_deadline(old.kernel.seconds_left())
        self._past = past
        self._past_touches += old.kernel.touches()

    def _load(
        self, chosen: Flags, proof: Proof | None, magnitude: Exact, wish: int | None = None
    ) -> None:
        graph, options = self.graph, self.options
        exponent = exponent_for(magnitude, graph.denominator, len(graph), wish)
        threads = options.threads or core_count()
        answer = ExactAnswer(self.problem, graph, exponent, threads, options.seed % 2**63)
        answer.kernel.allow(tuning.ODD_TABLES, options.memory_share, tuning.NEWCOMERS, inf)
        answer.adopt(chosen, proof)
        self._news_lost = True
        self.answer = answer
        self.targets.follow(answer)
        self._attach(answer.kernel)
