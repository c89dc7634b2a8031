"""Read a trace, one update at a time."""

from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.formats.names import format_of_extension
from dynbaker.readers.streams.table_trace import find_trace_table
from dynbaker.readers.streams.verbs import VERB_LIST, make_update
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import Notify, warn
from dynbaker.readers.text.quoting import split_words, unquote
from dynbaker.updates import Update

Trace: TypeAlias = Iterator[tuple[int, Update]]


def read_trace(path: str, *, notify: Notify = warn) -> Trace:
    """Open a native, CSV or TSV trace; `-` is standard input. Yield (line number, update).

    Memory is constant, and nothing is awaited beyond the line of the next update. A line that
    is no update raises InputError when it is reached.
    """
    return _updates(Text(path, notify), format_of_extension(path))


def _updates(text: Text, extension: str | None) -> Trace:
    with closing(text):
        if extension == "seq":
            raise text.error("a .seq file holds its own graph: give it as GRAPH, with no TRACE")
        table = find_trace_table(text, by_name=extension in ("csv", "tsv"))
        steps = table.updates() if table else _native_updates(text)
        try:
            yield from islice(steps, 1)
        except InputError as error:
            if not error.reason.endswith(VERB_LIST):
                raise
            hint = "If this file is the graph, the arguments are swapped: GRAPH comes before TRACE"
            raise text.error(f"{error.reason}. {hint}", error.line) from None
        yield from steps


def _native_updates(text: Text) -> Trace:
    for first, block in text.blocks():
        quoted = '"' in block
        split = split_words if quoted or "#" in block else str.split
        for line, words in enumerate(map(split, block.split("\n")), first):
            if words:
                try:
                    update = make_update(list(map(unquote, words)) if quoted else words)
                except InputError as error:
                    raise text.error(error.reason, line) from None
                yield line, update
