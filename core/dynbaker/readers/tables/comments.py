"""What the comments above a list say about its columns."""

import re
from collections.abc import Sequence

from dynbaker.readers.tables.headings import EDGE_NUMBER, VERB, bare, end_columns, is_time_heading
from dynbaker.readers.tables.rows import Row


def is_konect(lines: Sequence[str]) -> bool:
    """Tell whether KONECT's comment opens the file: its rows are `u v [weight [time]]`."""
    return _opens_with(r"%\s*(?:bip\b|a?sym\s)", lines)


def is_two_mode(lines: Sequence[str]) -> bool:
    """Tell whether KONECT's `% bip` opens the file: each column numbers vertices of its own."""
    return _opens_with(r"%\s*bip\b", lines)


def header_in_comment(above: str, rows: list[Row], delimiter: str | None) -> Row | None:
    """Return the comment `above` the rows as their header, if only it shows where the ends are.

    A `delimiter` of None is white space. A heading before the ends must be a known one,
    since `# edges from to` is only a remark.
    """
    cells = [x.strip() for x in above[1:].split(delimiter)] if above[:1] in ("#", "%") else []
    ends = end_columns(cells)
    if ends is None or {len(row.cells) for row in rows} != {len(cells)}:
        return None
    before = [bare(cell) for cell in cells[: min(ends)]]
    known = all(x in (*EDGE_NUMBER, *VERB) or is_time_heading(x) for x in before)
    return Row(rows[0].line - 1, cells) if known and (before or len(cells) > 3) else None


def _opens_with(pattern: str, lines: Sequence[str]) -> bool:
    return re.match(pattern, next(filter(str.strip, lines), "")) is not None
