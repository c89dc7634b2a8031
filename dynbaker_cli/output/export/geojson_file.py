"""An export as GeoJSON, with a feature on each line."""

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from decimal import Decimal
from math import isinf
from typing import Any

import numpy as np
import shapely

from dynbaker.encodings import crs, geometry
from dynbaker.encodings.areas import Geometries
from dynbaker.encodings.contiguity import contiguity
from dynbaker.encodings.features import Features, cell_of
from dynbaker.model.errors import InputError

_JSON = json.JSONEncoder(ensure_ascii=False, default=cell_of)


def geojson_lines(rows: Features, notify: Callable[[str], None]) -> Iterator[str]:
    """RFC 7946 demands WGS 84. Where that would change the graph, the old member `crs` is used."""
    shapes, member = rows.shapes, ""
    if shapes is None:
        shapes = np.full(len(rows.names), None)
    elif (moved := _in_wgs84(rows)) is not None:
        shapes = moved
    else:
        system = rows.crs and {"type": "name", "properties": {"name": crs.json_name(rows.crs)}}
        member = f'"crs": {_JSON.encode(system)}, '
        why = "in longitude and latitude the graph would differ"
        why = why if rows.crs else "their system is not known"
        notify(f"the coordinates stay as in the input, since {why}; a web map cannot place them")
    yield f'{{"type": "FeatureCollection", {member}"features": ['
    outlines = shapely.to_geojson(shapely.orient_polygons(shapes))
    for i, (outline, *values) in enumerate(zip(outlines, *rows.columns, strict=True), 1):
        pairs = zip(rows.headings, values, strict=True)
        properties = ", ".join(f"{_JSON.encode(key)}: {_value(value)}" for key, value in pairs)
        place = outline if shapes[i - 1] else "null"
        feature = f'{{"type": "Feature", "properties": {{{properties}}}, "geometry": {place}}}'
        yield feature + "," * (i < len(shapes))
    yield "]}"


def _value(value: Any) -> str:
    if isinstance(value, Decimal):
        return str(value)
    return _JSON.encode(str(value) if isinstance(value, float) and isinf(value) else value)


def _in_wgs84(rows: Features) -> Geometries | None:
    """Return the shapes in longitude and latitude, if they have the same graph there."""
    if rows.crs is not None and (not rows.planar or crs.is_geographic(rows.crs)):
        with suppress(InputError):
            moved = crs.in_wgs84(rows.shapes, rows.crs)
            if geometry.kind_of(moved) != "polygons" or (moved == rows.shapes).all():
                return moved
            # A projection bends a border, away from a corner that lay on it.
            if _neighbours(moved) == _neighbours(rows.shapes):
                return moved
    return None


def _neighbours(shapes: Geometries) -> tuple[object, ...]:
    shapes, repairs = geometry.repaired(shapes, allowed=True)
    there = shapes[shapely.get_num_coordinates(shapes) > 0]
    return repairs, *(contiguity(there, points=rule).edges.tobytes() for rule in (False, True))
