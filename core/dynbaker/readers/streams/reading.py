"""Read a table of timed edges or of places. docs/streams.md states the rules."""

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from dynbaker.encodings.journal import Journal
from dynbaker.encodings.moving import MovingPlaces
from dynbaker.encodings.rules import Place, Rule
from dynbaker.encodings.still import graph_of
from dynbaker.encodings.zoom.style import Style
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.streams.places import coordinates
from dynbaker.readers.streams.places.table import PlaceRows, read_places
from dynbaker.readers.streams.places.timed import TimedPlaces
from dynbaker.readers.streams.recipe import Recipe
from dynbaker.readers.streams.signs import sign_of
from dynbaker.readers.streams.timed_edges import EdgeRows, TimedEdges
from dynbaker.readers.streams.timeline import Timeline, time_names
from dynbaker.readers.streams.times import TimedStep
from dynbaker.readers.tables.axes import has_coordinates
from dynbaker.readers.tables.headings import Columns, known_ends
from dynbaker.readers.tables.opening import Request
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.source import is_pipe

_NO_EDGES = np.zeros((0, 2), np.int32)


class Places(NamedTuple):
    """The places of the latest step, by name. They are in `degrees` or on a plane."""

    rule: Rule
    degrees: bool
    by_name: Mapping[str, Place]
    journal: Journal | None = None  # only of a timed table
    style: Style | None = None  # under --zoom; the places are then in pixels of its last zoom
    two_sided: bool = False  # whether the names are those of sites and clients


@dataclass(frozen=True)
class Stream:
    """A graph whose names are strings. Under --time it is empty, and `steps` build it."""

    snapshot: Snapshot
    steps: Iterator[TimedStep] | None = None
    places: Places | None = None
    rows: PlaceRows | None = None


def read_stream(path: str, recipe: Recipe, **given: Any) -> Stream:
    """Read a table from a file or a pipe; `-` is standard input. Any fault raises InputError.

    The keywords are the other fields of `ReadOptions`.
    """
    options = ReadOptions(recipe, **given)
    if not recipe:
        raise InputError("a stream needs --time, --sign, --within or --labels")
    if (kind := options.format) not in (None, "csv", "tsv", "edgelist"):
        raise InputError(f"times and places are read from CSV, TSV or an edge list, not {kind}")
    if not recipe.has_places:
        recipe.refuse_place_columns()
        if options.own_weights is not None:
            raise InputError("a row of a timed table is an edge, so --weight-attr needs --weights")
    live = recipe.has_steps and is_pipe(path)
    with ExitStack() as file:
        sheet = options.sheet(file, path, _request(recipe, options.chosen), live=live)
        if not recipe.has_steps:
            return _still(place_rows(sheet, options), options)
        stream = _timed(sheet, options, live=live)
        if live:
            file.pop_all()  # the steps read on, and close the file at its end
        return stream


def place_rows(sheet: Sheet, options: ReadOptions) -> PlaceRows:
    if isinstance(sheet.text, Text):
        return PlaceRows(sheet, options)
    from dynbaker.readers.streams.places.shapes import rows_of_points

    return rows_of_points(sheet, options)


def _request(recipe: Recipe, columns: Columns | None) -> Request:
    times = time_names(recipe.time)
    signs = [] if recipe.sign is None else [recipe.sign.strip()]
    picked = columns.names if columns else [x for x in (recipe.lon, recipe.lat) if x]
    named = [("--time", name) for name in times] + list(recipe.of_places.items())
    named += [("--columns", name) for name in picked if columns]
    named += [("--sign", name) for name in signs]
    named += [("--columns", columns.key)] if columns and columns.key else []
    wrong = "numbers or dates" if times else "signs"
    if not recipe.has_places:
        reason = f"{named[0][0]} names no column of {wrong}"
        return Request(named, times or signs, known_ends, reason, sign_of)
    otherwise = "a column of times or coordinates has no numbers" if times + picked else None
    return Request(named, times + picked, has_coordinates, otherwise or coordinates.WANTED)


def _still(rows: PlaceRows, options: ReadOptions) -> Stream:
    places, recipe = read_places(rows), options.recipe
    if options.weights:
        plain = Snapshot(list(places), _NO_EDGES, [place.weight for place in places.values()])
        for name, weight in zip(places, options.weigh(plain).weights, strict=True):
            places[name] = places[name]._replace(weight=weight)
    if rows.lettering:  # what is admitted to the graph depends on the sets
        places = rows.lettering.on_the_map(places)
        on_map = Places(rows.rule, False, places, style=recipe.style)
        return Stream(Snapshot([], _NO_EDGES, []), None, on_map, rows)
    with rows.sheet.text.at(None):
        snapshot = graph_of(places, rows.rule, recipe.guard())
    return Stream(snapshot, None, Places(rows.rule, rows.globe, places), rows)


def _timed(sheet: Sheet, options: ReadOptions, *, live: bool) -> Stream:
    recipe, weights = options.recipe, options.weights_by_name()
    timeline, empty = Timeline(sheet, recipe, live=live), Snapshot([], _NO_EDGES, [])
    if not recipe.has_places:
        read = EdgeRows(sheet, timeline, options.chosen).read
        return Stream(empty, timeline.steps(read, TimedEdges(sheet, recipe.span, weights)))
    rows = place_rows(sheet, options)
    timeline.watch(sheet.free())
    rows.note_unused()
    moving = MovingPlaces(rows.rule, {}, recipe.guard())
    graph = TimedPlaces(rows, moving, timeline.sign, recipe.span, weights)
    degrees = rows.globe and not recipe.zoom
    places = Places(rows.rule, degrees, moving.places, graph.journal, recipe.style)
    return Stream(empty, timeline.steps(graph.read, graph), places, rows)
