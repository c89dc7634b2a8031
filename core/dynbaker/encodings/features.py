"""The rows of an input as the user gave them, kept so that the answer can be put beside them."""

import json
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from dynbaker.encodings.areas import Geometries
from dynbaker.support.arrays import Floats

WGS84 = "EPSG:4326"


class Spelling(NamedTuple):
    """How the cells of a table of text were read."""

    decimal_mark: str
    amounts: Collection[int]  # the columns that were read as numbers, perhaps with grouped digits
    words: Collection[int]  # those that were read as text
    weight: int | None


@dataclass
class Features:
    """Row i has the value `columns[j][i]` under `headings[j]`, and is about the place `names[i]`.

    The rows of a GIS file have `shapes`, and values as JSON has them. Those of a table have cells
    of text with their `spelling`, and `points`. A row that was skipped has the name None.
    """

    headings: list[str]
    columns: list[Sequence[Any]]
    names: Sequence[str | None] = ()
    shapes: Geometries = None
    points: Floats | None = None  # of shape (rows, 2); NaN in a row that was skipped
    crs: str | None = None  # as pyproj reads it; None if it is not known
    planar: bool = False  # whether lengths were measured in the coordinates' own unit
    spelling: Spelling | None = None
    dates: dict[int, str] = field(default_factory=dict)  # columns of ISO text: Date or DateTime


def cell_of(value: Any) -> str:
    """Return a value as a table would write it.

    >>> [cell_of(value) for value in ("007", 7.0, 0.1, None, True, {"a": [1]})]
    ['007', '7', '0.1', '', 'true', '{"a": [1]}']
    """
    if isinstance(value, str):
        return value
    if isinstance(value, bool | list | dict):
        return json.dumps(value, ensure_ascii=False)
    if isinstance(value, bytes):
        return value.hex()
    return "" if value is None else str(value).removesuffix(".0")
