"""Forests of logarithmic height, as far as the memory allows."""

from dynbaker.paper import tuning
from dynbaker.paper.context import Context
from dynbaker.paper.planning import Plan, Universe, planning_work
from dynbaker.structures.forest import CELL_BYTES, balanced


def lowered(plan: Plan, context: Context) -> Plan:
    """Balance each forest of a plan, which shares out the memory that it leaves.

    Universes are much alike, so the tallest tries out the height of the parts for all.
    """
    universes = plan.universes
    spare = (context.memory - plan.need.size) // len(universes)
    tallest = max(universes, key=lambda universe: universe.forest.height)
    if context.shortcuts and all(u.forest.height <= 2 * _tallest_part(u) for u in universes):
        return plan  # balancing would promise no more
    pilot, height = _lowered(tallest, spare, tuning.LOWEST_PART)

    if context.shortcuts and _path_work(pilot) > _path_work(tallest):
        pilot, height = tallest._replace(work=pilot.work), None

    def lower(universe: Universe) -> Universe:
        if universe is tallest:
            return pilot
        return universe if height is None else _lowered(universe, spare, height)[0]

    low = list(context.each("balancing forests", lower, universes, len(tallest.frozen.names)))
    size = plan.need.size
    for old, new in zip(universes, low, strict=True):
        context.work += new.work - old.work
        size += new.table_bytes - old.table_bytes
    width = max(universe.forest.width for universe in low)
    return plan._replace(universes=low, need=plan.need._replace(width=width, size=size))


def _path_work(universe: Universe) -> int:
    """Return the cost of stashing the longest root path, and of solving on it."""
    forest, domain = universe.forest, universe.frozen.instance.domain
    node, work = int(forest.depth.argmax()) if forest.height else -1, 0
    while node >= 0:
        work += tuning.OPENING_WORK + tuning.CELL_WORK * int(forest.cells[node] * domain[node])
        node = forest.parent.item(node)
    return work


def _tallest_part(universe: Universe) -> int:
    """Return (w + 1)·log₂ n, the height that the separators of a balanced forest may add."""
    forest = universe.forest
    return max(tuning.LOWEST_PART, (forest.width + 1) * len(forest.parent).bit_length())


def _lowered(universe: Universe, spare: int, height: int) -> tuple[Universe, int | None]:
    """Balance a forest to height O(w log n), and to parts of `height` if its tables stay small.

    Return the height of the parts too. A forest whose balanced tables would take more than `spare`
    further bytes stays tall, which only costs time, and has None.
    """
    forest, instance = universe.forest, universe.frozen.instance
    variables, memory = len(instance.domain), universe.table_bytes + spare
    tallest = _tallest_part(universe)
    allowed = tuning.BALANCING_GROWTH * universe.bag_cells
    allowed += tuning.FREE_CELLS_PER_VARIABLE * variables
    height, work = min(height, tallest), universe.work
    while height < forest.height:
        low = balanced(forest, instance.scopes, instance.domain, memory / CELL_BYTES, height)
        work += planning_work(universe.frozen)
        found = universe._replace(forest=low, work=work)
        last, fits = height == tallest, low.complete and found.table_bytes <= memory
        if fits and (last or found.bag_cells <= allowed):
            return found, height
        if last:
            return universe._replace(work=work), None
        height = min(tallest, height * tuning.BALANCING_GROWTH) if fits else tallest
    return universe._replace(work=work), height
