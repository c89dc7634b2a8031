"""The headings by which a table's columns are known, and the option --columns."""

import re
from collections.abc import Collection, Sequence
from typing import TypeAlias

from dynbaker.model.errors import InputError
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_whole

Ends: TypeAlias = tuple[int, int]

VERTEX = ("vertex", "node", "id", "name", "label", "vertexid", "nodeid")
WEIGHT = ("weight", "weights", "vertexweight", "nodeweight", "newweight", "w", "value", "cost")
VERB = ("op", "operation", "verb", "action", "update", "command", "event", "type", "kind")
EDGE_NUMBER = ("id", "edge", "edgeid", "index", "row", "no", "nr", "fid", "objectid", "")
TOTAL = frozenset(("total", "totals", "grandtotal", "sum", "summe", "gesamt", "totale", "totaal"))

LONGEST_HEADING = 100  # later characters are not looked at
PICK_ENDS = "pick the two ends with --columns A,B, by heading or by number"

_FIRST = "source|src|from|start|origin|tail"
_SECOND = "target|tgt|dst|destination|dest|to|end|head|neighbou?r|nbr"
_NOUN = "(?:node|vertex|id|nodeid|vertexid|name)"
_FIRST_END = re.compile(rf"{_NOUN}?(?:{_FIRST}){_NOUN}?|(?:{_NOUN}|end)[1a]|u")
_SECOND_END = re.compile(rf"{_NOUN}?(?:{_SECOND}){_NOUN}?|(?:{_NOUN}|end)[2b]|v")
_MARKED = [re.compile(rf"(?:{end})(...+)|(...+?)(?:{end})") for end in (_FIRST, _SECOND)]
_MEASURE = re.compile(r".*(?:date|time|year|day)s?|lat(?:itude)?|lng|lon(?:gitude)?")
_TIME = re.compile(r"t|ts|when|day|year|step|epoch|.*(?:time|date)(?:stamp)?s?(?:utc|ms)?")
_PAIRED = re.compile(r"(.+?)[\s_.]?([12])|(.+?)[\s_.]([ABab])|(.*[a-z])([AB])")
_DECORATION = re.compile(r"\([^()]*\)|[\W_]")  # a unit in brackets, spaces and punctuation


def bare(heading: str) -> str:
    return _DECORATION.sub("", heading[:LONGEST_HEADING].lower())


def column(cells: Sequence[str], headings: Collection[str]) -> int | None:
    """Return the column with the earliest of these headings that is there."""
    found = list(map(bare, cells))
    return next((found.index(heading) for heading in headings if heading in found), None)


def named_column(cells: Sequence[str], name: str) -> int | None:
    """Return the column that the user named: exactly, or else whatever its letter case."""
    if name in cells:
        return cells.index(name)
    return next((i for i, cell in enumerate(cells) if cell.lower() == name.lower()), None)


def find_column(cells: Sequence[str], name: str) -> int | None:
    """Return the column of this number from 1, or of this heading, with or without its unit."""
    if is_whole(name) and not (int(name) > len(cells) and name in cells):  # a year is a heading
        return int(name) - 1
    found = named_column(cells, name)
    if found is None and bare(name) and list(map(bare, cells)).count(bare(name)) == 1:
        return list(map(bare, cells)).index(bare(name))
    return found


def end_columns(cells: Sequence[str]) -> Ends | None:
    """Return the columns of an edge's ends, if the headings name exactly one such pair.

    >>> end_columns(["km", "From node", "To node"])
    (1, 2)
    """
    found = list(map(bare, cells))
    firsts, seconds = (
        [i for i, heading in enumerate(found) if pattern.fullmatch(heading)]
        for pattern in (_FIRST_END, _SECOND_END)
    )
    if firsts or seconds:
        return (firsts[0], seconds[0]) if len(firsts) == len(seconds) == 1 else None
    if found.count("i") == found.count("j") == 1:
        return found.index("i"), found.index("j")
    marked = (enumerate(map(end.fullmatch, found)) for end in _MARKED)  # from_stop and to_stop
    return _of_one_stem(*({m[1] or m[2]: i for i, m in side if m} for side in marked))


def paired_columns(cells: Sequence[str]) -> Ends | None:
    """Return the one pair of headings that differ only in ending in 1 and 2, or in a and b.

    >>> paired_columns(["line", "station1", "station2", "x1", "x2"])
    (1, 2)
    """
    firsts: dict[str, int] = {}
    seconds: dict[str, int] = {}
    for i, cell in enumerate(cells):
        if match := _PAIRED.fullmatch(cell[:LONGEST_HEADING]):
            stem, mark = filter(None, match.groups())
            if stem[-1].isalpha() and bare(stem) not in ("x", "y", "z"):
                (firsts if mark in "1Aa" else seconds)[bare(stem)] = i
    return _of_one_stem(firsts, seconds)


def known_ends(cells: Sequence[str]) -> Ends | None:
    return end_columns(cells) or paired_columns(cells)


def is_time_heading(heading: str) -> bool:
    """Tell whether a bare heading is that of a time. An update and a candidate are none."""
    return _TIME.fullmatch(heading) is not None and not heading.endswith(("update", "idate"))


def is_surely_heading(cell: str) -> bool:
    """Tell whether an end's heading is unlikely to be a name, as u and source_alpha may be."""
    return len(cell) > 1 and any(end.fullmatch(bare(cell)) for end in (_FIRST_END, _SECOND_END))


def _of_one_stem(firsts: dict[str, int], seconds: dict[str, int]) -> Ends | None:
    """Return the columns of the one stem that both have. Times and places are no ends."""
    stems = [stem for stem in firsts if stem in seconds and not _MEASURE.fullmatch(stem)]
    return (firsts[stems[0]], seconds[stems[0]]) if len(stems) == 1 else None


class Columns:
    """The value of --columns: two `positions`, or else two headings.

    For `places`, a third may follow: the `key` that names them.
    """

    def __init__(self, option: str, *, places: bool = False) -> None:
        self.names = [part.strip() for part in option.split(",")]
        self.key = self.names.pop() if places and len(self.names) == 3 and self.names[2] else None
        self.positions: Ends | None = None
        if len(self.names) == 2 and all(map(is_whole, self.names)):
            self.positions = int(self.names[0]) - 1, int(self.names[1]) - 1
        parts = self.positions or [name.lower() for name in self.names]
        if len(parts) != 2 or parts[0] == parts[1] or "" in parts or -1 in parts:
            raise InputError(
                "--columns takes two different headings, or numbers from 1, as in "
                f"'--columns 1,2'; found {shown(option)}"
            )
