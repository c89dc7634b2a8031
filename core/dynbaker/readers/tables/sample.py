"""What the first rows of a list or table show about its columns."""

import re
from functools import cached_property
from itertools import pairwise

from dynbaker.readers.tables.headings import bare, is_time_heading
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import is_numeral, is_whole

_ONES = ("1", "1.0", "1,0", "1.00", "1,00")
ADDING = frozenset([*_ONES, *(f"+{x}" for x in _ONES), "+", "add", "addedge", "insert"])
_MINUS_ONES = [sign + one for sign in "-\N{MINUS SIGN}" for one in ("", *_ONES)]
REMOVING = frozenset([*_MINUS_ONES, "remove", "removeedge", "delete", "del"])

FEW = 3  # fewer rows show nothing
MANY = 20  # from so many rows on, what all rows share is no accident
ALIKE = 0.3  # two columns that share so much of their values hold the same kind of thing

_ARROWS = {"-", "--", "->", "<-", "<->", "=>", "–", "→", ",", ";", "|", ":"}
_MOMENT = re.compile(r"\d{4}-\d\d-\d\d([T ]\d.*)?|\d\d?/\d\d?/\d{4}( \d.*)?|\d\d?:\d\d:\d\d")
_DAY = re.compile(r"\d{1,4}([-/. ])(\d\d?|[A-Za-z]{3,9})\1\d{1,4}|(19|20)\d\d[01]\d[0-3]\d")
_CLOCK = re.compile(r"\d{1,3}:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?")
_FRACTION = re.compile(r"[+-]?\d*[.,]\d*?[1-9]0*(e-\d+)?|[+-]?\d\.\d+e-\d+", re.IGNORECASE)
_LARGE = re.compile(r"\d+(\.\d+)?(e\+\d\d)?", re.ASCII)
_UNIX_TIMES = (3e8, 4e9), (3e11, 4e12)  # in s and in ms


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
        return f"column {shown(self.heading) if self.heading else self.index + 1}"

    @property
    def label(self) -> str:
        return shown(self.heading) if self.heading else self.title

    @property
    def option(self) -> str:
        """The word that picks this column on a command line."""
        plain = self.heading and re.fullmatch(r"[^\W\d]\w{0,40}", self.heading)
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
    def has_digits(self) -> bool:
        """Whether most values have a digit, as numbers and codes do."""
        return 2 * sum(any(map(str.isdigit, value)) for value in self.values) > len(self.values)

    @property
    def repeats(self) -> bool:
        return len(set(self.cells)) < len(self.cells)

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
    def holds_days(self) -> bool:
        return bool(self.values) and all(map(_DAY.fullmatch, self.values))

    @property
    def holds_clocks(self) -> bool:
        return bool(self.values) and all(map(_CLOCK.fullmatch, self.values))

    @property
    def may_be_hhmm(self) -> bool:
        """Whether it is headed so, or holds many numbers such as 959 and none such as 960."""
        fits = bool(self.numbers) and all(x <= 2400 and x % 100 < 60 for x in self.numbers)
        many = fits and len(self.values) >= MANY and max(self.numbers) > 100
        return many or (fits and "hhmm" in bare(self.heading or ""))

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
    def may_name(self) -> bool:
        return not (self.is_time or self.is_measure or self.holds_signs)

    @property
    def holds_signs(self) -> bool:
        return bool(self.values) and {x.lower() for x in self.values} <= ADDING | REMOVING

    @property
    def holds_arrows(self) -> bool:
        return self.values <= _ARROWS

    @property
    def holds_ones(self) -> bool:
        return self.values.issubset(_ONES)

    def likeness(self, other: "Column") -> float:
        """Return the share of their values that both columns have, as an edge's two ends do.

        Columns that mostly agree row by row would be self-loops, and get 0.
        """
        if not self.values or 2 * self.loops(other) > len(self.cells):
            return 0
        return len(self.values & other.values) / len(self.values | other.values)

    def precedes(self, other: "Column") -> bool:
        """Tell whether each row has a number here, and no smaller one in the other column."""
        try:
            pairs = zip(self.cells, other.cells, strict=True)
            return all(float(a) <= float(b or "inf") for a, b in pairs)
        except ValueError:
            return False

    def loops(self, other: "Column") -> int:
        return sum(a == b for a, b in zip(self.cells, other.cells, strict=True))

    def seldom_equals(self, other: "Column") -> bool:
        """Tell whether the two columns, as ends, would make no more self-loops than graphs have."""
        return 20 * self.loops(other) <= len(self.cells)
