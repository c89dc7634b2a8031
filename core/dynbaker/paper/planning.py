"""Layers, universes and their forests: all that is decided before any table is allocated."""

from typing import NamedTuple

import numpy as np

from dynbaker.paper import tuning
from dynbaker.paper.context import Context
from dynbaker.paper.terms import COMPRESSED, Frozen
from dynbaker.structures.forest import CELL_BYTES, Forest, balanced, plan_forest
from dynbaker.structures.layering import layer
from dynbaker.support.arrays import Indices


class Separators(NamedTuple):
    """The i of the V_i that holds each variable and each compressed term, or -1."""

    of_variable: Indices
    of_term: Indices


class Universe(NamedTuple):
    number: int  # the i of its V_i
    frozen: Frozen
    forest: Forest
    work: int  # of planning it

    @property
    def bag_cells(self) -> float:
        return float(self.forest.cells @ self.frozen.instance.domain)

    @property
    def table_work(self) -> int:
        return tuning.CALL_WORK + tuning.CELL_WORK * int(self.bag_cells)

    @property
    def table_bytes(self) -> int:
        """The tables, and the two copies of a bag that filling one takes."""
        instance, cells = self.frozen.instance, self.forest.cells
        widest = (cells * instance.domain).max(initial=0)
        return CELL_BYTES * int(len(instance.cells) + cells.sum() + 2 * widest)


class Count(NamedTuple):
    """What the universes of one instance need."""

    universes: int
    width: int
    size: int  # in bytes
    complete: bool  # False if counting stopped early


class TooWide(Exception):
    """The universes of an instance do not fit in the memory that is left."""

    def __init__(self, count: Count) -> None:
        super().__init__(count)
        self.count = count


class Plan(NamedTuple):
    separators: Separators
    universes: list[Universe]
    need: Count


def separate(frozen: Frozen, context: Context) -> tuple[Separators, list[int]]:
    """Return the sets V_i, and the numbers of the universes that differ."""
    depth = layer(frozen.gaifman_graph()).depth
    k = min(context.k, len(depth) + 1)  # with more, only more sets would be empty
    separator = context.rule.separator(depth, k)
    of_term = np.full(len(frozen.keys), -1, np.int32)
    of_term[frozen.kind == COMPRESSED] = separator[len(frozen.names) :]
    # Layers have no gaps, so the empty sets come last. Each leaves the whole instance.
    filled = int(separator.max(initial=-1)) + 1
    numbers = [filled] if context.shortcuts and filled < k else list(range(min(filled + 1, k)))
    context.work += tuning.CALL_WORK + tuning.TERM_WORK * len(frozen.keys)
    return Separators(separator[: len(frozen.names)], of_term), numbers


def plan(frozen: Frozen, context: Context, *, lasting: bool) -> Plan:
    """Plan the universes of an instance, or raise TooWide.

    Lasting universes are all held at once and have forests of logarithmic height. The others are
    solved one after another.
    """
    variables = len(frozen.names)
    index_bytes = tuning.UNIVERSE_BYTES + tuning.INDEX_BYTES * (variables + len(frozen.keys))
    if context.shortcuts and (whole := _if_narrow(frozen, context, context.memory - index_bytes)):
        if lasting:
            whole = _lowered(whole, context.memory - index_bytes)
        context.work += whole.work
        nothing = Separators(*(np.full(n, -1, np.int32) for n in (variables, len(frozen.keys))))
        return Plan(
            nothing, [whole], Count(1, whole.forest.width, index_bytes + whole.table_bytes, True)
        )

    separators, numbers = separate(frozen, context)
    index_bytes *= len(numbers)

    def universe(i: int) -> Universe:
        cut = context.rule.cut(frozen, separators.of_variable == i, separators.of_term == i)
        found = _planned(i, cut, tuning.COUNTED_CELLS)
        share = (context.memory - index_bytes) // len(numbers)
        return _lowered(found, share) if lasting and found.forest.complete else found

    universes: list[Universe] = []
    width = tables = 0
    for found in context.each("planning universes", universe, numbers, variables):
        universes.append(found)
        context.work += found.work
        complete, size = found.forest.complete, found.table_bytes
        width = max(width, found.forest.width if complete else _least_width(found))
        size = size if complete else max(size, CELL_BYTES * int(tuning.COUNTED_CELLS))
        tables = tables + size if lasting else max(tables, size)
        if not complete or index_bytes + tables > context.memory:
            complete &= len(universes) == len(numbers)
            raise TooWide(Count(len(numbers), width, index_bytes + tables, complete))
    return Plan(separators, universes, Count(len(numbers), width, index_bytes + tables, True))


def _planned(number: int, frozen: Frozen, limit: float) -> Universe:
    forest = plan_forest(frozen.instance.scopes, frozen.instance.domain, limit)
    return Universe(number, frozen, forest, _planning_work(frozen))


def _planning_work(frozen: Frozen) -> int:
    sized = tuning.PLAN_WORK * len(frozen.names) + tuning.TERM_WORK * len(frozen.keys)
    return tuning.CALL_WORK + sized


def _if_narrow(frozen: Frozen, context: Context, memory: int) -> Universe | None:
    """Return the uncut instance as the only universe, if that is no dearer than cutting."""
    budget = tuning.NARROW_CELLS_PER_VARIABLE * len(frozen.names)
    budget += tuning.NARROW_CELLS_PER_CELL * len(frozen.instance.cells)
    whole = _planned(0, frozen, budget)
    if whole.forest.complete and whole.bag_cells <= budget and whole.table_bytes <= memory:
        return whole
    context.work += whole.work
    return None


def _lowered(universe: Universe, memory: int) -> Universe:
    """Balance a forest to height O(w log n), and lower while its tables stay small.

    A forest whose balanced tables would not fit in `memory` stays tall, which only costs time.
    """
    forest, instance = universe.forest, universe.frozen.instance
    variables = len(instance.domain)
    tallest = max(tuning.LOWEST_PART, (forest.width + 1) * variables.bit_length())
    allowed = tuning.BALANCING_GROWTH * universe.bag_cells
    allowed += tuning.FREE_CELLS_PER_VARIABLE * variables
    height, work = tuning.LOWEST_PART, universe.work
    while height < forest.height and universe.table_bytes <= memory:
        low = balanced(forest, instance.scopes, instance.domain, tuning.COUNTED_CELLS, height)
        work += _planning_work(universe.frozen)
        found = universe._replace(forest=low, work=work)
        last = height == tallest
        if low.complete and found.table_bytes <= memory and (last or found.bag_cells <= allowed):
            return found
        if last:
            break
        height = min(tallest, height * tuning.BALANCING_GROWTH)
    return universe._replace(work=work)


def _least_width(universe: Universe) -> int:
    """Return the width that planning had passed when it gave up."""
    largest = universe.frozen.instance.domain.max()
    return max(universe.forest.width, int(np.log2(tuning.COUNTED_CELLS) / np.log2(largest)))
