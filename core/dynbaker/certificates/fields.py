"""Take a certificate's lines apart, many at a time, and say what is wrong with a damaged one."""

import json
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import chain, repeat
from typing import Any, NamedTuple, TypeAlias

from dynbaker.certificates import checker
from dynbaker.model.errors import InputError
from dynbaker.model.options import Problem
from dynbaker.model.updates import MOST_DEMAND
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown

Entry: TypeAlias = dict[str, Any]  # one line

_DECODER = json.JSONDecoder()


class Column(NamedTuple):
    """One list of each line: their lengths, and all their items in a row."""

    sizes: list[int]
    items: list[str]


def line_blocks(text: Text) -> Iterator[tuple[int, str]]:
    """Do as `Text.blocks`, with lines as long as a document: a whole graph can be one piece."""
    parts: list[str] = []
    first, length = text.line + 1, 0
    for piece in text.pieces():
        ended, end, rest = piece.rpartition("\n")
        if end:
            block, parts, length = "".join([*parts, ended, end]), [], 0
            yield first, block
            first = text.line + 1
        parts.append(rest)
        if (length := length + len(rest)) > limits.DOCUMENT_LENGTH:
            reason = f"the line is past the limit of {limits.DOCUMENT_LENGTH:,} characters"
            raise text.error(reason, first)
    if length:
        yield first, "".join([*parts, "\n"])


def parsed(lines: Sequence[str]) -> list[Entry]:
    """Parse one line or more, with no white space around them."""
    try:
        entries, ends = zip(*map(_DECODER.raw_decode, lines), strict=True)
        if ends == tuple(map(len, lines)) and set(map(type, entries)) == {dict}:
            return list(entries)
    except (ValueError, RecursionError):
        pass
    raise InputError("the line is not one whole JSON object")


def strings(entries: Sequence[Entry], key: str) -> list[str]:
    found: list[Any] = list(map(dict.get, entries, repeat(key)))
    if not set(map(type, found)) <= {str}:
        kind = "a string" if key in ("vertex", "for") else 'a decimal in quotes, such as "2.5"'
        raise InputError(f'"{key}" must be {kind}')
    return found


def lists(entries: Sequence[Entry], key: str, default: list[str] | None = None) -> Column:
    found: list[Any] = list(map(dict.get, entries, repeat(key), repeat(default)))
    if set(map(type, found)) <= {list}:
        items = list(chain.from_iterable(found))
        if set(map(type, items)) <= {str}:
            return Column(list(map(len, found)), items)
    raise InputError(f'"{key}" must be a list of strings')


def number(text: str) -> Decimal:
    try:
        return checker.number(text)
    except ValueError:
        raise InputError(f"{shown(text)} is not a decimal number") from None
    except checker.Unproved as fault:
        raise InputError(str(fault)) from None


def claims(head: Entry) -> dict[Problem, tuple[Decimal, Decimal]]:
    """Return the weight of each problem's set, and its bound, as the first line states them."""
    if repr(version := head.get("certificate")) not in ("1", "2"):
        found = "no certificate" if version is None else f"a certificate of version {version!r:.9}"
        raise InputError(f'this is {found}: expected "certificate": 1 or 2')
    problems: tuple[Problem, ...] = ("is", "ds")
    keys = {p: (p, checker.BOUND[p]) for p in problems if p in head or checker.BOUND[p] in head}
    if not keys:
        raise InputError('the first line claims neither "is" nor "ds"')
    return {
        p: (number(*strings([head], value)), number(*strings([head], bound)))
        for p, (value, bound) in keys.items()
    }


def constraint(entry: Entry) -> tuple[str | None, int]:
    """Return the role and the demand on a vertex line of version 2."""
    if "role" in entry and entry["role"] not in ("required", "forbidden"):
        raise InputError('"role" must be "required" or "forbidden"')
    try:
        return entry.get("role"), min(checker.whole(entry.get("demand", "1")), MOST_DEMAND)
    except (ValueError, TypeError):
        raise InputError('"demand" must be a whole number in quotes, such as "2"') from None


def damage(line: str, *, first: bool) -> str:
    """Say what is wrong with a line that the checker found unreadable."""
    if first and not line.lstrip().startswith("{"):
        return "this is no certificate; `dynbaker run --certificate FILE` writes one"
    try:
        entries = parsed([line.strip()])
        if first:
            claims(*entries)
        elif "vertex" in entries[0]:
            strings(entries, "vertex"), lists(entries, "near"), lists(entries, "in")
            number(*strings(entries, "weight")), constraint(*entries)
            return "the vertices must come before all prices and pieces"
        elif strings(entries, "for") and "piece" in entries[0]:
            lists(entries, "piece"), lists(entries, "needs", [])
            list(map(number, lists(entries, "shares").items))
        else:
            lists(entries, "on"), number(*strings(entries, "price"))
    except InputError as fault:
        return fault.reason
    return "the line is not one whole JSON object"
