"""The size and shape of a graph."""

from typing import NamedTuple

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.structures.layering import layer
from dynbaker.support.exact import Exact, simplest
from dynbaker.support.ragged import Lists
from dynbaker.survey.planarity import Planarity, planarity


class Shape(NamedTuple):
    """In a graph with no vertices every figure is zero."""

    vertices: int
    edges: int
    components: int
    largest_component: int
    isolated: int
    min_degree: int
    max_degree: int
    min_weight: Exact
    max_weight: Exact
    total_weight: Exact
    layers: int  # of the deepest component, breadth-first from each component's first vertex
    largest_layer: int  # within one component
    planarity: Planarity


def shape_of(graph: Snapshot, *, insist_on_planarity: bool = False) -> Shape:
    """Measure a graph in about linear time.

    >>> path = Snapshot("abc", np.array([[0, 1], [1, 2]], np.int32), [1, 5, 1])
    >>> shape_of(path).layers, shape_of(path).planarity.planar
    (3, True)
    """
    order = len(graph.names)
    adjacent = Lists.of_edges(order, graph.edges)
    degrees = adjacent.sizes()
    layering = layer(adjacent)
    members = np.bincount(layering.component)
    layers = layering.component.astype(np.int64) * order + layering.depth
    return Shape(
        vertices=order,
        edges=len(graph.edges),
        components=len(members),
        largest_component=int(members.max(initial=0)),
        isolated=int(np.sum(degrees == 0)),
        min_degree=int(degrees.min(initial=order)),
        max_degree=int(degrees.max(initial=0)),
        min_weight=min(graph.weights, default=0),
        max_weight=max(graph.weights, default=0),
        total_weight=simplest(sum(graph.weights)),
        layers=int(layering.depth.max(initial=-1)) + 1,
        largest_layer=int(np.unique(layers, return_counts=True)[1].max(initial=0)),
        planarity=planarity(graph.edges, layering, insist=insist_on_planarity),
    )
