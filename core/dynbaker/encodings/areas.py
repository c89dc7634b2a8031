"""Polygons as they are drawn. This module needs no GIS library until rings are asked for."""

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from dynbaker.support.arrays import Floats, Longs
from dynbaker.support.ragged import offsets

Geometries: TypeAlias = Any  # an array of shapely's geometries


class Rings(NamedTuple):
    """Ring i is `points[starts[i]:starts[i + 1]]`, and belongs to the area `owners[i]`.

    A ring ends at its first point. Shells run anticlockwise and holes clockwise, so both the
    even-odd and the nonzero rule fill an area's rings rightly. `owners` ascends.
    """

    points: Floats
    starts: Longs
    owners: Longs


class Areas(NamedTuple):
    """The vertex `names[i]` is the polygon or multipolygon `shapes[i]`, with the label `texts[i]`.

    Coordinates are in `degrees` of longitude and latitude, or else on a plane.
    """

    names: Sequence[str]
    texts: Sequence[str]
    shapes: Geometries
    degrees: bool

    def rings(self, tolerance: float = 0) -> Rings:
        """Return the outlines, without the detail that is finer than `tolerance`."""
        import shapely

        return rings_of(shapely.simplify(self.shapes, tolerance) if tolerance else self.shapes)

    def inner_points(self) -> Floats:
        """Return a point inside each area, of shape (areas, 2)."""
        import shapely

        return shapely.get_coordinates(shapely.point_on_surface(self.shapes))


def rings_of(shapes: Geometries) -> Rings:
    import shapely

    parts, owners = shapely.get_parts(shapely.orient_polygons(shapes), return_index=True)
    rings, part = shapely.get_rings(parts, return_index=True)
    starts = offsets(shapely.get_num_coordinates(rings))
    return Rings(shapely.get_coordinates(rings), starts, owners[part].astype(np.int64))
