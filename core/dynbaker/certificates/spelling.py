"""Spell many lines of one shape with array operations, and no Python call for each word.

*Words* are `Lists` of ASCII codes, each ending in a comma and a space. A code of 0 is padding.
"""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import islice
from typing import NamedTuple

import numpy as np

from dynbaker.support.arrays import Flags, Indices, Longs
from dynbaker.support.ragged import Lists, offsets

RUN = 1 << 13  # words spelt at once: enough to hide numpy's overhead, and within the cache

_COMMA = ", "


class Field(NamedTuple):
    """Line i has `before`, and then the words from `start[i]` to `start[i + 1]`, with commas."""

    before: str
    start: Longs
    spell: Callable[[slice], Lists]  # returns a range of the words


def spelt_lines(fields: Sequence[Field], end: str) -> Iterator[bytes]:
    """Yield the lines in blocks of about `RUN` words. A longer line comes in parts."""
    words_before, first = reduce(np.add, (field.start for field in fields)), 0
    while first < len(words_before) - 1:
        last = int(words_before.searchsorted(words_before[first] + RUN, "right")) - 1
        if last > first:
            yield _block(fields, end, first, last)
        else:
            yield from _long_line(fields, end, first)
        first = max(last, first + 1)


def words(texts: Iterable[str]) -> Lists:
    """Return texts of printable ASCII as words."""
    codes = _codes("\n ".join([*texts, ""]))
    commas = np.flatnonzero(codes == ord("\n"))
    codes[commas] = ord(",")
    return Lists(np.concatenate(([0], commas + len(_COMMA))), codes)


class Lexicon:
    """Many words, kept at one byte a letter."""

    def __init__(self, texts: Iterable[str]) -> None:
        rest, letters, start = iter(texts), bytearray(), array("q", [0])
        while run := list(islice(rest, RUN)):
            spelt = words(run)
            start.frombytes((spelt.start[1:] + len(letters)).tobytes())
            letters += _text(spelt.items)
        self._start, self._letters = np.asarray(start), np.frombuffer(letters, np.uint8)

    def take(self, rows: Indices | Longs) -> Lists:
        begins = self._start[rows]
        start = offsets(sizes := self._start[rows + 1] - begins)
        places = (begins - start[:-1]).repeat(sizes) + np.arange(start[-1])
        return Lists(start, self._letters[places].astype(np.int32))


def decimals(amounts: Longs, exponent: int) -> Lists:
    """Return each amount times 10^exponent as a word in quotes, with no exponent.

    >>> _text(decimals(np.array([0, 5, 1250, 30000]), -3).items)
    b'"0", "0.005", "1.25", "30", '
    >>> _text(decimals(np.array([0, 5]), 2).items)
    b'"0", "500", '
    """
    places, always = max(0, -exponent), np.ones(len(amounts), bool)
    # Columns are made from the right, each as its codes and the rows that show it.
    columns: list[tuple[Longs | int, Flags]] = [(ord(c), always) for c in reversed(f'"{_COMMA}')]
    columns += [(ord("0"), amounts > 0)] * exponent
    fraction = ~always
    for place in range(max(places + 1, len(str(amounts.max(initial=0))))):
        rest = amounts // 10
        digit = amounts - 10 * rest
        if place < places:
            shown = fraction = fraction | (digit > 0)
        elif place == places:
            columns.append((ord("."), fraction))
            shown = always
        else:
            shown = amounts > 0
        columns.append((digit + ord("0"), shown))
        amounts = rest
    columns.append((ord('"'), always))
    grid = np.array([np.uint8(codes) * shown for codes, shown in reversed(columns)])
    return Lists(np.arange(len(always) + 1) * len(columns), grid.T.astype(np.int32).ravel())


def _block(fields: Sequence[Field], end: str, first: int, last: int) -> bytes:
    """Pool each field's opening and its part of each line, then take them line by line."""
    count, pools, sizes = last - first, [], []
    for before, start, spell in fields:
        spelt = spell(slice(start[first], start[last]))
        cuts = spelt.start[start[first : last + 1] - start[first]]
        ends = cuts[1:][cuts[1:] > cuts[:-1]]
        spelt.items[ends - 1] = spelt.items[ends - 2] = 0  # no comma after a list's last word
        pools += [_codes(before), spelt.items]
        sizes += [np.array([len(before)]), np.diff(cuts)]
    pools.append(_codes(end + "\n"))
    sizes.append(np.array([len(end) + 1]))
    order = np.empty((count, len(pools)), np.int32)
    order[:] = offsets(np.array(list(map(len, sizes))))[:-1]
    order[:, 1::2] += np.arange(count, dtype=np.int32)[:, None]
    pool = Lists(offsets(np.concatenate(sizes)), np.concatenate(pools))
    return _text(pool.take(order.ravel()).items)


def _long_line(fields: Sequence[Field], end: str, line: int) -> Iterator[bytes]:
    for before, start, spell in fields:
        yield before.encode()
        last = start[line + 1]
        for first in range(start[line], last, RUN):
            part = _text(spell(slice(first, min(first + RUN, last))).items)
            yield part if first + RUN < last else part[: -len(_COMMA)]
    yield f"{end}\n".encode()


def _codes(text: str) -> Indices:
    return np.frombuffer(text.encode("ascii"), np.uint8).astype(np.int32)


def _text(codes: Indices) -> bytes:
    return codes.astype(np.uint8).tobytes().translate(None, b"\0")
