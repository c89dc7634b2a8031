"""`dynbaker generate`: write a seeded graph, a trace for it, both, or a table."""

import os
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import cast, get_args

import click

from dynbaker.generators import Family, TraceKind, Weighting
from dynbaker.model.errors import InputError
from dynbaker.support.files import check_outputs, write_lines
from dynbaker_cli.parameters import FILE, seed_option, whole
from dynbaker_cli.terminal.console import notice

_UPDATES = 1000
# Each of these gives about a thousand vertices.
_SIZES = {"grid": 32, "ladder": 500, "torus": 32, "delaunay": 1000, "roads": 1000}
_SCENES = {"labels": 250, "radio": 1000}
_TABLES = {"towns": 1000, "tracks": 1000, "contacts": 1000}
_FAMILIES = _SIZES | _SCENES | _TABLES
_MOTIONS = ("turnover", "pan", "drift")
_LETTER_HEIGHT, _REACH = 1.0, 10.0  # km: of a letter of `labels`, and of a mast of `radio`


@click.command()
@click.argument("family", type=click.Choice(list(_FAMILIES)), metavar="[FAMILY]", required=False)
@click.argument("size", type=int, required=False)
@click.option("--from", "source", type=FILE, metavar="GRAPH", help="Use this graph, not a FAMILY.")
@click.option(
    "--weights",
    "weighting",
    type=click.Choice(get_args(Weighting)),
    help="All 1, from 1 to 100, or over nine decades.  [default: uniform, or those of GRAPH]",
)
@click.option(
    "--trace",
    "kind",
    type=click.Choice([*get_args(TraceKind), *_MOTIONS]),
    metavar="KIND",
    help="Print a trace for the graph, in its place.",
)
@click.option(
    "-n",
    "--updates",
    type=whole(0),
    metavar="N",
    help=f"Steps of a trace, or rows of a timed table.  [default: {_UPDATES}, or all of grow]",
)
@click.option(
    "-o",
    "--output",
    "folder",
    type=click.Path(file_okay=False),
    metavar="DIR",
    help="Write DIR/graph.txt and DIR/trace.txt, or DIR/FAMILY.csv, and print nothing.",
)
@seed_option
def generate(
    family: str | None,
    size: int | None,
    source: str | None,
    weighting: Weighting | None,
    kind: str | None,
    updates: int | None,
    folder: str | None,
    seed: int,
) -> None:
    """Write a graph and a trace for it, or a table to replay.

    \b
    FAMILY    SIZE
    grid      its side
    ladder    its rungs; narrow enough for the paper scheme's DS
    torus     its side; not planar, but apex-minor-free, and stays so
    delaunay  its vertices; a triangulation of random points
    roads     its vertices; sparse and connected, like a road map
    labels    its towns; four labels for each, joined where they overlap
    radio     its towns; joined within 10 km
    towns     its towns; a table for --within or --labels
    tracks    its places; a table for --time and --within
    contacts  its people; a table for --time and --window

    \b
    Traces that keep a graph planar:
    churn        edges leave and come back
    mixed        churn, and a third of the updates set a weight
    constraints  mixed, and every second update is about a constraint
    exchange     starts without a fifth of the edges, and swaps them in
    flip         edges turn to the other diagonal of their two faces
    spike        neighbourhoods turn a million times heavier, and back
    grow         starts from the empty graph, and builds the whole one

    \b
    Traces for labels and radio, of one batch an event:
    turnover  towns leave and come back
    pan       a view of half of the towns slides east and back
    drift     towns move a little

    \b
    Examples:
      dynbaker generate delaunay 10000 --trace flip -n 5000 -o work
      dynbaker generate grid 50 > graph.txt
      dynbaker generate grid 50 --trace mixed | dynbaker run graph.txt - | head
    """
    if (family is None) == (source is None):
        raise click.UsageError(f"Give either a FAMILY ({', '.join(_FAMILIES)}) or --from GRAPH.")
    if family in _TABLES and (kind or weighting):
        raise click.UsageError(f"{family} is a table, and takes no --trace or --weights.")
    if updates is not None and kind is None and family not in ("tracks", "contacts"):
        raise click.UsageError("--updates needs --trace KIND, or a timed table.")
    kinds = _MOTIONS if family in _SCENES else get_args(TraceKind)
    if kind is not None and kind not in kinds:
        raise click.UsageError(f"The traces of {family or 'GRAPH'} are {', '.join(kinds)}.")
    # The trace comes first, since it may be refused and then nothing is to be replaced.
    names = [f"{family}.csv"] if family in _TABLES else ["trace.txt"] * bool(kind) + ["graph.txt"]
    paths = _paths(folder, names)
    check_outputs(paths, [source])

    size = _FAMILIES.get(str(family), 0) if size is None else size
    length = _UPDATES if updates is None and kind != "grow" else updates
    contents: Iterable[Iterable[str]]
    if family in _TABLES:
        contents = [_table(family, size, length or 0, seed)]
    elif family in _SCENES:
        contents = _scene(family, size, weighting or "uniform", kind, length, seed)
    else:
        origin = (cast(Family, family), size) if source is None else source
        contents = _planar(origin, weighting, cast("TraceKind | None", kind), length, seed)
    if kind == "exchange" and folder is None:
        notice("this trace starts without some of the graph's edges; -o DIR writes that graph too")
    for path, lines in zip(paths, contents, strict=False):
        write_lines(path, lines)


def _table(family: str, size: int, rows: int, seed: int) -> Iterator[str]:
    from dynbaker.generators.contacts import contact_table
    from dynbaker.generators.towns import Towns

    if family == "contacts":
        return contact_table(size, rows, seed)
    towns = Towns.generate(size, seed)
    return towns.table() if family == "towns" else towns.tracks(rows, seed)


def _scene(
    family: str, size: int, weighting: Weighting, kind: str | None, length: int | None, seed: int
) -> Iterator[Iterable[str]]:
    """Yield the lines of the trace if one is asked for, and then those of the graph."""
    from dynbaker.generators.scenes import Motion, Scene, TownWeighting
    from dynbaker.generators.towns import Towns
    from dynbaker.readers.streams.native import graph_lines, trace_lines

    towns, motion = Towns.generate(size, seed), cast("Motion | None", kind)
    weights: TownWeighting = "people" if weighting == "heavy" else weighting
    if family == "labels":
        scene = Scene.labels(towns, _LETTER_HEIGHT, 4, weights)
    else:
        scene = Scene.radio(towns, _REACH, weights)
    if motion is not None:
        yield trace_lines(islice(scene.trace(motion, seed), length))
    yield graph_lines(scene.start(motion))


def _planar(
    origin: str | tuple[Family, int],
    weighting: Weighting | None,
    kind: TraceKind | None,
    length: int | None,
    seed: int,
) -> Iterator[Iterable[str]]:
    """Do the same for a graph file, or for a family and its size."""
    from dynbaker.generators.workload import Workload
    from dynbaker.readers import read_graph
    from dynbaker.readers.streams.native import graph_lines, trace_lines

    if isinstance(origin, str):
        workload = Workload.around(read_graph(origin, notify=notice).snapshot, weighting, seed)
    else:
        workload = Workload.generate(*origin, weighting or "uniform", seed)
    if kind is not None:
        yield trace_lines(islice(workload.trace(kind), length))
    yield graph_lines(workload.start(kind))


def _paths(folder: str | None, names: list[str]) -> list[str]:
    """Return where these files go. Standard output takes only the first."""
    if folder is None:
        return ["-"]
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be made: {error.strerror}", folder) from None
    return [os.path.join(folder, name) for name in names]
