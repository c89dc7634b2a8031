"""An export as a GeoPackage of one layer, in the input's coordinate system."""

import io
import warnings
from collections.abc import Sequence
from datetime import datetime, timedelta
from decimal import Decimal
from typing import Any

import numpy as np
import pyogrio.raw
import shapely

from dynbaker.encodings.features import Features, cell_of
from dynbaker.model.errors import InputError

_UTC = 100  # GDAL counts a zone in quarters of an hour from here, and 0 is an unknown zone
_RESERVED = ("gpkg", "sqlite_", "rtree_")


def geopackage_bytes(rows: Features, layer: str) -> bytes:
    arrays, zones = [], {}
    for i, (heading, values) in enumerate(zip(rows.headings, rows.columns, strict=True)):
        if dated := i in rows.dates and _dates(values, rows.dates[i]):
            array, zones[heading] = dated
        else:
            array = _array(values)
        arrays.append(array)
    usable = layer[:1].isalnum() and layer.isprintable() and not layer.lower().startswith(_RESERVED)
    file = io.BytesIO()
    try:
        with warnings.catch_warnings(action="ignore"):
            pyogrio.raw.write(
                file,
                None if rows.shapes is None else shapely.to_wkb(rows.shapes),
                arrays,
                rows.headings,
                [np.array([value is None for value in values], bool) for values in rows.columns],
                layer=layer if usable else "export",
                driver="GPKG",
                crs=rows.crs,
                gdal_tz_offsets=zones,
                layer_options={
                    "FID": _unused("fid", rows.headings),
                    "GEOMETRY_NAME": _unused("geom", rows.headings),
                },
                **_geometry_type(rows),
            )
    except RuntimeError as error:
        raise InputError(f"cannot be written: {str(error)[:200]!r}") from None
    return file.getvalue()


def _unused(name: str, headings: Sequence[str]) -> str:
    return _unused(name + "_", headings) if name in map(str.lower, headings) else name


def _geometry_type(rows: Features) -> dict[str, Any]:
    """A layer has one type, so beside multipolygons each polygon becomes one."""
    if rows.shapes is None:
        return {}
    types = sorted({shape.geom_type for shape in rows.shapes if shape}, key=len) or ["Point"]
    height = " Z" * bool(shapely.has_z(rows.shapes).any())
    return {"geometry_type": types[-1] + height, "promote_to_multi": len(types) > 1}


def _array(values: Sequence[Any]) -> Any:
    """Return the narrowest of GDAL's types that holds each value as it is."""
    filled = [value for value in values if value is not None]
    types = set(map(type, filled))
    dtype: type | None = None
    if types == {bool}:
        dtype = np.bool_
    elif types == {int} and max(map(abs, filled)) < 2**63:
        dtype = np.int64
    elif types and types <= {int, float, Decimal} and all(map(_is_double, filled)):
        dtype = np.float64
    if dtype is not None:
        return np.array([value or 0 for value in values], dtype)
    return np.array(list(map(cell_of, values)), object)


def _is_double(value: float | Decimal) -> bool:
    return isinstance(value, float) or Decimal(repr(float(Decimal(value)))) == value


def _dates(values: Sequence[str | None], kind: str) -> tuple[Any, Any] | None:
    """Return the local times and their zones, or None if some value is no ISO date."""
    try:
        moments = [datetime.fromisoformat(value or "1970-01-01") for value in values]
    except ValueError:
        return None
    offsets = (moment.utcoffset() for moment in moments)
    zones = [0 if x is None else _UTC + x // timedelta(minutes=15) for x in offsets]
    local = np.array([moment.replace(tzinfo=None) for moment in moments], "datetime64[ms]")
    return local.astype("datetime64[D]") if kind == "Date" else local, np.array(zones)
