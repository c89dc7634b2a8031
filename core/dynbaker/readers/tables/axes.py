"""The headings by which a table's coordinates are known.

Asked for places, a reader takes any of `possible_axes`. Asked for a graph, it doubts the table only
at `coordinate_columns`, since headings such as name_x and name_y may well be an edge's ends.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from dynbaker.readers.tables.headings import LONGEST_HEADING, Ends, bare, column

_LONGITUDE, _LATITUDE = "lon|long|lng|longitude?", "lat|latt?itude?"
_ON_GLOBE = (rf"{_LONGITUDE}|\w+longitude|intptlong?", rf"{_LATITUDE}|\w+latitude|intptlat")
_ON_PLANE = (r"x|xcoord\w*|xpos|posx|easting", r"y|ycoord\w*|ypos|posy|northing")
_UNMISTAKABLE = (
    ("x", "y"),
    (rf"(.*[\s_.:-])?({_LONGITUDE})", rf"(.*[\s_.:-])?({_LATITUDE})"),
    ("easting", "northing"),
)
_GEOMETRY = ("geometry", "geom", "thegeom", "wkt", "wktgeom", "geometrywkt")
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_UNIT = re.compile(r"\s*[(\[].*")


class Axes(NamedTuple):
    x: int
    y: int
    globe: bool


def heading_words(heading: str) -> list[str]:
    return [word.lower() for word in _WORD.findall(heading[:LONGEST_HEADING])]


def possible_axes(cells: Sequence[str]) -> list[Axes]:
    """Return each pair of columns whose headings may be those of coordinates."""
    return [
        Axes(x, y, globe)
        for globe in (False, True)
        for x in axis_columns(cells, 0, globe=globe)
        for y in axis_columns(cells, 1, globe=globe)
        if x != y
    ]


def is_geometry(heading: str) -> bool:
    return bare(heading) in (*_GEOMETRY, "shape")


def has_coordinates(cells: Sequence[str]) -> bool:
    return bool(possible_axes(cells)) or column(cells, _GEOMETRY) is not None


def coordinate_columns(cells: Sequence[str]) -> Ends | None:
    """Return the one pair of columns whose headings can hardly mean anything else."""
    found = [_UNIT.sub("", cell[:LONGEST_HEADING].lower()) for cell in cells]
    for patterns in _UNMISTAKABLE:
        xs, ys = ([i for i, x in enumerate(found) if re.fullmatch(axis, x)] for axis in patterns)
        if len(xs) == len(ys) == 1:
            return xs[0], ys[0]
    return None


def axis_columns(cells: Sequence[str], axis: int, *, globe: bool) -> list[int]:
    """Return the columns that are called like an axis, or else have such a word, as stop_lat."""
    pattern = (_ON_GLOBE if globe else _ON_PLANE)[axis]
    words = list(map(heading_words, cells))
    whole = [i for i, parts in enumerate(words) if len(parts) == 1]
    found = [i for i, parts in enumerate(words) if any(re.fullmatch(pattern, w) for w in parts)]
    return [i for i in found if i in whole] or found
