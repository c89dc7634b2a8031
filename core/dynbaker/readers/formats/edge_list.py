"""Edge lists: the native graph format, SNAP's and networkx's."""

import re

import numpy as np

from dynbaker.errors import InputError
from dynbaker.readers.formats.counts import mismatch
from dynbaker.readers.streams.verbs import make_update, nearest_verb
from dynbaker.readers.tables.headings import PICK_ENDS, Columns, Ends, end_columns
from dynbaker.readers.text.draft import Draft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_numeral, is_whole
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.quoting import split_words, unquote
from dynbaker.readers.text.words import Words, pairs
from dynbaker.snapshot import Snapshot

_COMMENT = re.compile(r"#(?<!\S#).*")
_OPENING_QUOTE = re.compile(r'"(?<!\S")')
_PERCENT_COMMENT = re.compile(r"%+(\s|$)")
_DICTIONARY_END = re.compile(r"\}\s*+(#|$)")
_STATED_SIZE = re.compile(r"#\s*Nodes:\s*(\d{1,18})\s+Edges:\s*(\d{1,18})\b")


def read_edge_list(text: Text, columns: Columns | None) -> Snapshot:
    reader = _Reader(text, columns)
    for first, block in text.blocks():
        if not reader.add_block(first, block):
            for number, line in enumerate(block.split("\n"), first):
                reader.add_line(number, line)
        check_size(text, len(reader.numbering.of), len(reader.draft))
    return reader.finish()


