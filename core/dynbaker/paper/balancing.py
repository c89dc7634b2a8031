"""Forests of logarithmic height, as far as the memory allows."""

from dynbaker.paper import tuning
from dynbaker.paper.context import Context
from dynbaker.paper.planning import Plan, Universe, planning_work
from dynbaker.structures.forest import CELL_BYTES, balanced


def balance(plan: Plan, context: Context) -> Plan:
    """Balance the forests of a plan. Each may take an equal share of the memory that is left.

    Universes are much alike, so a trial on the tallest decides for all whether to balance, and
    below which height subtrees stay as they are.
    """
    universes = plan.universes
    if context.shortcuts and all(u.forest.height <= 2 * _separator_height(u) for u in universes):
        return plan  # balancing would promise no more
    spare = (context.memory - plan.need.size) // len(universes)
    tallest = max(universes, key=lambda universe: universe.forest.height)
    trial, height = _balanced(tallest, spare, tuning.UNSPLIT_HEIGHT)
    if context.shortcuts and _path_work(trial) > _path_work(tallest):
        trial, height = tallest._replace(work=trial.work), None

    def lower(universe: Universe) -> Universe:
        if universe is tallest:
            return trial
        return universe if height is None else _balanced(universe, spare, height)[0]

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


def _separator_height(universe: Universe) -> int:
    """Return (w + 1)·log₂ n, the height that the separators of a balanced forest may add."""
    forest = universe.forest
    return max(tuning.UNSPLIT_HEIGHT, (forest.width + 1) * len(forest.parent).bit_length())


def _balanced(universe: Universe, spare: int, height: int) -> tuple[Universe, int | None]:
    """Balance a forest to height O(w log n), and return the height above which it was split.

    That is `height`, or more if the tables would grow too much. A forest whose balanced tables
    would take more than `spare` further bytes stays tall, which only costs time, and has None.
    """
    forest, instance = universe.forest, universe.frozen.instance
    memory, most = universe.table_bytes + spare, _separator_height(universe)
    allowed_cells = tuning.BALANCING_GROWTH * universe.bag_cells
    allowed_cells += tuning.FREE_CELLS_PER_VARIABLE * len(instance.domain)
    height, work = min(height, most), universe.work
    while height < forest.height:
        low = balanced(forest, instance.scopes, instance.domain, memory / CELL_BYTES, height)
        work += planning_work(universe.frozen)
        found = universe._replace(forest=low, work=work)
        last, fits = height == most, low.complete and found.table_bytes <= memory
        if fits and (last or found.bag_cells <= allowed_cells):
            return found, height
        if last:
            return universe._replace(work=work), None
        height = min(most, height * tuning.BALANCING_GROWTH) if fits else most
    return universe._replace(work=work), height
