"""Adjacency lists: a vertex and its neighbours on each line, or on a line each.

networkx's readers are not used: they cut a name at `#`, and know no quotes and no line numbers.
"""

from collections.abc import Iterator

from dynbaker.errors import InputError
from dynbaker.readers.text.draft import Draft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_whole
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.quoting import split_names, unquote
from dynbaker.snapshot import Snapshot


def read_adjacency(text: Text) -> Snapshot:
    """Read `a b c`, or `a: b c`, where commas and brackets may go with the neighbours."""
    return _graph(text, map(_unpunctuated, _rows(text)))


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
    text.skip_comments(r"#|%+\s")
    for line in text.lines():
        if words := split_names(line):
            if words[-1][-1] == "}" and len(words) > 2 and words[2][0] == "{":
                reason = f"{shown(line)} is an edge with its data; add --graph-format edgelist"
                raise text.error(reason, text.line)
            yield words


def _unpunctuated(words: list[str]) -> list[str]:
    if words[1:2] == [":"]:
        name, rest = words[0], words[2:]
    elif words[0].endswith(":") and len(words[0]) > 1:
        name, rest = words[0][:-1], words[1:]
    else:
        return words
    cells = (cell for word in rest for cell in ([word] if word[0] in '"(' else word.split(",")))
    return [name, *filter(None, (cell.strip("[],;") for cell in cells))]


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
