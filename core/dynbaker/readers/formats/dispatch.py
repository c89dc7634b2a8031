"""Choose the reader for a graph file, and check that the options suit it."""

from collections.abc import Iterator
from importlib import import_module
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.formats.catalog import EDGE_LIST, READ, Format
from dynbaker.readers.formats.detection import detect, resemblance
from dynbaker.readers.formats.head import Head
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.tables.weight_table import apply_weights
from dynbaker.readers.text.file import Text
from dynbaker.snapshot import Snapshot
from dynbaker.updates import Update

_Content: TypeAlias = tuple[Snapshot, Iterator[tuple[int, Update]] | None]


def read_content(
    text: Text, stated: str | None, weight_attr: str | None, table: Text | None, columns: str | None
) -> _Content:
    """Read a graph in the `stated` format or the detected one, and apply a table of weights."""
    ends = None if columns is None else Columns(columns)
    head = Head(text)
    kind = READ[stated] if stated else detect(text, head, columns_chosen=ends is not None)
    attributed = kind.vertices == "attributes"
    if ends and kind.vertices != "columns":
        raise text.error(f"--columns is for edge lists, CSV and TSV, but the format is {kind.name}")
    if weight_attr not in (None, "weight") and not attributed and table is None:
        suited = ", ".join(x.title for x in READ.values() if x.vertices == "attributes")
        raise text.error(
            f"--weight-attr is for {suited} and --weights, but the format is {kind.name}"
        )
    try:
        snapshot, trace = _read(text, kind, weight_attr, ends, stated=stated is not None)
    except InputError as error:
        raise _with_hint(text, error, kind, resemblance(head)) from None
    if table:
        snapshot = apply_weights(
            table,
            snapshot,
            None if attributed or weight_attr == "weight" else weight_attr,
            may_add=kind.vertices == "columns",
            numbered=kind.vertices == "count",
        )
    if not snapshot.names:
        text.notice("the graph has no vertices")
    return snapshot, trace


def _read(
    text: Text, kind: Format, weight_attr: str | None, ends: Columns | None, *, stated: bool
) -> _Content:
    module, _, function = kind.reader.partition(":")
    read = getattr(import_module(module, __package__), function)
    content: Snapshot | _Content
    if kind is EDGE_LIST:
        content = read(text, ends, trusted=stated)
    elif kind.vertices == "columns":
        content = read(text, ends)
    elif kind.vertices == "attributes":
        content = read(text, weight_attr)
    else:
        content = read(text)
    return (content, None) if isinstance(content, Snapshot) else content


def _with_hint(text: Text, error: InputError, kind: Format, likely: Format | None) -> InputError:
    if likely is None or likely.reader == kind.reader or "--graph-format" in error.reason:
        return error
    if likely is EDGE_LIST and kind.vertices == "columns" and "add --" in error.reason:
        return error  # the doubt is about the columns, and an edge list would have the same ones
    advice = likely.advice or f"add --graph-format {likely.name}"
    hint = f"The file was read as {kind.title}; if it is {likely.title}, {advice}"
    stop = "" if error.reason.endswith("?") else "."
    return text.error(f"{error.reason}{stop} {hint}", error.line)
