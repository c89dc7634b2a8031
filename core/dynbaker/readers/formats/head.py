"""The start of a file, from which its format is judged.

A signature is a header that only one format has. A shape is a way for the rows to fit together.
"""

from collections.abc import Callable
from enum import IntEnum
from functools import cached_property
from typing import TypeAlias

from dynbaker.readers.tables.rows import SAMPLE_LINES, Row, Table, find_delimiter
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.quoting import split_names


class Fit(IntEnum):
    NONE = 0
    PLAUSIBLE = 1  # so is an edge list, perhaps: the user must choose
    SURE = 2


class Head:
    """The first lines of a file, of which nothing is taken. If `whole`, there are no more."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self.lines = text.head()
        self.whole = text.fits_in_head()
        self.start = "\n".join(self.lines) + "\n"

    @cached_property
    def rows(self) -> list[list[str]]:
        """The words of each line that is neither empty nor a comment."""
        rows = map(split_names, self.lines)
        return [words for words in rows if words and not words[0].startswith("%")]

    @cached_property
    def delimiter(self) -> str | None:
        return find_delimiter(self._text, self.lines)

    @cached_property
    def cells(self) -> list[Row]:
        return Table(self._text, self.delimiter or ",").sample(self.lines[:SAMPLE_LINES])

    def fit(self, matches: bool) -> Fit:
        """Judge rows that have a format's shape: they are sure to be it if no edge list has it."""
        if not matches:
            return Fit.NONE
        return Fit.SURE if any(len(words) > 3 for words in self.rows) else Fit.PLAUSIBLE


Signature: TypeAlias = Callable[[Head], bool]
Shape: TypeAlias = Callable[[Head], Fit]
