"""The columns of an export: their headings, and which of a table's cells are numbers."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import count
from typing import Any

from dynbaker.encodings.features import Features, Spelling
from dynbaker.model.errors import InputError
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.text.messages import shown
from dynbaker.support.exact import exact_text

# A leading zero or plus marks a code, and so does the E of 12E3.
_NUMBER = re.compile(r"-?(0|[1-9]\d{0,17})(\.\d+([eE][-+]?\d{1,2})?|[eE][-+]\d{1,2})?", re.ASCII)
_WHOLE = re.compile(r"0|-?[1-9]\d{0,14}", re.ASCII)  # JavaScript and spreadsheets round longer ones


def with_columns(
    rows: Features, added: Mapping[str, Sequence[Any]], notify: Callable[[str], None]
) -> Features:
    """Add columns. One of the user's that has such a heading, or none, gets another heading.

    Headings that differ only in case count as equal, as they do in a GeoPackage.
    """
    taken, headings = {name.lower() for name in added}, []
    reserved = {heading.lower() for heading in rows.headings}
    for number, heading in enumerate(rows.headings, 1):
        name = heading or f"column_{number}"
        if name.lower() in taken or (not heading and name in reserved):
            names = (f"{name}_{i}" for i in count(1))
            name = next(x for x in names if x.lower() not in taken | reserved)
            notify(f"the input's column {shown(heading)} is called {shown(name)} here")
        taken.add(name.lower())
        headings.append(name)
    return replace(rows, headings=[*headings, *added], columns=[*rows.columns, *added.values()])


def respelled(rows: Features, *, typed: bool) -> Features:
    """Give a table's numbers a decimal point and no groups. If `typed`, make numbers of them."""
    if (spelling := rows.spelling) is None:
        return rows
    columns = [_with_points(cells, i, spelling) for i, cells in enumerate(rows.columns)]
    if typed:
        columns = [_typed(cells, i, spelling) for i, cells in enumerate(columns)]
    return replace(rows, columns=columns, spelling=None)


def _with_points(cells: Sequence[str], column: int, spelling: Spelling) -> Sequence[str]:
    mark = spelling.decimal_mark
    if column in spelling.words:
        return cells
    if column in spelling.amounts:
        numbers = Numbers(",", [f"0{mark}5"])

        def plain(cell: str) -> str:
            if cell.isdigit() or (mark == "." and _NUMBER.fullmatch(cell)):
                return cell
            try:
                return exact_text(numbers.exact(cell, "number"))
            except InputError:  # in a row that was skipped
                return cell

        return list(map(plain, cells))
    pointed = [cell.replace(mark, ".") for cell in cells]
    return pointed if all(map(_NUMBER.fullmatch, filter(None, pointed))) else cells


def _typed(cells: Sequence[str], column: int, spelling: Spelling) -> Sequence[Any]:
    """Return a column as numbers if they say all that its cells say, and else as text."""
    filled = set(cells) - {""}
    kind: Callable[[str], Any] = str
    if all(map(_WHOLE.fullmatch, filled)):
        kind = int
    elif column not in spelling.words and all(map(_NUMBER.fullmatch, filled)):
        # Doubles hold a measurement well enough, but a weight or a whole number must stay exact.
        exact = filled if column == spelling.weight else (x for x in filled if "." not in x)
        if all(Decimal(repr(float(x))) == Decimal(x) and not _is_long(x) for x in exact):
            kind = float
    return [kind(cell) if cell else None for cell in cells]


def _is_long(cell: str) -> bool:
    return cell.lstrip("-").isdigit() and not _WHOLE.fullmatch(cell)
