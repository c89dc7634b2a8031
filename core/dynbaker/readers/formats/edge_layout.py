"""The opening of an edge list: its comments, its header, and which words of a row are the ends."""

import re
from itertools import islice
from typing import NamedTuple

from dynbaker.readers.tables.axes import coordinate_columns
from dynbaker.readers.tables.comments import header_in_comment, is_konect
from dynbaker.readers.tables.ends import pick_ends
from dynbaker.readers.tables.headings import Columns, Ends, end_columns, paired_columns
from dynbaker.readers.tables.layout import is_paired_header, named_header, with_row_numbers
from dynbaker.readers.tables.rows import SAMPLE_LINES, Row
from dynbaker.readers.tables.sample import FEW, is_quantity
from dynbaker.readers.tables.sheet import Sheet
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_numeral
from dynbaker.readers.text.quoting import split_names

OVERRIDE = "add --graph-format edgelist"

_DIGITS = re.compile(r"\d+")


class EdgeLayout(NamedTuple):
    sheet: Sheet
    ends: Ends
    any_width: bool  # whether a header, a comment or --columns says what to take from a wide row
    opening: list[Row]  # the first rows, if they are data
    comments: list[str]  # the lines above them
    missing: str | None  # the word that stands for no name


def find_edge_layout(text: Text, columns: Columns | None, *, trusted: bool) -> EdgeLayout:
    """Take the opening comments and any header. A `trusted` file need not earn its reading."""
    comments = _take_comments(text)
    head, konect = text.head(), is_konect(comments)
    lines = enumerate(map(split_names, head), text.line + 1)
    typed = [Row(number, words) for number, words in lines if words]
    rows = [Row(row.line, _bare(row.cells)) for row in typed if row.cells[0].lower() != "weight"]
    header, by_number = None, bool(columns and columns.positions)
    if columns and not by_number and typed:
        header = named_header(text, [Row(typed[0].line, _bare(typed[0].cells))], columns)
    elif rows and rows[0].line == typed[0].line and _is_header(text, typed, trusted or by_number):
        header = rows[0]
        remark = f"read {shown(' '.join(typed[0].cells))} as a header"
        text.notice(f"{remark}; if it is an edge, put one of its ends on a line above", header.line)
    elif comments and not columns and rows and rows[0].line == text.line + 1:
        header = header_in_comment(comments[-1], rows, None)
    if header:
        text.skip(header.line - text.line)
        rows = [row for row in rows if row.line > header.line]
        if not by_number and (widened := with_row_numbers(text, header, rows, head)) != header:
            header = widened
            text.notice("skipped the row numbers in the first column", header.line)
    else:  # Lines of one word, or of a weight, show that the first columns hold vertices.
        trusted |= konect or len(rows) < len(typed) or any(len(x.cells) == 1 for x in rows[2:])
    sheet = Sheet(text, header, [*map(_without_dictionary, rows)])
    ends = pick_ends(sheet, columns if typed or by_number else None, trusted=trusted)
    any_width, missing = bool(header or columns or konect), header and _is_from_r(typed)
    opening = [] if header else typed[:3]
    return EdgeLayout(sheet, ends, any_width, opening, comments, "NA" if missing else None)


def _take_comments(text: Text) -> list[str]:
    head = text.head()
    # Above numbers, no name starts with a comment's mark.
    rows = (line.split() for line in head if not line.lstrip().startswith(("#", "%", "//")))
    numbers = [is_numeral(word) for words in islice(rows, SAMPLE_LINES) for word in words[:2]]
    text.skip_comments("#|%|//" if numbers and all(numbers) else r"#|%+(?!\S)")
    return head[: text.line]


def _bare(words: list[str]) -> list[str]:
    return [word[1:-1] if word[0] == '"' and len(word) > 1 else word for word in words]


def _without_dictionary(row: Row) -> Row:
    line, words = row
    return Row(line, words[:2]) if len(words) > 2 and words[2].startswith("{") else row


def _shape(word: str) -> str:
    return "a" if len(word) == 1 and word.isalpha() else _DIGITS.sub("0", word)


def _is_from_r(typed: list[Row]) -> bool:
    """Tell whether the headings and all text have quotes, as write.table puts them."""
    words = (word for row in typed[1:] for word in row.cells if word[0] != '"')
    quoted = all(word[0] == '"' for word in typed[0].cells)
    return quoted and all(is_numeral(x) or x in ("NA", "TRUE", "FALSE") for x in words)


def _is_header(text: Text, typed: list[Row], trusted: bool) -> bool:
    """Tell whether the first row has headings, of which none is a name further down."""
    first, from_r = typed[0], _is_from_r(typed)
    words, below = _bare(first.cells), [_bare(row.cells) for row in typed[1:]]
    later = [word for row in below for word in row]
    if len(words) < 2 or not later or (not from_r and any('"' in x for x in first.cells)):
        return False
    if ends := end_columns(words):
        headings = {words[end] for end in ends}
        if not headings.isdisjoint(later):
            return False
        # Names such as u or node1 are headings if no name is like them, or beside a third heading.
        if set(map(_shape, headings)).isdisjoint(map(_shape, later)):
            return True
        if len(words) == 2 or trusted:
            remark = f"read {shown(' '.join(words))} as data; if these are headings, put # first"
            text.notice(remark, first.line)
    if any(map(is_quantity, words)) or not set(words).isdisjoint(later) or words[-1][-1] == "}":
        return False
    if is_paired_header(words, below):
        return True
    fitting = [row for row in below if len(row) - len(words) in (0, 1)]
    numeric = (all(is_quantity(row[i]) for row in fitting) for i in range(-len(words), 0))
    if trusted or len(fitting) < len(below) or not any(numeric):
        return False
    if from_r or len(words) > 2 or coordinate_columns(words) or paired_columns(words):
        return True
    if len(below) >= FEW and all(map(is_numeral, later)):
        raise text.error(
            f"{shown(' '.join(first.cells))} stands above rows of numbers: if it is a header or a "
            f"title, put '# ' before it. If it is an edge, {OVERRIDE}",
            first.line,
        )
    return False
