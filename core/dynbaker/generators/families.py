"""Families of graphs, each drawn without crossings in the plane or on the torus."""

from typing import NamedTuple

import numpy as np

from dynbaker.generators import Family
from dynbaker.model.errors import InputError
from dynbaker.readers.text import limits
from dynbaker.support.arrays import Floats, Indices
from dynbaker.support.ragged import Lists


class Drawing(NamedTuple):
    """Edge i leaves `edges[i, 0]` for `edges[i, 1]` in the direction `angles[i]`."""

    order: int  # the number of vertices
    edges: Indices
    angles: Floats

    def rotation(self) -> Lists:
        """Return each vertex's neighbours in anticlockwise order."""
        angles = np.column_stack([self.angles, self.angles + np.pi]).ravel() % (2 * np.pi)
        turn = angles.argsort()
        tails, heads = self.edges.ravel(), self.edges[:, ::-1].ravel()
        return Lists.of_pairs(self.order, tails[turn], heads[turn])


def draw(family: Family, size: int, random: np.random.Generator) -> Drawing:
    """Return a member of a family. `size` counts its side, its rungs or its points."""
    smallest = 1 if family in ("grid", "ladder") else 3
    order = {"grid": size * size, "torus": size * size, "ladder": 2 * size}.get(family, size)
    if size < smallest:
        raise InputError(f"the size of {family} must be at least {smallest}")
    if order > limits.VERTICES:
        raise InputError(
            f"{family} {size} would have {order:,} vertices; the limit is {limits.VERTICES:,}"
        )
    if family in ("delaunay", "roads"):
        return _triangulate(random.random((size, 2)), thin=family == "roads")
    return _lattice(size, order // size, wrap=family == "torus")


def _lattice(rows: int, columns: int, *, wrap: bool) -> Drawing:
    vertex = np.arange(rows * columns, dtype=np.int32).reshape(rows, columns)
    across = np.stack([vertex, np.roll(vertex, -1, axis=1)], axis=-1)
    upward = np.stack([vertex, np.roll(vertex, -1, axis=0)], axis=-1)
    if not wrap:
        across, upward = across[:, :-1], upward[:-1]
    across, upward = across.reshape(-1, 2), upward.reshape(-1, 2)
    angles = np.repeat([0, np.pi / 2], [len(across), len(upward)])
    return Drawing(vertex.size, np.concatenate([across, upward]), angles)


def _triangulate(points: Floats, *, thin: bool) -> Drawing:
    """Return the Delaunay graph, or with `thin` the Urquhart graph.

    The latter lacks each triangle's longest side. Like a road map it is connected, has dead ends
    and long faces, and has about 1.3 edges a vertex.
    """
    from scipy.spatial import Delaunay

    corners = Delaunay(points).simplices.astype(np.int64)
    following = np.roll(corners, 1, axis=1)
    sides = np.minimum(corners, following) * len(points) + np.maximum(corners, following)
    codes = np.sort(sides, axis=None)
    codes = codes[np.diff(codes, prepend=-1) > 0]
    places = points[:, 0] + 1j * points[:, 1]
    if thin:
        longest = abs(places[corners] - places[following]).argmax(axis=1)
        codes = np.delete(codes, codes.searchsorted(sides[np.arange(len(sides)), longest]))
    edges = np.column_stack(np.divmod(codes, len(points))).astype(np.int32)
    return Drawing(len(points), edges, np.angle(places[edges[:, 1]] - places[edges[:, 0]]))
