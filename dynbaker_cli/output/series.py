"""The history of a run for a plot, thinned as it grows so that its extremes survive."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, nan

from dynbaker.model.scheme import Scheme
from dynbaker.readers.streams.times import Moment
from dynbaker.support.exact import Exact
from dynbaker_cli.steps import Step

MOST_SPANS = 1024  # about one for each column of pixels

_LARGEST = 1e300  # past this, the arithmetic of an axis overflows


@dataclass(slots=True)
class Extent:
    """One problem over a span of steps."""

    value: float  # at the last step
    low: float  # the least low end of an interval
    high: float
    ratio: float  # the least quotient of an interval's ends
    epoch: bool  # whether a new epoch began

    def absorb(self, later: "Extent") -> None:
        self.value = later.value
        self.low = min(self.low, later.low)
        self.high = max(self.high, later.high)
        self.ratio = min(self.ratio, later.ratio)
        self.epoch |= later.epoch


@dataclass(slots=True)
class Span:
    """Consecutive steps. The times, in nanoseconds, are those of updates that changed the graph."""

    last: int
    extents: list[Extent]
    updates: int = 0
    total: int = 0
    quickest: float = inf
    slowest: float = 0
    time: Moment | None = None  # of the last step, in a timed table

    def absorb(self, later: "Span") -> None:
        self.last, self.time = later.last, later.time
        for extent, other in zip(self.extents, later.extents, strict=True):
            extent.absorb(other)
        self.updates += later.updates
        self.total += later.total
        self.quickest = min(self.quickest, later.quickest)
        self.slowest = max(self.slowest, later.slowest)


class Series:
    """Invariant: the first span is step 0, and all others but the last hold `stride` steps."""

    def __init__(self, schemes: Sequence[Scheme]) -> None:
        self._schemes = schemes
        self._epochs = [scheme.epochs for scheme in schemes]
        self._new_epochs: set[tuple[int, int]] = set()  # steps not yet added, and their problems
        self.spans: list[Span] = []
        self.stride = 1

    def note_epochs(self, number: int) -> None:
        """Call this while the schemes stand at the step. It may be added later."""
        for i, scheme in enumerate(self._schemes):
            if scheme.epochs != self._epochs[i]:
                self._epochs[i] = scheme.epochs
                self._new_epochs.add((number, i))

    def add(self, step: Step) -> None:
        extents = []
        for i, (exact_value, exact_bound) in enumerate(step.answers):
            value, bound = drawable(exact_value), drawable(exact_bound)
            low, high = (value, bound) if value <= bound else (bound, value)
            ratio = low / high if high else 1
            extents.append(Extent(value, low, high, ratio, (step.number, i) in self._new_epochs))
            self._new_epochs.discard((step.number, i))
        time = step.nanoseconds
        span = Span(step.number, extents, *((1, time, time, time) if step.changed else ()))
        span.time = step.time
        if step.number and (step.number - 1) % self.stride:
            self.spans[-1].absorb(span)
            return
        if len(self.spans) > MOST_SPANS:
            for earlier, later in zip(self.spans[1::2], self.spans[2::2], strict=True):
                earlier.absorb(later)
            del self.spans[2::2]
            self.stride *= 2
        self.spans.append(span)


def drawable(number: Exact) -> float:
    try:
        near = number.numerator / number.denominator
    except OverflowError:
        return nan
    return near if abs(near) < _LARGEST else nan
