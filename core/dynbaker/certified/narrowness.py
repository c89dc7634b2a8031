"""Count what tables would need, without ordering a wide graph whole."""

from typing import NamedTuple

import numpy as np

from dynbaker.certified import tuning
from dynbaker.model.graph import Graph
from dynbaker.model.options import Problem
from dynbaker.problems.encoding import vertex_cells
from dynbaker.structures.forest import Forest, plan_forest
from dynbaker.structures.layering import layer
from dynbaker.support.arrays import Flags, Indices
from dynbaker.support.ragged import Lists, ranks

_FIRST_PROBE, _PROBE_GROWTH = 256, 16
_BAG_VERTICES = 128  # one bag may take the cells of this many vertices


class Plan(NamedTuple):
    width: int
    cells: float


def narrow_cells(count: int) -> float:
    """Return the cells that each vertex may take, in a graph of this many."""
    return max(tuning.NARROW_CELLS, tuning.NARROW_TOTAL_CELLS / max(1, count))


def plan_of(problem: Problem, graph: Graph, vertices: Indices, bag: float) -> Forest:
    """Order the graph that some vertices induce, with no bag of more than `bag` cells."""
    place = np.full(len(graph), -1, np.int32)
    place[vertices] = np.arange(len(vertices))
    around = graph.adjacent.take(vertices)
    ends = np.column_stack((around.owners(), place[around.items]))
    ends = ends[ends[:, 0] < ends[:, 1]]
    domain = np.full(len(vertices), len(vertex_cells(problem)), np.int32)
    return plan_forest(Lists(np.arange(0, ends.size + 1, 2), ends.ravel()), domain, bag)


def wide_vertices(problem: Problem, graph: Graph, cells_each: float, most: float) -> Flags:
    """Flag each large component whose first few layers need too many cells, a vertex or in all."""
    if len(graph) <= 4 * _FIRST_PROBE:
        return np.zeros(len(graph), bool)
    layering = layer(graph.adjacent.frozen())
    label = layering.component[layering.order]
    sizes = np.bincount(label)
    rank = ranks(sizes)
    wide = np.zeros(len(sizes), bool)
    probe = _FIRST_PROBE
    while (unsure := ~wide & (sizes > 4 * probe)).any():
        places = (unsure[label] & (rank < probe)).nonzero()[0]
        bag = min(most, _BAG_VERTICES * cells_each)
        forest = plan_of(problem, graph, layering.order[places], bag)
        wide[label[places[forest.root < 0]]] = True
        wide |= np.bincount(label[places], forest.cells, len(sizes)) > min(most, cells_each * probe)
        probe *= _PROBE_GROWTH
    flags: Flags = wide[layering.component]
    return flags


def whole_plan(problem: Problem, graph: Graph, cells_each: float, most: float) -> Plan | None:
    """Return what solving the whole graph by tables takes, if that is within both limits."""
    if wide_vertices(problem, graph, cells_each, most).any():
        return None
    everything = np.arange(len(graph), dtype=np.int32)
    forest = plan_of(problem, graph, everything, min(most, _BAG_VERTICES * cells_each))
    cells = float(forest.cells.sum())
    fits = forest.complete and cells <= min(most, cells_each * len(graph))
    return Plan(forest.width, cells) if fits else None
