"""Records for programs: JSON lines and TSV.

No TSV cell can be a spreadsheet formula: each is a number, a date or a word, or starts with a verb
or `[`.
"""

import io
import json
import sys
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import groupby
from json.encoder import encode_basestring
from typing import Protocol, TypeAlias, TypeVar

from dynbaker.options import Problem
from dynbaker.readers.streams.native import spell
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.steps import BOUND_FIELD, Block, bound_text
from dynbaker_cli.terminal.console import clear_status

# For each problem, the names that entered its set and those that left.
Changes: TypeAlias = Sequence[tuple[list[Hashable], list[Hashable]]]

_Cell = TypeVar("_Cell")

_MOST_SPELLINGS = 1 << 12  # more would crowd the engine out of the processor's cache
_THOUSANDTHS = [f".{count:03}" for count in range(1000)]
_encode = json.JSONEncoder(ensure_ascii=False).encode


class Printer(Protocol):
    def print(self, block: Block, places: Sequence[int], changes: Sequence[Changes]) -> None:
        """Print the steps at these places. With --changes, each has its item in `changes`."""


def to_json(value: object) -> str:
    """Return JSON on one line, with letters as they are and control characters escaped."""
    return safe(_encode(value))


def time_json(time: Moment | None) -> str:
    """Return a date as a string, and any other time as a number with all its digits."""
    return "null" if time is None else f'"{time.text}"' if time.is_date else time.text


class RecordPrinter:
    """Prints one line a step, in UTF-8 whatever the locale."""

    def __init__(
        self, problems: Sequence[Problem], *, jsonl: bool, changes: bool, timed: bool
    ) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        fields = ["step", "update"]
        fields += [field for problem in problems for field in (problem, BOUND_FIELD[problem])]
        fields += ["certified", "time_us"]
        if changes:
            fields += [f"{problem}_{way}" for problem in problems for way in ("in", "out")]
        if timed:
            fields.append("time")  # last, so that every other field keeps its column
        self._problems, self._jsonl, self._timed = problems, jsonl, timed
        self._nothing = "null" if jsonl else ""
        if jsonl:
            before = [f'{", " if i else "{"}"{field}": ' for i, field in enumerate(fields)]
        else:
            before = ["", *["\t"] * (len(fields) - 1)]
            clear_status()
            print(*fields, sep="\t")
        # A line in pieces, of which every second is a cell still to be filled.
        self._line = [piece for text in before for piece in (text, "")] + ["}\n" if jsonl else "\n"]
        self._wholes = _Spellings()

    def print(self, block: Block, places: Sequence[int], changes: Sequence[Changes]) -> None:
        width, pieces = len(self._line), self._line * len(places)
        for i, column in enumerate(self._columns(block, places, changes)):
            pieces[2 * i + 1 :: width] = column
        clear_status()
        sys.stdout.write("".join(pieces))

    def _columns(
        self, block: Block, places: Sequence[int], changes: Sequence[Changes]
    ) -> Iterator[Iterable[str]]:
        def picked(column: Sequence[_Cell]) -> Sequence[_Cell]:
            return column if len(column) in (0, len(places)) else [column[p] for p in places]

        yield map(repr, picked(range(block.first, block.first + len(block))))
        if block.updates:
            spellings = picked(block.spellings) or map(spell, picked(block.updates))
            yield map(encode_basestring, spellings) if self._jsonl else spellings
        else:
            yield [self._nothing]
        for i, problem in enumerate(self._problems):
            values, bounds = map(picked, block.answers(i))
            if block.is_whole:
                yield from (self._wholes.of(values), self._wholes.of(bounds))
            else:
                yield from zip(*_answer_texts(problem, values, bounds), strict=True)
        certified = ["true"] * len(block)
        for place in block.unproved:
            certified[place] = "false"
        yield picked(certified)
        yield [f"{ns // 1000}{_THOUSANDTHS[ns % 1000]}" for ns in picked(block.nanoseconds)]
        for of_problem in zip(*changes, strict=True):
            for lists in zip(*of_problem, strict=True):
                yield [to_json(names) if names else "[]" for names in lists]
        if self._timed:
            times = [time_json(t) if self._jsonl else t.text for t in picked(block.times)]
            yield times or [self._nothing]


def _answer_texts(
    problem: Problem, values: Sequence[Exact], bounds: Sequence[Exact]
) -> list[tuple[str, str]]:
    """Most updates leave an answer as it was, and spelling a fraction costs as much as they do."""
    texts: list[tuple[str, str]] = []
    for (value, bound), alike in groupby(zip(values, bounds, strict=True)):
        texts += [(exact_text(value), bound_text(problem, value, bound))] * len(list(alike))
    return texts


class _Spellings(dict[Exact, str]):
    """Answers keep coming back, and looking one up is quicker than spelling it."""

    def __missing__(self, number: Exact) -> str:
        text = self[number] = str(number)
        return text

    def of(self, numbers: Iterable[Exact]) -> Iterable[str]:
        if len(self) > _MOST_SPELLINGS:
            self.clear()
        return map(self.__getitem__, numbers)
