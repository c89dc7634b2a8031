"""Find the delimiter, the title and the header of a table of events or places."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from dynbaker.errors import InputError
from dynbaker.readers.streams.cells import sign_of
from dynbaker.readers.streams.spaced import SPACE, table_of
from dynbaker.readers.tables.headings import bare, named_column
from dynbaker.readers.tables.rows import SAMPLE_LINES, TITLE_ROWS, Row, find_delimiter
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing, shown
from dynbaker.readers.text.numbers import is_numeral, is_whole

_VALUE = re.compile(
    r"[-+−]?[.,]?\d|(\w{3},? )?[A-Za-z]{3,9}[.,]? +\d\d?\b.* \d{4}"
)  # a number or a date
_REMARK = re.compile(r"\s*[#%]+(?: |$)|%bip\b")
_NO_TABLES = {
    r"[{[]\s*([{[\"]|$)|<[?!]|<\w+[^>]* xmlns": "this is JSON or XML, not a table; save it as CSV",
    "```": "the table is in a Markdown code fence; keep only the lines between the fences",
}
_LONGEST_OPENING = 10_000  # lines of comments and blanks before the table


class Request(NamedTuple):
    """What the options say of the columns, by which the header is found."""

    named: Sequence[tuple[str, str]]  # an option, and a heading or a number from 1
    numeric: Sequence[str]  # those of them that hold numbers, dates or signs
    is_header: Callable[[Sequence[str]], bool]  # knows the usual headings
    otherwise: str  # what to say if nothing shows where the columns are


class Layout(NamedTuple):
    delimiter: str
    title: list[Row]
    header: Row | None
    data: list[Row]
    guessed: bool = False  # whether the header has no known or named heading


class Opening:
    """The first `lines` of a table, which are taken from the text one by one."""

    def __init__(self, text: Text, request: Request, format: str | None) -> None:
        self._text, self._request, self._format = text, request, format
        self.lines: list[str] = []

    def read(self, *, live: bool) -> Layout:
        """Take lines until the layout shows. If they are `live`, take no more than that."""
        layout = self._open(live)
        if live:  # what has arrived besides helps to judge decimal marks and dates
            ahead = self._sample(layout.delimiter, self.lines + self._text.head(wait=False))
            layout.data.extend(row for row in ahead if row.line > len(self.lines))
        return layout

    def _open(self, live: bool) -> Layout:
        filled = 0
        for line in self._text.lines():
            self.lines.append(line)
            if line.strip() and not _REMARK.match(line):
                filled += 1
                for start, reason in _NO_TABLES.items() if filled == 1 else ():
                    if re.match(start, line.lstrip()):
                        raise self._text.error(reason, self._text.line)
                if live and filled > 1 and (layout := self._layout()) and layout.data:
                    return layout
            if filled > (TITLE_ROWS if live else SAMPLE_LINES):
                break
            if len(self.lines) > _LONGEST_OPENING and filled:
                break
        if layout := self._layout():
            return layout
        raise self._refusal()

    def _layout(self) -> Layout | None:
        return next(filter(None, map(self._layout_at, self._delimiters())), None)

    def _delimiters(self) -> list[str]:
        """Return the delimiters to try, the likelier first."""
        lines = [line for line in self.lines if not _REMARK.match(line)]
        found = None if self._format == "edgelist" else find_delimiter(self._text, lines)
        if found is None:
            return [SPACE]
        if found == "\t" and all(is_numeral(word) for line in lines for word in line.split()):
            return [SPACE if any(" " in line.strip() for line in lines) else found]
        return [found, SPACE]

    def _sample(self, delimiter: str, lines: list[str]) -> list[Row]:
        rows: list[Row] = []
        cut = table_of(self._text, delimiter).rows
        with suppress(InputError):  # it is raised when `rows` gets there
            for row in cut(1, ("" if _REMARK.match(line) else line for line in lines)):
                rows.append(row)
        return rows

    def _layout_at(self, delimiter: str) -> Layout | None:
        rows, request = self._sample(delimiter, self.lines), self._request
        names = [name for _, name in request.named if not is_whole(name)]
        numeric = [int(name) - 1 for name in request.numeric if is_whole(name)]
        needed = max((int(name) for _, name in request.named if is_whole(name)), default=2)

        def is_data(cells: list[str]) -> bool:
            if not numeric:
                return not names and len(cells) == 2 and all(map(is_numeral, cells))
            return all(i < len(cells) and _is_value(cells[i]) for i in numeric)

        def is_header(cells: list[str]) -> bool:
            if names:
                return len(cells) > 1 and all(
                    find_column(cells, name) is not None for name in names
                )
            return len(cells) >= needed and request.is_header(cells) and not is_data(cells)

        for i, row in enumerate(rows[:TITLE_ROWS]):
            if is_header(cells := [row.cells[0].lstrip("#%"), *row.cells[1:]]):
                below = rows[i + 1 :]
                if self._has_row_names(cells, below, delimiter):
                    cells.insert(0, "")
                return Layout(delimiter, rows[:i], Row(row.line, cells), below)
        if rows and (row := self._remark_above(rows[0], delimiter)) and is_header(row.cells):
            return Layout(delimiter, [], row, rows)
        for i, row in enumerate(rows[:TITLE_ROWS] if not names else []):
            if is_data(row.cells):
                return _above_data(delimiter, rows[:i], rows[i:], needed)
        return None

    def _has_row_names(self, header: list[str], below: list[Row], delimiter: str) -> bool:
        """Tell whether the rows start with numbers or names that have no heading, as R's do."""
        if {len(row.cells) for row in below} != {len(header) + 1}:
            return False
        quoted = all(line.startswith('"') for line in self.lines if line)
        return quoted or (delimiter.isspace() and all(is_whole(row.cells[0]) for row in below))

    def _remark_above(self, row: Row, delimiter: str) -> Row:
        """Return the comment above a row as a row, for SNAP puts its headings in one."""
        above = self.lines[row.line - 2] if row.line > 1 else ""
        found = self._sample(delimiter, [_REMARK.sub("", above, 1)])
        fits = found and len(found[0].cells) == len(row.cells)
        return Row(row.line - 1, found[0].cells if fits else [])

    def _refusal(self) -> InputError:
        rows = self._sample(self._delimiters()[0], self.lines)[:TITLE_ROWS]
        if not rows:
            for delimiter in self._delimiters():  # a fault in the first row is the better cause
                cut = table_of(self._text, delimiter).rows
                list(cut(1, self.lines))
            return self._text.error("there is no header and no row")
        line, cells = max(rows, key=lambda row: len(row.cells))
        for option, name in self._request.named:
            column = find_column(cells, name)
            if column is None or not 0 <= column < len(cells):
                reason = f"{option} names {shown(name)}, but the table has {listing(cells)}"
                if all(map(is_numeral, cells)):
                    reason += f"; give the column's number, from 1 to {len(cells)}"
                return self._text.error(reason, line)
        return self._text.error(f"{self._request.otherwise}; found {listing(cells)}", line)


def find_column(headings: Sequence[str], name: str) -> int | None:
    if is_whole(name):
        return int(name) - 1
    found = named_column(headings, name)
    if found is None and bare(name) and list(map(bare, headings)).count(bare(name)) == 1:
        return list(map(bare, headings)).index(bare(name))
    return found


def _is_value(cell: str) -> bool:
    return bool(_VALUE.match(cell) or sign_of(cell))


def _above_data(delimiter: str, above: list[Row], data: list[Row], needed: int) -> Layout:
    """Tell a header of unknown headings from a title, and both from a faulty row of data."""
    for i, row in enumerate(above):
        if len(row.cells) >= needed and (
            delimiter != SPACE or len(row.cells) == len(data[0].cells)
        ):
            if any(map(is_numeral, row.cells)):
                return Layout(delimiter, above[:i], None, above[i:] + data)
            return Layout(delimiter, above[:i], row, above[i + 1 :] + data, guessed=True)
    return Layout(delimiter, above, None, data)
