"""Edge lists: the native graph format, SNAP's and networkx's."""

import re

import numpy as np

from dynbaker.model.errors import InputError
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.edge_doubts import check_opening, note_shortfall, refuse_ragged_rows
from dynbaker.readers.formats.edge_layout import EdgeLayout, find_edge_layout
from dynbaker.readers.formats.listed_edges import ListedEdges
from dynbaker.readers.streams.verbs import make_update, nearest_verb
from dynbaker.readers.tables.advice import ambiguous
from dynbaker.readers.tables.comments import is_two_mode
from dynbaker.readers.tables.headings import Columns
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.tables.sample import FEW
from dynbaker.readers.tables.sheet import Missing
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.quoting import split_names, unquote
from dynbaker.readers.text.words import Words, pairs

_COMMENT = re.compile(r"#(?<!\S#).*")
_OPENING_QUOTE = re.compile(r'"(?<!\S")')
# Text in which each name in quotes would mean the same without them.
_NEEDLESS_QUOTES = re.compile(r'(?:[^"]*+(?<!\S)"(?!(?i:weight)")[^\s"\\#({}]++"(?!\S))*+[^"]*+')
_TUPLE = re.compile(r"^[^{\n]*?(?<!\S)\(\S*,\s", re.MULTILINE)
_DICTIONARY_END = re.compile(r"\}\s*+(#|$)")


def read_edge_list(text: Text, columns: Columns | None, *, trusted: bool) -> Snapshot:
    """Read an edge list. Unless the user has `trusted` it to be one, a doubt is an error."""
    layout = find_edge_layout(text, columns, trusted=trusted)
    return _Reader(text, layout, chosen=trusted or columns is not None).read()


