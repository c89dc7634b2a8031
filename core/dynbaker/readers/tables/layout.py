"""Find the title, the header and the two end columns of a graph's table, from its first rows."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.comments import header_in_comment, is_konect
from dynbaker.readers.tables.ends import settle_ends
from dynbaker.readers.tables.headings import (
    Columns,
    Ends,
    bare,
    end_columns,
    is_surely_heading,
    paired_columns,
)
from dynbaker.readers.tables.row_numbers import starts_with_row_numbers
from dynbaker.readers.tables.rows import TITLE_ROWS, Row, note_title
from dynbaker.readers.tables.sample import Sample, is_quantity
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing
from dynbaker.readers.text.numbers import is_numeral, is_whole

_SHORTEST_STEM = 4
_DIGITS = re.compile(r"\d+")


class Layout(NamedTuple):
    header: Row | None
    skipped: int  # the lines through the title and the header
    ends: Ends
    width: int | None  # the most cells that a row may have
    sample: Sample


def known_header(sample: list[Row]) -> tuple[Row, Ends] | None:
    """Return the row whose headings name an edge's two ends, if only a title stands above it."""
    uses = Counter(cell for row in sample for cell in row.cells)
    shapes = Counter(_DIGITS.sub("0", cell) for row in sample for cell in row.cells)
    for row in sample[:TITLE_ROWS]:
        if ends := end_columns(row.cells):
            # In a graph on node1, node2, node3 or on u, v, w, the first row is an edge.
            copies = sum(other.cells == row.cells for other in sample)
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


def _header_of_names(sample: list[Row]) -> Row | None:
    """Return the first row if its headings are a pair."""
    below = [row.cells for row in sample[1:]]
    return sample[0] if sample and is_paired_header(sample[0].cells, below) else None


def _header_above_numbers(sample: list[Row]) -> Row | None:
    """Return the first full row if it is all text, and has a column of numbers below it."""
    full = [row for row in sample if sum(map(bool, row.cells)) > 1]
    if len(full) < 2 or any(map(is_quantity, full[0].cells)):
        return None
    below = [row.cells for row in full[1:] if row.cells != full[0].cells]
    if any(cell in cells for cell in filter(None, full[0].cells) for cells in below):
        return None
    for i, heading in enumerate(full[0].cells):
        cells = [cells[i] for cells in below if i < len(cells) and cells[i] not in ("", "NA")]
        if (
            heading
            and cells
            and (all(map(is_quantity, cells)) or coordinate_columns(full[0].cells))
        ):
            return full[0]
    return None


def _header_beside_index(sample: list[Row]) -> Row | None:
    """Return the first row if it lacks only a heading for row numbers, as pandas and R write."""
    if len(sample) < 2 or len(cells := sample[0].cells) < 3 or cells[0] or not all(cells[1:]):
        return None
    return sample[0] if all(is_whole(row.cells[0]) for row in sample[1:]) else None


def _title_above_numbers(sample: list[Row]) -> list[Row]:
    """Return the opening rows of one text cell each, if the rows below start with numbers."""
    title = list(
        takewhile(lambda row: len(row.cells) == 1 and not is_numeral(row.cells[0]), sample)
    )
    below = [cell for row in sample[len(title) :] for cell in row.cells[:2] if cell]
    return title if below and all(map(is_numeral, below)) else []


def find_layout(text: Text, rows: list[Row], columns: Columns | None, delimiter: str) -> Layout:
    header, named = _find_header(text, rows, columns)
    chosen = columns.positions if columns else None
    if rows and rows[0].line > 1 and not (header or columns):
        above = text.head()[rows[0].line - 2].rstrip(delimiter)
        if header := header_in_comment(above, rows, delimiter):
            rows, named = [header, *rows], end_columns(header.cells)
    if header is None:
        title = _title_above_numbers(rows)
        note_title(text, title)
        sample = Sample(None, rows[len(title) :])
        chosen = chosen or ((0, 1) if is_konect(text.head()) else None)
        ends = chosen or settle_ends(text, sample, None)
        return Layout(None, title[-1].line if title else 0, ends, None if chosen else 3, sample)
    note_title(text, rows[: rows.index(header)])
    rows = [row for row in rows[rows.index(header) :] if row.cells != header.cells]
    width = len(header.cells)
    if chosen:
        width += bool(rows) and all(len(row.cells) == width + 1 for row in rows)
    elif starts_with_row_numbers(text, header, rows, text.head()):
        header, width = Row(header.line, ["", *header.cells]), width + 1
        named = named and (named[0] + 1, named[1] + 1)
    sample = Sample(header, rows)
    ends = chosen or (named if columns and named else settle_ends(text, sample, named))
    if max(ends) >= width:
        raise text.error(f"the header has no column {max(ends) + 1}", header.line)
    return Layout(header, header.line, ends, width, sample)


def _find_header(
    text: Text, rows: list[Row], columns: Columns | None
) -> tuple[Row | None, Ends | None]:
    """Return the header, and the ends if their headings are known or were named."""
    if columns and not columns.positions:
        for row in rows[:TITLE_ROWS]:
            if ends := columns.among(row.cells):
                return row, ends
        widest = max((row.cells for row in rows[:TITLE_ROWS]), key=len, default=[])
        raise text.error(columns.absent_from(widest))
    header, named = known_header(rows) or (None, None)
    header = (
        header
        or _header_beside_index(rows)
        or _header_above_numbers(rows)
        or _header_of_names(rows)
    )
    if header and not (named and all(is_surely_heading(header.cells[end]) for end in named)):
        text.notice(f"read {listing(header.cells)} as a header", header.line)
    return header, named
