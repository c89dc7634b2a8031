"""Records for programs: JSON lines and TSV.

No TSV cell can be a spreadsheet formula: each is a number or a word, or starts with a verb or `[`.
"""

import io
import json
import sys
from collections.abc import Hashable, Sequence
from typing import Protocol, TypeAlias

from dynbaker.options import Problem
from dynbaker.readers.streams.native import spell
from dynbaker.readers.text.quoting import safe
from dynbaker.support.exact import Exact, exact_text
from dynbaker_cli.steps import BOUND_FIELD, Step, bound_text
from dynbaker_cli.terminal.console import clear_status

# For each problem, the names that entered its set and those that left. Empty without --changes.
Changes: TypeAlias = Sequence[tuple[list[Hashable], list[Hashable]]]

_encode = json.JSONEncoder(ensure_ascii=False).encode


class Printer(Protocol):
    def print(self, step: Step, changes: Changes) -> None: ...


def to_json(value: object) -> str:
    """Return JSON on one line, with letters as they are and control characters escaped."""
    return safe(_encode(value))


class RecordPrinter:
    """Prints one line a step, in UTF-8 whatever the locale."""

    def __init__(self, problems: Sequence[Problem], *, jsonl: bool, changes: bool) -> None:
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8")
        fields = ["step", "update"]
        fields += [field for problem in problems for field in (problem, BOUND_FIELD[problem])]
        fields += ["certified", "time_us"]
        if changes:
            fields += [f"{problem}_{way}" for problem in problems for way in ("in", "out")]
        self._problems = problems
        self._jsonl = jsonl
        if jsonl:
            self._template = "{" + ", ".join(f'"{field}": %s' for field in fields) + "}\n"
        else:
            self._template = "\t".join(["%s"] * len(fields)) + "\n"
            clear_status()
            print(*fields, sep="\t")
        # Most updates leave one answer as it was, and spelling a fraction costs as much as they do.
        self._answers: list[tuple[Exact, Exact] | None] = [None] * len(problems)
        self._texts = [("", "")] * len(problems)

    def print(self, step: Step, changes: Changes) -> None:
        number, update, _, nanoseconds, answers, certified = step
        if update is None:
            spelled = "null" if self._jsonl else ""
        else:
            spelled = _encode(spell(update)) if self._jsonl else spell(update)
        cells = [number, spelled]
        for i, answer in enumerate(answers):
            if answer != self._answers[i]:
                self._answers[i] = answer
                self._texts[i] = exact_text(answer[0]), bound_text(self._problems[i], *answer)
            cells += self._texts[i]
        cells += "true" if certified else "false", f"{nanoseconds / 1000:.3f}"
        for lists in changes:
            cells += [to_json(names) if names else "[]" for names in lists]
        clear_status()
        sys.stdout.write(self._template % tuple(cells))
