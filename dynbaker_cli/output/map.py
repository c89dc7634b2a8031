"""The picture of a table of places: all of them, the chosen ones, and their ranges or labels."""

import warnings
from collections.abc import Collection, Hashable, Mapping
from functools import cache
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path
from matplotlib.ticker import FuncFormatter

from dynbaker.options import Problem
from dynbaker.readers.streams.places.rules import EARTH_RADIUS, Within, vertex_names
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.quoting import safe
from dynbaker.support.arrays import Floats, Longs
from dynbaker_cli.output.style import COLOUR, LONGEST_TITLE, PLAIN_TEXT, TITLE

_STYLE: dict[Any, object] = {
    **PLAIN_TEXT,
    "font.size": 9,
    "axes.edgecolor": "0.7",
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-4, 9),
    "xtick.color": "0.4",
    "ytick.color": "0.4",
}
_SIDE = 9.0  # inches: the longer side of one map
_MARGINS = 0.75, 0.45, 0.2, 0.4  # inches to the left, below, to the right and above
_HEADROOM = 0.3  # inches for the picture's title
_DPI = 130
_MOST_SHAPES = 5000  # more dots or shapes than this are one image, even in an SVG
_MOST_NAMES = 1500  # each takes a millisecond or two to draw
_MOST_NAMED_RANGES = 60
_SMALLEST_FONT, _LARGEST_FONT = 2.5, 14  # points
_LONGEST_NAME = 80


class _Shapes(NamedTuple):
    """The chosen vertices, heaviest first."""

    places: Longs
    outlines: Floats  # of shape (vertices, corners, 2)


class _Sheet:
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
    sheet = _Sheet(places)
    shapes = {problem: sheet.shapes(chosen) for problem, chosen in sets.items()}
    low, high = _extent(sheet, shapes.values())
    with rc_context(_STYLE), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        size = (high - low) * [1, sheet.stretch]
        inches = _SIDE * size / size.max()
        figure, panels = _panels(inches, len(shapes))
        top = 1 - 0.1 / figure.get_figheight()
        figure.suptitle(safe(name)[-LONGEST_TITLE:], y=top)
        for panel, (problem, chosen) in zip(panels, shapes.items(), strict=True):
            panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
            _draw_set(panel, sheet, chosen, problem)
            if isinstance(sheet.rule, Within):
                _name_ranges(panel, sheet, chosen, 72 * inches / (high - low))
            else:
                _name_labels(panel, sheet, chosen, 72 * inches / (high - low))
            if sheet.degrees:
                _mark_degrees(panel)
        figure.savefig(file, format=image_format, dpi=_DPI)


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


def _extent(sheet: _Sheet, shapes: Collection[_Shapes]) -> tuple[Floats, Floats]:
    """Return two corners of a view that holds everything, and is neither a point nor a strip."""
    outlines = (chosen.outlines.reshape(-1, 2) for chosen in shapes)
    points = np.concatenate([np.column_stack([sheet.x, sheet.y]), *outlines])
    low, high = (points.min(axis=0), points.max(axis=0)) if len(points) else np.zeros((2, 2))
    scale = np.array([1, sheet.stretch])
    longer = ((high - low) * scale).max()
    longer = max(longer, 1e-9 * abs(high).max()) or 1
    half = (np.maximum((high - low) * scale, 0.4 * longer) / 2 + 0.02 * longer) / scale
    return (low + high) / 2 - half, (low + high) / 2 + half


def _panels(inches: Floats, count: int) -> tuple[Figure, list[Axes]]:
    """Lay out maps of a known size, so that a name can be fitted to its label beforehand."""
    left, below, right, above = _MARGINS
    cell = inches + np.array([left + right, below + above])
    step = cell * ([0, 1] if inches[0] > 1.2 * inches[1] else [1, 0])
    size = cell + (count - 1) * step + [0, _HEADROOM]
    figure = Figure(figsize=(size[0], size[1]))
    panels = []
    for i in range(count):
        x, y = (step * [i, count - 1 - i] + [left, below]) / size
        panels.append(figure.add_axes((x, y, inches[0] / size[0], inches[1] / size[1])))
    return figure, panels


