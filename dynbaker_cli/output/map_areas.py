"""The picture of a layer of polygons, with the chosen ones filled."""

from collections.abc import Collection, Hashable, Mapping

import numpy as np
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgba
from matplotlib.path import Path

from dynbaker.encodings.areas import Areas, Rings
from dynbaker.model.options import TITLE, Problem
from dynbaker.readers.text.messages import counted
from dynbaker_cli.output.map_frame import MOST_NAMED_DOTS, Picture, View, name_spots
from dynbaker_cli.output.map_marks import draw_marks
from dynbaker_cli.output.map_shapes import MOST_SHAPES, corners, stretch_at, unrolled
from dynbaker_cli.output.marks import Marks
from dynbaker_cli.output.style import COLOUR

_MOST_CORNERS = 200_000  # more than this are drawn as one image in an SVG


def draw_areas(
    areas: Areas, sets: Mapping[Problem, Collection[Hashable]], to: Picture, marks: Marks
) -> None:
    rings, spots, stretch = areas.rings(), areas.inner_points(), 1.0
    if areas.degrees and len(spots):
        stretch = stretch_at(rings.points[:, 1])
        if _unroll(rings):
            spots[:, 0] += 360 * (spots[:, 0] < rings.points[:, 0].min())
    view = View(*corners(rings.points, stretch), stretch, areas.degrees)
    outlines, count = _outlines(rings, len(spots)), len(spots)
    with to.panels(view, len(sets)) as panels:
        for panel, (problem, vertices) in zip(panels, sets.items(), strict=True):
            members = set(vertices)
            chosen = np.array([name in members for name in areas.names], bool)
            shapes = PathCollection(
                outlines,
                facecolors=np.where(
                    chosen[:, None], to_rgba(COLOUR[problem], 0.55), to_rgba("0.95")
                ),
                edgecolors="0.45",
                linewidths=min(0.5, 12 / max(count, 1) ** 0.5),
                rasterized=count > MOST_SHAPES or len(rings.points) > _MOST_CORNERS,
                snap=False,
            )
            panel.add_collection(shapes, autolim=False)
            if chosen.sum() <= MOST_NAMED_DOTS:
                x, y = spots.T
                named = (
                    (areas.texts[i] or areas.names[i], x[i], y[i])
                    for i in chosen.nonzero()[0].tolist()
                )
                name_spots(panel, named, view.points)
            draw_marks(panel, problem, marks, [[name] for name in areas.names], spots)
            told = f"{chosen.sum():,} of {counted(count, 'area')}"
            panel.set_title(f"{TITLE[problem]}: {told}", color=COLOUR[problem], y=1)


def _unroll(rings: Rings) -> bool:
    """Join what lies on both sides of the date line, unless that would tear a ring."""
    turns = np.round((unrolled(rings.points[:, 0]) - rings.points[:, 0]) / 360)
    if whole := (turns == np.repeat(turns[rings.starts[:-1]], np.diff(rings.starts))).all():
        rings.points[:, 0] += 360 * turns
    return bool(whole)


def _outlines(rings: Rings, count: int) -> list[Path]:
    """Return one path for each area, with its islands and holes."""
    codes = np.full(len(rings.points), Path.LINETO)
    codes[rings.starts[:-1]], codes[rings.starts[1:] - 1] = Path.MOVETO, Path.CLOSEPOLY
    ends = rings.starts[np.searchsorted(rings.owners, np.arange(count + 1))]
    return [Path(rings.points[part], codes[part]) for part in map(slice, ends, ends[1:])]
