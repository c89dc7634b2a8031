"""Layers, universes and their forests: all that is decided before any table is allocated."""

from typing import NamedTuple

import numpy as np

from dynbaker.paper import tuning
from dynbaker.paper.context import Context
from dynbaker.paper.terms import COMPRESSED, Frozen
from dynbaker.structures.forest import CELL_BYTES, Forest, plan_forest
from dynbaker.structures.layering import layer
from dynbaker.support.arrays import Indices
from dynbaker.support.ragged import Lists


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


class Need(NamedTuple):
    """What the universes of one instance need, by a count of their cells."""

    universes: int
    width: int
    size: int  # in bytes
    complete: bool  # False if counting stopped early
    cut: bool  # False if one universe is the whole instance, which is then the last

    def fits(self, memory: int) -> bool:
        return self.complete and self.size <= memory


class TooWide(Exception):
    """The universes of an instance do not fit in the memory that is left."""

    def __init__(self, need: Need) -> None:
        super().__init__(need)
        self.need = need


class Plan(NamedTuple):
    separators: Separators
    universes: list[Universe]
    need: Need


def plan(frozen: Frozen, context: Context, *, lasting: bool) -> Plan:
    """Plan the universes of an instance, or raise TooWide.

    Lasting universes are all held at once. The others are solved one after another.
    """
    variables = len(frozen.names)
    index_bytes = tuning.UNIVERSE_BYTES + tuning.INDEX_BYTES * (variables + len(frozen.keys))
    # A large instance is tried on parts first: its variables in breadth-first order, up to a size.
    large = variables >= tuning.WHOLE_TO_PART * tuning.FIRST_PART
    layering = layer(frozen.gaifman_graph()) if large else None
    order = layering.order[layering.order < variables] if layering else np.zeros(0, np.int32)
    if context.shortcuts and (whole := _if_narrow(frozen, order, context, index_bytes)):
        empty = Separators(*(np.full(n, -1, np.int32) for n in (variables, len(frozen.keys))))
        size = index_bytes + whole.table_bytes
        return Plan(empty, [whole], Need(1, whole.forest.width, size, complete=True, cut=False))

    layering = layering or layer(frozen.gaifman_graph())
    separators, numbers, all_cut = _separate(frozen, layering.depth, context)
    index_bytes *= len(numbers)
    need = Need(len(numbers), 0, index_bytes, complete=False, cut=all_cut)

    def cut(i: int) -> Frozen:
        return context.rule.cut(frozen, separators.of_variable == i, separators.of_term == i)

    def universe(i: int) -> Universe:
        return _planned(i, cut(i), tuning.COUNTED_CELLS)

    if large and index_bytes > context.memory:  # no forest can fit, so a part gives the width
        part = _part_forest(cut(numbers[0]), order[: tuning.FIRST_PART], tuning.COUNTED_CELLS)
        raise TooWide(need._replace(width=part.width))

    universes: list[Universe] = []
    for found in context.each("planning universes", universe, numbers, variables):
        universes.append(found)
        context.work += found.work
        width, size = _width_and_size(found)
        need = need._replace(
            width=max(need.width, width),
            size=need.size + size if lasting else max(need.size, index_bytes + size),
            complete=found.forest.complete and len(universes) == len(numbers),
        )
        if not found.forest.complete or need.size > context.memory:
            raise TooWide(need)
    return Plan(separators, universes, need)


def planning_work(frozen: Frozen) -> int:
    sized = tuning.PLAN_WORK * len(frozen.names) + tuning.TERM_WORK * len(frozen.keys)
    return tuning.CALL_WORK + sized


def _separate(
    frozen: Frozen, depth: Indices, context: Context
) -> tuple[Separators, list[int], bool]:
    """Return the sets V_i, the numbers of the universes that differ, and whether all are cut."""
    k = min(context.k, len(depth) + 1)  # with more, only more sets would be empty
    separator = context.rule.separator(depth, k)
    of_term = np.full(len(frozen.keys), -1, np.int32)
    of_term[frozen.kind == COMPRESSED] = separator[len(frozen.names) :]
    # Layers have no gaps, so the empty sets come last. Each leaves the whole instance.
    filled = int(separator.max(initial=-1)) + 1
    numbers = [filled] if context.shortcuts and filled < k else list(range(min(filled + 1, k)))
    context.work += tuning.CALL_WORK + tuning.TERM_WORK * len(frozen.keys)
    return Separators(separator[: len(frozen.names)], of_term), numbers, filled == k


def _planned(number: int, frozen: Frozen, limit: float) -> Universe:
    forest = plan_forest(frozen.instance.scopes, frozen.instance.domain, limit)
    return Universe(number, frozen, forest, planning_work(frozen))


def _if_narrow(
    frozen: Frozen, order: Indices, context: Context, index_bytes: int
) -> Universe | None:
    """Return the uncut instance as the only universe, if that is no dearer than cutting.

    Growing parts from the front of `order` rule out most wide instances at little cost.
    """
    budget = tuning.NARROW_CELLS_PER_VARIABLE * len(frozen.names)
    budget += tuning.NARROW_CELLS_PER_CELL * len(frozen.instance.cells)
    size = tuning.FIRST_PART
    while tuning.WHOLE_TO_PART * size <= len(order):
        part = _part_forest(frozen, order[:size], budget)
        if not part.complete or part.cells @ frozen.instance.domain[order[:size]] > budget:
            return None
        size *= tuning.PART_GROWTH
    whole = _planned(0, frozen, budget)
    context.work += whole.work
    fits = whole.forest.complete and index_bytes + whole.table_bytes <= context.memory
    return whole if fits and whole.bag_cells <= budget else None


def _part_forest(frozen: Frozen, variables: Indices, limit: float) -> Forest:
    instance = frozen.instance
    place = np.full(len(frozen.names), -1, np.int32)
    place[variables] = np.arange(len(variables))
    scopes = Lists(instance.scopes.start, place[instance.scopes.items])
    return plan_forest(scopes.where(scopes.items >= 0), instance.domain[variables], limit)


def _width_and_size(universe: Universe) -> tuple[int, int]:
    """Return the width and the bytes of the tables, or what they had passed if planning gave up."""
    width, size = universe.forest.width, universe.table_bytes
    if universe.forest.complete:
        return width, size
    cells, states = tuning.COUNTED_CELLS, universe.frozen.instance.domain.max()
    return max(width, int(np.log2(cells) / np.log2(states))), max(size, CELL_BYTES * int(cells))
