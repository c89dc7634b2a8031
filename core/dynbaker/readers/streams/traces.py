"""Read a trace as it arrives."""

from collections.abc import Iterator
from contextlib import closing
from typing import TypeAlias

from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.batches import Arrival, StepMaker
from dynbaker.readers.streams.table_trace import find_trace_table, leading_verbs
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.lengths import Lengths
from dynbaker.readers.text.messages import Notify, warn
from dynbaker.readers.text.source import extension_of

Trace: TypeAlias = Iterator[tuple[int, Update | Batch]]

LINES_AT_ONCE = 512  # their updates stay in the processor's cache until they are applied


def read_trace(path: str, *, notify: Notify = warn) -> Trace:
    """Open a native, CSV or TSV trace; `-` is standard input. Yield (line number, step).

    A step is an update, or a batch at the line of its `begin`. Memory follows the longest batch,
    and nothing is awaited beyond the last line of the next step. A line that is no update raises
    InputError when it is reached.
    """
    arrivals = read_arrivals(path, notify)
    return (step for arrival in arrivals for step in zip(arrival.lines, arrival.steps, strict=True))


def read_arrivals(path: str, notify: Notify, lengths: Lengths | None = None) -> Iterator[Arrival]:
    """Open a trace as `read_trace` does, and yield its steps many at a time.

    With `lengths`, it changes roads.
    """
    text = Text(path, notify)
    text.lengths = lengths
    return _arrivals(text, extension_of(path))


def _arrivals(text: Text, extension: str) -> Iterator[Arrival]:
    with closing(text):
        if extension == ".seq":
            raise text.error("a .seq file holds its own graph: give it as GRAPH, with no TRACE")
        maker = StepMaker(text)
        for command in leading_verbs(text):
            yield from maker.take([command])
        table = find_trace_table(text, by_name=extension in (".csv", ".tsv", ".tab"))
        for first, block in text.blocks():
            lines = block[:-1].split("\n")
            for start in range(0, len(lines), LINES_AT_ONCE):
                part = lines[start : start + LINES_AT_ONCE]
                if table:
                    yield from maker.take(table.commands(first + start, part), table.weigh)
                else:
                    yield from maker.take_lines(first + start, part)
        if table:
            table.finish()
        maker.finish()
