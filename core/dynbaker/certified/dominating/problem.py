"""Dominating sets of a graph at rest."""

import numpy as np

from dynbaker import _kernel
from dynbaker.certified import tuning
from dynbaker.certified.problem import Problem, Task
from dynbaker.certified.region import Region
from dynbaker.structures.instance import CHOSEN, COVERED
from dynbaker.support.arrays import Flags, Floats, Indices
from dynbaker.support.ragged import Lists


class Domination(Problem):
    sign = -1

    def magnitude(self, graph: Lists, levels: Floats) -> float:
        closed = graph.closed()
        cheapest = np.minimum.reduceat(levels[closed.items], closed.start[:-1])
        return float(cheapest.max(initial=-np.inf))

    def task(self, region: Region, cost: Floats, chosen: Flags) -> Task:
        closed = region.closed
        pinned = chosen[region.vertices] & ~region.inner  # it may dominate something outside
        needs = ~region.beside_outer(chosen) & (closed.counts(pinned[closed.items]) == 0)
        return Task(region.graph, closed, cost[region.vertices], ~pinned, needs)

    def search(self, task: Task, start: Flags, order: Indices, sweeps: int, seed: int) -> Flags:
        chosen = start & task.free
        schedule = (sweeps, *tuning.DOMINATING_HEAT, seed)
        fines = (tuning.FIRST_FINE, tuning.FINE_RAISE / sweeps**0.5) if sweeps else (1, 0)
        _kernel.search_dominating(
            task.closed, task.cost, task.needs, order, chosen, schedule, *fines
        )
        return chosen | ~task.free

    def keep_better(self, task: Task, chosen: Flags, other: Flags) -> None:
        _kernel.keep_better(task.closed, task.needs, -task.cost, chosen, other)

    def pin(self, task: Task, chosen: Flags, label: Indices) -> tuple[Indices, Flags, Flags]:
        """A pinned vertex joins a piece that dominates it now, so no piece relies on another."""
        closed = task.closed
        allowed = (label >= 0) & task.free
        needs = task.needs & (closed.counts((chosen & ~allowed)[closed.items]) == 0)
        keepers = np.where(chosen & allowed, label, -1)[closed.items]
        keeper = np.maximum.reduceat(keepers, closed.start[:-1])
        return np.where(allowed, label, np.where(needs, keeper, -1)), allowed, needs

    def needs_in_pieces(self, graph: Lists, inner: Flags, label: Indices) -> Flags:
        on_cut: Flags = graph.counts(label[graph.items] != label[graph.owners()]) > 0
        return inner & ~on_cut

    def binds(self, allowed: Flags, needs: Flags, u: Indices, v: Indices) -> Flags:
        return allowed[u] & needs[v] | needs[u] & allowed[v]

    def clashes(self, first: int, second: int) -> bool:
        return COVERED in (first, second) and CHOSEN not in (first, second)
