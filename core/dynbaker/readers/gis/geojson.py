"""GeoJSON. GDAL would fetch a linked coordinate system and retype values, so it is not used."""

import json
from typing import Any

import numpy as np
import shapely

from dynbaker.encodings.features import WGS84, Features
from dynbaker.encodings.geometry import BadShape, shape_of
from dynbaker.readers.text.documents import parse_json
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.quoting import checked_name

_JSON = json.JSONDecoder(parse_constant=lambda _: None)  # pandas writes NaN for a missing value
_WRITABLE = json.JSONEncoder(ensure_ascii=False, allow_nan=False)
_MALFORMED = (AttributeError, LookupError, TypeError, ValueError, OverflowError)


def read_geojson(text: Text) -> Features:
    document = parse_json(text, text.whole(), _JSON)
    members = document if isinstance(document, dict) else {}
    listed = [members] if members.get("type") == "Feature" else members.get("features")
    if not isinstance(listed, list):
        raise text.error("expected GeoJSON, an object with a list of 'features'")
    shapes, rows, ids = np.full(len(listed), None), [], []
    for i, feature in enumerate(listed):
        try:
            shapes[i] = shape_of(feature.pop("geometry"))
            rows.append({**(feature.get("properties") or {})})
            ids.append(feature.get("id"))
            checked_name(_WRITABLE.encode([rows[-1], ids[-1]]))
        except (*_MALFORMED, shapely.errors.ShapelyError) as error:
            raise BadShape(
                f"the geometry or the properties are malformed: {str(error)[:200]!r}", i
            ) from None
    columns = {key: [row.get(key) for row in rows] for key in {k: 0 for row in rows for k in row}}
    if any(key is not None for key in ids) and ids != columns.get("id"):
        columns = {"feature_id" if "id" in map(str.lower, columns) else "id": ids} | columns
    crs = _crs(text, members, shapes)
    return Features(list(columns), list(columns.values()), shapes=shapes, crs=crs)


def _crs(text: Text, members: dict[str, Any], shapes: Any) -> str | None:
    if "crs" not in members:
        if (abs(shapely.get_coordinates(shapes)) > [360, 90.000001]).any():
            text.notice("the coordinates are not the degrees that GeoJSON should have")
            return None
        return WGS84
    match members["crs"]:
        case None:
            return None
        case {"properties": {"name": str(name)}}:
            return name
        case {"properties": {"code": int(code)}}:
            return f"EPSG:{code}"
    raise text.error(
        "the member 'crs' names no coordinate system, and a link is not followed; write it as "
        '{"type": "name", "properties": {"name": "EPSG:4326"}}, with the right code'
    )
