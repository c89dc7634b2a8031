"""Matrix Market: a square matrix as a graph, with an edge for each entry off the diagonal.

scipy.io.mmread is not used: it reserves what the header claims, and reads only bytes of ASCII.
"""

import re

import numpy as np

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch
from dynbaker.readers.text.draft import GraphDraft, check_size, numbered
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_numeral, is_zero
from dynbaker.readers.text.words import Words, pairs
from dynbaker.support.arrays import Longs

_BANNER = re.compile(
    r"%%?matrixmarket matrix (coordinate|array) "
    r"(pattern|real|double|(?:unsigned-)?integer|complex) "
    r"(general|symmetric|skew-symmetric|hermitian)"
)
_SIZE = re.compile(r"\s*(\d+)\s+\1\s+\d+\s*")
_EXAMPLE = "'%%MatrixMarket matrix coordinate pattern symmetric'"


def read_matrix_market(text: Text) -> Snapshot:
    line = " ".join(header_words(text, "", _EXAMPLE))
    banner = _BANNER.fullmatch(line.lower())
    if banner is None or banner.group(1, 2) == ("array", "pattern"):
        raise text.error(f"expected a header like {_EXAMPLE}, but found {shown(line)}", text.line)
    layout, field, symmetry = banner.groups()
    values = {"pattern": 0, "complex": 2}.get(field, 1)
    dense = layout == "array"
    expected = "'ROWS COLUMNS'" if dense else "'ROWS COLUMNS ENTRIES'"
    words = (None if dense else _size_in_comment(text)) or header_words(text, "%", expected)
    size, columns, *stated = header_counts(text, words, range(3 - dense, 4 - dense), expected)
    header_line = text.line
    if size != columns:
        raise text.error(f"a graph's matrix is square, but this is {size} by {columns}", text.line)
    check_size(text, size, 0 if dense else stated[0], text.line)
    draft = GraphDraft(text)
    if dense:
        promised, found = _read_array(text, draft, size, values, symmetry)
    else:
        promised, found = stated[0], _read_coordinates(text, draft, size, values)
    if found != promised:
        raise text.error(mismatch(promised, found, "entry line"), header_line)
    if values:
        which = "that is not zero" if dense else "that is listed"
        text.notice(f"ignored the matrix's values: each entry {which} is an edge")
    return draft.finish(numbered(size), directed=symmetry == "general")


def _size_in_comment(text: Text) -> list[str] | None:
    """Take and return the last comment if it is the size, and the line below it is none."""
    above = None
    for taken, line in enumerate(text.head()):
        if line.strip() and not line.lstrip().startswith("%"):
            if above is None or _SIZE.fullmatch(line):
                return None
            text.skip(taken)
            text.notice("read the matrix's size from a comment", text.line)
            return above[0].split()
        if line.strip():
            above = _SIZE.fullmatch(line.strip().lstrip("%"))
    return None


def _read_coordinates(text: Text, draft: GraphDraft, size: int, values: int) -> int:
    for first, block in text.blocks():
        words = Words(text, first, block)
        words.drop_comments("%")
        words.require(words.count == 2 + values, f"'ROW COLUMN{' VALUE' * values}'")
        draft.add_edges(words.vertices(pairs(words.first, words.first + 1), size))
    return len(draft)


def _read_array(
    text: Text, draft: GraphDraft, size: int, values: int, symmetry: str
) -> tuple[int, int]:
    """Read column after column, or with a symmetry, only its part in the lower triangle."""
    top: Longs = np.zeros(size, np.int64)
    if symmetry != "general":
        top = np.arange(size) + (symmetry == "skew-symmetric")
    through = np.cumsum(size - top)
    promised, found = int(through[-1]) if size else 0, 0
    for first, block in text.blocks():
        words = Words(text, first, block)
        words.drop_comments("%")
        words.require(words.count == values, f"'{' '.join(['VALUE'] * values)}'")
        nonzero = np.zeros(len(words.first), np.bool_)
        for part in range(values):
            numerals = words.strings(words.first + part)
            words.require(np.array(list(map(is_numeral, numerals)), np.bool_), "a number")
            nonzero |= np.array([not is_zero(word) for word in numerals], np.bool_)
        entries = found + np.flatnonzero(nonzero)
        entries = entries[entries < promised]
        columns = through.searchsorted(entries, side="right")
        draft.add_edges(pairs(size - (through[columns] - entries), columns))
        found += len(nonzero)
    return promised, found
