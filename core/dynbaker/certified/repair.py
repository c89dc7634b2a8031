"""Close the gap in one region: price it again, search it, and solve its pieces."""

import numpy as np

from dynbaker import _kernel
from dynbaker.certified import tuning
from dynbaker.certified.costs import Costs
from dynbaker.certified.pieces import PieceSolver
from dynbaker.certified.prices import Piece, Prices, Relaxation
from dynbaker.certified.readings import cuts, read_pinned, read_priced
from dynbaker.certified.region import Region
from dynbaker.certified.solution import Solution
from dynbaker.certified.tuning import Effort
from dynbaker.support.arrays import Flags, Floats, Indices


class Repairer:
    """A repair never makes the set worse or the bound looser. A build repairs the whole graph."""

    def __init__(
        self,
        solver: PieceSolver,
        costs: Costs,
        solution: Solution,
        prices: Prices,
        rng: np.random.Generator,
        threads: int,
    ) -> None:
        self._solver, self._problem = solver, solver.problem
        self._costs, self._solution, self._prices = costs, solution, prices
        self._rng, self._threads = rng, threads
        self._work = 0

    @property
    def work(self) -> int:
        return self._work + self._solver.work

    def repair(
        self, region: Region, effort: Effort, narrow: tuple[Indices, float] | None = None
    ) -> None:
        """`narrow` labels whole components to be solved exactly, and gives their table budget."""
        relaxation = self._prices.relax(region)
        chosen = self._solution.chosen[region.vertices]
        fraction, prices = self._price(region, relaxation, chosen, effort)
        excess = self._prices.excess_under(region, relaxation, prices)
        task = self._problem.task(region, self._costs.array, self._solution.chosen)

        order = (-fraction).argsort(kind="stable").astype(np.int32)
        rounded = self._problem.search(task, np.zeros(len(chosen), bool), order, 0, 0)
        self._problem.keep_better(task, chosen, rounded)
        if effort.sweeps:
            seed = int(self._rng.bit_generator.random_raw())
            annealed = self._problem.search(task, chosen, order[:0], effort.sweeps, seed)
            self._problem.keep_better(task, chosen, annealed)
        self._work += 4 * effort.sweeps * len(chosen) + 200 * len(chosen) + tuning.REPAIR_WORK

        pieces: list[Piece] = []

        def read_twice(label: Indices, budget: float) -> Flags:
            read_pinned(self._solver, task, chosen, label, budget)
            proved, solved = read_priced(
                self._solver, region, relaxation.rows, prices, excess, label, budget
            )
            pieces.extend(proved)
            return solved

        todo = np.ones(len(chosen), bool) if narrow is None else ~read_twice(*narrow)
        for label in cuts(region.graph, todo, effort.piece, self._rng):
            todo &= ~read_twice(label, effort.cells)

        self._prices.offer(region, relaxation, prices, excess, pieces)
        self._solution.flip_all(region.vertices[chosen != self._solution.chosen[region.vertices]])

    def _price(
        self, region: Region, relaxation: Relaxation, chosen: Flags, effort: Effort
    ) -> tuple[Floats, Floats]:
        """Return a fractional solution of the region's LP, and prices for its rows."""
        cost = np.maximum(self._costs.array[region.vertices] - relaxation.outer_load, 0)
        prices = relaxation.start.copy()
        fraction = (chosen & prices.any()).astype(np.float64)
        entries = len(relaxation.rows.items)
        _kernel.price_steps(
            relaxation.rows,
            relaxation.columns,
            cost,
            self._problem.sign,
            fraction,
            prices,
            effort.price_steps,
            tuning.PRICE_BALANCE,
            tuning.PRICE_STRIDE,
            min(self._threads, 1 + entries // tuning.THREAD_ITEMS),
        )
        self._work += 2 * effort.price_steps * entries
        return fraction, prices
