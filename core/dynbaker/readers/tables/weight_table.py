"""The table of --weights: a vertex and its weight in each row."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

from dynbaker.errors import InputError
from dynbaker.readers.tables import headings
from dynbaker.readers.tables.decimal_marks import DecimalMarks
from dynbaker.readers.tables.rows import (
    DELIMITERS,
    TITLE_ROWS,
    Row,
    Table,
    find_delimiter,
    note_title,
    too_wide,
)
from dynbaker.readers.text.draft import check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, listing, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.odd_names import as_cell, twins
from dynbaker.readers.text.quoting import split_words, unquote
from dynbaker.snapshot import Snapshot
from dynbaker.support.exact import Exact

_NO_VALUE = ("nan", "inf", "infinity", "na", "null", "none")


def apply_weights(
    text: Text, graph: Snapshot, heading: str | None, *, may_add: bool, numbered: bool = False
) -> Snapshot:
    """Return the graph with the table's weights, from the column `heading` if one is named.

    A format that lists only edges cannot hold isolated vertices, so there the table `may_add` them.
    If its vertices are `numbered`, the table may be a single column, in their order.
    """
    if _is_one_column(text):
        return replace(graph, weights=_column_of_weights(text, graph, numbered))
    numbers = {str(name): i for i, name in enumerate(graph.names)}
    given: dict[int, Exact] = {}
    strangers: dict[str, int] = {}  # the names that the graph lacks, with their lines
    for line, name, weight in _entries(text, heading, numbers):
        if name not in numbers:
            if not may_add:
                raise text.error(f"the graph has no vertex {shown(name)}", line)
            strangers[name] = line
        if given.setdefault(numbers.setdefault(name, len(numbers)), weight) != weight:
            raise _second_weight(text, name, line)
    check_size(text, len(numbers), 0)
    names, known = list(numbers), len(graph.names)
    added = len(names) - known
    if added and known and added == len(given):
        raise text.error(
            f"no name here is a vertex of the graph: the table has {shown(names[known])}, "
            f"and the graph {shown(names[0])}"
        )
    if added:
        _refuse_slips(text, strangers, (name for i, name in enumerate(names) if i not in given))
        text.notice(
            f"added {counted(added, 'isolated vertex')} that only this table names, "
            f"the first being {shown(names[known])}"
        )
    if missing := len(names) - len(given):
        first = next(name for i, name in enumerate(names) if i not in given)
        text.notice(
            f"no row for {counted(missing, 'vertex')}, the first being {shown(first)}; "
            "their weights stay as in the graph"
        )
    weights = [given[i] if i in given else graph.weights[i] for i in range(len(names))]
    return Snapshot(names, graph.edges, weights, {} if added else graph.answers)


def read_weights(text: Text, heading: str | None) -> dict[str, Exact]:
    """Return the weights by name, for a graph whose vertices are not known yet."""
    weights: dict[str, Exact] = {}
    for line, name, weight in _entries(text, heading, {}):
        if weights.setdefault(name, weight) != weight:
            raise _second_weight(text, name, line)
    return weights


def _second_weight(text: Text, name: str, line: int) -> InputError:
    return text.error(f"{shown(name)} has a different weight further up", line)


def _is_one_column(text: Text) -> bool:
    rows = [words for words in map(split_words, text.head()) if words]
    numbers = [words[0] for words in rows if _is_value(words[0])]
    single = all(len(words) == 1 and set(words[0]).isdisjoint(DELIMITERS) for words in rows)
    return single and len(numbers) >= max(len(rows) - 1, 1)


def _column_of_weights(text: Text, graph: Snapshot, numbered: bool) -> list[Exact]:
    if not numbered:
        raise text.error(
            "a single column of weights needs a format that numbers its vertices, such as METIS "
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
    text: Text, heading: str | None, vertices: dict[str, int]
) -> Iterator[tuple[int, str, Exact]]:
    """Yield each row's line, name and weight. The `vertices` help to tell a header from a row."""
    delimiter = _delimiter(text, vertices)
    rows = Table(text, delimiter).remaining_rows() if delimiter else _rows_of_words(text)
    top = list(islice(rows, TITLE_ROWS))
    header = _find_header(top, heading, vertices)
    if header:
        note_title(text, top[: top.index(header)])
        top = top[top.index(header) + 1 :]
    name_at, weight_at = _place_columns(text, header, heading)
    width = len(header.cells) if header else 2
    lines, names, cells = [], [], []
    for row in chain(top, rows):
        if header and row.cells == header.cells:
            continue
        if len(row.cells) > width:
            raise text.error(too_wide(row, width), row.line)
        padded = row.cells + [""] * width
        if not padded[name_at] or not padded[weight_at]:
            reason = f"expected a vertex and its weight, but found {listing(row.cells)}"
            raise text.error(reason, row.line)
        lines.append(row.line)
        names.append(padded[name_at])
        cells.append(padded[weight_at])
    marks = DecimalMarks(delimiter or " ", cells)
    for line, name, cell in zip(lines, names, cells, strict=True):
        try:
            yield line, name, marks.weight(cell)
        except InputError as error:
            raise text.error(error.reason, line) from None


def _delimiter(text: Text, vertices: dict[str, int]) -> str | None:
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
        try:
            cells = list(map(unquote, split_words(line)))
        except InputError as error:
            raise text.error(error.reason, text.line) from None
        if len(cells) == 3 and cells[0].lower() == "weight" and is_numeral(cells[2]):
            del cells[0]  # a line as the native formats have it
        if cells:
            yield Row(text.line, cells)


def _find_header(top: list[Row], heading: str | None, vertices: dict[str, int]) -> Row | None:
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
        elif cells[0] in vertices:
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
    return cell.lstrip("+-.,")[:1].isdigit() or cell.lstrip("+-").lower() in _NO_VALUE


def _place_columns(text: Text, header: Row | None, heading: str | None) -> headings.Ends:
    if header is None:
        if heading:
            raise text.error(f"--weight-attr names {shown(heading)}, but the table has no header")
        return 0, 1
    cells = header.cells
    named = [i for i, cell in enumerate(cells) if cell]
    name_at = headings.column(cells, headings.VERTEX)
    if heading:
        weight_at = headings.named_column(cells, heading)
    else:
        weight_at = headings.column(cells, headings.WEIGHT)
        if weight_at is None and len(named) <= 2:
            weight_at = max((i for i in named if i != name_at), default=None)
    if weight_at is None:
        raise text.error(
            f"there is no column {shown(heading or 'weight')}; --weight-attr picks one of "
            + listing(cells[i] for i in named),
            header.line,
        )
    if name_at is None or name_at == weight_at:
        name_at = next((i for i in named if i != weight_at), 0)
    return name_at, weight_at
