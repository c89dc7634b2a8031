"""The picture of a table of places: all of them, the chosen ones, and their ranges or labels."""

from collections.abc import Callable, Collection, Hashable, Mapping
from typing import Any, BinaryIO

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgb, to_rgba

from dynbaker.encodings.areas import Areas
from dynbaker.encodings.rules import Within, vertex_names
from dynbaker.model.options import TITLE, Problem
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted, warn
from dynbaker.support.arrays import Floats
from dynbaker_cli.output.map_areas import draw_areas
from dynbaker_cli.output.map_frame import (
    MOST_NAMED_DOTS,
    Picture,
    View,
    advance,
    name_spots,
    one_line,
)
from dynbaker_cli.output.map_marks import draw_marks
from dynbaker_cli.output.map_shapes import MOST_SHAPES, PlaceArrays, Shapes, extent, range_text
from dynbaker_cli.output.map_sites import draw_sites
from dynbaker_cli.output.marks import Marks
from dynbaker_cli.output.style import COLOUR

_MOST_ZOOM = {"png": 3, "svg": 20}
_NAMED_IN_A_CROWD = 500  # labels, if there are more than that: a name is slow to draw
_SMALLEST_FONT, _LARGEST_FONT = 2, 14  # points
_CLEAR_LABEL = 6.5  # points high


def draw_map(
    places: Places | Areas,
    sets: Mapping[Problem, Collection[Hashable]],
    name: str,
    file: BinaryIO,
    image_format: str,
    notify: Callable[[str], None] = warn,
    marks: Marks | None = None,
) -> None:
    """Draw one map for each problem. A vertex that is no place is left out."""
    picture = Picture(name, file, image_format, notify)
    if isinstance(places, Areas):
        draw_areas(places, sets, picture, marks or {})
        return
    if places.two_sided:
        draw_sites(places, sets["ds"], marks or {}, picture)
        return
    table = PlaceArrays(places)
    shapes = {problem: table.shapes(chosen) for problem, chosen in sets.items()}
    view = View(*extent(table, shapes.values()), table.stretch, table.degrees)
    view = view._replace(zoom=_zoom(table, view.points, _MOST_ZOOM[image_format]))
    with picture.panels(view, len(shapes)) as panels:
        for panel, (problem, chosen) in zip(panels, shapes.items(), strict=True):
            if isinstance(table.rule, Within):
                told = _draw_ranges(panel, table, chosen, problem, view.points, table.rule.radius)
            else:
                told = _draw_labels(panel, table, chosen, problem, view.points, view.zoom)
            if places.style:  # the axes would count pixels
                panel.set(xticks=[], yticks=[])
                told += f", at zoom {places.style.zooms[-1]}"
            if marks:
                vertices = [vertex_names(table.rule, name) for name in table.names]
                draw_marks(panel, problem, marks, vertices, np.column_stack([table.x, table.y]))
            panel.set_title(f"{TITLE[problem]}: {told}", color=COLOUR[problem], y=1)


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


def _draw_labels(
    panel: Axes, table: PlaceArrays, chosen: Shapes, problem: Problem, points: Floats, zoom: float
) -> str:
    """Write the heaviest names that can be read, each as large as its label allows."""
    dot = 0.7 * table.dot * zoom ** (0.5 if len(table.x) <= MOST_SHAPES else 1)
    _draw_set(panel, table, chosen, COLOUR[problem], dot, solid=problem == "is")
    count, named = len(chosen.places), 0
    most = count if count <= MOST_SHAPES else _NAMED_IN_A_CROWD
    sizes = np.ptp(chosen.outlines, axis=1) * points
    for i in np.flatnonzero(sizes.min(axis=1) >= _SMALLEST_FONT)[:most]:
        text = _text(table, chosen.places[i])
        width, height = sizes[i]
        letters = max(sum(map(advance, text)), 0.1)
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
    _draw_set(panel, table, chosen, COLOUR[problem], table.dot, solid=False)
    _name_dots(panel, table, chosen, points)
    reach = range_text(radius, degrees=table.degrees)
    return f"{len(chosen.places):,} of {counted(len(table.x), 'place')}, with ranges of {reach}"


def _name_dots(panel: Axes, table: PlaceArrays, chosen: Shapes, points: Floats) -> int:
    """If the chosen places are few, name each whose name covers no other. Return their count."""
    few = chosen.places if len(chosen.places) <= MOST_NAMED_DOTS else chosen.places[:0]
    return name_spots(panel, ((_text(table, at), table.x[at], table.y[at]) for at in few), points)


def _text(table: PlaceArrays, at: int) -> str:
    return one_line(table.places[at].text or table.names[at])