class _Reader(ListedEdges):
    def __init__(self, text: Text, layout: EdgeLayout, *, chosen: bool) -> None:
        super().__init__(text, layout.sheet, layout.ends, chosen=chosen)
        self._layout, self._any_width = layout, layout.any_width
        header = layout.sheet.header
        self._width = 3 if header and not header.cells[0] else 2  # the ends, and any row number
        self._data_lines = 0
        self._first_data = Row(0, [])
        self._only_verbs = True  # whether each line with edge data starts like an update
        self._weighed = False

    def add_lines(self, first: int, lines: list[str]) -> None:
        for number, line in enumerate(lines, first):
            try:
                if not (words := split_names(line)):
                    continue
                if words[0].lower() == "weight":
                    self._add_weight(words)
                elif len(words) == 1:
                    self.numbering.of[unquote(words[0])]
                else:
                    self._add_edge(words, number, line)
            except InputError as error:
                self._sheet.skip(error, number)

    def _add_weight(self, words: list[str]) -> None:
        if len(words) != 3:
            raise InputError(
                f"expected 'weight VERTEX WEIGHT', but found {shown(' '.join(words))}; quote a "
                'name with spaces, and a vertex that is called "weight"'
            )
        update = make_update(list(map(unquote, words)))
        self.draft.add_weight(self.numbering.of[str(update.u)], update.weight)
        self._weighed = True

    def _add_edge(self, words: list[str], number: int, line: str) -> None:
        first, second = self._ends
        if len(words) <= max(first, second):
            raise Missing(f"column {max(first, second) + 1} is missing in {shown(line)}")
        if len(words) > 3 and not (
            self._any_width or (words[2][0] == "{" and _DICTIONARY_END.search(line))
        ):
            for word in words:
                unquote(word)  # an open quote is the likelier cause
            raise self._too_wide(Row(number, words))
        u, v = words[first], words[second]
        if self._layout.missing in (u, v):
            self.add_half_row(unquote(x) for x in (u, v) if x != self._layout.missing)
            return
        self.add(unquote(u), unquote(v), words, number)
        if len(words) > self._width and words[2] != "{}":
            self._note_data(1, Row(number, words))

    def _too_wide(self, row: Row) -> InputError:
        reason = ambiguous(self._sheet, row).reason
        ragged = len({len(x.cells) for x in self._sheet.first} - {1}) > 1
        if (ragged or len(self._sheet.typical) < FEW) and not all(map(is_numeral, row.cells)):
            reason += '. A name with spaces goes in "quotes"'
        return InputError(reason)

    def _note_data(self, count: int, row: Row) -> None:
        if not self._data_lines:
            self._first_data = row
        self._data_lines += count
        self._only_verbs = self._only_verbs and _starts_like_update(row.cells)

    def add_block(self, first: int, block: str) -> bool:
        if unquoted := '"' in block and bool(_NEEDLESS_QUOTES.fullmatch(block)):
            block = block.replace('"', "")
        if (
            ('"' in block and _OPENING_QUOTE.search(block))
            or ("(" in block and _TUPLE.search(block))
            or (self._layout.missing and self._layout.missing in block)
        ):
            return False
        words = Words(self._text, first, _COMMENT.sub("", block) if "#" in block else block)
        start, count = words.first, words.count
        weight = words.spell(start, "weight")
        edge = ~weight & (count > 1)
        wide = np.flatnonzero(edge & (count > self._width))
        third, last = start[wide] + 2, start[wide] + count[wide] - 1
        braced = (words.initials(third) == ord("{")) & (words.finals(last) == ord("}"))
        data = wide[~braced | (words.lengths(third) != 2) | (words.finals(third) != ord("}"))]
        if (
            (count[weight] != 3).any()
            or (unquoted and (len(wide) or self._length))  # in quotes, a number is no edge data
            or (count[edge] <= max(self._ends)).any()
            or not (self._any_width or (braced | (count[wide] == 3)).all())
            or (len(data) and self._only_verbs and _starts_like_update(words.row(data[0])))
        ):
            return False
        try:
            weights = words.weights(start[weight] + 2)
        except InputError:
            return False
        # Each row gives two names, so that names keep their order. A lone vertex gives itself.
        left = start + np.where(edge, self._ends[0], weight)
        right = start + np.where(edge, self._ends[1], weight)
        numbers = self.numbering.of_words(words, pairs(left, right)).reshape(-1, 2)
        self.add_many(numbers[edge].ravel(), words, edge)
        self.draft.add_weights(numbers[weight, 0], weights)
        self._weighed |= bool(weights)
        if len(data):
            self._note_data(len(data), Row(int(words.line[data[0]]), words.row(data[0])))
        return True

    def read(self) -> Snapshot:
        self.read_rows()
        text, row = self._text, self._first_data
        if self._data_lines and self._only_verbs and not self._any_width:
            raise text.error(_update_in_graph(row.cells), row.line)
        if self._data_lines and not (self._chosen or self._any_width or self._weighed):
            refuse_ragged_rows(text, row, self, self._data_lines)
        check_opening(text, self._layout.opening, self, trusted=self._chosen)
        names = list(self.numbering.of)
        if is_two_mode(self._layout.comments) and not self._weighed:
            names = self.keep_modes_apart(names)
        if self._sheet.header or self._ends != (0, 1):
            self.say()
        self.review()
        if self._data_lines and not text.lengths:
            text.notice(
                f"ignored the edge data on {counted(self._data_lines, 'line')}, as in "
                f"{shown(' '.join(row.cells))}; "
                "vertex weights come from 'weight' lines or --weights",
                row.line,
            )
        if len(names) > 1 and not (len(self.draft) or self._weighed or self.missing):
            text.notice(
                f"each line, such as {shown(names[0])}, is one name, so the graph has no edge; "
                "white space goes between an edge's ends"
            )
        note_shortfall(text, self._layout.comments, self)
        note_odd_names(text, names, in_cells=False)
        self.numbering.of.clear()  # the largest thing here, which need not outlive the names
        return self.draft.finish(names)


def _starts_like_update(words: list[str]) -> bool:
    return len(words) == 3 and words[0][0] != '"' and _meant_verb(words) is not None


def _meant_verb(words: list[str]) -> str | None:
    """Return the verb that a line of three words starts with, allowing for a slip in 'weight'."""
    verb = nearest_verb(words[0])
    if verb == "weight" and len(words[0]) > 4 and words[0][0] in "wWuU" and is_numeral(words[2]):
        return verb
    return verb if verb in ("add", "remove") and words[0].lower() == verb else None


def _update_in_graph(words: list[str]) -> str:
    line = " ".join(words)
    advice = f'if {shown(words[0])} is a vertex, put it in "quotes"'
    if _meant_verb(words) == "weight":
        return f"{shown(line)} is no edge; did you mean 'weight'? Or, {advice}"
    return f"{shown(line)} is an update, which belongs in the trace; {advice}"
