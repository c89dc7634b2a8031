"""What a layer's geometry must be to make a graph: all points, or all valid polygons."""

from collections.abc import Iterator, Sequence
from typing import Any, Literal

import numpy as np
import shapely
from shapely import GeometryType

from dynbaker.encodings.areas import Geometries
from dynbaker.model.errors import InputError
from dynbaker.support.arrays import Floats, Indices

_POINTS = (GeometryType.POINT, GeometryType.MULTIPOINT)
_POLYGONS = (GeometryType.POLYGON, GeometryType.MULTIPOLYGON)
_LINES = (GeometryType.LINESTRING, GeometryType.MULTILINESTRING)


class BadShape(InputError):
    """The shape at `index`, from 0, cannot be used."""

    def __init__(self, reason: str, index: int) -> None:
        super().__init__(reason)
        self.index = int(index)


def shape_of(geometry: dict[str, Any] | None) -> Any:
    """Return a geometry as GeoJSON spells it. For large rings, shapely's own way is much slower."""
    match geometry:
        case None | {"coordinates": []}:
            return None
        case {"type": "Point", "coordinates": position}:
            return shapely.points(_positions([position])[0])
        case {"type": "Polygon", "coordinates": rings}:
            return _polygon(rings)
        case {"type": "MultiPolygon", "coordinates": parts}:
            return shapely.MultiPolygon([_polygon(rings) for rings in parts if rings])
    return shapely.geometry.shape(geometry)


def _polygon(rings: list[Any]) -> Any:
    closed: list[Any] = [shapely.linearrings(_positions(ring)) for ring in rings]
    return shapely.polygons(closed[0], closed[1:] or None)


def _positions(listed: list[Any]) -> Floats:
    """Drop what follows the height, such as the time of a GPS fix."""
    positions = np.array(listed, np.float64)
    if positions.ndim != 2 or positions.shape[1] < 2 or not np.isfinite(positions[:, :2]).all():
        raise ValueError("a position must have at least two numbers")
    return positions[:, :3]


def kind_of(shapes: Geometries) -> Literal["points", "polygons", None]:
    """Return what all the shapes are, leaving out the missing and the empty ones."""
    there = np.flatnonzero(shapely.get_num_coordinates(np.asarray(shapes)))
    if not len(there):
        return None
    types = shapely.get_type_id(np.asarray(shapes[there]))
    points, polygons = np.isin(types, _POINTS), np.isin(types, _POLYGONS)
    for i in there[~(points | polygons)][:1]:
        advice = "split it into its points or its polygons"
        if shapely.get_type_id(shapes[i]) in _LINES:
            advice = "remove the lines, or save a network as a table of its edges' ends"
        raise BadShape(f"a {shapes[i].geom_type} is no point and no polygon; {advice}", i)
    for i in there[points != points[0]][:1]:
        reason = f"the layer mixes points and polygons, {points.sum():,} and {polygons.sum():,}"
        raise BadShape(f"{reason}; save each kind as a layer of its own", i)
    for i in there[points & (shapely.get_num_coordinates(shapes[there]) > 1)][:1]:
        raise BadShape("a MultiPoint is several places; split it into single points", i)
    coordinates, owners = shapely.get_coordinates(shapes, return_index=True)
    for i in owners[~(abs(coordinates) < 1e100).all(axis=1)][:1]:
        raise BadShape("a coordinate is infinite, far too large or no number; correct it", i)
    return "points" if points[0] else "polygons"


def repaired(shapes: Geometries, *, allowed: bool) -> tuple[Geometries, int]:
    """Return valid polygons, and how many were not. One without any area becomes empty."""
    invalid = np.flatnonzero(shapely.is_geometry(shapes) & ~shapely.is_valid(shapes))
    if len(invalid) and not allowed:
        cause = str(shapely.is_valid_reason(shapes[invalid[0]])).lower().replace("[", " at ")
        more = f", and {len(invalid) - 1:,} more are not" * (len(invalid) > 1)
        reason = f"the polygon is not valid ({cause.rstrip(']')}){more}"
        raise BadShape(f"{reason}; --lenient repairs such polygons", invalid[0])
    shapes = shapes.copy()
    flat = shapely.force_2d(shapes[invalid])
    shapes[invalid] = shapely.make_valid(flat, method="structure", keep_collapsed=False)
    return shapes, len(invalid)


def doubts(names: Sequence[str], edges: Indices, overlapping: Indices) -> Iterator[str]:
    """Yield the signs that polygons were not drawn to fit: overlaps, and areas left alone."""
    if len(overlapping):
        first, second = (names[i][:60] for i in overlapping[0])
        yield (
            f"polygons that overlap are joined too: {len(overlapping):,} of the pairs, "
            f"such as {first!r} and {second!r}"
        )
    if len(alone := np.setdiff1d(np.arange(len(names)), edges)) and len(names) > 1:
        yield (
            f"no neighbour for {len(alone):,} of the polygons, such as {names[alone[0]][:60]!r}; "
            "if they are no islands, close the gaps by snapping the layer in a GIS"
        )
