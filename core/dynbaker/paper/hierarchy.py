"""The main data structure: the L levels, the scale of their numbers, and the two answers."""

from fractions import Fraction
from math import floor

from dynbaker.errors import LimitError
from dynbaker.options import Options
from dynbaker.paper import refusal, scale, tuning
from dynbaker.paper.context import Context
from dynbaker.paper.level import Level
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.planning import Count, TooWide
from dynbaker.paper.static import FromScratch
from dynbaker.paper.terms import Batch
from dynbaker.scheme import Progress, silent
from dynbaker.structures.instance import FINITE_BITS
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.parallel import core_count


class Hierarchy:
    """Invariant: the optimum lies between `value` and `bound`.

    That holds even after a LimitError, though the two then prove nothing. The next `settle`
    builds afresh.
    """

    def __init__(self, main: MainInstance, options: Options) -> None:
        if options.levels > tuning.MOST_LEVELS:
            raise LimitError(f"the paper scheme has at most {tuning.MOST_LEVELS} levels; use fewer")
        self.main, self._options = main, options
        self.top: Level | FromScratch | None = None
        self.value: Exact = 0
        self.bound: Exact = 0
        self.certified = False
        self.epochs = 0
        self._rounding = False  # whether the last build had to round
        self._context = Context(
            main.rule,
            main.domains,
            self._k(),
            options.shortcuts,
            options.memory_share,
            options.threads or core_count(),
            {} if options.epoch is None else {options.levels: options.epoch},
        )

    @property
    def work(self) -> int:
        return self._context.work

    def settle(self, progress: Progress = silent) -> None:
        """Take in the pending updates, or build if nothing is built."""
        main = self.main
        batch, main.pending = main.pending, Batch()
        self._context.progress = progress
        try:
            if self._outgrown() or not self._apply(batch):
                self._build(self._fresh_unit())
            while unit := self._answer():
                self._build(unit)
        except BaseException as error:
            self.top = None
            self._report(0, main.total)
            if isinstance(error, TooWide):
                advice = f"Here {self.advice()}"
                raise refusal.too_wide(main, error.count, self._options, advice) from None
            raise

    def count(self) -> tuple[Count, bool]:
        """Return what a build would need, and whether that fits."""
        self._prepare(self._fresh_unit())
        return refusal.count(self.main.freeze(), self._context, self._options.levels)

    def advice(self) -> str:
        """Say what would fit, after a build or a count that did not."""
        return refusal.what_would_fit(
            self.main, self._context, self._options, rounding=self._rounding
        )

    def _fresh_unit(self) -> Fraction:
        return scale.unit_for(self.main.ceiling(), self.main.denominator)

    def _k(self) -> int:
        delta = self.main.rule.delta(self._options.eps)
        return scale.universe_count(delta, self._options.levels, rounding=self._rounding)

    def _rounds(self) -> bool:
        return (self.main.unit * self.main.denominator).numerator > 1

    def _outgrown(self) -> bool:
        """Whether revenues could overflow, or rounding has just begun or is no longer needed."""
        main = self.main
        if main.rule.maximises and main.total >= main.unit * (1 << FINITE_BITS):
            return True
        if self._rounding:
            return main.total * main.denominator <= scale.ROOM
        return self._rounds()

    def _apply(self, batch: Batch) -> bool:
        """Return False if it takes a new build, whose children start empty and so may fit."""
        top = self.top
        if top is None:
            return False
        before = top.epochs
        try:
            if batch:
                top.apply(batch)
        except TooWide:
            return False
        self.epochs += top.epochs - before
        return True

    def _prepare(self, unit: Fraction) -> None:
        self.top = None
        self.main.rescale(unit)
        self._rounding = self._rounds()
        self._context.k, self._context.memory = self._k(), self._options.memory_share

    def _build(self, unit: Fraction) -> None:
        self._prepare(unit)
        levels, freeze, context = self._options.levels, self.main.freeze, self._context
        self.top = Level(levels, freeze, context) if levels > 1 else FromScratch(freeze, context)
        self.epochs += 1

    def _answer(self) -> Fraction | None:
        """Report the answers. Return another unit if they prove too little and that may help."""
        assert self.top is not None
        main, p = self.main, self.top.value
        if p >> FINITE_BITS:  # costs saturate, so p is a lower bound and no more
            return self._fresh_unit()
        most = floor(p / scale.kept_share(self._context.k, self._options.levels))
        high = (most + (len(main) if self._rounding else 0)) * main.unit
        self._report(p * main.unit, high)
        if self.certified:
            return None
        unit = scale.unit_for(main.total if main.rule.maximises else high, main.denominator)
        return unit if unit < main.unit else None

    def _report(self, low: Exact, high: Exact) -> None:
        """Turn a proved interval into the paper's answer: p, or p/(1 - δ) for domination."""
        rule = self.main.rule
        promised = low / (1 - rule.delta(self._options.eps))
        self.certified = high <= promised
        if rule.maximises:
            self.value, self.bound = simplest(low), simplest(max(high, promised))
        else:
            decimal = pow(10, promised.denominator.bit_length(), promised.denominator) == 0
            self.value, self.bound = (
                simplest(max(high, promised) if decimal else high),
                simplest(low),
            )
