"""Make steps of a trace's verbs and arguments: an update each, or a batch from begin to commit."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, pairwise
from typing import NamedTuple, TypeAlias, cast

from dynbaker._kernel import UpdateMaker, read_updates
from dynbaker.model.errors import InputError
from dynbaker.model.updates import Batch, Update
from dynbaker.readers.streams.verbs import MARKS, VERB_LIST, make_update
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted
from dynbaker.readers.text.numbers import parse_weight
from dynbaker.readers.text.quoting import split_words, unquote_all
from dynbaker.support.exact import Exact

Commands: TypeAlias = Iterable[tuple[int, list[str]]]  # the number and the words of each line

_MAKER = UpdateMaker(Update)
_COMMIT = ["commit"]
_new = tuple.__new__  # twice as quick as a named tuple's own constructor
_SWAPPED = "If this file is the graph, the arguments are swapped: GRAPH comes before TRACE"


class Arrival(NamedTuple):
    """Steps that were read without waiting in between, and the line at which each starts."""

    lines: Sequence[int]
    steps: Sequence[Update | Batch]
    spellings: Sequence[str] = ()  # `native.spell` of each step, if that is known already


class StepMaker:
    """A batch may run on from one call of `take` into the next.

    Invariant: if a batch is open, `_steps` from place `_batch_start` on are its updates so far.
    """

    def __init__(self, text: Text) -> None:
        self._text = text
        self._lines: list[int] = []
        self._steps: list[Update | Batch] = []
        self._begin = 0  # the line of the open batch's `begin`, or 0
        self._batch_start = 0
        self._delivered = False

    def take(
        self, commands: Commands, weigh: Callable[[str], Exact] = parse_weight
    ) -> Iterator[Arrival]:
        """Yield the steps that these lines complete, if any. Then raise the fault of a bad line."""
        try:
            self._append(commands, weigh)
        except InputError:
            yield from self._complete_steps()
            raise
        yield from self._complete_steps()

    def take_lines(self, first: int, lines: list[str]) -> Iterator[Arrival]:
        """Do the same for the lines of a native trace, which are numbered from `first`.

        The kernel reads the lines that are spelled as programs write them, which most lines are.
        """
        updates, others = read_updates(_MAKER, lines)
        if not others and not self._begin:
            self._delivered = True
            yield Arrival(range(first, first + len(lines)), updates, lines)
        elif 2 * len(others) < len(lines):
            yield from self.take(self._between(first, lines, updates, others))
        elif '"' in (text := "".join(lines)):
            yield from self.take(map(self._command, count(first), lines))
        else:
            split = split_words if "#" in text else str.split
            yield from self.take(enumerate(map(split, lines), first))

    def finish(self) -> None:
        if self._begin:
            reason = "the batch that begins here has no 'commit', so none of it is applied"
            raise self._text.error(reason, self._begin)

    def _between(
        self, first: int, lines: list[str], updates: list[Update], others: list[int]
    ) -> Commands:
        """Yield the `others` among the lines, each after appending the steps before it."""
        start, stops = 0, [*others, len(lines)]
        for stop, following in pairwise([*stops, len(lines)]):
            if start > stop:
                continue  # the `commit` of a batch that is appended already
            if start < stop:
                self._steps += updates[start:stop]
                self._lines += range(first + start, first + stop)
            if stop == len(lines):
                return
            line, start = lines[stop], stop + 1
            if line == "begin" and not self._begin and lines[following : following + 1] == _COMMIT:
                inside = range(first + start, first + following)
                self._steps.append(_new(Batch, (updates[start:following], inside)))
                self._lines.append(first + stop)
                start = following + 1
            elif line in MARKS:
                yield first + stop, [line]
            else:
                yield self._command(first + stop, line)

    def _command(self, number: int, line: str) -> tuple[int, list[str]]:
        return number, self._text.parse(unquote_all, split_words(line), number)

    def _append(self, commands: Commands, weigh: Callable[[str], Exact]) -> None:
        lines, steps, roads = self._lines, self._steps, bool(self._text.lengths)
        for line, words in commands:
            try:
                if len(words) > 1 or (words and not self._take_mark(words[0].lower(), line)):
                    steps.append(make_update(words, weigh, roads))
                    lines.append(line)
            except InputError as error:
                raise self._text.error(self._explained(error.reason, words), line) from None

    def _take_mark(self, verb: str, line: int) -> bool:
        """Open or close a batch if this verb does so."""
        if self._begin and verb in ("begin", "query"):
            raise InputError(
                f"'{verb}' cannot be inside the batch that begins at line {self._begin}"
            )
        if verb == "begin":
            self._begin, self._batch_start = line, len(self._steps)
        elif verb == "commit":
            if not self._begin:
                raise InputError("this 'commit' has no 'begin' before it")
            inside = slice(self._batch_start, None)
            updates = cast("list[Update]", self._steps[inside])
            self._steps[inside] = [Batch(updates, self._lines[inside])]
            self._lines[inside] = [self._begin]
            self._begin = 0
        return verb in MARKS

    def _explained(self, reason: str, words: list[str]) -> str:
        if len(words) > 1 and words[0].lower() in MARKS:
            return f"expected '{words[0].lower()}', but found {counted(len(words) - 1, 'argument')}"
        is_first = not (self._delivered or self._steps or self._begin)
        return f"{reason}. {_SWAPPED}" if is_first and reason.endswith(VERB_LIST) else reason

    def _complete_steps(self) -> Iterator[Arrival]:
        if done := self._batch_start if self._begin else len(self._steps):
            arrival = Arrival(self._lines[:done], self._steps[:done])
            del self._lines[:done], self._steps[:done]
            self._batch_start, self._delivered = 0, True
            yield arrival