class _Reader:
    """`add_line` defines the format. `add_block` does the same in bulk, for ordinary lines."""

    def __init__(self, text: Text, columns: Columns | None) -> None:
        self.numbering, self.draft = Numbering(), Draft(text)
        self._text = text
        self._chosen: Ends | None = columns.positions if columns else None
        self._opening: tuple[int, list[str]] = 0, []  # the first line with words, and them
        self._stated = 0, 0, 0  # a comment's line, and its counts of vertices and edges
        self._data_lines = 0
        self._first_data: tuple[int, str] = 0, ""
        self._only_verbs = True  # whether each line with edge data starts like an update
        self._skip_header(columns)
        self._ends = self._chosen or (0, 1)

    def _skip_header(self, columns: Columns | None) -> None:
        text = self._text
        for line in text.lines():
            if (words := split_words(line)) and not _PERCENT_COMMENT.match(line):
                break
            if size := _STATED_SIZE.match(line):
                self._stated = text.line, int(size[1]), int(size[2])
        else:
            return
        if columns and not columns.positions:
            self._chosen = columns.among([word.strip('"') for word in words])
            if not self._chosen:
                raise text.error(columns.absent_from(words), text.line)
        elif ends := _header_ends(words, text.head()):
            self._chosen = self._chosen or ends
            text.notice(f"read {shown(line)} as a header; if it is an edge, quote it", text.line)
        else:
            self._opening = text.line, words
            text.put_back(line)

    def add_line(self, number: int, line: str) -> None:
        words = split_words(line)
        if not words:
            return
        try:
            if words[0].lower() == "weight":
                self._add_weight(words)
            elif len(words) == 1:
                self.numbering.of[unquote(words[0])]
            else:
                self._add_edge(words, number, line)
        except InputError as error:
            raise self._text.error(error.reason, number) from None

    def _add_weight(self, words: list[str]) -> None:
        if len(words) != 3:
            raise InputError(
                f"expected 'weight VERTEX WEIGHT', but found {shown(' '.join(words))}; quote a "
                'name with spaces, and a vertex that is called "weight"'
            )
        update = make_update(list(map(unquote, words)))
        self.draft.add_weight(self.numbering.of[str(update.u)], update.weight)

    def _add_edge(self, words: list[str], number: int, line: str) -> None:
        first, second = self._ends
        if len(words) <= max(first, second):
            raise InputError(f"column {max(first, second) + 1} is missing in {shown(line)}")
        if len(words) > 3 and not (
            self._chosen or (words[2][0] == "{" and _DICTIONARY_END.search(line))
        ):
            for word in words:
                unquote(word)  # an open quote is the likelier cause
            raise InputError(
                f"{len(words)} columns are ambiguous: {PICK_ENDS}, "
                'or put names with spaces in "quotes"'
            )
        numbers = self.numbering.of
        self.draft.ends.extend((numbers[unquote(words[first])], numbers[unquote(words[second])]))
        if len(words) > 2 and words[2] != "{}":
            self._note_data(1, number, words)

    def _note_data(self, count: int, number: int, words: list[str]) -> None:
        if not self._data_lines:
            self._first_data = number, " ".join(words)
        self._data_lines += count
        self._only_verbs = self._only_verbs and _starts_like_update(words)

    def add_block(self, first: int, block: str) -> bool:
        """Add a block of lines, or return False and change nothing if one of them needs care."""
        if '"' in block and _OPENING_QUOTE.search(block):
            return False
        words = Words(self._text, first, _COMMENT.sub("", block) if "#" in block else block)
        start, count = words.first, words.count
        weight = words.spell(start, "weight")
        edge = ~weight & (count > 1)
        wide = np.flatnonzero(edge & (count > 2))
        third, last = start[wide] + 2, start[wide] + count[wide] - 1
        braced = (words.initials(third) == ord("{")) & (words.finals(last) == ord("}"))
        data = wide[~braced | (words.lengths(third) != 2) | (words.finals(third) != ord("}"))]
        if (
            (count[weight] != 3).any()
            or (count[edge] <= max(self._ends)).any()
            or not (self._chosen or (braced | (count[wide] == 3)).all())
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
        self.draft.add_edges(numbers[edge].ravel())
        self.draft.add_weights(numbers[weight, 0], weights)
        if len(data):
            self._note_data(len(data), int(words.line[data[0]]), words.row(data[0]))
        return True

    def finish(self) -> Snapshot:
        if self._data_lines:
            number, line = self._first_data
            if self._only_verbs and not self._chosen:
                raise self._text.error(_update_in_graph(line), number)
            self._text.notice(
                f"ignored the edge data on {counted(self._data_lines, 'line')}, as in "
                f"{shown(line)}; vertex weights come from 'weight' lines or --weights",
                number,
            )
        self._note_opening()
        self._note_shortfall()
        names = list(self.numbering.of)
        note_odd_names(self._text, names, in_cells=False)
        return self.draft.finish(names)

    def _note_opening(self) -> None:
        """Give notice of a first line that may be counts or headings."""
        number, words = self._opening
        vertices, edges = len(self.numbering.of), len(self.draft)
        counts = list(map(int, words)) if all(map(is_whole, words)) else []
        if len(counts) == 2:
            suspect = counts[1] == edges - 1 > 2 and 0 <= vertices - counts[0] <= 2
        elif len(counts) == 1:
            suspect = edges > 2 and counts[0] in (edges, vertices - 1) and 0 not in self.draft.ends
        else:
            quoted = any('"' in word for word in words)
            suspect = quoted and end_columns(words) is not None and self.draft.ends.count(0) == 1
        if suspect:
            what = "counts" if counts else "headings"
            remark = f"read {shown(' '.join(words))} as data; if these are {what}, put # first"
            self._text.notice(remark, number)

    def _note_shortfall(self) -> None:
        """Compare the graph with the size that a comment states, as in SNAP's files."""
        number, vertices, edges = self._stated
        if len(self.draft) < edges:
            self._text.notice(mismatch(edges, len(self.draft), "edge"), number)
        elif (missing := vertices - len(self.numbering.of)) > 0:
            self._text.notice(
                f"no line names {missing:,} of the {counted(vertices, 'vertex')} stated here; "
                "an isolated vertex needs a line of its own",
                number,
            )


def _header_ends(words: list[str], below: list[str]) -> Ends | None:
    """Return the ends if these words are headings, of which none is a name further down."""
    ends = end_columns(words)
    if ends is None or any('"' in word for word in words) or words[0].lower() == "weight":
        return None
    later = [word for line in below for word in split_words(line)]
    if any(len(words[end]) == 1 or words[end][-1].isdigit() for end in ends):
        # Names such as u or node1 are headings only above numbers.
        return ends if later and all(map(is_numeral, later)) else None
    return ends if later and {words[end] for end in ends}.isdisjoint(later) else None


def _starts_like_update(words: list[str]) -> bool:
    return len(words) == 3 and words[0][0] != '"' and _meant_verb(words) is not None


def _meant_verb(words: list[str]) -> str | None:
    """Return the verb that a line of three words starts with, allowing for a slip in 'weight'."""
    verb = nearest_verb(words[0])
    if verb == "weight" and len(words[0]) > 4 and words[0][0] in "wWuU" and is_numeral(words[2]):
        return verb
    return verb if verb in ("add", "remove") and words[0].lower() == verb else None


def _update_in_graph(line: str) -> str:
    words = split_words(line)
    advice = f'if {shown(words[0])} is a vertex, put it in "quotes"'
    if _meant_verb(words) == "weight":
        return f"{shown(line)} is no edge; did you mean 'weight'? Or, {advice}"
    return f"{shown(line)} is an update, which belongs in the trace; {advice}"
