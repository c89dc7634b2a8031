"""Open a job's files: the graph at step 0, and the steps that follow it."""

from collections.abc import Callable, Iterator, Sequence
from time import perf_counter_ns
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from dynbaker.encodings.sites import is_two_sided
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Batch, Update
from dynbaker.readers import read_graph
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.streams.traces import LINES_AT_ONCE, read_arrivals
from dynbaker.readers.text.constraints import ConstraintColumns
from dynbaker.readers.text.lengths import Lengths
from dynbaker.readers.text.messages import Reading
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.source import is_pipe
from dynbaker.support.exact import simplest
from dynbaker_cli.job import PROBLEMS, Job

if TYPE_CHECKING:
    from dynbaker.encodings.areas import Areas
    from dynbaker.encodings.roads import Roads
    from dynbaker.encodings.zoom.labelling import Labelling
    from dynbaker.readers.streams.places.table import PlaceRows
    from dynbaker.readers.streams.reading import Places, Stream


class Pending(NamedTuple):
    """Steps that have been read, and can be applied without waiting for more input."""

    lines: Sequence[int]
    updates: Sequence[Update | Batch]
    times: Sequence[Moment] = ()  # only from a timed table
    spellings: Sequence[str] = ()  # of the updates, if the reader knew them


class Inputs(NamedTuple):
    snapshot: Snapshot
    steps: Iterator[Pending] | None
    places: "Places | Areas | None"  # once the steps have ended, those of the last
    rows: "PlaceRows | None" = None  # those of the places or areas
    roads: "Roads | None" = None  # under --reach, those that `snapshot` was made of
    search_time: int = 0  # the nanoseconds that this took
    two_sided: bool = False  # whether the vertices are sites and clients
    labelling: "Labelling | None" = None  # under --zoom, unless a file holds the steps


def open_inputs(job: Job, notify: Callable[[str], None]) -> Inputs:
    """Read the graph now. The steps are read as they are asked for."""
    inputs = _open_files(job, notify)
    if job.reach is None:
        return inputs
    if inputs.two_sided:
        raise InputError("--reach needs roads, but this file holds sites and clients", job.graph)
    from dynbaker.encodings.reach import reach_graph
    from dynbaker.encodings.roads import Roads

    started, roads = perf_counter_ns(), Roads(inputs.snapshot, simplest(job.reach))
    snapshot = reach_graph(inputs.snapshot, roads.reach)
    return inputs._replace(snapshot=snapshot, roads=roads, search_time=perf_counter_ns() - started)


def _open_files(job: Job, notify: Callable[[str], None]) -> Inputs:
    lengths = None if job.reach is None else Lengths(job.length)
    trace = None if job.trace is None else read_arrivals(job.trace, notify, lengths)
    reading: dict[str, Any] = {
        "format": job.graph_format,
        "weight_attr": job.weight_attr,
        "weights": job.weights,
        "columns": job.columns,
        "lenient": job.lenient,
        "notify": notify,
        "constraints": (columns := ConstraintColumns(job.require, job.forbid, job.demand)),
    }
    own_steps: Iterator[tuple[Any, ...]] | None
    places: Places | Areas | None
    two_sided = job.sites is not None or job.pairs is not None
    if two_sided:
        stream, columns = _read_sides(job, reading)
        snapshot, own_steps, places, rows = stream.snapshot, None, stream.places, stream.rows
    elif job.recipe:
        from dynbaker.readers.streams.reading import read_stream

        stream = read_stream(job.graph, job.recipe, **reading)
        snapshot, own_steps, places, rows = (
            stream.snapshot,
            stream.steps,
            stream.places,
            stream.rows,
        )
    else:
        reading["recipe"] = job.recipe
        reading["lengths"] = lengths
        loaded = read_graph(job.graph, problems=len(PROBLEMS[job.problem]), **reading)
        snapshot, own_steps, places, rows = loaded.snapshot, loaded.trace, loaded.areas, loaded.rows
        two_sided = is_two_sided(snapshot)
        columns = _of_sides(job, columns) if two_sided and columns else columns
    if columns:
        snapshot, own_steps = _with_constraints(job, columns, snapshot, own_steps, notify)
    if job.recipe.zoom and own_steps is None:
        labelling = _labelling(cast("Places", places), columns)
        if job.admits_labels:
            zooms = _zoom_steps(labelling) if len(labelling.zooms) > 1 else None
            return Inputs(labelling.first_graph(), zooms, places, rows, labelling=labelling)
        snapshot = labelling.whole_graph()
    if trace is None:
        gathered = None if own_steps is None else _gathered(own_steps, job.graph)
        return Inputs(snapshot, gathered, places, rows, two_sided=two_sided)
    if own_steps is not None:
        raise InputError("this file holds its own updates, so give no TRACE with it", job.graph)
    steps = (Pending(lines, updates, (), spellings) for lines, updates, spellings in trace)
    return Inputs(snapshot, steps, places, rows, two_sided=two_sided)


