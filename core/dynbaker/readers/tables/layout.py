"""Find the title and the header of a graph's table, from its first rows."""

import re
from collections import Counter
from itertools import takewhile

from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.comments import header_in_comment
from dynbaker.readers.tables.headings import (
    Columns,
    Ends,
    bare,
    end_columns,
    is_surely_heading,
    named_column,
    paired_columns,
)
from dynbaker.readers.tables.rows import TITLE_ROWS, Row, note_title
from dynbaker.readers.tables.sample import is_quantity
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing
from dynbaker.readers.text.numbers import is_numeral, is_whole

_SHORTEST_STEM = 4
_DIGITS = re.compile(r"\d+")


def find_layout(text: Text, rows: list[Row], columns: Columns | None, delimiter: str) -> Sheet:
    """Return the sheet of the first `rows`, and take the lines of a title without a header."""
    head, header = text.head(), _find_header(text, rows, columns)
    if rows and rows[0].line > 1 and not (header or columns):
        header = header_in_comment(head[rows[0].line - 2].rstrip(delimiter), rows, delimiter)
    title = [row for row in rows if row.line < header.line] if header else _title(rows)
    note_title(text, title)
    rows = [row for row in rows[len(title) :] if not header or row.cells != header.cells]
    if header is None and title:
        text.skip(rows[0].line - 1 - text.line)
    elif header and not (columns and columns.positions):
        header = with_row_numbers(text, header, rows, head)
    return Sheet(text, header, rows, delimiter=delimiter)


def _find_header(text: Text, rows: list[Row], columns: Columns | None) -> Row | None:
    if columns and not columns.positions:
        return named_header(text, rows[:TITLE_ROWS], columns)
    header, ends = known_header(rows) or (None, None)
    if header and ends and all(is_surely_heading(header.cells[end]) for end in ends):
        return header
    if not header and len(rows) > 1:
        first, below = rows[0].cells, [row.cells for row in rows[1:]]
        indexed = len(first) > 2 and not first[0] and all(first[1:])  # as pandas and R write
        if indexed and all(is_whole(cells[0]) for cells in below):
            header = rows[0]
        header = header or _header_above_numbers(rows)
        header = header or (rows[0] if is_paired_header(first, below) else None)
    if header:
        text.notice(f"read {listing(header.cells)} as a header", header.line)
    return header


def named_header(text: Text, rows: list[Row], columns: Columns) -> Row:
    """Return the first of these rows that has both headings of --columns."""
    for row in rows:
        if all(named_column(row.cells, name) is not None for name in columns.names):
            return row
    widest = max(rows, key=lambda row: len(row.cells), default=Row(0, []))
    there = listing(widest.cells) or "nothing"
    raise text.error(f"--columns names {listing(columns.names)}, but the header has {there}")


def known_header(rows: list[Row]) -> tuple[Row, Ends] | None:
    """Return the row whose headings name an edge's two ends, if only a title stands above it."""
    uses = Counter(cell for row in rows for cell in row.cells)
    shapes = Counter(_DIGITS.sub("0", cell) for row in rows for cell in row.cells)
    for row in rows[:TITLE_ROWS]:
        if ends := end_columns(row.cells):
            # In a graph on node1, node2, node3 or on u, v, w, the first row is an edge.
            copies = sum(other.cells == row.cells for other in rows)
            cells = [row.cells[end] for end in ends]
            if all(uses[x] == copies and shapes[_DIGITS.sub("0", x)] <= 2 * copies for x in cells):
                return row, ends
        cells = [cell for cell in row.cells if cell]
        if len(cells) > 1 and (all(map(is_numeral, cells)) or any(uses[x] > 1 for x in cells)):
            break
    return None


def is_paired_header(cells: list[str], below: list[list[str]]) -> bool:
    """Tell whether `person1,person2` or R's `V1,V2` are headings: no row below is named so."""
    ends = paired_columns(cells)
    if ends is None or not below or any(map(paired_columns, below)):
        return False
    stem = bare(cells[ends[0]])[:-1]
    if any(bare(cell).startswith(stem) and cell[-1].isdigit() for row in below for cell in row):
        return False
    recurs = any(cells[end] in row for row in below for end in ends)
    return not recurs and (len(stem) >= _SHORTEST_STEM or cells[ends[0]] == "V1")


def _header_above_numbers(rows: list[Row]) -> Row | None:
    """Return the first full row if it is all text, and has a column of numbers below it."""
    full = [row for row in rows if sum(map(bool, row.cells)) > 1]
    if len(full) < 2 or any(map(is_quantity, top := full[0].cells)):
        return None
    below = [row.cells for row in full[1:] if row.cells != top]
    if any(cell in cells for cell in filter(None, top) for cells in below):
        return None
    for i, heading in enumerate(top):
        cells = [cells[i] for cells in below if i < len(cells) and cells[i] not in ("", "NA")]
        if heading and cells and (all(map(is_quantity, cells)) or coordinate_columns(top)):
            return full[0]
    return None


def _title(rows: list[Row]) -> list[Row]:
    """Return the opening rows of one text cell each, if the rows below start with numbers."""
    title = list(takewhile(lambda row: len(row.cells) == 1 and not is_numeral(row.cells[0]), rows))
    below = [cell for row in rows[len(title) :] for cell in row.cells[:2] if cell]
    return title if below and all(map(is_numeral, below)) else []


def with_row_numbers(text: Text, header: Row, rows: list[Row], head: list[str]) -> Row:
    """Return the header, with a blank heading if the rows start with numbers that have none.

    R puts quotes around them and the headings, and pandas a space before the header. Otherwise
    only the values tell them from edge data.
    """
    widened, columns = Row(header.line, ["", *header.cells]), Sheet(text, None, rows).columns
    if not 2 < len(columns) == len(widened.cells) == max(len(row.cells) for row in rows):
        return header
    openings = [line[0] for line in list(filter(str.strip, head))[-len(rows) - 1 :]]
    marked = set(openings) == {'"'} or (openings[0] == " " and " " not in openings[1:])
    index, first, second = columns[:3]
    if len(set(index.numbers)) == len(rows) and marked:
        return widened
    if not index.rises or index.repeats or second.is_measure or first.is_text != second.is_text:
        return header
    shifted, plain = first.likeness(second), index.likeness(first)
    if not plain or shifted > plain:
        return widened
    if not index.counts_rows or 2 * shifted < plain:
        return header
    raise text.error(
        "the rows have one cell more than the header: add --columns 2,3 if they start with row "
        "numbers, or --columns 1,2 if they end in edge data",
        header.line,
    )
