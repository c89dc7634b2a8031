"""Coordinate reference systems, through PROJ. Each fault is an InputError with no place."""

import re

import numpy as np
import pyproj
import shapely

from dynbaker.encodings.areas import Geometries
from dynbaker.encodings.features import WGS84
from dynbaker.model.errors import InputError
from dynbaker.support.arrays import Floats

# Parts of a definition that name a file for PROJ to open. @null is none.
_NAMES_A_FILE = re.compile(r"PARAMETERFILE|PROJ4_GRIDS|\b(init|file|\w*grids)\s*=(?!@null\b)", re.I)


def known(definition: str | None) -> str | None:
    """Return a system's code or else its definition; None unless it lies on the globe."""
    if definition is None:
        return None
    if _NAMES_A_FILE.search(definition):
        raise InputError("the coordinate system refers to another file; save the layer in WGS 84")
    try:
        crs = pyproj.CRS(definition)
    except pyproj.exceptions.CRSError:
        reason = f"the coordinate system {definition[:60]!r} is not known"
        raise InputError(f"{reason}; save the layer in one with an EPSG code") from None
    if not (crs.is_geographic or crs.is_projected):
        return None
    code = ":".join(crs.to_authority(min_confidence=100) or ())
    return WGS84 if code == "OGC:CRS84" else code or definition  # x comes first in every file


def is_geographic(crs: str | None) -> bool:
    return crs is not None and pyproj.CRS(crs).is_geographic


def title(crs: str) -> str:
    """Return a system's name, with its unit."""
    system = pyproj.CRS(crs)
    return f"{system.name!r} ({system.axis_info[0].unit_name})"


def json_name(crs: str) -> str:
    """Return what GeoJSON's member `crs` calls a system: a URN, or else its WKT."""
    code = pyproj.CRS(crs).to_authority(min_confidence=100)
    return f"urn:ogc:def:crs:{code[0]}::{code[1]}" if code else pyproj.CRS(crs).to_wkt()


def in_wgs84(shapes: Geometries, crs: str) -> Geometries:
    """Return the shapes in longitude and latitude. Heights stay as they are."""
    pyproj.network.set_network_enabled(False)  # type: ignore[attr-defined]
    try:
        transformer = pyproj.Transformer.from_crs(crs, WGS84, always_xy=True)
    except pyproj.exceptions.ProjError:
        raise InputError(f"{title(crs)} cannot be turned into longitude and latitude") from None

    def moved(points: Floats) -> Floats:
        lon, lat = transformer.transform(points[:, 0].tolist(), points[:, 1].tolist())
        result = np.column_stack([lon, lat, *points.T[2:]])
        for i in np.flatnonzero(~((abs(result[:, 0]) <= 360) & (abs(result[:, 1]) <= 90)))[:1]:
            raise InputError(
                f"the point {points[i, 0]:.10g}, {points[i, 1]:.10g} lies outside the coordinate "
                f"system {title(crs)}; give the file its true one, with x or the longitude first"
            )
        return result

    return shapely.transform(shapes, moved, include_z=None)  # type: ignore[call-overload]
