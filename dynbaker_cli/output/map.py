"""The picture of a table of places: all of them, the chosen ones, and their ranges or labels."""

import warnings
from collections.abc import Collection, Hashable, Mapping
from functools import cache
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from dynbaker.options import Problem
from dynbaker.readers.streams.places.rules import EARTH_RADIUS, Within, vertex_names
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.quoting import safe
from dynbaker.support.arrays import Floats, Longs
from dynbaker_cli.output.style import COLOUR, LONGEST_TITLE, PLAIN_TEXT, TITLE

_STYLE: dict[Any, object] = {
    **PLAIN_TEXT,
    "axes.edgecolor": "0.7",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 9),
    "xtick.color": "0.4",
    "ytick.color": "0.4",
}
_LENGTHS = {  # in points; they grow with the picture
    "font.size": 9,
    "axes.linewidth": 0.8,
    "axes.titlepad": 6,
    **{f"{axis}tick.major.{key}": 3.5 for axis in "xy" for key in ("size", "pad")},
}
_SIDE = 9.0  # inches: the longer side of one map
_MARGINS = 0.75, 0.45, 0.2, 0.4  # inches to the left, below, to the right and above
_HEADROOM = 0.3  # inches for the picture's title
_DPI = 130
_MOST_ZOOM = {"png": 3, "svg": 20}
_MOST_SHAPES = 5000  # more dots or shapes than this are one image, even in an SVG
_NAMED_IN_A_CROWD = 500  # labels, if there are more than that: a name is slow to draw
_MOST_NAMED_DOTS = 100
_SMALLEST_FONT, _LARGEST_FONT = 2, 14  # points
_CLEAR_LABEL = 6.5  # points high
_LONGEST_NAME = 80


class _Shapes(NamedTuple):
    """The chosen vertices, heaviest first."""

    places: Longs
    outlines: Floats  # of shape (vertices, corners, 2)


