"""Set covers: PACE's hitting sets, and OR-Library's matrices by row or by column."""

from collections.abc import Sequence

import numpy as np

from dynbaker.encodings.sites import CLIENT, SITE, prefixed, two_sided
from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.counts import header_counts, header_words, mismatch, wrong_header
from dynbaker.readers.text.draft import check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.words import Words
from dynbaker.support.arrays import Longs
from dynbaker.support.exact import Exact
from dynbaker.support.ragged import ranks

_HEADER = "'p hs VERTICES SETS'"
_NONE = np.zeros(0, np.int64)


def read_hitting_set(text: Text) -> Snapshot:
    """A vertex is a site, and each line a client that lists its sites."""
    header = header_words(text, "cC", _HEADER)
    if [word.lower() for word in header[:2]] != ["p", "hs"]:
        raise wrong_header(text, header, _HEADER)
    sites, clients = header_counts(text, header[2:], range(2, 3), _HEADER)
    header_line, sizes, members = text.line, [_NONE], [_NONE]
    check_size(text, sites + clients, 0, header_line)
    for first, block in text.blocks():
        words = Words(text, first, block)
        words.drop_comments("cC")
        sizes.append(words.count)
        members.append(words.vertices(words.first.repeat(words.count) + ranks(words.count), sites))
        check_size(text, sites + clients, sum(map(len, members)))
    size = np.concatenate(sizes)
    if len(size) != clients:
        raise text.error(mismatch(clients, len(size), "set"), header_line)
    return _cover(sites, clients, np.concatenate(members), np.arange(clients).repeat(size))


def read_by_row(text: Text) -> Snapshot:
    """All costs, and then for each row the number of its columns and those columns."""
    numbers = _Numbers(text)
    costs = numbers.costs(range(2, 2 + numbers.columns))
    _, rows, columns = numbers.lists(2 + numbers.columns, by_row=True)
    return _cover(numbers.columns, numbers.rows, columns, rows, costs)


def read_by_column(text: Text) -> Snapshot:
    """For each column its cost, the number of its rows, and those rows."""
    numbers = _Numbers(text)
    starts, columns, rows = numbers.lists(2, by_row=False)
    return _cover(numbers.columns, numbers.rows, columns, rows, numbers.costs(starts))


def _cover(
    sites: int, clients: int, site: Longs, client: Longs, costs: list[Exact] | None = None
) -> Snapshot:
    names = prefixed(SITE, range(1, sites + 1)), prefixed(CLIENT, range(1, clients + 1))
    return two_sided(*names, (site, client), costs)


class _Numbers:
    """An OR-Library file, in which line breaks mean nothing. It starts with its size."""

    def __init__(self, text: Text) -> None:
        self._text = text
        self._others: dict[int, str] = {}  # by place, the words that are not whole numbers
        values, lines, count = [_NONE], [_NONE], 0
        for first, block in text.blocks():
            words = Words(text, first, block)
            values.append(words.wholes(np.arange(words.count.sum())))
            lines.append(words.line.repeat(words.count))
            odd = np.flatnonzero(values[-1] < 0)
            self._others.update(zip((odd + count).tolist(), words.strings(odd), strict=True))
            count += len(values[-1])
            check_size(text, 0, count + 4 * len(self._others))
        self._values, self._lines = np.concatenate(values), np.concatenate(lines)
        self.rows, self.columns = self._count(0, "rows"), self._count(1, "columns")
        check_size(text, self.rows + self.columns, 0, int(self._lines[1]))

    def costs(self, places: Sequence[int]) -> list[Exact]:
        if places and places[-1] >= len(self._values):
            raise self._text.error(mismatch(len(places), len(self._values) - places[0], "cost"))
        costs: list[Exact] = self._values[places].tolist()
        for i, place in enumerate(places if self._others else ()):
            if place in self._others:
                costs[i] = self._text.weight(self._others[place], int(self._lines[place]))
        return costs

    def lists(self, place: int, *, by_row: bool) -> tuple[list[int], Longs, Longs]:
        """Read to the end. Return where each list starts, and each item's list and value from 0."""
        owner, item = ("row", "column") if by_row else ("column", "row")
        count, most = (self.rows, self.columns) if by_row else (self.columns, self.rows)
        other = f"if it lists each {item}'s {owner}s, use --graph-format orlib{'-rail' * by_row}"
        starts, sizes, opening = [], [], 1 if by_row else 2
        for found in range(count):
            size = self._count(min(place + opening, len(self._values)) - 1, f"{item}s")
            if place + opening + size > len(self._values):
                raise self._text.error(f"{mismatch(count, found, owner)} Or, {other}")
            starts.append(place)
            sizes.append(size)
            place += opening + size
        if place < len(self._values):
            reason = f"the file goes on after its {counted(count, owner)}; {other}"
            raise self._text.error(reason, int(self._lines[place]))
        size_of = np.array(sizes, np.int64)
        places = (np.array(starts, np.int64) + opening).repeat(size_of) + ranks(size_of)
        items = self._values[places]
        for wrong in places[(items < 1) | (items > most)][:1].tolist():
            word = self._others.get(wrong, str(self._values[wrong]))
            reason = f"{shown(word)} is not a {item} from 1 to {most}"
            raise self._text.error(reason, int(self._lines[wrong]))
        return starts, np.arange(count).repeat(size_of), items - 1

    def _count(self, place: int, noun: str) -> int:
        if place >= len(self._values):
            raise self._text.error("the file ends before its header, 'ROWS COLUMNS'")
        if place in self._others:
            reason = f"expected a number of {noun}, but found {shown(self._others[place])}"
            raise self._text.error(reason, int(self._lines[place]))
        return int(self._values[place])
