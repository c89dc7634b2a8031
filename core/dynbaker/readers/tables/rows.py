"""Rows of CSV and TSV, as RFC 4180 and spreadsheets write them.

The csv module is not used: it cannot tell a quoted cell from a bare one, which decides about
spaces and comments, and its limit on a cell's length is shared by the whole process.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, count, repeat
from typing import NamedTuple

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.headings import end_columns
from dynbaker.readers.text import limits
from dynbaker.readers.text.file import Origin, Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.quoting import split_words, unquote_all

DELIMITERS = "\t;,|"  # on a tie the first wins: beside another one, a comma is a decimal mark
SPACE = " "  # as a delimiter: any run of white space
TITLE_ROWS = 20  # a header is sought this far down
SAMPLE_LINES = 200  # a delimiter or a format is judged from so many

_RARE_DELIMITERS = "#:~^!"  # they count only between headings that name an edge's ends
_DECLARATION = re.compile(r'"?sep=(.)"?[;,\t]*', re.IGNORECASE)
_RARE_SPACES = "\r\v\f\x1c\x1d\x1e\x1f"  # the rest of what is white space in ASCII
_INSIDE_QUOTES = re.compile(r'(?:[^"]++|"")*+')
_DATE_AND_CLOCK = re.compile(
    r'(?<!\S)(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}) (\d\d?:\d\d[^\s"]*(?: [AP]M)?)(?!\S)'
)


class Row(NamedTuple):
    """A row that is not empty. It has no empty cell at its end."""

    line: int
    cells: list[str]


class Table:
    """Cuts lines into cells. A quoted cell may run on from one call of `rows` into the next."""

    def __init__(self, text: Text, delimiter: str) -> None:
        self.delimiter = delimiter
        self._text = text
        self._row = Row(0, [])  # the row that has an open quote
        self._quoted: list[str] | None = None  # the lines of its last cell so far
        self._length = 0

    @property
    def in_quotes(self) -> bool:
        return self._quoted is not None

    def rows(self, first: int, lines: Iterable[str]) -> Iterator[Row]:
        cut = self._words if self.delimiter == SPACE else self._cells
        return cut(first, lines)

    def _words(self, first: int, lines: Iterable[str]) -> Iterator[Row]:
        """Quotes and comments are as in an edge list. A date and its time of day are one cell."""
        for number, line in enumerate(lines, first):
            if ":" in line and '"' not in line:
                line = _DATE_AND_CLOCK.sub(r'"\1 \2"', line)
            words = split_words(line)
            if words and words[0][0] != "%":
                cells = self._text.parse(unquote_all, words, number) if '"' in line else words
                yield Row(number, cells)

    def _cells(self, first: int, lines: Iterable[str]) -> Iterator[Row]:
        for number, line in enumerate(lines, first):
            if self._quoted is None and (not line or is_remark(line)):
                continue
            if self._quoted is None and '"' not in line:
                row = Row(number, list(map(str.strip, line.split(self.delimiter))))
            elif self._add_quoted(number, line):
                row = self._row
            else:
                continue
            while row.cells and not row.cells[-1]:
                row.cells.pop()
            if row.cells:
                yield row

    def remaining_rows(self) -> Iterator[Row]:
        return chain.from_iterable(self._remaining_blocks())

    def _remaining_blocks(self) -> Iterator[Iterator[Row]]:
        for first, block in self._text.blocks():
            lines = block[:-1].split("\n")
            if self._is_plain(block):  # then no Python runs for each row
                cut = None if self.delimiter == SPACE else self.delimiter
                fields = zip(count(first), map(str.split, lines, repeat(cut)))
                yield map(tuple.__new__, repeat(Row), fields)
            else:
                yield self.rows(first, lines)
        self.finish()

    def _is_plain(self, block: str) -> bool:
        """Tell whether each of these lines is a row, and a split at the delimiter all it needs."""
        if self.in_quotes or not block.isascii():
            return False
        mark, block = self.delimiter, "\n" + block
        if mark == SPACE:
            signs = ['"', "#", "%", ":", "\n\n", "\n ", "\n\t", *_RARE_SPACES]
        else:
            signs = ['"', "\n# ", "\nsep=", "\n\n", f"{mark}\n", *_RARE_SPACES, *{"\t"} - {mark}]
            signs += ["\n ", " \n", f"{mark} ", f" {mark}"] * (" " in block)
        return not any(sign in block for sign in signs)

    def finish(self) -> None:
        if self.in_quotes:
            raise self._text.error("a quote opens here and is never closed", self._row.line)

    def sample(self, lines: Iterable[str], first: int | None = None) -> list[Row]:
        """Return the rows of the file's next lines, up to any fault, without reading on."""
        rows: list[Row] = []
        with suppress(InputError):
            for row in Table(self._text, self.delimiter).rows(first or self._text.line + 1, lines):
                rows.append(row)
        return rows

    def _add_quoted(self, number: int, line: str) -> bool:
        """Add a line to the current row, and tell whether that completes it."""
        if self._quoted is None:
            self._row, self._length = Row(number, []), 0
        self._length += len(line) + 1
        if self._length > limits.LINE_LENGTH:
            reason = f"the row is past the limit of {limits.LINE_LENGTH:,} characters"
            raise self._text.error(reason, self._row.line)
        at = 0
        while at <= len(line):
            if self._quoted is None:
                cell = line[at : self._cell_end(line, at)]
                if not cell.lstrip().startswith('"'):
                    self._row.cells.append(cell.strip())
                    at += len(cell) + 1
                    continue
                at += cell.index('"') + 1
                self._quoted = []
            inside = _INSIDE_QUOTES.match(line, at)
            assert inside is not None  # the pattern matches the empty string
            self._quoted.append(inside[0].replace('""', '"'))
            if inside.end() == len(line):
                return False
            at = self._cell_end(line, inside.end()) + 1
            if stray := line[inside.end() + 1 : at - 1].strip():
                reason = f"{shown(stray)} follows a closing quote; write a quote in a cell twice"
                raise self._text.error(reason, number)
            self._row.cells.append("\n".join(self._quoted))
            self._quoted = None
        return True

    def _cell_end(self, line: str, at: int) -> int:
        end = line.find(self.delimiter, at)
        return len(line) if end < 0 else end


