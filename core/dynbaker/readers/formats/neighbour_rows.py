"""How the rows of an adjacency list are spelled, as its first rows show."""

import re
from typing import NamedTuple

from dynbaker.readers.tables.sample import FEW
from dynbaker.readers.text.numbers import is_whole

_LONE_MARKS = ([":"], ["->"], ["--"])
_WITH_LENGTH = re.compile(r"[^,]+,\d+(\.\d+)?")
_LONGEST_TITLE = 3  # rows


class Spelling(NamedTuple):
    """A row is `a b c` or `a: b, c`, with these additions."""

    title: int = 0  # the rows above the first vertex
    commas: bool = False  # `a b, c`
    degree: bool = False  # `a 2 b c`, as INLA writes it
    lengths: bool = False  # `a b,7 c,9`
    closer: str = ""  # `1 2 3 -1`

    def names(self, words: list[str]) -> list[str]:
        """Return the vertex and its neighbours. Quoted words keep their quotes."""
        if self.lengths:
            return [word.rpartition(",")[0] or word for word in words]
        if _is_marked(words):
            apart = words[1:2] in _LONE_MARKS
            words = [words[0] if apart else words[0][:-1], *_split_at_commas(words[1 + apart :])]
        elif self.commas:
            words = _split_at_commas(words)
        if words[1:][-1:] == [self.closer]:
            words = words[:-1]
        return words[:1] + words[1 + self.degree :]


def find_spelling(rows: list[list[str]], *, whole: bool) -> Spelling:
    """Judge the first rows of a file, which may be the `whole` of it."""
    title = next((i for i, words in enumerate(rows) if _is_marked(words)), 0)
    marked = bool(rows) and title <= _LONGEST_TITLE and all(map(_is_marked, rows[title:]))
    # Rows `a` above are vertices without neighbours.
    if not marked or all(len(words) == 1 and "=" not in words[0] for words in rows[:title]):
        title = 0
    if _opens_with_count(rows, whole):
        title = 1
    rows = rows[title:]
    if any(len(words) > 2 for words in rows) and all(map(_has_lengths, rows)):
        return Spelling(title, lengths=True)
    # Commas that are part of the names, as in 0,1, would make rows start alike.
    starts = {tuple(_split_at_commas(words)[:1]) for words in rows}
    commas = len(starts) == len(rows) and any(_split_at_commas(words) != words for words in rows)
    spelling = Spelling(title, commas)
    lists = list(filter(None, map(spelling.names, rows)))
    return spelling._replace(degree=_have_degrees(lists, title), closer=_closer(lists, title))


def _split_at_commas(words: list[str]) -> list[str]:
    cells = (x for word in words for x in ([word] if word[0] in '"(' else re.split("[,;]", word)))
    return list(filter(None, (cell.strip("[],;") for cell in cells)))


def _is_marked(words: list[str]) -> bool:
    return words[1:2] in _LONE_MARKS or (words[0].endswith(":") and len(words[0]) > 1)


def _has_lengths(words: list[str]) -> bool:
    return "," not in words[0] and all(map(_WITH_LENGTH.fullmatch, words[1:]))


def _opens_with_count(rows: list[list[str]], whole: bool) -> bool:
    """Tell a number of rows from an isolated vertex, which has no other row and no neighbour."""
    if len(rows) < 2 or len(rows[0]) > 1 or not is_whole(count := rows[0][0]):
        return False
    if int(count) < len(rows) - 1 or (whole and int(count) > len(rows) - 1):
        return False
    return any(words[0].rstrip(":") == count for words in rows[1:]) or _have_degrees(rows[1:], 1)


def _closer(lists: list[list[str]], title: int) -> str:
    """Return the word that ends every row and has no row: -1, or under a title also 0."""
    last = {words[-1] for words in lists}
    known = last == {"-1"} or (last == {"0"} and title > 0)
    return last.pop() if known and len(lists) > 1 and last.isdisjoint(x[0] for x in lists) else ""


def _have_degrees(lists: list[list[str]], title: int) -> bool:
    """Tell whether each row's second word counts the rest, in too many rows for an accident."""
    varied = len(set(map(len, lists))) > FEW
    counted = all(words[1:2] == [str(len(words) - 2)] for words in lists)
    return counted and (varied or (title > 0 and len(lists) > 1))
