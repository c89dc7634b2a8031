"""The headers by which formats are known for certain."""

import re

from dynbaker.readers.formats.head import Head, Signature
from dynbaker.readers.tables.layout import known_header
from dynbaker.readers.tables.rows import SAMPLE_LINES
from dynbaker.readers.text.numbers import is_numeral, is_whole

OFF_KEYWORD = r"(?:ST)?C?N?4?n?OFF"
NETWORKX_HEADER = re.compile(r"#.*\n# GMT .*\n#")

_SEQUENCE = re.compile(r"\s*#[ \t]*(\d{1,18})[ \t]+\d+([ \t]+[01])?[ \t]*\n")


def starts(pattern: str) -> Signature:
    """Return the signature of files that start like this, after white space, in any case."""
    return lambda head: re.match(rf"\s*+(?:{pattern})", head.start, re.IGNORECASE) is not None


def sequence(head: Head) -> bool:
    """`# 5 4` may be any comment, so it counts only if all that follows fits."""
    header = _SEQUENCE.match(head.start)
    if header is None:
        return False
    vertices = int(header[1])
    rows = [words for words in map(str.split, head.start[header.end() :].split("\n")) if words]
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


def csv_header(head: Head) -> bool:
    return head.delimiter not in (None, "\t") and _names_ends(head)


def tsv_header(head: Head) -> bool:
    return head.delimiter == "\t" and _names_ends(head)


def _names_ends(head: Head) -> bool:
    known = known_header(head.cells)
    return known is not None and all(len(known[0].cells[end]) > 1 for end in known[1])


def multiline_adjacency(head: Head) -> bool:
    marked = NETWORKX_HEADER.match(head.start) and all(x[1:] == ["0"] for x in head.rows)
    with_data = any(words[1][0] == "{" for words in head.rows[:SAMPLE_LINES] if len(words) > 1)
    return bool(marked or with_data) and has_degrees(head)


def has_degrees(head: Head) -> bool:
    """Tell whether each line `VERTEX k` is followed by k lines `NEIGHBOUR {DATA}`."""
    wanted = 0
    for words in head.rows:
        if wanted and (len(words) == 1 or words[1][0] == "{"):
            wanted -= 1
        elif not wanted and len(words) == 2 and is_whole(words[1]):
            wanted = int(words[1])
        else:
            return False
    return bool(head.rows) and not (wanted and head.whole)
