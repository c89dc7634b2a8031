"""Traces that keep a graph in its class: none uses an edge that would not fit its surface.

Each is lazy, and all but `grow` are endless. A new weight is the starting weight of a random
vertex, so the weights keep their distribution.
"""

from collections.abc import Iterator
from itertools import chain
from random import Random

from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update, Verb
from dynbaker.support.ragged import Lists

MOST_ABSENT = 1000  # churn never has more edges out at once, nor more than a fifth of them
WEIGHT_SHARE = 1 / 3  # of a mixed trace's updates
SPIKE = 10**6
EXCHANGED = 1 / 5  # of the edges, those that are out during an exchange trace
CONSTRAINED = 1 / 10  # of the vertices, the most that have a role at once, and likewise a demand


def churn(graph: Snapshot, random: Random) -> Iterator[Update]:
    """Edges leave and come back. The more are out, the likelier a return is."""
    most = max(1, min(MOST_ABSENT, len(graph.edges) // 5))
    absent: list[int] = []
    while True:
        place = random.randrange(most)
        returns = place < len(absent)
        if returns:
            edge = absent.pop(place)
        else:
            while (edge := random.randrange(len(graph.edges))) in absent:
                pass
            absent.append(edge)
        u, v = graph.edges[edge].tolist()
        yield Update("add" if returns else "remove", graph.names[u], graph.names[v])


def mixed(graph: Snapshot, random: Random) -> Iterator[Update]:
    """Churn, with changes of weight in between."""
    for update in churn(graph, random):
        while random.random() < WEIGHT_SHARE:
            yield Update("weight", random.choice(graph.names), weight=random.choice(graph.weights))
        yield update


def exchange_start(graph: Snapshot, random: Random) -> tuple[list[int], list[int]]:
    """Return the numbers of the edges that an exchange trace starts with, and of the others."""
    order = list(range(len(graph.edges)))
    random.shuffle(order)
    out = max(1, int(EXCHANGED * len(order)))
    return sorted(order[out:]), order[:out]


def exchange(graph: Snapshot, random: Random) -> Iterator[Update]:
    """An edge leaves and another takes its turn, so no set of the first graph stays valid."""
    present, absent = exchange_start(graph, random)
    if not present:
        raise InputError("an exchange trace needs a graph with two edges or more")
    while True:
        i, j = random.randrange(len(present)), random.randrange(len(absent))
        present[i], absent[j] = absent[j], present[i]
        yield Update("remove", *(graph.names[v] for v in graph.edges[absent[j]].tolist()))
        yield Update("add", *(graph.names[v] for v in graph.edges[present[i]].tolist()))


def constraints(graph: Snapshot, random: Random) -> Iterator[Update]:
    """A mixed trace, of whose updates half are about constraints. No required vertices clash."""
    adjacent = Lists.of_edges(len(graph.names), graph.edges)
    most = max(1, int(CONSTRAINED * adjacent.length))
    required = set(graph.constraints.required)
    with_role: dict[int, None] = {}  # the oldest is the first to be freed
    with_demand: dict[int, None] = {}
    for update in mixed(graph, random):
        yield update
        v, is_demand = random.randrange(adjacent.length), random.random() < 1 / 3
        marked = with_demand if is_demand else with_role
        if random.randrange(most) < len(marked):
            del marked[v := next(iter(marked))]
            verb: Verb = "demand" if is_demand else "release"
            demand = 1
        else:
            marked[v] = None
            fits = random.random() < 1 / 2 and required.isdisjoint(adjacent.row(v).tolist())
            verb = "demand" if is_demand else "require" if fits else "forbid"
            demand = random.choice((0, 2, 2, 3)) if is_demand else 1
        if not is_demand:
            (required.add if verb == "require" else required.discard)(v)
        yield Update(verb, graph.names[v], weight=demand)


def spike(graph: Snapshot, random: Random) -> Iterator[Update]:
    """One closed neighbourhood after another turns a million times heavier, and back."""
    adjacent = Lists.of_edges(len(graph.names), graph.edges)
    while True:
        centre = random.randrange(adjacent.length)
        closed = [centre, *adjacent.row(centre).tolist()]
        for factor in (SPIKE, 1):
            for v in closed:
                yield Update("weight", graph.names[v], weight=factor * graph.weights[v])


def grow(graph: Snapshot, random: Random) -> Iterator[Update]:
    """Build the graph from nothing: edges in random order, each vertex just before its first."""
    order = list(range(len(graph.edges)))
    random.shuffle(order)
    waiting = dict.fromkeys(range(len(graph.names)), True)
    for edge in order:
        u, v = ends = graph.edges[edge].tolist()
        for end in ends:
            if waiting.pop(end, False):
                yield Update("add-vertex", graph.names[end], weight=graph.weights[end])
        yield Update("add", graph.names[u], graph.names[v])
    for v in waiting:
        yield Update("add-vertex", graph.names[v], weight=graph.weights[v])


def flip(graph: Snapshot, rotation: Lists, random: Random) -> Iterator[Update]:
    """Turn edges: each end slides on to the next corner of its face.

    Between two triangles this is the usual flip to the other diagonal. A slide crosses nothing,
    so the graph stays on the surface that `rotation` (neighbours in cyclic order) embeds it in.
    """
    edges = graph.edges.copy()
    rings: dict[int, list[int]] = {}

    def ring(v: int) -> list[int]:
        if v not in rings:
            rings[v] = rotation.row(v).tolist()
        return rings[v]

    def after(u: int, around: int) -> int:
        neighbours = ring(around)
        return neighbours[(neighbours.index(u) + 1) % len(neighbours)]

    while True:
        first = random.randrange(len(edges))
        for edge in chain(range(first, len(edges)), range(first)):
            u, v = edges[edge].tolist()
            a, b = after(u, around=v), after(v, around=u)
            if len({u, v, a, b}) == 4 and b not in ring(a):
                break
        else:
            raise InputError("this graph has no edge that can be flipped")
        for old, other, new, facing in ((v, u, a, b), (u, v, b, a)):
            ring(old).remove(other)
            ring(new).insert(ring(new).index(old) + 1, facing)
        edges[edge] = a, b
        yield Update("remove", graph.names[u], graph.names[v])
        yield Update("add", graph.names[a], graph.names[b])
