"""A block of lines cut into words by numpy, so that no Python loop visits each word."""

import re
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import shown
from dynbaker.readers.text.numbers import LONGEST_WHOLE
from dynbaker.support.arrays import Flags, Longs
from dynbaker.support.exact import Exact

_WIDE_SPACE = re.compile(r"[^\S\0-\x7f]")
_IS_INK = bytes(code > 127 or not chr(code).isspace() for code in range(256))


class Words:
    """The words of the block's non-empty lines, called rows. Words are known by their place.

    Row r has `count[r]` words from place `first[r]` on, and is line `line[r]` of the file.
    With `keep_blank`, an empty line is a row too.
    """

    def __init__(self, text: Text, first_line: int, block: str, *, keep_blank: bool = False):
        self._text = text
        self._block = block if block.isascii() else _WIDE_SPACE.sub(" ", block)
        self._raw = b" " + self._block.encode()
        self._bytes = np.frombuffer(self._raw, np.uint8)
        ink = np.frombuffer(self._raw.translate(_IS_INK), np.bool_)
        borders = np.flatnonzero(ink[1:] != ink[:-1]) + 1
        self._start, self._end = borders[::2].copy(), borders[1::2].copy()
        through = self._start.searchsorted(np.flatnonzero(self._bytes == ord("\n")))
        self.count: Longs = np.diff(through, prepend=0)
        self.first: Longs = through - self.count
        self.line: Longs = np.arange(first_line, first_line + len(through))
        if not keep_blank:
            self.keep(self.count > 0)

    def keep(self, rows: Flags) -> None:
        self.count, self.first, self.line = self.count[rows], self.first[rows], self.line[rows]

    def drop_comments(self, marks: str) -> None:
        """Drop the rows that start with one of these characters."""
        comment = self.count > 0
        comment[comment] = np.isin(self.initials(self.first[comment]), list(marks.encode()))
        self.keep(~comment)

    def row(self, r: int) -> list[str]:
        return [self.word(place) for place in range(self.first[r], self.first[r] + self.count[r])]

    def word(self, place: int) -> str:
        return self._raw[self._start[place] : self._end[place]].decode()

    def strings(self, places: Longs) -> list[str]:
        return list(map(self._all.__getitem__, places.tolist()))

    def initials(self, places: Longs) -> NDArray[np.uint8]:
        return self._bytes[self._start[places]]

    def finals(self, places: Longs) -> NDArray[np.uint8]:
        return self._bytes[self._end[places] - 1]

    def lengths(self, places: Longs) -> Longs:
        return self._end[places] - self._start[places]

    def spell(self, places: Longs, word: str) -> Flags:
        """Flag the places that hold this word of lower-case letters, in any case."""
        same: Flags = self.lengths(places) == len(word)
        for offset, letter in enumerate(word.encode()):
            same[same] = self._bytes[self._start[places[same]] + offset] | 0x20 == letter
        return same

    def wholes(self, places: Longs) -> Longs:
        """Return the value of each word that `is_whole`, and -1 for any other."""
        lengths, last = self.lengths(places), self._end[places] - 1
        values = np.zeros(len(places), np.int64)
        wrong = lengths > LONGEST_WHOLE
        for back in range(min(lengths.max(initial=0), LONGEST_WHOLE) - 1, -1, -1):
            digits = self._bytes.take(last - back, mode="clip") - np.uint8(ord("0"))
            digits *= lengths > back
            wrong |= digits > 9
            values *= 10
            values += digits
        values[wrong] = -1
        return values

    def vertices(self, places: Longs, count: int, first: int = 1) -> Longs:
        """Return the vertices from 0 that these words number from `first`, of `count` in all."""
        values, last = self.wholes(places), first + count - 1
        wrong = places[(values < first) | (values > last)]
        if len(wrong):
            place = int(wrong.min())
            reason = f"{shown(self.word(place))} is not a vertex number from {first} to {last}"
            raise self._text.error(reason, int(self._lines_of(np.array([place]))[0]))
        return values - first

    def weights(self, places: Longs) -> list[Exact]:
        values = self.wholes(places)
        weights: list[Exact] = values.tolist()
        others = np.flatnonzero(values < 0)
        if len(others):
            words, lines = self.strings(places[others]), self._lines_of(places[others]).tolist()
            for i, word, line in zip(others.tolist(), words, lines, strict=True):
                weights[i] = self._text.weight(word, line)
        return weights

    def require(self, right: Flags, expected: str) -> None:
        """Raise an error at the first row that is not right."""
        if not right.all():
            r = int(right.argmin())
            found = shown(" ".join(self.row(r))) if self.count[r] else "an empty line"
            raise self._text.error(f"expected {expected}, but found {found}", int(self.line[r]))

    def _lines_of(self, places: Longs) -> Longs:
        return self.line[self.first.searchsorted(places, side="right") - 1]

    @cached_property
    def _all(self) -> list[str]:
        return self._block.split()


def pairs(left: Longs, right: Longs) -> Longs:
    """Return left[0], right[0], left[1], right[1] and so on."""
    return np.column_stack((left, right)).ravel()
