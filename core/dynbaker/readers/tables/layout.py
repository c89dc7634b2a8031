"""Find the title, the header and the two end columns of a graph's table, from its first rows."""

import re
from collections import Counter
from itertools import takewhile
from typing import NamedTuple

from dynbaker.readers.tables.headings import (
    EDGE_NUMBER,
    PICK_ENDS,
    Columns,
    Ends,
    bare,
    end_columns,
    is_surely_heading,
)
from dynbaker.readers.tables.rows import TITLE_ROWS, Row, note_title
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing
from dynbaker.readers.text.numbers import is_numeral, is_whole

_DIGITS = re.compile(r"\d+")


class Layout(NamedTuple):
    header: Row | None
    skipped: int  # the lines through the title and the header
    ends: Ends
    width: int | None  # the most cells that a row may have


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


def _header_above_numbers(sample: list[Row]) -> Row | None:
    """Return the first full row if it is all text, and has a column of numbers below it."""
    full = [row for row in sample if sum(map(bool, row.cells)) > 1]
    if len(full) < 2 or any(map(is_numeral, full[0].cells)):
        return None
    below = [row.cells for row in full[1:] if row.cells != full[0].cells]
    if any(cell in cells for cell in filter(None, full[0].cells) for cells in below):
        return None
    for i, heading in enumerate(full[0].cells):
        cells = [cells[i] for cells in below if i < len(cells) and cells[i]]
        if heading and cells and all(map(is_numeral, cells)):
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


def find_layout(text: Text, sample: list[Row], columns: Columns | None) -> Layout:
    header: Row | None
    ends = columns.positions if columns else None
    if columns and not ends:
        for header in sample[:TITLE_ROWS]:
            if ends := columns.among(header.cells):
                break
        else:
            widest = max((row.cells for row in sample[:TITLE_ROWS]), key=len, default=[])
            raise text.error(columns.absent_from(widest))
    elif known := known_header(sample):
        header, ends = known[0], ends or known[1]
        if not all(is_surely_heading(header.cells[end]) for end in known[1]):
            text.notice(f"read {listing(header.cells)} as a header", header.line)
    elif header := _header_beside_index(sample) or _header_above_numbers(sample):
        text.notice(f"read {listing(header.cells)} as a header", header.line)
    else:
        title = _title_above_numbers(sample)
        note_title(text, title)
        return Layout(None, title[-1].line if title else 0, ends or (0, 1), None if ends else 3)
    note_title(text, sample[: sample.index(header)])
    if ends is None:
        named = [i for i, cell in enumerate(header.cells) if cell]  # pandas' index has no heading
        if len(named) > 3 or (len(named) == 3 and bare(header.cells[named[0]]) in EDGE_NUMBER):
            raise text.error(
                f"the columns {listing(header.cells)} are ambiguous: {PICK_ENDS}", header.line
            )
        ends = named[0], named[1]
    if max(ends) >= len(header.cells):
        raise text.error(f"the header has no column {max(ends) + 1}", header.line)
    return Layout(header, header.line, ends, len(header.cells))
