"""The textbook greedy algorithms. A graph is the list of each vertex's neighbours."""

from collections.abc import Sequence
from heapq import heapify, heappop, heappush
from typing import TypeAlias

from dynbaker.support.exact import Exact

Neighbours: TypeAlias = list[list[int]]


def independent_set(near: Neighbours, weights: Sequence[Exact]) -> list[int]:
    """Return the heaviest set of three rules.

    They take first the most weight, as map renderers do; the most weight for each vertex that is
    lost (GWMIN, which without weights is minimum degree); or for each unit of weight lost (GWMIN2).
    """
    sets = (
        heaviest_first(near, weights),
        least_loss_first(near, weights, [1] * len(near)),
        least_loss_first(near, weights, weights),
    )
    return max(sets, key=lambda chosen: sum(weights[v] for v in chosen))


def heaviest_first(near: Neighbours, weights: Sequence[Exact]) -> list[int]:
    blocked: set[int] = set()
    chosen = []
    for v in sorted(range(len(near)), key=lambda v: (-weights[v], len(near[v]))):
        if v not in blocked:
            chosen.append(v)
            blocked.update(near[v])
    return chosen


def least_loss_first(
    near: Neighbours, weights: Sequence[Exact], sizes: Sequence[Exact]
) -> list[int]:
    """Take the free vertex with the least size of free vertices around it, for its weight."""
    free = [weight > 0 for weight in weights]
    loss = [sum(sizes[u] for u in (v, *others) if free[u]) for v, others in enumerate(near)]
    queue = [(loss[v] / weights[v], v) for v in range(len(near)) if free[v]]
    heapify(queue)
    chosen = []
    while queue:
        _, v = heappop(queue)  # a loss only falls, so a vertex's newest entry comes out first
        if not free[v]:
            continue
        chosen.append(v)
        free[v] = False
        for blocked in near[v]:
            if free[blocked]:
                free[blocked] = False
                for u in near[blocked]:
                    if free[u]:
                        loss[u] -= sizes[blocked]
                        heappush(queue, (loss[u] / weights[u], u))
    return chosen


def dominating_set(near: Neighbours, weights: Sequence[Exact]) -> list[int]:
    """Chvátal's rule takes the least weight for each newly dominated vertex, and repeats.

    Vertices that later choices made needless are then dropped, the heaviest first.
    """
    dominators = [0] * len(near)

    def count(v: int, change: int) -> None:
        for u in (v, *near[v]):
            dominators[u] += change

    queue = [(weights[v] / (len(others) + 1), v) for v, others in enumerate(near)]
    heapify(queue)
    chosen = []
    while queue:
        price, v = heappop(queue)  # a price only rises, so one that still holds is the least
        if news := sum(dominators[u] == 0 for u in (v, *near[v])):
            if weights[v] / news > price:
                heappush(queue, (weights[v] / news, v))
            else:
                chosen.append(v)
                count(v, 1)
    needed = []
    for v in sorted(chosen, key=weights.__getitem__, reverse=True):
        if any(dominators[u] == 1 for u in (v, *near[v])):
            needed.append(v)
        else:
            count(v, -1)
    return needed
