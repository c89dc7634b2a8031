"""Open a job's files: the graph at step 0, and the steps that follow it."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from dynbaker.errors import InputError
from dynbaker.readers import read_graph
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.streams.traces import LINES_AT_ONCE, read_arrivals
from dynbaker.readers.text.source import is_pipe
from dynbaker.snapshot import Snapshot
from dynbaker.updates import Batch, Update
from dynbaker_cli.job import PROBLEMS, Job

if TYPE_CHECKING:
    from dynbaker.readers.streams.reading import Places


class Pending(NamedTuple):
    """Steps that have been read, and can be applied without waiting for more input."""

    lines: Sequence[int]
    updates: Sequence[Update | Batch]
    times: Sequence[Moment] = ()  # only from a timed table
    spellings: Sequence[str] = ()  # of the updates, if the reader knew them


class Inputs(NamedTuple):
    snapshot: Snapshot
    steps: Iterator[Pending] | None
    places: "Places | None"  # once the steps have ended, those of the last


def open_inputs(job: Job, notify: Callable[[str], None]) -> Inputs:
    """Read the graph now. The steps are read as they are asked for."""
    trace = None if job.trace is None else read_arrivals(job.trace, notify)
    reading: dict[str, Any] = {
        "format": job.graph_format,
        "weight_attr": job.weight_attr,
        "weights": job.weights,
        "columns": job.columns,
        "notify": notify,
    }
    own_steps: Iterator[tuple[Any, ...]] | None
    if job.recipe:
        from dynbaker.readers.streams.reading import read_stream

        stream = read_stream(job.graph, job.recipe, **reading)
        snapshot, own_steps, places = stream.snapshot, stream.steps, stream.places
    else:
        loaded = read_graph(job.graph, problems=len(PROBLEMS[job.problem]), **reading)
        snapshot, own_steps, places = loaded.snapshot, loaded.trace, None
    if trace is None:
        gathered = None if own_steps is None else _gathered(own_steps, job.graph)
        return Inputs(snapshot, gathered, places)
    if own_steps is not None:
        raise InputError("this file holds its own updates, so give no TRACE with it", job.graph)
    steps = (Pending(lines, updates, (), spellings) for lines, updates, spellings in trace)
    return Inputs(snapshot, steps, places)


def _gathered(steps: Iterator[tuple[Any, ...]], path: str) -> Iterator[Pending]:
    """Gather the steps that GRAPH itself holds. A fault comes after all the steps before it."""
    most = 1 if is_pipe(path) else LINES_AT_ONCE
    rows, size = [], 0
    try:
        for row in steps:
            rows.append(row)
            size += len(row[1].updates) + 1 if isinstance(row[1], Batch) else 1
            if size >= most:
                yield Pending(*zip(*rows, strict=True))
                rows, size = [], 0
    except InputError:
        if rows:
            yield Pending(*zip(*rows, strict=True))
        raise
    if rows:
        yield Pending(*zip(*rows, strict=True))
