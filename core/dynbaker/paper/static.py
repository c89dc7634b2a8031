"""Static Baker, and the level-1 data structures that run it again after each update."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from dynbaker.paper import tuning
from dynbaker.paper.answers import Answers, Combine, Interval
from dynbaker.paper.assignment import Assignment
from dynbaker.paper.context import Context
from dynbaker.paper.planning import Plan, Universe, plan
from dynbaker.paper.terms import Batch, Frozen, Term
from dynbaker.structures.tables import Tables


def least_cost(universe: Universe) -> int:
    """Solve an instance of bounded width exactly."""
    frozen, forest = universe.frozen, universe.forest
    trees: list[int] = Tables(frozen.instance, forest).optima(forest.roots()).tolist()
    return frozen.constant + sum(trees)


def best_assignment(universe: Universe) -> Assignment:
    frozen, roots = universe.frozen, universe.forest.roots()
    best, tables = Assignment.blank(frozen.names), Tables(frozen.instance, universe.forest)
    best.decode(tables, frozen.keys, roots, np.zeros(len(roots), np.int64))
    return best.where(frozen.constrained())


def baker(frozen: Frozen, context: Context) -> Interval:
    """Bracket the optimum within a factor of 1 - 1/k, by trying every offset."""
    planned = plan(frozen, context, lasting=False)
    need = planned.need
    context.work += sum(universe.table_work for universe in planned.universes)
    context.tallies[1].count_epoch(need.universes, need.width, cut=need.cut)
    return _answers(planned, context).interval()


def baker_solution(frozen: Frozen, context: Context, combine: Combine | None) -> Assignment:
    """Return a solution within the interval that `baker` gives in this context."""
    planned = plan(frozen, context, lasting=False)
    universes = {universe.number: universe for universe in planned.universes}
    if len(universes) == 1:
        return best_assignment(planned.universes[0])
    return _answers(planned, context).solution(
        lambda i: best_assignment(universes[i]), lambda: (frozen, planned.separators), combine
    )


def _answers(planned: Plan, context: Context) -> Answers:
    universes = planned.universes
    if planned.need.size * context.threads <= context.memory:
        size = len(planned.separators.of_variable)
        costs = context.each("solving universes", least_cost, universes, size)
    else:
        costs = map(least_cost, universes)
    optima = zip(universes, map(context.rule.worth, costs), strict=True)
    intervals = {universe.number: Interval(optimum, optimum) for universe, optimum in optima}
    return Answers(intervals, [] if planned.need.cut else [universes[-1].number])


class FromScratch:
    """The whole hierarchy when L = 1. Each update is an epoch."""

    def __init__(self, freeze: Callable[[], Frozen], context: Context) -> None:
        self._freeze, self._context = freeze, context
        self.epochs = 0
        self.apply(Batch())

    def apply(self, batch: Batch) -> None:
        self._frozen = self._freeze()
        self.interval = baker(self._frozen, self._context)
        self.epochs += 1

    def solution(self, combine: Combine | None) -> Assignment:
        return baker_solution(self._frozen, self._context, combine)


@dataclass(eq=False)
class _Group:
    """Some whole components of a leaf's instance, which are solved together."""

    variables: list[int]
    terms: dict[int, Term] = field(default_factory=dict)
    interval: Interval = Interval(0, 0)  # noqa: RUF009
    memory: int = 0  # what was free when it was solved, which decides its universes


class Leaf:
    """A child at level 1. It starts empty, and solves again only the groups that a batch touched.

    Invariant: no term joins two groups, and `interval` is the sum of the groups' intervals.
    """

    def __init__(self, context: Context) -> None:
        self._context = context
        self._groups: dict[int, _Group] = {}  # by variable
        self.interval = Interval(0, 0)

    def apply(self, batch: Batch) -> None:
        context = self._context
        touched: dict[_Group, None] = {}
        for key, term in batch.removed.items():
            group = self._groups[term.scope[0]]
            del group.terms[key]
            touched[group] = None
        for key, term in batch.added.items():
            group = self._join(term.scope, touched)
            group.terms[key] = term
            touched[group] = None
        context.work += tuning.RELAY_WORK * len(batch)
        for group in touched:
            self._report(group, baker(context.freeze(group.terms), context))
            group.memory = context.memory

    def solution(self, combine: Combine | None) -> Assignment:
        solved = []
        for group in dict.fromkeys(self._groups.values()):
            context = replace(self._context, memory=group.memory)
            solved.append(baker_solution(context.freeze(group.terms), context, combine))
        return Assignment.union(solved)

    def close(self) -> None:
        """A leaf holds no table between updates."""

    def _report(self, group: _Group, new: Interval) -> None:
        (low, high), old = self.interval, group.interval
        self.interval = Interval(low + new.low - old.low, high + new.high - old.high)
        group.interval = new

    def _join(self, variables: tuple[int, ...], touched: dict[_Group, None]) -> _Group:
        """Return one group that holds these variables, merging smaller ones into larger."""
        groups = self._groups
        group = groups.get(variables[0]) or groups.get(variables[-1]) or _Group([])
        for variable in variables:
            other = groups.get(variable)
            if other is None:
                groups[variable] = group
                group.variables.append(variable)
            elif other is not group:
                if len(other.variables) > len(group.variables):
                    group, other = other, group
                groups.update(dict.fromkeys(other.variables, group))
                group.variables += other.variables
                group.terms.update(other.terms)
                self._report(other, Interval(0, 0))
                touched.pop(other, None)
        return group
