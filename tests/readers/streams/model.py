"""What a table of events or places means, worked out for all pairs and in exact numbers."""

import math
from fractions import Fraction
from itertools import combinations

from dynbaker.readers.streams.reading import read_stream
from dynbaker.readers.streams.recipe import Recipe
from tests import replaying

ARGUMENTS = ("format", "weight_attr", "weights", "columns", "lenient")


def open_table(path, notify=lambda notice: None, **options):
    arguments = {name: options.pop(name) for name in ARGUMENTS if name in options}
    return read_stream(str(path), Recipe(**options), notify=notify, **arguments)


def read(folder, content, name="t.csv", **options):
    """Return the state of a still table, or each time of a timed one with its state."""
    folder.notices.clear()
    stream = open_table(folder.write(name, content), folder.notices.append, **options)
    graph = graph_of(stream.snapshot)
    if stream.steps is None:
        return state(graph)
    assert not graph
    return [(step.time.text, state(apply(graph, step.batch))) for step in stream.steps]


def fault(folder, content, name="t.csv", **options):
    return folder.fault(name, content, lambda *_: read(folder, content, name, **options))


def graph_of(snapshot):
    graph = replaying.network_of(snapshot)
    assert (len(graph), graph.size()) == (len(snapshot.names), len(snapshot.edges))
    return graph


def apply(graph, batch):
    """Apply a batch, every update of which must apply."""
    for update in batch.updates:
        replaying.apply(graph, update)
    return graph


def state(graph):
    return dict(graph.nodes(data="weight")), {tuple(sorted(edge)) for edge in graph.edges}


def kilometres(a, b):
    """Return the great circle between two (lon, lat), by the haversine formula."""
    (east, north), (other_east, other_north) = (map(math.radians, p[:2]) for p in (a, b))
    across = math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    haversine = math.sin((north - other_north) / 2) ** 2 + across
    return 2 * 6371.0088 * math.asin(min(1, math.sqrt(haversine)))


def all_pairs(places, within=None, labels=None):
    """Return the state of places that are (x, y, width, height, weight), by name."""
    if labels is None:
        edges = {(u, v) for u, v in combinations(sorted(places), 2)}
        weights = {name: place[4] for name, place in places.items()}
        return weights, {(u, v) for u, v in edges if _in_range(places[u], places[v], within)}
    boxes, weights = {}, {}
    for name, (x, y, width, height, weight) in places.items():
        for corner in ["ne", "nw", "se", "sw"][:labels]:
            left, low = x - width * ("w" in corner), y - height * ("s" in corner)
            vertex = name if labels == 1 else f"{name}:{corner}"
            boxes[vertex], weights[vertex] = (name, left, left + width, low, low + height), weight
    return weights, {
        (u, v)
        for (u, a), (v, b) in combinations(sorted(boxes.items()), 2)
        if a[0] == b[0] or (a[1] < b[2] and b[1] < a[2] and a[3] < b[4] and b[3] < a[4])
    }


def _in_range(a, b, within):
    if within.endswith("km"):
        return kilometres(a, b) <= float(within[:-2])
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 <= Fraction(within) ** 2
