"""Put what the columns of --require, --forbid and --demand say on a graph, or into its steps."""

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from dynbaker.encodings.marks import Marking, Marks
from dynbaker.encodings.rules import place_of
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Constraints, Snapshot
from dynbaker.model.updates import Batch, Update
from dynbaker.support.excerpts import shown


def constrained(graph: Snapshot, columns: Marking, positions: int = 1) -> Snapshot:
    """Return the graph with the columns' constraints, in place of its own where both speak.

    With several `positions`, each place is that many vertices in a row. It gets one if it is
    required, and loses all if it is forbidden.
    """
    own = graph.constraints
    required, forbidden, demands = set(own.required), set(own.forbidden), dict(own.demands)
    places = []
    for v, name in enumerate(graph.names):
        marks = marks_of_place(columns, place_of(name, positions))
        if marks.required is not None or marks.forbidden:
            required.discard(v)
        if marks.forbidden is not None or marks.required:
            forbidden.discard(v)
        if marks.required and v % positions == 0:
            places.append(v // positions)
        if marks.forbidden:
            forbidden.add(v)
        if marks.demand is not None:
            demands[v] = marks.demand
    if positions > 1 and places:
        from dynbaker.encodings.corners import required_corners

        places = required_corners(graph, places, positions)
    demands = {v: demand for v, demand in demands.items() if demand != 1}
    return replace(graph, constraints=Constraints(required.union(places), forbidden, demands))


def constrained_steps(
    steps: Iterable[tuple[Any, ...]], columns: Marking, positions: int = 1
) -> Iterator[tuple[Any, ...]]:
    """Constrain each vertex as it arrives in a timed table's steps, and as its rows change.

    A step is its line, its batch and its time. A required vertex is released before the step's
    edges arrive, and required after the old ones have left, so only a real clash is refused.
    """
    current: dict[Hashable, dict[Hashable, Marks]] = {}  # by place, then by vertex
    for line, step, *rest in steps:
        updates = step.updates if isinstance(step, Batch) else [step]
        names, first, last = columns.renewed.copy(), list[Update](), list[Update]()
        columns.renewed.clear()
        for verb, v, _, _ in updates:
            if verb == "add-vertex":
                names[arrived := place_of(v, positions)] = None
                current.setdefault(arrived, {})[v] = Marks()
            elif verb == "remove-vertex":
                current.pop(place_of(v, positions), None)
        for place in names:
            for v, old in current.get(place, {}).items():
                new = current[place][v] = marks_of_place(columns, place)
                if (old.required and not new.required) or (old.forbidden and not new.forbidden):
                    first.append(Update("release", v))
                last += _tightening(v, old, new)
        yield line, Batch([*first, *updates, *last]) if first or last else step, *rest


def _tightening(v: Hashable, old: Marks, new: Marks) -> Iterator[Update]:
    if new.required and not old.required:
        yield Update("require", v)
    if new.forbidden and not old.forbidden:
        yield Update("forbid", v)
    if new.demand is not None and new.demand != (1 if old.demand is None else old.demand):
        yield Update("demand", v, None, new.demand)


def marks_of_place(columns: Marking, place: Hashable) -> Marks:
    marks = columns.of(place)
    if marks.required and marks.forbidden:
        raise InputError(f"--require and --forbid both pick {shown(str(place))}")
    return marks
