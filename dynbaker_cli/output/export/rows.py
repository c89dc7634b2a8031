"""The rows of a table or a layer of places, once all of them have been read."""

from dataclasses import replace

import numpy as np

from dynbaker.encodings.features import WGS84, Features, Spelling
from dynbaker.model.errors import InputError
from dynbaker.readers.streams.places.table import PlaceRows

_AMOUNTS = ("weight", "width", "height", "x coordinate", "y coordinate")


def features_of(rows: PlaceRows) -> Features:
    sheet = rows.sheet
    table = [row.cells for row in sheet.kept or ()]
    names: list[str | None] = [None] * len(table)
    points = np.full((len(table), 2), np.nan)
    for i, cells in enumerate(table):
        try:
            points[i] = rows.coordinates.read(cells, rows.numbers)
        except InputError:  # the row was skipped, or it removes a place
            continue
        names[i] = rows.names.name(cells) if sheet.roles["id"] else str(i + 1)
    spelling = Spelling(
        rows.numbers.mark,
        amounts={i for role in _AMOUNTS for i in sheet.roles.get(role, ())},
        words={i for role in ("id", "text") for i in sheet.roles.get(role, ())},
        weight=next(iter(sheet.roles.get("weight", ())), None),
    )
    if (layer := getattr(sheet.text, "features", None)) is not None:
        features: Features = replace(layer, names=names, spelling=layer.spelling and spelling)
        return features
    headings = sheet.headings or [_role(rows, i) for i in range(sheet.width)]
    columns = [[row[i] if i < len(row) else "" for row in table] for i in range(sheet.width)]
    crs = WGS84 if rows.globe else None
    return Features(list(headings), list(columns), names, None, points, crs, not crs, spelling)


def _role(rows: PlaceRows, column: int) -> str:
    """Return a heading for a column of a table without a header: its role, if it has one."""
    roles = (role for role, columns in rows.sheet.roles.items() if list(columns) == [column])
    role = next(roles, "").removesuffix(" coordinate")
    return "name" if role == "id" else role  # unlike an id, a name may repeat
