"""The main data structure: the L levels, the scale of their numbers, and the two answers."""

from fractions import Fraction
from math import ceil

from dynbaker.model.errors import LimitError
from dynbaker.model.options import Options
from dynbaker.model.scheme import LevelFigures, Progress, silent
from dynbaker.paper import refusal, scale, tuning
from dynbaker.paper.assignment import Assignment
from dynbaker.paper.balancing import balance
from dynbaker.paper.context import Context
from dynbaker.paper.level import Level
from dynbaker.paper.main_instance import MainInstance
from dynbaker.paper.planning import Need, TooWide, plan
from dynbaker.paper.static import FromScratch
from dynbaker.paper.terms import Batch
from dynbaker.structures.instance import FINITE_BITS
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.parallel import core_count


def check_levels(options: Options) -> None:
    if options.levels > tuning.MOST_LEVELS:
        raise LimitError(f"the paper scheme has at most {tuning.MOST_LEVELS} levels; use fewer")


class Hierarchy:
    """Invariant: the optimum lies between `value` and `bound`.

    That holds even after a LimitError, though the two then prove nothing. The next `settle`
    builds afresh.
    """

    def __init__(self, main: MainInstance, options: Options) -> None:
        check_levels(options)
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
            self.k,
            options.shortcuts,
            options.memory_share,
            options.threads or core_count(),
            {} if options.epoch is None else {options.levels: options.epoch},
        )

    @property
    def work(self) -> int:
        return self._context.work

    @property
    def k(self) -> int:
        """The number of universes of an instance that is cut."""
        delta = self.main.rule.delta(self._options.eps)
        return scale.universe_count(delta, self._options.levels, rounding=self._rounding)

    def levels(self) -> list[LevelFigures]:
        """Return what each level has done so far, from the top down."""
        tallies = self._context.tallies
        return [tallies[level].figures(level) for level in range(self._options.levels, 0, -1)]

    def solution(self) -> Assignment:
        """Return a solution whose revenue or cost lies between `value` and `bound`."""
        if self.top is None:
            self.settle()
        assert self.top is not None
        main, work = self.main, self._context.work
        try:
            return self.top.solution(None if main.rule.maximises else main.combination())
        finally:
            self._context.work = work

    def settle(self, progress: Progress = silent) -> None:
        """Take in the pending updates, or build if nothing is built."""
        main = self.main
        batch, main.pending = main.pending, Batch()
        self._context.progress = progress
        try:
            if self._outgrown() or not self._apply(batch):
                self._build(self._fresh_unit())
            while better_unit := self._report_top():
                self._build(better_unit)
        except BaseException as error:
            self.top = None
            self._report(0, main.total)
            if isinstance(error, TooWide):
                raise refusal.too_wide(main, error.need, self._options, self.advice()) from None
            raise
        finally:
            self._context.progress = silent

    def count(self, *, balancing: bool = False) -> Need:
        """Return what the top level of a build would need. Balancing never stops it fitting."""
        self._prepare(self._fresh_unit())
        lasting, context = self._options.levels > 1, self._context
        try:
            planned = plan(self.main.freeze(), context, lasting=lasting)
        except TooWide as error:
            return error.need
        return (balance(planned, context) if lasting and balancing else planned).need

    def fits(self) -> bool:
        return self.count().fits(self._options.memory_share)

    def advice(self) -> refusal.Advice:
        """Say what would fit, after a build or a count that did not."""
        way = refusal.first_way(self._options, lambda other: Hierarchy(self.main, other).fits())
        return refusal.general_advice(way)

    def _fresh_unit(self) -> Fraction:
        return scale.unit_for(self.main.ceiling(), self.main.denominator)

    def _unit_is_coarse(self) -> bool:
        """Whether numbers of the instance's denominator may need rounding to the unit."""
        return (self.main.unit * self.main.denominator).numerator > 1

    def _outgrown(self) -> bool:
        """Whether revenues could overflow, or rounding has just begun or is no longer needed."""
        main = self.main
        if main.rule.maximises and main.total >= main.unit * (1 << FINITE_BITS):
            return True
        if self._rounding:
            return main.total * main.denominator <= scale.ROOM
        return self._unit_is_coarse()

    def _apply(self, batch: Batch) -> bool:
        """Return False if a new build is cheaper, or may fit where the update does not."""
        top = self.top
        if top is None or (isinstance(top, Level) and top.outweighed_by(batch)):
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
        self._rounding = self._unit_is_coarse()
        self._context.k, self._context.memory = self.k, self._options.memory_share

    def _build(self, unit: Fraction) -> None:
        self._prepare(unit)
        levels, freeze, context = self._options.levels, self.main.freeze, self._context
        self.top = Level(levels, freeze, context) if levels > 1 else FromScratch(freeze, context)
        self.epochs += 1

    def _report_top(self) -> Fraction | None:
        """Report the top interval. If it proves too little, return a unit that may help."""
        assert self.top is not None
        main, (p, most) = self.main, self.top.interval
        if p >> FINITE_BITS:  # costs saturate, so p is a lower bound and no more
            return self._fresh_unit()
        if main.rounded:  # a unit for each vertex, and one for each combination of its states
            levels = self._options.levels
            most += ceil((levels + 1) * len(main) / scale.kept_share(self._context.k, levels))
        high = most * main.unit
        self._report(p * main.unit, high)
        if self.certified:
            return None
        unit = scale.unit_for(main.total if main.rule.maximises else high, main.denominator)
        return unit if unit < main.unit else None

    def _report(self, low: Exact, high: Exact) -> None:
        rule = self.main.rule
        self.certified = (1 - rule.delta(self._options.eps)) * high <= low
        ends = simplest(low), simplest(high)
        self.value, self.bound = ends if rule.maximises else ends[::-1]
