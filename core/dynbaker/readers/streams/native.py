"""Write the native graph and trace formats."""

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.verbs import MARKS, VERBS
from dynbaker.readers.text.quoting import quote
from dynbaker.support.exact import exact_text

if TYPE_CHECKING:
    from dynbaker.model.snapshot import Snapshot

_PLAIN = re.compile(r"\w[\w.-]*")
_EDGES_AT_ONCE = 1 << 16


def spell(update: Update | Batch) -> str:
    """Return an update as a line of a trace, without a line end, and a batch as its size.

    >>> spell(Update("add", "New York", "Boston"))
    'add "New York" Boston'
    """
    if isinstance(update, Batch):
        return f"batch {len(update.updates)}"
    verb, u, v, weight = update
    if verb == "query":
        return verb
    start = f"{verb} {quote(str(u))}"
    if verb == "length" or (verb == "add" and weight != 1):
        return f"{start} {quote(str(v))} {exact_text(weight)}"
    if verb == "add" or verb == "remove":
        return f"{start} {quote(str(v))}"
    if verb in ("weight", "demand") or (verb == "add-vertex" and weight != 1):
        return f"{start} {exact_text(weight)}"
    return start


def trace_lines(steps: Iterable[Update | Batch]) -> Iterator[str]:
    """Yield a trace file's lines, without line ends.

    >>> list(trace_lines([Batch([Update("add", 1, 2)]), Update("query")]))
    ['begin', 'add 1 2', 'commit', 'query']
    """
    for step in steps:
        if isinstance(step, Batch):
            yield "begin"
            yield from map(spell, step.updates)
            yield "commit"
        else:
            yield spell(step)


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
    is_verb = name.lower() in VERBS or name.lower() in MARKS
    return quote(name, always=is_verb or not _PLAIN.fullmatch(name))
