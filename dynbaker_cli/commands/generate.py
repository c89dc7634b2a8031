"""`dynbaker generate`: write a seeded graph, a trace for it, or both."""

import os
from itertools import islice
from typing import get_args

import click

from dynbaker.errors import InputError
from dynbaker.generators import Family, TraceKind, Weighting
from dynbaker.support.files import check_outputs, write_lines
from dynbaker_cli.parameters import FILE, seed_option, whole
from dynbaker_cli.terminal.console import notice

_UPDATES = 1000
# Each of these gives about a thousand vertices.
_SIZES = {"grid": 32, "ladder": 500, "torus": 32, "delaunay": 1000, "roads": 1000}


@click.command()
@click.argument("family", type=click.Choice(get_args(Family)), metavar="[FAMILY]", required=False)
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
    type=click.Choice(get_args(TraceKind)),
    help="Print a trace for the graph, in its place.",
)
@click.option(
    "-n",
    "--updates",
    type=whole(0),
    metavar="N",
    help=f"The length of the trace.  [default: {_UPDATES}, or all of grow]",
)
@click.option(
    "-o",
    "--output",
    "folder",
    type=click.Path(file_okay=False),
    metavar="DIR",
    help="Write DIR/graph.txt and DIR/trace.txt, and print nothing.",
)
@seed_option
def generate(
    family: Family | None,
    size: int | None,
    source: str | None,
    weighting: Weighting | None,
    kind: TraceKind | None,
    updates: int | None,
    folder: str | None,
    seed: int,
) -> None:
    """Write a planar graph, and a trace that keeps it planar.

    \b
    FAMILY    SIZE
    grid      its side
    ladder    its rungs; narrow enough for the paper scheme's DS
    torus     its side; not planar, but apex-minor-free, and stays so
    delaunay  its vertices; a triangulation of random points
    roads     its vertices; sparse and connected, like a road map

    \b
    Traces:
    churn     edges leave and come back
    mixed     churn, and a third of the updates set a weight
    flip      edges turn to the other diagonal of their two faces
    spike     neighbourhoods turn a million times heavier, and back
    grow      starts from the empty graph, and builds the whole one

    \b
    Examples:
      dynbaker generate delaunay 10000 --trace flip -n 5000 -o work
      dynbaker generate grid 50 > graph.txt
      dynbaker generate grid 50 --trace mixed | dynbaker run graph.txt - | head
    """
    if (family is None) == (source is None):
        raise click.UsageError(f"Give either a FAMILY ({', '.join(_SIZES)}) or --from GRAPH.")
    if updates is not None and kind is None:
        raise click.UsageError("--updates needs --trace KIND.")
    paths = _paths(folder, traced=kind is not None)
    check_outputs(paths.values(), [source])

    from dynbaker.generators.workload import Workload
    from dynbaker.readers import read_graph
    from dynbaker.readers.streams.native import graph_lines, spell

    if family is None:
        workload = Workload.around(read_graph(str(source), notify=notice).snapshot, weighting, seed)
    else:
        size = _SIZES[family] if size is None else size
        workload = Workload.generate(family, size, weighting or "uniform", seed)
    if kind is not None:  # first, since a trace may be refused and then nothing is to be replaced
        length = _UPDATES if updates is None and kind != "grow" else updates
        write_lines(paths["trace"], map(spell, islice(workload.trace(kind), length)))
    if "graph" in paths:
        write_lines(paths["graph"], graph_lines(workload.start(kind)))


def _paths(folder: str | None, *, traced: bool) -> dict[str, str]:
    """Return where the graph and the trace go. Standard output takes only one of them."""
    if folder is None:
        return {"trace" if traced else "graph": "-"}
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot be made: {error.strerror}", folder) from None
    parts = ("graph", "trace") if traced else ("graph",)
    return {part: os.path.join(folder, f"{part}.txt") for part in parts}
