"""Find the delimiter, the title and the header of a table of events or places."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from dynbaker.model.errors import InputError
from dynbaker.readers.tables.advice import advise_pairs
from dynbaker.readers.tables.comments import is_two_mode
from dynbaker.readers.tables.headings import find_column
from dynbaker.readers.tables.rows import (
    SAMPLE_LINES,
    SPACE,
    TITLE_ROWS,
    Row,
    Table,
    find_delimiter,
    note_title,
)
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing, shown
from dynbaker.readers.text.numbers import is_numeral, is_whole
from dynbaker.support.formulas import unescaped

_NUMBER_OR_DATE = re.compile(r"[-+−]?[.,]?\d|(\w{3},? )?[A-Za-z]{3,9}[.,]? +\d\d?\b.* \d{4}")
_REMARK = re.compile(r"\s*[#%]+(?: |$)|%bip\b")
_JSON_OR_XML = re.compile(r'\s*(?:[{[]\s*(?:[{["]|$)|<[?!]|<\w+[^>]* xmlns)')
_LONGEST_OPENING = 10_000  # lines of comments and blanks before the table


class Request(NamedTuple):
    """What the options say of the columns, by which the header is found."""

    named: Sequence[tuple[str, str]]  # an option, and a heading or a number from 1
    numeric: Sequence[str]  # those of them that hold numbers, dates or signs
    is_header: Callable[[Sequence[str]], object]  # knows the usual headings
    otherwise: str  # what to say if nothing shows where the columns are
    is_sign: Callable[[str], object] = lambda cell: False


class _Layout(NamedTuple):
    delimiter: str
    title: list[Row]
    header: Row | None
    data: list[Row]
    guessed: bool = False  # whether the header has no known or named heading


def open_sheet(text: Text, request: Request, format: str | None, *, live: bool = False) -> Sheet:
    """Open a table. If it is `live`, nothing is awaited beyond its first row of data."""
    opening = _Opening(text, request, format)
    delimiter, title, header, data, guessed = opening.read(live=live)
    lines, table = opening.lines, Table(text, delimiter)
    if live:  # what has arrived besides helps to judge decimal marks and dates
        ahead = opening.sample(delimiter, lines + text.head(wait=False))
        data += [row for row in ahead if row.line > len(lines)]
    start = data[0].line if data else len(lines) + 1
    rows: Iterable[Row] = chain(table.rows(start, lines[start - 1 :]), table.remaining_rows())
    if header and not {"is", "ds"}.isdisjoint(header.cells):
        header, *data = map(_unescaped, [header, *data])  # this may be a file of --export
        rows = map(_unescaped, rows)
    sheet = Sheet(text, header, data, rows, delimiter)
    sheet.two_mode = is_two_mode(lines)
    note_title(text, title)
    if guessed:
        text.notice(f"read {listing(sheet.headings)} as a header", sheet.line)
    if not sheet.first:
        text.notice("the table has no rows")
    return sheet


def _unescaped(row: Row) -> Row:
    return Row(row.line, list(map(unescaped, row.cells)))


class _Opening:
    """The first `lines` of a table, which are taken from the text one by one."""

    def __init__(self, text: Text, request: Request, format: str | None) -> None:
        self._text, self._request, self._format = text, request, format
        self.lines: list[str] = []

    def read(self, *, live: bool) -> _Layout:
        """Take lines until the layout shows. If they are `live`, take no more than that."""
        filled = 0
        for line in self._text.lines():
            self.lines.append(line)
            if line.strip() and not _REMARK.match(line):
                filled += 1
                if filled == 1 and _JSON_OR_XML.match(line):
                    reason = "this is JSON or XML, not a table; save it as CSV"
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

    def _layout(self) -> _Layout | None:
        return next(filter(None, map(self._layout_at, self._delimiters())), None)

    def _delimiters(self) -> list[str]:
        """Return the delimiters to try, the likelier first."""
        if self._text.delimiter:
            return [self._text.delimiter]
        lines = [line for line in self.lines if not _REMARK.match(line)]
        found = None if self._format == "edgelist" else find_delimiter(self._text, lines)
        if found is None:
            return [SPACE]
        if found == "\t" and all(is_numeral(word) for line in lines for word in line.split()):
            return [SPACE if any(" " in line.strip() for line in lines) else found]
        return [found, SPACE]

    def sample(self, delimiter: str, lines: list[str]) -> list[Row]:
        lines = ["" if _REMARK.match(line) else line for line in lines]
        return Table(self._text, delimiter).sample(lines, 1)

    def _layout_at(self, delimiter: str) -> _Layout | None:
        rows, request = self.sample(delimiter, self.lines), self._request
        names = [name for _, name in request.named if not is_whole(name)]
        numeric = [int(name) - 1 for name in request.numeric if is_whole(name)]
        needed = max((int(name) for _, name in request.named if is_whole(name)), default=2)

        def is_data(cells: list[str]) -> bool:
            if not numeric:
                return not names and len(cells) == 2 and all(map(is_numeral, cells))
            return all(i < len(cells) and self._is_value(cells[i]) for i in numeric)

        def is_header(cells: list[str]) -> bool:
            if names:
                return len(cells) > 1 and None not in (find_column(cells, x) for x in names)
            return len(cells) >= needed and bool(request.is_header(cells)) and not is_data(cells)

        for i, row in enumerate(rows[:TITLE_ROWS]):
            if is_header(cells := [row.cells[0].lstrip("#%"), *row.cells[1:]]):
                below = rows[i + 1 :]
                if self._has_row_names(cells, below, delimiter):
                    cells.insert(0, "")
                return _Layout(delimiter, rows[:i], Row(row.line, cells), below)
        if rows and (row := self._remark_above(rows[0], delimiter)) and is_header(row.cells):
            return _Layout(delimiter, [], row, rows)
        for i, row in enumerate(rows[:TITLE_ROWS] if not names else []):
            if is_data(row.cells):
                return _above_data(delimiter, rows[:i], rows[i:], needed)
        return None

    def _is_value(self, cell: str) -> bool:
        return bool(_NUMBER_OR_DATE.match(cell) or self._request.is_sign(cell))

    def _has_row_names(self, header: list[str], below: list[Row], delimiter: str) -> bool:
        """Tell whether the rows start with numbers or names that have no heading, as R's do."""
        if {len(row.cells) for row in below} != {len(header) + 1}:
            return False
        quoted = all(line.startswith('"') for line in self.lines if line)
        return quoted or (delimiter.isspace() and all(is_whole(row.cells[0]) for row in below))

    def _remark_above(self, row: Row, delimiter: str) -> Row:
        """Return the comment above a row as a row, for SNAP puts its headings in one."""
        above = self.lines[row.line - 2] if row.line > 1 else ""
        found = self.sample(delimiter, [_REMARK.sub("", above, 1)])
        fits = found and len(found[0].cells) == len(row.cells)
        return Row(row.line - 1, found[0].cells if fits else [])

    def _refusal(self) -> InputError:
        rows = self.sample(self._delimiters()[0], self.lines)[:TITLE_ROWS]
        if not rows:
            for delimiter in self._delimiters():  # a fault in the first row is the better cause
                list(Table(self._text, delimiter).rows(1, self.lines))
            return self._text.error("there is no header and no row")
        names = {name for _, name in self._request.named if not is_whole(name)}
        line, cells = max(rows, key=lambda row: (len(names & set(row.cells)), len(row.cells)))
        for option, name in self._request.named:
            column = find_column(cells, name)
            if column is None or not 0 <= column < len(cells):
                reason = f"{option} names {shown(name)}, but the table has {listing(cells)}"
                if all(map(is_numeral, cells)):
                    reason += f"; give the column's number, from 1 to {len(cells)}"
                return self._text.error(reason, line)
        found = listing(cells) + ("" if self._request.named else advise_pairs(cells))
        return self._text.error(f"{self._request.otherwise}; found {found}", line)


def _above_data(delimiter: str, above: list[Row], data: list[Row], needed: int) -> _Layout:
    """Tell a header of unknown headings from a title, and both from a faulty row of data."""
    for i, row in enumerate(above):
        width = len(row.cells)
        if width >= needed and (delimiter != SPACE or width == len(data[0].cells)):
            if any(map(is_numeral, row.cells)):
                return _Layout(delimiter, above[:i], None, above[i:] + data)
            return _Layout(delimiter, above[:i], row, above[i + 1 :] + data, guessed=True)
    return _Layout(delimiter, above, None, data)
