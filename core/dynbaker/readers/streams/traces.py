"""Read a trace, one step at a time."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from typing import TypeAlias

from dynbaker.errors import InputError
from dynbaker.readers.streams.table_trace import find_trace_table, leading_verbs
from dynbaker.readers.streams.verbs import MARKS, VERB_LIST, make_update
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import Notify, counted, warn
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.readers.text.quoting import split_words, unquote
from dynbaker.readers.text.source import extension_of
from dynbaker.support.exact import Exact
from dynbaker.updates import Batch, Update

Trace: TypeAlias = Iterator[tuple[int, Update | Batch]]

_SWAPPED = "If this file is the graph, the arguments are swapped: GRAPH comes before TRACE"


def read_trace(path: str, *, notify: Notify = warn) -> Trace:
    """Open a native, CSV or TSV trace; `-` is standard input. Yield (line number, step).

    A step is an update, or a batch at the line of its `begin`. Memory follows the longest batch,
    and nothing is awaited beyond the last line of the next step. A line that is no update raises
    InputError when it is reached.
    """
    return _steps(Text(path, notify), extension_of(path))


def _steps(text: Text, extension: str) -> Trace:
    with closing(text):
        if extension == ".seq":
            raise text.error("a .seq file holds its own graph: give it as GRAPH, with no TRACE")
        parser = _Parser(text)
        yield from parser.steps(leading_verbs(text))
        if table := find_trace_table(text, by_name=extension in (".csv", ".tsv", ".tab")):
            yield from parser.steps(table.commands(), table.weigh)
        else:
            for first, block in text.blocks():
                yield from parser.steps(_commands(text, first, block))
        parser.finish()


def _commands(text: Text, first: int, block: str) -> Iterator[tuple[int, list[str]]]:
    """Return the number and the words of each line of a native trace."""
    lines = block.split("\n")
    if '"' in block:
        return _unquoted(text, enumerate(map(split_words, lines), first))
    return enumerate(map(split_words if "#" in block else str.split, lines), first)


def _unquoted(
    text: Text, commands: Iterable[tuple[int, list[str]]]
) -> Iterator[tuple[int, list[str]]]:
    for line, words in commands:
        try:
            yield line, list(map(unquote, words))
        except InputError as error:
            raise text.error(error.reason, line) from None


class _Parser:
    """Makes steps of verbs and their arguments. A batch may run on from one call into the next."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._started = False  # whether any line has been understood
        self._begin = 0  # the line of the open batch's `begin`, or 0
        self._updates: list[Update] = []
        self._lines: list[int] = []

    def steps(
        self,
        commands: Iterable[tuple[int, list[str]]],
        weigh: Callable[[str], Exact] = parse_weight,
    ) -> Trace:
        for line, words in commands:
            if not words:
                continue
            try:
                update = make_update(words, weigh)
            except InputError as error:
                if words[0].lower() not in MARKS:
                    swapped = not self._started and error.reason.endswith(VERB_LIST)
                    reason = f"{error.reason}. {_SWAPPED}" if swapped else error.reason
                    raise self._text.error(reason, line) from None
                yield from self._mark(line, words)
            else:
                if not self._begin:
                    yield line, update
                elif update.verb == "query":
                    raise self._inside_batch("query", line)
                else:
                    self._updates.append(update)
                    self._lines.append(line)
            self._started = True

    def finish(self) -> None:
        if self._begin:
            reason = "the batch that begins here has no 'commit', so none of it is applied"
            raise self._text.error(reason, self._begin)

    def _mark(self, line: int, words: list[str]) -> Trace:
        mark = words[0].lower()
        if len(words) > 1:
            reason = f"expected '{mark}', but found {counted(len(words) - 1, 'argument')}"
            raise self._text.error(reason, line)
        if mark == "begin":
            if self._begin:
                raise self._inside_batch("begin", line)
            self._begin = line
        elif self._begin:
            step = self._begin, Batch(self._updates, self._lines)
            self._begin, self._updates, self._lines = 0, [], []
            yield step
        else:
            raise self._text.error("this 'commit' has no 'begin' before it", line)

    def _inside_batch(self, verb: str, line: int) -> InputError:
        reason = f"'{verb}' cannot be inside the batch that begins at line {self._begin}"
        return self._text.error(reason, line)
