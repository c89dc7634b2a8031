"""The rows of a table of events or places, cut at a delimiter or at white space.

From a pipe, nothing is awaited beyond the first row of data.
"""

from collections.abc import Iterator
from itertools import chain

from dynbaker.readers.streams.opening import Opening, Request, find_column
from dynbaker.readers.streams.spaced import SPACE, table_of
from dynbaker.readers.tables.comments import is_two_mode
from dynbaker.readers.tables.rows import (
    Row,
    note_title,
    too_wide,
)
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, listing, shown


class Sheet:
    """`sample` holds the first rows of data. Every row is padded with empty cells to `width`."""

    def __init__(self, text: Text, request: Request, format: str | None, *, live: bool) -> None:
        self.text = text
        opening = Opening(text, request, format)
        layout = opening.read(live=live)
        self._lines = opening.lines  # already taken from the text
        self.delimiter, self.header = layout.delimiter, layout.header
        self.headings = self.header.cells if self.header else []
        self.width = len(self.headings) or max((len(row.cells) for row in layout.data), default=0)
        self.sample = [self._padded(row) for row in layout.data if row.cells != self.headings]
        self.two_mode = is_two_mode(self._lines)
        self._start = layout.data[0].line if layout.data else len(self._lines) + 1
        self.line = self.header.line if self.header else self._start  # for faults of the columns
        note_title(text, layout.title)
        if layout.guessed and self.header:
            text.notice(f"read {listing(self.headings)} as a header", self.header.line)
        if not self.sample:
            text.notice("the table has no rows")

    def column(self, option: str, name: str) -> int:
        """Return the column that an option gives by its heading or its number."""
        found = find_column(self.headings, name)
        if found is None or not 0 <= found < self.width:
            there = listing(self.headings) or counted(self.width, "column")
            raise self.text.error(
                f"{option} names {shown(name)}, but the table has {there}", self.line
            )
        return found

    def option_word(self, column: int) -> str:
        """Return a column as an option would name it."""
        heading = self.headings[column] if self.headings else ""
        return heading if heading.isidentifier() else str(column + 1)

    def title(self, column: int) -> str:
        """Return a column as a message names it."""
        heading = self.headings[column] if self.headings else ""
        return f"column {shown(heading) if heading else column + 1}"

    def rows(self) -> Iterator[Row]:
        blocks = ((first, block[:-1].split("\n")) for first, block in self.text.blocks())
        table, headings, width = table_of(self.text, self.delimiter), self.headings, self.width
        for first, lines in chain([(self._start, self._lines[self._start - 1 :])], blocks):
            for row in table.rows(first, lines):
                if row.cells == headings:
                    continue
                if len(row.cells) != width and headings:
                    self._check_width(row)
                yield row if len(row.cells) >= width else self._padded(row)
        table.finish()

    def _check_width(self, row: Row) -> None:
        if len(row.cells) > self.width:
            reason = too_wide(row, self.width)
            if self.delimiter == SPACE:
                reason = reason.replace("the delimiter", "a space")
            raise self.text.error(reason, row.line)

    def _padded(self, row: Row) -> Row:
        return Row(row.line, row.cells + [""] * (self.width - len(row.cells)))
