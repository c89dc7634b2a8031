"""Adjacency lists: a vertex and its neighbours on each line, or on a line each.

networkx's readers are not used: they cut a name at `#`, and know no quotes and no line numbers.
"""

import re
from collections.abc import Iterator
from itertools import islice

from dynbaker.model.snapshot import Snapshot
from dynbaker.readers.formats.neighbour_rows import Spelling, find_spelling
from dynbaker.readers.tables.rows import Row, Table, find_delimiter, note_title
from dynbaker.readers.text.draft import GraphDraft, check_size
from dynbaker.readers.text.file import Text
from dynbaker.readers.text.messages import SECOND_GRAPH, counted, shown
from dynbaker.readers.text.numbering import Numbering
from dynbaker.readers.text.numbers import is_whole
from dynbaker.readers.text.odd_names import note_odd_names
from dynbaker.readers.text.quoting import quote, split_names, unquote_all

_TABLE_ROW = re.compile(r'("[^"]*"|[^\t,;:(]+)([,;]|$)')


def read_adjacency(text: Text) -> Snapshot:
    """Read `a b c`, `a,b,c`, `a: b c` or another of the spellings in neighbour_rows.py."""
    text.skip_comments(r"#|%+\s")
    lines = list(filter(split_names, text.head()))
    spelling = find_spelling(list(map(split_names, lines)), whole=text.fits_in_head())
    if spelling.commas and not spelling.title and all(map(_TABLE_ROW.match, lines)):
        table = Table(text, find_delimiter(text, lines) or ",")
        rows = (row.cells for row in table.remaining_rows() if row.cells[0][:1] != "#")
        return _graph(text, ([quote(x) for x in cells if x] for cells in rows))
    return _graph(text, _lists(text, spelling))


def read_multiline_adjacency(text: Text) -> Snapshot:
    """Read `a 2`, followed by two lines that start with a neighbour."""
    return _graph(text, _gathered(text))


def _graph(text: Text, lists: Iterator[list[str]]) -> Snapshot:
    draft, numbers = GraphDraft(text), Numbering().of
    for words in lists:
        vertex, *neighbours = map(numbers.__getitem__, text.parse(unquote_all, words, text.line))
        draft.add_star(vertex, neighbours)
        check_size(text, len(numbers), len(draft))
    names = list(numbers)
    note_odd_names(text, names, in_cells=False)
    return draft.finish(names, directed=True)


def _lists(text: Text, spelling: Spelling) -> Iterator[list[str]]:
    rows = filter(None, map(split_names, text.lines()))
    note_title(text, [Row(text.line, [" ".join(words)]) for words in islice(rows, spelling.title)])
    if spelling.degree or spelling.lengths:
        what = "each vertex's degree" if spelling.degree else "the length after each neighbour"
        text.notice(f"ignored {what}")
    listed: set[str] = set()
    for words in rows:
        if words[-1][-1] == "}" and len(words) > 2 and words[2][0] == "{":
            reason = f"{shown(' '.join(words))} is an edge with its data"
            raise text.error(f"{reason}; add --graph-format edgelist", text.line)
        if spelling.degree and words[1:2] != [str(len(words) - 2)]:
            reason = f"expected 'VERTEX K' and K neighbours, but found {shown(' '.join(words))}"
            raise text.error(reason, text.line)
        if names := spelling.names(words):
            if (spelling.title or words[0][-1] == ":") and names[0] in listed:
                raise text.error(
                    f"{shown(names[0])} has a row further up: {SECOND_GRAPH}", text.line
                )
            listed.add(names[0])
            yield names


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
