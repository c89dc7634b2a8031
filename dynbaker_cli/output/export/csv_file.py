"""An export as CSV: UTF-8, commas and decimal points. Geometry becomes columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain
from typing import Any

import numpy as np

from dynbaker.encodings.features import Features, cell_of
from dynbaker.readers.tables.axes import possible_axes
from dynbaker.support.arrays import Floats
from dynbaker.support.formulas import escaped

# Also what another program may take for a delimiter, a comment or padding.
_NEEDS_QUOTES = re.compile(r'[",;|\t\r\n]|^[\s#%]|\s$')


def csv_lines(rows: Features) -> Iterator[str]:
    for row in chain([rows.headings], zip(*rows.columns, strict=True)):
        yield ",".join(map(_cell, row))


def _cell(value: Any) -> str:
    cell = escaped(cell_of(value))
    return '"' + cell.replace('"', '""') + '"' if _NEEDS_QUOTES.search(cell) else cell


def geometry_columns(rows: Features, notify: Callable[[str], None]) -> dict[str, Sequence[Any]]:
    """Return polygons as WKT, and points as two columns unless the attributes hold them already."""
    if rows.shapes is None:
        return {}
    import shapely

    from dynbaker.encodings import crs, geometry

    if geometry.kind_of(rows.shapes) == "polygons":
        return {"WKT": [shape and _wkt(shape) for shape in rows.shapes]}
    globe = rows.crs is not None and not rows.planar
    shapes = crs.in_wgs84(rows.shapes, rows.crs) if globe and rows.crs else rows.shapes
    points = shapely.bounds(shapes).T[:2]
    rivals = [axes for axes in possible_axes(rows.headings) if axes.globe == globe]
    if len(rivals) == 1 and _agree([rows.columns[i] for i in rivals[0][:2]], points):
        return {}
    x, y = ("lon", "lat") if globe else ("x", "y")
    if rivals:
        notify(f"the attributes hold other coordinates; --columns {x},{y} reads the geometry's")
    values = ([v if v == v else None for v in axis] for axis in points.tolist())
    return dict(zip((x, y), values, strict=True))


def _agree(columns: list[Sequence[Any]], points: Floats) -> bool:
    """Tell whether columns hold these coordinates, but for the rounding of a projection."""
    try:
        return np.allclose(np.array(columns, float), points, 1e-13, 1e-10, equal_nan=True)
    except (ValueError, TypeError, OverflowError):
        return False


def _wkt(shape: Any) -> str:
    """GEOS writes 16 decimals at most, which moves a corner that lies near the origin."""

    def nested(part: Sequence[Any]) -> str:
        if isinstance(part[0], float):
            return " ".join(map(cell_of, part))
        return f"({', '.join(map(nested, filter(None, part)))})"

    height = " Z" * shape.has_z
    return f"{shape.geom_type.upper()}{height} {nested(shape.__geo_interface__['coordinates'])}"