class _Atlas:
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
            middle = np.clip((self.y.min() + self.y.max()) / 2, -70, 70)
            self.stretch = 1 / np.cos(np.radians(middle))
            if isinstance(self.rule, Within):
                self.x = _unrolled(self.x)

    def shapes(self, chosen: Collection[Hashable]) -> _Shapes:
        members = set(chosen)
        vertices = (v for name in self.names for v in vertex_names(self.rule, name))
        found = [i for i, v in enumerate(vertices) if v in members]
        found.sort(key=lambda i: self.places[i // self.rule.positions].weight, reverse=True)
        at, corner = np.divmod(np.array(found, np.int64), self.rule.positions)
        x, y = self.x[at, None], self.y[at, None]
        if isinstance(self.rule, Within):
            turn = np.linspace(0, 2 * np.pi, 73 if len(at) <= _MOST_SHAPES else 13)
            return _Shapes(at, np.dstack(_circles(x, y, self.rule, turn)))
        x = x + self.width[at, None] * ([0, 1, 1, 0] - (corner[:, None] & 1))
        y = y + self.height[at, None] * ([0, 0, 1, 1] - (corner[:, None] >> 1))
        return _Shapes(at, np.dstack([x, y]))


def draw_map(
    places: Places,
    sets: Mapping[Problem, Collection[Hashable]],
    name: str,
    file: BinaryIO,
    image_format: str,
) -> None:
    """Draw one map for each problem. A vertex that is no place is left out."""
    atlas = _Atlas(places)
    shapes = {problem: atlas.shapes(chosen) for problem, chosen in sets.items()}
    low, high = _extent(atlas, shapes.values())
    size = (high - low) * [1, atlas.stretch]
    inches = _SIDE * size / size.max()
    zoom = _zoom(atlas, 72 * inches / (high - low), _MOST_ZOOM[image_format])
    points = 72 * zoom * inches / (high - low)  # to a unit of each axis
    lengths: dict[Any, object] = {key: zoom * length for key, length in _LENGTHS.items()}
    with rc_context(_STYLE | lengths), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure, panels = _panels(inches, len(shapes), zoom)
        figure.suptitle(safe(name)[-LONGEST_TITLE:], y=1 - 0.1 * zoom / figure.get_figheight())
        for panel, (problem, chosen) in zip(panels, shapes.items(), strict=True):
            panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
            if isinstance(atlas.rule, Within):
                told = _draw_ranges(panel, atlas, chosen, problem, points, atlas.rule.radius)
            else:
                told = _draw_labels(panel, atlas, chosen, problem, points, zoom)
            panel.set_title(f"{TITLE[problem]}: {told}", color=COLOUR[problem], y=1)
            if atlas.degrees:
                _mark_degrees(panel)
        figure.savefig(file, format=image_format, dpi=_DPI / (zoom if image_format == "svg" else 1))


def _zoom(atlas: _Atlas, points: Floats, most: float) -> float:
    """Return how much larger than usual the picture must be for its labels to be read."""
    if isinstance(atlas.rule, Within) or not atlas.places:
        return 1
    letters = [len(place.text) or 1 for place in atlas.places]
    heights = np.minimum(atlas.height * points[1], 2 * atlas.width * points[0] / letters)
    height = float(np.median(heights))
    if height * most < 2 * _SMALLEST_FONT:  # out of reach
        return 1
    return min(max(_CLEAR_LABEL / height, 1), most)


def _unrolled(longitudes: Floats) -> Floats:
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


def _extent(atlas: _Atlas, shapes: Collection[_Shapes]) -> tuple[Floats, Floats]:
    """Return two corners of a view that holds everything, and is neither a point nor a strip."""
    outlines = (chosen.outlines.reshape(-1, 2) for chosen in shapes)
    points = np.concatenate([np.column_stack([atlas.x, atlas.y]), *outlines])
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
    scale = np.array([1, atlas.stretch])
    longer = ((high - low) * scale).max()
    longer = max(longer, 1e-9 * abs(high).max()) or 1
    half = (np.maximum((high - low) * scale, 0.4 * longer) / 2 + 0.02 * longer) / scale
    return (low + high) / 2 - half, (low + high) / 2 + half


def _panels(inches: Floats, count: int, zoom: float) -> tuple[Figure, list[Axes]]:
    """Lay out maps of a known size, so that a name can be fitted to its label beforehand."""
    left, below, right, above = _MARGINS
    cell = inches + np.array([left + right, below + above])
    step = cell * ([0, 1] if inches[0] > 1.2 * inches[1] else [1, 0])
    size = cell + (count - 1) * step + [0, _HEADROOM]
    figure = Figure(figsize=(zoom * size[0], zoom * size[1]))
    panels = []
    for i in range(count):
        x, y = (step * [i, count - 1 - i] + [left, below]) / size
        panels.append(figure.add_axes((x, y, inches[0] / size[0], inches[1] / size[1])))
    return figure, panels


def _draw_set(
    panel: Axes, atlas: _Atlas, chosen: _Shapes, colour: str, dot: float, *, solid: bool
) -> None:
    """`dot` is a place's size in points. `solid` shapes hide the places under them."""
    many = len(chosen.places) > _MOST_SHAPES
    tint = 0.3 if many else 0.12
    fill = (*(1 - tint * (1 - np.array(to_rgb(colour)))), 0.9) if solid else to_rgba(colour, tint)
    style: dict[str, Any] = {"markeredgewidth": 0, "rasterized": len(atlas.x) > _MOST_SHAPES}
    panel.plot(atlas.x, atlas.y, "o", color="0.5", ms=0.8 * dot, zorder=1.5 - solid, **style)
    shapes = PolyCollection(
        chosen.outlines,  # type: ignore[arg-type]
        facecolors=[fill],
        edgecolors=[to_rgba(colour, 0.5)],
        linewidths=0 if many else min(0.6, dot / 5),
        rasterized=many,
        snap=False,
    )
    panel.add_collection(shapes, autolim=False)
    at = chosen.places
    panel.plot(atlas.x[at], atlas.y[at], "o", color=colour, ms=1.2 * dot, **style)


def _dot(atlas: _Atlas) -> float:
    return float(np.clip(110 / max(len(atlas.x), 1) ** 0.5, 0.7, 4))


def _draw_labels(
    panel: Axes, atlas: _Atlas, chosen: _Shapes, problem: Problem, points: Floats, zoom: float
) -> str:
    """Write the heaviest names that can be read, each as large as its label allows."""
    dot = 0.7 * _dot(atlas) * zoom ** (0.5 if len(atlas.x) <= _MOST_SHAPES else 1)
    _draw_set(panel, atlas, chosen, COLOUR[problem], dot, solid=problem == "is")
    count, named = len(chosen.places), 0
    most = count if count <= _MOST_SHAPES else _NAMED_IN_A_CROWD
    sizes = np.ptp(chosen.outlines, axis=1) * points
    for i in np.flatnonzero(sizes.min(axis=1) >= _SMALLEST_FONT)[:most]:
        text = _text(atlas, chosen.places[i])
        width, height = sizes[i]
        letters = max(sum(map(_advance, text)), 0.1)
        size = min(0.8 * height, 0.94 * width / letters, zoom * _LARGEST_FONT)
        if size >= _SMALLEST_FONT:
            x, y = chosen.outlines[i].mean(axis=0)
            size = 2 ** (np.floor(8 * np.log2(size)) / 8)  # each new size costs a search for a font
            panel.text(x, y - 0.3 * size / points[1], text, size=size, ha="center", va="baseline")
            named += 1
    named = named or _name_dots(panel, atlas, chosen, points)
    told = f"{counted(count, 'label')} for {counted(len(atlas.x), 'place')}"
    return told if named == count else f"{told}, {named:,} with their names"


def _draw_ranges(
    panel: Axes, atlas: _Atlas, chosen: _Shapes, problem: Problem, points: Floats, radius: float
) -> str:
    _draw_set(panel, atlas, chosen, COLOUR[problem], _dot(atlas), solid=False)
    _name_dots(panel, atlas, chosen, points)
    reach = f"{radius:g}"
    if atlas.degrees:
        reach = f"{radius / 1000:g} km" if radius >= 1000 else f"{reach} m"
    return f"{len(chosen.places):,} of {counted(len(atlas.x), 'place')}, with ranges of {reach}"


def _name_dots(panel: Axes, atlas: _Atlas, chosen: _Shapes, points: Floats) -> int:
    """If the chosen places are few, name each whose name covers no other. Return their count."""
    size = 7
    taken: list[tuple[float, float, float]] = []
    for at in chosen.places if len(chosen.places) <= _MOST_NAMED_DOTS else []:
        text, x, y = _text(atlas, at), atlas.x[at] * points[0], atlas.y[at] * points[1]
        half = size * sum(map(_advance, text)) / 2
        if all(abs(x - s) > half + other or abs(y - t) > size for s, t, other in taken):
            taken.append((x, y, half))
            panel.text(atlas.x[at], (y + 4) / points[1], text, size=size, ha="center")
    return len(taken)


def _text(atlas: _Atlas, at: int) -> str:
    text = safe(" ".join((atlas.places[at].text or atlas.names[at]).split()))
    return text if len(text) <= _LONGEST_NAME else text[: _LONGEST_NAME - 1] + "…"


@cache
def _advance(letter: str) -> float:
    """Return a letter's width at a font size of 1."""
    font = FontProperties(size=100)
    around, alone = (
        text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]
        for text in (f"|{letter}|", "||")
    )
    return float(around - alone) / 100


def _mark_degrees(panel: Axes) -> None:
    def degrees(value: float, sides: str) -> str:
        value = round(float(value), 9)
        return f"{abs(value):.10g}°{sides[value < 0] if value % 180 else ''}"

    panel.xaxis.set_major_formatter(lambda x, _: degrees((x + 180) % 360 - 180, "EW"))
    panel.yaxis.set_major_formatter(lambda y, _: degrees(y, "NS") if abs(y) <= 90 else "")
