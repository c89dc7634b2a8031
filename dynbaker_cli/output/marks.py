"""The vertices that get a sign on a map, as required, forbidden or unmet."""

from collections.abc import Collection, Hashable, Mapping
from typing import TypeAlias

from dynbaker.encodings.sites import CLIENT, side_of
from dynbaker.engine import Engine
from dynbaker.engine.zooms import ZoomEngine

Marks: TypeAlias = Mapping[str, Collection[Hashable]]  # the vertices that get each sign

SIGNS = "required", "forbidden", "unmet"


def marks_of(engine: Engine) -> Marks:
    """A client is forbidden by nature, and the labels of earlier zooms are required by nature."""
    graph = engine.graph
    if isinstance(engine, ZoomEngine) or not (graph.required or graph.forbidden or graph.demands):
        return {}
    forbidden = {name for name in engine.names(graph.forbidden) if side_of(name) != CLIENT}
    marked = set(engine.names(graph.required)), forbidden, set(engine.unmet())
    return dict(zip(SIGNS, marked, strict=True))
