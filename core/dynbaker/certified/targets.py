"""What the kernel tests each step against, and what its work and its tables may take."""

from math import inf, log
from sys import float_info
from typing import Any, NamedTuple

from dynbaker._kernel import COST_LIMIT, Effort
from dynbaker.certified import tuning
from dynbaker.certified.exact_answer import ExactAnswer
from dynbaker.certified.narrowness import narrow_cells
from dynbaker.model.graph import Graph
from dynbaker.model.options import Options, Problem
from dynbaker.structures.forest import CELL_BYTES


class Policy(NamedTuple):
    piece_work: float  # that a whole piece may spend on each change
    exact: bool = True  # whether a small graph is to have no gap at all
    unbounded_tables: bool = False  # whether narrow is whatever fits `most_cells`
    started: bool = False  # whether step 0 is over
    unproved: bool = False  # whether the scheme waits to hear that ε is proved again
    rescale_due: bool = False  # whether a small graph has just got a weight that the scale rounds


class Targets:
    """Invariant: the kernel of the answer that it follows knows `policy`."""

    _answer: ExactAnswer

    def __init__(self, problem: Problem, graph: Graph, options: Options) -> None:
        self._graph, self._options = graph, options
        self.policy = Policy(tuning.PIECE_WORK / max(float(options.eps), 1e-9))
        self._small = False
        self._credit = options.effort * tuning.CREDITS[problem].work
        # The problems settle in turn, so each later one has a later deadline.
        share = (1 + options.problems.index(problem)) / len(options.problems)
        self.step_seconds = inf if options.step_limit is None else share * options.step_limit
        optional = tuning.optional_repairs(problem, options.effort)
        self._optional = [Effort(effort.within(self.step_seconds)) for effort in optional]

    def follow(self, answer: ExactAnswer) -> None:
        self._answer = answer
        self.change(rescale_due=False)

    def change(self, **fields: Any) -> None:
        """Change the policy, and take in any change of the scale or of the graph's size."""
        self.policy = policy = self.policy._replace(**fields)
        kernel, scale, count = self._answer.kernel, self._answer.scale, len(self._graph)
        self._small = self._present() <= tuning.SMALL_GRAPH
        eps = float(self._options.eps) * (1 - 1e-12)  # a test in floats then passes exactly too
        kernel.set_target(
            eps,
            -1 if policy.rescale_due or policy.unproved else tuning.COMFORT * eps,
            tuning.PRESSING * eps,
            min(scale.unit, COST_LIMIT) or 1,
            tuning.SMALL_GRAPH if policy.exact else 0,
            0 if scale.exact else count,
        )
        switch_cost = min(int(self._options.switch_cost * scale.factor), COST_LIMIT)
        kernel.set_pace(
            self._credit, switch_cost * policy.started, self.step_seconds, self._optional
        )
        cells = self.cells_each()
        spare = tuning.SPARE_VERTICES * cells * (count > tuning.SPARE_VERTICES)
        work = inf if policy.unbounded_tables or self._small else policy.piece_work
        budget = tuning.TableBudget(cells, spare, self.most_cells())
        kernel.allow(budget, self._options.memory_share, tuning.NEWCOMERS, work)

    def is_small(self) -> bool:
        if self._small != (self._present() <= tuning.SMALL_GRAPH):
            self.change()
        return self._small

    def goal(self) -> float:
        """Return the largest gap that proves ε, as the logarithm of a ratio."""
        sign = self._answer.sign
        return max(-sign * log(1 - sign * self._options.eps), float_info.min)

    def most_cells(self) -> float:
        """Return the cells of tables that one solve may fill."""
        cells = self._options.memory_share / CELL_BYTES
        seconds = self.step_seconds if self.policy.started else inf
        if self.policy.unbounded_tables or not self.policy.started:
            seconds = self._answer.kernel.seconds_left()
        timely = max(seconds, 0) * tuning.CELLS_A_SECOND
        if not self.policy.started:
            return min(cells, timely)
        narrow = max(tuning.NARROW_TOTAL_CELLS, tuning.NARROW_CELLS * len(self._graph))
        return min(cells, timely, max(cells / tuning.STEP_MEMORY_DIVISOR, 2 * narrow))

    def cells_each(self) -> float:
        """Return the cells of tables that each vertex of a whole piece may take."""
        return self.most_cells() if self.policy.unbounded_tables else narrow_cells(self._present())

    def _present(self) -> int:
        return len(self._graph) - len(self._graph.vacant)
