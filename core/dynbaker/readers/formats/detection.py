"""Tell a graph file's format from its first lines."""

import re

from dynbaker.readers.tables.layout import known_header
from dynbaker.readers.tables.rows import SAMPLE_LINES, Table, find_delimiter
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.numbers import is_numeral, is_whole

_HEADERS = {
    "mtx": re.compile(r"\s*%%?MatrixMarket\s", re.IGNORECASE),
    "dimacs": re.compile(r"(?:\s*+[c%#].*+\n)*+\s*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+\s", re.I),
    "json": re.compile(r'\s*\{\s*"(?:[^"\\\n]|\\.)*+"\s*:'),
    "graphml": re.compile(r"\s*<(\?xml\s|!--|!DOCTYPE\s|(\w+:)?graphml[\s>])"),
    "gml": re.compile(r"(?:\s*+(?:#|Creator\s|Version\s).*+\n)*+\s*+graph\s*\[\s", re.I),
}
_SEQUENCE = re.compile(r"\s*#[ \t]*(\d{1,18})[ \t]+\d+([ \t]+[01])?[ \t]*\n")


def format_of_header(text: Text, head: list[str]) -> str | None:
    """Return the format whose distinctive header the file has."""
    start = "\n".join(head) + "\n"
    for kind, header in _HEADERS.items():
        if header.match(start):
            return kind
    if _is_sequence(start):
        return "seq"
    delimiter = find_delimiter(text, head)
    if delimiter and (known := known_header(Table(text, delimiter).sample(head[:SAMPLE_LINES]))):
        row, ends = known
        if all(len(row.cells[end]) > 1 for end in ends):
            return "tsv" if delimiter == "\t" else "csv"
    return None


def _is_sequence(start: str) -> bool:
    """`# 5 4` may be any comment, so it counts only if all that follows fits."""
    header = _SEQUENCE.match(start)
    if header is None:
        return False
    vertices = int(header[1])
    rows = [words for words in map(str.split, start[header.end() :].split("\n")) if words]
    weights = vertices if (header[2] or "").strip() == "1" else 0
    return (
        bool(rows)
        and (weights > 0 or rows[0][0] == "1")
        and all(len(words) == 1 and is_numeral(words[0]) for words in rows[:weights])
        and all(
            len(words) == 3
            and words[0] in ("0", "1")
            and all(is_whole(word) and int(word) <= vertices for word in words[1:])
            for words in rows[weights:]
        )
    )
