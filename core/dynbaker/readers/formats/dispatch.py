"""Choose the reader for a graph file, and check that the options suit it."""

from collections.abc import Iterator
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.formats.detection import format_of_header
from dynbaker.readers.formats.dimacs import read_dimacs
from dynbaker.readers.formats.edge_list import read_edge_list
from dynbaker.readers.formats.gml import read_gml
from dynbaker.readers.formats.graphml import read_graphml
from dynbaker.readers.formats.json_graph import read_json
from dynbaker.readers.formats.lookalikes import refuse_lookalikes, resemblance
from dynbaker.readers.formats.matrix_market import read_matrix_market
from dynbaker.readers.formats.metis import read_metis
from dynbaker.readers.formats.sequence import read_sequence
from dynbaker.readers.formats.table_graph import read_table_graph
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.tables.weight_table import apply_weights
from dynbaker.readers.text.file import Text
from dynbaker.snapshot import Snapshot
from dynbaker.updates import Update

_Content: TypeAlias = tuple[Snapshot, Iterator[tuple[int, Update]] | None]

_OF_EDGES = {"edgelist": read_edge_list, "csv": read_table_graph, "tsv": read_table_graph}
_NUMBERED = {"metis": read_metis, "dimacs": read_dimacs, "mtx": read_matrix_market}
_ATTRIBUTED = {"json": read_json, "graphml": read_graphml, "gml": read_gml}


def read_content(
    text: Text,
    stated: str | None,
    extension: str | None,
    weight_attr: str | None,
    table: Text | None,
    columns: str | None,
) -> _Content:
    """Read a graph in the `stated` format or the detected one, and apply a table of weights."""
    ends = None if columns is None else Columns(columns)
    head = text.head()
    kind = stated or format_of_header(text, head) or extension
    if kind is None:
        kind = "edgelist"
        refuse_lookalikes(text, head, columns_chosen=ends is not None)
    if ends and kind not in _OF_EDGES:
        raise text.error(f"--columns is for edge lists, CSV and TSV, but the format is {kind}")
    if weight_attr not in (None, "weight") and kind not in _ATTRIBUTED and table is None:
        raise text.error(
            f"--weight-attr is for JSON, GraphML, GML and --weights, but the format is {kind}"
        )
    try:
        snapshot, trace = _read(text, kind, weight_attr, ends)
    except InputError as error:
        likely = resemblance(text, head)
        if likely in (None, kind) or {likely, kind} == {"csv", "tsv"}:
            raise
        hint = f"The file was read as {kind}; if it is {likely}, add --graph-format {likely}"
        stop = "" if error.reason.endswith("?") else "."
        raise text.error(f"{error.reason}{stop} {hint}", error.line) from None
    if table:
        heading = None if kind in _ATTRIBUTED or weight_attr == "weight" else weight_attr
        snapshot = apply_weights(table, snapshot, heading, may_add=kind in _OF_EDGES)
    if not snapshot.names:
        text.notice("the graph has no vertices")
    return snapshot, trace


def _read(text: Text, kind: str, weight_attr: str | None, ends: Columns | None) -> _Content:
    if kind in _OF_EDGES:
        return _OF_EDGES[kind](text, ends), None
    if kind in _NUMBERED:
        return _NUMBERED[kind](text), None
    if kind in _ATTRIBUTED:
        return _ATTRIBUTED[kind](text, weight_attr), None
    return read_sequence(text)
