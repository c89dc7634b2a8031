"""The table of --weights: a vertex and its weight in each row."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import TypeAlias

from dynbaker.encodings.sites import SITE, is_two_sided, side_of
from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.tables import headings
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.rows import (
    DELIMITERS,
    TITLE_ROWS,
    Row,
    Table,
    find_delimiter,
    note_title,
    too_wide,
)
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.constraints import Source
from dynbaker.readers.text.draft import check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, listing, shown
from dynbaker.readers.text.numbers import INFINITE, NO_VALUE, is_numeral
from dynbaker.readers.text.odd_names import as_cell, twins
from dynbaker.readers.text.quoting import split_words, unquote_all
from dynbaker.support.exact import Exact

_Weights: TypeAlias = dict[str, Exact]

_NO_NUMBER = (NO_VALUE | INFINITE) - {""}


def apply_weights(text: Text, graph: Snapshot, heading: str | None, *, may_add: bool) -> Snapshot:
    """Return the graph with the table's weights, from the column `heading` if one is named.

    A format that lists only edges cannot hold isolated vertices, so there the table `may_add` them.
    """
    if is_two_sided(graph):
        return _apply_costs(text, graph, heading)
    if _is_one_column(text):
        return replace(graph, weights=_column_of_weights(text, graph))
    weights = dict(zip(map(str, graph.names), graph.weights, strict=True))
    lines, given = _entries(text, heading, weights)
    strangers = {name: line for name, line in lines.items() if name not in weights}
    without_row = [name for name in weights if name not in lines]
    if strangers:
        first = next(iter(strangers))
        if not may_add:
            raise text.error(f"the graph has no vertex {shown(first)}", lines[first])
        if weights and len(strangers) == len(lines):
            raise text.error(
                f"no name here is a vertex of the graph: the table has {shown(first)}, "
                f"and the graph {shown(without_row[0])}"
            )
        check_size(text, len(weights) + len(strangers), 0)
        _refuse_slips(text, strangers, without_row)
        added = counted(len(strangers), "isolated vertex")
        text.notice(f"added {added} that only this table names, the first being {shown(first)}")
    if without_row and len(given) == len(lines):
        text.notice(
            f"no row for {counted(len(without_row), 'vertex')}, the first being "
            f"{shown(without_row[0])}; their weights stay as in the graph"
        )
    weights |= dict.fromkeys(strangers, 1) | given
    answers = {} if strangers else graph.answers
    return replace(graph, names=list(weights), weights=list(weights.values()), answers=answers)


def _apply_costs(text: Text, graph: Snapshot, heading: str | None) -> Snapshot:
    """The rows are sites, which may go without their prefix."""
    places = [i for i, name in enumerate(graph.names) if side_of(name) == SITE]
    names = [str(graph.names[i]) for i in places]
    bare = [name.removeprefix(SITE) for name in names]
    if any(name.startswith(SITE) for name in bare) or not any(SITE in x for x in text.head()):
        names = bare
    sites = Snapshot(names, graph.edges[:0], [graph.weights[i] for i in places])
    costs = apply_weights(text, sites, heading, may_add=False).weights
    weights = list(graph.weights)
    for i, cost in zip(places, costs, strict=True):
        weights[i] = cost
    return replace(graph, weights=weights)


def read_weights(text: Text, heading: str | None) -> dict[str, Exact]:
    """Return the weights by name, for a graph whose vertices are not known yet."""
    return _entries(text, heading, {})[1]


def _is_one_column(text: Text) -> bool:
    rows = [words for words in map(split_words, text.head()) if words]
    numbers = [words[0] for words in rows if _is_value(words[0])]
    single = all(len(words) == 1 and set(words[0]).isdisjoint(DELIMITERS) for words in rows)
    return single and len(numbers) >= max(len(rows) - 1, 1)


def _column_of_weights(text: Text, graph: Snapshot) -> list[Exact]:
    names = [str(name).removeprefix(SITE) for name in graph.names]
    if names not in (numbered(len(names), 0), numbered(len(names), 1)):
        raise text.error(
            "a single column of weights needs vertices that are numbered in order, as in METIS "
            "or DIMACS; put each vertex's name before its weight"
        )
    weights: list[Exact] = []
    for i, (line, cells) in enumerate(_rows_of_words(text)):
        if len(cells) > 1:
            raise text.error(f"expected one weight, but found {listing(cells)}", line)
        if i == 0 and not _is_value(cells[0]):
            text.notice(f"read {shown(cells[0])} as a header", line)
        elif len(weights) == len(graph.names):
            raise text.error(f"the graph has only {counted(len(weights), 'vertex')}", line)
        else:
            weights.append(text.weight(cells[0], line))
    if len(weights) < len(graph.names):
        vertices = counted(len(graph.names), "vertex")
        raise text.error(f"the column has {counted(len(weights), 'weight')} for {vertices}")
    return weights


def _refuse_slips(text: Text, strangers: dict[str, int], without_row: Iterable[str]) -> None:
    """Refuse a new name that is surely no isolated vertex. Spreadsheets drop leading zeros."""
    waiting = {as_cell(name).lstrip("0"): name for name in without_row}
    for name, line in strangers.items():
        if (twin := waiting.get(as_cell(name).lstrip("0"))) is not None:
            reason = f"{twins(name, twin)} look like one name, but only the second is in the graph"
            raise text.error(f"{reason}; spell them alike, or give each a row", line)
        if headings.bare(name) in headings.TOTAL:
            reason = f"{shown(name)} looks like a row of totals"
            raise text.error(f"{reason}; remove it, or name it in the graph", line)


def _entries(
    text: Text, heading: str | None, vertices: _Weights
) -> tuple[dict[str, int], _Weights]:
    """Return each name's line, and its weight, which a table of constraints may lack.

    The `vertices` help to tell a header from a row.
    """
    delimiter = _delimiter(text, vertices)
    rows = Table(text, delimiter).remaining_rows() if delimiter else _rows_of_words(text)
    top = list(islice(rows, TITLE_ROWS))
    header = _find_header(top, heading, vertices)
    if header:
        note_title(text, top[: top.index(header)])
        top = top[top.index(header) + 1 :]
    sheet = Sheet(text, header, top, chain(top, rows))
    name_at, weight_at, marks = _pick_columns(sheet, heading)

    def parse(cells: list[str]) -> tuple[str, str]:
        if not header and any(cells[2:]):
            raise InputError(too_wide(Row(0, cells), 2))
        name, weight = ("" if i is None else [*cells, ""][i] for i in (name_at, weight_at))
        if not name or (weight_at is not None and not weight):
            found = listing(filter(None, cells))
            raise InputError(f"expected a vertex and its weight, but found {found}")
        if marks:
            marks.take(name, marks.read(cells))
        return name, weight

    entries = list(sheet.read(parse))
    decimals = Numbers(delimiter or " ", (cell for _, (_, cell) in entries))
    weights: _Weights = {}
    for line, (name, cell) in entries if weight_at is not None else ():
        weight = text.parse(decimals.weight, cell, line)
        if weights.setdefault(name, weight) != weight:
            raise text.error(f"{shown(name)} has a different weight further up", line)
    return {name: line for line, (name, _) in entries}, weights


def _delimiter(text: Text, vertices: _Weights) -> str | None:
    """Return the delimiter, or None for white space. In `a 0,5` the comma is a decimal mark."""
    head = text.head()
    delimiter = find_delimiter(text, head)
    if delimiter != ",":
        return delimiter
    cells = (cell for row in Table(text, ",").sample(head) for cell in row.cells[:1])
    spaced = (len(x) == 2 and is_numeral(x[1]) and x[0][-1] != "," for x in map(split_words, head))
    return None if 2 * sum(spaced) >= len(head) and vertices.keys().isdisjoint(cells) else ","


def _rows_of_words(text: Text) -> Iterator[Row]:
    for line in text.lines():
        cells = text.parse(unquote_all, split_words(line), text.line)
        if len(cells) == 3 and cells[0].lower() == "weight" and is_numeral(cells[2]):
            del cells[0]  # a line as the native formats have it
        if cells:
            yield Row(text.line, cells)


def _find_header(top: list[Row], heading: str | None, vertices: _Weights) -> Row | None:
    """Return the last row of text above the data. Only a known heading can follow a number."""
    header, after_number = None, False
    for row in top:
        cells = row.cells
        if heading and len(cells) > 1 and headings.named_column(cells, heading) is not None:
            return row
        has_number = any(map(_is_value, cells[1:]))
        if len(cells) > 1 and headings.column(cells, headings.WEIGHT) is not None:
            if not has_number or (len(cells) > 2 and not _is_value(cells[1])):
                return row
        elif cells[0] in vertices or (_is_value(cells[0]) and vertices.keys() & cells[1:]):
            break
        elif has_number and not after_number and _heads_names(cells):
            header = row
        after_number |= has_number
        if len(cells) > 1 and not after_number:
            header = row
    return header


def _heads_names(cells: list[str]) -> bool:
    """Tell whether a row with a number is a header, as `id,2020` and pandas' `,0` are."""
    return cells == ["", "0"] or headings.bare(cells[0]) in headings.VERTEX


