"""Records for programs: JSON lines and TSV.

No TSV cell can be a spreadsheet formula: each is a number, a date or a word, or starts with a verb
or `[`.
"""

import io
import json
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from json.encoder import encode_basestring
from typing import Any, Protocol, TypeVar

from dynbaker._kernel import join_rows
from dynbaker.model.options import Problem
from dynbaker.readers.streams.native import spell
from dynbaker.readers.streams.times import Moment
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.steps import BOUND_FIELD, Block, bound_text
from dynbaker_cli.terminal.console import clear_status

_Cell = TypeVar("_Cell")

_encode = json.JSONEncoder(ensure_ascii=False).encode


class Printer(Protocol):
    def print(self, block: Block, places: Sequence[int]) -> None:
        """Print the steps at these places."""


def to_json(value: object) -> str:
    """Return JSON on one line, with letters as they are and control characters escaped."""
    return safe(_encode(value))


def time_json(time: Moment | None) -> str:
    """Return a date as a string, and any other time as a number with all its digits."""
    return "null" if time is None else f'"{time.text}"' if time.is_date else time.text


class RecordPrinter:
    """Prints one line a step, in UTF-8 whatever the locale."""

    def __init__(
        self,
        problems: Sequence[Problem],
        *,
        jsonl: bool,
        changes: bool,
        timed: bool,
        unmet: bool = False,
    ) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        fields = ["step", "update"]
        fields += [field for problem in problems for field in (problem, BOUND_FIELD[problem])]
        fields += ["certified", "time_us"]
        if changes:
            fields += [f"{problem}_{way}" for problem in problems for way in ("in", "out")]
        if timed:
            fields.append("time")  # at the end, so that every other field keeps its column
        self._unmet_column = unmet and not jsonl
        fields += ["unmet"] * self._unmet_column
        self._problems, self._jsonl, self._timed = problems, jsonl, timed
        self._changes = changes
        self._nothing = "null" if jsonl else ""
        if jsonl:
            before = [f'{", " if i else "{"}"{field}": ' for i, field in enumerate(fields)]
        else:
            before = ["", *["\t"] * (len(fields) - 1)]
            clear_status()
            print(*fields, sep="\t")
        self._around = (*before, "}\n" if jsonl else "\n")  # the text around a line's cells
        self._time_column = fields.index("time_us")

    def print(self, block: Block, places: Sequence[int]) -> None:
        around, columns = self._around, [*self._columns(block, places)]
        if self._unmet_column:
            columns.append([block.unmet.get(place, 0) for place in places])
        elif self._jsonl and block.unmet:
            around = (*around[:-1], "", around[-1])
            counts = map(block.unmet.get, places)
            columns.append([f', "unmet": {count}' if count else "" for count in counts])
        text = join_rows(around, (*columns,), self._time_column)
        clear_status()
        sys.stdout.write(text)

    def _columns(self, block: Block, places: Sequence[int]) -> Iterator[Iterable[object]]:
        def picked(column: Sequence[_Cell]) -> Sequence[_Cell]:
            return column if len(column) in (0, len(places)) else [column[p] for p in places]

        yield picked(range(block.first, block.first + len(block)))
        if block.updates:
            spellings = picked(block.spellings) or map(spell, picked(block.updates))
            yield map(encode_basestring, spellings) if self._jsonl else spellings
        else:
            yield [self._nothing]
        for i, problem in enumerate(self._problems):
            values, bounds = map(picked, block.answers(i))
            if block.is_whole:
                yield from (values, bounds)
            else:
                yield from zip(*_answer_texts(problem, values, bounds), strict=True)
        certified = ["true"] * len(block)
        for place in block.unproved:
            certified[place] = "false"
        yield picked(certified)
        yield picked(block.nanoseconds)
        for changes in block.changes if self._changes else ():
            ins, outs = ["[]"] * len(block), ["[]"] * len(block)
            for place, (entered, left) in changes.items():
                if entered:
                    ins[place] = _names_json(entered)
                if left:
                    outs[place] = _names_json(left)
            yield from (picked(ins), picked(outs))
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


def _names_json(names: list[Any]) -> str:
    """Return what `to_json` does, which takes longer to start than to spell a few strings."""
    try:
        return safe(f"[{', '.join(map(encode_basestring, names))}]")
    except TypeError:
        return to_json(names)