def is_remark(line: str) -> bool:
    """Tell whether a line is a comment, or Excel's `sep=;`."""
    return line.startswith(("# ", "sep=", '"sep=')) and (
        line[0] == "#" or _DECLARATION.fullmatch(line) is not None
    )


def find_delimiter(text: Text, lines: list[str]) -> str | None:
    """Return the delimiter that is declared, or else cuts most rows into equally many cells."""
    if text.delimiter:
        return text.delimiter
    if lines and (declared := _DECLARATION.fullmatch(lines[0])):
        return declared[1]
    lines = lines[:SAMPLE_LINES]
    for delimiter in _RARE_DELIMITERS if len(lines) > 1 else "":
        cells = lines[0].split(delimiter)
        plain = all(cell.isidentifier() for cell in cells)
        if plain and end_columns(cells) and lines[1].count(delimiter) == len(cells) - 1:
            return delimiter

    cuts = {d: [len(row.cells) for row in Table(text, d).sample(lines)] for d in DELIMITERS}
    count = max(1, *map(len, cuts.values()))  # a wrong delimiter may stop at a quote
    everywhere = [d for d, widths in cuts.items() if len(widths) == count and min(widths) > 1]
    if len(everywhere) == 1:
        return everywhere[0]

    plain_lines = [line for line in lines if '"' not in line and not is_remark(line)]

    def score(delimiter: str) -> tuple[int, bool]:
        """Empty cells at the end of a row count too, if that makes more rows alike."""
        typed = [line.count(delimiter) + 1 for line in plain_lines]
        counts = (*Counter(cuts[delimiter]).items(), *Counter(typed).items())
        rows = max((count for width, count in counts if width > 1), default=0)
        if max(cuts[delimiter], default=0) > 1:
            return rows, False
        return 0, any(line.endswith(delimiter) for line in lines)

    best = max(DELIMITERS, key=score)
    return best if any(score(best)) else None


def note_title(text: Origin, rows: list[Row]) -> None:
    if fence := next((row for row in rows if row.cells[0].startswith("```")), None):
        reason = "the table is in a Markdown code fence; keep only the lines between the fences"
        raise text.error(reason, fence.line)
    if rows:
        remark = f"skipped {counted(len(rows), 'row')} of title, from {shown(rows[0].cells[0])}"
        text.notice(remark, rows[0].line)


def too_wide(row: Row, width: int, between: str = "the delimiter") -> str:
    return (
        f"the row has {len(row.cells)} cells, but the table has {counted(width, 'column')}; "
        f"put quotes around a cell that holds {between}"
    )
