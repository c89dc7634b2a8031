"""Keeps a small graph's answer exact, where that is quick."""

import numpy as np

from dynbaker._kernel import COMFORTABLE, OUT_OF_RANGE, Effort
from dynbaker.certified import tuning
from dynbaker.certified.scaling import Scaling
from dynbaker.support.arrays import Flags

_NOBODY: Flags = np.zeros(0, bool)


class SmallGraphs:
    def __init__(self, scaling: Scaling) -> None:
        self._scaling = scaling
        self._efforts = [Effort(effort) for effort in tuning.SMALL_EFFORTS]
        self._tables_dear = False  # whether solving the graph whole took long the last time
        self._next_try = self._failures = 0

    def is_due(self) -> bool:
        return self._scaling.targets.is_small() and self._scaling.steps() >= self._next_try

    def solve(self) -> None:
        """Close the gap. Where tables cannot, leave it for ever longer pauses."""
        scaling = self._scaling
        kernel = scaling.answer.kernel
        if self._tables_dear and not scaling.options.switch_cost:
            kernel.give_up_stale_components()
            for effort in self._efforts:
                for tile in range(kernel.cut_tiles(effort)):
                    if kernel.repair_tile(tile, effort, 0) == COMFORTABLE:
                        return
        before = kernel.work()
        solved = kernel.solve_components(_NOBODY, False)
        self._tables_dear = kernel.work() - before > tuning.SMALL_WORK
        self._failures = 0 if solved else self._failures + 1
        if not solved:
            self._next_try = scaling.steps() + 2**self._failures
        if scaling.targets.policy.exact != solved:
            scaling.targets.change(exact=solved)
        if kernel.verdict() == OUT_OF_RANGE:
            scaling.rescale()
