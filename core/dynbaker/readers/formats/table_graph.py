"""Graphs as CSV or TSV: one edge in each row."""

import re

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.listed_edges import ListedEdges
from dynbaker.readers.tables.advice import ambiguous
from dynbaker.readers.tables.comments import is_konect, is_two_mode
from dynbaker.readers.tables.ends import pick_ends
from dynbaker.readers.tables.headings import TOTAL, Columns, Ends, bare
from dynbaker.readers.tables.layout import find_layout
from dynbaker.readers.tables.matrices import MATRIX_ADVICE, is_matrix
from dynbaker.readers.tables.rows import Row, Table, find_delimiter, too_wide
from dynbaker.readers.tables.sheet import Missing, Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, ignored_columns, listing, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.words import Words, pairs

_MISSING = "NA"
_NEIGHBOURS = re.compile("neighbou?rs|nbrs|adjacen(?:cy|t)(?:list)?")
_SEVERAL = re.compile(r"[,;|]|\d \d")
_QUOTED = re.compile(r'"([^"]*)"')
_NEEDS_CARE = re.compile(r'"|[^\S\n\t]')


def read_table_graph(text: Text, columns: Columns | None) -> Snapshot:
    head = text.head()
    delimiter = find_delimiter(text, head)
    table = Table(text, delimiter or ",")
    sample = table.sample(head)
    if delimiter is None and sample and all(" " in row.cells[0] for row in sample):
        raise text.error("no comma, semicolon or tab separates the cells", sample[0].line)
    if not columns:
        if is_matrix([row.cells for row in sample], whole=text.fits_in_head()):
            raise text.error(f"this looks like an adjacency matrix: {MATRIX_ADVICE}")
        _refuse_lists_in_cells(text, sample)
    sheet = find_layout(text, sample, columns, table.delimiter)
    return _Reader(text, table, sheet, columns, head).read()


def _refuse_lists_in_cells(text: Text, sample: list[Row]) -> None:
    for i, heading in enumerate(sample[0].cells if sample else ()):
        cells = (cell for row in sample[1:] for cell in row.cells[i : i + 1])
        if _NEIGHBOURS.fullmatch(bare(heading)) and any(map(_SEVERAL.search, cells)):
            raise text.error(
                f"the column {shown(heading)} holds lists of neighbours: give each edge a row. "
                "If each cell is one name, pick the ends with --columns A,B",
                sample[0].line,
            )


def _is_from_r(sheet: Sheet, ends: Ends, head: list[str]) -> bool:
    """Tell whether a bare NA is R's missing value: all other names are numbers, or have quotes."""
    quoted = set(_QUOTED.findall("\n".join(head)))
    names = (sheet[ends[0]].values | sheet[ends[1]].values) - {_MISSING}
    words = {name for name in names if not is_numeral(name)}
    words.update(filter(None, sheet.headings if words else ()))
    return bool(names) and _MISSING not in quoted and words <= quoted


