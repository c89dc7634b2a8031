"""Traces as CSV or TSV. The layout is found without waiting for more than the first update."""

from collections.abc import Iterator
from itertools import islice

from dynbaker.model.updates import CONSTRAINT_VERBS
from dynbaker.readers.streams.verbs import MARKS, VERBS, nearest_mark, nearest_verb, takes_length
from dynbaker.readers.tables import headings
from dynbaker.readers.tables.decimal_marks import Numbers
from dynbaker.readers.tables.rows import (
    DELIMITERS,
    TITLE_ROWS,
    Row,
    Table,
    is_remark,
    note_title,
    too_wide,
)
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import listing, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.quoting import split_words


class TraceTable:
    """Without a header, a row is a verb and its arguments. A header may place them anywhere."""

    def __init__(self, text: Text, delimiter: str, header: list[str] | None) -> None:
        self._text = text
        self._table = Table(text, delimiter)
        self._header = header
        self._verb, self._names = 0, list[int]()
        self._weight: int | None = None
        self._demand: int | None = None
        self._length: int | None = None
        if header:
            self._place_columns(Sheet(text, Row(text.line, header), []))
        sample = self._table.sample(text.head(wait=False))
        self.weigh = Numbers(delimiter, self._weight_cells(sample)).weight

    def _place_columns(self, sheet: Sheet) -> None:
        header, roles = sheet.headings, sheet.roles
        self._verb = sheet.pick("verb", "", None, *headings.VERB) or 0
        self._weight = sheet.pick("weight", "", None, *headings.WEIGHT)
        if ends := headings.end_columns(header):
            roles["ends"] = ends
            vertex = sheet.pick("vertex", "", None, "vertex", "node")
            self._names = [*ends] if vertex is None else [*ends, vertex]
            if lengths := self._text.lengths:
                self._length = headings.column(header, (headings.bare(lengths.key), "length"))
                roles |= {} if self._length is None else {"length": [self._length]}
            later = (i for i in sheet.free() if i > max(self._names))
            if self._weight is None and (weight := next(later, None)):
                self._weight, roles["weight"] = weight, [weight]
                remark = f"weights come from {shown(header[weight])}"
                self._text.notice(f"no column is called 'weight', so {remark}", sheet.line)
            self._demand = sheet.pick("demand", "", None, "demand")
        else:
            self._names = [i for i in sheet.free() if i > self._verb] or sheet.free()
            roles["arguments"] = self._names
        if unused := [header[i] for i in sheet.free()]:
            self._text.notice(f"ignored the columns {listing(unused)}", sheet.line)
        sheet.say(live=True)

    def _weight_cells(self, rows: list[Row]) -> Iterator[str]:
        for words in map(self._words, rows):
            if len(words) == 3 and _takes_weight(words[0]):
                yield words[2]
            elif len(words) == 4 and self._text.lengths:
                yield words[3]

    def _words(self, row: Row) -> list[str]:
        cells = row.cells
        if not self._header:
            takes_number = _takes_weight(cells[0]) or cells[0].lower() == "demand"
            return cells[:2] + cells[3:] if takes_number and cells[2:3] == [""] else cells
        cells = cells + [""] * (len(self._header) - len(cells))
        words = [cells[self._verb], *filter(None, map(cells.__getitem__, self._names))]
        columns = [self._weight] if _takes_weight(words[0]) else []
        if words[0].lower() == "demand":
            columns = [self._demand, self._weight]
        elif self._text.lengths and takes_length(words[0]):
            columns = [self._weight if self._length is None else self._length]
        numbers = [cells[i] for i in columns if i is not None and cells[i]]
        return words + numbers[:1] if len(words) > 1 else words

    def finish(self) -> None:
        self._table.finish()

    def commands(self, first: int, lines: list[str]) -> Iterator[tuple[int, list[str]]]:
        """Yield the line, and the verb and arguments, of each row that these lines complete."""
        for row in self._table.rows(first, lines):
            if row.cells == self._header:
                continue
            if self._header and len(row.cells) > len(self._header):
                raise self._text.error(too_wide(row, len(self._header)), row.line)
            if "" in (words := self._words(row)):
                reason = "the verb or one of its arguments is an empty cell"
                raise self._text.error(reason, row.line)
            yield row.line, words


def leading_verbs(text: Text) -> Iterator[tuple[int, list[str]]]:
    """Take the first lines that are a verb alone. They read the same in any kind of trace."""
    for line in text.lines():
        if _has_content(line):
            words = split_words(line)
            if len(words) > 1 or words[0].lower() not in ("query", *MARKS):
                text.put_back(line)
                return
            yield text.line, words


def find_trace_table(text: Text, *, by_name: bool) -> TraceTable | None:
    """Take any title and header and return the table, or return None if the trace is native.

    Call this after `leading_verbs`, which waits for the first line that can tell.
    Without a header, tabs are native white space unless the file is a table `by_name`.
    """
    # A file with a table's name is not a program that waits for an answer, so look further there.
    head = enumerate(text.head(wait=by_name), text.line + 1)
    lines = list(islice(((n, line) for n, line in head if _has_content(line)), TITLE_ROWS))
    for i, (number, line) in enumerate(lines):
        if found := _header(text, line):
            note_title(text, [Row(n, [title]) for n, title in lines[:i]])
            text.skip(number - text.line)
            return TraceTable(text, *found)
        if _delimiter_after_verb(text, line) or _is_sure_verb(split_words(line)[0]):
            break
    delimiter = _delimiter_after_verb(text, lines[0][1] if lines else "")
    if delimiter is None or (delimiter == "\t" and not by_name):
        return None
    return TraceTable(text, delimiter, None)


def _is_sure_verb(word: str) -> bool:
    """A title or a heading may well start with "release" or "demand"."""
    return word.lower() in VERBS and word.lower() not in CONSTRAINT_VERBS


def _takes_weight(verb: str) -> bool:
    return VERBS.get(verb.lower()) in ("weight", "add-vertex")


def _has_content(line: str) -> bool:
    return bool(not is_remark(line) and split_words(line) and line.strip(DELIMITERS + ' "'))


def _cells(text: Text, line: str) -> Iterator[tuple[str, list[str]]]:
    for delimiter in DELIMITERS:
        if delimiter in line:
            for row in Table(text, delimiter).sample([line]):
                yield delimiter, row.cells


def _header(text: Text, line: str) -> tuple[str, list[str]] | None:
    for delimiter, cells in _cells(text, line):
        named = headings.column(cells, headings.VERB) is not None
        first = cells[0].lower()  # "weight" is a verb and a heading
        is_update = first in VERBS and not (first == "weight" and headings.end_columns(cells))
        if first in CONSTRAINT_VERBS:
            is_update = not any(cell and not is_numeral(cell) for cell in cells[2:])
        if named and len(cells) > 1 and not is_update:
            return delimiter, cells
    return None


def _delimiter_after_verb(text: Text, line: str) -> str | None:
    """Return the delimiter that makes the line's first cell a verb, or a slip for one."""
    cuts = [(delimiter, cells[0]) for delimiter, cells in _cells(text, line)]
    delimiter, first = min(cuts, key=lambda cut: len(cut[1]), default=("", ""))
    is_verb = len(first.split()) == 1 and (nearest_verb(first) or nearest_mark(first))
    return delimiter if is_verb or (text.lengths and takes_length(first)) else None
