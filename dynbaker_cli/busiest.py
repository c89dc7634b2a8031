"""The step of a timed table that has the most edges, which is the one that `inspect` describes."""

from collections.abc import Iterable
from typing import NamedTuple

from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.times import Moment
from dynbaker_cli.inputs import Pending
from dynbaker_cli.plain_graph import PlainGraph


class Busiest(NamedTuple):
    graph: Snapshot
    step: int
    time: Moment | None  # None at step 0
    steps: int  # in the whole table


def busiest_step(start: Snapshot, steps: Iterable[Pending]) -> Busiest:
    """Find the last step with the most edges. One copy of the graph runs ahead, to count them."""
    ahead, behind = PlainGraph(start), PlainGraph(start)
    between: list[Update | Batch] = []
    count, found, time = 0, 0, None
    for pending in steps:
        for update, moment in zip(pending.updates, pending.times, strict=True):
            count += 1
            ahead.apply(update)
            between.append(update)
            if ahead.edge_count >= behind.edge_count:
                for earlier in between:
                    behind.apply(earlier)
                between, found, time = [], count, moment
    return Busiest(behind.snapshot(), found, time, count)
