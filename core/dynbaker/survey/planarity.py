"""Planarity, by networkx's left-right test where that is quick enough."""

from typing import NamedTuple, cast

import networkx as nx
import numpy as np

from dynbaker.structures.layering import Layering
from dynbaker.support.arrays import Indices
from dynbaker.support.ragged import Lists

QUICK_EDGES = 100_000  # networkx tests about this many in a few seconds
SAMPLE_EDGES = 30_000  # of a larger graph, where only a "no" can come of it


class Planarity(NamedTuple):
    planar: bool | None  # None: not known
    reason: str


def planar_rotation(order: int, edges: Indices) -> Lists | None:
    """Return each vertex's neighbours in cyclic order in a plane drawing, if there is one."""
    planar, embedding = nx.check_planarity(nx.from_edgelist(edges.tolist()))
    if not planar:
        return None
    rings = cast("nx.PlanarEmbedding[int]", embedding).get_data()
    return Lists.of_rows([rings.get(v, []) for v in range(order)])


def planarity(edges: Indices, layering: Layering, *, insist: bool) -> Planarity:
    """Decide planarity by counting edges or by the test, or else test one part of the graph."""
    component = layering.component
    vertices = np.bincount(component)
    inside = np.bincount(component[edges[:, 0]], minlength=len(vertices))
    if np.any((vertices > 2) & (inside > 3 * vertices - 6)):
        return Planarity(False, "a component has more than 3n - 6 edges")
    # A subdivided K3,3 has three more edges than vertices, and a subdivided K5 has five more.
    doubtful = edges[(inside >= vertices + 3)[component[edges[:, 0]]]]
    if len(doubtful) == 0:
        return Planarity(True, "no component has enough cycles to force a crossing")
    if insist or len(doubtful) <= QUICK_EDGES:
        return Planarity(_is_planar(doubtful), "by the left-right test")
    outward = np.lexsort((layering.depth[doubtful].max(axis=1), component[doubtful[:, 0]]))
    if not _is_planar(doubtful[outward[:SAMPLE_EDGES]]):
        return Planarity(False, f"a part with {SAMPLE_EDGES:,} edges fails the left-right test")
    return Planarity(None, f"only a part with {SAMPLE_EDGES:,} edges was tested, and it is planar")


def _is_planar(edges: Indices) -> bool:
    return nx.is_planar(nx.from_edgelist(edges.tolist()))
