"""What a run adds up to, in memory that does not grow with the trace."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import groupby
from math import ceil
from operator import truediv
from typing import TypeAlias

import numpy as np

from dynbaker.model.options import Problem
from dynbaker.support.exact import Exact
from dynbaker_cli.steps import Block, proved_eps

_Ratio: TypeAlias = tuple[int, int]

_KEPT_BITS = 8  # a histogram bin is under 1% wide
_MOST_WAITING = 2048  # times that wait to be sorted into bins together


class Times:
    """A histogram of nanoseconds. The count, total and maximum are exact."""

    def __init__(self) -> None:
        self.count = self.total = self.longest = 0
        self._bins = np.zeros(64 << _KEPT_BITS, np.int64)  # by the bits dropped, then those kept
        self._waiting: list[int] = []

    def add(self, nanoseconds: list[int]) -> None:
        self.count += len(nanoseconds)
        self.total += sum(nanoseconds)
        self.longest = max(self.longest, max(nanoseconds, default=0))
        self._waiting += nanoseconds
        if len(self._waiting) >= _MOST_WAITING:
            self._sort_into_bins()

    def quantile(self, share: float) -> int:
        """Return the least time that this share of the times does not exceed, to within 1%."""
        self._sort_into_bins()
        found = int(self._bins.cumsum().searchsorted(ceil(share * self.count)))
        dropped, kept = divmod(found, 1 << _KEPT_BITS)
        return kept << dropped

    def _sort_into_bins(self) -> None:
        times = np.array(self._waiting, np.int64)
        dropped = np.frexp(times >> _KEPT_BITS)[1]
        np.add.at(self._bins, (dropped << _KEPT_BITS) + (times >> dropped), 1)
        self._waiting = []


class Tally:
    """The times, the worst gaps and the failures of every step, printed or not."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        self._problems = problems
        self._worst = [(1, 1)] * len(problems)  # the least ratio of an interval's two ends
        self.build_time = 0
        self.times = Times()
        self.uncertified = 0
        self.first_uncertified = 0

    def add(self, block: Block) -> None:
        times = block.nanoseconds
        if block.first == 0:
            self.build_time = times[0]
        if block.idle:
            times = [time for place, time in enumerate(times) if place not in block.idle]
        self.times.add(times)
        if block.unproved and not self.uncertified:
            self.first_uncertified = block.first + min(block.unproved)
        self.uncertified += len(block.unproved)
        for i, problem in enumerate(self._problems):
            values, bounds = block.answers(i)
            lows, highs = (values, bounds) if problem == "is" else (bounds, values)
            if lows != highs and not (block.is_whole and _all_above(lows, highs, self._worst[i])):
                self._worst[i] = _least_ratio(lows, highs, self._worst[i])

    def worst_gaps(self) -> dict[Problem, Fraction | None]:
        """Return for each problem the least eps that every step proved."""
        return {
            problem: proved_eps(problem, *((low, high) if problem == "is" else (high, low)))
            for problem, (low, high) in zip(self._problems, self._worst, strict=True)
        }


def _all_above(lows: list[Exact], highs: list[Exact], ratio: _Ratio) -> bool:
    """Tell quickly whether every quotient is greater. Rounding keeps order, so True is sure."""
    try:
        return bool(min(map(truediv, lows, highs)) > ratio[0] / ratio[1])
    except ArithmeticError:
        return False


def _least_ratio(lows: list[Exact], highs: list[Exact], least: _Ratio) -> _Ratio:
    """Work in whole numbers throughout: arithmetic on fractions would cost more than the update."""
    for (low, high), _ in groupby(zip(lows, highs, strict=True)):
        above, below = low.numerator * high.denominator, high.numerator * low.denominator
        if above * least[1] < least[0] * below:
            least = above, below
    return least
