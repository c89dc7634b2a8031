"""Read a graph file of any format."""

from contextlib import ExitStack
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from dynbaker.readers.gis.opening import as_polygons
from dynbaker.readers.streams.traces import Trace
from dynbaker.readers.text.file import Text

if TYPE_CHECKING:
    from dynbaker.encodings.areas import Areas
    from dynbaker.model.snapshot import Snapshot
    from dynbaker.readers.streams.places.table import PlaceRows


@dataclass(frozen=True)
class GraphFile:
    """A graph whose names are strings, and its updates if the file holds any, as `.seq` does."""

    snapshot: "Snapshot"
    trace: Trace | None = None
    areas: "Areas | None" = None  # if the vertices are polygons
    rows: "PlaceRows | None" = None  # likewise


def read_graph(path: str, **given: Any) -> GraphFile:
    """Read a graph from a file or a pipe; `-` is standard input. Any fault raises InputError.

    The keywords are the fields of `ReadOptions`.
    """
    from dynbaker.readers.formats.dispatch import read_content, stated_format
    from dynbaker.readers.streams.options import ReadOptions

    options = ReadOptions(**given)
    stated, recipe = stated_format(options), options.recipe
    with ExitStack() as file:
        text = options.open(file, path, peek=options.format is None)
        if isinstance(text, Text) and stated in (None, "csv", "tsv") and not options.columns:
            text = as_polygons(text, path)
        if isinstance(text, Text):
            recipe.refuse_place_columns()
            graph = GraphFile(*read_content(text, stated, options))
        else:
            from dynbaker.readers.streams.places.shapes import read_areas

            snapshot, areas, rows = read_areas(text, options)
            graph = GraphFile(snapshot, None, areas, rows)
        if options.lengths is not None:
            options.lengths.review(text, graph.snapshot)
        if graph.trace is not None:
            file.pop_all()  # the trace reads on, and closes the file at its end
    return graph
