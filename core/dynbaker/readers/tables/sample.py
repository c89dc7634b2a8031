"""What the first rows of a list or table show about its columns."""

import re
from collections import Counter
from functools import cached_property
from itertools import pairwise

from dynbaker.readers.tables.headings import Ends, bare, is_time_heading
from dynbaker.readers.tables.rows import Row
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_numeral, is_whole

ADDING = frozenset(["1", "1.0", "+1", "+", "add", "addedge", "insert"])
REMOVING = frozenset(["-1", "-1.0", "-", "remove", "removeedge", "delete", "del"])

FEW = 3  # fewer rows show nothing
MANY = 20  # from so many rows on, what all rows share is no accident
ALIKE = 0.3  # two columns that share so much of their values hold the same kind of thing

_ARROWS = {"-", "--", "->", "<-", "<->", "=>", "–", "→", ",", ";", "|", ":"}
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([T ]\d.*)?|\d\d?/\d\d?/\d{4}( \d.*)?|\d\d?:\d\d:\d\d")
_FRACTION = re.compile(r"[+-]?\d*[.,]\d*?[1-9]0*(e-\d+)?|[+-]?\d\.\d+e-\d+", re.IGNORECASE)
_LARGE = re.compile(r"\d+(\.\d+)?(e\+\d\d)?", re.ASCII)
_UNIX_TIMES = (3e8, 4e9), (3e11, 4e12)  # in s and in ms
_WIDEST = 64  # columns that are looked at


def is_quantity(cell: str) -> bool:
    """Tell whether a cell is a number, a date or a time of day, which a heading is not."""
    return is_numeral(cell) or _MOMENT.fullmatch(cell) is not None


class Column:
    """The cells at one place of the sampled rows."""

    def __init__(self, index: int, heading: str | None, cells: list[str]) -> None:
        self.index, self.heading, self.cells = index, heading, cells
        self.values = set(cells) - {""}

    @property
    def title(self) -> str:
        return f"the column {shown(self.heading)}" if self.heading else f"column {self.index + 1}"

    @property
    def option(self) -> str:
        """The word that picks this column on a command line."""
        plain = self.heading and re.fullmatch(r"[A-Za-z_]\w{0,40}", self.heading)
        return plain[0] if plain else str(self.index + 1)

    @cached_property
    def numbers(self) -> list[int]:
        """The cells' values if all are whole numbers, and else nothing."""
        return list(map(int, self.cells)) if all(map(is_whole, self.cells)) else []

    @property
    def is_numeric(self) -> bool:
        return bool(self.values) and all(map(is_numeral, self.values))

    @property
    def is_text(self) -> bool:
        return bool(self.values) and not any(map(is_numeral, self.values))

    @property
    def is_measure(self) -> bool:
        """Whether it holds numbers, of which most are not whole."""
        fractions = sum(_FRACTION.fullmatch(value) is not None for value in self.values)
        return self.is_numeric and 2 * fractions > len(self.values)

    @property
    def never_falls(self) -> bool:
        return bool(self.numbers) and self.numbers == sorted(self.numbers)

    @property
    def rises(self) -> bool:
        return len(self.values) > 1 and self.never_falls

    @property
    def counts_rows(self) -> bool:
        return (
            self.rises
            and self.numbers[0] < 2
            and all(b == a + 1 for a, b in pairwise(self.numbers))
        )

    @property
    def holds_dates(self) -> bool:
        return bool(self.values) and all(map(_MOMENT.fullmatch, self.values))

    @property
    def holds_unix_times(self) -> bool:
        if not self.cells or not all(map(_LARGE.fullmatch, self.cells)):
            return False
        times = list(map(float, self.cells))
        return any(low <= min(times) and max(times) < high for low, high in _UNIX_TIMES)

    @property
    def is_time(self) -> bool:
        headed = self.heading is not None and is_time_heading(bare(self.heading))
        return headed or self.holds_dates or self.holds_unix_times

    @property
    def holds_signs(self) -> bool:
        return bool(self.values) and {x.lower() for x in self.values} <= ADDING | REMOVING

    @property
    def holds_arrows(self) -> bool:
        return self.values <= _ARROWS

    @property
    def holds_ones(self) -> bool:
        return self.values <= {"1", "1.0"}

    def likeness(self, other: "Column") -> float:
        """Return the share of their values that both columns have, as an edge's two ends do.

        Columns that mostly agree row by row would be self-loops, and get 0.
        """
        if not self.values or 2 * self.loops(other) > len(self.cells):
            return 0
        return len(self.values & other.values) / len(self.values | other.values)

    def loops(self, other: "Column") -> int:
        return sum(a == b for a, b in zip(self.cells, other.cells, strict=True))

    def seldom_equals(self, other: "Column") -> bool:
        """Tell whether the two columns, as ends, would make no more self-loops than graphs have."""
        return 20 * self.loops(other) <= len(self.cells)


class Sample:
    """The columns under a header, or without one, those of the rows of the commonest width."""

    def __init__(self, header: Row | None, rows: list[Row]) -> None:
        self.header = header
        self.rows = [row for row in rows if len(row.cells) > 1]
        widths = Counter(len(row.cells) for row in self.rows)
        width = len(header.cells) if header else max(widths, key=widths.__getitem__, default=0)
        full = [row.cells for row in self.rows if header or len(row.cells) == width]
        self.size = len(full)
        self.line = header.line if header else self.rows[0].line if self.rows else None
        self.columns = [
            Column(i, header and header.cells[i], [x[i] if i < len(x) else "" for x in full])
            for i in range(min(width, _WIDEST))
        ]

    def besides(self, ends: Ends) -> list[Column]:
        return [column for column in self.columns if column.index not in ends]

    def columns_option(self, ends: Ends) -> str:
        words = [self.columns[end].option for end in ends]
        if any(map(is_whole, words)):
            words = [str(end + 1) for end in ends]
        return f"--columns {words[0]},{words[1]}"
