"""What a run adds up to, in memory that does not grow with the trace."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from math import ceil

from dynbaker.options import Problem
from dynbaker_cli.steps import Step, proved_eps

_KEPT_BITS = 8  # a histogram bin is under 1% wide


class Times:
    """A histogram of nanoseconds. The count, total and maximum are exact."""

    def __init__(self) -> None:
        self.count = self.total = self.longest = 0
        self._bins: defaultdict[int, int] = defaultdict(int)

    def add(self, nanoseconds: int) -> None:
        self.count += 1
        self.total += nanoseconds
        if nanoseconds > self.longest:
            self.longest = nanoseconds
        dropped = (nanoseconds >> _KEPT_BITS).bit_length()
        self._bins[nanoseconds >> dropped << dropped] += 1

    def quantile(self, share: float) -> int:
        """Return the least time that this share of the times does not exceed, to within 1%."""
        starts = sorted(self._bins)
        below = accumulate(self._bins[start] for start in starts)
        rank = ceil(share * self.count)
        return next(start for start, count in zip(starts, below, strict=True) if count >= rank)


class Tally:
    """The times, the worst gaps and the failures of every step, printed or not."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        self._problems = problems
        self._worst = [(1, 1)] * len(problems)  # the least ratio of an interval's two ends
        self.build_time = 0
        self.times = Times()
        self.uncertified = 0
        self.first_uncertified = 0

    def add(self, step: Step) -> None:
        if step.changed:
            self.times.add(step.nanoseconds)
        elif step.update is None:
            self.build_time = step.nanoseconds
        if not step.certified:
            if not self.uncertified:
                self.first_uncertified = step.number
            self.uncertified += 1
        for i, (value, bound) in enumerate(step.answers):
            # Whole numbers throughout: arithmetic on fractions would cost more than the update.
            low, high = value.numerator * bound.denominator, bound.numerator * value.denominator
            if low > high:
                low, high = high, low
            worst_low, worst_high = self._worst[i]
            if low * worst_high < worst_low * high:
                self._worst[i] = low, high

    def worst_gaps(self) -> dict[Problem, Fraction | None]:
        """Return for each problem the least eps that every step proved."""
        return {
            problem: proved_eps(problem, *((low, high) if problem == "is" else (high, low)))
            for problem, (low, high) in zip(self._problems, self._worst, strict=True)
        }
