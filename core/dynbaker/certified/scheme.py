"""The certified scheme for one problem: when to patch, when to repair, and when to build anew."""

from fractions import Fraction

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.costs import Costs
from dynbaker.certified.dominating.prices import NeighbourhoodPrices
from dynbaker.certified.dominating.problem import Domination
from dynbaker.certified.dominating.solution import DominatingSolution
from dynbaker.certified.epoch import Epoch, Ratio
from dynbaker.certified.exact_epoch import ExactEpoch
from dynbaker.certified.independent.prices import CliquePrices
from dynbaker.certified.independent.problem import Independence
from dynbaker.certified.independent.solution import IndependentSolution
from dynbaker.certified.narrowness import Components, narrow_forest, probe_components
from dynbaker.certified.pieces import PieceSolver
from dynbaker.certified.priced_epoch import PricedEpoch
from dynbaker.certified.prices import Prices
from dynbaker.certified.repair import Repairer
from dynbaker.certified.solution import Solution
from dynbaker.graph import Graph
from dynbaker.options import Options, Problem
from dynbaker.scheme import Progress, silent
from dynbaker.support.arrays import Flags
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.parallel import core_count

PROBLEMS = {"is": Independence(), "ds": Domination()}


class CertifiedScheme:
    """Invariant: the optimum lies between `value` and `bound`, on any graph, certified or not."""

    epoch: Epoch

    def __init__(
        self, problem: Problem, graph: Graph, options: Options, progress: Progress
    ) -> None:
        self._problem, self._graph, self._memory = PROBLEMS[problem], graph, options.memory_share
        self._threads = options.threads or core_count()
        self._rng = np.random.default_rng(options.seed)
        sign = self._problem.sign
        self._promise = Ratio(sign, 1 - sign * options.eps)
        self.membership: Solution = (IndependentSolution if sign > 0 else DominatingSolution)(graph)
        self.epochs = 0
        self.certified = False
        self._steps = self._past_work = 0
        self._eager = False  # whether every step needs more than a look at the ratio
        self._fallback: Ratio | None = None  # held while the promise is out of reach
        self._retry_step = self._failures = 0
        self._start_epoch(progress)
        self.membership.flipped.clear()

    @property
    def value(self) -> Exact:
        return simplest(self.membership.value)

    @property
    def bound(self) -> Exact:
        return self.epoch.bound

    @property
    def work(self) -> int:
        return self._past_work + self.epoch.work + self._steps * tuning.UPDATE_WORK

    def members(self) -> Flags:
        return self.membership.chosen

    def edge_added(self, u: int, v: int) -> None:
        self.membership.edge_added(u, v)
        self.epoch.edge_added(u, v)

    def edge_removed(self, u: int, v: int) -> None:
        self.membership.edge_removed(u, v)
        self.epoch.edge_removed(u, v)

    def weight_changed(self, v: int, old: Exact) -> None:
        self.membership.weight_changed(v, old)
        self.epoch.weight_changed(v, old)

    def vertex_added(self, v: int) -> None:
        self.membership.vertex_added(v)
        self.epoch.vertex_added(v)

    def settle(self) -> None:
        self._steps += 1
        if self._eager or not self.epoch.proves(self._promise):
            self._restore()

    def _restore(self) -> None:
        small = len(self._graph) <= tuning.SMALL_GRAPH
        if small and self._start_exact(probe_components(self._problem, self._graph, self._memory)):
            self._conclude()
        elif isinstance(self.epoch, ExactEpoch):
            # Once the stash has outgrown its forest, local repairs are cheaper than a new forest.
            if small or not (self.epoch.proves(self._promise) or self.epoch.repair(self._promise)):
                self._start_epoch(try_exact=False)
            else:
                self._conclude()
        elif self.epoch.proves(self._promise):
            self._conclude()
        elif self._fallback is not None and self._steps < self._retry_step:
            self._hold(self._fallback)
        elif self.epoch.repair(self._promise):
            self._conclude()
        else:
            self._start_epoch()

    def _start_epoch(
        self, progress: Progress = silent, *, try_exact: bool = True, aim: Ratio | None = None
    ) -> None:
        progress("layering", 0)
        components = probe_components(self._problem, self._graph, self._memory)
        progress("solving narrow parts", 0.1)
        if not (try_exact and self._start_exact(components)):
            self._start_priced(components, aim or self._promise, progress)
        self._conclude()
        if not self.certified:
            self._back_off()
        progress("built", 1)

    def _start_exact(self, components: Components) -> bool:
        """Solve the whole graph by tables if it is narrow, and say whether that proves ε."""
        problem, graph, budget = self._problem, self._graph, components.budget
        forest = narrow_forest(problem, graph, components, self._memory)
        if forest is None:
            return False
        self._replace(ExactEpoch(problem, graph, self.membership, forest, budget, self._memory))
        return self.epoch.proves(self._promise)

    def _start_priced(self, components: Components, aim: Ratio, progress: Progress) -> None:
        graph, solution = self._graph, self.membership
        costs = Costs(graph, self._problem)
        prices: Prices = (
            NeighbourhoodPrices(graph, costs, solution)
            if isinstance(solution, DominatingSolution)
            else CliquePrices(graph, costs, solution)
        )
        solver = PieceSolver(self._problem, self._memory, self._threads)
        repairer = Repairer(solver, costs, solution, prices, self._rng, self._threads)
        epoch = PricedEpoch(graph, solution, costs, prices, repairer)
        self._replace(epoch)
        epoch.build(components, aim, progress)
        if not epoch.proves(aim):
            epoch.repair(aim)

    def _replace(self, epoch: Epoch) -> None:
        if self.epochs:
            self._past_work += self.epoch.work
        self.epochs += 1
        self.epoch = epoch

    def _conclude(self) -> None:
        self.certified = self.epoch.proves(self._promise)
        self._eager = not self.certified or len(self._graph) <= tuning.SMALL_GRAPH

    def _hold(self, fallback: Ratio) -> None:
        """Keep the gap from running away while the promise is out of reach."""
        before = self.epoch.work
        if not (self.epoch.proves(fallback) or self.epoch.repair(fallback)):
            self._start_epoch(aim=fallback)
            return
        self._conclude()
        if self.epoch.work - before > tuning.HOLD_WORK:
            self._loosen_fallback()

    def _loosen_fallback(self) -> None:
        proved = 1e9 if self.value >= 10**9 * self.bound else float(self.value / self.bound)
        self._fallback = Ratio(self._problem.sign, Fraction(proved**tuning.FALLBACK_GAP))

    def _back_off(self) -> None:
        """Hold a ratio a little looser than the one proved, and leave the promise for a while."""
        self._loosen_fallback()
        self._failures += 1
        pause = max(2**self._failures, self.epoch.work // tuning.RETRY_WORK)
        self._retry_step = self._steps + pause