def _read_sides(job: Job, reading: dict[str, Any]) -> tuple["Stream", ConstraintColumns]:
    from dynbaker.readers.siting.columns import SideColumns
    from dynbaker.readers.siting.pairs import read_pairs
    from dynbaker.readers.siting.places import read_siting
    from dynbaker.readers.streams.options import ReadOptions

    of_sites = ConstraintColumns(job.require, job.forbid)
    columns = SideColumns(of_sites, ConstraintColumns(demand=job.demand))
    options = ReadOptions(job.recipe, **reading)
    if job.sites is not None:
        return read_siting(job.graph, job.sites, options, columns), columns
    return read_pairs(job.graph, str(job.pairs), options, columns), columns


def _of_sides(job: Job, columns: ConstraintColumns) -> ConstraintColumns:
    """A file of sites and clients has no columns, and the rows of --weights are its sites."""
    from dynbaker.readers.siting.columns import SideColumns

    if job.demand is not None and not is_numeral(job.demand):
        raise InputError("the clients have no columns, so --demand takes a number", job.graph)
    columns.check_found(job.graph)
    return SideColumns(columns, ConstraintColumns(demand=job.demand))


def _with_constraints(
    job: Job,
    columns: ConstraintColumns,
    snapshot: Snapshot,
    own_steps: Iterator[tuple[Any, ...]] | None,
    notify: Callable[[str], None],
) -> tuple[Snapshot, Iterator[tuple[Any, ...]] | None]:
    from dynbaker.encodings.constraints import constrained, constrained_steps

    columns.check_found(job.graph)
    columns.note_unmatched(notify)
    positions = job.recipe.labels or 1
    if own_steps is None or not job.recipe.has_steps:
        return constrained(snapshot, columns, positions), own_steps
    if positions > 1 and job.require is not None:
        raise InputError("--require picks corners only in a table without times; use --labels 1")
    return snapshot, constrained_steps(own_steps, columns, positions)


def _labelling(places: "Places", columns: ConstraintColumns) -> "Labelling":
    from dynbaker.encodings.constraints import marks_of_place
    from dynbaker.encodings.zoom.labelling import Labelling

    assert places.style is not None
    marks = {name: marks_of_place(columns, name) for name in places.by_name if columns}
    required = {name for name in marks if marks[name].required}
    forbidden = {name for name in marks if marks[name].forbidden}
    zooms = places.style.zooms
    return Labelling(places.by_name, places.rule.positions, zooms, required, forbidden)


def _zoom_steps(labelling: "Labelling") -> Iterator[Pending]:
    """A zoom's updates depend on the set of the zoom before, so they cannot be read ahead."""
    for zoom in labelling.zooms[1:]:
        yield Pending([0], [Batch(labelling.zoom_in())], (), [f"zoom {zoom}"])


def without_readings(notify: Callable[[str], None]) -> Callable[[str], None]:
    """Pass on every notice but the lines that say how the tables were read."""
    return lambda message: None if isinstance(message, Reading) else notify(message)


def _gathered(steps: Iterator[tuple[Any, ...]], path: str) -> Iterator[Pending]:
    """Gather the steps that GRAPH itself holds. A fault comes after all the steps before it."""
    most = 1 if is_pipe(path) else 4 * LINES_AT_ONCE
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
