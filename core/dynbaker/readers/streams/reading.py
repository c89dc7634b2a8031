"""Read a table of timed edges or of places. docs/streams.md states the rules."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from dynbaker.errors import InputError
from dynbaker.readers.streams.opening import Request
from dynbaker.readers.streams.places import coordinates
from dynbaker.readers.streams.places.moving import MovingPlaces
from dynbaker.readers.streams.places.rules import Place, Rule
from dynbaker.readers.streams.places.still import Guard, graph_of
from dynbaker.readers.streams.places.table import PlaceRows, read_places
from dynbaker.readers.streams.places.timed import TimedPlaces
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.streams.sheet import Sheet
from dynbaker.readers.streams.timed_edges import EdgeRows, TimedEdges, has_ends
from dynbaker.readers.streams.timeline import Timeline, time_names
from dynbaker.readers.streams.times import TimedStep
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.tables.weight_table import apply_weights, read_weights
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import Notify, warn
from dynbaker.readers.text.source import is_pipe
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact
from dynbaker.support.sizes import byte_size

EDGE_BYTES = 150  # a run's peak memory for each edge of a still table
MOVING_EDGE_BYTES = 600  # likewise for an edge that arrives as an update

_NO_EDGES = np.zeros((0, 2), np.int32)


class Places(NamedTuple):
    """The places of the latest step, by name. They are in `degrees` or on a plane."""

    rule: Rule
    degrees: bool
    by_name: Mapping[str, Place]


@dataclass(frozen=True)
class Stream:
    """A graph whose names are strings. Under --time it is empty, and `steps` build it."""

    snapshot: Snapshot
    steps: Iterator[TimedStep] | None = None
    places: Places | None = None


def read_stream(
    path: str,
    recipe: Recipe,
    *,
    format: str | None = None,
    weight_attr: str | None = None,
    weights: str | None = None,
    columns: str | None = None,
    notify: Notify = warn,
) -> Stream:
    """Read a table from a file or a pipe; `-` is standard input. Any fault raises InputError.

    The other arguments are those of `read_graph`, but for places `columns` is "X,Y" or "X,Y,ID".
    """
    if not recipe:
        raise InputError("a stream needs --time, --sign, --within or --labels")
    if format not in (None, "csv", "tsv", "edgelist"):
        raise InputError(f"times and places are read from CSV, TSV or an edge list, not {format}")
    if path == weights == "-":
        raise InputError("the table and its weights cannot both come from standard input")
    heading, own = (weight_attr, None) if weights else (None, weight_attr)
    if own is not None and not recipe.has_places:
        raise InputError("a row of a timed table is an edge, so --weight-attr needs --weights")
    chosen = None if columns is None else Columns(columns, places=recipe.has_places)
    live = recipe.has_steps and is_pipe(path)
    with ExitStack() as file, ExitStack() as table_file:
        text = file.enter_context(closing(Text(path, notify)))
        table = table_file.enter_context(closing(Text(weights, notify))) if weights else None
        sheet = Sheet(text, _request(recipe, chosen), format, live=live)
        if not recipe.has_steps:
            return _still(PlaceRows(sheet, recipe, chosen, own), recipe, table, heading)
        given = read_weights(table, heading) if table else {}
        stream = _timed(sheet, Timeline(sheet, recipe, live=live), recipe, chosen, own, given)
        if live:
            file.pop_all()  # the steps read on, and close the file at its end
        return stream


def _request(recipe: Recipe, columns: Columns | None) -> Request:
    times = time_names(recipe.time)
    signs = [] if recipe.sign is None else [recipe.sign.strip()]
    picked = columns.names if columns else []
    named = [("--time", name) for name in times] + [("--columns", name) for name in picked]
    named += [("--sign", name) for name in signs]
    named += [("--columns", columns.key)] if columns and columns.key else []
    wrong = "numbers or dates" if times else "signs"
    if not recipe.has_places:
        return Request(named, times or signs, has_ends, f"{named[0][0]} names no column of {wrong}")
    otherwise = "--time or --columns names a column without numbers" if named else None
    return Request(named, times + picked, has_coordinates, otherwise or coordinates.WANTED)


def _still(rows: PlaceRows, recipe: Recipe, table: Text | None, heading: str | None) -> Stream:
    places = read_places(rows)
    if table:
        plain = Snapshot(list(places), _NO_EDGES, [place.weight for place in places.values()])
        weights = apply_weights(table, plain, heading, may_add=False).weights
        for name, weight in zip(plain.names, weights, strict=True):
            places[str(name)] = places[str(name)]._replace(weight=weight)
    try:
        snapshot = graph_of(places, rows.rule, _guard(recipe, EDGE_BYTES))
    except InputError as error:
        raise rows.sheet.text.error(error.reason) from None
    return Stream(snapshot, None, Places(rows.rule, rows.globe, places))


def _timed(
    sheet: Sheet,
    timeline: Timeline,
    recipe: Recipe,
    columns: Columns | None,
    weight_attr: str | None,
    weights: Mapping[str, Exact],
) -> Stream:
    empty = Snapshot([], _NO_EDGES, [])
    if not recipe.has_places:
        read = EdgeRows(sheet, timeline, columns).read
        return Stream(empty, timeline.steps(read, TimedEdges(sheet, recipe.span, weights)))
    rows = PlaceRows(sheet, recipe, columns, weight_attr, timeline.columns)
    timeline.watch(rows.unused)
    moving = MovingPlaces(rows.rule, {}, _guard(recipe, MOVING_EDGE_BYTES))
    graph = TimedPlaces(rows, moving, timeline.sign, recipe.span, weights)
    places = Places(rows.rule, rows.globe, moving.places)
    return Stream(empty, timeline.steps(graph.read, graph), places)


def _guard(recipe: Recipe, edge_bytes: int) -> Guard:
    memory = limits.available_memory()
    most = min(memory // edge_bytes, limits.EDGES)
    cause, advice = "the labels make", "make them smaller"
    if recipe.within is not None:
        cause, advice = f"--within {recipe.within} makes", "choose a smaller radius"

    def guard(edges: int) -> None:
        if edges > most:
            raise InputError(
                f"{cause} at least {edges:,} edges, but only {most:,} fit "
                f"in {byte_size(memory)} of memory; {advice}"
            )

    return guard
