"""Write the native graph and trace formats."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from dynbaker.readers.streams.verbs import VERBS
from dynbaker.readers.text.quoting import quote
from dynbaker.support.exact import exact_text
from dynbaker.updates import Update

if TYPE_CHECKING:
    from dynbaker.snapshot import Snapshot

_PLAIN = re.compile(r"\w[\w.-]*")
_EDGES_AT_ONCE = 1 << 16


def spell(update: Update) -> str:
    """Return an update as a line of a trace, without a line end.

    >>> spell(Update("add", "New York", "Boston"))
    'add "New York" Boston'
    """
    verb, u, v, weight = update
    if verb == "query":
        return verb
    start = f"{verb} {quote(str(u))}"
    if verb == "add" or verb == "remove":
        return f"{start} {quote(str(v))}"
    if verb == "weight" or (verb == "add-vertex" and weight != 1):
        return f"{start} {exact_text(weight)}"
    return start


def graph_lines(snapshot: "Snapshot") -> Iterator[str]:
    """Yield a graph file's lines, without line ends.

    Every vertex is listed before the edges, so the file reads back in the same vertex order.
    """
    words = [_word(str(name)) for name in snapshot.names]
    if all(weight == 1 for weight in snapshot.weights):
        yield from words
    else:
        for word, weight in zip(words, snapshot.weights, strict=True):
            yield f"weight {word} {exact_text(weight)}"
    for start in range(0, len(snapshot.edges), _EDGES_AT_ONCE):
        for u, v in snapshot.edges[start : start + _EDGES_AT_ONCE].tolist():
            yield f"{words[u]} {words[v]}"


def _word(name: str) -> str:
    """Quote whatever could make a line look like an update or like another format."""
    return quote(name, always=name.lower() in VERBS or not _PLAIN.fullmatch(name))
