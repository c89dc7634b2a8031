"""The columns that an export adds: a value for each row, by the place that the row is about."""

from collections.abc import Callable, Collection, Hashable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from dynbaker.encodings.areas import Areas
from dynbaker.encodings.features import Features
from dynbaker.encodings.rules import vertex_names
from dynbaker.encodings.sites import SITE
from dynbaker.engine import Engine
from dynbaker.model.options import Problem
from dynbaker.readers.streams.reading import Places
from dynbaker.readers.text.messages import counted, shown
from dynbaker.support.exact import to_decimal

Columns: TypeAlias = dict[str, Sequence[Any]]
Sets: TypeAlias = Mapping[Problem, Collection[Hashable]]


def of_graph(engine: Engine, sets: Sets) -> tuple[Features, Columns]:
    """Return a row for each vertex of the last step."""
    graph = engine.snapshot(answers=False)
    names = list(map(str, graph.names))
    weights = [w if isinstance(w, int) else to_decimal(w) for w in graph.weights]
    rows = Features(["vertex", "weight"], [names, weights], names)
    return rows, _memberships([[name] for name in graph.names], sets)


def of_places(
    rows: Features, places: Places | Areas, sets: Sets, notify: Callable[[str], None]
) -> Columns:
    """A place with four labels is in a set if one of them is. A skipped row is in none."""

    def vertices(name: str | None) -> list[str]:
        if name is None:
            return []
        if isinstance(places, Areas):
            return [name]
        return [SITE + name] if places.two_sided else vertex_names(places.rule, name)

    own = list(map(vertices, rows.names))
    if rowless := set().union(*sets.values()).difference(*own):
        notify(
            f"the export leaves out {counted(len(rowless), 'chosen vertex')} that no row of the "
            f"input is about, such as {shown(min(map(str, rowless)))}; --solution lists them all"
        )
    return _memberships(own, sets)


def clients_served(rows: Features, engine: Engine) -> Columns:
    """Count the clients in range of each site at the last step, whether it is chosen or not."""
    graph = engine.snapshot(answers=False)
    degrees = np.bincount(graph.edges.ravel(), minlength=len(graph.names))
    of_site = dict(zip(graph.names, degrees.tolist(), strict=True))
    return {"serves": [0 if name is None else of_site.get(SITE + name, 0) for name in rows.names]}


def _memberships(vertices: Sequence[Sequence[Hashable]], sets: Sets) -> Columns:
    members = {problem: set(chosen) for problem, chosen in sets.items()}
    return {p: [int(not members[p].isdisjoint(own)) for own in vertices] for p in members}
