"""Choose the reader for a graph file, and check that the options suit it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import TypeAlias

from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.model.updates import Update
from dynbaker.readers.formats.catalog import EDGE_LIST, READ, Format
from dynbaker.readers.formats.detection import detect, resemblance
from dynbaker.readers.formats.head import Head
from dynbaker.readers.streams.options import ReadOptions
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown

_Content: TypeAlias = tuple[Snapshot, Iterator[tuple[int, Update]] | None]


def stated_format(options: ReadOptions) -> str | None:
    """Return the format that the user has stated, by name or by its delimiter."""
    name, delimiter = options.format, options.recipe.cell_delimiter
    if name is not None and name not in READ:
        raise InputError(f"{shown(name)} is not one of the formats {', '.join(READ)}")
    if delimiter is None:
        return name
    if name not in (None, "csv", "tsv"):
        raise InputError(f"--delimiter is for CSV and TSV, but the format is {name}")
    return "edgelist" if delimiter == " " else "csv"


def read_content(text: Text, stated: str | None, options: ReadOptions) -> _Content:
    """Read a graph in the `stated` format or the detected one, and apply a table of weights."""
    ends, weight_attr, head = options.chosen, options.weight_attr, Head(text)
    kind = READ[stated] if stated else detect(text, head, columns_chosen=ends is not None)
    if ends and kind.takes != "columns":
        raise text.error(f"--columns is for edge lists, CSV and TSV, but the format is {kind.name}")
    if kind.takes == "attribute" or weight_attr == "weight":
        options = replace(options, weight_attr=None)  # so it names no column of --weights
    elif options.own_weights is not None:
        suited = ", ".join(x.title for x in READ.values() if x.takes == "attribute")
        raise text.error(
            f"--weight-attr is for {suited} and --weights, but the format is {kind.name}"
        )
    module, _, function = kind.reader.partition(":")
    read = getattr(import_module(module, __package__), function)
    if kind is EDGE_LIST:
        read = partial(read, trusted=stated is not None)
    try:
        content = read(text, *{"columns": [ends], "attribute": [weight_attr], "": []}[kind.takes])
    except InputError as error:
        raise _with_hint(text, error, kind, resemblance(head)) from None
    snapshot, trace = (content, None) if isinstance(content, Snapshot) else content
    snapshot = options.weigh(snapshot, may_add=kind.takes == "columns")
    if not snapshot.names:
        text.notice("the graph has no vertices")
    return snapshot, trace


def _with_hint(text: Text, error: InputError, kind: Format, likely: Format | None) -> InputError:
    if likely is None or likely.reader == kind.reader or "--graph-format" in error.reason:
        return error
    if likely is EDGE_LIST and kind.takes == "columns" and "add --" in error.reason:
        return error  # the doubt is about the columns, and an edge list would have the same ones
    advice = likely.advice or f"add --graph-format {likely.name}"
    hint = f"The file was read as {kind.title}; if it is {likely.title}, {advice}"
    stop = "" if error.reason.endswith("?") else "."
    return text.error(f"{error.reason}{stop} {hint}", error.line)
