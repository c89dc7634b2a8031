"""Find the components that tables can solve exactly, without ordering a wide graph whole."""

from typing import NamedTuple

import numpy as np

from dynbaker.certified import tuning
from dynbaker.certified.pieces import plan_within
from dynbaker.certified.problem import Problem
from dynbaker.certified.region import Regions
from dynbaker.graph import Graph
from dynbaker.structures.forest import CELL_BYTES, Forest, balanced
from dynbaker.structures.instance import Instance
from dynbaker.structures.layering import layer
from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists, ranks

_FIRST_PROBE, _PROBE_GROWTH = 256, 16


class Components(NamedTuple):
    order: Indices  # breadth-first, so that neighbours lie close in memory
    label: Indices  # for each place in `order`: its component, or -1 if that is known to be wide
    budget: float  # cells for each vertex


def plain_instance(problem: Problem, graph: Lists, gain: Longs | None = None) -> Instance:
    """Return the instance of a whole graph. Without gains it serves only for planning."""
    everything: Flags = np.ones(graph.length, bool)
    if gain is None:
        gain = np.zeros(graph.length, np.int64)
    return problem.encode(graph, gain, everything, everything & (problem.sign < 0))


def probe_components(problem: Problem, graph: Graph, memory: int) -> Components:
    """Rule out each large component whose first few layers are already too wide."""
    layering = layer(graph.adjacent.frozen())
    label = layering.component[layering.order]
    sizes = np.bincount(label)
    rank = ranks(sizes)
    budget = max(tuning.NARROW_CELLS, tuning.NARROW_TOTAL_CELLS / max(1, len(graph)))
    wide = np.zeros(len(sizes), bool)
    probe = _FIRST_PROBE
    while (unsure := ~wide & (sizes > 4 * probe)).any():
        places = (unsure[label] & (rank < probe)).nonzero()[0]
        region = Regions(graph).of(layering.order[places])
        forest = plan_within(plain_instance(problem, region.graph), budget, memory)
        wide[label[places[forest.root < 0]]] = True
        probe *= _PROBE_GROWTH
    return Components(layering.order, np.where(wide[label], -1, label), budget)


def narrow_forest(
    problem: Problem, graph: Graph, components: Components, memory: int
) -> Forest | None:
    """Return a shallow forest of the whole graph, if it is narrow and fits half of `memory`."""
    if components.label.min(initial=0) < 0:
        return None
    budget, memory = components.budget, memory // 2
    instance = plain_instance(problem, graph.adjacent.frozen())
    forest = plan_within(instance, budget, memory)
    if forest.complete and len(graph) > tuning.SMALL_GRAPH:
        height = tuning.HEIGHT_PER_WIDTH * (forest.width + 1)
        forest = balanced(forest, instance.scopes, instance.domain, memory / CELL_BYTES / 8, height)
    most = min(4 * budget * len(graph), memory / CELL_BYTES)  # balancing widens the tables
    return forest if forest.complete and forest.cells.sum() <= most else None
