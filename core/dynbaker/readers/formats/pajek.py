"""Pajek: `*Vertices n`, optional lines for them, then sections of edges, arcs, lists or a matrix.

networkx's reader is not used: it skips the lists, and merges vertices that share a label.
"""

import re

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, mismatch
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import SECOND_GRAPH, shown
from dynbaker.readers.text.numbers import is_numeral, is_whole, is_zero

_HEADER = "'*Vertices COUNT'"
_LABEL = re.compile(r'\s*\S+\s+(?:"(.*?)"(?!\S)|(\S+))')
_WEIGHT = re.compile(r'\sweight\s+"?([^\s"]+)')
_PAIRS = ("*edges", "*arcs", "*links")  # the last is Infomap's
_LISTS = ("*edgeslist", "*arcslist")
_ABOUT_VERTICES = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


def read_pajek(text: Text) -> Snapshot:
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: Text) -> None:
        self._text, self._draft = text, GraphDraft(text)
        self._section = ""
        self._count: int | None = None
        self._first_mode = 0  # in a two-mode network, the vertices of the first kind
        self._labels: dict[int, str] = {}
        self._matrix_rows = 0
        self._directed = self._with_data = False

    def read(self) -> Snapshot:
        text = self._text
        text.skip_comments(r"[%#]|/\*")
        for line in text.lines():
            words = line.split()
            if not words or words[0][0] in "%#\x1a":  # DOS ends a file with the last
                continue
            if words[0][0] == "*":
                self._open(words)
            elif self._section in _PAIRS and len(words) > 1:
                if len(words) > 2 and words[0].endswith(":"):
                    del words[0]  # the number of a relation
                self._draft.ends.extend(map(self._vertex, words[:2]))
                self._with_data |= len(words) > 2
            elif self._section in _LISTS:
                vertex, *neighbours = (self._vertex(word.removeprefix("-")) for word in words)
                self._draft.add_star(vertex, neighbours)
            elif self._section == "*vertices":
                self._describe(self._vertex(words[0]), line)
            elif self._section == "*matrix":
                self._add_matrix_row(words)
            elif self._section not in _ABOUT_VERTICES:
                expected = _HEADER if self._count is None else "an edge, 'U V'"
                raise text.error(f"expected {expected}, but found {shown(line)}", text.line)
        self._close()
        if self._count is None:
            raise text.error(f"the file ends before its header, {_HEADER}")
        if self._with_data:
            text.notice("ignored the edges' values, and any times at which they are present")
        return self._draft.finish(self._names(self._count), directed=self._directed)

    def _open(self, words: list[str]) -> None:
        text, section = self._text, words[0].lower()
        if section == "*vertices" and self._section in _ABOUT_VERTICES:
            return  # the length of that section
        self._close()
        self._section = section
        if section in ("*network", "*vertices") and self._count is not None:
            raise text.error(SECOND_GRAPH, text.line)
        if section == "*vertices":
            counts = header_counts(text, words[1:], range(1, 3), _HEADER)
            self._count, self._first_mode = [*counts, 0][:2]
            check_size(text, self._count, 0, text.line)
        elif section in _ABOUT_VERTICES:
            text.notice(f"ignored the section {shown(words[0])}", text.line)
        elif section in (*_PAIRS, *_LISTS, "*matrix"):
            if self._count is None:
                raise text.error(f"expected {_HEADER} before {shown(words[0])}", text.line)
            self._directed |= section != "*edges"
        elif section != "*network":
            raise text.error(f"the section {shown(words[0])} is not read", text.line)

    def _close(self) -> None:
        rows = self._first_mode or self._count or 0
        if self._section == "*matrix" and self._matrix_rows != rows:
            raise self._text.error(mismatch(rows, self._matrix_rows, "matrix row"), self._text.line)
        self._matrix_rows = 0

    def _vertex(self, word: str) -> int:
        if is_whole(word) and 0 < int(word) <= (self._count or 0):
            return int(word) - 1
        reason = f"{shown(word)} is not a vertex number from 1 to {self._count}"
        raise self._text.error(reason, self._text.line)

    def _describe(self, vertex: int, line: str) -> None:
        if vertex in self._labels:
            reason = f"vertex {vertex + 1} has a line further up; is '*Edges' missing?"
            raise self._text.error(reason, self._text.line)
        if label := _LABEL.match(line):
            self._labels[vertex] = label[2] or label[1]
            if weight := _WEIGHT.search(line, label.end()):
                self._draft.add_weight(vertex, self._text.weight(weight[1], self._text.line))

    def _add_matrix_row(self, words: list[str]) -> None:
        width = (self._count or 0) - self._first_mode
        if len(words) != width or not all(map(is_numeral, words)):
            raise self._text.error(f"expected a matrix row of {width} numbers", self._text.line)
        columns = (i for i, word in enumerate(words, self._first_mode) if not is_zero(word))
        self._draft.add_star(self._matrix_rows, columns)
        self._matrix_rows += 1

    def _names(self, count: int) -> list[str]:
        if len(set(self._labels.values())) == count:
            return [self._labels[vertex] for vertex in range(count)]
        if self._labels:
            self._text.notice(
                "some labels are missing or repeated, so the vertices are named by their numbers"
            )
        return numbered(count)