def _is_value(cell: str) -> bool:
    return cell.lstrip("+-.,")[:1].isdigit() or cell.lstrip("+-").lower() in _NO_NUMBER


def _pick_columns(sheet: Sheet, heading: str | None) -> tuple[int, int | None, Source]:
    """Return the columns of names, weights and constraints. The last make the weights optional."""
    if heading and not sheet.header:
        raise sheet.text.error(f"--weight-attr names {shown(heading)}, but the table has no header")
    if heading in sheet.headings:  # pandas heads its columns 0, 1 and so on
        heading = str(sheet.headings.index(heading) + 1)
    weight_at = sheet.pick("weight", "--weight-attr", heading, *headings.WEIGHT)
    name_at = sheet.pick("vertex", "", None, *headings.VERTEX)
    marks = sheet.constraint_columns(sheet.text.constraints)
    free = [i for i in sheet.free() if sheet.headings[i]] if sheet.header else [0, 1]
    if weight_at is None and not marks:
        if not 0 < len(free) <= 1 + (name_at is None):
            there = listing(filter(None, sheet.headings))
            raise sheet.error(f"there is no column 'weight'; --weight-attr picks one of {there}")
        weight_at = free.pop()
        sheet.roles["weight"] = [weight_at]
    name_at = next(iter(free), 0) if name_at is None else name_at
    sheet.roles["vertex"] = [name_at]
    return name_at, weight_at, marks
