"""Read a graph file of any format."""

from contextlib import ExitStack, closing
from dataclasses import dataclass
from typing import TYPE_CHECKING

from dynbaker.errors import InputError
from dynbaker.readers.formats.catalog import GRAPH_FORMATS
from dynbaker.readers.streams.traces import Trace
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import Notify, shown, warn

if TYPE_CHECKING:
    from dynbaker.snapshot import Snapshot


@dataclass(frozen=True)
class GraphFile:
    """A graph whose names are strings, and its updates if the file holds any, as `.seq` does."""

    snapshot: "Snapshot"
    trace: Trace | None = None


def read_graph(
    path: str,
    *,
    format: str | None = None,
    weight_attr: str | None = None,
    weights: str | None = None,
    columns: str | None = None,
    notify: Notify = warn,
    problems: int = 1,
) -> GraphFile:
    """Read a graph from a file or a pipe; `-` is standard input. Any fault raises InputError.

    `format` is one of GRAPH_FORMATS, and is detected if it is None. `weight_attr` names the
    vertex attribute or the column that holds the weights. `weights` is the path of a table of
    vertices and weights. `columns`, as "A,B", picks an edge's two ends. `notify` is told of
    whatever was ignored, merged or assumed. A graph is refused if the memory cannot hold it with
    that many `problems`.
    """
    from dynbaker.readers.formats.dispatch import read_content

    if format is not None and format not in GRAPH_FORMATS:
        raise InputError(f"{shown(format)} is not one of the formats {', '.join(GRAPH_FORMATS)}")
    if path == weights == "-":
        raise InputError("the graph and its weights cannot both come from standard input")
    with ExitStack() as graph_file, ExitStack() as table_file:
        text = graph_file.enter_context(closing(Text(path, notify, problems)))
        table = (
            None if weights is None else table_file.enter_context(closing(Text(weights, notify)))
        )
        snapshot, trace = read_content(text, format, weight_attr, table, columns)
        if trace is not None:
            graph_file.pop_all()  # the trace reads on, and closes the file at its end
    return GraphFile(snapshot, trace)