def _draw_set(panel: Axes, sheet: _Sheet, chosen: _Shapes, problem: Problem) -> None:
    count, colour, at = len(sheet.x), COLOUR[problem], chosen.places
    dot = float(np.clip(110 / max(count, 1) ** 0.5, 0.7, 4))  # points across
    many = len(at) > _MOST_SHAPES
    panel.add_collection(
        PolyCollection(
            chosen.outlines,  # type: ignore[arg-type]
            facecolors=[(colour, 0.3 if many else 0.12)],
            edgecolors=[(colour, 0.5)],
            linewidths=0 if many else min(0.6, dot / 5),
            rasterized=many,
            snap=False,
        ),
        autolim=False,
    )
    style: dict[str, Any] = {"markeredgewidth": 0, "rasterized": count > _MOST_SHAPES}
    if not isinstance(sheet.rule, Within):
        dot *= 0.7
    panel.plot(sheet.x, sheet.y, "o", color="0.55", markersize=0.8 * dot, **style)
    panel.plot(sheet.x[at], sheet.y[at], "o", color=colour, markersize=1.2 * dot, **style)
    places = counted(count, "place")
    if isinstance(sheet.rule, Within):
        radius = sheet.rule.radius
        reach = f"{radius / 1000:g} km" if radius >= 1000 else f"{radius:g} m"
        told = f"{len(at):,} of {places}, each with its range of "
        told += reach if sheet.degrees else f"{radius:g}"
    else:
        told = f"{counted(len(at), 'label')} for {places}"
    panel.set_title(f"{TITLE[problem]}: {told}", color=colour, fontsize=10)


def _name_labels(panel: Axes, sheet: _Sheet, chosen: _Shapes, points: Floats) -> None:
    """Write the heaviest names that can be read, each as large as its label allows."""
    room = _MOST_NAMES
    sizes = np.ptp(chosen.outlines, axis=1) * points
    for i in np.flatnonzero(sizes.min(axis=1) >= _SMALLEST_FONT):
        text = _text(sheet, chosen.places[i])
        width, height = sizes[i]
        size = min(0.8 * height, 0.94 * width / max(sum(map(_advance, text)), 0.1), _LARGEST_FONT)
        if size >= _SMALLEST_FONT:
            x, y = chosen.outlines[i].mean(axis=0)
            panel.text(x, y - 0.3 * size / points[1], text, size=size, ha="center", va="baseline")
            if not (room := room - 1):
                break


def _name_ranges(panel: Axes, sheet: _Sheet, chosen: _Shapes, points: Floats) -> None:
    """If the chosen places are few, name each whose name covers no other."""
    size = 7
    taken: list[tuple[float, float, float]] = []
    for at in chosen.places if len(chosen.places) <= _MOST_NAMED_RANGES else []:
        text, x, y = _text(sheet, at), sheet.x[at] * points[0], sheet.y[at] * points[1]
        half = size * sum(map(_advance, text)) / 2
        if all(abs(x - s) > half + other or abs(y - t) > size for s, t, other in taken):
            taken.append((x, y, half))
            panel.text(sheet.x[at], (y + 4) / points[1], text, size=size, ha="center")


def _text(sheet: _Sheet, at: int) -> str:
    text = safe(" ".join((sheet.places[at].text or sheet.names[at]).split()))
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
        return f"{abs(round(value, 9)):.10g}°{sides[int(value < 0)] * (round(value, 9) % 180 != 0)}"

    panel.xaxis.set_major_formatter(
        FuncFormatter(lambda x, _: degrees((x + 180) % 360 - 180, "EW"))
    )
    panel.yaxis.set_major_formatter(FuncFormatter(lambda y, _: degrees(y, "NS") * (abs(y) <= 90)))
