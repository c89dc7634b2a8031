"""A build: solve the narrow components, then repair the rest with ever more effort, as ε needs."""

from math import inf

from dynbaker._kernel import OUT_OF_RANGE, Effort
from dynbaker.certified import tuning
from dynbaker.certified.narrowness import whole_plan, wide_vertices
from dynbaker.certified.steward import Steward
from dynbaker.scheme import Progress
from dynbaker.structures.forest import CELL_BYTES


def build(steward: Steward, progress: Progress) -> int:
    """Improve the answer as it is, and return the number of rungs that this took."""
    steward.lavish = False
    steward.aim()
    rungs = 0
    progress("solving narrow parts", 0)
    while not _solve_narrow(steward) or not steward.certified():
        rungs = _climb(steward, progress)
        if not steward.mind_scale():
            break
    if not steward.certified():
        progress("trying larger tables", 0.95)
        steward.lavish = True
        steward.aim()
        _solve_narrow(steward)
        steward.mind_scale()
        steward.lavish = steward.certified()
        steward.aim()
    progress("built", 1)
    return rungs


def memory_to_solve(steward: Steward) -> int | None:
    """Return a `max_memory` at which tables would solve the graph, if more would do that."""
    # Another order of the same vertices may need somewhat larger tables.
    margin = 4 * CELL_BYTES * len(steward.options.problems)
    most = tuning.MOST_ADVISED / margin
    plan = whole_plan(steward.problem, steward.graph, most, most)
    size = 0 if plan is None else int(margin * (plan.cells + 64 * len(steward.graph)))
    return 1 << size.bit_length() if size > steward.options.max_memory else None


def _solve_narrow(steward: Steward) -> bool:
    """Solve each component that tables can, and return whether that was all."""
    most = steward.options.memory_share / CELL_BYTES
    wide = wide_vertices(steward.problem, steward.graph, steward.cells_each(), most)
    return steward.answer.kernel.solve_components(wide)


def _climb(steward: Steward, progress: Progress) -> int:
    kernel, started, gap, goal = steward.answer.kernel, steward.work(), inf, steward.goal()
    for rung, effort in enumerate(tuning.BUILDS[steward.problem]):
        native = Effort(effort)
        tiles = kernel.cut_tiles(native)
        for tile in range(tiles):
            progress("pricing and searching", 1 - 0.9 * 0.6 ** (rung + tile / tiles))
            kernel.repair_tile(tile, native, rung)
        before, gap = gap, steward.gap()
        if not tiles or kernel.verdict() == OUT_OF_RANGE or steward.is_coarse():
            break
        share = tuning.BUILD_SLACK if rung + 1 < tuning.EAGER_RUNGS else tuning.COMFORT
        if steward.certified() and gap <= share * goal:
            break
        hopeless = effort.window and before - gap < tuning.HOPELESS * (gap - goal)
        if hopeless or 5 * (steward.work() - started) > tuning.BUILD_WORK_LIMIT:
            break
    return rung + 1
