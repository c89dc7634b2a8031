"""The columns that an export adds under --zoom, with the names that a MapLibre style uses."""

from collections.abc import Collection, Hashable, Sequence

from dynbaker.encodings.areas import Areas
from dynbaker.encodings.rules import vertex_names
from dynbaker.encodings.zoom.style import ANCHORS
from dynbaker.engine import Engine
from dynbaker.engine.zooms import ZoomEngine
from dynbaker.readers.streams.reading import Places
from dynbaker_cli.output.export.answers import Columns


def of_labels(
    names: Sequence[str | None],
    places: Places | Areas,
    chosen: Collection[Hashable],
    engine: Engine,
) -> Columns:
    """A row that is about no place on the map has none of the values."""
    if isinstance(places, Areas) or places.style is None:
        return {}
    members = set(chosen)
    anchors = {
        name: anchor
        for name in places.by_name
        for vertex, anchor in zip(vertex_names(places.rule, name), ANCHORS, strict=False)
        if vertex in members
    }
    zooms = dict.fromkeys(anchors, places.style.zooms[-1])
    zooms |= engine.labelling.first_zooms if isinstance(engine, ZoomEngine) else {}
    own = [None if name is None else places.by_name.get(name) for name in names]
    return {
        "minzoom": [None if name is None else zooms.get(name) for name in names],
        "anchor": [None if name is None else anchors.get(name) for name in names],
        "label_width": [place and place.width for place in own],
        "label_height": [place and place.height for place in own],
    }
