"""Records for programs: JSON lines and TSV.

No TSV cell can be a spreadsheet formula: each is a number, a date or a word, or starts with a verb
or `[`.
"""

import io
import json
import sys
from collections.abc import Hashable, Sequence
from functools import partial
from json.encoder import encode_basestring
from typing import Any, Protocol, TypeAlias, TypeVar

from dynbaker.options import Problem
from dynbaker.readers.streams.native import spell_all
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import Exact, exact_text
from dynbaker.updates import Batch, Update
from dynbaker_cli.steps import BOUND_FIELD, Block, bound_text
from dynbaker_cli.terminal.console import clear_status

# For each problem, the names that entered its set and those that left.
Changes: TypeAlias = Sequence[tuple[list[Hashable], list[Hashable]]]

_Cell = TypeVar("_Cell")

_encode = json.JSONEncoder(ensure_ascii=False).encode


class Printer(Protocol):
    def print(self, block: Block, places: Sequence[int], changes: Sequence[Changes]) -> None:
        """Print the steps at these places. With --changes, each has its item in `changes`."""


def to_json(value: object) -> str:
    """Return JSON on one line, with letters as they are and control characters escaped."""
    return safe(_encode(value))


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
        cells = ["%.3f" if field == "time_us" else "%s" for field in fields]
        if jsonl:
            pairs = (f'"{field}": {cell}' for field, cell in zip(fields, cells, strict=True))
            self._template = "{" + ", ".join(pairs) + "}\n"
        else:
            self._template = "\t".join(cells) + "\n"
            clear_status()
            print(*fields, sep="\t")

    def print(self, block: Block, places: Sequence[int], changes: Sequence[Changes]) -> None:
        def picked(column: Sequence[_Cell]) -> Sequence[_Cell]:
            return column if len(places) == len(column) else [column[place] for place in places]

        columns: list[Sequence[object]] = [
            picked(range(block.first, block.first + len(block))),
            self._spelled(picked(block.updates)) if block.updates else [self._nothing],
        ]
        for i, problem in enumerate(self._problems):
            values, bounds = block.answers(i)
            columns += _answer_cells(problem, picked(values), picked(bounds))
        certified = ["true"] * len(block)
        for place in block.unproved:
            certified[place] = "false"
        columns += picked(certified), [time / 1000 for time in picked(block.nanoseconds)]
        for of_problem in zip(*changes, strict=True):
            for lists in zip(*of_problem, strict=True):
                columns.append([to_json(names) if names else "[]" for names in lists])
        if self._timed:
            columns.append(list(map(self._time, picked(block.times))) or [self._nothing])
        clear_status()
        sys.stdout.write("".join(map(self._template.__mod__, zip(*columns, strict=True))))

    def _spelled(self, updates: Sequence[Update | Batch]) -> list[str]:
        lines = spell_all(updates)
        return list(map(encode_basestring, lines)) if self._jsonl else lines

    def _time(self, time: Any) -> str:
        return f'"{time.text}"' if self._jsonl and time.is_date else time.text


def _answer_cells(
    problem: Problem, values: Sequence[Exact], bounds: Sequence[Exact]
) -> tuple[Sequence[object], Sequence[object]]:
    if {*map(type, values), *map(type, bounds)} == {int}:
        return values, bounds
    return list(map(exact_text, values)), list(map(partial(bound_text, problem), values, bounds))
