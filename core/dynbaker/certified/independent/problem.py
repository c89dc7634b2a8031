"""Independent sets of a graph at rest."""

import numpy as np

from dynbaker import _kernel
from dynbaker.certified import tuning
from dynbaker.certified.problem import Problem, Task
from dynbaker.certified.region import Region
from dynbaker.structures.instance import CHOSEN
from dynbaker.support.arrays import Flags, Floats, Indices
from dynbaker.support.ragged import Lists

_NO_LISTS = Lists.empty(0)


class Independence(Problem):
    sign = 1

    def magnitude(self, graph: Lists, levels: Floats) -> float:
        return float(levels.max(initial=-np.inf))

    def task(self, region: Region, cost: Floats, chosen: Flags) -> Task:
        free = ~region.beside_outer(chosen)
        needs = np.zeros(len(free), bool)
        return Task(region.graph, _NO_LISTS, cost[region.vertices] * free, free, needs)

    def search(self, task: Task, start: Flags, order: Indices, sweeps: int, seed: int) -> Flags:
        chosen = start.copy()
        schedule = (sweeps, *tuning.INDEPENDENT_HEAT, seed)
        _kernel.search_independent(task.graph, task.cost, order, chosen, schedule)
        return chosen

    def keep_better(self, task: Task, chosen: Flags, other: Flags) -> None:
        _kernel.keep_better(task.graph, task.needs[:0], task.cost, chosen, other)

    def pin(self, task: Task, chosen: Flags, label: Indices) -> tuple[Indices, Flags, Flags]:
        blocked = task.graph.counts((chosen & (label < 0))[task.graph.items]) > 0
        return label, ~blocked & (task.cost > 0), task.needs

    def needs_in_pieces(self, graph: Lists, inner: Flags, label: Indices) -> Flags:
        return np.zeros(graph.length, bool)

    def binds(self, allowed: Flags, needs: Flags, u: Indices, v: Indices) -> Flags:
        return allowed[u] & allowed[v]

    def clashes(self, first: int, second: int) -> bool:
        return first == second == CHOSEN
