"""The picture of a table of places: all of them, the chosen ones, and their ranges or labels."""

import warnings
from collections.abc import Collection, Hashable, Mapping
from functools import cache
from typing import Any, BinaryIO

import numpy as np
from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from dynbaker.options import TITLE, Problem
from dynbaker.readers.streams.places.rules import Within
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.quoting import safe
from dynbaker.support.arrays import Floats
from dynbaker_cli.output.map_shapes import MOST_SHAPES, PlaceArrays, Shapes, extent
from dynbaker_cli.output.style import COLOUR, LONGEST_TITLE, PLAIN_TEXT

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
_NAMED_IN_A_CROWD = 500  # labels, if there are more than that: a name is slow to draw
_MOST_NAMED_DOTS = 100
_SMALLEST_FONT, _LARGEST_FONT = 2, 14  # points
_CLEAR_LABEL = 6.5  # points high
_LONGEST_NAME = 80


def draw_map(
    places: Places,
    sets: Mapping[Problem, Collection[Hashable]],
    name: str,
    file: BinaryIO,
    image_format: str,
) -> None:
    """Draw one map for each problem. A vertex that is no place is left out."""
    table = PlaceArrays(places)
    shapes = {problem: table.shapes(chosen) for problem, chosen in sets.items()}
    low, high = extent(table, shapes.values())
    size = (high - low) * [1, table.stretch]
    inches = _SIDE * size / size.max()
    zoom = _zoom(table, 72 * inches / (high - low), _MOST_ZOOM[image_format])
    points = 72 * zoom * inches / (high - low)  # to a unit of each axis
    lengths: dict[Any, object] = {key: zoom * length for key, length in _LENGTHS.items()}
    with rc_context(_STYLE | lengths), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure, panels = _panels(inches, len(shapes), zoom)
        figure.suptitle(safe(name)[-LONGEST_TITLE:], y=1 - 0.1 * zoom / figure.get_figheight())
        for panel, (problem, chosen) in zip(panels, shapes.items(), strict=True):
            panel.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))
            if isinstance(table.rule, Within):
                told = _draw_ranges(panel, table, chosen, problem, points, table.rule.radius)
            else:
                told = _draw_labels(panel, table, chosen, problem, points, zoom)
            panel.set_title(f"{TITLE[problem]}: {told}", color=COLOUR[problem], y=1)
            if table.degrees:
                _mark_degrees(panel)
        figure.savefig(file, format=image_format, dpi=_DPI / (zoom if image_format == "svg" else 1))


def _zoom(table: PlaceArrays, points: Floats, most: float) -> float:
    """Return how much larger than usual the picture must be for its labels to be read."""
    if isinstance(table.rule, Within) or not table.places:
        return 1
    letters = [len(place.text) or 1 for place in table.places]
    heights = np.minimum(table.height * points[1], 2 * table.width * points[0] / letters)
    height = float(np.median(heights))
    if height * most < 2 * _SMALLEST_FONT:  # out of reach
        return 1
    return min(max(_CLEAR_LABEL / height, 1), most)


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
    panel: Axes, table: PlaceArrays, chosen: Shapes, colour: str, dot: float, *, solid: bool
) -> None:
    """`dot` is a place's size in points. `solid` shapes hide the places under them."""
    many = len(chosen.places) > MOST_SHAPES
    tint = 0.3 if many else 0.12
    fill = (*(1 - tint * (1 - np.array(to_rgb(colour)))), 0.9) if solid else to_rgba(colour, tint)
    style: dict[str, Any] = {"markeredgewidth": 0, "rasterized": len(table.x) > MOST_SHAPES}
    panel.plot(table.x, table.y, "o", color="0.5", ms=0.8 * dot, zorder=1.5 - solid, **style)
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
    panel.plot(table.x[at], table.y[at], "o", color=colour, ms=1.2 * dot, **style)


def _dot(table: PlaceArrays) -> float:
    return float(np.clip(110 / max(len(table.x), 1) ** 0.5, 0.7, 4))


def _draw_labels(
    panel: Axes, table: PlaceArrays, chosen: Shapes, problem: Problem, points: Floats, zoom: float
) -> str:
    """Write the heaviest names that can be read, each as large as its label allows."""
    dot = 0.7 * _dot(table) * zoom ** (0.5 if len(table.x) <= MOST_SHAPES else 1)
    _draw_set(panel, table, chosen, COLOUR[problem], dot, solid=problem == "is")
    count, named = len(chosen.places), 0
    most = count if count <= MOST_SHAPES else _NAMED_IN_A_CROWD
    sizes = np.ptp(chosen.outlines, axis=1) * points
    for i in np.flatnonzero(sizes.min(axis=1) >= _SMALLEST_FONT)[:most]:
        text = _text(table, chosen.places[i])
        width, height = sizes[i]
        letters = max(sum(map(_advance, text)), 0.1)
        size = min(0.8 * height, 0.94 * width / letters, zoom * _LARGEST_FONT)
        if size >= _SMALLEST_FONT:
            x, y = chosen.outlines[i].mean(axis=0)
            size = 2 ** (np.floor(8 * np.log2(size)) / 8)  # each new size costs a search for a font
            panel.text(x, y - 0.3 * size / points[1], text, size=size, ha="center", va="baseline")
            named += 1
    named = named or _name_dots(panel, table, chosen, points)
    told = f"{counted(count, 'label')} for {counted(len(table.x), 'place')}"
    return told if named == count else f"{told}, {named:,} with their names"


def _draw_ranges(
    panel: Axes, table: PlaceArrays, chosen: Shapes, problem: Problem, points: Floats, radius: float
) -> str:
    _draw_set(panel, table, chosen, COLOUR[problem], _dot(table), solid=False)
    _name_dots(panel, table, chosen, points)
    reach = f"{radius:g}"
    if table.degrees:
        reach = f"{radius / 1000:g} km" if radius >= 1000 else f"{reach} m"
    return f"{len(chosen.places):,} of {counted(len(table.x), 'place')}, with ranges of {reach}"


def _name_dots(panel: Axes, table: PlaceArrays, chosen: Shapes, points: Floats) -> int:
    """If the chosen places are few, name each whose name covers no other. Return their count."""
    size = 7
    taken: list[tuple[float, float, float]] = []
    for at in chosen.places if len(chosen.places) <= _MOST_NAMED_DOTS else []:
        text, x, y = _text(table, at), table.x[at] * points[0], table.y[at] * points[1]
        half = size * sum(map(_advance, text)) / 2
        if all(abs(x - s) > half + other or abs(y - t) > size for s, t, other in taken):
            taken.append((x, y, half))
            panel.text(table.x[at], (y + 4) / points[1], text, size=size, ha="center")
    return len(taken)


def _text(table: PlaceArrays, at: int) -> str:
    text = safe(" ".join((table.places[at].text or table.names[at]).split()))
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