class _Reader(ListedEdges):
    def __init__(
        self, text: Text, table: Table, sheet: Sheet, columns: Columns | None, head: list[str]
    ) -> None:
        konect = is_konect(head) and not sheet.header
        ends = pick_ends(sheet, columns, trusted=konect)
        super().__init__(text, sheet, ends, chosen=columns is not None)
        self._table, self._header, self._two_mode = table, sheet.header, is_two_mode(head)
        self._width = None if columns or konect else 3  # the most cells that a row may have
        if sheet.header:  # numbers in --columns may count row names that have no heading
            unheaded = {len(row.cells) for row in sheet.first} == {sheet.width + 1}
            self._width = sheet.width + bool(columns and columns.positions and unheaded)
            if max(self._ends) >= self._width:
                raise sheet.error(f"the header has no column {max(self._ends) + 1}")
        self._from_r = _is_from_r(sheet, self._ends, head)
        self._first: Row | None = None
        self._lone_row: Row | None = None  # the first row that names a single vertex
        self._lone_count = 0
        self._has_data = False

    def add_lines(self, first: int, lines: list[str]) -> None:
        for row in self._table.rows(first, lines):
            self._add_row(row)

    def _add_row(self, row: Row) -> None:
        header, cells = self._header, row.cells
        if header and (row.line <= header.line or cells == header.cells):
            return
        self._first = self._first or row
        if self._width and len(cells) > self._width:
            if header:
                raise self._text.error(too_wide(row, self._width), row.line)
            raise ambiguous(self._sheet, row)
        names = [cells[end] for end in self._ends if end < len(cells) and cells[end]]
        others = sum(map(bool, cells)) > len(names)
        if self._from_r and _MISSING in names:
            self.add_half_row(name for name in names if name != _MISSING)
        elif len(names) == 2:
            self.add(names[0], names[1], cells, row.line)
            self._has_data |= others
        elif names and (header or not others):
            if others and bare(names[0]) in TOTAL:
                raise self._text.error("this looks like a row of totals; remove it", row.line)
            self.numbering.of[names[0]]
            self._lone_row = self._lone_row or row
            self._lone_count += 1
        else:
            first, second = (end + 1 for end in self._ends)
            reason = f"an edge's ends belong in columns {first} and {second}, but the row has "
            self._sheet.skip(Missing(reason + listing(cells)), row.line)

    def add_block(self, first: int, block: str) -> bool:
        delimiter = self._table.delimiter
        if (
            self._first is None
            or self._table.in_quotes
            or _NEEDS_CARE.search(block)
            or (delimiter != "\t" and "\t" in block)
            or "sep=" in block
            or (self._from_r and _MISSING in block)
            or (self._header and delimiter.join(self._header.cells) in block)
        ):
            return False
        words = Words(self._text, first, block.replace(delimiter, " "))
        count = words.count
        if (
            count.sum() != block.count(delimiter) + len(count)  # some cell is empty
            or (count <= max(self._ends)).any()
            or (self._width and (count > self._width).any())
        ):
            return False
        places = pairs(words.first + self._ends[0], words.first + self._ends[1])
        self.add_many(self.numbering.of_words(words, places), words, count > 0)
        self._has_data |= bool((count > 2).any())
        return True

    def read(self) -> Snapshot:
        self.read_rows()
        self._table.finish()
        text, names = self._text, list(self.numbering.of)
        self._refuse_ragged_rows()
        if self._two_mode:
            names = self.keep_modes_apart(names)
        self.say(self._lone_count)
        self.review()
        if _MISSING in self.numbering.of:
            text.notice("read 'NA' as a name; if it is R's missing value, leave those cells empty")
        if self._has_data and not text.lengths:
            text.notice(ignored_columns(self._ends))
        if row := self._lone_row:
            text.notice(
                f"read {counted(self._lone_count, 'row')} with one name as a vertex and no edge, "
                f"the first being {listing(filter(None, row.cells))}",
                row.line,
            )
        if self._first and not self._header and (len(self.draft) > 1 or self._has_data):
            self._note_possible_header(self._first)
        note_odd_names(text, names, in_cells=True)
        return self.draft.finish(names)

    def _refuse_ragged_rows(self) -> None:
        rows = [row for row in self._sheet.first if len(row.cells) > 1]
        wide = [row for row in rows if len(row.cells) == 3]
        if (
            self._width
            and not self._header
            and 0 < len(wide) < len(rows)
            and self.may_be_neighbours(wide[0].cells)
        ):
            raise self._text.error(
                "only some rows have a third cell: if each row is a vertex and its neighbours, "
                "add --graph-format adjlist; if it is edge data, add --columns 1,2",
                wide[0].line,
            )

    def _note_possible_header(self, row: Row) -> None:
        """Give notice if the first row is an edge of two words that no other edge touches."""
        ends = self.draft.ends
        alone = ends.count(0) == ends.count(1) == 1 and ends[:2].tolist() == [0, 1]
        if alone and not any(map(is_numeral, row.cells)):
            names = ",".join(row.cells[end] for end in self._ends if end < len(row.cells))
            remark = (
                f"read the first row as an edge; if it is a header, add --columns {shown(names)}"
            )
            self._text.notice(remark, row.line)
