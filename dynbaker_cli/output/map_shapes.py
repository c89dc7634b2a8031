"""What a map shows, in the table's own coordinates: places, ranges and labels, and their extent."""

from collections.abc import Collection, Hashable
from typing import NamedTuple

import numpy as np

from dynbaker.encodings.rules import EARTH_RADIUS, Within, vertex_names
from dynbaker.readers.streams.reading import Places
from dynbaker.support.arrays import Floats, Longs

MOST_SHAPES = 5000  # more dots or shapes than this are drawn coarsely, and as one image in an SVG


class Shapes(NamedTuple):
    """The chosen vertices, heaviest first."""

    places: Longs
    outlines: Floats  # of shape (vertices, corners, 2)


class PlaceArrays:
    """The places as arrays. Longitudes are unrolled so that the widest gap is at the edges."""

    def __init__(self, places: Places) -> None:
        self.rule, self.degrees = places.rule, places.degrees
        self.names = list(places.by_name)
        self.places = list(places.by_name.values())
        self.x, self.y, self.width, self.height = (
            np.array([place[:4] for place in self.places], np.float64).reshape(-1, 4).T
        )
        self.stretch = 1.0  # the length of a unit of y over that of a unit of x
        if self.degrees and self.places:
            self.stretch = stretch_at(self.y)
            if isinstance(self.rule, Within):
                self.x = unrolled(self.x)

    @property
    def dot(self) -> float:
        """The size of a place's dot, in points."""
        return float(np.clip(110 / max(len(self.x), 1) ** 0.5, 0.7, 4))

    def shapes(self, chosen: Collection[Hashable]) -> Shapes:
        members = set(chosen)
        vertices = (v for name in self.names for v in vertex_names(self.rule, name))
        found = [i for i, v in enumerate(vertices) if v in members]
        found.sort(key=lambda i: self.places[i // self.rule.positions].weight, reverse=True)
        at, corner = np.divmod(np.array(found, np.int64), self.rule.positions)
        x, y = self.x[at, None], self.y[at, None]
        if isinstance(self.rule, Within):
            turn = np.linspace(0, 2 * np.pi, 73 if len(at) <= MOST_SHAPES else 13)
            return Shapes(at, np.dstack(_circles(x, y, self.rule, turn)))
        x = x + self.width[at, None] * ([0, 1, 1, 0] - (corner[:, None] & 1))
        y = y + self.height[at, None] * ([0, 0, 1, 1] - (corner[:, None] >> 1))
        return Shapes(at, np.dstack([x, y]))


def range_text(radius: float, *, degrees: bool) -> str:
    if not degrees:
        return f"{radius:g}"
    return f"{radius / 1000:g} km" if radius >= 1000 else f"{radius:g} m"


def stretch_at(latitudes: Floats) -> float:
    """Return the length of a degree of latitude over that of a degree of longitude."""
    middle = np.clip((latitudes.min() + latitudes.max()) / 2, -70, 70)
    return float(1 / np.cos(np.radians(middle)))


def unrolled(longitudes: Floats) -> Floats:
    east = (longitudes + 180) % 360 - 180
    ordered = np.sort(east)
    gaps = np.diff(ordered, prepend=ordered[-1] - 360)
    start = gaps.argmax() if gaps.max() > gaps[0] + 30 else 0  # a world map keeps its usual cut
    return np.where(east < ordered[start], east + 360, east)


def _circles(x: Floats, y: Floats, rule: Within, turn: Floats) -> tuple[Floats, Floats]:
    if not rule.globe:
        return x + rule.radius * np.cos(turn), y + rule.radius * np.sin(turn)
    arc, north = min(rule.radius / EARTH_RADIUS, np.pi - 1e-6), np.radians(y)
    up = np.sin(north) * np.cos(arc) + np.cos(north) * np.sin(arc) * np.cos(turn)
    ahead = np.cos(north) * np.cos(arc) - np.sin(north) * np.sin(arc) * np.cos(turn)
    east = np.degrees(np.arctan2(np.sin(arc) * np.sin(turn), ahead))
    rim = np.degrees(np.arcsin(np.clip(up, -1, 1)))
    # A range that holds a pole is a band from its rim to that pole.
    for pole in (90, -90):
        polar = np.flatnonzero(np.radians(abs(pole - y[:, 0])) < arc)
        order = east[polar].argsort(axis=1)
        east[polar], rim[polar] = (np.take_along_axis(a[polar], order, 1) for a in (east, rim))
        east[polar, :2], east[polar, -2:] = -180, 180
        rim[polar, 0] = rim[polar, -1] = pole
    return x + east, rim


def extent(table: PlaceArrays, shapes: Collection[Shapes]) -> tuple[Floats, Floats]:
    outlines = (chosen.outlines.reshape(-1, 2) for chosen in shapes)
    return corners(np.concatenate([np.column_stack([table.x, table.y]), *outlines]), table.stretch)


def corners(points: Floats, stretch: float) -> tuple[Floats, Floats]:
    """Return two corners of a view that holds the points, and is neither a point nor a strip."""
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
    scale = np.array([1, stretch])
    longer = ((high - low) * scale).max()
    longer = max(longer, 1e-9 * abs(high).max()) or 1
    half = (np.maximum((high - low) * scale, 0.4 * longer) / 2 + 0.02 * longer) / scale
    return (low + high) / 2 - half, (low + high) / 2 + half
