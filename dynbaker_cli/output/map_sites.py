"""The picture of sites and clients: the chosen sites with their ranges, and who is unmet."""

from collections.abc import Collection, Hashable
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import to_rgba

from dynbaker.encodings.rules import Within
from dynbaker.encodings.sites import SITE, side_of
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted
from dynbaker_cli.output.map_frame import MOST_NAMED_DOTS, Picture, View, name_spots
from dynbaker_cli.output.map_marks import draw_marks
from dynbaker_cli.output.map_shapes import MOST_SHAPES, PlaceArrays, extent, range_text
from dynbaker_cli.output.marks import Marks
from dynbaker_cli.output.style import COLOUR

_LONGEST_NAME = 24  # the chosen sites stand close together


def draw_sites(
    places: Places, chosen: Collection[Hashable], marks: Marks, picture: Picture
) -> None:
    """A vertex that is no place, as one that a trace has added, is left out."""
    table = PlaceArrays(places)
    assert isinstance(table.rule, Within)
    ranges, lacking = table.shapes(chosen), marks.get("unmet", ())
    is_site = np.array([side_of(name) == SITE for name in table.names], bool)
    is_unmet = np.array([name in lacking for name in table.names], bool)
    view = View(*extent(table, [ranges]), table.stretch, table.degrees)
    dot, colour = table.dot, COLOUR["ds"]
    with picture.panels(view, 1) as (panel,):
        many = len(ranges.places) > MOST_SHAPES
        discs = PolyCollection(
            ranges.outlines,  # type: ignore[arg-type]
            facecolors=[to_rgba(colour, 0.12)],
            edgecolors=[to_rgba(colour, 0.5)],
            linewidths=0 if many else 0.6,
            rasterized=many,
        )
        panel.add_collection(discs, autolim=False)
        kinds: list[tuple[str, Any, str, str, float]] = [
            ("site", is_site, "D", "0.75", 0.9 * dot),
            ("client", ~is_site, "o", "0.3", 0.7 * dot),
            ("chosen site", ranges.places, "D", colour, 2 + dot),
        ]
        for label, which, marker, shade, size in kinds:
            x, y = table.x[which], table.y[which]
            style: dict[str, Any] = {"rasterized": len(x) > MOST_SHAPES, "markeredgewidth": 0}
            panel.plot(x, y, marker, color=shade, ms=size, label=label, **style)
        spots = np.column_stack([table.x, table.y])
        draw_marks(panel, "ds", marks, [[name] for name in table.names], spots)
        groups = np.flatnonzero(is_unmet), ranges.places
        named = [at for group in groups if len(group) <= MOST_NAMED_DOTS for at in group]
        texts = (table.places[at].text or table.names[at].partition(":")[2] for at in named)
        short = (x if len(x) <= _LONGEST_NAME else x[: _LONGEST_NAME - 1] + "…" for x in texts)
        name_spots(panel, zip(short, table.x[named], table.y[named], strict=True), view.points)
        sites = f"{len(ranges.places):,} of {counted(int(is_site.sum()), 'site')}"
        clients = f"{counted(int((~is_site).sum()), 'client')}, {int(is_unmet.sum()):,} unmet"
        reach = range_text(table.rule.radius, degrees=table.degrees)
        panel.set_title(f"{sites}, with ranges of {reach}; {clients}", color=colour, y=1)
