"""Adjacency lists: a vertex and its neighbours on each line, or on a line each.

networkx's readers are not used: they cut a name at `#`, and know no quotes and no line numbers.
"""

import re
from collections.abc import Iterator

from dynbaker.errors import InputError
from dynbaker.readers.tables.rows import Table, find_delimiter
from dynbaker.readers.text.draft import Draft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_whole
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.quoting import quote, split_names, unquote
from dynbaker.snapshot import Snapshot


def read_adjacency(text: Text) -> Snapshot:
    """Read `a b c`, `a,b,c` or `a: b c`. Commas and brackets may go with the neighbours."""
    text.skip_comments(r"#|%+\s")
    head = text.head()
    rows = [words for words in map(split_names, head) if words]
    # Commas that are part of the names, as in 0,1, would make rows start alike.
    starts = {tuple(_cells(words)[:1]) for words in rows}
    if len(starts) < len(rows) or all(_cells(words) == words for words in rows):
        return _graph(text, map(_unmarked, _rows(text)))
    if all(re.match(r'("[^"]*"|[^\t,;:(]+)([,;]|$)', x) for x in head if split_names(x)):
        table = Table(text, find_delimiter(text, head) or ",")
        rows_of_cells = (row.cells for row in table.remaining_rows() if row.cells[0][:1] != "#")
        return _graph(text, ([quote(x) for x in cells if x] for cells in rows_of_cells))
    return _graph(text, filter(None, (_cells(_unmarked(words)) for words in _rows(text))))


def read_multiline_adjacency(text: Text) -> Snapshot:
    """Read `a 2`, followed by two lines that start with a neighbour."""
    return _graph(text, _gathered(text))


def _graph(text: Text, lists: Iterator[list[str]]) -> Snapshot:
    draft, numbers = Draft(text), Numbering().of
    for words in lists:
        try:
            vertex, *neighbours = [numbers[unquote(word)] for word in words]
        except InputError as error:
            raise text.error(error.reason, text.line) from None
        draft.add_star(vertex, neighbours)
        check_size(text, len(numbers), len(draft))
    names = list(numbers)
    note_odd_names(text, names, in_cells=False)
    return draft.finish(names, directed=True)


def _rows(text: Text) -> Iterator[list[str]]:
    for line in text.lines():
        if words := split_names(line):
            if words[-1][-1] == "}" and len(words) > 2 and words[2][0] == "{":
                reason = f"{shown(line)} is an edge with its data; add --graph-format edgelist"
                raise text.error(reason, text.line)
            yield words


def _unmarked(words: list[str]) -> list[str]:
    """Drop a colon or an arrow after the vertex, and the punctuation of the list that follows."""
    if words[1:2] in ([":"], ["->"], ["--"]):
        return [words[0], *_cells(words[2:])]
    if words[0].endswith(":") and len(words[0]) > 1:
        return [words[0][:-1], *_cells(words[1:])]
    return words


def _cells(words: list[str]) -> list[str]:
    cells = (x for word in words for x in ([word] if word[0] in '"(' else re.split("[,;]", word)))
    return list(filter(None, (cell.strip("[],;") for cell in cells)))


def _gathered(text: Text) -> Iterator[list[str]]:
    rows = filter(None, map(split_names, text.lines()))
    with_data = False
    for words in rows:
        if len(words) != 2 or not is_whole(words[1]):
            found = shown(" ".join(words))
            raise text.error(f"expected 'VERTEX DEGREE', but found {found}", text.line)
        line, names = text.line, words[:1]
        for _ in range(int(words[1])):
            row = next(rows, None)
            if row is None or (len(row) > 1 and row[1][0] != "{"):
                reason = f"expected {counted(int(words[1]), 'line')} 'NEIGHBOUR {{DATA}}' below"
                raise text.error(reason, line)
            with_data |= row[1:] not in ([], ["{}"])
            names.append(row[0])
        yield names
    if with_data:
        text.notice("ignored the edge data; vertex weights come from --weights")
